"""Why a printed total that differs may be right all the same. An empty text is no doubt."""

import re
from collections.abc import Sequence
from fractions import Fraction
from math import prod

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.found import ROUNDED_OPERANDS
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure, may_be_rounded
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.plain_text import GAP
from exactfuzzy.scan.results.assertions import names_cost_plainly

# The powers of ten between usual units: tenths, per cent, thousands, lakhs, millions, billions.
_SCALES = (-9, -6, -5, -3, -2, -1, 1, 2, 3, 5, 6, 9)
# A figure over this share of a total may be its rival. Less would take a plan's terms for rivals.
_RIVAL_SHARE = Fraction(1, 2)
# An operator or a LaTeX command that is not known, with more of a calculation after it.
_UNREAD_OPERATOR = re.compile(
    r" *(\\(?!to\b)[a-zA-Z]+|[±∓∔∸⊌-⊎⋄-⋌⨀-⨿])(?:[\d.]+[a-z]{2})?[ {}]*+[-+*/]?[ {}]*+[\d(]"
)


def rounding_doubt(terms: Sequence[tuple[Figure, ...]], result: Figure, value: Fraction) -> str:
    """Why a sum of these products could miss its printed result by no fault; empty if it cannot."""
    slack = sum(
        factor.unit
        * prod((abs(other.size) for other in term[:n] + term[n + 1 :]), start=Fraction(1))
        for term in terms
        for n, factor in enumerate(term)
        if may_be_rounded(factor.size)
    )
    if abs(result.size - value) <= slack / 2 + result.unit and slack:
        return ROUNDED_OPERANDS
    return scale_doubt(result, value)


def may_be_total(size: Fraction, total: Fraction) -> bool:
    """Whether another figure may be meant as the total. A cost or an amount is far smaller."""
    return size > _RIVAL_SHARE * total


def scale_doubt(result: Figure, value: Fraction) -> str:
    """Why a figure that is a power of ten off may be right."""
    scaled = (value * Fraction(10) ** n for n in _SCALES)
    return "it may be given in other units" if value and any(map(result.stands_for, scaled)) else ""


def lead_doubt(calculation: PrintedCalculation) -> str:
    """Why a figure that is only stated may not be the cost that it seems to be."""
    plain = names_cost_plainly(calculation.lead)
    return "" if plain else "the words in front of it may make it another figure"


def ending_doubt(paper: Paper, calculation: PrintedCalculation) -> str:
    """Why the last figure of a calculation may not be its whole result; empty if it is."""
    after = calculation.after
    has_unit = after.strip(f" {GAP}")[:1] in tuple("%\ufffd_") or mentions("scale", after)
    # Three digits may be the next group of its thousands.
    has_group = any(map(str.isdecimal, after)) and len(after.strip(" ,.")) == 3
    if after[:1].isalnum() or ("\n" not in after and (has_unit or has_group)):
        return f"the {after.strip()} after it may belong to it"
    if sign := _UNREAD_OPERATOR.match(paper.prose.text, calculation.end):
        return f"the calculation may go on with {sign[1]}, which is not read"
    return paper.misreading(paper.prose.line(calculation.end))
