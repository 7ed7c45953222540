"""Penalties: what a line would lose by not taking its cheapest route."""

from collections import Counter

from exactfuzzy.transport.routes import Line, Route
from exactfuzzy.transport.rules.lines import Lines
from exactfuzzy.transport.tableau.entries import Entries, Entry
from exactfuzzy.transport.tableau.notes import note_lines
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import tied

PENALTIES = ("row-penalties", "column-penalties")


def penalties_of(
    tableau: Tableau, costs: Entries, lines: Lines, place: int = 2
) -> dict[Line, Entry]:
    """Each line's second least cost, or the one in another place, less its least."""
    penalties = {}
    for line, routes in lines.items():
        if len(routes) >= place:
            cheapest = tableau.smallest(map(costs.__getitem__, routes), place)
            penalties[line] = cheapest[-1] - cheapest[0]
    return penalties


def greatest_penalty_lines(
    tableau: Tableau, costs: Entries, lines: Lines
) -> tuple[list[Line], dict[Line, Entry]]:
    """The lines of greatest penalty, and all the penalties.

    A line whose other routes are closed has no second cost to fall back on, and comes first.
    """
    penalties = penalties_of(tableau, costs, lines)
    note_lines(tableau, PENALTIES, penalties)
    count = Counter(axis for axis, _ in lines)
    single_route = [line for line in lines if line not in penalties and count[1 - line[0]] > 1]
    return single_route or tied(penalties, penalties.__getitem__, max) or list(lines), penalties


def cheapest_routes(costs: Entries, lines: Lines, among: list[Line]) -> list[Route]:
    """The cheapest routes of each of these lines, with the cheapest of all first."""
    routes = (route for line in among for route in tied(lines[line], costs.__getitem__, min))
    return sorted(dict.fromkeys(routes), key=costs.__getitem__)
