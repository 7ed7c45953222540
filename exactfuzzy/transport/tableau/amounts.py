"""Fuzzy amounts, kept in step with the ranks by which a method decides."""

from collections.abc import Hashable
from contextlib import suppress

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Exact, Route
from exactfuzzy.transport.tableau.entries import form_key
from exactfuzzy.transport.tableau.ties import Ties


class FuzzyAmounts:
    """What is left of each fuzzy supply and demand, and the fuzzy amount on each route.

    Under some conventions a difference of amounts does not rank as the difference of their ranks,
    and the plan would not add up. Such an amount is carried on as the crisp difference of the
    ranks, and `crisp_remainders` says that this happened.
    """

    def __init__(self, ranked: RankedProblem, ties: Ties) -> None:
        self._ranked, self._ties, self._arithmetic = ranked, ties, ranked.arithmetic
        self.supply, self.demand = list(ranked.problem.supply), list(ranked.problem.demand)
        self.amounts: dict[Route, FuzzyValue] = {}
        self.crisp_remainders = False
        if ranked.surplus:
            more, less = self.supply, self.demand
            if ranked.surplus < 0:
                more, less = less, more
            excess = self._arithmetic.subtract(*map(self._arithmetic.sum, (more, less)))
            less.append(self._ranking_as(excess, ranked.excess))

    def _ranking_as(self, value: FuzzyValue, rank: Exact) -> FuzzyValue:
        with suppress(ExactFuzzyError):  # It may have no rank at all.
            if self._ranked.rank_amount(value) == rank:
                return value
        self.crisp_remainders = True
        return self._ranked.crisp(rank)

    def lower_to(self, height: object) -> None:
        """Give every supply and demand this height."""
        self.supply = [amount.with_height(height) for amount in self.supply]
        self.demand = [amount.with_height(height) for amount in self.demand]

    def allocate(self, route: Route, supply_left: Exact, demand_left: Exact) -> None:
        """Send the whole of the supply or of the demand, whichever is used up."""
        i, j = route
        lines = [(self.supply, i, supply_left), (self.demand, j, demand_left)]
        used_up = {form_key(side[k]): side[k] for side, k, left in lines if not left}
        amount = self.amounts[route] = self._ties.choose(sorted(used_up.values(), key=_width))
        for side, k, left in lines:
            if left:
                side[k] = self._ranking_as(self._arithmetic.subtract(side[k], amount), left)
            else:
                side[k] = self._ranked.crisp(0)

    def shift(self, loop: list[Route], leaving: Route, plan: dict[Route, Exact]) -> None:
        """Move the amount of `leaving` round the loop; `plan` holds the ranks afterwards."""
        moved = self.amounts.pop(leaving, None)
        if moved is None:
            return
        for place, route in enumerate(loop):
            if route != leaving:
                operate = self._arithmetic.subtract if place % 2 else self._arithmetic.add
                amount = operate(self.amounts.get(route, 0), moved)
                self.amounts[route] = self._ranking_as(amount, plan[route])

    def state(self) -> Hashable:
        """Equal for two runs that hold the same fuzzy values."""
        amounts = frozenset((route, form_key(amount)) for route, amount in self.amounts.items())
        return amounts, *map(form_key, self.supply + self.demand)


def _width(value: FuzzyValue) -> Expr:
    lower, upper = value.support
    return abs(upper - lower)
