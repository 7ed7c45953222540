"""A printed real beside the true one, at the printed precision."""

from typing import NamedTuple

import sympy

from exactfuzzy.audit.results import Verdict
from exactfuzzy.errors import UndecidedError
from exactfuzzy.notation.evaluation.values import Value, corners_of
from exactfuzzy.numbers import Fuzzy, as_fuzzy, compare, is_compound
from exactfuzzy.numbers.reals.scalars import Expr, show

# More than papers print, and few enough to read in a sentence.
_SHOWN_DIGITS = 8
# With fewer significant digits or fewer zeros, many a wrong whole number would pass as rounded.
_FEWEST_DIGITS = 2


class Rounded(NamedTuple):
    """A printed real that is right at its own precision, `unit`, and the true one."""

    printed: Expr
    unit: Expr
    exact: Expr


class Agreement(NamedTuple):
    """How one entry compares: `how` names the rounding, or says what is amiss.

    `rounded` has the entry if it is rounded, or those of a formula's coefficients that are.
    """

    verdict: Verdict
    how: str = ""
    rounded: tuple[Rounded, ...] = ()


def agreement(printed: Expr, unit: Expr, exact: Expr) -> Agreement:
    """Compare two reals. A right figure is the nearest at its precision, or has its digits dropped.

    >>> from sympy import Rational
    >>> agreement(Rational(66, 100), Rational(1, 100), Rational(2, 3)).how
    'truncation'
    """
    try:
        side = compare(printed, exact)
        if side == 0:
            return Agreement(Verdict.EXACT)
        gap = side * (printed - exact)
        if compare(gap, unit) >= 0:
            return _by_significant_digits(printed, unit, gap)
        rounded = (Rounded(printed, unit, exact),)
        if compare(2 * gap, unit) <= 0:
            return Agreement(Verdict.ROUNDED, "rounding", rounded)
        if side != compare(exact, 0):
            return Agreement(Verdict.ROUNDED, "truncation", rounded)
        return Agreement(Verdict.WRONG)
    except UndecidedError as error:
        return Agreement(Verdict.UNDECIDED, str(error))


def _by_significant_digits(printed: Expr, unit: Expr, gap: Expr) -> Agreement:
    """In 123000 the zeros may be digits, or may only fill the places after rounding."""
    if unit == 1 and printed.is_Integer:
        digits = str(abs(printed))
        significant = len(digits.rstrip("0"))
        zeros = len(digits) - significant
        if min(significant, zeros) >= _FEWEST_DIGITS and compare(2 * gap, 10**zeros) <= 0:
            how = f"{printed} is right only if it was rounded to {significant} significant digits"
            return Agreement(Verdict.UNDECIDED, how)
    return Agreement(Verdict.WRONG)


def written(value: Expr, decimal: bool = True) -> str:
    """A real or a formula for a sentence, with its first digits where they do not end."""
    if not value.is_number:
        return str(value).replace("**", "^")
    text = show(value, decimal)
    if not decimal or text.lstrip("-").replace(".", "").isdigit():
        return text
    return f"{text} (about {sympy.N(value, _SHOWN_DIGITS)})"


def brief(value: Value, decimal: bool = False) -> str:
    """Any value for a sentence. A curved number is given by its support and its core."""
    if value is None or isinstance(value, bool):
        return "no value" if value is None else str(value).lower()
    if not isinstance(value, Fuzzy):
        return written(value, decimal)
    if is_compound(value) or corners_of(value) is not None:
        return str(value)
    curve = as_fuzzy(value)
    (low, high), (left, right) = curve.support, curve.core
    return f"a curve through ({', '.join(show(v, decimal) for v in (low, left, right, high))})"
