"""A margin that holds the sum, the mean, the least or the greatest of each line."""

from collections.abc import Iterator, Sequence
from math import inf

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.evidence import LABELLED
from exactfuzzy.scan.relations.figure_table import FigureTable, present
from exactfuzzy.scan.relations.hypothesis import EntryMatch, Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import (
    NOISE,
    Extremum,
    TableEntry,
    Term,
    constant,
    fits,
    gap,
    minus,
    over,
    plus,
)

# What a margin may hold, by the role that its label gives it.
_KINDS = {
    "total": ("sum",),
    "summary": ("mean", "greatest"),
    "least": ("least",),
    "greatest": ("greatest",),
    "": ("sum", "mean"),
}
# The bits that it costs to leave the first column out of a sum.
_SKIPPING = 2


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    found = [one for laid in table.both_ways for one in _readings(laid, setting)]
    crossing = _crossing([lines for kind, _, lines, _ in found if kind == "sum"])
    # The sums of a plan are checked with the plan.
    exceptions = 0 if setting.plans_in(table) else inf
    for kind, word, lines, prior in found:
        says = f"the {kind} of its {word}"
        if crossing and kind == "sum":
            says = "what the totals of its row and its column leave"
            lines = [*((e, terms) for e, terms in lines if fits(e, terms[0])), crossing]
        yield Hypothesis(says, lines, (), prior, doubt=unless_near, exceptions=exceptions)


def _readings(
    table: FigureTable, setting: Setting
) -> Iterator[tuple[str, str, list[Prediction], int]]:
    """What each late column may hold: its kind, the word for a row, the figures, and a prior."""
    last, columns = len(table.all_columns) - 1, table.columns
    for k in sorted({*range(columns.stop, last + 1), last}):
        role = table.roles[1][k]
        bits = LABELLED + setting.margin_bits(table) if role else 0
        for kind in _KINDS.get(role, ()):
            # The first column may be one of years or numbers.
            for start in (0, 1) if kind == "sum" and not columns.start else (columns.start,):
                lines = list(_margin(table, k, range(start, min(k, columns.stop)), kind))
                yield kind, table.words[0], lines, bits - _SKIPPING * start


def _margin(table: FigureTable, k: int, columns: range, kind: str) -> Iterator[Prediction]:
    for i, row in enumerate(table.first_entries):
        entries = present(row[j] for j in columns)
        inside = i in table.rows or (kind == "sum" and table.roles[0][i] == "total")
        if (entry := row[k]) and inside and len(entries) > 1:
            yield entry, _terms(entries, kind)


def _terms(entries: Sequence[TableEntry], kind: str) -> list[Term]:
    if kind == "sum":
        return [plus(*entries)]
    if kind == "mean":
        return [over(plus(*entries), constant(len(entries)))]
    if all(len(entry.value) == 1 for entry in entries):
        return [Extremum("min" if kind == "least" else "max", entries)]
    # Rankings differ on which fuzzy number is least, but only among those that overlap.
    first, *others = sorted(entries, key=lambda entry: entry.size, reverse=kind != "least")
    low, high = min(first.value), max(first.value)
    return [first, *(e for e in others if min(e.value) <= high and max(e.value) >= low)]


def _crossing(sums: Sequence[Sequence[Prediction]]) -> Prediction | None:
    """Where one row and one column miss their totals by as much, the slip is in their cell."""
    missed = [
        [EntryMatch(e, terms[0]) for e, terms in lines if not fits(e, terms[0])] for lines in sums
    ]
    lone = [
        own[0] for own, lines in zip(missed, sums, strict=True) if len(own) == 1 < len(lines) - 1
    ]
    if len(lone) != 2 or abs(gap(*lone[0]) - gap(*lone[1])) > lone[0].term.error + NOISE:
        return None
    for entry in set(lone[0].term.entries()) & set(lone[1].term.entries()):
        others = [part for part in lone[0].term.parts if part is not entry]
        if len(entry.value) == 1:
            return entry, [minus(lone[0].entry, plus(*others))]
    return None


RELATION = Relation(
    "the sum, mean, least or greatest of each row or column", propose, place=3, prescribed=False
)
