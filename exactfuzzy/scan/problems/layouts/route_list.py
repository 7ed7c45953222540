"""A table that has a row for each route, brought into the usual shape."""

import re
from collections.abc import Callable, Sequence
from itertools import combinations

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.problems.labels import names_amount
from exactfuzzy.scan.problems.table import FEWEST_LINES

# The two places of a route stand among so many first columns, after its number or its name.
_PLACE_COLUMNS = 4
_ROUTE = re.compile(r" ?(?:-+>|[-–—→]) ?| (?:to|ke|para) ")


def costs_of_routes(grid: Grid, style: NumberStyle) -> Grid | None:
    """The costs of a table that has a row for every route. A plan lists only some routes."""
    header, *rows = _with_places_apart(grid.rows)
    if len(rows) < FEWEST_LINES**2 or (column := _cost_column(header)) is None:
        return None
    rows = [row for row in rows if style.in_cell(row[column]) and not _is_total(row)]
    # A column of amounts repeats with its places, and could be taken for their names.
    first = range(min(column, _PLACE_COLUMNS))
    amounts = [
        j
        for j in first
        if names_amount(header[j]) and all(words.is_number(r[j]) for r in rows if r[j])
    ]
    for sides in combinations((j for j in reversed(first) if j not in amounts), 2):
        ends, starts = (_filled_down([row[j] for row in rows]) for j in sides)
        sources, destinations = dict.fromkeys(starts), dict.fromkeys(ends)
        costs = {(a, b): row[column] for a, b, row in zip(starts, ends, rows, strict=True)}
        is_named = all([*sources, *destinations])
        whole = len(costs) == len(rows) == len(sources) * len(destinations)
        if whole and min(len(sources), len(destinations)) >= FEWEST_LINES and is_named:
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
    # A column of numbers may come first.
    for j in (0, 1):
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
