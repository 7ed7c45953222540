"""Values for the symbols of a formula that keep its corners in order and its heights in (0, 1]."""

import random
from collections.abc import Iterable, Iterator
from itertools import islice, product
from typing import TypeAlias

import sympy

from exactfuzzy.numbers.reals.assumptions import Facts
from exactfuzzy.numbers.reals.scalars import Expr

Point: TypeAlias = dict[Expr, Expr]

# Where a symbol is placed between its two bounds: the plainest places first, then near the ends.
_SHARES = [sympy.Rational(n, d) for n, d in ((1, 2), (1, 4), (3, 4), (1, 50), (49, 50))]
# How far it is placed from a single bound. The sizes are mixed, so that any gap may be the largest.
_STEPS = [sympy.Rational(n, d) for n, d in ((1, 10), (1, 2), (1, 1), (2, 1), (7, 1), (30, 1))]
# The first points are whole, to be checked by hand, and not 0 or 1, where many formulas agree.
_PLAIN_STEPS = 2, 9
# Formulas that differ do so almost everywhere; several points are for the cases of a min or a max.
_POINTS = 20
# An elimination can square the number of bounds. Those left out only make a point likelier to fail.
_MOST_BOUNDS = 200


def valid_points(symbols: Iterable[Expr], facts: Facts) -> Iterator[Point]:
    """Some points at which every fact holds strictly, the same at each call.

    >>> from exactfuzzy.numbers.reals.assumptions import read_facts
    >>> a, b = sympy.symbols("a b")
    >>> facts = frozenset(read_facts([b <= a, a <= 0]))
    >>> all(point[b] < point[a] < 0 for point in valid_points([a, b], facts))
    True
    """
    excesses = sorted((fact.excess for fact in facts), key=sympy.default_sort_key)
    named = sorted(set(symbols).union(*(excess.free_symbols for excess in excesses)), key=str)
    bounds, dice = _bounds(named, excesses), random.Random(0)
    for number in range(_POINTS):
        point: Point = {}
        for symbol in named:
            lows, highs = ([end.xreplace(point) for end in ends] for ends in bounds[symbol])
            plain = number < len(_SHARES)
            share = _SHARES[number] if plain else dice.choice(_SHARES)
            step = dice.randint(*_PLAIN_STEPS) if plain else dice.choice(_STEPS)
            if lows and highs:
                point[symbol] = max(lows) + share * (min(highs) - max(lows))
            elif lows or highs:
                point[symbol] = max(lows) + step if lows else min(highs) - step
            else:
                point[symbol] = sympy.S(step if plain else dice.choice((-1, 1)) * step)
        if all(excess.xreplace(point).is_positive for excess in excesses):
            yield point


def _bounds(symbols: list[Expr], excesses: list[Expr]) -> dict[Expr, tuple[list[Expr], ...]]:
    """Each symbol's lower and upper bounds in those before it, by Fourier and Motzkin's method."""
    rows = [row for row in excesses if all(row.diff(s).is_number for s in row.free_symbols)]
    bounds: dict[Expr, tuple[list[Expr], ...]] = {}
    for symbol in reversed(symbols):
        slopes = [(row, row.diff(symbol)) for row in rows]
        lows, highs = bounds[symbol] = tuple(
            [sympy.expand(symbol - row / slope) for row, slope in slopes if sign * slope > 0]
            for sign in (1, -1)
        )
        gaps = (high - low for low, high in islice(product(lows, highs), _MOST_BOUNDS))
        rows = list(dict.fromkeys([*(row for row, slope in slopes if slope == 0), *gaps]))
        del rows[_MOST_BOUNDS:]
    return bounds
