"""Ranks worked out afresh from the corners in a certificate, in plain fractions."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import TypeAlias

from exactfuzzy.certificate.fields import Rejected, field, rational, rationals, require, required
from exactfuzzy.certificate.roots import Real, square_root
from exactfuzzy.errors import InputError, choose

ONE = Fraction(1)
# A certificate may come from a stranger, so the work of ranking one number is bounded.
_MOST_CORNERS = 5_000
# Weights take one integral for each corner, which pays only for shapes up to the octagon.
_WEIGHTED_CORNERS = 8
# The weights of so many shapes and heights are kept; it only bounds the memory.
_KEPT_SHAPES = 256

# One side of a number from the foot up: (level, position) at each corner.
Polyline: TypeAlias = Sequence[tuple[Fraction, Fraction]]
OfSides: TypeAlias = Callable[[Polyline, Polyline], Fraction]


@dataclass(frozen=True)
class StatedNumber:
    """Corners, and the level of each as a share of the height. A curved number has neither."""

    points: tuple[Fraction, ...]
    shares: tuple[Fraction, ...] | None
    height: Fraction

    def sides(self, height: Fraction) -> tuple[Polyline, Polyline]:
        """The lower and the upper side, with the corners kept and the top at `height`."""
        points = self.points
        if len(points) <= 2:
            points = (points[0], points[0], points[-1], points[-1])
        shares = self.shares or even_shares(len(points))
        corners = [(share * height, point) for share, point in zip(shares, points, strict=True)]
        count = (len(points) + 1) // 2
        return corners[:count], corners[::-1][:count]


Rank: TypeAlias = Callable[[StatedNumber, Fraction], Real]
RationalRank: TypeAlias = Callable[[StatedNumber, Fraction], Fraction]


def even_shares(count: int) -> tuple[Fraction, ...]:
    """The levels of evenly spaced corners, as shares of the height."""
    return tuple(Fraction(min(k, count - 1 - k), (count - 1) // 2) for k in range(count))


def read_ordinary_number(value: object, what: str) -> StatedNumber:
    """A rational, a list of corners, or a record with a height."""
    if not isinstance(value, dict):
        return StatedNumber(
            _corners(value if isinstance(value, list) else [value], what), None, ONE
        )
    height = rational(required(value, "height"), f"the height of {what}")
    require(0 < height <= 1, f"the height of {what} is not above 0 and at most 1")
    if "curved" in value:
        return StatedNumber((), None, height)
    points = _corners(required(value, "points"), what)
    if "levels" not in value:
        return StatedNumber(points, None, height)
    levels = rationals(value["levels"], f"the levels of {what}", len(points))
    count = (len(points) + 1) // 2
    for half in (levels[:count], levels[::-1][:count]):
        rising = half == sorted(half) and half[0] == 0 and half[-1] == height
        require(rising, f"the levels of {what} do not rise from 0 to its height")
    return StatedNumber(points, tuple(level / height for level in levels), height)


def _corners(value: object, what: str) -> tuple[Fraction, ...]:
    points = rationals(value, what)
    if not 0 < len(points) <= _MOST_CORNERS:
        raise InputError(f"{what} must have from 1 to {_MOST_CORNERS:,} corners")
    require(all(a <= b for a, b in pairwise(points)), f"the corners of {what} are out of order")
    return tuple(points)


def _integral(side: Polyline, f: Callable[[Fraction, Fraction], Fraction]) -> Fraction:
    """The integral of f(level, position) along a side. Simpson's rule is exact up to cubics."""
    return sum(
        (
            (t - s) * (f(s, x) + 4 * f((s + t) / 2, (x + y) / 2) + f(t, y)) / 6
            for (s, x), (t, y) in pairwise(side)
        ),
        Fraction(0),
    )


def _weighted(lower_weight: Fraction, upper_weight: Fraction) -> OfSides:
    def rule(lower: Polyline, upper: Polyline) -> Fraction:
        low, high = (_integral(side, lambda _, x: x) for side in (lower, upper))
        return lower_weight * low + upper_weight * high

    return rule


_area = _weighted(-ONE, ONE)


def _graded_mean(lower: Polyline, upper: Polyline) -> Fraction:
    low, high = (_integral(side, lambda level, x: level * x) for side in (lower, upper))
    return (low + high) / lower[-1][0] ** 2


def _magnitude(lower: Polyline, upper: Polyline) -> Fraction:
    return _graded_mean(lower, upper) / 2 + (lower[-1][1] + upper[-1][1]) / 4


def _centroid(number: StatedNumber, height: Fraction) -> Fraction:
    lower, upper = number.sides(height)
    area = _area(lower, upper)
    low, high = (_integral(side, lambda _, x: x * x / 2) for side in (lower, upper))
    return (high - low) / area if area else number.points[0]


def _centroid_distance(number: StatedNumber, height: Fraction) -> Real:
    lower, upper = number.sides(height)
    area = _area(lower, upper)
    low, high = (_integral(side, lambda level, x: level * x) for side in (lower, upper))
    level = (high - low) / area if area else height / 2
    return square_root(_centroid(number, height) ** 2 + level**2)


def _chu_tsao(number: StatedNumber, height: Fraction) -> Fraction:
    sides, centroid = number.sides(height), _centroid(number, height)
    weight = _weighted(ONE, ONE)(*sides)
    require(weight != 0 or centroid == 0, "the ranking divides by zero")
    return centroid and centroid * _graded_mean(*sides) * height**2 / weight


def _sign_distance(number: StatedNumber, height: Fraction) -> Real:
    sides = number.sides(height)
    low, high = (_integral(side, lambda _, x: x * x) for side in sides)
    return square_root(low + high) * (-1 if _weighted(ONE, ONE)(*sides) < 0 else 1)


def position(side: Polyline, level: Fraction) -> Fraction:
    """Where the side is at a level."""
    for (s, x), (t, y) in pairwise(side):
        if s <= level <= t and s < t:
            return x + (y - x) * (level - s) / (t - s)
    raise Rejected(f"a number has no cut at level {level}")


def _linear(rule: OfSides) -> RationalRank:
    """A rule that is linear in the corners needs working out only once for each shape."""

    @lru_cache(maxsize=_KEPT_SHAPES)
    def weights(count: int, shares: tuple[Fraction, ...] | None, top: Fraction) -> list[Fraction]:
        units = (tuple(Fraction(i == k) for i in range(count)) for k in range(count))
        return [rule(*StatedNumber(unit, shares, top).sides(top)) for unit in units]

    def rank(number: StatedNumber, height: Fraction) -> Fraction:
        if len(number.points) > _WEIGHTED_CORNERS:
            return rule(*number.sides(height))
        found = weights(len(number.points), number.shares, height)
        return sum(map(Fraction.__mul__, found, number.points), Fraction(0))

    return rank


YAGER = _linear(_weighted(ONE / 2, ONE / 2))
GRADED_MEAN, MAGNITUDE = _linear(_graded_mean), _linear(_magnitude)
_NAMED: dict[str, Rank] = {
    "yager": YAGER,
    "common-mean": YAGER,
    "area": _linear(_area),
    "graded-mean": GRADED_MEAN,
    "magnitude": MAGNITUDE,
    "centroid": _centroid,
    "centroid-distance": _centroid_distance,
    "chu-tsao": _chu_tsao,
    "signed-distance": YAGER,
    "sign-distance": _sign_distance,
}
_FAMILIES: dict[str, Callable[[Fraction], Rank]] = {
    "liou-wang": lambda optimism: _linear(_weighted(1 - optimism, optimism)),
    "adamo": lambda level: _linear(lambda _, upper: position(upper, level)),
}
NAMES = frozenset(_NAMED) | frozenset(_FAMILIES)


def named_ranking(record: object) -> tuple[str, Rank]:
    """A ranking that is known here by its name, in words and as a function."""
    name = field(record, "name", str)
    if name not in _FAMILIES:
        return f"the {name} ranking", choose("ranking", name, _NAMED)
    parameter = rational(required(record, "parameter"), "the ranking's parameter")
    return f"the {name}({parameter}) ranking", _FAMILIES[name](parameter)
