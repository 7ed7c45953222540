"""Tables whose costs are not printed one to a cell, brought into the usual shape."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.layouts.corners import joined_corners
from exactfuzzy.scan.paper.body import Body, Cell, body_of
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.problems.layouts.route_list import costs_of_routes
from exactfuzzy.scan.problems.table import FEWEST_LINES, total_size

# The fewest rows of a table with something beside its costs: two of those, and two of others.
_ROWS = FEWEST_LINES + 2
_BRACKETED = re.compile(r"\(\d[\d.,; ]*\)")


def arrangements(body: Body, style: NumberStyle) -> Iterator[Body]:
    """The ways to take a table. One that lists routes or corners is taken in no other."""
    grid = costs_of_routes(body.grid, style) or _from_labels(body.grid) or body.grid
    with suppress(InputError):
        grid = joined_corners(grid)
    if grid != body.grid and (reshaped := body_of(grid, style, body.caption)):
        yield replace(reshaped, grid=body.grid)
        return
    yield body
    for closed in (_closed_up(body.transposed).transposed, _closed_up(body)):
        # Only the corner may stay empty.
        if closed.size != body.size and sum(row.count(()) for row in closed.cells) <= 1:
            yield closed
    if (trimmed := _without_sums(_without_sums(body).transposed).transposed).size != body.size:
        yield trimmed
    if shifted := _with_demand_in_place(body):
        yield shifted


def _closed_up(body: Body) -> Body:
    """With neighbouring rows as one where each fills the other's gaps, as split cells do."""
    rows: list[tuple[Cell, ...]] = []
    labels: list[str] = []
    for label, row in zip(body.row_labels, body.cells, strict=True):
        if rows and not any(a and b for a, b in zip(rows[-1], row, strict=True)):
            rows[-1] = tuple(a or b for a, b in zip(rows[-1], row, strict=True))
            labels[-1] = labels[-1] or label
        else:
            rows.append(row)
            labels.append(label)
    return replace(body, cells=tuple(rows), row_labels=tuple(labels), marked=frozenset())


def _without_sums(body: Body) -> Body:
    """Without a row that sums up the costs above it, and so has no amount beside it."""
    labels, rows = body.row_labels, body.cells
    if len(rows) < _ROWS or rows[-2][-1] or not mentions(("total", "summary"), labels[-2]):
        return body
    kept = (*rows[:-2], rows[-1])
    return replace(body, cells=kept, row_labels=(*labels[:-2], labels[-1]), marked=frozenset())


def _with_demand_in_place(body: Body) -> Body | None:
    """A last row that was typed out of line, moved under the costs if it then balances."""
    *rows, last = body.cells
    demand = tuple(filter(None, last))
    if not last[-1] or len(demand) != len(last) - 1 or not all(row[-1] for row in rows):
        return None
    balanced = total_size(cell[0] for cell in demand) == total_size(row[-1][0] for row in rows)
    return replace(body, cells=(*rows, (*demand, ()))) if balanced else None


def _from_labels(grid: Grid) -> Grid | None:
    """With margins, where each place has its amount in brackets, on a line under its name."""
    rows: list[tuple[str, ...]] = []
    indent = int(not any(row[0] for row in grid.rows))
    for cells in filter(None, (row.cells[indent:] for row in grid.rows)):
        if rows and _BRACKETED.fullmatch(cells[0]) and not any(cells[1:]):
            rows[-1] = (f"{rows[-1][0]} {cells[0]}", *rows[-1][1:])
        else:
            rows.append(cells)
    if len(rows) < _ROWS or len(set(map(len, rows))) > 1:
        return None
    head, (_, *below), *lines = rows
    named = [found for line in lines if (found := re.fullmatch(r"(.*\w) ?(\(.*\))", line[0]))]
    amounts = [*below, *(found[2] for found in named)]
    if len(named) < len(lines) or not all(map(_BRACKETED.fullmatch, amounts)):
        return None
    costs = ((found[1], *line[1:], found[2]) for found, line in zip(named, lines, strict=True))
    laid = ((*head, ""), *costs, ("Demand", *below, ""))
    return Grid(tuple(Row(grid.lines[0], cells) for cells in laid))
