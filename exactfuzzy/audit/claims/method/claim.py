"""Claims about a method's figures: the cost that it ends at, or a table on its way there."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import sympy

from exactfuzzy.audit.cells import Cell, cells, entry_at, in_cell, is_list, size
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.compare.early_rounding import FROM_RANKS, EarlyRounding, Rounding, reproduces
from exactfuzzy.audit.compare.match import Match, match
from exactfuzzy.audit.compare.printed import Printed
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.problems.rounded_ranks import ranks_in, rounded_problems, search_budget
from exactfuzzy.audit.problems.tie_breaks import reach, reading_of
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.errors import InputError, located
from exactfuzzy.notation.evaluation.values import Value, as_value
from exactfuzzy.numbers import Arithmetic, to_sympy
from exactfuzzy.transport import RankedProblem
from exactfuzzy.transport.methods import METHODS, method_named
from exactfuzzy.transport.routes import Exact, Route
from exactfuzzy.transport.runs.outcome import MethodOutcome
from exactfuzzy.transport.runs.tie_search import figures, search
from exactfuzzy.transport.solver import solve
from exactfuzzy.wording import listing

# Each plan is costed again for each rounding or convention, and ties can give thousands.
_MOST_PLANS_DIAGNOSED = 100


class _Cost(NamedTuple):
    """One thing that a paper may mean by the cost of an outcome."""

    value: Value
    meaning: str
    outcome: MethodOutcome


class MethodClaim(ClaimKind):
    """`printed` is the cost that the method ends at, or `tableau` one of its tables."""

    KEY = "method"
    place = 5
    ONE_OF = ("printed", "tableau")

    method: str = described("The method.", among=METHODS)
    printed: Text | None = described("The cost that it ends at.", None)
    tableau: Figures | None = described("One of its tables, in place of printed.", None)
    stage: str | None = described("Which table; by default the nearest.", None)
    occurrence: int | None = described(
        "Which time it is computed, from 1, or -1 for the last.", None
    )
    problem: Text | None = described("The name of the problem, where there are several.", None)
    start: str | None = described("The method from which modi starts.", None)

    @property
    def figures(self) -> Figures:
        return self.printed or self.tableau or ()

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        method_named(self.method)
        if (self.printed is None) == (self.tableau is None):
            raise InputError("give printed for the method's cost, or tableau for one of its tables")
        if self.tableau is None and (self.stage or self.occurrence):
            raise InputError("stage and occurrence go with tableau")
        rules = case.conventions
        ranked = case.problem(self.problem).ranked(rules.ranking, rules.heights, rules.arithmetic)
        if self.printed is not None:
            yield self._cost(case, ranked, self.printed)
        elif self.tableau is not None:
            yield from self._tableau(case, ranked, self.tableau)

    def _cost(self, case: ClaimCase, ranked: RankedProblem, text: str) -> Finding:
        with located("printed"):
            printed = case.legible(text)
        fuzzy = ranked.fuzzy_amounts

        def fit(cost: _Cost) -> Match:
            return match(printed, cost.value)

        found = reach(
            lambda other: [
                search(ranked, self.method, fuzzy=fuzzy, start=self.start, readings=other)
            ],
            lambda end: any(fit(cost).verdict.is_right for cost in _costs(case, end, printed)),
        )
        costs = [cost for end in found.results for cost in _costs(case, end, printed)]
        statement = f"the cost by the method {self.method}"
        working = partial(self._record, ranked)
        if not costs:
            why = solve(ranked, self.method, start=self.start).reason
            explanation = f"The method gives no plan: {why}."
            return case.finding(Verdict.UNDECIDED, text, None, explanation, statement=statement)
        best = min(costs, key=lambda cost: fit(cost).distance)
        remarks = (
            _comparable(best)
            if found.fits
            else (_reached(costs), *_by_other_product(costs, printed), *reading_of(self.method))
        )
        caveat = (
            found.caveat
            or case.departure(self.problem, self.method)
            or self._other_optima(ranked, printed)
        )
        return case.figure(
            text,
            best.value,
            statement=f"{best.meaning} by the method {self.method}",
            remarks=remarks,
            working=working,
            doubt=case.table_doubt(self.problem),
            caveat=caveat,
            early_roundings=partial(self._cost_roundings, case, ranked, found.results),
        )

    def _cost_roundings(
        self,
        case: ClaimCase,
        ranked: RankedProblem,
        outcomes: list[MethodOutcome],
        printed: Printed,
    ) -> Iterator[EarlyRounding]:
        """Rounded ranks change the cost of a plan, and may change the plan too."""
        plans = [outcome.plan for outcome in outcomes if not outcome.stuck]

        def changed_plans(rounding: Rounding) -> Iterator[dict[Route, Exact]]:
            for plan in plans[:_MOST_PLANS_DIAGNOSED]:
                yield {route: rounding(amount) for route, amount in plan.items()}
            for problem in rounded_problems(ranked, rounding):
                budget = search_budget(problem)
                ends = search(problem.ranked(), self.method, start=self.start, budget=budget)
                yield from (end.plan for end in ends if not end.stuck)

        def totals(rounding: Rounding) -> Iterator[Value]:
            others = [plan for plan in changed_plans(rounding) if plan not in plans]
            for plan in (*plans, *others) if len(printed.entries) == 1 else ():
                terms = (rounding(ranked.costs[i][j] or 0) * x for (i, j), x in plan.items())
                yield to_sympy(sum(terms))
            for plan in others[:_MOST_PLANS_DIAGNOSED]:
                yield from (
                    cost.value for cost in _costs(case, MethodOutcome(ranked, plan), printed)
                )

        yield EarlyRounding(
            FROM_RANKS,
            (*ranks_in(ranked), *(amount for plan in plans for amount in plan.values())),
            lambda rounding: any(reproduces(match(printed, one)) for one in totals(rounding)),
        )

    def _other_optima(self, ranked: RankedProblem, printed: Printed) -> str:
        if not method_named(self.method).any_optimum or self.start is not None:
            return ""
        open_total = len(printed.entries) > 1 and ranked.alternative is not None
        if ranked.fuzzy_amounts or open_total:
            return "an optimal plan can have other fuzzy totals; claim the paper's own plan"
        return ""

    def _tableau(self, case: ClaimCase, ranked: RankedProblem, texts: Figures) -> Iterator[Finding]:
        printed = _read_cells(case, texts)
        known = method_named(self.method).figures
        stages = [self.stage] if self.stage else [s for s in known if "assignment" not in s]
        if not stages or "assignment" in stages[0]:
            raise InputError(f"the method {self.method} has no such table; claim its plan instead")
        find = partial(figures, occurrence=self.occurrence, start=self.start)
        found = reach(
            lambda other: (find(ranked, self.method, stage, readings=other) for stage in stages),
            lambda table: _misses(printed, table) == 0,
        )
        fitting = [
            (n, table) for table in found.results if (n := _misses(printed, table)) is not None
        ]
        statement = f"the {self.stage or 'nearest'} table of the method {self.method}"
        if not fitting:
            text = f"The method, as we read it, has no such table that is {size(texts)}."
            yield case.finding(Verdict.UNDECIDED, size(texts), None, text, statement=statement)
            return
        misses, table = min(fitting, key=lambda pair: pair[0])
        caveat = found.caveat or case.departure(self.problem, self.method)
        if not caveat and 2 * misses > len(printed):
            caveat = "most of this table differs, so it may stand for a step that we do not make"

        @cache
        def nearer(rounding: Rounding) -> list[Value]:
            """The tables from rounded ranks in which fewer cells differ."""
            tables = (
                other
                for problem in rounded_problems(ranked, rounding)
                for stage in stages
                for other in find(
                    problem.ranked(), self.method, stage, budget=search_budget(problem)
                )
            )
            return [
                one for one in tables if (n := _misses(printed, one)) is not None and n < misses
            ]

        working: Callable[[Derivation], None] | None = partial(self._record, ranked)
        for cell, value in cells(as_value(table)):
            case.values[cell] = (value,)
        for cell, text in cells(texts):
            if not text.strip():
                continue
            finding = case.figure(
                text,
                entry_at(table, cell),
                statement=statement,
                working=working,
                cell=cell,
                doubt=case.table_doubt(self.problem),
                caveat=caveat,
                early_roundings=partial(_cell_roundings, ranked, nearer, cell),
            )
            # The method's steps are long, so only the first cell shows them.
            working = None
            if finding.verdict in (Verdict.WRONG, Verdict.UNDECIDED):
                case.depart(self.problem, self.method, finding.id)
            yield finding

    def _record(self, ranked: RankedProblem, steps: Derivation) -> None:
        section = steps.section(method_named(self.method).title, Detail.MAIN)
        solve(ranked, self.method, start=self.start, steps=section)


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


def _cell_roundings(
    ranked: RankedProblem,
    tables: Callable[[Rounding], Iterable[Value]],
    cell: Cell,
    printed: Printed,
) -> Iterator[EarlyRounding]:
    def follows(rounding: Rounding) -> bool:
        values = (as_value(entry_at(table, cell)) for table in tables(rounding))
        return any(reproduces(match(printed, value)) for value in values)

    yield EarlyRounding(FROM_RANKS, ranks_in(ranked), follows)


def _read_cells(case: ClaimCase, table: Figures) -> dict[Cell, Printed]:
    """The printed cells of a table, without those that are empty, or doubtful and illegible."""
    if not is_list(table):
        raise InputError("tableau: give a list or a table of figures")
    found = {}
    for cell, text in cells(table):
        with located("tableau"), in_cell(cell):
            if text.strip() and (printed := case.read(text, cell)):
                found[cell] = printed
    return found


def _misses(printed: dict[Cell, Printed], table: Value) -> int | None:
    """How many cells differ from a method's table; None if that lacks one of them."""
    with suppress(InputError):
        matches = (match(one, as_value(entry_at(table, cell))) for cell, one in printed.items())
        return sum(not found.verdict.is_right for found in matches)
    return None
