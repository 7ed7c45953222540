"""The corners of an intuitionistic number in one rising list, as a fully fuzzy program needs them.

A triangle is (a', a, b, c, c'), and a trapezoid (b1, a1, b2, a2, a3, b3, a4, b4).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import sympy

from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy, from_corners, to_fraction
from exactfuzzy.numbers.compound.family import family_named, support_and_core
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.expressions import Coefficient
from exactfuzzy.programs.program import Program
from exactfuzzy.rankings import Ranking

# By the length of the list: where the corners of the membership stand, and the second part's.
_PLACES = {5: ((1, 2, 3), (0, 2, 4)), 8: ((1, 3, 4, 6), (0, 2, 5, 7))}


@dataclass(frozen=True, slots=True)
class IntuitionisticShape:
    """The `VariableShape` of a program with intuitionistic numbers."""

    count: int
    decimal: bool

    @staticmethod
    def of(program: Program) -> "IntuitionisticShape":
        """Triangles, unless a core is an interval."""
        parts = [part for number in program.numbers for part in _parts(number)]
        wide = any(len(part.points or ()) == 4 or part.core[0] != part.core[1] for part in parts)
        return IntuitionisticShape(8 if wide else 5, program.decimal)

    def points(self, number: Coefficient) -> list[Fraction]:
        """The list for a number."""
        found: dict[int, Fraction] = {}
        for places, part in zip(_PLACES[self.count], _parts(number), strict=True):
            a, b, c, d = map(to_fraction, support_and_core(part))
            found |= dict(zip(places, (a, b, c, d) if places[3:] else (a, b, d), strict=True))
        points = [found[k] for k in range(self.count)]
        if points != sorted(points):
            raise InputError(f"a fully fuzzy program needs a1 <= b2 and b3 <= a4, unlike {number}")
        return points

    def number(self, points: Sequence[Fraction | Expr], height: object = 1) -> Fuzzy:
        """The number of a list; a real if all its figures are one."""
        if len(set(points)) == 1:
            return from_corners(points[:1], decimal=self.decimal)
        parts = ([points[k] for k in places] for places in _PLACES[self.count])
        shapes = tuple(from_corners(part, decimal=self.decimal) for part in parts)
        return CompoundNumber(family_named("intuitionistic"), shapes)

    def is_linear(self, ranking: Ranking) -> bool:
        """Whether the rank is a weighted sum of the list, which gives a real its own value."""
        corners = [sympy.Dummy(real=True) for _ in range(self.count)]
        rank = sympy.expand(ranking(self.number(corners)))
        weights = [rank.coeff(corner) for corner in corners]
        linear = rank == sum(w * corner for w, corner in zip(weights, corners, strict=True))
        return linear and all(weight.is_Rational for weight in weights) and sum(weights) == 1


def _parts(number: Fraction | Fuzzy) -> Sequence[FuzzyValue]:
    """The two parts, of which an ordinary number is both."""
    if isinstance(number, CompoundNumber):
        parts, plain = number.shapes, number.family == "intuitionistic" and not number.ends
    else:
        parts, plain = (as_fuzzy(number),) * 2, True
    plain &= all(0 < len(part.points or ()) <= 4 and part.height == 1 for part in parts)
    if not plain:
        raise InputError(
            "of the families, a fully fuzzy program takes only intuitionistic triangles and "
            f"trapezoids without degrees, and {number} is of another family or form"
        )
    return parts
