"""Fuzzy numbers that are spread over several columns or rows, a corner in each."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice, pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.figures import cell_size

_LOWER = r"l|lo|low|lower|left|min|minimum|optimistic|pessimistic"
_MIDDLE = r"m|m1|m2|n|c|mid|middle|medium|mode|modal|mean|peak|cent(?:re|er)|(?:most )?likely"
_UPPER = r"u|r|h|hi|up|high|upper|right|max|maximum|optimistic|pessimistic"
_CORNER_NAMES = re.compile(rf"(?:{_LOWER})(?:,(?:{_MIDDLE})){{0,2}},(?:{_UPPER})")
_MODE_FIRST = re.compile(rf"(?:{_MIDDLE}),(?:{_LOWER}),(?:{_UPPER})")
_SPREADS = re.compile(rf"(?:{_MIDDLE}),(?:(?:alpha|α),(?:beta|β)|ls,rs|left,right|l,r)")
_CORNER_WORD = re.compile(r"lower|upper|low?|high|hi|min|max|mode|spread|alpha|beta|α|β")
_HEIGHT = re.compile(r"w|ω|height")
# Labels that name a place and a corner: D1_low, D1l and l1.
_COMPOUNDS = [
    re.compile(r"(?P<place>.*\w)[-_ .(\[]+(?P<corner>\w+)[)\]]?"),
    re.compile(r"(?P<place>.*\d)(?P<corner>[^\W\d]+)"),
    re.compile(r"(?P<corner>[^\W\d_]+)[_ ]?(?P<place>\D?\d+)"),
]
# Dodecagonal numbers are the longest that are looked for; each count is one more search.
_MOST_CORNERS = 12
# The header is looked for in this many rows, and the order of the corners in as many more.
_ROWS = 12
# A triangle's corners. Two figures rise by chance every other time, so a pair shows nothing.
_FEWEST_CORNERS = 3
# Groups are corners if this share of them rise, as three unrelated figures do once in six times.
_RISING = 3 / 4
# Fewer groups may all rise by chance.
_FEWEST_GROUPS = 3
# So many columns may stand before the groups (labels), and after them (a supply and remarks).
_OTHER_COLUMNS = 2
# In a list of routes, one triangle follows the two places.
_AFTER_PLACES = range(2, 2 + _FEWEST_CORNERS)


def joined_corners(grid: Grid) -> Grid:
    """The grid with a tuple for each group of columns, or rows, such as l, m, u; else itself.

    >>> from exactfuzzy.documents.formats.delimited.reader import delimited_grid
    >>> grid = delimited_grid(",D1,,,D2\\n,l,m,u,l,m,u\\nS1,1,2,3,4,5,6")
    >>> [row.cells for row in joined_corners(grid).rows]
    [('', 'D1', 'D2'), ('S1', '(1, 2, 3)', '(4, 5, 6)')]
    """
    rows = _joined_columns(grid.rows) or _joined_rows(grid.rows)
    return replace(grid, rows=rows) if rows else grid


def stated_corners(grid: Grid, count: int) -> Grid:
    """The grid with a tuple for every `count` columns of figures. One more column may follow."""
    body = [row for row in grid.rows if sum(map(words.is_number, row.cells)) >= count]
    if not body:
        raise InputError(f"no {grid.unit} has the {count} figures that corners={count} needs")
    start = min(next(j for j, c in enumerate(row.cells) if words.is_number(c)) for row in body)
    width = max(map(len, body))
    if (width - start) % count > 1:
        raise InputError(f"there are {width - start} columns of figures, not groups of {count}")
    groups = _groups(start, width, count)
    above = [row for row in grid.rows if row.line < body[0].line]
    if len(above) > 1 and _period(above[-1].cells[start : groups[-1].stop]) == count:
        return replace(grid, rows=_merged(grid.rows, groups, len(above) - 1))
    return replace(grid, rows=tuple(_grouped(row, groups) for row in grid.rows))


def repeats(labels: Sequence[str]) -> bool:
    """Whether labels go round, as in cost, time, cost, time: each place then has several lines."""
    return _period(labels) > 1


def names_corners(labels: Sequence[str], lines: Iterable[Sequence[str]]) -> bool:
    """Whether labels such as D1_min, D1_max, D2_min, D2_max give each place several figures.

    Where the words are not known, the figures in `lines` must rise in nearly every group.
    """
    parts = [_COMPOUNDS[0].fullmatch(label) or _COMPOUNDS[1].fullmatch(label) for label in labels]
    names = [folded(part["corner"]) if part else "" for part in parts]
    if not all(names) or not (count := _period(names)):
        return False
    if any(map(_CORNER_WORD.fullmatch, names)) or names[:count] == ["l", "u"]:
        return True
    if names[0].isdecimal() and "." not in labels[0]:
        return False  # "Store 1, Store 2, Store 3" are places, however their costs rise.
    rows = [Row(0, tuple(line)) for line in islice(lines, _ROWS)]
    return _in_order(rows, _groups(0, len(names), count))


def _groups(start: int, stop: int, count: int) -> list[range]:
    """The whole groups of `count` columns that fit from `start` to `stop`."""
    return [range(j, j + count) for j in range(start, stop - count + 1, count)]


def _period(labels: Sequence[str]) -> int:
    """The length of the run of distinct labels that all of them repeat; 0 if there is none."""
    for count in range(2, min(_MOST_CORNERS, len(labels) // 2) + 1):
        fits = len(labels) % count == 0 and len(set(labels[:count])) == count
        if fits and all(label == labels[j % count] for j, label in enumerate(labels)):
            return count
    return 0


def _joined_columns(rows: Sequence[Row]) -> tuple[Row, ...] | None:
    """The rows, if a header has corners that repeat, compound labels, or labels that span."""
    for n, row in enumerate(rows[:_ROWS]):
        if any(map(words.is_number, row.cells)):
            continue
        below = rows[n + 1 : n + 1 + _ROWS]
        names = [folded(cell) for cell in row.cells]
        if groups := _repeated_groups(names, below):
            return _merged(rows, groups, n, height=bool(_HEIGHT.fullmatch(names[groups[0][-1]])))
        for compound in _COMPOUNDS:
            if places := _compound_groups(row, compound, below):
                first = {group.start: place for group, place in places.items()}
                rows = [*rows[: n + 1], *_mode_inside(row, compound, list(places), rows[n + 1 :])]
                header = [first.get(j, cell) for j, cell in enumerate(row.cells)]
                rows = [*rows[:n], replace(row, cells=tuple(header)), *rows[n + 1 :]]
                return tuple(_grouped(each, list(places)) for each in rows)
        if groups := _spanned_groups(row, below):
            return tuple(_grouped(each, groups) for each in rows)
    return None


def _repeated_groups(names: Sequence[str], below: Sequence[Row]) -> list[range]:
    """The groups of a row such as l, m, u, l, m, u. Other names must head figures in order."""
    if _heads_routes(names, below):
        return [_AFTER_PLACES]
    for start in range(min(_OTHER_COLUMNS + 1, len(names))):
        for stop in range(len(names), len(names) - _OTHER_COLUMNS - 1, -1):
            if stop > 0 and (count := _period(names[start:stop])) and all(names[start:stop]):
                corners = names[start : start + count]
                corners = corners[:-1] if _HEIGHT.fullmatch(corners[-1]) else corners
                groups = _groups(start, stop, count)
                known = _CORNER_NAMES.fullmatch(",".join(corners))
                if known or _in_order(below, [group[: len(corners)] for group in groups]):
                    return groups
    return []


def _heads_routes(names: Sequence[str], below: Sequence[Row]) -> bool:
    """Whether a header is like from, to, l, m, u, over rows that start with two places."""
    start, stop = _AFTER_PLACES.start, _AFTER_PLACES.stop
    if len(names) < stop or not below or (words.is_number(below[0][1]) and not _recurs(below)):
        return False
    corners, following = names[start:stop], names[stop : stop + _FEWEST_CORNERS]
    return bool(_CORNER_NAMES.fullmatch(",".join(corners))) and following != corners


def _recurs(rows: Sequence[Row]) -> bool:
    """Whether one of the first two columns begins with the same place twice."""
    return len(rows) > 1 and (rows[0][0] == rows[1][0] or rows[0][1] == rows[1][1])


def _mode_inside(
    header: Row, compound: re.Pattern[str], groups: Sequence[range], rows: Sequence[Row]
) -> Sequence[Row]:
    """The rows with each mode between its ends, or in one cell with its spreads, if it leads."""
    parts = (compound.fullmatch(header[j]) for j in groups[0])
    names = ",".join(folded(part["corner"]) for part in parts if part)
    if _CORNER_NAMES.fullmatch(names) or not _leads_with_mode(names):
        return rows

    def rewritten(row: Row, *, spreads: bool) -> Row:
        cells = [row[j] for j in range(max(len(row), groups[-1].stop))]
        for group in groups:
            mode, left, right = three = cells[group.start : group.stop]
            if all(map(words.is_number, three)):
                whole = [_tuple(three) + "_LR", "", ""]
                cells[group.start : group.stop] = whole if spreads else [left, mode, right]
        return Row(row.line, tuple(cells))

    ends = [rewritten(row, spreads=False) for row in rows]
    # Left and right may be either; they are ends if they enclose the mode.
    if not _SPREADS.fullmatch(names) or (_MODE_FIRST.fullmatch(names) and _in_order(ends, groups)):
        return ends
    return [rewritten(row, spreads=True) for row in rows]


def _leads_with_mode(names: str) -> bool:
    return bool(_MODE_FIRST.fullmatch(names) or _SPREADS.fullmatch(names))


def _compound_groups(
    header: Row, compound: re.Pattern[str], below: Sequence[Row]
) -> dict[range, str]:
    """The groups of a header such as D1_l, D1_m, D1_u, each with its place."""
    parts = [compound.fullmatch(cell) for cell in header.cells]
    places = [part["place"] if part else "" for part in parts]
    groups = [run for run in _runs(places) if len(run) >= _FEWEST_CORNERS]
    names = {",".join(folded(p["corner"]) for j in run if (p := parts[j])) for run in groups}
    if len(groups) < 2 or len(names) > 1:
        return {}
    # "Store 1, Store 2, Store 3" are places, however their costs rise; D1_1, D1_2 may not be.
    is_numbered = header[groups[0].start].startswith(f"{places[groups[0].start]}_")
    corners = names.pop()
    is_lettered = corners in ("a,b,c", "a,b,c,d") and header[groups[0].start].endswith("a")
    is_known = _CORNER_NAMES.fullmatch(corners) or _leads_with_mode(corners)
    if is_known or ((is_numbered or is_lettered) and _in_order(below, groups)):
        return {group: places[group.start] for group in groups}
    return {}


def _spanned_groups(header: Row, below: Sequence[Row]) -> list[range]:
    """The groups under labels that each span several columns of figures in order."""
    if "" not in header.cells[2:] and header[1] != header[2]:
        return []
    if not below or not any(map(words.is_number, below[0].cells)):
        return []
    width = max(map(len, below))
    starts = [j for j in range(1, len(header)) if header[j] and header[j] != header[j - 1]]
    groups = [range(a, b) for a, b in pairwise([*starts, max(width, len(header))]) if b - a > 1]
    alike = len(groups) > 1 and len(set(map(len, groups))) == 1
    return groups if alike and _in_order(below, groups) else []


def _runs(keys: Sequence[str]) -> Iterator[range]:
    starts = [j for j, key in enumerate(keys) if not j or key != keys[j - 1]]
    return (range(a, b) for a, b in pairwise([*starts, len(keys)]) if keys[a])


def _in_order(rows: Sequence[Row], groups: Sequence[range]) -> bool:
    """Whether the figures rise within the groups, as corners do."""
    found = [[cell_size(row[j]) for j in group] for row in rows for group in groups[:_ROWS]]
    whole = [[v for v in values if v is not None] for values in found if None not in values]
    rising = sum(values == sorted(values) for values in whole)
    is_enough = len(groups[0]) >= _FEWEST_CORNERS and len(whole) >= _FEWEST_GROUPS
    return is_enough and rising >= _RISING * len(whole)


def _merged(
    rows: Sequence[Row], groups: Sequence[range], names: int, *, height: bool = False
) -> tuple[Row, ...]:
    """The rows, grouped. Of the row that names the corners, only its other labels are kept."""
    blank = {j for group in groups for j in group}
    own = tuple("" if j in blank else cell for j, cell in enumerate(rows[names].cells))
    above = list(rows[:names])
    if above and len(groups) < len(above[-1]) <= min(
        groups[-1].start, len(groups) + _OTHER_COLUMNS
    ):
        # Plain text has one label for each group, and no empty cells between them.
        return (*above, *(_grouped(row, groups, height) for row in rows[names + 1 :]))
    if above and any(above[-1][j] for j in blank):
        last = above.pop()
        labels = (last[j] or Row(0, own)[j] for j in range(max(len(last), len(own))))
        above.append(Row(last.line, tuple(labels)))
    else:
        first = {group.start: f"D{n}" for n, group in enumerate(groups, 1)}
        above.append(Row(rows[names].line, tuple(first.get(j, c) for j, c in enumerate(own))))
    return tuple(_grouped(row, groups, height) for row in (*above, *rows[names + 1 :]))


def _grouped(row: Row, groups: Sequence[range], height: bool = False) -> Row:
    """The row with one cell for each group. With `height`, that is the last figure of each."""
    cells, at = [], 0
    for group in groups:
        cells += [
            *(row[j] for j in range(at, group.start)),
            _tuple([row[j] for j in group], height),
        ]
        at = group.stop
    cells += row.cells[at:]
    while cells and not cells[-1]:
        cells.pop()
    return Row(row.line, tuple(cells))


def _tuple(cells: Sequence[str], height: bool = False) -> str:
    """One cell for a group. A label, a dash, or a figure that is alone in it, stays as it is."""
    filled = [cell for cell in cells if cell]
    if len(filled) < 2 or not any(map(words.is_number, filled)):
        return filled[0] if filled else ""
    separator = "; " if any("," in cell for cell in cells) else ", "
    corners = [cell or "?" for cell in cells]
    if height:
        return f"({separator.join(corners[:-1])}; {corners[-1]})"
    return f"({separator.join(corners)})"


def _joined_rows(rows: Sequence[Row]) -> tuple[Row, ...] | None:
    """The rows, if the second column reads l, m, u, l, m, u."""
    for start in range(min(_ROWS, len(rows))):
        if not rows[start][1].isalpha():
            continue
        for stop in (len(rows), len(rows) - 1):  # A crisp demand may follow.
            names = [folded(row[1]) for row in rows[start:stop]]
            if (count := _period(names)) and _CORNER_NAMES.fullmatch(",".join(names[:count])):
                groups = [rows[n : n + count] for n in range(start, stop, count)]
                joined = [*rows[:start], *map(_stacked, groups), *rows[stop:]]
                kept = [Row(row.line, (row[0], *row.cells[2:])) for row in joined]
                return tuple(row for row in kept if any(row.cells))
    return None


def _stacked(rows: Sequence[Row]) -> Row:
    columns = range(2, max(map(len, rows)))
    label = next((row[0] for row in rows if row[0]), "")
    return Row(rows[0].line, (label, "", *(_tuple([r[j] for r in rows]) for j in columns)))
