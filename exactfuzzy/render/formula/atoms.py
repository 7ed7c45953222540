"""Numbers and names laid out, and the style that a derivation writes them in."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from typing import TypeAlias

import sympy

from exactfuzzy.render.formula.nodes import (
    COMMA,
    NEGATIVE,
    Atom,
    Indexed,
    Role,
    Row,
    Stacked,
    separated,
    words,
)

# A decimal longer than this is harder to read than its fraction.
DECIMAL_PLACES = 12
GREEK = {unicodedata.name(c).split()[-1].lower(): c for c in "αβγδεζηθκλμνξρστφχψω"}
GREEK |= {"lambda": "λ", "Delta": "Δ"}
INDEXED = re.compile(r"([^\W\d_]+)_?(\d+(?:_\d+)*|(?<=_)[^\W_]+)")
# Up to this many letters are indices, as in x_ij. More are a word, and are set upright.
_INDEX_LETTERS = 2

# What a formula may call by a short name: a root, a polynomial, or a side with its two ends.
Named: TypeAlias = sympy.CRootOf | sympy.Poly | tuple[sympy.Lambda, sympy.Expr, sympy.Expr]


@dataclass(frozen=True)
class Style:
    """How numbers are written.

    Given a list of what is `named`, exact roots and inverse functions are added to it and written
    as r₁ or f₂⁻¹, for a note to explain. Without one they are spelt out in place.
    """

    decimals: bool = False
    named: list[Named] | None = None

    def name(self, letter: str, thing: Named) -> Row:
        """The short name of a root or a function, the same each time."""
        assert self.named is not None
        if thing not in self.named:
            self.named.append(thing)
        return variable(f"{letter}{self.named.index(thing) + 1}")


def rational(numerator: int, denominator: int, style: Style) -> Row:
    """A fraction in lowest terms, or the decimal that equals it."""
    if numerator < 0:
        return (NEGATIVE, *rational(-numerator, denominator, style))
    if denominator == 1:
        return digits(numerator)
    if style.decimals and (text := as_decimal(numerator, denominator)):
        return (Atom(Role.NUMBER, text),)
    return (Stacked(digits(numerator), digits(denominator)),)


def signed_digits(text: str) -> Row:
    """A number that is already written out, such as an approximation."""
    figure = (Atom(Role.NUMBER, text.removeprefix("-")),)
    return (NEGATIVE, *figure) if text.startswith("-") else figure


def variable(name: str) -> Row:
    """A symbol: `alpha` is α, and `a1` or `x_ij` has a subscript."""
    if name == "alpha":
        return (Atom(Role.VARIABLE, "α"),)
    parts = INDEXED.fullmatch(name)
    base, sub = parts.groups() if parts else (name, "")
    letter = (Atom(Role.VARIABLE, GREEK.get(base, base)),)
    return (
        (Indexed(letter, index(sub.replace("_", ",")), spelt=name),)
        if parts or name in GREEK
        else letter
    )


def index(text: str) -> Row:
    """A subscript or superscript given as text."""

    def part(item: str) -> Row:
        if item.isascii() and item.isdigit():
            return (Atom(Role.NUMBER, item),)
        if item in ("+", "-", "−", "*"):
            return (Atom(Role.SYMBOL, item.replace("−", "-")),)
        is_letters = item.isalpha() and len(item) <= _INDEX_LETTERS
        return (Atom(Role.VARIABLE, item) if is_letters else words(item),) if item else ()

    return separated((part(item.strip()) for item in text.split(",")), COMMA)


def digits(number: int) -> Row:
    # Python refuses to print very long integers; a product of figures within the limits can be one.
    return (Atom(Role.NUMBER, format(Decimal(number), "f")),)


def as_decimal(numerator: int, denominator: int) -> str:
    """The decimal that equals a positive fraction, or "" if it would be long or endless."""
    if 10**DECIMAL_PLACES % denominator:
        return ""
    whole, rest = divmod(numerator, denominator)
    places = f"{rest * 10**DECIMAL_PLACES // denominator:0{DECIMAL_PLACES}}"
    return f"{Decimal(whole):f}.{places.rstrip('0')}"
