"""A transportation or assignment table as a paper prints it."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from math import nan

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import as_fuzzy, from_corners
from exactfuzzy.scan.catalogue import USUAL_RANKING
from exactfuzzy.scan.paper.figures import ONE, Figure
from exactfuzzy.transport import RankedProblem, TransportProblem

Matrix = tuple[tuple[Figure, ...], ...]

# The least size of a problem: with one source or one destination there is nothing to choose.
FEWEST_LINES = 2
# Smaller squares of figures are common, and too little in them shows an assignment.
FEWEST_AGENTS = 3
ASSUMED_ASSIGNMENT = "it is taken for an assignment problem"


@dataclass(frozen=True, eq=False)
class PrintedTable:
    """Sources are rows, whichever way it is printed. An assignment table has no `amounts`.

    `first` and `last` are its lines, and `end` is the last line before the next problem. `ranks`
    is the paper's own table of its ranks, and `corner` the total where its margins meet.
    `assumed` says what had to be assumed to read it, and
    `doubt` why its data may be misread; `ranking_doubt` is why the paper's ranking may be another.
    """

    first: int
    last: int
    caption: str
    costs: Matrix
    amounts: tuple[tuple[Figure, ...], tuple[Figure, ...]] | None
    sources: tuple[str, ...]
    destinations: tuple[str, ...]
    maximize: bool = False
    conventions: Mapping[str, str] = field(default_factory=dict)
    ranks: "PrintedTable | None" = None
    corner: Figure | None = None
    name: str = ""
    end: int = 0
    assumed: tuple[str, ...] = ()
    doubt: str = ""
    ranking_doubt: str = ""

    @property
    def size(self) -> tuple[int, int]:
        return len(self.costs), len(self.costs[0])

    @property
    def figures(self) -> list[Figure]:
        """Its data."""
        lines = (*self.costs, *(self.amounts or ()))
        return [figure for line in lines for figure in line if figure.corners]

    @cached_property
    def rough_costs(self) -> list[list[float]]:
        """Sizes to tell quickly which tables are alike, and for nothing else. Closed is NaN."""
        return [[float(f.size) if f.corners else nan for f in row] for row in self.costs]

    @property
    def is_fuzzy(self) -> bool:
        return any(figure.is_fuzzy for figure in self.figures)

    @property
    def supply(self) -> tuple[Figure, ...]:
        return self.amounts[0] if self.amounts else (ONE,) * self.size[0]

    @property
    def demand(self) -> tuple[Figure, ...]:
        return self.amounts[1] if self.amounts else (ONE,) * self.size[1]

    @property
    def margins(self) -> tuple[Figure, ...]:
        """The supplies, and then the demands."""
        return self.supply + self.demand

    @property
    def totals(self) -> tuple[Fraction, Fraction]:
        """The whole supply and the whole demand."""
        return total_size(self.supply), total_size(self.demand)

    @property
    def places(self) -> tuple[str, ...]:
        """The labels of the sources, and then of the destinations."""
        return self.sources + self.destinations

    @property
    def views(self) -> "tuple[PrintedTable, ...]":
        """The tables that a paper may work on: this one, and its printed ranks."""
        return (self, self.ranks) if self.ranks else (self,)

    @cached_property
    def problem(self) -> TransportProblem:
        supply, demand = ([f.text for f in line] for line in self.amounts or ((), ()))
        return TransportProblem(
            [[figure.text for figure in row] for row in self.costs],
            supply or None,
            demand or None,
            sources=_usable(self.sources),
            destinations=_usable(self.destinations),
            maximize=self.maximize,
            shape=self.conventions.get("shape"),
            family=self.conventions.get("family"),
        )

    @property
    def ranking(self) -> str:
        return self.conventions.get("ranking", USUAL_RANKING)

    @property
    def heights(self) -> str:
        return self.conventions.get("heights", "common")

    @cached_property
    def ranked(self) -> RankedProblem:
        return self.problem.ranked(self.ranking, self.heights)

    @cached_property
    def optimum(self) -> Fraction | None:
        """The certified optimum; None if no plan meets the amounts."""
        best = self.ranked.optimum
        return None if best is None else Fraction(best)

    def rank(self, amount: Figure) -> Fraction:
        """The rank of an amount. A tuple that the ranking does not take has its mean."""
        if not amount.is_fuzzy:
            return amount.size
        try:
            number = amount.number or from_corners(amount.corners, improper=True)
            return Fraction(self.ranked.rank_amount(as_fuzzy(number)))
        except ExactFuzzyError:
            return amount.size

    def cost_cell(self, i: int, j: int) -> str:
        """The expression for a cost, by its row and column from 0."""
        return f"cost_{self.name}[{i + 1},{j + 1}]"

    def assuming(self, what: str) -> "PrintedTable":
        return replace(self, assumed=(*self.assumed, what))

    def transposed(self) -> "PrintedTable":
        return replace(
            self,
            costs=tuple(zip(*self.costs, strict=True)),
            amounts=self.amounts and (self.amounts[1], self.amounts[0]),
            sources=self.destinations,
            destinations=self.sources,
        )

    def without_dummy(self) -> "PrintedTable":
        """Without last lines that cost nothing, and only take up what the others leave."""
        table = self
        for _ in ("rows", "columns"):
            while table.size[0] > FEWEST_LINES and table._ends_in_dummy():
                amounts = table.amounts and (table.supply[:-1], table.demand)
                table = replace(
                    table, costs=table.costs[:-1], amounts=amounts, sources=table.sources[:-1]
                )
            table = table.transposed()
        return table

    def _ends_in_dummy(self) -> bool:
        free = all(figure.corners and not any(figure.corners) for figure in self.costs[-1])
        held, wanted = self.totals
        return free and (held == wanted or (held < wanted and mentions("dummy", self.sources[-1])))


def total_size(figures: Iterable[Figure]) -> Fraction:
    return sum((figure.size for figure in figures), Fraction())


def heights_for(ranking: str) -> tuple[str, ...]:
    """The rules for heights, the likeliest first. A formula with w means each number's own."""
    return (
        ("own", "common", "ignore") if re.search(r"\bw\b", ranking) else ("common", "own", "ignore")
    )


def _usable(labels: Sequence[str]) -> Sequence[str] | None:
    return labels if all(labels) and len(set(labels)) == len(labels) else None
