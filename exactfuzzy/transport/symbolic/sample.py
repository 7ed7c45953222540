"""With several symbols: values that the assumptions allow, and the optimal plan there."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import cast

import sympy

from exactfuzzy import linear
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import to_fraction
from exactfuzzy.numbers.reals.assumptions import Fact
from exactfuzzy.numbers.reals.radicals import from_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.graph import leaves_first
from exactfuzzy.transport.optimum.network import Shortfall, optimize, spanning_basis
from exactfuzzy.transport.optimum.storage import grid_of
from exactfuzzy.transport.routes import Exact, Route, as_rows
from exactfuzzy.transport.symbolic.table import SymbolicTable


def sample_point(facts: Iterable[Fact], symbols: Sequence[Expr]) -> dict[Expr, Expr] | None:
    """Values for which the facts hold, with room to spare if there is any; None if none is found.

    The linear facts are solved for, and the others are only tried.
    """
    facts, room = list(facts), len(symbols)
    places = {symbol: k for k, symbol in enumerate(symbols)}
    columns = [linear.Column(symbol.name, None) for symbol in symbols]
    columns.append(linear.Column("room", Fraction(0), Fraction(1)))
    for everywhere in (True, False):
        rows: list[linear.ModelRow] = []
        for excess, strict in facts:
            constant, rest = sympy.expand(excess).as_coeff_Add()
            terms = rest.as_coefficients_dict()
            if terms.keys() <= places.keys():
                row = {places[symbol]: to_fraction(c) for symbol, c in terms.items()}
                row |= {room: Fraction(-1)} if strict or everywhere else {}
                rows.append(linear.ModelRow(f"r{len(rows)}", row, ">=", -to_fraction(constant)))
        x = linear.solve(linear.Model(columns, rows, {room: Fraction(1)}, maximize=True)).x
        point = dict(zip(symbols, map(sympy.Rational, x or ()), strict=False))
        if x and all(_holds(fact, point) for fact in facts):
            return point
    return None


def _holds(fact: Fact, point: dict[Expr, Expr]) -> bool:
    value = fact.excess.subs(point)
    return bool(value.is_positive if fact.strict else value.is_nonnegative)


def sample_plan(table: SymbolicTable) -> tuple[dict[Expr, Expr], dict[Route, Expr]]:
    """Some allowed values, and the amounts, as formulas, on a basis that is optimal for them."""
    amounts = [*table.supply, *table.demand]
    point = sample_point(
        [*table.facts, *(Fact(x) for x in amounts if x.free_symbols)], table.symbols
    )
    if point is None:
        raise InputError("no values were found that fit the assumptions, with no amount negative")
    (m, n), costs = table.problem.size, dict(table.costs)
    supply, demand = list(table.supply), list(table.demand)
    surplus = sympy.expand(sum(supply) - sum(demand))
    if surplus != 0 and surplus.subs(point) >= 0:
        demand.append(surplus)
        costs |= {(i, n): sympy.S.Zero for i in range(m)}
    elif surplus != 0:
        supply.append(-surplus)
        costs |= {(m, j): sympy.S.Zero for j in range(n)}

    def at_point(formula: Expr) -> Exact:
        return cast(Exact, from_sympy(formula.subs(point)))

    values = {route: at_point(table.sign * cost) for route, cost in costs.items()}
    rows = as_rows(values, (len(supply), len(demand)), None)
    held, wanted = ([at_point(x) for x in side] for side in (supply, demand))
    found = optimize(grid_of(rows, radicals=True), held, wanted)
    if isinstance(found, Shortfall):
        tried = ", ".join(f"{symbol} = {value}" for symbol, value in point.items())
        raise InputError(f"there is no plan at {tried}; assume values for which there is one")
    flows = _amounts_on(spanning_basis(rows, found)[0], supply, demand)
    return point, {(i, j): x for (i, j), x in sorted(flows.items()) if i < m and j < n and x != 0}


def _amounts_on(basis: list[Route], supply: list[Expr], demand: list[Expr]) -> dict[Route, Expr]:
    """Each route in turn is the last at one of its ends, and takes what that end has left."""
    flows, left, order = {}, (list(supply), list(demand)), leaves_first(len(supply), basis)
    for k, (i, j) in enumerate(order):
        source_goes_on = any(later == i for later, _ in order[k + 1 :])
        amount = flows[i, j] = sympy.expand(left[1][j] if source_goes_on else left[0][i])
        left[0][i] -= amount
        left[1][j] -= amount
    return flows
