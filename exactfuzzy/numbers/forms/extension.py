"""Zadeh's extension principle on sides: interval arithmetic, at every level at once.

Operands share their domain and their height.
"""

import operator
from collections.abc import Callable
from typing import cast

from exactfuzzy.derivation import Cases, Derivation, Math, Name, joined
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.forms.working import level_range
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain
from exactfuzzy.numbers.piecewise.rational_function import Formula
from exactfuzzy.numbers.piecewise.side import (
    Side,
    StepFunction,
    combine,
    enforce_degree,
    envelope,
    extreme_stretches,
    overlay,
    signs_of,
    transform,
)
from exactfuzzy.numbers.reals.algebraic import Level
from exactfuzzy.numbers.reals.scalars import alpha

POSITIVE, NEGATIVE, MIXED = "is non-negative", "is non-positive", "holds 0"
L, U = 0, 1

# By where the two cuts lie: the products of their ends that can be the least, and the greatest.
SIGN_CASES = {
    (POSITIVE, POSITIVE): ([(L, L)], [(U, U)]),
    (POSITIVE, NEGATIVE): ([(U, L)], [(L, U)]),
    (POSITIVE, MIXED): ([(U, L)], [(U, U)]),
    (NEGATIVE, POSITIVE): ([(L, U)], [(U, L)]),
    (NEGATIVE, NEGATIVE): ([(U, U)], [(L, L)]),
    (NEGATIVE, MIXED): ([(L, U)], [(L, L)]),
    (MIXED, POSITIVE): ([(L, U)], [(U, U)]),
    (MIXED, NEGATIVE): ([(U, L)], [(L, L)]),
    (MIXED, MIXED): ([(L, U), (U, L)], [(L, L), (U, U)]),
}


def sidewise(operation: Callable[[Formula, Formula], Formula], a: Sides, b: Sides) -> Sides:
    """Lower side with lower side, and upper with upper."""
    domain = a.domain
    lower = combine(domain, operation, a.lower, b.lower)
    return Sides(lower, combine(domain, operation, a.upper, b.upper), domain)


def negate(a: Sides) -> Sides:
    """`-a`."""
    lower, upper = (transform(a.domain, operator.neg, side) for side in (a.upper, a.lower))
    return Sides(lower, upper, a.domain)


def reciprocal(a: Sides) -> Sides:
    """`1 / a`, for sides that keep away from 0."""
    lower, upper = (transform(a.domain, a.domain.invert, side) for side in (a.upper, a.lower))
    return Sides(lower, upper, a.domain)


def extreme(sense: int, a: Sides, b: Sides) -> Sides:
    """The maximum (`sense` 1) or the minimum (-1) of two numbers."""
    lower, upper = (envelope(a.domain, sense, pair) for pair in zip(a[:2], b[:2], strict=True))
    return Sides(lower, upper, a.domain)


def absolute(a: Sides, proper: bool = True) -> Sides:
    """`|a|`."""
    domain, opposite = a.domain, negate(a)
    for candidate in (a, opposite):
        if proper and _is_positive(candidate):
            return candidate
    zero = Side((a.height,), (domain.line(domain.zero, domain.zero),))
    lower = envelope(domain, 1, (a.lower, opposite.lower, zero))
    return Sides(lower, envelope(domain, 1, (a.upper, opposite.upper)), domain)


def power(a: Sides, exponent: int, proper: bool) -> Sides:
    """`a ** exponent` for a positive exponent: one variable raised, not a repeated product."""
    enforce_degree(degree(a) * exponent)
    if not proper:
        # As in a product, a cut is what lies between its ends, whichever is the greater.
        a = Sides(envelope(a.domain, -1, a[:2]), envelope(a.domain, 1, a[:2]), a.domain)
    base = a if exponent % 2 else absolute(a, proper)
    lower, upper = (transform(a.domain, lambda f: f**exponent, side) for side in base[:2])
    return Sides(lower, upper, a.domain)


def degree(a: Sides) -> int:
    """The highest degree among the formulas."""
    return max(map(a.domain.degree, a.lower.formulas + a.upper.formulas))


def multiply(a: Sides, b: Sides, steps: Derivation | None = None) -> Sides:
    """The product of two fuzzy numbers, by the signs of their cuts."""
    domain = a.domain
    if steps is None and _is_positive(a) and _is_positive(b):
        lower, upper = [
            combine(domain, operator.mul, a[:2][i], b[:2][j])
            for [(i, j)] in SIGN_CASES[POSITIVE, POSITIVE]
        ]
        return Sides(lower, upper, domain)
    places = _places(a), _places(b)
    if any(None in place.values for place in places):
        return multiply_unsigned(a, b, steps)
    found: tuple[list[tuple[Level, Formula]], ...] = ([], [])
    for start, end, pieces in overlay(domain, *a[:2], *b[:2], *places):
        # The ends of the two cuts, and then where each cut lies.
        first, second = cast("list[Formula]", pieces[:2]), cast("list[Formula]", pieces[2:4])
        case = str(pieces[4]), str(pieces[5])
        if steps is not None:
            stretch = level_range(domain, start, end)
            steps.say("For ", stretch, f" the first cut {case[0]} and the second {case[1]}:")
        for which, pairs in enumerate(SIGN_CASES[case]):
            factors = [(first[i], second[j]) for i, j in pairs]
            products = [domain.tidy(x * y) for x, y in factors]
            if len(products) == 1:
                chosen = [(end, products[0])]
            else:
                sense = -1 if which == L else 1
                chosen = extreme_stretches(domain, sense, products[0], products[1], start, end)
            found[which].extend(chosen)
            if steps is not None:
                _record_end(steps, domain, which, factors, start, Side.join(chosen))
    return Sides(Side.join(found[L]), Side.join(found[U]), domain)


def multiply_unsigned(a: Sides, b: Sides, steps: Derivation | None = None) -> Sides:
    """The least and the greatest of the four products of ends, whatever their signs and order."""
    if steps is not None:
        steps.say("The ends are the least and the greatest of the four products of ends.")
    products = [combine(a.domain, operator.mul, x, y) for x in a[:2] for y in b[:2]]
    return Sides(envelope(a.domain, -1, products), envelope(a.domain, 1, products), a.domain)


def _is_positive(a: Sides) -> bool:
    foot = a.domain.at(a.lower.formulas[0], a.domain.zero)
    return bool(foot >= 0) if a.domain is RATIONAL else a.domain.sign(foot) in (0, 1)


def _places(a: Sides) -> StepFunction[str | None]:
    """Where each cut lies, or None where that is not known."""
    domain = a.domain
    if _is_positive(a):
        return StepFunction((a.height,), (POSITIVE,))
    if domain.sign(a.upper.at(domain, domain.zero)) in (0, -1):
        return StepFunction((a.height,), (NEGATIVE,))

    def place(low: int | None, high: int | None) -> str | None:
        if low in (0, 1):
            return POSITIVE
        if high in (0, -1):
            return NEGATIVE
        return MIXED if (low, high) == (-1, 1) else None

    signs = overlay(domain, signs_of(domain, a.lower), signs_of(domain, a.upper))
    return StepFunction.join((end, place(*pair)) for _, end, pair in signs)


def _record_end(
    steps: Derivation,
    domain: Domain,
    which: int,
    factors: list[tuple[Formula, Formula]],
    start: Level,
    chosen: Side,
) -> None:
    name = Math(Name("LU"[which]), "(", alpha, ")")
    products = [
        Math("(", domain.to_sympy(x), ")", "(", domain.to_sympy(y), ")") for x, y in factors
    ]
    working = products[0]
    if len(products) > 1:
        working = Math(("min", "max")[which], "{", joined(",", products), "}")
    bounds = zip((start, *chosen.ends), *chosen, strict=False)
    rows = tuple((domain.to_sympy(f), level_range(domain, low, high)) for low, high, f in bounds)
    steps.equation(name, working, rows[0][0] if len(rows) == 1 else Cases(rows))
