"""Zimmermann's method for soft constraints, with a goal that the user gives."""

from exactfuzzy.errors import InputError
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.expressions import ZERO, non_negative, rational
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.soft.goals import meet_goal
from exactfuzzy.programs.solution import ProgramSolution


def zimmermann(program: Program, options: Options, run: Run) -> ProgramSolution:
    """The highest level at which the user's goal and the constraints are met together."""
    if options.goal is None:
        raise InputError("zimmermann needs a goal for the objective; werners and tanaka find one")
    goal = rational(options.goal, "the goal")
    given = options.goal_tolerance
    tolerance = ZERO if given is None else non_negative(given, "the goal's tolerance")
    return meet_goal(program, rank_program(program, options, run), goal, tolerance, run)


METHOD = ProgramMethod(
    "zimmermann",
    "Soft constraints by Zimmermann's method",
    zimmermann,
    place=3,
    takes=(*RANK_OPTIONS, "goal", "goal_tolerance"),
    soft=True,
)
