"""Where a SymPy function of alpha alone, not a rational one, can change sign."""

from functools import cmp_to_key, lru_cache
from math import lcm

import sympy
from flint import fmpq

from exactfuzzy import limits
from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.piecewise.rational_function import formula_from_sympy, parts
from exactfuzzy.numbers.reals.algebraic import level_to_sympy, roots_between
from exactfuzzy.numbers.reals.assumptions import compare
from exactfuzzy.numbers.reals.constants import constant_sign
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.enclosures import QUICK_BITS, Ball, enclosure, enclosure_over, sign_of
from exactfuzzy.numbers.reals.scalars import BRANCHING, CACHED, Expr, alpha

_T = sympy.Dummy("t", positive=True)
# The halvings of a stretch after which balls are given up: a zero or a near miss lies in it.
_MOST_HALVINGS = 12
# A root of alpha becomes a power, which raises the degree. More would decide more, and slowly.
_HIGHEST_DEGREE = 2 * limits.DEGREE


@lru_cache(maxsize=CACHED)
def zeros_between(formula: Expr, start: Expr, end: Expr) -> list[Expr] | None:
    """The levels strictly inside (start, end), within [0, 1], at which the sign can change.

    The formula is continuous there. None if the zeros cannot be found exactly.
    """
    # SymPy's reasoning about signs is slow on a long polynomial, whose roots flint finds at once.
    if formula_from_sympy(formula) is None and _keeps_sign(formula, start, end):
        return []
    found = attempt(lambda: _candidates(formula, start, end))
    if found is None:
        return None
    inside = {z for z in found if constant_sign(z - start) > 0 and constant_sign(end - z) > 0}
    return sorted(inside, key=cmp_to_key(compare))


def sign_between(formula: Expr, start: Expr, end: Expr) -> int | None:
    """1 or -1 if one ball shows that the formula has that sign at every level, ends included."""
    return sign_of(_values_between(formula, start, end))


def _values_between(formula: Expr, start: Expr, end: Expr) -> Ball | None:
    # A ball over a stretch is as wide as the stretch makes it, so more bits would not narrow it.
    low, high = enclosure(start, QUICK_BITS), enclosure(end, QUICK_BITS)
    if low is None or high is None:
        return None
    return enclosure_over(formula, {alpha: low.union(high)}, QUICK_BITS)


def _keeps_sign(formula: Expr, start: Expr, end: Expr) -> bool:
    """Whether a continuous formula is shown not to take both signs from `start` to `end`."""
    return _by_balls(formula, start, end) or bool(attempt(lambda: _by_form(formula, start, end)))


def _by_balls(formula: Expr, start: Expr, end: Expr) -> bool:
    """On each part, balls show a sign, or a slope's sign: then the part's two ends decide."""
    if formula.has(*BRANCHING):
        return False
    slope, signs, parts = formula.diff(alpha), set[int](), [(start, end, 0)]
    while parts and not {1, -1} <= signs:
        low, high, halvings = parts.pop()
        values = _values_between(formula, low, high)
        if sign := sign_of(values):
            signs.add(sign)
        elif values is not None and values.is_finite() and sign_between(slope, low, high):
            try:
                signs |= {constant_sign(formula.xreplace({alpha: at})) for at in (low, high)}
            except UndecidedError:
                return False
        elif values is None or halvings == _MOST_HALVINGS:
            return False
        else:
            middle = (low + high) / 2
            parts += [(low, middle, halvings + 1), (middle, high, halvings + 1)]
    return not {1, -1} <= signs


def _by_form(formula: Expr, start: Expr, end: Expr) -> bool:
    for level in (start + _T, end - _T):
        moved = formula.xreplace({alpha: level})
        if moved.is_nonnegative or moved.is_nonpositive:
            return True
    return False


def _candidates(formula: Expr, start: Expr, end: Expr) -> list[Expr] | None:
    # With alpha = t**q, roots of alpha become powers of t.
    exponents = [power.exp for power in formula.atoms(sympy.Pow) if power.base == alpha]
    q = lcm(*(int(exponent.q) for exponent in exponents if exponent.is_Rational))
    if q > 1 and q * max(map(abs, exponents)) > _HIGHEST_DEGREE:
        return None
    in_t = formula.xreplace({alpha: _T**q})
    if (rational := formula_from_sympy(in_t, _T)) is not None:
        levels = roots_between(parts(rational)[0], fmpq(0), fmpq(1))
        return [sympy.expand(level_to_sympy(level) ** q) for level in levels]
    polynomial = sympy.together(in_t).as_numer_denom()[0].as_poly(_T)
    if polynomial is not None:
        roots = _low_degree_roots(polynomial.terms_gcd()[1].all_coeffs())
        return roots and [root**q for root in roots if constant_sign(root) > 0]
    if formula.has(sympy.Min, sympy.Max, sympy.Piecewise):
        return None
    solutions = sympy.solveset(formula, alpha, sympy.Interval(start, end))
    listed = isinstance(solutions, sympy.FiniteSet) or solutions is sympy.EmptySet
    return list(solutions) if listed and all(s.is_real for s in solutions) else None


def _low_degree_roots(coefficients: list[Expr]) -> list[Expr] | None:
    """The real roots that can be positive, for constant but irrational coefficients."""
    if len({constant_sign(c) for c in coefficients} - {0}) <= 1:
        return []
    if len(coefficients) > 3 or constant_sign(coefficients[0]) == 0:
        return None
    if len(coefficients) == 2:
        return [sympy.radsimp(-coefficients[1] / coefficients[0])]
    a, b, c = coefficients
    discriminant = sympy.expand(b * b - 4 * a * c)
    if constant_sign(discriminant) <= 0:
        return []
    return [(-b + sign * sympy.sqrt(discriminant)) / (2 * a) for sign in (-1, 1)]
