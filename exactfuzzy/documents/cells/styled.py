"""Cells with their styling, and what Word, LaTeX and HTML have in common in making rows of them.

While a cell is put together, control characters in its text stand for its styling.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from exactfuzzy.documents.cells.words import is_value
from exactfuzzy.documents.grid import Row, tidy_rows

BOLD, UNDERLINED, COLOURED, SHADED, BOXED = STYLES = "\x10\x11\x12\x13\x14"
# Parts two figures that would run into one, and is nothing elsewhere, as after a minus sign.
APART = "\x15"
# Far more columns than a page holds.
SPAN = 1_000
# The smallest table of costs is 2 x 2.
_FEWEST_COSTS = 4

_UNSTYLED = dict.fromkeys(map(ord, STYLES))
_BETWEEN_FIGURES = re.compile(rf"(?<=[\w)\]}}]){APART}+(?=[\w(\[\\]|[-−]\d)")
_LABEL_SCRIPT = re.compile(rf"(?<=[^\W\d_]){APART}*+_\{{([^{{}}]*)\}}")
_RELATION = re.compile(r"[=≤≥⩽⩾≦≧≈⪯⪰]|\w\s*[<>]\s*\w|^[<>]$")


def unstyled(text: str) -> str:
    return _BETWEEN_FIGURES.sub(" ", text.translate(_UNSTYLED)).replace(APART, "")


def with_plain_labels(cell: str) -> str:
    """The subscript of a letter is part of a label: S_{1} is S1."""
    return _LABEL_SCRIPT.sub(r"\1", cell)


def styled_rows(lines: Iterable[tuple[int, Sequence[str]]]) -> tuple[Row, ...]:
    """The rows of numbered lines of styled cells. A style that every cell has marks none."""
    lines = list(lines)
    # Rows are numbered by position here, as several may share a line.
    plain = tidy_rows((n, map(_plain, cells)) for n, (_, cells) in enumerate(lines))
    filled = [lines[row.line][1][n] for row in plain for n, cell in enumerate(row.cells) if cell]
    telling = {style for style in STYLES if not all(style in cell for cell in filled)}
    rows = []
    for row in plain:
        line, cells = lines[row.line]
        marked = (n for n in range(len(row)) if row[n] and not telling.isdisjoint(cells[n]))
        rows.append(replace(row, line=line, marked=frozenset(marked)))
    return tuple(rows)


def _plain(cell: str) -> str:
    return " ".join((cell if cell.isprintable() else unstyled(cell)).split())


def is_layout(nested: Sequence[Sequence[Row]]) -> bool:
    """Whether a table that holds these tables only places them on the page.

    A little table in each of many cells is how a cost and its amount are set. It is no larger
    than the smallest table of costs, and there is one for each cost.
    """
    sizes = [sum(row.filled for row in rows) for rows in nested if _is_wide_and_high(rows)]
    largest = max(sizes, default=0)
    return largest > _FEWEST_COSTS or len(nested) < _FEWEST_COSTS == largest


def is_matrix(rows: Sequence[Row]) -> bool:
    """Whether an array in a formula is a grid, and does not merely align equations or cases."""
    if not _is_wide_and_high(rows):
        return False
    if not any(_RELATION.search(cell) for row in rows for cell in row.cells):
        return True
    # A tableau may have "u = 0" in its margin, but it also has figures side by side.
    return sum(map(_has_neighbouring_figures, rows)) > 1


def _is_wide_and_high(rows: Sequence[Row]) -> bool:
    return len(rows) > 1 and any(len(row) > 1 for row in rows)


def _has_neighbouring_figures(row: Row) -> bool:
    figures = [is_value(cell) and cell not in ("-", "−") for cell in row.cells if cell]
    return any(first and second for first, second in pairwise(figures))
