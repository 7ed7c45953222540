"""The network simplex method, exact, on as many routes as it has been given so far.

The basis is a tree under an artificial root. A line that is not yet served hangs from the root by
an artificial arc, priced above any path of real routes, so the method first ships all that can be
shipped. Closed routes are simply absent. Arcs without flow always point towards the root; such a
tree is strongly feasible, and that rules out cycling.
"""

from collections.abc import Iterable, Sequence
from math import isqrt
from typing import TypeAlias

from exactfuzzy.transport.graph import route_between
from exactfuzzy.transport.routes import Exact, Route

# Cost, source and destination.
Arc: TypeAlias = tuple[int, int, int]


class Simplex:
    """A basis for positive supplies and demands, and costs no larger in size than `bound`.

    It starts by sending all that it can along each arc of `start` in turn.
    """

    def __init__(
        self, supply: Sequence[Exact], demand: Sequence[Exact], bound: int, start: Iterable[Arc]
    ) -> None:
        self.m = m = len(supply)
        self.root = root = m + len(demand)
        # Each node holds the arc to its parent, which points up from a source and down to a
        # destination.
        self.parent = [root] * root
        self.flow = [*supply, *demand]
        self.children: list[set[int]] = [set() for _ in range(root + 1)]
        self.depth = [0] * (root + 1)
        self.potential = [0] * (root + 1)
        self.arcs: list[Arc] = []
        self._build_tree(start, artificial_cost=root * bound + 1)

    def _build_tree(self, start: Iterable[Arc], artificial_cost: int) -> None:
        m, root, parent, flow = self.m, self.root, self.parent, self.flow
        costs = [0] * m + [artificial_cost] * (root - m)
        for cost, source, j in start:
            target = m + j
            if parent[source] == parent[target] == root and flow[source]:
                used_up = source if flow[source] < flow[target] else target
                other = source + target - used_up
                parent[used_up], costs[used_up] = other, cost
                flow[other] -= flow[used_up]
        for node, above in enumerate(parent):
            self.children[above].add(node)
        queue = list(self.children[root])
        for node in queue:
            step = costs[node] if node < m else -costs[node]
            self.potential[node] = self.potential[parent[node]] + step
            self.depth[node] = self.depth[parent[node]] + 1
            queue += self.children[node]

    def improve(self, arcs: Iterable[Arc]) -> None:
        """Take in more routes, and pivot until none of those known has a negative reduced cost."""
        self.arcs += [(cost, i, self.m + j) for cost, i, j in arcs]
        # Arcs are priced a block at a time. Blocks of twice the square root of their number trade
        # the work of pricing against the quality of the pivot.
        count = isqrt(len(self.arcs)) // 2 + 1
        blocks = [self.arcs[first::count] for first in range(min(count, len(self.arcs)))]
        potential = self.potential
        turn = idle = 0
        while idle < len(blocks):
            turn, idle = (turn + 1) % len(blocks), idle + 1
            reduced = [cost - potential[s] + potential[t] for cost, s, t in blocks[turn]]
            if (least := min(reduced)) < 0:
                _, source, target = blocks[turn][reduced.index(least)]
                self._pivot(source, target, least)
                idle = 0

    def _pivot(self, source: int, target: int, reduced_cost: int) -> None:
        m, flow = self.m, self.flow
        above_source, above_target = self._find_cycle(source, target)
        losing = [node for node in reversed(above_target) if node >= m]
        losing += [node for node in above_source if node < m]
        # Of the arcs that block, the last one round the cycle from its apex keeps the tree strong.
        leaving = min(losing, key=flow.__getitem__)
        if amount := flow[leaving]:
            for node in above_source:
                flow[node] += -amount if node < m else amount
            for node in above_target:
                flow[node] += amount if node < m else -amount
        if leaving < m:
            self._rehang(source, target, leaving, amount)
            self._update_potentials(source, reduced_cost)
        else:
            self._rehang(target, source, leaving, amount)
            self._update_potentials(target, -reduced_cost)

    def _find_cycle(self, one: int, other: int) -> tuple[list[int], list[int]]:
        """The paths up from two nodes, short of the node where they meet."""
        parent, depth = self.parent, self.depth
        first, second = [], []
        while one != other:
            if depth[one] > depth[other]:
                first.append(one)
                one = parent[one]
            else:
                second.append(other)
                other = parent[other]
        return first, second

    def _rehang(self, node: int, above: int, leaving: int, amount: Exact) -> None:
        """Hang `node` under `above`, turning over the path from it to the leaving arc."""
        parent, flow, children = self.parent, self.flow, self.children
        while above != leaving:
            former = parent[node]
            children[former].remove(node)
            children[above].add(node)
            parent[node] = above
            flow[node], amount = amount, flow[node]
            node, above = former, node

    def _update_potentials(self, top: int, shift: int) -> None:
        parent, depth, potential, children = self.parent, self.depth, self.potential, self.children
        queue = [top]
        for node in queue:
            potential[node] += shift
            depth[node] = depth[parent[node]] + 1
            queue += children[node]

    def flows(self) -> dict[Route, Exact]:
        """The positive amounts on real routes."""
        return {
            route_between(self.m, node, above): amount
            for node, (above, amount) in enumerate(zip(self.parent, self.flow, strict=True))
            if amount and above != self.root
        }

    def unserved(self) -> list[int]:
        """The nodes with supply that could not be shipped, or demand that could not be met."""
        return [node for node in self.children[self.root] if self.flow[node]]

    def potentials(self) -> tuple[list[int], list[int]]:
        """The u and v whose sum is the cost on every route of the basis."""
        return self.potential[: self.m], [-p for p in self.potential[self.m : self.root]]
