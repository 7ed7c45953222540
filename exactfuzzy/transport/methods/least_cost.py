"""The least cost, or matrix minima, method."""

from typing import cast

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.rules.lines import cheapest_of_lines, routes_of
from exactfuzzy.transport.tableau.tableau import Tableau

READING = "A dummy line competes like any other, at no cost."


def least_cost(tableau: Tableau) -> None:
    """Always fill the cheapest cell that remains."""
    prices = cast("list[list[int]]", tableau.prices)  # Open routes all have a price.

    def price(route: Route) -> int:
        return prices[route[0]][route[1]]

    for lines in cheapest_of_lines(tableau, price):
        tableau.allocate(tableau.least(routes_of(lines), key=price))
        tableau.checkpoint()


METHOD = TableMethod(
    "least-cost", "Least cost method", least_cost, place=2, is_textbook=True, reading=READING
)
