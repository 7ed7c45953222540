"""The glyphs of a page, each with its meaning, its size and where it stands."""

import ctypes
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from math import atan2, hypot, pi
from typing import NamedTuple

from pypdfium2 import PdfPage, PdfTextPage, raw

from exactfuzzy.documents.formats.pdf import signs
from exactfuzzy.documents.formats.pdf.fonts import BITMAP_LIGATURES, UNKNOWN, is_bold, meanings
from exactfuzzy.documents.grid import Box

# Text that is further than this from a quarter turn, in quarter turns, is a watermark or a label.
_ASKEW = 0.08
# The side of the picture in which a sign is looked at, in pixels.
_PIXELS = 20
# So many glyphs of a file are looked at; a file with more has whole alphabets without names.
_LOOKS = 60
# A pixel of that picture is ink if it is darker than this, so the blurred edges of strokes count.
_INK = 160
# In points: the sizes that type can have, and those given to a font that states none of them.
_TYPE_SIZES, _GUESSED_SIZES = (2, 500), (8, 50)
#: In ems: glyphs that are nearer than this stand at one place, or on one baseline.
SAME_PLACE = 1 / 12
# In ems: how far the letters of a usual font reach above and below their baseline.
_ASCENT, _DESCENT = 0.8, 0.25
# Two of the modes in which PDF draws text. Stroking makes it look bold.
_INVISIBLE, _STROKED = 3, 2
_TALL_SIGNS = frozenset("()[]{}⟨⟩∑∫")


class Glyph(NamedTuple):
    """Positions are those of the page when it is turned so that the glyph stands upright.

    `order` is its position in the file, and `spaced` says that a space came before it.
    """

    text: str
    left: float
    right: float
    baseline: float
    size: float
    bold: bool
    order: int
    spaced: bool


class _Style(NamedTuple):
    font: str
    size: float
    turns: int | None
    bold: bool
    invisible: bool


def type_box(left: float, right: float, baseline: float, size: float) -> Box:
    """The box of a glyph or a word."""
    return Box(left, baseline - _ASCENT * size, right, baseline + _DESCENT * size)


def upright(bounds: Sequence[float], turns: int) -> Box:
    """A rectangle of the PDF's own space, as it is seen when the text is `turns` quarters round."""
    left, bottom, right, top = bounds
    if turns % 2:
        return Box(bottom, left, top, right) if turns == 1 else Box(-top, -right, -bottom, -left)
    return Box(-right, bottom, -left, top) if turns else Box(left, -top, right, -bottom)


def rotation_of(page: PdfPage) -> int:
    """By how many degrees a page is turned. Of a damaged page PDFium says -1, which counts as 0."""
    return 90 * max(int(raw.FPDFPage_GetRotation(page)), 0)


@dataclass
class GlyphReader:
    """Reads the pages of one file, and remembers the signs that it has told by their shapes.

    `invisible` counts the last page's glyphs that are not drawn, such as those that OCR lays over
    a picture.
    """

    invisible: int = 0
    _shapes: dict[tuple[str, str], str] = field(default_factory=dict)
    _scrambled: set[str] = field(default_factory=set)
    _looks: int = 0

    def glyphs(self, page: PdfPage) -> dict[int, list[Glyph]]:
        """The glyphs of a page, by the quarter turns of their direction."""
        source = page.get_textpage()
        handle, found = source.raw, dict[int, list[Glyph]]()
        x, y, box = ctypes.c_double(), ctypes.c_double(), raw.FS_RECTF()
        characters = list(self._characters(handle, source.count_chars()))
        self.invisible = sum(style.invisible for _, _, style, _ in characters)
        cyrillic = _is_cyrillic(characters)
        spaced = False
        for index, character, style, unnamed in characters:
            text = meanings(style.font).get(character)
            hangs = text in _TALL_SIGNS and character < "\x7f"
            if text is None and unnamed:
                text = self._unnamed(page, source, index, character, style, cyrillic)
            text = character if text is None else text
            if not text.strip() or style.turns is None:
                spaced = True
                continue
            raw.FPDFText_GetCharOrigin(handle, index, x, y)
            raw.FPDFText_GetLooseCharBox(handle, index, box)
            origin = upright((x.value, y.value) * 2, style.turns)
            right = upright((box.left, box.bottom, box.right, box.top), style.turns).right
            baseline = origin.top
            if hangs:
                # A tall sign hangs from its origin; its middle is a quarter em over the baseline.
                ink = upright(source.get_charbox(index), style.turns)
                baseline = (ink.top + ink.bottom) / 2 + style.size / 4
            glyph = Glyph(text, origin.left, right, baseline, style.size, style.bold, index, spaced)
            found.setdefault(style.turns, []).append(glyph)
            spaced = False
        source.close()
        return found

    def _characters(
        self, handle: raw.FPDF_TEXTPAGE, count: int
    ) -> Iterator[tuple[int, str, _Style, bool]]:
        """Each character: its index, its style, and whether the font gives it no meaning."""
        styles = dict[bytes, _Style]()
        blank, half = _Style("", 1, None, False, False), 0
        for index in range(count):
            code = raw.FPDFText_GetUnicode(handle, index)
            if code in (10, 13, 32) and raw.FPDFText_IsGenerated(handle, index):
                yield index, " ", blank, False
                continue
            # A character beyond the basic plane comes in two halves.
            if 0xD800 <= code < 0xDC00:
                half = code
                continue
            if 0xDC00 <= code < 0xE000:
                code = 0x10000 + (half - 0xD800 << 10) + code - 0xDC00 if half else 0xFFFD
            owner = raw.FPDFText_GetTextObject(handle, index)
            if (style := styles.get(bytes(owner))) is None:
                style = styles[bytes(owner)] = self._style(handle, index, owner)
            unnamed = raw.FPDFText_HasUnicodeMapError(handle, index) == 1
            if unnamed and code < ord(" ") and style.font:
                self._scrambled.add(style.font)
            # PDFium gives a hyphen at the end of a line as 2.
            character = "-" if code == 2 and not unnamed else chr(min(code, 0x10FFFF))
            yield index, character, style, unnamed or character < "\t"

    def _style(self, handle: raw.FPDF_TEXTPAGE, index: int, owner: raw.FPDF_PAGEOBJECT) -> _Style:
        name, matrix = ctypes.create_string_buffer(128), raw.FS_MATRIX()
        raw.FPDFText_GetFontInfo(handle, index, name, len(name), None)
        raw.FPDFText_GetMatrix(handle, index, matrix)
        font, mode = name.value.decode("latin-1"), raw.FPDFTextObj_GetTextRenderMode(owner)
        size = raw.FPDFText_GetFontSize(handle, index)
        angle = atan2(matrix.b, matrix.a) * 2 / pi + 2 * (size < 0)
        size = abs(size) * hypot(matrix.c, matrix.d)
        if not _TYPE_SIZES[0] < size < _TYPE_SIZES[1]:
            # A Type 3 font has a scale of its own, which shows only in its glyphs.
            box = raw.FS_RECTF()
            raw.FPDFText_GetLooseCharBox(handle, index, box)
            size = min(max(box.top - box.bottom, _GUESSED_SIZES[0]), _GUESSED_SIZES[1])
        turns = round(angle) % 4 if abs(angle - round(angle)) < _ASKEW else None
        return _Style(font, size, turns, is_bold(font) or mode == _STROKED, mode == _INVISIBLE)

    def _unnamed(
        self,
        page: PdfPage,
        source: PdfTextPage,
        index: int,
        code: str,
        style: _Style,
        cyrillic: bool,
    ) -> str:
        """The meaning of a glyph of which only the code in its font is known."""
        if not style.font and cyrillic and "\xc0" <= code <= "\xff":
            return code.encode("latin-1").decode("cp1251")
        if not style.font and code in BITMAP_LIGATURES:
            return BITMAP_LIGATURES[code]
        if code >= " " and style.font not in self._scrambled:
            return code
        if (style.font, code) not in self._shapes:
            self._shapes[style.font, code] = self._by_shape(page, source, index, style)
        return self._shapes[style.font, code]

    def _by_shape(self, page: PdfPage, source: PdfTextPage, index: int, style: _Style) -> str:
        left, bottom, right, top = source.get_charbox(index)
        if right <= left or top <= bottom:
            return " "
        x, y = ctypes.c_double(), ctypes.c_double()
        raw.FPDFText_GetCharOrigin(source.raw, index, x, y)
        width, height = (right - left) / style.size, (top - bottom) / style.size
        if style.turns or rotation_of(page):
            return UNKNOWN
        if signs.is_minus(width, height, (bottom - y.value) / style.size):
            return "−"
        if not signs.may_be_sign(width, height) or self._looks >= _LOOKS:
            return UNKNOWN
        self._looks += 1
        ink = self._ink(page, left, bottom, right, top)
        return signs.sign_of(ink, width, height) or UNKNOWN

    def _ink(
        self, page: PdfPage, left: float, bottom: float, right: float, top: float
    ) -> list[tuple[float, float]]:
        """The dark points of a rectangle of the page, as points of the unit square."""
        (page_left, _, _, page_top) = page.get_bbox()
        across, down = _PIXELS / (right - left), _PIXELS / (top - bottom)
        matrix = raw.FS_MATRIX(
            across, 0, 0, down, (page_left - left) * across, (top - page_top) * down
        )
        pixels = (ctypes.c_ubyte * _PIXELS**2)(*[255] * _PIXELS**2)
        bitmap = raw.FPDFBitmap_CreateEx(_PIXELS, _PIXELS, raw.FPDFBitmap_Gray, pixels, _PIXELS)
        clip = raw.FS_RECTF(0, 0, _PIXELS, _PIXELS)
        raw.FPDF_RenderPageBitmapWithMatrix(bitmap, page.raw, matrix, clip, 0)
        raw.FPDFBitmap_Destroy(bitmap)
        dark = (divmod(n, _PIXELS) for n, grey in enumerate(bytes(pixels)) if grey < _INK)
        return [((column + 0.5) / _PIXELS, (row + 0.5) / _PIXELS) for row, column in dark]


def _is_cyrillic(characters: list[tuple[int, str, _Style, bool]]) -> bool:
    """Whether the letters of TeX's bitmap fonts are mostly at the codes where it keeps Cyrillic."""
    high = Counter(c >= "\xc0" for _, c, style, _ in characters if not style.font and c.isalpha())
    return high[True] > high[False]
