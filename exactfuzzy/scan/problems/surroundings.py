"""Which lines of a paper speak of a table."""

import re
from collections.abc import Sequence, Set

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import Prose, Sentence, short_name
from exactfuzzy.scan.problems.labels import names_amount
from exactfuzzy.scan.problems.table import PrintedTable

# What is said of a table stands within so many sentences before it, and twice as many after.
_SENTENCES = 12
# They are looked for on so many lines, which is some pages.
_REACH = 200


def in_one_example(earlier: PrintedTable, table: PrintedTable, prose: Prose) -> bool:
    """Whether no new example begins between two tables."""
    return not any(earlier.last < line < table.first for line in prose.examples)


def lines_around(table: PrintedTable, prose: Prose, problems: Sequence[PrintedTable]) -> range:
    """The lines around a table, within its example and after the problem before."""
    first, last, headings = table.first, table.last, prose.examples
    before = _sentences_before(first, prose)
    after = prose.sentences_in(last + 1, last + _REACH)[: 2 * _SENTENCES]
    starts = [before[0].first if before else 1, *(n for n in headings if n <= first)]
    starts += [one.last + 1 for one in problems if one.last < first]
    ends = [after[-1].last if len(after) > _SENTENCES else last + _REACH]
    ends += [n - 1 for n in headings if n > last]
    return range(max(starts), max(min(ends), last) + 1)


def start_of_statement(table: PrintedTable, paper: Paper, read: Set[Body]) -> int:
    """The first line of what is said of a table. Those that are `read` belong to problems."""
    line = table.first
    before = _sentences_before(line, paper.prose)
    heading = [n for n in paper.prose.examples if n <= line][-1:]
    earlier = [body.last + 1 for body in paper.bodies_in(line - _REACH, line - 1) if body in read]
    start = max([before[0].first if before else 1, *heading, *earlier])
    if start in heading or not earlier or not before:
        return start
    # Without a heading, the text before a table may still be about the problem before.
    return max(start, before[-1].first)


def _sentences_before(line: int, prose: Prose) -> list[Sentence]:
    return prose.sentences_in(max(line - _REACH, 1), line - 1)[-_SENTENCES:]


def up_to_rivals(lines: range, table: PrintedTable, body: Body, paper: Paper) -> range:
    """Of the lines around a table, those that no other table of its size parts from it."""
    others = paper.bodies_in(lines[0], lines[-1])
    large = [b for b in others if b.grid is not body.grid and _is_rival(b, table)]
    start = max([lines.start, *(b.last + 1 for b in large if b.first < body.first)])
    return range(start, min([lines.stop, *(b.first for b in large if b.first > body.first)]))


def _is_rival(body: Body, table: PrintedTable) -> bool:
    """Whether a table is as large as these costs, and no list of amounts with their totals."""
    m, n = table.size
    large = min(body.size) > 1 and body.size[0] * body.size[1] >= m * n
    totalled = mentions("total", body.column_labels[-1]) and names_amount(f"{body.caption} ")
    # A table that has a lower number and comes later has floated here from another problem.
    own, other = (re.findall(r"\d+", short_name(one.caption)) for one in (table, body))
    floated = body.first > table.first and [] < [*map(int, other)] < [*map(int, own)]
    return large and len(body.figures) > m + n + 1 and not totalled and not floated


def are_run_together(first: PrintedTable, second: PrintedTable, paper: Paper) -> bool:
    """Whether no text parts two problems, so that a result after them may belong to either."""
    return not paper.prose.sentences_in(first.last + 1, second.first - 1) and not (
        second.caption != first.caption and first.last < second.first
    )
