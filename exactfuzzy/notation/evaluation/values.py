"""What an expression can stand for, and how each kind of value is asked for."""

from collections.abc import Callable, Iterator
from typing import TypeAlias, TypeGuard, TypeVar

import sympy

from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr

T = TypeVar("T")
# One entry, a list of them, or a table as a list of rows.
Nested: TypeAlias = T | tuple["Nested[T]", ...]
# None is an empty entry of a list.
Value: TypeAlias = Expr | Fuzzy | bool | tuple["Value", ...] | None

# The argument of a membership function.
x = sympy.Symbol("x")


def as_value(given: object) -> Value:
    """A caller's Python object as a value: scalars become SymPy's, and lists become tuples."""
    if given is None or isinstance(given, bool | Fuzzy | sympy.Basic):
        return given
    if isinstance(given, list | tuple):
        return tuple(map(as_value, given))
    return to_sympy(given)


def describe(value: Value) -> str:
    """The kind of a value, for a message."""
    if value is None:
        return "an empty entry"
    if isinstance(value, bool):
        return "true or false"
    if isinstance(value, tuple):
        return "a list"
    return "a fuzzy number" if isinstance(value, Fuzzy) else "a real number"


def is_real(value: Value) -> TypeGuard[Expr]:
    """Whether it is a real number or a formula."""
    return isinstance(value, sympy.Expr)


def real(value: Value) -> Expr:
    """`value` as a SymPy expression; a crisp fuzzy number will do."""
    if is_real(value):
        return value
    if isinstance(value, FuzzyValue) and value.is_crisp:
        return value.support[0]
    raise InputError(f"a real number is needed here, not {describe(value)}")


def fuzzy_value(value: Value) -> FuzzyValue:
    """`value` as a fuzzy value, proper or not; a real number is crisp."""
    if isinstance(value, Fuzzy) or is_real(value):
        return as_fuzzy(value)
    raise InputError(f"a number is needed here, not {describe(value)}")


def corners_of(value: object) -> tuple[Expr, ...] | None:
    """The corners of an ordinary number with straight sides; None for any other value."""
    return value.points if isinstance(value, Fuzzy) else None


def certain_flaw(value: Value) -> str:
    """Why a value is certainly no fuzzy number; empty for any other value."""
    flaw = value.flaw if isinstance(value, Fuzzy) else None
    return flaw.reason if flaw and flaw.proven else ""


def require_ordinary(value: Value, what: str) -> None:
    """Refuse a compound number, by the name of its family."""
    if refusal := getattr(value, "refusal", None):
        raise refusal(what)


def truth(value: Value) -> bool:
    """`value`, which must be true or false."""
    if not isinstance(value, bool):
        raise InputError(f"a comparison is needed here, not {describe(value)}")
    return value


def entries(value: Value) -> Iterator[Value]:
    """The entries of a list or table that are not empty; any other value is its own entry."""
    if isinstance(value, tuple):
        for entry in value:
            yield from entries(entry)
    elif value is not None:
        yield value


def entrywise(operation: Callable[..., Value], *values: Value) -> Value:
    """Apply `operation`, entry by entry where a value is a list. An empty entry stays empty."""
    if (rows := _zipped(values)) is None:
        return None if any(value is None for value in values) else operation(*values)
    return tuple(entrywise(operation, *row) for row in rows)


def paired_entries(*values: Value) -> Iterator[tuple[Value, ...]]:
    """The entries that `entrywise` would take together."""
    if (rows := _zipped(values)) is not None:
        for row in rows:
            yield from paired_entries(*row)
    elif all(value is not None for value in values):
        yield values


def _zipped(values: tuple[Value, ...]) -> Iterator[tuple[Value, ...]] | None:
    """Lists side by side, with any other value beside each entry; None if there is no list."""
    lengths = {len(value) for value in values if isinstance(value, tuple)}
    if not lengths:
        return None
    if len(lengths) > 1:
        shorter, *_, longer = sorted(lengths)
        raise InputError(f"one list has {shorter} entries, and another has {longer}")
    (length,) = lengths
    columns = (value if isinstance(value, tuple) else (value,) * length for value in values)
    return zip(*columns, strict=True)
