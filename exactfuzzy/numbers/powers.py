"""Powers by the extension principle, with a whole, a fractional or a fuzzy exponent.

This is the one module above it that `value.py` reaches forward to, for the operator `**`.
"""

from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.errors import InputError
from exactfuzzy.numbers.forms import operations
from exactfuzzy.numbers.forms.working import record_cuts
from exactfuzzy.numbers.images import image, image_within_limits
from exactfuzzy.numbers.real_arithmetic import exponent_of, exponential, logarithm, power
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.size import check_size
from exactfuzzy.numbers.value import (
    FuzzyNumber,
    FuzzyValue,
    bounded_beyond_rationals,
    form_of,
    wrap,
)


@bounded_beyond_rationals("the power")
def raised(base: FuzzyValue, exponent: Expr, steps: Derivation | None = None) -> FuzzyValue:
    """A fuzzy value to a rational power."""
    exponent = exponent_of(exponent)
    if not exponent.is_Integer:
        return _fractional_power(base, exponent, steps)
    n, form, proper = int(exponent), form_of(base), isinstance(base, FuzzyNumber)
    check_size(base, abs(n))
    result = wrap(operations.power(form, n, proper), base.decimal, proper=proper)
    if steps is not None:
        steps.say("Each point of a cut of ", Math(Name("A"), "=", base), " is raised to ", n, ":")
        record_cuts(steps, "A", form.sides)
        steps.equation(Name("A", sup=str(n)), result)
    return result


def _fractional_power(number: FuzzyValue, exponent: Expr, steps: Derivation | None) -> FuzzyValue:
    low, high = number.support
    if exponent.q % 2 and low.is_negative:
        if not high.is_nonpositive:
            raise InputError(f"a root needs a support on one side of 0, and not [{low}, {high}]")
        # SymPy's odd root of a negative number is not the real one.
        sign = (-1) ** abs(exponent.p)
        return image_within_limits(lambda point: sign * power(-point, exponent), number, steps)
    return image_within_limits(lambda point: power(point, exponent), number, steps)


def raised_to(base: Expr, exponent: FuzzyValue, steps: Derivation | None = None) -> FuzzyValue:
    """A positive real to a fuzzy power."""
    if base.is_positive is False:
        raise InputError(f"the base of a fuzzy power is a positive real, not {base}")
    rate = logarithm(base)
    for end in exponent.support:
        exponential(rate * end)  # A limit is met here, before the sides are built.
    return image(lambda point: base**point, exponent, steps)
