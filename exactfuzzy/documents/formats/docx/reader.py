"""A Word file as a document: what it shows once its tracked changes are accepted."""

import math
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.styled import (
    APART,
    BOXED,
    SPAN,
    STYLES,
    is_layout,
    unstyled,
    with_plain_labels,
)
from exactfuzzy.documents.document import Document, enforce_length
from exactfuzzy.documents.formats.docx import drawings, runs
from exactfuzzy.documents.formats.docx.archive import word_parts
from exactfuzzy.documents.formats.docx.lines import document_of, gap, table_lines, tables_in
from exactfuzzy.documents.formats.docx.office_math import formula
from exactfuzzy.errors import InputError

_SIGNS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_UNSHOWN = ("del", "moveFrom", "rt")
_SCRIPTS = {"superscript": "\x05", "subscript": "\x06"}
# Word splits a script into runs wherever it was edited, so these are joined first.
_SCRIPT = re.compile(r"([\x05\x06])([^\x07]*\x07(?:\1[^\x07]*\x07)*)")
# These fields are drawn from their instructions, and have no result that could be read.
_DRAWN_FIELD = re.compile(r"\s*(?:EQ|SYMBOL)\s", re.IGNORECASE)
# Only the first word of an instruction matters, and a long one is not put together.
_INSTRUCTION_LENGTH = 20
_EQUATION_NUMBER = re.compile(r"\(\d+(?:[.-]\d+)*[a-z]?\)")
_TWIPS_IN_POINT = 20


def read_docx(data: bytes, name: str) -> Document:
    """A line for each paragraph, line break and table row. What is not read shows as U+FFFD."""
    body, styles = word_parts(data)
    try:
        text = _SCRIPT.sub(_script, _Reader(styles).content(body))
    except RecursionError:
        raise InputError("this Word file is nested too deeply to be read") from None
    enforce_length(len(text))
    read = document_of(name, text)
    if not any(map(str.isalnum, read.text)):
        only = ", only pictures or embedded objects" if read.gaps else ""
        raise InputError(f"this Word file has no text{only}")
    return read


class _Reader:
    def __init__(self, styles: Element) -> None:
        self._styles = runs.Styles(styles)
        self._paragraph_look: runs.Look = {}
        # The text of the boxes that are anchored in the paragraph being read.
        self._boxes: list[str] = []
        # For each open field, its instruction so far; None once its result has begun.
        self._fields: list[str | None] = []
        self._cell_width: float | None = None
        self._height = ""
        self._cells = 0

    def content(self, element: Element) -> str:
        return "".join([self._read(child) for child in _shown(element)])

    def _read(self, element: Element) -> str:
        match element.tag:
            case "p":
                return self._paragraph(element)
            case "tbl":
                return self._table(element)
            case "r" | "m_r":
                return self._run(element)
            case "altChunk" | "subDoc":
                return gap("an embedded document") + "\n"
            case "fldSimple" if _DRAWN_FIELD.match(element.get("instr", "")):
                return gap("an equation field")
            case tag if tag.startswith("m_"):
                return formula(element, self.content)
        return self.content(element)

    def _paragraph(self, paragraph: Element) -> str:
        settings = runs.settings(paragraph.find("pPr"))
        outer = self._paragraph_look, self._boxes
        self._paragraph_look, self._boxes = self._styles.look(settings.get("pStyle", "")), []
        text = _SCRIPT.sub(_script, self.content(paragraph)) + runs.style_marks(settings)
        boxes = "".join(self._boxes)
        self._paragraph_look, self._boxes = outer
        if paragraph.find("pPr/rPr/del") is not None and not boxes:
            return text
        return text + "\n" * (not text.endswith("\n")) + boxes

    def _run(self, run: Element) -> str:
        own = runs.settings(run.find("m_rPr")) | runs.settings(run.find("rPr"))
        look = {**self._paragraph_look, **self._styles.look(own.get("rStyle", "")), **own}
        text = "".join([self._piece(piece, look) for piece in _shown(run)])
        if runs.is_unseen(look) or not text:
            return ""
        if runs.is_struck(look):
            return APART + re.sub(r"\S", "", text)
        # Figures that were raised or lowered by hand are no part of their neighbours.
        height, self._height = self._height, look.get("position", "0")
        moved = height != self._height and text[0].isdecimal()
        marks = runs.style_marks(look) if text.strip() else ""
        if script := _SCRIPTS.get(look.get("vertAlign", "")):
            return re.sub(r"[^\t\n]+", lambda part: f"{script}{part[0]}{marks}\x07", text)
        return APART * moved + marks + text

    def _piece(self, piece: Element, look: runs.Look) -> str:
        if piece.tag in ("fldChar", "instrText"):
            return self._field(piece)
        if self._fields and any(self._fields[-limits.NESTING :]):
            return ""
        match piece.tag:
            case "t" | "m_t":
                text = re.sub(r"[\r\n]", " ", piece.text or "")
                return runs.in_font(text, look.get("font", ""))
            case "sym":
                return runs.symbol(piece)
            case "drawing" | "pict" | "object":
                return "" if runs.is_unseen(look) else self._drawing(piece)
            case "ruby":
                return self.content(piece)
        return _SIGNS.get(piece.tag, "")

    def _field(self, piece: Element) -> str:
        step = piece.get("fldCharType")
        if step == "begin":
            self._fields.append("")
        elif self._fields and step == "end":
            drawn = _DRAWN_FIELD.match(self._fields.pop() or "")
            return gap("an equation field") if drawn else ""
        elif self._fields and step == "separate":
            self._fields[-1] = None
        elif self._fields and self._fields[-1] is not None:
            instruction = (self._fields[-1] + (piece.text or "")).lstrip()
            self._fields[-1] = instruction[:_INSTRUCTION_LENGTH]
        return ""

    def _drawing(self, drawing: Element) -> str:
        width, self._cell_width = self._cell_width, None
        parts = drawings.parts(drawing)
        boxes = "".join([self.content(part) for part in parts if part.tag == "txbxContent"])
        self._cell_width = width
        if boxes.strip(STYLES + APART + " \t\n"):
            if width is None or tables_in(boxes):
                self._boxes.append(boxes)
            elif drawings.lies_in_cell(drawing, width):
                self._boxes.append(BOXED + boxes)
            else:
                return gap("a text box over a table", in_text=False)
        what = drawings.unread(drawing)
        return what and gap(what, in_text=drawing.find("other_anchor") is None)

    def _table(self, table: Element) -> str:
        outer = self._cell_width
        widths = [
            drawings.whole(column.get("w", "")) for column in table.findall("tblGrid/gridCol")
        ]
        # Where amounts are struck out down to 0, that shows what was left, and corrects nothing.
        counts = table.find(".//strike") is not None and any(
            runs.countdown(cell)[-1:] == ["0"] for cell in table.findall("tr/tc")
        )
        shown = (row for row in _inside(table, "tr") if row.find("trPr/del") is None)
        rows = [self._row(row, widths, counts_down=counts) for row in shown]
        self._cell_width = outer
        cells = [cell for row in rows for cell in row]
        frame = outer is None and _is_frame(rows)
        if frame or is_layout([nested for cell in cells for nested in tables_in(cell)]):
            return "".join(cell.rstrip(STYLES).removesuffix("\n") + "\n" for cell in cells if cell)
        return table_lines(single for row in rows for single in _unstacked(row))

    def _row(self, row: Element, widths: list[int], *, counts_down: bool) -> list[str]:
        cells = [""] * _count(runs.settings(row.find("trPr")).get("gridBefore", ""))
        for cell in _inside(row, "tc"):
            settings = runs.settings(cell.find("tcPr"))
            span = max(_count(settings.get("gridSpan", "")), 1)
            twips = sum(widths[len(cells) : len(cells) + span])
            self._cell_width = twips / _TWIPS_IN_POINT or math.inf
            merged = any(settings.get(way, "restart") != "restart" for way in ("vMerge", "hMerge"))
            if "cellDel" not in settings:
                text = "" if merged else self.content(cell) + runs.style_marks(settings)
                text = " ".join(runs.countdown(cell) if counts_down else ()) or text
                cells += [text, *[""] * (span - 1)]
            limits.enforce("the number of cells", self._cells + len(cells), limits.TABLE_CELLS)
        self._cells += len(cells)
        limits.enforce("the number of cells", self._cells, limits.TABLE_CELLS)
        return cells


def _shown(element: Element) -> Iterator[Element]:
    """What an element holds, without settings, deletions, prompts and second versions."""
    for child in element:
        if child.tag == "other_AlternateContent":
            for version in child[:1]:
                yield from _shown(version)
        elif child.tag in ("ins", "moveTo"):
            yield from _shown(child)
        elif not (
            child.tag.endswith("Pr")
            or child.tag in _UNSHOWN
            or (child.tag == "sdt" and child.find("sdtPr/showingPlcHdr") is not None)
        ):
            yield child


def _inside(element: Element, tag: str) -> Iterator[Element]:
    """The rows of a table or the cells of a row, which content controls may wrap."""
    for child in element:
        if child.tag == tag:
            yield child
        elif child.tag in ("sdt", "sdtContent", "customXml"):
            yield from _inside(child, tag)


def _is_frame(rows: list[list[str]]) -> bool:
    """Whether a table is a border round paragraphs, or sets a number beside an equation."""
    # An equation and its number, and perhaps an empty cell to centre it.
    if len(rows) == 1 and len(rows[0]) in (2, 3):
        return bool(_EQUATION_NUMBER.fullmatch(unstyled(rows[0][-1]).strip()))
    return all(len(row) < 2 for row in rows)


def _unstacked(row: list[str]) -> list[list[str]]:
    """To have no rules between rows, authors type them all in one, with S1, S2, ... in a cell."""
    stacks = [[line for line in cell.split("\n") if unstyled(line).strip()] for cell in row]
    labels, *columns = [stack for stack in stacks if stack] or [[]]
    if len(labels) < 2 or len(columns) < 2 or any(len(c) != len(labels) for c in columns):
        return [row]
    names = [with_plain_labels(unstyled(label)).strip() for label in labels]
    figures = (words.is_value(unstyled(line).strip()) for column in columns for line in column)
    if all(words.is_word(name) and words.alike(names[0], name) for name in names) and all(figures):
        return [[stack[n] if stack else "" for stack in stacks] for n in range(len(labels))]
    return [row]


def _count(text: str) -> int:
    return min(max(drawings.whole(text), 0), SPAN)


def _script(found: re.Match[str]) -> str:
    text = re.sub("[\x05-\x07]", "", found[2])
    marks = "".join(style for style in STYLES if style in text)
    text = re.sub(f"[{STYLES}]", "", text)
    if not text.strip():
        return text
    sign = "^" if found[1] == _SCRIPTS["superscript"] else "_"
    return f"{' ' * text[0].isspace()}{sign}{{{text.strip()}}}{marks}{' ' * text[-1].isspace()}"
