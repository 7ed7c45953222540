"""A figure: a number or a tuple as a paper prints it."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from operator import ne
from typing import Any

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import to_fraction
from exactfuzzy.rankings import DEFAULT


@dataclass(frozen=True, eq=False)
class Figure:
    """A number or a tuple. `text` is in our notation, and `printed` as the paper has it.

    A closed route has no corners. A figure is `set_off` if it is bracketed, raised or starred.
    One that is the `number` of a family has all its corners and degrees as `corners`.
    """

    corners: tuple[Fraction, ...]
    text: str
    printed: str
    set_off: bool = False
    number: Any = None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Figure) and self._key == other._key

    def __hash__(self) -> int:
        return hash(self._key)

    @cached_property
    def _key(self) -> tuple[tuple[int, int], ...]:
        """Figures are equal by their corners. Integers compare far faster than fractions do."""
        return tuple(corner.as_integer_ratio() for corner in self.corners)

    @classmethod
    def of(cls, numeral: str) -> "Figure":
        """The figure of a numeral in our notation."""
        return cls((Fraction(numeral),), numeral, numeral)

    @classmethod
    def of_family(cls, number: Any, printed: str) -> "Figure":
        """The figure of a compound number."""
        figures = (*(x for part in number.shapes for x in part.points), *sum(number.ends, ()))
        corners, as_printed = tuple(map(to_fraction, figures)), " ".join(printed.split())
        return cls(corners, str(number), as_printed, number=number)

    @property
    def is_fuzzy(self) -> bool:
        return len(self.corners) > 1

    @cached_property
    def size(self) -> Fraction:
        """The number, or Yager's index of a triangle or trapezoid; 0 for a closed route."""
        corners = self.corners
        if self.number is not None:
            with suppress(ExactFuzzyError):
                return to_fraction(DEFAULT(self.number))
        widened = (*corners[:2], *corners[1:]) if len(corners) == 3 else corners
        return sum(widened, Fraction()) / max(len(widened), 1)

    @property
    def height(self) -> Fraction:
        if self.number is not None:
            return Fraction(1)
        return Fraction(self.text.partition("; ")[2].rstrip(")") or 1)

    @property
    def unit(self) -> Fraction:
        """The worth of the last digit of a decimal; 0 for any other figure."""
        digits = "" if self.is_fuzzy else self.text.partition(".")[2]
        return Fraction(1, 10 ** len(digits)) if digits else Fraction()

    def stands_for(self, value: Fraction) -> bool:
        """Whether it is this number, or a decimal that is this number with digits lost."""
        return len(self.corners) == 1 and (self.size == value or abs(self.size - value) < self.unit)

    def is_near(self, value: Fraction) -> bool:
        """Whether it could be this number with a slip: of its size, or with one digit amiss."""
        own, true = (str(abs(round(x / (self.unit or 1)))) for x in (self.size, value))
        one_digit = len(own) == len(true) > 1 and sum(map(ne, own, true)) == 1
        swapped = len(own) > 1 and sorted(own) == sorted(true)
        return one_digit or swapped or bool(value and 2 / 3 < self.size / value < 3 / 2)


def is_copy(printed: Figure, true: Figure) -> bool:
    """Whether two figures are one, though either may be rounded."""
    crisp = len(printed.corners) == len(true.corners) == 1
    rounded = crisp and (printed.stands_for(true.size) or true.stands_for(printed.size))
    return printed == true or rounded


CLOSED = Figure((), "-", "-")
ZERO, ONE = Figure.of("0"), Figure.of("1")
