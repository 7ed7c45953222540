"""Forms made from what a user gives: corners, or two cut functions. Bad input stops here."""

from collections.abc import Callable, Iterable, Sequence
from functools import cmp_to_key
from itertools import pairwise

import sympy
from flint import fmpq
from sympy.calculus.util import continuous_domain

from exactfuzzy import limits
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers.forms import extension
from exactfuzzy.numbers.forms.corners import Corners, even_shares
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain, Symbolic, substitute
from exactfuzzy.numbers.piecewise.rational_function import formula_from_sympy, parts
from exactfuzzy.numbers.piecewise.side import Piece, Side, envelope
from exactfuzzy.numbers.piecewise.zeros import sign_between
from exactfuzzy.numbers.reals.assumptions import Fact, declare, follows, read_facts
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.factoring import factor
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, alpha, show, to_scalar, to_sympy

#: The functions that are known to be real and continuous on the whole line.
CONTINUOUS = (
    *(sympy.exp, sympy.sin, sympy.cos, sympy.atan, sympy.sinh, sympy.cosh, sympy.tanh),
    *(sympy.asinh, sympy.erf, sympy.Abs, sympy.Min, sympy.Max),
)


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
            _check_with_symbols(domain, *stretch)
    return Sides(low, high, domain).narrowed()


def _function(given: object) -> Expr:
    """A side as a SymPy expression in our alpha, from an expression or a Python function."""
    if isinstance(given, sympy.Lambda) or (callable(given) and not isinstance(given, sympy.Expr)):
        given = called(given, alpha)
    expression = to_sympy(given)
    return expression.xreplace({s: alpha for s in expression.free_symbols if s.name == alpha.name})


def called(function: Callable[..., object], *symbols: Expr) -> object:
    """A user's function at symbols."""
    try:
        return function(*symbols)
    except TypeError as error:
        raise InputError(
            f"the function must accept a SymPy symbol (use sympy.exp, not math.exp): {error}"
        ) from None


def resolved_side(domain: Domain, expression: Expr, start: Expr, end: Expr) -> Side:
    """The expression from `start` to `end`, with each case distinction in alpha resolved."""
    kinds = (sympy.Piecewise, sympy.Min, sympy.Max, sympy.Abs)
    nodes = (n for n in sympy.preorder_traversal(expression) if isinstance(n, kinds))
    node = next((n for n in nodes if n.has(alpha)), None)
    if node is None:
        check_continuous(expression, start, end)
        return Side((end,), (domain.tidy(expression),))
    if isinstance(node, sympy.Piecewise):
        choices = _cases(domain, node, start, end)
    else:
        options = (node.args[0], -node.args[0]) if isinstance(node, sympy.Abs) else node.args
        found = [resolved_side(domain, option, start, end) for option in options]
        chosen = envelope(domain, -1 if isinstance(node, sympy.Min) else 1, found)
        kept = [(a, b, f) for a, b, f in chosen.stretches(domain) if domain.order(b, start) > 0]
        choices = [Piece(domain.extreme((a, start), 1), b, f) for a, b, f in kept]
    stretches: list[tuple[Expr, Expr]] = []
    for low, high, formula in choices:
        resolved = expression.xreplace({node: formula})
        undecided = formula.has(sympy.Min, sympy.Max) and not isinstance(node, sympy.Piecewise)
        part = (
            Side((high,), (resolved,)) if undecided else resolved_side(domain, resolved, low, high)
        )
        stretches += zip(*part, strict=True)
    return Side.join(stretches)


def _cases(domain: Domain, node: Expr, start: Expr, end: Expr) -> list[Piece]:
    levels = {start, end}
    for relation in set().union(*(c.atoms(sympy.core.relational.Relational) for _, c in node.args)):
        line = (relation.lhs - relation.rhs).as_poly(alpha)
        if line is None or line.degree() != 1:
            raise InputError(f"a side's cases are bounds on alpha, such as alpha < 1/2: {relation}")
        level = -line.TC() / line.LC()
        if domain.order(start, level) < 0 and domain.order(level, end) < 0:
            levels.add(level)
    pieces = []
    for low, high in pairwise(sorted(levels, key=cmp_to_key(domain.order))):
        holding = (f for f, c in node.args if c.subs(alpha, (low + high) / 2) == sympy.true)
        if (formula := next(holding, None)) is None:
            raise InputError(f"no case of the side is shown to hold for alpha in ({low}, {high})")
        pieces.append(Piece(low, high, formula))
    return pieces


def enforce_powers(expression: Expr) -> None:
    """Refuse a formula with a power or a root of alpha that is over the limits."""
    for power in expression.atoms(sympy.Pow):
        if power.base.has(alpha) and power.exp.is_Rational:
            extension.enforce_degree(int(abs(power.exp)))
            limits.enforce("the denominator of an exponent", power.exp.q, limits.EXPONENT)


def check_continuous(expression: Expr, start: Expr, end: Expr) -> None:
    """Refuse a formula in alpha that is not finite, real and continuous from `start` to `end`."""
    enforce_powers(expression)
    if expression.free_symbols != {alpha} or expression.is_polynomial(alpha):
        return
    if not (start.is_number and end.is_number):
        start, end = sympy.S.Zero, sympy.S.One
    stretch = sympy.Interval(start, end)
    fine: bool | None
    if (rational := formula_from_sympy(expression)) is not None:
        bottom = RATIONAL.to_sympy(parts(rational)[1])
        poles = sympy.Poly(bottom, alpha).real_roots()
        fine = not any(stretch.contains(pole) for pole in poles)
    else:
        try:
            fine = attempt(lambda: _is_continuous(expression, stretch))
        except NotImplementedError:
            fine = None
        if fine is None:
            raise UndecidedError(f"cannot show that {expression} is continuous")
    if not fine:
        raise InputError(
            f"{expression} is not finite, real and continuous for alpha from {start} to {end}"
        )


def _is_continuous(expression: Expr, stretch: Expr) -> bool:
    nodes = (node for node in sympy.postorder_traversal(expression) if node.has(alpha))
    if all(_keeps_continuity(node, stretch.start, stretch.end) for node in nodes):
        return True
    return bool(continuous_domain(expression, alpha, stretch) == stretch)


def _keeps_continuity(node: Expr, start: Expr, end: Expr) -> bool:
    """Whether an operation is shown to be real and continuous, given that its operands are."""
    if node.is_Atom or isinstance(node, (sympy.Add, sympy.Mul, *CONTINUOUS)):
        return True
    inner = node.args[0]
    if node.is_Pow and node.exp.is_Rational and node.exp > 0:
        signs = [(end, 1)] if node.exp.is_Integer else Symbolic().signs(inner, start, end)
        return signs is not None and all(sign >= 0 for _, sign in signs)
    if isinstance(node, sympy.tan):
        return sign_between(sympy.cos(inner), start, end) is not None
    sign = sign_between(inner, start, end) if node.is_Pow or isinstance(node, sympy.log) else None
    return sign == 1 or (sign == -1 and node.is_Pow and node.exp.is_Integer)


def _check_with_symbols(domain: Domain, start: Expr, end: Expr, formula: Expr) -> None:
    """Refuse a formula that some allowed value of its symbols may give a pole or a gap."""
    if formula.free_symbols <= {alpha}:
        return

    def keeps(value: Expr, sense: int, strict: bool) -> bool:
        signs = domain.signs(sense * value, start, end)
        if signs is None or any(sign < 0 for _, sign in signs):
            return False
        ends = (sense * domain.at(value, level) for level in (start, end))
        return not strict or all(follows(domain.facts, at, True) for at in ends)

    def avoids_zero(value: Expr) -> bool:
        bases = (power.as_base_exp()[0] for power in sympy.Mul.make_args(factor(value)))
        return all(keeps(b, 1, True) or keeps(b, -1, True) for b in bases if b.has(alpha))

    for node in formula.atoms(sympy.Pow, sympy.Function):
        inner = node.args[0]
        if not inner.has(alpha) or isinstance(node, CONTINUOUS):
            continue
        if node.is_Pow:
            fine = node.exp.is_integer or keeps(inner, 1, False)
            fine = fine and (node.exp.is_positive or avoids_zero(inner))
        else:
            fine = isinstance(node, sympy.log) and keeps(inner, 1, False) and avoids_zero(inner)
        if not fine:
            raise UndecidedError(
                f"cannot show that {node} is finite and real for alpha from {start} to {end}; "
                "assume more of its symbols"
            )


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
