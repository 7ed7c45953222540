"""The lists, arrays and DataFrames in which users give a table, checked for their shape."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Set
from typing import TYPE_CHECKING, Protocol, SupportsFloat, TypeAlias, cast

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.routes import Size

if TYPE_CHECKING:
    from exactfuzzy.transport.optimum.integers import Integers


class PandasTable(Protocol):
    """A DataFrame, which yields its labels and not its rows when it is iterated over."""

    def to_numpy(self) -> object: ...


#: A number, its text or its corners; None is an empty cell.
GivenCell: TypeAlias = Fuzzy | SupportsFloat | str | Iterable["GivenCell"] | None
GivenLine: TypeAlias = Iterable[GivenCell]
GivenTable: TypeAlias = Iterable[GivenLine] | PandasTable
#: Symbols, or inequalities between them: one or several, as text or in SymPy.
GivenFormulas: TypeAlias = str | Expr | Iterable[str | Expr]

_FLOAT_BYTES = 8


def items_of(given: object, what: str) -> list[object]:
    """The entries of a list, a tuple or an array."""
    given = given.to_numpy() if hasattr(given, "to_numpy") else given
    dtype = getattr(given, "dtype", None)
    narrow = dtype is not None and dtype.kind == "f" and dtype.itemsize < _FLOAT_BYTES
    if narrow and hasattr(given, "astype"):
        # Widened to Python's floats, a narrow 0.1 would no longer print as 0.1.
        given = given.astype(str).astype(float)
    given = given.tolist() if hasattr(given, "tolist") else given
    if isinstance(given, str | bytes | Mapping | Set) or not isinstance(given, Iterable):
        raise InputError(f"{what} must be a list, not {type(given).__name__}")
    return list(given)


def rows_of(given: object, what: str) -> list[list[object]]:
    """The rows of a table that is rectangular and not empty."""
    rows = [items_of(row, f"each row of {what}") for row in items_of(given, what)]
    if not rows or not rows[0]:
        raise InputError(f"{what} must have at least one row and one column")
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise InputError(
                f"row {number} of {what} has {len(row)} entries, but row 1 has {len(rows[0])}"
            )
    limits.enforce("the number of cells", len(rows) * len(rows[0]), limits.TABLE_CELLS)
    return rows


def integer_array(given: object) -> Integers | None:
    """Our own copy of an integer array whose corners are in order, with shape (corners, m, n).

    None for anything else, which is then read cell by cell.
    """
    # The type is told by its name, so that a table of lists does not load NumPy.
    if type(given).__name__ != "ndarray":
        return None
    costs = cast("Integers", given)
    if costs.dtype.kind not in "iu" or costs.ndim not in (2, 3) or not costs.size:
        return None
    from exactfuzzy.transport.optimum.arrays import corner_planes

    limits.enforce("the number of cells", costs.shape[0] * costs.shape[1], limits.TABLE_CELLS)
    return corner_planes(costs)


def table_labels(
    costs: object, size: Size, sources: object, destinations: object
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The names of the sources and the destinations: as given, a DataFrame's own, or numbered."""
    sources = _frame_labels(costs, "index") if sources is None else sources
    destinations = _frame_labels(costs, "columns") if destinations is None else destinations
    return (
        labels_of(sources, size[0], "the list of sources", "S"),
        labels_of(destinations, size[1], "the list of destinations", "D"),
    )


def labels_of(given: object, count: int, what: str, prefix: str) -> tuple[str, ...]:
    """So many names. If none are given, they are the prefix and a number."""
    if given is None:
        return tuple(f"{prefix}{k}" for k in range(1, count + 1))
    return tuple(map(str, _entries_of(given, count, what)))


def in_order_of(labels: tuple[str, ...], given: object, what: str) -> list[object]:
    """One entry for each label: by position, or by name if they come in a Series with those."""
    entries = _entries_of(given, len(labels), what)
    by_name = dict(zip(map(str, _frame_labels(given, "index") or ()), entries, strict=False))
    return [by_name[label] for label in labels] if sorted(by_name) == sorted(labels) else entries


def require_flags(**flags: object) -> None:
    """Refuse an argument that is neither True nor False."""
    for name, flag in flags.items():
        if flag not in (True, False):
            raise InputError(f"{name} is True or False, not {flag!r}")


def _frame_labels(given: object, axis: str) -> list[object] | None:
    """The "index" or "columns" of a pandas object, unless they only count from 0."""
    labels = list(getattr(given, axis, ())) if hasattr(given, "to_numpy") else []
    return None if labels == list(range(len(labels))) else labels


def _entries_of(given: object, count: int, what: str) -> list[object]:
    entries = items_of(given, what)
    if len(entries) != count:
        raise InputError(f"{what} has {len(entries)} entries, but the costs call for {count}")
    return entries
