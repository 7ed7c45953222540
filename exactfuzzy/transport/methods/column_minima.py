"""The column minima method."""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import COLUMN
from exactfuzzy.transport.rules.lines import fill_in_order
from exactfuzzy.transport.tableau.tableau import Tableau

READING = "A dummy line competes like any other, at no cost; a tie between cells is free."


def column_minima(tableau: Tableau) -> None:
    """Always fill the cheapest cell of the first column that remains."""
    fill_in_order(tableau, COLUMN)


METHOD = TableMethod(
    "column-minima", "Column minima method", column_minima, place=13, reading=READING
)
