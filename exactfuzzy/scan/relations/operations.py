"""The operations by which two figures give a third."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from exactfuzzy.scan.relations.figure_table import Line
from exactfuzzy.scan.relations.hypothesis import Prediction
from exactfuzzy.scan.relations.terms import (
    Extremum,
    TableEntry,
    Term,
    corner,
    fits,
    minus,
    over,
    plus,
    subtractions,
    times,
    tuple_of,
)

# A result, and its two operands.
Triples = Sequence[tuple[TableEntry, TableEntry, TableEntry]]


class BinaryOperation(NamedTuple):
    """`form` has a `{}` for the name of each operand."""

    form: str
    apply: Callable[[TableEntry, TableEntry], Term]
    conventions: dict[str, str]

    def predictions(self, triples: Triples) -> Iterator[Prediction]:
        return ((entry, [self.apply(a, b)]) for entry, a, b in triples)

    def gives_any(self, triples: Triples) -> bool:
        return any(fits(entry, self.apply(a, b)) for entry, a, b in triples)


def triples_of(results: Line, first: Line, second: Line) -> Triples:
    """The entries side by side, where all three lines have one."""
    return [(c, a, b) for c, a, b in zip(results, first, second, strict=True) if c and a and b]


def operations(operands: Sequence[TableEntry]) -> Iterator[BinaryOperation]:
    """Each in both orders, where the order matters."""
    yield BinaryOperation("the sum of {} and {}", plus, {})
    yield BinaryOperation("the product of {} and {}", times, {})
    for rule in subtractions(operands):
        less, conventions = partial(minus, rule=rule), {"subtraction": rule}
        yield BinaryOperation("{} less {}", less, conventions)
        yield BinaryOperation("{1} less {0}", partial(_swapped, less), conventions)
    if not all(entry.is_ordered for entry in operands):
        yield BinaryOperation(
            "{} less {}, by their least and greatest corners", _widest_difference, {}
        )
    yield BinaryOperation("{} divided by {}", over, {})
    yield BinaryOperation("{1} divided by {0}", partial(_swapped, over), {})


def _widest_difference(a: TableEntry, b: TableEntry) -> Term:
    """The crossed difference from a tuple that is out of order, whose ends are not its extremes."""
    if not len(a.value) == len(b.value) > 2:
        return Term(())
    taken = [corner(b, k) for k in reversed(range(len(b.value)))]
    taken[0], taken[-1] = Extremum("max", list(taken)), Extremum("min", list(taken))
    return tuple_of([minus(corner(a, k), term) for k, term in enumerate(taken)])


def _swapped(
    operation: Callable[[TableEntry, TableEntry], Term], a: TableEntry, b: TableEntry
) -> Term:
    return operation(b, a)


def cornerwise_extremum(function: str, a: TableEntry, b: TableEntry) -> Term:
    """The "min" or the "max" of two figures, corner by corner."""
    if len(a.value) != len(b.value):
        return Term(())
    pick, form = {"min": min, "max": max}[function], function + "({}, {})"
    pairs = [(corner(a, k), corner(b, k)) for k in range(len(a.value))]
    error = max(a.error, b.error)
    return tuple_of([Term(pick(x.value, y.value), error, form, (x, y)) for x, y in pairs])
