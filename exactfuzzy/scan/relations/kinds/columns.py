"""A column that is made from two columns to its left, or a row from two above it."""

from collections.abc import Iterator
from itertools import combinations
from math import comb, log2

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import EntryMatch, Fit, Hypothesis
from exactfuzzy.scan.relations.operations import Triples, operations, triples_of
from exactfuzzy.scan.relations.relation import COLUMNS, Relation, Setting

# Choosing two columns costs evidence where there are more pairs than this to choose from.
_PAIRS = 3
# Rows are tried only in a short table. In a long one they are cases, and not quantities.
_ROWS = 6
# Some operation fits fewer figures by chance.
_FIGURES = 3
# With fewer figures that fit, the rule is accepted, but is too weak to blame a figure by.
_TO_BLAME = 4


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    # The costs of a made-up example often run in patterns.
    if table.body in setting.from_costs or table.body in setting.derived:
        return
    yield from _from_two_columns(table)
    if len(table.cells) <= _ROWS:
        yield from _from_two_columns(table.transposed)


def _from_two_columns(table: FigureTable) -> Iterator[Hypothesis]:
    columns = table.all_columns
    for k, column in enumerate(columns):
        spent = log2(max(comb(min(k, COLUMNS), 2) / _PAIRS, 1))
        for i, j in combinations(range(max(k - COLUMNS, 0), k), 2):
            triples = triples_of(column, columns[i], columns[j])
            for operation in operations(triples[0]) if len(triples) >= _FIGURES else ():
                # One of two rows is free of slips.
                if operation.gives_any(triples[:2]) and not _is_copy(triples):
                    says = operation.form.format(table.line_name(1, i), table.line_name(1, j))
                    predictions = operation.predictions(triples)
                    yield Hypothesis(says, predictions, (), -spent, operation.conventions, _doubt)


def _is_copy(triples: Triples) -> bool:
    """Whether half the results or more only repeat an operand."""
    return 2 * sum(c.value in (a.value, b.value) for c, a, b in triples) >= len(triples)


def _doubt(fit: Fit, miss: EntryMatch) -> str:
    few = "too few rows show the rule" if len(fit.fitting) < _TO_BLAME else ""
    return few or unless_near(fit, miss)


RELATION = Relation(
    "a column or row that is the sum, difference, product or quotient of two others",
    propose,
    place=2,
    prescribed=False,
)
