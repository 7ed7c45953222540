"""Functions of fuzzy numbers by the extension principle, beyond arithmetic."""

from collections.abc import Callable
from functools import reduce

from exactfuzzy.arguments import checked
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyNumber, Piece, alpha, require_number, to_sympy
from exactfuzzy.numbers.forms import extension
from exactfuzzy.numbers.forms.operations import matched
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.forms.working import record_cuts
from exactfuzzy.numbers.images import image
from exactfuzzy.numbers.piecewise.continuity import enforce_powers
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import bounded_beyond_rationals, form_of, symbolic_domain, wrap


@recorded
@bounded_beyond_rationals("the minimum")
def minimum(*numbers: object, steps: Derivation | None = None) -> FuzzyNumber:
    """The fuzzy minimum, which need not be one of the numbers.

    Parameters
    ----------
    *numbers : FuzzyNumber or real
        One number or more.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> minimum(fuzzy(0, 1.5, 5), fuzzy(-0.5, 2, 3)).cut("1/2")
    (3/4, 5/2)
    """
    return _extreme(-1, numbers, steps)


@recorded
@bounded_beyond_rationals("the maximum")
def maximum(*numbers: object, steps: Derivation | None = None) -> FuzzyNumber:
    """The fuzzy maximum, which need not be one of the numbers.

    Parameters
    ----------
    *numbers : FuzzyNumber or real
        One number or more.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> maximum(fuzzy(1, 2, 4), fuzzy(0, 1, 2))
    FuzzyNumber(1, 2, 4)
    """
    return _extreme(1, numbers, steps)


def _extreme(sense: int, numbers: tuple[object, ...], steps: Derivation | None) -> FuzzyNumber:
    name = "max" if sense > 0 else "min"
    if not numbers:
        raise InputError(f"the {name}imum of no numbers is not defined")

    def of_two(a: FuzzyNumber, b: FuzzyNumber) -> FuzzyNumber:
        first, second = (form.sides for form in matched(form_of(a), form_of(b)))
        sides = extension.extreme(sense, first, second)
        if steps is not None:
            record_cuts(steps, "A", first)
            record_cuts(steps, "B", second)
            steps.say(f"The {name}imum C takes the {name}imum of like ends at each level:")
            record_cuts(steps, "C", sides)
        return require_number(wrap(sides, a.decimal or b.decimal, proper=True))

    return reduce(of_two, map(require_number, numbers))


@recorded
def apply(
    function: Callable[[Expr], object], number: object, *, steps: Derivation | None = None
) -> FuzzyNumber:
    """The image of a number under a SymPy function that is monotone on its support.

    Parameters
    ----------
    function : callable
        From a SymPy expression to another.
    number : FuzzyNumber or real
        The number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> import sympy
    >>> apply(sympy.sqrt, fuzzy(1, 4, 9)).cut("1/2")
    (sqrt(10)/2, sqrt(26)/2)
    """
    return image(function, number, steps)


@checked
def power_shaped(number: object, left: object, right: object) -> FuzzyNumber:
    """A triangle or trapezoid whose rising and falling memberships are raised to these powers.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    left : positive real
        The power of the rising side.
    right : positive real
        The power of the falling side.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> power_shaped(fuzzy(1, 2, 3, 45), 2, 2)
    FuzzyNumber([sqrt(alpha) + 1, 45 - 42*sqrt(alpha)])
    """
    given = require_number(number)
    if given.points is None or len(given.points) > 4:
        raise InputError(f"power-shaped sides start from a triangle or a trapezoid, not {given}")
    powers = to_sympy(left), to_sympy(right)
    if not all(power.is_positive for power in powers):
        raise InputError(f"the powers of the sides are positive, not {powers[0]} and {powers[1]}")
    domain = symbolic_domain(given)
    formulas = [
        foot + (top - foot) * (alpha / given.height) ** (1 / power)
        for foot, top, power in zip(given.support, given.core, powers, strict=True)
    ]
    for formula in formulas:
        enforce_powers(formula)
    lower, upper = ([Piece(domain.zero, given.height, domain.tidy(f))] for f in formulas)
    return require_number(wrap(Sides.from_pieces(lower, upper, domain), given.decimal, proper=True))
