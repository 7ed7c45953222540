"""The ranking under which a paper solves a fuzzy table."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import chain
from typing import TYPE_CHECKING

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.rankings.compound.catalogue import compound_ranking_names, default_for
from exactfuzzy.scan.catalogue import USUAL_RANKING, likely_rankings
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.rankings.fitted import fitted_ranking
from exactfuzzy.scan.problems.restatements import MOST
from exactfuzzy.scan.problems.table import PrintedTable, heights_for

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber

# A shorter result equals the optimum under some ranking by chance.
_TELLING = 3


@dataclass(frozen=True)
class Rankings:
    """What a paper shows of its ranking apart from its tables.

    `stated` are those that it names or defines, the likeliest first. `sure` says that it leaves no
    doubt of the first.
    """

    stated: tuple[str, ...] = ()
    sure: bool = False
    shape: str | None = None


def with_ranking(
    table: PrintedTable, rankings: Rankings, results: Sequence[Figure]
) -> PrintedTable:
    """The table under the paper's ranking. `results` are the figures that may be its optimum."""
    if not table.is_fuzzy:
        return table
    tried = list(under_rankings(table, rankings.stated, rankings.shape))
    if not tried:
        return replace(table, conventions=_conventions(USUAL_RANKING, "common", rankings.shape))
    if table.ranks is not None:
        best = max(tried, key=_ranks_given)
        if _ranks_given(best)[0] >= MOST:
            return best
        if fitted := _under_fitted_ranking(table, rankings.shape):
            return fitted
        assumed = "no known ranking gives the paper's ranks, so those are taken as printed"
        return replace(table.ranks, first=table.first, caption=table.caption, assumed=(assumed,))
    ranking = tried[0].ranking
    sure = rankings.sure and ranking == rankings.stated[0]
    tried = [one for one in tried if not sure or one.ranking in rankings.stated]
    telling = [figure for figure in results if len(figure.text.strip("0.")) >= _TELLING]
    for one in tried:
        if one.optimum is not None and any(f.stands_for(one.optimum) for f in telling):
            return one
    if sure:
        return tried[0]
    doubt = "too little in the paper shows which ranking it uses"
    return replace(tried[0], ranking_doubt=doubt).assuming(f"the ranking is taken to be {ranking}")


def _under_fitted_ranking(table: PrintedTable, shape: str | None) -> PrintedTable | None:
    """The table under a linear formula that gives the paper's ranks, if there is one."""
    assert table.ranks is not None
    pairs = zip(chain(*table.ranks.costs), chain(*table.costs), strict=True)
    formula = fitted_ranking([pair for pair in pairs if pair[0].corners and pair[1].is_fuzzy])
    tried = under_rankings(table, [formula], shape) if formula else ()
    for one in tried:
        if one.ranking == formula and _ranks_given(one)[0] >= MOST:
            return one.assuming("the ranking is fitted to the paper's ranks")
    return None


def under_rankings(
    table: PrintedTable, first: Sequence[str], shape: str | None
) -> Iterator[PrintedTable]:
    """The table under each ranking that takes it, and each rule for heights that matters."""
    for conventions in _ways_to_rank(table, first, shape):
        with suppress(ExactFuzzyError):
            ranked = replace(table, conventions=conventions)
            ranked.ranked.solved()
            yield ranked


def _ways_to_rank(
    table: PrintedTable, first: Sequence[str], shape: str | None
) -> list[dict[str, str]]:
    if number := next((figure.number for figure in table.figures if figure.number), None):
        family = {"family": number.family}
        return [_conventions(name, "common", None) | family for name in family_rankings(number)]
    count = max(len(figure.corners) for figure in table.figures)
    has_heights = any(";" in figure.text for figure in table.figures)
    return [
        _conventions(ranking, heights, shape)
        for ranking in likely_rankings(first, count)
        for heights in (heights_for(ranking) if has_heights else ("common",))
    ]


def family_rankings(number: "CompoundNumber") -> list[str]:
    """What a paper may rank such a number by: the named rankings, and their usual variants."""
    found = [default_for(number).name, *compound_ranking_names()]
    count = len(number.shapes[0].points or ()) if number.shapes else 0
    a, b = (" + ".join(f"{letter}{k + 1}" for k in range(count)) for letter in "ab")
    if number.shapes[1:]:
        found.append(f"({a} + {b})/{2 * count}")
    if count and number.family == "neutrosophic":
        # Papers divide this score by 8 or 16, and by 9 or 12 to keep it to the scale of the mean.
        found += [f"({a})*(2 + t - i - f)/{divisor}" for divisor in (8, 9, 12, 16)]
    if not count and "nu" in number.degrees:
        q = number.declaration.rung
        found += [f"(1 + mu^{q} - nu^{q})/2", f"mu^{q} - nu^{q}", f"abs(mu^{q} - nu^{q})"]
    return list(dict.fromkeys(found))


def _conventions(ranking: str, heights: str, shape: str | None) -> dict[str, str]:
    return {"ranking": ranking, "heights": heights} | ({"shape": shape} if shape else {})


def _ranks_given(table: PrintedTable) -> tuple[float, int]:
    """The share of the paper's printed ranks that are the table's, and how many are so exactly."""
    assert table.ranks is not None
    ranked = table.ranked
    true = chain(*ranked.costs, ranked.supply, ranked.demand)
    printed = chain(*table.ranks.costs, table.ranks.margins)
    data = chain(*table.costs, table.margins)
    pairs = [
        (figure, Fraction(rank))
        for figure, rank, datum in zip(printed, true, data, strict=True)
        if rank is not None and datum.is_fuzzy and not figure.is_fuzzy
    ]
    given = sum(figure.stands_for(rank) for figure, rank in pairs)
    return given / max(len(pairs), 1), sum(figure.size == rank for figure, rank in pairs)
