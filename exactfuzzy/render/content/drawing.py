"""Membership functions as points and axes, from which pgfplots, SVG and matplotlib draw."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

import sympy

from exactfuzzy.derivation import Math, Plot, Term
from exactfuzzy.numbers import Fuzzy, Piece, alpha, as_fuzzy
from exactfuzzy.render.formula.atoms import Style
from exactfuzzy.render.formula.nodes import Row
from exactfuzzy.render.formula.terms import formula
from exactfuzzy.render.text import printable

# Points on a curved side: enough for it to look smooth at the size of a page.
SAMPLES = 40
# Digits, so that a narrow number far from zero keeps its shape.
PRECISION = 60
# Characters that fit one line of a legend.
LABEL_LENGTH = 70
# Okabe and Ito's colours, which readers with colour blindness can tell apart.
COLOURS = ("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000")
# The axis of levels runs a little past the top, so that a core is not hidden by the frame.
HEADROOM = 1.05
TEN = Fraction(10)

# However many pieces share a side's samples, each gets enough to show that it bends.
_LEAST_SAMPLES = 4
# Levels are whole millionths, so that exact arithmetic on them stays quick.
_LEVEL_STEPS = 10**6
# Isolating the root of a polynomial costs far more a digit than other constants do.
_ROOT_PRECISION = 20
# The share of the curves' width that is left free at each end, so that no foot touches the frame.
_MARGIN = Fraction(1, 16)
# The labels of more ticks would run into each other on a phone.
_MOST_TICKS = 7
# A number this many widths from zero would have ticks that differ only in their last digits.
_FAR_FROM_ZERO = 1000
# The powers of ten at which a tick is short as it is, and is not scaled.
_PLAIN_TICKS = range(-2, 5)
# Half of a lower top would need too many places for its label.
_LOWEST_TOP = Fraction(1, 100)
# The powers of ten at which the origin in an axis's label is no longer in full than as a power.
_PLAIN_ORIGINS = range(-5, 9)
# An origin with more places is written in full while the label holds it, and past that is cut.
_ORIGIN_PLACES, _LONGEST_ORIGIN = 12, 10**40


@dataclass(frozen=True)
class Trace:
    """One curve, as points (x, level) on the axes of its chart."""

    label: str
    points: tuple[tuple[float, float], ...]
    colour: str
    dashed: bool


@dataclass(frozen=True)
class Chart:
    """Curves on an axis that has been moved and scaled, as `axis` says, to modest figures."""

    traces: tuple[Trace, ...]
    axis: Row
    left: float
    right: float
    ticks: tuple[float, ...]
    top: float
    caption: str


def drawing(plot: Plot) -> Chart | None:
    """The curves of a plot that can be drawn, or None. A symbolic number has no picture."""
    drawable = (curve for curve in plot.curves if is_drawable(curve.number))
    parts = (c for one in drawable for c in as_fuzzy(one.number).curves(one.label, one.shortcut))
    curves = [(curve, contour(curve.number)) for curve in parts]
    curves = [(curve, points) for curve, points in curves if points]
    if not curves:
        return None
    places = [x for _, points in curves for x, _ in points]
    low, high = min(places), max(places)
    margin = (high - low) * _MARGIN or abs(low) / 2 or Fraction(1)
    low, high = low - margin, high + margin
    origin, power = _frame(low, high)

    def moved(x: Fraction) -> float:
        return float((x - origin) / TEN**power)

    traces = (
        Trace(
            _shortened(printable(curve.label)),
            tuple((moved(x), float(level)) for x, level in points),
            COLOURS[place % len(COLOURS)],
            curve.shortcut,
        )
        for place, (curve, points) in enumerate(curves)
    )
    step = _round_step((high - low) / _MOST_TICKS)
    ticks = range(math.ceil(low / step), math.floor(high / step) + 1)
    return Chart(
        tuple(traces),
        _axis_label(origin, power),
        moved(low),
        moved(high),
        tuple(moved(tick * step) for tick in ticks),
        _top(max(level for _, points in curves for _, level in points)),
        printable(plot.caption),
    )


def is_drawable(number: Term) -> bool:
    """Whether a term is a fuzzy or crisp number without symbols."""
    if isinstance(number, Fuzzy | sympy.Expr):
        return not number.free_symbols
    return isinstance(number, int | Fraction)


def contour(number: Term) -> list[tuple[Fraction, Fraction]]:
    """Points (x, level) up the lower side and down the upper one, also where they double back."""
    value = as_fuzzy(number)
    lower, upper = (list(_side(side)) for side in (value.lower_pieces, value.upper_pieces))
    return [point for point, _ in groupby(lower + upper[::-1])]


def _side(pieces: Sequence[Piece]) -> Iterator[tuple[Fraction, Fraction]]:
    for piece in pieces:
        start, end = _near(piece.start), _near(piece.end)
        if start is None or end is None:
            continue
        at, straight = _evaluator(piece.expr)
        count = 1 if straight else max(SAMPLES // len(pieces), _LEAST_SAMPLES)
        for step in range(count + 1):
            # Closer together near the ends, where a side such as a square root turns fastest.
            share = (1 - math.cos(math.pi * step / count)) / 2
            level = start + (end - start) * Fraction(round(share * _LEVEL_STEPS), _LEVEL_STEPS)
            if (x := at(level)) is not None:
                yield x, level


def _evaluator(side: sympy.Expr) -> tuple[Callable[[Fraction], Fraction | None], bool]:
    """The side as a function of the level, and whether it is a straight line."""
    polynomial = side.as_poly(alpha)
    if polynomial is None:
        return lambda level: _near(side.subs(alpha, sympy.Rational(level))), False
    coefficients = [_near(coefficient) or 0 for coefficient in polynomial.all_coeffs()]

    def horner(level: Fraction) -> Fraction:
        total = Fraction(0)
        for coefficient in coefficients:
            total = total * level + coefficient
        return total

    return horner, len(coefficients) <= 2


def _near(value: sympy.Expr) -> Fraction | None:
    """A fraction that is the value as far as a picture can tell; None if it is not a real."""
    value = sympy.S(value)
    if not value.is_Rational:
        value = value.evalf(_ROOT_PRECISION if value.has(sympy.CRootOf) else PRECISION, chop=False)
        if not (value.is_Float or value.is_Rational):
            return None
        value = sympy.Rational(value)
    return Fraction(int(value.p), int(value.q))


def _magnitude(size: Fraction) -> int:
    return math.floor(math.log10(size.numerator) - math.log10(size.denominator))


def _frame(low: Fraction, high: Fraction) -> tuple[Fraction, int]:
    """An origin and a power of ten that keep ticks short, and within TeX's small arithmetic."""
    span, origin = high - low, Fraction(0)
    if max(-low, high) > _FAR_FROM_ZERO * span:
        unit = TEN ** (_magnitude(span) + 1)
        origin = round((low + high) / 2 / unit) * unit
    size = _magnitude(max(origin - low, high - origin))
    return origin, 0 if size in _PLAIN_TICKS else size


def _round_step(least: Fraction) -> Fraction:
    unit = TEN ** _magnitude(least)
    return next(factor * unit for factor in (1, 2, 5, 10, 20) if factor * unit >= least)


def _top(height: Fraction) -> float:
    """The highest level on the axis. Low numbers get a shorter scale, or they would look flat."""
    return float(_round_step(max(height, _LOWEST_TOP)))


def _axis_label(origin: Fraction, power: int) -> Row:
    label: Term = sympy.Symbol("x")
    if origin:
        label = Math(label, "-" if origin > 0 else "+", _scientific(abs(origin)))
    if power:
        label = Math(label, "/" if power > 0 else "·", sympy.Pow(10, abs(power), evaluate=False))
    return formula(label, Style(decimals=True))


def _scientific(size: Fraction) -> Term:
    """A long round number as a multiple of a power of ten."""
    power = _magnitude(size)
    if power in _PLAIN_ORIGINS:
        return size
    scale, digits = sympy.Pow(10, power, evaluate=False), size / TEN**power
    kept = Fraction(math.floor(digits * 10**_ORIGIN_PLACES), 10**_ORIGIN_PLACES)
    if kept != digits:
        return size if size < _LONGEST_ORIGIN else Math(kept, "…", "·", scale)
    return scale if digits == 1 else Math(digits, "·", scale)


def _shortened(label: str) -> str:
    return label if len(label) <= LABEL_LENGTH else label[: LABEL_LENGTH - 1] + "…"
