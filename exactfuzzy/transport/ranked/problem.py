"""A problem under a choice of conventions: its ranks, its balance, and its optimum."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property, partial
from typing import TYPE_CHECKING

from exactfuzzy import limits
from exactfuzzy.numbers import (
    Arithmetic,
    Fuzzy,
    FuzzyValue,
    as_fuzzy,
    check_size,
    from_corners,
)
from exactfuzzy.numbers.reals.radicals import RadicalSum
from exactfuzzy.progress import Progress
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.cells import Datum
from exactfuzzy.transport.optimum import network
from exactfuzzy.transport.optimum.costs import CostGrid
from exactfuzzy.transport.optimum.network import Optimum, Shortfall
from exactfuzzy.transport.optimum.storage import common_denominator, grid_of
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked import linearity
from exactfuzzy.transport.ranked.ranker import (
    Ranker,
    cost_name,
    least_height,
    rank_amounts,
    rank_each,
)
from exactfuzzy.transport.routes import Exact, Route, ratio

if TYPE_CHECKING:
    from exactfuzzy.transport.optimum.integers import Integers

# Each potential is a sum of up to m + n roots, so the work grows with the square of the cells.
RADICAL_CELLS = 2_500


class RankedProblem(Ranker):
    """Made by `TransportProblem.ranked`.

    `grid` holds what is minimised: the ranks of the costs, or of the profits with `sign` -1.
    `given` holds the costs as the problem keeps them: rows, or an array's planes of corners.
    """

    def __init__(
        self,
        problem: TransportProblem,
        costs: list[list[Datum | None]] | Integers,
        supply: list[Datum],
        demand: list[Datum],
        ranking: str | Ranking,
        heights: str,
        arithmetic: str | Arithmetic,
    ) -> None:
        super().__init__(problem.compounds, ranking, heights, arithmetic)
        self.problem = problem
        self.sign = -1 if problem.maximize else 1
        self.supply = rank_amounts(supply, self.rank_amount, "supply", problem.sources)
        self.demand = rank_amounts(demand, self.rank_amount, "demand", problem.destinations)
        self.surplus = sum(self.supply) - sum(self.demand)
        self.excess = max(self.surplus, -self.surplus)
        self.fuzzy_amounts = not self.has_bare_degrees and any(
            isinstance(amount, Fuzzy) and not (amount.is_crisp and amount.height == 1)
            for amount in (*supply, *demand)
        )
        self.given = costs
        self._distinct_costs: list[FuzzyValue] = []
        self.grid = self._rank_rows(costs) if isinstance(costs, list) else self._rank_array(costs)
        self._solved: Optimum | Shortfall | None = None
        # Only a check: the amounts of a plan share this denominator, which must be within limits.
        common_denominator({amount.denominator for amount in (*self.supply, *self.demand)})

    def _rank_rows(self, rows: list[list[Datum | None]]) -> CostGrid:
        # Hashing a fuzzy number takes longer than ranking it, so repeats are found by identity.
        keys = [[c if type(c) is int or c is None else (id(c),) for c in row] for row in rows]
        places = {key: (i, j) for i, row in enumerate(keys) for j, key in enumerate(row)}
        places.pop(None, None)
        costs = {(i, j): as_fuzzy(rows[i][j]) for i, j in places.values()}
        self._distinct_costs = list(costs.values())
        if self.heights == "common":
            self.height = least_height({cost.height for cost in costs.values()})
        found = rank_each(costs, self.rank_cost, partial(cost_name, self.problem))
        ranks: dict[object, Exact | None] = {None: None}
        ranks.update((key, self.sign * found[route]) for key, route in places.items())
        radicals = _has_radicals([*ranks.values(), *self.supply, *self.demand])
        if radicals:
            limits.enforce(
                "with irrational ranks, the number of cells",
                len(keys) * len(keys[0]),
                RADICAL_CELLS,
            )
        return grid_of([[ranks[key] for key in row] for row in keys], radicals=radicals)

    def _rank_array(self, planes: Integers) -> CostGrid:
        from exactfuzzy.transport.optimum.arrays import weighted_grid

        weights = linearity.weights(self.ranking, len(planes))
        if weights is None or _has_radicals([*self.supply, *self.demand]):
            return self._rank_rows([list(row) for row in self.problem.costs])
        # For `linear`, one number of the array's shape stands for them all.
        self._distinct_costs = [from_corners(range(len(planes)))]
        return weighted_grid(planes, [self.sign * weight for weight in weights])

    @cached_property
    def costs(self) -> list[list[Exact | None]]:
        """The ranks of the costs, row by row; None where a route is closed."""
        rows, denominator = self.grid.rows(), self.grid.denominator
        ranks = {c: c and ratio(self.sign * c, denominator) for c in set().union(*rows)}
        return [[ranks[c] for c in row] for row in rows]

    @cached_property
    def linear(self) -> bool:
        """Whether the rank of a sum or difference of costs is the sum or difference of ranks."""
        costs = self._distinct_costs
        return linearity.is_linear(costs, self.ranking, self.heights, self.arithmetic)

    @cached_property
    def balance(self) -> str:
        """How the totals agree: by "corners", by "rank" alone, or a "surplus" or a "shortage"."""
        if self.surplus:
            return "surplus" if self.surplus > 0 else "shortage"
        if not self.fuzzy_amounts:
            return "corners"
        held, wanted = map(self.arithmetic.sum, (self.problem.supply, self.problem.demand))
        return "corners" if held.with_height(1) == wanted.with_height(1) else "rank"

    def solved(self, progress: Progress | None = None) -> Optimum | Shortfall:
        """The optimum of `grid`, or the reason why there is no plan."""
        if self._solved is None:
            self._solved = network.optimize(self.grid, self.supply, self.demand, progress)
            if isinstance(self._solved, Optimum):
                check_size(self._solved.cost)
        return self._solved

    @property
    def optimum(self) -> Exact | None:
        """The best ranked cost, or None if there is no plan."""
        solved = self.solved()
        return self.sign * solved.cost if isinstance(solved, Optimum) else None

    @cached_property
    def alternative(self) -> dict[Route, Exact] | None:
        """A second optimal plan, if there is one."""
        solved = self.solved()
        if isinstance(solved, Shortfall):
            return None
        return network.alternative(self.grid, self.supply, self.demand, solved)

    def ranked_cost(self, plan: Mapping[Route, Exact]) -> Exact:
        """The sum of rank times amount, over open routes."""
        scaled = sum((self.grid.at(route) or 0) * amount for route, amount in plan.items())
        return ratio(self.sign * scaled, self.grid.denominator)

    def total(
        self, amounts: Mapping[Route, Datum], arithmetic: Arithmetic | None = None
    ) -> FuzzyValue:
        """The fuzzy cost of amounts on open routes."""
        if self.has_bare_degrees:
            plan = {route: self.rank_amount(amount) for route, amount in amounts.items()}
            return self.crisp(self.ranked_cost(plan))
        arithmetic = arithmetic or self.arithmetic
        return arithmetic.sum(
            arithmetic.multiply(self.problem.cost(route), amount)
            for route, amount in sorted(amounts.items())
        )

    def crisp(self, amount: Exact) -> FuzzyValue:
        """A plain amount as a fuzzy number, written as the problem's figures are."""
        return from_corners([amount], decimal=self.problem.decimal)


def _has_radicals(ranks: list[object]) -> bool:
    return RadicalSum in map(type, ranks)
