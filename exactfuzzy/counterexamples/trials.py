"""A method tried on one table. All of this is sent to other processes, so it must pickle."""

import random
from dataclasses import dataclass
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

from exactfuzzy.counterexamples import tables
from exactfuzzy.counterexamples.shrink import shrink
from exactfuzzy.counterexamples.tables import BalancedTable
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport import RankedProblem
from exactfuzzy.transport.runs.tie_search import search_ties
from exactfuzzy.transport.tableau.tableau import Procedure

# A search of a method's tie-breaks makes at most this many runs, divided by the number of cells.
# More would settle more tables, but every table that is missed by default may use them all.
_BUDGET_CELLS = 16_000


class Miss(IntEnum):
    """How surely a method misses the optimum of a table.

    `BY_DEFAULT`: another tie-break reaches it. `PERHAPS_ALWAYS`: none did, but not all were tried.
    `ALWAYS`: none does. `IN_EVERY_READING`: nor does any under another reading of its steps.
    """

    NOT = 0
    STUCK = 1
    BY_DEFAULT = 2
    PERHAPS_ALWAYS = 3
    ALWAYS = 4
    IN_EVERY_READING = 5


class MethodTrial(NamedTuple):
    """`gap` is that of the default tie-break, as a share of the optimum; None if there is none."""

    miss: Miss
    gap: Fraction | None


def tie_budget(table: BalancedTable) -> int:
    """The most runs to make on a table."""
    return _BUDGET_CELLS // (len(table.supply) * len(table.demand))


@dataclass(frozen=True)
class Experiment:
    """A method, its conventions, and the kind of table to try it on."""

    method: str | Procedure
    ranking: Ranking
    arithmetic: Arithmetic
    corners: int
    assignment: bool
    seed: int

    def table(self, size: tuple[int, int], number: int) -> BalancedTable:
        """Each table has its own seed, so that it does not matter who draws it, or when."""
        generator = random.Random(f"{self.seed} {size} {number}")
        return tables.draw(generator, size, self.corners, self.assignment)

    def ranked(self, table: BalancedTable) -> RankedProblem:
        """The table under the conventions."""
        return table.problem().ranked(self.ranking, arithmetic=self.arithmetic)

    def trial(self, table: BalancedTable) -> MethodTrial:
        """Run the method, and where it misses, its other tie-breaks and its other readings."""
        ranked = self.ranked(table)
        optimum = ranked.optimum
        assert optimum is not None, "a balanced table with no closed route has a plan"
        ties = search_ties(ranked, self.method, budget=tie_budget(table))
        outcomes = iter(ties)
        if (cost := next(outcomes).ranked_cost) is None:
            return MethodTrial(Miss.STUCK, None)
        if cost == optimum:
            return MethodTrial(Miss.NOT, Fraction(0))
        gap = (cost - optimum) / abs(Fraction(optimum)) if optimum else None
        if any(outcome.ranked_cost == optimum for outcome in outcomes):
            return MethodTrial(Miss.BY_DEFAULT, gap)
        if not ties.complete:
            return MethodTrial(Miss.PERHAPS_ALWAYS, gap)
        readings = search_ties(ranked, self.method, readings=True, budget=tie_budget(table))
        reaches_optimum = any(outcome.ranked_cost == optimum for outcome in readings)
        return MethodTrial(
            Miss.ALWAYS if reaches_optimum or not readings.complete else Miss.IN_EVERY_READING, gap
        )

    def trials(self, size: tuple[int, int], numbers: range) -> list[MethodTrial]:
        """The trials of some of the tables of one size."""
        return [self.trial(self.table(size, number)) for number in numbers]

    def shrunk(self, miss: Miss, table: BalancedTable) -> BalancedTable:
        """A table that is missed as surely, and from which no small step leads to another."""
        return shrink(table, tables.smaller, lambda other: self.trial(other).miss >= miss)
