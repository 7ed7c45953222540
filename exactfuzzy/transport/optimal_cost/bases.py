"""Every basis of a transportation table that has no negative reduced cost, at any level.

These are the vertices of the dual problem. They depend on the costs alone, and every scenario has
an optimal plan on the routes of one of them. An m by n table has at most C(m + n - 2, m - 1) at
one level, far fewer than its supplies and demands have vertices.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.transport.optimum.network import Optimum, optimize, spanning_basis
from exactfuzzy.transport.optimum.parametric import Linear, at
from exactfuzzy.transport.optimum.trees import Tree
from exactfuzzy.transport.routes import Route, as_rows, line_sums


@dataclass(frozen=True, slots=True)
class DualBasis:
    """Routes on which every plan is optimal for its own amounts, from `start` to `end`.

    A route's cost is its destination's price less its source's. Sources come first in `prices`.
    """

    start: Fraction
    end: Fraction
    routes: tuple[Route, ...]
    prices: tuple[Linear, ...]


def dual_bases(
    costs: Mapping[Route, Linear],
    size: tuple[int, int],
    start: Fraction,
    end: Fraction,
    found: Callable[[], None],
) -> Iterator[DualBasis]:
    """The bases that hold over some interval of levels. `found` is called for each one met.

    Those at `start` are found by walking from vertex to vertex. Later ones are born where the
    reduced cost of a route falls to 0: it enters, and any route that it relieves leaves.
    """
    m, n = size
    routes = list(costs)
    network = [(i, m + j) for i, j in routes]
    constants, slopes = ([cost[k] for cost in costs.values()] for k in (0, 1))
    perturbed = _perturbed([at(cost, start) for cost in costs.values()], slopes)
    first = _first_basis(dict(zip(routes, perturbed, strict=True)), size)
    opening = frozenset(a for a, route in enumerate(routes) if route in first)
    seen = {opening}
    waiting: list[tuple[frozenset[int], Fraction | None]] = [(opening, None)]
    while waiting:
        arcs, born = waiting.pop()
        tree = Tree(network, arcs, m + n)
        reduced, rates = tree.reduced(perturbed), tree.reduced(slopes)
        prices = tuple(zip(tree.potentials(constants), tree.potentials(slopes), strict=True))
        following: list[tuple[frozenset[int], Fraction | None]] = []
        if born is None:
            following += [(other, None) for other in _neighbours(tree, reduced)]
        dies = end
        if (entering := _first_to_vanish(reduced, rates)) is not None:
            tail, head = network[entering]
            margin = constants[entering] + prices[tail][0] - prices[head][0]
            dies = min(end, Fraction(margin, -rates[entering]))
            if dies < end:
                relieved = [a for a, flow in tree.flows([(entering, 1)]).items() if flow < 0]
                following += [(arcs - {a} | {entering}, dies) for a in relieved]
        for other in following:
            if other[0] not in seen:
                found()
                seen.add(other[0])
                waiting.append(other)
        since = start if born is None else born
        if since < dies:
            yield DualBasis(since, dies, tuple(routes[a] for a in sorted(arcs)), prices)


def _perturbed(costs: list[int], slopes: list[int]) -> list[int]:
    """The costs, scaled up and each raised by its own power of a large number.

    That breaks every tie, between reduced costs and between the levels at which they vanish, and
    reverses no strict order.
    """
    bits = (4 * sum(map(abs, slopes)) + 4).bit_length()
    return [(cost << bits * (len(costs) + 1)) + (1 << bits * a) for a, cost in enumerate(costs)]


def _first_basis(costs: Mapping[Route, int], size: tuple[int, int]) -> set[Route]:
    """An optimal basis for amounts that are sure to be feasible: 1 on every open route."""
    rows = as_rows(costs, size, None)
    supply, demand = line_sums(dict.fromkeys(costs, 1), *size)
    optimum = optimize(rows, supply, demand)
    assert isinstance(optimum, Optimum)
    return set(spanning_basis(rows, optimum)[0])


def _neighbours(tree: Tree, reduced: list[int]) -> Iterator[frozenset[int]]:
    """For each route that can leave, the basis with the cheapest route back across its cut."""
    order = sorted((a for a, cost in enumerate(reduced) if cost), key=reduced.__getitem__)
    for leaving in tree.arcs:
        beyond = tree.head_side(leaving)
        for entering in order:
            tail, head = tree.network[entering]
            if beyond[tail] and not beyond[head]:
                yield tree.arcs - {leaving} | {entering}
                break


def _first_to_vanish(reduced: list[int], rates: list[int]) -> int | None:
    """The route whose reduced cost falls to 0 at the lowest level, if any falls."""
    first = None
    for a, rate in enumerate(rates):
        if rate < 0 and (first is None or reduced[a] * rates[first] > reduced[first] * rate):
            first = a
    return first
