"""Fixed charges: a route costs something as soon as it is used, whatever it carries."""

from fractions import Fraction

from exactfuzzy.errors import InputError
from exactfuzzy.programs import Constraint, Expression, Program
from exactfuzzy.programs.expressions import ZERO, declare
from exactfuzzy.transport.models.data import SOURCE, Leg, TableData
from exactfuzzy.transport.models.flows import Flows, subscript


def charged_program(flows: Flows) -> Program:
    """Each charged route gets a 0-1 variable, without which it can carry nothing."""
    table, objective = flows.table, dict(flows.cost.terms)
    links: dict[str, Constraint] = {}
    for leg, charge in table.charges.items():
        if charge:
            used = declare(f"y{subscript(table, leg)}", "binary")
            objective[used] = -charge if table.maximize else charge
            link = Expression({flows.legs[leg]: Fraction(1), used: -_most_needed(table, leg)})
            links[f"used{subscript(table, leg)}"] = link <= 0
    return flows.program(Expression(objective), links)


def _most_needed(table: TableData[Fraction], leg: Leg) -> Fraction:
    """An amount that the leg need not exceed in an optimal plan. A low one prunes the search."""
    limits = [table.capacities[leg]] if leg in table.capacities else []
    if table.transshipment:
        # Goods may go round in a circle, so no supply bounds a leg.
        lines, costs = [a for side in table.amounts for a in side], list(table.costs.values())
    else:
        lines = [side[leg[axis]] for axis, side in enumerate(table.amounts, SOURCE) if side]
        limits += [amount.value for amount in lines if amount.relation != ">="]
        costs = [table.costs[leg]]
    if limits:
        return min(limits)
    if any(cost > 0 if table.maximize else cost < 0 for cost in costs):
        raise InputError(
            f"nothing limits {table.leg_name(leg)}, and shipping more may pay; "
            "with a fixed charge such a route needs a capacity"
        )
    # Shipping more gains nothing, so each unit is there to reach some amount or some minimum.
    return sum((*(amount.value for amount in lines), *table.minima.values()), ZERO)
