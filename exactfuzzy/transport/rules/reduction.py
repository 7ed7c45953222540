"""Subtracting each line's least entry, to make fuzzy zeros: entries of rank 0."""

from collections import Counter
from collections.abc import Callable

from exactfuzzy.derivation import Detail
from exactfuzzy.transport.routes import COLUMN, ROW, Exact, Route
from exactfuzzy.transport.rules.lines import open_lines
from exactfuzzy.transport.tableau.entries import Entries, entry_rank
from exactfuzzy.transport.tableau.notes import note_table, show_tableau, shows_choice
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.tableau import Tableau
from exactfuzzy.transport.tableau.ties import tied

# Of the zeros that tie, it gives those among which the choice is free.
_TieRule = Callable[[Tableau, Entries, list[Route]], list[Route]]

REDUCED = ("row-reduced", "column-reduced", "reduced")
NO_ZERO = "there is no zero, as an entry less itself does not rank 0; try componentwise subtraction"


def reduce_lines(
    tableau: Tableau,
    entries: Entries,
    axis: int,
    step: str,
    *,
    skip: int | None = None,
    last: bool = False,
) -> None:
    """Reduce each row, or each column, but the one to `skip`. The `last` pass ends a reduction."""
    least = {}
    for line, routes in open_lines(tableau, step).items():
        if line[0] == axis and line[1] != skip:
            [least[line]] = tableau.smallest(map(entries.__getitem__, routes))
            for route in routes:
                entries[route] -= least[line]
    note_table(tableau, REDUCED[axis], entries)
    if last:
        note_table(tableau, "reduced", entries)
    caption = f"{step}: each {('row', 'column')[axis]} less its least entry"
    again = tableau.plan and not last
    show_tableau(tableau, caption, entries, detail=Detail.FULL if again else Detail.MAIN)


def reduce_table(tableau: Tableau, entries: Entries, step: str) -> None:
    """Reduce the rows, and then the columns."""
    reduce_lines(tableau, entries, ROW, step)
    reduce_lines(tableau, entries, COLUMN, step, last=True)


def zeros(tableau: Tableau, entries: Entries) -> list[Route]:
    """The open routes whose entry ranks 0."""
    return [route for route in tableau.routes() if entries[route] == 0]


def renewed_zeros(tableau: Tableau, entries: Entries, step: str) -> list[Route]:
    """The zeros, after another reduction if some line has none."""
    found = zeros(tableau, entries)
    lines_with_zero = len({i for i, _ in found}) + len({j for _, j in found})
    if lines_with_zero < len(tableau.rows) + len(tableau.columns):
        reduce_table(tableau, entries, step)
        found = zeros(tableau, entries)
    if not found:
        raise Stuck(step, NO_ZERO)
    return found


def line_sum(tableau: Tableau, entries: Entries, zero: Route) -> Exact:
    """The sum of the ranks in a zero's row and column."""
    routes = tableau.row(zero[0]) + tableau.column(zero[1])
    total: Exact = sum(entry_rank(entries[other]) for other in routes)
    return total


def choose_zero(
    tableau: Tableau, entries: Entries, found: list[Route], step: str, tie_rule: _TieRule
) -> Route:
    """The zero that has the fewest others in its row and its column."""
    in_row, in_column = Counter(i for i, _ in found), Counter(j for _, j in found)
    counts = {(i, j): in_row[i] + in_column[j] - 2 for i, j in found}
    note_table(tableau, "zero-counts", counts)
    chosen = tableau.choose(tie_rule(tableau, entries, tied(found, counts.__getitem__, min)))
    if shows_choice(tableau):
        caption = f"{step}: each zero, marked with the number of others in its row and column"
        marks = {zero: str(count) for zero, count in counts.items()}
        show_tableau(tableau, caption, entries, marks=marks, chosen=[chosen])
    return chosen
