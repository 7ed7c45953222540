"""The zero average method, as in Section III of Samuel and Raja (2017)."""

from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.routes import Route
from exactfuzzy.transport.rules.reduction import (
    REDUCED,
    choose_zero,
    line_sum,
    reduce_lines,
    reduce_table,
    renewed_zeros,
    zeros,
)
from exactfuzzy.transport.tableau.entries import Entries
from exactfuzzy.transport.tableau.notes import note_table, say, show_tableau
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import tied

READING = (
    "Step 4 turns one least positive entry into a zero, once; a last tie goes to the least sum of "
    "the ranks in the zero's row and column; the table is reduced again only if a line has no zero."
)


def zero_average(tableau: Tableau) -> None:
    """Fill the zero that has the fewest others in its row and its column."""
    if tableau.done:
        return
    entries = tableau.entries()
    tableau.may_strike_one = True
    if tableau.dummy:
        _reduce_unbalanced(tableau, entries, *tableau.dummy)
    else:
        reduce_table(tableau, entries, "Step 3")
    _add_zero(tableau, entries)
    while not tableau.done:
        # Step 7 comes only after an allocation, though Step 2 can leave a line without a zero.
        found = [] if tableau.plan else zeros(tableau, entries)
        found = found or renewed_zeros(tableau, entries, "Step 7")
        tableau.allocate(choose_zero(tableau, entries, found, "Step 5", _break_tie))
        tableau.checkpoint(entries=entries)


def _reduce_unbalanced(tableau: Tableau, entries: Entries, axis: int, dummy: int) -> None:
    """Step 2. Case 1 has a dummy row and starts with the rows; Case 2 is its mirror image."""
    step = f"Step 2, Case {axis + 1}"
    dummies = list(filter(tableau.is_dummy, entries))
    for route in dummies:
        del entries[route]
    reduce_lines(tableau, entries, axis, step, skip=dummy)
    largest = tableau.largest(entries.values() or [tableau.zero()])
    entries.update(dict.fromkeys(dummies, largest))
    say(tableau, f"{step}: the dummy line costs as much as the largest entry, ", largest, ".")
    reduce_lines(tableau, entries, 1 - axis, step, last=True)


def _add_zero(tableau: Tableau, entries: Entries) -> None:
    """Step 4. Where several entries are least, the text allows one of them, or all."""
    least = tied([r for r in tableau.routes() if entries[r] != 0], entries.__getitem__, min)
    options = [[route] for route in least] + [least] * (len(least) != 1)
    chosen = tableau.choose(options)
    for route in chosen:
        entries[route] -= entries[route]
    note_table(tableau, "adjusted", entries)
    show_tableau(
        tableau, "Step 4: the least entry that is not zero, less itself", entries, chosen=chosen
    )


def _break_tie(tableau: Tableau, entries: Entries, best: list[Route]) -> list[Route]:
    """The paper's remark on ties in Step 5."""
    best = tied(best, lambda route: tableau.supply[route[0]] + tableau.demand[route[1]], min)
    if len(best) > 1 and not tableau.ties.otherwise("the remark leaves a last tie free"):
        return tied(best, lambda route: line_sum(tableau, entries, route), min)
    return best


METHOD = TableMethod(
    "zero-average",
    "Zero average method",
    zero_average,
    place=9,
    figures=(*REDUCED, "adjusted", "zero-counts"),
    reading=READING,
)
