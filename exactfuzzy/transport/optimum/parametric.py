"""The cheapest plan at every level, when costs and the limits on amounts are linear in alpha.

Each source ships, and each destination receives, an amount between two limits. That is a
circulation through one more node, the hub. A basis stays optimal over an interval of levels, on
which its flows are linear and its cost is quadratic. Just past that interval the dual network
simplex method repairs it, usually in a pivot or two. All data are integers.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import count
from typing import TypeAlias

from exactfuzzy.transport.optimum.trees import Tree
from exactfuzzy.transport.routes import Route

Linear: TypeAlias = tuple[int, int]  # constant + slope * alpha
Limits: TypeAlias = tuple[Linear, Linear]
Quadratic: TypeAlias = tuple[int, int, int]  # from the constant up

ZERO: Linear = (0, 0)
# Bland's rule is slow but cannot cycle. It takes over after this many pivots to a node, many more
# than a run without a cycle needs.
_PIVOTS_PER_NODE = 10


@dataclass(frozen=True, slots=True)
class ParametricPlan:
    """A plan, and the levels at which it is optimal."""

    start: Fraction
    end: Fraction
    flows: Mapping[Route, Linear]

    def cost(self, costs: Mapping[Route, Linear]) -> Quadratic:
        """The plan's cost at these unit costs."""
        terms = [(costs[route], flow) for route, flow in self.flows.items()]
        return (
            sum(c[0] * x[0] for c, x in terms),
            sum(c[0] * x[1] + c[1] * x[0] for c, x in terms),
            sum(c[1] * x[1] for c, x in terms),
        )


def at(line: Linear, level: Fraction) -> int:
    """The line's value, times the level's denominator."""
    return line[0] * level.denominator + line[1] * level.numerator


def negated(line: Linear) -> Linear:
    """The line times -1."""
    return -line[0], -line[1]


def sum_of(lines: Iterable[Linear]) -> Linear:
    """The sum of the lines."""
    constants, slopes = zip(ZERO, *lines, strict=True)
    return sum(constants), sum(slopes)


def cheapest_plans(
    costs: Mapping[Route, Linear],
    supply: Sequence[Limits],
    demand: Sequence[Limits],
    start: Fraction,
    end: Fraction,
    tick: Callable[[], None],
) -> list[ParametricPlan]:
    """The optimal plans from `start` on. They stop short of `end` where no plan exists."""
    network = _Network(costs, supply, demand, start)
    plans: list[ParametricPlan] = []
    while start < end and network.optimize(network.just_above(start)):
        tick()
        flows, stop = network.ranging(end)
        if plans and plans[-1].flows == flows:
            start = plans.pop().start
        plans.append(ParametricPlan(start, stop, flows))
        start = stop
    return plans


class _Network:
    """Arcs from the hub to each source, from each destination to the hub, and then the routes.

    An arc outside the basis carries its lower limit, or its upper one if it is in `full`.
    """

    def __init__(
        self,
        costs: Mapping[Route, Linear],
        supply: Sequence[Limits],
        demand: Sequence[Limits],
        level: Fraction,
    ) -> None:
        m, self.hub = len(supply), len(supply) + len(demand)
        self.routes = list(costs)
        self.arcs = [(self.hub, k) if k < m else (k, self.hub) for k in range(self.hub)]
        self.arcs += [(i, m + j) for i, j in costs]
        self.costs = [ZERO] * self.hub + list(costs.values())
        # A limit that no plan reaches: with two limits on each arc, any basis can be dual feasible.
        unreached = (1 + sum(abs(high[0]) + abs(high[1]) for _, high in supply), 0)
        self.limits = [*supply, *demand, *[(ZERO, unreached)] * len(costs)]
        self.free = [a for a, (low, high) in enumerate(self.limits) if low != high]
        # At first each destination hangs from its cheapest source, so no route need be full.
        dearest_first = sorted(range(len(self.arcs)), key=lambda a: -at(self.costs[a], level))
        hanging = {self.arcs[a][1]: a for a in dearest_first if a >= self.hub}
        self.tree = Tree(self.arcs, (hanging.get(k, k) for k in range(self.hub)), self.hub + 1)
        self.full: set[int] = set()
        slopes = [*self.costs, *(line for limits in self.limits[: self.hub] for line in limits)]
        self.steepest = 2 * sum(abs(slope) for _, slope in slopes)

    def just_above(self, level: Fraction) -> Fraction:
        """A level before the next break point, whose denominator is a sum of slopes."""
        return level + Fraction(1, level.denominator * (self.steepest + 1))

    def optimize(self, level: Fraction) -> bool:
        """Make the basis optimal at `level`, or find that there is no plan."""
        p, q = level.numerator, level.denominator
        reduced = self.tree.reduced([c * q + slope * p for c, slope in self.costs])
        self.full = {a for a, r in enumerate(reduced) if r < 0 or (r == 0 and a in self.full)}
        for pivots in count():
            faults = list(self._faults(level))
            if not faults:
                break
            bland = pivots >= _PIVOTS_PER_NODE * self.hub
            _, leaving, too_much = faults[0] if bland else max(faults)
            entering = self._entering(leaving, too_much, reduced)
            if entering is None:
                return False
            self.full = self.full - {entering} | ({leaving} if too_much else set())
            self.tree = self.tree.exchanged(leaving, entering)
            reduced = self.tree.reduced(reduced)
        return True

    def ranging(self, end: Fraction) -> tuple[dict[Route, Linear], Fraction]:
        """The basis's plan, and the level up to which it stays optimal, at most `end`."""
        constants, slopes = (self.tree.reduced([c[k] for c in self.costs]) for k in (0, 1))
        margins = [
            (-constants[a], -slopes[a]) if a in self.full else (constants[a], slopes[a])
            for a in self.free
        ]
        flows = self._flows()
        for a, (flow, slope) in flows.items():
            low, high = self.limits[a]
            margins += [(flow - low[0], slope - low[1]), (high[0] - flow, high[1] - slope)]
        p, q = end.numerator, end.denominator
        for margin, slope in margins:
            if slope < 0 and margin * q + slope * p < 0:
                p, q = margin, -slope
        used = sorted(a for a in flows if a >= self.hub and flows[a] != ZERO)
        return {self.routes[a - self.hub]: flows[a] for a in used}, Fraction(p, q)

    def _flows(self) -> dict[int, Linear]:
        """The flow on each arc of the basis."""
        outside = self.full.union(range(self.hub)) - self.tree.arcs
        fixed = [(a, self.limits[a][a in self.full]) for a in outside]
        constants, slopes = (self.tree.flows((a, x[k]) for a, x in fixed) for k in (0, 1))
        return {a: (constants[a], slopes[a]) for a in constants}

    def _faults(self, level: Fraction) -> Iterator[tuple[int, int, bool]]:
        """For each arc of the basis beyond a limit: by how much, the arc, and if it is over."""
        for a, line in sorted(self._flows().items()):
            flow, (low, high) = at(line, level), self.limits[a]
            if (short := at(low, level) - flow) > 0:
                yield short, a, False
            elif (over := flow - at(high, level)) > 0:
                yield over, a, True

    def _entering(self, leaving: int, too_much: bool, reduced: list[int]) -> int | None:
        """The arc across the leaving arc's cut that can mend its flow most cheaply."""
        beyond, arcs = self.tree.head_side(leaving), self.arcs
        candidates = (
            (abs(reduced[a]), a)
            for a in self.free
            if beyond[arcs[a][0]] != beyond[arcs[a][1]]
            and (beyond[arcs[a][1]] == too_much) != (a in self.full)
            and a != leaving
        )
        best = min(candidates, default=None)
        return best[1] if best else None
