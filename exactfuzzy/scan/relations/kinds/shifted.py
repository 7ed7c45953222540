"""A table that differs from an earlier one by a constant in each row and each column.

Any reduction is one, whatever it subtracts. The constants are read off one row and one column,
which are therefore not checked.
"""

from collections.abc import Iterator
from itertools import product

from exactfuzzy.scan.relations.figure_table import FigureTable, Pairs
from exactfuzzy.scan.relations.hypothesis import Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import Term, minus, plus

# A smaller table has one entry at most that the constants do not settle.
_LINES = 3


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    m, n = table.size
    if table.states_problem or table.is_fuzzy or min(m, n) < _LINES:
        return
    for source in setting.sources():
        pairs = table.pairs_with(source)
        if len(pairs) < m * n or source.is_fuzzy:
            continue
        # A table that mostly repeats the other is a copy.
        if 2 * sum(new.value == old.value for new, old in pairs) > m * n:
            continue
        # The changes cancel around each block of 2 x 2. Two blocks are a quick test.
        changes = [new.size - old.size for new, old in pairs]
        blocks = (
            changes[k] - changes[k + 1] - changes[k + n] + changes[k + n + 1] for k in (0, n + 1)
        )
        if all(abs(rest) >= 1 for rest in blocks):
            continue
        # One slip spoils only one of two rows and columns that meet on the diagonal.
        for pivot in (0, 1):
            says = f"{source.name} less a constant for each row and column"
            yield Hypothesis(says, _shifted(pairs, n, pivot), [source], exceptions=0)


def _shifted(pairs: Pairs, n: int, pivot: int) -> Iterator[Prediction]:
    def change(i: int, j: int) -> Term:
        return minus(*pairs[i * n + j])

    for i, j in product(range(len(pairs) // n), range(n)):
        if pivot not in (i, j):
            entry, earlier = pairs[i * n + j]
            moved = plus(earlier, change(i, pivot), change(pivot, j))
            yield entry, [minus(moved, change(pivot, pivot))]


RELATION = Relation("a table less any constant for each row and column", propose, order=9)
