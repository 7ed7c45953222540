"""Whether a published plan is feasible or optimal, and whether a model has an optimum at all."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from exactfuzzy.audit.claims.program.keys import ProgramKeys
from exactfuzzy.audit.claims.program.payoffs import TIES, Readings, readings_of
from exactfuzzy.audit.claims.program.roundings import rank_roundings
from exactfuzzy.audit.compare.early_rounding import explain_by_rounding
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.problems.printed_plan import PrintedPlan
from exactfuzzy.audit.problems.status import (
    CLAIMS_OF_A_MODEL,
    confirmation,
    if_ranks_are_rounded,
    is_unfinished,
    status_verdict,
    verdict_against,
)
from exactfuzzy.audit.results import Finding, Verdict, severity
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError, unknown
from exactfuzzy.linear import Budget
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.expressions import ZERO, rational
from exactfuzzy.programs.methods import METHODS
from exactfuzzy.programs.methods.yu_li.algorithm import build
from exactfuzzy.programs.methods.yu_li.unknowns import split_program
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.soft.constraints import at_level
from exactfuzzy.programs.solution import feasible_plans, optimal_plans
from exactfuzzy.programs.solver import solve

_OF_A_PLAN = ("feasible", "optimal", "efficient")
_LOOSE = "Loosely rounded: it is {} only because a figure has fewer places than its neighbours."


# A ruling, with the solution that it was reached by.
_Judged = tuple[Ruling, ProgramSolution]


def plan_finding(case: ClaimCase, claim: ProgramKeys, program: Program) -> Finding:
    """The finding on what is `claimed`: of the plan if there is one, or else of the model."""
    claimed, choices = claim.claimed or "", _OF_A_PLAN if claim.x else CLAIMS_OF_A_MODEL
    if claimed not in choices:
        raise unknown("claim about a " + ("plan" if claim.x else "program"), claimed, choices)
    if claim.coefficients:
        takers = [name for name, method in METHODS.items() if method.chooses_coefficients]
        if claim.method not in takers or not claim.x:
            names = " or ".join(takers)
            raise InputError(f"the key coefficients goes with x and the method {names}")
    judge = (_feasible if claimed == "feasible" else _optimal) if claim.x else _status
    readings = (
        readings_of(case, claim, program) if judge is _optimal else Readings(claim.readings(case))
    )
    rulings = [judge(case, claim, program, options) for options in readings.options]
    best, solution = min(rulings, key=lambda pair: severity(pair[0].verdict))
    other = next((ruling for ruling, _ in rulings if ruling.verdict != best.verdict), None)
    if claim.x and best.verdict is Verdict.WRONG:
        caveat = _other_models(case, claim, solution, readings.envelope)
        best = replace(best.unless(caveat), remarks=()) if caveat else best
    if other:
        best = replace(best, remarks=(*best.remarks, f"On the other reading: {other.explanation}"))
    given = ", ".join(f"{k} = {text}" for k, text in {**claim.x, **claim.coefficients}.items())
    return case.assertion(
        replace(best, working=partial(show_solution, solution)),
        f"{given}: {claimed}" if given else claimed,
        f"the {'plan' if claim.x else 'model'} for {claim.subject} is {claimed}",
    )


def _other_models(
    case: ClaimCase, claim: ProgramKeys, solution: ProgramSolution, envelope: Program | None
) -> str:
    """Why a plan may be right for a model that was not solved; empty if there is no such model."""
    if envelope:
        plan = PrintedPlan.read(case, solution.program, envelope, claim.x, {})
        if plan.within(envelope) is not Verdict.WRONG:
            return TIES
    if METHODS[claim.method].tries_extremes and len(solution._solved) > 1:
        return "the model's equations have other extremes, for which the plan may be meant"
    return ""


def _has_printed_model(options: Options) -> bool:
    return "as_printed" in METHODS[options.method].takes


def model_name(options: Options) -> str:
    """The model in words."""
    if METHODS[options.method].has_memberships and isinstance(options.goal_tolerance, tuple):
        tolerances = ", ".join(map(str, options.goal_tolerance))
        return f"the {options.method} model with the tolerances {tolerances}"
    if not _has_printed_model(options):
        return f"the {options.method} model"
    which = "the model as printed" if options.as_printed else "the repaired model"
    if options.confined is None or (options.confined and not options.as_printed):
        return which
    return f"{which} ({'confined' if options.confined else 'not confined'} to the supports)"


def show_solution(solution: ProgramSolution, steps: Derivation) -> None:
    """The working of a finding: how the model is solved."""
    steps.steps += solution.derivation().steps


def true_outcome(solution: ProgramSolution, options: Options) -> str:
    """A sentence on what the model gives."""
    name = model_name(options).replace("the", "The", 1)
    if is_unfinished(solution.status):
        return f"{name} was not solved within the node limit."
    if solution.status == "unattained":
        return f"{name} comes ever closer to {solution.bound}, so it has no optimum."
    if solution.x is None and solution.status == "optimal":
        return f"{name} has an optimum for each objective."
    if solution.x is None:
        return f"{name} is {solution.status}, so it has no optimum."
    if solution.pieces:
        return f"{name} has an optimum at each level up to {solution.level}."
    written = partial(brief, decimal=solution.program.decimal)
    plan = ", ".join(f"{v} = {written(value)}" for v, value in solution.x.items() if value != 0)
    level = "" if solution.level is None else f" at level {written(solution.level)}"
    return f"{name} has the optimum {written(solution.objective)}{level}, with {plan or 'x = 0'}."


def no_optimum(solution: ProgramSolution, options: Options) -> Ruling:
    """The ruling on a figure of an optimum, where the solution has none."""
    working = partial(show_solution, solution)
    return Ruling(
        verdict_against(solution.status), true_outcome(solution, options), working=working
    )


def _status(_: ClaimCase, claim: ProgramKeys, program: Program, options: Options) -> _Judged:
    solution = solve(program, options, Budget())
    verdict = status_verdict(claim.claimed or "", solution.status)
    return Ruling(verdict, true_outcome(solution, options)), solution


def _feasible(case: ClaimCase, claim: ProgramKeys, program: Program, options: Options) -> _Judged:
    """A plan is feasible for the program itself, whatever a printed model would let through."""
    if _has_printed_model(options):
        options = replace(options, as_printed=False, confined=claim.confined is not False)
    solution = solve(program, options, Budget())
    model = _with_constraints_at_level(solution, options)
    plan = PrintedPlan.read(case, program, model, claim.x, claim.coefficients)
    among = partial(_with_constraints_at_level, options=options)
    if ruling := _unless_wrong(case, plan, solution, options, among, "feasible"):
        return ruling, solution
    cause = _admitted_as_printed(program, plan, options) if _has_printed_model(options) else ()
    remarks = (*cause, true_outcome(solution, options))
    return Ruling(Verdict.WRONG, _why_not(plan, model, options), remarks=remarks), solution


def _optimal(case: ClaimCase, claim: ProgramKeys, program: Program, options: Options) -> _Judged:
    if METHODS[options.method].solves_each_level and options.level is None:
        raise InputError(f"a plan of {options.method} is optimal at one level; add the key level")
    solution = solve(program, options, Budget())
    if solution.x is None and solution.status == "optimal":
        raise InputError(f"the method {options.method} gives no single plan; claim efficient")
    model, truth = feasible_plans(solution), true_outcome(solution, options)
    plan = PrintedPlan.read(case, program, model, claim.x, claim.coefficients)
    if solution.status != "optimal":
        return no_optimum(solution, options), solution
    if ruling := _unless_wrong(case, plan, solution, options, optimal_plans, "optimal"):
        return replace(ruling, explanation=f"{ruling.explanation} {truth}"), solution
    feasible = plan.with_whole_numbers_exact().within(model)
    if feasible is Verdict.WRONG:
        return Ruling(Verdict.WRONG, f"{_why_not(plan, model, options)} {truth}"), solution
    yet = "feasible, but " if feasible.is_right else ""
    return Ruling(Verdict.WRONG, f"The plan is {yet}not optimal. {truth}"), solution


def _with_constraints_at_level(solution: ProgramSolution, options: Options) -> Program:
    """The model of the feasible plans. Soft constraints are taken at the level, or at 0."""
    if not METHODS[options.method].soft:
        return feasible_plans(solution)
    level = ZERO if options.level is None else rational(options.level, "the level")
    return at_level(rank_program(solution.program, options), level)


def _unless_wrong(
    case: ClaimCase,
    plan: PrintedPlan,
    solution: ProgramSolution,
    options: Options,
    among: Callable[[ProgramSolution], Program],
    claimed: str,
) -> Ruling | None:
    """The ruling unless it is wrong. `among` gives the plans of which the claim holds.

    A whole number may be meant exactly, or be rounded.
    """
    model, strict = among(solution), plan.with_whole_numbers_exact()
    if (verdict := strict.within(model)) is Verdict.UNDECIDED:
        saying = f"Whether the plan is {claimed} was not settled within the node limit."
        return Ruling(verdict, saying)
    if verdict.is_right:
        is_loose = verdict is Verdict.ROUNDED and not strict.at_finest().within(model).is_right
        loose = _LOOSE.format(claimed) if is_loose else ""
        return Ruling(verdict, f"{confirmation(verdict, claimed)}.", loose=loose)
    saying = if_ranks_are_rounded(claimed)
    early_roundings = rank_roundings(
        plan.program, options, saying, lambda found, _: strict.within(among(found)).is_right
    )
    if how := explain_by_rounding(early_roundings, case.places):
        return Ruling(Verdict.INHERITED, how)
    if plan.within(model) is Verdict.WRONG:
        return None
    saying = f"The plan is not {claimed} as printed, but may be if its whole numbers were rounded."
    return Ruling(Verdict.UNDECIDED, saying)


def _why_not(plan: PrintedPlan, model: Program, options: Options) -> str:
    return plan.why_not(
        model,
        by_supports=METHODS[options.method].chooses_coefficients and options.confined is not False,
    )


def _admitted_as_printed(program: Program, plan: PrintedPlan, options: Options) -> tuple[str, ...]:
    """The cause, where the paper's own model lets the plan through."""
    if any(entry.low < 0 for entry in split_program(program).unknowns):
        return ()
    if not plan.within(build(program, replace(options, as_printed=True)).program).is_right:
        return ()
    number, side = ("4", "above") if program.maximize else ("5", "below")
    return (
        f"The model as printed admits the plan: Proposition {number} bounds a product from {side} "
        "only, so in a constraint the product need not take its true value.",
    )
