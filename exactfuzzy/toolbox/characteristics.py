"""Single figures that describe a fuzzy number: where it lies, and how wide it is.

Those that integrate over the levels describe the shape, so they do not depend on the height.
"""

import sympy

from exactfuzzy.arguments import checked
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers import FuzzyNumber, Piece, alpha, as_fuzzy, require_number
from exactfuzzy.numbers.piecewise.domains import Symbolic, tidy_value
from exactfuzzy.numbers.piecewise.integrals import closed_primitive
from exactfuzzy.numbers.piecewise.inverse import inverse_side
from exactfuzzy.numbers.reals.effort import bounded
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import bounded_beyond_rationals, symbolic_domain
from exactfuzzy.rankings import Ranking, area
from exactfuzzy.rankings.named.centroid import vertical_centroid
from exactfuzzy.rankings.named.graded_mean import graded_mean
from exactfuzzy.rankings.named.liou_wang import liou_wang
from exactfuzzy.rankings.rules.integrand import HEIGHT, LOWER, UPPER, Integrand

#: The middle of the expected interval.
expected_value = Ranking("expected-value", Integrand((LOWER + UPPER) / (2 * HEIGHT)))

#: The length of the expected interval.
width = Ranking("width", Integrand((UPPER - LOWER) / HEIGHT))

#: Delgado, Vila and Voxman's value, which is the same integral as the graded mean.
value = Ranking("value", graded_mean.rule)

#: Delgado, Vila and Voxman's ambiguity.
ambiguity = Ranking("ambiguity", Integrand(alpha * (UPPER - LOWER) / HEIGHT**2))

_EXPECTED_ENDS = [Ranking("expected-end", Integrand(end / HEIGHT)) for end in (LOWER, UPPER)]
_ALPHA_ENDS = [Ranking("alpha-end", Integrand(alpha * end / HEIGHT**2)) for end in (LOWER, UPPER)]


@recorded
def expected_interval(number: object, *, steps: Derivation | None = None) -> tuple[Expr, Expr]:
    """The mean of each end of the cut.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> expected_interval(fuzzy(1, 2, 4))
    (3/2, 3)
    """
    low, high = (end(number, steps=steps) for end in _EXPECTED_ENDS)
    return low, high


@recorded
def alpha_interval(number: object, *, steps: Derivation | None = None) -> tuple[Expr, Expr]:
    """The integral of each end of the cut times the level; their sum is the value.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> alpha_interval(fuzzy(1, 2, 4))
    (5/6, 4/3)
    """
    low, high = (end(number, steps=steps) for end in _ALPHA_ENDS)
    return low, high


@recorded
def weighted_expected_value(
    number: object, weight: object, *, steps: Derivation | None = None
) -> Expr:
    """The point at the share `weight` of the way along the expected interval.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    weight : real
        From 0, for the lower end, to 1.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> weighted_expected_value(fuzzy(1, 2, 4), "1/3")
    2
    """
    return liou_wang(weight)(number, heights="ignore", steps=steps)


@recorded
@bounded_beyond_rationals("the centroid")
def centroid_level(number: object, *, steps: Derivation | None = None) -> Expr:
    """The vertical position of the centre of gravity; `centroid` is the horizontal one.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> centroid_level(fuzzy(1, 2, 4))
    1/3
    """
    return vertical_centroid(as_fuzzy(number), steps)


@checked
def least_of_maxima(number: object) -> Expr:
    """The left end of the core.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> least_of_maxima(fuzzy(1, 2, 4, 7))
    2
    """
    return as_fuzzy(number).core[0]


@checked
def greatest_of_maxima(number: object) -> Expr:
    """The right end of the core.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> greatest_of_maxima(fuzzy(1, 2, 4, 7))
    4
    """
    return as_fuzzy(number).core[1]


@checked
def mean_of_maxima(number: object) -> Expr:
    """The middle of the core.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> mean_of_maxima(fuzzy(1, 2, 4, 7))
    3
    """
    return sum(as_fuzzy(number).core) / 2


@recorded
@bounded("the bisector")
def bisector(number: object, *, steps: Derivation | None = None) -> Expr:
    """The point that halves the area under the membership function.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> bisector(fuzzy(0, 4, 4))
    2*sqrt(2)
    """
    given = require_number(number)
    domain = symbolic_domain(given)
    half, point = area(given, steps=steps) / 2, expected_value(given)
    low, high = given.core
    if domain.order(point, low) < 0:
        point = _point_with_area(half, given, domain)
    elif domain.order(point, high) > 0:
        point = -_point_with_area(half, require_number(-given), domain)
    if steps is not None:
        steps.say("Half of the area, ", half, ", lies to the left of")
        steps.equation(Math(Name("x"), "=", point))
    return point


def _point_with_area(target: Expr, number: FuzzyNumber, domain: Symbolic) -> Expr:
    """The point under the lower side with the area `target` to its left."""
    covered, reached = sympy.S.Zero, number.support[0]
    for piece in number.lower_pieces:
        foot = domain.at(piece.expr, piece.start)
        flat = (foot - reached) * piece.start
        if piece.start != 0 and domain.order(covered + flat, target) >= 0:
            break
        growth = _area_under(piece)
        covered, reached = covered + flat, domain.at(piece.expr, piece.end)
        if domain.order(covered + growth.subs(alpha, piece.end), target) >= 0:
            return _point_on_piece(piece, growth, target - covered)
        covered += growth.subs(alpha, piece.end)
    else:
        raise UndecidedError(f"cannot place the bisector of {number}")
    return tidy_value(reached + (target - covered) / piece.start)


def _area_under(piece: Piece) -> Expr:
    """The area under the membership function from the piece's foot to its point at alpha."""
    primitive = closed_primitive(alpha * piece.expr.diff(alpha))
    if primitive is None:
        raise UndecidedError(f"cannot find the area under the side {piece.expr} in closed form")
    middle = {alpha: (piece.start + piece.end) / 2}
    negative = [f for f in primitive.atoms(sympy.log) if f.args[0].subs(middle).is_negative]
    primitive = primitive.xreplace({f: sympy.log(-f.args[0]) for f in negative})
    return primitive - primitive.subs(alpha, piece.start)


def _point_on_piece(piece: Piece, growth: Expr, target: Expr) -> Expr:
    slope = piece.expr.diff(alpha)
    if not slope.has(alpha):
        # Written without dividing by the slope, which symbols may make 0.
        rise = sympy.sqrt(sympy.factor(slope * (slope * piece.start**2 + 2 * target)))
        return tidy_value(piece.expr.xreplace({alpha: 0}) + rise)
    level = inverse_side(growth, piece.start, piece.end, target)
    return tidy_value(piece.expr.xreplace({alpha: level}))
