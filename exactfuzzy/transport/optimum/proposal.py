"""POT's floating-point network simplex, used only to suggest where the optimum lies."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from functools import cache
from importlib import import_module

import numpy as np
from numpy.typing import NDArray

from exactfuzzy.transport.optimum.integers import Integers, Mask, Places
from exactfuzzy.transport.routes import Exact, Route

# POT adds costs along paths, and goes wrong well before a float runs out of its 53 bits.
_COST_BITS = 32
# Whole amounts go to POT unscaled, so that it adds them exactly, while their total is this far
# within the bits of a float.
_EXACT_TOTAL = 2**26
# POT's own limit of 100,000 pivots would cut a large table short.
_MOST_PIVOTS = 10**8


@cache
def available() -> bool:
    """Whether the extra `fast` is installed."""
    try:
        import_module("ot")
    except ImportError:
        return False
    return True


class FloatSolver:
    """A balanced table of non-negative costs, scaled into the range where floats are safe."""

    def __init__(
        self,
        costs: Integers,
        closed: Mask | None,
        supply: Sequence[Exact],
        demand: Sequence[Exact],
    ) -> None:
        self._costs, self._closed = costs, closed
        largest = int(costs.max())
        self._dropped_bits = max(0, largest.bit_length() - _COST_BITS)
        self._closed_cost = float((largest >> self._dropped_bits) + 1) * sum(costs.shape)
        # How far below 0 a reduced cost may fall through the dropped bits alone.
        self.tolerance = 2 * (2**self._dropped_bits - 1)
        total = sum(supply)
        self._supply = np.array([float(amount / total) for amount in supply])
        self._demand = np.array([float(amount / total) for amount in demand])
        if total < _EXACT_TOTAL and all(type(amount) is int for amount in (*supply, *demand)):
            self._supply, self._demand = np.array(supply, float), np.array(demand, float)

    def northwest_corner(self) -> Places:
        """The flat places of a staircase of routes on which some plan exists."""
        ends = np.concatenate([self._supply[:-1].cumsum(), self._demand[:-1].cumsum()])
        downwards = np.argsort(ends, kind="stable") < len(self._supply) - 1
        return np.concatenate([[0], np.where(downwards, len(self._demand), 1).cumsum()])

    def solve(self, places: Places | None) -> tuple[list[Route], list[int], list[int]]:
        """The routes used and the potentials, given these flat places or else every route."""
        from ot import emd
        from scipy.sparse import coo_matrix

        shape = self._costs.shape
        if places is None:
            costs = self._floats(slice(None)).reshape(shape)
        else:
            costs = coo_matrix((self._floats(places), np.divmod(places, shape[1])), shape=shape)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # A failure shows when the proposal is priced.
            plan, log = emd(
                self._supply,
                self._demand,
                costs,
                numItermax=_MOST_PIVOTS,
                log=True,
                center_dual=False,
                check_marginals=False,
            )
        rows, columns = plan.nonzero()
        routes = list(zip(rows.tolist(), columns.tolist(), strict=True))
        offset = log["u"][0]
        return routes, self._integers(log["u"] - offset), self._integers(log["v"] + offset)

    def _floats(self, places: Places | slice) -> NDArray[np.float64]:
        costs: NDArray[np.float64] = (self._costs.ravel()[places] >> self._dropped_bits).astype(
            float
        )
        if self._closed is not None:
            costs[self._closed.ravel()[places]] = self._closed_cost
        return costs

    def _integers(self, potentials: NDArray[np.float64]) -> list[int]:
        return [round(p) << self._dropped_bits for p in np.nan_to_num(potentials).tolist()]
