"""The general form of a fuzzy value: the two ends of its cuts, as functions of the level."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

import sympy

from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain, Symbolic
from exactfuzzy.numbers.piecewise.rational_function import Formula, formula_from_sympy, parts
from exactfuzzy.numbers.piecewise.side import Piece, Side, overlay
from exactfuzzy.numbers.protocol import Flaw
from exactfuzzy.numbers.reals.algebraic import Algebraic, Level, level_from_sympy
from exactfuzzy.numbers.reals.constants import shown_zero
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, alpha


class Sides(NamedTuple):
    """Both sides, over one domain. They end at the same height."""

    lower: Side
    upper: Side
    domain: Domain

    @staticmethod
    def from_pieces(lower: Sequence[Piece], upper: Sequence[Piece], domain: Domain) -> Sides:
        """Sides from SymPy pieces, in a symbolic domain."""
        return Sides(
            Side.join((piece.end, piece.expr) for piece in lower),
            Side.join((piece.end, piece.expr) for piece in upper),
            domain,
        )

    @property
    def height(self) -> Scalar:
        """The highest level."""
        return self.lower.ends[-1]

    @property
    def sides(self) -> Sides:
        """Itself, as `Corners` gives its sides."""
        return self

    def cut(self, level: Scalar) -> tuple[Scalar, Scalar]:
        """Both ends at a level."""
        return self.lower.at(self.domain, level), self.upper.at(self.domain, level)

    def over(self, domain: Domain) -> Sides:
        """The same sides in a domain that holds this one."""
        if self.domain is RATIONAL and domain is not RATIONAL:
            return Sides.from_pieces(
                self.lower.pieces(RATIONAL), self.upper.pieces(RATIONAL), domain
            )
        return Sides(self.lower, self.upper, domain)

    def narrowed(self) -> Sides:
        """The same sides in the rational domain, if they fit it."""
        if self.domain is RATIONAL or not self.height.is_Rational:
            return self
        found = []
        for side in (self.lower, self.upper):
            formulas = [formula_from_sympy(formula) for formula in side.formulas]
            if any(formula is None for formula in formulas):
                return self
            ends = [level_from_sympy(end) for end in side.ends]
            if any(end is None for end in ends):
                return self
            found.append(Side.join(zip(ends, formulas, strict=True)))
        return Sides(found[0], found[1], RATIONAL)

    def truncated(self, height: Scalar) -> Sides:
        """Cut off at a lower height."""
        domain = self.domain
        return Sides(self.lower.up_to(domain, height), self.upper.up_to(domain, height), domain)

    def with_height(self, height: Scalar) -> Sides:
        """Stretched to another height, with support and core kept."""
        if self.domain is RATIONAL and Algebraic in map(type, self.lower.ends + self.upper.ends):
            symbolic = Symbolic()
            return self.over(symbolic).with_height(symbolic.scalar(height)).narrowed()
        domain, scale = self.domain, height / self.height
        stretch = domain.line(domain.zero, 1 / scale)
        lower, upper = (
            Side(
                (*(end * scale for end in side.ends[:-1]), height),
                tuple(domain.composed(formula, stretch) for formula in side.formulas),
            )
            for side in (self.lower, self.upper)
        )
        return Sides(lower, upper, domain)

    def equals(self, other: Sides) -> bool:
        """Whether the two, in one domain, are shown to be the same functions."""
        if self.domain is RATIONAL:
            return self.lower == other.lower and self.upper == other.upper
        try:
            return _same(self.height, other.height) and all(
                _same(*pair)
                for mine, theirs in ((self.lower, other.lower), (self.upper, other.upper))
                for _, _, pair in overlay(self.domain, mine, theirs)
            )
        except UndecidedError:
            return False

    def flaw(self) -> Flaw | None:
        """The first thing that keeps these from being the sides of a fuzzy number."""
        low, high = self.cut(self.height)
        flaws = [
            trend_flaw(self.domain, self.lower, 1, "the lower side"),
            trend_flaw(self.domain, self.upper, -1, "the upper side"),
            order_flaw(self.domain, low, high, f"the sides cross: at the top, {low} > {high}"),
        ]
        return first_flaw(flaws)


def _same(a: Expr, b: Expr) -> bool:
    return bool(a == b) or shown_zero(a - b)


def first_flaw(flaws: Iterable[Flaw | None]) -> Flaw | None:
    """The first flaw that is proven, or else the first that is only feared."""
    return max(filter(None, flaws), key=lambda flaw: flaw.proven, default=None)


def order_flaw(domain: Domain, low: Scalar, high: Scalar, reason: str) -> Flaw | None:
    """A flaw unless `low <= high` is shown."""
    gap = high - low
    sign = domain.sign(gap)
    if sign is not None and sign >= 0:
        return None
    if domain is RATIONAL or (sign is not None and gap.is_negative):
        return Flaw(reason)
    return Flaw(f"{low} <= {high} is needed, and does not follow from the assumptions", False)


def trend_flaw(domain: Domain, side: Side, sense: int, name: str) -> Flaw | None:
    """A flaw unless the side is shown never to fall (`sense` 1), or never to rise (-1)."""
    verb = "falls" if sense > 0 else "rises"
    doubt = None
    for start, end, formula in side.stretches(domain):
        slope = domain.derivative(formula)
        signs = domain.signs(slope, start, end)
        wrong = _first_stretch(signs or [], start, -sense)
        if wrong and (domain is RATIONAL or domain.to_sympy(slope).free_symbols <= {alpha}):
            low, high = map(domain.level_to_sympy, wrong)
            return Flaw(f"{name} is not monotone: it {verb} for alpha from {low} to {high}")
        if wrong or signs is None:
            need = f"{domain.to_sympy(slope)} {'>=' if sense > 0 else '<='} 0"
            doubt = Flaw(f"{name} is monotone only if {need}, which could not be shown", False)
    for level, (before, after) in zip(side.ends, pairwise(side.formulas), strict=False):
        if domain is RATIONAL and _meet(after - before, level):
            continue
        jump = sense * domain.value_at(after - before, level)
        reason = f"{name} is not monotone: it {verb} at alpha = {domain.level_to_sympy(level)}"
        if flaw := order_flaw(Symbolic(domain.facts), sympy.S.Zero, jump, reason):
            return flaw
    return doubt


def _meet(difference: Formula, level: Level) -> bool:
    top = parts(difference)[0]
    return bool(top % level.polynomial == 0 if type(level) is Algebraic else top(level) == 0)


def _first_stretch(
    signs: list[tuple[Level, int]], start: Level, wanted: int
) -> tuple[Level, Level] | None:
    for end, sign in signs:
        if sign == wanted:
            return start, end
        start = end
    return None
