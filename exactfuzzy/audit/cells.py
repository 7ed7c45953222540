"""Lists and tables as nested tuples, with their cells numbered from 1 as papers number them."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import TypeAlias, TypeVar

from exactfuzzy.errors import InputError, located
from exactfuzzy.notation.evaluation.values import Nested, Value

# A single value has the cell (), an entry of a list (i,), and one of a table (i, j).
Cell: TypeAlias = tuple[int, ...]
# How papers print a route that carries nothing.
EMPTY_AMOUNTS = ("", "-", "–", "—")
T = TypeVar("T")


def is_list(value: object) -> bool:
    return isinstance(value, list | tuple)


def cells(table: Nested[T], prefix: Cell = ()) -> Iterator[tuple[Cell, T]]:
    """Each cell with its entry, row by row."""
    if not isinstance(table, list | tuple):
        yield prefix, table
        return
    if len(prefix) == 2:
        raise InputError("lists are nested too deeply: give a figure, a list or a table")
    for number, entry in enumerate(table, 1):
        yield from cells(entry, (*prefix, number))


def entry_at(table: Nested[T], cell: Cell) -> Nested[T]:
    """The entry in a cell; an error if the table has no such cell."""
    for number in cell:
        if not isinstance(table, list | tuple) or not 1 <= number <= len(table):
            raise InputError(f"the value has no entry {label('', cell)}")
        table = table[number - 1]
    return table


def replaced(table: Value, entries: Mapping[Cell, Value]) -> Value:
    """A copy of the table with other entries in some cells."""
    if () in entries or not isinstance(table, tuple):
        return entries[()]
    rows = list(table)
    for number, inner in _by_row(entries).items():
        rows[number - 1] = replaced(rows[number - 1], inner)
    return tuple(rows)


def assembled(entries: Mapping[Cell, Value]) -> Value:
    """The table that has these entries, and None in its other cells."""
    if not entries or () in entries:
        return entries.get(())
    rows = _by_row(entries)
    return tuple(assembled(rows.get(number, {})) for number in range(1, max(rows) + 1))


def _by_row(entries: Mapping[Cell, Value]) -> dict[int, dict[Cell, Value]]:
    rows: dict[int, dict[Cell, Value]] = {}
    for cell, entry in entries.items():
        rows.setdefault(cell[0], {})[cell[1:]] = entry
    return rows


def label(name: str, cell: Cell) -> str:
    """How a cell is written: `cost[2,4]`."""
    return f"{name}[{','.join(map(str, cell))}]" if cell else name


def cell_in_words(cell: Cell) -> list[str]:
    """How a reader finds a cell: "entry 6", or "row 2" and "column 4"."""
    words = ("entry",) if len(cell) == 1 else ("row", "column")
    return [f"{word} {number}" for word, number in zip(words, cell, strict=False)]


def place(id: str, where: str, cell: Cell) -> str:
    """Where a figure stands in the paper, down to its cell; its id if no place is given."""
    return ", ".join([where, *cell_in_words(cell)]) if where else id


def in_cell(cell: Cell) -> AbstractContextManager[None]:
    """Name the cell in any of our errors raised in the block."""
    return located(f"entry {label('', cell)}") if cell else nullcontext()


def size(table: object) -> str:
    """The size of a list or table, in words."""
    if not isinstance(table, list | tuple):
        return "a single figure"
    if not table or not is_list(table[0]):
        return f"a list of {len(table)}"
    widths = dict.fromkeys(str(len(row)) if is_list(row) else "1" for row in table)
    return f"a table of {len(table)} x {' or '.join(widths)}"
