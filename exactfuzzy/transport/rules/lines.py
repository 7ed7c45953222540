"""The rows and columns that a step looks at, each with its open routes."""

from collections.abc import Callable, Iterator
from typing import TypeAlias

from exactfuzzy.transport.routes import ROW, Line, Route
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import Ordered

Lines: TypeAlias = dict[Line, list[Route]]

# A penalty needs two routes, and a third in case one is a dummy that has to wait.
_CHEAP_ROUTES = 3


def no_route_left(tableau: Tableau, line: Line, step: str | None = None) -> Stuck:
    """The halt at a line that still has something to ship or to receive."""
    need = "supply" if line[0] == ROW else "demand"
    return Stuck(
        step or tableau.stage,
        f"{tableau.label(line)} has {need} left, but its remaining routes are all closed",
    )


def open_lines(tableau: Tableau, step: str | None = None) -> Lines:
    """The open routes of each open line."""
    return _with_routes(tableau, dict(tableau.lines()), step)


def _with_routes(tableau: Tableau, lines: Lines, step: str | None = None) -> Lines:
    for (axis, index), routes in lines.items():
        if not routes and (tableau.supply, tableau.demand)[axis][index]:
            raise no_route_left(tableau, (axis, index), step)
    return {line: routes for line, routes in lines.items() if routes}


def competing_lines(tableau: Tableau) -> Lines:
    """The open lines. Some textbooks keep the dummy line out until nothing else is left."""
    return _competing(tableau, open_lines(tableau))


def _competing(tableau: Tableau, lines: Lines) -> Lines:
    if tableau.dummy in lines and tableau.ties.otherwise("the dummy line is served last"):
        real = {line: [r for r in rs if not tableau.is_dummy(r)] for line, rs in lines.items()}
        return {line: routes for line, routes in real.items() if routes} or lines
    return lines


def cheapest_of_lines(tableau: Tableau, cost: Callable[[Route], Ordered]) -> Iterator[Lines]:
    """Until the tableau is done, the competing lines with only their cheapest routes.

    Each line is sorted once, so a step takes time for each line and not for each cell.
    """
    queues = {line: sorted(routes, key=cost) for line, routes in tableau.lines()}
    while not tableau.done:
        left = set(tableau.rows), set(tableau.columns)
        lines = {
            (axis, index): _cheapest_open(queue, cost, 1 - axis, left[1 - axis])
            for (axis, index), queue in queues.items()
            if index in left[axis]
        }
        yield _competing(tableau, _with_routes(tableau, lines))


def _cheapest_open(
    queue: list[Route], cost: Callable[[Route], Ordered], axis: int, left: set[int]
) -> list[Route]:
    """The first open routes of a queue, and all that tie with them. It drops those struck out."""
    end: list[Route] = []
    passed = 0
    for route in queue:
        if route[axis] in left:
            if len(end) >= _CHEAP_ROUTES and cost(route) != cost(end[-1]):
                break
            end.append(route)
        passed += 1
    queue[:passed] = end
    return end


def fill_in_order(tableau: Tableau, axis: int) -> None:
    """Fill the cheapest cell of the first row, or column, that remains, until all is shipped."""
    for lines in cheapest_of_lines(tableau, tableau.cost):
        first = next(routes for line, routes in lines.items() if line[0] == axis)
        tableau.allocate(tableau.least(first, key=tableau.cost))
        tableau.checkpoint()


def routes_of(lines: Lines) -> list[Route]:
    """Each route once, row by row."""
    return [route for (axis, _), routes in lines.items() if axis == ROW for route in routes]
