"""Whether a paper gives its last plan as the best, though it does not call that plan optimal."""

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.catalogue import HEURISTICS
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import Sentence
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.assertions import (
    calls_extreme,
    gives_result_plainly,
    plainly_calls_optimal,
    says_solved,
)
from exactfuzzy.scan.results.solutions import PrintedSolution, WorkedProblem
from exactfuzzy.scan.results.wording import methods_in

# A caption begins at most so many lines above its table, with a blank line or a rule between.
_CAPTION = 3


def is_final(paper: Paper, worked: WorkedProblem, result: PrintedSolution) -> bool:
    """Whether it is the last plan, and has "the minimum cost" or comes from an exact method."""
    return result is worked.results[-1] and (
        _ends_at_extreme(paper, worked, result) or _follows_exact_method(paper, worked, result)
    )


def is_given_as_extreme(paper: Paper, problem: PrintedTable, result: PrintedSolution) -> bool:
    """Whether its total is given as "the minimum cost" or "the maximum profit"."""
    leads = (paper.prose.lead(at) for at in result.offsets if result.totals)
    return any(calls_extreme(lead, maximize=problem.maximize) for lead in leads)


def _follows_exact_method(paper: Paper, worked: WorkedProblem, result: PrintedSolution) -> bool:
    """Whether the last plan comes right after "the Hungarian method gives the optimum"."""
    prose, plan = paper.prose, result.plan
    if not result.totals or not plan.offset:
        return False
    opening = prose.sentence_at(plan.offset)
    before = prose.sentence_at(opening.start - 1)
    named = methods_in(before.text, short=False)
    lines = before.first, worked.problem.end
    if not named or prose.has_table(*lines) or paper.has_gap(*lines):
        return False
    lead = prose.lead(plan.offset)
    said = f"{before.text} {opening.text}"
    limited = mentions(("initial", "step", "otherwise", *HEURISTICS), said)
    return plainly_calls_optimal(before.text) and not limited and gives_result_plainly(lead)


def _ends_at_extreme(paper: Paper, worked: WorkedProblem, result: PrintedSolution) -> bool:
    """Whether the last plan has "the minimum cost", in a paper that is after the optimum.

    Papers on first plans say that of any total, unless a test of optimality came last.
    """
    prose, problem = paper.prose, worked.problem
    if not is_given_as_extreme(paper, problem, result):
        return False
    starts = result.offsets
    before = prose.sentences_in(problem.first, prose.line(max(starts)))
    if _is_solved_before(paper, worked, result, before):
        return True
    around = prose.sentences_in(result.plan.first - _CAPTION, prose.line(max(starts)))
    if any(mentions(("initial", "step"), s.text) for s in around):
        return False
    named = [methods for s in before if (methods := methods_in(s.text, short=False))]
    if named:
        return not set(named[-1]) & set(HEURISTICS)
    return not prose.count(("first_plan", *HEURISTICS))


def _is_solved_before(
    paper: Paper, worked: WorkedProblem, result: PrintedSolution, before: list[Sentence]
) -> bool:
    """Whether the paper says that it has solved the problem to the end, and gives this plan."""
    prose = paper.prose
    said = next((s for s in before[::-1] if says_solved(s.text)), None)
    if said is None or said.first > result.plans[-1].first:
        return False
    rivals = any(r.plans[-1].first >= said.first for r in worked.results[:-1])
    lines = said.first, before[-1].last
    other_way = ("first_plan", "changed", "otherwise", "is_not_optimal", *HEURISTICS)
    early = prose.count(("initial", "step"), said.last + 1, lines[1])
    return not (rivals or early or prose.count(other_way, *lines))
