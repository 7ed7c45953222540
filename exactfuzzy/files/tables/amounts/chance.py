"""How often a plain matrix of costs would show, by chance, what suggests amounts.

Each clue has its own rough chance, and those of several clues multiply.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import comb, gcd, lcm

from exactfuzzy.files.tables.figures import cell_size

# Unnamed lines are read as amounts if about one plain matrix in a thousand would look like them.
SURE = 1 / 1000
# Enough, where the shape of the table or a label already speaks against a plain matrix.
LIKELY = 1 / 50

# This many rows and columns show what the costs are like.
_SAMPLE = 30
# Costs that merely grow towards one corner do not leap by half.
_LEAP = Fraction(3, 2)
# People choose amounts that are multiples of this more often than they do costs.
_ROUND = 5


@dataclass(frozen=True, slots=True)
class Chances:
    """That a cell has one given value, and that some cells stand apart as the amounts do."""

    given_value: float
    apart: float

    @property
    def equal_totals(self) -> float:
        """That two lines have the same sum. A sum spreads about twice as wide as a cell."""
        return self.given_value / 2


def chances(amounts: Iterable[str], costs: Sequence[Sequence[str]]) -> Chances:
    """Compare the would-be amounts with the costs, which they exceed or outdo in roundness.

    >>> chances(["40", "45", "20", "65"], [["4", "6"], ["5", "3"]]).apart < SURE
    True
    >>> chances(["4", "7", "2", "9"], [["4", "6"], ["5", "3"]]).apart
    1.0
    """
    sampled = (cell for row in costs[:_SAMPLE] for cell in row[:_SAMPLE])
    these, those = _in_steps(_sizes(amounts)[: 2 * _SAMPLE], _sizes(sampled))
    if not these or not those:
        return Chances(1.0, 1.0)
    beyond = sum(amount > _LEAP * max(those) for amount in these)
    apart = comb(len(these), beyond) / comb(len(these) + len(those), beyond)
    rounded = sum(cost % _ROUND == 0 for cost in those) / len(those)
    if all(amount % _ROUND == 0 for amount in these):
        apart *= max(rounded, 1 / _ROUND) ** len(set(these))
    return Chances(1 / (max(these + those) - min(these + those) + 1), apart)


def _sizes(cells: Iterable[str]) -> list[Fraction]:
    return [value for value in map(cell_size, cells) if value is not None]


def _in_steps(these: list[Fraction], those: list[Fraction]) -> tuple[list[int], list[int]]:
    """Both lists as multiples of their greatest common step, so that units do not matter."""
    scale = lcm(*(value.denominator for value in these + those))
    step = Fraction(gcd(*(int(value * scale) for value in these + those)) or 1, scale)
    return [int(value / step) for value in these], [int(value / step) for value in those]
