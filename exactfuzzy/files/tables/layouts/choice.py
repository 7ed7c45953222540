"""Recognising how a table is laid out.

Each layout is a function that gives the grid in the usual form, or the very same grid if it is
laid out otherwise. It notes what it assumes, and refuses a grid of its kind that does not add up.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.layouts.bare_lines import listed_parts, stated_parts
from exactfuzzy.files.tables.layouts.corners import (
    joined_corners,
    names_corners,
    repeats,
    stated_corners,
)
from exactfuzzy.files.tables.layouts.indexes import without_index, without_summaries
from exactfuzzy.files.tables.layouts.labelled_amounts import amounts_in_labels, spelt_out
from exactfuzzy.files.tables.layouts.left_out import (
    left_out,
    notes_on_left_out,
    refuse_lost_amounts,
)
from exactfuzzy.files.tables.layouts.outer_amounts import outer_amounts
from exactfuzzy.files.tables.layouts.ranges import Area, Sheet, cropped
from exactfuzzy.files.tables.layouts.routes import listed_routes
from exactfuzzy.files.tables.layouts.sections import named_sections
from exactfuzzy.files.tables.layouts.solver_sheets import cost_block
from exactfuzzy.files.tables.layouts.stated import Layout
from exactfuzzy.files.tables.layouts.units import without_cell_units
from exactfuzzy.files.tables.layouts.usual_form import TableText, read_usual_form

_Rewriting = Callable[[Grid, list[str]], Grid]

_DECLARED = re.compile(r"[#%]*\s*(shape|family)\s*[:=]\s*([\w -]+)", re.IGNORECASE)
# One figure among more lines than a title, a header and its own is a stray one in some other text.
_LINES_AROUND_ONE_COST = 3


def find_table(grid: Grid, layout: Layout | None = None, areas: Sequence[Area] = ()) -> TableText:
    """Find the table in a grid, or in its `areas`, or say why it cannot be told for sure."""
    layout = layout or Layout()
    stated = layout.kind or layout.parts
    notes: list[str] = []
    if len(areas) > 1:
        if layout != Layout():
            raise InputError("three ranges state the layout already; give no layout with them")
        table = read_usual_form(without_cell_units(Sheet(grid).assembled(*areas), notes))
    else:
        plain = without_cell_units(cropped(grid, areas[0]) if areas else grid, notes)
        joined = stated_corners(plain, layout.corners) if layout.corners else joined_corners(plain)
        if joined is not plain and not layout.corners:
            notes.append("each group of columns or rows is read as the corners of one number")
        table = _as_stated(joined, layout) if stated else _recognised(joined, notes)
    notes += table.notes
    if table.supply is None and not stated:
        m, n = len(table.costs), len(table.costs[0])
        if m == n == 1 and len(grid.rows) > _LINES_AROUND_ONE_COST and not areas:
            raise InputError("there is no table of numbers here")
        notes.append(
            f"no supply and demand were found, so this is read as an assignment problem of "
            f"{m} × {n} costs; if the last, or the first, column and row are amounts, "
            "give --layout amounts-last or --layout amounts-first"
        )
    lines = (_DECLARED.fullmatch(row[0]) for row in reversed(grid.rows))
    declared = {found[1].lower(): found[2] for found in lines if found}
    shape, family = declared.get("shape"), declared.get("family")
    return replace(table, grid=grid, shape=shape, family=family, notes=tuple(notes))


def _as_stated(grid: Grid, layout: Layout) -> TableText:
    usual = grid
    if layout.parts:
        usual = stated_parts(grid, layout.parts, transposed=layout.transposed)
    elif layout.kind == "amounts-first":
        usual = outer_amounts(grid, [], layout)
    return read_usual_form(
        usual, layout.kind if usual is grid else "", transposed=layout.transposed
    )


def _recognised(grid: Grid, notes: list[str]) -> TableText:
    """The grid in the first other layout that fits it, or else as it is."""
    grid = without_index(spelt_out(grid), notes)
    layout, table = _first_reading(grid, notes)
    _refuse_repeated_labels(table)
    # These two say in their own notes which cells they read.
    lost = {} if layout in (listed_routes, cost_block) else left_out(grid, table)
    table = without_summaries(table)
    if table.supply is None:
        refuse_lost_amounts(table, lost, grid.unit)
    notes += notes_on_left_out(table, lost, grid.unit, [*notes, *table.notes])
    return table


def _first_reading(grid: Grid, notes: list[str]) -> tuple[_Rewriting | None, TableText]:
    plain = None
    with suppress(InputError):
        plain = read_usual_form(grid)
    for rewritten in [amounts_in_labels, *_rivals(plain)]:
        if (usual := rewritten(grid, notes)) is not grid:
            return rewritten, read_usual_form(usual)
    return None, plain or read_usual_form(grid)


def _rivals(plain: TableText | None) -> list[_Rewriting]:
    """The layouts that could account for a grid better than its plain reading, if it has one."""
    whole = plain is not None and _is_full_rectangle(plain)
    if plain and plain.supply and plain.destinations:
        return [] if whole else [cost_block]
    if plain and plain.supply and whole:
        return [named_sections, listed_parts]
    layouts: list[_Rewriting] = [named_sections, listed_parts, outer_amounts, listed_routes]
    return layouts if whole else [*layouts, cost_block]


def _is_full_rectangle(table: TableText) -> bool:
    """Whether the table is one full rectangle. Other blocks would show along its edges."""
    edges = {*table.costs[0], *(row[0] for row in table.costs)}
    full = not any("" in row for row in (*table.costs, table.supply or (), table.demand or ()))
    return full and all(map(words.is_value, edges)) and not repeats(table.sources or ())


def _refuse_repeated_labels(table: TableText) -> None:
    """Refuse a table in which each place has several lines, as for a cost and a time."""
    for labels, lines, figures in (
        (table.sources, "rows", zip(*table.costs, strict=True)),
        (table.destinations, "columns", table.costs),
    ):
        if labels and (repeats(labels) or names_corners(labels, figures)):
            raise InputError(
                f"the labels of the {lines} repeat ({quoted(labels[0])}, {quoted(labels[1])}, "
                "...), so each route has several figures; keep one cost for each, or give "
                "--layout corners=N if every N columns are the corners of one fuzzy number"
            )
