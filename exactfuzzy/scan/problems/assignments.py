"""Whether a table of costs without amounts is an assignment problem."""

import re
from collections.abc import Sequence

from exactfuzzy.documents.vocabulary import folded, mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import Figure, is_copy
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.labels import label_key, names_amount
from exactfuzzy.scan.problems.layouts.margins import costs_alone
from exactfuzzy.scan.problems.restatements import holds_ranks, is_reduced, restates
from exactfuzzy.scan.problems.table import FEWEST_AGENTS, PrintedTable

# Papers balance an assignment with up to so many dummy lines.
_DUMMIES = 3
# The steps of a method follow their problem within so many tables: its ranks, and two reductions.
_STEPS = 3
# So many sentences or lines introduce a table, its caption among them.
_LEAD = 3
# A paper on assignment may call it a special transportation problem, up to so many times as often.
_TRANSPORT_WORDS = 3
# A dummy line has fewer distinct costs: 0, and perhaps a closed route.
_REAL_COSTS = 3
# A sum of so many terms may have a slip in one. In a shorter one the rest is too little evidence.
_TERMS_WITH_SLIP = 4


def is_assignment(
    table: PrintedTable, body: Body, paper: Paper, lines: range, *, working: bool
) -> bool:
    """By the words on these lines, or by what the paper does with the table.

    `working` says that it stands in the solution of a transportation problem.
    """
    (m, n), prose = table.size, paper.prose

    def said(*concepts: str) -> bool:
        return prose.count(concepts, lines[0], lines[-1]) > 0 or mentions(concepts, body.caption)

    if not _has_its_shape(table, body):
        return False
    later = paper.bodies_in(body.last + 1, lines[-1])[:_STEPS]
    steps = list(filter(None, map(costs_alone, later)))
    if any(_has_lost_row(table, step) for step in steps[:1]):
        return False
    if said("assignment_problem"):
        return True
    lead = [s.text for s in prose.sentences_in(lines[0], body.first)[-_LEAD:]]
    if not said("assignment") and mentions("other_square", " ".join(lead)):
        return False
    if not working and _is_assigned(table, steps, paper, lines):
        return True
    throughout = _TRANSPORT_WORDS * prose.count("assignment_problem") > prose.count("transport")
    if working and not throughout and not mentions("assignment", body.caption):
        return False
    near, amounts = said("assignment"), said("supply") and said("demand")
    if prose.count("transport", lines[0], body.first) and (amounts or not near):
        return False
    near = near or any(mentions("each", text) and mentions("one_each", text) for text in lead)
    agents = mentions("agent", " ".join((body.heading, *table.places)))
    agents = agents or prose.count("agent", body.first - _LEAD, body.first) > 1
    aimed = said("least", "greatest", "optimal") or (m == n and agents)
    reduced = any(_reduces(step, table) for step in steps)
    # A matrix of pairwise comparisons has 1 all along its diagonal.
    pairwise = all(row[k].size == 1 for k, row in enumerate(table.costs) if k < n)
    return not pairwise and (throughout or ((near or reduced) and aimed and not amounts))


def _has_its_shape(table: PrintedTable, body: Body) -> bool:
    """Whether it is about square, and no label names an amount, a method or a result."""
    (m, n), labels = table.size, " ".join(table.places)
    return (
        min(m, n) >= FEWEST_AGENTS
        and abs(m - n) <= _DUMMIES
        and not any(map(names_amount, (*body.row_labels, *body.column_labels)))
        and not mentions(("vogel", "northwest", "optimal", "total"), labels)
    )


def _is_assigned(
    table: PrintedTable, steps: Sequence[PrintedTable], paper: Paper, lines: range
) -> bool:
    """Whether the paper goes on to add up one cost of each line, or to pair the lines."""
    forms = [table, *(step for step in steps[:1] if holds_ranks(step, table))]
    calculations = paper.calculations_in(table.last, lines[-1])
    sums = (side.terms for calculation in calculations for side in calculation.sides)
    after = paper.prose.text[paper.prose.offset(table.last + 1) : paper.prose.offset(lines.stop)]
    is_added_up = any(_is_one_of_each(terms, form) for terms in sums for form in forms)
    return is_added_up or _is_paired(after, table)


def _reduces(step: PrintedTable, table: PrintedTable) -> bool:
    """Fuzzy costs are reduced by their ranks, which are not known yet."""
    is_whole = min(step.size) >= min(table.size)
    return is_whole and is_reduced(step.costs) and (restates(step, table) or table.is_fuzzy)


def _has_lost_row(table: PrintedTable, step: PrintedTable) -> bool:
    """Whether the next step has one more row, which is no dummy, as after a page's end."""
    (m, n), last = table.size, step.costs[-1]
    added = len(set(last)) < _REAL_COSTS or mentions("dummy", step.sources[-1])
    return m < n and step.size == (m + 1, n) and not added and restates(step, table)


def _is_paired(text: str, table: PrintedTable) -> bool:
    """Whether arrows in a text give each row one column, and no more."""
    rows, columns = ({*map(label_key, labels)} for labels in (table.sources, table.destinations))
    arrows = re.findall(r"(\w+) ?→ ?(\w+)", re.sub(r"[_{}]", "", folded(text)))
    pairs = {(a, b) for a, b in arrows if a in rows and b in columns}
    return len(pairs) == len(dict(pairs)) == len({b for _, b in pairs}) == min(table.size)


def _is_one_of_each(terms: Sequence[Sequence[Figure]], table: PrintedTable) -> bool:
    """Whether a sum has as many costs as an assignment has, from as many rows and columns."""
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
    needed = len(figures) - (len(figures) >= _TERMS_WITH_SLIP)
    return min(sum(map(bool, cells)), len(rows), len(columns)) >= needed
