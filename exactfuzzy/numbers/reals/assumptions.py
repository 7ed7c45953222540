"""What follows from declared inequalities between symbols. "No" means only "not shown"."""

import random
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache
from math import prod
from typing import NamedTuple, TypeAlias

import sympy

from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers.reals.constants import constant_sign
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.factoring import expanded, factor
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, to_fraction, to_sympy

# Each elimination can square the number of rows; past this many, nothing is shown.
_MOST_ROWS = 2_000
# Each minimum or maximum at least doubles the cases to prove.
_MOST_BRANCHINGS = 4
# Points tried before a proof is sought. They only save time, so a few are enough.
_SAMPLES = 24
# The size of their coordinates: small for speed, and varied enough that two seldom tie.
_SAMPLE_REACH = 9
# Each value is asked about in several ways: with either sign, strictly or not.
_CACHED_INEQUALITIES = 4 * CACHED
_FOLDS: dict[type, Callable[..., Fraction]] = {
    sympy.Add: sum,
    sympy.Mul: prod,
    sympy.Min: min,
    sympy.Max: max,
}


class Fact(NamedTuple):
    """`excess > 0` if strict, and else `excess >= 0`."""

    excess: Expr
    strict: bool = False

    def relation(self) -> Expr:
        """The fact as an inequality with no minus sign in front of a term."""
        terms = sympy.Add.make_args(self.excess)
        small = -sympy.Add(*(term for term in terms if term.could_extract_minus_sign()))
        return (sympy.Lt if self.strict else sympy.Le)(small, self.excess + small, evaluate=False)


Facts: TypeAlias = frozenset[Fact]
_Row: TypeAlias = tuple[dict[Expr, Fraction], bool]


def read_facts(relations: Iterable[Expr] | Expr) -> list[Fact]:
    """The facts in SymPy inequalities, or conjunctions of them."""
    facts = []
    for relation in relations if isinstance(relations, Iterable) else [relations]:
        if relation is True or relation is sympy.true:
            continue
        if relation is False or relation is sympy.false:
            raise InputError("an assumption is false")
        if isinstance(relation, sympy.And):
            facts += read_facts(relation.args)
        elif isinstance(relation, sympy.Le | sympy.Lt | sympy.Ge | sympy.Gt):
            strict = isinstance(relation, sympy.Lt | sympy.Gt)
            facts.append(Fact(to_sympy(relation.gts - relation.lts), strict))
        else:
            raise InputError(f"an assumption is a SymPy inequality such as a <= b, not {relation}")
    return facts


def declare(known: Facts, more: Iterable[Fact]) -> Facts:
    """`known` and `more` together; an error if one of `more` contradicts the rest."""
    for fact in more:
        if fact in known or follows(known, *fact):
            continue
        if follows(known, -fact.excess, not fact.strict):
            raise InputError(f"{fact.relation()} is needed, but it is false as declared")
        known |= {fact}
    return known


@lru_cache(maxsize=_CACHED_INEQUALITIES)
def follows(facts: Facts, excess: Expr, strict: bool = False) -> bool:
    """Whether `excess >= 0` (or `> 0`) is shown by the facts and the symbols' own signs."""
    if not excess.free_symbols:
        try:
            return constant_sign(excess) >= strict
        except UndecidedError:
            return False
    if _is_linear(excess):
        return _shown(facts, excess, strict)
    if _fails_at_a_sample(facts, excess):
        return False
    return bool(attempt(lambda: _shown(facts, excess, strict)))


def _shown(facts: Facts, excess: Expr, strict: bool) -> bool:
    if excess.has(sympy.Min, sympy.Max):
        return Fact(excess, strict) in facts or _by_branches(facts, excess, strict)
    if excess.is_positive if strict else excess.is_nonnegative:
        return True
    near = _bearing_on(facts, frozenset(excess.free_symbols))
    if _contradictory([*map(_row, near), _row(Fact(-excess, not strict))]):
        return True
    if _is_linear(excess):
        return False
    return _by_factors(facts, excess, strict) or _by_gaps(near, excess, strict)


def weak_sign(facts: Facts, value: Expr) -> int | None:
    """1 if `value >= 0` follows, -1 if `value <= 0` does, 0 if both, and None if neither."""
    above, below = follows(facts, value), follows(facts, -value)
    return above - below if above or below else None


def compare(x: object, y: object) -> int:
    """-1, 0 or 1 as the exact real `x` is below, equal to or above `y`.

    >>> compare(sympy.sqrt(2), "1.4142")
    1
    """
    difference = to_sympy(x) - to_sympy(y)
    if not difference.free_symbols:
        return constant_sign(difference)
    sign = weak_sign(frozenset(), expanded(difference))
    if sign is None or (sign and not follows(frozenset(), sign * difference, True)):
        raise UndecidedError(f"cannot compare {x} with {y}: the order depends on the symbols")
    return sign


def _is_linear(value: Expr) -> bool:
    return all(term.is_Symbol or term == 1 for term in value.as_coefficients_dict())


@lru_cache(maxsize=CACHED)
def _bearing_on(facts: Facts, named: frozenset[Expr]) -> tuple[Fact, ...]:
    """The facts linked to these symbols by shared ones, with the signs of all those symbols."""
    symbols, near = set(named), set[Fact]()
    while found := {fact for fact in facts - near if fact.excess.free_symbols & symbols}:
        near |= found
        symbols.update(*(fact.excess.free_symbols for fact in found))
    for symbol in symbols:
        near.update(Fact(s, bool(s.is_positive)) for s in (symbol, -symbol) if s.is_nonnegative)
    return tuple(sorted(near, key=lambda fact: (sympy.default_sort_key(fact.excess), fact.strict)))


@lru_cache(maxsize=_CACHED_INEQUALITIES)
def _row(fact: Fact) -> _Row:
    terms = sympy.expand(fact.excess).as_coefficients_dict()
    return {term: to_fraction(c) for term, c in terms.items() if c}, fact.strict


def _contradictory(rows: list[_Row]) -> bool:
    """Fourier and Motzkin's elimination, with each monomial as a variable of its own."""
    while len(rows) <= _MOST_ROWS:
        for terms, strict in rows:
            constant = terms.get(sympy.S.One, 0)
            if terms.keys() <= {sympy.S.One} and (constant < 0 or (strict and constant == 0)):
                return True
        variables = [term for terms, _ in rows for term in terms if term != 1]
        if not variables:
            break
        chosen = min(dict.fromkeys(variables), key=variables.count)
        above = [row for row in rows if row[0].get(chosen, 0) > 0]
        below = [row for row in rows if row[0].get(chosen, 0) < 0]
        rows = [row for row in rows if chosen not in row[0]]
        rows += [_eliminate(chosen, first, second) for first in above for second in below]
    return False


def _eliminate(variable: Expr, first: _Row, second: _Row) -> _Row:
    (a, a_strict), (b, b_strict) = first, second
    scale = -a[variable] / b[variable]
    terms = {term: a.get(term, 0) + scale * b.get(term, 0) for term in a | b}
    return {term: c for term, c in terms.items() if c}, a_strict or b_strict


def _fails_at_a_sample(facts: Facts, excess: Expr) -> bool:
    """A point that meets the facts, where `excess` is negative, saves a search for a proof."""
    try:
        symbols = frozenset(excess.free_symbols)
        points = _samples(_bearing_on(facts, symbols), symbols)
        return any(_value(excess, point) < 0 for point in points)
    except (KeyError, ZeroDivisionError):
        return False


@lru_cache(maxsize=CACHED)
def _samples(near: tuple[Fact, ...], symbols: frozenset[Expr]) -> list[dict[Expr, Fraction]]:
    gaps, dice = _gaps(near), random.Random(0)
    named = symbols.union(*(fact.excess.free_symbols for fact in near))
    written = {symbol: gaps.get(symbol, symbol) for symbol in named}
    free = list(sympy.ordered(sympy.Tuple(*written.values()).free_symbols))
    points = []
    for _ in range(_SAMPLES):
        least = {s: 1 if s.is_nonnegative else -_SAMPLE_REACH for s in free}
        drawn = {s: Fraction(dice.randint(least[s], _SAMPLE_REACH)) for s in free}
        points.append({symbol: _value(value, drawn) for symbol, value in written.items()})
    return [point for point in points if all(_value(fact.excess, point) > 0 for fact in near)]


def _value(expression: Expr, point: dict[Expr, Fraction]) -> Fraction:
    """A rational expression at a point, much faster than `subs`; a KeyError for any other."""
    if expression.is_Rational:
        return Fraction(expression.p, expression.q)
    if expression.is_Symbol:
        return point[expression]
    if expression.is_Pow and expression.exp.is_Integer:
        return _value(expression.base, point) ** int(expression.exp)
    return _FOLDS[expression.func](_value(argument, point) for argument in expression.args)


def _by_branches(facts: Facts, excess: Expr, strict: bool) -> bool:
    """A minimum or maximum is one of its arguments, so try each in its place."""
    branchings = sorted(excess.atoms(sympy.Min, sympy.Max), key=sympy.default_sort_key)
    if len(branchings) > _MOST_BRANCHINGS:
        return False
    # Where `excess` is at least its value at any argument, one good argument is enough.
    terms = excess.as_coefficients_dict()
    generous = [
        m
        for m in branchings
        if terms.get(m, 0) * (1 if isinstance(m, sympy.Max) else -1) > 0
        and not (excess - terms[m] * m).has(m)
    ]
    chosen = next((m for m in branchings if m not in generous), branchings[0])
    outcomes = (follows(facts, excess.xreplace({chosen: arg}), strict) for arg in chosen.args)
    return any(outcomes) if chosen in generous else all(outcomes)


def _by_factors(facts: Facts, excess: Expr, strict: bool) -> bool:
    factors = [power.as_base_exp() for power in sympy.Mul.make_args(factor(excess))]
    if [exponent for base, exponent in factors if not base.is_Rational] == [1]:
        return False
    sign = 1
    for base, exponent in factors:
        if exponent.is_even and not strict:
            continue
        if not follows(facts, base, strict):
            if not (exponent.is_integer and follows(facts, -base, strict)):
                return False
            sign *= (-1) ** exponent
    return bool(sign == 1)


def _by_gaps(near: tuple[Fact, ...], excess: Expr, strict: bool) -> bool:
    """Write the symbols in terms of non-negative gaps, as b = a + gap, and read the signs off."""
    rewritten = sympy.expand(excess.xreplace(_gaps(near)))
    return bool(rewritten.is_positive if strict else rewritten.is_nonnegative)


@lru_cache(maxsize=CACHED)
def _gaps(near: tuple[Fact, ...]) -> dict[Expr, Expr]:
    needed = [fact for fact in near if _is_linear(fact.excess)]
    for fact in list(needed):
        others = [other for other in needed if other != fact]
        if _contradictory([*map(_row, others), _row(Fact(-fact.excess, not fact.strict))]):
            needed = others
    values: dict[Expr, Expr] = {}
    gaps: set[Expr] = set()
    for fact in needed:
        excess = fact.excess.xreplace(values)
        if free := sorted(excess.free_symbols - gaps, key=str):
            gap = sympy.Dummy(positive=True) if fact.strict else sympy.Dummy(nonnegative=True)
            gaps.add(gap)
            solved = {free[0]: free[0] + (gap - excess) / excess.coeff(free[0])}
            values = {symbol: value.xreplace(solved) for symbol, value in values.items()} | solved
    return values
