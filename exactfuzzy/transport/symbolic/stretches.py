"""The range of one symbol, cut into stretches on which each of some formulas is a straight line."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations
from typing import Generic, TypeVar

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import to_fraction
from exactfuzzy.numbers.reals.assumptions import Fact
from exactfuzzy.numbers.reals.scalars import Expr

Key = TypeVar("Key", bound=Hashable)
_BRANCHING = (sympy.Piecewise, sympy.Min, sympy.Max, sympy.Abs)


class NotStraight(InputError):
    """A formula that no straight lines make up."""

    def __init__(self, formula: Expr, fault: str) -> None:
        super().__init__(f"{formula} {fault}")
        self.formula = formula


@dataclass(frozen=True)
class Stretch(Generic[Key]):
    """The constant and the slope of each formula, from `start` to `end`, which may be infinite."""

    start: Expr
    end: Expr
    lines: dict[Key, tuple[Fraction, Fraction]]

    def formula(self, key: Key, symbol: Expr) -> Expr:
        """One of the lines, as a formula in the symbol."""
        constant, slope = self.lines[key]
        return constant + slope * symbol


def line_of(formula: Expr, symbol: Expr) -> tuple[Fraction, Fraction] | None:
    """The constant and the slope, if the formula is linear with rational coefficients."""
    for tidy in (sympy.Id, sympy.cancel):
        terms = tidy(formula).as_coefficients_dict()
        if terms.keys() <= {sympy.S.One, symbol} and all(c.is_Rational for c in terms.values()):
            return to_fraction(terms.get(sympy.S.One, 0)), to_fraction(terms.get(symbol, 0))
    return None


def range_of(facts: Iterable[Fact], symbol: Expr) -> sympy.Set:
    """The interval, point or empty set on which linear facts hold."""
    found = sympy.Interval(-sympy.oo, sympy.oo)
    for fact in facts:
        if (line := line_of(fact.excess, symbol)) is None:
            raise InputError(f"{fact.relation()} is not linear in {symbol}, with rational figures")
        constant, slope = line
        if not slope and (constant < 0 or (fact.strict and not constant)):
            return sympy.EmptySet
        if slope:
            root = sympy.Rational(-constant / slope)
            ends = (root, sympy.oo) if slope > 0 else (-sympy.oo, root)
            found &= sympy.Interval(*ends, fact.strict, fact.strict)
    return found


def stretches(formulas: Mapping[Key, Expr], symbol: Expr, on: sympy.Set) -> Iterator[Stretch[Key]]:
    """The stretches of the interval `on`, in rising order."""
    waiting = [(on.inf, on.sup, {formula: formula for formula in formulas.values()})]
    while waiting:
        start, end, branches = waiting.pop()
        limits.enforce("the number of pieces", len(waiting), limits.PIECES)
        for formula, branch in branches.items():
            branches[formula], cut = _branch(branch, symbol, start, end, formula)
            if cut is not None:
                waiting += [(cut, end, dict(branches)), (start, cut, branches)]
                break
        else:
            ends = [point for point in (start, end) if point.is_finite and point in on]
            lines = {f: _checked(f, branch, symbol, ends) for f, branch in branches.items()}
            yield Stretch(start, end, {key: lines[formula] for key, formula in formulas.items()})


def _branch(
    branch: Expr, symbol: Expr, start: Expr, end: Expr, whole: Expr
) -> tuple[Expr, Expr | None]:
    """The one branch that holds between the ends, or else a point at which it changes."""
    while forks := branch.atoms(*_BRANCHING):
        fork = min(forks, key=lambda inner: len(inner.atoms(*_BRANCHING)))
        for switch in _switches(fork):
            constant, slope = _straight(switch, symbol, whole)
            if slope and start < (root := sympy.Rational(-constant / slope)) < end:
                return branch, root
        branch = branch.xreplace({fork: _taken(fork, {symbol: _inside(start, end)})})
    return branch, None


def _switches(fork: Expr) -> list[Expr]:
    """The formulas whose signs choose a branch."""
    if isinstance(fork, sympy.Piecewise):
        return [relation.lhs - relation.rhs for relation in fork.atoms(sympy.Rel)]
    if isinstance(fork, sympy.Abs):
        return list(fork.args)
    return [one - other for one, other in combinations(fork.args, 2)]


def _taken(fork: Expr, point: dict[Expr, Expr]) -> Expr:
    if isinstance(fork, sympy.Piecewise):
        return next((value for value, where in fork.args if where.subs(point)), sympy.nan)
    choices = (fork.args[0], -fork.args[0]) if isinstance(fork, sympy.Abs) else fork.args
    return (min if isinstance(fork, sympy.Min) else max)(choices, key=lambda c: c.subs(point))


def _inside(start: Expr, end: Expr) -> Expr:
    if start.is_finite:
        return (start + end) / 2 if end.is_finite else start + 1
    return end - 1 if end.is_finite else sympy.S.Zero


def _straight(formula: Expr, symbol: Expr, whole: Expr) -> tuple[Fraction, Fraction]:
    if (line := line_of(formula, symbol)) is None:
        raise NotStraight(whole, f"is not piecewise linear in {symbol}, with rational figures")
    return line


def _checked(
    whole: Expr, branch: Expr, symbol: Expr, ends: list[Expr]
) -> tuple[Fraction, Fraction]:
    line = _straight(branch, symbol, whole)
    for point in ends if branch != whole else ():
        if whole.subs(symbol, point) != line[0] + line[1] * point:
            raise NotStraight(whole, f"jumps at {symbol} = {point}")
    return line
