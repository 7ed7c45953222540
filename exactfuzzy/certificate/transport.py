"""The checker of transportation certificates: the ranks, the plan, and the bound that it attains.

Take any potentials with u[i] + v[j] at most the cost on every open route, and at most 0 on a side
that has more than is needed. Then no plan costs less than the amounts priced at u and v.
"""

from dataclasses import dataclass
from fractions import Fraction
from graphlib import CycleError, TopologicalSorter

from exactfuzzy.certificate.compounds import (
    AnyRank,
    StatedCompound,
    any_named_ranking,
    read_any_number,
)
from exactfuzzy.certificate.fields import (
    Rejected,
    Verified,
    field,
    has,
    listed,
    require,
    required,
)
from exactfuzzy.certificate.formulas import formula_ranking
from exactfuzzy.certificate.ranks import ONE, StatedNumber
from exactfuzzy.certificate.roots import Real, real
from exactfuzzy.errors import InputError, choose

Route = tuple[int, int]
ZERO = Fraction(0)
# A stranger's name for a ranking is cut to this length, so that the verdict stays one short line.
_QUOTED = 60


@dataclass(frozen=True)
class RankTable:
    """The ranks that a certificate states. Routes are numbered from 1, and closed ones left out."""

    costs: dict[Route, Real]
    supply: dict[int, Real]
    demand: dict[int, Real]

    @property
    def surplus(self) -> Real:
        return sum(self.supply.values(), ZERO) - sum(self.demand.values(), ZERO)


def check_transport(document: object) -> Verified:
    """Verify that a table has the stated optimum, or that it has no plan."""
    table = _read_table(document)
    ranking, notes = _check_ranks(document, table)
    checks = {"optimal": _check_optimum, "infeasible": _check_shortfall}
    claim = choose("status", field(document, "status", str), checks)(document, table)
    if notes:
        ranking = f"its stated ranks, said to be those of {ranking}"
    size = f"{len(table.supply)} x {len(table.demand)}"
    return Verified(f"Under {ranking}, the {size} table {claim}.", notes)


def _numbered(document: object, key: str, length: int | None = None) -> dict[int, Real]:
    entries = enumerate(listed(required(document, key), key, length), 1)
    return {k: real(entry, f"each entry of {key}") for k, entry in entries}


def _cells(document: object, key: str, m: int, n: int) -> dict[Route, object]:
    return {
        (i, j): cell
        for i, row in enumerate(listed(required(document, key), key, m), 1)
        for j, cell in enumerate(listed(row, f"each row of {key}", n), 1)
        if cell is not None
    }


def _read_table(document: object) -> RankTable:
    supply, demand = _numbered(document, "supply_ranks"), _numbered(document, "demand_ranks")
    if not supply or not demand:
        raise InputError("the table must have a source and a destination")
    require(min(*supply.values(), *demand.values()) >= 0, "a supply or a demand is negative")
    ranks = _cells(document, "cost_ranks", len(supply), len(demand))
    return RankTable({r: real(c, "each cost's rank") for r, c in ranks.items()}, supply, demand)


def _read_ranking(record: object) -> tuple[str, AnyRank | None]:
    if has(record, "external"):
        return f"the ranking {field(record, 'external', str)[:_QUOTED]!r}", None
    if has(record, "formula"):
        return formula_ranking(required(record, "formula"))
    return any_named_ranking(record)


def _check_ranks(document: object, table: RankTable) -> tuple[str, tuple[str, ...]]:
    """Work each rank out from its number. Gives the ranking in words, and what was not checked."""
    ranking, rank = _read_ranking(required(document, "ranking"))
    cells = _cells(document, "costs", len(table.supply), len(table.demand))
    require(cells.keys() == table.costs.keys(), "the costs and their ranks close different routes")
    costs = {route: read_any_number(cell, f"the cost {route}") for route, cell in cells.items()}
    least = min((cost.height for cost in costs.values()), default=ONE)
    heights = field(document, "heights", str)
    level = choose("rule for heights", heights, {"common": least, "own": None, "ignore": ONE})
    trusted = 0

    def confirm(
        what: str, number: StatedNumber | StatedCompound, height: Fraction, stated: Real
    ) -> None:
        nonlocal trusted
        if rank is None or not number.points:
            trusted += 1
        elif rank(number, height) != stated:
            raise Rejected(f"{what} does not have the stated rank {stated}")

    for route, cost in costs.items():
        confirm(f"the cost {route}", cost, level or cost.height, table.costs[route])
    for key, ranks in (("supply", table.supply), ("demand", table.demand)):
        for k, cell in enumerate(listed(required(document, key), key, len(ranks)), 1):
            amount = read_any_number(cell, f"{key} {k}")
            if isinstance(amount, StatedNumber) and len(set(amount.points)) == 1:
                require(amount.points[0] == ranks[k], f"the crisp {key} {k} is not its own rank")
            else:
                confirm(f"{key} {k}", amount, ONE, ranks[k])
    why = "their sides are curved or irrational" if rank else f"the checker does not know {ranking}"
    note = f"Of the ranks, {trusted:,} were taken as stated and not worked out again: {why}."
    if least < 1:
        ranking += f" with heights {heights!r}"
    return ranking, (note,) if trusted else ()


def _read_plan(document: object, table: RankTable) -> dict[Route, Real]:
    plan: dict[Route, Real] = {}
    for entry in listed(required(document, "plan"), "the plan"):
        i, j, amount = listed(entry, "each entry of the plan", 3)
        route = _index(i), _index(j)
        require(route in table.costs, f"the plan uses {route}, which is no open route")
        require(route not in plan, f"the plan gives the route {route} twice")
        plan[route] = real(amount, "each amount of the plan")
        require(plan[route] > 0, f"the amount on the route {route} is not positive")
    return plan


def _index(value: object) -> int:
    if not isinstance(value, int) or isinstance(value, bool):
        raise InputError("a source or a destination is given by its number, without quotes")
    return value


def _check_optimum(document: object, table: RankTable) -> str:
    sign = -1 if field(document, "maximize", bool) else 1
    optimum = real(required(document, "optimum"), "the optimum")
    plan = _read_plan(document, table)
    u, v = _numbered(document, "u", len(table.supply)), _numbered(document, "v", len(table.demand))

    spare = _check_amounts(table, plan)
    cost = sum((table.costs[route] * amount for route, amount in plan.items()), ZERO)
    require(cost == optimum, f"the plan's ranked cost is not the stated optimum {optimum}")

    tight = _check_potentials(table, u, v, sign)
    bound = sum(u[i] * table.supply[i] for i in u) + sum(v[j] * table.demand[j] for j in v)
    require(bound == optimum, f"the potentials do not price the amounts at the optimum {optimum}")

    unique = field(document, "unique", bool)
    alone = _is_unique({*plan, *spare}, tight)
    require(unique == alone, f"the plan is {'' if alone else 'not '}the only optimal one")
    best = "greatest ranked profit" if sign < 0 else "least ranked cost"
    return f"has the {best} {optimum}, attained by {'one plan only' if unique else 'several plans'}"


def _check_potentials(
    table: RankTable, u: dict[int, Real], v: dict[int, Real], sign: int
) -> set[Route]:
    """Hold u + v to the cost of every route. Gives the tight routes, on which they are equal."""
    tight = set()
    for (i, j), rank in table.costs.items():
        slack = rank - u[i] - v[j]
        if sign * slack < 0:
            raise Rejected(f"the potentials do not bound the route {(i, j)}")
        if slack == 0:
            tight.add((i, j))
    # What is left over goes to a dummy line, numbered 0, whose costs and potential are 0.
    for (i, j), potential in _dummy_routes(table, u, v).items():
        name = f"u of source {i}" if i else f"v of destination {j}"
        require(sign * potential <= 0, f"the potential {name} has the wrong sign")
        if potential == 0:
            tight.add((i, j))
    return tight


def _check_amounts(table: RankTable, plan: dict[Route, Real]) -> list[Route]:
    """Hold the plan to the supplies and demands. Gives the dummy routes that it needs."""
    unshipped, unmet = dict(table.supply), dict(table.demand)
    for (i, j), amount in plan.items():
        unshipped[i] -= amount
        unmet[j] -= amount
    surplus = table.surplus
    for i, left in unshipped.items():
        require(left >= 0, f"source {i} ships more than its supply")
        require(left == 0 or surplus > 0, f"source {i} ships less than its supply")
    for j, left in unmet.items():
        require(left >= 0, f"destination {j} receives more than its demand")
        require(left == 0 or surplus < 0, f"destination {j} receives less than its demand")
    return [(i, 0) for i in unshipped if unshipped[i]] + [(0, j) for j in unmet if unmet[j]]


def _dummy_routes(table: RankTable, u: dict[int, Real], v: dict[int, Real]) -> dict[Route, Real]:
    if table.surplus > 0:
        return {(i, 0): potential for i, potential in u.items()}
    return {(0, j): potential for j, potential in v.items()} if table.surplus < 0 else {}


def _is_unique(used: set[Route], tight: set[Route]) -> bool:
    """Whether no loop can add to tight routes and take only from used ones.

    Every optimal plan lies on tight routes, so any other would differ by such loops.
    """
    leader: dict[tuple[str, int], tuple[str, int]] = {}

    def part(node: tuple[str, int]) -> tuple[str, int]:
        while node in leader:
            leader[node] = leader.get(leader[node], leader[node])
            node = leader[node]
        return node

    for i, j in used:
        one, other = part(("source", i)), part(("destination", j))
        if one == other:
            return False
        leader[one] = other
    parts: TopologicalSorter[tuple[str, int]] = TopologicalSorter()
    for i, j in tight - used:
        parts.add(part(("source", i)), part(("destination", j)))
    try:
        parts.prepare()
    except CycleError:
        return False
    return True


def _check_shortfall(document: object, table: RankTable) -> str:
    side = field(document, "side", str)
    sources, destinations = (
        set(map(_index, listed(required(document, key), key)))
        for key in ("sources", "destinations")
    )
    known = sources <= table.supply.keys() and destinations <= table.demand.keys()
    require(known, "a source or a destination is not in the table")
    held = sum((table.supply[i] for i in sources), ZERO)
    wanted = sum((table.demand[j] for j in destinations), ZERO)
    if choose("side", side, {"demand": True, "supply": False}):
        require(table.surplus >= 0, "with too little supply, not every demand has to be met")
        leaks = [(i, j) for i, j in table.costs if j in destinations and i not in sources]
        require(wanted > held, "the sources named hold enough for the destinations named")
    else:
        require(table.surplus <= 0, "with too much supply, not all of it has to be shipped")
        leaks = [(i, j) for i, j in table.costs if i in sources and j not in destinations]
        require(held > wanted, "the destinations named take all that the sources named hold")
    if leaks:
        raise Rejected(f"the open route {leaks[0]} leads outside the lines named")
    return "has no feasible plan"
