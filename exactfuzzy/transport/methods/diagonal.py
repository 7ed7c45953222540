"""The diagonal optimal algorithm of Purushothkumar, Anathanarayanan and Dhanasekar."""

from itertools import permutations

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import COLUMN, ROW, Line, Route
from exactfuzzy.transport.rules.lines import Lines, open_lines, routes_of
from exactfuzzy.transport.rules.penalties import (
    PENALTIES,
    cheapest_routes,
    greatest_penalty_lines,
    penalties_of,
)
from exactfuzzy.transport.rules.rounds import rounds
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.notes import note, note_table, say, show_tableau
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import tied

READING = (
    "Step (h) repeats all the steps on the lines that remain; a table that is not square gets as "
    "many assignments as it has room for; one exchange with a sum of zero may be made, or none."
)


def diagonal(tableau: Tableau) -> None:
    """Assign by penalties, improve by exchanges, fill the assigned cells, and start again."""
    costs = tableau.entries()
    while not tableau.done:
        assignment = _assign(tableau, costs)
        note(tableau, "initial-assignment", tuple(assignment))
        assignment = _improve(tableau, costs, assignment)
        note(tableau, "assignment", tuple(assignment))
        for route in assignment:
            tableau.allocate(route)
        tableau.checkpoint()
        if not tableau.done and tableau.ties.otherwise("the rest goes by least cost"):
            _finish_by_least_cost(tableau)


def _assign(tableau: Tableau, costs: Entries) -> list[Route]:
    """Steps (a) to (d)."""
    lines = open_lines(tableau, "Step (a)")
    assignment: list[Route] = []
    struck: list[Line] = []
    while lines:
        candidates, penalties = greatest_penalty_lines(tableau, costs, lines)
        if len(candidates) > 1 and not tableau.ties.otherwise("Step (d) is left out"):
            candidates = _by_third_least(tableau, costs, {line: lines[line] for line in candidates})
        i, j = route = tableau.choose(cheapest_routes(costs, lines, candidates))
        assignment = sorted([*assignment, route])
        if penalties:
            margin = "penalty", "penalty", penalties
            show_tableau(
                tableau,
                "Steps (a) to (d): penalties",
                margin=margin,
                chosen=assignment,
                struck=struck,
            )
        struck += [(ROW, i), (COLUMN, j)]
        lines = {
            line: kept
            for line, routes in lines.items()
            if (kept := [other for other in routes if other[0] != i and other[1] != j])
        }
        tableau.checkpoint(("assigning", *assignment))
    return assignment


def _by_third_least(tableau: Tableau, costs: Entries, lines: Lines) -> list[Line]:
    """Step (d). It cannot part lines if one of them has no third cost."""
    gaps = penalties_of(tableau, costs, lines, place=3)
    return tied(gaps, gaps.__getitem__, max) if len(gaps) == len(lines) else list(lines)


def _improve(tableau: Tableau, costs: Entries, assignment: list[Route]) -> list[Route]:
    """Steps (e) and (f), and the remark on sums of zero."""
    zero_exchange_left = True
    for turn in rounds(tableau, "Step (f)"):
        tableau.checkpoint(("exchanging", turn, zero_exchange_left, *assignment))
        sums = _diagonal_sums(tableau, costs, assignment)
        column_of = dict(assignment)
        # Both unassigned corners of a rectangle stand for the same exchange.
        corners = [(i, j) for i, j in sums if column_of[i] < j]
        corner: Route | None = None
        if negative := [route for route in corners if sums[route] < 0]:
            corner = tableau.least(negative, key=sums.__getitem__)
        elif zero_exchange_left:
            corner = tableau.choose([*(route for route in corners if sums[route] == 0), None])
            zero_exchange_left = False
        if corner is None:
            break
        i, j = corner
        other = next(row for row, column in assignment if column == j)
        column_of[i], column_of[other] = j, column_of[i]
        assignment = sorted(column_of.items())
        pair = " and ".join(tableau.route_name((k, column_of[k])) for k in (i, other))
        say(tableau, f"Step (f): the diagonal through {pair} sums to ", sums[corner], ": exchange.")
    if sums:
        say(tableau, "Step (f): no diagonal has a negative sum, so the assigned cells are filled.")
    return assignment


def _diagonal_sums(tableau: Tableau, costs: Entries, assignment: list[Route]) -> Entries:
    """For each unassigned cell, its reduced cost plus that of the corner opposite."""
    reduced = {
        route: costs[route] - costs[i, j] for i, j in assignment for route in tableau.column(j)
    }
    sums = {
        (i, column): reduced[i, column] + reduced[row, j]
        for (i, j), (row, column) in permutations(assignment, 2)
        if (i, column) in reduced and (row, j) in reduced
    }
    note_table(tableau, "reduced", reduced)
    note_table(tableau, "diagonal-sums", sums)
    if sums:
        show_tableau(
            tableau, "Step (e): each column less its assigned cost", reduced, chosen=assignment
        )
    return sums


def _finish_by_least_cost(tableau: Tableau) -> None:
    while not tableau.done:
        tableau.allocate(tableau.least(routes_of(open_lines(tableau, "Step (h)")), tableau.cost))
        tableau.checkpoint("finishing")


METHOD = TableMethod(
    "diagonal",
    "Diagonal optimal algorithm",
    diagonal,
    place=10,
    figures=(*PENALTIES, "initial-assignment", "reduced", "diagonal-sums", "assignment"),
    reading=READING,
)
