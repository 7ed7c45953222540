"""The entries of a fuzzy tableau: they add and subtract as fuzzy values, and compare by rank."""

from __future__ import annotations

from collections.abc import Hashable
from functools import total_ordering
from typing import Protocol, Self, TypeAlias, cast

from exactfuzzy.derivation import Term
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import Fuzzy, FuzzyValue
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Exact, Route


class Entry(Protocol):
    """A FuzzyEntry, or a number in proportion to the rank where ranks alone settle every choice.

    The entries of one tableau are all of one kind, and are only combined with each other.
    """

    def __add__(self, other: Self, /) -> Entry: ...
    def __sub__(self, other: Self, /) -> Entry: ...
    def __lt__(self, other: Self, /) -> bool: ...


Entries: TypeAlias = dict[Route, Entry]


class NoRank(ExactFuzzyError):
    """The ranking is not defined on a value that a method has made, or is irrational there."""


@total_ordering
class FuzzyEntry:
    """A cost or a reduced cost. Profits are held negated, and ranked as the profits are."""

    __slots__ = ("rank", "ranked", "value")

    def __init__(self, value: FuzzyValue, ranked: RankedProblem) -> None:
        self.value, self.ranked = value, ranked
        try:
            self.rank = ranked.rank_cost(value) if ranked.sign > 0 else -ranked.rank_cost(-value)
        except ExactFuzzyError as error:
            raise NoRank(f"an entry of the tableau has no rank: {error}") from None

    def __add__(self, other: FuzzyEntry) -> FuzzyEntry:
        return FuzzyEntry(self.ranked.arithmetic.add(self.value, other.value), self.ranked)

    def __sub__(self, other: FuzzyEntry) -> FuzzyEntry:
        return FuzzyEntry(self.ranked.arithmetic.subtract(self.value, other.value), self.ranked)

    def __eq__(self, other: object) -> bool:
        return bool(self.rank == entry_rank(other))

    def __lt__(self, other: Entry) -> bool:
        return bool(self.rank < entry_rank(other))


def entry_rank(entry: object) -> Exact:
    """The number by which an entry is compared."""
    return entry.rank if type(entry) is FuzzyEntry else entry  # type: ignore[return-value]


def entry_value(entry: object) -> Term:
    """What a table shows for an entry."""
    return entry.value if type(entry) is FuzzyEntry else cast(Term, entry)


def form_key(item: object) -> Hashable:
    """A key that tells apart fuzzy values of one rank; quicker than their own hash."""
    value = cast(Hashable, entry_value(item))
    return value.form_key() if isinstance(value, Fuzzy) else value
