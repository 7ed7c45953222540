"""What a paper prints for one problem: its plans, each with its totals, and its optima."""

from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import to_fraction
from exactfuzzy.scan.catalogue import HEURISTICS
from exactfuzzy.scan.found import Found
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.plans.plan import Plan
from exactfuzzy.scan.results.sums.totals import Total
from exactfuzzy.scan.results.tables import unprinted_ranks

# Methods are run, and their ties searched, on tables of up to so many cells. More take too long.
METHOD_CELLS = 400


@dataclass(eq=False)
class PrintedSolution:
    """One plan, with each time in a row that it is printed, and the totals given for it.

    `stated` has the offsets of totals that stand apart from it. `summed` is its last printing as
    the terms of a total, if the paper has worked that total out with no slip.
    """

    plans: list[Plan]
    totals: list[Total] = field(default_factory=list)
    stated: list[int] = field(default_factory=list)
    summed: Plan | None = None

    @property
    def plan(self) -> Plan:
        return self.plans[0]

    @property
    def offsets(self) -> list[int]:
        """Where the prose gives it or its total."""
        return [*self.stated, *(plan.offset for plan in self.plans if plan.offset)]


@dataclass(eq=False)
class WorkedProblem:
    """What a paper does with one problem.

    `claims` are those on the terms of its totals. `optima` are the figures called its optimal cost,
    and `costs` those that stand beside the name of a method.
    """

    problem: PrintedTable
    results: list[PrintedSolution] = field(default_factory=list)
    claims: list[Found] = field(default_factory=list)
    optima: list[tuple[Figure, PrintedCalculation]] = field(default_factory=list)
    costs: list[tuple[Figure, PrintedCalculation]] = field(default_factory=list)

    @cached_property
    def tables(self) -> list[PrintedTable]:
        """Those whose costs may be the factors of a total."""
        return [*self.problem.views, *filter(None, [unprinted_ranks(self.problem)])]

    def cost_by(self, method: str) -> Fraction | None:
        """What a method costs under the first tie-break; for one that is not known, the optimum."""
        return self._first_costs.get(method) if method in HEURISTICS else self.problem.optimum

    @cached_property
    def _first_costs(self) -> dict[str, Fraction]:
        table, costs = self.problem, {}
        for method in HEURISTICS if table.size[0] * table.size[1] <= METHOD_CELLS else ():
            with suppress(ExactFuzzyError, TypeError):
                solved = table.problem.solve(method, ranking=table.ranking, heights=table.heights)
                if solved.ranked_cost is not None:
                    costs[method] = to_fraction(solved.ranked_cost)
        return costs

    def add(self, plan: Plan) -> PrintedSolution:
        """The result that a plan is: the last one if it repeats that, and else a new one."""
        if self.results and _ranks(self.results[-1].plan) == _ranks(plan):
            self.results[-1].plans.append(plan)
        else:
            self.results.append(PrintedSolution([plan]))
        return self.results[-1]


def _ranks(plan: Plan) -> dict[tuple[int, int], Fraction]:
    return {route: plan.table.rank(amount) for route, amount in plan.amounts.items()}
