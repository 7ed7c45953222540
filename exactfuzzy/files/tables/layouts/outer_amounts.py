"""Amounts that stand where labels usually do: in the first row and column, or beyond the labels."""

import re
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.files.tables.amounts.chance import SURE
from exactfuzzy.files.tables.amounts.edges import Edges, edges_note
from exactfuzzy.files.tables.amounts.evidence import MarginEvidence
from exactfuzzy.files.tables.amounts.margins import find_margins
from exactfuzzy.files.tables.figures import cell_size, is_numbering
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid
from exactfuzzy.files.tables.layouts.stated import Layout

# A corner such as a_i \ b_j, in the letters by which books name the supply and the demand.
_SYMBOLS = re.compile(r"(?:a_?i?|s_?i)\W+(?:backslash\W*)?(?:b_?j?|d_?j)", re.IGNORECASE)
# The columns of figures show in so many rows, even if one has the open corner and one a fault.
_SAMPLED_ROWS = 3
# Two amounts a side balance by chance too often.
_FEWEST_AMOUNTS = 5


class _Rectangle(NamedTuple):
    """The rows and the columns of a grid that hold figures, and those that may hold labels."""

    rows: list[Row]
    columns: list[int]
    above: list[Row]
    between: list[Row]
    worded: list[int]

    @property
    def has_labels_inside(self) -> bool:
        """Whether a row and a column of labels part the amounts from the costs."""
        first, last = self.columns[0], self.columns[-1]
        return bool(self.between) and any(first < j < last for j in self.worded)

    @property
    def has_labels_outside(self) -> bool:
        return bool(self.worded and self.above) and all(self.above[-1][j] for j in self.columns[1:])


def outer_amounts(grid: Grid, notes: list[str], stated: Layout | None = None) -> Grid:
    """The grid in the usual form, if its figures fill a rectangle but for the amounts' corner.

    Rows and columns without figures hold the labels, wherever they stand. With a `stated` layout,
    the amounts are known to come first.
    """
    if (grid.headed and not stated) or not (found := _rectangle(grid)):
        return grid
    cells = [tuple(row[j] for j in found.columns) for row in found.rows]
    corners = product((0, len(cells) - 1), (0, len(found.columns) - 1))
    open_corners = [(i, j) for i, j in corners if not words.is_value(cells[i][j])]
    inside = found.has_labels_inside
    if len(open_corners) != 1 and not inside:
        return grid
    # Where the labels leave no doubt, a faulty amount is found with the rest and reported later.
    measure = (lambda cell: abs(cell_size(cell) or Fraction(1))) if inside or stated else cell_size
    rows, columns = [""] * len(cells), [""] * len(found.columns)
    for margins in find_margins(cells, rows, columns, measure, working=False):
        if open_corners not in ([], [(margins.row, margins.column)]):
            continue
        lines = MarginEvidence(cells, margins, columns, rows)
        if not (lines.is_first if stated else inside or _are_amounts(lines, found)):
            continue
        if not (costs := _costs(found, lines)):
            return grid
        down = Amounts(costs.rows[0].line, tuple(lines.down))
        across = Amounts(found.rows[margins.row].line, tuple(lines.across))
        if not stated:
            notes.append(edges_note(Edges(margins.column, margins.row)))
        if stated and stated.transposed:
            return usual_grid(grid, costs, across, down, transposed=True)
        return usual_grid(grid, costs, down, across)
    return grid


def _rectangle(grid: Grid) -> _Rectangle | None:
    """The figures of a grid, if no more than one row and one column of words stand among them."""
    rows = [row for row in grid.rows if _has_numbers(row)]
    if len(rows) < 2:
        return None
    width, sample = max(map(len, rows)), rows[:_SAMPLED_ROWS]
    columns = [j for j in range(width) if any(words.is_number(row[j]) for row in sample)]
    top, bottom = rows[0].line, rows[-1].line
    between = [row for row in grid.rows if top < row.line < bottom and not _has_numbers(row)]
    spare = sorted(set(range(width)) - set(columns))
    worded = [j for j in spare if any(row[j] for row in rows)]
    if len(columns) < 2 or len(between) > 1 or len(worded) > 1:
        return None
    return _Rectangle(rows, columns, [row for row in grid.rows if row.line < top], between, worded)


def _has_numbers(row: Row) -> bool:
    return not words.is_remark(row[0]) and any(map(words.is_number, row.cells))


def _costs(found: _Rectangle, lines: MarginEvidence) -> Costs | None:
    """The costs with their labels; None if a row of words among the figures cannot label them."""
    kept = [found.rows[i] for i in lines.margins.rows]
    header = next(iter(found.between or found.above[-1:]), Row(0, ()))
    labels = [header[found.columns[j]] for j in lines.margins.columns]
    if found.between and (not all(labels) or kept[0].line < header.line < kept[-1].line):
        return None
    sources = [row[found.worded[0]] for row in kept] if found.worded else []
    return Costs(
        [Row(row.line, tuple(costs)) for row, costs in zip(kept, lines.costs, strict=True)],
        sources if all(sources) else (),
        labels if all(labels) else (),
    )


def _are_amounts(lines: MarginEvidence, found: _Rectangle) -> bool:
    """Whether the figures beside an open corner are amounts, rather than numbers for labels."""
    down, across, corner = lines.down, lines.across, lines.corner
    if lines.is_last or words.counts_up(down) or words.counts_up(across):
        return False
    if lines.is_first and words.is_supply(corner):
        return True
    # The same numbers on both sides may be those of places.
    balanced, differ = lines.margins.balanced, sorted(down) != sorted(across)
    if lines.is_first and not is_numbering(down) and not is_numbering(across):
        if _SYMBOLS.fullmatch(corner) or (found.has_labels_outside and not corner):
            return True
        if balanced and words.is_corner(corner) and len(down + across) >= _FEWEST_AMOUNTS:
            return differ
    if not balanced or lines.shorter_side < 2:
        return False
    if not corner or words.is_amount(corner):
        return differ or bool(corner)
    return differ and lines.chances.equal_totals * lines.chances.apart <= SURE
