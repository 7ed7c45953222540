"""Amounts that stand where labels usually do: in the first row and column, or beyond the labels."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeVar

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.files.tables.amounts.chance import SURE, chances
from exactfuzzy.files.tables.amounts.edges import Edges, described
from exactfuzzy.files.tables.amounts.margins import Margins, find_margins
from exactfuzzy.files.tables.figures import size
from exactfuzzy.files.tables.layouts.accounts import is_numbering
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid
from exactfuzzy.files.tables.layouts.stated import Layout

T = TypeVar("T")

# A corner such as a_i \ b_j, in the letters by which books name the supply and the demand.
_SYMBOLS = re.compile(r"(?:a_?i?|s_?i)\W+(?:backslash\W*)?(?:b_?j?|d_?j)", re.IGNORECASE)


def outer_amounts(grid: Grid, notes: list[str], stated: Layout | None = None) -> Grid:
    """The grid in the usual form, if its figures fill a rectangle but for the amounts' corner.

    Rows and columns without figures hold the labels, wherever they stand. With a `stated` layout,
    the amounts are known to come first.
    """
    rows = [row for row in grid.rows if _has_figures(row)]
    if len(rows) < 2 or (grid.headed and not stated):
        return grid
    width = max(map(len, rows))
    columns = [j for j in range(width) if any(words.is_number(row[j]) for row in rows[:3])]
    if len(columns) < 2:
        return grid
    between = [
        r for r in grid.rows if rows[0].line < r.line < rows[-1].line and not _has_figures(r)
    ]
    spare = sorted(set(range(width)) - set(columns))
    worded = [j for j in spare if any(row[j] for row in rows)]
    inside = bool(between) and any(columns[0] < j < columns[-1] for j in worded)
    corners = [(row[j], i, k) for i, row in _ends(rows) for k, j in _ends(columns)]
    open_corners = [(i, k) for cell, i, k in corners if not words.is_value(cell)]
    if len(between) > 1 or len(worded) > 1 or (len(open_corners) != 1 and not inside):
        return grid
    cells = [tuple(row[j] for j in columns) for row in rows]
    # Where the labels leave no doubt, a faulty amount is found with the rest and reported later.
    measure = (lambda cell: abs(size(cell) or Fraction(1))) if inside or stated else size
    blank = [""] * len(rows), [""] * len(columns)
    for margins in find_margins(cells, *blank, measure, working=False):
        if open_corners not in ([], [(margins.row, margins.column)]):
            continue
        is_first = not margins.row and not margins.column
        above = [row for row in grid.rows if row.line < rows[0].line]
        has_labels = bool(worded and above) and all(above[-1][j] for j in columns[1:])
        if not (is_first if stated else inside or _are_amounts(cells, margins, has_labels)):
            continue
        kept, places = [rows[i] for i in margins.rows], [columns[j] for j in margins.columns]
        header = next(iter(between or above[-1:]), Row(0, ()))
        labels = [header[j] for j in places]
        if between and (not all(labels) or kept[0].line < header.line < kept[-1].line):
            return grid
        sources = [row[worded[0]] for row in kept] if worded else []
        costs = Costs(
            [Row(row.line, tuple(row[j] for j in places)) for row in kept],
            sources if all(sources) else (),
            labels if all(labels) else (),
        )
        down = Amounts(kept[0].line, tuple(row[columns[margins.column]] for row in kept))
        across = Amounts(rows[margins.row].line, tuple(rows[margins.row][j] for j in places))
        if not stated:
            notes.append(described(Edges(margins.column, margins.row)))
        if stated and stated.transposed:
            return usual_grid(grid, costs, across, down, transposed=True)
        return usual_grid(grid, costs, down, across)
    return grid


def _has_figures(row: Row) -> bool:
    return not words.is_remark(row[0]) and any(map(words.is_number, row.cells))


def _ends(items: Sequence[T]) -> list[tuple[int, T]]:
    return [(0, items[0]), (len(items) - 1, items[-1])]


def _are_amounts(cells: Sequence[Sequence[str]], margins: Margins, has_labels: bool) -> bool:
    """Whether the figures beside an open corner are amounts, rather than numbers for labels."""
    down = [cells[i][margins.column] for i in margins.rows]
    across = [cells[margins.row][j] for j in margins.columns]
    corner = cells[margins.row][margins.column]
    if (margins.row and margins.column) or words.counts_up(down) or words.counts_up(across):
        return False
    if words.is_supply(corner) and not margins.row and not margins.column:
        return True
    is_first = not margins.row and not margins.column
    if is_first and not is_numbering(down) and not is_numbering(across):
        if _SYMBOLS.fullmatch(corner) or (has_labels and not corner):
            return True
        if margins.balanced and words.is_corner(corner) and len(down + across) > 4:
            return sorted(down) != sorted(across)
    if not margins.balanced or len(down) < 2 or len(across) < 2:
        return False
    if not corner or words.is_supply(corner) or words.is_demand(corner):
        # The same numbers on both sides may be those of places.
        return sorted(down) != sorted(across) or bool(corner)
    costs = [[cells[i][j] for j in margins.columns] for i in margins.rows]
    found = chances(down + across, costs)
    return sorted(down) != sorted(across) and found.equal_totals * found.apart <= SURE
