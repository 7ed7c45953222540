"""Yu and Li's propositions, for a triangular number (low, mode, high).

They use ordinary operators only. The model is built by calling them on linear expressions, and
the proofs call the same functions on symbols.
"""

from fractions import Fraction
from typing import TypeAlias

from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.expressions import Constraint, Expression

# What the model has, and beside it what a proof has.
Real: TypeAlias = Fraction | Expr
Operand: TypeAlias = Expression | Expr
Inequality: TypeAlias = Constraint | Expr


def slopes(low: Real, mode: Real, high: Real) -> tuple[Real, Real]:
    """The slopes s₁ and s₂ of the two sides, for low < mode < high."""
    return 1 / (mode - low), -1 / (high - mode)


def absolute_term(f: Expr, g: Real) -> Expr:
    """Twice the excess of f over g."""
    return abs(f - g) + f - g


def membership_given_term(c: Operand, term: Operand, low: Real, mode: Real, high: Real) -> Operand:
    """Formula (2.1), where `term` stands for |c - mode| + c - mode."""
    rising, falling = slopes(low, mode, high)
    return rising * (c - low) + (falling - rising) / 2 * term


def membership_with_absolute_term(c: Expr, low: Real, mode: Real, high: Real) -> Expr:
    """Proposition 1: the membership of c, if c is in the support."""
    return membership_given_term(c, absolute_term(c, mode), low, mode, high)


def linearised_absolute_term(f: Operand, g: Real, d: Operand) -> tuple[Operand, list[Inequality]]:
    """Proposition 2: a linear term, whose least value under the constraints is `absolute_term`."""
    return 2 * (f - g + d), [f + d >= g, d >= 0]


def linearised_membership(
    c: Operand, d: Operand, low: Real, mode: Real, high: Real
) -> tuple[Operand, list[Inequality]]:
    """Propositions 1 and 2: a linear term, whose greatest value is the membership of c."""
    term, constraints = linearised_absolute_term(c, mode, d)
    return membership_given_term(c, term, low, mode, high), constraints


def deviation_weights(low: Real, mode: Real, high: Real) -> tuple[Real, Real]:
    """Proposition 3: w⁺ = |1/s₁| and w⁻ = |1/s₂|. An upright side has the weight 0."""
    return mode - low, high - mode


def product_upper_bounds(y: Operand, c: Operand, x: Operand, big: Real) -> list[Inequality]:
    """Proposition 4: for x in {0, 1} and 0 <= c <= big, the greatest such y is c x."""
    return [y <= c + big * (1 - x), y <= big * x]


def product_lower_bounds(y: Operand, c: Operand, x: Operand, big: Real) -> list[Inequality]:
    """Proposition 5: for x in {0, 1} and 0 <= c <= big, the least such y is c x."""
    return [y >= c + big * (x - 1), y >= 0]


def exact_product_bounds(
    y: Operand, c: Operand, x: Operand, low: Real, high: Real
) -> list[Inequality]:
    """Both propositions, each M as tight as the support allows.

    For x in {0, 1} and low <= c <= high, of any signs, the only such y is c x.
    """
    return [y <= c - low * (1 - x), y <= high * x, y >= c + high * (x - 1), y >= low * x]
