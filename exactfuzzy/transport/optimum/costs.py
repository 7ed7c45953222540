"""Crisp costs as integers over one denominator: in lists when few, in an array when many."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from exactfuzzy.progress import Progress
from exactfuzzy.transport.optimum.simplex import Simplex
from exactfuzzy.transport.routes import Exact, Route, by_route

Rows: TypeAlias = Sequence[Sequence[Exact | None]]
# A greatest flow of least cost, and its potentials u and v.
MinCostFlow: TypeAlias = tuple[dict[Route, Exact], list[int], list[int]]


class CostGrid(ABC):
    """A table of costs. Its methods work with the numerators."""

    denominator: int

    @abstractmethod
    def rows(self) -> list[list[int | None]]:
        """The numerators, with None for a closed route."""

    @abstractmethod
    def at(self, route: Route) -> int | None:
        """One numerator, or None for a closed route."""

    @abstractmethod
    def _padded(self, rows: int, columns: int) -> CostGrid:
        """With dummy lines that cost nothing."""

    @abstractmethod
    def tight(self, u: list[int], v: list[int], used: Collection[Route]) -> CostGrid:
        """Only the routes that cost u[i] + v[j], priced at 0 if they are used and else at -1."""

    @abstractmethod
    def _part(self, rows: list[int], columns: list[int]) -> CostGrid:
        """Only these lines."""

    @abstractmethod
    def _solve(
        self, supply: Sequence[Exact], demand: Sequence[Exact], progress: Progress | None
    ) -> MinCostFlow:
        """Solve for positive amounts."""

    def with_dummy(self, surplus: Exact) -> CostGrid:
        """With the dummy line, if any, that this surplus of supply over demand calls for."""
        return self._padded(int(surplus < 0), int(surplus > 0)) if surplus else self

    def routes(self) -> list[Route]:
        """The open routes."""
        return list(by_route(self.rows()))

    def solve(
        self, supply: Sequence[Exact], demand: Sequence[Exact], progress: Progress | None
    ) -> MinCostFlow:
        """Ship as much as can be shipped of balanced amounts, at the least cost."""
        if all(supply) and all(demand):
            return self._solve(supply, demand, progress)
        rows = [i for i, amount in enumerate(supply) if amount]
        columns = [j for j, amount in enumerate(demand) if amount]
        if not rows:
            return {}, *self._all_potentials({}, {})
        amounts = [supply[i] for i in rows], [demand[j] for j in columns]
        flows, u, v = self._part(rows, columns)._solve(*amounts, progress)
        known = dict(zip(rows, u, strict=True)), dict(zip(columns, v, strict=True))
        placed = {(rows[i], columns[j]): amount for (i, j), amount in flows.items()}
        return placed, *self._all_potentials(*known)

    def _all_potentials(self, u: dict[int, int], v: dict[int, int]) -> tuple[list[int], list[int]]:
        """Give each line with nothing to ship the greatest potential that its routes allow."""
        costs = self.rows()
        m, n = len(costs), len(costs[0])
        for i in set(range(m)).difference(u):
            u[i] = min((c - v[j] for j in v if (c := costs[i][j]) is not None), default=0)
        for j in set(range(n)).difference(v):
            v[j] = min((c - u[i] for i in u if (c := costs[i][j]) is not None), default=0)
        return [u[i] for i in range(m)], [v[j] for j in range(n)]


@dataclass
class ListGrid(CostGrid):
    """A small table, on which the simplex method sees every route at once."""

    costs: list[list[int | None]]
    denominator: int = 1

    def rows(self) -> list[list[int | None]]:
        return self.costs

    def at(self, route: Route) -> int | None:
        return self.costs[route[0]][route[1]]

    def _padded(self, rows: int, columns: int) -> CostGrid:
        wider = [row + [0] * columns for row in self.costs]
        wider += [[0] * len(wider[0]) for _ in range(rows)]
        return ListGrid(wider, self.denominator)

    def tight(self, u: list[int], v: list[int], used: Collection[Route]) -> CostGrid:
        return ListGrid(
            [
                [-((i, j) not in used) if c == u[i] + v[j] else None for j, c in enumerate(row)]
                for i, row in enumerate(self.costs)
            ]
        )

    def _part(self, rows: list[int], columns: list[int]) -> CostGrid:
        return ListGrid([[self.costs[i][j] for j in columns] for i in rows], self.denominator)

    def _solve(
        self, supply: Sequence[Exact], demand: Sequence[Exact], progress: Progress | None
    ) -> MinCostFlow:
        rows = enumerate(self.costs)
        arcs = sorted((c, i, j) for i, row in rows for j, c in enumerate(row) if c is not None)
        simplex = Simplex(supply, demand, max(-arcs[0][0], arcs[-1][0]) if arcs else 0, arcs)
        simplex.improve(arcs)
        return simplex.flows(), *simplex.potentials()
