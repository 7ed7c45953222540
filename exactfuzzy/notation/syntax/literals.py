"""Tuples of bare numbers, where commas, spaces and semicolons each have more than one use."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from exactfuzzy.errors import DivisionError, InputError
from exactfuzzy.notation.syntax.numerals import (
    MIXED,
    NUMERAL,
    PERCENTAGE,
    VULGAR,
    looks_like_thousands,
    mixed_terms,
    percentage_numeral,
    thousands_error,
)
from exactfuzzy.notation.syntax.tree import Node, Number, Product, Span, TupleLiteral

CLOSERS = {"(": ")", "[": "]", "{": "}", "<": ">", "⟨": "⟩"}
SPREADS = r"[ ]*+(?:_[ ]*+\{[ ]*+L[-_, ]?R[ ]*+\}|_?[ ]*+L-?R\b)"
BODY = rf"[-+0-9.,;/eE%{VULGAR}\s]++"
# The symbols that are taken for a height wherever one may stand.
HEIGHT_SYMBOLS = ("w", "ω", "omega")
HEIGHT_NAME = r"(?:height|\\?omega|[wWωh])(?:_?+\w++|_\{ *+\w++ *+\})?+"
LITERAL = re.compile(rf"([(\[<⟨])({BODY}(?:{HEIGHT_NAME}\s*+={BODY})?+)([)\]>⟩])({SPREADS})?")

_SCALAR = re.compile(rf"([-+]?)\s*+({NUMERAL})(?:\s*+/\s*+({NUMERAL}))?")
_SHARE = re.compile(rf"([-+]?)\s*+(?:({MIXED})|({PERCENTAGE}))")
_DECIMAL_COMMA = re.compile(r"[-+]?\s*+[0-9]++,[0-9]++(?: *+%)?")
_COMMA_HEIGHT = re.compile(r"0,[0-9]++|1,0++|[0-9]++,[0-9]++ *+%")
_NAMED_HEIGHT = re.compile(rf"[,;]\s*+{HEIGHT_NAME}\s*+=")
# (m; l, r) and (m, n; l, r), and either with a height whose point shows that no comma is one.
_MODE_THEN_SPREADS = re.compile(r"[^,;]++(?:,[^,;]++)?+;[^,;]++,[^,;]++(?:;[^,;.]*+\.[^,;]++)?")
_LEADING_ZERO = re.compile(r"[0-9],0[0-9]")

Reading = tuple[Sequence[str], str | None]


def read_body(body: str, span: Span, *, spreads: bool = False) -> TupleLiteral | None:
    """The tuple whose brackets hold `body`, or None if that is not several bare numbers."""
    body = body.strip()
    if named := _NAMED_HEIGHT.search(body):
        found = read_body(body[: named.start()], span, spreads=spreads)
        height = read_scalar(body[named.end() :], span)
        return replace(found, height=height) if found and height and not found.height else None
    if spreads and _MODE_THEN_SPREADS.fullmatch(body):
        return None
    readings = [
        corners
        for reading in _readings(body)
        if (corners := _corners(*reading, span, spreads)) is not None
    ]
    if not readings:
        return None
    valid = [corners for corners in readings if is_valid(corners)] if readings[1:] else readings
    if len(valid) > 1:
        first, second = map(_written, valid[:2])
        raise InputError(f"({body}) may mean {first} or {second}; write the one that is meant")
    chosen = (valid or readings)[0]
    _refuse_grouped_digits(body, chosen)
    return chosen


def read_scalar(text: str, span: Span) -> Node | None:
    """A signed numeral, fraction or percentage, with a decimal point or comma; or else None."""
    text = text.strip()
    if _DECIMAL_COMMA.fullmatch(text):
        text = text.replace(",", ".")
    if found := _SCALAR.fullmatch(text):
        sign, numerator, denominator = found.groups()
    elif found := _SHARE.fullmatch(text):
        sign, mixed, percentage = found.groups()
        numerator, denominator = (
            mixed_terms(mixed) if mixed else (percentage_numeral(percentage), None)
        )
    else:
        return None
    number = Number(sign.strip("+") + numerator, span=span)
    if denominator is None:
        return number
    return Product((number, Number(denominator, span=span)), ("/",), span=span)


def is_mode_and_spreads(text: str) -> bool:
    """Whether the text is like `(2; 1, 1)_LR`, whose commas are no decimal marks."""
    found = LITERAL.fullmatch(text)
    return bool(found and found[4] and _MODE_THEN_SPREADS.fullmatch(found[2].strip()))


def has_decimal_commas(body: str, corners: TupleLiteral) -> bool:
    """Whether `corners` was got from `body` by reading a comma as a decimal mark."""
    _, semicolon, last = body.rpartition(";")
    too_many = body.count(",") + body.count(";") >= len(corners.children)
    return bool(semicolon) and (too_many or "," in last)


def _readings(body: str) -> list[Reading]:
    """Each way to split `body` into corners and a height, the likeliest first.

    A comma is a decimal mark only between semicolons: `(1,2 3)` is more likely a lost comma.
    """
    parts = body.split(";")
    if len(parts) > 2:
        return [(parts, None)]
    if len(parts) == 2:
        corners, height = parts
        if "," not in corners:
            return [(corners.split(), height), (parts, None)]
        has_height = "," not in height or _is_comma_height(corners, height)
        with_height: list[Reading] = [(corners.split(","), height)] if has_height else []
        return with_height if "." in body else [*with_height, (parts, None)]
    parts = body.split(",")
    words = parts[0].split()
    if len(parts) == 1:
        return [] if any(word.startswith("+") for word in words[1:]) else [(words, None)]
    return [(words, parts[1])] if len(parts) == 2 and len(words) > 2 else [(parts, None)]


def _is_comma_height(corners: str, height: str) -> bool:
    """Whether the text is like `1,2,3; 0,5`.

    `1,2; 0,5` is two decimals, and `1,2, 3,4, 5,6; 0,5` may have three.
    """
    commas, touching = corners.count(","), len(re.findall("[0-9],(?=[0-9])", corners))
    separators = touching == 0 or touching == commas > 1
    return separators and _COMMA_HEIGHT.fullmatch(height.strip()) is not None


def _corners(
    items: Sequence[str], height: str | None, span: Span, spreads: bool
) -> TupleLiteral | None:
    texts = [*items, height] if height is not None else items
    nodes = [node for text in texts if (node := read_scalar(text, span)) is not None]
    if len(nodes) < len(texts) or len(items) < 2:
        return None
    last = nodes.pop() if height is not None else None
    return TupleLiteral(tuple(nodes), last, spreads=spreads, span=span)


def _numerals(node: Node) -> list[str]:
    return [part.text for part in node.children or (node,) if isinstance(part, Number)]


def numeric_value(node: Node) -> Fraction:
    """The value of a numeral or of a fraction of two; an error for any other node."""
    if isinstance(node, Number):
        return node.value
    if not isinstance(node, Product) or node.operators != ("/",):
        raise InputError("a numeral or a fraction is needed here")
    numerator, denominator = map(numeric_value, node.operands)
    if denominator == 0:
        raise DivisionError("division by zero")
    return numerator / denominator


def is_valid(corners: TupleLiteral) -> bool:
    """Whether a tuple of bare numbers has its corners in order, and a height in (0, 1]."""
    values = [numeric_value(node) for node in corners.children]
    if corners.height is not None and not 0 < values.pop() <= 1:
        return False
    return corners.spreads or all(left <= right for left, right in pairwise(values))


def _written(corners: TupleLiteral) -> str:
    height = "" if corners.height is None else "; " + "/".join(_numerals(corners.height))
    return f"({', '.join('/'.join(_numerals(item)) for item in corners.items)}{height})"


def _refuse_grouped_digits(body: str, corners: TupleLiteral) -> None:
    """Refuse `(1,200; 1,500)` and `(1,050, 2,000)`, whose commas may mark thousands."""
    if "," not in body:
        return
    words = [word.strip(",") for word in re.split(r"[;\s]+", body) if "," in word.strip(",")]
    if has_decimal_commas(body, corners):
        doubtful = words if all(map(looks_like_thousands, words)) else []
    else:
        doubtful = [
            word for word in words if _LEADING_ZERO.search(word) and looks_like_thousands(word)
        ]
    if doubtful:
        raise thousands_error(doubtful[0])
