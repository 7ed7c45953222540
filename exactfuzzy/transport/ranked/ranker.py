"""How the costs and the amounts of a table are ranked, under a choice of conventions."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar, cast

import sympy

from exactfuzzy.errors import ExactFuzzyError, InputError, located
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import Arithmetic, Fuzzy, FuzzyValue, to_fraction
from exactfuzzy.numbers.reals.radicals import from_sympy
from exactfuzzy.numbers.reals.scalars import Expr, Scalar
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.compound.catalogue import suited
from exactfuzzy.rankings.heights import check_height_rule
from exactfuzzy.rankings.ranking import scalar_rank
from exactfuzzy.transport.cells import Datum
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.routes import Exact, Route, ratio, whole

Place = TypeVar("Place")
Number = TypeVar("Number")
Rank = TypeVar("Rank", bound="Exact | Expr")


class Ranker:
    """The conventions for a table that holds these `compounds`, the numbers of a family.

    `height` is the one height at which all costs are ranked, or None if each has its own.
    Degrees without a shape are no quantities, so a table that `has_bare_degrees` has only
    ranks for its amounts and its total.
    """

    def __init__(
        self,
        compounds: Sequence[Fuzzy],
        ranking: str | Ranking,
        heights: str,
        arithmetic: str | Arithmetic,
    ) -> None:
        check_height_rule(heights)
        self.has_bare_degrees = any(not number.parts for number in compounds)
        self.ranking = suited(read_ranking(ranking), compounds)
        self.heights = heights
        self.arithmetic = Arithmetic.named(arithmetic)
        self.height: Exact | None = None if heights == "own" else 1

    def rank_cost(self, value: FuzzyValue) -> Exact:
        """The rank of a cost, or of anything made of costs, under the rule for heights."""
        return self._rank(value, self.height)

    def rank_amount(self, value: Datum) -> Exact:
        """The rank of an amount at height 1. A crisp amount stands for itself."""
        if not isinstance(value, Fuzzy):
            return whole(value)
        if value.is_crisp:
            return _exact((value.points or ())[0])
        return self._rank(value, 1)

    def _rank(self, value: FuzzyValue, height: Exact | None) -> Exact:
        return _exact(scalar_rank(self.ranking, value, height))


def least_height(heights: Iterable[Expr]) -> Exact:
    """The common height of costs that have these heights."""
    with located("the heights of the costs"):
        return whole(min(map(to_fraction, heights), default=1))


def rank_each(
    numbers: Mapping[Place, Number], rank: Callable[[Number], Rank], name: Callable[[Place], str]
) -> dict[Place, Rank]:
    """The rank of each number. An error begins with the `name` of its place."""
    ranks = {}
    for place, number in numbers.items():
        try:
            ranks[place] = rank(number)
        except ExactFuzzyError:
            # To name every place beforehand would take longer than the ranking.
            with located(name(place)):
                raise
    return ranks


def not_negative(rank: Callable[[Number], Rank]) -> Callable[[Number], Rank]:
    """The same rank, which refuses a number below 0. A formula in symbols passes."""

    def checked(number: Number) -> Rank:
        found = rank(number)
        if getattr(found, "is_number", True) and found < 0:
            raise InputError(f"it must not be negative, but {number} ranks below 0")
        return found

    return checked


def rank_amounts(
    amounts: Iterable[Number], rank: Callable[[Number], Rank], what: str, labels: Sequence[str]
) -> list[Rank]:
    """The ranks of the supplies, or the like, none of which may be negative."""
    numbers = dict(enumerate(amounts))
    return list(rank_each(numbers, not_negative(rank), lambda k: f"{what} of {labels[k]}").values())


def cost_name(problem: TransportProblem, route: Route) -> str:
    """A cost's place, for an error."""
    return f"cost from {problem.sources[route[0]]} to {problem.destinations[route[1]]}"


def _exact(rank: Scalar) -> Exact:
    if isinstance(rank, sympy.Rational):
        return ratio(rank.p, rank.q)
    if getattr(rank, "free_symbols", None):
        raise InputError(
            f"a rational number is needed here, and {rank} is not one; symbols are for the optimum "
            "of solve, and for claims about a plan"
        )
    if isinstance(rank, sympy.Expr):
        return cast(Exact, from_sympy(rank))
    return whole(to_fraction(rank))
