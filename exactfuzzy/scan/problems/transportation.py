"""The transportation and assignment problems among a paper's tables."""

import re
from contextlib import suppress
from dataclasses import dataclass, field, replace

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import ExactFuzzyError, InputError
from exactfuzzy.scan.found import Unread
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import Sentence, short_name
from exactfuzzy.scan.problems.amounts.candidates import key_of
from exactfuzzy.scan.problems.amounts.outside import with_amounts
from exactfuzzy.scan.problems.amounts.signs import has_mixed_signs
from exactfuzzy.scan.problems.assignments import is_assignment
from exactfuzzy.scan.problems.layouts import margins as layouts
from exactfuzzy.scan.problems.layouts.inline import costs_in_text, inline_tables
from exactfuzzy.scan.problems.layouts.spread import shapes_of
from exactfuzzy.scan.problems.rankings.choice import Rankings, with_ranking
from exactfuzzy.scan.problems.restatements import (
    holds_ranked_amounts,
    holds_ranks,
    is_converted,
    is_part,
    is_reduced,
    restates,
)
from exactfuzzy.scan.problems.sense import AIMS, as_borne_out, asks_for_most
from exactfuzzy.scan.problems.table import PrintedTable

# What is said of a table stands within so many sentences before it, and twice as many after.
_SENTENCES = 12
# They are looked for on so many lines, which is some pages.
_REACH = 200
# A table is compared with so many earlier ones, so that the work grows in step with the paper.
_REMEMBERED = 40
# The steps that solve a problem go on for about a page of so many lines.
_WORKING = 60
_SHIPPING = ("transport", "northwest", "least-cost", "vogel", "modi")


@dataclass
class Recognised:
    """The problems in order. `read` has the tables that state or restate one."""

    tables: list[PrintedTable] = field(default_factory=list)
    read: set[Body] = field(default_factory=set)
    unread: list[Unread] = field(default_factory=list)


def find_tables(paper: Paper, rankings: Rankings) -> Recognised:
    """Each problem once. Tables of costs alone come first, since tableaux restate those."""
    finder = _Finder(paper)
    for table in inline_tables(paper):
        finder.take(table)
    for read in (finder.plain, finder.with_plan):
        for body in (body for body in paper.bodies if body not in finder.found.read):
            tables_in = (read(shape) for shape in shapes_of(body, paper.prose.style))
            if found_in := next(filter(None, tables_in), None):
                finder.found.read.add(body)
                finder.take(found_in)
    for table in filter(None, map(finder.plain, costs_in_text(paper))):
        finder.take(table)
    found, tables = finder.found, sorted(finder.found.tables, key=lambda table: table.first)
    ends = [finder.start(table.first) - 1 for table in tables[1:]] + [len(paper.prose.lines)]
    found.tables = []
    for n, (table, end) in enumerate(zip(tables, ends, strict=False)):
        if n and _are_listed(tables[n - 1], table, paper):
            table = replace(table, doubt="it is stated in one table with another problem")
        try:
            if layouts.is_cut_off(table):
                raise InputError("its first rows were not found")
            found.tables.append(finder.finished(table, max(end, table.last), rankings))
        except ExactFuzzyError as error:
            cause = f"it seems to state a problem, but {' '.join(str(error).split())}"
            found.unread.append(Unread(table.first, "a table", cause))
    return found


def _is_rival(body: Body, table: PrintedTable) -> bool:
    """Whether a table is as large as these costs, and no list of amounts with their totals."""
    m, n = table.size
    large = min(body.size) > 1 and body.size[0] * body.size[1] >= m * n
    totalled = mentions("total", body.column_labels[-1]) and layouts.is_amount(f"{body.caption} ")
    # A table that has a lower number and comes later has floated here from another problem.
    own, other = (re.findall(r"\d+", short_name(one.caption)) for one in (table, body))
    floated = body.first > table.first and [] < [*map(int, other)] < [*map(int, own)]
    return large and len(body.figures) > m + n + 1 and not totalled and not floated


def _sets_upright(table: PrintedTable, earlier: PrintedTable) -> bool:
    """Whether its margins show that an earlier square table was guessed the wrong way round."""
    guessed = bool(earlier.assumed and earlier.amounts) and table.amounts == earlier.amounts
    return guessed and table.transposed().costs == earlier.costs != table.costs


def _are_strangers(first: PrintedTable, second: PrintedTable) -> bool:
    """Whether two tables name all their places, and share none."""
    one, other = ({*map(key_of, t.sources + t.destinations)} for t in (first, second))
    return all(one | other) and one.isdisjoint(other)


def _are_listed(first: PrintedTable, second: PrintedTable, paper: Paper) -> bool:
    """Whether no text parts two problems, so that a result after them may belong to either."""
    return not paper.prose.sentences_in(first.last + 1, second.first - 1) and not (
        second.caption != first.caption and first.last < second.first
    )


class _Finder:
    def __init__(self, paper: Paper) -> None:
        self.paper, self.prose, self.found = paper, paper.prose, Recognised()
        self._seen: list[PrintedTable] = []
        self._converted: set[int] = set()

    def _on_shipping(self, body: Body) -> bool:
        """Whether the paper is on shipping. One word far below, as in a reference, is no sign."""
        throughout = sum(map(self.prose.count, _SHIPPING)) > 2
        return throughout or any(self.prose.count(word, 1, body.last + 30) for word in _SHIPPING)

    def with_plan(self, body: Body) -> PrintedTable | None:
        """The problem in a table whose cells hold a plan too."""
        return layouts.with_plan(body, expected=self._on_shipping(body))

    def plain(self, body: Body) -> PrintedTable | None:
        """The problem in a table that holds one figure in each cell."""
        expected = self._on_shipping(body)
        if table := layouts.with_margins(body, expected=expected):
            return table
        if not (costs := layouts.costs_alone(body)) or self._follows(costs):
            return costs
        earlier = [one for one in self._seen[-_REMEMBERED:] if not self._is_turned(costs, one)]
        self._seen.append(costs)
        if is_reduced(costs.costs) or mentions("derived", body.caption):
            return None
        if any(is_part(costs.costs, one.costs) or restates(costs, one) for one in earlier):
            return None
        lines = self._context(body.first, body.last)
        before = self.prose.sentences_in(lines[0], body.first - 1)[-2:] if earlier else []
        if any(mentions("derived", sentence.text) for sentence in before):
            return None
        if table := with_amounts(costs, body, self.paper, self._statement(body, costs, lines)):
            priced = expected or self.prose.count("cost", lines[0], lines[-1])
            return table if priced and not layouts.is_plan(table) else None
        shipping = [t for t in self.found.tables if t.amounts and t.first >= lines[0] - _WORKING]
        working = any(
            self._is_near(costs, t) and not _are_strangers(costs, t) for t in shipping[-1:]
        )
        if not is_assignment(costs, body, self.paper, lines, working=working):
            return None
        named = self.prose.count("assignment_problem", lines[0], lines[-1])
        assumed = () if named else ("it is taken for an assignment problem",)
        return replace(costs.without_dummy(), assumed=assumed)

    def _statement(self, body: Body, table: PrintedTable, lines: range) -> range:
        """Of the lines around a table, those that no other table of its size parts from it."""
        others = self.paper.bodies_in(lines[0], lines[-1])
        large = [b for b in others if b.grid is not body.grid and _is_rival(b, table)]
        start = max([lines.start, *(b.last + 1 for b in large if b.first < body.first)])
        return range(start, min([lines.stop, *(b.first for b in large if b.first > body.first)]))

    def take(self, table: PrintedTable) -> None:
        """Keep a table, unless it belongs to a known problem."""
        if not self._follows(table) and not (table.amounts and self._is_step(table)):
            if table.amounts and all(f.text == "1" for f in table.supply + table.demand):
                table = replace(table, amounts=None, assumed=())
            self.found.tables.append(table)

    def _follows(self, table: PrintedTable) -> bool:
        """Whether a table belongs to a known problem. What it shows of that one is kept."""
        known = self.found.tables
        nearest = sorted(range(len(known)), key=lambda n: abs(known[n].first - table.first))
        for n in nearest[:_REMEMBERED]:
            earlier = known[n]
            if earlier.ranks and restates(table, earlier.ranks):
                return True
            if earlier.ranks is None and n == nearest[0] and self._keeps_ranks(table, n):
                return True
            if n == nearest[0] and self._is_near(table, earlier) and holds_ranks(earlier, table):
                # A float has put the ranks before the table that they are made from.
                known[n] = replace(table, ranks=earlier, first=earlier.first)
                return True
            if _sets_upright(table, earlier):
                known[n] = replace(table, first=earlier.first, caption=earlier.caption)
                return True
            if restates(table, earlier):
                if self._is_turned(table, earlier):
                    return False
                self._converted |= {earlier.first} if is_converted(table, earlier) else set()
                if table.amounts and not earlier.amounts and table.supply[0].text != "1":
                    known[n] = replace(table, first=earlier.first, caption=earlier.caption)
                return True
        return False

    def _is_turned(self, table: PrintedTable, earlier: PrintedTable) -> bool:
        """Whether a new example asks for the opposite optimum of the same figures."""
        if table.costs != earlier.costs or self._is_near(table, earlier):
            return False
        asked = []
        for one in (table, earlier):
            start = self._context(one.first, one.last).start
            asked.append([self.prose.count(aim, start, one.first) > 0 for aim in AIMS])
        return sorted(asked) == [[False, True], [True, False]]

    def _is_near(self, table: PrintedTable, earlier: PrintedTable) -> bool:
        """Whether no new example begins between two tables."""
        return not any(earlier.last < line < table.first for line in self.prose.examples)

    def _keeps_ranks(self, table: PrintedTable, n: int) -> bool:
        fuzzy = self.found.tables[n]
        if not self._is_near(table, fuzzy):
            return False
        # With the same labels and amounts it stands the same way round, whatever its figures.
        upright = table.sources == fuzzy.sources and table.amounts in (None, fuzzy.amounts)
        for turned in (table,) if upright else (table, table.transposed()):
            turned = turned if turned.size == fuzzy.size else turned.without_dummy()
            if holds_ranks(turned, fuzzy):
                amounts = turned.amounts if holds_ranked_amounts(turned, fuzzy) else fuzzy.amounts
                ranks = replace(turned, sources=fuzzy.sources, destinations=fuzzy.destinations)
                ranks = replace(ranks, amounts=amounts, assumed=())
                self.found.tables[n] = replace(fuzzy, ranks=ranks)
                return True
        return False

    def _is_step(self, table: PrintedTable) -> bool:
        """Whether reduced costs stand beside the amounts of the problem before, or less."""
        before = [one for one in self.found.tables if one.first < table.first][-1:]
        if not before or not self._is_near(table, before[0]):
            return False
        zeros = sum(not figure.size for row in table.costs for figure in row if figure.corners)
        return is_reduced(table.costs) or (zeros >= min(table.size) and bool(before[0].amounts))

    def start(self, line: int) -> int:
        """The first line of what is said of the table on this line."""
        before = self._before(line)
        heading = [n for n in self.prose.examples if n <= line][-1:]
        bodies = self.paper.bodies_in(line - _REACH, line - 1)
        earlier = [body.last + 1 for body in bodies if body in self.found.read]
        start = max([before[0].first if before else 1, *heading, *earlier])
        # Without a heading, the text before a table may still be about the problem before.
        return (
            start
            if start in heading or not earlier
            else max(start, before[-1].first if before else 1)
        )

    def _before(self, line: int) -> list[Sentence]:
        return self.prose.sentences_in(max(line - _REACH, 1), line - 1)[-_SENTENCES:]

    def _context(self, first: int, last: int) -> range:
        """The lines around a table, within its example and after the problem before."""
        before, headings = self._before(first), self.prose.examples
        after = self.prose.sentences_in(last + 1, last + _REACH)[: 2 * _SENTENCES]
        starts = [before[0].first if before else 1, *(n for n in headings if n <= first)]
        starts += [one.last + 1 for one in self.found.tables if one.last < first]
        ends = [after[-1].last if len(after) > _SENTENCES else last + _REACH]
        ends += [n - 1 for n in headings if n > last]
        return range(max(starts), max(min(ends), last) + 1)

    def finished(self, table: PrintedTable, end: int, rankings: Rankings) -> PrintedTable:
        """The problem with its ranking, its sense and its name. Raises if it cannot be solved."""
        table = layouts.with_commas_mended(table)
        name = f"p{len(self.found.tables) + 1}"
        doubt = table.doubt or self.paper.misreading(table.first)
        results = [
            figure
            for calculation in self.paper.calculations_in(table.last, end)
            if (figure := calculation.sides[-1].lone)
            and (calculation.named or calculation.sides[1:] or figure.size > 99)
        ]
        lines = self._context(table.first, table.last)
        most = table.first in self._converted or asks_for_most(table, self.paper, lines)
        table = with_ranking(replace(table, maximize=bool(most)), rankings, results)
        table = replace(table, name=name, end=end, doubt=doubt, maximize=bool(most))
        start = self.start(table.first)
        table = as_borne_out(table, self.paper, start, results, asked=most is not None)
        if has_mixed_signs(table, self.paper):
            raise InputError("its amounts have signs; audit it as a [model]")
        if table.ranks:
            ranks = replace(table.ranks, name=f"{name}_ranks", end=end, doubt=doubt)
            ranks = replace(ranks, maximize=table.maximize)
            table = replace(table, ranks=None)
            with suppress(ExactFuzzyError):
                table = replace(table, ranks=ranks) if ranks.ranked else table
        table.ranked.solved()
        return table
