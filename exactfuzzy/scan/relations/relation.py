"""What a relation says of itself, and what it is given to work with."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.rankings.choice import Rankings
from exactfuzzy.scan.relations.hypothesis import LINKED, Hypothesis
from exactfuzzy.scan.relations.sheet import Sheet, paired, pairs_of
from exactfuzzy.scan.relations.terms import Entry
from exactfuzzy.scan.results.plans.plan import Plan

# Relations of this place make a table from earlier ones, and so are each other's rivals.
STEP = 0
# Columns are compared with so many of those to their left.
COLUMNS = 8


@dataclass(eq=False)
class Setting:
    """What is known when a sheet is reached.

    `recent` are the sheets that it may follow from, the nearest first, each also as it would be
    without its slips; `earlier` reaches further back. `derived` are the tables whose core follows
    from another, and `worked` those that go back to a problem's costs.
    """

    paper: Paper
    rankings: Rankings
    plans: Sequence[Plan]
    recent: Sequence[Sheet] = ()
    earlier: Sequence[Sheet] = ()
    derived: set[Body] = field(default_factory=set)
    worked: set[Body] = field(default_factory=set)
    # Whether a hypothesis fits the whole core, so that no further source need be tried.
    is_settled: bool = False

    def sources(self) -> Iterator[Sheet]:
        return (source for source in self.recent if not self.is_settled)

    def plans_near(self, sheet: Sheet) -> Sequence[Plan]:
        """The last two plans that are printed up to this sheet, the latest first."""
        count = bisect_right(self.plans, sheet.body.last, key=lambda plan: plan.first)
        return self.plans[max(count - 2, 0) : count][::-1]

    def link(self, sheet: Sheet) -> int:
        """The evidence that a sheet's margins have from its core."""
        return LINKED * (sheet.body in self.derived)

    def pairings(self, sheet: Sheet) -> Iterator[tuple[str, list[tuple[Entry, Entry]], Sheet]]:
        """Each entry with its like in an earlier table, after the name of that."""
        for source in self.sources():
            if pairs := pairs_of(sheet, source):
                yield source.name, pairs, source


def column_pairings(sheet: Sheet) -> Iterator[tuple[str, list[tuple[Entry, Entry]], Sheet]]:
    """Each entry of a column with the one in its row of a column to the left."""
    for k in range(1, len(sheet.labels[1])) if not sheet.is_data else ():
        for j in range(k - 1, max(k - COLUMNS, 0) - 1, -1):
            if pairs := paired(sheet.column(k), sheet.column(j)):
                yield f"column {sheet.labels[1][j] or j + 1}", pairs, sheet


@dataclass(frozen=True)
class Relation:
    """`finds` is its line in the manual. Those of a lower `place` explain a figure first.

    Within a place, a lower `order` is tried first, and wins where two fit equally well. A
    relation is `prescribed` if it is a step of a method, which holds of every cell alike.
    """

    finds: str
    propose: Callable[[Sheet, Setting], Iterator[Hypothesis]]
    place: int = STEP
    order: int = 0
    prescribed: bool = True
