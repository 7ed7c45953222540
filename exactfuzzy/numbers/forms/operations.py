"""Each operation under each convention, on forms that share their domain and their height.

Corners stay corners wherever the result has straight sides. `proper` says that both operands
are fuzzy numbers, so that their sides are known to be monotone.
"""

import operator
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from flint import fmpq_poly

from exactfuzzy.derivation import Derivation, Detail, Math, Name, Term, joined
from exactfuzzy.errors import DivisionError, UndecidedError
from exactfuzzy.numbers.forms import extension
from exactfuzzy.numbers.forms.corners import Corners, aligned
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.forms.working import record_cuts
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain, Symbolic, common_domain
from exactfuzzy.numbers.piecewise.integrals import integrate
from exactfuzzy.numbers.piecewise.side import Side, combine, enforce_degree
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.scalars import Scalar, to_scalar, to_sympy

Form: TypeAlias = Corners | Sides
Steps: TypeAlias = Derivation | None
_OnScalars: TypeAlias = Callable[[Scalar, Scalar], Scalar]
_OnForms: TypeAlias = Callable[[Form, Form, bool, Steps], Form]
_SIGNS: dict[_OnScalars, str] = {
    operator.add: "+",
    operator.sub: "-",
    operator.mul: "·",
    operator.truediv: "/",
}


class Convention(NamedTuple):
    """An operation under one convention. If `closed`, it takes fuzzy numbers to fuzzy numbers."""

    apply: _OnForms
    closed: bool
    sign: str
    wording: str


def matched(a: Form, b: Form, keep_corners: bool = False) -> tuple[Form, Form]:
    """Both in one domain and at the lesser height: cut off there, or with their corners kept."""
    if a.domain is not RATIONAL or b.domain is not RATIONAL:
        domain = common_domain((a.domain, b.domain))
        a, b = a.over(domain), b.over(domain)
    if a.height == b.height:
        return a, b
    height = a.domain.extreme((a.height, b.height), -1)
    first, second = (
        x if x.height == height else x.with_height(height) if keep_corners else x.truncated(height)
        for x in (a, b)
    )
    return first, second


def simplest(form: Form) -> Form:
    """The form in the narrowest domain, and as corners if each side is one straight line."""
    form = form.narrowed()
    if type(form) is Sides and len(form.lower.ends) == len(form.upper.ends) == 1:
        is_linear = form.domain.is_linear
        if is_linear(form.lower.formulas[0]) and is_linear(form.upper.formulas[0]):
            return Corners.outline(form).narrowed()
    return form


def simplest_result(result: Form, a: Form, b: Form) -> Form:
    """The simplest form of an operation's result; one point only if both operands were.

    A single point scales under every convention, so a shortcut's rule would change on the way
    through a calculation whose sides happened to meet.
    """
    form = simplest(result)
    if isinstance(result, Sides) and isinstance(form, Corners) and len(form.points) == 1:
        count = max(len(x.points) if isinstance(x, Corners) else 2 for x in (a, b))
        return form.moved(form.points * count)
    return form


def negate(a: Form) -> Form:
    """`-a`."""
    return _scale(a, -a.domain.one) if isinstance(a, Corners) else extension.negate(a)


def power(a: Form, exponent: int, proper: bool) -> Form:
    """`a ** exponent` by the extension principle."""
    if exponent == 0:
        return Corners((a.domain.one,), a.height, a.domain)
    if exponent < 0:
        _check_divisor(a, proper)
        return extension.reciprocal(extension.power(a.sides, -exponent, proper))
    return a if exponent == 1 else extension.power(a.sides, exponent, proper)


def _scale(a: Corners, factor: Scalar, proper: bool = True) -> Corners:
    sign = a.domain.sign(factor)
    if sign is None:
        crisp = Corners((factor,), a.height, a.domain)
        if proper:
            return _minmax(operator.mul, a, crisp, None)
        a = aligned(a, crisp)[0]
        scaled = _scaling(a.domain, factor)
        return a.moved(tuple(map(scaled, a.points, a.points[::-1])))
    if sign >= 0:
        return a.moved(tuple([point * factor for point in a.points]))
    points = tuple([point * factor for point in reversed(a.points)])
    return Corners(points, a.height, a.domain, a.shares and a.shares[::-1])


def _scaling(domain: Domain, factor: Scalar) -> _OnScalars:
    """An end times a factor, from that end and its opposite, which a negative factor swaps."""
    up, down = (domain.extreme((factor, domain.zero), sense) for sense in (1, -1))
    return lambda end, opposite: end * up + opposite * down


def _scale_sides(a: Sides, factor: Scalar) -> Sides:
    scaled = _scaling(a.domain, factor)
    lower, upper = (combine(a.domain, scaled, *pair) for pair in (a[:2], a[1::-1]))
    return Sides(lower, upper, a.domain)


def _corners(a: Form) -> Corners:
    return a if isinstance(a, Corners) else Corners.outline(a)


def _is_crisp(a: Form) -> bool:
    return isinstance(a, Corners) and len(a.points) == 1


def _term(operation: _OnScalars, x: Scalar, y: Scalar) -> Term:
    x, y = to_sympy(x), to_sympy(y)
    left, right = (
        v if v.is_Symbol or (v.is_Integer and v >= 0) else Math("(", v, ")") for v in (x, y)
    )
    return Math(x if operation in (operator.add, operator.sub) else left, _SIGNS[operation], right)


def _cornerwise(
    operation: _OnScalars, a: Corners, b: Corners, steps: Steps, crossed: bool = False
) -> Corners:
    if len(a.points) != len(b.points) or a.shares != b.shares or (crossed and a.shares):
        a, b = aligned(a, b)
    others = b.points[::-1] if crossed else b.points
    result = a.moved(tuple(map(operation, a.points, others)))
    if steps is not None:
        terms = [_term(operation, x, y) for x, y in zip(a.points, others, strict=True)]
        _record_corners(steps, terms, result)
    return result


def _minmax(operation: _OnScalars, a: Corners, b: Corners, steps: Steps) -> Corners:
    a, b = aligned(a, b)
    last = len(a.points) - 1
    points, terms = [], []
    for k in range(last + 1):
        values = [operation(a.points[i], b.points[j]) for i in (k, last - k) for j in (k, last - k)]
        points.append(a.domain.extreme(values, -1 if 2 * k < last else 1))
        if steps is not None:
            listed = joined(",", map(to_sympy, values))
            name = "min" if 2 * k < last else "max"
            terms.append(Math(name, "{", listed, "}") if 2 * k != last else to_sympy(values[0]))
    result = a.moved(tuple(points))
    if steps is not None:
        _record_corners(steps, terms, result)
    return result


def _record_corners(steps: Derivation, terms: list[Term], result: Corners) -> None:
    for k, (term, point) in enumerate(zip(terms, result.points, strict=True), 1):
        steps.equation(Name("c", str(k)), term, to_sympy(point), detail=Detail.FULL)


def _check_divisor(b: Form, proper: bool) -> None:
    domain, sides = b.domain, b.sides
    low, high = map(to_sympy, sides.cut(domain.zero))
    if proper:
        if follows(domain.facts, low, True) or follows(domain.facts, -high, True):
            return
        if not (follows(domain.facts, -low) and follows(domain.facts, high)):
            raise UndecidedError(
                f"cannot divide: the support [{low}, {high}] may hold 0; "
                f"assume {low} > 0 or {high} < 0"
            )
        if low == high:
            raise DivisionError("cannot divide by zero")
        raise DivisionError(f"cannot divide by a number whose support [{low}, {high}] holds 0")
    both = combine(domain, operator.mul, sides.lower, sides.upper)
    for start, end, formula in both.stretches(domain):
        ends = [domain.value_at(formula, level) for level in (start, end)]
        apart = all(follows(domain.facts, value, True) for value in ends)
        if not apart or domain.signs(formula, start, end) != [(end, 1)]:
            raise DivisionError("cannot divide by a value whose cuts may reach 0")


def _sidewise(operation: _OnScalars, a: Form, b: Form, steps: Steps) -> Form:
    if steps is not None:
        record_cuts(steps, "A", a.sides)
        record_cuts(steps, "B", b.sides)
    return extension.sidewise(operation, a.sides, b.sides)


def _like_with_like(operation: _OnScalars) -> _OnForms:
    """Each corner with its like, or where a side is curved, each side with its like."""

    def apply(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
        if isinstance(a, Corners) and isinstance(b, Corners):
            return _cornerwise(operation, a, b, steps)
        return _sidewise(operation, a, b, steps)

    return apply


def _on_corners(
    rule: Callable[[_OnScalars, Corners, Corners, Steps], Corners], operation: _OnScalars
) -> _OnForms:
    """A shortcut that reads only corners: of a curved value, the ends of its support and core."""
    return lambda a, b, proper, steps: rule(operation, _corners(a), _corners(b), steps)


def _subtract_crossed(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
    if isinstance(a, Corners) and isinstance(b, Corners):
        return _cornerwise(operator.sub, a, b, steps, crossed=True)
    crossed = Sides(b.sides.upper, b.sides.lower, b.domain)
    return extension.sidewise(operator.sub, a.sides, crossed)


def _is_plain_trapezoid(a: Corners) -> bool:
    """Whether a proper number is a rational triangle or trapezoid with no negative point."""
    return a.domain is RATIONAL and 3 <= len(a.points) <= 4 and a.points[0] >= RATIONAL.zero


def _multiply_trapezoids(a: Corners, b: Corners) -> Sides:
    """The commonest product, in one step: like sides are multiplied, and each is one line."""
    p, q, height = a.points, b.points, a.height
    lower = fmpq_poly([p[0], p[1] - p[0]]) * fmpq_poly([q[0], q[1] - q[0]])
    upper = fmpq_poly([p[-1], p[-2] - p[-1]]) * fmpq_poly([q[-1], q[-2] - q[-1]])
    if height != RATIONAL.one:
        share = fmpq_poly([0, 1 / height])
        lower, upper = lower(share), upper(share)
    return Sides(Side((height,), (lower,)), Side((height,), (upper,)), RATIONAL)


def _multiply_exact(a: Form, b: Form, proper: bool, steps: Steps, name: str = "B") -> Form:
    if isinstance(a, Corners) and isinstance(b, Corners):
        if len(b.points) == 1:
            return _scale(a, b.points[0], proper)
        if len(a.points) == 1:
            return _scale(b, a.points[0], proper)
        if proper and steps is None and _is_plain_trapezoid(a) and _is_plain_trapezoid(b):
            return _multiply_trapezoids(a, b)
    elif not proper and (_is_crisp(a) or _is_crisp(b)):
        # Sides that cross are scaled as they stand, as corners are.
        sides, point = (b, a) if _is_crisp(a) else (a, b)
        return _scale_sides(sides.sides, _corners(point).points[0])
    else:
        enforce_degree(extension.degree(a.sides) + extension.degree(b.sides))
    if steps is not None:
        record_cuts(steps, "A", a.sides)
        record_cuts(steps, name, b.sides)
    return (extension.multiply if proper else extension.multiply_unsigned)(a.sides, b.sides, steps)


def _multiply_rank_scaled(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
    both = combine(b.domain, operator.add, b.sides.lower, b.sides.upper)
    rank = integrate(b.domain, both) / (2 * to_sympy(b.height))
    if steps is not None:
        steps.equation(Math(Name("R"), "(", Name("B"), ")"), rank)
    if a.domain is RATIONAL and not rank.is_Rational:
        a = a.over(Symbolic())
    factor = Corners((a.domain.scalar(to_scalar(rank)),), a.height, a.domain)
    return _multiply_exact(a, factor, proper, None)


def _multiply_cut_ends(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
    enforce_degree(extension.degree(a.sides) + extension.degree(b.sides))
    return _sidewise(operator.mul, a, b, steps)


def _divide_exact(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
    _check_divisor(b, proper)
    if isinstance(b, Corners) and len(b.points) == 1:
        return _multiply_exact(a, b.moved((1 / b.points[0],)), proper, steps)
    return _multiply_exact(a, extension.reciprocal(b.sides), proper, steps, "(1/B)")


def _shortcut_product(shortcut: _OnForms, closed: bool, wording: str) -> Convention:
    """Under every shortcut, a plain number only scales the other operand."""

    def apply(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
        rule = _multiply_exact if _is_crisp(a) or _is_crisp(b) else shortcut
        return rule(a, b, proper, steps)

    return Convention(apply, closed, "⊗", wording)


def _shortcut_quotient(shortcut: _OnForms, closed: bool, wording: str) -> Convention:
    """Under every shortcut, a plain divisor only scales, and no divisor may reach 0."""

    def apply(a: Form, b: Form, proper: bool, steps: Steps) -> Form:
        if _is_crisp(b):
            return _divide_exact(a, b, proper, steps)
        _check_divisor(b, proper)
        return shortcut(a, b, proper, steps)

    return Convention(apply, closed, "/", wording)


#: What the result of each operation is called, by its sign.
NOUNS = {"⊕": "sum", "⊖": "difference", "⊗": "product", "/": "quotient"}
_BY_CORNER = "corner by corner"
SUM = Convention(
    _like_with_like(operator.add), True, "⊕", "lower end plus lower end, and upper plus upper"
)
SUBTRACTIONS = {
    "crossed": Convention(_subtract_crossed, True, "⊖", "each end of A less the opposite end of B"),
    "componentwise": Convention(_like_with_like(operator.sub), False, "⊖", _BY_CORNER),
}
PRODUCTS = {
    "exact": Convention(_multiply_exact, True, "⊗", "the product of the two cuts at each level"),
    "minmax": _shortcut_product(
        _on_corners(_minmax, operator.mul), True, "least and greatest products of like corners"
    ),
    "componentwise": _shortcut_product(_on_corners(_cornerwise, operator.mul), False, _BY_CORNER),
    "rank-scaled": _shortcut_product(
        _multiply_rank_scaled, True, "A times the rank of B at height 1"
    ),
    "cut-ends": _shortcut_product(
        _multiply_cut_ends, False, "lower end times lower end, and upper times upper"
    ),
}
DIVISIONS = {
    "exact": Convention(_divide_exact, True, "/", "A times the reciprocal of B"),
    "minmax": _shortcut_quotient(
        _on_corners(_minmax, operator.truediv), True, "least and greatest quotients of like corners"
    ),
    "componentwise": _shortcut_quotient(
        _on_corners(_cornerwise, operator.truediv), False, _BY_CORNER
    ),
}
