"""The modified distribution method, fuzzy as in Section 4.2 of Solaiappan and Jeyaraman (2014)."""

from exactfuzzy.derivation import Name
from exactfuzzy.transport.graph import branches, graph
from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.methods.vogel import vogel
from exactfuzzy.transport.routes import COLUMN, ROW, Line
from exactfuzzy.transport.rules.improvement import improve
from exactfuzzy.transport.tableau.entries import Entries, Entry
from exactfuzzy.transport.tableau.notes import note_lines, note_table, show_tableau
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau
from exactfuzzy.transport.tableau.ties import tied

READING = (
    "The first potential is the crisp 0; a net evaluation is c - (u + v); a degenerate plan is "
    "filled up with its cheapest independent cells; Bland's rule takes over if a basis recurs; "
    "where ranks do not add and subtract, the potentials are those of the ranks."
)


def modi(tableau: Tableau, start: Procedure | None = None) -> None:
    """Improve a plan, one loop at a time, until no empty cell has a negative net evaluation."""
    improve(tableau, start, _net_evaluations, vogel)


def _net_evaluations(tableau: Tableau, costs: Entries) -> Entries:
    """Steps 1 to 3."""
    potentials = _potentials(tableau, costs)
    net = {
        (i, j): cost - (potentials[ROW, i] + potentials[COLUMN, j])
        for (i, j), cost in costs.items()
        if (i, j) not in tableau.plan
    }
    note_lines(tableau, ("u", "v"), potentials)
    note_table(tableau, "net-evaluations", net)
    caption = "Steps 1 to 3: potentials, and the net evaluations of the empty cells"
    show_tableau(tableau, caption, net, margin=(Name("u"), Name("v"), potentials))
    return net


def _potentials(tableau: Tableau, costs: Entries) -> dict[Line, Entry]:
    """Step 1. Closed routes may cut the table into parts, each with a 0 of its own."""
    m = len(tableau.supply)
    arcs = graph(m, tableau.plan, tableau.plan)
    found: dict[int, Entry] = {}
    while left := sorted(node for node in arcs if node not in found):
        busiest = tied(left, lambda node: len(arcs[node]), max)
        # On ranks alone, the place of the 0 changes no net evaluation.
        anchor = tableau.choose(busiest) if tableau.fuzzy_costs else busiest[0]
        found[anchor] = tableau.zero()
        for node, parent, route in branches(m, arcs, anchor):
            found[node] = costs[route] - found[parent]
    return {(ROW, k) if k < m else (COLUMN, k - m): value for k, value in found.items()}


METHOD = TableMethod(
    "modi",
    "Modified distribution method",
    modi,
    place=5,
    is_textbook=True,
    optimal="always",
    takes_start=True,
    any_optimum=True,
    figures=("u", "v", "net-evaluations"),
    reading=READING,
)
