"""The pages of a PDF as one document, without the heads and feet that interrupt it."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest

import pypdfium2 as pdfium

from exactfuzzy import limits
from exactfuzzy.documents.document import (
    DAMAGED_PAGE,
    NO_MEANING,
    NO_TEXT,
    PAGES,
    Document,
    Gap,
    enforce_length,
)
from exactfuzzy.documents.formats.pdf.columns import blocks_of
from exactfuzzy.documents.formats.pdf.drawing import Drawing, lattices
from exactfuzzy.documents.formats.pdf.fonts import UNKNOWN
from exactfuzzy.documents.formats.pdf.glyphs import GlyphReader, upright
from exactfuzzy.documents.formats.pdf.tables import Line, grids_of
from exactfuzzy.documents.formats.pdf.words import joined, lines_of, text_of, words_of
from exactfuzzy.documents.grid import Box, Grid
from exactfuzzy.documents.parted_tables import continued, tables_of
from exactfuzzy.documents.spacing.typed import is_open
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError
from exactfuzzy.progress import Progress

# A running head or foot is among so many lines at either end of its page.
_MARGIN_LINES = 3
# Or it lies within this share of the page's height from its edge, outside the type area.
_EDGE = 0.085
# Fewer glyphs in one direction are a stamp in the margin, or the label of an axis.
_STRAY_GLYPHS = 25
# A page is not read if more than this share of its glyphs have no meaning.
_UNREADABLE = 0.3
# A running head stands on this share of the pages at least: even and odd pages may differ, and
# the first or a turned one has none. Its height is the same to within so many points.
_HEADED_PAGES, _SAME_HEIGHT = 1 / 4, 8
# A title such as "Example 2 (continued)" is shorter than this, and a running head seldom is.
_TITLE_LENGTH = 30
# A picture with so many lines of text over it is a background. A label or two may overlap any.
_LINES_OVER_BACKGROUND = 3


def read_pdf(data: bytes, name: str, progress: Progress | None = None) -> Document:
    """The document in the bytes of a PDF. A page that cannot be read is a gap in it."""
    pages = _Pages(GlyphReader())
    try:
        with pdfium.PdfDocument(data) as file:
            limits.enforce("the number of pages", len(file), PAGES)
            for number in range(len(file)):
                pages.add(file, number)
                if progress is not None:
                    progress(number + 1, len(file))
    except pdfium.PdfiumError as error:
        is_locked = error.err_code == pdfium.raw.FPDF_ERR_PASSWORD
        cause = "it needs a password" if is_locked else "it is damaged, or no PDF"
        raise InputError(f"cannot read this PDF: {cause}") from None
    if not any(pages.lines):
        causes = {gap.what for gap in pages.gaps}
        if NO_MEANING in causes or causes == {DAMAGED_PAGE}:
            raise InputError(f"cannot read this PDF: each page is {min(causes - {NO_TEXT})}")
        raise InputError(
            "this PDF has no text, only pictures of its pages; run OCR on it and scan the result"
        )
    return replace(pages.document(name), pdf=data)


@dataclass
class _Pages:
    """What has been read so far. `margins` has the lines at the ends of pages, by their wording."""

    reader: GlyphReader
    lines: list[str] = field(default_factory=list)
    starts: list[int] = field(default_factory=list)
    grids: list[Grid] = field(default_factory=list)
    gaps: list[Gap] = field(default_factory=list)
    boxes: dict[int, Box] = field(default_factory=dict)
    by_ocr: set[int] = field(default_factory=set)
    margins: dict[int, str] = field(default_factory=dict)
    at_edge: set[int] = field(default_factory=set)
    length: int = 0

    def add(self, file: pdfium.PdfDocument, number: int) -> None:
        self.starts.append(len(self.lines) + 1)
        try:
            page = file[number]
            cause = self._read(page)
            page.close()
        except pdfium.PdfiumError:
            cause = DAMAGED_PAGE
        if len(self.lines) < self.starts[-1]:
            self.lines.append("")
            self.gaps.append(Gap(self.starts[-1], cause))
        enforce_length(self.length)

    def _read(self, page: pdfium.PdfPage) -> str:
        """Add the lines of a page. Gives the cause, for the case that there are none."""
        directions = sorted(self.reader.glyphs(page).items(), key=lambda item: -len(item[1]))
        glyphs = [glyph for _, own in directions for glyph in own]
        if sum(glyph.text == UNKNOWN for glyph in glyphs) > _UNREADABLE * len(glyphs):
            return NO_MEANING
        if 2 * self.reader.invisible > len(glyphs):
            self.by_ocr.add(len(self.starts))
        drawing = Drawing().read(page)
        for rank, (turns, own) in enumerate(directions):
            if rank and len(own) < _STRAY_GLYPHS:
                break
            rules = drawing.rules(turns)
            ruled, lines = lattices(rules), list[Line]()
            for block in blocks_of(words_of(own, rules.horizontal), ruled):
                first = len(self.lines) + len(lines) + 1
                lines += [Line(n, joined(line)) for n, line in enumerate(lines_of(block), first)]
            self._keep(lines, upright(page.get_bbox(), turns))
            inner = [line for line in lines if line.number not in self.at_edge]
            for grid in grids_of(inner, rules, ruled):
                self._keep_grid(grid)
            if not rank:
                self.gaps += self._pictures(drawing.pictures(turns), lines)
        return NO_TEXT

    def _keep(self, lines: list[Line], page: Box) -> None:
        for line, following in zip_longest(lines, lines[1:]):
            self.lines.append(text_of(line.words))
            self.length += len(self.lines[-1])
            first, last = line.words[0].box, line.words[-1].box
            self.boxes[line.number] = Box(
                first.left - page.left,
                first.top - page.top,
                last.right - page.left,
                first.bottom - page.top,
            )
            height = (line.baseline - page.top) / max(page.bottom - page.top, 1)
            # A running head is set off by more than a line, and the header of a table is not.
            heads = following and 0 < following.baseline - line.baseline < 2 * line.size
            if not (_EDGE < height < 1 - _EDGE or line.is_row or (heads and following.is_row)):
                self.at_edge.add(line.number)
        downwards = sorted(lines, key=lambda line: line.baseline)
        for line in downwards[:_MARGIN_LINES] + downwards[-_MARGIN_LINES:]:
            self.margins[line.number] = re.sub(r"\d+", "0", self.lines[line.number - 1])

    def _keep_grid(self, grid: Grid) -> None:
        """Tuples that wrap in their cells are mixed up in the lines, so the rows replace those."""
        self.grids.append(grid)
        if any(is_open(cell) for n in grid.lines for cell in self.lines[n - 1].split("\t")):
            rows = {row.line: "\t".join(row.cells) for row in grid.rows}
            self.lines[grid.lines[0] - 1 : grid.lines[-1]] = [rows.get(n, "") for n in grid.lines]

    def _pictures(self, pictures: list[Box], lines: list[Line]) -> Iterator[Gap]:
        """Each picture, at the line under it."""
        for box in pictures:
            beside = [
                line
                for line in lines
                if line.words[0].left < box.right and box.left < line.words[-1].right
            ]
            over = sum(box.top < line.baseline < box.bottom for line in beside)
            if over < _LINES_OVER_BACKGROUND:
                below = [line.number for line in beside if line.baseline > box.bottom]
                yield Gap(min(below, default=lines[-1].number), "a picture")

    def document(self, name: str) -> Document:
        tabled = {n for grid in self.grids for n in grid.lines}
        margins = {
            n: (text, round(self.boxes[n].top / _SAME_HEIGHT)) for n, text in self.margins.items()
        }
        counts = Counter(margins.values())
        for number, (text, level) in margins.items():
            # Equations repeat with other digits too, and a head stands on many of the pages.
            repeats = counts[text, level] >= max(2, _HEADED_PAGES * len(self.starts))
            is_equation = re.search(r"=|0 ?[-+×*x] ?0|^[-+]", text)
            # The title of a run of slides repeats too, but says which example they show.
            is_title = len(text) < _TITLE_LENGTH and mentions("example", text)
            if repeats and not (number in tabled or is_equation or is_title):
                self.lines[number - 1] = ""
        inner = ["" if n in self.at_edge else line for n, line in enumerate(self.lines, 1)]
        grids = continued(self.grids, inner, self.starts)
        return Document(
            name,
            "\n".join(self.lines),
            page_starts=tuple(self.starts),
            grids=tables_of(grids),
            gaps=tuple(self.gaps),
            by_ocr=frozenset(self.by_ocr),
            boxes=self.boxes,
        )
