"""Making a table that was found into a problem that can be solved, with its ranking and sense."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from exactfuzzy.errors import ExactFuzzyError, InputError
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.amounts.signs import has_mixed_signs
from exactfuzzy.scan.problems.rankings.choice import Rankings, with_ranking
from exactfuzzy.scan.problems.sense import as_borne_out, asks_for_most
from exactfuzzy.scan.problems.table import PrintedTable

# So many tuples of one length show that a lone point among them is a misprint.
_TUPLES = 6
# A lone figure above this may be a total though nothing names it. Smaller ones are too common.
_TOTAL = 99


def completed(
    table: PrintedTable,
    paper: Paper,
    rankings: Rankings,
    lines: range,
    start: int,
    *,
    converted: bool,
) -> PrintedTable:
    """A table that has its name and its end, with its ranking and its sense.

    `lines` are those around it, and what is said of it begins on the line `start`. If the paper
    has `converted` its entries to costs, they are profits. Raises if it cannot be solved.
    """
    if _is_cut_off(table):
        raise InputError("its first rows were not found")
    table = _with_commas_mended(table)
    name, end, doubt = table.name, table.end, table.doubt or paper.misreading(table.first)
    results = [
        figure
        for calculation in paper.calculations_in(table.last, end)
        if (figure := calculation.sides[-1].lone)
        and (calculation.named or calculation.sides[1:] or figure.size > _TOTAL)
    ]
    most = converted or asks_for_most(table, paper, lines)
    table = with_ranking(replace(table, maximize=bool(most)), rankings, results)
    # Where no ranking gives the paper's ranks, this is now the table of those.
    table = replace(table, name=name, end=end, doubt=doubt, maximize=bool(most))
    table = as_borne_out(table, paper, start, results, asked=most is not None)
    if has_mixed_signs(table, paper):
        raise InputError("its amounts have signs; audit it as a [model]")
    if table.ranks:
        ranks = replace(table.ranks, name=f"{name}_ranks", end=end, doubt=doubt)
        ranks = replace(ranks, maximize=table.maximize)
        table = replace(table, ranks=None)
        with suppress(ExactFuzzyError):
            table = replace(table, ranks=ranks) if ranks.ranked else table
    table.ranked.solved()
    return table


def _with_commas_mended(table: PrintedTable) -> PrintedTable:
    """With a point read as a comma, where (1.2,3,4) stands among tuples of four whole numbers."""
    tuples = [figure for figure in table.figures if figure.is_fuzzy]
    odd = [figure for figure in tuples if "." in figure.text]
    if len(odd) != 1 or len(tuples) < _TUPLES:
        return table
    mended = NumberStyle().corners(odd[0].text.replace(".", ","))
    lengths = {len(figure.corners) for figure in tuples if figure is not odd[0]}
    if not mended or lengths != {len(mended.corners)}:
        return table

    def line(figures: Sequence[Figure]) -> tuple[Figure, ...]:
        return tuple(mended if figure is odd[0] else figure for figure in figures)

    return replace(
        table,
        costs=tuple(map(line, table.costs)),
        amounts=table.amounts and (line(table.supply), line(table.demand)),
        assumed=(*table.assumed, f"{odd[0].printed} is a misprint of {mended.text}"),
    )


def _is_cut_off(table: PrintedTable) -> bool:
    """Whether its rows begin as with S3 and do not balance, so that others must be missing."""
    first, second = (re.fullmatch(r"(\D+)(\d)", label) for label in table.sources[:2])
    if not first or not second or first[1] != second[1] or int(first[2]) <= 1:
        return False
    held, wanted = table.totals
    return int(second[2]) == int(first[2]) + 1 and held != wanted
