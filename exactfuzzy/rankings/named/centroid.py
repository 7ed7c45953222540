"""The horizontal position of the centre of gravity of the region under the membership function.

>>> from exactfuzzy import fuzzy
>>> from exactfuzzy.toolbox import centroid
>>> centroid(fuzzy(1, 2, 4))
7/3
"""

import sympy

from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyValue, alpha, to_sympy
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.factoring import factor
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import form_of
from exactfuzzy.rankings.description import Description
from exactfuzzy.rankings.named.area import area
from exactfuzzy.rankings.ranking import Ranking
from exactfuzzy.rankings.rules.integrand import LOWER, UPPER, Integrand

_FIRST_MOMENT = Integrand((UPPER**2 - LOWER**2) / 2)
_LEVEL_MOMENT = Integrand(alpha * (UPPER - LOWER))


def _per_area(
    moment: Integrand, value: FuzzyValue, if_crisp: Expr, steps: Derivation | None
) -> Expr:
    """A moment of the region under the membership function, divided by its area."""
    if value.is_crisp:
        return if_crisp
    form = form_of(value)
    top, bottom = to_sympy(moment.value(form)), area(value, steps=steps)
    if bottom == 0:
        raise InputError(f"{value} has no area, and so no centroid")
    quotient = (factor(top) if value.free_symbols else top) / bottom
    if bottom.is_number and not bottom.is_Rational:
        quotient = _rationalised(quotient)
    low, high = value.support
    may_be_crisp = value.free_symbols and not follows(form.domain.facts, high - low, True)
    if may_be_crisp and not _holds_when_crisp(quotient, if_crisp, value):
        quotient = sympy.Piecewise((if_crisp, sympy.Eq(high - low, 0)), (quotient, True))
    if steps is not None:
        moment.record(steps, Name("M"), form.sides, top)
        steps.equation(Math(Name("M"), "/", Name("R")), quotient)
    return quotient


def _rationalised(quotient: Expr) -> Expr:
    """With no square root below the line, where that is soon done."""
    roots = (power.exp.q for power in quotient.atoms(sympy.Pow) if power.exp.is_Rational)
    if quotient.has(sympy.Integral) or max(roots, default=1) > 2:
        return quotient
    return attempt(lambda: sympy.radsimp(quotient)) or quotient


def _holds_when_crisp(quotient: Expr, if_crisp: Expr, value: FuzzyValue) -> bool:
    """Whether the area has cancelled out, as in a triangle's (a + b + c)/3."""
    corners = value.points or ()
    if not all(corner.is_Symbol for corner in corners) or quotient.as_numer_denom()[1].free_symbols:
        return False
    return bool((quotient - if_crisp).subs(dict.fromkeys(corners, if_crisp)) == 0)


def _centroid(value: FuzzyValue, steps: Derivation | None) -> Expr:
    return _per_area(_FIRST_MOMENT, value, value.core[0], steps)


def vertical_centroid(value: FuzzyValue, steps: Derivation | None = None) -> Expr:
    """The level of the centre of gravity."""
    return _per_area(_LEVEL_MOMENT, value, value.height / 2, steps)


centroid = Ranking("centroid", _centroid)

RANKING = Description(centroid, source="the centre of gravity", place=6, scan_order=4)
