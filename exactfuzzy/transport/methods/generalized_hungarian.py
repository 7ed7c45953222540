"""The generalized fuzzy Hungarian method, as in Section 6 of Roseline and Amirtharaj (2014).

The paper offers it for an initial plan, to be followed by MODI. The dummy line of Step 2 is the
tableau's own.
"""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import Exact, Route
from exactfuzzy.transport.rules.reduction import REDUCED, reduce_table, zeros
from exactfuzzy.transport.rules.zero_cover import adjust_until, greatest_flow
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.notes import say, show_tableau
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import Abandoned

READING = (
    "Step 5 allows equality; in Step 6 a line counts for its supply or demand; Step 7 sends as "
    "much as the zeros can carry in all; Step 8 returns to Step 3 when no zero is left."
)


def generalized_hungarian(tableau: Tableau) -> None:
    """Make zeros until each line could be served through its own, then allocate on zeros."""
    _level_heights(tableau)
    entries = tableau.entries()
    while not tableau.done:
        reduce_table(tableau, entries, "Steps 3 and 4")
        adjust_until(lambda: _zeros_suffice(tableau, entries), tableau, entries, "Step 6")
        say(tableau, "Step 5: the zeros of every line lead to enough supply or demand.")
        while routes := zeros(tableau, entries):
            tableau.allocate(_next_zero(tableau, routes))
            tableau.checkpoint("allocating", entries)
        show_tableau(tableau, "Step 7: allocations on zeros", entries)


def _level_heights(tableau: Tableau) -> None:
    """Step 1."""
    if fuzzy_amounts := tableau.fuzzy_amounts:
        heights = {amount.height for amount in fuzzy_amounts.supply + fuzzy_amounts.demand}
        if len(heights) > 1:
            fuzzy_amounts.lower_to(least := min(heights))
            say(tableau, "Step 1: supplies and demands all take their least height, ", least, ".")


def _zeros_suffice(tableau: Tableau, entries: Entries) -> bool:
    """Step 5."""
    outlets: list[Exact] = [0] * len(tableau.supply)
    inlets: list[Exact] = [0] * len(tableau.demand)
    for i, j in zeros(tableau, entries):
        outlets[i] += tableau.demand[j]
        inlets[j] += tableau.supply[i]
    needs = zip(tableau.supply + tableau.demand, outlets + inlets, strict=True)
    return all(need <= room for need, room in needs)


def _next_zero(tableau: Tableau, routes: list[Route]) -> Route:
    """Step 7: a zero that can be filled without lessening what the zeros carry in all."""
    supply, demand = list(tableau.supply), list(tableau.demand)
    flows = greatest_flow(supply, demand, routes)
    sure = [(i, j) for i, j in routes if flows.get((i, j)) == min(supply[i], demand[j])]
    i, j = route = tableau.choose(dict.fromkeys(sure + routes))
    if route not in sure:
        amount = min(supply[i], demand[j])
        supply[i] -= amount
        demand[j] -= amount
        rest = [(row, column) for row, column in routes if supply[row] and demand[column]]
        loses = amount + sum(greatest_flow(supply, demand, rest).values()) < sum(flows.values())
        # On the other reading of the step, any zero may be next.
        if loses and not tableau.ties.readings:
            raise Abandoned
    return route


METHOD = TableMethod(
    "generalized-hungarian",
    "Generalized fuzzy Hungarian method",
    generalized_hungarian,
    place=7,
    figures=(*REDUCED, "adjusted"),
    reading=READING,
)
