"""Telling a table's interior from its margins, and its costs from the amounts in their cells."""

import re
from collections.abc import Iterator, Sequence, Set
from functools import lru_cache
from itertools import pairwise, product

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.relations.figure_table import UNKNOWN_MARGINS, Cell, FigureTable
from exactfuzzy.scan.relations.terms import TableEntry

_POTENTIAL = re.compile(r"(?i)(?:[uvαβ]|\\alpha|\\beta) ?[ij]? ?=?|[rk] ?[ij]")
_COUNTING = re.compile(r"(?i)[ivx]+ [ivx]+|t u|u v|m u")
_ROLES = ("penalty", "potential", "weight", "least", "greatest", "total", "summary")
# Only these margins are also printed in front of the interior.
_LEADING_ROLES = ("weight", "potential", "amount")
# An unpadded decimal with so many digits may be rounded to that many, and not to its places.
_SIGNIFICANT = 3

# The printed rows that make up each row. Amounts may have a line under their costs, or over them.
_Bands = Sequence[Sequence[int]]


def figure_table(
    body: Body, name: str, problem: PrintedTable | None, amounts: Set[str]
) -> FigureTable:
    """`amounts` are labels that are known to name supplies or demands."""
    bands = _bands(body, problem)
    cells = _cells(body, bands, problem)
    _bound_errors(cells)
    labels = _band_labels(body, bands), body.column_labels
    roles = [_roles(own, amounts) for own in labels]
    rows, columns = map(_interior_lines, roles)
    if len(bands) == body.size[0]:
        m, n = _within_blank_corner(body)
        rows = range(rows.start, min(m, rows.stop))
        columns = range(columns.start, min(n, columns.stop))
    return FigureTable(body, name, cells, labels, roles, rows, columns, problem)


def amount_labels(body: Body, problem: PrintedTable) -> Iterator[str]:
    """What the table of a problem calls its supplies and demands, whatever the words are."""
    for laid, amounts in product((body, body.transposed), problem.amounts or ()):
        for k in (0, -1):
            figures = tuple(figure for cell in laid.cells[k] for figure in cell)
            if laid.row_labels[k] and amounts in (figures, figures[:-1], figures[1:]):
                yield laid.row_labels[k]


def _bands(body: Body, problem: PrintedTable | None) -> _Bands:
    """Rows without a label of their own join their neighbour, if that gives the problem's rows."""
    labels = body.row_labels
    order = range(len(labels)) if labels[0] else range(len(labels))[::-1]
    bands: list[list[int]] = []
    for k in order:
        if not bands or labels[k] not in ("", labels[bands[-1][0]]):
            bands.append([])
        bands[-1].append(k)
    bands = sorted(map(sorted, bands))
    count = len(_interior_lines(_roles(_band_labels(body, bands), set())))
    if problem and 0 <= count - problem.size[0] <= UNKNOWN_MARGINS:
        return bands
    return [[k] for k in range(len(labels))]


def _band_labels(body: Body, bands: _Bands) -> list[str]:
    return [max(body.row_labels[k] for k in band) for band in bands]


def _cells(body: Body, bands: _Bands, problem: PrintedTable | None) -> list[list[Cell]]:
    """The entries of each cell, the cost first. A closed route has none."""
    costs = problem.costs if problem else ()
    step = -1 if problem and _costs_come_last(body, bands, problem) else 1

    def cell(i: int, j: int) -> Cell:
        cost = costs[i][j] if i < len(costs) and j < len(costs[0]) else None
        found = [(figure, body.lines[k]) for k in bands[i] for figure in body.cells[k][j]]
        if len(found) > 1:
            found = sorted(found[::step], key=lambda pair: (pair[0].set_off, pair[0] != cost))
        is_open = found and found[0][0].corners
        return tuple(TableEntry(f, line, (i, j)) for f, line in found if is_open and f.corners)

    return [[cell(i, j) for j in range(body.size[1])] for i in range(len(bands))]


def _costs_come_last(body: Body, bands: _Bands, problem: PrintedTable) -> bool:
    """Whether more of the cells with several figures end in a cost than begin with one."""
    cells = (
        [f for k in band for f in body.cells[k][j]] for band in bands for j in range(body.size[1])
    )
    several = [cell for cell in cells if cell[1:]]
    if not several:
        return False
    costs = {cost for table in problem.views for row in table.costs for cost in row}
    return sum((cell[-1] in costs) - (cell[0] in costs) for cell in several) > 0


def _roles(labels: Sequence[str], amounts: Set[str]) -> list[str]:
    """What each label says that its line holds; "" for a line of data, as V is after IV or U."""
    counts_on = (_COUNTING.fullmatch(" ".join(pair)) for pair in pairwise(("", *labels)))
    pairs = zip(labels, counts_on, strict=True)
    return ["amount" if own in amounts else "" if counts else _role(own) for own, counts in pairs]


@lru_cache(maxsize=1024)
def _role(label: str) -> str:
    if _POTENTIAL.fullmatch(label):
        return "potential"
    role = next((role for role in _ROLES if mentions(role, label)), "")
    amount = role in ("", "total") and words.is_amount(label)
    return "amount" if amount else role


def _interior_lines(roles: Sequence[str]) -> range:
    """The lines that are no margins: two at least. "Demand" may also stand in every label."""
    start = int(len(roles) > 2 and roles[0] in _LEADING_ROLES and roles[1] != roles[0])
    later = range(start + 2, len(roles))
    return range(start, next((k for k in later if roles[k] not in ("", roles[start])), len(roles)))


def _within_blank_corner(body: Body) -> tuple[int, int]:
    """Margins without labels leave the corner blank where they meet."""
    m, n = (
        max((k + 1 for k, cell in enumerate(line) if cell), default=0)
        for line in ([row[-1] for row in body.cells], body.cells[-1])
    )
    full = all(body.cells[i][j] for i in range(m) for j in range(n))
    return (m, n) if full and min(m, n) > 1 else body.size


def _bound_errors(cells: Sequence[Sequence[Cell]]) -> None:
    """Give each entry the error that rounding may have left in it.

    Zeros at the end are often not printed, so 12.5 among figures such as 3.25 is good to two
    places. Rows and columns may each have their own precision, and the coarser counts.
    """
    entries = [e for row in cells for cell in row for e in cell if "/" not in e.figure.text]
    if all(entry.unit == 1 for entry in entries):
        return
    finest: dict[tuple[int, int], float] = {}
    for entry in entries:
        for line in enumerate(entry.position):
            finest[line] = min(finest.get(line, 1), entry.unit)
    most = max(_SIGNIFICANT, *(entry.digits for entry in entries))
    for entry in entries:
        row, column = (finest[line] for line in enumerate(entry.position))
        entry.error = 0 if column == 1 else column if row == 1 else max(row, column)
        if entry.unit < 1 and entry.digits == most:
            entry.error = entry.unit
