"""The shape that the variables take: the simplest one that holds all the data."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import Protocol

from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy, to_fraction
from exactfuzzy.numbers.forms.corners import Corners, aligned
from exactfuzzy.numbers.reals.scalars import to_scalar
from exactfuzzy.numbers.value import form_of, wrap
from exactfuzzy.programs.expressions import ZERO, Coefficient
from exactfuzzy.programs.program import Program
from exactfuzzy.rankings import Ranking


class VariableShape(Protocol):
    """Numbers as rising lists of corners, all of one length."""

    @property
    def count(self) -> int:
        """The length of the lists."""

    def points(self, number: Coefficient) -> list[Fraction]:
        """The list for a number."""

    def number(self, points: Sequence[Fraction], height: object = 1) -> Fuzzy:
        """The number of a list."""

    def is_linear(self, ranking: Ranking) -> bool:
        """Whether the rank is a weighted sum of the list."""


@dataclass(frozen=True, slots=True)
class OrdinaryShape:
    """The `VariableShape` of a program without compound numbers."""

    template: Corners
    decimal: bool

    @staticmethod
    def of(program: Program) -> "OrdinaryShape":
        """The shape in which the numbers' corners can all be aligned."""
        forms = map(_corners, program.numbers)
        template = reduce(lambda a, b: aligned(a, b)[0], forms, _corners(ZERO))
        return OrdinaryShape(aligned(template, template)[0], program.decimal)

    @property
    def count(self) -> int:
        return len(self.template.points)

    def points(self, number: Coefficient) -> list[Fraction]:
        if isinstance(number, Fraction):
            return [number] * self.count
        return [to_fraction(point) for point in aligned(_corners(number), self.template)[0].points]

    def number(self, points: Sequence[Fraction], height: object = 1) -> FuzzyValue:
        corners = self.template.moved(tuple(map(to_scalar, points)))
        return wrap(corners.with_height(to_scalar(height)), self.decimal, proper=True)

    def is_linear(self, ranking: Ranking) -> bool:
        return ranking.weights(self.count) is not None


def _corners(number: Coefficient) -> Corners:
    form = form_of(as_fuzzy(number))
    if not isinstance(form, Corners):
        raise InputError(f"a fully fuzzy program needs numbers with corners, and {number} has none")
    return form
