"""A derivation with its terms laid out: what every output form is written from."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import compress, groupby
from typing import TypeAlias

from exactfuzzy.derivation import (
    Cases,
    Cell,
    Derivation,
    Detail,
    Equation,
    Math,
    Plot,
    Step,
    Table,
    Term,
    Text,
)
from exactfuzzy.numbers import Fuzzy, FuzzyValue, is_ordinary
from exactfuzzy.render.content.notes import explanation
from exactfuzzy.render.formula.atoms import Style
from exactfuzzy.render.formula.nodes import Phrase, Row, has_branches
from exactfuzzy.render.formula.terms import formula
from exactfuzzy.render.text import printable

# How many cells a writer remembers: those of a 60 x 60 tableau.
CELLS_CACHED = 4096
# HTML and Markdown have no more levels.
DEEPEST_HEADING = 6


@dataclass(frozen=True, slots=True)
class Paragraph:
    phrase: Phrase


@dataclass(frozen=True, slots=True)
class Display:
    sides: tuple[Row, ...]
    remark: Phrase = ()


@dataclass(frozen=True, slots=True, eq=False)
class OutlineCell:
    """A cell. Successive tableaux share their unchanged cells, which writers cache by identity."""

    value: Phrase = ()
    amount: Phrase = ()
    mark: str = ""
    chosen: bool = False


@dataclass(frozen=True, slots=True)
class OutlineTable:
    """A table whose rows are all of one length. An empty header is none."""

    header: tuple[OutlineCell, ...]
    rows: tuple[tuple[OutlineCell, ...], ...]
    caption: str
    footer: int
    struck_rows: frozenset[int]
    struck_columns: frozenset[int]

    @property
    def lines(self) -> list[tuple[int | None, tuple[OutlineCell, ...]]]:
        """Each row with its index, after the header, if there is one, whose index is None."""
        return [*([(None, self.header)] if self.header else []), *enumerate(self.rows)]

    @property
    def columns(self) -> list[tuple[OutlineCell, ...]]:
        """Each column, with its heading first if there is a header."""
        return list(zip(*(cells for _, cells in self.lines), strict=True))

    def is_struck(self, row: int | None, column: int) -> bool:
        """Whether a cell lies in a line that is crossed out."""
        return row in self.struck_rows or column in self.struck_columns

    def is_struck_label(self, row: int | None, column: int) -> bool:
        """Whether a cell is the label of such a line."""
        if row is None:
            return column in self.struck_columns
        return column == 0 and row in self.struck_rows

    def is_prose(self, column: int) -> bool:
        """Whether a column holds labels or sentences, which stand flush left, and not figures."""
        values = [row[column].value for row in self.rows if row[column].value]
        texts = sum(isinstance(value[0], str) and len(value[0]) > 1 for value in values)
        return column == 0 or 2 * texts > len(values)

    def words(self, column: int) -> Iterator[str]:
        """The words of a column's text, which wrapping would rather not break."""
        for _, row in self.lines:
            for part in row[column].value:
                yield from part.split() if isinstance(part, str) else ()

    def legend(
        self,
        amount: str = "Boxed: amount.",
        chosen: str = "Shaded: chosen.",
        struck: str = "Grey: struck line.",
    ) -> list[str]:
        """Those of the three explanations that this table needs."""
        entries = [entry for row in self.rows for entry in row]
        needs = (
            any(entry.amount for entry in entries),
            any(entry.chosen for entry in entries),
            self.struck_rows or self.struck_columns,
        )
        return list(compress((amount, chosen, struck), needs))


@dataclass(frozen=True, slots=True)
class Section:
    title: str
    blocks: tuple[Block, ...]


Block: TypeAlias = Paragraph | Display | OutlineTable | Plot | Section
_CellLayout: TypeAlias = Callable[[Term | Text | Cell], OutlineCell]


def outline(derivation: Derivation, detail: Detail = Detail.FULL) -> Section:
    """The steps down to `detail`, in decimals if asked or if any number was written with them."""
    decimals = any(value.decimal for value in _fuzzy_values(derivation))
    return _section(derivation.up_to(detail), Style(decimals, []))


def phrase(term: Term | Text, style: Style) -> Phrase:
    """A term in running text, where a str stays text."""
    parts = term.parts if isinstance(term, Text) else (term,)
    laid = (printable(part) if isinstance(part, str) else formula(part, style) for part in parts)
    return tuple(part for part in laid if part)


def all_steps(derivation: Derivation) -> Iterator[Step]:
    """The steps of a derivation and of its sections, in order."""
    for step in derivation.steps:
        if isinstance(step, Derivation):
            yield from all_steps(step)
        else:
            yield step


def _fuzzy_values(derivation: Derivation) -> Iterator[FuzzyValue]:
    """The fuzzy values that a derivation mentions, but for those that it only draws."""
    pending: list[object] = [*reversed(list(all_steps(derivation)))]
    while pending:
        match term := pending.pop():
            case Fuzzy() if is_ordinary(term):
                yield term
            case tuple() | list():
                pending.extend(term)
            case Text(parts) | Math(parts) | Equation(parts):
                pending.extend(parts)
            case Cases() | Table():
                pending.extend(term.rows)
            case Cell(value, amount):
                pending += (value, amount)


def _section(derivation: Derivation, style: Style) -> Section:
    style = replace(style, decimals=style.decimals or derivation.decimals)
    named = style.named if style.named is not None else []
    blocks: list[Block] = []
    lay_out = _cell_layout(style)
    for step in derivation.steps:
        if isinstance(step, Derivation):
            # A section may be read or unfolded alone, so it names its roots afresh.
            inner = _section(step, replace(style, named=[]))
            blocks += [inner] if inner.title else inner.blocks
            continue
        explained = len(named)
        blocks += _blocks(step, style, lay_out)
        # A note may itself name something, which then needs a note.
        while explained < len(named):
            blocks += _paragraphs(phrase(explanation(named[explained], explained + 1), style))
            explained += 1
    return Section(printable(derivation.title), tuple(blocks))


def _blocks(step: Step, style: Style, lay_out: _CellLayout) -> list[Block]:
    match step:
        case Text():
            return _paragraphs(phrase(step, style))
        case Equation(terms, remark):
            sides = filter(None, (formula(term, style) for term in terms))
            # A step of the chain that changes nothing on the page is left out.
            kept = tuple(side for side, _ in groupby(sides))
            return [Display(kept, phrase(remark, style))] if kept else []
        case Table():
            return [_table(step, lay_out)] if step.rows else []
    return [step]


def _paragraphs(parts: Phrase) -> list[Block]:
    """A paragraph, interrupted by a display wherever a formula has cases."""
    for place, part in enumerate(parts):
        if not isinstance(part, str) and has_branches(part):
            rest = list(parts[place + 1 :])
            if rest and isinstance(rest[0], str):
                rest[:1] = filter(None, [rest[0].lstrip(".,;: ")])
            return [*_paragraphs(parts[:place]), Display((part,)), *_paragraphs(tuple(rest))]
    return [Paragraph(parts)] if parts else []


def _cell_layout(style: Style) -> _CellLayout:
    """Lays cells out, each only once. The derivation keeps the terms, and so their ids, alive."""
    laid: dict[tuple[int, int, str, bool], OutlineCell] = {}

    def lay_out(term: Term | Text | Cell) -> OutlineCell:
        cell = term if isinstance(term, Cell) else Cell(term)
        key = id(cell.value), id(cell.amount), cell.mark, cell.chosen
        if key not in laid:
            value, amount = phrase(cell.value, style), phrase(cell.amount, style)
            laid[key] = OutlineCell(value, amount, printable(cell.mark), cell.chosen)
        return laid[key]

    return lay_out


def _table(table: Table, lay_out: _CellLayout) -> OutlineTable:
    length = max(1, *map(len, (table.header, *table.rows)))
    header, *rows = (
        (*map(lay_out, row), *[OutlineCell()] * (length - len(row)))
        for row in (table.header, *table.rows)
    )
    return OutlineTable(
        header if any(cell.value for cell in header) else (),
        tuple(rows),
        printable(table.caption),
        table.footer,
        table.struck_rows,
        table.struck_columns,
    )
