"""The sentences that explain what a formula has named: r₁, p₂ or f₃."""

import sympy

from exactfuzzy.derivation import Math, Name, Text
from exactfuzzy.render.formula.atoms import Named
from exactfuzzy.render.formula.expressions import T

ORDINALS = ("least", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth")
# The digits only help to place a root, which the sentence defines exactly.
_ROOT_DIGITS = 6


def explanation(thing: Named, number: int) -> Text:
    """What the name with this number stands for: a root, a polynomial, or a side to invert."""
    if isinstance(thing, sympy.CRootOf):
        near = Math(Name("r", str(number)), "≈", thing.evalf(_ROOT_DIGITS))
        return Text(("Here ", near, f" is {_which(thing)} of ", thing.poly.as_expr(T), "."))
    if isinstance(thing, sympy.Poly):
        polynomial = Math(Name("p", str(number)), "(", T, ")", "=", thing.as_expr(T))
        return Text(("The sum runs over the roots of ", polynomial, ", complex ones included."))
    side, start, end = thing
    function = Math(Name("f", str(number)), "(", T, ")", "=", side(T))
    return Text(("Here ", function, ", inverted on ", Math(start, "≤", T, "≤", end), "."))


def _which(root: sympy.CRootOf) -> str:
    if not root.is_real:
        return "a complex root"
    if root.poly.count_roots() == 1:
        return "the real root"
    if root.index < len(ORDINALS):
        return f"the {ORDINALS[root.index]} real root"
    return f"real root number {root.index + 1}, from the least,"
