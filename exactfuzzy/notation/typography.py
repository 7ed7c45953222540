"""The ways in which papers set the same sign, in Unicode and in LaTeX, brought to one.

In mathematics every replacement is as long as what it replaces, so a column is the user's.
"""

import re
import unicodedata
from functools import lru_cache

from exactfuzzy.notation import latex

_LOOKALIKES = {
    "-": "−–—‐‑‒﹣⊖⊝⊟",
    "+": "⊕⨁⊞",
    "*": "×·⋅∙•∗⊗⨂⊠⊙⨀⊛✕✖⨯",
    "/": "÷∕⁄⊘⨸",
    " ": "\t\r\f\v\u00a0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000"
    "\u200b\u2060\ufeff$＄˜",
    ",": "、\N{ARABIC COMMA}",
    ".": "\N{ARABIC DECIMAL SEPARATOR}",
    "%": "\N{ARABIC PERCENT SIGN}",
    "⟨": "\u2329\u3008‹",
    "⟩": "\u232a\u3009›",
    "≤": "⩽≦≼⪯",
    "≥": "⩾≧≽⪰",
    "<": "≺",
    ">": "≻",
    "α": "ɑ",
}
_CHARACTERS = {ord(other): sign for sign, others in _LOOKALIKES.items() for other in others}
# Full-width forms, the mathematical alphabets with their older letters, and any script's digits.
_STYLED = re.compile("[！-～\U0001d400-\U0001d7ffℎℬℰℱℋℐℒℳℛℯℊℴℭℌℑℜℨ]|(?![0-9])\\d")
TILDE = "\N{COMBINING TILDE}"
_WORD = re.compile(rf"[0-9.][0-9.{TILDE}]*+|[^\W\d][\w{TILDE}]*+")

_COMMANDS = {
    **{name: sign.translate(_CHARACTERS) for name, sign in latex.SIGNS.items()},
    **dict.fromkeys([*f"{latex.SILENT} {latex.SPACES} {latex.THIN_SPACES}".split(), " "], ""),
    **{sign: sign for sign in "%{}"},
    "sqrt": "√",
    "bullet": "*",
}
_COMMAND = re.compile(r"\\([A-Za-z]+|.)", re.DOTALL)
# Equation editors put braces round what stands between \left and \right.
_BRACED_INSIDE = re.compile(rf"(\\left *+(?:[(\[]|\\langle) *+){latex.GROUP}(?= *+\\right)")
# Where a font's group is the argument of a power, a root or a fraction, its braces still group.
_ARGUMENT_IN_A_FONT = re.compile(
    rf"((?:[\^√]|\\[dt]?frac *(?:\{{[^{{}}]*\}}|\d)?) *){latex.FONT}(?= *\{{)"
)
_IN_A_FONT = re.compile(rf"{latex.FONT} *(?:\{{([^{{}}\\]*)\}}|(?<= )([A-Za-z]))")
_PUNCTUATION = str.maketrans("。∊ℕℤℝ", ".∈NZR")
_UNDER_SENSE = re.compile(r"(\\m(?:ax|in))(?:\\limits)?_(?:\{[\w, ]*\}|\w)")
_BRACED_NAME = re.compile(r"(?<![_^}\w])\{( *[^\W\d_] *)\}(?=_)|(?<![_^}a-z])\{( *\w_\w+ *)\}")
#: Full-width forms, as East Asian keyboards type them, to ASCII.
FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_PLAIN_FORMS: dict[int, int | None] = {
    **FULL_WIDTH,
    **dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\xad")),  # invisible
}


def plain_forms(text: str) -> str:
    """Any text, a label too, without full-width forms and invisible marks. Columns may move."""
    # Not NFKC, which would turn 2² into 22.
    return unicodedata.normalize("NFC", text).translate(_PLAIN_FORMS)


def plain_letters(text: str) -> str:
    """`text` with plain letters and digits for styled ones, and no tilde over them.

    >>> plain_letters("𝐀 = 𝟓")
    'A = 5'
    """
    if text.isascii():
        return text
    text = _STYLED.sub(lambda found: _unstyled(found[0]), text)
    return _WORD.sub(_without_tildes, text) if TILDE in text else text


def normalise(text: str) -> str:
    r"""`text` with one spelling for each sign, and every character in its old column.

    >>> normalise(r"$\left(−1\,,2\right)$").split()
    ['(-1', ',2', ')']
    """
    text = plain_letters(text.translate(_CHARACTERS))
    # After a separator, ~ is LaTeX's space and no relation.
    text = text.replace(",~", ", ").replace(";~", "; ")
    if "\\" not in text:
        return text
    text = _BRACED_INSIDE.sub(r"\1 \2 ", text)
    text = _COMMAND.sub(lambda found: _fitted(_COMMANDS.get(found[1], found[0]), found), text)
    text = _ARGUMENT_IN_A_FONT.sub(lambda found: found[1].ljust(len(found[0])), text)
    return _IN_A_FONT.sub(lambda found: _fitted(found[1] or found[2] or "", found), text)


def normalise_display(written: str) -> str:
    r"""`normalise` for a displayed line, which may also hold sets, `\max_x` and `{x}_1`."""
    written = _UNDER_SENSE.sub(lambda found: found[1].ljust(len(found[0])), written)
    text = normalise(written.translate(_PUNCTUATION))
    return _BRACED_NAME.sub(lambda found: (found[1] or found[2]).strip().rjust(len(found[0])), text)


@lru_cache(maxsize=1024)
def _unstyled(character: str) -> str:
    if character.isdecimal():
        return str(int(character))
    return unicodedata.normalize("NFKC", character)


def _without_tildes(word: re.Match[str]) -> str:
    """A numeral is padded behind, so that it still touches its sign."""
    bare = word[0].replace(TILDE, "")
    return _fitted(bare, word) if bare[0].isalpha() else bare.ljust(len(word[0]))


def _fitted(replacement: str, found: re.Match[str]) -> str:
    # Padding goes in front, so that a subscript still touches its letter.
    return replacement.rjust(len(found[0]))
