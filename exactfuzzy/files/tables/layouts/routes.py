"""A list of routes, one to a row: source, destination and cost, and perhaps the amounts."""

from collections.abc import Sequence
from dataclasses import replace

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.spacing.pasted import tokens
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid

# With fewer rows, two columns of costs could pair off like places by chance.
_NUMBERED_ROUTES = 6
# A route has a source, a destination and a cost.
_ROUTE_CELLS = 3
# Beside those, a list may have a supply, a demand and a counter. A wider text is not split again.
_MOST_COLUMNS = _ROUTE_CELLS + 3


def listed_routes(grid: Grid, notes: list[str]) -> Grid:
    """The grid in the usual form, if its first two columns name each route once."""
    if (usual := _from_routes(grid, notes)) is not grid or grid.separator:
        return usual
    if any(len(row) > _MOST_COLUMNS for row in grid.rows):
        return grid
    # In plain text, the names of both places were taken for one label.
    rows = tuple(Row(row.line, tuple(tokens(" ".join(row.cells)))) for row in grid.rows)
    parted = replace(grid, rows=rows)
    return grid if (usual := _from_routes(parted, notes)) is parted else usual


def _from_routes(grid: Grid, notes: list[str]) -> Grid:
    rows = [row for row in grid.rows if len(row) >= _ROUTE_CELLS and not words.is_remark(row[0])]
    header = rows.pop(0) if rows and not any(map(words.is_number, rows[0].cells)) else Row(0, ())
    header, *rows = _places_first(header, rows)
    routes = {(row[0], row[1]): row for row in rows}
    sources, destinations = (list(dict.fromkeys(row[j] for row in rows)) for j in (0, 1))
    m, n = len(sources), len(destinations)
    if len(routes) != len(rows) or not 1 < min(m, n) <= max(m, n) < len(rows):
        return grid
    named = all(words.is_word(name) or name.isalpha() for name in sources + destinations)
    numbered = words.counts_up(sources) and words.counts_up(destinations)
    numbered = numbered or mentions("cost", header[2])
    if not named and not (numbered and len(rows) == m * n >= _NUMBERED_ROUTES):
        return grid
    if not (columns := _figure_columns(header, max(map(len, rows)))):
        return grid
    cost, *margins = columns
    short = (row for row in grid.rows if row.line > rows[0].line and len(row) < _ROUTE_CELLS)
    if any(words.is_number(row[1]) for row in short):
        raise InputError(
            "this is a list of routes with other figures below it; "
            "give the amounts in columns headed 'supply' and 'demand'"
        )
    limits.enforce("the number of cells", m * n, limits.TABLE_CELLS)
    lines = {row[0]: row.line for row in reversed(rows)}
    costs = [
        Row(lines[s], tuple(routes[s, d][cost] if (s, d) in routes else "-" for d in destinations))
        for s in sources
    ]
    closed = f"; the {m * n - len(rows)} that it lacks are closed" if len(rows) < m * n else ""
    notes.append(f"the table is read as a list of routes{closed}")
    amounts = [_amounts(rows, side, j, grid.unit) for side, j in enumerate(margins)]
    return usual_grid(grid, Costs(costs, sources, destinations), *amounts)


def _figure_columns(header: Row, width: int) -> list[int]:
    """The column of the costs, and then any of supply and demand; none if this is no such list."""
    columns = range(2, width)
    supply = [j for j in columns if words.is_supply(header[j])]
    demand = [j for j in columns if words.is_demand(header[j])]
    others = [j for j in columns if j not in supply + demand]
    if len(others) == 1 and len(supply) == len(demand) <= 1:
        return others + supply + demand
    if supply or demand or any(mentions("cost", label) for label in header.cells[2:]):
        raise InputError(
            "this is a list of routes; after its source and destination, give each route one "
            "column of costs, and columns headed 'supply' and 'demand' or neither"
        )
    return []


def _places_first(header: Row, rows: Sequence[Row]) -> list[Row]:
    """The header and the rows, without a column that counts them, and with the costs last."""
    order = list(range(len(header)))
    may_count = len(order) == _ROUTE_CELLS + 1 and len(rows) >= _NUMBERED_ROUTES
    if may_count and words.counts_up([r[0] for r in rows]):
        order = order[1:]
    costs = [j for j in order if mentions("cost", header[j])]
    if len(order) != _ROUTE_CELLS or len(costs) != 1 or any(len(row) > len(header) for row in rows):
        return [header, *rows]
    order.sort(key=costs.count)
    return [Row(row.line, tuple(row[j] for j in order)) for row in (header, *rows)]


def _amounts(rows: Sequence[Row], side: int, column: int, unit: str) -> Amounts:
    """The amount of each place, which any of its routes may give."""
    found = dict.fromkeys((row[side] for row in rows), "")
    for row in rows:
        if row[column] and found[row[side]] not in ("", row[column]):
            raise InputError(
                f"{unit} {row.line}: {quoted(row[side])} has the amount {quoted(row[column])}, "
                f"but {quoted(found[row[side]])} on an earlier {unit}"
            )
        found[row[side]] = found[row[side]] or row[column]
    return Amounts(rows[0].line, tuple(found.values()))
