"""The derivation of a solution: the data, the method's steps, the result, and its proof."""

from __future__ import annotations

from collections.abc import Mapping

from exactfuzzy.derivation import Cell, Curve, Derivation, Detail, Math, Name, Term, joined
from exactfuzzy.numbers import (
    Arithmetic,
    FuzzyValue,
    is_ordinary,
    to_sympy,
)
from exactfuzzy.transport.optimum.network import Optimum, Shortfall
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.feasibility import cause, goes_negative
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Route, as_rows
from exactfuzzy.transport.runs.outcome import MethodOutcome, TieBreaks, run
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau
from exactfuzzy.transport.tabulation import SHOWN_CELLS, SHOWN_PLANS, first_routes, fits_a_matrix
from exactfuzzy.wording import listing

RESULT, MAIN = Detail.RESULT, Detail.MAIN


def explain(
    ranked: RankedProblem,
    method: Procedure | None,
    outcome: MethodOutcome | None,
    tie_breaks: TieBreaks | None,
    steps: Derivation,
    *,
    working: bool,
) -> None:
    """Record the result and, with `working`, what leads to it, running any `method` again."""
    m, n = ranked.problem.size
    if working and m * n > SHOWN_CELLS:
        steps.say(f"The working is not set out for more than {SHOWN_CELLS:,} cells.")
    working = working and m * n <= SHOWN_CELLS
    if working:
        _record_data(ranked, steps.section("The problem", MAIN))
    if isinstance(solved := ranked.solved(), Shortfall):
        steps.say(f"There is no feasible plan: {cause(ranked, solved)}.", detail=RESULT)
        return
    assert outcome is not None
    if working and method is not None:
        run(method, Tableau(ranked, steps=steps.section("The steps", MAIN)))
    if working:
        _record_proof(ranked, solved, steps.section("Proof of the optimum", MAIN))
    result = steps.section("The result") if working else steps
    if outcome.stuck:
        ending = "The method's model is infeasible" if outcome.unsolvable else "The method is stuck"
        result.say(f"{ending}. {outcome.stuck}.", detail=RESULT)
        result.say("By rank, the certified optimum is ", ranked.optimum, ".", detail=RESULT)
    else:
        _record_result(outcome, result, working)
    if tie_breaks:
        _record_ties(ranked, tie_breaks, result)


def noun(problem: TransportProblem) -> str:
    """What the table holds."""
    return "profit" if problem.maximize else "cost"


def _record_data(ranked: RankedProblem, steps: Derivation) -> None:
    problem = ranked.problem
    problem.record(steps, MAIN)
    if ranked.fuzzy_amounts or ranked.costs != [list(row) for row in problem.costs]:
        at = ["at its own height"] if ranked.height is None else ["at height ", ranked.height]
        steps.say(f"Each {noun(problem)} is ranked by {ranked.ranking.name}, ", *at, ".")
        ranks = [["–" if rank is None else rank for rank in row] for row in ranked.costs]
        problem.tabulate(steps, "Ranks", ranks, MAIN, (ranked.supply, ranked.demand))
    if not problem.is_assignment:
        steps.say(*_balance(ranked))


def _balance(ranked: RankedProblem) -> list[Term]:
    amounts = ranked if ranked.has_bare_degrees else ranked.problem
    held, wanted = map(ranked.arithmetic.sum, (amounts.supply, amounts.demand))
    if ranked.balance == "corners":
        return ["The problem is balanced: supply and demand both total ", held, "."]
    totals: list[Term] = ["supply totals ", held, " and demand ", wanted]
    if ranked.balance == "rank":
        return ["The problem is balanced by rank only: ", *totals, "."]
    rest = "demand is met" if ranked.surplus > 0 else "supply is shipped"
    return ["The problem is not balanced: ", *totals, f". Every {rest} exactly."]


def _record_proof(ranked: RankedProblem, optimum: Optimum, steps: Derivation) -> None:
    problem, sign = ranked.problem, ranked.sign
    u, v = [sign * p for p in optimum.u], [sign * p for p in optimum.v]
    rows: list[list[Term | Cell]] = [
        [
            source,
            *(
                "–" if c is None else Cell(c - u[i] - v[j], optimum.flows.get((i, j)))
                for j, c in enumerate(ranked.costs[i])
            ),
            u[i],
        ]
        for i, source in enumerate(problem.sources)
    ]
    steps.table(
        ["", *problem.destinations, Name("u")],
        [*rows, [Name("v"), *v, None]],
        caption=f"Each ranked {noun(problem)} less u and v, and an optimal plan",
        footer=1,
    )
    wrong, bound = ("positive", "earn more") if problem.maximize else ("negative", "cost less")
    spare = f"No entry is {wrong}"
    if ranked.surplus:
        name, other = "uv"[ranked.surplus < 0], "negative" if problem.maximize else "positive"
        spare += f" and no {name} is {other}"
    steps.say(f"{spare}, so no plan can {bound} than the amounts priced by the potentials:")
    prices = zip([*ranked.supply, *ranked.demand], u + v, strict=True)
    steps.equation(joined("+", (Math(amount, "·", p) for amount, p in prices)), ranked.optimum)
    steps.say("The plan in the table attains this bound.")


def _record_result(outcome: MethodOutcome, steps: Derivation, working: bool) -> None:
    ranked, problem = outcome.ranked, outcome.ranked.problem
    record_plan(problem, outcome.amounts, steps, "Plan", RESULT)
    is_fuzzy = not all(amount.is_crisp for amount in outcome.amounts.values())
    if is_fuzzy:
        record_plan(problem, outcome.plan, steps, "Ranked amounts", RESULT)
    if working and outcome.plan:
        terms = (Math(ranked.costs[i][j], "·", x) for (i, j), x in outcome.plan.items())
        steps.equation(Name("z"), joined("+", terms), outcome.ranked_cost)
    steps.say(
        f"The ranked {noun(problem)} is ", outcome.ranked_cost, *_verdict(outcome), detail=RESULT
    )
    total = outcome.total
    if total != outcome.ranked_cost:
        if working and outcome.plan:
            _record_total(outcome, steps)
        steps.say(f"The fuzzy total {noun(problem)} is ", total, ".", detail=RESULT)
    if is_ordinary(total) and total.flaw:
        steps.say(f"That is no fuzzy number: {total.flaw.reason}.", detail=RESULT)
    if is_fuzzy:
        _record_warnings(problem, outcome.amounts, steps)
    if outcome.crisp_remainders:
        steps.say(
            "Under these conventions some fuzzy remainder does not rank as what is left, "
            "so it was carried on as a crisp number.",
            detail=RESULT,
        )


def _verdict(outcome: MethodOutcome) -> list[Term]:
    cost, optimum = outcome.ranked_cost, outcome.ranked.optimum
    assert cost is not None and optimum is not None
    if cost == optimum:
        unique = outcome.ranked.alternative is None
        others = "No other plan attains it." if unique else "Other plans attain it too."
        return [f", which is the certified optimum. {others}"]
    best, gap = to_sympy(optimum), to_sympy(abs(cost - optimum))
    return [". That is not optimal: it misses the optimum, ", best, ", by ", gap, "."]


def record_plan(
    problem: TransportProblem,
    amounts: Mapping[Route, Term],
    steps: Derivation,
    caption: str,
    detail: Detail,
) -> None:
    """Add a plan: as a table like the problem's, or as a list of routes where that is clearer."""
    m, n = problem.size
    if fits_a_matrix(m, n) and not problem.is_assignment:
        problem.tabulate(steps, caption, as_rows(amounts, (m, n), None), detail)
        return
    routes, caption = first_routes(amounts, caption)
    rows = [
        [
            problem.sources[i],
            problem.destinations[j],
            problem.cost((i, j)) if problem.is_assignment else amounts[i, j],
        ]
        for i, j in routes
    ]
    last = noun(problem) if problem.is_assignment else "amount"
    steps.table(["from", "to", last], rows, caption=caption, detail=detail)


def _record_total(outcome: MethodOutcome, steps: Derivation) -> None:
    ranked, amounts, total = outcome.ranked, outcome.amounts, outcome.total
    arithmetic = ranked.arithmetic
    products = joined("+", (Math(ranked.problem.cost(r), "⊗", x) for r, x in amounts.items()))
    terms = joined("+", (ranked.total({route: amount}) for route, amount in amounts.items()))
    steps.equation(Name("z", tilde=True), products, terms, total, remark=f"{arithmetic} arithmetic")
    curves = [Curve(f"{arithmetic} arithmetic", total)]
    if all(is_ordinary(amount) and not amount.flaw for amount in amounts.values()):
        exact = ranked.total(amounts, Arithmetic())
        if exact != total:
            steps.say(
                "By the extension principle the same plan totals ", exact, ".", detail=Detail.FULL
            )
            curves = [Curve("exact", exact), Curve(curves[0].label, total, shortcut=True)]
    steps.plot(*curves, caption=f"The total {noun(ranked.problem)} of the plan")


def _record_warnings(
    problem: TransportProblem, amounts: Mapping[Route, FuzzyValue], steps: Derivation
) -> None:
    negative = [route for route, amount in amounts.items() if goes_negative(amount)]
    improper = [route for route, amount in amounts.items() if is_ordinary(amount) and amount.flaw]
    for routes, remark in ((negative, "reaches below 0"), (improper, "is no fuzzy number")):
        if routes:
            names = listing([problem.route_name(route) for route in routes])
            steps.say(f"The fuzzy amount {remark} on {names}.", detail=RESULT)


def _record_ties(ranked: RankedProblem, found: TieBreaks, steps: Derivation) -> None:
    problem, optimum = ranked.problem, ranked.optimum or 0
    if found.by_cost:
        rows: list[list[Term]] = [
            [cost, abs(cost - optimum), len(group)] for cost, group in found.by_cost.items()
        ]
        header = [f"ranked {noun(problem)}", "gap", "plans"]
        steps.table(header, rows, caption="What the tie-breaks reach", detail=RESULT)
    if found.stuck:
        steps.say(f"Some tie-breaks get stuck. {found.stuck[0]}.", detail=RESULT)
    if found.complete:
        steps.say("Every tie-break was tried.", detail=RESULT)
    else:
        runs = f"{found.runs:,} run{'s' * (found.runs > 1)}"
        steps.say(f"The search used up its budget of {runs}; more may be reached.", detail=RESULT)
    for number, group in enumerate(list(found.by_cost.values())[:SHOWN_PLANS], 1):
        record_plan(problem, group[0].plan, steps, f"A plan for result {number}", Detail.FULL)
