"""The row minima method."""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import ROW
from exactfuzzy.transport.rules.lines import fill_in_order
from exactfuzzy.transport.tableau.tableau import Tableau

READING = "A dummy line competes like any other, at no cost; a tie between cells is free."


def row_minima(tableau: Tableau) -> None:
    """Always fill the cheapest cell of the first row that remains."""
    fill_in_order(tableau, ROW)


METHOD = TableMethod("row-minima", "Row minima method", row_minima, place=12, reading=READING)
