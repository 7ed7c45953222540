"""The best optimum that any data within the cuts at a level can give."""

from exactfuzzy.programs.crisp.levels import level_of, solution_at_level, solve_at
from exactfuzzy.programs.cuts import Cut
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.solution import ProgramSolution


def best_case(program: Program, options: Options, run: Run) -> ProgramSolution:
    """A plan is feasible for some such data just if it is at the favourable ends."""
    level = level_of(options)
    solved = solve_at(program, Cut(level, favourable=True), run)
    return solution_at_level(program, solved, level)


METHOD = ProgramMethod(
    "best-case",
    "The best optimum at a level",
    best_case,
    place=30,
    takes=("level",),
    ranks_first=False,
    cuts=True,
)
