"""A side inverted: the level at which it takes a value, by a formula where one is found."""

from functools import lru_cache

import sympy
from flint import fmpq_poly

from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.piecewise.cases import resolved_side
from exactfuzzy.numbers.piecewise.domains import (
    Symbolic,
    has_extreme_of_alpha,
    substitute,
    tidy_value,
)
from exactfuzzy.numbers.piecewise.rational_function import formula_from_sympy
from exactfuzzy.numbers.piecewise.side import Piece, Side
from exactfuzzy.numbers.reals.assumptions import Facts, follows
from exactfuzzy.numbers.reals.constants import constant_sign
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.enclosures import BITS_PER_DIGIT, nearest_float
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, alpha, bound_variable, to_sympy

#: The point x, in which an inverse is written.
POINT = sympy.Dummy("x", real=True)
# A bisection's error is absolute, so a level near 0 needs more digits and halvings than are asked
# for. These are enough for levels down to about 10^-10.
_SPARE_DIGITS, _SPARE_HALVINGS = 10, 40
# Where SymPy's inverse is tried on a piece: in the middle, and near each end, where a wrong branch
# is likeliest to show.
_PROBES = [sympy.Rational(k, 16) for k in (1, 8, 15)]


class InverseSide(sympy.Function):  # type: ignore[misc]
    """`InverseSide(Lambda(t, f), start, end, x)`: the last t in [start, end] with f(t) = x.

    The side f is monotone. This stands where there is no formula, and becomes an exact root once
    x is a number.
    """

    nargs = 4
    is_commutative = True

    @classmethod
    def eval(cls, side: Expr, start: Expr, end: Expr, x: Expr) -> Expr | None:
        if any(part.free_symbols for part in (side, start, end, x)):
            return None
        # A Min or a Max can hold the side still for a while, so it is taken apart first.
        domain = Symbolic()
        whole = substitute(side.expr, {side.variables[0]: alpha})
        branches = whole.has(sympy.Min, sympy.Max)
        pieces = resolved_side(domain, whole, start, end) if branches else Side((end,), (whole,))
        for low, high, formula in reversed([*zip((start, *pieces.ends), *pieces, strict=False)]):
            excess = formula - x
            if tidy_value(substitute(excess, {alpha: high})) == 0:
                return high
            if excess.has(sympy.Min, sympy.Max):
                return None
            if tidy_value(substitute(excess, {alpha: low})) == 0:
                return low
            signs = domain.signs(excess, low, high)
            if signs is None or len(signs) > 1:
                return signs[0][0] if signs and len(signs) == 2 else None
        return None

    def _eval_evalf(self, bits: int) -> Expr | None:
        if self.free_symbols:
            return None
        if (near := nearest_float(self, bits)) is not None:
            return near
        # The side may hold a function that has no balls, so SymPy's digits steer a bisection.
        side, start, end, x = self.args
        digits = bits // BITS_PER_DIGIT + _SPARE_DIGITS
        low, high = start.evalf(digits), end.evalf(digits)
        rising = side(start).evalf(digits) < side(end).evalf(digits)
        formula = side.expr - x
        for _ in range(bits + _SPARE_HALVINGS):
            middle = (low + high) / 2
            excess = formula.evalf(digits, subs={side.variables[0]: middle})
            reached = excess <= 0 if rising else excess >= 0
            low, high = (middle, high) if reached else (low, middle)
        return sympy.Float(low, precision=bits)


def inverse_side(formula: Expr, start: Expr, end: Expr, x: Expr) -> Expr:
    """The level from `start` to `end` at which a monotone formula in alpha equals `x`."""
    t = bound_variable(formula)
    return InverseSide(sympy.Lambda(t, formula.xreplace({alpha: t})), start, end, x)


# An audit asks for the same membership under each convention, and for each of its cases.
@lru_cache(maxsize=CACHED)
def inverted(piece: Piece, foot: Expr, sense: int, facts: Facts) -> tuple[Expr, bool]:
    """The level at which the piece equals x, and whether that formula may be 0/0 at the foot."""
    start, end, expr = piece
    general = inverse_side(expr, start, end, POINT)
    if has_extreme_of_alpha(expr):
        return general, False
    if not expr.is_rational_function(alpha):
        return attempt(lambda: _solved(piece)) or general, False
    top, bottom = (expr, sympy.S.One) if expr.is_polynomial(alpha) else expr.as_numer_denom()
    equation = sympy.Poly(top - POINT * bottom, alpha)
    if equation.degree() == 1:
        b, c = equation.all_coeffs()
        flip = -1 if b.could_extract_minus_sign() else 1
        return sympy.factor_terms(sympy.expand(-flip * c) / sympy.expand(flip * b)), False
    bottom_sign = Symbolic(facts).sign(bottom.subs(alpha, end))
    if equation.degree() > 2 or not bottom_sign:
        return _pure_power(piece) or general, False
    # At the root that is wanted, the equation's slope has the sign of the side's own.
    return _quadratic_root(equation, piece, foot, sense * bottom_sign, facts)


def _quadratic_root(
    equation: Expr, piece: Piece, foot: Expr, branch: int, facts: Facts
) -> tuple[Expr, bool]:
    """The root at which the slope has the sign `branch`, and whether it may be 0/0 at the foot."""
    start, end, expr = piece
    a, b, c = equation.all_coeffs()
    ends = [a.xreplace({POINT: x}) for x in (foot, expr.subs(alpha, end))]
    if any(all(follows(facts, s * value, True) for value in ends) for s in (1, -1)):
        root = sympy.sqrt(sympy.factor_terms(sympy.collect(sympy.expand(b * b - 4 * a * c), POINT)))
        return sympy.factor_terms((-b + branch * root) / (2 * a)), False
    # The leading coefficient may vanish, so the root is written without dividing by it.
    shifted = sympy.Poly(equation.as_expr().subs(alpha, alpha + start), alpha)
    a, b, c = map(tidy_value, shifted.all_coeffs())
    rise = sympy.expand(-c)
    return start + 2 * (rise / (b + branch * sympy.sqrt(b * b + 4 * a * rise))), True


def _pure_power(piece: Piece) -> Expr | None:
    """The inverse of k (alpha - centre)^n + shift, as the side of a power is."""
    formula = formula_from_sympy(piece.expr)
    if not (isinstance(formula, fmpq_poly) and piece.expr.is_polynomial(alpha)):
        return None
    factors = formula.derivative().factor()[1]
    if len(factors) != 1 or factors[0][0].degree() != 1:
        return None
    centre, n = to_sympy(-factors[0][0][0] / factors[0][0][1]), formula.degree()
    share = (POINT - piece.expr.subs(alpha, centre)) / to_sympy(formula[n])
    if constant_sign(piece.start - centre) >= 0:
        return centre + share ** sympy.Rational(1, n)
    if constant_sign(piece.end - centre) <= 0:
        return centre - ((-1) ** n * share) ** sympy.Rational(1, n)
    return None


def _solved(piece: Piece) -> Expr | None:
    """The inverse of a formula in which alpha stands once, found by undoing each operation."""
    if piece.expr.free_symbols != {alpha} or piece.expr.count(alpha) != 1:
        return None
    try:
        candidates = sympy.solve(piece.expr - POINT, alpha, check=False, simplify=False)
    except NotImplementedError:
        return None
    probes = [piece.start + (piece.end - piece.start) * share for share in _PROBES]
    for candidate in candidates:
        try:
            found = [candidate.xreplace({POINT: piece.expr.subs(alpha, t)}) for t in probes]
            if not any(constant_sign(value - t) for value, t in zip(found, probes, strict=True)):
                return candidate
        except UndecidedError:
            continue
    return None
