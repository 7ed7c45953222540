"""The cells that a user names, as a spreadsheet does: B3:F6."""

import re
from dataclasses import replace
from math import prod
from typing import NamedTuple

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.addresses import cell_name, column_index
from exactfuzzy.documents.grid import Grid, Row, tidy_rows
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid

_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_RANGE = re.compile(rf"{_CELL}(?::{_CELL})?", re.ASCII)


class Area(NamedTuple):
    """A rectangle of a grid. Lines count from 1, and columns from 0."""

    lines: range
    columns: range

    def __str__(self) -> str:
        first, last = (cell_name(self.lines[end], self.columns[end]) for end in (0, -1))
        return f"{first}:{last}"

    @property
    def size(self) -> tuple[int, int]:
        return len(self.lines), len(self.columns)


class Sheet:
    """A grid whose cells are looked up by line and column."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self._rows = {row.line: row for row in grid.rows}

    def __getitem__(self, place: tuple[int, int]) -> str:
        row = self._rows.get(place[0])
        return row[place[1]] if row and place[1] >= 0 else ""

    def cells(self, area: Area) -> tuple[str, ...]:
        return tuple(self[line, column] for line in area.lines for column in area.columns)

    def labels_left(self, area: Area) -> tuple[str, ...]:
        """The labels of an area's rows; none, unless each has one."""
        return _as_labels([self[line, area.columns.start - 1] for line in area.lines])

    def labels_above(self, area: Area) -> tuple[str, ...]:
        """The labels of an area's columns; none, unless each has one."""
        return _as_labels([self[area.lines.start - 1, column] for column in area.columns])

    def costs(self, area: Area) -> Costs:
        rows = [Row(n, tuple(self[n, column] for column in area.columns)) for n in area.lines]
        return Costs(rows, self.labels_left(area), self.labels_above(area))

    def amounts(self, area: Area) -> Amounts:
        """A line of amounts, with the nearest labels: a plan and signs may stand between."""
        lines, columns = area
        if len(lines) > 1:
            lefts = range(columns.start, 0, -1)
            found = (self.labels_left(Area(lines, range(j, j + 1))) for j in lefts)
        else:
            tops = (row.line + 1 for row in reversed(self.grid.rows) if row.line < lines.start)
            found = (self.labels_above(Area(range(n, n + 1), columns)) for n in tops)
        distinct = (labels for labels in found if len(set(labels)) == len(labels) > 1)
        named = (labels for labels in distinct if all(re.search(r"\w", x) for x in labels))
        return Amounts(lines.start, self.cells(area), next(named, ()))

    def assembled(self, costs: Area, supply: Area, demand: Area) -> Grid:
        """The grid in the usual form. A supply that lies across makes the columns sources."""
        counts = max(supply.size), max(demand.size)
        if min(supply.size) > 1 or min(demand.size) > 1 or costs.size not in (counts, counts[::-1]):
            raise InputError(
                f"the costs in {costs} are {costs.size[0]} rows of {costs.size[1]}, so the supply "
                f"in {supply} and the demand in {demand} must each be one line, of those lengths"
            )
        lies_across = len(supply.columns) > 1 and len(demand.lines) > 1
        return usual_grid(
            self.grid,
            self.costs(costs),
            self.amounts(supply),
            self.amounts(demand),
            transposed=costs.size != counts or (costs.size == counts[::-1] and lies_across),
        )


def _as_labels(cells: list[str]) -> tuple[str, ...]:
    worded = all(cell and not words.is_number(cell) for cell in cells)
    return tuple(cells) if worded else ()


def parse_ranges(text: str) -> list[Area]:
    """One range, for a whole table, or three: for its costs, its supply and its demand."""
    found = [_RANGE.fullmatch(part) for part in re.split("[,;]", "".join(text.upper().split()))]
    if len(found) not in (1, 3) or not all(found):
        raise InputError(
            f"the range {quoted(text)} cannot be read; write the cells of the table, as B3:F6, "
            "or those of the costs, the supply and the demand, as B3:D4,F3:F4,B6:D6"
        )
    areas = [_area(*match.groups()) for match in found if match]
    for area in areas if len(areas) > 1 else ():
        limits.enforce(f"the number of cells in {area}", prod(area.size), limits.TABLE_CELLS)
    return areas


def _area(column: str, line: str, last_column: str | None, last_line: str | None) -> Area:
    top, bottom = sorted(map(int, (line, last_line or line)))
    left, right = sorted(map(column_index, (column, last_column or column)))
    return Area(range(top, bottom + 1), range(left, right + 1))


def cropped(grid: Grid, area: Area) -> Grid:
    """The part of a grid that lies within an area."""
    left, right = area.columns.start, area.columns.stop
    rows = tidy_rows((r.line, r.cells[left:right]) for r in grid.rows if r.line in area.lines)
    if not rows:
        raise InputError(f"the range {area} is empty")
    return replace(grid, rows=rows, headed=False)
