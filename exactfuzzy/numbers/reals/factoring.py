"""Factoring and multiplying out, within the bound on effort: past it a value stays as it is."""

from functools import lru_cache

import sympy
from flint import fmpq, fmpq_mpoly_ctx

from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, to_sympy


@lru_cache(maxsize=CACHED)
def expanded(value: Expr) -> Expr:
    """The value multiplied out."""
    found = attempt(lambda: sympy.expand(value))
    return value if found is None else found


@lru_cache(maxsize=CACHED)
def factor(value: Expr) -> Expr:
    """The value as a product, written as SymPy would. Flint does polynomials, far faster."""
    found = None if value.has(sympy.Integral) else attempt(lambda: _factored(value))
    return value if found is None else found


def _factored(value: Expr) -> Expr:
    if not value.free_symbols or not value.is_polynomial():
        return sympy.factor(value)
    # SymPy's own order of the symbols decides the sign of each factor.
    symbols = sympy.Poly(sympy.Add(*value.free_symbols)).gens
    try:
        terms = sympy.QQ[symbols].from_sympy(value)
    except (ValueError, sympy.CoercionFailed):
        return sympy.factor(value)
    ring = fmpq_mpoly_ctx.get(("x", len(symbols)), "lex")
    coefficients = {k: fmpq(int(c.numerator), int(c.denominator)) for k, c in terms.items()}
    content, bases = ring.from_dict(coefficients).factor()
    product = sympy.Mul(*(_expression(base, symbols) ** n for base, n in bases))
    if product.is_Add and abs(content) != 1:
        # SymPy would multiply a number into a sum.
        return sympy.Mul(to_sympy(content), product, evaluate=False)
    return to_sympy(content) * product


def _expression(polynomial: Expr, symbols: tuple[Expr, ...]) -> Expr:
    return sympy.Add(
        *(
            to_sympy(c) * sympy.Mul(*map(pow, symbols, map(int, exponents)))
            for exponents, c in polynomial.terms()
        )
    )
