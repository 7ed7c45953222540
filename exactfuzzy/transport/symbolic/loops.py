"""What it costs to shift a unit round each loop that a plan allows.

A plan is optimal just if none of these costs is negative. Where the plan is a full basis they are
its reduced costs. A degenerate plan falls into parts, and a loop may pass through several of them.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import count

import sympy

from exactfuzzy import limits
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.graph import Forest, branches, graph
from exactfuzzy.transport.routes import Route

# Enough for all the loops of a 7 × 7 assignment with a symbol in every cell.
MOST_PATHS = 20_000


def loop_costs(
    costs: Mapping[Route, Expr], used: Sequence[Route], size: tuple[int, int]
) -> list[Expr]:
    """The cost of each loop that adds to any routes, and takes only from those that are `used`."""
    m, n = size
    parts, arcs = Forest(m, n, used), graph(m, used, used)
    potential: dict[int, Expr] = {}
    for root in range(m + n):
        if root not in potential:
            potential[root] = sympy.S.Zero
            for node, parent, route in branches(m, arcs, root):
                potential[node] = costs[route] - potential[parent]
    steps: dict[int, list[tuple[int, Expr]]] = defaultdict(list)
    loops = []
    for (i, j), cost in costs.items():
        reduced = cost - potential[i] - potential[m + j]
        if parts.connects((i, j)):
            loops += [reduced, -reduced] if (i, j) in used else [reduced]
        else:
            steps[parts.tree(i)].append((parts.tree(m + j), reduced))
    return loops + _through_parts(steps)


def _through_parts(steps: Mapping[int, list[tuple[int, Expr]]]) -> list[Expr]:
    """The cost of each ring of parts, found from its least part.

    Of the paths that visit the same parts and differ by a constant, only the cheapest goes on.
    """
    loops, work = [], count(1)
    for first in steps:
        paths = {(first, frozenset([first]), sympy.S.Zero): sympy.S.Zero}
        while paths:
            longer: dict[tuple[int, frozenset[int], Expr], Expr] = {}
            for (last, seen, formula), constant in paths.items():
                for part, step in steps.get(last, ()):
                    if part != first and (part < first or part in seen):
                        continue
                    limits.enforce("the number of loops to compare", next(work), MOST_PATHS)
                    cost = formula + constant + step
                    if part == first:
                        loops.append(cost)
                        continue
                    number, rest = cost.as_coeff_Add()
                    key = part, seen | {part}, rest
                    longer[key] = min(longer.get(key, number), number)
            paths = longer
    return loops
