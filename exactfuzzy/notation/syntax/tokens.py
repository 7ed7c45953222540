"""Text to tokens. A tuple of bare numbers is one token, and brackets are matched here."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.notation.syntax import literals
from exactfuzzy.notation.syntax.numerals import (
    MIXED,
    NUMERAL,
    PERCENTAGE,
    looks_like_thousands,
    thousands_error,
)
from exactfuzzy.notation.syntax.tree import Span, TupleLiteral, placed
from exactfuzzy.notation.tokenizer import Tokenizer
from exactfuzzy.notation.typography import normalise

_RAISED, _LOWERED, _DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉", "0123456789"
_SMALL_DIGITS = str.maketrans(_RAISED + _LOWERED + "⁻", _DIGITS * 2 + "-")
_LETTER = rf"[^\W\d_α{_RAISED}{_LOWERED}¼-¾⅐-↉]"
_PATTERNS = {
    "SHARE": f"{MIXED}|{PERCENTAGE}",
    "NUMBER": rf"[0-9]++\{{,\}}[0-9]++|{NUMERAL}",
    "FRACTION": r"\\[dt]?frac(?![A-Za-z])(?: *[0-9] *[0-9])?",
    "NAME": rf"α(?![_{_LOWERED}])|(?:\\?{_LETTER}|α)"
    rf"(?:_\{{ *\w+ *\}}|{_LETTER}|(?<=[A-Za-z])α|[0-9_{_LOWERED}])*+",
    "SUPERSCRIPT": rf"⁻?[{_RAISED}]+",
    "POWER": r"\^|\*\*",
    "TIMES": "[*/]",
    "SIGN": "[-+]",
    "IMPLIES": "=>|⇒",
    "AND": "&",
    "RELATION": "[<>=!]=|[<>=≤≥≠≈~]",
    "ROOT": "√",
    "OPEN": r"[(\[{⟨]",
    "CLOSE": r"[)\]}⟩]",
    "_LEVELS": r";\s*levels\b",
    "_SEMICOLON": ";",
    "_COMMA": ",",
}
_TOKENIZER = Tokenizer(_PATTERNS, other="")
_SPREADS = re.compile(literals.SPREADS)
# In 2<(5, 6, 7); 0.8, 0.1, 0.2> the semicolon shows that < is no relation.
_DEGREES = re.compile(r" *+\([^()]*+\) *+;[^<>()]++>")
_BRACKET_FOLLOWS = re.compile(r"\s*+[(\[⟨]")
# Kaufmann and Gupta's signs, such as (+) and (:), and a full stop between two brackets.
_BRACKETED_SIGN = re.compile(r"\( *+([-+*/.:]) *+\)|(?<=[)\]⟩]) *+(\.)(?= *+[(\[⟨])")
_SUBSCRIPT = re.compile(rf"_?([{_LOWERED}]+)|_\{{ *(\w+) *\}}")
_KEYWORDS = {"and": "AND", "or": "OR", "not": "NOT", "implies": "IMPLIES"}
_SPELLINGS = {
    "&": "and",
    "=": "==",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "=>": "implies",
    "⇒": "implies",
}
_ENDS_AN_OPERAND = {"NUMBER", "SHARE", "NAME", "LITERAL", "CLOSE", "SUPERSCRIPT", "SPREADS"}


@dataclass(frozen=True, slots=True)
class Token:
    """`type` is a terminal of the grammar; `text` has its usual spelling."""

    type: str
    text: str
    span: Span
    corners: TupleLiteral | None = None


@dataclass(slots=True)
class _Cursor:
    source: str
    text: str
    position: int = 0
    previous: str = ""
    opened: list[Token] = field(default_factory=list)

    def span(self, start: int, end: int) -> Span:
        return Span(self.source, start, end)


def tokens(source: str) -> Iterator[Token]:
    """The tokens of `source`, whose brackets are checked to match and to be within the limit."""
    cursor = _Cursor(source, _BRACKETED_SIGN.sub(_bare_sign, normalise(source)))
    read: list[Token] = []
    while found := _TOKENIZER.after(cursor.text, cursor.position):
        kind, start, end = found
        for token in _literal(cursor, start) or _plain(cursor, kind, start, end):
            cursor.position, cursor.previous = token.span.end, token.type
            read.append(token)
            yield token
    if cursor.opened:
        raise cursor.opened[-1].span.error(f"this {cursor.opened[-1].text!r} is never closed")
    _refuse_mixed_commas(read)


def _bare_sign(found: re.Match[str]) -> str:
    sign = found[1] or found[2]
    return {".": "*", ":": "/"}.get(sign, sign).center(len(found[0]))


def _literal(cursor: _Cursor, start: int) -> list[Token]:
    found = literals.LITERAL.match(cursor.text, start)
    if found is None or literals.CLOSERS[found[1]] != found[3]:
        return []
    span = cursor.span(start, found.end())
    with placed(span):
        corners = literals.read_body(found[2], span, spreads=bool(found[4]))
        if corners is None or _is_a_difference(found, corners):
            return []
    return [Token("LITERAL", found[0], span, corners)]


def _is_a_difference(found: re.Match[str], corners: TupleLiteral) -> bool:
    """Whether the text is like `(5 -2)`: a subtraction, since it is no interval."""
    words = found[2].split()
    if found[1] != "(" or len(words) != 2 or not words[1].startswith("-"):
        return False
    if "," in found[2] or ";" in found[2]:
        return False
    if literals.is_valid(corners):
        raise InputError(
            f"{found[0]} may mean the interval ({', '.join(words)}) or the difference "
            f"({words[0]} - {words[1][1:]}); write the one that is meant"
        )
    return True


def _plain(cursor: _Cursor, kind: str, start: int, end: int) -> list[Token]:
    text, span = cursor.text[start:end], cursor.span(start, end)
    if not kind:
        raise span.error(f"{span.text!r} has no meaning here")
    if kind == "NAME":
        return [_name(cursor, text, span)]
    if kind == "NUMBER" and "{" in text:
        return [_latex_decimal(text, span)]
    if kind == "FRACTION" and text[-1].isdigit():
        return [Token(kind, "", span), *(Token("NUMBER", c, span) for c in text if c.isdigit())]
    expects_operand = cursor.previous not in _ENDS_AN_OPERAND
    if kind == "OPEN" or (text == "<" and (expects_operand or _DEGREES.match(cursor.text, end))):
        return [_open(cursor, Token("OPEN", text, span))]
    in_angles = bool(cursor.opened) and cursor.opened[-1].text == "<"
    if kind == "CLOSE" or (text[0] == ">" and in_angles):
        return _close(cursor, Token("CLOSE", text[0], cursor.span(start, start + 1)))
    return [Token(kind, _SPELLINGS.get(text, text.translate(_SMALL_DIGITS)), span)]


def _name(cursor: _Cursor, text: str, span: Span) -> Token:
    name = _SUBSCRIPT.sub(lambda found: "_" + (found[1] or found[2]), text.lstrip("\\"))
    name = re.sub("^α", "alpha", name.translate(_SMALL_DIGITS))
    if name in _KEYWORDS:
        return Token(_KEYWORDS[name], name, span)
    return Token("HEAD" if _BRACKET_FOLLOWS.match(cursor.text, span.end) else "NAME", name, span)


def _latex_decimal(text: str, span: Span) -> Token:
    with placed(span):
        if looks_like_thousands(plain := text.replace("{,}", ",")):
            raise thousands_error(plain)
    return Token("NUMBER", text.replace("{,}", "."), span)


def _open(cursor: _Cursor, token: Token) -> Token:
    cursor.opened.append(token)
    with placed(token.span):
        limits.enforce("the nesting of brackets", len(cursor.opened), limits.NESTING)
    return token


def _close(cursor: _Cursor, token: Token) -> list[Token]:
    if not cursor.opened:
        raise token.span.error(f"this {token.text!r} closes no bracket")
    opener = cursor.opened.pop()
    if literals.CLOSERS[opener.text] != token.text:
        raise token.span.error(
            f"this {token.text!r} does not match the {opener.text!r} at {opener.span.place}"
        )
    spreads = _SPREADS.match(cursor.text, token.span.end)
    return [token, Token("SPREADS", "LR", cursor.span(*spreads.span()))] if spreads else [token]


def _refuse_mixed_commas(read: list[Token]) -> None:
    """Beside `(1,5; 2; 2,5)`, the pair `(0,5)` may be a half in brackets."""
    pairs = [token for token in read if re.fullmatch(r"\(-?[0-9]+,[0-9]+\)", token.text)]
    if pairs and any(t.corners and literals.has_decimal_commas(t.text, t.corners) for t in read):
        inside = pairs[0].text[1:-1]
        raise pairs[0].span.error(
            f"beside decimal commas, {pairs[0].text} may mean {inside.replace(',', '.')} or the "
            f"interval [{inside.replace(',', '; ')}]; write the one that is meant"
        )
