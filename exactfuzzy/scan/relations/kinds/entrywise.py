"""A table that is made from two earlier ones, entry by entry."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import chain, combinations
from statistics import median

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.evidence import MUST_FIT
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import Hypothesis
from exactfuzzy.scan.relations.operations import (
    BinaryOperation,
    Triples,
    cornerwise_extremum,
    operations,
    triples_of,
)
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import constant, plus, times

# The weights of a mean of two tables are multiples of 0.05.
_WEIGHTS = 20
# The bits that it costs to choose two tables and an operation.
_CHOICE = 5
_EXTREMA = [
    BinaryOperation("the greater of {} and {}", partial(cornerwise_extremum, "max"), {}),
    BinaryOperation("the lesser of {} and {}", partial(cornerwise_extremum, "min"), {}),
]


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    alike = [source for source in setting.recent if source.size == table.size]
    for second, first in combinations(alike, 2):
        if setting.is_settled or first.body is second.body:
            continue
        triples = list(chain(*map(triples_of, table.interior, first.interior, second.interior)))
        # Plans fill few cells, and agree by their nature in those that all three fill.
        if len(triples) < MUST_FIT * len(table.entries):
            continue
        # With a table that the other repeats, a sum is only a multiple, and a mean only a copy.
        if 2 * sum(a.value != b.value for _, a, b in triples) <= len(triples):
            continue
        tried = [*operations([b for *_, b in triples]), *_mean(triples)]
        # The first or the last entry is free of slips.
        arithmetic = [one for one in tried if one.gives_any((triples[0], triples[-1]))]
        for operation in arithmetic + (_EXTREMA if _picks_from_both(triples) else []):
            yield Hypothesis(
                operation.form.format(first.name, second.name),
                operation.predictions(triples),
                [first, second],
                -_CHOICE,
                operation.conventions,
                unless_near,
                keeps_order=operation in _EXTREMA,
            )


def _picks_from_both(triples: Triples) -> bool:
    """Whether the entries begin as one of their operands does, and are not all one table's."""
    picked = sum(c.value[0] in (a.value[0], b.value[0]) for c, a, b in triples)
    differs = (any(c.value != own[k].value for c, *own in triples) for k in (0, 1))
    return picked >= MUST_FIT * len(triples) and all(differs)


def _mean(triples: Triples) -> Iterator[BinaryOperation]:
    shares = [(c.size - b.size) / (a.size - b.size) for c, a, b in triples if a.size != b.size]
    share = Fraction(round(median(shares or [0]) * _WEIGHTS), _WEIGHTS)
    if 0 < share < 1:
        weights = constant(share), constant(1 - share)
        form = f"{weights[0].form} times {{}} plus {weights[1].form} times {{}}"
        yield BinaryOperation(
            form, lambda a, b: plus(times(weights[0], a), times(weights[1], b)), {}
        )


RELATION = Relation(
    "the sum, difference, product, quotient, weighted mean, greater or lesser of two tables",
    propose,
    order=6,
    prescribed=False,
)
