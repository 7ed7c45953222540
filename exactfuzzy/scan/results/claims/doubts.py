"""Why a result may belong to another problem or method than the one that was read."""

import re

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.transport.methods import method_named

# The words on a problem begin at most so many lines above its table: about half a page.
_ABOVE = 25
# A model that is named more often than this is the theme of the paper, wherever it is named.
_THEME = 4


def variant_doubt(paper: Paper, stated: int, solved: int | None, line: int) -> str:
    """Why a result on `line` may be another problem's; empty if nothing suggests that.

    The problem's data end on line `stated`, and the paper reaches its optimum on line `solved`.
    After that, the least hint will do, for there is nothing left to work out.
    """
    prose = paper.prose
    is_over = solved is not None and solved < line
    if prose.count("variant", stated + 1, line) or (
        is_over and prose.count("supposing", (solved or 0) + 1, line)
    ):
        return "the paper may have changed the problem before this"
    if any(one.original <= stated < one.changed <= line for one in paper.revisions):
        return "a later table has other data than the first, perhaps on purpose"
    for heading in (n for n in prose.examples if stated < n <= line):
        if is_over or paper.has_gap(heading, line):
            return "it may belong to another example, whose data were not read"
    return ""


def end_of_statement(paper: Paper, problem: PrintedTable, first_result: int) -> int:
    """The last line that states a problem. A note may explain the closed routes of its table."""
    sentences = paper.prose.sentences_in(problem.last + 1, first_result - 1)
    note = next((s for s in sentences if mentions("variant", s.text)), None)
    # A note that names a place, or supposes something, closes another route.
    if note is None or not _has_closed_route(problem) or mentions("supposing", note.text):
        return problem.last
    places = {*problem.sources, *problem.destinations}
    names_place = any(re.search(rf"\b{re.escape(place)}\b", note.text) for place in places if place)
    return problem.last if names_place or re.search(r"\d", note.text) else note.last


def model_doubt(paper: Paper, problem: PrintedTable) -> str:
    """Why the paper's optimum may not be that of the table alone."""
    prose, lines = paper.prose, (max(problem.first - _ABOVE, 1), problem.end)
    concepts = ["other_model"] + ["prohibited"] * (not _has_closed_route(problem))
    if any(prose.count(c, *lines) or prose.count(c) > _THEME for c in concepts):
        return "the paper may solve a model with more to it than this table"
    return ""


def method_doubt(problem: PrintedTable, method: str) -> str:
    """Why a result that a method does not reach may be right all the same."""
    reads_costs = method_named(method).reads_costs
    if problem.ranked.surplus and reads_costs:
        return "papers treat the dummy line of an unbalanced table in several ways"
    if problem.maximize and reads_costs:
        return "papers turn a method for costs into one for profits in several ways"
    if _has_closed_route(problem):
        return "papers treat a closed route in several ways"
    if problem.ranks and problem.ranks.ranked.costs != problem.ranked.costs:
        return "the paper works with its printed ranks"
    return problem.doubt or problem.ranking_doubt


def _has_closed_route(problem: PrintedTable) -> bool:
    return not all(cost.corners for row in problem.costs for cost in row)
