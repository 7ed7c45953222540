"""The verdict on the cost that a method is said to end at, under any tie-break."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import sympy

from exactfuzzy.audit.claims.method.run import MethodRun
from exactfuzzy.audit.compare.early_rounding import FROM_RANKS, EarlyRounding, Fits, Rounding
from exactfuzzy.audit.compare.match import Match, match
from exactfuzzy.audit.compare.printed import Printed
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.problems.rounded_ranks import ranks_in, rounded_problems, search_budget
from exactfuzzy.audit.problems.tie_breaks import remark_on_reading, search_readings
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import located
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.numbers import Arithmetic, to_sympy
from exactfuzzy.transport.methods import method_named
from exactfuzzy.transport.routes import Exact, Route
from exactfuzzy.transport.runs.outcome import MethodOutcome
from exactfuzzy.transport.runs.tie_search import search_ties
from exactfuzzy.transport.solver import solve
from exactfuzzy.wording import listing

# Each plan is costed again for each rounding or convention, and ties can give thousands.
_MOST_PLANS_DIAGNOSED = 100


class _Cost(NamedTuple):
    """One thing that a paper may mean by the cost of an outcome."""

    value: Value
    meaning: str
    outcome: MethodOutcome


def cost_finding(run: MethodRun, text: str) -> Finding:
    """The finding on a printed cost, which may be the ranked one or the fuzzy total."""
    case, ranked = run.case, run.ranked
    with located("printed"):
        printed = case.printed(text)
    search = partial(search_ties, ranked, run.method, fuzzy=ranked.fuzzy_amounts, start=run.start)

    def fit(cost: _Cost) -> Match:
        return match(printed, cost.value)

    found = search_readings(
        lambda other: [search(readings=other)],
        lambda end: any(fit(cost).verdict.is_right for cost in _costs(case, end, printed)),
    )
    costs = [cost for end in found.results for cost in _costs(case, end, printed)]
    if not costs:
        why = solve(ranked, run.method, start=run.start).reason
        ruling = Ruling(Verdict.UNDECIDED, f"The method gives no plan: {why}.")
        return case.finding(ruling, text, statement=f"the cost by the method {run.method}")
    best = min(costs, key=lambda cost: fit(cost).distance)
    remarks = (
        _comparable(best)
        if found.fits
        else (_reached(costs), *_by_other_product(costs, printed), *remark_on_reading(run.method))
    )
    caveat = found.caveat or run.departure or _other_optima(run, printed)
    return case.figure(
        text,
        best.value,
        statement=f"{best.meaning} by the method {run.method}",
        remarks=remarks,
        working=run.record,
        doubt=run.doubt,
        caveat=caveat,
        early_roundings=partial(_cost_roundings, run, found.results, printed),
    )


def _cost_roundings(
    run: MethodRun, outcomes: list[MethodOutcome], printed: Printed, fits: Fits
) -> Iterator[EarlyRounding]:
    """Rounded ranks change the cost of a plan, and may change the plan too."""
    case, ranked = run.case, run.ranked
    plans = [outcome.plan for outcome in outcomes if not outcome.stuck]

    def changed_plans(rounding: Rounding) -> Iterator[dict[Route, Exact]]:
        for plan in plans[:_MOST_PLANS_DIAGNOSED]:
            yield {route: rounding(amount) for route, amount in plan.items()}
        for problem in rounded_problems(ranked, rounding):
            budget = search_budget(problem)
            ends = search_ties(problem.ranked(), run.method, start=run.start, budget=budget)
            yield from (end.plan for end in ends if not end.stuck)

    def totals(rounding: Rounding) -> Iterator[Value]:
        others = [plan for plan in changed_plans(rounding) if plan not in plans]
        for plan in (*plans, *others) if len(printed.entries) == 1 else ():
            terms = (rounding(ranked.costs[i][j] or 0) * x for (i, j), x in plan.items())
            yield to_sympy(sum(terms))
        for plan in others[:_MOST_PLANS_DIAGNOSED]:
            yield from (cost.value for cost in _costs(case, MethodOutcome(ranked, plan), printed))

    numbers = *ranks_in(ranked), *(amount for plan in plans for amount in plan.values())
    yield EarlyRounding(FROM_RANKS, numbers, lambda rounding: any(map(fits, totals(rounding))))


def _other_optima(run: MethodRun, printed: Printed) -> str:
    """The caveat on a fuzzy total, if the method may end at any optimal plan."""
    ranked = run.ranked
    if not method_named(run.method).any_optimum or run.start is not None:
        return ""
    open_total = len(printed.entries) > 1 and ranked.alternative is not None
    if ranked.fuzzy_amounts or open_total:
        return "an optimal plan can have other fuzzy totals; claim the paper's own plan"
    return ""


def _costs(case: ClaimCase, outcome: MethodOutcome, printed: Printed) -> Iterator[_Cost]:
    if outcome.stuck:
        return
    ranked, is_tuple = outcome.ranked, len(printed.entries) > 1
    if not is_tuple:
        yield _Cost(to_sympy(outcome.ranked_cost), "the ranked cost", outcome)
    for rules in case.possible_rules[::-1]:
        total = ranked.total(outcome.amounts, rules.arithmetic)
        if is_tuple:
            yield _Cost(total, "the fuzzy total", outcome)
            if ranked.fuzzy_amounts:
                # Many papers rank the supplies and demands, and keep only the costs fuzzy.
                crisp = {route: ranked.crisp(x) for route, x in outcome.plan.items()}
                total = ranked.total(crisp, rules.arithmetic)
                yield _Cost(total, "the fuzzy total of the ranked amounts", outcome)
        elif not total.is_crisp:
            rank = ranked.ranking(total, heights=rules.heights)
            yield _Cost(rank, "the rank of the fuzzy total", outcome)


def _comparable(cost: _Cost) -> tuple[str, ...]:
    """A remark on a figure that is the rank of a total, where that is not the ranked cost."""
    ranked_cost = to_sympy(cost.outcome.ranked_cost)
    if not isinstance(cost.value, sympy.Expr) or cost.value == ranked_cost:
        return ()
    total, common = cost.outcome.ranked.total(cost.outcome.amounts), cost.outcome.ranked.height
    text = f"This is the rank of the total {total}"
    if common is not None and total.height != common:
        text += (
            f" at its own height, not at the table's common height {brief(to_sympy(common), True)}"
        )
    return (f"{text}. Beside other plans, its ranked cost is {brief(ranked_cost, True)}.",)


def _reached(costs: list[_Cost]) -> str:
    values = dict.fromkeys(brief(cost.value, cost.outcome.ranked.problem.decimal) for cost in costs)
    return f"The tie-breaks give {listing(list(values))}."


def _by_other_product(costs: list[_Cost], printed: Printed) -> tuple[str, ...]:
    """The convention for products under which one of the plans has the printed total, if any."""
    outcomes = {id(cost.outcome): cost.outcome for cost in costs[:_MOST_PLANS_DIAGNOSED]}
    for end in outcomes.values() if len(printed.entries) > 1 else ():
        for product in Arithmetic.CHOICES["product"]:
            total = end.ranked.total(end.amounts, replace(end.ranked.arithmetic, product=product))
            if match(printed, total).verdict is Verdict.EXACT:
                return (f'It would be right with product = "{product}".',)
    return ()
