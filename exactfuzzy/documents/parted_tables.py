"""Tables that are printed in several grids, and grids that hold several tables."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.spacing.typed import ROW_CELLS, is_open

# Between the parts of a table stand at most so many characters, as in "Table 3 (continued)".
_REMARK = 80
# And at most so many lines: that remark, a page's foot and the next one's head.
_BETWEEN = 6


def continued(grids: Sequence[Grid], lines: Sequence[str], starts: Sequence[int]) -> list[Grid]:
    """The grids, with those as one that a page's end has parted. `starts` are the pages' lines."""
    whole: list[Grid] = []
    for grid in grids:
        last = whole[-1] if whole else None
        grid = _with_tuples_closed(grid, lines)
        if last and any(last.rows[-2:][0].line < start <= grid.lines[0] for start in starts):
            between = "".join(lines[last.lines[-1] : grid.lines[0] - 1])
            # A header has up to two rows, and the next page may repeat them.
            headers = [row.cells for row in last.rows[:2] if not _has_figures(row)]
            rest = tuple(row for row in grid.rows if row.cells not in headers)
            if rest and last.lines[-1] >= grid.lines[0]:
                rest = rest[1:]
            if rest and _is_remark(between) and _goes_on(last.rows, rest):
                whole[-1] = replace(last, rows=last.rows + rest)
                continue
        whole.append(grid)
    return whole


def _with_tuples_closed(grid: Grid, lines: Sequence[str]) -> Grid:
    """With the rest of a last row that the page's end has cut through its tuples."""
    last = grid.rows[-1]
    cut = [j for j, cell in enumerate(last.cells) if is_open(cell)]
    following = range(last.line, min(last.line + _BETWEEN, len(lines))) if cut else ()
    index = next((n for n in following if lines[n].strip()), None)
    ends = [] if index is None else re.findall(r"[-\d., ]+[)\]]", lines[index])
    if index is None or len(ends) != len(cut) or "(" in lines[index]:
        return grid
    rest = dict(zip(cut, (end.strip() for end in ends), strict=True))
    cells = tuple(cell + rest.get(j, "") for j, cell in enumerate(last.cells))
    return replace(grid, rows=(*grid.rows[:-1], replace(last, line=index + 1, cells=cells)))


def _has_figures(row: Row) -> bool:
    figures = [cell for cell in row.cells if words.is_number(cell)]
    return bool(figures) and not words.counts_up(figures)


def _is_remark(text: str) -> bool:
    says_so = re.search("(?i)cont|lanjut|продолж|окончан", text)
    return len(text) <= _REMARK and bool(says_so or not re.search(r"[^\W\d]", text))


def _goes_on(first: Sequence[Row], second: Sequence[Row]) -> bool:
    labels = [{row[0] for row in rows if words.is_word(row[0])} for rows in (first, second)]
    widths = [max(map(len, rows)) for rows in (first, second)]
    ended = words.is_demand(first[-1][0]) or not labels[0].isdisjoint(labels[1])
    figures = sum(bool(re.match(r"\W*(?:R[ps$]\W*)?\d", cell)) for cell in second[0].cells)
    # The rest may be narrower by the cell of the supply, which the row of demands lacks.
    return not ended and figures >= min(2, widths[0] - 1) and 0 <= widths[0] - widths[1] <= 1


def tables_of(grids: Iterable[Grid]) -> tuple[Grid, ...]:
    """A grid for each table, from grids in the order of their lines."""
    tables: list[Grid] = []
    for table in (part for g in grids for half in _side_by_side(g) for part in _stacked(half)):
        if tables and _has_more_columns(tables[-1], table):
            tables[-1] = _widened(tables[-1], table)
        else:
            tables.append(table)
    return tuple(tables)


def _has_more_columns(first: Grid, second: Grid) -> bool:
    """Whether a table that is too wide for its page goes on, with the same rows, to its supply."""
    if [row[0] for row in first.rows[1:]] != [row[0] for row in second.rows[1:]]:
        return False
    heads = [set(grid.rows[0].cells[1:]) for grid in (first, second)]
    unfinished = words.is_demand(first.rows[-1][0]) and not any(map(words.is_supply, heads[0]))
    near = second.lines[0] - first.lines[-1] <= _BETWEEN
    return unfinished and near and all(heads) and heads[0].isdisjoint(heads[1])


def _widened(first: Grid, second: Grid) -> Grid:
    width = max(map(len, first.rows))
    rows = [
        Row(
            left.line,
            (*(left[j] for j in range(width)), *right.cells[1:]),
            left.marked | {width + j - 1 for j in right.marked if j},
        )
        for left, right in zip(first.rows, second.rows, strict=True)
    ]
    return replace(first, rows=(*rows[:-1], replace(rows[-1], line=second.lines[-1])))


def _stacked(grid: Grid) -> Iterator[Grid]:
    """The tables in a grid. Another begins with the labels between two rows of demands."""
    rows, start = grid.rows, 0
    demands = [n for n, row in enumerate(rows) if words.is_demand(row[0]) and _has_figures(row)]
    for end, following in pairwise(demands):
        head = next((n for n in range(end + 1, following - 1) if not _has_figures(rows[n])), 0)
        if head and rows[end][0] == rows[following][0]:
            yield replace(grid, rows=rows[start:head])
            start = head
    yield replace(grid, rows=rows[start:])


def _side_by_side(grid: Grid) -> Iterator[Grid]:
    """The tables in a grid. Another begins where the labels of the rows are given again."""
    rows = grid.rows
    while start := _second_labels(rows):
        yield replace(grid, rows=_columns(rows, 0, start))
        rows = _columns(rows, start, max(map(len, rows)))
    yield replace(grid, rows=rows)


def _second_labels(rows: Sequence[Row]) -> int:
    labelled = [row for row in rows if words.is_word(row[0]) and _has_figures(row)]
    if len({row[0] for row in labelled}) < 2:
        return 0
    starts = range(ROW_CELLS, max(map(len, rows)) - ROW_CELLS + 1)
    return next((j for j in starts if all(row[j] == row[0] for row in labelled)), 0)


def _columns(rows: Sequence[Row], start: int, stop: int) -> tuple[Row, ...]:
    parts = []
    for row in rows:
        filled = [j for j in range(start, stop) if row[j]]
        if filled:
            marked = frozenset(j - start for j in row.marked if j in filled)
            parts.append(Row(row.line, row.cells[start : filled[-1] + 1], marked))
    return tuple(parts)
