"""The check that keeps a chain of operations from growing without bound."""

import sympy

from exactfuzzy import limits
from exactfuzzy.numbers.forms import extension
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.piecewise.rational_function import parts
from exactfuzzy.numbers.reals.scalars import Expr


def enforce_size(value: Corners | Sides | Expr, exponent: int = 1) -> None:
    """Refuse a form or a SymPy value that, raised to `exponent`, is over the limits."""
    if isinstance(value, Corners):
        scalars = (*value.points, value.height)
        rational = value.domain is RATIONAL
        bits = max(s.height_bits() if rational else _bits(s) for s in scalars)
    elif isinstance(value, Sides):
        extension.enforce_degree(extension.degree(value) * exponent)
        formulas = value.lower.formulas + value.upper.formulas
        if value.domain is RATIONAL:
            polynomials = [part for formula in formulas for part in parts(formula)]
            bits = max(max(p.numer().height_bits(), p.denom().height_bits()) for p in polynomials)
        else:
            bits = max(map(_bits, formulas))
    else:
        bits = _bits(value)
    limits.enforce_digits(bits * exponent)


def _bits(expression: Expr) -> int:
    bits = 0
    for count, node in enumerate(sympy.preorder_traversal(expression)):
        limits.enforce("the number of terms in a formula", count, limits.TERMS)
        if getattr(node, "is_Rational", False):
            bits = max(bits, node.p.bit_length(), node.q.bit_length())
    return bits
