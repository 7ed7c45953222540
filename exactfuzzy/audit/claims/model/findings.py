"""The verdicts on a table with more: on a printed plan, on its optimum, and on its status."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

from exactfuzzy.audit.cells import EMPTY_AMOUNTS, cells, in_cell, size
from exactfuzzy.audit.compare.early_rounding import (
    FROM_RANKS,
    EarlyRounding,
    Fits,
    Rounding,
    explain_by_rounding,
    rounded_plan,
)
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.problems.printed_plan import PrintedPlan
from exactfuzzy.audit.problems.status import (
    confirmation,
    if_ranks_are_rounded,
    status_verdict,
    verdict_against,
)
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.schema import Figures
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import InputError
from exactfuzzy.linear import Budget
from exactfuzzy.notation import read_number
from exactfuzzy.numbers import Fuzzy, to_fraction, to_sympy
from exactfuzzy.programs.expressions import ZERO, holds
from exactfuzzy.transport.models.data import Leg
from exactfuzzy.transport.models.optimum import ModelOptimum, objective_of, optimize_model
from exactfuzzy.transport.models.solution import ModelSolution
from exactfuzzy.wording import listing

_WHOLE_UNITS = "the optimum ships parts of a unit, and the paper may ask for whole ones"


@dataclass(frozen=True)
class _Plan:
    """Printed amounts by rank, each with how far rounding may have moved it."""

    amounts: dict[Leg, Fraction]
    units: dict[Leg, Fraction]

    def verdict(self, found: ModelOptimum, claimed: str) -> Verdict:
        """Whether this plan, or one that rounds to it, is feasible or optimal."""
        flows = found.flows
        if any(amount for leg, amount in self.amounts.items() if leg not in flows.legs):
            return Verdict.WRONG
        plan = PrintedPlan(
            feasible := flows.program(flows.cost),
            {x.name: self.amounts[leg] for leg, x in flows.legs.items()},
            {x.name: self.units[leg] for leg, x in flows.legs.items()},
        )
        verdict = plan.within(feasible)
        if claimed == "feasible" or verdict is Verdict.WRONG:
            return verdict
        if found.status != "optimal":
            return Verdict.WRONG if found.status == "unbounded" else Verdict.UNDECIDED
        # With fixed charges the program leaves out plans that ship more than is needed, for free.
        if verdict is Verdict.EXACT and objective_of(flows.table, self.amounts) == found.value:
            return verdict
        return plan.within(found.optimal_plans())


@dataclass(frozen=True)
class ModelCase:
    """A claim, and the solution of its model."""

    case: ClaimCase
    solution: ModelSolution

    def status(self, claimed: str) -> Finding:
        """The finding on whether the model has a plan, or an optimum."""
        ruling = Ruling(status_verdict(claimed, self.solution.status), self._truth)
        return self._finding(ruling, claimed, f"the model is {claimed}")

    def optimum(self, text: str) -> Finding:
        """The finding on a printed optimum, which may be the fuzzy total."""
        solution, statement = self.solution, f"the optimal {self.solution.ranked.given.noun}"
        if solution.status != "optimal":
            return self._finding(
                Ruling(verdict_against(solution.status), self._truth), text, statement
            )
        is_total = len(self.case.printed(text).entries) != 1
        caveat = _WHOLE_UNITS if self._splits_units else ""
        if is_total and (self._has_fuzzy_amounts or not solution.unique):
            caveat = "another optimal plan, or one of fuzzy amounts, may have this fuzzy total"
        elif is_total and solution.ranked.given.greatest_time:
            caveat = "another route of the same rank may have this fuzzy time"
        return self.case.figure(
            text,
            solution.total if is_total else solution.optimum,
            statement=statement,
            working=partial(solution.record, working=True),
            caveat=caveat,
            early_roundings=lambda fits: () if is_total else self._roundings_of_optimum(fits),
        )

    def plan(self, figures: Figures, claimed: str) -> Finding:
        """The finding on a plan that is said to be feasible or optimal."""
        plan, found = self._read(figures), self.solution.found
        # A whole number is first taken as it stands.
        strict = replace(plan, units={leg: u if u < 1 else ZERO for leg, u in plan.units.items()})
        verdict = strict.verdict(found, claimed)
        if verdict is Verdict.WRONG:
            ruling = self._on_mismatch(plan, strict, claimed)
        elif verdict is Verdict.UNDECIDED:
            ruling = Ruling(verdict, f"Whether the plan is {claimed} was not settled.")
        else:
            ruling = Ruling(verdict, f"{confirmation(verdict, claimed)}.")
        ruling = replace(ruling, explanation=f"{ruling.explanation} {self._truth}")
        return self._finding(ruling, claimed, f"the plan is {claimed}")

    def _on_mismatch(self, plan: _Plan, strict: _Plan, claimed: str) -> Ruling:
        found = self.solution.found
        saying = if_ranks_are_rounded(claimed)
        early = self._rank_roundings(saying, lambda other: strict.verdict(other, claimed).is_right)
        if how := explain_by_rounding([early], self.case.places):
            return Ruling(Verdict.INHERITED, how)
        if feasible := strict.verdict(found, "feasible").is_right:
            value = self._written(objective_of(found.flows.table, plan.amounts))
            text = f"The plan is feasible, but its ranked {found.flows.table.noun} is {value}."
        else:
            text = f"The plan is not feasible: {listing(list(self._faults(plan)))}."
        wrong = Ruling(Verdict.WRONG, text)
        if feasible and self._splits_units:
            return wrong.unless(_WHOLE_UNITS)
        may_round = self._splits_units or not self._has_whole_limits
        if may_round and plan.verdict(found, claimed).is_right:
            return wrong.unless("its whole numbers may be rounded")
        return wrong

    def _read(self, figures: Figures) -> _Plan:
        given = self.solution.ranked.given
        m, n, count = given.size
        texts = dict(cells(figures))
        if texts.keys() != {(i + 1, j + 1) for i in range(m * count) for j in range(n)}:
            raise InputError(
                f"the plan is {size(figures)}, but the model needs {m * count} x {n}, "
                "without a dummy line"
            )
        plan = _Plan({}, {})
        for (row, column), text in texts.items():
            leg = (row - 1) % m, column - 1, (row - 1) // m
            with in_cell((row, column)):
                plan.amounts[leg], plan.units[leg] = self._amount(text)
            # Papers add a buffer stock to each junction, and print what is not used of it here.
            if given.transshipment and given.labels[0][leg[0]] == given.labels[1][leg[1]]:
                plan.amounts[leg] = min(plan.amounts[leg], ZERO)
        return plan

    def _amount(self, text: str) -> tuple[Fraction, Fraction]:
        if text.strip() in EMPTY_AMOUNTS:
            return ZERO, ZERO
        number = read_number(text, shape=self.case.conventions.shape)
        units = [to_fraction(entry.unit) for entry in self.case.printed(text).entries]
        unit = max([u for u in units if u < 1] or units, default=ZERO)
        return to_fraction(self.solution.ranked.ranker.rank_amount(number)), unit

    def _faults(self, plan: _Plan) -> Iterator[str]:
        flows = self.solution.found.flows
        for leg, amount in plan.amounts.items():
            if amount < 0 or (amount and leg not in flows.legs):
                yield f"{flows.table.leg_name(leg)} cannot carry {self._written(amount)}"
        x = {variable.name: plan.amounts[leg] for leg, variable in flows.legs.items()}
        for name, row in flows.rows.items():
            if not holds(left := row.left.at(x), row.relation, right := row.right.at(x)):
                limit = f"{row.relation} {self._written(right)}"
                yield f"it has {self._written(left)} where {flows.meanings[name]} is {limit}"

    def _roundings_of_optimum(self, fits: Fits) -> Iterator[EarlyRounding]:
        table, plan = self.solution.ranked.ranks, self.solution.found.plan or {}
        yield rounded_plan(plan, lambda rounded: fits(objective_of(table, rounded)))
        yield self._rank_roundings(
            FROM_RANKS, lambda one: one.value is not None and fits(one.value)
        )

    def _rank_roundings(
        self, saying: str, holds_of: Callable[[ModelOptimum], bool]
    ) -> EarlyRounding:
        """That the ranks were rounded, with the test that the optimum must then pass."""
        given, table = self.solution.ranked.given, self.solution.ranked.ranks
        pairs = zip(given.numbers(), table.numbers(), strict=True)
        ranks = dict.fromkeys(rank for number, rank in pairs if _is_fuzzy(number))

        def follows(rounding: Rounding) -> bool:
            rounded = table.mapped(lambda x: rounding(x) if x in ranks else x)
            return holds_of(optimize_model(rounded, Budget()))

        return EarlyRounding(saying, ranks, follows)

    @property
    def _has_whole_limits(self) -> bool:
        table = self.solution.ranked.ranks
        amounts = (amount.value for side in table.amounts for amount in side)
        limits = *amounts, *table.capacities.values(), *table.minima.values()
        return all(limit.denominator == 1 for limit in limits)

    @property
    def _splits_units(self) -> bool:
        """Whether whole data give an optimum that is not whole, as only a solid table's can."""
        amounts = (self.solution.found.plan or {}).values()
        return self._has_whole_limits and any(x.denominator > 1 for x in amounts)

    @property
    def _has_fuzzy_amounts(self) -> bool:
        return any(_is_fuzzy(a.value) for side in self.solution.ranked.given.amounts for a in side)

    @property
    def _truth(self) -> str:
        found = self.solution.found
        if found.status != "optimal" or found.plan is None:
            return f"The model has no certified optimum: {found.reason}."
        name = found.flows.table.leg_name
        routes = listing([f"{self._written(x)} on {name(leg)}" for leg, x in found.plan.items()])
        routes = routes or "nothing shipped"
        return f"The certified optimum is {self._written(found.value)}, with {routes}."

    def _written(self, value: Fraction | None) -> str:
        return brief(to_sympy(value), self.solution.ranked.given.decimal)

    def _finding(self, ruling: Ruling, printed: str, statement: str) -> Finding:
        working = partial(self.solution.record, working=True)
        return self.case.assertion(replace(ruling, working=working), printed, statement)


def _is_fuzzy(number: object) -> bool:
    return isinstance(number, Fuzzy) and not number.is_crisp
