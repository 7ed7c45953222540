"""Claims on the cost of a plan: a total with its terms, or one that is only stated."""

from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from math import prod

from exactfuzzy.audit.compare.match import match
from exactfuzzy.audit.compare.printed import read_printed
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import calc
from exactfuzzy.scan.equations.evaluations import Evaluation
from exactfuzzy.scan.found import Found, value_claim
from exactfuzzy.scan.paper.calculations import CalculationSide, PrintedCalculation
from exactfuzzy.scan.paper.figures import ONE, Figure, is_copy, numeral_of
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.plans.plan import Plan
from exactfuzzy.scan.results.sums.doubts import ending_doubt, scale_doubt
from exactfuzzy.scan.results.sums.steps import worked_terms
from exactfuzzy.scan.results.sums.terms import PlanOfTerms

# Papers print ranks to about two places, so one with more may have been rounded before its use.
_RANK_UNIT = Fraction(1, 100)
_TOTAL = "the total of the plan"


@dataclass(frozen=True)
class Total:
    """A figure that a paper prints as the cost of a plan, and the claim that it is."""

    figure: Figure
    claim: Found | None = None


def worked_total(
    paper: Paper,
    calculation: PrintedCalculation,
    reading: PlanOfTerms,
    figure: Figure | None,
    line: int,
    doubt: str,
) -> tuple[list[Found], Total | None]:
    """The claims on the factors of a total, and the total. A miscopied factor is the root error.

    Arithmetic on tuples has claims of its own, under the paper's conventions, and gets none here.
    """
    table, first = reading.table, calculation.sides[0]
    doubt = doubt or table.doubt or paper.misreading(line)
    claims, texts = _miscopied_factors(paper, first, reading, doubt)
    if figure is None or figure.is_fuzzy or any(f.is_fuzzy for f in first.figures):
        return claims, Total(figure) if figure else None
    # A term that is no route's counts if the total has it, as a fee; else it is a stray one.
    as_printed = Fraction(sum(prod(f.size for f in term) for term in first.terms))
    for n, term in enumerate(first.terms) if figure.stands_for(as_printed) else ():
        texts[n] = texts[n] or " * ".join(factor.text for factor in term)
    if len(calculation.sides) > 1:
        claims += worked_terms(paper, first, calculation.sides[1], texts, doubt)
    cost = Plan(table, reading.amounts, line, line).cost_in(table)
    figure = paper.prose.style.nearest_reading(figure, cost)
    doubt = doubt or ending_doubt(paper, calculation) or scale_doubt(figure, cost)
    value = " + ".join(filter(None, texts))
    return claims, Total(figure, value_claim(paper, line, value, figure, doubt, statement=_TOTAL))


def _miscopied_factors(
    paper: Paper, side: CalculationSide, reading: PlanOfTerms, doubt: str
) -> tuple[list[Found], list[str]]:
    """A claim on each factor that is not the plan's, and each term with those claims' ids in it."""
    table, claims, texts = reading.table, [], [""] * len(side.terms)
    for i, j in sorted(reading.printed, key=reading.places.__getitem__):
        trues, parts = (table.costs[i][j], reading.amounts[i, j]), []
        for what, printed, true in zip(
            ("cost", "amount"), reading.printed[i, j], trues, strict=True
        ):
            # A table may round a figure that the total then gives in full.
            finer = is_copy(printed, true) and not printed.stands_for(true.size)
            if printed == true or finer:
                parts += [printed.text] * (printed is not ONE)
                continue
            line = paper.prose.line(next(t.start for t in side.tokens if t.figure is printed))
            value = table.cost_cell(i, j) if what == "cost" and table.name else true.text
            says = f"the {what} on {table.problem.route_name((i, j))}, as a factor of the total"
            claims.append(value_claim(paper, line, value, printed, doubt, statement=says))
            parts.append(claims[-1].id)
        texts[reading.places[i, j]] = " * ".join(parts)
    return claims, texts


def stated_total(paper: Paper, plan: Plan, figure: Figure, line: int, doubt: str = "") -> Found:
    """The claim that a crisp figure is the cost of a plan."""
    table = plan.table
    ranks = [
        (table.ranked.costs[i][j] or 0, table.rank(x)) for (i, j), x in sorted(plan.amounts.items())
    ]
    value = " + ".join(f"{numeral_of(cost)} * {numeral_of(amount)}" for cost, amount in ranks)
    doubt = doubt or table.doubt or scale_doubt(figure, plan.cost_in(table))
    return value_claim(paper, line, value, figure, doubt, statement=_TOTAL)


def rank_doubt(problem: PrintedTable) -> str:
    """Why a crisp total of a fuzzy table may be right, though it is not the ranked cost."""
    if not problem.is_fuzzy:
        return ""
    amounts = any(figure.is_fuzzy for figure in problem.supply + problem.demand)
    if not problem.ranks and (amounts or any(figure.height < 1 for figure in problem.figures)):
        return "it may be the rank of a fuzzy total, and not the sum of the ranks"
    ranks = (Fraction(rank or 0) for row in problem.ranked.costs for rank in row)
    if any((rank / _RANK_UNIT).denominator > 1 for rank in ranks):
        return "it may have been worked from rounded ranks"
    return problem.ranking_doubt


def fuzzy_total(
    paper: Paper, plan: Plan, problem: PrintedTable, figure: Figure, line: int, *, sure: bool
) -> Total | None:
    """The claim that a tuple is the cost of a plan, if it is under some convention for products.

    One that is `sure` to be given as the cost may also miss it in one corner, provided that the
    amounts are crisp, so that all conventions agree.
    """
    if figure.number and not figure.number.shapes:
        return None
    sure = sure and not any(amount.is_fuzzy for amount in plan.amounts.values())
    terms = (f"{problem.costs[i][j].text} * {x.text}" for (i, j), x in sorted(plan.amounts.items()))
    value = " + ".join(terms)
    for product in ("minmax", "componentwise"):
        with suppress(ExactFuzzyError):
            exact = calc(value, arithmetic=f"standard,product={product}")
            tried = Evaluation({"product": product}, match(read_printed(figure.text), exact))
            slip = tried.is_near_miss and not (tried.misses_only_height or tried.match.outline)
            if tried.fits or (sure and slip):
                claim = value_claim(
                    paper, line, value, figure, statement=_TOTAL, conventions=tried.choices
                )
                return Total(figure, claim.with_keys(doubtful=problem.doubt))
    return None
