"""The signs and the digits of exact constants. Balls show a sign; only algebra shows a zero."""

from functools import lru_cache
from math import ceil, lcm, log2, prod

import sympy
from flint import fmpq

from exactfuzzy import limits
from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.enclosures import (
    BITS_PER_DIGIT,
    QUICK_BITS,
    SPARE_BITS,
    Ball,
    enclosure,
    enclosure_over,
    precision,
    sign_of,
)
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, show

_X = sympy.Symbol("x")
# Flint factors the polynomials of high roots, and cannot be stopped while it does.
_HIGHEST_DEGREE = 256
# The bits at which a sign is sought. Most show at the first, and a proof of 0 is tried before the
# last, which is dear: it has the bits of three fractions with the most digits that are allowed.
_PRECISIONS = 128, 1024, 10 * limits.DIGITS
# In an integral each bit costs many evaluations.
_PRECISIONS_OF_INTEGRALS = QUICK_BITS, 192
# Where SymPy gives the digits, it is asked for a float's 15. An imaginary part that shows only in
# the last three of them is its rounding.
_FLOAT_DIGITS, _SOUND_DIGITS = 15, 12


def constant_sign(value: Expr) -> int:
    """The sign of a SymPy expression without symbols; an `UndecidedError` if it is not found."""
    if value.is_Rational:
        return int(value.p > 0) - int(value.p < 0)
    sign = _sign(value)
    if sign is None:
        raise UndecidedError(f"cannot decide the sign of {show(value)}")
    return sign


@lru_cache(maxsize=CACHED)
def _sign(value: Expr) -> int | None:
    *cheap, dear = _precisions(value)
    for bits in cheap:
        if sign := _sign_by_digits(value, bits):
            return sign
    return 0 if shown_zero(value) else _sign_by_digits(value, dear)


def _precisions(value: Expr) -> tuple[int, ...]:
    """The bits to try. In an inverse side's `Lambda` each costs a halving, so it gets fewer."""
    if value.has(sympy.Integral):
        return _PRECISIONS_OF_INTEGRALS
    return _PRECISIONS[:-1] if value.has(sympy.Lambda) else _PRECISIONS


def _sign_by_digits(value: Expr, bits: int) -> int | None:
    if (ball := enclosure(value, bits)) is not None or value.has(sympy.Integral):
        return sign_of(ball)
    # For a function that has no balls here, SymPy tracks the error itself.
    most = bits // BITS_PER_DIGIT
    try:
        near = attempt(lambda: value.evalf(_FLOAT_DIGITS, maxn=most, strict=True).as_real_imag())
    except sympy.PrecisionExhausted:
        return None
    if near is None or not near[0].is_Float or abs(near[1]) > abs(near[0]) / 10**_SOUND_DIGITS:
        return None
    return 1 if near[0] > 0 else -1 if near[0] < 0 else None


def is_zero(value: Expr) -> bool:
    """Whether a value is 0, however it is written. Undecided for a constant that may be."""
    if not value.free_symbols:
        return constant_sign(value) == 0
    return not value.is_Atom and shown_zero(value)


@lru_cache(maxsize=CACHED)
def shown_zero(value: Expr) -> bool:
    """Whether a constant or a formula is shown to be 0, within the bound on effort.

    >>> shown_zero(sympy.log(6) - sympy.log(2) - sympy.log(3))
    True
    """
    if value.has(sympy.Integral):
        return attempt(lambda: sympy.expand(value.replace(sympy.Integral, _term_by_term))) == 0
    constant = not value.free_symbols
    if not constant and _differs_at_a_point(value):
        return False
    terms = attempt(lambda: sympy.expand(sympy.expand_log(value, force=constant, factor=True)))
    if terms == 0 or (not constant and terms is not None and _has_zero_coefficients(terms)):
        return True
    if constant and (minimal := minimal_polynomial(value)) is not None:
        return bool(minimal.as_expr() == _X)
    if roots := value.atoms(sympy.CRootOf):
        return attempt(lambda: _reduced(value, roots)) == 0
    if not constant and value.has(sympy.Min, sympy.Max):
        return False
    return bool(attempt(lambda: sympy.simplify(value)) == 0)


def _reduced(value: Expr, roots: set[Expr]) -> Expr:
    """The numerator of a value, less the multiples of the polynomials of its roots."""
    named = {root: sympy.Dummy() for root in roots}
    top = sympy.expand(sympy.together(value.xreplace(named)).as_numer_denom()[0])
    for root, name in named.items():
        if top.is_polynomial(name):
            top = sympy.rem(top, root.poly.as_expr(name), name)
    return top


def _has_zero_coefficients(formula: Expr) -> bool:
    coefficients: dict[Expr, Expr] = {}
    for term in sympy.Add.make_args(formula):
        constant, rest = term.as_independent(*formula.free_symbols, as_Add=False)
        coefficients[rest] = coefficients.get(rest, 0) + constant
    return all(_sign(constant) == 0 for constant in coefficients.values())


def _differs_at_a_point(formula: Expr) -> bool:
    """A point at which a formula is not 0 saves a search for a proof."""
    symbols = list(sympy.ordered(formula.free_symbols))
    if any(symbol.is_nonpositive or symbol.is_integer for symbol in symbols):
        return False
    # Any point will do. These fractions differ, lie between 0 and 1, and are seldom a root.
    point = {symbol: fmpq(k + 2, 2 * k + 7) for k, symbol in enumerate(symbols)}
    return sign_of(enclosure_over(formula, point, QUICK_BITS)) is not None


def _term_by_term(integrand: Expr, *ranges: Expr) -> Expr:
    variables = [bounds[0] for bounds in ranges]
    terms = sympy.Add.make_args(sympy.expand(integrand))
    parts = (term.as_independent(*variables, as_Add=False) for term in terms)
    return sympy.Add(
        *(
            constant * (sympy.integrate if rest.is_polynomial() else sympy.Integral)(rest, *ranges)
            for constant, rest in parts
        )
    )


def minimal_polynomial(value: Expr) -> Expr | None:
    """The minimal polynomial of a constant, as a `Poly`; None if none is found."""
    roots: dict[Expr, int] = {}
    for power in value.atoms(sympy.Pow):
        if power.exp.is_Rational and power.exp.q > 2:
            roots[power.base] = lcm(roots.get(power.base, 1), power.exp.q)
    # SymPy combines the terms of a sum as if their roots were unrelated.
    roots |= {
        root: root.poly.degree() ** min(value.count(root), 2) for root in value.atoms(sympy.CRootOf)
    }
    if prod(roots.values()) > _HIGHEST_DEGREE:
        return None
    try:
        return attempt(lambda: sympy.minimal_polynomial(value, _X, polys=True))
    except (sympy.polys.polyerrors.BasePolynomialError, NotImplementedError):
        return None


def rounded(value: Expr, digits: int) -> Expr | None:
    """A constant as a SymPy `Float` whose digits are certain, or 0; None if they are not found.

    >>> rounded(sympy.Integral(_X**_X, (_X, 1, 2)), 12)
    2.05044623453
    """
    for bits in _precisions(value):
        ball = enclosure(value, bits)
        if ball is None:
            # A function that has no balls here: a sign shows that SymPy can track the error.
            return value.evalf(digits).as_real_imag()[0] if _sign(value) is not None else None
        if sign_of(ball) is None and _sign(value) == 0:
            return sympy.S.Zero
        # The spare bits leave a doubt only where the value is all but halfway between figures.
        if ball.rel_accuracy_bits() > ceil(digits * log2(10)) + SPARE_BITS:
            return _nearest(ball, digits)
    return None


def _nearest(ball: Ball, digits: int) -> Expr:
    # A digit takes under four bits, so writing the ball out adds no error of its own.
    with precision(4 * digits + QUICK_BITS):
        return sympy.Float(ball.str(digits, radius=False, more=True), digits)
