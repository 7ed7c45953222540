"""The crisp transportation problem, solved exactly: an optimum, or the reason why there is none."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from exactfuzzy.progress import Progress
from exactfuzzy.transport.graph import Forest, graph, reach
from exactfuzzy.transport.optimum.costs import CostGrid, Rows
from exactfuzzy.transport.optimum.storage import grid_of
from exactfuzzy.transport.routes import (
    Exact,
    Route,
    by_route,
    dummy_flows,
    ratio,
    with_dummy,
)


@dataclass(frozen=True)
class Optimum:
    """A cheapest plan, whose routes form no loop, and the potentials that prove it.

    On every open route u[i] + v[j] is at most the cost, and on the plan's routes it is the cost.
    If one side has more than is needed, its potentials are at most 0, and 0 where some is left.
    """

    flows: dict[Route, Exact]
    u: list[Exact]
    v: list[Exact]
    cost: Exact


@dataclass(frozen=True)
class Shortfall:
    """Why no plan exists.

    If `side` is "demand", these destinations need more than all the sources that reach them hold.
    If it is "supply", these sources must ship more than all the destinations they reach can take.
    """

    side: str
    sources: tuple[int, ...]
    destinations: tuple[int, ...]


def optimize(
    costs: Rows | CostGrid,
    supply: Sequence[Exact],
    demand: Sequence[Exact],
    progress: Progress | None = None,
) -> Optimum | Shortfall:
    """Minimise the cost. The side with the smaller total is met exactly; None closes a route.

    >>> optimize([[4, 6], [5, None]], [3, 2], [2, 3]).cost
    28
    >>> optimize([[4, 6], [5, None]], [2, 3], [2, 3])
    Shortfall(side='demand', sources=(0,), destinations=(1,))
    """
    grid = costs if isinstance(costs, CostGrid) else grid_of(costs)
    m, n = len(supply), len(demand)
    surplus = sum(supply) - sum(demand)
    grid, (supply, demand) = grid.with_dummy(surplus), with_dummy(supply, demand, surplus)
    flows, u, v = grid.solve(supply, demand, progress)
    if sum(flows.values()) < sum(supply):
        return _shortfall(grid, flows, supply, demand, "supply" if surplus < 0 else "demand")
    # The potentials are free up to a constant, which is fixed by the dummy line or the first row.
    shift = v[n] if surplus > 0 else -u[m] if surplus < 0 else -u[0]
    real = {(i, j): amount for (i, j), amount in sorted(flows.items()) if i < m and j < n}
    cost = sum((u[i] + v[j]) * amount for (i, j), amount in real.items())
    return Optimum(
        real,
        [ratio(p + shift, grid.denominator) for p in u[:m]],
        [ratio(p - shift, grid.denominator) for p in v[:n]],
        ratio(cost, grid.denominator),
    )


def _shortfall(
    grid: CostGrid,
    flows: dict[Route, Exact],
    supply: Sequence[Exact],
    demand: Sequence[Exact],
    side: str,
) -> Shortfall:
    """The lines left short by a greatest flow, and all that compete with them."""
    m, n = len(supply), len(demand)
    left = dummy_flows(flows, supply, demand)
    if side == "supply":
        found = sorted(reach(graph(m, grid.routes(), flows), [i for i, j in left if j == n]))
    else:
        found = sorted(reach(graph(m, flows, grid.routes()), [m + j for i, j in left if i == m]))
    return Shortfall(side, tuple(i for i in found if i < m), tuple(j - m for j in found if j >= m))


def alternative(
    grid: CostGrid, supply: Sequence[Exact], demand: Sequence[Exact], optimum: Optimum
) -> dict[Route, Exact] | None:
    """Another cheapest plan, or None if the optimum is the only one.

    The cheapest plans are those on routes of zero reduced cost. Among them, this finds the one
    that sends most along routes that the optimum leaves empty.
    """
    m, n = len(supply), len(demand)
    used = {*optimum.flows, *dummy_flows(optimum.flows, supply, demand)}
    surplus = sum(supply) - sum(demand)
    grid, (supply, demand) = grid.with_dummy(surplus), with_dummy(supply, demand, surplus)
    u = [(p * grid.denominator).numerator for p in optimum.u] + [0] * (len(supply) - m)
    v = [(p * grid.denominator).numerator for p in optimum.v] + [0] * (len(demand) - n)
    flows, _, _ = grid.tight(u, v, used).solve(supply, demand, None)
    if used.issuperset(flows):
        return None
    return {(i, j): amount for (i, j), amount in sorted(flows.items()) if i < m and j < n}


def spanning_basis(costs: Rows, optimum: Optimum) -> tuple[list[Route], list[Exact], list[Exact]]:
    """An optimal basis of a balanced table, with its potentials u and v.

    It has m + n - 1 routes, or fewer if closed routes cut the table into separate parts.
    """
    basis, u, v = list(optimum.flows), list(optimum.u), list(optimum.v)
    m, n = len(u), len(v)
    forest = Forest(m, n, basis)
    joining = [(c, i, j) for (i, j), c in by_route(costs).items()]
    while joining := [(c, i, j) for c, i, j in joining if not forest.connects((i, j))]:
        # Raise one tree's u and lower its v, until a route out of it has no reduced cost left.
        slack, i, j = min((c - u[i] - v[j], i, j) for c, i, j in joining)
        tree = forest.tree(i)
        u = [p + slack if forest.tree(k) == tree else p for k, p in enumerate(u)]
        v = [p - slack if forest.tree(m + k) == tree else p for k, p in enumerate(v)]
        forest.join((i, j))
        basis.append((i, j))
    return basis, u, v
