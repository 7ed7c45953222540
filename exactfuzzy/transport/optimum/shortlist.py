"""Large tables: solve on a shortlist of cheap routes, and price all the others in exact integers.

POT, if it is installed, proposes a plan and potentials. They stand only if the exact pricing
accepts them; otherwise our own simplex method goes on from the proposal.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from exactfuzzy.progress import Progress
from exactfuzzy.transport.graph import leaves_first
from exactfuzzy.transport.optimum import proposal
from exactfuzzy.transport.optimum.costs import CostGrid, MinCostFlow
from exactfuzzy.transport.optimum.integers import Integers, Mask, Places, integer_type
from exactfuzzy.transport.optimum.simplex import Arc, Simplex
from exactfuzzy.transport.routes import Exact, Route

Element = TypeVar("Element", bound=np.generic)

# Below this, loading POT takes far longer than solving without it.
PROPOSAL_CELLS = 40_000
# A line's shortlist ends at the third cheapest of every fifth route: some fifteen routes.
_SAMPLE_STEP, _SAMPLE_PLACE = 5, 2
# Ties could put every route on the shortlist. This caps it; it bears on speed alone.
_MOST_PER_LINE = 24
# A shortlist that still misses routes after this many rounds gives way to the whole table.
_SHORTLIST_ROUNDS = 4
# So does one that misses one route in this many: the optimum keeps far from the cheap routes.
_ONE_MISSED_IN = 6


@dataclass
class ArrayGrid(CostGrid):
    """A large table. Where `closed` is true, the entry of `costs` means nothing."""

    costs: Integers
    denominator: int = 1
    closed: Mask | None = None

    @classmethod
    def from_rows(cls, rows: list[list[int | None]], denominator: int) -> ArrayGrid:
        """The grid of these numerators."""
        costs = np.array(rows, dtype=object)
        closed = np.array([[c is None for c in row] for row in rows])
        costs[closed] = 0
        narrow = costs.astype(integer_type(abs(costs).max()))
        return cls(narrow, denominator, closed if closed.any() else None)

    @cached_property
    def bound(self) -> int:
        """The size of the largest cost."""
        return max(-int(self.costs.min()), int(self.costs.max()))

    def rows(self) -> list[list[int | None]]:
        costs = (
            self.costs if self.closed is None else np.where(self.closed, np.array(None), self.costs)
        )
        rows: list[list[int | None]] = costs.tolist()
        return rows

    def at(self, route: Route) -> int | None:
        return None if self.closed is not None and self.closed[route] else int(self.costs[route])

    def _padded(self, rows: int, columns: int) -> CostGrid:
        def pad(table: NDArray[Element]) -> NDArray[Element]:
            larger = np.zeros((len(table) + rows, table.shape[1] + columns), table.dtype)
            larger[: len(table), : table.shape[1]] = table
            return larger

        closed = None if self.closed is None else pad(self.closed)
        return ArrayGrid(pad(self.costs), self.denominator, closed)

    def tight(self, u: list[int], v: list[int], used: Collection[Route]) -> CostGrid:
        prices = np.full(self.costs.shape, -1, np.int32)
        for route in used:
            prices[route] = 0
        return ArrayGrid(prices, 1, self._reduced(u, v) != 0)

    def _part(self, rows: list[int], columns: list[int]) -> CostGrid:
        kept = np.ix_(rows, columns)
        closed = None if self.closed is None else self.closed[kept]
        return ArrayGrid(self.costs[kept], self.denominator, closed)

    def _reduced(self, u: Sequence[int], v: Sequence[int]) -> Integers:
        """Every reduced cost, exactly. A closed route gets more than any open one."""
        size = self.bound + max(map(abs, u)) + max(map(abs, v)) + 1
        kind = integer_type(size)
        reduced: Integers = self.costs.astype(kind, copy=False) - np.array(u, kind)[:, None]
        reduced -= np.array(v, kind)
        if self.closed is not None:
            np.putmask(reduced, self.closed, size)
        return reduced

    def _arcs(self, places: Places) -> list[Arc]:
        """The open routes at these places of the flattened table."""
        if self.closed is not None:
            places = places[~self.closed.ravel()[places]]
        i, j = np.divmod(places, self.costs.shape[1])
        return list(zip(self.costs[i, j].tolist(), i.tolist(), j.tolist(), strict=True))

    def _solve(
        self, supply: Sequence[Exact], demand: Sequence[Exact], progress: Progress | None
    ) -> MinCostFlow:
        if self.costs.size >= PROPOSAL_CELLS and proposal.available():
            support, u, v, reduced = self._propose(supply, demand)
            order = leaves_first(len(supply), support)
            start = self._arcs(np.array([i * len(demand) + j for i, j in order], np.int64))
            simplex = Simplex(supply, demand, self.bound, start)
            tight = all(cost == u[i] + v[j] for cost, i, j in start)
            if tight and not simplex.unserved() and reduced.min() >= 0:
                return simplex.flows(), u, v
            arcs = start + self._arcs(_cheapest(reduced))
        else:
            reduced = self._reduced(*self._line_minima())
            places = _cheapest(reduced)
            arcs = self._arcs(places[np.argsort(reduced.ravel()[places], kind="stable")])
            simplex = Simplex(supply, demand, self.bound, arcs)
        for done in count(1):
            simplex.improve(arcs)
            reduced = self._reduced(*simplex.potentials())
            if reduced.min() >= 0:
                break
            arcs = self._arcs(_cheapest(reduced, below=0))
            if progress:
                progress(done, None)
        return simplex.flows(), *simplex.potentials()

    def _line_minima(self) -> tuple[list[int], list[int]]:
        """First potentials: each row's least cost, then each column's least of what is left."""
        costs = self.costs.astype(integer_type(2 * self.bound), copy=False)
        if self.closed is not None:
            costs = np.where(self.closed, self.bound, costs)
        u = costs.min(axis=1)
        return u.tolist(), (costs - u[:, None]).min(axis=0).tolist()

    def _propose(
        self, supply: Sequence[Exact], demand: Sequence[Exact]
    ) -> tuple[list[Route], list[int], list[int], Integers]:
        """POT's routes and potentials, with the exact reduced costs under those potentials."""
        base_u, base_v = self._line_minima()
        # Reduced costs have the same optimal plans, and are small enough for floats more often.
        reduced = self._reduced(base_u, base_v)
        solver = proposal.FloatSolver(reduced, self.closed, supply, demand)
        places = solver.northwest_corner()
        whole_table = False
        for attempt in count(1):
            places = _union(places, _cheapest(reduced))
            support, u, v = solver.solve(None if whole_table else places)
            u = [p + base for p, base in zip(u, base_u, strict=True)]
            v = [p + base for p, base in zip(v, base_v, strict=True)]
            reduced = self._reduced(u, v)
            missed = int(np.count_nonzero(reduced < -solver.tolerance))
            if whole_table or not missed:
                break
            whole_table = attempt == _SHORTLIST_ROUNDS or missed > reduced.size // _ONE_MISSED_IN
        return support, u, v, reduced


def _union(one: Places, other: Places) -> Places:
    places = np.sort(np.concatenate([one, other]))
    distinct: Places = places[np.diff(places, prepend=-1) > 0]
    return distinct


def _cheapest(reduced: Integers, below: int | None = None) -> Places:
    """The flat places of a few of the least entries of each row and of each column."""
    chosen = reduced <= _cut_offs(reduced)[:, None]
    chosen |= reduced <= _cut_offs(reduced.T)
    if below is not None:
        chosen &= reduced < below
    places = np.flatnonzero(chosen)
    most = _MOST_PER_LINE * sum(reduced.shape)
    if len(places) > most:
        # Ties have swollen the list. Thinning it at random favours no part of the table.
        places = places[np.random.default_rng(0).choice(len(places), most, replace=False)]
    return places


def _cut_offs(reduced: Integers) -> Integers:
    sample = np.array(reduced[:, ::_SAMPLE_STEP], order="C")
    place = min(_SAMPLE_PLACE, sample.shape[1] - 1)
    sample.partition(place, axis=1)
    return sample[:, place].copy()
