"""An exact integral for which no closed form was found."""

import sympy

from exactfuzzy.numbers.piecewise.domains import substitute
from exactfuzzy.numbers.reals.effort import attempt
from exactfuzzy.numbers.reals.enclosures import BITS_PER_DIGIT, nearest_float
from exactfuzzy.numbers.reals.scalars import Expr, alpha, bound_variable


class Integral(sympy.Integral):  # type: ignore[misc]
    """SymPy's integral, whose digits are certified, and which multiplying out leaves whole."""

    @property
    def free_symbols(self) -> set[Expr]:
        # SymPy's own rebuilds the integrand, and spends minutes on ordering each Min and Max.
        ends = (end.free_symbols for _, *both in self.limits for end in both)
        return set(self.function.free_symbols - set(self.variables)).union(*ends)

    def _eval_expand_basic(self, **_: object) -> Expr:
        return self

    def _eval_evalf(self, bits: int) -> Expr | None:
        if self.free_symbols:
            return None
        near = nearest_float(self, bits)
        if near is None:
            # Balls need a bounded integrand, of functions that they know.
            return attempt(lambda: sympy.Integral(*self.args).evalf(bits // BITS_PER_DIGIT))
        return near


def unevaluated(formula: Expr, start: Expr, end: Expr) -> Expr:
    """The integral over alpha, renamed: it may become a constant in the side of another number."""
    t = bound_variable(formula, start, end)
    return Integral(substitute(formula, {alpha: t}), (t, start, end))
