"""From the cells of a user's table to checked numbers."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import chain
from math import inf
from typing import TypeAlias

from exactfuzzy.errors import ExactFuzzyError, InputError
from exactfuzzy.linear import Relation
from exactfuzzy.notation import fuzzy, read_number
from exactfuzzy.notation.symbols import symbolic_cell
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy, check_size, is_compound, require_number
from exactfuzzy.numbers.reals.scalars import Expr, is_scalar
from exactfuzzy.transport.given import in_order_of, items_of
from exactfuzzy.transport.routes import Exact
from exactfuzzy.transport.signs import split_sign

# Plain rationals stay plain, since most tables that are large are crisp.
Datum: TypeAlias = Exact | FuzzyValue

CLOSED_MARKS = frozenset(
    ["-", "--", "---", "–", "—", "−", "m", "x", "×", "inf", "+inf", "infinity", "∞", "+∞"]
)
# An error names this many bad cells, which is about a screenful.
_LISTED_FAULTS = 20
# Counting digits is slow, and a number below this is far within their limit.
_SHORT = 10**100


def is_closed(cell: object) -> bool:
    """Whether a cell stands for no number: None, infinity, or a mark such as "-"."""
    if isinstance(cell, str):
        return cell.strip().lower() in CLOSED_MARKS
    return cell is None or (is_scalar(cell) and bool(cell == inf))


def compounds_in(*lines: Collection[Datum | None]) -> list[Fuzzy]:
    """The numbers that are of a family."""
    # A large table is far quicker to ask for its types than cell by cell.
    types = set(map(type, chain(*lines)))
    if not any(issubclass(kind, Fuzzy) and not issubclass(kind, FuzzyValue) for kind in types):
        return []
    return [datum for datum in chain(*lines) if isinstance(datum, Fuzzy) and is_compound(datum)]


def has_decimals(data: Iterable[Datum | None]) -> bool:
    """Whether any figure was written with decimals."""
    return any(isinstance(datum, Fuzzy) and datum.decimal for datum in data)


@dataclass
class CellReader:
    """Reads cells, and gathers the faults so that they can be reported together."""

    shape: str | None = None
    faults: list[tuple[str, ExactFuzzyError]] = field(default_factory=list)
    # The symbols that a text may hold, by name, and those that the cells were found to hold.
    declared: Mapping[str, Expr] = field(default_factory=dict)
    symbols: set[Expr] = field(default_factory=set)

    def cost(self, cell: object, source: str, destination: str) -> Datum | None:
        """A cost, or None for a closed route."""
        if type(cell) is int and -_SHORT < cell < _SHORT:
            return cell
        if is_closed(cell):
            return None
        return self.datum(cell, "cost from ", source, " to ", destination)

    def amounts(
        self, given: object, what: str, labels: tuple[str, ...]
    ) -> list[tuple[Relation | None, Datum]]:
        """The supplies, or the like: for each label, the sign of its amount and its number."""
        entries = map(split_sign, in_order_of(labels, given, f"the {what}"))
        return [
            (sign, self.datum(cell, what, " of ", label))
            for (sign, cell), label in zip(entries, labels, strict=True)
        ]

    def datum(self, cell: object, *place: str) -> Datum:
        """A plain rational or a valid fuzzy number."""
        plain = cell if type(cell) is int or type(cell) is Fraction else None
        if plain is not None and abs(plain.numerator) < _SHORT and plain.denominator < _SHORT:
            return plain
        try:
            check_size(value := self._value(cell))
            self.symbols.update(value.free_symbols)
            return require_number(value) if plain is None else plain
        except ExactFuzzyError as error:
            self.faults.append(("".join(place), error.with_traceback(None)))
            return 0

    def _value(self, cell: object) -> FuzzyValue:
        if isinstance(cell, Fuzzy):
            return as_fuzzy(cell)
        if isinstance(cell, str):
            symbolic = symbolic_cell(cell, self.declared, self.shape)
            return read_number(cell, shape=self.shape) if symbolic is None else symbolic
        if isinstance(cell, Iterable):
            return fuzzy(*items_of(cell, "the corners"), shape=self.shape)
        return as_fuzzy(cell)

    def finish(self) -> None:
        """Raise the faults found, if any."""
        if not self.faults:
            return
        lines = [f"{place}: {error}" for place, error in self.faults[:_LISTED_FAULTS]]
        if len(self.faults) == 1:
            raise type(self.faults[0][1])(lines[0])
        more = ["..."] if len(self.faults) > _LISTED_FAULTS else []
        raise InputError("\n  ".join([f"{len(self.faults)} cells cannot be read:", *lines, *more]))
