"""When the rank of a difference of costs is certain to be the difference of their ranks.

A method then makes the same choices on the ranks alone as on the fuzzy tableau, many times faster.
"""

from collections.abc import Collection
from fractions import Fraction
from functools import lru_cache

from exactfuzzy.numbers import Arithmetic, FuzzyValue, alpha, is_compound, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.rules.formula import CornerFormula
from exactfuzzy.rankings.rules.integrand import (
    CORE_LOWER,
    CORE_UPPER,
    HEIGHT,
    LOWER,
    UPPER,
    Integrand,
    monomials,
)


def is_linear(
    costs: Collection[FuzzyValue], ranking: Ranking, heights: str, arithmetic: Arithmetic
) -> bool:
    """True only if ranks add and subtract with these costs, and with all that is made of them."""
    if any(map(is_compound, costs)):
        return False
    tops = {cost.height for cost in costs}
    if len(tops) > 1 and (heights == "own" or arithmetic.unequal_heights != "keep-corners"):
        return False
    height = 1 if heights == "ignore" else min(tops, default=1)
    crossed = arithmetic.subtraction == "crossed"
    if isinstance(ranking.rule, Integrand):
        return _integrand_is_linear(ranking.rule, to_sympy(height), crossed)
    if not isinstance(ranking.rule, CornerFormula) or height != 1:
        return False
    count = len(ranking.rule.symbols) - 1
    # A formula in one or two corners says nothing of the shape of the numbers that it ranks.
    if count < 3 or any(c.levels or len(c.points or ()) not in (1, count) for c in costs):
        return False
    found = weights(ranking, count)
    return found is not None and (not crossed or found == found[::-1])


# A run uses a few rankings, shapes and heights; the sizes only bound the memory.
@lru_cache(maxsize=64)
def weights(ranking: Ranking, count: int) -> tuple[Fraction, ...] | None:
    """The ranking's weight on each corner, remembered, as a search asks for every table."""
    return ranking.weights(count)


@lru_cache(maxsize=256)
def _integrand_is_linear(rule: Integrand, height: Expr, crossed: bool) -> bool:
    ends = LOWER, UPPER, CORE_LOWER, CORE_UPPER
    terms = monomials(rule.expression.xreplace({HEIGHT: height}), (*ends, alpha))
    if terms is None or any(sum(exponents[:-1]) != 1 for exponents, _ in terms):
        return False
    # Crossed subtraction swaps the sides of what it takes away, so both must weigh the same.
    swapped = {((b, a, d, c, power), factor) for (a, b, c, d, power), factor in terms}
    return not crossed or swapped == set(terms)
