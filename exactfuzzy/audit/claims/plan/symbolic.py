"""A claim about a plan, where the table or the ranking has symbols: for which values it holds.

A paper seldom says which values it means. So a claim that holds for some of them is wrong only if
it states a range, by `assume`, and fails somewhere within that.
"""

from dataclasses import replace
from functools import partial

import sympy

from exactfuzzy.audit.claims.plan.dummy import rows_of_plan
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.results import Verdict
from exactfuzzy.errors import InputError, LimitError
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.numbers.reals.assumptions import Fact
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.symbolic.ranges import cases_of
from exactfuzzy.transport.symbolic.region import (
    ClosedRoute,
    PlanRegion,
    record_region,
    region_of,
    relations,
)
from exactfuzzy.transport.symbolic.sample import sample_point
from exactfuzzy.transport.symbolic.stretches import range_of
from exactfuzzy.transport.symbolic.table import SymbolicTable
from exactfuzzy.wording import listing


def match_symbolic(
    table: SymbolicTable, plan: Value, claimed: str, *, ranged: bool, rounded: bool
) -> Match:
    """Judge a plan. `ranged` says that a range is stated, and `rounded` that amounts may be."""
    if claimed not in ("feasible", "optimal"):
        text = "With symbols, a plan is judged only as feasible or as optimal."
        return Match(Verdict.UNDECIDED, text, stated=plan)
    amounts = _without_dummy(table, plan)
    try:
        region = region_of(table, amounts)
    except ClosedRoute as fault:
        return Match(Verdict.WRONG, f"The plan is not feasible: {fault}.", False, plan)
    try:
        feasible = _judged(region, "feasible", ranged)
        found = feasible if feasible.verdict is Verdict.WRONG else _judged(region, claimed, ranged)
        if rounded and not feasible.verdict.is_right:
            text = f"{found.explanation} But its amounts may be rounded."
            found = replace(found, verdict=Verdict.UNDECIDED, explanation=text)
    except (InputError, LimitError) as fault:
        return Match(Verdict.UNDECIDED, f"No exact answer: {fault}.", stated=plan)
    remarks = () if amounts == plan else ("The amounts of the dummy line were not checked.",)
    working = partial(record_region, region) if claimed == "optimal" else None
    return replace(found, stated=plan, remarks=remarks, working=working)


def _without_dummy(table: SymbolicTable, plan: Value) -> Value:
    rows, (m, n) = rows_of_plan(plan), table.problem.size
    if sympy.expand(sum(table.supply) - sum(table.demand)) == 0:
        return rows
    if all(len(row) == n + 1 for row in rows):
        return tuple(row[:n] for row in rows)
    return rows[:m] if len(rows) == m + 1 else rows


def _judged(region: PlanRegion, claimed: str, ranged: bool) -> Match:
    one = len(region.table.symbols) == 1
    where, always, never, fails = (_by_values if one else _by_inequalities)(region, claimed)
    names = listing([str(symbol) for symbol in region.table.symbols])
    noun = "profit" if region.table.problem.maximize else "cost"
    cost = f"Its ranked {noun} is {region.ranked_cost}."
    if always:
        return Match(
            Verdict.EXACT, f"It is {claimed} for all allowed values of {names}. {cost}", True
        )
    if never:
        return Match(
            Verdict.WRONG, f"It is {claimed} for no allowed value of {names}. {cost}", False
        )
    text = f"It is {claimed} {where}. {cost}"
    if ranged and fails:
        return Match(Verdict.WRONG, f"It does not hold for all that is assumed. {text}", False)
    return Match(Verdict.UNDECIDED, text)


def _by_values(region: PlanRegion, claimed: str) -> tuple[str, bool, bool, bool]:
    """Where the claim holds, in words; and whether it holds always, never, and not always."""
    (symbol,) = region.table.symbols
    values: sympy.Set = region.optimal_for if claimed == "optimal" else region.feasible_for
    always = values == range_of(region.table.facts, symbol)
    cases = (" ".join(map(str, case)) for case in cases_of(values, symbol))
    return f"exactly for {' or '.join(cases)}", always, values is sympy.EmptySet, not always


def _by_inequalities(region: PlanRegion, claimed: str) -> tuple[str, bool, bool, bool]:
    table, needs = region.table, region.needs(optimal=claimed == "optimal")

    def fails(need: Expr) -> bool:
        return sample_point([*table.facts, Fact(-need, True)], table.symbols) is not None

    sure = region.necessary
    where = f"{'exactly ' * sure}where {listing(list(map(str, relations(needs))))}"
    if needs == [-1] and not sure:
        where = "at most where one of its amounts, or of those left over, is 0"
    return where, not needs, sure and needs == [-1], sure and any(map(fails, needs))
