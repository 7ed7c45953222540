"""The parts of a table's linear program, which has a variable for each open route."""

from collections.abc import Mapping
from fractions import Fraction

from exactfuzzy.errors import InputError
from exactfuzzy.programs import Constraint, Expression
from exactfuzzy.programs.expressions import ONE, Coefficient, Variable, declare
from exactfuzzy.transport.ranked.feasibility import margins
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import AnyRoute, Exact, Route


def variable_name(route: Route) -> str:
    """The name of a route's variable, which counts from 1: x1_2 for the route (0, 1)."""
    return f"x{route[0] + 1}_{route[1] + 1}"


def route_variables(ranked: RankedProblem) -> dict[Route, Variable]:
    """A variable for each open route: 0 or 1 in an assignment, and otherwise non-negative."""
    kind = "binary" if ranked.problem.is_assignment else "continuous"
    return {route: declare(variable_name(route), kind) for route in ranked.grid.routes()}


def cost_of(ranked: RankedProblem, routes: Mapping[Route, Variable]) -> Expression:
    """The ranked cost of the amounts on these routes, all of which are open."""
    return Expression({x: _rational(ranked.costs[i][j]) for (i, j), x in routes.items()})


def amount_rows(
    ranked: RankedProblem, routes: Mapping[Route, Variable], *, fuzzy: bool = False
) -> dict[str, Constraint]:
    """The rows supply1, ... and demand1, ... If the totals differ, the smaller is met exactly.

    Their right sides are the ranks of the amounts, or with `fuzzy` the amounts themselves.
    """
    rows = {}
    for axis, side in enumerate(margins(ranked)):
        given = (ranked.problem.supply, ranked.problem.demand)[axis]
        for k, moved in enumerate(line_totals(routes, axis, len(given))):
            amount = given[k] if fuzzy else _rational(side.limits[k])
            rows[f"{side.noun}{k + 1}"] = moved == amount if side.exact else moved <= amount
    return rows


def line_totals(variables: Mapping[AnyRoute, Variable], axis: int, count: int) -> list[Expression]:
    """For each of the `count` lines along an axis, the sum of the variables of its routes."""
    lines: list[dict[Variable, Coefficient]] = [{} for _ in range(count)]
    for route, variable in variables.items():
        lines[route[axis]][variable] = ONE
    return list(map(Expression, lines))


def _rational(rank: Exact | None) -> Fraction:
    if not isinstance(rank, int | Fraction):
        raise InputError(f"a program needs rational ranks, and {rank} is not")
    return Fraction(rank)
