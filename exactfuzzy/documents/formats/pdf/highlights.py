"""Marks on a PDF: highlights with comments in the file, and pictures of the marked places."""

import ctypes
import io
import struct
import zlib
from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium
from numpy.typing import NDArray
from pypdfium2 import raw

from exactfuzzy.documents.formats.pdf.glyphs import rotation_of, upright
from exactfuzzy.documents.formats.pdf.regions import OpenPdf, Region, around
from exactfuzzy.documents.grid import Box
from exactfuzzy.errors import InputError

Colour = tuple[int, int, int]

# In points: what a picture shows above and below its mark, and its margin.
_CONTEXT, _MARGIN = 42, 8
# More lines than these, above or below, do not fit into that context.
_CONTEXT_LINES = 6
# A picture has so many pixels to the point, but no more than `_PIXELS` a side.
_SCALE, _PIXELS = 2, 1_400


class Annotation(NamedTuple):
    """`title` is the heading of its comment."""

    regions: Sequence[Region]
    colour: Colour
    title: str
    comment: str


def highlighted(pdf: OpenPdf, highlights: Iterable[Annotation]) -> bytes:
    """The file with these highlights, of which a later one lies over an earlier one."""
    try:
        for highlight in highlights:
            for number, regions in groupby(highlight.regions, lambda region: region.page):
                _annotate(pdf.file[number - 1], list(regions), highlight)
        pdf.file.save(saved := io.BytesIO())
    except pdfium.PdfiumError:
        raise InputError("cannot write a marked copy of this PDF: it is damaged") from None
    return saved.getvalue()


def _annotate(page: pdfium.PdfPage, regions: list[Region], highlight: Annotation) -> None:
    note = raw.FPDFPage_CreateAnnot(page.raw, raw.FPDF_ANNOT_HIGHLIGHT)
    quads = [_corners(page, region) for region in regions]
    for quad in quads:
        raw.FPDFAnnot_AppendAttachmentPoints(note, raw.FS_QUADPOINTSF(*sum(quad, ())))
    xs, ys = zip(*(point for quad in quads for point in quad), strict=True)
    raw.FPDFAnnot_SetRect(note, raw.FS_RECTF(min(xs), max(ys), max(xs), min(ys)))
    raw.FPDFAnnot_SetColor(note, raw.FPDFANNOT_COLORTYPE_Color, *highlight.colour, 255)
    raw.FPDFAnnot_SetFlags(note, raw.FPDF_ANNOT_FLAG_PRINT)
    for key, text in ((b"T", highlight.title), (b"Contents", highlight.comment)):
        wide = ctypes.create_string_buffer(f"{text}\0".encode("utf-16-le", errors="replace"))
        raw.FPDFAnnot_SetStringValue(note, key, ctypes.cast(wide, raw.FPDF_WIDESTRING))
    raw.FPDFPage_CloseAnnot(note)


def _corners(page: pdfium.PdfPage, region: Region) -> list[tuple[float, float]]:
    """A region in the PDF's own space: its upper and then its lower corners, as its text runs."""
    paper, box = upright(page.get_bbox(), region.turns), region.box
    xs, ys = (box.left, box.right), (box.top, box.bottom)
    seen = [(x + paper.left, y + paper.top) for y in ys for x in xs]
    # Each of the four turns is a reflection, and so undoes itself.
    return [upright(point * 2, region.turns)[:2] for point in seen]


def excerpt(pdf: OpenPdf, regions: Sequence[Region], lines: range, colour: Colour) -> bytes:
    """A PNG of marked regions and the lines around them, upright; empty if there is none."""
    if not regions:
        return b""
    number, turns, _ = regions[0]
    marks = [region.box for region in regions if region[:2] == (number, turns)]
    marked = around(marks)
    near = pdf.of_lines(range(lines.start - _CONTEXT_LINES, lines.stop + _CONTEXT_LINES))
    shown = around(
        [
            box
            for page, own_turns, box in near
            if (page, own_turns) == (number, turns)
            and marked.top - _CONTEXT < box.top < marked.bottom + _CONTEXT - _MARGIN
        ]
        + marks
    )
    try:
        return _png(_pixels(pdf.file[number - 1], turns, shown, marks, colour))
    except (pdfium.PdfiumError, ValueError):
        return b""


def _pixels(
    page: pdfium.PdfPage, turns: int, shown: Box, marks: Sequence[Box], colour: Colour
) -> NDArray[np.uint8]:
    paper = upright(page.get_bbox(), turns)
    width, height = paper.right - paper.left, paper.bottom - paper.top
    left, top = max(shown.left - _MARGIN, 0), max(shown.top - _MARGIN / 4, 0)
    right, bottom = min(shown.right + _MARGIN, width), min(shown.bottom + _MARGIN / 4, height)
    scale = min(_SCALE, _PIXELS / max(right - left, bottom - top, 1))
    bitmap = page.render(
        scale=scale,
        rotation=(90 * turns - rotation_of(page)) % 360,
        crop=(left, height - bottom, width - right, top),
        rev_byteorder=True,
    )
    pixels: NDArray[np.uint8] = bitmap.to_numpy()[..., :3].copy()
    for box in marks:
        edges = box.left - left - 1, box.top - top, box.right - left + 1, box.bottom - top
        x0, y0, x1, y1 = (max(round(edge * scale), 0) for edge in edges)
        pixels[y0:y1, x0:x1] = pixels[y0:y1, x0:x1] * (np.array(colour) / 255)
    return pixels


def _png(pixels: NDArray[np.uint8]) -> bytes:
    """Rows of red, green and blue. These few lines spare every user an imaging library."""

    def chunk(kind: bytes, data: bytes) -> bytes:
        return struct.pack(f">I{len(data) + 4}sI", len(data), kind + data, zlib.crc32(kind + data))

    height, width, _ = pixels.shape
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
    rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in pixels))
    return b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", rows) + chunk(b"IEND", b"")
