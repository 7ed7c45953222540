"""The rows of a grid as lines of figures, each after its label if it has one."""

import re
from dataclasses import dataclass

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.spacing.pasted import tokens
from exactfuzzy.files.tables.block import LABEL_CELLS, indent

# A row with more cells than this is judged by its ends, and a faulty cell is reported later.
_LONG = 50
_INLINE = re.compile(r"([^:=]*[:=])\s*(\S.*)")


@dataclass(frozen=True, slots=True)
class FigureLine:
    """`heading` has the words before the figures.

    Of the row's cells, `indent` counts the empty ones at its start, and `cells` the filled ones.
    """

    number: int
    heading: tuple[str, ...]
    figures: tuple[str, ...]
    indent: int
    cells: int

    @property
    def label(self) -> str:
        return " ".join(self.heading)

    @property
    def is_aside(self) -> bool:
        """Whether this is prose, or a line such as "Example 2" or "n = 4"."""
        lone = len(self.figures) == 1 and self.heading and not words.is_number(self.heading[0])
        return not self.figures or bool(lone)


def figure_lines(grid: Grid) -> list[FigureLine]:
    """Each row, parted into its words and the figures that end it."""
    return [_line(row) for row in grid.rows]


def _line(row: Row) -> FigureLine:
    cells = row.cells[indent(row) :]
    if inline := _INLINE.fullmatch(cells[0]):
        cells = (inline[1], *(part.strip(",;") for part in tokens(inline[2])), *cells[1:])
    elif len(cells) == 1 and not cells[0].startswith(("#", "%", "//")):
        cells = tuple(tokens(cells[0])) or cells
    known = cells if len(cells) <= _LONG or not words.is_value(cells[-1]) else cells[:LABEL_CELLS]
    lead = max((n + 1 for n, cell in enumerate(known) if not words.is_value(cell)), default=0)
    return FigureLine(row.line, cells[:lead], cells[lead:], indent(row), row.filled)
