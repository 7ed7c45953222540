"""The Hungarian method for assignment problems."""

from exactfuzzy.transport.graph import graph, reach
from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.rules.reduction import REDUCED, reduce_table, zeros
from exactfuzzy.transport.rules.rounds import use_ranks_unless_linear
from exactfuzzy.transport.rules.zero_cover import adjust_until, greatest_flow
from exactfuzzy.transport.tableau.notes import note, show_tableau
from exactfuzzy.transport.tableau.tableau import Tableau

READING = "One dummy line stands for all that a rectangular table lacks, and counts for as many."


def hungarian(tableau: Tableau) -> None:
    """Make zeros until a complete assignment lies on them."""
    use_ranks_unless_linear(tableau)
    entries = tableau.entries()
    reduce_table(tableau, entries, "Reduction")

    def assignable() -> bool:
        flows = greatest_flow(tableau.supply, tableau.demand, zeros(tableau, entries))
        return sum(flows.values()) == sum(tableau.supply)

    adjust_until(assignable, tableau, entries, "Covering")
    while not tableau.done:
        tableau.allocate(tableau.choose(_usable(tableau, zeros(tableau, entries))))
        tableau.checkpoint("assigning", entries)
    note(tableau, "assignment", tuple(r for r in sorted(tableau.plan) if not tableau.is_dummy(r)))
    show_tableau(tableau, "A complete assignment on zeros", entries, chosen=tableau.plan)


def _usable(tableau: Tableau, routes: list[Route]) -> list[Route]:
    """The zeros of the first open row that leave a complete assignment for the other rows."""
    m, row = len(tableau.supply), tableau.rows[0]
    flows = greatest_flow(tableau.supply, tableau.demand, routes)
    leads_back = reach(graph(m, flows, routes), [row])
    return [(i, j) for i, j in routes if i == row and m + j in leads_back]


METHOD = TableMethod(
    "hungarian",
    "Hungarian method",
    hungarian,
    place=6,
    is_textbook=True,
    optimal="always",
    meant_for="assignments",
    instead="generalized-hungarian",
    figures=(*REDUCED, "adjusted", "assignment"),
    reading=READING,
)
