"""The optimum at every value of one symbol, by the parametric network simplex method.

Where the symbol is in the costs or in the amounts, the optimum is piecewise linear. Where it is in
both, it is piecewise quadratic; the break points are rational all the same.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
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
from exactfuzzy.transport.optimum.network import Optimum, optimize
from exactfuzzy.transport.optimum.parametric import (
    ZERO,
    Linear,
    ParametricPlan,
    at,
    cheapest_plans,
    negated,
    sum_of,
)
from exactfuzzy.transport.optimum.storage import common_denominator
from exactfuzzy.transport.routes import Route, as_rows
from exactfuzzy.transport.symbolic.stretches import NotStraight, Stretch, range_of, stretches
from exactfuzzy.transport.symbolic.table import SymbolicTable


@dataclass(frozen=True)
class OptimalInterval:
    """A plan that is optimal from `start` to `end`, both included, and its ranked cost."""

    start: Expr
    end: Expr
    cost: Expr
    flows: dict[Route, Expr]


def straight_ranks(
    table: SymbolicTable, more: Iterable[tuple[Hashable, Expr]] = ()
) -> list[Stretch[Hashable]]:
    """The stretches on which the ranks, and `more` formulas, are lines, keyed by place."""
    (symbol,), problem = table.symbols, table.problem
    formulas: dict[Hashable, Expr] = dict(table.costs.items())
    formulas |= {("supply", i): rank for i, rank in enumerate(table.supply)}
    formulas |= {("demand", j): rank for j, rank in enumerate(table.demand)}
    try:
        return list(stretches(formulas | dict(more), symbol, range_of(table.facts, symbol)))
    except NotStraight as fault:
        places = [(f"cost on {problem.route_name(route)}", c) for route, c in table.costs.items()]
        places += zip((f"supply of {s}" for s in problem.sources), table.supply, strict=True)
        places += zip((f"demand of {d}" for d in problem.destinations), table.demand, strict=True)
        place = next((place for place, rank in places if rank == fault.formula), "the plan")
        raise InputError(f"{place}: the rank {fault}; give {symbol} a value") from None


def sweep(table: SymbolicTable, progress: Progress | None = None) -> list[OptimalInterval]:
    """The optimal plans, in rising order. Where none is listed, there is no plan."""
    (symbol,), done = table.symbols, count(1)
    allowed = range_of(table.facts, symbol)

    def tick() -> None:
        limits.enforce("the number of pieces", pieces := next(done), limits.PIECES)
        if progress:
            progress(pieces, None)

    intervals: list[OptimalInterval] = []
    for stretch in straight_ranks(table):
        scaled = _ScaledStretch(table, stretch)
        for plan in scaled.plans(tick):
            interval = scaled.interval(plan)
            last = intervals[-1] if intervals and intervals[-1].end == interval.start else None
            if interval.start == interval.end and (last or interval.start not in allowed):
                continue
            if last and last.start == last.end:
                intervals[-1] = interval
            elif last and scaled.goes_on(last, interval):
                intervals[-1] = replace(last, end=interval.end)
            else:
                intervals.append(interval)
    return intervals


class _ScaledStretch:
    """One stretch in integers, with the symbol as `radius` times a level between -1 and 1.

    A break point is a sum of constants over a sum of slopes. So `radius` can lie beyond them all,
    and a plan that is optimal there stays so for ever.
    """

    def __init__(self, table: SymbolicTable, stretch: Stretch[Hashable]) -> None:
        self.table, self.stretch, lines = table, stretch, stretch.lines
        self.unit = common_denominator(
            {part.denominator for line in lines.values() for part in line}
        )
        ends = [abs(to_fraction(end)) for end in (stretch.start, stretch.end) if end.is_finite]
        self.radius = 1 + ceil(sum(ends) + 2 * self.unit * sum(abs(c) for c, _ in lines.values()))
        whole = {
            k: (int(c * self.unit), int(s * self.unit * self.radius)) for k, (c, s) in lines.items()
        }
        self.costs = {r: whole[r] if table.sign > 0 else negated(whole[r]) for r in table.costs}
        self.supply = [whole["supply", i] for i in range(len(table.supply))]
        self.demand = [whole["demand", j] for j in range(len(table.demand))]
        self.start, self.end = (
            to_fraction(end) / self.radius if end.is_finite else Fraction(1 if end > 0 else -1)
            for end in (stretch.start, stretch.end)
        )

    def plans(self, tick: Callable[[], None]) -> Iterator[ParametricPlan]:
        """The optimal plans, on either side of the level at which the totals are equal."""
        surplus = sum_of([*self.supply, *map(negated, self.demand)])
        rising = [False, True] if surplus[1] > 0 else [True, False]
        for has_surplus in rising if surplus != ZERO else [True]:
            needs = [*self.supply, *self.demand, surplus if has_surplus else negated(surplus)]
            start, end = _where_not_negative(needs, self.start, self.end)
            if start > end or (first := self._first_plan(start, end, has_surplus)) is None:
                continue
            supply = [(ZERO if has_surplus else s, s) for s in self.supply]
            demand = [(d if has_surplus else ZERO, d) for d in self.demand]
            yield from cheapest_plans(self.costs, supply, demand, first.start, end, tick) or [first]

    def _first_plan(
        self, level: Fraction, end: Fraction, has_surplus: bool
    ) -> ParametricPlan | None:
        """An optimal plan at the least level that has one. Each shortfall says how far to go on."""
        while level <= end:
            costs = {route: at(cost, level) for route, cost in self.costs.items()}
            supply, demand = ([at(x, level) for x in side] for side in (self.supply, self.demand))
            found = optimize(as_rows(costs, self.table.problem.size, None), supply, demand)
            if isinstance(found, Optimum):
                # The amounts are over the level's denominator, and hold at this one level.
                flows = {r: (Fraction(x, level.denominator), 0) for r, x in found.flows.items()}
                return ParametricPlan(level, level, flows)  # type: ignore[arg-type]
            held = sum_of(self.supply[i] for i in found.sources)
            wanted = sum_of(self.demand[j] for j in found.destinations)
            if (found.side == "demand") != has_surplus:
                # At equal totals, what the lines named lack is what all the others have too much.
                held, wanted = _rest(self.supply, held), _rest(self.demand, wanted)
            spare = sum_of([held, negated(wanted)] if has_surplus else [wanted, negated(held)])
            if spare[1] <= 0:
                break
            level = Fraction(-spare[0], spare[1])
        return None

    def interval(self, plan: ParametricPlan) -> OptimalInterval:
        """The plan in the table's own units."""
        (symbol,) = self.table.symbols
        start, end = (
            int(level) * sympy.oo if abs(level) == 1 else sympy.Rational(level * self.radius)
            for level in (plan.start, plan.end)
        )
        flows = {
            route: (sympy.Rational(x) + sympy.Rational(slope, self.radius) * symbol) / self.unit
            for route, (x, slope) in sorted(plan.flows.items())
        }
        cost = self.cost(flows)
        return OptimalInterval(
            start, end, cost.subs(symbol, start) if start == end else cost, flows
        )

    def goes_on(self, last: OptimalInterval, following: OptimalInterval) -> bool:
        """Whether the last plan is optimal on the following interval too, at the same cost."""
        if last.cost != following.cost:
            return False
        fixed_amounts = not any(x.free_symbols for x in (*self.table.supply, *self.table.demand))
        return last.flows == following.flows or (
            fixed_amounts and self.cost(last.flows) == last.cost
        )

    def cost(self, flows: Mapping[Route, Expr]) -> Expr:
        """The ranked cost of a plan on this stretch."""
        (symbol,) = self.table.symbols
        terms = (self.stretch.formula(r, symbol) * x for r, x in flows.items())
        return sympy.expand(sympy.Add(*terms))


def _rest(amounts: Sequence[Linear], part: Linear) -> Linear:
    return sum_of([*amounts, negated(part)])


def _where_not_negative(
    lines: Sequence[Linear], start: Fraction, end: Fraction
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
