"""What every method for several objectives does first and last."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.derivation import Detail
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.crisp.ranks import fuzzy_total_at, has_total, rank_program
from exactfuzzy.programs.expressions import ZERO, Expression, total
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program, program_of
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.several.optima import NoOptimumError, Values, values_at
from exactfuzzy.programs.solution import ProgramSolution, Solver, own_values

_EFFICIENT = "The plan is efficient: no plan is better in one objective and worse in none."
_OTHERWISE = {
    "unbounded": "No plan is efficient: one objective can improve for ever at no loss in another.",
    "feasible": "Whether the plan is efficient was not settled within the limit.",
}


def on_ranks(method: Solver) -> Solver:
    """A method for crisp objectives as one for fuzzy ones, which are ranked first."""

    def ranked(program: Program, options: Options, run: Run) -> ProgramSolution:
        crisp = with_every_variable(rank_program(program, options, run))
        try:
            solution = method(crisp, options, run)
        except NoOptimumError as stop:
            solution = _without_optimum(program, stop.solved)
        solution = replace(
            solution, program=program, _region=crisp.alike(crisp.objective, crisp.constraints)
        )
        sums = [objective.expression for objective in program.objectives]
        if solution.x is None or not has_total([n for part in sums for n in part.numbers]):
            return solution
        totals = tuple(fuzzy_total_at(part, solution.x) for part in sums)
        return replace(solution, totals=totals)

    return ranked


def with_every_variable(crisp: Program) -> Program:
    """Give each objective the variables of no constraint, so that every model has them all."""
    sides = (side for row in crisp.constraints.values() for side in (row.left, row.right))
    constrained = {variable.name for side in sides for variable in side.terms}
    loose = Expression({v: ZERO for v in crisp.variables if v.name not in constrained})
    if not loose.terms:
        return crisp
    padded = [one.with_sums(lambda part: part + loose) for one in crisp.objectives]
    return program_of(padded, crisp.constraints)


def _without_optimum(program: Program, solved: Solved) -> ProgramSolution:
    status = "undecided" if solved.outcome.status == "feasible" else solved.outcome.status
    notes = () if status == "infeasible" else (f"This is in the search for {solved.purpose}.",)
    return ProgramSolution(program, solved.program, status, notes=notes)


def gain(crisp: Program, weights: Sequence[Fraction | int]) -> Expression:
    """The weighted sum of the objectives, in which those to minimise are subtracted."""
    pairs = zip(crisp.objectives, weights, strict=True)
    return total(one.expression * (one.sign * weight) for one, weight in pairs)


def efficient_among(
    crisp: Program, solved: Solved, run: Run, weights: Values | None = None
) -> ProgramSolution:
    """Of the plans that tie with a model's optimum, one with the greatest `gain`.

    In our models a plan that beats one of these ties with it too, so this one is efficient.
    """
    if not solved.has_plan:
        raise NoOptimumError(solved)
    if solved.outcome.status != "optimal":
        return replace(solution_at(crisp, solved, solved), status="feasible")
    model = solved.then(gain(crisp, weights or [1] * len(crisp.objectives)), maximize=True)
    steps = run.section("An efficient plan among the ties", Detail.FULL)
    last = run.solve("an efficient plan among the ties", model, steps)
    found = solution_at(crisp, solved, last if last.outcome.x is not None else solved)
    if (status := last.outcome.status) == "optimal":
        return noted_efficient(found)
    return replace(found, notes=(_OTHERWISE.get(status, _OTHERWISE["feasible"]),))


def noted_efficient(solution: ProgramSolution) -> ProgramSolution:
    """The solution, with the note that its plan has been proved efficient."""
    return replace(solution, notes=(*solution.notes, _EFFICIENT))


def solution_at(crisp: Program, solved: Solved, last: Solved) -> ProgramSolution:
    """The optimum of the model in `solved`, at the plan in `last`."""
    x = last.x
    return ProgramSolution(
        crisp,
        solved.program,
        "optimal",
        own_values(crisp, x),
        to_sympy(solved.value),
        objectives=tuple(map(to_sympy, values_at(crisp, x))),
    )


def with_payoff(solution: ProgramSolution, table: Sequence[Values]) -> ProgramSolution:
    """The solution with the payoff table that it rests on."""
    return replace(solution, payoff=tuple(tuple(map(to_sympy, row)) for row in table))
