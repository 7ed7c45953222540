"""Exact values as decimal figures: format specifications, and `evalf`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from decimal import Decimal

import sympy

from exactfuzzy import limits
from exactfuzzy.derivation import Math, Term, joined
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.numbers.reals.scalars import ROUGH_DIGITS, Expr

_SPECIFICATION = re.compile(
    r"(?P<padding>.?[<>^])?(?P<sign>[-+ ]?z?)(?P<width>[1-9]\d{0,5})?"
    r"(?P<figure>,?(?:\.(?P<places>\d{1,9}))?(?P<type>[eEfFgG%])?)",
    re.ASCII | re.DOTALL,
)
# Digits beyond the last that is shown, so that only an exact half is rounded as one.
_GUARD = 30
# As for a float, where the specification names none.
_DEFAULT_PLACES = 6
# A float keeps this many digits, and exponents up to this size.
_FLOAT_DIGITS, _FLOAT_EXPONENT = 15, 300


def formatted(spelt: Callable[[Callable[[Expr], str]], str], text: str, specification: str) -> str:
    """A number under a format specification. As for a complex number, a width is of the whole."""
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None:
        raise InputError(f"{quoted(specification)} is no format for a fuzzy number; try '.2f'")
    places = int(parts["places"] or _DEFAULT_PLACES)
    limits.enforce("the number of digits", places, limits.DIGITS)
    if each := parts["sign"] + parts["figure"]:
        printer = _FigurePrinter(lambda real: _figure(real, each, places, parts["type"] or "g"))
        text = spelt(printer.doprint)
    return format(text, (parts["padding"] or ">") + (parts["width"] or ""))


def _figure(real: Expr, specification: str, places: int, kind: str) -> str:
    """A constant, rounded from its exact value, with a half going to the even digit."""
    digits = f"{real.p}{real.q}" if real.is_Rational else str(int(real.evalf(ROUGH_DIGITS)))
    close = Decimal(str(real.evalf(places + len(digits) + _GUARD)))
    if kind in "fF%" or places >= _FLOAT_DIGITS or abs(close.adjusted()) > _FLOAT_EXPONENT:
        return format(close, specification)
    # A float writes exponents and drops zeros as users expect, so the rounded figure becomes one.
    return format(float(format(close, f".{max(places - (kind in 'gG'), 0)}e")), specification)


class _FigurePrinter(sympy.StrPrinter):  # type: ignore[misc]
    """Writes each constant of a formula as a figure. Exponents stay exact."""

    def __init__(self, figure: Callable[[Expr], str]) -> None:
        super().__init__()
        self._figure = figure

    def doprint(self, value: Expr) -> str:
        if value.is_number:
            return self._figure(value)
        return str(super().doprint(_with_floats(value, 2 * _GUARD)))

    def _print_Float(self, value: Expr) -> str:
        return self._figure(value).lstrip("+ ")


def _with_floats(value: Expr, digits: int) -> Expr:
    if value.is_number:
        return value.evalf(digits)
    if value.is_Pow and value.exp.is_Rational:
        return _with_floats(value.base, digits) ** value.exp
    if value.is_Add or value.is_Mul:
        constant, rest = value.as_independent(*value.free_symbols, as_Add=value.is_Add)
        unit = constant == 0 or (value.is_Mul and abs(constant) == 1)
        parts = (_with_floats(part, digits) for part in value.make_args(rest))
        return value.func(constant if unit else constant.evalf(digits), *parts)
    if not value.args or isinstance(value, sympy.Integral):
        return value
    return value.func(*(_with_floats(part, digits) for part in value.args))


class Figures(tuple[Expr, ...]):
    """A fuzzy value in floats, for reading and not for arithmetic: its corners, or its two ends."""

    height: Expr
    levels: tuple[Expr, ...]
    _digits: int

    def __new__(
        cls, entries: Sequence[Expr], height: Expr, levels: Sequence[Expr] | None, digits: int
    ) -> Figures:
        figures = super().__new__(cls, (_with_floats(entry, digits) for entry in entries))
        figures.height = height if height == 1 else _with_floats(height, digits)
        figures.levels = tuple(_with_floats(level, digits) for level in levels or ())
        figures._digits = digits
        return figures

    def __getnewargs__(self) -> tuple[object, ...]:
        return tuple(self), self.height, self.levels, self._digits

    def term(self) -> Term:
        """The figures as mathematics."""
        opening, closing = "[]" if len(self) == 2 else "()"
        height = (";", self.height) if self.height != 1 or self.levels else ()
        levels = (";", "levels", joined(",", self.levels)) if self.levels else ()
        return Math(opening, joined(",", self), *height, *levels, closing)

    def __repr__(self) -> str:
        height = self.height if self.height != 1 or self.levels else None
        return bracketed(self, height, self.levels, str)


def bracketed(
    entries: Sequence[Expr],
    height: Expr | None,
    levels: Sequence[Expr],
    figure: Callable[[Expr], str],
) -> str:
    """Corners as (a, b, c; height; levels ...), or two ends as [a, b; height]."""
    parts = [", ".join(map(figure, entries))]
    if height is not None:
        parts.append(figure(height))
    if levels:
        parts.append("levels " + ", ".join(map(figure, levels)))
    return ("[{}]" if len(entries) == 2 else "({})").format("; ".join(parts))
