"""Out to floats: samples as NumPy arrays, for plots and for other libraries."""

from collections.abc import Iterable
from numbers import Integral
from typing import TYPE_CHECKING, SupportsFloat, TypeAlias

import sympy

from exactfuzzy.arguments import checked
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyValue, as_fuzzy, require_number, to_sympy
from exactfuzzy.numbers.forms.membership import grade_at
from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.reals.algebraic import level_to_float
from exactfuzzy.numbers.reals.scalars import Expr, to_scalar
from exactfuzzy.numbers.value import form_of

if TYPE_CHECKING:
    from numpy import float64
    from numpy.typing import NDArray

_Floats: TypeAlias = "NDArray[float64]"


@checked
def sample_cuts(number: object, levels: int | Iterable[object] = 11) -> tuple[_Floats, _Floats]:
    """The levels, and a row (lower, upper) for each. A count spaces them from 0 to the height.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    levels : int or iterable of reals
        How many levels, or which.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> sample_cuts(fuzzy(1, 2, 4), 3)[1].tolist()
    [[1.0, 4.0], [1.5, 3.0], [2.0, 2.0]]
    """
    given = _without_symbols(number)
    grid = _grid(levels, sympy.S.Zero, given.height)
    return _floats(grid), _floats(end for level in grid for end in given.cut(level)).reshape(-1, 2)


@checked
def sample_membership(
    number: object, points: int | Iterable[object] = 201
) -> tuple[_Floats, _Floats]:
    """The points, and the membership of each. A count spaces them over the support.

    Parameters
    ----------
    number : FuzzyNumber or real
        The number.
    points : int or iterable of reals
        How many points, or which.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> sample_membership(fuzzy(0, 2, 4), 5)[1].tolist()
    [0.0, 0.5, 1.0, 0.5, 0.0]
    """
    given = require_number(_without_symbols(number))
    form, grid = form_of(given), _grid(points, *given.support)
    if form.domain is RATIONAL and all(x.is_Rational for x in grid):
        grades = [level_to_float(grade_at(form.sides, to_scalar(x))) for x in grid]
    else:
        symbol = sympy.Dummy(real=True)
        function = given.membership(symbol)
        grades = [float(function.subs(symbol, x)) for x in grid]
    return _floats(grid), _floats(grades)


def _without_symbols(number: object) -> FuzzyValue:
    given = as_fuzzy(number)
    if given.free_symbols:
        names = ", ".join(sorted(map(str, given.free_symbols)))
        raise InputError(f"cannot sample a number with symbols: give values to {names} with subs")
    return given


def _grid(wanted: int | Iterable[object], start: Expr, end: Expr) -> list[Expr]:
    if isinstance(wanted, Iterable):
        return [to_sympy(point) for point in wanted]
    if not isinstance(wanted, Integral) or wanted < 2:
        raise InputError(f"a sample has at least 2 points, a whole number of them, not {wanted}")
    return [start + (end - start) * k / (wanted - 1) for k in range(wanted)]


def _floats(values: Iterable[SupportsFloat]) -> _Floats:
    import numpy as np

    return np.array([float(value) for value in values])
