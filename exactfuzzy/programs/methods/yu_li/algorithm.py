"""Step 5, and the check of its result against the program as it was given."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.numbers import require_number, to_sympy
from exactfuzzy.programs.crisp.ranks import with_total
from exactfuzzy.programs.expressions import holds, total
from exactfuzzy.programs.methods.yu_li.model import GoalModel, goal_model
from exactfuzzy.programs.methods.yu_li.narrative import show_check, show_objective, show_steps
from exactfuzzy.programs.methods.yu_li.unknowns import split_program
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.solution import ProgramSolution, Realised, solution_from


def build(program: Program, options: Options) -> GoalModel:
    """The model that the options ask for. The printed one is unconfined unless they say."""
    confined = not options.as_printed if options.confined is None else options.confined
    parts = split_program(program, options.weights)
    return goal_model(parts, as_printed=options.as_printed, confined=confined)


def yu_li(program: Program, options: Options, run: Run) -> ProgramSolution:
    """Solve the goal model, and realise the coefficients."""
    model = build(program, options)
    if run.steps is not None:
        show_steps(model, run.steps)
    solved = run.solve("the goal model", model.program, run.section("Step 5: the solution"))
    solution = solution_from(program, solved)
    if not solved.has_plan:
        return solution
    values = _most_possible(model, solved, run)
    coefficients = {
        u.name: Realised(
            u.number,
            to_sympy(values[u.name]),
            require_number(u.number).membership(values[u.name]),
        )
        for u in model.split.unknowns
    }
    sides = {name: (a.at(values), b.at(values)) for name, (a, b) in model.split.rows.items()}
    violated = tuple(
        name
        for name, (left, right) in sides.items()
        if not holds(left, program.constraints[name].relation, right)
    )
    if (steps := run.section("The check against the program")) is not None:
        show_check(model, coefficients, sides, violated, steps)
        show_objective(model, values, steps)
    verdict = f"breaks {', '.join(violated)}" if violated else "satisfies every constraint"
    note = f"With these coefficients the plan {verdict} of the original program."
    return with_total(
        replace(solution, coefficients=coefficients, violated=violated, notes=(note,))
    )


def _most_possible(model: GoalModel, solved: Solved, run: Run) -> Mapping[str, Fraction]:
    """Of the equally good values for the coefficients, those with the most membership in all.

    The weights make ties the rule: above its peak, a profit gains just what it pays in penalty.
    """
    values = solved.x
    if not model.blocks:
        return values
    plan = {f"plan.{v.name}": v.term == values[v.name] for v in model.split.program.variables}
    memberships = total(block.membership for block in model.blocks.values())
    ties = solved.then(memberships, maximize=True, more=plan)
    return run.solve("the greatest memberships for that plan", ties).x
