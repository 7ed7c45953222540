"""Claims for a sum that is worked out in steps: its terms, and then its total."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import prod

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.found import Found, value_claim
from exactfuzzy.scan.paper.calculations import CalculationSide, PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.results.assertions import names_cost_plainly


def worked_terms(
    paper: Paper, first: CalculationSide, second: CalculationSide, texts: list[str], doubt: str
) -> Iterator[Found]:
    """A claim for each product of one side that the next works out.

    `texts` has the value of each term; those that get a claim are replaced by its id.
    """
    results = [token for token in second.tokens if token.figure]
    terms = first.terms
    if not len(terms) == len(second.terms) == len(results) or len(terms) != len(texts):
        return
    products = [prod((factor.size for factor in term), start=Fraction(1)) for term in terms]
    printed = second.figures
    # The products may be added in another order, and then none of them is a slip.
    agreeing = sum(f.stands_for(value) for f, value in zip(printed, products, strict=True))
    if 2 * agreeing < len(terms) or sorted(products) == sorted(f.size for f in printed) != products:
        return
    for n, (term, token, figure) in enumerate(zip(terms, results, printed, strict=True)):
        if len(term) > 1 and texts[n]:
            line = paper.prose.line(token.start)
            figure = paper.prose.style.nearest_reading(figure, products[n])
            own_doubt = doubt or rounding_doubt([term], figure, products[n])
            found = value_claim(paper, line, texts[n], figure, own_doubt)
            texts[n] = found.id
            yield found


def rounding_doubt(terms: Sequence[tuple[Figure, ...]], result: Figure, value: Fraction) -> str:
    """Why a sum of these products could miss its printed result by no fault; empty if it cannot."""
    slack = sum(
        factor.unit
        * prod((abs(other.size) for other in term[:n] + term[n + 1 :]), start=Fraction(1))
        for term in terms
        for n, factor in enumerate(term)
        # Halves and quarters are taken as meant.
        if (4 * factor.size).denominator > 1
    )
    if abs(result.size - value) <= slack / 2 + result.unit and slack:
        return "it may have been worked from its operands before they were rounded"
    return scale_doubt(result, value)


def scale_doubt(result: Figure, value: Fraction) -> str:
    """Why a figure that is a power of ten off may be right."""
    scaled = (value * Fraction(10) ** n for n in (-9, -6, -5, -3, -2, -1, 1, 2, 3, 5, 6, 9))
    return "it may be given in other units" if value and any(map(result.stands_for, scaled)) else ""


def lead_doubt(paper: Paper, calculation: PrintedCalculation) -> str:
    """Why a figure that is only stated may not be the cost that it seems to be."""
    plain = names_cost_plainly(paper.prose.lead(calculation.start))
    return "" if plain else "the words in front of it may make it another figure"


def ending_doubt(paper: Paper, calculation: PrintedCalculation) -> str:
    """Why the last figure of a calculation may not be its whole result; empty if it is."""
    after = calculation.after
    same_line = "\n" not in after
    if same_line and (after.strip(" ¦")[:1] in tuple("%\ufffd_") or mentions("scale", after)):
        return f"the {after.strip()} after it may belong to it"
    if after[:1].isalnum() or (
        same_line and any(map(str.isdecimal, after)) and len(after.strip(" ,.")) == 3
    ):
        return f"the {after.strip()} after it may belong to it"
    return paper.misreading(paper.prose.line(calculation.end))
