"""Real roots of rational polynomials, kept exact: the levels at which a side changes branch."""

from collections.abc import Iterator
from functools import cmp_to_key
from math import isqrt
from typing import TypeAlias

import sympy
from flint import arb, fmpq, fmpq_poly

from exactfuzzy.numbers.reals.constants import constant_sign, minimal_polynomial
from exactfuzzy.numbers.reals.scalars import Expr, to_fraction, to_scalar, to_sympy

Polynomial: TypeAlias = fmpq_poly

# More than a float's 53, so that a root's first bounds are good enough to draw it.
_BITS = 64
_X = sympy.Symbol("x")


class Algebraic:
    """An irrational real: root number `index`, from the left, of a monic irreducible polynomial.

    It is the only root between the rationals `low` and `high`, which close in as needed.
    """

    __slots__ = ("high", "index", "low", "polynomial")

    def __init__(self, polynomial: Polynomial, index: int, low: fmpq, high: fmpq) -> None:
        self.polynomial, self.index, self.low, self.high = polynomial, index, low, high

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Algebraic)
            and self.index == other.index
            and self.polynomial == other.polynomial
        )

    def __hash__(self) -> int:
        return hash((self.index, str(self.polynomial)))

    def narrow(self) -> None:
        """Halve the interval that holds the root."""
        middle = (self.low + self.high) / 2
        if (self.polynomial(middle) > 0) == (self.polynomial(self.low) > 0):
            self.low = middle
        else:
            self.high = middle

    def expression(self) -> Expr:
        """The root in SymPy: a radical for a quadratic, and a `CRootOf` beyond."""
        coefficients = [int(c) for c in reversed(self.polynomial.numer().coeffs())]
        if len(coefficients) > 3:
            return sympy.CRootOf(sympy.Poly(coefficients, _X), self.index)
        a, b, c = coefficients
        return (-b + (2 * self.index - 1) * sympy.sqrt(b * b - 4 * a * c)) / (2 * a)


Level: TypeAlias = fmpq | Algebraic


def level_to_sympy(level: Level) -> Expr:
    """A rational or algebraic number as a SymPy value."""
    return level.expression() if isinstance(level, Algebraic) else to_sympy(level)


def level_to_float(level: Level) -> float:
    """The nearest float to a level from 0 to 1, to within its precision."""
    while isinstance(level, Algebraic) and level.high - level.low > fmpq(1, 2**_BITS):
        level.narrow()
    return float(to_fraction(_bounds(level)[0]))


def level_from_sympy(value: Expr) -> Level | None:
    """The same number as a rational or an `Algebraic`, or None if it is not known to be one."""
    if value.is_Rational:
        return to_scalar(value)
    if value.free_symbols or not (value.is_algebraic or value.has(sympy.CRootOf)):
        return None
    if (minimal := minimal_polynomial(value)) is None:
        return None
    roots = list(_all_roots(fmpq_poly([to_scalar(c) for c in reversed(minimal.all_coeffs())])))
    return next(r for r in roots if constant_sign(to_sympy(_bounds(r)[1]) - value) >= 0)


def _bounds(level: Level) -> tuple[fmpq, fmpq]:
    return (level.low, level.high) if type(level) is Algebraic else (level, level)


def order(a: Level, b: Level) -> int:
    """-1, 0 or 1 as `a` is below, at or above `b`."""
    if type(a) is type(b) and a == b:
        return 0
    while True:
        (a_low, a_high), (b_low, b_high) = _bounds(a), _bounds(b)
        if a_high < b_low:
            return -1
        if b_high < a_low:
            return 1
        for level in (a, b):
            if type(level) is Algebraic:
                level.narrow()


def between(a: Level, b: Level) -> fmpq:
    """A rational strictly between two different numbers."""
    low, high = (a, b) if order(a, b) < 0 else (b, a)
    return (_bounds(low)[1] + _bounds(high)[0]) / 2


def roots_between(polynomial: Polynomial, start: Level, end: Level) -> list[Level]:
    """The distinct real roots strictly between `start` and `end`, from the left."""
    inside = [r for r in _all_roots(polynomial) if order(start, r) < 0 and order(r, end) < 0]
    return sorted(inside, key=cmp_to_key(order)) if len(inside) > 1 else inside


def _all_roots(polynomial: Polynomial) -> Iterator[Level]:
    degree = polynomial.degree()
    if degree == 1:
        yield -polynomial[0] / polynomial[1]
    elif degree == 2:
        yield from _quadratic_roots(polynomial / polynomial[2])
    elif degree > 2:
        for factor, _ in polynomial.factor()[1]:
            yield from _all_roots(factor) if factor.degree() <= 2 else _isolated_roots(factor)


def _quadratic_roots(monic: Polynomial) -> Iterator[Level]:
    c, b, a = (int(coefficient) for coefficient in monic.numer().coeffs())
    scaled = (b * b - 4 * a * c) << 2 * _BITS
    if scaled < 0:
        return
    root, centre, scale = isqrt(scaled), -b << _BITS, 2 * a << _BITS
    if root * root == scaled:
        yield from (fmpq(top, scale) for top in sorted({centre - root, centre + root}))
        return
    for index, top in enumerate((centre - root - 1, centre + root)):
        yield Algebraic(monic, index, fmpq(top, scale), fmpq(top + 1, scale))


def _isolated_roots(irreducible: Polynomial) -> Iterator[Level]:
    # Flint's balls are rigorous and disjoint, and a real root's has no imaginary part at all.
    balls = [ball.real for ball, _ in irreducible.numer().complex_roots() if ball.imag.is_zero()]
    monic = irreducible / irreducible[irreducible.degree()]
    spans = sorted((_dyadic(ball.mid()), _dyadic(ball.rad())) for ball in balls)
    for index, (middle, radius) in enumerate(spans):
        yield Algebraic(monic, index, middle - radius, middle + radius)


def _dyadic(point: arb) -> fmpq:
    mantissa, exponent = point.man_exp()
    return fmpq(mantissa) * fmpq(2) ** int(exponent)
