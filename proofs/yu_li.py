"""Yu and Li's propositions.

The laws call the functions from which the library builds Yu and Li's model. formula is their (2.1)
and absolute_term is |f - g| + f - g. linear_term and linear_formula are the two made linear with
a variable d, and allowed is the constraints on d. upper_bounds, lower_bounds and both_bounds say
that y meets the constraints of Proposition 4, of Proposition 5, and of the repaired model; m is M.

Each proposition is proved under the conditions given. A refuted law here is no claim of the paper's
propositions: it drops a condition or changes the setting, and so shows what is needed.
"""

from collections.abc import Callable, Sequence

import sympy

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.methods.yu_li import propositions


def all_met(constraints: Callable[..., Sequence[Expr]]) -> Callable[..., Expr | bool]:
    """A function that gives constraints, as one that says whether they are all met."""

    def condition(*operands: Expr) -> Expr | bool:
        met = sympy.And(*constraints(*operands))
        return met if met.free_symbols else bool(met)

    return condition


FUNCTIONS: dict[str, Callable[..., Expr | bool]] = {
    "formula": lambda c, a: propositions.membership_with_absolute_term(c, *a.points),
    "absolute_term": lambda f, g: propositions.absolute_term(f, g),
    "linear_term": lambda f, g, d: propositions.linearised_absolute_term(f, g, d)[0],
    "linear_formula": lambda c, d, a: propositions.linearised_membership(c, d, *a.points)[0],
    "allowed": all_met(lambda f, g, d: propositions.linearised_absolute_term(f, g, d)[1]),
    "upper_bounds": all_met(lambda *operands: propositions.product_upper_bounds(*operands)),
    "lower_bounds": all_met(lambda *operands: propositions.product_lower_bounds(*operands)),
    "both_bounds": all_met(lambda *operands: propositions.exact_product_bounds(*operands)),
}
SLOPED, BINARY = "a1 < a2 < a3", "x == 0 or x == 1"
GREATEST = "upper_bounds(c*x, c, x, m) and (upper_bounds(y, c, x, m) implies y <= c*x)"
LEAST = "lower_bounds(c*x, c, x, m) and (lower_bounds(y, c, x, m) implies y >= c*x)"


def theorem(name: str, title: str, statement: str, *assume: str, holds: bool = True) -> Theorem:
    """A theorem about the propositions' own functions."""
    law = Law(statement, assume, shape="triangle", functions=FUNCTIONS)
    return Theorem(f"yu-li/{name}", title, law, holds)


THEOREMS = [
    theorem(
        "1/in-the-support",
        "Proposition 1: formula (2.1) is the membership, within the support",
        "formula(c, A) == membership(A, c)",
        SLOPED,
        "a1 <= c <= a3",
    ),
    theorem(
        "1/anywhere",
        "Proposition 1 without keeping to the support",
        "formula(c, A) == membership(A, c)",
        SLOPED,
        holds=False,
    ),
    theorem(
        "1/negative-outside",
        "Formula (2.1) is negative exactly outside the support",
        "(formula(c, A) < 0) == (c < a1 or c > a3)",
        SLOPED,
    ),
    theorem(
        "1/at-most-one",
        "Formula (2.1) never exceeds 1, so no deviation above the goal can occur",
        "formula(c, A) <= 1",
        SLOPED,
    ),
    theorem(
        "2/least-value",
        "Proposition 2: the least value of the linear term is the absolute term, for g of any sign",
        "(allowed(f, g, d) implies linear_term(f, g, d) >= absolute_term(f, g)) "
        "and allowed(f, g, max(g - f, 0)) "
        "and linear_term(f, g, max(g - f, 0)) == absolute_term(f, g)",
    ),
    theorem(
        "2/without-optimising",
        "Proposition 2 where nothing pushes the linear term down",
        "allowed(f, g, d) implies linear_term(f, g, d) == absolute_term(f, g)",
        holds=False,
    ),
    theorem(
        "2/membership",
        "Propositions 1 and 2: the greatest value of the linear formula is the membership",
        "(allowed(c, a2, d) implies linear_formula(c, d, A) <= membership(A, c)) "
        "and linear_formula(c, max(a2 - c, 0), A) == membership(A, c)",
        SLOPED,
        "a1 <= c <= a3",
    ),
    theorem(
        "4/greatest-value",
        "Proposition 4: the greatest y within the bounds is c x",
        GREATEST,
        BINARY,
        "0 <= c <= m",
    ),
    theorem(
        "4/when",
        "The bounds of Proposition 4 admit c x for both values of x exactly when M is at least |c|",
        "(upper_bounds(0, c, 0, m) and upper_bounds(c, c, 1, m)) == (abs(c) <= m)",
    ),
    theorem(
        "4/small-m",
        "Proposition 4 with any positive M",
        GREATEST,
        BINARY,
        "c >= 0",
        "m > 0",
        holds=False,
    ),
    theorem(
        "4/inside-at-most",
        "Proposition 4 inside a constraint: if y is at most b, then so is c x",
        "upper_bounds(y, c, x, m) and 0 <= y <= b implies c*x <= b",
        BINARY,
        "0 <= c <= m",
        holds=False,
    ),
    theorem(
        "4/inside-at-least",
        "Proposition 4 inside a constraint: if y is at least b, then so is c x",
        "upper_bounds(y, c, x, m) and y >= b implies c*x >= b",
        BINARY,
        "0 <= c <= m",
    ),
    theorem(
        "5/least-value",
        "Proposition 5: the least y within the bounds is c x",
        LEAST,
        BINARY,
        "0 <= c <= m",
    ),
    theorem(
        "5/when",
        "The bounds of Proposition 5 admit c x for both values of x exactly when 0 ≤ c ≤ M",
        "(lower_bounds(0, c, 0, m) and lower_bounds(c, c, 1, m)) == (0 <= c <= m)",
    ),
    theorem(
        "5/small-m",
        "Proposition 5 with any positive M",
        LEAST,
        BINARY,
        "c >= 0",
        "m > 0",
        holds=False,
    ),
    theorem(
        "5/negative-c",
        "Proposition 5 with c of any sign",
        LEAST,
        BINARY,
        "abs(c) <= m",
        holds=False,
    ),
    theorem(
        "repaired",
        "With bounds on both sides, taken from the support, y is c x wherever it stands",
        "both_bounds(y, c, x, a1, a3) == (y == c*x)",
        BINARY,
        "a1 <= c <= a3",
    ),
]
