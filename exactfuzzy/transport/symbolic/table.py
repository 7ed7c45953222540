"""A table's ranks as formulas in its symbols, and all that is known of those symbols."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import cache, lru_cache, partial

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import InputError, UndecidedError, located
from exactfuzzy.notation.rankings import read_table_ranking
from exactfuzzy.notation.symbols import as_list, named_in, read_assumptions, renamed
from exactfuzzy.numbers import Arithmetic, FuzzyValue, is_compound, to_sympy
from exactfuzzy.numbers.reals.assumptions import Fact, declare, read_facts
from exactfuzzy.numbers.reals.provisos import listening
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import form_of
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.heights import at_heights, check_height_rule
from exactfuzzy.rankings.ranking import scalar_rank, symbols_of
from exactfuzzy.rankings.rules.integrand import Integrand
from exactfuzzy.transport.given import GivenFormulas
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.ranker import cost_name, rank_amounts, rank_each
from exactfuzzy.transport.routes import Route, by_route

# Each rank is a SymPy formula, and the sweep prices every route anew on each piece.
SYMBOLIC_CELLS = 2_500


def symbolic_table(
    problem: TransportProblem,
    ranking: str | Ranking,
    heights: str,
    arithmetic: str | Arithmetic,
    assume: GivenFormulas = (),
) -> SymbolicTable | None:
    """The table, if it or the ranking has symbols; and else None."""
    assume = as_list(assume)
    assumed = named_in(given for given in assume if isinstance(given, str))
    # Beside the numbers of a family, t in a formula is a degree and no customary symbol.
    named = assumed | {s.name: s for s in problem.symbols}
    chosen = read_table_ranking(ranking, None if problem.compounds and not named else named)
    if problem.symbols or symbols_of(chosen):
        return SymbolicTable(problem, chosen, heights, arithmetic, assume)
    if assume:
        raise InputError(
            "there are assumptions, but neither the table nor the ranking has a symbol"
        )
    return None


class SymbolicTable:
    """`costs` has the rank of each open route, and `sign` is -1 if they are profits.

    `facts` are the assumptions, with what the data imply: that corners are in order, that a level
    lies below the height, and that an index of optimism is between 0 and 1.
    """

    def __init__(
        self,
        problem: TransportProblem,
        ranking: Ranking,
        heights: str,
        arithmetic: str | Arithmetic,
        assume: GivenFormulas,
    ) -> None:
        check_height_rule(heights)
        m, n = problem.size
        limits.enforce("with symbols, the number of cells", m * n, SYMBOLIC_CELLS)
        self.problem, self.ranking = problem, ranking
        self.arithmetic = Arithmetic.named(arithmetic)
        self.sign = -1 if problem.maximize else 1
        self._named = {s.name: s for s in (*symbols_of(ranking), *problem.symbols)}
        self.symbols = tuple(self._named[name] for name in sorted(self._named))
        limits.enforce("the number of symbols", len(self.symbols), limits.SYMBOLS)
        self._known = dict.fromkeys([*read_assumptions(assume, self._named), *self._ranges()])
        self.costs = self._rank_costs(heights)
        self.supply = rank_amounts(problem.supply, self.rank_amount, "supply", problem.sources)
        self.demand = rank_amounts(problem.demand, self.rank_amount, "demand", problem.destinations)
        self.facts = tuple(fact for fact in self._known if fact.excess.free_symbols)
        with located("no value of the symbols fits the assumptions and the table"):
            declare(frozenset(), self._known)

    def _ranges(self) -> Iterator[Fact]:
        for symbol in self.symbols:
            if symbol.is_nonnegative:
                yield Fact(symbol, bool(symbol.is_positive))
            if symbol.is_nonpositive:
                yield Fact(-symbol, bool(symbol.is_negative))
        if self.ranking.parameter is not None:
            share = renamed(self.ranking.parameter, self._named)
            yield from (Fact(share), Fact(1 - share))

    def _rank_costs(self, heights: str) -> dict[Route, Expr]:
        given = by_route(self.problem.costs)
        with located("the heights of the costs"):
            numbers = at_heights(list(given.values()), heights)
        costs = dict(zip(given, numbers, strict=True))
        return rank_each(costs, cache(self._rank), partial(cost_name, self.problem))

    def rank_amount(self, amount: FuzzyValue) -> Expr:
        """The rank of an amount at height 1. A crisp amount stands for itself."""
        if is_compound(amount):
            return self._rank(amount)
        if amount.is_crisp:
            return renamed(amount.support[0], self._named)
        return self._rank(amount.with_height(1))

    def _rank(self, number: FuzzyValue) -> Expr:
        ordinary = not is_compound(number)
        with listening() as provisos:
            if ordinary and not number.free_symbols and (parts := _parts(self.ranking)):
                rank = sum(power * to_sympy(part.value(form_of(number))) for power, part in parts)
            else:
                rank = to_sympy(scalar_rank(self.ranking, number))
        needed = [*provisos, *(number.assumptions if ordinary else ())]
        for excess, strict in read_facts(r for r in needed if not isinstance(r, sympy.Ne)):
            self._known[Fact(renamed(excess, self._named), strict)] = None
        rank = renamed(rank, self._named)
        return sympy.expand(rank) if rank.is_polynomial() else rank

    def cost(self, plan: Mapping[Route, Expr]) -> Expr:
        """The sum of rank times amount."""
        return sympy.Add(*(_product(self.costs[route], x) for route, x in plan.items()))

    def total(self, plan: Mapping[Route, Expr]) -> FuzzyValue | None:
        """The fuzzy cost of a plan of plain numbers; None if the amounts are fuzzy or symbolic."""
        problem, arithmetic = self.problem, self.arithmetic
        crisp = all(amount.is_crisp for amount in (*problem.supply, *problem.demand))
        if crisp and not any(x.free_symbols for x in plan.values()):
            with suppress(UndecidedError):
                return arithmetic.sum(arithmetic.multiply(problem.cost(r), plan[r]) for r in plan)
        return None


def _product(rank: Expr, amount: Expr) -> Expr:
    return sympy.expand(rank * amount) if rank.is_polynomial() else rank * amount


# Every cell of a table asks this of the same ranking, so a few entries are enough.
@lru_cache(maxsize=16)
def _parts(ranking: Ranking) -> tuple[tuple[Expr, Integrand], ...]:
    """An integrand as powers of its symbols times integrands without any, which are far faster."""
    symbols, rule = tuple(symbols_of(ranking)), ranking.rule
    polynomial = isinstance(rule, Integrand) and symbols and rule.expression.as_poly(*symbols)
    return tuple(
        (sympy.Mul(*map(sympy.Pow, symbols, exponents)), Integrand(factor))
        for exponents, factor in (polynomial.terms() if polynomial else ())
    )
