"""Balls that certainly hold the value of a SymPy expression, by flint's ball arithmetic.

They give the signs and the digits of constants that have no closed form, such as integrals.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache, reduce
from math import prod
from threading import RLock
from typing import TypeAlias

import sympy
from flint import acb, arb, ctx, fmpq, fmpz_poly

from exactfuzzy.numbers.reals.scalars import CACHED, Expr

# A real ball (`arb`) or a complex one (`acb`). One that is not finite says nothing.
Ball: TypeAlias = arb | acb
# From the values of the bound variables, and whether the function must be analytic on them.
_Function: TypeAlias = Callable[[Mapping[Expr, Ball], bool], Ball]

#: About 19 digits: the precision of a first look, which settles all but the close cases.
QUICK_BITS = 64
#: Bits beyond those that are wanted, so that rounding on the way seldom makes a second try needed.
SPARE_BITS = 16
#: Just under log2(10), so that a count of bits divided by it errs towards more digits.
BITS_PER_DIGIT = 3
# Precisions are multiples of this, so that balls are found again in the cache.
_PRECISION_STEP = 32
# Where an integrand has a kink or an upright end, each bit costs about a hundred evaluations.
_MOST_EVALUATIONS = 60_000
_UNKNOWN = acb("nan")
# These are analytic wherever they are finite.
_ENTIRE = {name: name for name in ("exp", "sin", "cos", "tan", "sinh", "cosh", "tanh", "erf")}
_ENTIRE |= {"erfc": "erfc", "erfi": "erfi", "Si": "si", "fresnels": "fresnel_s"}
_ENTIRE |= {"fresnelc": "fresnel_c"}
# These are used on real numbers only, where they are real.
_REAL = {name: name for name in ("asin", "acos", "asinh", "acosh", "atanh", "gamma")}
_REAL |= {"Ei": "ei", "Ci": "ci", "li": "li"}
# Flint's precision is shared by all threads.
_LOCK = RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """Work on balls with this many bits."""
    with _LOCK:
        before, ctx.prec = ctx.prec, bits
        try:
            yield
        finally:
            ctx.prec = before


@lru_cache(maxsize=CACHED)
def enclosure(value: Expr, bits: int) -> Ball | None:
    """A real ball that holds a constant, or None if it has a part that is not known here.

    >>> t = sympy.Symbol("t")
    >>> enclosure(sympy.Integral(t**t, (t, 1, 2)), 64).str(10, radius=False)
    '2.050446235'
    """
    return enclosure_over(value, {}, bits)


def enclosure_over(formula: Expr, ranges: Mapping[Expr, Ball], bits: int) -> Ball | None:
    """A real ball that holds every value of a formula whose symbols lie in these balls."""
    with precision(bits):
        try:
            ball = _compiled(formula)({s: acb(span) for s, span in ranges.items()}, False)
        except NotImplementedError:
            return None
        return ball.real if ball.imag.contains(0) else _UNKNOWN.real


def nearest_float(value: Expr, bits: int) -> Expr | None:
    """A constant as a SymPy `Float` with this many certain bits; None if they are not found."""
    ball = enclosure(value, _PRECISION_STEP * ((bits + SPARE_BITS) // _PRECISION_STEP + 1))
    if ball is None or not ball.is_finite() or ball.rel_accuracy_bits() < bits:
        return None
    mantissa, exponent = map(int, ball.mid().man_exp())
    return sympy.Float(mantissa * sympy.Rational(2) ** exponent, precision=bits)


def sign_of(ball: Ball | None) -> int | None:
    """1 or -1 if the ball lies wholly on that side of 0."""
    return None if ball is None else 1 if ball > 0 else -1 if ball < 0 else None


@lru_cache(maxsize=CACHED)
def _compiled(node: Expr) -> _Function:
    """The expression as a function on balls, which calls SymPy no more."""
    if node.is_Rational:
        ratio = fmpq(node.p, node.q)
        return lambda *_: acb(ratio)
    if node.is_Symbol:
        return lambda at, _: at.get(node, _UNKNOWN)
    if node in (sympy.pi, sympy.E):
        constant = arb.pi if node == sympy.pi else arb.const_e
        return lambda *_: acb(constant())
    if isinstance(node, sympy.CRootOf) and node.is_real:
        return _root(node)
    if isinstance(node, sympy.RootSum):
        return _root_sum(node)
    if isinstance(node, sympy.Integral) and [len(limit) for limit in node.limits] == [3]:
        return _integral(node)
    if type(node).__name__ == "InverseSide":
        return _inverse(node)
    operation, parts = _operation(node), [_compiled(part) for part in node.args]
    return lambda at, analytic: operation([part(at, analytic) for part in parts], analytic)


def _operation(node: Expr) -> Callable[[Sequence[Ball], bool], Ball]:
    name = type(node).__name__
    if node.is_Add or node.is_Mul:
        fold: Callable[..., Ball] = sum if node.is_Add else prod
        return lambda balls, _: fold(balls)
    if node.is_Pow and node.exp.is_Integer:
        exponent = int(node.exp)
        return lambda balls, _: balls[0] ** exponent
    if name in _ENTIRE:
        return lambda balls, _: getattr(balls[0], _ENTIRE[name])()
    if name in _REAL:
        return lambda balls, _: (
            acb(getattr(balls[0].real, _REAL[name])()) if balls[0].imag.is_zero() else _UNKNOWN
        )
    if name not in _BRANCHING:
        raise NotImplementedError(name)
    return _BRANCHING[name]


def _power(balls: Sequence[Ball], analytic: bool) -> Ball:
    base, exponent = balls
    if not (analytic or base.real > 0) and base.contains(0) and exponent.imag.is_zero():
        # A side may start from 0, where a positive power is small though it is not analytic.
        reach = base.abs_upper() ** exponent.real if exponent.real > 0 else _UNKNOWN.real
        return acb(arb(0, reach.abs_upper()), arb(0, reach.abs_upper()))
    return base.pow(exponent, analytic=analytic)


def _arctangent(balls: Sequence[Ball], _: bool) -> Ball:
    (ball,) = balls
    return ball.atan() if abs(ball.imag) < 1 or sign_of(ball.real) else _UNKNOWN


def _greatest(balls: Sequence[Ball], analytic: bool) -> Ball:
    def of_two(a: Ball, b: Ball) -> Ball:
        if not (a.is_finite() and b.is_finite()):
            return _UNKNOWN
        if sign := sign_of((a - b).real):
            return a if sign > 0 else b
        return _UNKNOWN if analytic else a.union(b)

    return reduce(of_two, balls)


def _absolute(balls: Sequence[Ball], analytic: bool) -> Ball:
    (ball,) = balls
    return _greatest([ball, -ball], analytic) if ball.imag.contains(0) else _UNKNOWN


_BRANCHING: dict[str, Callable[[Sequence[Ball], bool], Ball]] = {
    "Pow": _power,
    "log": lambda balls, analytic: balls[0].log(analytic=analytic),
    "atan": _arctangent,
    "Max": _greatest,
    "Min": lambda balls, analytic: -_greatest([-ball for ball in balls], analytic),
    "Abs": _absolute,
}


def _roots_of(polynomial: Expr) -> Callable[[], list[Ball]]:
    """The roots, each as often as it occurs, at the precision in force."""
    if not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        raise NotImplementedError
    whole = fmpz_poly([int(c) for c in polynomial.clear_denoms()[1].all_coeffs()[::-1]])
    found = lru_cache(lambda _: [r for r, count in whole.complex_roots() for _ in range(count)])
    return lambda: found(ctx.prec)


def _root(node: Expr) -> _Function:
    roots, index = _roots_of(node.poly), int(node.index)
    # Flint's balls are disjoint, and a real root's has no imaginary part at all.
    return lambda *_: sorted(
        (root for root in roots() if root.imag.is_zero()), key=lambda root: root.real.mid()
    )[index]


def _root_sum(node: Expr) -> _Function:
    roots, term, (symbol,) = _roots_of(node.poly), _compiled(node.fun.expr), node.fun.variables
    return lambda at, analytic: sum(term({**at, symbol: root}, analytic) for root in roots())


def _inverse(node: Expr) -> _Function:
    """Where a monotone side takes a value, between levels at which it certainly does not."""
    if node.free_symbols:
        raise NotImplementedError
    side, *given = node.args
    (symbol,), formula = side.variables, _compiled(side.expr)
    constants = list(map(_compiled, given))

    @lru_cache
    def level(bits: int) -> Ball:
        start, end, x = (constant({}, False) for constant in constants)
        sense = sign_of((formula({symbol: end}, False) - formula({symbol: start}, False)).real)
        if sense is None:
            return start.union(end)
        found = []
        for outer, inner, sign in ((start, end, -sense), (end, start, sense)):
            for _ in range(bits):
                middle = ((outer + inner) / 2).mid()
                beyond = sign_of((formula({symbol: middle}, False) - x).real) == sign
                outer, inner = (middle, inner) if beyond else (outer, middle)
            found.append(outer)
        return found[0].union(found[1])

    return lambda *_: level(ctx.prec)


def _integral(node: Expr) -> _Function:
    if node.free_symbols:
        raise NotImplementedError
    ((symbol, *ends),) = node.limits
    integrand, (low, high) = _compiled(node.function), map(_compiled, ends)

    @lru_cache
    def integral(_bits: int) -> Ball:
        return acb.integral(
            lambda point, analytic: integrand({symbol: point}, analytic),
            low({}, False),
            high({}, False),
            eval_limit=_MOST_EVALUATIONS,
            use_heap=True,
        )

    return lambda *_: integral(ctx.prec)
