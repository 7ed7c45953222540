"""Zimmermann's compromise: the plan whose least satisfied objective is the most satisfied.

An objective's membership is linear: 1 at its goal, and 0 where it misses that by its tolerance.
"""

from dataclasses import replace
from fractions import Fraction

from exactfuzzy.errors import InputError
from exactfuzzy.programs.expressions import ONE, ZERO, Constraint, Expression
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.program import Program, show_program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import efficient_among, on_ranks, with_payoff
from exactfuzzy.programs.several.optima import Values, extremes, payoff_table
from exactfuzzy.programs.several.settings import one_each
from exactfuzzy.programs.soft.constraints import LEVEL
from exactfuzzy.programs.solution import ProgramSolution


def max_min(crisp: Program, options: Options, run: Run) -> ProgramSolution:
    """Unless they are given, memberships run from the worst to the best in the payoff table."""
    table: tuple[Values, ...] = ()
    if options.goal is None or options.goal_tolerance is None:
        table = payoff_table(crisp, run)
    goals, tolerances = membership_limits(crisp, options, table)
    rows = crisp.constraints | memberships_at(crisp, goals, tolerances, LEVEL.term)
    model, steps = Program(maximize=LEVEL.term, subject_to=rows), run.section("The highest level")
    if steps is not None:
        names = (objective.name for objective in crisp.objectives)
        steps.table(["objective", "goal", "tolerance"], zip(names, goals, tolerances, strict=True))
        show_program(model, steps)
    solved = run.solve("the highest level", model, steps)
    # With these weights, ties go to the greatest sum of memberships.
    found = efficient_among(crisp, solved, run, tuple(1 / (t or ONE) for t in tolerances))
    return with_payoff(replace(found, level=found.objective), table)


def memberships_at(
    crisp: Program, goals: Values, tolerances: Values, level: Fraction | Expression
) -> dict[str, Constraint]:
    """That the membership of each objective is at least the level."""
    return {
        f"membership.{one.name}": one.reaches(goal - (1 - level) * (one.sign * tolerance))
        for one, goal, tolerance in zip(crisp.objectives, goals, tolerances, strict=True)
    }


def membership_limits(
    crisp: Program, options: Options, table: tuple[Values, ...]
) -> tuple[Values, Values]:
    """The goals and the tolerances. What the options leave open comes from the payoff table."""
    best, worst = extremes(crisp, table) if table else ((), ())
    goals = best if options.goal is None else one_each(crisp, options.goal, "goal")
    if options.goal_tolerance is None:
        ends = zip(crisp.objectives, goals, worst, strict=True)
        return goals, tuple(max(ZERO, one.sign * (goal - end)) for one, goal, end in ends)
    tolerances = one_each(crisp, options.goal_tolerance, "tolerance")
    if min(tolerances) < 0:
        raise InputError(f"a goal's tolerance cannot be negative, and {min(tolerances)} is")
    return goals, tolerances


METHOD = ProgramMethod(
    "max-min",
    "Zimmermann's max-min compromise",
    on_ranks(max_min),
    place=20,
    takes=(*RANK_OPTIONS, "goal", "goal_tolerance"),
    several=True,
    has_memberships=True,
)
