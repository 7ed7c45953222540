"""Forms made from what a user gives: corners, or two cut functions. Bad input stops here."""

from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import sympy
from flint import fmpq

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers.forms.corners import Corners, even_shares
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.cases import resolved_side
from exactfuzzy.numbers.piecewise.continuity import check_continuous_with_symbols
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain, Symbolic, substitute
from exactfuzzy.numbers.piecewise.side import Side
from exactfuzzy.numbers.reals.assumptions import Fact, declare, read_facts
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, alpha, show, to_scalar, to_sympy


def domain_for(values: Sequence[Scalar], assume: Iterable[Expr] = ()) -> Domain:
    """The narrowest domain that holds the values, under the assumptions."""
    facts = declare(frozenset(), read_facts(assume)) if assume != () else frozenset[Fact]()
    if all(type(value) is fmpq for value in values):
        return RATIONAL
    for value in map(to_sympy, values):
        if any(symbol.name == alpha.name for symbol in value.free_symbols):
            raise InputError(f"{value} holds alpha, which is the level of a cut; use another name")
    return Symbolic(facts)


def with_height_declared(domain: Domain, height: Scalar) -> Domain:
    """The domain, knowing that `height` is one; an error if it cannot be."""
    if domain is RATIONAL and 0 < height <= 1:
        return domain
    w = to_sympy(height)
    try:
        return Symbolic(declare(domain.facts, [Fact(w, True), Fact(1 - w)]))
    except InputError:
        raise InputError(f"a height is above 0 and at most 1, not {show(w, True)}") from None


def corners(
    points: Iterable[object],
    height: object,
    levels: Iterable[object] | None,
    assume: Iterable[Expr],
    ordered: bool,
) -> Corners:
    """Corners from scalars. If `ordered`, symbolic corners are declared to be in order."""
    values, top = tuple(map(to_scalar, points)), to_scalar(height)
    if not values:
        raise InputError("a fuzzy number needs at least one corner")
    limits.enforce("the number of corners", len(values), limits.PIECES)
    shoulders = () if levels is None else tuple(map(to_scalar, levels))
    domain = with_height_declared(domain_for((*values, top, *shoulders), assume), top)
    if domain is not RATIONAL:
        values, top = tuple(map(to_sympy, values)), to_sympy(top)
        gaps = [b - a for a, b in pairwise(values) if ordered]
        domain = Symbolic(declare(domain.facts, [Fact(gap) for gap in gaps if gap.free_symbols]))
    if levels is None:
        return Corners(values, top, domain)
    shares, domain = _shares(len(values), [domain.scalar(s) for s in shoulders], top, domain)
    even = len(values) < 5 or shares == even_shares(len(values), domain)
    return Corners(values, top, domain, None if even else shares)


def _shares(
    count: int, levels: list[Scalar], height: Scalar, domain: Domain
) -> tuple[tuple[Scalar, ...], Domain]:
    each = max(0, (count + 1) // 2 - 2)
    if len(levels) not in (each, 2 * each):
        needed = f"{each} (the same on both sides) or {2 * each} (one each)" if each else "no"
        raise InputError(f"{count} corners take {needed} shoulder levels, not {len(levels)}")
    left, right = levels[:each], levels[each:][::-1] or levels[:each]
    needs = []
    for half in (left, right):
        rising = [to_sympy(level) for level in (0, *half, height)]
        needs += [Fact(b - a, a == 0 or b == rising[-1]) for a, b in pairwise(rising)]
    try:
        facts = declare(domain.facts, needs)
    except InputError:
        raise InputError(
            "shoulder levels lie above 0 and below the height, and rise towards the core; "
            f"got {', '.join(show(level, True) for level in levels)}"
        ) from None
    tops = [height] * (2 - count % 2)
    shares = tuple(s / height for s in (domain.zero, *left, *tops, *right[::-1], domain.zero))
    return shares, domain if domain is RATIONAL else Symbolic(facts)


def sides(
    lower: object, upper: object, height: object, assume: Iterable[Expr], ordered: bool
) -> Sides:
    """Sides from two functions of the level. If `ordered`, straight symbolic ones are declared."""
    top = to_sympy(height)
    given = Symbolic(declare(frozenset(), read_facts(assume)))
    domain = with_height_declared(given, top)
    low, high = (resolved_side(domain, _function(f), sympy.S.Zero, top) for f in (lower, upper))
    if ordered:
        needs = [high.at(domain, top) - low.at(domain, top)]
        for side, sense in ((low, 1), (high, -1)):
            needs += [sense * domain.derivative(f) for f in side.formulas if domain.is_linear(f)]
        domain = Symbolic(declare(domain.facts, [Fact(n) for n in needs if n.free_symbols]))
        for stretch in (*low.stretches(domain), *high.stretches(domain)):
            check_continuous_with_symbols(domain, *stretch)
    return Sides(low, high, domain).narrowed()


def _function(given: object) -> Expr:
    """A side as a SymPy expression in our alpha, from an expression or a Python function."""
    if isinstance(given, sympy.Lambda) or (callable(given) and not isinstance(given, sympy.Expr)):
        given = call_on_symbols(given, alpha)
    expression = to_sympy(given)
    return expression.xreplace({s: alpha for s in expression.free_symbols if s.name == alpha.name})


def call_on_symbols(function: Callable[..., object], *symbols: Expr) -> object:
    """A user's function at symbols."""
    try:
        return function(*symbols)
    except TypeError as error:
        raise InputError(
            f"the function must accept a SymPy symbol (use sympy.exp, not math.exp): {error}"
        ) from None


def substituted(form: Corners | Sides, values: dict[Expr, Expr], domain: Domain) -> Corners | Sides:
    """The form with symbols replaced, in a domain that holds the facts about what is left."""
    form = form.over(domain)
    height = substitute(form.height, values)
    if isinstance(form, Corners):
        points = tuple(to_sympy(substitute(point, values)) for point in form.points)
        shares = form.shares and tuple(substitute(share, values) for share in form.shares)
        return Corners(points, height, domain, shares)
    found = []
    for side in (form.lower, form.upper):
        stretches: list[tuple[Expr, Expr]] = []
        for piece in side.pieces(domain):
            start, end, formula = (to_sympy(substitute(part, values)) for part in piece)
            if domain.order(start, end) < 0:
                stretches += zip(*resolved_side(domain, formula, start, end), strict=True)
        found.append(Side.join(stretches))
    return Sides(found[0], found[1], domain)
