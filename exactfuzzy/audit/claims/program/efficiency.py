"""Whether a printed compromise is efficient: no plan is better in one objective and worse in none.

A plan that is printed with decimals stands for all that round to it. It is efficient if one of
those is proved so, and beaten only if every one of them is.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain

from exactfuzzy.audit.claims.program.keys import ProgramKeys
from exactfuzzy.audit.claims.program.roundings import plan_roundings, rank_roundings
from exactfuzzy.audit.compare.early_rounding import EarlyRounding, explain_by_rounding, fits_printed
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.problems.printed_plan import PrintedPlan, printed_objectives, with_values
from exactfuzzy.audit.problems.status import confirmation
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError
from exactfuzzy.linear import Budget
from exactfuzzy.numbers import to_fraction, to_sympy
from exactfuzzy.programs import Constraint, Expression, Program, ProgramSolution
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.evidence import show_evidence
from exactfuzzy.programs.expressions import ZERO, Variable, crisp, total
from exactfuzzy.programs.program import program_of, show_program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.several.compromise import gain, with_every_variable
from exactfuzzy.programs.several.optima import Values, values_at
from exactfuzzy.programs.solution import optimal_plans
from exactfuzzy.programs.solver import solve

Point = Mapping[str, Fraction]
# A figure may be cut short, and so be off by anything less than its last digit.
_NEARLY_ALL = 1 - Fraction(1, 10**6)
_NOT_BEATEN = "no plan is better in one objective and worse in none"


def efficiency_finding(case: ClaimCase, claim: ProgramKeys, program: Program) -> Finding:
    """The finding on the plan `x`, or on a plan of which only the `objectives` are printed."""
    if len(program.objectives) < 2 or program.has_ratio:
        raise InputError(
            "a plan is efficient for several linear objectives; for one, claim optimal"
        )
    if bool(claim.x) == (claim.objectives is not None):
        raise InputError("to claim efficient, give either the plan or its objectives")
    options = claim.readings(case)[0]
    # A plan of which only the objectives are printed needs variables for those.
    stated = with_every_variable if claim.x else with_values
    model = stated(rank_program(program, options))
    if claim.x:
        plan = PrintedPlan.read(case, program, model, claim.x, {})
    else:
        if len(texts := claim.objectives or ()) != len(program.objectives):
            raise InputError(f"objectives: give one for each of the {len(program.objectives)}")
        plan = printed_objectives(case, program, texts)
    strict = plan.with_whole_numbers_exact()
    ruling = _efficiency(strict, model)
    if ruling.verdict is Verdict.WRONG:
        early_roundings = rank_roundings(
            program,
            options,
            "The plan is efficient if figures are rounded on the way",
            lambda found, _: _efficiency(strict, stated(found.program)).verdict.is_right,
        )
        solution = solve(program, options, Budget())
        early_roundings = chain(early_roundings, _from_rounded_plan(case, claim, model, solution))
        if how := explain_by_rounding(early_roundings, case.places):
            ruling = Ruling(Verdict.INHERITED, how)
        elif _may_be_own_plan(plan, model, solution, stated):
            doubt = f"But it may be the {options.method} plan, rounded to whole numbers."
            explanation = f"{ruling.explanation} {doubt}"
            ruling = replace(ruling, verdict=Verdict.UNDECIDED, explanation=explanation)
    given = ", ".join(f"{name} = {text}" for name, text in claim.x.items() if text != "0")
    printed = f"{given or ', '.join(claim.objectives or ['0'])}: efficient"
    return case.assertion(ruling, printed, f"the plan for {claim.subject} is efficient")


def _may_be_own_plan(
    plan: PrintedPlan,
    model: Program,
    solution: ProgramSolution,
    stated: Callable[[Program], Program],
) -> bool:
    """Whether the method's own plan is the printed one only if its whole numbers are rounded.

    Near any whole numbers some plan may be efficient, so no other plan counts.
    """
    strict = plan.with_whole_numbers_exact()
    if strict.units == plan.units or not solution.x or solution.status != "optimal":
        return False
    own = stated(program_of(model.objectives, optimal_plans(solution).constraints))
    return strict.within(own) is Verdict.WRONG and plan.within(own) is not Verdict.WRONG


def _from_rounded_plan(
    case: ClaimCase, claim: ProgramKeys, model: Program, solution: ProgramSolution
) -> Iterator[EarlyRounding]:
    """That printed objectives were worked from the method's own plan, after it was rounded."""
    if claim.objectives and solution.x and solution.status == "optimal":
        x = {name: to_fraction(value) for name, value in solution.x.items()}
        each = [
            plan_roundings(x, one, partial(fits_printed, case.printed(text)))
            for one, text in zip(model.objectives, claim.objectives, strict=True)
        ]
        yield each[0]._replace(follows=lambda rounding: all(e.follows(rounding) for e in each))


def _efficiency(plan: PrintedPlan, model: Program) -> Ruling:
    region = model.alike(model.objective, model.constraints)
    feasible = plan.within(region)
    if feasible is Verdict.WRONG:
        return Ruling(feasible, plan.why_not(region, by_supports=False))
    limits = _limits_near(plan, model)
    slack = total([_sum_of_gains(model) * 0, *(-excess for excess in limits)])
    tests = []
    for share in ZERO, Fraction(1, 2), _NEARLY_ALL:
        # Efficient plans lie on the boundary, so that is where to look among those that round.
        rows = model.constraints | plan.rows_near(model, share)
        aims = [Program(maximize=_sum_of_gains(model), subject_to=rows)]
        aims += [Program(minimize=slack, subject_to=rows)] if share else []
        for near in filter(lambda solved: solved.outcome.x is not None, map(_solved, aims)):
            tests.append((near.x, test := _efficiency_test(model, values_at(model, near.x))))
            if test.outcome.status == "optimal" and test.value == _sum_of_gains(model).at(near.x):
                verdict = Verdict.ROUNDED if share else Verdict.EXACT
                saying = f"{confirmation(verdict, 'efficient')}: {_NOT_BEATEN}."
                return Ruling(verdict, saying, working=partial(_show_test, test))
        if not any(plan.units.values()):
            break
    if tests and (better := _better(model, *tests[0])):
        x, test = tests[0]
        beaten = Ruling(Verdict.WRONG, _beaten(model, x, better), working=partial(_show_test, test))
        if _all_beaten(plan, model) or _has_improving_ray(model, limits):
            return beaten
        saying = "Whether every plan that the printed figures allow is beaten was not settled."
        return replace(
            beaten, verdict=Verdict.UNDECIDED, explanation=f"{saying} {beaten.explanation}"
        )
    return Ruling(Verdict.UNDECIDED, "This was not settled within the node limit.")


def _solved(model: Program) -> Solved:
    return Run(Budget()).solve("the test", model)


def _sum_of_gains(model: Program) -> Expression:
    return gain(model, [1] * len(model.objectives))


def _efficiency_test(model: Program, values: Values) -> Solved:
    """The greatest sum of gains among the plans that lose nothing against these values."""
    rows = dict(model.constraints)
    for one, value in zip(model.objectives, values, strict=True):
        rows[f"kept.{one.name}"] = one.reaches(value)
    return _solved(Program(maximize=_sum_of_gains(model), subject_to=rows))


def _better(model: Program, x: Point, test: Solved) -> Point | None:
    """The plan that a test has found to beat x, if it has."""
    if test.outcome.x is None:
        return None
    rates = test.outcome.ray or [ZERO] * len(test.x)
    found = {name: value + rate for (name, value), rate in zip(test.x.items(), rates, strict=True)}
    return found if _sum_of_gains(model).at(found) > _sum_of_gains(model).at(x) else None


def _all_beaten(plan: PrintedPlan, model: Program) -> bool:
    """Whether one plan beats the best that each objective has among those that round alike."""
    rows = model.constraints | plan.rows_near(model, Fraction(1))
    bests = [_solved(program_of([objective], rows)) for objective in model.objectives]
    if any(best.outcome.status != "optimal" for best in bests):
        return False
    test = _efficiency_test(model, tuple(best.value for best in bests))
    ideal = sum(one.sign * best.value for one, best in zip(model.objectives, bests, strict=True))
    return test.outcome.status == "unbounded" or (test.has_plan and test.value > ideal)


def _limits_near(plan: PrintedPlan, model: Program) -> list[Expression]:
    """The constraints and bounds, as `excess <= 0`, that a plan which rounds alike may reach."""
    excesses = []
    for row in model.constraints.values():
        excesses += [row.left - row.right] * (row.relation != ">=")
        excesses += [row.right - row.left] * (row.relation != "<=")
    for v in model.variables:
        excesses += [] if v.lower is None else [v.lower - v.term]
        excesses += [] if v.upper is None else [v.term - v.upper]

    def may_reach(excess: Expression) -> bool:
        if any(v.name not in plan.values for v in excess.terms):
            return True
        leeway = sum(abs(crisp(a)) * plan.units[v.name] for v, a in excess.terms.items())
        return excess.at(plan.values) + leeway >= 0

    return list(filter(may_reach, excesses))


def _has_improving_ray(model: Program, limits: list[Expression]) -> bool:
    """Whether one direction gains, loses nothing, and leads into none of these limits."""

    def rate(part: Expression) -> Expression:
        moving = ((v, a) for v, a in part.terms.items() if not v.integer)
        return Expression({Variable(v.name, lower=None): a for v, a in moving})

    if all(variable.integer for variable in model.variables if "." not in variable.name):
        return False
    rows: list[Constraint] = [rate(excess) <= 0 for excess in limits]
    rows += [rate(one.expression) * one.sign >= 0 for one in model.objectives]
    found = _solved(Program(maximize=rate(_sum_of_gains(model)), subject_to=rows))
    return found.outcome.status == "unbounded"


def _beaten(model: Program, x: Point, better: Point) -> str:
    def written(value: Fraction) -> str:
        return brief(to_sympy(value), decimal=model.decimal)

    own = (name for name, value in better.items() if value and "." not in name)
    plan = ", ".join(f"{name} = {written(better[name])}" for name in own) or "every variable at 0"
    values = ", ".join(
        f"{one.name} = {written(one.at(better))} against {written(one.at(x))}"
        for one in model.objectives
    )
    return f"It is beaten by the plan with {plan}, which has {values}."


def _show_test(test: Solved, steps: Derivation) -> None:
    steps.say("Among the plans that are worse in no objective, the sum of gains is maximised.")
    show_program(test.program, steps)
    show_evidence(test.program, test.outcome, steps)
