"""The ranks of a table model. They are taken just as those of a plain table are."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.errors import InputError
from exactfuzzy.linear import Relation
from exactfuzzy.numbers import Arithmetic, Fuzzy, as_fuzzy
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.cells import Datum, compounds_in
from exactfuzzy.transport.models.data import (
    AMOUNT_NAMES,
    CONVEYANCE,
    DESTINATION,
    SOURCE,
    Amount,
    Leg,
    TableData,
)
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.ranker import (
    Ranker,
    least_height,
    not_negative,
    rank_amounts,
    rank_each,
)
from exactfuzzy.transport.routes import Exact


@dataclass(frozen=True)
class RankedTable:
    """A table as it was `given`, and by its `ranks`, which `ranker` has taken."""

    given: TableData[Datum]
    ranks: TableData[Fraction]
    ranker: Ranker

    @property
    def balance(self) -> str:
        """How the figures of the supplies and the demands agree, as for a plain table."""
        supply, demand = ([a.value for a in side] for side in self.given.amounts[:CONVEYANCE])
        plain = TransportProblem([[0] * len(demand)] * len(supply), supply, demand)
        return plain.ranked(self.ranker.ranking, arithmetic=self.ranker.arithmetic).balance


def rank_table(
    data: TableData[Datum], ranking: str | Ranking, heights: str, arithmetic: str | Arithmetic
) -> RankedTable:
    """Costs and fixed charges are ranked together, under the rule for heights."""
    ranker = Ranker(compounds_in(list(data.numbers())), ranking, heights, arithmetic)
    if heights == "common":
        prices = (*data.costs.values(), *data.charges.values())
        tops = {x.height if isinstance(x, Fuzzy) else 1 for x in prices}
        # Where all have one height, that is each one's own, and none need be lowered.
        ranker.height = least_height(tops) if len(tops) > 1 else None
    known: dict[int, Fraction] = {}

    def price(value: Datum) -> Fraction:
        # Large tables repeat their whole numbers, and a ranking need not leave those as they are.
        if type(value) is not int:
            return _rational(value, ranker.rank_cost(as_fuzzy(value)))
        if value not in known:
            known[value] = _rational(value, ranker.rank_cost(as_fuzzy(value)))
        return known[value]

    def amount(value: Datum) -> Fraction:
        return _rational(value, ranker.rank_amount(value))

    def by_leg(
        part: Mapping[Leg, Datum], what: str, rank: Callable[[Datum], Fraction]
    ) -> dict[Leg, Fraction]:
        return rank_each(part, rank, lambda leg: f"the {what} of {data.leg_name(leg)}")

    sides = [
        rank_amounts((a.value for a in side), amount, f"the {what}", labels)
        for side, what, labels in zip(data.amounts, AMOUNT_NAMES, data.labels, strict=True)
    ]
    usual = _usual_relations(data, sides)
    what, cost = ("time", not_negative(price)) if data.greatest_time else (data.noun, price)
    ranks = data.with_numbers(
        amounts=tuple(
            tuple(Amount(a.relation or usual[axis], x) for a, x in zip(side, xs, strict=True))
            for axis, (side, xs) in enumerate(zip(data.amounts, sides, strict=True))
        ),
        costs=by_leg(data.costs, what, cost),
        charges=by_leg(data.charges, "fixed charge", not_negative(price)),
        capacities=by_leg(data.capacities, "capacity", not_negative(amount)),
        minima=by_leg(data.minima, "minimum", not_negative(amount)),
    )
    return RankedTable(data, ranks, ranker)


def _rational(value: Datum, rank: Exact) -> Fraction:
    if type(rank) is Fraction:
        return rank
    if type(rank) is not int:
        raise InputError(f"the rank of {value} is not rational, as a linear program needs")
    return Fraction(rank)


def _usual_relations(data: TableData[Datum], sides: list[list[Fraction]]) -> list[Relation]:
    """What an amount without a sign means, for a source, a destination and a conveyance.

    Beside signed amounts it is met exactly. Otherwise, as in a plain table, the side that has
    more is only not exceeded.
    """
    usual: list[Relation] = ["=", "=", "<="]
    held, wanted = map(sum, sides[:CONVEYANCE])
    if held != wanted and not any(a.relation for side in data.amounts[:CONVEYANCE] for a in side):
        usual[SOURCE if held > wanted else DESTINATION] = "<="
    return usual
