"""The ASM method, in the seven steps of Satheesh Kumar, Nandhini and Nanthini (2017).

The steps are taken at second hand, as deyanarajib/transportation-problem on GitHub quotes them.
"""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import COLUMN, ROW, Route
from exactfuzzy.transport.rules.reduction import (
    REDUCED,
    choose_zero,
    line_sum,
    reduce_lines,
    renewed_zeros,
)
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import tied

READING = (
    "A dummy line competes like any other, at no cost; Step 4 sums the reduced entries that "
    "remain, and a tie that it leaves is free."
)


def asm(tableau: Tableau) -> None:
    """Reduce the table, and fill the zero that has the fewest others in its row and its column."""
    if tableau.done:
        return
    entries = tableau.entries()
    tableau.may_strike_one = True
    # The revised method (2016) makes a dummy line dear, and so reduces across it first.
    first = ROW
    if tableau.dummy and tableau.ties.otherwise("the dummy line is dear, as in the revised method"):
        first = _make_dummy_dear(tableau, entries, tableau.dummy[0])
    reduce_lines(tableau, entries, first, "Step 2")
    reduce_lines(tableau, entries, 1 - first, "Step 2", last=True)
    while not tableau.done:
        found = renewed_zeros(tableau, entries, "Step 6")
        tableau.allocate(choose_zero(tableau, entries, found, "Steps 3 and 4", _break_tie))
        tableau.checkpoint(entries=entries)


def _make_dummy_dear(tableau: Tableau, entries: Entries, axis: int) -> int:
    """Any cost that no other exceeds will do. Gives the axis to reduce first."""
    dearest = tableau.largest(entries.values())
    entries.update(dict.fromkeys(filter(tableau.is_dummy, entries), dearest))
    return COLUMN if axis == ROW else ROW


def _break_tie(tableau: Tableau, entries: Entries, best: list[Route]) -> list[Route]:
    """Step 4."""
    if len(best) > 1 and not tableau.ties.otherwise("a tie in Step 4 is free"):
        return tied(best, lambda route: line_sum(tableau, entries, route), max)
    return best


METHOD = TableMethod(
    "asm", "ASM method", asm, place=14, figures=(*REDUCED, "zero-counts"), reading=READING
)
