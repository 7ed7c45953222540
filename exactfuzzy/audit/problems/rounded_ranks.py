"""The crisp problem that a paper solves if it rounds a table's ranks before it goes on."""

from collections.abc import Iterator

from exactfuzzy.audit.compare.early_rounding import Rounding
from exactfuzzy.transport import RankedProblem, TransportProblem
from exactfuzzy.transport.routes import Exact

# The ties are searched again for each rounding, so each search gets this many cells' worth of runs.
_SEARCHED_CELLS = 5_000


def ranks_in(ranked: RankedProblem) -> Iterator[Exact]:
    """The ranks of the costs, and of the supplies and demands if they are fuzzy."""
    yield from (cost for row in ranked.costs for cost in row if cost is not None)
    if ranked.fuzzy_amounts:
        yield from (*ranked.supply, *ranked.demand)


def rounded_problems(ranked: RankedProblem, rounding: Rounding) -> Iterator[TransportProblem]:
    """The problem of the ranks with its costs rounded, and then with its amounts rounded too."""
    problem, exact = ranked.problem, (tuple(ranked.supply), tuple(ranked.demand))
    costs = [[cost and rounding(cost) for cost in row] for row in ranked.costs]
    rough = tuple(tuple(map(rounding, side)) for side in exact) if ranked.fuzzy_amounts else exact
    for amounts in dict.fromkeys([exact, rough]):
        margins = () if problem.is_assignment else amounts
        yield TransportProblem(costs, *margins, maximize=problem.maximize)


def search_budget(problem: TransportProblem) -> int:
    """How many runs a search of the ties may make on a rounded problem."""
    m, n = problem.size
    return max(1, _SEARCHED_CELLS // (m * n))
