"""Where on its page a part of a line stands. A page's glyphs are read again only if it is asked."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, Self

import pypdfium2 as pdfium

from exactfuzzy.documents.document import Document
from exactfuzzy.documents.formats.pdf.glyphs import (
    SAME_PLACE,
    Glyph,
    GlyphReader,
    type_box,
    upright,
)
from exactfuzzy.documents.grid import Box

# In ems: the least gap that is a space. A font's own space is about 0.25, and may be squeezed.
_SPACE = 0.18
# In points: a line's box starts at its first glyph, but for the rounding of floats.
_ROUNDING = 0.01


class Region(NamedTuple):
    """A box on a page, counted from 1, as it is seen when its text of so many turns is upright."""

    page: int
    turns: int
    box: Box

    def meets(self, other: "Region") -> bool:
        own, box = self.box, other.box
        across = own.left < box.right and box.left < own.right
        return self[:2] == other[:2] and across and own.top < box.bottom and box.top < own.bottom


class Lettering(NamedTuple):
    """A text, with the region of each of its characters that is no space."""

    text: str
    letters: Sequence[Region | None]

    def regions(self, start: int, end: int) -> list[Region]:
        """A region for each line that this part of the text stands on."""
        found: list[Region] = []
        for region in filter(None, self.letters[start:end]):
            last = found[-1] if found else None
            middle = (region.box.top + region.box.bottom) / 2
            if last and last[:2] == region[:2] and last.box.top < middle < last.box.bottom:
                found[-1] = last._replace(box=around([last.box, region.box]))
            else:
                found.append(region)
        return found


def around(boxes: Sequence[Box]) -> Box:
    """The least box that holds these."""
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return Box(min(lefts), min(tops), max(rights), max(bottoms))


class OpenPdf:
    """The open PDF of a document."""

    def __init__(self, document: Document) -> None:
        self.document, self.file = document, pdfium.PdfDocument(document.pdf)
        self._reader = GlyphReader()
        self._pages: dict[int, dict[int, list[Glyph]]] = {}
        self._lines: dict[int, list[tuple[Glyph, Region]]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.file.close()

    def of_lines(self, lines: range) -> list[Region]:
        """A region for each of these lines."""
        letters = filter(None, map(self._line, lines))
        return [own[0][1]._replace(box=around([r.box for _, r in own])) for own in letters]

    def letterings(self, lines: range) -> Iterator[Lettering]:
        """The text of some lines as it is read, and in the file's order, which goes by cells."""
        # The boxes of the lines in a table's row may overlap.
        letters = list(dict.fromkeys(letter for line in lines for letter in self._line(line)))
        yield _lettering(letters)
        yield _lettering(sorted(letters, key=lambda pair: (pair[1].page, pair[0].order)))

    def _line(self, line: int) -> list[tuple[Glyph, Region]]:
        """The glyphs in a line's box. Its direction is that in which one begins the box."""
        if line in self._lines or line not in self.document.boxes:
            return self._lines.get(line, [])
        page, box = self.document.page(line), self.document.boxes[line]
        inside = {
            turns: [
                glyph
                for glyph in glyphs
                if box.top < glyph.baseline < box.bottom and box.left - 1 < glyph.left < box.right
            ]
            for turns, glyphs in self._glyphs(page).items()
        }

        def fit(turns: int) -> tuple[bool, int]:
            begins = any(abs(g.left - box.left) < _ROUNDING for g in inside[turns])
            return begins, len(inside[turns])

        turns = max(inside, key=fit, default=0)
        glyphs = sorted(inside.get(turns, ()), key=lambda glyph: glyph.left)
        self._lines[line] = [
            (g, Region(page, turns, type_box(g.left, g.right, g.baseline, g.size))) for g in glyphs
        ]
        return self._lines[line]

    def _glyphs(self, number: int) -> dict[int, list[Glyph]]:
        """The glyphs of a page, measured from its corner as the boxes of lines are."""
        if number not in self._pages:
            found = self._pages[number] = {}
            with suppress(pdfium.PdfiumError):
                page = self.file[number - 1]
                for turns, glyphs in self._reader.glyphs(page).items():
                    x, y, _, _ = upright(page.get_bbox(), turns)
                    found[turns] = [
                        g._replace(left=g.left - x, right=g.right - x, baseline=g.baseline - y)
                        for g in glyphs
                    ]
        return self._pages[number]


def _lettering(letters: Sequence[tuple[Glyph, Region]]) -> Lettering:
    text: list[str] = []
    regions: list[Region | None] = []
    before = None
    for glyph, region in letters:
        if (
            before
            and glyph.text == before.text
            and abs(glyph.left - before.left) < glyph.size * SAME_PLACE
        ):
            continue  # It is printed twice, to look bold.
        if before and (gap := _between(before, glyph)):
            text.append(gap)
            regions.append(None)
        text.append(glyph.text)
        regions += [region] * len(glyph.text)
        before = glyph
    return Lettering("".join(text), regions)


def _between(before: Glyph, glyph: Glyph) -> str:
    """What a text has between two glyphs: nothing, a space, a tab or the mark of a subscript."""
    gap, drop = (glyph.left - before.right) / before.size, glyph.baseline - before.baseline
    if abs(gap) > 1:
        return "\t"
    if gap < _SPACE and drop > 0 and glyph.size < before.size and before.text.isalpha():
        return "_"
    return " " * (gap > _SPACE or abs(drop) > before.size * SAME_PLACE)
