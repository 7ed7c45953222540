"""Claims on the numbers of a family: their sums and products, and their ranks.

Nearly every such paper has rules of its own. So a figure that differs is held against it only where
all papers agree, or where the rule gives most of the paper's other figures.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from operator import ne
from typing import TYPE_CHECKING, NamedTuple

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import calc, read_ranking
from exactfuzzy.numbers import Fuzzy, to_fraction
from exactfuzzy.scan.found import Found, value_claim
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.rankings.choice import family_rankings
from exactfuzzy.scan.problems.restatements import MOST
from exactfuzzy.scan.problems.table import PrintedTable

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber


# Fewer ranks than this could fit one of the many formulas by chance.
_FEWEST = 3
# So many of them must be ranks on which the formulas differ, to show which one the paper uses.
_FEWEST_TELLING = 2
# A paper's own weights may give the ranks of a known formula but for so small a share of one.
_NEAR = Fraction(1, 200)


class _PrintedRank(NamedTuple):
    """`of` is the expression for the number, and `sign` the paper's name for the rank."""

    ranked: Figure
    rank: Figure
    line: int
    of: str
    sign: str

    @property
    def number(self) -> "CompoundNumber":
        assert self.ranked.number is not None
        return self.ranked.number


def family_claims(paper: Paper, tables: Sequence[PrintedTable]) -> Iterator[Found]:
    """The claims of a paper's calculations, and of the tables of ranks."""
    ranks = [rank for table in tables for rank in _in_table(table)]
    for calculation in paper.calculations:
        first, last = calculation.sides[0], calculation.sides[-1]
        if not (calculation.sides[1:] and last.lone and any(f.number for f in first.figures)):
            continue
        line = paper.prose.line(calculation.end - 1)
        if last.lone.number and not first.lone:
            yield from _of_arithmetic(paper, calculation, last.lone, line)
        elif len(first.figures) == 1 and not last.lone.is_fuzzy and not calculation.named:
            number, sign = first.figures[0], calculation.before.strip()
            ranks.append(_PrintedRank(number, last.lone, line, number.text, sign))
    for sign in dict.fromkeys(rank.sign for rank in ranks):
        yield from _of_ranks(paper, [rank for rank in ranks if rank.sign == sign])


def _in_table(table: PrintedTable) -> Iterator[_PrintedRank]:
    for i, row in enumerate(table.ranks.costs if table.ranks else ()):
        for j, rank in enumerate(row):
            if table.ranks and table.costs[i][j].number and len(rank.corners) == 1:
                cell = table.cost_cell(i, j)
                yield _PrintedRank(table.costs[i][j], rank, table.ranks.first, cell, table.name)


def _of_arithmetic(
    paper: Paper, calculation: PrintedCalculation, result: Figure, line: int
) -> Iterator[Found]:
    side = calculation.sides[0]
    try:
        value = calc(side.text, arithmetic="standard", family=paper.prose.style.family)
        if result.number is None or not isinstance(value, Fuzzy):
            return
        stated, true = result.number.aligned(value)
    except ExactFuzzyError:
        return
    # All papers add corners alike, so one corner amiss in a sum that stands whole is a slip.
    printed, corners = ([x for p in n.shapes for x in p.points or ()] for n in (stated, true))
    one_corner = sum(map(ne, printed, corners)) == 1 and stated.ends == true.ends
    # But corners between 0 and 1 may be grades, which add as degrees do.
    are_grades = all(0 <= x <= 1 for x in printed)
    is_sum = bool(side.terms) and all(
        sum(bool(factor.number) for factor in term) == 1 for term in side.terms
    )
    whole = not re.search(r"[-+*/]", calculation.before + calculation.after)
    sure = one_corner and is_sum and whole and not are_grades
    yield value_claim(paper, line, side.text, result, tentative=not sure)


def _of_ranks(paper: Paper, ranks: list[_PrintedRank]) -> Iterator[Found]:
    """Claims under the ranking that gives most of them; on the rest too, if it is surely meant."""
    fitting = {
        ranking: [rank for rank in ranks if _gives(ranking, rank)]
        for ranking in family_rankings(ranks[0].number)
    }
    best = max(fitting, key=lambda ranking: len(fitting[ranking]))
    distinct = {rank.ranked: rank.number for rank in fitting[best]}.values()
    sure = len(distinct) >= _FEWEST and len(fitting[best]) >= MOST * len(ranks)
    # A figure that another ranking gives may be meant under that one.
    others = {rank for own in fitting.values() for rank in own} - set(fitting[best])
    telling = [one for one in distinct if not (_ranks_alike(one) or _is_middle(best, one))]
    shown = len(telling) >= _FEWEST_TELLING
    for rank in ranks if sure else fitting[best]:
        foreseen = shown or _ranks_alike(rank.number) or rank in fitting[best]
        if foreseen and (true := _rank_of(best, rank.number)) is not None:
            doubt = "another ranking gives it" * (rank in others)
            if rank not in fitting[best] and abs(rank.rank.size - true) <= _NEAR * abs(true):
                doubt = doubt or "the paper's own formula may differ that little from this one"
            value = f"rank({rank.of})"
            yield value_claim(
                paper, rank.line, value, rank.rank, doubt, conventions={"ranking": best}
            )


def _rank_of(ranking: str, number: "CompoundNumber") -> Fraction | None:
    with suppress(ExactFuzzyError):
        return to_fraction(read_ranking(ranking)(number))
    return None


def _ranks_alike(number: "CompoundNumber") -> bool:
    """Whether most rankings agree on the number, so that its rank shows nothing of the others.

    Any mean of a symmetric shape is its middle, and scores differ in how they take hesitation.
    """
    family = number.declaration
    if number.shapes:
        return len({sum(ends) for part in number.shapes for ends in (part.support, part.core)}) == 1
    return family.capped and sum(degree**family.rung for degree in number.ends[-1]) == 1


def _is_middle(ranking: str, number: "CompoundNumber") -> bool:
    """Whether the number ranks at the middle of its first part's core."""
    parts = number.shapes
    return bool(parts) and _rank_of(ranking, number) == to_fraction(sum(parts[0].core) / 2)


def _gives(ranking: str, printed: _PrintedRank) -> bool:
    """Whether the printed rank is the nearest at its last digit, or has further digits dropped."""
    rank, figure = _rank_of(ranking, printed.number), printed.rank
    if rank is None or not figure.stands_for(rank):
        return False
    return abs(figure.size) <= abs(rank) or 2 * abs(figure.size - rank) <= figure.unit
