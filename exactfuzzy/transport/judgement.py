"""What is true of a plan that someone else gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from exactfuzzy.numbers import FuzzyValue, as_fuzzy, compare
from exactfuzzy.transport.optimum.network import Optimum
from exactfuzzy.transport.ranked import feasibility
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Exact, Route
from exactfuzzy.transport.solution import Solution
from exactfuzzy.transport.solver import solve


@dataclass(frozen=True)
class Judgement:
    """A plan's fuzzy `amounts` and their ranks, `plan`, by route. Answers come on demand."""

    ranked: RankedProblem
    amounts: dict[Route, FuzzyValue]
    plan: dict[Route, Exact]

    @cached_property
    def faults(self) -> list[str]:
        """Each constraint that the ranked amounts break."""
        problem = self.ranked.problem
        shared = [r for r, x in self.plan.items() if problem.is_assignment and 0 < x < 1]
        return [
            *feasibility.faults(self.ranked, self.plan),
            *(f"the assignment {problem.route_name(r)} is made only in part" for r in shared),
        ]

    @property
    def feasible(self) -> bool:
        """Whether the plan is feasible by rank."""
        return not self.faults

    @cached_property
    def fuzzy_faults(self) -> list[str]:
        """Each line whose amounts do not add up to its fuzzy supply or demand, heights aside."""
        problem = self.ranked.problem
        closed = [r for r in self.amounts if self.ranked.grid.at(r) is None]
        return [f"the route {problem.route_name(r)} is closed" for r in closed] + list(self._sums())

    def _sums(self) -> Iterator[str]:
        ranked, problem = self.ranked, self.ranked.problem
        if ranked.has_bare_degrees:
            yield from self.faults
            return
        for axis, side in enumerate(feasibility.margins(ranked)):
            limits = (problem.supply, problem.demand)[axis]
            for index, (label, limit) in enumerate(zip(side.labels, limits, strict=True)):
                parts = [x.with_height(1) for r, x in self.amounts.items() if r[axis] == index]
                total, bound = ranked.arithmetic.sum(parts), limit.with_height(1)
                if total != bound and (side.exact or not _at_most(total, bound)):
                    yield f"{label} {side.verb} {total}, but its {side.noun} is {bound}"

    @property
    def fuzzy_feasible(self) -> bool:
        """Whether the plan is feasible as fuzzy sums."""
        return not self.fuzzy_faults

    @property
    def negative(self) -> list[Route]:
        """The routes whose amount can be below 0."""
        return [route for route, x in self.amounts.items() if feasibility.goes_negative(x)]

    @property
    def ranked_cost(self) -> Exact | None:
        """None if a closed route is used."""
        if any(self.ranked.grid.at(route) is None for route in self.plan):
            return None
        return self.ranked.ranked_cost(self.plan)

    @cached_property
    def total(self) -> FuzzyValue | None:
        """The fuzzy cost; None if a closed route is used."""
        if any(self.ranked.grid.at(route) is None for route in self.amounts):
            return None
        return self.ranked.total(self.amounts)

    @property
    def optimal(self) -> bool:
        """Whether the plan is feasible by rank and attains the optimum."""
        return self.feasible and self.ranked_cost == self.ranked.optimum

    @cached_property
    def better(self) -> Solution | None:
        """An optimal solution, if there is one and this plan is none."""
        return None if self.optimal or self.ranked.optimum is None else solve(self.ranked)

    @property
    def alternative(self) -> dict[Route, Exact] | None:
        """Another optimal plan, if this one is optimal and there is another."""
        solved = self.ranked.solved()
        if not self.optimal or not isinstance(solved, Optimum):
            return None
        return solved.flows if solved.flows != self.plan else self.ranked.alternative

    @property
    def unique(self) -> bool:
        """Whether the plan is the only optimal one."""
        return self.optimal and self.alternative is None


def judge(ranked: RankedProblem, plan: object) -> Judgement:
    """Judge amounts given row by row, crisp or fuzzy, without a dummy line. None is no amount."""
    amounts = {route: as_fuzzy(x) for route, x in feasibility.read_plan(ranked, plan).items()}
    ranks = {route: ranked.rank_amount(amount) for route, amount in amounts.items()}
    return Judgement(ranked, amounts, {route: rank for route, rank in ranks.items() if rank})


def _at_most(total: FuzzyValue, limit: FuzzyValue) -> bool:
    """Whether neither end of a cut is above the limit's, at each level where a side bends."""
    pieces = total.lower_pieces + total.upper_pieces + limit.lower_pieces + limit.upper_pieces
    return all(
        compare(end, bound) <= 0
        for level in {0, *(piece.end for piece in pieces)}
        for end, bound in zip(total.cut(level), limit.cut(level), strict=True)
    )
