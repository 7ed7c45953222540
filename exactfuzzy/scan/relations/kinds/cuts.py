"""The cuts of a table or a column of fuzzy numbers, at one level."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain
from statistics import median

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import Hypothesis
from exactfuzzy.scan.relations.relation import Relation, Setting, column_pairings
from exactfuzzy.scan.relations.terms import TableEntry, Term, constant

# Levels are multiples of 0.05, and choosing one costs so many bits.
_LEVELS, _CHOICE = 20, 4


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    if not any(len(entry.value) == 2 for entry in table.all_entries):
        return
    for name, pairs, source in chain(setting.pairings(table), column_pairings(table)):
        cut = [(new, old) for new, old in pairs if len(new.value) == 2 and _is_plain(old)]
        levels = [
            (new.value[end] - old.value[end]) / (old.value[inner] - old.value[end])
            for new, old in cut
            for end, inner in ((0, 1), (-1, -2))
            if old.value[inner] != old.value[end]
        ]
        if not levels:
            continue
        middle = round(median(levels) * _LEVELS)
        # Dropped digits pull the estimate to one side.
        for step in (k for k in (middle, middle + 1, middle - 1) if 0 <= k <= _LEVELS):
            level = constant(Fraction(step, _LEVELS))
            cuts = [(entry, [_cut(number, level)]) for entry, number in cut]
            says = f"the cut of {name} at {level.form}"
            yield Hypothesis(says, cuts, [source], -_CHOICE, doubt=unless_near)


def _is_plain(entry: TableEntry) -> bool:
    """Whether it is a triangle or a trapezoid of height 1."""
    return entry.is_ordered and len(entry.value) in (3, 4) and entry.figure.height == 1


def _cut(number: TableEntry, level: Term) -> Term:
    ends = [number.value[:2], number.value[:-3:-1]]
    value = tuple(outer + level.size * (inner - outer) for outer, inner in ends)
    return Term(value, number.error, "cut({}, {})", (number, level))


RELATION = Relation("the cuts of a table or a column at one level", propose, order=5)
