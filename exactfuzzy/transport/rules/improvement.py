"""Improving a plan loop by loop, as MODI and the stepping stone method both do."""

from collections.abc import Callable

from exactfuzzy.transport.graph import Forest, find_loop
from exactfuzzy.transport.optimum.network import Shortfall, optimize
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.rules.rounds import rounds, use_ranks_unless_linear
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.notes import say, show_tableau
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau
from exactfuzzy.transport.tableau.ties import tied


def improve(
    tableau: Tableau,
    start: Procedure | None,
    evaluate: Callable[[Tableau, Entries], Entries],
    vogel: Procedure,
) -> None:
    """Go on until `evaluate` gives no empty cell a negative net evaluation.

    Without a `start`, the first plan is that of `vogel`.
    """
    routes = tableau.routes()
    _first_plan(tableau, start, vogel)
    use_ranks_unless_linear(tableau)
    costs = tableau.entries(routes)
    _make_basic(tableau, costs)
    seen: set[frozenset[Route]] = set()
    bland = False
    for turn in rounds(tableau, "Step 5"):
        if (basis := frozenset(tableau.plan)) in seen:
            if bland:
                raise Stuck("Step 5", "under this ranking the plans go round in a circle")
            bland, seen = True, set()
        seen.add(basis)
        tableau.checkpoint(("improving", turn, bland))
        net = evaluate(tableau, costs)
        negative = [route for route in net if net[route] < 0]
        entering = negative[:1] if bland else tied(negative, net.__getitem__, min)
        if not entering:
            say(tableau, "No net evaluation ranks below 0, so the method stops.")
            return
        loop = find_loop(len(tableau.supply), basis, tableau.choose(entering))
        _move_round(tableau, loop, bland)
        tableau.tick(len(seen))


def _first_plan(tableau: Tableau, start: Procedure | None, vogel: Procedure) -> None:
    """The start's working goes into a section of its own, and its figures are not the method's."""
    steps, watch = tableau.steps, tableau.watch
    tableau.steps, tableau.watch = steps and steps.section("The first plan"), None
    try:
        if start is None:
            _any_plan(tableau, vogel)
        else:
            tableau.complete(start)
        show_tableau(tableau, "The first plan")
    finally:
        tableau.steps, tableau.watch = steps and steps.section("Improving the plan"), watch


def _any_plan(tableau: Tableau, vogel: Procedure) -> None:
    """Vogel's plan, or if closed routes stop that, one that is merely feasible."""
    ranked = tableau.ranked
    say(tableau, "The first plan is that of Vogel's method.")
    try:
        tableau.complete(vogel)
    except Stuck as stuck:
        free = [[None if cost is None else 0 for cost in row] for row in ranked.grid.rows()]
        found = optimize(free, ranked.supply, ranked.demand)
        if isinstance(found, Shortfall):
            raise
        say(tableau, f"It is stuck ({stuck}), so any feasible plan will have to do.")
        tableau.adopt(found.flows)


def _make_basic(tableau: Tableau, costs: Entries) -> None:
    """Break the plan's loops, and join its parts with cells that carry nothing."""
    m, n = len(tableau.supply), len(tableau.demand)
    basis: list[Route] = []
    forest = Forest(m, n)
    for route in list(tableau.plan):
        basis.append(route)
        if not forest.join(route):
            loop = find_loop(m, basis[:-1], route)
            if sum(map(tableau.cost, loop[::2])) > sum(map(tableau.cost, loop[1::2])):
                loop = [*loop[1:], loop[0]]
            say(tableau, "The plan has a loop, so it is not basic.")
            basis.remove(_move_round(tableau, loop, bland=False))
    tableau.checkpoint("basic")
    while joining := [route for route in costs if not forest.connects(route)]:
        route = tableau.least(joining, key=costs.__getitem__)
        forest.join(route)
        tableau.plan[route] = 0
        say(tableau, f"The plan is degenerate: {tableau.route_name(route)} is occupied with 0.")
        tableau.checkpoint("joining")


def _move_round(tableau: Tableau, loop: list[Route], bland: bool) -> Route:
    """Step 4: move the least amount of the losing cells round a loop. Gives the cell emptied."""
    tableau.plan.setdefault(loop[0], 0)
    least = tied(sorted(loop[1::2]), tableau.plan.__getitem__, min)
    leaving = least[0] if bland else tableau.choose(least)
    if tableau.steps is not None:
        marks = {route: "+-"[place % 2] for place, route in enumerate(loop)}
        caption = f"Step 4: the loop from {tableau.route_name(loop[0])}"
        show_tableau(tableau, caption, marks=marks, chosen=loop[:1])
        ending = f" round the loop, which empties {tableau.route_name(leaving)}."
        say(tableau, "Move ", tableau.amount(leaving), ending)
    tableau.shift(loop, leaving)
    return leaving
