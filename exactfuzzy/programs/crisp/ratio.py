"""A ratio of two sums as the objective.

Charnes and Cooper's substitution t = 1 / denominator, y = t x makes the program linear. It does not
keep integers whole, so for those Dinkelbach's method improves a plan until none is better. Both end
on one proof that the ratio r is best: numerator - r * denominator has the optimum 0.
"""

from dataclasses import replace
from fractions import Fraction

from exactfuzzy.derivation import Detail, Name
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.expressions import ZERO, Constraint, Expression, Variable, total
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.solution import ProgramSolution, own_values

_SCALE = Variable("ratio.scale", symbol=Name("t"))


def solve_ratio(program: Program, crisp: Program, run: Run) -> ProgramSolution:
    """The solution of `program`, of which `crisp` is the crisp form."""
    top, bottom = crisp.objectives[0].sums
    # The terms of 0 keep a variable that only the numerator has.
    bottom, rows = bottom + top * 0, crisp.constraints
    region = Program(minimize=bottom, subject_to=rows)
    start = run.solve("the least denominator", region, run.section("The least denominator"))
    if start.outcome.x is None:
        return ProgramSolution(program, region, start.outcome.status)
    if start.outcome.bound is None or start.outcome.bound <= 0:
        turned = Program(maximize=bottom, subject_to=rows)
        end = run.solve("the greatest denominator", turned, run.section("The greatest denominator"))
        if end.outcome.bound is None or end.outcome.bound >= 0:
            _refuse_zero(region, run)
            return ProgramSolution(program, region, "undecided")
        top, bottom = -top, -bottom
    if any(variable.integer for variable in crisp.variables):
        found = _dinkelbach(crisp, top, bottom, start.x, run)
    else:
        found = _charnes_cooper(crisp, top, bottom, run)
    return replace(found, program=program, _region=region)


def _refuse_zero(region: Program, run: Run) -> None:
    """Raise the error, unless a limit stopped the search before it was known to be one."""
    bottom = region.objective
    at_zero = region.alike(bottom, {**region.constraints, "ratio.zero": bottom == 0})
    least, greatest = run.solved[-2:]
    if (zero := run.solve("a denominator of 0", at_zero)).has_plan:
        where = ", ".join(f"{name} = {value}" for name, value in zero.x.items() if value)
        place = f"at {where}" if where else "where every variable is 0"
        raise InputError(
            f"the denominator of the objective is 0 {place}, which the constraints allow; "
            "add a constraint that keeps it from 0"
        )
    if {least.outcome.status, greatest.outcome.status} <= {"optimal", "unbounded"}:
        raise InputError(
            "the denominator of the objective takes both signs; add a constraint that fixes one"
        )


def _charnes_cooper(
    crisp: Program, top: Expression, bottom: Expression, run: Run
) -> ProgramSolution:
    scaled = {
        v: Variable(
            f"scaled.{v.name}", None if v.kind == "free" else ZERO, symbol=Name("y", str(k))
        )
        for k, v in enumerate(crisp.variables, 1)
    }

    def times_scale(part: Expression) -> Expression:
        terms = Expression({scaled[v]: value for v, value in part.terms.items()})
        return total([terms, _SCALE.term * part.constant]) if part.has_constant else terms

    rows = {
        name: Constraint(times_scale(row.left), row.relation, times_scale(row.right))
        for name, row in (crisp.constraints | _bounds_as_rows(crisp)).items()
    }
    rows["ratio.denominator"] = times_scale(bottom) == 1
    model = crisp.alike(times_scale(top), rows)
    title, t = "Charnes and Cooper's model", _SCALE.symbol
    names = ", ".join(variable.name for variable in crisp.variables)
    meaning = f" is 1 over the denominator. The other variables are {names} in turn, times "
    best = run.show_and_solve(title, title, model, t, meaning, t, ".")
    if not best.has_plan:
        return ProgramSolution(crisp, model, best.outcome.status)
    excess = _best_excess(crisp, top, bottom, best.value, run)
    if excess.value:
        return ProgramSolution(crisp, model, "unattained", bound=to_sympy(best.value))
    return replace(_optimal(crisp, excess, best.value), model=model)


def _bounds_as_rows(crisp: Program) -> dict[str, Constraint]:
    """The variables' own bounds as constraints, but for the 0 that scaling keeps."""
    rows = {}
    for v in crisp.variables:
        if v.lower:
            rows[f"lower.{v.name}"] = v.term >= v.lower
        if v.upper is not None:
            rows[f"upper.{v.name}"] = v.term <= v.upper
    return rows


def _dinkelbach(
    crisp: Program, top: Expression, bottom: Expression, x: dict[str, Fraction], run: Run
) -> ProgramSolution:
    while True:
        ratio = top.at(x) / bottom.at(x)
        excess = _best_excess(crisp, top, bottom, ratio, run)
        if excess.outcome.status != "optimal":
            note = (
                "A better ratio may exist: the search for one is unbounded, or reached its limit."
            )
            plan = own_values(crisp, x), to_sympy(ratio)
            return ProgramSolution(crisp, excess.program, "feasible", *plan, notes=(note,))
        if excess.value == 0:
            return _optimal(crisp, excess, ratio)
        x = excess.x


def _best_excess(
    crisp: Program, top: Expression, bottom: Expression, ratio: Fraction, run: Run
) -> Solved:
    """How far the numerator can go beyond this ratio times the denominator."""
    model = crisp.alike(top - bottom * ratio, crisp.constraints)
    title = f"Whether a plan betters {ratio}"
    purpose = f"the numerator less {ratio} times the denominator"
    opening = "A plan has the ratio ", ratio, " where this objective is 0."
    return run.show_and_solve(title, purpose, model, *opening, detail=Detail.MAIN)


def _optimal(crisp: Program, excess: Solved, ratio: Fraction) -> ProgramSolution:
    x, value = own_values(crisp, excess.x), to_sympy(ratio)
    return ProgramSolution(crisp, excess.program, "optimal", x, value, value, _last=excess)
