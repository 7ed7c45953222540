"""What a table model holds, as it was given or by its ranks."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Generic, TypeAlias, TypeVar

from exactfuzzy.linear import Relation
from exactfuzzy.transport.routes import Matrix

T = TypeVar("T")
U = TypeVar("U")
# A source, a destination and a conveyance, counted from 0. A flat table has only conveyance 0.
Leg: TypeAlias = tuple[int, int, int]
# The places of these in a leg, and of their labels and amounts in a table.
SOURCE, DESTINATION, CONVEYANCE = 0, 1, 2
AMOUNT_NAMES = ("supply", "demand", "load")
Labels: TypeAlias = tuple[tuple[str, ...], ...]


@dataclass(frozen=True)
class Amount(Generic[T]):
    """A supply, a demand or the load of a conveyance. Once it is ranked, it has a relation."""

    relation: Relation | None
    value: T


@dataclass(frozen=True)
class TableData(Generic[T]):
    """`labels` and `amounts` are those of the sources, the destinations and the conveyances.

    A leg that has no cost is closed. The other mappings leave out the legs that they do not bind.
    """

    labels: Labels
    amounts: tuple[tuple[Amount[T], ...], ...]
    costs: Mapping[Leg, T]
    charges: Mapping[Leg, T]
    capacities: Mapping[Leg, T]
    minima: Mapping[Leg, T]
    maximize: bool
    transshipment: bool
    greatest_time: bool
    decimal: bool

    @property
    def is_solid(self) -> bool:
        return bool(self.labels[CONVEYANCE])

    @property
    def size(self) -> tuple[int, int, int]:
        m, n, count = map(len, self.labels)
        return m, n, count or 1

    @property
    def noun(self) -> str:
        """What is optimised."""
        return "greatest time" if self.greatest_time else "profit" if self.maximize else "cost"

    @property
    def features(self) -> list[str]:
        """What it has that a plain table has not, in words."""
        signed = any(amount.relation for side in self.amounts[:CONVEYANCE] for amount in side)
        found = {
            "signed amounts": signed,
            "conveyances": self.is_solid,
            "limits on routes": self.capacities or self.minima,
            "fixed charges": self.charges,
            "transshipment": self.transshipment,
            "the greatest time as its objective": self.greatest_time,
        }
        return [name for name, has in found.items() if has] or ["the form of a model"]

    def numbers(self) -> Iterator[T]:
        yield from (amount.value for side in self.amounts for amount in side)
        for part in self.costs, self.charges, self.capacities, self.minima:
            yield from part.values()

    def with_numbers(
        self,
        amounts: tuple[tuple[Amount[U], ...], ...],
        costs: Mapping[Leg, U],
        charges: Mapping[Leg, U],
        capacities: Mapping[Leg, U],
        minima: Mapping[Leg, U],
    ) -> TableData[U]:
        """The same kind of table, with numbers that may be of another type."""
        flags = self.maximize, self.transshipment, self.greatest_time, self.decimal
        return TableData(self.labels, amounts, costs, charges, capacities, minima, *flags)

    def mapped(self, change: Callable[[T], U]) -> TableData[U]:
        """The same table, with each of its `numbers` changed."""
        amounts = tuple(
            tuple(Amount(amount.relation, change(amount.value)) for amount in side)
            for side in self.amounts
        )
        parts = self.costs, self.charges, self.capacities, self.minima
        return self.with_numbers(
            amounts, *({leg: change(x) for leg, x in p.items()} for p in parts)
        )

    def leg_name(self, leg: Leg) -> str:
        return leg_name(self.labels, leg)

    def amount_name(self, axis: int, index: int) -> str:
        return f"the {AMOUNT_NAMES[axis]} of {self.labels[axis][index]}"

    def layers(self, values: Mapping[Leg, U], empty: U) -> tuple[Matrix[U], ...]:
        """Values by leg as rows, in one table for each conveyance."""
        m, n, count = self.size
        return tuple(
            tuple(tuple(values.get((i, j, k), empty) for j in range(n)) for i in range(m))
            for k in range(count)
        )


def leg_name(labels: Labels, leg: Leg) -> str:
    """A leg in the user's own labels."""
    sources, destinations, conveyances = labels
    by = f" by {conveyances[leg[CONVEYANCE]]}" if conveyances else ""
    return f"{sources[leg[SOURCE]]} → {destinations[leg[DESTINATION]]}{by}"
