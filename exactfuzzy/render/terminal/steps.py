"""Derivations as text for a terminal. Nothing in them is read as markup."""

import shutil
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, zip_longest

from rich.cells import cell_len, chop_cells
from rich.console import Console

from exactfuzzy.derivation import Derivation, Detail, Term
from exactfuzzy.render.content.columns import FIGURES_SHARE, ColumnWidths, panels
from exactfuzzy.render.content.outline import (
    CELLS_CACHED,
    Display,
    OutlineCell,
    OutlineTable,
    Paragraph,
    Section,
    outline,
    phrase,
)
from exactfuzzy.render.formula import line_breaks, plain
from exactfuzzy.render.formula.atoms import Style
from exactfuzzy.render.formula.nodes import Phrase
from exactfuzzy.render.formula.plain import pad, phrase_text

# Longer lines of prose are hard to read, and in fewer than the least no formula fits.
PROSE_COLUMNS = 100
LEAST_COLUMNS = 40
INDENT = "  "
# Spaces between columns: more than a cell has inside it.
GAP = 3
# A column of prose is not squeezed below about two words a line.
_LEAST_PROSE = 12
# A word that is longer than this share of the line is broken, to leave room for other columns.
_WORD_SHARE = 1 / 4


class _Heading(str):
    """A line that is set in bold where the terminal can."""


def print_derivation(derivation: Derivation, detail: Detail = Detail.RESULT) -> None:
    """Print a derivation, down to the given detail."""
    console = Console(soft_wrap=True, highlight=False)
    for kind, run in groupby(_lines(derivation, detail, None), type):
        console.out("\n".join(run), style="bold" if kind is _Heading else None)


def as_text(derivation: Derivation, detail: Detail = Detail.MAIN, width: int | None = None) -> str:
    """What `print_derivation` prints, for a line of `width` columns."""
    return "\n".join(_lines(derivation, detail, width))


def term_text(term: Term, *, decimals: bool = False) -> str:
    """A term on one line of plain text, free of control characters.

    >>> from sympy import Symbol
    >>> term_text(4 * Symbol("alpha") + 1 - Symbol("alpha") ** 2 / 2)
    '-α^2/2 + 4α + 1'
    """
    return phrase_text(phrase(term, Style(decimals)))


def line_width() -> int:
    """The columns of the terminal, or of a page where there is none."""
    return max(shutil.get_terminal_size((PROSE_COLUMNS, 0)).columns, LEAST_COLUMNS)


def wrapped(parts: Phrase, width: int) -> list[str]:
    """The phrase as lines. A formula is kept whole if it fits on one."""
    chunks: list[str] = []
    for part in parts:
        if isinstance(part, str):
            first, *others = part.split(" ")
        else:
            folded = line_breaks.fold(part, width, lambda row: cell_len(plain.text(row)))
            first, *others = (plain.text(line).strip() for line in folded)
        chunks[-1:] = ["".join(chunks[-1:]) + first, *others]
    lines: list[str] = []
    for chunk in filter(None, chunks):
        if lines and cell_len(lines[-1]) + 1 + cell_len(chunk) <= width:
            lines[-1] += " " + chunk
        else:
            lines += chop_cells(chunk, width)
    return lines


def _lines(derivation: Derivation, detail: Detail, width: int | None) -> list[str]:
    lines: list[str] = []
    for line in _section(outline(derivation, detail), width or line_width(), 0):
        if line or (lines and lines[-1]):
            lines.append(line if isinstance(line, _Heading) else line.rstrip())
    return lines[:-1] if lines and not lines[-1] else lines


def _section(section: Section, width: int, depth: int) -> Iterator[str]:
    prose = min(width, PROSE_COLUMNS)
    title = wrapped((section.title,), prose)
    yield ""
    yield from map(_Heading, title)
    if title and depth == 1:
        yield "-" * max(map(cell_len, title))
    for block in section.blocks:
        match block:
            case Section():
                yield from _section(block, width, depth + 1)
            case Paragraph():
                yield from wrapped(block.phrase, prose)
            case Display():
                yield from (INDENT + line for line in display_lines(block, width - len(INDENT)))
            case OutlineTable():
                yield from ("", *_table(block, width), "")
    yield ""


def display_lines(display: Display, width: int) -> list[str]:
    """A chain of equalities, aligned on its signs."""
    rows = line_breaks.aligned(display.sides, width - 1, plain.width)
    if len(rows) == 1:
        lines = plain.lines(rows[0][0] + rows[0][1])
    else:
        margin = max(plain.width(left) for left, _ in rows)
        lines = [
            pad("" if level else plain.text(left), margin + bool(margin)) + line
            for left, right in rows
            for level, line in enumerate(plain.lines(right))
        ]
    if not display.remark:
        return lines
    remark = ("(", *display.remark, ")")
    if cell_len(beside := f"{lines[-1].rstrip()}    {phrase_text(remark)}") <= width:
        return [*lines[:-1], beside]
    return lines + [2 * INDENT + line for line in wrapped(remark, width - 2 * len(INDENT))]


def _table(table: OutlineTable, width: int) -> Iterator[str]:
    yield from wrapped((table.caption,), width)
    room = width - len(INDENT)
    for stacked in (False, True):
        rows = [
            [_cell(cell, table.is_struck_label(place, n), stacked) for n, cell in enumerate(cells)]
            for place, cells in table.lines
        ]
        sizes = [[cell.width for cell in column] for column in zip(*rows, strict=True)]
        if sum(map(max, sizes)) + GAP * (len(sizes) - 1) <= room:
            break
    measured = [ColumnWidths(cells, _least(table, n, room)) for n, cells in enumerate(sizes)]
    ruled = {len(rows) - table.footer, 1 if table.header else None}
    for number, panel in enumerate(panels(measured, room, GAP)):
        widths = {column: max(int(size), 1) for column, size in panel.items()}
        if number:
            yield ""
        for place, row in enumerate(rows):
            if place in ruled:
                yield INDENT + "-" * (sum(widths.values()) + GAP * (len(widths) - 1))
            cells = [row[column].within(size) for column, size in widths.items()]
            for level in zip_longest(*cells, fillvalue=""):
                yield INDENT + (" " * GAP).join(map(pad, level, widths.values()))
    if key := table.legend("[ ] amount", "* chosen", "~ ~ struck line"):
        yield INDENT + "; ".join(key)


def _least(table: OutlineTable, column: int, room: int) -> float:
    """How narrow a column may get: prose down to its longest word, figures hardly at all."""
    if not table.is_prose(column):
        return room * FIGURES_SHARE
    return min(max([_LEAST_PROSE, *map(cell_len, table.words(column))]), room * _WORD_SHARE)


class _Cell:
    """A cell's phrases, one a line, with their text and their width if none is wrapped."""

    def __init__(self, *phrases: Phrase) -> None:
        self.phrases = phrases
        self.lines = [phrase_text(parts).strip() for parts in phrases]
        self.width = max(map(cell_len, self.lines))

    def within(self, width: int) -> list[str]:
        if self.width <= width:
            return self.lines
        return [line for parts in self.phrases for line in wrapped(parts, width)]


@lru_cache(CELLS_CACHED)
def _cell(entry: OutlineCell, struck: bool, stacked: bool) -> _Cell:
    """The cell on one line, or with its amount `stacked` on a second."""
    value = ("~", *entry.value, "~") if struck else entry.value
    value += ("*",) * entry.chosen + ((f" ({entry.mark})",) if entry.mark else ())
    amount = (" [", *entry.amount, "]") if entry.amount else ()
    return _Cell(value, amount) if stacked and value and amount else _Cell(value + amount)
