"""Tables that set the costs of several methods side by side, for one problem or for many."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.catalogue import HEURISTICS
from exactfuzzy.scan.found import ClaimKeys, Found
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.assertions import is_plain_name
from exactfuzzy.scan.results.claims.doubts import method_doubt
from exactfuzzy.scan.results.solutions import WorkedProblem
from exactfuzzy.scan.results.sums.doubts import scale_doubt
from exactfuzzy.scan.results.sums.totals import rank_doubt, stated_total
from exactfuzzy.scan.results.tables import about
from exactfuzzy.scan.results.wording import methods_in

# A table is set beside so many problems, the nearest ones, so that the work grows with the paper.
_PROBLEMS = 40


class _Entry(NamedTuple):
    """A figure under the name of a method; that is "" if it is not known here."""

    method: str
    label: str
    figure: Figure


def comparisons(
    paper: Paper, worked_problems: Sequence[WorkedProblem]
) -> Iterator[tuple[Body, PrintedTable, Found]]:
    """A claim for each figure in a row that is known, by its other figures, to be a problem's."""
    for body in paper.bodies if worked_problems else ():
        by_distance = sorted(worked_problems, key=lambda w: abs(w.problem.first - body.first))
        near = by_distance[:_PROBLEMS]
        for laid in (body, body.transposed):
            rows = list(_rows(laid))
            scores = [{w: _agreeing(paper, w, row) for w in near} for row in rows]
            for entries, agreeing in zip(rows, scores, strict=True):
                worked = max(near, key=agreeing.__getitem__)
                # A row that fits the problem less well than another row is some other problem's.
                fits_best = agreeing[worked] == max(score[worked] for score in scores)
                sure = fits_best and 2 * agreeing[worked] >= sum(bool(e.method) for e in entries)
                for entry in entries if agreeing[worked] else ():
                    if found := _claim(paper, body, worked, entry, sure):
                        yield body, worked.problem, found


def _rows(body: Body) -> Iterator[list[_Entry]]:
    """The rows of a table whose columns are methods."""
    methods = list(map(_method, body.column_labels))
    for row in body.cells if any(methods) and len(methods) > 1 else ():
        yield [
            _Entry(method, label, cell[0])
            for method, label, cell in zip(methods, body.column_labels, row, strict=True)
            if len(cell) == 1 and len(cell[0].corners) == 1
        ]


def _agreeing(paper: Paper, worked: WorkedProblem, row: list[_Entry]) -> int:
    """How many entries of a row are this problem's costs, as we find them or as printed before."""
    return sum(
        _printed_before(worked, entry.figure) is not None
        or bool(entry.method and _agrees(paper, entry, worked.cost_by(entry.method)))
        for entry in row
    )


def _method(label: str) -> str:
    named = methods_in(label)
    # MODI is short for "modified distribution", which is no variant of another method.
    if mentions("changed", label) and named != ["modi"]:
        return ""
    if len(named) == 1 and named[0] in HEURISTICS:
        return named[0]
    best = mentions(("optimal", "solver"), label)
    exact = named or (best and not mentions("hedge", label))
    return "optimal" if exact and not set(named) & set(HEURISTICS) else ""


def _agrees(paper: Paper, entry: _Entry, cost: Fraction | None) -> bool:
    style = paper.prose.style
    return cost is not None and style.nearest_reading(entry.figure, cost).stands_for(cost)


def _printed_before(worked: WorkedProblem, figure: Figure) -> Found | None:
    """The claim on the total of which a figure is a copy."""
    totals = (total for result in worked.results for total in result.totals)
    return next((total.claim for total in totals if total.figure == figure and total.claim), None)


def _claim(
    paper: Paper, body: Body, worked: WorkedProblem, entry: _Entry, sure: bool
) -> Found | None:
    """That a figure copies an earlier total, is the cost of a printed plan, or is its method's."""
    problem, line, cost = worked.problem, body.last, worked.cost_by(entry.method)
    figure = paper.prose.style.nearest_reading(entry.figure, cost or Fraction())
    where, statement = paper.place(body.first, body.caption), f"the cost under {entry.label}"
    agrees = _agrees(paper, entry, cost)
    plans = (result.plan for result in worked.results)
    own = next((plan for plan in plans if figure.stands_for(plan.cost_in(plan.table))), None)
    earlier = _printed_before(worked, figure)
    tentative = False
    if not agrees and earlier and earlier.line < line:
        keys = ClaimKeys(value=earlier.id, printed=figure.text)
    elif not agrees and own:
        keys = stated_total(paper, own, figure, line).keys
    elif cost is not None and (entry.method or agrees):
        keys = about(problem, method=entry.method or "optimal", printed=figure.text)
        keys["doubtful"] = "" if agrees else _doubt(worked, entry, cost) or paper.misreading(line)
        total = _printed_before(worked, Figure.of(str(cost)))
        if entry.method == "optimal" and not agrees and total and total.line < line:
            # The paper's own total settles how it ranks and rounds.
            doubt = problem.doubt or scale_doubt(figure, cost)
            keys = ClaimKeys(value=total.id, printed=figure.text, doubtful=doubt)
        # A row may also hold counts, times or deviations.
        tentative = not (sure and figure.is_near(cost) and is_plain_name(entry.label))
    else:
        return None
    keys = keys | {"where": where}
    return Found(paper.new_id(line), line, keys, figure.printed, statement, tentative)


def _doubt(worked: WorkedProblem, entry: _Entry, cost: Fraction) -> str:
    problem = worked.problem
    # A plan of the paper's own at this cost shows that it runs the method as we do.
    if entry.method == "optimal" or any(r.plan.cost_in(problem) == cost for r in worked.results):
        return problem.doubt or rank_doubt(problem) or scale_doubt(entry.figure, cost)
    return method_doubt(problem, entry.method) or scale_doubt(entry.figure, cost)
