"""The numbers of a family in a certificate, and their ranks worked out afresh."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias

from exactfuzzy.certificate.fields import Rejected, field, has, listed, rationals, require, required
from exactfuzzy.certificate.ranks import (
    GRADED_MEAN,
    MAGNITUDE,
    ONE,
    YAGER,
    RationalRank,
    StatedNumber,
    named_ranking,
    read_ordinary_number,
)
from exactfuzzy.certificate.roots import Real
from exactfuzzy.errors import InputError, choose

_PAIR, _HEIGHTS = ("mu", "nu"), ("h1", "h2", "k1", "k2")
# Each family's degrees; the power in which they add up to at most 1, or 0; and its counts of parts.
_FAMILIES = {
    "intuitionistic": (_PAIR, 1, (0, 1, 2)),
    "pythagorean": (_PAIR, 2, (0, 1)),
    "fermatean": (_PAIR, 3, (0, 1)),
    "picture": (("mu", "eta", "nu"), 1, (0,)),
    "spherical": (("mu", "nu", "pi"), 2, (0,)),
    "neutrosophic": (("t", "i", "f"), 0, (0, 1, 3)),
    "type-2": (_HEIGHTS, 0, (2,)),
    "interval-valued": (_HEIGHTS, 0, (2,)),
}
# The degrees that speak for a value, where the others speak against it or abstain.
_FOR = ("mu", "t", *_HEIGHTS)
#: The degrees of a number that is not in doubt.
CERTAIN = {name: Fraction(name in _FOR) for names, _, _ in _FAMILIES.values() for name in names}


@dataclass(frozen=True)
class StatedCompound:
    """Parts of height 1, and the degrees by name: once, or at both ends of their intervals."""

    family: str
    rung: int
    parts: tuple[StatedNumber, ...]
    ends: tuple[dict[str, Fraction], ...]
    height: Fraction = ONE

    @property
    def points(self) -> tuple[Fraction, ...]:
        """All its figures; none if a part is curved, since then no rank is worked out."""
        if not all(part.points for part in self.parts):
            return ()
        return (*(p for part in self.parts for p in part.points), *self.ends[0].values())


AnyRank: TypeAlias = Callable[[StatedNumber | StatedCompound, Fraction], Real]


def read_any_number(record: object, what: str) -> StatedNumber | StatedCompound:
    """An ordinary number, or a family's, whose degrees must be within its bounds."""
    if not has(record, "family"):
        return read_ordinary_number(record, what)
    family = field(record, "family", str)
    found = re.fullmatch(r"rung-([1-9][0-9]?)", family)
    known = (_PAIR, int(found[1]), (0, 1)) if found else choose("family", family, _FAMILIES)
    names, rung, counts = known
    parts = tuple(
        read_ordinary_number(part, what) for part in listed(required(record, "parts"), what)
    )
    ends = [rationals(end, what, len(names)) for end in listed(required(record, "degrees"), what)]
    if len(parts) not in counts or len(ends) > 2 or not (parts or ends):
        raise InputError(f"{what} has not the parts and degrees of the {family} family")
    require(all(part.height == 1 for part in parts), f"a part of {what} has a height")
    for end in ends:
        within = all(0 <= degree <= 1 for degree in end)
        capped = not rung or sum(degree**rung for degree in end) <= 1
        require(within and capped, f"the degrees of {what} are out of bounds")
    stated = tuple(dict(zip(names, end, strict=True)) for end in ends)
    return StatedCompound(family, rung, parts, stated or ({n: CERTAIN[n] for n in names},))


def _mean(values: list[Fraction]) -> Fraction:
    return Fraction(sum(values), len(values))


def _of_parts(rank: RationalRank, count: int) -> Callable[[StatedCompound], Fraction | None]:
    """The mean of an ordinary rank over the first parts of an intuitionistic number."""

    def of(number: StatedCompound) -> Fraction | None:
        fits = number.family == "intuitionistic" and number.parts
        return _mean([rank(part, ONE) for part in number.parts[:count]]) if fits else None

    return of


_expected_value = _of_parts(YAGER, 2)


def _accuracy(number: StatedCompound) -> Fraction | None:
    if number.parts:
        return _expected_value(number)
    if number.family == "neutrosophic":
        return _mean([end["t"] - end["f"] for end in number.ends])
    return _mean([sum((d**number.rung for d in end.values()), Fraction(0)) for end in number.ends])


def _bharati(number: StatedCompound) -> Fraction | None:
    if (value := _expected_value(number)) is None:
        return None
    widths = [part.points[-1] - part.points[0] for part in number.parts]
    return value * widths[0] / widths[-1] if widths[-1] else None


def _score(number: StatedCompound) -> Fraction | None:
    q, ends = number.rung, number.ends
    if number.family == "neutrosophic":
        weight = _mean([2 + end["t"] - end["i"] - end["f"] for end in ends])
        if not number.parts:
            return weight / 3
        points = number.parts[0].points
        # The published score divides a triangle by 8 and a trapezoid by 16. A real is a triangle.
        divisor = {1: Fraction(8, 3), 3: Fraction(8), 4: Fraction(16)}.get(len(points))
        return weight * sum(points) / divisor if divisor and not number.parts[1:] else None
    if number.parts:
        return None
    if number.family == "spherical":
        return _mean([(e["mu"] - e["pi"]) ** 2 - (e["nu"] - e["pi"]) ** 2 for e in ends])
    return _mean([end["mu"] ** q - end["nu"] ** q for end in ends])


def _dtrat(number: StatedCompound) -> Fraction | None:
    if "h1" not in number.ends[0] or any(len(part.points) > 4 for part in number.parts):
        return None
    heights, halves = list(number.ends[0].values()), []
    for part, first, second in zip(number.parts, heights[::2], heights[1::2], strict=True):
        ((_, a), (_, b)), ((_, d), (_, c)) = part.sides(ONE)
        halves.append((a + first * b + second * c + d) / 4)
    return _mean(halves)


# Each ranking, and the one that it is on an ordinary number.
_NAMED = {
    "accuracy": (_accuracy, "yager"),
    "score": (_score, "yager"),
    "dtrat": (_dtrat, "yager"),
    "bharati": (_bharati, "yager"),
    "rezvani": (_of_parts(GRADED_MEAN, 1), "graded-mean"),
    "mohan": (_of_parts(GRADED_MEAN, 2), "graded-mean"),
    "roseline": (_of_parts(MAGNITUDE, 1), "magnitude"),
}


def any_named_ranking(record: object) -> tuple[str, AnyRank]:
    """A ranking by its name, in words and as a function. Under a family's, a real is itself."""
    name = field(record, "name", str)
    of_compound, ordinary = _NAMED.get(name, (lambda _: None, ""))
    words, of_ordinary = named_ranking({"name": ordinary} if ordinary else record)

    def rank(number: StatedNumber | StatedCompound, height: Fraction) -> Real:
        if isinstance(number, StatedNumber):
            is_real = ordinary and len(set(number.points)) == 1
            return number.points[0] if is_real else of_ordinary(number, height)
        if (found := of_compound(number)) is None:
            raise Rejected(f"the {name} ranking has no meaning for a {number.family} number here")
        return found

    return f"the {name} ranking" if ordinary else words, rank
