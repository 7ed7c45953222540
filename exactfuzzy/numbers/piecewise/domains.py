"""The two kinds of ground that the algorithms on sides run on.

`RATIONAL` decides everything, quickly, with flint. A `Symbolic` domain holds any SymPy
expression, and decides what its facts show. Both have the same methods.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import comb
from typing import TypeAlias

import sympy
from flint import fmpq, fmpq_poly

from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.piecewise.rational_function import (
    RationalFormula,
    RationalFunction,
    formula_to_sympy,
    parts,
    quotient,
    value_at,
)
from exactfuzzy.numbers.piecewise.zeros import zeros_between
from exactfuzzy.numbers.reals import algebraic
from exactfuzzy.numbers.reals.algebraic import Level, Polynomial
from exactfuzzy.numbers.reals.assumptions import Facts, declare, follows, weak_sign
from exactfuzzy.numbers.reals.constants import constant_sign, shown_zero
from exactfuzzy.numbers.reals.effort import attempt, bounded
from exactfuzzy.numbers.reals.factoring import expanded, factor
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, Scalar, alpha, to_sympy

# Stretches of levels, each as (its end, the sign on it). Inside a stretch the value may touch 0.
Signs: TypeAlias = list[tuple[Level, int]]
# Where a sign is read between two zeros. There are several, since the formula may touch 0, and a
# zero that SymPy missed must show.
_PROBES = [sympy.Rational(k, 8) for k in (1, 4, 7)]


class Rational:
    """Rational corners, algebraic levels, and rational functions of alpha."""

    facts: Facts = frozenset()
    zero, one = fmpq(0), fmpq(1)
    order = staticmethod(algebraic.order)
    level_to_sympy = staticmethod(algebraic.level_to_sympy)
    to_sympy = staticmethod(formula_to_sympy)
    value_at = staticmethod(value_at)

    def scalar(self, value: Scalar) -> Scalar:
        """A rational as an element of this domain."""
        return value

    def sign(self, value: Scalar) -> int | None:
        """1 for a value known to be at least 0, -1 for at most 0, 0 for both, None for neither."""
        return int(value > 0) - int(value < 0)

    def extreme(self, values: Sequence[Scalar], sense: int) -> Scalar:
        """The greatest value if `sense` is 1, the least if it is -1."""
        return max(values) if sense > 0 else min(values)

    def line(self, constant: Scalar, slope: Scalar) -> RationalFormula:
        """The formula `constant + slope * alpha`."""
        return fmpq_poly([constant, slope])

    def at(self, formula: RationalFormula, level: Scalar) -> Scalar:
        """The formula at a level."""
        return formula(level)

    def composed(self, formula: RationalFormula, line: Polynomial) -> RationalFormula:
        """The formula with a straight line in place of alpha."""
        if isinstance(formula, RationalFunction):
            return quotient(formula.top(line), formula.bottom(line))
        return formula(line)

    def tidy(self, formula: RationalFormula) -> RationalFormula:
        """The formula in its normal form."""
        return formula

    def invert(self, formula: RationalFormula) -> RationalFormula:
        """`1 / formula`."""
        top, bottom = parts(formula)
        return quotient(bottom, top)

    def derivative(self, formula: RationalFormula) -> RationalFormula:
        """The derivative in alpha."""
        return formula.derivative()

    def degree(self, formula: RationalFormula) -> int:
        """The degree in alpha, which the limits bound."""
        return int(formula.degree())

    def is_linear(self, formula: RationalFormula) -> bool:
        """Whether the formula is a straight line."""
        return type(formula) is fmpq_poly and formula.degree() <= 1

    def signs(self, formula: RationalFormula, start: Level, end: Level) -> Signs | None:
        """The signs of a continuous formula from `start` to `end`; None if they are not known."""
        levels = [start, *algebraic.roots_between(parts(formula)[0], start, end), end]
        values = ((b, formula(algebraic.between(a, b))) for a, b in pairwise(levels))
        return [(b, int(value > 0) - int(value < 0)) for b, value in values]


@dataclass(frozen=True, slots=True)
class Symbolic:
    """SymPy expressions throughout, under declared inequalities."""

    facts: Facts = frozenset()
    zero = sympy.S.Zero
    one = sympy.S.One

    def scalar(self, value: Scalar) -> Scalar:
        return to_sympy(value)

    def level_to_sympy(self, level: Expr) -> Expr:
        return level

    def to_sympy(self, formula: Expr) -> Expr:
        return formula

    def sign(self, value: Scalar) -> int | None:
        return weak_sign(self.facts, value)

    def order(self, a: Expr, b: Expr) -> int:
        sign = 0 if a == b else self.sign(a - b)
        if sign is None:
            raise UndecidedError(f"the order of {a} and {b} is needed: assume {a} <= {b} or >=")
        return sign

    def extreme(self, values: Sequence[Scalar], sense: int) -> Scalar:
        kept: list[Expr] = []
        for value in values:
            if not any(follows(self.facts, sense * (other - value)) for other in kept):
                kept = [k for k in kept if not follows(self.facts, sense * (value - k))] + [value]
        return undecided_extreme(kept, sense)

    def line(self, constant: Scalar, slope: Scalar) -> Expr:
        return constant + slope * alpha

    def at(self, formula: Expr, level: Expr) -> Expr:
        return self.tidy(substitute(formula, {alpha: level}))

    composed = value_at = at

    def tidy(self, formula: Expr) -> Expr:
        if formula.has(sympy.Min, sympy.Max):
            return formula
        if (terms := coefficients(formula)) is None:
            return formula if formula.is_rational_function(alpha) else sympy.expand_mul(formula)
        return sympy.Add(*(tidy_value(c) * alpha**k for k, c in terms.items()))

    def invert(self, formula: Expr) -> Expr:
        return 1 / formula

    def derivative(self, formula: Expr) -> Expr:
        return sympy.diff(formula, alpha)

    def degree(self, formula: Expr) -> int:
        powers = [p.exp for p in formula.atoms(sympy.Pow) if p.base.has(alpha)]
        return max((int(abs(power)) for power in powers if power.is_Rational), default=1)

    def is_linear(self, formula: Expr) -> bool:
        if has_extreme_of_alpha(formula):
            return False
        return bool(formula.is_polynomial(alpha)) and not self.derivative(formula).has(alpha)

    def signs(self, formula: Expr, start: Expr, end: Expr) -> Signs | None:
        if not formula.has(alpha):
            sign = self.sign(formula)
        elif formula.free_symbols == {alpha} and start.is_number and end.is_number:
            return _constant_signs(formula, start, end)
        elif signs := self._signs_at_height_one(formula, start, end):
            return signs
        elif formula.has(sympy.Min, sympy.Max):
            return None
        else:
            sign = attempt(lambda: self._sign_throughout(formula, start, end))
        return None if sign is None else [(end, sign)]

    def _signs_at_height_one(self, formula: Expr, start: Expr, end: Expr) -> Signs | None:
        """The signs where the only symbol is a height, which merely stretches the levels."""
        if len(end.free_symbols) != 1 or not formula.free_symbols <= {alpha, *end.free_symbols}:
            return None
        (height,) = end.free_symbols
        low, high = sympy.expand(start / height), sympy.expand(end / height)
        stretched = formula.xreplace({alpha: alpha * height})
        if not (low.is_number and high.is_number) or stretched.has(sympy.Min, sympy.Max):
            return None
        if (stretched := sympy.expand(stretched)).has(height):
            return None
        signs = self.signs(stretched, low, high)
        return signs and [(level * height, sign) for level, sign in signs[:-1]] + [
            (end, signs[-1][1])
        ]

    def _sign_throughout(self, formula: Expr, start: Expr, end: Expr) -> int | None:
        """The sign of a product is that of its factors' Bernstein coefficients, if they agree."""
        sign = 1
        for power in sympy.Mul.make_args(factor(formula)):
            base, exponent = power.as_base_exp()
            if exponent.is_even or not exponent.is_integer:
                continue
            polynomial = base.xreplace({alpha: start + (end - start) * alpha}).as_poly(alpha)
            if polynomial is None:
                return None
            found = {self.sign(c) for c in _bernstein(polynomial.all_coeffs()[::-1])} - {0}
            if len(found) > 1 or None in found:
                return None
            sign *= next(iter(found), 0) or 0
        return sign


Domain: TypeAlias = Rational | Symbolic
RATIONAL = Rational()


def common_domain(domains: Iterable[Domain]) -> Domain:
    """The least domain that holds all of these."""
    symbolic = [domain for domain in domains if domain is not RATIONAL]
    if not symbolic:
        return RATIONAL
    facts = symbolic[0].facts
    for domain in symbolic[1:]:
        facts = declare(facts, sorted(domain.facts - facts, key=str))
    return Symbolic(facts)


def undecided_extreme(values: Sequence[Expr], sense: int) -> Expr:
    """`Max` or `Min` of the values, without SymPy's own slow attempts to order them."""
    kind = sympy.Max if sense > 0 else sympy.Min
    flat = [v for value in values for v in (value.args if isinstance(value, kind) else [value])]
    return kind(*flat, evaluate=False)


def has_extreme_of_alpha(formula: Expr) -> bool:
    """Whether it holds a `Min` or `Max` whose choice may change with the level."""
    return any(extreme.has(alpha) for extreme in formula.atoms(sympy.Min, sympy.Max))


def substitute(expression: Expr, values: dict[Expr, Expr]) -> Expr:
    """`expression` with symbols replaced. A `Min` or `Max` is resolved only among constants."""
    if not expression.has(sympy.Min, sympy.Max) or expression.has(sympy.Integral):
        return expression.subs(values, simultaneous=len(values) > 1)
    arguments = [substitute(argument, values) for argument in expression.args]
    if not isinstance(expression, sympy.Min | sympy.Max):
        return expression.func(*arguments)
    sense = 1 if isinstance(expression, sympy.Max) else -1
    if any(argument.free_symbols for argument in arguments):
        return undecided_extreme(arguments, sense)
    return Symbolic().extreme(arguments, sense)


@lru_cache(maxsize=CACHED)
@bounded("the formula")
def coefficients(formula: Expr) -> Mapping[int, Expr] | None:
    """The coefficient of each power of alpha, or None for no polynomial.

    `Poly` would do, but it is slow where the coefficients hold many radicals.
    """
    if not formula.is_polynomial(alpha):
        return None
    terms: dict[int, list[Expr]] = {}
    for term in sympy.Add.make_args(sympy.expand(formula)):
        coefficient, power = term.as_independent(alpha, as_Add=False)
        terms.setdefault(int(power.as_coeff_exponent(alpha)[1]), []).append(coefficient)
    return {k: sympy.Add(*found) for k, found in terms.items()}


@lru_cache(maxsize=CACHED)
def tidy_value(value: Expr) -> Expr:
    """A value as one would write it: a constant multiplied out, a formula in symbols factored."""
    if value.is_Atom or value.has(sympy.Min, sympy.Max, sympy.Integral, sympy.RootSum):
        return value
    if not value.free_symbols:
        return expanded(value)
    return min(expanded(value), factor(value), key=sympy.count_ops)


def _bernstein(rising: Sequence[Expr]) -> list[Expr]:
    n = len(rising) - 1
    return [
        sympy.expand(sum(c * comb(k, j) / comb(n, j) for j, c in enumerate(rising[: k + 1])))
        for k in range(n + 1)
    ]


def _constant_signs(formula: Expr, start: Expr, end: Expr) -> Signs | None:
    try:
        zeros = zeros_between(formula, start, end)
        if zeros is None:
            return None
        signs = []
        for a, b in pairwise([start, *zeros, end]):
            probes = (formula.xreplace({alpha: a + (b - a) * share}) for share in _PROBES)
            found = {constant_sign(probe) for probe in probes} - {0}
            if len(found) > 1 or not (found or shown_zero(formula)):
                return None
            signs.append((b, next(iter(found), 0)))
    except UndecidedError:
        return None
    return signs
