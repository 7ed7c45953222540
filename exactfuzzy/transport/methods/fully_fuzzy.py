"""The table as a fully fuzzy program: every amount is a non-negative fuzzy number."""

from math import prod

from exactfuzzy import limits
from exactfuzzy.derivation import Detail
from exactfuzzy.linear import Budget
from exactfuzzy.numbers import Arithmetic, compare
from exactfuzzy.programs import Expression
from exactfuzzy.programs.expressions import coefficient, declare
from exactfuzzy.programs.methods.fully_fuzzy.algorithm import fully_fuzzy as solve_fully_fuzzy
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import optimizing
from exactfuzzy.programs.run import Run
from exactfuzzy.transport.as_program import amount_rows
from exactfuzzy.transport.methods import TableMethod
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.tableau.stuck import Unsolvable
from exactfuzzy.transport.tableau.tableau import Tableau

READING = (
    "Amounts add up to the supplies and demands corner by corner, and the rank of the fuzzy total "
    "is optimal. In an unbalanced table, the side that has more by rank is only not exceeded."
)
# Each route is a variable for each corner of an exact linear program, which must fit in memory.
ROUTES = 10_000


def fully_fuzzy(tableau: Tableau) -> None:
    """Solve the program, and adopt its amounts."""
    ranked, problem = tableau.ranked, tableau.ranked.problem
    limits.enforce("the number of routes for fully-fuzzy", prod(problem.size), ROUTES)
    amounts = {(i, j): declare(f"x_{i + 1}_{j + 1}") for i, j in ranked.grid.routes()}
    if not amounts:
        return tableau.adopt({})
    rows = amount_rows(ranked, amounts, fuzzy=True)
    cost = Expression({x: coefficient(problem.cost(route)) for route, x in amounts.items()})
    program = optimizing(cost, rows, maximize=problem.maximize)
    steps = tableau.steps and tableau.steps.section("The fully fuzzy program", Detail.MAIN)
    options = Options("fully-fuzzy", ranked.ranking, ranked.heights)
    solution = solve_fully_fuzzy(program, options, Run(Budget(), steps))
    if solution.x is None:
        raise Unsolvable("Corner by corner", _why_infeasible(ranked))
    found = {route: solution.x[x.name] for route, x in amounts.items()}
    return tableau.adopt({route: amount for route, amount in found.items() if amount != 0})


def _why_infeasible(ranked: RankedProblem) -> str:
    problem = ranked.problem
    labels, amounts = (*problem.sources, *problem.destinations), (*problem.supply, *problem.demand)
    for label, amount in zip(labels, amounts, strict=True):
        if compare(amount.support[0], 0) < 0:
            return f"{label} has {amount}, and no sum of non-negative amounts has a negative corner"
    held, wanted = map(Arithmetic.named("standard").sum, (problem.supply, problem.demand))
    return (
        "no non-negative fuzzy amounts on the open routes fit the supplies, which sum to "
        f"{held}, and the demands, which sum to {wanted}"
    )


METHOD = TableMethod(
    "fully-fuzzy",
    "Fully fuzzy linear program",
    fully_fuzzy,
    place=11,
    optimal="for its own model",
    meant_for="fuzzy amounts",
    any_optimum=True,
    lists_ties=False,
    reading=READING,
)
