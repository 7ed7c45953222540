"""A relation's guess about many figures, and how well it fits them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import NamedTuple

from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.terms import TableEntry, Term, gap

# The doubt that leaves an exception without a claim: it is most likely some other figure.
UNCHECKED = "unchecked"

# A figure, and the terms of which any would be a fair way to work it. The first is the usual one.
Prediction = tuple[TableEntry, Sequence[Term]]


class EntryMatch(NamedTuple):
    """A printed figure beside the term that should give it, whether it does or not."""

    entry: TableEntry
    term: Term


@dataclass(frozen=True)
class Hypothesis:
    """One way in which some figures of a table may have been worked out."""

    # What completes "It should be ...".
    says: str
    predictions: Iterable[Prediction]
    # The other tables that it uses.
    sources: Sequence[FigureTable] = ()
    # The bits of evidence apart from the figures, less those spent on choosing it to suit them.
    prior: float = 0
    conventions: Mapping[str, str] = field(default_factory=dict)
    # The reason why an exception may be no slip, if there is one.
    doubt: Callable[["Fit", EntryMatch], str] = lambda *_: ""
    # If there are more exceptions than this, they are left unchecked.
    exceptions: float = inf
    # Whether it makes fuzzy numbers of fuzzy numbers, and so excuses no corners out of order.
    keeps_order: bool = False
    # Whether a method prescribes it. If none does, the paper may announce exceptions.
    prescribed: bool = True
    # For each figure an earlier one, which a paper may have carried over in place of working it.
    repeats: Mapping[TableEntry, TableEntry] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Fit:
    """An accepted hypothesis. `repeated` are misses that are all one slip, which `cause` names."""

    hypothesis: Hypothesis
    fitting: list[EntryMatch]
    misses: list[EntryMatch]
    repeated: Sequence[EntryMatch] = ()
    cause: str = ""

    @property
    def slips(self) -> int:
        return len(self.misses) + bool(self.repeated)

    @cached_property
    def close(self) -> int:
        """How many figures follow from their operands as printed, or are one slip together."""
        return sum(gap(*match) < match.entry.unit for match in self.fitting) + len(self.repeated)

    @property
    def is_exact(self) -> bool:
        """Whether nothing that fits is rounded."""
        return not any(gap(*match) for match in self.fitting)

    @property
    def score(self) -> int:
        """How many figures it explains. Those that are `close` count twice."""
        return self.close + len(self.fitting) + len(self.repeated)

    def explains_all(self, entries: set[TableEntry]) -> bool:
        """Whether all these entries fit, and as many figures are close."""
        return self.close >= len(entries) and entries <= {entry for entry, _ in self.fitting}

    def is_nearly_as_good(self, other: "Fit") -> bool:
        """Whether it has at most one more slip, and at least half as many close figures."""
        return self.slips <= other.slips + 1 and 2 * self.close >= other.close
