"""The greatest optimal cost over all scenarios, exactly.

Amounts are never negative, so the worst costs are the upper ends of their cuts. On the routes of
a dual feasible basis every plan is optimal for its own amounts, and every scenario has its optimum
on such a basis. So the answer is the dearest plan that keeps to one basis: a parametric problem
for each, most of which a quick bound rules out.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import groupby
from math import ceil, comb, floor

from exactfuzzy.transport.optimal_cost.bases import DualBasis, dual_bases
from exactfuzzy.transport.optimal_cost.stages import Stage
from exactfuzzy.transport.optimum.parametric import Linear, ParametricPlan, at

# A stage is cut into so many steps. More rule out more bases, and take longer over each.
_STEPS = 32
# A basis counts once more against the budget for each so many routes, as it takes longer.
_ROUTES_PER_BASIS = 100


class OverBudget(Exception):
    """The table has more bases than may be searched."""


def worst_plans(stages: Sequence[Stage], budget: int) -> list[list[ParametricPlan]]:
    """For each stage, optimal plans among which is the dearest at every level."""
    plans = [evident_worst(stage) for stage in stages]
    open_stages = [k for k, evident in enumerate(plans) if not evident]
    # A basis takes time in proportion to the routes, so that of a large table counts for more.
    left = budget // (1 + len(stages[0].dear) // _ROUTES_PER_BASIS)

    def found() -> None:
        nonlocal left
        stages[0].tick()
        if (left := left - 1) < 0:
            raise OverBudget

    # Stages that differ only in their amounts share their bases.
    for costs, group in groupby(open_stages, key=lambda k: stages[k].dear):
        run = list(group)
        first, last = stages[run[0]], stages[run[-1]]
        if _fewest_bases(first) > left:
            raise OverBudget
        bases = list(dual_bases(costs, first.size, first.start, last.end, found))
        for k in run:
            plans[k] = list(_dearest_on_bases(stages[k], bases))
    return plans


def _fewest_bases(stage: Stage) -> int:
    """With closed routes: one basis, and another for each route that it leaves out."""
    m, n = stage.size
    return comb(m + n - 2, m - 1) if len(stage.dear) == m * n else len(stage.dear) - m - n + 2


def evident_worst(stage: Stage) -> list[ParametricPlan]:
    """The plans for the least supplies and the greatest demands, if no scenario can be worse.

    More supply never costs more. Less demand never does either, unless a cost is negative.
    """
    demand = stage.demand[:-1] if stage.dummy else stage.demand
    crisp_demand = all(low == high for low, high in demand)
    if stage.dummy:
        evident = crisp_demand or all(at(cost, stage.end) >= 0 for cost in stage.dear.values())
    else:
        evident = crisp_demand and all(low == high for low, high in stage.supply)
    if not evident:
        return []
    scenario = with_scenario(
        stage, [low for low, _ in stage.supply], [high for _, high in stage.demand]
    )
    return scenario.cheapest(stage.dear)


def with_scenario(stage: Stage, supply: Iterable[Linear], demand: Iterable[Linear]) -> Stage:
    """The stage with one scenario. The dummy, if there is one, still takes what is left."""
    wanted = tuple((line, line) for line in demand)
    return replace(
        stage,
        supply=tuple((line, line) for line in supply),
        demand=(*wanted[:-1], stage.demand[-1]) if stage.dummy else wanted,
    )


def _dearest_on_bases(stage: Stage, bases: Iterable[DualBasis]) -> Iterator[ParametricPlan]:
    grid = _LevelGrid(stage)
    current = [basis for basis in bases if basis.start < stage.end and basis.end > stage.start]
    # A cost attained at a high level rules out bases at all lower ones, so those come first.
    for basis in sorted(current, key=grid.priority, reverse=True):
        if grid.rules_out(basis):
            continue
        part = replace(stage, start=max(stage.start, basis.start), end=min(stage.end, basis.end))
        for plan in part.dearest({route: stage.dear[route] for route in basis.routes}):
            grid.attain(plan)
            yield plan


class _LevelGrid:
    """Evenly spaced levels, with the greatest optimal cost yet seen at or above each.

    As the level rises the cuts shrink, so neither the answer nor a basis's dearest plan can rise.
    A basis whose bound at one level is below a cost seen at a higher one is of no use in between.
    Level k is `numerators[k] / denominator`, and costs are times the square of `denominator`.
    """

    def __init__(self, stage: Stage) -> None:
        self.stage = stage
        self.step = (stage.end - stage.start) / _STEPS
        self.denominator = q = stage.start.denominator * self.step.denominator
        self.numerators = [int((stage.start + k * self.step) * q) for k in range(_STEPS + 1)]
        self.seen: list[int | None] = [None] * (_STEPS + 1)
        # What each node takes out of the network, at least and at most.
        self.intakes = [
            [(-hi[0] * q - hi[1] * p, -lo[0] * q - lo[1] * p) for lo, hi in stage.supply]
            + [(lo[0] * q + lo[1] * p, hi[0] * q + hi[1] * p) for lo, hi in stage.demand]
            for p in self.numerators
        ]

    def priority(self, basis: DualBasis) -> tuple[int, int]:
        """The last level that the basis reaches, and its bound there."""
        last = min(_STEPS, ceil(self._place(basis.end)))
        return last, self._bound(basis, last)

    def attain(self, plan: ParametricPlan) -> None:
        """Take note of the cost of an optimal plan."""
        c0, c1, c2 = plan.cost(self.stage.dear)
        first, q = self._place(plan.start), self.denominator
        for k in range(floor(self._place(plan.end)) + 1):
            level = self.numerators[k] if k >= first else plan.start * q
            cost = floor((c2 * level + c1 * q) * level + c0 * q * q)
            self.seen[k] = cost if (known := self.seen[k]) is None else max(known, cost)

    def rules_out(self, basis: DualBasis) -> bool:
        """Whether the basis is below a cost already seen, at every level at which it holds."""
        k, last = max(0, floor(self._place(basis.start))), min(_STEPS, ceil(self._place(basis.end)))
        while k < last:
            bound, before = self._bound(basis, k), k
            while k < last and (cost := self.seen[k + 1]) is not None and cost > bound:
                k += 1
            if k == before:
                return False
        return True

    def _place(self, level: Fraction) -> Fraction:
        return (level - self.stage.start) / self.step

    def _bound(self, basis: DualBasis, k: int) -> int:
        """The most that the basis's prices can charge for balanced amounts: a knapsack."""
        prices = [c * self.denominator + slope * self.numerators[k] for c, slope in basis.prices]
        room = -sum(least for least, _ in self.intakes[k])
        charge = 0
        for price, (least, most) in sorted(zip(prices, self.intakes[k], strict=True), reverse=True):
            extra = min(room, most - least)
            room -= extra
            charge += price * (least + extra)
        return charge
