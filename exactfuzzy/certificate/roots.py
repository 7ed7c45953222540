"""Sums of square roots, for the checker. It factors nothing, and trusts no radicand's form.

Two roots are rational multiples of each other just if the product of their radicands is a square.
Roots that are not are independent over the rationals, so once like roots are gathered, a sum with
any left is not 0, and enough digits tell its sign.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache, total_ordering
from math import isqrt
from typing import TypeAlias

from exactfuzzy.certificate.fields import DIGITS, rational, require
from exactfuzzy.errors import InputError, LimitError

_TERM = re.compile(rf"(-?)(?:({DIGITS})|(?:({DIGITS})\*)?sqrt\(({DIGITS})\))(?:/({DIGITS}))?")
# A certificate may come from a stranger, so the work on one sum is bounded.
_MOST_TERMS, _MOST_BITS = 20_000, 2**16
# One machine word of each root tells most signs, with no need to gather like roots. Each further
# try takes so many times the bits, so that few are needed.
_FIRST_BITS, _MORE_BITS = 64, 4
# Like roots agree in being squares or not modulo each prime, which sorts them into small groups.
_PRIMES = (3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59)


@total_ordering
class Roots:
    """The sum of `coefficient * sqrt(radicand)` over `terms`, which are keyed by radicand."""

    def __init__(self, terms: Iterable[tuple[int, Fraction]]) -> None:
        self.terms: dict[int, Fraction] = {}
        for n, c in terms:
            self.terms[n] = self.terms[n] + c if n in self.terms else c
        self.terms = {n: c for n, c in self.terms.items() if n and c}
        _limit(len(self.terms))

    def __add__(self, other: Real | int) -> Roots:
        return Roots([*self.terms.items(), *terms_of(other).items()])

    def __mul__(self, other: Real | int) -> Roots:
        factors = terms_of(other)
        _limit(len(factors) * len(self.terms))
        return Roots((m * n, b * c) for m, b in factors.items() for n, c in self.terms.items())

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Roots:
        return Roots((n, -c) for n, c in self.terms.items())

    def __sub__(self, other: Real | int) -> Roots:
        return self + -other

    def __rsub__(self, other: Real | int) -> Roots:
        return -self + other

    def __bool__(self) -> bool:
        return self._sign != 0

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Roots | Fraction | int) and not self - other

    def __lt__(self, other: Real | int) -> bool:
        return (self - other)._sign < 0

    @property
    def _sign(self) -> int:
        terms, bits = self.terms, _FIRST_BITS
        while terms:
            # With each root cut off to a whole number, the sum is off by less than `error`.
            scaled = sum(c.numerator * _scaled(n, bits) // c.denominator for n, c in terms.items())
            error = sum(abs(c.numerator) // c.denominator + 2 for c in terms.values())
            if abs(scaled) > error:
                return 1 if scaled > 0 else -1
            if bits > _MOST_BITS:
                raise LimitError("a sum of square roots is too near 0 for its sign to be told")
            if bits == _FIRST_BITS:
                terms = self.gathered().terms
            bits *= _MORE_BITS
        return 0

    def gathered(self) -> Roots:
        """The same sum, with like roots taken together, and those of squares as rationals."""
        known: dict[tuple[int, ...], list[int]] = {_residues(1): [1]}
        terms, trials = [], 0
        for n, c in self.terms.items():
            group = known.setdefault(_residues(n), [])
            _limit((trials := trials + len(group)) // len(_PRIMES))
            like = next((m for m in group if isqrt(m * n) ** 2 == m * n), n)
            if like not in group:
                group.append(n)
            terms.append((like, c * Fraction(isqrt(like * n), like)))
        return Roots(terms)

    def __str__(self) -> str:
        text = " + ".join(_term_text(n, c) for n, c in self.terms.items())
        return text.replace("+ -", "- ") or "0"


Real: TypeAlias = Fraction | Roots


def terms_of(value: Real | int) -> dict[int, Fraction]:
    """The coefficients by radicand, that of a rational being 1."""
    return value.terms if isinstance(value, Roots) else {1: Fraction(value)}


def real(value: object, what: str) -> Real:
    """A rational, or a sum written as "1/2 - 3*sqrt(5)/4"."""
    if not isinstance(value, str) or "sqrt" not in value:
        return rational(value, what)
    terms = []
    for text in value.replace(" - ", " + -").split(" + "):
        found = _TERM.fullmatch(text)
        if found is None or not int(found[5] or 1):
            raise InputError(f'{what} must be a sum of square roots such as "1/2 - 3*sqrt(5)/4"')
        sign, whole, factor, radicand, below = found.groups()
        coefficient = Fraction(int(sign + (whole or factor or "1")), int(below or 1))
        terms.append((int(radicand or 1), coefficient))
    return Roots(terms)


def square_root(value: Real) -> Roots:
    """The root of a rational."""
    terms = value.gathered().terms if isinstance(value, Roots) else {1: value}
    require(terms.keys() <= {1}, "the ranking takes the root of a root")
    square = terms.get(1, Fraction(0))
    require(square >= 0, "the ranking takes the root of a negative number")
    return Roots([(square.numerator * square.denominator, Fraction(1, square.denominator))])


def _term_text(n: int, c: Fraction) -> str:
    if n == 1:
        return str(c)
    factor = {1: "", -1: "-"}.get(c.numerator, f"{c.numerator}*")
    return f"{factor}sqrt({n})" + (f"/{c.denominator}" if c.denominator > 1 else "")


# The same roots recur in every route's test; the size only bounds the memory.
@lru_cache(maxsize=2**14)
def _scaled(n: int, bits: int) -> int:
    return isqrt(n << 2 * bits)


def _residues(n: int) -> tuple[int, ...]:
    """For each prime, whether `n` is a square modulo it, once the prime's own squares are out."""
    found = []
    for prime in _PRIMES:
        rest = n
        while rest % prime**2 == 0:
            rest //= prime**2
        found.append(pow(rest, prime // 2, prime))
    return tuple(found)


def _limit(count: int) -> None:
    if count > _MOST_TERMS:
        raise LimitError("a sum has too many square roots to be checked")
