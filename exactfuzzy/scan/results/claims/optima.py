"""Claims on a figure that a paper gives as the optimal cost, apart from any plan."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.found import Found
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.results.assertions import calls_optimal, is_under_label
from exactfuzzy.scan.results.claims.doubts import model_doubt
from exactfuzzy.scan.results.solutions import WorkedProblem
from exactfuzzy.scan.results.sums.doubts import ending_doubt, lead_doubt, may_be_total, scale_doubt
from exactfuzzy.scan.results.tables import about

# In "the optimal solution is x12 = 13", the figure is an amount and no cost.
_AN_AMOUNT = re.compile(r"(?<![^\W\d])[xy][\W_]{0,4}\d[\d\W]{0,12}= *$", re.IGNORECASE)


def optimum_claims(
    paper: Paper, worked: WorkedProblem, figure: Figure, calculation: PrintedCalculation
) -> Iterator[Found]:
    """A cost that is called optimal, and that is printed for no plan."""
    problem, line = worked.problem, calculation.line
    if problem.optimum is None:
        return
    right = any(v.optimum is not None and figure.stands_for(v.optimum) for v in problem.views)
    table = next((v for v in problem.views if figure.stands_for(v.optimum or Fraction())), problem)
    keys = about(table, method="optimal", printed=figure.text, conclusion=True)
    if not right:
        if not _is_given_as_optimum(paper, worked, figure, calculation):
            return
        keys["doubtful"] = _optimum_doubt(paper, worked, figure, calculation)
    yield Found(
        paper.new_id(line), line, keys, figure.printed, "the optimal value", tentative=right
    )


def _is_given_as_optimum(
    paper: Paper, worked: WorkedProblem, figure: Figure, calculation: PrintedCalculation
) -> bool:
    """Whether nothing else is likely to be meant, such as another example or another figure."""
    problem, lead = worked.problem, calculation.lead
    optimum = problem.optimum or Fraction()
    reached = any(r.plan.cost_in(problem) == optimum for r in worked.results if r.totals)
    others = [f for f, _ in worked.optima if f.stands_for(optimum)]
    new_example = any(problem.last < n <= calculation.line for n in paper.prose.examples)
    beside = paper.calculations_beside(calculation)
    alone = not any(may_be_total(one.sides[-1].figures[-1].size, optimum) for one in beside)
    named = calls_optimal(lead) and not mentions("otherwise", calculation.sentence.text)
    named = named and not _AN_AMOUNT.search(lead)
    return named and alone and figure.is_near(optimum) and not (reached or others or new_example)


def _optimum_doubt(
    paper: Paper, worked: WorkedProblem, figure: Figure, calculation: PrintedCalculation
) -> str:
    problem, line = worked.problem, calculation.line
    if paper.has_gap(problem.last + 1, line):
        return "a picture before it may show another problem"
    if figure.stands_for(replace(problem, maximize=not problem.maximize).optimum or Fraction()):
        return "it is the optimum for the opposite objective"
    if problem.assumed and not worked.results:
        return problem.assumed[0]
    labelled = is_under_label(calculation.lead)
    if problem.is_fuzzy or ((labelled or not problem.amounts) and not worked.results):
        return "no plan shows that it belongs to this problem as it is read here"
    return (
        problem.doubt
        or model_doubt(paper, problem)
        or ending_doubt(paper, calculation)
        or lead_doubt(calculation)
        or scale_doubt(figure, problem.optimum or Fraction())
    )
