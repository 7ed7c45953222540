"""Formulas in cases, taken apart into the stretches on which each has a single case."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import sympy

from exactfuzzy.audit.compare.valid_points import Point, valid_points
from exactfuzzy.errors import UndecidedError
from exactfuzzy.notation.evaluation.values import x
from exactfuzzy.numbers import alpha
from exactfuzzy.numbers.reals.assumptions import Fact, Facts, follows
from exactfuzzy.numbers.reals.scalars import Expr

# The share of a range by which an end may move, so that a coarsely printed range keeps its middle.
_MOST_MOVED = sympy.Rational(1, 4)


class Subinterval(NamedTuple):
    """A range of alpha or x, with the precision to which each end is printed."""

    low: Expr
    high: Expr
    units: tuple[Expr, Expr] = (sympy.S.Zero, sympy.S.Zero)

    def facts(self, variable: Expr) -> Facts:
        """That the variable lies in it."""
        return frozenset({Fact(variable - self.low), Fact(self.high - variable)})


def stretches(
    printed: Expr, exact: Expr, variable: Expr, on: Subinterval | None, facts: Facts
) -> Iterator[tuple[Expr, Expr, Subinterval | None]]:
    """The two formulas that are in force on each part of the range where the facts can hold.

    With no range, a printed formula that has no cases is taken between the true one's outer breaks.
    """
    both = sympy.Tuple(printed, exact)
    if both.free_symbols == {variable}:
        both = both.replace(sympy.Abs, lambda f: sympy.Piecewise((f, f >= 0), (-f, True)))
    if not both.has(sympy.Piecewise):
        yield printed, exact, on
        return
    sample = next(valid_points(both.free_symbols, facts), {})
    changes = breaks(both, variable)
    ends = () if on is None else _moved_to_breaks(on, changes)
    cut_points = sorted({*changes, *ends}, key=lambda at: at.xreplace(sample))
    if not all(follows(facts, high - low) for low, high in pairwise(cut_points)):
        raise UndecidedError("the order of the breaks depends on the symbols")
    if ends:
        cut_points = cut_points[cut_points.index(ends[0]) : cut_points.index(ends[1]) + 1]
    elif printed.has(sympy.Piecewise) or not exact.has(sympy.Piecewise):
        cut_points = [cut_points[0] - 1, *cut_points, cut_points[-1] + 1]
    # A case that is printed for a single point, such as the peak, is compared there.
    points = (
        breaks(sympy.Tuple(*printed.atoms(sympy.Eq)), variable) if cut_points[1:] else cut_points
    )
    for low, high in (*pairwise(cut_points), *((at, at) for at in cut_points if at in points)):
        if follows(facts, low - variable) or follows(facts, variable - high):
            continue
        pair = _in_force(both, sample | {variable: ((low + high) / 2).xreplace(sample)})
        given, true = pair.subs(variable, low) if low == high else pair
        if not (given - true).has(sympy.nan):
            yield given, true, Subinterval(low, high)


def breaks(formula: Expr, variable: Expr) -> set[Expr]:
    """The values of the variable at which a formula changes its case."""
    found = set()
    for relation in formula.atoms(sympy.Rel):
        excess = relation.lhs - relation.rhs
        slope = excess.diff(variable)
        if slope == 0 or not slope.is_number:
            raise UndecidedError(f"{relation} is no range of {variable}")
        found.add(sympy.expand(-excess.subs(variable, 0) / slope))
    return found


def _moved_to_breaks(on: Subinterval, cut_points: set[Expr]) -> tuple[Expr, ...]:
    """The ends of a range. One that is a rounded break moves to it."""

    def moved(end: Expr, unit: Expr) -> Expr:
        reach = unit and min(unit, (on.high - on.low) * _MOST_MOVED)
        near = [at for at in cut_points if reach and at.is_number and abs(at - end) < reach]
        return min(near, key=lambda at: abs(at - end), default=end)

    return tuple(map(moved, (on.low, on.high), on.units))


def _in_force(formula: Expr, point: Point) -> Expr:
    def case(*rows: Expr) -> Expr:
        return next((value for value, holds in rows if holds.subs(point)), sympy.nan)

    return formula.replace(sympy.Piecewise, case)


def without_ties(formula: Expr) -> Expr:
    """A formula without its cases for corners that coincide, which papers leave unsaid."""

    def is_tie(holds: Expr) -> bool:
        return isinstance(holds, sympy.Eq) and len(holds.free_symbols) > 1

    def general(*rows: Expr) -> Expr:
        return sympy.Piecewise(*(row for row in rows if row[1].has(x, alpha) or not is_tie(row[1])))

    return formula.replace(sympy.Piecewise, general)


def resolved(formula: Expr, facts: Facts) -> Expr:
    """A formula with each minimum, maximum and absolute value decided as far as the facts do."""

    def extreme(node: Expr) -> Expr:
        sign = -1 if isinstance(node, sympy.Min) else 1
        kept = [node.args[0], -node.args[0]] if isinstance(node, sympy.Abs) else list(node.args)
        for one in tuple(kept):
            if any(follows(facts, sign * (other - one)) for other in kept if other is not one):
                kept.remove(one)
        if isinstance(node, sympy.Abs):
            return node if kept[1:] else kept[0]
        return node.func(*kept)

    return formula.replace(
        lambda node: isinstance(node, sympy.Min | sympy.Max | sympy.Abs), extreme
    )
