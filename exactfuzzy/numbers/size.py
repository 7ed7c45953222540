"""The check that keeps a chain of operations from growing without bound."""

import sympy

from exactfuzzy import limits
from exactfuzzy.numbers.forms import extension
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.piecewise.rational_function import parts
from exactfuzzy.numbers.piecewise.side import enforce_degree
from exactfuzzy.numbers.protocol import Fuzzy
from exactfuzzy.numbers.reals.scalars import Expr, to_sympy
from exactfuzzy.numbers.value import FuzzyValue, form_of


def check_size(value: object, exponent: int = 1) -> None:
    """Refuse a fuzzy value or a scalar that, raised to `exponent`, is over the limits."""
    if isinstance(value, FuzzyValue):
        form = form_of(value)
        if isinstance(form, Sides):
            enforce_degree(extension.degree(form) * exponent)
        limits.enforce_digits(_form_bits(form) * exponent)
    elif isinstance(value, Fuzzy):
        for entry in value.entries().values():
            check_size(entry, exponent)
    else:
        limits.enforce_digits(_bits(to_sympy(value)) * exponent)


def _form_bits(form: Corners | Sides) -> int:
    """The length of the longest numerator or denominator."""
    rational = form.domain is RATIONAL
    if isinstance(form, Corners):
        return max(s.height_bits() if rational else _bits(s) for s in (*form.points, form.height))
    formulas = form.lower.formulas + form.upper.formulas
    if not rational:
        return max(map(_bits, formulas))
    polynomials = [part for formula in formulas for part in parts(formula)]
    return int(max(max(p.numer().height_bits(), p.denom().height_bits()) for p in polynomials))


def _bits(expression: Expr) -> int:
    bits = 0
    for count, node in enumerate(sympy.preorder_traversal(expression)):
        limits.enforce("the number of terms in a formula", count, limits.TERMS)
        if getattr(node, "is_Rational", False):
            bits = max(bits, node.p.bit_length(), node.q.bit_length())
    return bits
