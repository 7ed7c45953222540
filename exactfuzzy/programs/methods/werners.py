"""Werners's method for soft constraints, which takes its goal from two optima."""

from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.expressions import ONE, ZERO
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.soft.goals import meet_goal, optimum_at, without_goal
from exactfuzzy.programs.solution import ProgramSolution


def werners(program: Program, options: Options, run: Run) -> ProgramSolution:
    """The goal is the optimum at level 0; its tolerance reaches to the optimum at level 1."""
    crisp = rank_program(program, options, run)
    optima = []
    for level in ZERO, ONE:
        solved = optimum_at(crisp, level, run)
        if solved.outcome.status != "optimal":
            return without_goal(program, solved, level)
        optima.append(solved.value)
    return meet_goal(program, crisp, optima[0], abs(optima[0] - optima[1]), run)


METHOD = ProgramMethod(
    "werners", "Soft constraints by Werners's method", werners, place=4, soft=True
)
