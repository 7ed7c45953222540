"""A table of a paper as its figures and their labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.number_style import NumberStyle, plain_cell
from exactfuzzy.scan.paper.patterns import SPACED

Cell = tuple[Figure, ...]

_NUMBERING = re.compile(r"\(\d\d?\)")
# A row of figures may have so many more cells of words: its own label, and perhaps others.
_LABEL_CELLS = 3
# No line is taken for labels if that leaves fewer lines of figures, which are no table.
_FEWEST_LINES = 2
# Fewer figures may count 1, 2, 3 by chance, so they need another sign of being labels.
_SURE_NUMBERING = 4
# A longer label is a paragraph that has strayed into the table, and would swamp a report.
_LONGEST_LABEL = 80


@dataclass(frozen=True, eq=False)
class Body:
    """The rectangle of a grid that holds its figures. A label that is not printed is "".

    `marked` has the row and column of each cell that stands out. `damaged` says that some cell
    within the rectangle could not be read. `lines` has the line of each row as it is printed.
    """

    grid: Grid
    caption: str
    cells: tuple[tuple[Cell, ...], ...]
    row_labels: tuple[str, ...]
    column_labels: tuple[str, ...]
    marked: frozenset[tuple[int, int]]
    heading: str
    damaged: bool
    lines: tuple[int, ...] = ()

    @property
    def first(self) -> int:
        return self.grid.lines[0]

    @property
    def last(self) -> int:
        return self.grid.lines[-1]

    @property
    def size(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    @property
    def figures(self) -> list[Figure]:
        return [figure for row in self.cells for cell in row for figure in cell if figure.corners]

    @cached_property
    def transposed(self) -> "Body":
        return replace(
            self,
            cells=tuple(zip(*self.cells, strict=True)),
            row_labels=self.column_labels,
            column_labels=self.row_labels,
            marked=frozenset((j, i) for i, j in self.marked),
        )

    def rows_paired(self) -> "Body":
        """With each two rows as one, as where the amounts have a line under or over their costs.

        It stays as it is if two such rows have labels of their own.
        """
        pairs = [slice(n, n + 2) for n in range(0, len(self.cells), 2)]
        if any(len(set(self.row_labels[pair]) - {""}) > 1 for pair in pairs[:-1]):
            return self
        return replace(
            self,
            cells=tuple(
                tuple(sum(stack, ()) for stack in zip(*self.cells[pair], strict=True))
                for pair in pairs
            ),
            row_labels=tuple(
                " ".join(dict.fromkeys(self.row_labels[pair])).strip() for pair in pairs
            ),
            marked=frozenset(),
        )


def body_of(grid: Grid, style: NumberStyle, caption: str = "") -> Body | None:
    """The body of a grid; None if it holds no figures."""
    width = max(map(len, grid.rows), default=0)
    texts = [[row[j] for j in range(width)] for row in grid.rows]
    spaced = _groups_by_spaces(texts, style)
    known = {text: style.in_cell(text, spaced=spaced) for row in texts for text in row}
    read = [[known[text] for text in row] for row in texts]
    rows = _lines_of_figures(read, texts)
    if not rows:
        return None
    down = [[read[i][j] for i in rows] for j in range(width)]
    heads = [" ".join(texts[i][j] for i in range(rows[0])).strip() for j in range(width)]
    columns = _lines_of_figures(down, [[head] for head in heads], across=False)
    if not columns:
        return None
    beside = [j for j in range(width) if j not in columns]
    # Labels stand in front of the figures, or else behind them. Where two rows make one line of the
    # table, either may have the label.
    side = [j for j in beside if j < columns[0] and any(texts[i][j] for i in rows[:2])] or beside
    above = list(range(rows[0])) or list(range(rows[-1] + 1, len(texts)))
    inner = [(i, j) for i in rows for j in columns]
    return Body(
        grid,
        caption,
        tuple(tuple(read[i][j] or () for j in columns) for i in rows),
        tuple(_row_label(texts, i, rows, sorted({*side, *range(columns[0])})) for i in rows),
        tuple(_label([texts[i][j] for i in above]) for j in columns),
        frozenset((rows.index(i), columns.index(j)) for i, j in inner if j in grid.rows[i].marked),
        " ".join(text for i in range(rows[0]) for text in texts[i] if text),
        any(read[i][j] is None and re.search(r"\d|\ufffd", texts[i][j]) for i, j in inner[:-1]),
        tuple(grid.rows[i].line for i in rows),
    )


def _groups_by_spaces(texts: Sequence[Sequence[str]], style: NumberStyle) -> bool:
    """Whether "1 200" is one figure here, and not a cost and its amount."""
    cells = [plain_cell(text) for row in texts for text in row]
    several = [cell for cell in cells if re.fullmatch(r"[\d.,]+(?: +[\d.,]+)+", cell)]
    if not several or not all(re.fullmatch(SPACED, cell) for cell in several):
        return False
    in_last_row = any(plain_cell(text) in several for text in texts[-1])
    return style.grouping_space or in_last_row or any(" 0" in cell for cell in several)


def _lines_of_figures(
    lines: Sequence[Sequence[Cell | None]], texts: Sequence[Sequence[str]], across: bool = True
) -> list[int]:
    """The rows, or the columns, that hold figures and not labels. 1, 2, 3 may be labels too."""
    numerals = [[cell for cell in line if cell and any(f.corners for f in cell)] for line in lines]
    kept = [
        n
        for n, line in enumerate(lines)
        if numerals[n]
        and len(numerals[n]) > line.count(None) - (_LABEL_CELLS if across and n else 0)
    ]
    if len(kept) > _FEWEST_LINES and (
        _is_numbering(numerals[kept[0]], texts[kept[0]], texts[kept[1]], across)
        or _is_coded(lines, texts, kept[0], across)
    ):
        kept = kept[1:]
    # Labels under the figures stand below the line of amounts too.
    elif len(kept) > _FEWEST_LINES + 1 and _is_sure_numbering(numerals[kept[-1]]):
        kept = kept if any(map(words.is_amount, texts[kept[-1]])) else kept[:-1]
    # Under labels that are numbers, the columns may be numbered once more, as (1), (2), (3).
    if (
        across
        and len(kept) > _FEWEST_LINES
        and all(_NUMBERING.fullmatch(t) for t in texts[kept[0]] if t)
    ):
        kept = kept[_counts_up(numerals[kept[0]]) :]
    # A line of dashes between others is a line of closed or unused routes.
    dashes = (n for n, line in enumerate(lines) if sum(map(bool, line)) > 1 and not numerals[n])
    return sorted([*kept, *(n for n in dashes if kept and kept[0] < n < kept[-1])])


def _is_coded(
    lines: Sequence[Sequence[Cell | None]], texts: Sequence[Sequence[str]], n: int, across: bool
) -> bool:
    """Whether a first line of figures holds codes of places, such as 101, 102.

    A row of them ends in the label of the amounts, and a column stands in front of the names.
    """
    if across:
        filled = [text for text in texts[n] if text]
        codes = [cell[0].size for cell in lines[n] if cell]
        rising = all(a < b for a, b in pairwise(codes))
        return rising and words.is_supply(filled[-1]) and not words.is_demand(filled[0])
    named = words.is_amount(texts[n][0])
    return n == 0 and not named and 2 * lines[1].count(None) > len(lines[1]) and not any(lines[1])


def _counts_up(cells: Sequence[Cell]) -> bool:
    return len(cells) > 1 and words.counts_up([cell[0].text for cell in cells])


def _is_sure_numbering(cells: Sequence[Cell]) -> bool:
    return len(cells) >= _SURE_NUMBERING and _counts_up(cells)


def _is_numbering(
    cells: Sequence[Cell], own: Sequence[str], following: Sequence[str], across: bool
) -> bool:
    """Whether a first line that reads 1, 2, 3 holds labels, unless its own label denies it."""
    if not _counts_up(cells) or cells[0][0].text == "0":
        return False
    in_series = any(map(words.is_word, own[:1])) and words.alike(own[0], following[0])
    labelled = not across or not own[0] or any(map(words.is_word, own))
    return not in_series and (labelled or _is_sure_numbering(cells) or following[0] == "1")


def _row_label(
    texts: Sequence[Sequence[str]], row: int, rows: Sequence[int], side: Sequence[int]
) -> str:
    """A row's label. One that has none takes that of a line without figures next to it."""
    near = (n for n in (row, row - 1, row + 1) if n == row or (n not in rows and n > rows[0]))
    labels = (_label([texts[n][j] for j in side]) for n in near if n < len(texts))
    return next(filter(None, labels), "")


def _label(parts: Sequence[str]) -> str:
    """The part nearest to the figures, unless it needs the others to name an amount or a place."""
    parts = [re.sub(r"[_{}$]", "", part).strip() for part in parts if part.strip()]
    parts = [part for part in parts if not _NUMBERING.fullmatch(part)] or parts
    whole = " ".join(parts)
    nearest = parts[-1] if parts else ""
    # "Demand" may also head all the columns, each of which then has its own label.
    numbered = re.fullmatch(r"[^\W\d]{0,12} ?\d+|[A-Z]|[IVX]+", nearest)
    return (whole if words.is_amount(whole) and not numbered else nearest)[:_LONGEST_LABEL]
