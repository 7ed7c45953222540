"""Exact reals: from whatever the user gives to fast rationals or SymPy values, and back."""

import numbers
import re
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import TypeAlias

import sympy
from flint import fmpq

from exactfuzzy import limits
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.numbers.reals.radicals import RadicalSum

# Inside this package a real is a flint `fmpq` where it can be, and else a SymPy expression.
Expr: TypeAlias = sympy.Expr
Scalar: TypeAlias = fmpq | Expr

#: The level of a cut, in which the sides of every fuzzy number are written.
alpha = sympy.Symbol("alpha")
#: What is one formula or another, by the values of its arguments.
BRANCHING = sympy.Min, sympy.Max, sympy.Piecewise, sympy.Abs

#: How many results a cache of SymPy's work keeps. One calculation asks for the same values many
#: times; the bound only keeps a long run from holding all that it ever saw.
CACHED = 5_000
#: The digits to which a constant is worked out where only its size matters.
ROUGH_DIGITS = 5

_DECIMAL = re.compile(r"([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d+))?", re.ASCII)


def is_scalar(value: object) -> bool:
    """Whether `value` is of a type that stands for a real number. Text is not."""
    return isinstance(value, numbers.Real | Decimal | fmpq | sympy.Expr | RadicalSum)


def to_scalar(value: object) -> Scalar:
    """The exact real that `value` stands for. A float means the decimal that it prints as."""
    if type(value) is int:
        return fmpq(value)
    if isinstance(value, fmpq):
        return value
    if isinstance(value, sympy.Expr):
        return fmpq(value.p, value.q) if value.is_Rational else _from_sympy(value)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return fmpq(int(value.numerator), int(value.denominator))
    if isinstance(value, str | Decimal | numbers.Real) and not isinstance(value, bool):
        return _from_text(str(value))
    if isinstance(value, RadicalSum):
        return value.expression()
    raise InputError(f"expected a real number, not {type(value).__name__}")


# To ask whether a formula is real is slow, and one formula is passed from function to function.
@lru_cache(maxsize=CACHED)
def _from_sympy(value: Expr) -> Scalar:
    if floats := value.atoms(sympy.Float):
        value = value.xreplace({f: to_sympy(_from_text(str(f))) for f in floats})
    if value.is_Rational:
        return fmpq(int(value.p), int(value.q))
    if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo) or value.is_real is False:
        raise InputError(f"{value} is not a finite real number")
    return value


def _from_text(text: str) -> Scalar:
    top, slash, bottom = text.replace("\N{MINUS SIGN}", "-").partition("/")
    value = _from_decimal(top.strip(), text)
    if not slash:
        return value
    divisor = _from_decimal(bottom.strip(), text)
    if divisor == 0:
        raise InputError(f"{text!r} divides by zero")
    return value / divisor


def _from_decimal(part: str, text: str) -> Scalar:
    limits.enforce("the number of digits", len(part), limits.DIGITS)
    match = _DECIMAL.fullmatch(part)
    if match is None:
        raise InputError(f"{quoted(text)} is not a finite real number")
    sign, whole, decimals, exponent = match.groups("")
    shift = int(exponent or 0) - len(decimals)
    limits.enforce("the number of digits", len(whole) + abs(shift), limits.DIGITS)
    return fmpq(int(sign + whole + decimals)) * fmpq(10) ** shift


def written_as_decimal(value: object) -> bool:
    """Whether the user wrote `value` with a decimal point."""
    if isinstance(value, str):
        return "." in value
    return isinstance(value, float | Decimal | sympy.Float)


def to_sympy(value: object) -> Expr:
    """The exact real that `value` stands for, as a SymPy value."""
    if isinstance(value, sympy.Rational):
        return value
    scalar = value if type(value) is fmpq else to_scalar(value)
    if isinstance(scalar, fmpq):
        return sympy.Rational.from_coprime_ints(int(scalar.p), int(scalar.q))
    return scalar


def to_fraction(value: object) -> Fraction:
    """`value` as a Fraction; an error if it is irrational or symbolic."""
    scalar = to_scalar(value)
    if not isinstance(scalar, fmpq):
        raise InputError(f"a rational number is needed here, and {scalar} is not one")
    return Fraction(int(scalar.p), int(scalar.q))


def bound_variable(*parts: Expr) -> Expr:
    """The variable t, for an integral or an inverse, apart from any t among these symbols."""
    taken = any(symbol.name == "t" for part in parts for symbol in part.free_symbols)
    return sympy.Dummy("t") if taken else sympy.Symbol("t")


class _Printer(sympy.StrPrinter):  # type: ignore[misc]
    def _print_Exp1(self, _: Expr) -> str:
        """Not E, which would read back as a symbol."""
        return "exp(1)"


def show(value: object, decimal: bool = False) -> str:
    """A real as text; with `decimal`, a terminating fraction is written as a decimal."""
    scalar = to_scalar(value)
    if not isinstance(scalar, fmpq):
        return str(_Printer().doprint(scalar))
    if not decimal or scalar.q == 1:
        return str(scalar)
    places = int(scalar.q).bit_length()
    scaled = abs(scalar) * fmpq(10) ** places
    if scaled.q != 1:
        return str(scalar)
    digits = str(scaled).rjust(places + 1, "0")
    return f"{'-' if scalar < 0 else ''}{digits[:-places]}.{digits[-places:].rstrip('0')}"
