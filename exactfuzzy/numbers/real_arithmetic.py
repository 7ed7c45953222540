"""Arithmetic on real and symbolic values, refused before it can run away."""

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import NamedTuple

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import DivisionError, InputError
from exactfuzzy.numbers.reals.constants import constant_sign, is_zero
from exactfuzzy.numbers.reals.scalars import CACHED, ROUGH_DIGITS, Expr
from exactfuzzy.numbers.value import bounded_beyond_rationals


class _Size(NamedTuple):
    """Upper bounds for an expression once multiplied out, as ranking or comparing it will do."""

    degree: int
    terms: int
    bits: int


@lru_cache(maxsize=CACHED)
def _size(value: Expr) -> _Size:
    if value.is_Rational:
        return _Size(0, 1, max(value.p.bit_length(), value.q.bit_length()))
    whole = isinstance(value, sympy.Integral | sympy.CRootOf)
    parts = [] if whole else [_size(part) for part in value.args]
    if not parts:
        # A symbol, or a constant such as pi, counts as a small whole number does.
        return _Size(1 if value.is_Symbol else 0, 1, 2)
    degrees, terms, bits = zip(*parts, strict=True)
    if value.is_Mul:
        return _Size(sum(degrees), math.prod(terms), sum(bits))
    if value.is_Pow and value.exp.is_Rational:
        return _raised(parts[0], value.exp)
    if value.is_number and (value.is_Pow or value.func is sympy.exp):
        base, exponent = value.as_base_exp()
        # The natural logarithm, doubled, is above the count of bits.
        return _Size(
            0, sum(terms), 2 * int(abs((exponent * sympy.log(base)).evalf(ROUGH_DIGITS))) + 1
        )
    return _Size(max(degrees), sum(terms), max(bits))


@lru_cache(maxsize=CACHED)
def _depth(value: Expr) -> int:
    return max((_depth(part) + 1 for part in value.args), default=0)


def _raised(base: _Size, exponent: Expr) -> _Size:
    times = max(1, -(-abs(exponent.p) // exponent.q))
    terms = math.comb(min(base.terms, limits.TERMS + 1) + times - 1, times)
    return _Size(base.degree * times, terms, base.bits * times)


def _enforce(size: _Size) -> None:
    limits.enforce_digits(size.bits)
    limits.enforce("the degree of a formula", size.degree, limits.DEGREE)
    limits.enforce("the number of terms in a formula", size.terms, limits.TERMS)


def within_limits(value: Expr) -> Expr:
    """`value`, unless it is past a limit."""
    _enforce(_size(value))
    if not value.is_Atom:
        limits.enforce("the nesting of a formula", _depth(value), limits.NESTING)
    return value


@bounded_beyond_rationals("the formula")
def enforce_at(formula: Expr, symbol: Expr, points: Iterable[Expr]) -> None:
    """Refuse a formula that would be past a limit with one of the points for the symbol."""
    for point in points:
        _substituted(formula, {symbol: point})


def _substituted(formula: Expr, given: dict[Expr, Expr]) -> Expr:
    """From the inside out, so that each power is checked before it is worked out."""
    if formula.is_Piecewise:
        for case in formula.args:
            _substituted(case.expr, given)
    if formula.is_Piecewise or not formula.args or formula.free_symbols.isdisjoint(given):
        return formula.xreplace(given)
    parts = [_substituted(part, given) for part in formula.args]
    if formula.is_Pow or formula.func is sympy.exp:
        base, exponent = parts if formula.is_Pow else (sympy.E, parts[0])
        if exponent.is_Rational:
            _enforce_power(base, exponent)
        elif exponent.is_comparable and base.is_positive and base.is_number:
            exponential(exponent * sympy.log(base))
    return within_limits(formula.func(*parts))


def total(terms: list[Expr]) -> Expr:
    """The sum of the terms. Fractions are checked as they go, since denominators multiply."""
    constant = sympy.S.Zero
    for term in terms:
        if term.is_Rational:
            constant = within_limits(constant + term)
    return within_limits(sympy.Add(constant, *(term for term in terms if not term.is_Rational)))


def _sign(value: Expr) -> int | None:
    """The sign of a constant, or of a formula whose symbols' own signs show it."""
    if not value.free_symbols:
        return constant_sign(value)
    return -1 if value.is_negative else 0 if is_zero(value) else None


def quotient(dividend: Expr, divisor: Expr) -> Expr:
    if is_zero(divisor):
        raise DivisionError("division by zero")
    return within_limits(dividend / divisor)


def exponent_of(value: Expr) -> Expr:
    """`value` as an exponent: a fraction within the limit."""
    if not value.is_Rational:
        raise InputError("an exponent is a whole number or a fraction, unless the base is positive")
    limits.enforce("the exponent", int(abs(value)), limits.EXPONENT)
    limits.enforce("the denominator of an exponent", value.q, limits.EXPONENT)
    return value


def _enforce_power(base: Expr, exponent: Expr) -> None:
    if not (base.is_Rational and abs(base) in (0, 1)):
        limits.enforce("the exponent", int(abs(exponent)), limits.EXPONENT)
        size = _raised(_size(base), exponent)
        # The bits of a base overstate its logarithm, at worst twofold; the result is checked too.
        _enforce(size._replace(bits=size.bits // 2))


@bounded_beyond_rationals("the power")
def power(base: Expr, exponent: Expr) -> Expr:
    """A real power: an odd root of a negative number is negative, and an even one is refused."""
    if not exponent.is_Rational and base.is_number and _sign(base) == 1:
        exponential(exponent * sympy.log(base))
        return within_limits(base**exponent)
    exponent = exponent_of(exponent)
    _enforce_power(base, exponent)
    if exponent < 0:
        return quotient(sympy.S.One, power(base, -exponent))
    sign = _sign(base) if exponent.q > 1 else None
    if sign == 0:
        return sympy.S.Zero
    if sign == -1:
        if exponent.q % 2 == 0:
            raise InputError("an even root of a negative number is not real")
        return within_limits((-1) ** exponent.p * (-base) ** exponent)
    return within_limits(base**exponent)


@bounded_beyond_rationals("the logarithm")
def logarithm(value: Expr) -> Expr:
    if _sign(value) in (0, -1) or value.is_positive is False:
        raise InputError("a logarithm needs a positive number")
    return within_limits(sympy.log(value))


@bounded_beyond_rationals("the power")
def exponential(value: Expr) -> Expr:
    if value.is_number:
        limits.enforce("the exponent", int(abs(value.evalf(ROUGH_DIGITS))), limits.EXPONENT)
    return within_limits(sympy.exp(value))


@bounded_beyond_rationals("the root")
def real_root(polynomial: Expr, index: Expr) -> Expr:
    """A real root of a polynomial with rational coefficients; the least has index 0."""
    symbols = tuple(polynomial.free_symbols)
    given = polynomial.as_poly(*symbols) if len(symbols) == 1 else None
    if given is None or not all(coefficient.is_Rational for coefficient in given.coeffs()):
        raise InputError("a root needs a polynomial in one symbol, with rational coefficients")
    roots = given.real_roots(radicals=False)
    if not (index.is_Integer and 0 <= index < len(roots)):
        raise InputError(f"the polynomial has {len(roots)} real roots, counted from 0")
    return roots[index]


@bounded_beyond_rationals("the function")
def circular(function: Callable[[Expr], Expr], value: Expr) -> Expr:
    """The sine of `value`, or the like."""
    if function is sympy.tan and is_zero(sympy.cos(value)):
        raise InputError(f"tan({value}) is not finite")
    return within_limits(function(value))


OPERATIONS: dict[str, Callable[[Expr, Expr], Expr]] = {
    "+": lambda a, b: within_limits(a + b),
    "-": lambda a, b: within_limits(a - b),
    "*": lambda a, b: within_limits(a * b),
    "/": quotient,
}
