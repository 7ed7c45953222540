"""The image of a fuzzy number under a monotone function, by the extension principle."""

from collections.abc import Callable

import sympy

from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.errors import InputError, LimitError, UndecidedError, located
from exactfuzzy.numbers.forms import construction
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.forms.working import record_cuts
from exactfuzzy.numbers.piecewise.cases import resolved_side
from exactfuzzy.numbers.piecewise.continuity import CONTINUOUS, check_continuous
from exactfuzzy.numbers.piecewise.domains import Symbolic
from exactfuzzy.numbers.piecewise.side import Piece, Side
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.effort import bounded
from exactfuzzy.numbers.reals.scalars import BRANCHING, Expr, alpha, to_sympy
from exactfuzzy.numbers.size import check_size
from exactfuzzy.numbers.value import (
    FuzzyNumber,
    FuzzyValue,
    form_of,
    require_number,
    symbolic_domain,
    wrap,
)

_X = sympy.Dummy("x", real=True)


@bounded("the image")
def image(
    function: Callable[[Expr], object], number: object, steps: Derivation | None
) -> FuzzyNumber:
    """The number whose cuts are the images of this one's, under a function that is monotone."""
    given = require_number(number)
    domain = symbolic_domain(given)
    formula = to_sympy(construction.call_on_symbols(function, _X))
    with located(f"{str(formula).replace('_x', 'x')} on {given}"):
        rising = _rises(formula, *given.support, domain)
    lower, upper = (
        Side.join(part for piece in pieces for part in _along(formula, piece, domain))
        for pieces in (given.lower_pieces, given.upper_pieces)
    )
    sides = Sides(lower, upper, domain) if rising else Sides(upper, lower, domain)
    result = require_number(wrap(sides, given.decimal, proper=True))
    if steps is not None:
        x = sympy.Symbol("x")
        record_cuts(steps, "A", form_of(given).sides)
        how = "rises, so it keeps" if rising else "falls, so it swaps"
        shown = Math(Name("f"), "(", x, ")", "=", formula.xreplace({_X: x}))
        steps.say("On the support ", shown, f" {how} the ends of each cut:")
        steps.equation(Math(Name("f"), "(", Name("A"), ")"), result)
    return result


def _along(formula: Expr, piece: Piece, domain: Symbolic) -> list[tuple[Expr, Expr]]:
    """The function along a piece, as (end, formula) stretches between the function's kinks."""
    along = formula.xreplace({_X: piece.expr})
    if not formula.has(*BRANCHING):
        return [(piece.end, domain.tidy(along))]
    return list(zip(*resolved_side(domain, along, piece.start, piece.end), strict=True))


def _rises(formula: Expr, low: Expr, high: Expr, domain: Symbolic) -> bool:
    """Whether a function rises or falls from `low` to `high`; an error if it may do both."""
    if formula.has(sympy.Piecewise):
        raise UndecidedError("cannot show that a Piecewise is continuous; use Min, Max or Abs")
    support = Piece(domain.zero, domain.one, low + (high - low) * alpha)
    if formula.xreplace({_X: support.expr}).free_symbols <= {alpha}:
        found = _slope_signs(formula, support, domain)
    else:
        found = {_slope_sign_on_symbols(formula, low, high, domain)}
    if None in found:
        raise UndecidedError("cannot show that the function is real and monotone on the support")
    if {1, -1} <= found:
        raise InputError("the function is not monotone on the support")
    return -1 not in found


def _slope_signs(formula: Expr, support: Piece, domain: Symbolic) -> set[int | None]:
    """The signs of the slope along a support without symbols; None for one that is not known."""
    try:
        along = Side.join(_along(formula, support, domain))
        for start, end, part in along.stretches(domain):
            check_continuous(to_sympy(part), start, end)
    except LimitError:
        raise
    except InputError:
        raise InputError("the function is not real and continuous on the support") from None
    found: set[int | None] = set()
    for start, end, part in along.stretches(domain):
        signs = domain.signs(domain.derivative(part), start, end)
        found |= {None} if signs is None else {sign for _, sign in signs}
    return found


def _slope_sign_on_symbols(formula: Expr, low: Expr, high: Expr, domain: Symbolic) -> int | None:
    """The sign of the slope at any real that has the support's sign, if that is known."""
    signed = {"positive": low, "negative": -high}
    known = {name: True for name, end in signed.items() if follows(domain.facts, end, True)}
    x = sympy.Dummy(real=True, **known)
    general = formula.xreplace({_X: x})
    # The slope says nothing of a jump.
    inner = (f for f in general.atoms(sympy.Function) if f.has(x))
    unbroken = all(isinstance(f, (*CONTINUOUS, sympy.log)) for f in inner)
    return domain.sign(general.diff(x)) if general.is_real and unbroken else None


def image_within_limits(
    function: Callable[[Expr], Expr], number: FuzzyValue, steps: Derivation | None
) -> FuzzyNumber:
    """The image under a function that refuses a real outside its domain, or past a limit."""
    for end in number.support:
        function(end)  # A limit or a domain is met here, before the sides are built.
    result = image(function, number, steps)
    check_size(result)
    return result
