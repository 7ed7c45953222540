"""For which values of the symbols a plan is feasible, and for which it is optimal."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

import sympy

from exactfuzzy.derivation import Derivation, Detail, Math, Name, joined
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyValue, as_fuzzy
from exactfuzzy.numbers.reals.assumptions import Fact, follows
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.cells import CellReader
from exactfuzzy.transport.narrative import noun, record_plan
from exactfuzzy.transport.ranked.feasibility import read_amounts
from exactfuzzy.transport.routes import COLUMN, ROW, Matrix, Route, as_rows
from exactfuzzy.transport.symbolic.loops import loop_costs
from exactfuzzy.transport.symbolic.ranges import values_in_words
from exactfuzzy.transport.symbolic.stretches import range_of
from exactfuzzy.transport.symbolic.sweep import straight_ranks, sweep
from exactfuzzy.transport.symbolic.table import SymbolicTable


@dataclass(frozen=True, repr=False, eq=False)
class PlanRegion(Displayed):
    """A plan in a table with symbols: its cost, and where it is optimal.

    Parameters
    ----------
    table : SymbolicTable
        The ranks, as formulas.
    flows : mapping
        The ranked amount on each route in use.

    Examples
    --------
    >>> from exactfuzzy import TransportProblem
    >>> problem = TransportProblem([["a", 1], [2, "b"]], [3, 2], [3, 2], symbols="a, b")
    >>> region = problem.where_optimal([[3, 0], [0, 2]])
    >>> region.ranked_cost, region.conditions
    (3*a + 2*b, (a + b <= 3,))
    """

    table: SymbolicTable
    flows: Mapping[Route, Expr]

    @property
    def plan(self) -> Matrix[Expr]:
        """The ranked amounts, row by row."""
        return as_rows(self.flows, self.table.problem.size, sympy.S.Zero)

    @property
    def ranked_cost(self) -> Expr:
        """The sum of each cost's rank times its amount."""
        return self.table.cost(self.flows)

    @property
    def total(self) -> FuzzyValue | None:
        """The fuzzy cost; None if the amounts are fuzzy or symbolic."""
        return self.table.total(self.flows)

    @cached_property
    def _left(self) -> tuple[list[Expr], list[Expr]]:
        """What each source has left, and what each destination still lacks."""
        left = list(self.table.supply), list(self.table.demand)
        for (i, j), amount in self.flows.items():
            left[0][i] -= amount
            left[1][j] -= amount
        return left

    def _feasibility(self, met: int) -> list[Expr]:
        """What must not be negative, if the side `met`, ROW or COLUMN, is met exactly."""
        return [
            *self.flows.values(),
            *self._left[0],
            *self._left[1],
            *(-x for x in self._left[met]),
        ]

    @cached_property
    def _met(self) -> int:
        """The side that the plan meets exactly, or else the one that it may meet."""
        misses = [[x.is_number for x in side if x != 0] for side in self._left]
        # A number that is left is a sure miss, and counts for more than any formulas.
        return min((COLUMN, ROW), key=lambda side: sorted(misses[side], reverse=True))

    @cached_property
    def _loops(self) -> list[Expr]:
        """The cost of each loop. What the plan leaves over lies in a dummy line."""
        (m, n), table = self.table.problem.size, self.table
        costs, used = {route: table.sign * c for route, c in table.costs.items()}, [*self.flows]
        if any(map(any, self._left)):
            for k, spare in enumerate(self._left[1 - self._met]):
                dummy = (k, n) if self._met == COLUMN else (m, k)
                costs[dummy] = sympy.S.Zero
                used += [dummy] * (spare != 0)
        return loop_costs(costs, used, (m + 1, n + 1))

    @property
    def conditions(self) -> tuple[Expr, ...]:
        """Inequalities under which the plan is optimal, beside those that are assumed."""
        return relations(self.needs(optimal=True))

    @property
    def necessary(self) -> bool:
        """Whether it is optimal only under `conditions`. A symbolic amount can be 0 at an edge."""
        amounts = (*self.flows.values(), *self._left[0], *self._left[1])
        known = frozenset(self.table.facts)
        return all(follows(known, amount, True) for amount in amounts if amount.free_symbols)

    def needs(self, *, optimal: bool) -> list[Expr]:
        """The formulas that must not be negative, where the assumptions leave that open.

        Parameters
        ----------
        optimal : bool
            Whether the plan is to be optimal, or only feasible.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> TransportProblem([["k", 1], [2, 0]]).where_optimal([[1, 0], [0, 1]]).needs(optimal=True)
        [3 - k]
        """
        needed = self._feasibility(self._met) + (self._loops if optimal else [])
        return _strongest(needed, frozenset(self.table.facts))

    @cached_property
    def feasible_for(self) -> sympy.Set | None:
        """With one symbol, the set of its values for which the plan is feasible."""
        if len(self.table.symbols) > 1:
            return None
        (symbol,), parts = self.table.symbols, []
        for met in (ROW, COLUMN):
            needs = list(enumerate(self._feasibility(met)))
            for stretch in straight_ranks(self.table, needs):
                facts = [Fact(stretch.formula(k, symbol)) for k, _ in needs]
                ends = sympy.Interval(stretch.start, stretch.end)
                parts.append(range_of([*facts, *self.table.facts], symbol) & ends)
        return sympy.Union(*parts)

    @cached_property
    def optimal_for(self) -> sympy.Set | None:
        """With one symbol, the set of its values for which the plan is optimal."""
        if self.feasible_for is None:
            return None
        (symbol,), spans, parts = self.table.symbols, sweep(self.table), []
        amounts = [(("amount", route), amount) for route, amount in self.flows.items()]
        for stretch in straight_ranks(self.table, amounts):
            line = {key: stretch.formula(key, symbol) for key in stretch.lines}
            cost = sympy.Add(*(line[route] * line["amount", route] for route in self.flows))
            for span in spans:
                on = sympy.Interval(max(span.start, stretch.start), min(span.end, stretch.end))
                gap = sympy.Poly(cost - span.cost, symbol)
                parts.append(on if gap.is_zero else on & sympy.FiniteSet(*gap.real_roots()))
        return sympy.Union(*parts) & self.feasible_for

    def derivation(self) -> Derivation:
        """The plan, its cost, and where it is optimal.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> TransportProblem([["k", 1], [2, 0]]).where_optimal([[1, 0], [0, 1]]).derivation().title
        'Where the plan is optimal'
        """
        steps = Derivation("Where the plan is optimal", decimals=self.table.problem.decimal)
        record_region(self, steps)
        return steps

    def __repr__(self) -> str:
        return f"<plan with the ranked cost {self.ranked_cost}>"


def region_of(table: SymbolicTable, plan: object) -> PlanRegion:
    """The region of amounts that are given row by row, without a dummy line."""
    problem = table.problem
    reader = CellReader(declared={symbol.name: symbol for symbol in table.symbols})
    amounts = read_amounts(problem, plan, reader)
    ranks = {route: sympy.expand(table.rank_amount(as_fuzzy(x))) for route, x in amounts.items()}
    for route, rank in ranks.items():
        if rank != 0 and route not in table.costs:
            raise ClosedRoute(f"the route {problem.route_name(route)} is closed")
    return PlanRegion(table, {route: rank for route, rank in ranks.items() if rank != 0})


class ClosedRoute(InputError):
    """A plan that uses a closed route, and so has no cost."""


def _strongest(needs: Iterable[Expr], known: frozenset[Fact]) -> list[Expr]:
    """Of formulas that differ by a constant, the least; and none that cannot be negative."""
    least: dict[Expr, Expr] = {}
    for need in needs:
        constant, rest = sympy.expand(need).as_coeff_Add()
        scale, rest = rest.as_content_primitive() if rest != 0 else (1, rest)
        least[rest] = min(least.get(rest, constant / scale), constant / scale)
    found = [rest + c for rest, c in least.items() if not follows(known, rest + c)]
    return [sympy.S.NegativeOne] if any(follows(known, -f, True) for f in found) else found


def relations(needs: Iterable[Expr]) -> tuple[Expr, ...]:
    """That each formula is not negative, as SymPy's inequalities."""
    return tuple(Fact(need).relation() if need.free_symbols else sympy.false for need in needs)


def record_cost(
    table: SymbolicTable, flows: Mapping[Route, Expr], cost: Expr, steps: Derivation
) -> None:
    """Add a plan, its ranked cost and its fuzzy total."""
    problem = table.problem
    record_plan(problem, flows, steps, "Plan", Detail.RESULT)
    if flows:
        terms = (Math(table.costs[route], "·", amount) for route, amount in flows.items())
        steps.equation(Name("z"), joined("+", terms), cost)
    steps.say(f"The ranked {noun(problem)} is ", cost, ".", detail=Detail.RESULT)
    if (total := table.total(flows)) is not None and not total.is_crisp:
        steps.say(f"The fuzzy total {noun(problem)} is ", total, ".", detail=Detail.RESULT)


def record_region(region: PlanRegion, steps: Derivation) -> None:
    """Add a plan with its cost, and the values for which it is optimal."""
    table, result = region.table, Detail.RESULT
    record_cost(table, region.flows, region.ranked_cost, steps)
    values = region.optimal_for
    if values is sympy.EmptySet or (
        values is None and region.conditions == (False,) and region.necessary
    ):
        steps.say(
            "The plan is optimal for no value of ", joined(",", table.symbols), ".", detail=result
        )
    elif values is not None:
        where = values_in_words(values, table.symbols[0])
        steps.say("The plan is optimal exactly for ", where, ".", detail=result)
    elif not region.conditions:
        steps.say("The plan is optimal for all values that the assumptions allow.", detail=result)
    else:
        steps.say("An optimal plan leaves no loop of routes round which a shift would gain.")
        exactly = " exactly" * region.necessary
        steps.say(f"The plan is optimal{exactly} where all of these hold:", detail=result)
        for condition in region.conditions:
            steps.equation(condition, detail=result)
