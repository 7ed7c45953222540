"""The cells that hold symbols or roots, told from labels and units before a layout is sought."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import TypeVar

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import ExactFuzzyError, InputError, located, quoted
from exactfuzzy.notation import read_number
from exactfuzzy.notation.symbols import Symbols, symbolic_cell
from exactfuzzy.numbers import FuzzyValue

T = TypeVar("T")
_LETTER_OR_ROOT = re.compile(r"[^\W\d_]|√")
_FORMULA = re.compile(r"\d.*[-+−*,;]|[-+−*,;].*\d")


def read_with_symbols(
    read: Callable[[Grid], T], grid: Grid, symbols: Symbols, shape: str | None
) -> T:
    """What `read` makes of the grid, with symbols where they are evident or where it needs them."""
    symbolic, evident = _with_symbols(grid, symbols, shape)
    if evident:
        return read(symbolic)
    try:
        return read(grid)
    except InputError:
        with suppress(InputError):
            return read(symbolic)
        raise


def _with_symbols(grid: Grid, symbols: Symbols, shape: str | None) -> tuple[Grid, bool]:
    """The grid with each symbolic cell among its `values`, and whether that reading is evident.

    If it is not, those cells may all be labels or units.
    """
    found = _symbolic_cells(grid, symbols, shape)
    if not found:
        return grid, True
    # Where k + 1 is a cost, 2k is no two thousand.
    shown = {s.name: s for cell in filter(_FORMULA.search, found) for s in found[cell].free_symbols}
    found = _symbolic_cells(grid, shown | dict(symbols), shape)
    values, rows, evident = dict(grid.values), [], False
    for row in grid.rows:
        cells = list(row.cells)
        for j, cell in enumerate(cells):
            if cell not in found:
                continue
            column = [other[j] for other in grid.rows]
            if cell.isalnum() and cell[0].isalpha() and _is_label(row.cells, column, j, found):
                continue
            # Layouts know a number by its looks, so each of these must begin as a tuple does.
            cells[j] = cell if words.is_tuple(cell) else f"(0; {cell})"
            values[cells[j]] = found[cell]
            named = any(symbol.name in symbols for symbol in found[cell].free_symbols)
            among_figures = all(
                any(words.is_number(c) and c != cell for c in line) for line in (row.cells, column)
            )
            evident = evident or named or among_figures or bool(_FORMULA.search(cell))
        rows.append(Row(row.line, tuple(cells), row.marked))
    return replace(grid, rows=tuple(rows), values=values), evident


def _symbolic_cells(grid: Grid, symbols: Symbols, shape: str | None) -> dict[str, FuzzyValue]:
    found = {}
    for cell in dict.fromkeys(chain.from_iterable(row.cells for row in grid.rows)):
        if not _LETTER_OR_ROOT.search(cell) or cell in grid.values or words.is_closed(cell):
            continue
        try:
            if (value := symbolic_cell(cell, symbols, shape)) is not None:
                found[cell] = value
            elif ("sqrt" in cell or "√" in cell) and not words.is_number(cell):
                found[cell] = read_number(cell, shape=shape)
        except ExactFuzzyError:
            if words.is_tuple(cell):
                line = next(row.line for row in grid.rows if cell in row.cells)
                with located(f"{grid.unit} {line}, the cell {quoted(cell)}"):
                    raise
    return found


def _is_label(
    row: Sequence[str], column: Sequence[str], j: int, symbolic: dict[str, FuzzyValue]
) -> bool:
    """Whether a lone letter stands among other letters, as in i, j, k, or in a line of words."""

    def labels(line: Sequence[str]) -> list[str]:
        return [cell for cell in line if cell and cell not in symbolic and not words.is_value(cell)]

    def only_words(line: Sequence[str]) -> bool:
        return bool(labels(line)) and not any(map(words.is_number, line))

    lettered = any(
        len(cell) == 1 and cell.isalpha() for cell in labels(column[1:]) + labels(row[1:])
    )
    return lettered or only_words(row[1:]) or (j == 0 and only_words(column))
