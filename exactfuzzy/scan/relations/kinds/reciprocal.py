"""A matrix of pairwise comparisons, in which each entry faces its reciprocal."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from exactfuzzy.scan.relations.evidence import LINKED
from exactfuzzy.scan.relations.figure_table import FigureTable, Line
from exactfuzzy.scan.relations.hypothesis import Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import TableEntry, Term, constant, corner, over, tuple_of

# A smaller matrix has one pair of entries, which shows no rule.
_CRITERIA = 3


def propose(table: FigureTable, _: Setting) -> Iterator[Hypothesis]:
    """Columns of weights may follow the square. Its diagonal of ones is evidence too."""
    count = min(table.size)
    diagonal = [table.interior[k][k] for k in range(count)]
    if count >= _CRITERIA and all(entry and set(entry.value) == {1} for entry in diagonal):
        says = "the reciprocal of the entry that faces it"
        yield Hypothesis(says, list(_facing(table.interior, count)), prior=LINKED + count)


def _facing(interior: Sequence[Line], count: int) -> Iterator[Prediction]:
    """Of two entries, the judgement is the one that is written more simply, or else the greater."""
    for i, j in combinations(range(count), 2):
        if (above := interior[i][j]) and (below := interior[j][i]):
            derived, judged = sorted((below, above), key=lambda e: (e.unit, e.size))
            yield derived, [_reciprocal(judged)]


def _reciprocal(entry: TableEntry) -> Term:
    corners = [corner(entry, k) for k in reversed(range(len(entry.value)))]
    for term in corners:
        # A whole number on a scale of judgements is not rounded.
        term.error *= term.size % 1 > 0
    return tuple_of([over(constant(1), term) for term in corners])


RELATION = Relation("reciprocals across the diagonal of a matrix of comparisons", propose, place=1)
