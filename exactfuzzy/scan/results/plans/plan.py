"""A plan as a paper prints it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactfuzzy.scan.problems.plan_limits import Amounts, Limits
from exactfuzzy.scan.problems.table import PrintedTable

# Fewer amounts are one slip from some plan by chance, so they are not taken for a faulty one.
FEWEST_AMOUNTS = 3


@dataclass(frozen=True, eq=False)
class Plan:
    """Amounts on the routes of `table`, which may be the paper's table of ranks.

    `offset` is where it begins in the prose, if it is printed there and not as a table.
    """

    table: PrintedTable
    amounts: Amounts
    first: int
    last: int
    caption: str = ""
    offset: int | None = None

    @cached_property
    def is_feasible(self) -> bool:
        is_open = all(self.table.costs[i][j].corners for i, j in self.amounts)
        return is_open and Limits.of(self.table).are_met(self.amounts)

    @property
    def takes_best_of_each_line(self) -> bool:
        """Whether each cell is the best of its row, or each the best of its column."""
        costs, best = self.table.ranked.costs, max if self.table.maximize else min
        columns = tuple(zip(*costs, strict=True))
        for axis, lines in ((0, tuple(costs)), (1, columns)):
            bests = [best((c for c in line if c is not None), default=None) for line in lines]
            if all(costs[i][j] == bests[(i, j)[axis]] for i, j in self.amounts):
                return True
        return False

    def cost_in(self, table: PrintedTable) -> Fraction:
        """The sum of ranked cost times ranked amount."""
        ranks = table.ranked.costs
        terms = ((ranks[i][j] or 0) * table.rank(x) for (i, j), x in self.amounts.items())
        return sum(terms, Fraction())

    def rows(self) -> list[list[str]]:
        """The amounts as an audit file has them."""
        m, n = self.table.size
        texts = {route: amount.text for route, amount in self.amounts.items()}
        return [[texts.get((i, j), "0") for j in range(n)] for i in range(m)]
