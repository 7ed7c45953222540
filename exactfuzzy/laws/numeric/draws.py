"""Small instances of a law, drawn at random, among which a counterexample is likely to be."""

import random
from collections.abc import Iterator
from functools import partial

import sympy

from exactfuzzy.laws.numeric.instances import Instance
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.numbers import alpha

# Heights and levels: simple fractions, and one low enough to set two heights far apart.
_SHARES = [sympy.Rational(*share) for share in ((1, 1), (1, 2), (1, 4), (3, 4), (1, 3), (1, 10))]
# Where a variable's corners are drawn: across 0, on either side of it, and close enough to tie.
_SPANS = [(-5, 5), (-5, 5), (-5, 5), (0, 6), (1, 7), (-7, -1), (-1, 1)]
# The chances below are judgements. They trade special cases against general ones, and so bear on
# how soon a counterexample is met, and never on whether a proof is sound.
# That all variables share one span, and so overlap and meet hypotheses on their signs together.
_CHANCE_OF_ONE_SPAN = 0.5
# Crisp numbers take paths of their own through the library, above all when they meet. So they are
# rare in most instances, and usual in some.
_CHANCES_OF_CRISP = [0.05, 0.05, 0.05, 0.7]
# That a variable has nearly the mean of the one before.
_CHANCE_OF_A_RIVAL = 0.3
# The most by which a rival's corner moves: within a span, so that the two still overlap.
_LONGEST_STEP = 4


def draws(law: Law) -> Iterator[Instance]:
    """Small instances without end, the same ones on every run."""
    dice = random.Random(0)
    while True:
        spans = [dice.choice(_SPANS)] if dice.random() < _CHANCE_OF_ONE_SPAN else _SPANS
        crisp = dice.choice(_CHANCES_OF_CRISP)
        values = {alpha: dice.choice([*_SHARES, sympy.S.Zero])}
        corners = partial(_next_corners, dice, spans, crisp, [])
        for variable in law.variables:
            symbols = (*variable.corners, *variable.degrees)
            values |= dict(zip(symbols, variable.drawn(dice, corners), strict=True))
            values[variable.height] = dice.choice(_SHARES)
        for symbol in law.reals:
            whole = sympy.Integer(dice.randint(*dice.choice(spans)))
            values[symbol] = dice.choice(
                [whole, whole, whole / 2, sympy.S.Zero, sympy.S.One, sympy.S.Half]
            )
        yield tuple(values[symbol] for symbol in law.symbols)


def _next_corners(
    dice: random.Random, spans: list[tuple[int, int]], crisp: float, last: list[int], count: int
) -> list[int]:
    """The corners of a variable, which may rival the `last` ones and then take their place."""
    rivals = last and dice.random() < _CHANCE_OF_A_RIVAL
    last[:] = _rival(dice, last) if rivals else _corners(dice, count, dice.choice(spans), crisp)
    return list(last)


def _corners(dice: random.Random, count: int, span: tuple[int, int], crisp: float) -> list[int]:
    """Corners within a span. Half of the time some coincide, which makes a lopsided number."""
    distinct = 1 if dice.random() < crisp else dice.choice([2, count])
    chosen = [dice.randint(*span) for _ in range(distinct)]
    return sorted(chosen + dice.choices(chosen, k=count - distinct))


def _rival(dice: random.Random, points: list[int]) -> list[int]:
    """A number of another shape with nearly the same mean: laws of order fail at close calls."""
    moved, step = list(points), dice.randint(1, _LONGEST_STEP)
    moved[dice.randrange(len(moved))] += step
    moved[dice.randrange(len(moved))] -= step + dice.randint(-1, 1)
    return sorted(moved)
