"""Russell's approximation method."""

from exactfuzzy.derivation import Name
from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import COLUMN, ROW, Line
from exactfuzzy.transport.rules.lines import competing_lines, routes_of
from exactfuzzy.transport.tableau.entries import Entries, Entry
from exactfuzzy.transport.tableau.notes import note_lines, note_table, show_tableau, shows_choice
from exactfuzzy.transport.tableau.tableau import Tableau

READING = "The greatest costs are taken afresh at each step, over the open routes that remain."


def russell(tableau: Tableau) -> None:
    """Fill the cell that is cheapest against the dearest cells of its row and its column."""
    costs = tableau.entries()
    tableau.may_strike_one = True
    dearest: dict[Line, Entry] = {}
    differences: Entries = {}
    while not tableau.done:
        lines = competing_lines(tableau)
        former = dearest
        dearest = {
            line: tableau.largest(costs[route] for route in routes)
            for line, routes in lines.items()
        }
        # Fuzzy subtraction is slow, and a step changes the greatest cost of few lines.
        same = {line for line, entry in dearest.items() if entry is former.get(line)}
        differences = {
            (i, j): differences[i, j]
            if (ROW, i) in same and (COLUMN, j) in same and (i, j) in differences
            else costs[i, j] - (dearest[ROW, i] + dearest[COLUMN, j])
            for i, j in routes_of(lines)
        }
        note_lines(tableau, ("u", "v"), dearest)
        note_table(tableau, "differences", differences)
        route = tableau.least(differences, key=differences.__getitem__)
        if shows_choice(tableau):
            caption = "Each cost less the greatest costs, u and v, of its row and its column"
            margin = Name("u"), Name("v"), dearest
            show_tableau(tableau, caption, differences, margin=margin, chosen=[route])
        tableau.allocate(route)
        tableau.checkpoint()


METHOD = TableMethod(
    "russell",
    "Russell's approximation method",
    russell,
    place=4,
    figures=("u", "v", "differences"),
    reading=READING,
)
