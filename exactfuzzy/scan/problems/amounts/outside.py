"""Supplies and demands that stand outside their table: in another, in prose, or in constraints."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import NUMERAL, SPACED
from exactfuzzy.scan.problems.amounts.candidates import Candidate, role_of
from exactfuzzy.scan.problems.amounts.worded import amounts_in_text
from exactfuzzy.scan.problems.labels import (
    has_named_places,
    label_key,
    name_same_places,
    seems_turned,
)
from exactfuzzy.scan.problems.table import PrintedTable, total_size

_IN_LABEL = re.compile(rf"\w ?[(=:] ?(?:[^\W\d]+\d? ?[=:] ?)?({SPACED}|{NUMERAL})[^\d,]{{0,12}}$")
# The points that speak for a pair of lists: that they balance, and that words give one its role.
# Each list that names the table's places adds one.
_BALANCED, _NAMED = 3, 2
# Two lists that are both named have enough. Two that only balance may do so by chance.
_ENOUGH = 4
# Totals that differ by more than this factor are more likely other figures, and lose these points.
_LOPSIDED, _LOPSIDED_POINTS = 2, 2
# A table of amounts has at most so many rows without a role: one for supplies, one for demands.
_UNNAMED_ROWS = 2
# A row that may hold supplies and demands together stands in a table of at most so many.
_SHORT_TABLE = 4
# Every pair of so many lists is weighed; a statement has far fewer.
_LISTS = 80


def with_amounts(table: PrintedTable, own: Body, paper: Paper, lines: range) -> PrintedTable | None:
    """The costs with the best pair of lists on these lines: one that balances, or that is named."""
    m, n = table.size
    bodies = [body for body in paper.bodies_in(lines[0], lines[-1]) if body.grid is not own.grid]
    lists = [
        *_in_margins(own, table),
        *(found for body in bodies for found in _in_table(body, m, n)),
        *(found for body in bodies for found in _by_place(body.grid, table, paper)),
        *_in_labels(table, paper),
        *amounts_in_text(paper, lines, table),
    ]
    lists = [found for found in lists if len(found.figures) in (m, n) and _may_be_amounts(found)]
    pairs = [
        (_evidence(down, across, table), down, across)
        for down, across in permutations(lists[:_LISTS], 2)
        if (len(down.figures), len(across.figures)) == (m, n)
        if not down.role or down.role != across.role
        if down.figures[0] is not across.figures[0]
    ]
    if not pairs:
        return None
    (points, *_), down, across = max(pairs, key=lambda pair: pair[0])
    if points < _ENOUGH:
        return None
    down, across = _in_order(down, table.sources), _in_order(across, table.destinations)
    places = dict.fromkeys(f"{one.source} at {paper.place(one.line)}" for one in (down, across))
    assumed = f"its amounts are taken from {' and '.join(places)}"
    table = replace(table, amounts=(down.figures, across.figures), assumed=(assumed,))
    return (table.transposed() if _is_turned(down, across) else table).without_dummy()


def _in_order(found: Candidate, labels: Sequence[str]) -> Candidate:
    """A list in the order of the table, if it names the same places."""
    if not name_same_places(found.labels, labels):
        return found
    by_key = dict(zip(map(label_key, found.labels), found.figures, strict=True))
    return found._replace(figures=tuple(by_key[label_key(label)] for label in labels))


def _may_be_amounts(found: Candidate) -> bool:
    texts = [figure.text for figure in found.figures]
    return all(figure.size > 0 for figure in found.figures) and not words.counts_up(texts)


def _evidence(down: Candidate, across: Candidate, table: PrintedTable) -> tuple[int, bool, int]:
    """The points of a pair; to break ties, whether the labels agree with it, and how near it is."""
    balanced = down.total == across.total and down.figures != across.figures
    labelled = name_same_places(down.labels, table.sources) + name_same_places(
        across.labels, table.destinations
    )
    points = _BALANCED * balanced + _NAMED * (bool(down.role) + bool(across.role)) + labelled
    if max(down.total, across.total) > _LOPSIDED * min(down.total, across.total):
        points -= _LOPSIDED_POINTS
    distance = abs(down.line - table.first) + abs(across.line - table.first)
    return points, _is_turned(down, across) == seems_turned(table), -distance


def _is_turned(down: Candidate, across: Candidate) -> bool:
    """Whether the amounts of the rows are the demands."""
    return down.role == "demand" or across.role == "supply"


def _in_margins(body: Body, table: PrintedTable) -> Iterator[Candidate]:
    for laid, (m, n) in ((body, table.size), (body.transposed, table.size[::-1])):
        if laid.size[0] > m and all(len(cell) == 1 for cell in laid.cells[m][:n]):
            figures = tuple(cell[0] for cell in laid.cells[m][:n])
            role, labels = role_of(laid.row_labels[m]), laid.column_labels[:n]
            yield Candidate(figures, role, body.first, "the table", labels)


def _in_table(body: Body, m: int, n: int) -> Iterator[Candidate]:
    for laid in (body, body.transposed):
        for label, row in zip(laid.row_labels, laid.cells, strict=True):
            kept = [
                (cell[0], name)
                for cell, name in zip(row, laid.column_labels, strict=True)
                if len(cell) == 1 and cell[0].corners and not mentions("total", name)
            ]
            # The label of a total may stand in another column than those of the places.
            if kept[2:] and not kept[-1][1] and kept[0][1]:
                is_total = kept[-1][0].size == total_size(f for f, _ in kept[:-1])
                kept = kept[:-1] if is_total else kept
            figures, names = tuple(f for f, _ in kept), tuple(name for _, name in kept)
            # Of figures by month, say, only the total is an amount.
            whole = laid.size[0] == 1 or mentions("total", label)
            role = role_of(label, body.caption, body.heading) if whole else role_of(label)
            if role or laid.size[0] <= _UNNAMED_ROWS:
                yield Candidate(figures, role, body.first, "the table", names)
            for cut in (m, n) if len(figures) == m + n and laid.size[0] <= _SHORT_TABLE else ():
                yield Candidate(figures[:cut], "", body.first, "the table", names[:cut])
                yield Candidate(figures[cut:], "", body.first, "the table", names[cut:])


def _by_place(grid: Grid, table: PrintedTable, paper: Paper) -> Iterator[Candidate]:
    """Amounts in a table with a row and one figure for each place. Demands may be negative."""
    rows = {label_key(row[0]): row.cells[1:] for row in grid.rows}
    if not has_named_places(table) or not rows.keys() >= set(map(label_key, table.places)):
        return
    found = []
    for place in table.places:
        cells = (paper.prose.style.in_cell(cell.lstrip("-−")) for cell in rows[label_key(place)])
        found.append([figure for cell in cells for figure in cell or () if figure.size])
    if all(len(own) == 1 for own in found):
        figures, m = tuple(own[0] for own in found), table.size[0]
        yield Candidate(figures[:m], "", grid.lines[0], "the table", table.sources)
        yield Candidate(figures[m:], "", grid.lines[0], "the table", table.destinations)


def _in_labels(table: PrintedTable, paper: Paper) -> Iterator[Candidate]:
    """Amounts that follow the names of the places, as in "Pune (40)"."""
    for role, labels in (("supply", table.sources), ("demand", table.destinations)):
        found = [_IN_LABEL.search(label) for label in labels]
        figures = tuple(filter(None, (paper.prose.style.figure(one[1]) for one in found if one)))
        if len(figures) == len(labels):
            yield Candidate(figures, role, table.first, "the labels")
