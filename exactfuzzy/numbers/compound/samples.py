"""Small valid numbers of a family, made from a few choices, for searches and for tests."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Protocol, TypeVar

import sympy

from exactfuzzy.numbers import from_corners
from exactfuzzy.numbers.compound.family import Degrees, Family
from exactfuzzy.numbers.compound.number import CompoundNumber

# The simplest come first, since a search shrinks its examples towards the start.
_TENTHS = [sympy.Rational(k, 10) for k in (0, 10, 5, 1, 2, 3, 4, 6, 7, 8, 9)]
T = TypeVar("T")


class _Pick(Protocol):
    """Chooses one of several values, as `random.choice` does."""

    def __call__(self, values: Sequence[T], /) -> T: ...


def sample(
    family: Family, form: tuple[int, int], corners: Sequence[int | Fraction], pick: _Pick
) -> CompoundNumber:
    """A number of one of the family's `forms`, whose widest part has these corners."""
    parts, degrees = form
    shapes = [corners, _narrower(corners, pick), _narrower(corners, pick)][:parts]
    if not family.heights:
        shapes.reverse()
    ends = (_degrees(family, pick),) if degrees else ()
    return CompoundNumber(family, tuple(map(from_corners, shapes)), ends)


def _narrower(corners: Sequence[int | Fraction], pick: _Pick) -> list[int | Fraction]:
    """Each corner where it is, or moved onto one that is nearer the middle."""
    last = len(corners) - 1
    left, right = corners[: last // 2 + 1], corners[(last + 1) // 2 :][::-1]
    left, right = (sorted(pick(side[k:]) for k in range(len(side))) for side in (left, right))
    return left + right[1 - last % 2 :]


def _degrees(family: Family, pick: _Pick) -> Degrees:
    if family.heights:
        upper = pick(_TENTHS[1:]), pick(_TENTHS[1:])
        lower = [tenth for tenth in _TENTHS[1:] if tenth <= min(upper)]
        return *upper, pick(lower), pick(lower)
    chosen: Degrees = ()
    for _ in family.certain:
        room = 1 - int(family.capped) * sum(degree**family.rung for degree in chosen)
        chosen += (pick([tenth for tenth in _TENTHS if tenth**family.rung <= room]),)
    return chosen
