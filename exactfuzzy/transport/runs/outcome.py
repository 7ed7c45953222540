"""One run of one method, from the method's name to its outcome."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property, partial

from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyValue, check_size
from exactfuzzy.transport.methods import METHODS, method_named, require_start
from exactfuzzy.transport.ranked.feasibility import faults, read_plan
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import COLUMN, Exact, Route
from exactfuzzy.transport.tableau.notes import record_allocation, say
from exactfuzzy.transport.tableau.stuck import Stuck, Unsolvable
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau


@dataclass(frozen=True)
class MethodOutcome:
    """Where a run ended: the positive ranked amounts on real routes, or why it is `stuck`."""

    ranked: RankedProblem = field(repr=False, compare=False)
    plan: dict[Route, Exact]
    fuzzy: dict[Route, FuzzyValue] = field(default_factory=dict, repr=False)
    stuck: str | None = None
    crisp_remainders: bool = False
    unsolvable: bool = False

    @cached_property
    def ranked_cost(self) -> Exact | None:
        """None if the run is stuck."""
        return None if self.stuck else self.ranked.ranked_cost(self.plan)

    @cached_property
    def amounts(self) -> dict[Route, FuzzyValue]:
        """The fuzzy amounts, where the run kept them, and else the ranked ones."""
        crisp = {r: self.ranked.crisp(x) for r, x in self.plan.items() if r not in self.fuzzy}
        return dict(sorted((crisp | self.fuzzy).items()))

    @cached_property
    def total(self) -> FuzzyValue:
        """The plan's fuzzy cost, under the arithmetic chosen."""
        check_size(total := self.ranked.total(self.amounts))
        return total


@dataclass(frozen=True)
class TieBreaks:
    """The distinct outcomes of a search of the ties, and whether there can be no others."""

    outcomes: tuple[MethodOutcome, ...]
    complete: bool
    runs: int

    @cached_property
    def by_cost(self) -> dict[Exact, list[MethodOutcome]]:
        """The outcomes that have a plan, by rising ranked cost."""
        groups: dict[Exact, list[MethodOutcome]] = {}
        for outcome in self.outcomes:
            if outcome.ranked_cost is not None:
                groups.setdefault(outcome.ranked_cost, []).append(outcome)
        return dict(sorted(groups.items()))

    @property
    def stuck(self) -> list[str]:
        """The ways in which a tie-break gets stuck."""
        return [outcome.stuck for outcome in self.outcomes if outcome.stuck]


def procedure(ranked: RankedProblem, method: str | Procedure, start: object = None) -> Procedure:
    """The function that carries a method out. `start` is a method or a plan to improve on."""
    known = None if callable(method) else method_named(method)
    if known and known.assignments_only and not known.suits(ranked):
        hint = f"; for this table try {known.instead}" if known.instead else ""
        raise InputError(
            f"{method} is for assignment problems, where every supply and demand is 1{hint}"
        )
    found: Callable[..., object] = method if callable(method) else METHODS[method].run
    if start is None:
        return found
    require_start(method)
    if isinstance(start, str) or callable(start):
        return partial(found, start=procedure(ranked, start))
    amounts = read_plan(ranked, start)
    plan = {route: ranked.rank_amount(amount) for route, amount in amounts.items()}
    if fault := next(faults(ranked, plan), None):
        raise InputError(f"the starting plan is not feasible: {fault}")
    return partial(found, start=partial(Tableau.adopt, amounts=amounts))


def run(function: Procedure, tableau: Tableau) -> MethodOutcome:
    """Carry a method out on a fresh tableau."""
    ranked = tableau.ranked
    if tableau.steps is not None:
        tableau.allocated = partial(record_allocation, tableau)
        _record_set_up(tableau)
    try:
        tableau.complete(function)
    except Stuck as stuck:
        return MethodOutcome(ranked, {}, stuck=str(stuck), unsolvable=isinstance(stuck, Unsolvable))
    plan = {r: x for r, x in sorted(tableau.plan.items()) if x and not tableau.is_dummy(r)}
    if fault := next(faults(ranked, plan), None):
        return MethodOutcome(ranked, {}, stuck=f"The plan: {fault}")
    if tableau.fuzzy_amounts is None:
        return MethodOutcome(ranked, plan, {r: x for r, x in tableau.adopted.items() if r in plan})
    fuzzy = {route: tableau.amount(route) for route in plan}
    return MethodOutcome(ranked, plan, fuzzy, None, tableau.fuzzy_amounts.crisp_remainders)


def _record_set_up(tableau: Tableau) -> None:
    if tableau.ranked.problem.maximize:
        say(tableau, "The profits are negated, so that the least entry is the most profitable.")
    if tableau.dummy:
        axis, index = tableau.dummy
        source = tableau.fuzzy_amounts or tableau
        kind, side = ("destination", source.demand) if axis == COLUMN else ("source", source.supply)
        say(
            tableau,
            f"A dummy {kind} takes up the difference between the totals, ",
            side[index],
            ".",
        )
