"""Tables whose costs are not printed one to a cell, brought into the usual shape."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.layouts.corners import joined_corners
from exactfuzzy.scan.paper.body import Body, Cell, body_of
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.problems.layouts.margins import is_amount

# The two places of a route stand among so many first columns, after its number or its name.
_PLACE_COLUMNS = 4
_SUMS = ("total", "summary")
_BRACKETED = re.compile(r"\(\d[\d.,; ]*\)")
_ROUTE = re.compile(r" ?(?:-+>|[-–—→]) ?| (?:to|ke|para) ")


def shapes_of(body: Body, style: NumberStyle) -> Iterator[Body]:
    """The ways to take a table. One that lists routes or corners is taken in no other."""
    grid = _from_routes(body.grid, style) or _from_labels(body.grid) or body.grid
    with suppress(InputError):
        grid = joined_corners(grid)
    if grid != body.grid and (reshaped := body_of(grid, style, body.caption)):
        yield replace(reshaped, grid=body.grid)
        return
    yield body
    for closed in (_closed_up(body.transposed).transposed, _closed_up(body)):
        # Only the corner may stay empty.
        if closed.size != body.size and sum(row.count(()) for row in closed.cells) < 2:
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
    if len(rows) < 4 or rows[-2][-1] or not any(mentions(c, labels[-2]) for c in _SUMS):
        return body
    kept = (*rows[:-2], rows[-1])
    return replace(body, cells=kept, row_labels=(*labels[:-2], labels[-1]), marked=frozenset())


def _with_demand_in_place(body: Body) -> Body | None:
    """A last row that was typed out of line, moved under the costs if it then balances."""
    *rows, last = body.cells
    demand = tuple(filter(None, last))
    if not last[-1] or len(demand) != len(last) - 1 or not all(row[-1] for row in rows):
        return None
    balanced = sum(cell[0].size for cell in demand) == sum(row[-1][0].size for row in rows)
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
    if len(rows) < 4 or len(set(map(len, rows))) > 1:
        return None
    head, (_, *below), *lines = rows
    named = [found for line in lines if (found := re.fullmatch(r"(.*\w) ?(\(.*\))", line[0]))]
    amounts = [*below, *(found[2] for found in named)]
    if len(named) < len(lines) or not all(map(_BRACKETED.fullmatch, amounts)):
        return None
    costs = ((found[1], *line[1:], found[2]) for found, line in zip(named, lines, strict=True))
    laid = ((*head, ""), *costs, ("Demand", *below, ""))
    return Grid(tuple(Row(grid.lines[0], cells) for cells in laid))


def _from_routes(grid: Grid, style: NumberStyle) -> Grid | None:
    """The costs of a table that has a row for every route. A plan lists only some routes."""
    header, *rows = _with_places_apart(grid.rows)
    if len(rows) < 4 or (column := _cost_column(header)) is None:
        return None
    rows = [row for row in rows if style.in_cell(row[column]) and not _is_total(row)]
    # A column of amounts repeats with its places, and could be taken for their names.
    first = range(min(column, _PLACE_COLUMNS))
    amounts = [
        j
        for j in first
        if is_amount(header[j]) and all(words.is_number(r[j]) for r in rows if r[j])
    ]
    for sides in combinations((j for j in reversed(first) if j not in amounts), 2):
        ends, starts = (_filled_down([row[j] for row in rows]) for j in sides)
        sources, destinations = dict.fromkeys(starts), dict.fromkeys(ends)
        costs = {(a, b): row[column] for a, b, row in zip(starts, ends, rows, strict=True)}
        whole = len(costs) == len(rows) == len(sources) * len(destinations)
        if whole and min(len(sources), len(destinations)) > 1 and all([*sources, *destinations]):
            lines = [(a, *(costs[a, b] for b in destinations)) for a in sources]
            head = (header[column], *destinations)
            supply = _amounts(header, rows, starts, words.is_supply)
            demand = _amounts(header, rows, ends, words.is_demand)
            if supply and demand:
                held = zip((head, *lines), supply, strict=True)
                head, *lines = *((*line, amount) for line, amount in held), demand
            return Grid(tuple(Row(header.line, cells) for cells in (head, *lines)))
    return None


def _amounts(
    header: Row, rows: Sequence[Row], places: Sequence[str], names: Callable[[str], bool]
) -> tuple[str, ...]:
    """The label and the figures of a column that gives each place one amount, once or again."""
    for j in (j for j, label in enumerate(header.cells) if names(label)):
        given = {(place, row[j]): row[j] for place, row in zip(places, rows, strict=True) if row[j]}
        if [place for place, _ in given] == list(dict.fromkeys(places)):
            return header[j], *given.values()
    return ()


def _with_places_apart(rows: Sequence[Row]) -> Sequence[Row]:
    """With a column for each end, where one cell names a route as "S1 - D1"."""
    for j in range(2):
        ends = [_ROUTE.split(row[j]) for row in rows[1:]]
        if all(len(pair) == 2 for pair in ends):
            parted = zip(rows, [["", ""], *ends], strict=True)
            return [Row(row.line, (*pair, *row.cells[j + 1 :])) for row, pair in parted]
    return rows


def _cost_column(header: Row) -> int | None:
    """The one column of unit costs. Distances or times are costs only if it has no money."""
    for concept in ("money", "cost", "profit"):
        named = [
            j
            for j, label in enumerate(header.cells)
            if j > 1 and mentions(concept, label) and not mentions("total", label)
        ]
        if len(named) > 1:
            named = [j for j in named if re.search(r"(?i)/|\bp[eo]r\b|unit|единиц", header[j])]
            return named[0] if len(named) == 1 else None
        if named:
            return named[0]
    return None


def _is_total(row: Row) -> bool:
    return any(mentions("total", cell) for cell in row.cells if words.is_word(cell))


def _filled_down(cells: Sequence[str]) -> list[str]:
    """A merged cell gives its text once, at the top or in the middle of equal runs of rows."""
    filled = list(filter(None, cells))
    if not filled or len(cells) % len(filled):
        return list(cells)
    span = len(cells) // len(filled)
    return [max(cells[n - n % span :][:span]) for n in range(len(cells))]
