"""The membership function: the sides of a fuzzy number, inverted."""

from collections.abc import Iterator
from typing import NamedTuple

import sympy

from exactfuzzy.derivation import Cases, Derivation, Math, Name, Term
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL, tidy_value
from exactfuzzy.numbers.piecewise.inverse import POINT, inverted
from exactfuzzy.numbers.reals.algebraic import Level
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.effort import bounded
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, alpha, to_sympy


class _Case(NamedTuple):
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
    core = _Case(to_sympy(sides.height), low, high, (True, True))
    cases = [*_cases_of_side(sides, 1), core, *reversed(list(_cases_of_side(sides, -1)))]
    if steps is not None:
        _record(steps, cases, x if x.is_Symbol else sympy.Symbol("x"))
    branches: list[tuple[Expr, Expr]] = []
    for case in cases:
        margins = list(zip((x - case.low, case.high - x), case.closed, strict=True))
        if any(follows(facts, -margin, closed) for margin, closed in margins):
            continue
        grade = case.grade.xreplace({POINT: x})
        if all(follows(facts, margin, not closed) for margin, closed in margins):
            return sympy.Piecewise(*branches, (tidy_value(grade), True))
        branches.append((grade, _condition(case, x)))
    return sympy.Piecewise(*branches, (0, True))


def _condition(case: _Case, x: Expr) -> Expr:
    if case.low == case.high:
        return sympy.Eq(x, case.low)
    above = x >= case.low if case.closed[0] else x > case.low
    return above & (x <= case.high if case.closed[1] else x < case.high)


def _cases_of_side(sides: Sides, sense: int) -> Iterator[_Case]:
    """The cases of the lower (`sense` 1) or the upper side (-1), from the foot to the top."""
    domain, side = sides.domain, sides.lower if sense > 0 else sides.upper

    def case(
        grade: Expr, outer: Expr, inner: Expr, closed: bool = True, expr: Expr = None
    ) -> _Case:
        if sense > 0:
            return _Case(grade, outer, inner, (closed, False), expr)
        return _Case(grade, inner, outer, (False, closed), expr)

    reached = None
    for (start, end, formula), piece in zip(
        side.stretches(domain), side.pieces(domain), strict=True
    ):
        foot, top = domain.value_at(formula, start), domain.value_at(formula, end)
        if reached is not None and sympy.expand(reached - foot) != 0:
            yield case(piece.start, reached, foot)
        reached = top
        if not piece.expr.has(alpha):
            continue
        grade, fails_at_foot = inverted(piece, foot, sense, domain.facts)
        if fails_at_foot and piece.start != 0:
            grade = sympy.Piecewise((piece.start, sympy.Eq(POINT, foot)), (grade, True))
        yield case(grade, foot, top, not fails_at_foot or piece.start != 0, piece.expr)


def _record(steps: Derivation, cases: list[_Case], x: Expr) -> None:
    steps.say("The membership of ", x, " is the highest level whose cut holds it.")
    steps.say("Each side is set equal to ", x, " and solved for the level within its stretch:")
    for case in cases:
        if case.side is not None:
            grade = case.grade.xreplace({POINT: x})
            steps.equation(Math(case.side, "=", x, "→", alpha, "=", grade))
    branches = [(case.grade.xreplace({POINT: x}), _range(case, x)) for case in cases]
    steps.equation(Math(Name("μ"), "(", x, ")"), Cases((*branches, (0, "otherwise"))))


def _range(case: _Case, x: Expr) -> Term:
    if case.low == case.high:
        return Math(x, "=", case.low)
    first, second = ("≤" if closed else "<" for closed in case.closed)
    return Math(case.low, first, x, second, case.high)
