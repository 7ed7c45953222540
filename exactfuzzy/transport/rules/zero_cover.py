"""The Hungarian step: cover the zeros with lines, and make a new zero among what is uncovered."""

from collections.abc import Callable, Sequence

from exactfuzzy.transport.graph import graph, reach
from exactfuzzy.transport.optimum.simplex import Simplex
from exactfuzzy.transport.routes import COLUMN, ROW, Exact, Line, Route
from exactfuzzy.transport.rules.reduction import NO_ZERO, zeros
from exactfuzzy.transport.rules.rounds import rounds
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.notes import note_table, say, show_tableau
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Tableau


def _greatest_flow_basis(
    supply: Sequence[Exact], demand: Sequence[Exact], routes: list[Route]
) -> Simplex:
    arcs = [(0, i, j) for i, j in routes]
    simplex = Simplex(supply, demand, 0, arcs)
    simplex.improve(arcs)
    return simplex


def greatest_flow(
    supply: Sequence[Exact], demand: Sequence[Exact], routes: list[Route]
) -> dict[Route, Exact]:
    """As much as can be shipped along these routes."""
    return _greatest_flow_basis(supply, demand, routes).flows()


def least_cover(tableau: Tableau, routes: list[Route], weighted: bool) -> set[Line]:
    """Lines that cover the routes, with the least total of supply and demand, or else the fewest.

    Such a cover is a minimum cut. The lines that a greatest flow leaves unserved settle most of
    it; the side on which each other line falls is a free choice.
    """
    m = len(tableau.supply)
    weights = [
        [x if weighted else int(x > 0) for x in xs] for xs in (tableau.supply, tableau.demand)
    ]
    simplex = _greatest_flow_basis(weights[ROW], weights[COLUMN], routes)
    flows, unserved = simplex.flows(), simplex.unserved()
    onward, backward = graph(m, routes, flows), graph(m, flows, routes)
    near = set(reach(onward, [node for node in unserved if node < m]))
    far = set(reach(backward, [node for node in unserved if node >= m]))
    for node in [*tableau.rows, *(m + j for j in tableau.columns)]:
        if node not in near and node not in far:
            side, arcs = tableau.choose([(far, backward), (near, onward)])
            side.update(reach(arcs, [node]))
    rows = {(ROW, i) for i in tableau.rows if i in far}
    return rows | {(COLUMN, j) for j in tableau.columns if m + j in near}


def adjust_until(enough: Callable[[], bool], tableau: Tableau, entries: Entries, step: str) -> None:
    """Repeat the step until the zeros are `enough`."""
    if enough():
        return
    assignment = tableau.ranked.problem.is_assignment
    weighted = assignment or not tableau.ties.otherwise("each covering line counts once")
    for done, turn in enumerate(rounds(tableau, step, certain=weighted), 1):
        tableau.checkpoint(("covering", turn), entries)
        _adjust(tableau, entries, least_cover(tableau, zeros(tableau, entries), weighted), step)
        tableau.tick(done)
        if enough():
            break
    show_tableau(tableau, f"{step}: the adjusted table", entries)


def _adjust(tableau: Tableau, entries: Entries, cover: set[Line], step: str) -> None:
    by_lines: list[list[Route]] = [[], [], []]
    for i, j in tableau.routes():
        by_lines[((ROW, i) in cover) + ((COLUMN, j) in cover)].append((i, j))
    uncovered, _, crossings = by_lines
    if not uncovered:
        raise Stuck(step, "the lines cover every open route, so no entry is left to subtract")
    show_tableau(tableau, f"{step}: lines that cover the zeros", entries, struck=cover)
    [least] = tableau.smallest(map(entries.__getitem__, uncovered))
    if least - least != 0:
        raise Stuck(step, NO_ZERO)
    say(tableau, "Take ", least, " from each uncovered entry, and add it where two lines cross.")
    for route in uncovered:
        entries[route] -= least
    for route in crossings:
        entries[route] += least
    note_table(tableau, "adjusted", entries)
