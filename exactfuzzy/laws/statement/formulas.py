"""Statements about reals, as the symbolic run of a law leaves them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, pairwise, product
from math import prod
from typing import TypeAlias

import sympy

from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.reals.scalars import Expr, alpha

_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}
# Multiplying out is exponential. Past this many cases, the solver gets the formula whole.
_MOST_ALTERNATIVES = 32
# Four evenly spaced levels fix a cubic side, as a product of three numbers has. Each one more
# makes every query larger.
_SAMPLED_SHARES = [sympy.Rational(k, 3) for k in range(4)]


@dataclass(frozen=True)
class RealRelation:
    """Two SymPy values, and one of < <= > >= == != between them."""

    left: Expr
    sign: str
    right: Expr


@dataclass(frozen=True)
class Junction:
    """`every` part holds, or else some part does."""

    every: bool
    parts: tuple[Formula, ...]


@dataclass(frozen=True)
class OverLevels:
    """`body` holds for `every` rising choice of `count` levels up to `top`, or else for some."""

    every: bool
    count: int
    top: Expr
    body: Callable[..., Formula]


@dataclass(frozen=True)
class Guarded:
    """`body`, which has a meaning only where `needs` holds. Elsewhere nothing follows from it."""

    needs: Formula
    body: Formula


Formula: TypeAlias = RealRelation | Junction | OverLevels | Guarded


def all_of(parts: Iterable[Formula]) -> Formula:
    """The conjunction."""
    return Junction(True, tuple(parts))


def any_of(parts: Iterable[Formula]) -> Formula:
    """The disjunction."""
    return Junction(False, tuple(parts))


def rising(*values: Expr) -> Formula:
    """No value is above the next."""
    return all_of(RealRelation(a, "<=", b) for a, b in pairwise(values))


def negated(formula: Formula) -> Formula:
    """The opposite statement."""
    match formula:
        case RealRelation():
            return replace(formula, sign=_OPPOSITE[formula.sign])
        case Junction(every, parts):
            return Junction(not every, tuple(map(negated, parts)))
        case OverLevels(every, count, top, at):
            return OverLevels(not every, count, top, lambda *levels: negated(at(*levels)))
        case Guarded(needs, body):
            return Guarded(needs, negated(body))


def equivalent(first: Formula, second: Formula) -> Formula:
    """Each implies the other."""
    return all_of([any_of([negated(first), second]), any_of([negated(second), first])])


def from_condition(condition: Expr) -> Formula:
    """A bool, or one of SymPy's conditions."""
    if isinstance(condition, bool) or condition in (sympy.true, sympy.false):
        return Junction(bool(condition), ())
    if condition.is_Relational:
        return RealRelation(condition.lhs, condition.rel_op, condition.rhs)
    if isinstance(condition, sympy.And | sympy.Or):
        return Junction(
            isinstance(condition, sympy.And), tuple(map(from_condition, condition.args))
        )
    if isinstance(condition, sympy.Not | sympy.ITE):
        return from_condition(sympy.to_nnf(condition, simplify=False))
    raise UndecidedError(f"the condition {condition} is beyond the prover")


def alternatives(formula: Formula) -> list[list[Formula]]:
    """Cases, each a conjunction, of which one holds wherever the formula may."""
    if isinstance(formula, Guarded):
        return alternatives(any_of([negated(formula.needs), formula.body]))
    if not isinstance(formula, Junction):
        return [[formula]]
    each = [alternatives(part) for part in formula.parts]
    if not formula.every:
        return [case for cases in each for case in cases]
    if prod(map(len, each)) > _MOST_ALTERNATIVES:
        return [[formula]]
    return [[part for case in cases for part in case] for cases in product(*each)]


def name_levels(formula: Formula, levels: list[Expr]) -> Formula:
    """Replace each "for some level" by a new symbol, which is added to `levels`."""

    def named(some: OverLevels) -> Formula:
        if some.every:
            return some
        new = [_level(len(levels) + k) for k in range(some.count)]
        levels.extend(new)
        return all_of([rising(sympy.S.Zero, *new, some.top), some.body(*new)])

    return _rewritten(formula, named)


def _level(number: int) -> Expr:
    """The first is alpha, in which the sides are written already. No name in a law has a space."""
    return sympy.Symbol(f"level {number}", real=True) if number else alpha


def sample_levels(formula: Formula, levels: list[Expr]) -> Formula:
    """Weaken each "for every level" to `levels` and a few evenly spaced ones."""

    def instances(every: OverLevels) -> Iterator[Formula]:
        own = [every.top * share for share in _SAMPLED_SHARES]
        for chosen in combinations_with_replacement(own, every.count):
            yield every.body(*chosen)
        for chosen in product(levels, repeat=every.count):
            yield any_of([negated(rising(sympy.S.Zero, *chosen, every.top)), every.body(*chosen)])

    return _rewritten(formula, lambda every: all_of(instances(every)))


def _rewritten(formula: Formula, change: Callable[[OverLevels], Formula]) -> Formula:
    """The formula with each statement about levels changed, and each guard spelt out."""
    match formula:
        case RealRelation():
            return formula
        case Junction(every, parts):
            return Junction(every, tuple(_rewritten(part, change) for part in parts))
        case OverLevels():
            return change(formula)
        case Guarded(needs, body):
            return _rewritten(any_of([negated(needs), body]), change)
