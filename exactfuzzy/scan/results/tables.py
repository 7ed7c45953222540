"""The forms in which a paper works on a problem's table, and how a claim refers to them."""

from dataclasses import replace
from fractions import Fraction
from typing import Unpack

from exactfuzzy.scan.found import ClaimKeys
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import PrintedTable


def unprinted_ranks(table: PrintedTable) -> PrintedTable | None:
    """The ranks of fuzzy costs, which a total may use though no table has them. It has no name."""
    if table.ranks or not table.is_fuzzy:
        return None

    def crisp(figure: Figure, rank: Fraction | int | None) -> Figure:
        return figure if rank is None else Figure.of(str(rank))

    rows = zip(table.costs, table.ranked.costs, strict=False)
    supply, demand = (
        tuple(crisp(x, table.rank(x)) for x in side) for side in (table.supply, table.demand)
    )
    return replace(
        table,
        costs=tuple(tuple(map(crisp, *row)) for row in rows),
        amounts=table.amounts and (supply, demand),
        conventions={},
        name="",
        doubt=table.doubt or table.ranking_doubt,
    )


def margin_sums(table: PrintedTable) -> list[str]:
    """The expressions for the whole supply and the whole demand."""
    return [f"sum({side}_{table.name})" for side in ("supply", "demand")]


def about(table: PrintedTable, **keys: Unpack[ClaimKeys]) -> ClaimKeys:
    """The keys of a claim about a table."""
    # A crisp table must not fall under the paper's ranking: by area, all its costs would be 0.
    conventions = {"ranking": table.ranking, **table.conventions}
    return {"problem": table.name, **keys, "conventions": conventions}
