"""The northwest corner rule, which ignores the costs."""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import ROW
from exactfuzzy.transport.rules.lines import no_route_left
from exactfuzzy.transport.tableau.tableau import Tableau

READING = "A closed route is passed over for the next open one in its row."


def northwest(tableau: Tableau) -> None:
    """Always fill the top left cell of what remains."""
    while not tableau.done:
        top = tableau.rows[0]
        routes = tableau.row(top)
        if not routes:
            raise no_route_left(tableau, (ROW, top))
        tableau.allocate(routes[0])
        tableau.checkpoint()


METHOD = TableMethod(
    "northwest",
    "Northwest corner rule",
    northwest,
    place=1,
    is_textbook=True,
    reads_costs=False,
    reading=READING,
)
