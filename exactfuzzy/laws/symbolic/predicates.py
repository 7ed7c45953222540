"""Equality, inclusion and validity of fuzzy values, spelt out on their corners and sides."""

from __future__ import annotations

from typing import TYPE_CHECKING

import sympy

from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.laws.statement.formulas import (
    Formula,
    Guarded,
    OverLevels,
    RealRelation,
    all_of,
    rising,
)
from exactfuzzy.numbers import Fuzzy, FuzzyValue, ImproperNumber, alpha
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.piecewise.domains import substitute
from exactfuzzy.numbers.reals.scalars import BRANCHING, Expr

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber

_ZERO = sympy.S.Zero


def equal(a: FuzzyValue, b: FuzzyValue) -> Formula:
    """The two are the same fuzzy set."""
    for one, other in ((a, b), (b, a)):
        if has_family(one):
            return _equal_entries(one, other)
    return all_of([RealRelation(a.height, "==", b.height), _cut_by_cut(a, b, "==", "==")])


def includes(outer: FuzzyValue, inner: FuzzyValue) -> Formula:
    """Each cut of `inner` lies in that of `outer`. Both must be fuzzy numbers."""
    cuts = _cut_by_cut(inner, outer, ">=", "<=")
    needs = all_of(valid(v) for v in (outer, inner) if isinstance(v, ImproperNumber))
    return Guarded(needs, all_of([RealRelation(inner.height, "<=", outer.height), cuts]))


def valid(a: FuzzyValue) -> Formula:
    """The cuts are nested intervals. The value's type, which says so too, is not trusted."""
    if has_family(a):
        return _valid_compound(a)
    if a.points is not None:
        return rising(*a.points)
    sides = a.lower, a.upper
    if all(not side.has(*BRANCHING) and side.is_polynomial(alpha) for side in sides):
        # One level where the definition needs two, which makes it a far easier hypothesis.
        lower, upper = (side.diff(alpha) for side in sides)
        monotone = OverLevels(
            True, 1, a.height, lambda t: rising(_at(upper, t), _ZERO, _at(lower, t))
        )
        return all_of([rising(*(_at(side, a.height) for side in sides)), monotone])

    def nested(low: Expr, high: Expr) -> Formula:
        lower, upper = sides
        return rising(_at(lower, low), _at(lower, high), _at(upper, high), _at(upper, low))

    return OverLevels(True, 2, a.height, nested)


def _equal_entries(a: CompoundNumber, b: Fuzzy) -> Formula:
    if not has_family(b):
        raise InputError(f"an ordinary number is never equal to the {a.family} number {a}")
    pairs = zip(*(number.entries().values() for number in a.aligned(b)), strict=True)
    return all_of(
        equal(x, y) if isinstance(x, FuzzyValue) else RealRelation(x, "==", y) for x, y in pairs
    )


def _valid_compound(number: CompoundNumber) -> Formula:
    parts = all_of(map(valid, number.shapes))
    conditions = all_of(
        RealRelation(c.small, "<" if c.strict else "<=", c.big) for c in number.conditions()
    )
    if number.shapes[1:] and not all(part.points for part in number.shapes):
        raise UndecidedError("the parts are curved, and are compared only at their corners")
    if number.declaration.heights:
        # These conditions ask more than the definition does, so their failure shows nothing.
        return Guarded(conditions, parts)
    return all_of([parts, conditions])


def _cut_by_cut(a: FuzzyValue, b: FuzzyValue, lower: str, upper: str) -> Formula:
    """The lower sides are in the relation `lower` at each level of `a`, and the upper ones too."""
    if _same_levels(a, b) and (a.height == b.height or lower == "=="):
        pairs = list(zip(a.points or (), b.points or (), strict=True))
        half = (len(pairs) + 1) // 2
        left = [RealRelation(x, lower, y) for x, y in pairs[:half]]
        return all_of([*left, *(RealRelation(x, upper, y) for x, y in pairs[-half:])])
    sides = (a.lower, lower, b.lower), (a.upper, upper, b.upper)
    return OverLevels(
        True,
        1,
        a.height,
        lambda t: all_of(RealRelation(_at(x, t), r, _at(y, t)) for x, r, y in sides),
    )


def _same_levels(a: FuzzyValue, b: FuzzyValue) -> bool:
    """Whether both have the same number of corners, evenly spaced."""
    return bool(
        a.points and b.points and len(a.points) == len(b.points) and not (a.levels or b.levels)
    )


def _at(side: Expr, level: Expr) -> Expr:
    return side if level == alpha else substitute(side, {alpha: level})
