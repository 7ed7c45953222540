"""Small balanced tables of whole numbers: drawn at random, and made smaller."""

from __future__ import annotations

import random
from collections.abc import Iterator
from itertools import pairwise, product
from math import ceil
from typing import NamedTuple, TypeAlias, TypeVar

from exactfuzzy import notation
from exactfuzzy.numbers import from_corners
from exactfuzzy.transport import TransportProblem

T = TypeVar("T")

# Costs and supplies are drawn from 1 up to this: small enough to check by hand, with few ties.
LARGEST = 20

# The shapes that can be drawn, by their number of corners.
SHAPES = {"crisp": 1, "interval": 2} | {name: n for name, n in notation.SHAPES.items() if n}

# The corners of a cost; a crisp one has one.
Cost: TypeAlias = tuple[int, ...]


class BalancedTable(NamedTuple):
    """Every figure is at least 1, and supply and demand have the same total."""

    costs: tuple[tuple[Cost, ...], ...]
    supply: tuple[int, ...]
    demand: tuple[int, ...]

    def problem(self) -> TransportProblem:
        """The table as the solvers take it."""
        costs = [[c[0] if len(c) == 1 else from_corners(c) for c in row] for row in self.costs]
        return TransportProblem(costs, self.supply, self.demand)

    def transposed(self) -> BalancedTable:
        """Sources for destinations, and destinations for sources."""
        return BalancedTable(tuple(zip(*self.costs, strict=True)), self.demand, self.supply)

    @property
    def weight(self) -> tuple[int, int]:
        """How much there is to check by hand: the cells, and then the sum of all the figures."""
        figures = sum(corner for row in self.costs for cost in row for corner in cost)
        return len(self.supply) * len(self.demand), figures + 2 * sum(self.supply)


def draw(
    generator: random.Random, size: tuple[int, int], corners: int, assignment: bool
) -> BalancedTable:
    """A random table. The demands are a random split of the total supply."""
    m, n = size
    costs = tuple(
        tuple(
            tuple(sorted(generator.randint(1, LARGEST) for _ in range(corners))) for _ in range(n)
        )
        for _ in range(m)
    )
    if assignment:
        return BalancedTable(costs, (1,) * m, (1,) * n)
    least = ceil(n / m)  # So that every demand can be at least 1.
    supply = tuple(generator.randint(least, max(least, LARGEST)) for _ in range(m))
    marks = [0, *sorted(generator.sample(range(1, sum(supply)), n - 1)), sum(supply)]
    return BalancedTable(costs, supply, tuple(b - a for a, b in pairwise(marks)))


def smaller(table: BalancedTable) -> Iterator[BalancedTable]:
    """Balanced tables of less weight, the boldest steps first."""
    for step in (_without_a_source, _with_less_shipped, _with_cheaper_costs):
        turned = (other.transposed() for other in step(table.transposed()))
        for other in (*step(table), *turned):
            balanced = other.supply and sum(other.supply) == sum(other.demand)
            if balanced and min(other.supply + other.demand) > 0 and other.weight < table.weight:
                yield other


def _without_a_source(table: BalancedTable) -> Iterator[BalancedTable]:
    """Its supply goes to another source, or out of one demand, or away with a whole destination."""
    costs, supply, demand = table
    for i, amount in enumerate(supply):
        rows, rest = _without(costs, i), _without(supply, i)
        for j in range(len(demand)):
            yield BalancedTable(tuple(_without(row, j) for row in rows), rest, _without(demand, j))
            yield BalancedTable(rows, rest, _changed(demand, j, demand[j] - amount))
        for k in range(len(rest)):
            yield BalancedTable(rows, _changed(rest, k, rest[k] + amount), demand)


def _with_less_shipped(table: BalancedTable) -> Iterator[BalancedTable]:
    costs, supply, demand = table
    for (i, held), (j, wanted) in product(enumerate(supply), enumerate(demand)):
        for less in _steps(min(held, wanted)):
            yield BalancedTable(
                costs, _changed(supply, i, held - less), _changed(demand, j, wanted - less)
            )


def _with_cheaper_costs(table: BalancedTable) -> Iterator[BalancedTable]:
    """Every cost halved; a whole row made cheaper, which keeps the optimal plans; or one corner."""
    costs = table.costs
    halved = tuple(tuple(tuple((c + 1) // 2 for c in cost) for cost in row) for row in costs)
    yield table._replace(costs=halved)
    for i, row in enumerate(costs):
        rows = [
            tuple(tuple(corner - less for corner in cost) for cost in row)
            for less in _steps(min(cost[0] for cost in row))
        ]
        rows += [
            _changed(row, j, tuple(sorted(_changed(cost, k, corner - less))))
            for j, cost in enumerate(row)
            for k, corner in enumerate(cost)
            for less in _steps(corner)
        ]
        yield from (table._replace(costs=_changed(costs, i, cheaper)) for cheaper in rows)


def _steps(figure: int) -> list[int]:
    """What to take off a figure so that it stays at least 1, the most first."""
    return sorted({less for less in (figure - 1, figure // 2, 2, 1) if 0 < less < figure})[::-1]


def _without(items: tuple[T, ...], index: int) -> tuple[T, ...]:
    return items[:index] + items[index + 1 :]


def _changed(items: tuple[T, ...], index: int, item: T) -> tuple[T, ...]:
    return (*items[:index], item, *items[index + 1 :])
