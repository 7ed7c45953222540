"""The least and the greatest optimal cost over all data within the cuts, at every level."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, count
from numbers import Integral

from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError, choose
from exactfuzzy.numbers import require_number
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.value import wrap
from exactfuzzy.progress import Progress
from exactfuzzy.transport.optimal_cost import pieces
from exactfuzzy.transport.optimal_cost.bounds import costly_plans, upper_bounds
from exactfuzzy.transport.optimal_cost.infeasibility import why_infeasible
from exactfuzzy.transport.optimal_cost.pieces import CostPiece
from exactfuzzy.transport.optimal_cost.result import BALANCES, OptimalCost, record
from exactfuzzy.transport.optimal_cost.stages import Stage, staged
from exactfuzzy.transport.optimal_cost.worst import OverBudget, worst_plans
from exactfuzzy.transport.problem import TransportProblem

# Bases grow exponentially with the table. After this many, bounds are given in place of a wait.
BUDGET = 30_000


@recorded
def optimal_cost(
    problem: TransportProblem,
    *,
    balance: str | None = None,
    budget: int | None = None,
    steps: Derivation | None = None,
    progress: Progress | None = None,
) -> OptimalCost:
    """The optimal cost as a fuzzy number, with the scenario and plan that attain each piece.

    Parameters
    ----------
    problem : TransportProblem
        The table; its costs and amounts may be fuzzy.
    balance : {"surplus", "strict", "shortage"}, optional
        With "surplus" each demand is met and supply may be left; "shortage" is the reverse.
    budget : int, optional
        If more bases would have to be searched, one side is given by proven bounds.
    steps : Derivation, optional
        Receives the working.
    progress : callable, optional
        Called with the work done, and with the whole of it or None.

    Examples
    --------
    >>> from exactfuzzy import TransportProblem
    >>> problem = TransportProblem([["(1,2,3)"], [4]], ["(2,3,4)", 5], ["(3,4,5)"])
    >>> result = optimal_cost(problem)
    >>> result.value.upper
    -alpha**2 - 7*alpha + 18
    >>> result.upper[0].plan
    ((alpha + 2,), (3 - 2*alpha,))
    """
    if not isinstance(problem, TransportProblem):
        raise InputError(f"expected a TransportProblem, not {type(problem).__name__}")
    if balance is None:
        m, n = problem.size
        balance = "shortage" if problem.is_assignment and m < n else "surplus"
    choose("balance", balance, BALANCES)
    if budget is not None and not (isinstance(budget, Integral) and budget >= 0):
        raise InputError(f"the budget is a number of bases, 0 or more, not {budget}")
    result = _solve(problem, balance, BUDGET if budget is None else budget, progress)
    if steps is not None:
        record(result, steps)
    return result


def _solve(
    problem: TransportProblem,
    balance: str,
    budget: int,
    progress: Progress | None,
) -> OptimalCost:
    examined = count(1)
    table = staged(problem, balance, lambda: progress(next(examined), None) if progress else None)
    stages, best = _best_side(table.stages)
    if not stages:
        return OptimalCost(problem, balance, "infeasible", reason=why_infeasible(problem, table))
    try:
        plans, bound = worst_plans(stages, budget), None
    except OverBudget:
        plans, bound = list(map(costly_plans, stages)), pieces.least_side(upper_bounds(stages))
    worst = list(chain.from_iterable(map(pieces.dearest_pieces, stages, plans)))
    attained = pieces.side_of(worst)
    # The least cost of negated profits is the greatest profit, so the sides change places.
    way = -1 if table.negated else 1
    lower, upper = (pieces.side_of(best), bound or attained)[::way]
    sides = Sides(pieces.unscaled(table, lower), pieces.unscaled(table, upper), RATIONAL)
    value = require_number(wrap(sides, problem.decimal))
    low, high = (pieces.scenarios(table, side) for side in (best, worst)[::way])
    result = OptimalCost(problem, balance, "exact", value, low, high)
    if bound is None or bound == attained:
        return result
    reason = f"an exact search is over the budget of {budget:,} bases"
    return replace(
        result, status="bounds", bounded="lower" if table.negated else "upper", reason=reason
    )


def _best_side(stages: Sequence[Stage]) -> tuple[list[Stage], list[CostPiece]]:
    """The least optimal cost, and the stages up to the last level that has a plan."""
    feasible: list[Stage] = []
    least: list[CostPiece] = []
    for stage in stages:
        if not (plans := stage.cheapest(stage.cheap)):
            break
        feasible.append(replace(stage, end=plans[-1].end))
        least += pieces.cheapest_pieces(stage, plans)
    return feasible, least
