"""A set of values of one symbol, written as inequalities."""

from collections.abc import Iterator

import sympy

from exactfuzzy.derivation import Math, Term, joined
from exactfuzzy.numbers.reals.scalars import Expr


def cases_of(values: sympy.Set, symbol: Expr) -> Iterator[list[Term]]:
    """A set of reals as inequalities, term by term: 0 ≤ k ≤ 5/8, or k = 1."""
    parts = values.args if values.is_Union else [values] * (not values.is_empty)
    for part in sorted(parts, key=lambda part: part.inf):
        if part.is_FiniteSet:
            yield from ([symbol, "=", point] for point in sorted(part))
            continue
        below = [part.start, "<" if part.left_open else "≤"] * bool(part.start.is_finite)
        above = ["<" if part.right_open else "≤", part.end] * bool(part.end.is_finite)
        yield (
            [*below, symbol, *above] if below or above else [-sympy.oo, "<", symbol, "<", sympy.oo]
        )


def values_in_words(values: sympy.Set, symbol: Expr) -> Term:
    """A set of reals as one formula."""
    return joined(",", (Math(*case) for case in cases_of(values, symbol)))


def condition_of(values: sympy.Set, symbol: Expr) -> Expr:
    """An interval or a point, as a SymPy condition."""
    if values.is_FiniteSet:
        return sympy.Eq(symbol, values.inf)
    below = symbol > values.start if values.left_open else symbol >= values.start
    above = symbol < values.end if values.right_open else symbol <= values.end
    return sympy.And(*(end for end in (below, above) if not end.has(sympy.oo, -sympy.oo)))
