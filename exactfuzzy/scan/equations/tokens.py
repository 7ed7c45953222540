"""A cleaned text as words, numbers, names and signs, for the equations between fuzzy numbers.

`paper/calculations.py` has another table for the same `Tokenizer`, since the two must cut the same
characters differently. Here the text has its tables; a tuple may be damaged, and is read by the
parser; and `1 250` is two numbers, as is `1,250` unless it is a result, since they may be a list.
There the tables are blank, and each of those is one figure in the paper's number style. The two
share the patterns of `paper/patterns.py` and the pairing of brackets.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

from exactfuzzy.notation.tokenizer import Tokenizer
from exactfuzzy.scan.equations.tuples import PrintedTuple
from exactfuzzy.scan.paper.patterns import FRAC
from exactfuzzy.scan.paper.plain_text import GAP, SPACE, STOP, TILDE


class Kind(Enum):
    """A `PREFIX` is a root or a fraction's command, and `JUNK` whatever is of no other kind."""

    TUPLE = auto()
    DAMAGED = auto()
    NUMBER = auto()
    NAME = auto()
    WORD = auto()
    OPERATOR = auto()
    PREFIX = auto()
    EQUALS = auto()
    OPEN = auto()
    CLOSE = auto()
    COMMA = auto()
    STOP = auto()
    JUNK = auto()


class Spacing(Enum):
    """What stands between a token and the one before it."""

    TIGHT = auto()
    SPACE = auto()
    GAP = auto()
    LINE = auto()


ENDS_OPERAND = {Kind.TUPLE, Kind.DAMAGED, Kind.NUMBER, Kind.NAME, Kind.CLOSE, Kind.JUNK}
STARTS_OPERAND = ENDS_OPERAND - {Kind.CLOSE} | {Kind.OPEN, Kind.PREFIX}

_GROUP = r"\{(?:[^{}\n]|\{[^{}\n]*\})*+\}"
_SCRIPTS = rf"(?:_ ?(?:{_GROUP}|[A-Za-z0-9]+)|\^(?!\{{?-?\d)(?:{_GROUP}|[*A-Za-z])|['′₀-₉0-9])*+"
_PATTERNS = {
    Kind.NUMBER: r"\d++(?:(?:\.|\{,\})\d++)?+|(?<![\w)\]])\.\d++",
    Kind.PREFIX: rf"{FRAC}(?![a-z])|√",
    Kind.WORD: r"[^\W\dα_ᵗ]{2,}+(?![(\[_\d])|i\.e\.|e\.g\.",
    Kind.NAME: rf"α|{TILDE}?[^\W\dα_ᵗ²³]++{_SCRIPTS}",
    Kind.OPERATOR: r"[-+*/^]",
    Kind.STOP: rf"=>|[<>!]=|(?<=\w)[?!]|[.:<>≤≥≠⇒∴∵“”\"{STOP}#]",
    Kind.EQUALS: r"[=≈]",
    Kind.OPEN: r"[(\[{⟨]",
    Kind.CLOSE: r"[)\]}⟩]",
    Kind.COMMA: r"[,;]",
    Kind.JUNK: r"\\[A-Za-z]+",
}
_TOKENIZER = Tokenizer(_PATTERNS, other=Kind.JUNK, space=SPACE)
# A result such as 2,5 or 1,25,000, which is one number, and no list such as i = 1,2,3.
_WITH_COMMAS = re.compile(r"(?:\d{1,3}(?:,\d{2,3})*,\d{3}(?:\.\d+)?|\d+,\d+)(?![,.]?\d)")


@dataclass(frozen=True, slots=True)
class TextToken:
    """`spacing` is what parts it from the token before it."""

    kind: Kind
    text: str
    line: int
    spacing: Spacing

    @property
    def space(self) -> str:
        """What to write in front of it."""
        return "" if self.spacing is Spacing.TIGHT else " "

    @property
    def has_comma(self) -> bool:
        """Whether it is a number with a comma that may be a decimal mark, or group thousands."""
        return self.kind is Kind.NUMBER and bool(_WITH_COMMAS.fullmatch(self.text))


def text_tokens(text: str, tuples: list[PrintedTuple]) -> list[TextToken]:
    """The tokens of a cleaned text; each of its tuples is one."""
    found = list(_read(text, tuples))
    for n in range(1, len(found) - 1):
        if _is_times(*found[n - 1 : n + 2]):
            found[n] = replace(found[n], kind=Kind.OPERATOR)
    return found


def _read(text: str, tuples: list[PrintedTuple]) -> Iterator[TextToken]:
    position, line, kind = 0, 1, Kind.STOP
    for following in (*tuples, None):
        end = following.start if following else len(text)
        # A character more on each side, so that a name sees the bracket after it.
        base = max(position - 1, 0)
        prose = text[base : end + 1]
        while (found := _TOKENIZER.after(prose, position - base)) and base + found[1] < end:
            start, stop = base + found[1], base + found[2]
            whole = _WITH_COMMAS.match(text, start, end) if kind is Kind.EQUALS else None
            kind, space = found[0], text[position:start]
            line, position = line + space.count("\n"), min(whole.end() if whole else stop, end)
            yield TextToken(kind, text[start:position], line, _spacing(space))
        if following:
            kind = Kind.TUPLE if following.tree else Kind.DAMAGED
            spacing = _spacing(text[position:end])
            yield TextToken(kind, following.text, following.line, spacing)
            line, position = following.line + text.count("\n", end, following.end), following.end


def _spacing(between: str) -> Spacing:
    if "\n" in between:
        return Spacing.LINE
    return Spacing.GAP if GAP in between else Spacing.SPACE if between else Spacing.TIGHT


def _may_be_factor(token: TextToken) -> bool:
    capital = token.kind is Kind.NAME and token.text.lstrip(TILDE)[0].isupper()
    return capital or token.kind in (Kind.TUPLE, Kind.DAMAGED, Kind.NUMBER)


def _is_times(before: TextToken, token: TextToken, after: TextToken) -> bool:
    """Whether a letter x stands for a product, as in 7 x (1,2,3) or A x B."""
    kinds = (before.kind, after.kind)
    between_factors = all(map(_may_be_factor, (before, after)))
    is_letter = token.text == "x" or (token.text == "X" and Kind.NAME not in kinds)
    return is_letter and between_factors and kinds != (Kind.NUMBER, Kind.NUMBER)
