"""The stepping stone method, which prices each empty cell by walking round its loop."""

from exactfuzzy.derivation import Math, Term
from exactfuzzy.transport.graph import find_loop
from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.methods.vogel import vogel
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.rules.improvement import improve
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.notes import note_table, show_tableau
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau

READING = (
    "A net evaluation adds and subtracts the costs in the order of its loop; a degenerate plan is "
    "filled up with its cheapest independent cells; Bland's rule takes over if a basis recurs; "
    "where ranks do not add and subtract, the loops are priced on the ranks."
)


def stepping_stone(tableau: Tableau, start: Procedure | None = None) -> None:
    """Improve a plan, one loop at a time, until no loop lowers the cost."""
    improve(tableau, start, _net_evaluations, vogel)


def _net_evaluations(tableau: Tableau, costs: Entries) -> Entries:
    """What one unit sent round the loop of each empty cell would add to the cost."""
    basis = frozenset(tableau.plan)
    loops = {r: find_loop(len(tableau.supply), basis, r) for r in costs if r not in basis}
    net = {}
    for route, loop in loops.items():
        change = costs[route]
        for place, stone in enumerate(loop[1:], 1):
            change = change - costs[stone] if place % 2 else change + costs[stone]
        net[route] = change
    note_table(tableau, "net-evaluations", net)
    if tableau.steps is not None and loops:
        rows = [_path(tableau, loop) for loop in loops.values()]
        tableau.steps.table(["empty cell", "loop", "ranked costs"], rows, caption="Steps 1 and 2")
    show_tableau(tableau, "Step 3: the net evaluations of the empty cells", net)
    return net


def _path(tableau: Tableau, loop: list[Route]) -> list[Term]:
    terms: list[Term] = []
    for place, stone in enumerate(loop):
        cost = tableau.cost(stone) * (-1) ** place
        terms += ["-" if cost < 0 else "+", abs(cost)]
    stones = ", ".join(map(tableau.route_name, loop[1:]))
    return [tableau.route_name(loop[0]), stones, Math(*terms)]


METHOD = TableMethod(
    "stepping-stone",
    "Stepping stone method",
    stepping_stone,
    place=15,
    optimal="always",
    takes_start=True,
    any_optimum=True,
    figures=("net-evaluations",),
    reading=READING,
)
