"""Routes as a graph. With m sources, source i is node i and destination j is node m + j."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from exactfuzzy.transport.routes import Route

Graph: TypeAlias = Mapping[int, list[int]]


class Forest:
    """Which nodes a growing set of routes connects."""

    def __init__(self, m: int, n: int, routes: Iterable[Route] = ()) -> None:
        self._m = m
        self._leader = list(range(m + n))
        for route in routes:
            self.join(route)

    def tree(self, node: int) -> int:
        """The node that stands for the tree of `node`."""
        leader = self._leader
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        return node

    def connects(self, route: Route) -> bool:
        """Whether the route would close a loop."""
        return self.tree(route[0]) == self.tree(self._m + route[1])

    def join(self, route: Route) -> bool:
        """Add a route; False if it closes a loop."""
        one, other = self.tree(route[0]), self.tree(self._m + route[1])
        self._leader[one] = other
        return one != other


def graph(m: int, forward: Iterable[Route], backward: Iterable[Route]) -> Graph:
    """Arcs from source to destination along `forward`, and the other way along `backward`."""
    arcs = defaultdict(list)
    for i, j in forward:
        arcs[i].append(m + j)
    for i, j in backward:
        arcs[m + j].append(i)
    return arcs


def reach(arcs: Graph, starts: Iterable[int]) -> dict[int, int]:
    """Each node that can be reached, in order of distance, with the node before it."""
    before = {node: node for node in starts}
    queue = list(before)
    for node in queue:
        for neighbour in arcs[node]:
            if neighbour not in before:
                before[neighbour] = node
                queue.append(neighbour)
    return before


def route_between(m: int, one: int, other: int) -> Route:
    """The route that joins two nodes."""
    return (one, other - m) if one < m else (other, one - m)


def branches(m: int, arcs: Graph, root: int) -> Iterator[tuple[int, int, Route]]:
    """Each other node of the root's tree, nearest first, with its parent and the route to that."""
    for node, parent in reach(arcs, [root]).items():
        if node != root:
            yield node, parent, route_between(m, node, parent)


def find_loop(m: int, basis: Iterable[Route], entering: Route) -> list[Route]:
    """The loop that `entering` closes, starting with it. Its routes gain and lose by turns."""
    routes = list(basis)
    source, node = entering[0], m + entering[1]
    before = reach(graph(m, routes, routes), [source])
    loop = [entering]
    while node != source:
        loop.append(route_between(m, node, before[node]))
        node = before[node]
    return loop


def leaves_first(m: int, routes: list[Route]) -> list[Route]:
    """The routes of a forest, each placed where it is the last one left at one of its ends."""
    arcs = graph(m, routes, routes)
    order: dict[int, Route] = {}
    for root in list(arcs):
        if root not in order:
            order |= {node: route for node, _, route in branches(m, arcs, root)}
    return list(order.values())[::-1]
