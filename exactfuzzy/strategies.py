"""Hypothesis strategies for fuzzy numbers and transportation tables, to test your own code with.

The figures are small rationals, so that ties, zeros and upright sides come up often.

>>> from hypothesis import given
>>> from exactfuzzy import yager
>>> @given(fuzzy_numbers(), fuzzy_numbers())
... def test_additive(a, b):
...     assert yager(a + b) == yager(a) + yager(b)
>>> test_additive()
"""

from __future__ import annotations

from collections.abc import Iterable
from fractions import Fraction
from math import ceil, floor
from typing import TYPE_CHECKING

from exactfuzzy.counterexamples.tables import SHAPES
from exactfuzzy.errors import InputError, choose, require_extra
from exactfuzzy.numbers import FuzzyNumber, from_corners, require_number, to_fraction
from exactfuzzy.numbers.compound.family import family_named
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.compound.samples import sample
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.given import GivenCell

if TYPE_CHECKING:
    from hypothesis import strategies as st
else:
    st = require_extra("hypothesis.strategies", "prove")

__all__ = ["compound_numbers", "fuzzy_numbers", "transport_problems"]

_HEIGHTS = [Fraction(tenths, 10) for tenths in range(10, 0, -1)]
# Corners fall on sixths of the range: halves and thirds come up, and so do ties.
_DENOMINATOR = 6
# Amounts this small often add up alike, which makes plans degenerate.
_LARGEST_AMOUNT = 5


def fuzzy_numbers(
    shape: str | Iterable[str] = ("crisp", "interval", "triangle", "trapezoid"),
    *,
    min_value: object = -10,
    max_value: object = 10,
    generalized: bool = False,
) -> st.SearchStrategy[FuzzyNumber]:
    """A strategy for fuzzy numbers with small rational corners.

    Parameters
    ----------
    shape : str or iterable of str
        The shapes to draw from.
    min_value, max_value : number
        Bounds on the corners.
    generalized : bool
        Whether heights below 1 are drawn too.

    Examples
    --------
    >>> from hypothesis import given
    >>> @given(fuzzy_numbers("triangle", min_value=0))
    ... def test_support(number):
    ...     assert number.support[0] >= 0
    >>> test_support()
    """
    shapes = [shape] if isinstance(shape, str) else list(shape)
    counts = [choose("shape", name, SHAPES) for name in shapes]
    low, high = to_fraction(min_value), to_fraction(max_value)
    if low > high or not counts:
        raise InputError(f"no number of the shapes {shapes} lies between {low} and {high}")
    points = st.integers(0, _DENOMINATOR).map(lambda k: low + (high - low) * k / _DENOMINATOR)
    if ceil(low) <= floor(high):
        points = st.integers(ceil(low), floor(high)).map(Fraction) | points
    corners = st.one_of([st.lists(points, min_size=n, max_size=n).map(sorted) for n in counts])
    heights = st.sampled_from(_HEIGHTS if generalized else _HEIGHTS[:1])
    return st.builds(from_corners, corners, heights).map(require_number)


def compound_numbers(
    family: str,
    shape: str | Iterable[str] = ("triangle", "trapezoid"),
    *,
    min_value: object = -10,
    max_value: object = 10,
) -> st.SearchStrategy[CompoundNumber]:
    """A strategy for valid numbers of a family, with small rational corners and degrees.

    Parameters
    ----------
    family : str
        Such as "intuitionistic" or "spherical".
    shape : str or iterable of str
        The shape of the parts, where the family usually has any; "degrees" for none.
    min_value : real
        No corner is below it.
    max_value : real
        No corner is above it.

    Returns
    -------
    hypothesis.strategies.SearchStrategy

    Examples
    --------
    >>> from hypothesis import given
    >>> @given(compound_numbers("pythagorean"))
    ... def test_bounded(number):
    ...     assert number.degrees["mu"] ** 2 + number.degrees["nu"] ** 2 <= 1
    >>> test_bounded()
    """
    declared, bare = family_named(family), shape == "degrees"
    form = declared.form(bare)
    widest = fuzzy_numbers("triangle" if bare else shape, min_value=min_value, max_value=max_value)

    @st.composite
    def numbers(draw: st.DrawFn) -> CompoundNumber:
        corners = draw(widest).points or ()
        return sample(declared, form, corners, lambda choices: draw(st.sampled_from(choices)))

    return numbers()


def transport_problems(
    costs: st.SearchStrategy[GivenCell] | None = None,
    *,
    amounts: st.SearchStrategy[int | Fraction | FuzzyNumber] | None = None,
    max_size: tuple[int, int] = (4, 4),
    balanced: bool = True,
    closed_routes: bool = False,
) -> st.SearchStrategy[TransportProblem]:
    """A strategy for transportation problems.

    Parameters
    ----------
    costs, amounts : strategy, optional
        For the cells: by default, non-negative fuzzy numbers and small whole numbers.
    max_size : pair of int
        The most sources and destinations.
    balanced : bool
        Whether supplies and demands are the sums of a plan's amounts, so that fuzzy ones of one
        height balance corner by corner.
    closed_routes : bool
        Whether routes may be closed, so that there may be no plan.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, deadline=None)
    ... @given(transport_problems(max_size=(2, 2)))
    ... def test_modi(problem):
    ...     assert problem.solve("modi").gap == 0
    >>> test_modi()
    """
    if len(max_size) != 2 or min(max_size) < 1:
        raise InputError(f"max_size is sources and destinations, each at least 1, not {max_size}")
    cost = fuzzy_numbers(min_value=0) if costs is None else costs
    cell = cost | st.none() if closed_routes else cost
    amount = st.integers(0, _LARGEST_AMOUNT) if amounts is None else amounts

    @st.composite
    def problems(draw: st.DrawFn) -> TransportProblem:
        m, n = (draw(st.integers(1, most)) for most in max_size)
        table = [[draw(cell) for _ in range(n)] for _ in range(m)]
        if not balanced:
            return TransportProblem(table, *([draw(amount) for _ in range(k)] for k in (m, n)))
        plan = [[draw(amount) for _ in range(n)] for _ in range(m)]
        supply, demand = [sum(row) for row in plan], list(map(sum, zip(*plan, strict=True)))
        return TransportProblem(table, supply, demand)

    return problems()
