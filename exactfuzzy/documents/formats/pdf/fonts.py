"""What the glyphs of mathematics fonts mean, where a PDF gives them as other characters."""

import re
from collections.abc import Mapping
from functools import cache

from exactfuzzy.documents.symbol_font import SYMBOL

# Stands for a glyph that has no known meaning, so that no figure beside it passes for whole.
UNKNOWN = "\ufffd"

# The codes of each sign's sizes in TeX's extension font.
_TALL = {
    "(": "\x00\x10\x12\x20",
    ")": "\x01\x11\x13\x21",
    "[": "\x02\x68\x14\x22",
    "]": "\x03\x69\x15\x23",
    "{": "\x08\x6e\x1a\x28",
    "}": "\x09\x6f\x1b\x29",
    "⟨": "\x0a\x44\x1c\x2a",
    "⟩": "\x0b\x45\x1d\x2b",
    "∑": "PX",
    "∫": "RZ",
    "√": "pqrs",
    "˜": "efg",
    # The parts from which a matrix's brackets are built.
    "": "0123456789:;<=>?@ABC",
}
_EXTENSION = {code: sign for sign, codes in _TALL.items() for code in codes}
# Elsevier's copy numbers the signs below the space anew in each file.
_ELSEVIER_EXTENSION = {code: sign for code, sign in _EXTENSION.items() if code >= " "}


def _table(codes: str, signs: str) -> dict[str, str]:
    return dict(zip(codes, signs, strict=True))


_FONTS: dict[str, Mapping[str, str]] = {
    "CMEX|MathExtension|[tp]xex": _EXTENSION,
    "AdvP4C4E46": _ELSEVIER_EXTENSION,
    "AdvP4C4E74": _table("ðÞ¼þ½fgjhi!2", "()=+[{}|⟨⟩→∈") | {"6": UNKNOWN},
    "AdvP4C4E51": _table(";:=", ",./"),
    "AdvPSMSAM|AdvPSMP4$": _table("6P", "≤≥"),
    "Beljan-GreekwithMathPi": _table("~!@#$%{(am", "()[]{}·∑αμ"),
}
# Wiley's and Kluwer's operators come as supplemental signs of Unicode, and a word processor leaves
# the Symbol font in the private use area.
_ANY_FONT = _table("⫽⫺⫹⫻ⱕⱖ", "=−+×≤≥") | {chr(0xF000 + code): s for code, s in SYMBOL.items()}
_ANY_FONT |= dict.fromkeys(map(chr, [*range(0xF8E5, 0xF8FF), *range(0x239B, 0x23AF)]), "")
_ANY_FONT |= dict.fromkeys(map(chr, [*range(0xF0E6, 0xF0F0), *range(0xF0F6, 0xF0FF)]), "")
# A bitmap font of TeX's names no glyph, but keeps these codes.
BITMAP_LIGATURES = {"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x15": "–"}


@cache
def meanings(font: str) -> Mapping[str, str]:
    """The sign for each character that does not stand for itself in this font.

    >>> "".join(meanings("AdvP4C4E74")[character] for character in "ðÞ¼")
    '()='
    """
    own = (table for name, table in _FONTS.items() if re.search(name, font, re.IGNORECASE))
    return {**_ANY_FONT, **next(own, {})}


@cache
def is_bold(font: str) -> bool:
    return bool(re.search(r"bold|black|(?:CM|SF)BX|CMMIB|-B$|-Medi", font, re.IGNORECASE))
