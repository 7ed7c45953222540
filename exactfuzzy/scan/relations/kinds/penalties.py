"""Vogel's penalties: the gap between the two least entries of each line that is still open."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import permutations, zip_longest

from exactfuzzy.scan.relations.alignment import aligned
from exactfuzzy.scan.relations.evidence import LABELLED
from exactfuzzy.scan.relations.figure_table import FigureTable, Line, present
from exactfuzzy.scan.relations.hypothesis import EntryMatch, Fit, Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import (
    NOISE_PLACES,
    TableEntry,
    Term,
    fits_any,
    minus,
    subtractions,
)

# Fuzzy numbers are put in order with these weights on their inner corners, which span the rankings.
_INNER = (2, 1, 4, 1000)
# So many tied costs are paired in every way, which bounds the work on a line of equal ones.
_TIED = 6


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    rounds = [_rounds(laid) for laid in table.both_ways]
    if not any(rounds):
        return
    labelled = any(table.margins("penalty"))
    prior = LABELLED * labelled + setting.margin_bits(table)
    source, repeats = _earlier(table, setting)
    is_midway = bool(table.allocations) or max(map(len, rounds)) > 1
    for rule in subtractions(table.entries):
        for sign, word in ((1, "least"), (-1, "greatest")):
            yield Hypothesis(
                f"the gap between the two {word} entries of its line",
                list(_penalties(table, rounds, rule, sign)),
                source,
                prior,
                {"subtraction": rule},
                partial(_doubt, table, is_midway),
                repeats=repeats,
            )


def _rounds(table: FigureTable) -> list[Line]:
    """The penalties of the rows in each round: a margin for each, or several in a cell.

    One label may head all the rounds, so margins without a role count unless two are named.
    """
    named = table.margin_columns("penalty")
    columns = named if named[1:] else table.margin_columns("penalty", "")
    return [line for j in columns for line in zip_longest(*(table.cells[i][j] for i in table.rows))]


def _penalties(
    table: FigureTable, rounds: Sequence[Sequence[Line]], rule: str, sign: int
) -> Iterator[Prediction]:
    """A line is open in a round if it has a penalty in it."""
    for axis, laid in enumerate(table.both_ways):
        across = rounds[1 - axis]
        for k, printed in enumerate(rounds[axis][: len(across) or 1]):
            for entry, line in zip(printed, laid.interior, strict=True):
                costs = present(c for j, c in enumerate(line) if not across or across[k][j])
                if entry and len(costs) > 1:
                    yield entry, _gaps(costs, rule, sign)


def _gaps(costs: Sequence[TableEntry], rule: str, sign: int) -> list[Term]:
    """Papers break ties either way, and some pass over a tie to the next distinct cost."""
    pairs: dict[tuple[TableEntry, TableEntry], None] = {}
    for weight in _INNER if len(costs[0].value) > 1 else (1,):
        rank = {cost: sign * _rank(cost, weight) for cost in costs}
        first, second, *_ = ranks = sorted(rank.values())
        for wanted in (second, next((r for r in ranks if r > first), second)):
            near = [cost for cost in costs if rank[cost] in (first, wanted)]
            for a, b in permutations(near[:_TIED], 2):
                if (rank[a], rank[b]) == (first, wanted):
                    pairs[(b, a) if sign > 0 else (a, b)] = None
    return [minus(greater, lesser, rule) for greater, lesser in pairs]


def _rank(entry: TableEntry, weight: int) -> float:
    corners = entry.value
    inner = corners[1:-1]
    mean = (corners[0] + corners[-1] + weight * sum(inner)) / (2 + weight * len(inner))
    return round(mean, NOISE_PLACES)


def _earlier(
    table: FigureTable, setting: Setting
) -> tuple[list[FigureTable], dict[TableEntry, TableEntry]]:
    """The table before, if this is a part of it, and the penalty that each line had there."""
    source = setting.recent[0] if setting.recent else None
    lines = source and source.size != table.size and aligned(table, source)
    if not source or not lines or not any(source.margins("penalty")):
        return [], {}
    repeats: dict[TableEntry, TableEntry] = {}
    for axis, pairs in enumerate(lines[:2]):
        own, old = (_rounds(one.both_ways[axis]) for one in (table, source))
        if len(own) == len(old) == 1:
            repeats |= {a: b for i, k in pairs if (a := own[0][i]) and (b := old[0][k])}
    return [source], repeats


def _doubt(table: FigureTable, is_midway: bool, _: Fit, miss: EntryMatch) -> str:
    """Lines that are struck out cannot be seen, and leave the gap between two other entries."""
    i, j = miss.entry.position
    line = table.first_entries[i] if i in table.rows else [row[j] for row in table.first_entries]
    costs = [entry for entry in present(line) if entry in table.entries]
    gaps = (minus(a, b, rule) for a, b in permutations(costs, 2) for rule in subtractions(costs))
    if is_midway and fits_any(miss.entry, (*costs, *gaps)):
        return "other lines may have been struck out than it seems"
    return ""


RELATION = Relation("Vogel's penalties, in one round or several", propose, place=6)
