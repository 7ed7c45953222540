"""The form of a fuzzy value with straight sides: its corners, from left to right."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cmp_to_key
from itertools import pairwise
from typing import TypeAlias

from exactfuzzy.numbers.forms.sides import Sides, first_flaw, order_flaw
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain
from exactfuzzy.numbers.piecewise.side import Side
from exactfuzzy.numbers.protocol import Flaw
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, show, to_scalar

# One side's corners from the foot up, each as (share of the height, position).
Half: TypeAlias = list[tuple[Scalar, Scalar]]


class Corners:
    """One point is a crisp number, two an interval, three a triangle, and so on.

    `shares` holds each corner's level as a share of the height; None means evenly spaced.
    """

    __slots__ = ("_sides", "domain", "height", "points", "shares")

    def __init__(
        self,
        points: tuple[Scalar, ...],
        height: Scalar,
        domain: Domain = RATIONAL,
        shares: tuple[Scalar, ...] | None = None,
    ) -> None:
        self.points, self.height, self.domain, self.shares = points, height, domain, shares
        self._sides: Sides | None = None

    @staticmethod
    def from_halves(left: Half, right: Half, height: Scalar, domain: Domain) -> Corners:
        """Corners from two halves of equal length; `right` lacks its top if there is one peak."""
        shares, points = zip(*left, *reversed(right), strict=True)
        even = shares == even_shares(len(points), domain)
        return Corners(points, height, domain, None if even else shares)

    @staticmethod
    def outline(sides: Sides) -> Corners:
        """The simplest corners with the support and core of `sides`."""
        (a, d), (b, c) = sides.cut(sides.domain.zero), sides.cut(sides.height)
        if a == b and c == d:
            points: tuple[Scalar, ...] = (a,) if a == d else (a, d)
        else:
            points = (a, b, d) if b == c else (a, b, c, d)
        return Corners(points, sides.height, sides.domain)

    def moved(self, points: tuple[Scalar, ...]) -> Corners:
        """Other positions, at the same levels."""
        return Corners(points, self.height, self.domain, self.shares)

    def with_height(self, height: Scalar) -> Corners:
        """The same corners under another height."""
        return Corners(self.points, height, self.domain, self.shares)

    def over(self, domain: Domain) -> Corners:
        """The same corners in a domain that holds this one."""
        shares = self.shares and tuple(map(domain.scalar, self.shares))
        points = tuple(map(domain.scalar, self.points))
        return Corners(points, domain.scalar(self.height), domain, shares)

    def narrowed(self) -> Corners:
        """The same corners, tidied, and in the rational domain if they fit it."""
        if self.domain is RATIONAL:
            return self
        points: tuple[Expr, ...] = tuple(map(self.domain.tidy, self.points))
        if not all(value.is_Rational for value in (*points, self.height, *(self.shares or ()))):
            return self.moved(points)
        shares = self.shares and tuple(map(to_scalar, self.shares))
        return Corners(tuple(map(to_scalar, points)), to_scalar(self.height), RATIONAL, shares)

    def halves(self) -> tuple[Half, Half]:
        """The left and the right corners, each from the foot up to the top."""
        points = self.points
        if len(points) <= 2:
            points = (points[0], points[0], points[-1], points[-1])
        shares = self.shares or even_shares(len(points), self.domain)
        corners = list(zip(shares, points, strict=True))
        count = (len(points) + 1) // 2
        return corners[:count], corners[::-1][:count]

    @property
    def sides(self) -> Sides:
        """The general form."""
        if self._sides is None:
            domain, height, p = self.domain, self.height, self.points
            if 3 <= len(p) <= 4:
                lower = Side((height,), (domain.line(p[0], (p[1] - p[0]) / height),))
                upper = Side((height,), (domain.line(p[-1], (p[-2] - p[-1]) / height),))
            else:
                lower, upper = map(self._side, self.halves())
            self._sides = Sides(lower, upper, domain)
        return self._sides

    def _side(self, half: Half) -> Side:
        stretches = []
        for (s, x), (t, y) in pairwise(half):
            if s != t:
                slope = (y - x) / (t - s)
                line = self.domain.line(x - slope * s, slope / self.height)
                stretches.append((t * self.height, line))
        return Side.join(stretches)

    def truncated(self, height: Scalar) -> Corners | Sides:
        """Cut off at a lower height."""
        if len(self.points) <= 2:
            return self.with_height(height)
        domain, top = self.domain, height / self.height
        left, right = (
            [(domain.zero, half[0][1])]
            + [(s / top, x) for s, x in half[1:-1] if domain.order(s, top) < 0]
            + [(domain.one, end)]
            for half, end in zip(self.halves(), self.sides.cut(height), strict=True)
        )
        if len(left) != len(right):
            return self.sides.truncated(height)
        return Corners.from_halves(left, right, height, domain)

    def flaw(self) -> Flaw | None:
        """The first pair of corners that is out of order."""
        if self.domain is RATIONAL and all(a <= b for a, b in pairwise(self.points)):
            return None
        flaws = [
            order_flaw(
                self.domain,
                a,
                b,
                f"the corners are out of order: corner {k} ({show(a, True)}) "
                f"is greater than corner {k + 1} ({show(b, True)})",
            )
            for k, (a, b) in enumerate(pairwise(self.points), 1)
        ]
        return first_flaw(flaws)


def even_shares(count: int, domain: Domain) -> tuple[Scalar, ...]:
    """The evenly spaced levels of `count` corners, three or more, as shares of the height."""
    steps = (count - 1) // 2
    return tuple(domain.one * min(k, count - 1 - k) / steps for k in range(count))


def aligned(a: Corners, b: Corners) -> tuple[Corners, Corners]:
    """The same two values with corners at the same levels, on the left and on the right alike."""
    if len(a.points) == len(b.points) and a.shares is None and b.shares is None:
        return a, b
    if len(b.points) == 1 and a.shares is None:
        return a, b.moved(b.points * len(a.points))
    if len(a.points) == 1 and b.shares is None:
        return a.moved(a.points * len(b.points)), b
    halves = [*a.halves(), *b.halves()]
    levels = [[share for share, _ in half] for half in halves]
    grid: list[Scalar] = []
    for shares in levels:
        for share in shares:
            if grid.count(share) < shares.count(share):
                grid.append(share)
    grid.sort(key=cmp_to_key(a.domain.order))
    peaked = len(a.points) % 2 and len(b.points) % 2
    first, second = (
        Corners.from_halves(left, right[:-1] if peaked else right, a.height, a.domain)
        for left, right in (
            [_resampled(half, grid, a.domain) for half in pair] for pair in (halves[:2], halves[2:])
        )
    )
    return first, second


def _resampled(half: Half, grid: Sequence[Scalar], domain: Domain) -> Half:
    """The half with a corner at each level of `grid`, which holds all of its own."""
    found: Half = []
    k = 0
    for share in grid:
        (s, x), (t, y) = half[k - 1], half[k]
        if domain.order(share, t) == 0:
            found.append((share, y))
            k += 1
        else:
            found.append((share, x + (y - x) * (share - s) / (t - s)))
    return found
