"""The membership function: the sides of a fuzzy number, inverted."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import sympy

from exactfuzzy.derivation import Cases, Derivation, Math, Name, Term
from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.forms.construction import resolved_side
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Symbolic, substitute, tidy_value
from exactfuzzy.numbers.piecewise.rational_function import RationalFunction, formula_from_sympy
from exactfuzzy.numbers.piecewise.side import Piece, Side
from exactfuzzy.numbers.reals.algebraic import Level
from exactfuzzy.numbers.reals.assumptions import Facts, follows
from exactfuzzy.numbers.reals.constants import constant_sign
from exactfuzzy.numbers.reals.effort import attempt, bounded
from exactfuzzy.numbers.reals.enclosures import nearest_float
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, alpha, bound_variable, to_sympy

_X = sympy.Dummy("x", real=True)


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
        digits = bits // 3 + 10
        low, high = start.evalf(digits), end.evalf(digits)
        rising = side(start).evalf(digits) < side(end).evalf(digits)
        formula = side.expr - x
        for _ in range(bits + 40):
            middle = (low + high) / 2
            excess = formula.evalf(digits, subs={side.variables[0]: middle})
            reached = excess <= 0 if rising else excess >= 0
            low, high = (middle, high) if reached else (low, middle)
        return sympy.Float(low, precision=bits)


def inverse_side(formula: Expr, start: Expr, end: Expr, x: Expr) -> Expr:
    """The level from `start` to `end` at which a monotone formula in alpha equals `x`."""
    t = bound_variable(formula)
    return InverseSide(sympy.Lambda(t, formula.xreplace({alpha: t})), start, end, x)


class _Row(NamedTuple):
    """The membership is `grade` from `low` to `high`; `closed` says which ends belong."""

    grade: Expr
    low: Expr
    high: Expr
    closed: tuple[bool, bool]
    side: Expr = None


def grade_at(sides: Sides, x: Scalar) -> Level:
    """The membership of a rational `x` in a rational number: the highest cut that holds it."""
    best = sides.height
    for side, sense in ((sides.lower, 1), (sides.upper, -1)):
        reach = RATIONAL.zero
        for start, end, formula in side.stretches(RATIONAL):
            signs = RATIONAL.signs(formula - RATIONAL.line(x, RATIONAL.zero), start, end) or []
            reach = next((level for level, sign in signs[::-1] if sign * sense <= 0), reach)
            if reach is not end:
                break
        if RATIONAL.order(reach, best) < 0:
            best = reach
    return best


@bounded("the membership")
def membership(sides: Sides, x: Expr, steps: Derivation | None = None) -> Expr:
    """The membership of `x`: a `Piecewise`, unless the facts show where `x` lies."""
    facts = sides.domain.facts
    low, high = map(to_sympy, sides.cut(sides.height))
    core = _Row(to_sympy(sides.height), low, high, (True, True))
    rows = [*_rows(sides, 1), core, *reversed(list(_rows(sides, -1)))]
    if steps is not None:
        _record(steps, rows, x if x.is_Symbol else sympy.Symbol("x"))
    cases: list[tuple[Expr, Expr]] = []
    for row in rows:
        margins = list(zip((x - row.low, row.high - x), row.closed, strict=True))
        if any(follows(facts, -margin, closed) for margin, closed in margins):
            continue
        grade = row.grade.xreplace({_X: x})
        if all(follows(facts, margin, not closed) for margin, closed in margins):
            return sympy.Piecewise(*cases, (tidy_value(grade), True))
        cases.append((grade, _condition(row, x)))
    return sympy.Piecewise(*cases, (0, True))


def _condition(row: _Row, x: Expr) -> Expr:
    if row.low == row.high:
        return sympy.Eq(x, row.low)
    above = x >= row.low if row.closed[0] else x > row.low
    return above & (x <= row.high if row.closed[1] else x < row.high)


def _rows(sides: Sides, sense: int) -> Iterator[_Row]:
    """The rows of the lower (`sense` 1) or the upper side (-1), from the foot to the top."""
    domain, side = sides.domain, sides.lower if sense > 0 else sides.upper

    def row(grade: Expr, outer: Expr, inner: Expr, closed: bool = True, expr: Expr = None) -> _Row:
        if sense > 0:
            return _Row(grade, outer, inner, (closed, False), expr)
        return _Row(grade, inner, outer, (False, closed), expr)

    reached = None
    for (start, end, formula), piece in zip(
        side.stretches(domain), side.pieces(domain), strict=True
    ):
        foot, top = domain.value_at(formula, start), domain.value_at(formula, end)
        if reached is not None and sympy.expand(reached - foot) != 0:
            yield row(piece.start, reached, foot)
        reached = top
        if not piece.expr.has(alpha):
            continue
        grade, fails_at_foot = _inverse(piece, foot, sense, domain.facts)
        if fails_at_foot and piece.start != 0:
            grade = sympy.Piecewise((piece.start, sympy.Eq(_X, foot)), (grade, True))
        yield row(grade, foot, top, not fails_at_foot or piece.start != 0, piece.expr)


# An audit asks for the same membership under each convention, and for each of its cases.
@lru_cache(maxsize=256)
def _inverse(piece: Piece, foot: Expr, sense: int, facts: Facts) -> tuple[Expr, bool]:
    """The level at which the piece equals x, and whether that formula may be 0/0 at the foot."""
    start, end, expr = piece
    general = inverse_side(expr, start, end, _X)
    if any(branching.has(alpha) for branching in expr.atoms(sympy.Min, sympy.Max)):
        return general, False
    if not expr.is_rational_function(alpha):
        return attempt(lambda: _solved(piece)) or general, False
    top, bottom = (expr, sympy.S.One) if expr.is_polynomial(alpha) else expr.as_numer_denom()
    equation = sympy.Poly(top - _X * bottom, alpha)
    if equation.degree() == 1:
        b, c = equation.all_coeffs()
        flip = -1 if b.could_extract_minus_sign() else 1
        return sympy.factor_terms(sympy.expand(-flip * c) / sympy.expand(flip * b)), False
    bottom_sign = Symbolic(facts).sign(bottom.subs(alpha, end))
    if equation.degree() > 2 or not bottom_sign:
        return _pure_power(piece) or general, False
    # At the root that is wanted, the equation's slope has the sign of the side's own.
    branch = sense * bottom_sign
    a, b, c = equation.all_coeffs()
    ends = [a.xreplace({_X: x}) for x in (foot, expr.subs(alpha, end))]
    if any(all(follows(facts, s * value, True) for value in ends) for s in (1, -1)):
        root = sympy.sqrt(sympy.factor_terms(sympy.collect(sympy.expand(b * b - 4 * a * c), _X)))
        return sympy.factor_terms((-b + branch * root) / (2 * a)), False
    # The leading coefficient may vanish, so the root is written without dividing by it.
    shifted = sympy.Poly(equation.as_expr().subs(alpha, alpha + start), alpha)
    a, b, c = map(tidy_value, shifted.all_coeffs())
    rise = sympy.expand(-c)
    return start + 2 * (rise / (b + branch * sympy.sqrt(b * b + 4 * a * rise))), True


def _pure_power(piece: Piece) -> Expr | None:
    """The inverse of k (alpha - centre)^n + shift, as the side of a power is."""
    formula = formula_from_sympy(piece.expr)
    if (
        formula is None
        or isinstance(formula, RationalFunction)
        or not piece.expr.is_polynomial(alpha)
    ):
        return None
    factors = formula.derivative().factor()[1]
    if len(factors) != 1 or factors[0][0].degree() != 1:
        return None
    centre, n = to_sympy(-factors[0][0][0] / factors[0][0][1]), formula.degree()
    share = (_X - piece.expr.subs(alpha, centre)) / to_sympy(formula[n])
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
        candidates = sympy.solve(piece.expr - _X, alpha, check=False, simplify=False)
    except NotImplementedError:
        return None
    probes = [piece.start + (piece.end - piece.start) * k / 16 for k in (1, 8, 15)]
    for candidate in candidates:
        try:
            found = [candidate.xreplace({_X: piece.expr.subs(alpha, t)}) for t in probes]
            if not any(constant_sign(value - t) for value, t in zip(found, probes, strict=True)):
                return candidate
        except UndecidedError:
            continue
    return None


def _record(steps: Derivation, rows: list[_Row], x: Expr) -> None:
    steps.say("The membership of ", x, " is the highest level whose cut holds it.")
    steps.say("Each side is set equal to ", x, " and solved for the level within its stretch:")
    for row in rows:
        if row.side is not None:
            grade = row.grade.xreplace({_X: x})
            steps.equation(Math(row.side, "=", x, "→", alpha, "=", grade))
    cases = [(row.grade.xreplace({_X: x}), _range(row, x)) for row in rows]
    steps.equation(Math(Name("μ"), "(", x, ")"), Cases((*cases, (0, "otherwise"))))


def _range(row: _Row, x: Expr) -> Term:
    if row.low == row.high:
        return Math(x, "=", row.low)
    first, second = ("≤" if closed else "<" for closed in row.closed)
    return Math(row.low, first, x, second, row.high)
