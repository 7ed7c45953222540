"""Claims on the step of a sum in which its products are worked out, before they are added."""

from collections.abc import Iterator
from fractions import Fraction
from math import prod

from exactfuzzy.scan.found import Found, value_claim
from exactfuzzy.scan.paper.calculations import CalculationSide
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.results.sums.doubts import rounding_doubt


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
    reordered = sorted(products) == sorted(f.size for f in printed) != products
    if 2 * agreeing < len(terms) or reordered:
        return
    for n, (term, token, figure) in enumerate(zip(terms, results, printed, strict=True)):
        if len(term) > 1 and texts[n]:
            line = paper.prose.line(token.start)
            figure = paper.prose.style.nearest_reading(figure, products[n])
            own_doubt = doubt or rounding_doubt([term], figure, products[n])
            found = value_claim(paper, line, texts[n], figure, own_doubt)
            texts[n] = found.id
            yield found
