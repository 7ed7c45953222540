"""A figure: a number or a tuple as a paper prints it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import pairwise
from operator import ne
from typing import TYPE_CHECKING

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import to_fraction
from exactfuzzy.numbers.reals.scalars import show
from exactfuzzy.rankings import DEFAULT

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber

# A figure that is off by this factor is more likely another quantity than a slip in this one.
_OTHER_SIZE = 3 / 2
# A number with more decimal places is easier to read as a fraction.
_PLACES = 6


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
    number: "CompoundNumber | None" = None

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
    def of_family(cls, number: "CompoundNumber", printed: str) -> "Figure":
        """The figure of a compound number."""
        figures = (*(x for part in number.shapes for x in part.points or ()), *sum(number.ends, ()))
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
        return (
            one_digit
            or swapped
            or bool(value and 1 / _OTHER_SIZE < self.size / value < _OTHER_SIZE)
        )


def is_copy(printed: Figure, true: Figure) -> bool:
    """Whether two figures are one, though either may be rounded."""
    crisp = len(printed.corners) == len(true.corners) == 1
    rounded = crisp and (printed.stands_for(true.size) or true.stands_for(printed.size))
    return printed == true or rounded


def rises(values: Iterable[Fraction]) -> bool:
    """Whether none is less than the one before it, as the corners of a fuzzy number are."""
    return all(left <= right for left, right in pairwise(values))


def may_be_rounded(value: Fraction) -> bool:
    """Whether a printed decimal may have lost digits. Halves and quarters are taken as meant."""
    return (4 * value).denominator > 1


def numeral_of(value: Fraction | int) -> str:
    """An exact number, in decimals if they end soon.

    >>> numeral_of(Fraction(-1, 8)), numeral_of(Fraction(1, 128)), numeral_of(Fraction(1, 3))
    ('-0.125', '1/128', '1/3')
    """
    return show(value, decimal=(value * 10**_PLACES).denominator == 1)


CLOSED = Figure((), "-", "-")
ZERO, ONE = Figure.of("0"), Figure.of("1")
