"""How degrees combine: by the least and the greatest, or by the family's algebraic laws."""

from collections.abc import Iterable

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers.compound.family import Degrees, Family, Law
from exactfuzzy.numbers.piecewise.domains import Symbolic
from exactfuzzy.numbers.real_arithmetic import exponent_of
from exactfuzzy.numbers.reals.assumptions import Facts
from exactfuzzy.numbers.reals.effort import bounded
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.size import check_size


def extremes(family: Family, a: Degrees, b: Degrees, facts: Facts, strongest: bool) -> Degrees:
    """The lesser of each degree that speaks for a number, and the greater of each other.

    If `strongest`, it is the other way round.
    """

    def extreme(x: Expr, y: Expr, speaks_for: int) -> Expr:
        lesser = bool(speaks_for) != strongest
        if x.is_Rational and y.is_Rational:
            return min(x, y) if lesser else max(x, y)
        return Symbolic(facts).extreme([x, y], -1 if lesser else 1)

    return tuple(map(extreme, a, b, family.certain.values()))


@bounded("the degrees")
def algebraic(family: Family, operation: str, a: Degrees, b: Degrees) -> Degrees:
    """The degrees of a "sum" or of a "product"."""
    there, back = _law(family, operation)
    x, y = (there(*(degree**family.rung for degree in one)) for one in (a, b))
    return _roots(family, back(*(p * q for p, q in zip(x, y, strict=True))))


@bounded("the degrees")
def repeated(family: Family, operation: str, degrees: Degrees, times: Expr) -> Degrees:
    """The degrees of a multiple, which is a repeated "sum", or of a power."""
    if not (times.is_Rational and times > 0):
        what = "multiple" if operation == "sum" else "power"
        raise InputError(f"a {what} of {family.name} degrees needs a fraction above 0, not {times}")
    times = exponent_of(times)
    there, back = _law(family, operation)
    terms = there(*(degree**family.rung for degree in degrees))
    for term in terms:
        bits = sum(n.p.bit_length() + n.q.bit_length() for n in term.atoms(sympy.Rational))
        # Numerators and denominators were both counted, and the limit is on each by itself.
        limits.enforce_digits(bits * int(times) // 2)
    return _roots(family, back(*(term**times for term in terms)))


def _law(family: Family, operation: str) -> Law:
    if operation not in family.laws:
        raise InputError(f"the degrees of {family.name} numbers have no algebraic {operation}")
    return family.laws[operation]


def _roots(family: Family, powers: Iterable[Expr]) -> Degrees:
    expanded = tuple(map(sympy.expand, powers))
    for power in expanded:
        check_size(power)
    return tuple(sympy.root(power, family.rung) for power in expanded)
