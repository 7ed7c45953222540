"""A basis of a network: a spanning tree, or one tree for each part of the network."""

from __future__ import annotations

from collections.abc import Iterable, Sequence


class Tree:
    """Some of the arcs of `network`, named by their index in it. An arc is (tail, head)."""

    __slots__ = ("arcs", "links", "network", "size")

    def __init__(self, network: Sequence[tuple[int, int]], arcs: Iterable[int], size: int) -> None:
        self.network, self.arcs, self.size = network, frozenset(arcs), size
        touching: list[list[tuple[int, int, int]]] = [[] for _ in range(size)]
        for arc in self.arcs:
            tail, head = network[arc]
            touching[tail].append((head, arc, 1))
            touching[head].append((tail, arc, -1))
        # Node, parent, arc, and 1 if the arc points away from the root; parents come first.
        self.links: list[tuple[int, int, int, int]] = []
        seen = [False] * size
        for root in range(size):
            stack = [] if seen[root] else [root]
            while stack:
                parent = stack.pop()
                seen[parent] = True
                for node, arc, sign in touching[parent]:
                    if not seen[node]:
                        self.links.append((node, parent, arc, sign))
                        stack.append(node)

    def exchanged(self, leaving: int, entering: int) -> Tree:
        return Tree(self.network, self.arcs - {leaving} | {entering}, self.size)

    def potentials(self, costs: Sequence[int]) -> list[int]:
        """A price at each node that rises by the arc's cost along each arc of the tree."""
        prices = [0] * self.size
        for node, parent, arc, sign in self.links:
            prices[node] = prices[parent] + sign * costs[arc]
        return prices

    def reduced(self, costs: Sequence[int]) -> list[int]:
        """The reduced cost of every arc of the network."""
        prices = self.potentials(costs)
        pairs = zip(costs, self.network, strict=True)
        return [cost + prices[tail] - prices[head] for cost, (tail, head) in pairs]

    def flows(self, outside: Iterable[tuple[int, int]]) -> dict[int, int]:
        """The flows on the tree that complete the (arc, flow) pairs outside it to a circulation."""
        wanted = [0] * self.size
        for arc, flow in outside:
            tail, head = self.network[arc]
            wanted[tail] += flow
            wanted[head] -= flow
        flows = {}
        for node, parent, arc, sign in reversed(self.links):
            flows[arc] = sign * wanted[node]
            wanted[parent] += wanted[node]
        return flows

    def head_side(self, cut: int) -> list[bool]:
        """For each node of the arc's tree, whether it stays with the head if the arc is cut."""
        below = [False] * self.size
        for node, parent, arc, _ in self.links:
            below[node] = arc == cut or below[parent]
        return below if below[self.network[cut][1]] else [not side for side in below]
