"""What a relation says of itself, and what it is given to work with."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.rankings.choice import Rankings
from exactfuzzy.scan.relations.evidence import LINKED
from exactfuzzy.scan.relations.figure_table import FigureTable, Pairs, paired
from exactfuzzy.scan.relations.hypothesis import Hypothesis
from exactfuzzy.scan.results.plans.plan import Plan

# Relations of this place make a table from earlier ones, and so are each other's rivals.
STEP = 0
# Columns are compared with so many of those to their left, which bounds the work on a wide table.
COLUMNS = 8
# A tableau belongs to its own plan or to the one before, which it improves on.
_PLANS = 2

# Entries, each with its like in a table or a column: the name of that, the pairs, and its table.
Pairing = tuple[str, Pairs, FigureTable]


@dataclass(eq=False)
class Setting:
    """What is known when a table is reached."""

    paper: Paper
    rankings: Rankings
    plans: Sequence[Plan]
    # The tables that it may follow from, the nearest first, each also without its slips.
    recent: Sequence[FigureTable] = ()
    # More of the tables before it, as they are printed.
    earlier: Sequence[FigureTable] = ()
    # The tables whose interior follows from another's.
    derived: set[Body] = field(default_factory=set)
    # The tables that state a problem's costs, or go back to those.
    from_costs: set[Body] = field(default_factory=set)
    # Whether a hypothesis fits the whole interior, so that no further source need be tried.
    is_settled: bool = False

    def sources(self) -> Iterator[FigureTable]:
        return (source for source in self.recent if not self.is_settled)

    def plans_near(self, table: FigureTable) -> Sequence[Plan]:
        """The last plans that are printed up to this table, the latest first."""
        count = bisect_right(self.plans, table.body.last, key=lambda plan: plan.first)
        return self.plans[max(count - _PLANS, 0) : count][::-1]

    def plans_in(self, table: FigureTable) -> list[Plan]:
        """The plans that this table itself prints."""
        return [plan for plan in self.plans_near(table) if plan.first == table.body.first]

    def margin_bits(self, table: FigureTable) -> int:
        """The evidence that a table's margins have from its interior."""
        return LINKED * (table.body in self.derived)

    def pairings(self, table: FigureTable) -> Iterator[Pairing]:
        """Each entry with its like in an earlier table."""
        for source in self.sources():
            if pairs := table.pairs_with(source):
                yield source.name, pairs, source


def column_pairings(table: FigureTable) -> Iterator[Pairing]:
    """Each entry of a column with the one in its row of a column to the left."""
    columns = () if table.states_problem else table.all_columns
    for k, column in enumerate(columns):
        for j in reversed(range(max(k - COLUMNS, 0), k)):
            if pairs := paired(column, columns[j]):
                yield table.line_name(1, j), pairs, table


@dataclass(frozen=True)
class Relation:
    """`finds` is its line in the manual. Those of a lower `place` explain a figure first.

    Within a place, a lower `order` is tried first, and wins where two fit equally well. A
    relation is `prescribed` if it is a step of a method, which holds of every cell alike.
    """

    finds: str
    propose: Callable[[FigureTable, Setting], Iterator[Hypothesis]]
    place: int = STEP
    order: int = 0
    prescribed: bool = True
