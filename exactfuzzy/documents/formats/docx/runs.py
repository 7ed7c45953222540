"""How a run of text looks in a Word file, from its own settings and from its styles."""

import re
from collections.abc import Mapping
from itertools import groupby, pairwise
from operator import itemgetter
from xml.etree.ElementTree import Element

from exactfuzzy import limits
from exactfuzzy.documents.cells import styled
from exactfuzzy.documents.formats.docx.archive import is_on
from exactfuzzy.documents.symbol_font import SYMBOL

Look = Mapping[str, str]

# A font of signs has its characters at their codes, or this far above them.
_PRIVATE = 0xF000
_SYMBOL = SYMBOL | {code + _PRIVATE: sign for code, sign in SYMBOL.items()}
# Word puts these arrows in for "-->" and its kin as one types.
_WINGDINGS = {0xDF: "←", 0xE0: "→", 0xE7: "←", 0xE8: "→", 0xF0: "⇒", 0xFB: "✗", 0xFC: "✓"}
_COLOUR = re.compile(r"[0-9A-Fa-f]{6}")
# Text pasted from the web is often a grey, whose red, green and blue differ by less than this.
_GREY = 48
# A fill whose red, green and blue are all this bright looks like the paper.
_WHITE = 0xF8


class Styles:
    """The look of each named style, with what it takes from those that it is based on."""

    def __init__(self, styles: Element) -> None:
        self._styles = {style.get("styleId", ""): style for style in styles.findall("style")}
        self._looks: dict[str, Look] = {}

    def look(self, name: str, depth: int = 0) -> Look:
        style = self._styles.get(name)
        if style is None or depth > limits.NESTING:
            return {}
        if name not in self._looks:
            base = self.look(settings(style).get("basedOn", ""), depth + 1)
            self._looks[name] = {**base, **settings(style.find("rPr"))}
        return self._looks[name]


def settings(properties: Element | None) -> dict[str, str]:
    """The value of each property: of shading its fill, and of fonts the one for Latin text."""
    found = {}
    for setting in () if properties is None else properties:
        if setting.tag != "rFonts":
            found[setting.tag] = setting.get("fill" if setting.tag == "shd" else "val", "")
        elif font := setting.get("ascii") or setting.get("asciiTheme") or setting.get("hAnsi"):
            found["font"] = font
    return found


def is_unseen(look: Look) -> bool:
    return is_on(look.get("vanish", "0"))


def is_struck(look: Look) -> bool:
    return is_on(look.get("strike", "0")) or is_on(look.get("dstrike", "0"))


def countdown(cell: Element) -> list[str]:
    """The falling figures of a cell in which each but the last is struck out; or else none."""
    parts = (
        (
            is_struck(settings(run.find("rPr"))),
            "".join(t.text or " " for t in run if t.tag != "rPr"),
        )
        for run in cell.iter("r")
    )
    texts = [(s, "".join(text for _, text in run)) for s, run in groupby(parts, itemgetter(0))]
    figures = [(struck, word) for struck, text in texts for word in text.split()]
    if len(figures) < 2 or not all(re.fullmatch(r"[0-9]{1,18}", word) for _, word in figures):
        return []
    falling = all(struck and int(a) > int(b) for (struck, a), (_, b) in pairwise(figures))
    return [word for _, word in figures] * falling


def style_marks(look: Look) -> str:
    """The ways in which text, a paragraph or a cell with this look stands out."""
    colour, fill = _channels(look.get("color", "")), _channels(look.get("shd", ""))
    found = {
        styled.BOLD: is_on(look.get("b", "0")) or look.get("m_sty") in ("b", "bi"),
        styled.UNDERLINED: is_on(look.get("u", "0")),
        styled.BOXED: is_on(look.get("bdr", "0")),
        styled.COLOURED: max(colour) - min(colour) > _GREY,
        styled.SHADED: min(fill) < _WHITE or look.get("highlight", "none") not in ("none", "white"),
    }
    return "".join(style for style, present in found.items() if present)


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour) if _COLOUR.fullmatch(colour) else b"\xff"


def in_font(text: str, font: str) -> str:
    """The characters that a font shows for a text."""
    if font.lower() in ("symbol", "symbolmt", "symbol mt"):
        return text.translate(_SYMBOL)
    if font.lower().startswith(("wingdings", "webdings")):
        signs = _WINGDINGS if font.lower() == "wingdings" else {}
        return "".join(c if c == " " else signs.get(ord(c) % _PRIVATE, "\ufffd") for c in text)
    return text


def symbol(element: Element) -> str:
    """A sign that is given by its font and its code."""
    code = element.get("char", "")
    if not re.fullmatch(r"[0-9A-Fa-f]{2,4}", code):
        return "\ufffd"
    sign = in_font(chr(int(code, 16)), element.get("font", ""))
    return sign if sign.isprintable() else "\ufffd"
