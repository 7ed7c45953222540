"""Amounts with a sign, such as "<= 10". The sign is set aside while the layout is recognised."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, count, islice
from typing import TYPE_CHECKING, Self

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.units import without_unit
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.layouts.choice import find_table
from exactfuzzy.files.tables.layouts.ranges import Area, Sheet
from exactfuzzy.files.tables.layouts.stated import Layout
from exactfuzzy.files.tables.layouts.usual_form import LABEL_CHARACTERS, TableText
from exactfuzzy.transport.signs import SIGN, split_sign

if TYPE_CHECKING:
    from exactfuzzy.linear import Relation

MAY_HAVE_SIGN = re.compile(r"[=≤≥≦≧⩽⩾]|\\[lg]e")
_SIGNED_LIST = re.compile(r"(\w+) ?[:=][-\d\s.,;()\[\]]*(?:[<>] ?=|[≤≥])\s*[(\[\d]")
_SIGN_APART = re.compile(rf"(.*?)[(\[$' ]*({SIGN})[)\]$: ]*")
# The signs of supplies and demands with which a Solver sheet states a plain table.
_PLAIN_SIGNS = {("<=", ">="), ("<=", "="), ("=", "="), ("=", "<="), ("<=", "<=")}


class Signed(str):
    """The number of a signed cell. Layouts move cells and do not copy them, so it stays known."""

    relation: "Relation"
    line: int
    written: str

    @classmethod
    def of(cls, cell: str, line: int) -> Self | None:
        relation, number = split_sign(cell.strip("$ ") if cell.startswith("$") else cell)
        if relation is None or not words.is_number(number := without_unit(number)):
            return None
        signed = cls(number)
        signed.relation, signed.line, signed.written = relation, line, cell
        return signed


def with_signed_cells(grid: Grid) -> Grid:
    """The grid with a `Signed` for each signed number; the very same grid if it has none."""
    rows = tuple(
        replace(row, cells=tuple(Signed.of(cell, row.line) or cell for cell in row.cells))
        if MAY_HAVE_SIGN.search("".join(row.cells))
        else row
        for row in grid.rows
    )
    return grid if rows == grid.rows else replace(grid, rows=rows)


def signed_in(grid: Grid) -> Iterator[Signed]:
    return (cell for row in grid.rows for cell in row.cells if isinstance(cell, Signed))


def table_with_signs(grid: Grid, layout: Layout | None, areas: Sequence[Area]) -> TableText | None:
    """The table, with a `Signed` for each amount that has a sign; None if none has."""
    marked = with_signed_cells(grid)
    table = None if marked is grid else _table_of_signed_cells(marked, layout, areas)
    if areas:
        return table
    _refuse_signed_lists(marked)
    return _table_with_signs_apart(marked, layout, has_signs=bool(table)) or table


def _table_of_signed_cells(
    grid: Grid, layout: Layout | None, areas: Sequence[Area]
) -> TableText | None:
    """The table whose amounts the `Signed` cells are; None if they stand outside the table."""
    table = None
    with suppress(InputError):
        table = find_table(grid, layout, areas)
    if (table is None or table.supply is None) and layout is None and len(areas) < 2:
        # Signs along the last edges show the amounts, where no label and no total does.
        with suppress(InputError):
            edged = find_table(grid, Layout("amounts-last"), areas)
            table = edged if _signed_amounts(edged) else table
    table = table or find_table(grid, layout, areas)
    taken = set(map(id, _signed_amounts(table)))
    costs, amounts = {*map(id, chain(*table.costs))}, {*(table.supply or ()), *(table.demand or ())}
    for cell in signed_in(grid):
        # A lone "= 743" is a result, and a range leaves out whatever stands around it.
        is_aside = cell is table.total or cell.line not in table.lines
        is_aside = is_aside and (bool(areas) or cell.relation == "=" or cell is table.total)
        may_be_amount = (bool(taken) or cell in amounts) and not is_aside
        if id(cell) not in taken and (id(cell) in costs or may_be_amount):
            raise _misplaced(grid, cell.line, cell.written)
    return table if taken else None


def _table_with_signs_apart(
    grid: Grid, layout: Layout | None, *, has_signs: bool
) -> TableText | None:
    """The table whose signs stand in cells of their own, or in the labels of its amounts.

    None if it has no such signs, or if they say no more than a plain table does.
    """
    relations = dict(_signs_apart(grid))
    if not relations:
        return None

    def marked(row: Row) -> Row:
        signs = (relations.get((row.line, j), "") for j in range(len(row)))
        pairs = zip(signs, row.cells, strict=True)
        cells = (Signed.of(sign + cell, row.line) or cell if sign else cell for sign, cell in pairs)
        return replace(row, cells=tuple(cells))

    try:
        table = find_table(replace(grid, rows=tuple(map(marked, grid.rows))), layout)
    except InputError:
        return None
    given, taken = (
        {cell.relation if isinstance(cell, Signed) else "=" for cell in side or ()}
        for side in (table.supply, table.demand)
    )
    is_plain = not has_signs and len(given) == len(taken) == 1 and (*given, *taken) in _PLAIN_SIGNS
    return None if is_plain or not _signed_amounts(table) else table


def _signs_apart(grid: Grid) -> Iterator[tuple[tuple[int, int], str]]:
    """The places of the numbers beside or below a sign: one number, or after a label all."""
    rows = [row for row in grid.rows if MAY_HAVE_SIGN.search("".join(row.cells))]
    if not rows:
        return
    sheet = Sheet(grid)
    for row in rows:
        for j, cell in enumerate(row.cells):
            found = _SIGN_APART.fullmatch(cell) if len(cell) <= LABEL_CHARACTERS else None
            label = (found[1] or (row[j - 1] if j else "")) if found else ""
            is_label = words.is_amount(label)
            if not found or (found[1] and not is_label):
                continue
            for down, across in (1, 0), (0, 1):
                places = ((row.line + k * down, j + k * across) for k in count(1))
                for place in islice(places, None if is_label else 1):
                    if not words.is_number(sheet[place]) or isinstance(sheet[place], Signed):
                        break
                    yield place, found[2]


def _refuse_signed_lists(grid: Grid) -> None:
    """A line such as "Supply: <= 10 15" must not be read as if it had no sign."""
    for row in (row for row in grid.rows if row[0][:1].isalpha()):
        text = " ".join(row.cells)
        if (found := _SIGNED_LIST.match(text)) and words.is_amount(found[1]):
            raise _misplaced(grid, row.line, text)


def _misplaced(grid: Grid, line: int, text: str) -> InputError:
    return InputError(
        f"{grid.unit} {line}: {quoted(text)} has a sign, which only a supply in the last "
        "column or a demand in the last row may have"
    )


def _signed_amounts(table: TableText) -> list[Signed]:
    amounts = (*(table.supply or ()), *(table.demand or ()))
    return [cell for cell in amounts if isinstance(cell, Signed)]
