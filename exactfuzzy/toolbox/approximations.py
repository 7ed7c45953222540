"""Straight-sided numbers that stand in for a curved one, each with its exact L2 error."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy

from exactfuzzy import limits
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers import FuzzyNumber, alpha, require_number, to_fraction, to_sympy
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.piecewise.domains import Symbolic, tidy_value
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import bounded_beyond_rationals, form_of, symbolic_domain, wrap
from exactfuzzy.rankings.rules.integrand import LOWER, UPPER, Integrand
from exactfuzzy.toolbox.characteristics import alpha_interval, expected_interval
from exactfuzzy.toolbox.distances import distance

# The nearest polygon inverts an exact matrix with two rows a level, in cubic time.
MOST_LEVELS = 100
_Steps = Derivation | None
_FOOT_AND_TOP = (sympy.S.Zero, sympy.S.One)


class Approximation(NamedTuple):
    """A number with straight sides, and its L2 distance from the number that it stands for.

    Attributes
    ----------
    number : FuzzyNumber
        The approximation.
    error : sympy.Expr
        The distance.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> naive_trapezoid(fuzzy(1, 2, 4)).error
    0
    """

    number: FuzzyNumber
    error: Expr


@recorded
def naive_trapezoid(number: object, *, steps: _Steps = None) -> Approximation:
    """The trapezoid with the same support and core.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> naive_trapezoid(fuzzy(1, 2, 3) * fuzzy(2, 4, 7)).number
    FuzzyNumber(2, 8, 8, 21)
    """
    return piecewise_linear(number, (), steps=steps)


@recorded
def nearest_trapezoid(number: object, *, steps: _Steps = None) -> Approximation:
    """The trapezoid at the least L2 distance.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> nearest_trapezoid(fuzzy(1, 2, 3) * fuzzy(2, 4, 7))
    Approximation(number=FuzzyNumber(41/24, 91/12, 91/12, 491/24), error=sqrt(1090)/120)
    """
    return nearest_piecewise_linear(number, (), steps=steps)


@recorded
@bounded_beyond_rationals("the approximation")
def interval_preserving_trapezoid(number: object, *, steps: _Steps = None) -> Approximation:
    """The nearest of the trapezoids that have the same expected interval.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> interval_preserving_trapezoid(fuzzy(1, 2, 3) * fuzzy(2, 4, 7)).number
    FuzzyNumber(7/4, 91/12, 91/12, 245/12)
    """
    given = require_number(number)
    (low, high), (low_moment, high_moment) = expected_interval(given), alpha_interval(given)
    # Each side turns about its mean, so only the two half spreads are free. The error grows as
    # the plane distance from their best values, and the sides must not cross: s + t <= room.
    s, t, room = 6 * low_moment - 3 * low, 3 * high - 6 * high_moment, high - low
    domain = symbolic_domain(given)
    if domain.order(tidy_value(s + t), room) > 0:
        s = domain.extreme([domain.extreme([(s - t + room) / 2, domain.zero], 1), room], -1)
        t = room - s
    return _result(given, [low - s, low + s, high - t, high + t], _FOOT_AND_TOP, steps)


@recorded
@bounded_beyond_rationals("the approximation")
def restricted_trapezoid(number: object, *, steps: _Steps = None) -> Approximation:
    """The nearest trapezoid whose support lies in the number's and whose core holds its core.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> restricted_trapezoid(fuzzy(1, 2, 3) * fuzzy(2, 4, 7)).number
    FuzzyNumber(2, 15/2, 8, 81/4)
    """
    given = require_number(number)
    (a, d), (b, c) = given.support, given.core
    signs = sympy.diag(1, -1, 1, -1)
    points = _nearest(given, _FOOT_AND_TOP, signs, signs * sympy.Matrix([a, b, c, d]))
    return _result(given, points, _FOOT_AND_TOP, steps)


@recorded
@bounded_beyond_rationals("the approximation")
def piecewise_linear(
    number: object, levels: Iterable[object], *, steps: _Steps = None
) -> Approximation:
    """The polygon with the same support, core, and cuts at `levels`.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    levels : iterable of reals
        The levels of the shoulders, between 0 and the height.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> piecewise_linear(fuzzy(1, 2, 3) * fuzzy(2, 4, 7), ["1/2"]).number
    FuzzyNumber(2, 9/2, 8, 8, 55/4, 21)
    """
    given = require_number(number)
    shares = _shares(given, levels)
    lower, upper = zip(*(given.cut(share * given.height) for share in shares), strict=True)
    return _result(given, [*lower, *reversed(upper)], shares, steps)


@recorded
@bounded_beyond_rationals("the approximation")
def nearest_piecewise_linear(
    number: object, levels: Iterable[object], *, steps: _Steps = None
) -> Approximation:
    """The nearest polygon with shoulders at `levels`.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    levels : iterable of reals
        The levels of the shoulders, between 0 and the height.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> nearest_piecewise_linear(fuzzy(1, 2, 3) * fuzzy(2, 4, 7), ["1/2"]).number.support
    (643/336, 7015/336)
    """
    given = require_number(number)
    shares = _shares(given, levels)
    count = 2 * len(shares)
    gaps = sympy.Matrix(count - 1, count, lambda i, j: int(j == i + 1) - int(j == i))
    return _result(given, _nearest(given, shares, gaps, sympy.zeros(count - 1, 1)), shares, steps)


def _shares(number: FuzzyNumber, levels: Iterable[object]) -> list[Expr]:
    shares = {to_fraction(to_sympy(level) / number.height) for level in levels}
    limits.enforce("the number of levels", len(shares), MOST_LEVELS)
    if not all(0 <= share <= 1 for share in shares):
        raise InputError(f"the levels lie between 0 and the height, {number.height}")
    return [to_sympy(share) for share in sorted(shares | {to_fraction(0), to_fraction(1)})]


def _nearest(
    number: FuzzyNumber, shares: Sequence[Expr], rows: sympy.Matrix, floors: sympy.Matrix
) -> list[Expr]:
    """The corners x at the least distance with `rows * x >= floors`, for independent rows.

    Murty's least-index rule picks the rows that bind; it ends, as the problem is strictly convex.
    """
    gram, moments = _normal_equations(number, shares)
    inverse, domain = gram.inv(), symbolic_domain(number)
    free, push = inverse * moments, inverse * rows.T
    binding: set[int] = set()
    while True:
        chosen = sorted(binding)
        x, forces = free, {}
        if chosen:
            shortfall = floors[chosen, :] - rows[chosen, :] * free
            found = (rows[chosen, :] * push[:, chosen]).inv() * shortfall
            x, forces = free + push[:, chosen] * found, dict(zip(chosen, found, strict=True))
        slack = rows * x - floors
        margins = (tidy_value(forces.get(k, slack[k])) for k in range(rows.rows))
        broken = next((k for k, margin in enumerate(margins) if _is_negative(domain, margin)), None)
        if broken is None:
            return list(x)
        binding ^= {broken}


def _is_negative(domain: Symbolic, value: Expr) -> bool:
    if (sign := domain.sign(value)) is None:
        raise UndecidedError(f"the nearest corners depend on the sign of {value}: assume one")
    return sign < 0


def _normal_equations(
    number: FuzzyNumber, shares: Sequence[Expr]
) -> tuple[sympy.Matrix, sympy.Matrix]:
    """The integrals of the corners' hat functions times each other, and times the sides."""
    count = 2 * len(shares)
    gram, moments = sympy.zeros(count), sympy.zeros(count, 1)
    normal = number.with_height(1)
    for end, places in ((LOWER, range(count)), (UPPER, range(count)[::-1])):
        below = [[sympy.S.Zero] * 2] + [
            [Integrand(end * f).integrated(form_of(normal.truncated(s)).sides) for f in (1, alpha)]
            for s in shares[1:]
        ]
        for k, (s, t) in enumerate(pairwise(shares)):
            plain, weighted = (high - low for low, high in zip(*below[k : k + 2], strict=True))
            i, j = places[k], places[k + 1]
            moments[i] += (t * plain - weighted) / (t - s)
            moments[j] += (weighted - s * plain) / (t - s)
            for p, q in ((i, i), (i, j), (j, i), (j, j)):
                gram[p, q] += (t - s) / (3 if p == q else 6)
    return gram, moments


def _result(
    given: FuzzyNumber, points: Sequence[Expr], shares: Sequence[Expr], steps: _Steps
) -> Approximation:
    corners = list(zip((*shares, *reversed(shares)), points, strict=True))
    left, right = corners[: len(shares)], corners[len(shares) :][::-1]
    form = Corners.from_halves(left, right, given.height, symbolic_domain(given))
    number = require_number(wrap(form, given.decimal, proper=True))
    if steps is not None:
        steps.say("For ", Math(Name("A"), "=", given), " the approximation is")
        steps.equation(Name("B"), number)
    return Approximation(number, distance(given, number, steps=steps))
