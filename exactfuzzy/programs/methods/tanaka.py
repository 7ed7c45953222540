"""Tanaka's method for soft constraints, which takes its goal from the loosest optimum."""

from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.expressions import ZERO
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.soft.goals import meet_goal, optimum_at, without_goal
from exactfuzzy.programs.solution import ProgramSolution


def tanaka(program: Program, options: Options, run: Run) -> ProgramSolution:
    """The goal is the optimum at level 0, and its size is also its tolerance."""
    crisp = rank_program(program, options, run)
    solved = optimum_at(crisp, ZERO, run)
    if solved.outcome.status != "optimal":
        return without_goal(program, solved, ZERO)
    return meet_goal(program, crisp, solved.value, abs(solved.value), run)


METHOD = ProgramMethod("tanaka", "Soft constraints by Tanaka's method", tanaka, place=5, soft=True)
