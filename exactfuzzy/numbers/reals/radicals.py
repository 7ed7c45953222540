"""Sums of square roots, with the exact arithmetic and order that a solver needs.

The roots of distinct square-free integers are independent over the rationals. So a sum in such
roots is 0 only if it has no terms, and enough digits always tell the sign of any other.

>>> two, three = (from_sympy(sympy.sqrt(n)) for n in (2, 3))
>>> print((two + three) * (three - two), two + three < 3, two / 2 + 1)
1 False 1 + sqrt(2)/2
"""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache, total_ordering
from math import gcd, isqrt, prod
from typing import TypeAlias

import sympy
from flint import fmpq, fmpz

from exactfuzzy import limits
from exactfuzzy.errors import InputError

# A radicand is factored, which takes a moment at this length and minutes at twice it.
RADICAND_DIGITS = 45
# The denominator of 1/(√2 + √3 + ...) is cleared at a cost that doubles with each root.
_MOST_ROOTS_BELOW = 4
# The binary places first tried for a sign. Only a sum that is all but 0 needs more.
_FIRST_BITS = 64
# Enough for a different root in each cell of a table of 128 by 128.
_CACHED_ROOTS = 2**14


@total_ordering
class RadicalSum:
    """An irrational sum of rational multiples of roots: `terms` has them by square-free radicand.

    It mixes with ints and Fractions, and a result that is rational comes back as one of those. As
    an int does, it has itself for its numerator, so code that clears denominators leaves it whole.
    """

    __slots__ = ("terms",)
    denominator = 1

    def __init__(self, terms: Mapping[int, fmpq]) -> None:
        self.terms = terms

    @property
    def numerator(self) -> RadicalSum:
        return self

    def __reduce__(self) -> tuple[object, ...]:
        return from_sympy, (self.expression(),)

    def expression(self) -> sympy.Expr:
        """The same number in SymPy."""
        parts = (sympy.Rational(int(c.p), int(c.q)) * _root(n) for n, c in self.terms.items())
        return sympy.Add(*parts)

    def __add__(self, other: SumOfRoots) -> SumOfRoots:
        if (more := _terms(other)) is None:
            return NotImplemented
        terms = dict(self.terms)
        for n, c in more.items():
            terms[n] = terms[n] + c if n in terms else c
        return _number(terms)

    def __mul__(self, other: SumOfRoots) -> SumOfRoots:
        if (factors := _terms(other)) is None:
            return NotImplemented
        limits.enforce("the number of square roots", len(factors) * len(self.terms), limits.TERMS)
        terms: dict[int, fmpq] = {}
        for m, b in factors.items():
            for n, c in self.terms.items():
                shared = gcd(m, n)
                radicand = m * n // shared**2
                terms[radicand] = terms.get(radicand, 0) + b * c * shared
        return _number(terms)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> RadicalSum:
        return RadicalSum({n: -c for n, c in self.terms.items()})

    def __sub__(self, other: SumOfRoots) -> SumOfRoots:
        return self.__add__(-other)

    def __rsub__(self, other: SumOfRoots) -> SumOfRoots:
        return (-self).__add__(other)

    def __truediv__(self, other: int | Fraction) -> SumOfRoots:
        return self * (1 / Fraction(other))

    def __abs__(self) -> RadicalSum:
        return -self if self < 0 else self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, RadicalSum):
            return self.terms == other.terms
        return bool(isinstance(other, sympy.Expr) and self.expression() == other)

    def __hash__(self) -> int:
        return hash(frozenset(self.terms))

    def __lt__(self, other: SumOfRoots) -> bool:
        if _terms(other) is None:
            return NotImplemented
        excess = self - other
        return bool(excess._is_negative() if isinstance(excess, RadicalSum) else excess < 0)

    def _is_negative(self) -> bool:
        bits, error = _FIRST_BITS, sum(map(abs, self.terms.values()))
        while abs(scaled := self._scaled(bits)) <= error:
            bits *= 2
        return bool(scaled < 0)

    def _scaled(self, bits: int) -> fmpq:
        """The sum times 2**bits, with each root cut off to a whole number."""
        return sum(c * _scaled_root(n, bits) for n, c in self.terms.items())

    def __repr__(self) -> str:
        """In SymPy's syntax, by rising radicand."""
        text = ""
        for n, c in sorted(self.terms.items()):
            top = f"{abs(c.p)}*sqrt({n})".removeprefix("1*").removesuffix("*sqrt(1)")
            text += f" {'-' if c < 0 else '+'} {'1' if top == 'sqrt(1)' else top}"
            text += f"/{c.q}" if c.q != 1 else ""
        return text[3:] if text[1] == "+" else f"-{text[3:]}"


#: What the arithmetic here gives: a `RadicalSum`, or a rational if no root is left.
SumOfRoots: TypeAlias = int | Fraction | RadicalSum


def nearly(value: SumOfRoots) -> Fraction:
    """A rational as it is, and a sum of roots with each to 64 binary places."""
    if isinstance(value, RadicalSum):
        return _fraction(value._scaled(_FIRST_BITS) / 2**_FIRST_BITS)
    return Fraction(value)


def from_sympy(value: sympy.Expr) -> SumOfRoots:
    """A rational or a `RadicalSum`; an error for any other real."""
    if value.is_Rational:
        return _number({1: fmpq(int(value.p), int(value.q))})
    if value.is_Add or value.is_Mul:
        return (sum if value.is_Add else prod)(map(from_sympy, value.args))
    if value.is_Pow and value.base.is_Rational and value.base > 0 and value.exp == sympy.S.Half:
        return _square_root(int(value.base.p * value.base.q)) * Fraction(1, int(value.base.q))
    if value.is_Pow and value.exp.is_Integer and value.is_number:
        if value.exp > 0:
            return prod([from_sympy(value.base)] * int(value.exp))
        top, bottom = sympy.fraction(sympy.radsimp(value, max_terms=_MOST_ROOTS_BELOW))
        if bottom.is_Rational and not any(p.exp.is_negative for p in top.atoms(sympy.Pow)):
            return from_sympy(top) * Fraction(int(bottom.q), int(bottom.p))
    if value.free_symbols:
        raise InputError(f"a rational number is needed here, and {value} is not one")
    raise InputError(
        f"a rank must be a rational or a sum of square roots of rationals, and {value} is neither"
    )


@lru_cache(maxsize=_CACHED_ROOTS)
def _square_root(n: int) -> SumOfRoots:
    limits.enforce("the number of digits under a square root", len(str(n)), RADICAND_DIGITS)
    free = prod(int(prime) for prime, power in fmpz(n).factor() if power % 2)
    return _number({free: fmpq(isqrt(n // free))})


@lru_cache(maxsize=_CACHED_ROOTS)
def _root(n: int) -> sympy.Expr:
    return sympy.sqrt(n)


# A root is asked for at several precisions.
@lru_cache(maxsize=4 * _CACHED_ROOTS)
def _scaled_root(n: int, bits: int) -> fmpz:
    return fmpz(isqrt(n << 2 * bits))


def _terms(value: object) -> Mapping[int, fmpq] | None:
    if isinstance(value, RadicalSum):
        return value.terms
    if isinstance(value, int | Fraction):
        return {1: fmpq(value.numerator, value.denominator)}
    return None


def _number(terms: Mapping[int, fmpq]) -> SumOfRoots:
    terms = {n: c for n, c in terms.items() if c}
    if len(terms) > (1 in terms):
        return RadicalSum(terms)
    value = terms.get(1, fmpq(0))
    return int(value.p) if value.q == 1 else _fraction(value)


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))
