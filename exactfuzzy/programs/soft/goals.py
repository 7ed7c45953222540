"""Zimmermann's model of a soft goal, which other methods use with goals of their own."""

from dataclasses import replace
from fractions import Fraction

from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.crisp.ranks import with_total
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.soft.constraints import at_level, highest_level
from exactfuzzy.programs.solution import ProgramSolution, own_values


def optimum_at(crisp: Program, level: Fraction, run: Run) -> Solved:
    """The optimum with each constraint loosened as far as the level allows."""
    purpose = f"the optimum at level {level}"
    return run.show_and_solve(purpose.capitalize(), purpose, at_level(crisp, level))


def without_goal(program: Program, solved: Solved, level: Fraction) -> ProgramSolution:
    """The answer when the optimum that was to give the goal is not found."""
    status = "undecided" if solved.outcome.status == "feasible" else solved.outcome.status
    note = f"The goal is taken from the optimum at level {level}, where the program is {status}."
    return ProgramSolution(program, solved.program, status, notes=(note,))


def meet_goal(
    program: Program, crisp: Program, goal: Fraction, tolerance: Fraction, run: Run
) -> ProgramSolution:
    """Maximise the level, and then the objective at that level, which the first leaves open."""
    model = highest_level(crisp, goal, tolerance)
    opening = "The goal for the objective is ", goal, ", with the tolerance ", tolerance, "."
    first = run.show_and_solve("The highest level", "the highest level", model, *opening)
    status = first.outcome.status
    if not first.has_plan:
        missed = ("The goal and the constraints cannot be met together even at level 0.",)
        return ProgramSolution(
            program, model, status, notes=missed if status == "infeasible" else ()
        )
    second = run.solve(
        "the best objective at that level",
        at_level(crisp, first.value),
        run.section("The best objective at that level"),
    )
    notes = []
    if status == "feasible":
        notes.append(f"No level above {first.outcome.bound} can be reached.")
    if second.outcome.status == "unbounded":
        notes.append("At this level the objective is unbounded; the plan shown meets the goal.")
    elif second.outcome.status != "optimal":
        notes.append("Another plan at this level may have a better objective.")
        status = "feasible"
    plans = [solved.x for solved in (second, first) if solved.has_plan]
    x = (max if crisp.maximize else min)(plans, key=crisp.objective.at)
    objective, level = to_sympy(crisp.objective.at(x)), to_sympy(first.value)
    found = ProgramSolution(program, model, status, own_values(program, x), objective, level=level)
    return with_total(replace(found, notes=tuple(notes)))
