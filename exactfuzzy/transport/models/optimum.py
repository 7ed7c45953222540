"""The optimum of a crisp table model, by the program of its model."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactfuzzy.linear import Budget, Leaf
from exactfuzzy.programs import Expression, Program
from exactfuzzy.programs.expressions import ZERO, total
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.transport.models.data import Leg, TableData
from exactfuzzy.transport.models.fixed_charges import charged_program
from exactfuzzy.transport.models.flows import Flows, limited_routes, meet_amounts
from exactfuzzy.transport.models.greatest_time import least_greatest_time
from exactfuzzy.transport.models.transshipment import balance_places
from exactfuzzy.wording import listing


@dataclass(frozen=True)
class ModelOptimum:
    """The first of the `proofs` has the plan. `time` is the least greatest time, if sought."""

    flows: Flows
    proofs: list[Solved]
    time: Fraction | None = None

    @property
    def solved(self) -> Solved:
        return self.proofs[0]

    @property
    def status(self) -> str:
        return self.solved.outcome.status

    @cached_property
    def plan(self) -> dict[Leg, Fraction] | None:
        """The amounts other than 0 of the best plan found."""
        if self.status not in ("optimal", "feasible"):
            return None
        x = self.solved.x
        return {leg: amount for leg, v in self.flows.legs.items() if (amount := x[v.name])}

    @property
    def value(self) -> Fraction | None:
        return None if self.plan is None else objective_of(self.flows.table, self.plan)

    @property
    def reason(self) -> str | None:
        """Why there is no optimum."""
        outcome = self.solved.outcome
        if self.status == "unbounded":
            return f"ever more can be shipped, and the {self.flows.table.noun} has no bound"
        if self.status != "infeasible":
            return None if self.status == "optimal" else "the search reached its limit"
        leaves = [node for node in outcome.tree if isinstance(node, Leaf)]
        rows = sorted({row for leaf in leaves for row in leaf.multipliers})
        names = (self.flows.meanings.get(outcome.model.rows[row].name) for row in rows)
        needs = listing(list(dict.fromkeys(filter(None, names)))) or "the amounts"
        return f"no plan on the open routes keeps to {needs}"

    def optimal_plans(self) -> Program:
        """A program whose feasible points are the optimal plans."""
        program = self.solved.program
        if self.time is not None:
            return program
        return self.solved.then(program.objective, maximize=program.maximize)

    @cached_property
    def unique(self) -> bool | None:
        """Whether no other plan is optimal; None without an optimum, or with fixed charges.

        The plan is a vertex, so any other leaves one of the bounds or rows that are tight at it.
        """
        if self.status != "optimal" or any(self.flows.table.charges.values()):
            return None
        x = self.solved.x
        slacks: list[Expression] = [v.term for v in self.flows.legs.values() if not x[v.name]]
        for row in self.flows.rows.values():
            if row.relation != "=" and row.left.at(x) == row.right.at(x):
                slacks.append(
                    row.left - row.right if row.relation == ">=" else row.right - row.left
                )
        search = Program(maximize=total(slacks), subject_to=self.optimal_plans().constraints)
        return Run(Budget()).solve("another optimal plan", search).outcome.objective == 0


def optimize_model(table: TableData[Fraction], budget: Budget) -> ModelOptimum:
    """Translate the table, and solve its program."""
    flows, run = limited_routes(table), Run(budget)
    (balance_places if table.transshipment else meet_amounts)(flows)
    if table.greatest_time:
        time, proofs = least_greatest_time(flows, run)
        return ModelOptimum(flows, proofs, time)
    program = charged_program(flows) if table.charges else flows.program(flows.cost)
    return ModelOptimum(flows, [run.solve("the program of the table", program)])


def objective_of(table: TableData[Fraction], plan: Mapping[Leg, Fraction]) -> Fraction:
    """The objective of a plan on open routes."""
    used = [leg for leg, amount in plan.items() if amount]
    if table.greatest_time:
        return max((table.costs[leg] for leg in used), default=ZERO)
    charges = sum((table.charges.get(leg, ZERO) for leg in used), ZERO)
    shipping = sum((table.costs[leg] * plan[leg] for leg in used), ZERO)
    return shipping - charges if table.maximize else shipping + charges
