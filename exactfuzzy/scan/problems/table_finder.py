"""Which of a paper's tables state a new transportation or assignment problem."""

from dataclasses import replace

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.catalogue import SHIPPING_METHODS
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.amounts.outside import with_amounts
from exactfuzzy.scan.problems.assignments import is_assignment
from exactfuzzy.scan.problems.labels import label_key
from exactfuzzy.scan.problems.layouts.inline import costs_in_text, inline_tables
from exactfuzzy.scan.problems.layouts.margins import costs_alone, is_plan, with_margins, with_plan
from exactfuzzy.scan.problems.layouts.reshaped import arrangements
from exactfuzzy.scan.problems.restatements import (
    holds_ranked_amounts,
    holds_ranks,
    is_converted,
    is_reduced,
    restates,
)
from exactfuzzy.scan.problems.sense import AIMS
from exactfuzzy.scan.problems.surroundings import in_one_example, lines_around, up_to_rivals
from exactfuzzy.scan.problems.table import ASSUMED_ASSIGNMENT, PrintedTable

# A table is compared with so many earlier ones, so that the work grows in step with the paper.
_REMEMBERED = 40
# The steps that solve a problem go on for about a page of so many lines.
_WORKING = 60
_SHIPPING = ("transport", *SHIPPING_METHODS)
# A paper that has those words so often is on shipping throughout.
_THROUGHOUT = 3
# Otherwise one must come before a table, or within so many lines after it: about half a page.
_BELOW = 30
# So many sentences before a table may say that it is derived from another.
_LEAD = 2


def _sets_upright(table: PrintedTable, earlier: PrintedTable) -> bool:
    """Whether its margins show that an earlier square table was guessed the wrong way round."""
    guessed = bool(earlier.assumed and earlier.amounts) and table.amounts == earlier.amounts
    return guessed and table.transposed().costs == earlier.costs != table.costs


def _share_no_place(first: PrintedTable, second: PrintedTable) -> bool:
    """Whether two tables name all their places, and share none."""
    one, other = ({*map(label_key, t.places)} for t in (first, second))
    return all(one | other) and one.isdisjoint(other)


class TableFinder:
    """`tables` has each problem once, and `read` the bodies that state or restate one.

    `converted` has the first lines of the problems whose entries are later taken from a constant.
    """

    def __init__(self, paper: Paper) -> None:
        self.paper, self.prose = paper, paper.prose
        self.tables: list[PrintedTable] = []
        self.read: set[Body] = set()
        self.converted: set[int] = set()
        self._seen: list[PrintedTable] = []

    def find(self) -> list[PrintedTable]:
        """The problems in order. Tables without a plan are read first, as tableaux restate them."""
        for table in inline_tables(self.paper):
            self._take(table)
        for read in (self._plain, self._with_plan):
            for body in (body for body in self.paper.bodies if body not in self.read):
                tables_in = map(read, arrangements(body, self.prose.style))
                if found := next(filter(None, tables_in), None):
                    self.read.add(body)
                    self._take(found)
        for table in filter(None, map(self._plain, costs_in_text(self.paper))):
            self._take(table)
        return sorted(self.tables, key=lambda table: table.first)

    def _on_shipping(self, body: Body) -> bool:
        """Whether the paper is on shipping. One word far below, as in a reference, is no sign."""
        throughout = self.prose.count(_SHIPPING) >= _THROUGHOUT
        return throughout or self.prose.count(_SHIPPING, 1, body.last + _BELOW) > 0

    def _with_plan(self, body: Body) -> PrintedTable | None:
        """The problem in a table whose cells hold a plan too."""
        return with_plan(body, expected=self._on_shipping(body))

    def _plain(self, body: Body) -> PrintedTable | None:
        """The problem in a table that holds one figure in each cell."""
        expected = self._on_shipping(body)
        if table := with_margins(body, expected=expected):
            return table
        if not (costs := costs_alone(body)) or self._follows(costs):
            return costs
        lines = lines_around(costs, self.prose, self.tables)
        is_derived = self._is_derived(costs, lines)
        self._seen.append(costs)
        if is_derived:
            return None
        statement = up_to_rivals(lines, costs, body, self.paper)
        if table := with_amounts(costs, body, self.paper, statement):
            priced = expected or self.prose.count("cost", lines[0], lines[-1])
            return table if priced and not is_plan(table) else None
        working = self._is_working(costs, lines)
        if not is_assignment(costs, body, self.paper, lines, working=working):
            return None
        named = self.prose.count("assignment_problem", lines[0], lines[-1])
        return replace(costs.without_dummy(), assumed=() if named else (ASSUMED_ASSIGNMENT,))

    def _is_derived(self, costs: PrintedTable, lines: range) -> bool:
        """Whether costs are reduced, restate earlier ones, or are said to be made from others."""
        if is_reduced(costs.costs) or mentions("derived", costs.caption):
            return True
        earlier = [
            one for one in self._seen[-_REMEMBERED:] if not self._has_opposite_sense(costs, one)
        ]
        if any(restates(costs, one) for one in earlier):
            return True
        before = self.prose.sentences_in(lines[0], costs.first - 1)[-_LEAD:] if earlier else []
        return any(mentions("derived", sentence.text) for sentence in before)

    def _is_working(self, costs: PrintedTable, lines: range) -> bool:
        """Whether costs stand in the solution of the last transportation problem."""
        shipping = [t for t in self.tables if t.amounts and t.first >= lines[0] - _WORKING]
        return any(
            in_one_example(t, costs, self.prose) and not _share_no_place(costs, t)
            for t in shipping[-1:]
        )

    def _take(self, table: PrintedTable) -> None:
        """Keep a table, unless it belongs to a known problem."""
        if not self._follows(table) and not (table.amounts and self._is_step(table)):
            if table.amounts and all(f.text == "1" for f in table.margins):
                table = replace(table, amounts=None, assumed=())
            self.tables.append(table)

    def _follows(self, table: PrintedTable) -> bool:
        """Whether a table belongs to a known problem. What it shows of that one is kept."""
        known = self.tables
        nearest = sorted(range(len(known)), key=lambda n: abs(known[n].first - table.first))
        for n in nearest[:_REMEMBERED]:
            earlier = known[n]
            if earlier.ranks and restates(table, earlier.ranks):
                return True
            is_next = n == nearest[0] and in_one_example(earlier, table, self.prose)
            if is_next and earlier.ranks is None and self._keeps_ranks(table, n):
                return True
            if is_next and holds_ranks(earlier, table):
                # The ranks have floated to a place before the table that they are made from.
                known[n] = replace(table, ranks=earlier, first=earlier.first)
                return True
            if _sets_upright(table, earlier):
                known[n] = replace(table, first=earlier.first, caption=earlier.caption)
                return True
            if restates(table, earlier):
                if self._has_opposite_sense(table, earlier):
                    return False
                if is_converted(table, earlier):
                    self.converted.add(earlier.first)
                if table.amounts and not earlier.amounts and table.supply[0].text != "1":
                    known[n] = replace(table, first=earlier.first, caption=earlier.caption)
                return True
        return False

    def _has_opposite_sense(self, table: PrintedTable, earlier: PrintedTable) -> bool:
        """Whether a new example asks for the opposite optimum of the same figures."""
        if table.costs != earlier.costs or in_one_example(earlier, table, self.prose):
            return False
        asked = []
        for one in (table, earlier):
            start = lines_around(one, self.prose, self.tables).start
            asked.append([self.prose.count(aim, start, one.first) > 0 for aim in AIMS])
        return sorted(asked) == [[False, True], [True, False]]

    def _keeps_ranks(self, table: PrintedTable, n: int) -> bool:
        """Whether a table holds the ranks of the nth problem, which then keeps it."""
        fuzzy = self.tables[n]
        # With the same labels and amounts it stands the same way round, whatever its figures.
        upright = table.sources == fuzzy.sources and table.amounts in (None, fuzzy.amounts)
        for turned in (table,) if upright else (table, table.transposed()):
            turned = turned if turned.size == fuzzy.size else turned.without_dummy()
            if holds_ranks(turned, fuzzy):
                amounts = turned.amounts if holds_ranked_amounts(turned, fuzzy) else fuzzy.amounts
                ranks = replace(turned, sources=fuzzy.sources, destinations=fuzzy.destinations)
                ranks = replace(ranks, amounts=amounts, assumed=())
                self.tables[n] = replace(fuzzy, ranks=ranks)
                return True
        return False

    def _is_step(self, table: PrintedTable) -> bool:
        """Whether reduced costs stand beside the amounts of the problem before, or less."""
        before = [one for one in self.tables if one.first < table.first][-1:]
        if not before or not in_one_example(before[0], table, self.prose):
            return False
        zeros = sum(not figure.size for row in table.costs for figure in row if figure.corners)
        return is_reduced(table.costs) or (zeros >= min(table.size) and bool(before[0].amounts))
