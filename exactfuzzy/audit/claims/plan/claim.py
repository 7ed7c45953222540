"""Claims about a transportation plan: that it is feasible, optimal, unique, or a method's own."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import sympy

from exactfuzzy.audit.cells import Cell, cells, rows_of_plan
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.claims.plan.symbolic import match_symbolic
from exactfuzzy.audit.compare.early_rounding import EarlyRounding, Rounding
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.compare.printed import places_in, unit_of
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import Formula, parse_all
from exactfuzzy.audit.problems.rounded_ranks import ranks_in, rounded_problems, search_budget
from exactfuzzy.audit.problems.tie_breaks import reach, reading_of
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.case import ClaimCase, with_caveat
from exactfuzzy.audit.verdicts.rulings import Check, carry, judge_figure
from exactfuzzy.audit.verdicts.substitutions import Substitution
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.errors import located, unknown
from exactfuzzy.notation.evaluation.values import Value, entrywise
from exactfuzzy.notation.syntax.tree import Node, Number, walk
from exactfuzzy.numbers import as_fuzzy, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import yager
from exactfuzzy.rankings.ranking import symbols_of
from exactfuzzy.transport import RankedProblem, TransportProblem
from exactfuzzy.transport.judgement import Judgement, judge
from exactfuzzy.transport.methods import METHODS, require_start
from exactfuzzy.transport.narrative import record_plan
from exactfuzzy.transport.ranked.feasibility import sides
from exactfuzzy.transport.routes import Exact, Route, line_sums
from exactfuzzy.transport.runs.tie_search import search
from exactfuzzy.transport.solver import solve
from exactfuzzy.transport.symbolic.table import symbolic_table
from exactfuzzy.wording import listing

PROPERTIES = {
    "feasible": "the plan is feasible by rank",
    "fuzzy feasible": "the plan is feasible as fuzzy sums",
    "optimal": "the plan is optimal",
    "unique": "the plan is the only optimal one",
}
_EMPTY_CELLS = ("", "-", "–", "—")
_NAMED_FAULTS = 3


class PlanClaim(ClaimKind):
    """`plan` is a table of amounts, or an expression that gives one."""

    KEY = "plan"
    place = 4

    plan: Figures = described("A table of amounts, or an expression that gives one.")
    claimed: str = described(
        "A property of the plan, or a method that gives it.", among=[*PROPERTIES, *METHODS]
    )
    problem: Text | None = described("The name of the problem, where there are several.", None)
    start: str | None = described("The method from which modi starts.", None)
    assume: Figures = described("The range of the symbols for which it is claimed.", ())

    @property
    def operands(self) -> list[tuple[Cell, str]]:
        return [((), amount) for _, amount in cells(self.plan)]

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        if self.claimed not in PROPERTIES and self.claimed not in METHODS:
            known = dict.fromkeys([*PROPERTIES, *METHODS])
            raise unknown("claim about a plan", self.claimed, known)
        if self.start is not None:
            require_start(self.claimed)
        problem = case.problem(self.problem)
        with located("plan"):
            tree = parse_all(_with_zeros(self.plan))
        statement = PROPERTIES.get(self.claimed, f"the method {self.claimed} gives the plan")
        test = partial(self._test, case, problem, _precision(tree))
        check = Check(
            Formula(tree),
            self.claimed,
            test,
            partial(self._others, problem),
            statement,
            doubt=case.table_doubt(self.problem),
            of_printed=True,
            early_roundings=partial(self._roundings, case, problem, _precision(tree)),
            places=places_in(tree),
        )
        # The table is worked by the standard arithmetic where the file leaves that open.
        narrowed = replace(case, possible_rules=case.possible_rules[-1:])
        yield judge_figure(narrowed, check)
        carry(case, check.formula, ())

    def _others(self, problem: TransportProblem, rules: Rules) -> dict[str, Rules]:
        """A search of the ties is too long to repeat for every ranking."""
        fuzzy = any(cost is not None and not cost.is_crisp for row in problem.costs for cost in row)
        return rules.other_rankings if fuzzy and self.claimed in PROPERTIES else {}

    def _roundings(
        self,
        case: ClaimCase,
        problem: TransportProblem,
        unit: Expr,
        formula: Formula,
        rules: Rules,
        substitution: Substitution,
    ) -> Iterator[EarlyRounding]:
        """The plan may be right for the crisp problem of the rounded ranks."""
        if self.claimed == "fuzzy feasible" or problem.symbols or symbols_of(rules.ranking):
            return
        ranked = problem.ranked(rules.ranking, rules.heights, rules.arithmetic)
        # Any other ranking, such as the area, would change the crisp numbers again.
        crisp = replace(rules, ranking=yager)

        def follows(rounding: Rounding) -> bool:
            amounts = case.ledger.value(formula, rules, substitution)
            plan = entrywise(lambda x: to_sympy(ranked.rank_amount(as_fuzzy(x))), amounts)
            return any(
                self._test(case, other, unit, plan, crisp, search_budget(other)).verdict.is_right
                for other in rounded_problems(ranked, rounding)
            )

        yield EarlyRounding("It holds if the ranks are rounded first", ranks_in(ranked), follows)

    def _test(
        self,
        case: ClaimCase,
        problem: TransportProblem,
        unit: Expr,
        plan: Value,
        rules: Rules,
        budget: int | None = None,
    ) -> Match:
        assume = [text for _, text in cells(self.assume)]
        if table := symbolic_table(problem, rules.ranking, rules.heights, rules.arithmetic, assume):
            return match_symbolic(
                table, plan, self.claimed, ranged=bool(assume), rounded=bool(unit)
            )
        ranked = problem.ranked(rules.ranking, rules.heights, rules.arithmetic)
        amounts, dummy = _dummy_split_off(ranked, plan)
        found = judge(ranked, amounts)
        if not found.feasible and _within_rounding(found, unit):
            text = f"The sums are off by no more than rounded amounts would be: {_faults(found)}."
            match = Match(Verdict.UNDECIDED, text)
        elif found.feasible and (fault := _dummy_fault(found, dummy, unit)):
            match = Match(Verdict.WRONG, f"The plan does not add up: {fault}.", False)
        elif self.claimed == "fuzzy feasible":
            match = _fuzzy_feasible(found)
        elif not found.feasible:
            match = Match(Verdict.WRONG, f"The plan is not feasible: {_faults(found)}.", False)
        elif self.claimed == "feasible":
            match = Match(Verdict.EXACT, f"It is feasible, at {_cost(found)}.", True)
        elif self.claimed in PROPERTIES:
            match = _optimal(found, unique=self.claimed == "unique")
        else:
            match = _by_method(found, self.claimed, self.start, amounts, budget)
            match = _after(case.departure(self.problem, self.claimed), match)
        remarks = (*match.remarks, *_remarks(found, self.claimed))
        working = partial(_record, found, self.claimed, self.start)
        return replace(match, stated=plan, remarks=remarks, working=working)


def _with_zeros(plan: Figures) -> Figures:
    if isinstance(plan, tuple):
        return tuple(map(_with_zeros, plan))
    return "0" if plan.strip() in _EMPTY_CELLS else plan


def _dummy_split_off(ranked: RankedProblem, plan: Value) -> tuple[Value, tuple[Value, ...]]:
    """The plan's real routes, and any last row or column that only takes up the imbalance."""
    rows, (m, n) = rows_of_plan(plan), ranked.problem.size
    if ranked.surplus > 0 and all(len(row) == n + 1 for row in rows):
        return tuple(row[:n] for row in rows), tuple(row[n] for row in rows)
    if ranked.surplus < 0 and len(rows) == m + 1 and len(rows[m]) == n:
        return rows[:m], rows[m]
    return rows, ()


def _dummy_fault(found: Judgement, dummy: tuple[Value, ...], unit: Expr) -> str:
    """An amount of the dummy line that is not what its line has left. A blank line has none."""
    ranked, axis = found.ranked, int(found.ranked.surplus < 0)
    amounts = [ranked.rank_amount(as_fuzzy(amount)) for amount in dummy]
    if not any(amounts):
        return ""
    side, totals = sides(ranked)[axis], line_sums(found.plan, *ranked.problem.size)[axis]
    rounding = unit * (ranked.problem.size[1 - axis] + 1)
    for label, limit, total, amount in zip(side.labels, side.limits, totals, amounts, strict=True):
        if to_sympy(abs(limit - total - amount)) > rounding:
            left = _number(found, limit - total)
            return f"the dummy has {_number(found, amount)} for {label}, which has {left} left"
    return ""


def _precision(tree: Node) -> Expr:
    """The coarsest last digit among the decimals in a plan; 0 if it has none."""
    decimals = (node.text for node in walk(tree) if isinstance(node, Number) and "." in node.text)
    return max(map(unit_of, decimals), default=sympy.S.Zero)


def _within_rounding(found: Judgement, unit: Expr) -> bool:
    ranked = found.ranked
    if not unit or found.ranked_cost is None or min(found.plan.values(), default=0) < 0:
        return False
    counts = line_sums(dict.fromkeys(found.plan, 1), *ranked.problem.size)
    lines = zip(sides(ranked), line_sums(found.plan, *ranked.problem.size), counts, strict=True)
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
    outcome = reach(
        lambda readings: [
            search(found.ranked, method, start=first, readings=readings, budget=budget)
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
        return Match(Verdict.UNDECIDED, text, remarks=reading_of(method))
    return Match(Verdict.WRONG, f"No tie-break gives it. {text}", False, remarks=reading_of(method))


def _after(departure: str, match: Match) -> Match:
    if not departure or match.verdict is not Verdict.WRONG:
        return match
    text = with_caveat(departure, match.explanation)
    return replace(match, verdict=Verdict.UNDECIDED, explanation=text)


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
