"""A table and its program have the same optimum, by two solvers that share no code."""

import random

import pytest

from exactfuzzy import TransportProblem
from exactfuzzy.numbers import to_fraction
from exactfuzzy.programs.program import optimizing
from exactfuzzy.transport.as_program import amount_rows, cost_of, route_variables
from exactfuzzy.transport.ranked.feasibility import faults


@pytest.mark.parametrize("seed", range(20))
def test_the_program_has_the_optimum_of_the_table(seed):
    rng = random.Random(seed)
    m, n = rng.randint(2, 4), rng.randint(2, 4)
    cells = [None, (1, 2, 6), (0, 3, 4), 5, 7, 2]
    costs = [[rng.choice(cells) if i + j else 3 for j in range(n)] for i in range(m)]
    amounts = [[rng.randint(0, 9) for _ in range(size)] for size in (m, n)] if seed % 4 else []
    problem = TransportProblem(costs, *amounts, maximize=seed % 3 == 0)
    ranked = problem.ranked()
    routes = route_variables(ranked)
    cost, rows = cost_of(ranked, routes), amount_rows(ranked, routes)
    solution = optimizing(cost, rows, maximize=problem.maximize).solve()
    assert solution.objective == ranked.optimum
    if solution.x is not None:
        plan = {route: to_fraction(solution.x[x.name]) for route, x in routes.items()}
        assert not list(faults(ranked, plan))
        assert ranked.ranked_cost(plan) == ranked.optimum
