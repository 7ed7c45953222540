"""The worst optimum that any data within the cuts at a level can give.

An inequality and the objective are worst at their unfavourable ends. An equation has no such end,
but the worst optimum has it at one of its two extremes, so every choice of those is solved.
"""

from itertools import product

from exactfuzzy import limits
from exactfuzzy.errors import InputError, located
from exactfuzzy.programs.crisp.levels import level_of, solution_at_level, solve_at
from exactfuzzy.programs.cuts import Cut, has_crisp_sides
from exactfuzzy.programs.expressions import Constraint
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.solution import ProgramSolution

# Each equation doubles the work: ten make 1,024 programs, which take some seconds.
_MOST_EQUATIONS = 10


def worst_case(program: Program, options: Options, run: Run) -> ProgramSolution:
    """Data that leave no feasible plan are the worst of all."""
    level = level_of(options)
    cut = Cut(level, favourable=False)
    equations = {
        name: _extremes(name, row, cut)
        for name, row in program.constraints.items()
        if row.relation == "=" and row.chance is None and not has_crisp_sides(row)
    }
    if equations and any(variable.integer for variable in program.variables):
        raise InputError("with integer variables, worst-case takes no equation with fuzzy data")
    limits.enforce("the number of equations with fuzzy data", len(equations), _MOST_EQUATIONS)
    cases: list[Solved] = []
    for choice in product(*equations.values()):
        cases.append(solve_at(program, cut, run, dict(zip(equations, choice, strict=True))))
        if cases[-1].outcome.status == "infeasible":
            return solution_at_level(program, cases[-1], level)
    bounded = [case for case in cases if case.has_plan]
    worse = min if program.maximize else max
    worst = worse(bounded, key=lambda case: case.value, default=cases[0])
    return solution_at_level(program, worst, level)


def _extremes(name: str, row: Constraint, cut: Cut) -> list[Constraint]:
    with located(name):
        return [
            cut.end(row.left, upper=upper) == cut.end(row.right, upper=not upper)
            for upper in (False, True)
        ]


METHOD = ProgramMethod(
    "worst-case",
    "The worst optimum at a level",
    worst_case,
    place=31,
    takes=("level",),
    ranks_first=False,
    cuts=True,
    tries_extremes=True,
)
