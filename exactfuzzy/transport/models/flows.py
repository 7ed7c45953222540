"""The program of a table with signed amounts, conveyances, or limits on its routes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from exactfuzzy.derivation import Name
from exactfuzzy.linear import Relation
from exactfuzzy.programs import Constraint, Expression, Program
from exactfuzzy.programs.expressions import ZERO, Variable
from exactfuzzy.programs.program import optimizing
from exactfuzzy.transport.as_program import line_totals
from exactfuzzy.transport.models.data import AMOUNT_NAMES, Leg, TableData


@dataclass(frozen=True)
class Flows:
    """A variable for each open leg, the rows that make a plan, and what each row stands for."""

    table: TableData[Fraction]
    legs: Mapping[Leg, Variable]
    rows: dict[str, Constraint] = field(default_factory=dict)
    meanings: dict[str, str] = field(default_factory=dict)

    def require(
        self, name: str, meaning: str, terms: Expression, relation: Relation, limit: Fraction
    ) -> None:
        """Add a row."""
        self.rows[name] = Constraint(terms, relation, Expression({}, limit))
        self.meanings[name] = meaning

    @property
    def cost(self) -> Expression:
        return Expression({x: self.table.costs[leg] for leg, x in self.legs.items()})

    def program(self, objective: Expression, more: Mapping[str, Constraint] = {}) -> Program:
        """The program with these rows, and `more`."""
        return optimizing(objective, {**self.rows, **more}, maximize=self.table.maximize)


def subscript(table: TableData[Fraction], leg: Leg) -> str:
    """A leg's numbers, counted from 1: "1_2", or in a solid table "1_2_1"."""
    i, j, k = leg
    return f"{i + 1}_{j + 1}_{k + 1}" if table.is_solid else f"{i + 1}_{j + 1}"


def limited_routes(table: TableData[Fraction]) -> Flows:
    """The variables, with the rows for the capacities and the minima of their routes."""
    legs = {}
    for leg in sorted(table.costs):
        index = subscript(table, leg)
        legs[leg] = Variable(f"x{index}", ZERO, None, False, Name("x", index.replace("_", ",")))
    flows = Flows(table, legs)
    limits: list[tuple[str, Relation, Mapping[Leg, Fraction]]]
    limits = [("capacity", "<=", table.capacities), ("minimum", ">=", table.minima)]
    for what, relation, part in limits:
        for leg, limit in part.items():
            name, meaning = what + subscript(table, leg), f"the {what} of {table.leg_name(leg)}"
            flows.require(name, meaning, legs[leg].term, relation, limit)
    return flows


def meet_amounts(flows: Flows) -> None:
    """Add a row for each supply, each demand and each conveyance."""
    for axis, side in enumerate(flows.table.amounts):
        totals = line_totals(flows.legs, axis, len(side)) if side else []
        for k, (moved, amount) in enumerate(zip(totals, side, strict=True)):
            name, meaning = f"{AMOUNT_NAMES[axis]}{k + 1}", flows.table.amount_name(axis, k)
            flows.require(name, meaning, moved, amount.relation or "=", amount.value)
