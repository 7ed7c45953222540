"""Vogel's approximation method."""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.rules.lines import cheapest_of_lines
from exactfuzzy.transport.rules.penalties import PENALTIES, cheapest_routes, greatest_penalty_lines
from exactfuzzy.transport.tableau.notes import show_tableau, shows_choice
from exactfuzzy.transport.tableau.tableau import Tableau

READING = (
    "A dummy line competes like any other; a row and a column that are used up together are both "
    "struck out; a line with one open route left among closed ones goes first."
)


def vogel(tableau: Tableau) -> None:
    """Fill the cheapest cell of the line that would lose most by taking its second cheapest."""
    costs = tableau.entries()
    tableau.may_strike_one = True
    for lines in cheapest_of_lines(tableau, costs.__getitem__):
        candidates, penalties = greatest_penalty_lines(tableau, costs, lines)
        route = tableau.choose(cheapest_routes(costs, lines, candidates))
        if shows_choice(tableau):
            show_tableau(
                tableau, "Penalties", margin=("penalty", "penalty", penalties), chosen=[route]
            )
        tableau.allocate(route)
        tableau.checkpoint()


METHOD = TableMethod(
    "vogel",
    "Vogel's approximation method",
    vogel,
    place=3,
    is_textbook=True,
    figures=PENALTIES,
    reading=READING,
)
