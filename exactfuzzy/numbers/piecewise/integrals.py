"""Exact integrals of piecewise functions of the level."""

from functools import lru_cache
from math import comb

import sympy

from exactfuzzy.numbers.piecewise.domains import (
    RATIONAL,
    Domain,
    coefficients,
    has_extreme_of_alpha,
    tidy_value,
)
from exactfuzzy.numbers.piecewise.rational_function import (
    RationalFormula,
    RationalFunction,
    formula_from_sympy,
    parts,
    polynomial_to_sympy,
    quotient,
    value_at,
)
from exactfuzzy.numbers.piecewise.side import Side
from exactfuzzy.numbers.piecewise.unevaluated import unevaluated
from exactfuzzy.numbers.reals.algebraic import (
    Level,
    Polynomial,
    level_from_sympy,
    level_to_sympy,
    roots_between,
)
from exactfuzzy.numbers.reals.effort import ATTEMPT, allowance, attempt
from exactfuzzy.numbers.reals.enclosures import QUICK_BITS, enclosure
from exactfuzzy.numbers.reals.factoring import expanded
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, alpha, to_sympy

_ROOT = sympy.Symbol("r")
# Trial division up to its square root, a million, takes a moment; more could take minutes.
_LARGEST_FACTORED = 10**12
# Twice the usual try, since a closed form is worth more than most: without one, a rank stays an
# integral whose every sign costs many evaluations.
_INTEGRATION_CALLS = 2 * ATTEMPT


def integrate(domain: Domain, side: Side) -> Expr:
    """The integral from 0 to the height. With no closed form it stays an exact `Integral`."""
    if domain is RATIONAL:
        return sympy.Add(*(_rational(*stretch) for stretch in side.stretches(domain)))
    return tidy_value(sympy.Add(*(_symbolic(*stretch) for stretch in side.stretches(domain))))


@lru_cache(maxsize=CACHED)
def _symbolic(start: Expr, end: Expr, formula: Expr) -> Expr:
    if has_extreme_of_alpha(formula):
        return unevaluated(formula, start, end)
    if (terms := coefficients(formula)) is not None:
        return sum(c * (end ** (k + 1) - start ** (k + 1)) / (k + 1) for k, c in terms.items())
    if formula.free_symbols != {alpha} and formula.is_rational_function(alpha):
        # SymPy's primitive would take the symbols as generic, and be wrong for an upright side.
        return unevaluated(formula, start, end)
    if (by_terms := _with_irrational_top(start, end, formula)) is not None:
        return by_terms
    terms = sympy.Add.make_args(expanded(formula))
    closed = {term: _power_of_line(term) for term in terms}
    rest = sympy.Add(*(term for term in terms if closed[term] is None))
    if (searched := _searched(start, end, rest)) is None:
        return unevaluated(formula, start, end)
    whole = sympy.Add(*(found for found in closed.values() if found is not None))
    return searched + whole.xreplace({alpha: end}) - whole.xreplace({alpha: start})


def closed_primitive(formula: Expr) -> Expr | None:
    """A primitive in closed form, if one is soon found."""
    terms = sympy.Add.make_args(expanded(formula))
    closed = [_power_of_line(term) for term in terms]
    if all(found is not None for found in closed):
        return sympy.Add(*closed)
    return _by_sympy(sympy.Add(*terms), alpha)


def _power_of_line(term: Expr) -> Expr | None:
    """A primitive of c alpha^k (a + b alpha)^r, for r above -1; None for any other term."""
    constant, rest = term.as_independent(alpha, as_Add=False)
    powers = {alpha: 0} if rest == 1 else rest.as_powers_dict()
    k = sympy.S(powers.pop(alpha, 0) if len(powers) == 2 else 0)
    if len(powers) != 1 or not (k.is_Integer and k >= 0):
        return None
    ((line, r),) = powers.items()
    slope, r = line.diff(alpha), sympy.S(r)
    if not (slope.is_number and slope.is_nonzero and r.is_Rational and r > -1):
        return None
    foot = line.xreplace({alpha: 0})
    parts = (
        comb(k, j) * (-foot) ** (k - j) * line ** (r + j + 1) / (r + j + 1) for j in range(k + 1)
    )
    return constant * sympy.Add(*parts) / slope ** (k + 1)


def _searched(start: Expr, end: Expr, formula: Expr) -> Expr | None:
    """SymPy's closed form, if it finds one soon. A constant must agree with the integral's ball."""
    value = _by_sympy(formula, (alpha, start, end))
    if value is None or value.free_symbols:
        return value
    balls = [enclosure(found, QUICK_BITS) for found in (value, unevaluated(formula, start, end))]
    if balls[1] is None:
        return value
    sound = balls[0] is not None and balls[0].is_finite() and balls[0].overlaps(balls[1])
    return value if sound else None


def _by_sympy(formula: Expr, over: Expr) -> Expr | None:
    """What `sympy.integrate` gives, if that is real and closed and within the bound on effort."""
    for term in sympy.Add.make_args(formula):
        # Higher roots of two different lines have, as a rule, no elementary primitive (Chebyshev).
        powers = (factor for factor in sympy.Mul.make_args(term) if factor.is_Pow)
        if sum(p.has(alpha) and p.exp.is_Rational and p.exp.q > 2 for p in powers) > 1:
            return None
    try:
        value = attempt(lambda: sympy.integrate(formula, over), allowance(_INTEGRATION_CALLS))
    except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
        return None
    unusable = sympy.I, sympy.nan, sympy.zoo, sympy.exp_polar, sympy.Integral
    return None if value is None or value.has(*unusable) else value


def _with_irrational_top(start: Expr, end: Expr, formula: Expr) -> Expr | None:
    """The integral of a quotient whose irrational constants are all above the line; else None."""
    if formula.free_symbols != {alpha} or not formula.is_rational_function(alpha):
        return None
    top, bottom = formula.as_numer_denom()
    terms = coefficients(top) or {}
    ratios = [formula_from_sympy(alpha**k / bottom) for k in terms]
    low, high = level_from_sympy(start), level_from_sympy(end)
    if not ratios or any(found is None for found in (*ratios, low, high)):
        return None
    # A factor that the whole top would cancel is a pole of each term by itself.
    below = parts(formula_from_sympy(bottom))[0]
    if roots_between(below, low, high) or 0 in (value_at(below, low), value_at(below, high)):
        return None
    return sum(c * _rational(low, high, r) for c, r in zip(terms.values(), ratios, strict=True))


def _rational(start: Level, end: Level, formula: RationalFormula) -> Expr:
    """Hermite's reduction: a rational primitive, and logarithms for the simple poles."""
    if not isinstance(formula, RationalFunction):
        primitive = formula.integral()
        return value_at(primitive, end) - value_at(primitive, start)
    whole, rest = divmod(formula.top, formula.bottom)
    primitive, logarithms = whole.integral(), []
    for pole, multiplicity in formula.bottom.factor()[1]:
        block = pole**multiplicity
        top = rest * (formula.bottom // block).xgcd(block)[1] % block
        over_slope = pole.derivative().xgcd(pole)[1]
        for k in range(multiplicity - 1, 0, -1):
            t = top * over_slope % pole
            top = (top - t * pole.derivative()) // pole + t.derivative() / k
            primitive = quotient(-t / k, pole**k) + primitive
        logarithms.append(_simple_poles(top * over_slope % pole, pole, start, end))
    return value_at(primitive, end) - value_at(primitive, start) + sympy.Add(*logarithms)


def _simple_poles(residue: Polynomial, pole: Polynomial, start: Level, end: Level) -> Expr:
    """The sum, over the roots r of `pole`, of residue(r) log((end - r) / (start - r))."""
    if residue == 0:
        return sympy.S.Zero
    low, high = level_to_sympy(start), level_to_sympy(end)
    if pole.degree() > 2:
        term = polynomial_to_sympy(residue, _ROOT) * sympy.log((high - _ROOT) / (low - _ROOT))
        return sympy.RootSum(polynomial_to_sympy(pole, _ROOT), sympy.Lambda(_ROOT, term), _ROOT)
    monic = pole / pole[pole.degree()]
    growth = _log(sympy.radsimp(value_at(monic, end) / value_at(monic, start)))
    if pole.degree() == 1:
        return sympy.expand_mul(to_sympy(residue[0]) * growth)
    # The roots are centre ± sqrt(spread).
    centre = -monic[1] / 2
    spread = to_sympy(centre**2 - monic[0])
    root, a, b = sympy.sqrt(abs(spread)), low - to_sympy(centre), high - to_sympy(centre)
    if spread > 0:
        odd = root * _log(sympy.radsimp((b - root) * (a + root) / ((b + root) * (a - root))))
    else:
        odd = -2 * root * (sympy.atan(b / root) - sympy.atan(a / root))
    return sympy.expand_mul(to_sympy(residue(centre)) * growth + to_sympy(residue[1]) * odd)


def _log(value: Expr) -> Expr:
    """The logarithm, in those of primes where that is cheap, so that like terms collect."""
    if value.is_Rational and max(value.p, value.q) <= _LARGEST_FACTORED:
        return sympy.Add(*(k * sympy.log(p) for p, k in sympy.factorrat(value).items()))
    return sympy.log(sympy.expand(value))
