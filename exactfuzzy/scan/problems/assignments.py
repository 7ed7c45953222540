"""Whether a table of costs without amounts is an assignment problem."""

import re
from collections.abc import Sequence

from exactfuzzy.documents.vocabulary import folded, mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import Figure, is_copy
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.amounts.candidates import key_of
from exactfuzzy.scan.problems.layouts import margins as layouts
from exactfuzzy.scan.problems.restatements import holds_ranks, is_reduced, restates
from exactfuzzy.scan.problems.table import PrintedTable

# Papers balance an assignment with up to so many dummy lines.
_DUMMIES = 3
# The steps of a method follow their problem within so many tables: its ranks, and two reductions.
_STEPS = 3
# So many sentences or lines introduce a table, its caption among them.
_LEAD = 3


def is_assignment(
    table: PrintedTable, body: Body, paper: Paper, lines: range, *, working: bool
) -> bool:
    """By the words on these lines, or by what the paper does with the table.

    `working` says that it stands in the solution of a transportation problem.
    """
    (m, n), prose = table.size, paper.prose

    def said(*concepts: str) -> bool:
        return any(
            prose.count(c, lines[0], lines[-1]) or mentions(c, body.caption) for c in concepts
        )

    labels = " ".join((*table.sources, *table.destinations))
    if (
        min(m, n) < 3
        or abs(m - n) > _DUMMIES
        or any(map(layouts.is_amount, (*body.row_labels, *body.column_labels)))
        or any(mentions(word, labels) for word in ("vogel", "northwest", "optimal", "total"))
    ):
        return False
    later = paper.bodies_in(body.last + 1, lines[-1])[:_STEPS]
    steps = list(filter(None, map(layouts.costs_alone, later)))
    if any(_has_lost_row(table, step) for step in steps[:1]):
        return False
    if said("assignment_problem"):
        return True
    lead = [s.text for s in prose.sentences_in(lines[0], body.first)[-_LEAD:]]
    if not said("assignment") and mentions("other_square", " ".join(lead)):
        return False
    forms = [table, *(step for step in steps[:1] if holds_ranks(step, table))]
    calculations = paper.calculations_in(body.last, lines[-1])
    sums = (side.terms for calculation in calculations for side in calculation.sides)
    if not working and any(_is_one_of_each(terms, form) for terms in sums for form in forms):
        return True
    after = prose.text[prose.offset(body.last + 1) : prose.offset(lines.stop)]
    if not working and _is_paired(after, table):
        return True
    # Papers on assignment call it a special transportation problem a few times.
    throughout = prose.count("assignment_problem") > prose.count("transport") / 3
    if working and not throughout and not mentions("assignment", body.caption):
        return False
    near, amounts = said("assignment"), said("supply") and said("demand")
    if prose.count("transport", lines[0], body.first) and (amounts or not near):
        return False
    near = near or any(mentions("each", text) and mentions("one_each", text) for text in lead)
    agents = mentions("agent", f"{body.heading} {labels}")
    agents = agents or prose.count("agent", body.first - _LEAD, body.first) > 1
    aimed = said("least", "greatest", "optimal") or (m == n and agents)
    # Fuzzy costs are reduced by their ranks, which are not known yet.
    reduced = any(
        is_reduced(step.costs) and (restates(step, table) or table.is_fuzzy)
        for step in steps
        if min(step.size) >= min(m, n)
    )
    # A matrix of pairwise comparisons has 1 all along its diagonal.
    pairwise = all(row[k].size == 1 for k, row in enumerate(table.costs) if k < n)
    return not pairwise and (throughout or ((near or reduced) and aimed and not amounts))


def _has_lost_row(table: PrintedTable, step: PrintedTable) -> bool:
    """Whether the next step has one more row, which is no dummy, as after a page's end."""
    (m, n), last = table.size, step.costs[-1]
    added = len(set(last)) < 3 or mentions("dummy", step.sources[-1])
    return m < n and step.size == (m + 1, n) and not added and restates(step, table)


def _is_paired(text: str, table: PrintedTable) -> bool:
    """Whether arrows in a text give each row one column, and no more."""
    rows, columns = ({*map(key_of, labels)} for labels in (table.sources, table.destinations))
    arrows = re.findall(r"(\w+) ?→ ?(\w+)", re.sub(r"[_{}]", "", folded(text)))
    pairs = {(a, b) for a, b in arrows if a in rows and b in columns}
    return len(pairs) == len(dict(pairs)) == len({b for _, b in pairs}) == min(table.size)


def _is_one_of_each(terms: Sequence[Sequence[Figure]], table: PrintedTable) -> bool:
    """Whether a sum has as many costs as an assignment has, from as many rows and columns.

    One term of four or more may be a slip.
    """
    figures = [term[0] for term in terms if len(term) == 1 and term[0].size]
    if len(figures) != min(table.size):
        return False
    # The sum of a row, a column or the diagonal has other reasons.
    diagonal = [row[k] for k, row in enumerate(table.costs[: len(figures)])]
    if figures in (diagonal, *map(list, (*table.costs, *zip(*table.costs, strict=True)))):
        return False
    costs = [(i, j, cost) for i, row in enumerate(table.costs) for j, cost in enumerate(row)]
    cells = [[(i, j) for i, j, cost in costs if is_copy(figure, cost)] for figure in figures]
    rows, columns = ({cell[axis] for own in cells for cell in own} for axis in (0, 1))
    needed = len(figures) - (len(figures) > 3)
    return min(sum(map(bool, cells)), len(rows), len(columns)) >= needed
