"""Whether ranked amounts make a plan, and in words why not."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy, compare
from exactfuzzy.numbers.reals.scalars import show
from exactfuzzy.transport.cells import CellReader, Datum
from exactfuzzy.transport.given import rows_of
from exactfuzzy.transport.optimum.network import Shortfall
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Exact, Route, by_route, line_sums
from exactfuzzy.wording import listing


@dataclass(frozen=True)
class Margin:
    """The sources or the destinations, and the words for them. An `exact` side is met exactly."""

    labels: tuple[str, ...]
    limits: list[Exact]
    exact: bool
    verb: str
    noun: str


def margins(ranked: RankedProblem) -> tuple[Margin, Margin]:
    """The side of the sources, and that of the destinations."""
    problem = ranked.problem
    return (
        Margin(problem.sources, ranked.supply, ranked.surplus <= 0, "ships", "supply"),
        Margin(problem.destinations, ranked.demand, ranked.surplus >= 0, "receives", "demand"),
    )


def read_amounts(problem: TransportProblem, plan: object, reader: CellReader) -> dict[Route, Datum]:
    """The numbers in a plan that is given row by row, without a dummy line."""
    rows = rows_of(plan, "the plan")
    if (size := (len(rows), len(rows[0]))) != problem.size:
        raise InputError(
            "the plan is {} x {}, but the table is {} x {}".format(*size, *problem.size)
        )
    # A fuzzy amount is taken unchecked, since a method may well have made an improper one.
    amounts = {
        route: as_fuzzy(cell)
        if isinstance(cell, Fuzzy)
        else reader.datum(cell, "amount on ", problem.route_name(route))
        for route, cell in by_route(rows).items()
    }
    reader.finish()
    return amounts


def read_plan(ranked: RankedProblem, plan: object) -> dict[Route, Datum]:
    """The amounts of a plan given row by row. Empty cells and crisp zeros are left out."""
    amounts = read_amounts(ranked.problem, plan, CellReader())
    return {
        route: amount
        for route, amount in amounts.items()
        if ranked.rank_amount(amount) or (isinstance(amount, Fuzzy) and not amount.is_crisp)
    }


def faults(ranked: RankedProblem, plan: Mapping[Route, Exact]) -> Iterator[str]:
    """Each way in which the ranked amounts break the constraints."""
    problem = ranked.problem
    for route, amount in plan.items():
        if amount < 0:
            shown = show(amount, problem.decimal)
            yield f"the amount on {problem.route_name(route)} ranks below 0, at {shown}"
        elif amount and ranked.grid.at(route) is None:
            yield f"the route {problem.route_name(route)} is closed"
    for side, sums in zip(margins(ranked), line_sums(plan, *problem.size), strict=True):
        for label, total, limit in zip(side.labels, sums, side.limits, strict=True):
            if total > limit or (side.exact and total < limit):
                figures = show(total, problem.decimal), show(limit, problem.decimal)
                yield f"{label} {side.verb} {figures[0]}, but its {side.noun} is {figures[1]}"


def cause(ranked: RankedProblem, shortfall: Shortfall) -> str:
    """Why the problem has no plan."""
    problem = ranked.problem
    held = show(sum(ranked.supply[i] for i in shortfall.sources), problem.decimal)
    wanted = show(sum(ranked.demand[j] for j in shortfall.destinations), problem.decimal)
    sources = listing([problem.sources[i] for i in shortfall.sources])
    destinations = listing([problem.destinations[j] for j in shortfall.destinations])
    if shortfall.side == "demand":
        served = f"can be served only from {sources}, with a supply of {held}"
        ending = served if sources else "has no open route to meet it"
        return f"the demand of {wanted} at {destinations} {ending}"
    taken = f"can go only to {destinations}, with a demand of {wanted}"
    ending = taken if destinations else "has no open route to leave by"
    return f"the supply of {held} at {sources} must all be shipped, but {ending}"


def goes_negative(amount: FuzzyValue) -> bool:
    """Whether some value that the amount allows is below 0."""
    return any(compare(point, 0) < 0 for point in amount.points or amount.support)
