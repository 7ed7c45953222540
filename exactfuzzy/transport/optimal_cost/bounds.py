"""Proven bounds on the greatest optimal cost, for tables with too many bases to search."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from math import floor

from exactfuzzy.transport.optimal_cost.stages import Stage
from exactfuzzy.transport.optimal_cost.worst import evident_worst, with_scenario
from exactfuzzy.transport.optimum.network import Optimum, optimize
from exactfuzzy.transport.optimum.parametric import (
    ZERO,
    Linear,
    ParametricPlan,
    Quadratic,
    at,
    sum_of,
)
from exactfuzzy.transport.routes import Route, as_rows

# Each round looks for a dearer scenario. Any number gives a true bound; more only tighten it.
_ROUNDS = 3


def costly_plans(stage: Stage) -> list[ParametricPlan]:
    """Optimal plans of costly scenarios at every level. The worst costs at least as much."""
    if evident := evident_worst(stage):
        return evident
    path = stage.dearest(stage.dear)
    for _ in range(_ROUNDS):
        path = stage.dearest(_dual_prices(stage, path[len(path) // 2]))
    return [
        optimal
        for plan in path
        for optimal in with_scenario(
            replace(stage, start=plan.start, end=plan.end), *stage.amounts(plan.flows)
        ).cheapest(stage.dear)
    ]


def _dual_prices(stage: Stage, plan: ParametricPlan) -> dict[Route, Linear]:
    """u + v of the plan's scenario. Amounts that these charge more for cost more."""
    level = (plan.start + plan.end) / 2
    costs = {route: at(cost, level) for route, cost in stage.dear.items()}
    supply, demand = ([at(line, level) for line in side] for side in stage.amounts(plan.flows))
    optimum = optimize(as_rows(costs, stage.size, None), supply, demand)
    assert isinstance(optimum, Optimum)
    return {(i, j): (int(optimum.u[i] + optimum.v[j]), 0) for i, j in costs}


def upper_bounds(stages: Sequence[Stage]) -> list[list[tuple[Fraction, Quadratic]]]:
    """Two functions of the level, as (end, formula) pieces, that no optimal cost exceeds.

    One is the cost of the dearest plan. The other is the optimum for the least supplies and the
    greatest demands, where unmet demand pays a penalty. Neither rises with the level.
    """
    dearest = [(s.end, s.cost(stage.dear)) for stage in stages for s in stage.dearest(stage.dear)]
    rebates, penalties = _rebates_and_penalties(stages)
    penalised = [piece for stage in stages for piece in _penalised(stage, rebates, penalties)]
    return [dearest, penalised]


def _real_costs(stage: Stage) -> Mapping[Route, Linear]:
    n = len(stage.demand) - stage.dummy
    return {(i, j): cost for (i, j), cost in stage.dear.items() if j < n}


def _rebates_and_penalties(stages: Sequence[Stage]) -> tuple[list[int], list[Linear]]:
    """For each destination: what makes its costs non-negative, and the most that a unit can add.

    With every route open, spare supply reaches a destination directly. Otherwise it may displace
    other shipments, along a path that uses no source or destination twice.
    """
    m, n = len(stages[0].supply), len(stages[0].demand) - stages[0].dummy
    rebates, firsts = [0] * n, [0] * n
    for (_, j), cost in _real_costs(stages[-1]).items():
        rebates[j] = max(rebates[j], -floor(cost[0] + cost[1] * stages[-1].end))
    for (_, j), cost in _real_costs(stages[0]).items():
        firsts[j] = max(firsts[j], cost[0] + rebates[j])
    if len(_real_costs(stages[0])) < m * n:
        return rebates, [(min(m, n) * max(firsts), 0)] * n
    falls: list[list[Fraction]] = [[] for _ in range(n)]
    for stage in stages:
        for (_, j), (constant, slope) in _real_costs(stage).items():
            gap = firsts[j] - rebates[j] - constant
            falls[j] += [gap / level - slope for level in (stage.start, stage.end) if level]
    return rebates, [(first, -floor(min(fall))) for first, fall in zip(firsts, falls, strict=True)]


def _penalised(
    stage: Stage, rebates: list[int], penalties: list[Linear]
) -> Iterator[tuple[Fraction, Quadratic]]:
    """One more source, without limit, ships at the penalties."""
    m, n = len(stage.supply), len(rebates)
    costs = {(i, j): (c + rebates[j], slope) for (i, j), (c, slope) in _real_costs(stage).items()}
    costs |= {(m, j): penalty for j, penalty in enumerate(penalties)}
    demand = stage.demand[:n]
    relaxed = replace(
        stage,
        supply=(*((ZERO, low) for low, _ in stage.supply), (ZERO, sum_of(hi for _, hi in demand))),
        demand=tuple((high, high) for _, high in demand),
    )
    refund = sum_of((r * low[0], r * low[1]) for r, (low, _) in zip(rebates, demand, strict=True))
    for plan in relaxed.cheapest(costs):
        c0, c1, c2 = plan.cost(costs)
        yield plan.end, (c0 - refund[0], c1 - refund[1], c2)
