"""The optimum at every value of one symbol, by the parametric network simplex method.

Where the symbol is in the costs or in the amounts, the optimum is piecewise linear. Where it is in
both, it is piecewise quadratic; the break points are rational all the same.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import count
from math import ceil

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import to_fraction
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.progress import Progress
from exactfuzzy.transport.optimal_cost.parametric import (
    ZERO,
    Line,
    ParametricPlan,
    at,
    cheapest_plans,
    negated,
    total,
)
from exactfuzzy.transport.optimum.network import Optimum, optimize
from exactfuzzy.transport.optimum.storage import common_denominator
from exactfuzzy.transport.routes import Route, as_rows
from exactfuzzy.transport.symbolic.stretches import NotStraight, Stretch, range_of, stretches
from exactfuzzy.transport.symbolic.table import SymbolicTable


@dataclass(frozen=True)
class Span:
    """A plan that is optimal from `start` to `end`, both included, and its ranked cost."""

    start: Expr
    end: Expr
    cost: Expr
    flows: dict[Route, Expr]


def straight_ranks(
    table: SymbolicTable, more: Mapping[Hashable, Expr] | None = None
) -> list[Stretch[Hashable]]:
    """The stretches on which the ranks, and `more` formulas, are lines, keyed by place."""
    (symbol,), problem = table.symbols, table.problem
    formulas: dict[Hashable, Expr] = {**table.costs}  # type: ignore[dict-item]
    formulas |= {("supply", i): rank for i, rank in enumerate(table.supply)}
    formulas |= {("demand", j): rank for j, rank in enumerate(table.demand)}
    try:
        return list(stretches({**formulas, **(more or {})}, symbol, range_of(table.facts, symbol)))
    except NotStraight as fault:
        places = [(f"cost on {problem.route_name(route)}", c) for route, c in table.costs.items()]
        places += zip((f"supply of {s}" for s in problem.sources), table.supply, strict=True)
        places += zip((f"demand of {d}" for d in problem.destinations), table.demand, strict=True)
        place = next((place for place, rank in places if rank == fault.formula), "the plan")
        raise InputError(f"{place}: the rank {fault}; give {symbol} a value") from None


def sweep(table: SymbolicTable, progress: Progress | None = None) -> list[Span]:
    """The optimal plans, in rising order. Where none is listed, there is no plan."""
    (symbol,), done = table.symbols, count(1)
    allowed = range_of(table.facts, symbol)
    fixed_amounts = not any(rank.free_symbols for rank in (*table.supply, *table.demand))

    def tick() -> None:
        limits.enforce("the number of pieces", pieces := next(done), limits.PIECES)
        if progress:
            progress(pieces, None)

    spans: list[Span] = []
    for stretch in straight_ranks(table):
        scaled = _Scaled(table, stretch)
        for plan in scaled.plans(tick):
            span, last = scaled.span(plan), spans[-1] if spans else None
            touches = last is not None and last.end == span.start
            if span.start == span.end and (touches or span.start not in allowed):
                continue
            if last and touches and last.start == last.end:
                spans[-1] = span
            elif (
                last
                and touches
                and last.cost == span.cost
                and (
                    last.flows == span.flows
                    or (fixed_amounts and scaled.cost(last.flows) == span.cost)
                )
            ):
                spans[-1] = replace(last, end=span.end)
            else:
                spans.append(span)
    return spans


class _Scaled:
    """One stretch in integers, with the symbol as `reach` times a level between -1 and 1.

    A break point is a sum of constants over a sum of slopes. So `reach` can lie beyond them all,
    and a plan that is optimal there stays so for ever.
    """

    def __init__(self, table: SymbolicTable, stretch: Stretch[Hashable]) -> None:
        self.table, self.lines, lines = table, stretch.lines, stretch.lines
        self.unit = common_denominator(
            {part.denominator for line in lines.values() for part in line}
        )
        ends = [abs(to_fraction(end)) for end in (stretch.start, stretch.end) if end.is_finite]
        self.reach = 1 + ceil(sum(ends) + 2 * self.unit * sum(abs(c) for c, _ in lines.values()))
        whole = {
            k: (int(c * self.unit), int(s * self.unit * self.reach)) for k, (c, s) in lines.items()
        }
        self.costs = {r: whole[r] if table.sign > 0 else negated(whole[r]) for r in table.costs}
        self.supply = [whole["supply", i] for i in range(len(table.supply))]
        self.demand = [whole["demand", j] for j in range(len(table.demand))]
        self.start, self.end = (
            to_fraction(end) / self.reach if end.is_finite else Fraction(1 if end > 0 else -1)
            for end in (stretch.start, stretch.end)
        )

    def plans(self, tick: Callable[[], None]) -> Iterator[ParametricPlan]:
        """The optimal plans, on either side of the level at which the totals are equal."""
        surplus = total([*self.supply, *map(negated, self.demand)])
        rising = [False, True] if surplus[1] > 0 else [True, False]
        for plenty in rising if surplus != ZERO else [True]:
            needs = [*self.supply, *self.demand, surplus if plenty else negated(surplus)]
            start, end = _where_not_negative(needs, self.start, self.end)
            if start > end or (first := self._first_plan(start, end, plenty)) is None:
                continue
            supply = [(ZERO if plenty else s, s) for s in self.supply]
            demand = [(d if plenty else ZERO, d) for d in self.demand]
            yield from cheapest_plans(self.costs, supply, demand, first.start, end, tick) or [first]

    def _first_plan(self, level: Fraction, end: Fraction, plenty: bool) -> ParametricPlan | None:
        """An optimal plan at the least level that has one. Each shortfall says how far to go on."""
        while level <= end:
            costs = {route: at(cost, level) for route, cost in self.costs.items()}
            supply, demand = ([at(x, level) for x in side] for side in (self.supply, self.demand))
            found = optimize(as_rows(costs, self.table.problem.size, None), supply, demand)
            if isinstance(found, Optimum):
                # The amounts are over the level's denominator, and hold at this one level.
                flows = {r: (Fraction(x, level.denominator), 0) for r, x in found.flows.items()}
                return ParametricPlan(level, level, flows)  # type: ignore[arg-type]
            held = total(self.supply[i] for i in found.sources)
            wanted = total(self.demand[j] for j in found.destinations)
            if (found.side == "demand") != plenty:
                # At equal totals, what the lines named lack is what all the others have too much.
                held, wanted = _rest(self.supply, held), _rest(self.demand, wanted)
            spare = total([held, negated(wanted)] if plenty else [wanted, negated(held)])
            if spare[1] <= 0:
                break
            level = Fraction(-spare[0], spare[1])
        return None

    def span(self, plan: ParametricPlan) -> Span:
        """The plan in the table's own units."""
        (symbol,) = self.table.symbols
        start, end = (
            int(level) * sympy.oo if abs(level) == 1 else sympy.Rational(level * self.reach)
            for level in (plan.start, plan.end)
        )
        flows = {
            route: (sympy.Rational(x) + sympy.Rational(slope, self.reach) * symbol) / self.unit
            for route, (x, slope) in sorted(plan.flows.items())
        }
        cost = self.cost(flows)
        return Span(start, end, cost.subs(symbol, start) if start == end else cost, flows)

    def cost(self, flows: Mapping[Route, Expr]) -> Expr:
        """The ranked cost of a plan on this stretch."""
        (symbol,), lines = self.table.symbols, self.lines
        terms = ((lines[r][0] + lines[r][1] * symbol) * x for r, x in flows.items())
        return sympy.expand(sympy.Add(*terms))


def _rest(amounts: Sequence[Line], part: Line) -> Line:
    return total([*amounts, negated(part)])


def _where_not_negative(
    lines: Sequence[Line], start: Fraction, end: Fraction
) -> tuple[Fraction, Fraction]:
    """The part of the interval on which no line is below 0. If there is none, its ends cross."""
    for constant, slope in lines:
        if slope > 0:
            start = max(start, Fraction(-constant, slope))
        elif slope < 0:
            end = min(end, Fraction(-constant, slope))
        elif constant < 0:
            return end + 1, end
    return start, end
