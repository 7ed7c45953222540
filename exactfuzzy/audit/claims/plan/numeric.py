"""A claim about a plan, where the table has no symbols: whether it holds, and why not."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from exactfuzzy.audit.claims.plan.dummy import dummy_fault, dummy_split_off
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.problems.tie_breaks import remark_on_reading, search_readings
from exactfuzzy.audit.results import Verdict
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.numbers import to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport import RankedProblem
from exactfuzzy.transport.judgement import Judgement, judge
from exactfuzzy.transport.methods import METHODS
from exactfuzzy.transport.narrative import record_plan
from exactfuzzy.transport.ranked.feasibility import margins
from exactfuzzy.transport.routes import Exact, Route, line_sums
from exactfuzzy.transport.runs.tie_search import search_ties
from exactfuzzy.transport.solver import solve
from exactfuzzy.wording import listing

PROPERTIES = {
    "feasible": "the plan is feasible by rank",
    "fuzzy feasible": "the plan is feasible as fuzzy sums",
    "optimal": "the plan is optimal",
    "unique": "the plan is the only optimal one",
}
# One misplaced amount breaks two lines. A list of more faults than this is only counted.
_NAMED_FAULTS = 3


def match_numeric(
    ranked: RankedProblem,
    plan: Value,
    claimed: str,
    unit: Expr,
    start: str | None,
    departure: str,
    budget: int | None,
) -> Match:
    """Judge a plan whose amounts may be rounded to `unit`.

    If it is claimed for a method, that has a `start` and a `budget` for its ties, and `departure`
    is the caveat of a paper that has left the method already.
    """
    amounts, dummy = dummy_split_off(ranked, plan)
    found = judge(ranked, amounts)
    if not found.feasible and _within_rounding(found, unit):
        text = f"The sums are off by no more than rounded amounts would be: {_faults(found)}."
        match = Match(Verdict.UNDECIDED, text)
    elif found.feasible and (fault := dummy_fault(found, dummy, unit)):
        match = Match(Verdict.WRONG, f"The plan does not add up: {fault}.", False)
    elif claimed == "fuzzy feasible":
        match = _fuzzy_feasible(found)
    elif not found.feasible:
        match = Match(Verdict.WRONG, f"The plan is not feasible: {_faults(found)}.", False)
    elif claimed == "feasible":
        match = Match(Verdict.EXACT, f"It is feasible, at {_cost(found)}.", True)
    elif claimed in PROPERTIES:
        match = _optimal(found, unique=claimed == "unique")
    else:
        match = _by_method(found, claimed, start, amounts, budget).unless(departure)
    remarks = (*match.remarks, *_remarks(found, claimed))
    working = partial(_record, found, claimed, start)
    return replace(match, stated=plan, remarks=remarks, working=working)


def _within_rounding(found: Judgement, unit: Expr) -> bool:
    ranked = found.ranked
    if not unit or found.ranked_cost is None or min(found.plan.values(), default=0) < 0:
        return False
    counts = line_sums(dict.fromkeys(found.plan, 1), *ranked.problem.size)
    lines = zip(margins(ranked), line_sums(found.plan, *ranked.problem.size), counts, strict=True)
    return all(
        total == limit or (abs(total - limit) if side.exact else total - limit) < count * unit
        for side, totals, occupied in lines
        for total, limit, count in zip(totals, side.limits, occupied, strict=True)
    )


def _faults(found: Judgement, fuzzy: bool = False) -> str:
    faults = found.fuzzy_faults if fuzzy else found.faults
    more = len(faults) - _NAMED_FAULTS
    return "; ".join(faults[:_NAMED_FAULTS]) + (f"; and {more} more" if more > 0 else "")


def _number(found: Judgement, value: Exact | None) -> str:
    return brief(to_sympy(value), found.ranked.problem.decimal)


def _cost(found: Judgement) -> str:
    noun = "profit" if found.ranked.problem.maximize else "cost"
    return f"a ranked {noun} of {_number(found, found.ranked_cost)}"


def _routes(found: Judgement, plan: dict[Route, Exact]) -> str:
    name = found.ranked.problem.route_name
    return listing([f"{_number(found, x)} on {name(route)}" for route, x in sorted(plan.items())])


def _fuzzy_feasible(found: Judgement) -> Match:
    if found.feasible and found.fuzzy_feasible:
        return Match(Verdict.EXACT, "Every line adds up, corner by corner.", True)
    faults = _faults(found, fuzzy=not found.fuzzy_feasible)
    by_rank = " It is feasible by rank." if found.feasible else ""
    return Match(Verdict.WRONG, f"It is not feasible as fuzzy sums: {faults}.{by_rank}", False)


def _optimal(found: Judgement, unique: bool) -> Match:
    optimum = to_sympy(found.ranked.optimum)
    if (better := found.better) and better.outcome:
        text = (
            f"The plan has {_cost(found)}, and the optimum is {_number(found, optimum)}. "
            f"A better plan sends {_routes(found, better.outcome.plan)}."
        )
        return Match(Verdict.WRONG, text, optimum)
    text = f"It attains the certified optimum, {_cost(found)}"
    if not unique:
        return Match(Verdict.EXACT, f"{text}.", optimum)
    if (other := found.alternative) is None:
        return Match(Verdict.EXACT, f"{text}, and no other plan does.", optimum)
    text = f"{text}, but so does the plan that sends {_routes(found, other)}."
    return Match(Verdict.WRONG, text, optimum)


def _by_method(
    found: Judgement, method: str, start: str | None, plan: Value, budget: int | None
) -> Match:
    # MODI may start anywhere; from the plan itself, it stays there just if it can end there.
    first = plan if METHODS[method].takes_start and start is None else start
    outcome = search_readings(
        lambda readings: [
            search_ties(found.ranked, method, start=first, readings=readings, budget=budget)
        ],
        lambda result: not result.stuck and result.plan == found.plan,
    )
    if outcome.fits:
        ties = "" if len(outcome.results) == 1 else " under some tie-break"
        return Match(Verdict.EXACT, f"The method gives it{ties}, at {_cost(found)}.", True)
    costs = sorted({one.ranked_cost for one in outcome.results if one.ranked_cost is not None})
    reached = listing([_number(found, cost) for cost in costs])
    ends = f"ends in other plans, at {reached}" if costs else "gets stuck"
    text = f"The plan has {_cost(found)}; the method {ends}."
    caveat = outcome.caveat or ("" if METHODS[method].lists_ties else "its ties are not listed")
    if caveat:
        text = f"It was not reached, but {caveat}. {text}"
        return Match(Verdict.UNDECIDED, text, remarks=remark_on_reading(method))
    return Match(
        Verdict.WRONG, f"No tie-break gives it. {text}", False, remarks=remark_on_reading(method)
    )


def _remarks(found: Judgement, claimed: str) -> Iterator[str]:
    if claimed not in ("feasible", "fuzzy feasible", "optimal"):
        return
    if found.negative:
        routes = listing([found.ranked.problem.route_name(route) for route in found.negative])
        yield f"The amount can be negative on {routes}."
    if claimed != "fuzzy feasible" and found.feasible and not found.fuzzy_feasible:
        yield f"The plan is feasible by rank, but not as fuzzy sums: {found.fuzzy_faults[0]}."


def _record(found: Judgement, claimed: str, start: str | None, steps: Derivation) -> None:
    ranked, problem = found.ranked, found.ranked.problem
    record_plan(problem, found.amounts, steps, "The printed plan", Detail.MAIN)
    if ranked.fuzzy_amounts:
        record_plan(problem, found.plan, steps, "Its amounts by rank", Detail.MAIN)
    for fault in found.fuzzy_faults if claimed == "fuzzy feasible" else found.faults:
        steps.say(f"{fault}.")
    if claimed in ("feasible", "fuzzy feasible"):
        return
    method = "optimal" if claimed in PROPERTIES else claimed
    solve(ranked, method, start=start, steps=steps.section(METHODS[method].title, Detail.MAIN))
    if claimed == "unique" and (other := found.alternative):
        record_plan(problem, other, steps, "Another optimal plan", Detail.MAIN)
