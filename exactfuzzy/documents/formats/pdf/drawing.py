"""What a page draws besides its text: the rules of tables and fractions, and pictures."""

import ctypes
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from pypdfium2 import PdfPage, raw

from exactfuzzy.documents.formats.pdf.glyphs import upright
from exactfuzzy.documents.grid import Box

# In points: the thickest rule, and the play within which two rules meet or are one.
_THICKNESS, PLAY = 3.2, 2.0
# A page with more objects, or a path with more segments, holds a drawing.
_OBJECTS, _SEGMENTS = 40_000, 2_000
# Pages within pages go no deeper in real files, and a damaged one may hold itself.
_FORM_DEPTH = 8
# The least width and height, in points, of a picture that could show a table.
_PICTURE = (110, 35)

_Matrix = tuple[float, float, float, float, float, float]
_Bounds = tuple[float, float, float, float]


class Rule(NamedTuple):
    """A straight line at the coordinate `at`, from `start` to `end` along the other."""

    at: float
    start: float
    end: float


class PageRules(NamedTuple):
    horizontal: list[Rule]
    vertical: list[Rule]


@dataclass
class Drawing:
    """Bounds in the PDF's own space."""

    lines: list[_Bounds] = field(default_factory=list)
    images: list[_Bounds] = field(default_factory=list)

    def read(self, page: PdfPage) -> "Drawing":
        count = raw.FPDFPage_CountObjects(page.raw)
        objects = (raw.FPDFPage_GetObject(page.raw, n) for n in range(count))
        for kind, item, matrix in islice(self._objects(objects, (1, 0, 0, 1, 0, 0), 0), _OBJECTS):
            bounds = [ctypes.c_float() for _ in range(4)]
            raw.FPDFPageObj_GetBounds(item, *bounds)
            left, bottom, right, top = (bound.value for bound in bounds)
            box = _spanned(_moved(matrix, left, bottom), _moved(matrix, right, top))
            if kind == raw.FPDF_PAGEOBJ_IMAGE:
                self.images.append(box)
            elif _is_thin(box):
                self.lines.append(box)
            else:
                self.lines += filter(_is_thin, self._parts(item, matrix))
        return self

    def rules(self, turns: int) -> PageRules:
        """The rules as they are seen with the text upright, those that touch in line as one."""
        boxes = [upright(bounds, turns) for bounds in self.lines]
        flat = [box.right - box.left > box.bottom - box.top for box in boxes]
        pairs = list(zip(boxes, flat, strict=True))
        return PageRules(
            _joined(Rule((b.top + b.bottom) / 2, b.left, b.right) for b, f in pairs if f),
            _joined(Rule((b.left + b.right) / 2, b.top, b.bottom) for b, f in pairs if not f),
        )

    def pictures(self, turns: int) -> list[Box]:
        boxes = (upright(bounds, turns) for bounds in self.images)
        width, height = _PICTURE
        return [b for b in boxes if b.right - b.left > width and b.bottom - b.top > height]

    def _objects(
        self, items: Iterable[raw.FPDF_PAGEOBJECT], matrix: _Matrix, depth: int
    ) -> Iterator[tuple[int, raw.FPDF_PAGEOBJECT, _Matrix]]:
        """The paths and images, those of embedded pages too, each with its way to the page."""
        for item in items:
            kind = raw.FPDFPageObj_GetType(item)
            if kind in (raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE):
                yield kind, item, matrix
            elif kind == raw.FPDF_PAGEOBJ_FORM and depth < _FORM_DEPTH:
                count = raw.FPDFFormObj_CountObjects(item)
                inner = [raw.FPDFFormObj_GetObject(item, n) for n in range(count)]
                yield from self._objects(inner, self._within(item, matrix), depth + 1)

    def _within(self, item: raw.FPDF_PAGEOBJECT, outer: _Matrix) -> _Matrix:
        own = raw.FS_MATRIX()
        raw.FPDFPageObj_GetMatrix(item, own)
        turn = (*outer[:4], 0.0, 0.0)
        return (
            *_moved(turn, own.a, own.b),
            *_moved(turn, own.c, own.d),
            *_moved(outer, own.e, own.f),
        )

    def _parts(self, path: raw.FPDF_PAGEOBJECT, outer: _Matrix) -> Iterator[_Bounds]:
        """Each straight segment of a stroked path, or each closed part of a filled one."""
        fill, stroked = ctypes.c_int(), ctypes.c_int()
        count, matrix = raw.FPDFPath_CountSegments(path), self._within(path, outer)
        raw.FPDFPath_GetDrawMode(path, fill, stroked)
        x, y = ctypes.c_float(), ctypes.c_float()
        parts: list[list[tuple[float, float]]] = []
        for n in range(count if count <= _SEGMENTS else 0):
            segment = raw.FPDFPath_GetPathSegment(path, n)
            raw.FPDFPathSegment_GetPoint(segment, x, y)
            point, kind = _moved(matrix, x.value, y.value), raw.FPDFPathSegment_GetType(segment)
            if kind == raw.FPDF_SEGMENT_MOVETO or not parts:
                parts.append([])
            elif stroked.value and kind == raw.FPDF_SEGMENT_LINETO:
                yield _spanned(parts[-1][-1], point)
            parts[-1].append(point)
        if not stroked.value:
            yield from (_spanned(*part) for part in parts)


def _moved(matrix: _Matrix, x: float, y: float) -> tuple[float, float]:
    a, b, c, d, e, f = matrix
    return a * x + c * y + e, b * x + d * y + f


def _spanned(*points: tuple[float, float]) -> _Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _is_thin(bounds: _Bounds) -> bool:
    short, long = sorted((bounds[2] - bounds[0], bounds[3] - bounds[1]))
    return short < _THICKNESS < long


def _joined(rules: Iterable[Rule]) -> list[Rule]:
    """A word processor draws a table's rule cell by cell."""
    levels: list[list[Rule]] = []
    for rule in sorted(rules):
        if not levels or rule.at - levels[-1][0].at > PLAY / 2:
            levels.append([])
        levels[-1].append(rule)
    joined: list[Rule] = []
    for level in levels:
        first = len(joined)
        for rule in sorted(level, key=lambda rule: rule.start):
            if len(joined) > first and rule.start <= joined[-1].end + PLAY:
                joined[-1] = joined[-1]._replace(end=max(joined[-1].end, rule.end))
            else:
                joined.append(rule)
    return joined


def lattices(rules: PageRules) -> list[Box]:
    """The bounds of each set of crossing rules that makes cells, which a mere frame does not."""
    groups: list[tuple[Box, set[Rule], set[Rule]]] = []
    for down in rules.vertical[:_SEGMENTS]:
        crossed = {
            rule
            for rule in rules.horizontal[:_SEGMENTS]
            if down.start - PLAY < rule.at < down.end + PLAY
            and rule.start - PLAY < down.at < rule.end + PLAY
        }
        if not crossed:
            continue
        touched = [group for group in groups if not group[1].isdisjoint(crossed)]
        groups = [group for group in groups if group[1].isdisjoint(crossed)]
        across = crossed.union(*(group[1] for group in touched))
        downs = {down}.union(*(group[2] for group in touched))
        box = Box(
            min(rule.start for rule in across),
            min(rule.start for rule in downs),
            max(rule.end for rule in across),
            max(rule.end for rule in downs),
        )
        groups.append((box, across, downs))
    return [box for box, across, downs in groups if len(across) > 2 and len(downs) > 2]
