"""The zero termination method, as in Section 4.1 of Solaiappan and Jeyaraman (2014).

The paper uses it for an initial plan, and goes on with MODI.
"""

from fractions import Fraction

from exactfuzzy.derivation import Math, Name, joined
from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.rules.reduction import REDUCED, reduce_table, renewed_zeros
from exactfuzzy.transport.tableau.entries import Entries, entry_rank
from exactfuzzy.transport.tableau.notes import note_table, say, show_tableau, shows_choice
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import tied

READING = (
    "A zero's neighbours are the up to four cells beside it in the trimmed table, and T is the "
    "mean rank of those that are not zero, or 0 if there are none."
)


def zero_termination(tableau: Tableau) -> None:
    """Fill the zero whose neighbours are dearest."""
    entries = tableau.entries()
    tableau.may_strike_one = True
    if not tableau.done:
        reduce_table(tableau, entries, "Step 2")
    while not tableau.done:
        zeros = renewed_zeros(tableau, entries, "Step 5")
        termination = {zero: _termination_cost(tableau, entries, zero) for zero in zeros}
        note_table(tableau, "termination", termination)
        route = tableau.least(tied(zeros, termination.__getitem__, max), key=tableau.cost)
        _record(tableau, entries, termination, route)
        tableau.allocate(route)
        tableau.checkpoint(entries=entries)


def _termination_cost(tableau: Tableau, entries: Entries, zero: Route) -> Fraction:
    """Step 3."""
    i, j = zero
    rows, columns = _around(tableau, tableau.rows, i), _around(tableau, tableau.columns, j)
    cells = [(k, j) for k in rows] + [(i, k) for k in columns]
    if tableau.ties.otherwise("diagonal neighbours count"):
        cells += [(row, column) for row in rows for column in columns]
    ranks = [entry_rank(entries[cell]) for cell in cells if cell in entries and entries[cell] != 0]
    return sum(ranks) / Fraction(len(ranks) or 1)


def _around(tableau: Tableau, lines: list[int], index: int) -> list[int]:
    place = lines.index(index)
    beside = lines[max(place - 1, 0) : place] + lines[place + 1 : place + 2]
    touching = [line for line in beside if abs(line - index) == 1]
    if touching != beside and tableau.ties.otherwise("a struck line parts neighbours"):
        return touching
    return beside


def _record(
    tableau: Tableau, entries: Entries, termination: dict[Route, Fraction], route: Route
) -> None:
    if shows_choice(tableau):
        costs = [Math(Name("T", f"{i + 1},{j + 1}"), "=", t) for (i, j), t in termination.items()]
        say(tableau, "Step 3: the zeros have the termination costs ", joined(",", costs), ".")
        show_tableau(
            tableau, "Step 4: the zero of greatest termination cost", entries, chosen=[route]
        )


METHOD = TableMethod(
    "zero-termination",
    "Zero termination method",
    zero_termination,
    place=8,
    figures=(*REDUCED, "termination"),
    reading=READING,
)
