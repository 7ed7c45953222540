"""A counterexample made as simple as small changes can make it."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from math import lcm

import sympy

from exactfuzzy.counterexamples.shrink import shrink
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.laws.effort import Effort
from exactfuzzy.laws.numeric.instances import Instance, outcome
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.numbers.reals.scalars import Expr

# A witness that is found at the deadline is still worth making smaller.
_GRACE_SECONDS = 2
_UNITS = [sympy.Integer(n) for n in (0, 1, -1)]
_SIMPLE = [*_UNITS, sympy.Integer(2), sympy.Integer(-2), sympy.S.Half]
# In a witness's size a minus sign counts 1, and so only breaks ties. A unit of a denominator counts
# as four of a numerator: small whole numbers are easier to check by hand than a half.
_NUMERATOR_WEIGHT, _DENOMINATOR_WEIGHT = 2, 8


def smallest(law: Law, witness: Instance, effort: Effort) -> Instance:
    """A counterexample that no small change makes simpler."""

    def fails(instance: Instance) -> bool:
        if effort.seconds_left < -_GRACE_SECONDS:
            return False
        with suppress(ExactFuzzyError):
            return outcome(law, instance) is False
        return False

    def smaller(instance: Instance) -> Iterator[Instance]:
        size = _size(instance)
        return (other for other in _neighbours(law, instance) if _size(other) < size)

    return shrink(witness, smaller, fails)


def _size(instance: Instance) -> tuple[int, int]:
    """The count of irrational values, which are the worst; and then the size of the others."""
    rationals = [value for value in instance if value.is_Rational]
    total = sum(
        _NUMERATOR_WEIGHT * abs(value.p) + (value.p < 0) + _DENOMINATOR_WEIGHT * (value.q - 1)
        for value in rationals
    )
    return len(instance) - len(rationals), total


def _neighbours(law: Law, instance: Instance) -> Iterator[Instance]:
    """The instance with all positions scaled, one variable moved, or one or two values changed."""
    given = dict(zip(law.symbols, instance, strict=True))
    positions = [*(corner for v in law.variables for corner in v.corners), *law.reals]

    def changed(values: dict[Expr, Expr]) -> Instance:
        return tuple((given | values).values())

    whole = lcm(*(given[s].q for s in positions if given[s].is_Rational))
    yield changed({s: given[s] * whole for s in positions})
    yield changed({s: sympy.Integer(int(given[s] / 2)) for s in positions})
    for variable in law.variables:
        corners = variable.corners
        yield from (changed(dict.fromkeys(corners, value)) for value in _UNITS)
        yield changed({c: sympy.Integer(int(given[c] / 2)) for c in corners})
        yield from (changed({c: given[c] + step for c in corners}) for step in (1, -1))
    for symbol, value in given.items():
        near = [int(value / 2), int(value), int(value) + 1, int(value) - 1]
        for other in (*_SIMPLE, *map(sympy.Integer, near)):
            yield changed({symbol: other})
    # Where the hypotheses tie two values together, neither can move alone.
    for pair in combinations([s for s in positions if given[s].is_Integer and given[s] != 0], 2):
        yield changed({s: given[s] - sympy.sign(given[s]) for s in pair})
