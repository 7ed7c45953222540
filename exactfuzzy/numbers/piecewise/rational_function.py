"""Rational functions of alpha with rational coefficients: the pieces of a side after division."""

from __future__ import annotations

from dataclasses import dataclass
from functools import reduce
from operator import add, mul
from typing import TypeAlias

import sympy
from flint import fmpq, fmpq_poly

from exactfuzzy.numbers.reals.algebraic import Algebraic, Level, Polynomial
from exactfuzzy.numbers.reals.scalars import Expr, alpha, to_scalar, to_sympy

_ONE = fmpq_poly([1])


@dataclass(frozen=True, slots=True)
class RationalFunction:
    """`top / bottom` in lowest terms, with `bottom` monic and not constant. Made by `quotient`."""

    top: Polynomial
    bottom: Polynomial

    def __add__(self, other: RationalFormula) -> RationalFormula:
        top, bottom = parts(other)
        return quotient(self.top * bottom + self.bottom * top, self.bottom * bottom)

    def __mul__(self, other: RationalFormula) -> RationalFormula:
        top, bottom = parts(other)
        return quotient(self.top * top, self.bottom * bottom)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> RationalFunction:
        return RationalFunction(-self.top, self.bottom)

    def __sub__(self, other: RationalFormula) -> RationalFormula:
        return self + -other

    def __rsub__(self, other: RationalFormula) -> RationalFormula:
        return -self + other

    def __pow__(self, exponent: int) -> RationalFormula:
        return quotient(self.top**exponent, self.bottom**exponent)

    def __call__(self, level: fmpq) -> fmpq:
        return self.top(level) / self.bottom(level)

    def degree(self) -> int:
        """The greater degree of the two parts."""
        return int(max(self.top.degree(), self.bottom.degree()))

    def derivative(self) -> RationalFormula:
        """The derivative in alpha."""
        top = self.top.derivative() * self.bottom - self.top * self.bottom.derivative()
        return quotient(top, self.bottom**2)


#: A piece of a side in the rational domain.
RationalFormula: TypeAlias = Polynomial | RationalFunction
#: A piece of a side in either domain. In the symbolic one it is a SymPy expression in alpha.
Formula: TypeAlias = RationalFormula | Expr


def parts(formula: RationalFormula) -> tuple[Polynomial, Polynomial]:
    """Numerator and denominator."""
    return (formula.top, formula.bottom) if type(formula) is RationalFunction else (formula, _ONE)


def quotient(top: Polynomial, bottom: Polynomial) -> RationalFormula:
    """`top / bottom`: a polynomial if it is one, and else a `RationalFunction`."""
    common = top.gcd(bottom) * bottom[bottom.degree()]
    top, bottom = top // common, bottom // common
    return top if bottom.degree() == 0 else RationalFunction(top, bottom)


def polynomial_to_sympy(polynomial: Polynomial, variable: Expr = alpha) -> Expr:
    """The polynomial at a SymPy value."""
    return sympy.Add(*(to_sympy(c) * variable**k for k, c in enumerate(polynomial.coeffs())))


def formula_to_sympy(formula: RationalFormula) -> Expr:
    """The formula in SymPy; a quotient has integer coefficients and a denominator positive at 0."""
    if type(formula) is not RationalFunction:
        return polynomial_to_sympy(formula)
    scale = formula.top.denom().lcm(formula.bottom.denom()) * (-1 if formula.bottom[0] < 0 else 1)
    return polynomial_to_sympy(formula.top * scale) / polynomial_to_sympy(formula.bottom * scale)


def formula_from_sympy(expression: Expr, variable: Expr = alpha) -> RationalFormula | None:
    """The same function with flint parts, or None unless it is rational over the rationals."""
    if expression == variable:
        return fmpq_poly([0, 1])
    if expression.is_Rational:
        return fmpq_poly([to_scalar(expression)])
    if expression.is_Pow and expression.exp.is_Integer:
        base = formula_from_sympy(expression.base, variable)
        if base is None:
            return None
        power = base ** abs(int(expression.exp))
        return power if expression.exp > 0 else quotient(*reversed(parts(power)))
    if not (expression.is_Add or expression.is_Mul):
        return None
    operands = []
    for argument in expression.args:
        if (operand := formula_from_sympy(argument, variable)) is None:
            return None
        operands.append(operand)
    return reduce(add if expression.is_Add else mul, operands)


def value_at(formula: RationalFormula, level: Level) -> Expr:
    """The formula at a rational or algebraic level, in SymPy, with no root in a denominator."""
    if not isinstance(level, Algebraic):
        return to_sympy(formula(level))
    top, bottom = parts(formula)
    _, inverse, _ = bottom.xgcd(level.polynomial)
    return polynomial_to_sympy(top * inverse % level.polynomial, level.expression())
