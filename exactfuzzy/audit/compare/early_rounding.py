"""Rounding on the way: a paper rounds a rank, or some other step, and goes on with that.

Each kind of claim names its `EarlyRounding`s, and works its figure again under a given
`Rounding`. A figure that comes out so is `inherited`.
"""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import product
from math import floor
from typing import NamedTuple, TypeAlias, TypeVar

from exactfuzzy.audit.compare.match import Match, match
from exactfuzzy.audit.compare.printed import Printed
from exactfuzzy.audit.compare.reals import written
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation.evaluation.values import as_value
from exactfuzzy.numbers import to_sympy
from exactfuzzy.numbers.reals.radicals import nearly

# From a size to a whole number: halves up as on paper, halves to even as in programs, and down.
_RULES: tuple[Callable[[Fraction], int], ...] = (
    lambda size: floor(size + Fraction(1, 2)),
    round,
    floor,
)
# A pocket calculator shows no more.
_MOST_PLACES = 7
# A number that ends within so many places, such as 2.25, needs no rounding.
SHORT = 2
# A long number is shown with so many more digits than its rounding, to make plain that it goes on.
_FURTHER_DIGITS = 6

_Variable = TypeVar("_Variable")
# Whether a value that was worked again `reproduces` the printed figure.
Fits: TypeAlias = Callable[[object], bool]


@dataclass(frozen=True)
class Rounding:
    """To `places` by a rule. A number that ends within `spared` places is left as it is."""

    places: int
    rule: Callable[[Fraction], int]
    spared: int = 0

    def __call__(self, number: Fraction | int) -> Fraction:
        number = nearly(number)
        if (number * 10**self.spared).denominator == 1:
            return number
        size = Fraction(self.rule(abs(number) * 10**self.places), 10**self.places)
        return size if number > 0 else -size


class EarlyRounding(NamedTuple):
    """Some `numbers` that a paper may have rounded, and whether its figure then `follows`.

    `saying` begins the explanation. `fewest` and `spared` bound the roundings that are tried.
    """

    saying: str
    numbers: Iterable[Fraction | int]
    follows: Callable[[Rounding], bool]
    fewest: int = 1
    spared: int = 0


FROM_RANKS = "It follows from rounded ranks"
FROM_SOLUTION = "It follows from a rounded solution"


def rounded_plan(
    plan: Mapping[_Variable, Fraction], gives_figure: Callable[[dict[_Variable, Fraction]], bool]
) -> EarlyRounding:
    """That a figure was worked from a plan whose amounts had been rounded."""

    def follows(rounding: Rounding) -> bool:
        return gives_figure({key: rounding(amount) for key, amount in plan.items()})

    return EarlyRounding(FROM_SOLUTION, plan.values(), follows)


def explain_by_rounding(early_roundings: Iterable[EarlyRounding], places: int) -> str:
    """How a figure that is printed to these places follows from a rounding; empty if it does not.

    A figure without decimals gives no sign that anything was rounded, so for it a short number
    stays as it is: or else many a slip in the units would pass.

    >>> thirty = EarlyRounding(FROM_RANKS, [Fraction(4, 3)], lambda r: 30 * r(Fraction(4, 3)) == 39)
    >>> explain_by_rounding([thirty], 0)
    'It follows from rounded ranks, such as 1.3 for 4/3.'
    """
    for early in early_roundings:
        numbers = tuple(dict.fromkeys(early.numbers))
        for rounding in roundings(numbers, early.fewest, early.spared if places else SHORT):
            # The rounded numbers may not compute: a divisor or a tolerance can become 0.
            with suppress(ExactFuzzyError):
                if early.follows(rounding):
                    true = next(number for number in numbers if rounding(number) != number)
                    return f"{early.saying}, such as {_example(rounding, nearly(true))}."
    return ""


# The cells of one claim ask about the same few lists of numbers, which may be long.
@lru_cache(maxsize=16)
def roundings(numbers: tuple[Fraction | int, ...], fewest: int, spared: int) -> list[Rounding]:
    """One rounding for each different thing that can become of the numbers, the coarsest first."""
    found: dict[tuple[Fraction | int, ...], Rounding] = {}
    for places, rule in product(range(fewest, _MOST_PLACES + 1), _RULES):
        rounding = Rounding(places, rule, spared)
        found.setdefault(tuple(map(rounding, numbers)), rounding)
    return [rounding for rounded, rounding in found.items() if rounded != numbers]


def reproduces(found: Match) -> bool:
    """Whether a figure is the one worked again. A whole number must be the nearest to it."""
    rounded = (one for pair in found.pairs for one in pair.agreement.rounded)
    cut_short = (one.unit >= 1 and 2 * abs(one.printed - one.exact) > one.unit for one in rounded)
    return found.verdict.is_right and not any(cut_short)


def fits_printed(printed: Printed, value: object) -> bool:
    """Whether a value that was worked again `reproduces` the printed figure."""
    return reproduces(match(printed, as_value(value)))


def _example(rounding: Rounding, true: Fraction) -> str:
    # A long fraction, or the many digits that stand for a root, would not be recognised.
    long = true.denominator > 10**_MOST_PLACES
    shown = f"{to_sympy(true).evalf(rounding.places + _FURTHER_DIGITS)}" if long else _briefly(true)
    return f"{_briefly(rounding(true))} for {shown}"


def _briefly(number: Fraction) -> str:
    return written(to_sympy(number)).partition(" ")[0]
