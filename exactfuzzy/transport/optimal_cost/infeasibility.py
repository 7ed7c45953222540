"""Why no scenario of a table has a plan, in words."""

from collections.abc import Sequence
from fractions import Fraction

from exactfuzzy.numbers.reals.scalars import show
from exactfuzzy.transport.optimal_cost.stages import StagedTable
from exactfuzzy.transport.optimum.network import Shortfall, optimize
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.routes import COLUMN, ROW


def why_infeasible(problem: TransportProblem, table: StagedTable) -> str:
    """The lines that cannot be served even at level 0, where the cuts are widest."""
    if not table.stages:
        return "a supply or a demand is negative at every level above 0"
    for needy in (COLUMN,) if table.stages[0].dummy else (COLUMN, ROW):
        if reason := _unserved(problem, table, needy):
            return reason
    return "no scenario has a plan at any level above 0"


def _unserved(problem: TransportProblem, table: StagedTable, needy: int) -> str | None:
    """Why the `needy` side, at its least, cannot be served by the other at its most; or None."""
    stage, other = table.stages[0], 1 - needy
    m, n = stage.size[0], stage.size[1] - stage.dummy
    way = -1 if table.transposed else 1
    labels, kinds = (problem.sources, problem.destinations)[::way], ("supply", "demand")[::way]
    amounts = [
        [low[0] if axis == needy else high[0] for low, high in side]
        for axis, side in enumerate((stage.supply, stage.demand[:n]))
    ]
    lines: tuple[Sequence[int], Sequence[int]] = range(m), range(n)
    hint = f"; try the balance '{'shortage' if kinds[needy] == 'demand' else 'surplus'}'"
    if sum(amounts[needy]) <= sum(amounts[other]):
        rows = [[0 if (i, j) in stage.cheap else None for j in range(n)] for i in range(m)]
        outcome = optimize(rows, amounts[ROW], amounts[COLUMN])
        if not isinstance(outcome, Shortfall):
            return None
        lines, hint = (outcome.sources, outcome.destinations), ""

    def in_all(axis: int) -> str:
        scaled = sum(amounts[axis][k] for k in lines[axis])
        return show(Fraction(scaled, table.amount_scale), problem.decimal)

    names = ", ".join(labels[needy][k] for k in lines[needy])
    return (
        f"the {kinds[needy]} of {names} is at least {in_all(needy)}, "
        f"and the {kinds[other]} on open routes is at most {in_all(other)}{hint}"
    )
