"""How a method shows its work: as steps for a reader, and as named figures for an audit.

Every function here returns at once when nobody is looking.
"""

from collections.abc import Collection, Mapping

from exactfuzzy.derivation import Cell, Detail, Term
from exactfuzzy.transport.routes import COLUMN, ROW, Line, Route
from exactfuzzy.transport.tableau.entries import Entries, Entry, entry_value
from exactfuzzy.transport.tableau.tableau import Tableau

_Margin = tuple[Term, Term, Mapping[Line, Term | Entry]]


def say(tableau: Tableau, *parts: Term | Entry, detail: Detail = Detail.MAIN) -> None:
    """Add a paragraph; an entry among the parts is shown as its fuzzy value."""
    if tableau.steps is not None:
        tableau.steps.say(*map(entry_value, parts), detail=detail)


def note(tableau: Tableau, name: str, figure: object) -> None:
    """Hand an intermediate figure to whoever watches for it."""
    if tableau.watch:
        tableau.watch(name, figure)


def note_table(tableau: Tableau, name: str, entries: Mapping[Route, Entry]) -> None:
    """Note a figure for each route; None where there is none, or the line is struck out."""
    if tableau.watch:
        shown = entries if tableau.done else set(tableau.routes())
        m, n = len(tableau.supply), len(tableau.demand)
        rows = (
            tuple(entry_value(entries.get((i, j))) if (i, j) in shown else None for j in range(n))
            for i in range(m)
        )
        tableau.watch(name, tuple(rows))


def note_lines(tableau: Tableau, names: tuple[str, str], values: Mapping[Line, Entry]) -> None:
    """Note a figure for each row, and one for each column."""
    if tableau.watch:
        for axis, name in enumerate(names):
            tableau.watch(name, tuple(_along(tableau, axis, values)))


def _along(tableau: Tableau, axis: int, values: Mapping[Line, Term | Entry]) -> list[Term]:
    count = len((tableau.supply, tableau.demand)[axis])
    return [entry_value(values.get((axis, k))) for k in range(count)]


def shows_choice(tableau: Tableau) -> bool:
    """Whether steps are recorded, and a choice is left: in a last row or column there is none."""
    return tableau.steps is not None and len(tableau.rows) > 1 and len(tableau.columns) > 1


def show_tableau(
    tableau: Tableau,
    caption: str,
    entries: Entries | None = None,
    *,
    margin: _Margin | None = None,
    marks: Mapping[Route, str] | None = None,
    chosen: Collection[Route] = (),
    struck: Collection[Line] = (),
    detail: Detail = Detail.MAIN,
) -> None:
    """Add the tableau, with `entries` in place of the costs, and the amounts sent so far.

    `margin` holds the titles of one more column and one more row, and their values. Lines that
    are used up are struck out, as are those of `struck`.
    """
    if tableau.steps is None:
        return
    m, n = len(tableau.supply), len(tableau.demand)

    def cell(route: Route) -> Cell:
        amount = tableau.amount(route) if route in tableau.plan else None
        mark = marks.get(route, "") if marks else ""
        return Cell(_value(tableau, entries, route), amount, mark, route in chosen)

    margins = [] if tableau.ranked.problem.is_assignment else [_amounts(tableau)]
    margins += [margin] if margin else []
    beside = [_along(tableau, ROW, values) for _, _, values in margins]
    rows: list[list[Term | Cell]] = [
        [tableau.label((ROW, i)), *(cell((i, j)) for j in range(n)), *(c[i] for c in beside)]
        for i in range(m)
    ]
    for _, title, values in margins:
        rows.append([title, *_along(tableau, COLUMN, values), *[None] * len(margins)])
    gone = set(struck)
    if not tableau.done:
        gone |= {(ROW, i) for i in range(m) if i not in tableau.rows}
        gone |= {(COLUMN, j) for j in range(n) if j not in tableau.columns}
    tableau.steps.table(
        ["", *(tableau.label((COLUMN, j)) for j in range(n)), *(title for title, _, _ in margins)],
        rows,
        caption=caption,
        footer=len(margins),
        struck_rows=[k for axis, k in gone if axis == ROW],
        struck_columns=[k + 1 for axis, k in gone if axis == COLUMN],
        detail=detail,
    )


def _value(tableau: Tableau, entries: Entries | None, route: Route) -> Term:
    if tableau.prices[route[0]][route[1]] is None:
        return "–"
    return tableau.fuzzy_cost(route) if entries is None else entry_value(entries.get(route))


def _amounts(tableau: Tableau) -> _Margin:
    """What each line has left; once all is shipped, what it had."""
    problem, source = tableau.ranked.problem, tableau.fuzzy_amounts or tableau
    sides = (problem.supply, problem.demand) if tableau.done else (source.supply, source.demand)
    values = {(axis, k): x for axis, side in enumerate(sides) for k, x in enumerate(side)}
    if tableau.done and tableau.dummy:
        values[tableau.dummy] = tableau.ranked.excess
    return "supply", "demand", values


def record_allocation(tableau: Tableau, route: Route) -> None:
    """Say what was sent, and what that uses up."""
    i, j = route
    if tableau.ranked.problem.is_assignment:
        say(tableau, f"Assign {tableau.route_name(route)}.")
        return
    lines = [(ROW, i)] * (not tableau.supply[i]) + [(COLUMN, j)] * (not tableau.demand[j])
    used_up = " and ".join(map(tableau.label, lines))
    ending = f" along {tableau.route_name(route)}, which finishes {used_up}."
    say(tableau, "Send ", tableau.amount(route), ending)
    if not tableau.done:
        show_tableau(
            tableau, f"After allocation {len(tableau.plan)}", chosen=[route], detail=Detail.FULL
        )
