"""Which column and which row of a rectangle of figures hold the amounts.

Totals that balance say so in every language; the words of the labels decide where they do not.
A table in a file and a table in a paper are both recognised by this.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import mentions

# How large the figure in a cell is: a number, or the mean of a tuple. None if it holds no figure.
Size = Callable[[str], Fraction | None]
# What the cell holds in which the two lines of amounts meet. A total is that of either line.
Corner = Literal["empty", "total", "zero", "other"]

# A method may add this many columns or rows, of penalties or potentials, beyond the amounts.
_WORKING_LINES = 8
# Equal totals outweigh one label, but not both. The corner, at 1, only settles what is close.
_LABEL_WEIGHT, _BALANCE_WEIGHT = 2, 3


@dataclass(frozen=True)
class Margins:
    """One way to part a rectangle into costs and amounts, and what speaks for it.

    `column` and `row` hold the amounts, and `rows` and `columns` the costs. `named` counts the
    labels, of these two, that name an amount. With `transposed`, the column holds the demand.
    """

    column: int
    row: int
    rows: range
    columns: range
    named: int
    balanced: bool
    transposed: bool
    corner: Corner

    @property
    def weight(self) -> tuple[int, int]:
        """The greater, the likelier: by the evidence, and then by the count of costs."""
        evidence = _LABEL_WEIGHT * self.named + _BALANCE_WEIGHT * self.balanced
        evidence += self.corner in ("empty", "total")
        return evidence, len(self.rows) * len(self.columns)


def find_margins(
    cells: Sequence[Sequence[str]],
    row_labels: Sequence[str],
    column_labels: Sequence[str],
    size: Size,
    *,
    working: bool = True,
) -> list[Margins]:
    """Every way in which a first or a late column and row could be amounts, the likeliest first.

    Each row of `cells` is as long as `column_labels`; a label that is not printed is "".
    Without `working`, no line is taken for a method's penalties, so only the edges are tried.

    >>> cells = [["4", "6", "10"], ["5", "3", "15"], ["12", "13", ""]]
    >>> best = find_margins(cells, [""] * 3, [""] * 3, lambda c: Fraction(c) if c else None)[0]
    >>> best.column, best.row, best.balanced, best.corner
    (2, 2, True, 'empty')
    """
    found = []
    for column, columns in _partings(column_labels, working):
        for row, rows in _partings(row_labels, working):
            down = _total(size(cells[i][column]) for i in rows)
            across = None if down is None else _total(size(cells[row][j]) for j in columns)
            if not down or not across:
                continue
            beside, below = column_labels[column], row_labels[row]
            usual = words.is_supply(beside) + words.is_demand(below)
            turned = words.is_demand(beside) + words.is_supply(below)
            corner = _corner(cells[row][column], (down, across), size)
            named = max(usual, turned)
            found.append(
                Margins(column, row, rows, columns, named, down == across, turned > usual, corner)
            )
    return sorted(found, key=lambda margins: margins.weight, reverse=True)


def _partings(labels: Sequence[str], working: bool) -> Iterator[tuple[int, range]]:
    """Each line that may hold amounts, with the lines that then hold costs."""
    count = len(labels)
    if count > 1 and not working:
        yield count - 1, range(count - 1)
    for line in range(count - 1, max(count - 2 - _WORKING_LINES, 0), -1) if working else ():
        if _is_working(labels[line]):
            continue
        # Penalties may stand between the costs and the amounts, too.
        end = line
        while end > 1 and _is_working(labels[end - 1]):
            end -= 1
        yield line, range(end)
    if count > 1:
        yield 0, range(1, count)


def _is_working(label: str) -> bool:
    """Whether a label is like "Penalty" or "u_i". A lone U or V may name a place."""
    plain = re.sub(r"[_{}]", "", label)
    may_be_place = re.fullmatch(r"[UV]|[uvUV] ?\d+", plain)
    return not words.is_amount(plain) and not may_be_place and mentions("working", plain)


def _total(sizes: Iterable[Fraction | None]) -> Fraction | None:
    total = Fraction()
    for size in sizes:
        if size is None or size < 0:
            return None
        total += size
    return total


def _corner(cell: str, totals: tuple[Fraction, Fraction], size: Size) -> Corner:
    """What the cell is in which the two lines of amounts meet. It may hold both totals."""
    if not any(map(str.isdecimal, cell)):
        return "empty"
    parts = [size(part.strip()) for part in (cell, *re.split(r"[=/\\ ]", cell))]
    if any(part in totals for part in parts):
        return "total"
    return "other" if parts[0] and cell != "-1" else "zero"  # Programs fill a cell with -1 too.
