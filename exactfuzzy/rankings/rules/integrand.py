"""A function of the two ends of a cut, integrated over the levels."""

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from math import prod
from operator import add, mul

import sympy
from flint import fmpq

from exactfuzzy.derivation import Derivation, Detail, Term, joined
from exactfuzzy.numbers.forms.construction import call_on_symbols
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.forms.operations import Form
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Symbolic
from exactfuzzy.numbers.piecewise.integrals import integrate
from exactfuzzy.numbers.piecewise.side import Side, overlay
from exactfuzzy.numbers.reals.scalars import CACHED, Expr, Scalar, alpha, to_scalar, to_sympy

# With fixed indices, a ranking that is pickled to another process still knows its symbols.
_ENDS = tuple(sympy.Dummy(name, dummy_index=0) for name in ("L", "U", "core_L", "core_U"))
LOWER, UPPER, CORE_LOWER, CORE_UPPER = _ENDS
HEIGHT = sympy.Symbol("w")
#: The symbols to which an integrand gives a meaning of its own.
BOUND = frozenset((*_ENDS, HEIGHT, alpha))
_LEVEL, _ZERO = RATIONAL.line(fmpq(0), fmpq(1)), RATIONAL.line(fmpq(0), fmpq(0))
_ONE, _rational = RATIONAL.one, sympy.Rational.from_coprime_ints
# Finding the weights takes an integral for each corner, which pays only for the usual shapes.
_MOST_WEIGHTED_CORNERS = 16
# Weights are kept for each height, and a table may have as many heights as cells.
_MOST_KEPT_WEIGHTS = 1_000
Monomials = tuple[tuple[tuple[int, ...], Scalar], ...]


@lru_cache(maxsize=CACHED)
def monomials(expression: Expr, symbols: tuple[Expr, ...]) -> Monomials | None:
    """The (exponents, coefficient) terms of a polynomial over the rationals; else None."""
    polynomial = expression.as_poly(*symbols)
    if polynomial is None or not all(c.is_Rational for c in polynomial.coeffs()):
        return None
    return tuple((exponents, to_scalar(c)) for exponents, c in polynomial.terms())


def polynomial_at(terms: Monomials, values: Sequence[Scalar]) -> Scalar:
    """A polynomial at flint rationals or formulas."""
    return sum(
        prod((value**k for value, k in zip(values, exponents, strict=True) if k), start=c)
        for exponents, c in terms
    )


class Integrand:
    """An expression in LOWER, UPPER and alpha, and perhaps HEIGHT and the ends of the core."""

    __slots__ = ("_normal", "_weights", "expression")

    def __init__(self, expression: Expr) -> None:
        self.expression = expression
        # At height 1, by the count of corners: the weights, and whether they are all alike.
        self._normal: dict[int, tuple[tuple[Scalar, ...], bool]] = {}
        self._weights: dict[tuple[int, int, int], tuple[Scalar, ...] | None] = {}

    @staticmethod
    def of(function: Callable[..., object]) -> "Integrand":
        """From a function of (lower, upper, alpha)."""
        return Integrand(to_sympy(call_on_symbols(function, LOWER, UPPER, alpha)))

    def __reduce__(self) -> tuple[type, tuple[Expr]]:
        return Integrand, (self.expression,)

    def _terms(self, height: Scalar) -> Monomials | None:
        return monomials(self.expression.xreplace({HEIGHT: to_sympy(height)}), (*_ENDS, alpha))

    def _along(self, sides: Sides) -> tuple[Sides, Side]:
        """The integrand as a piecewise function of the level, and the sides in its domain."""
        terms = self._terms(sides.height) if sides.domain is RATIONAL else None
        if terms is None:
            sides = sides.over(Symbolic(sides.domain.facts))
        core = sides.cut(sides.height)
        stretches = []
        for _, end, (low, high) in overlay(sides.domain, sides.lower, sides.upper):
            if terms is None:
                values = dict(zip((*_ENDS, HEIGHT), (low, high, *core, sides.height), strict=True))
                stretches.append((end, self.expression.xreplace(values)))
            else:
                stretches.append((end, polynomial_at(terms, (low, high, *core, _LEVEL)) + _ZERO))
        return sides, Side.join(stretches)

    def weights(self, count: int, height: Scalar) -> tuple[Scalar, ...] | None:
        """The closed form on evenly spaced corners: their weights, if the integrand is linear.

        Each weight is the integral itself, taken once on a unit corner.
        """
        key = count, int(height.p), int(height.q)
        if key not in self._weights:
            terms = self._terms(height)
            if len(self._weights) > _MOST_KEPT_WEIGHTS:
                self._weights.clear()
            self._weights[key] = None
            if terms is not None and all(sum(exponents[:-1]) == 1 for exponents, _ in terms):
                units = [tuple(fmpq(int(i == k)) for i in range(count)) for k in range(count)]
                found = [self.integrated(Corners(unit, height).sides) for unit in units]
                self._weights[key] = tuple(map(to_scalar, found))
        return self._weights[key]

    def value(self, form: Form) -> Scalar:
        """The integral from 0 to the height, by the closed form where there is one."""
        found = self.weighted(form)
        return self.integrated(form.sides) if found is None else found

    def weighted(self, form: Form) -> Expr | None:
        """The integral as a weighted sum of rational corners; None if it is no such sum."""
        if type(form) is not Corners or form.domain is not RATIONAL or form.shares is not None:
            return None
        points, height = form.points, form.height
        # Most numbers are normal, and to hash a height would take as long as the sum.
        normal = height == _ONE
        found = self._normal.get(len(points)) if normal else None
        if found is None:
            few = len(points) <= _MOST_WEIGHTED_CORNERS
            if (weights := self.weights(len(points), height) if few else None) is None:
                return None
            found = weights, weights.count(weights[0]) == len(weights)
            if normal:
                self._normal[len(points)] = found
        weights, alike = found
        total = (
            reduce(add, points) * weights[0] if alike else reduce(add, map(mul, weights, points))
        )
        return _rational(int(total.p), int(total.q))

    def integrated(self, sides: Sides) -> Expr:
        """The integral from 0 to the height, piece by piece."""
        sides, along = self._along(sides)
        return integrate(sides.domain, along)

    def unevaluated(self, sides: Sides) -> Expr:
        """The integral as SymPy shows it, one `Integral` for each stretch of levels."""
        sides, along = self._along(sides)
        pieces = along.pieces(sides.domain)
        return sympy.Add(*(sympy.Integral(f, (alpha, a, b)) for a, b, f in pieces), evaluate=False)

    def definition(self) -> Expr:
        """The integral for any number, in its sides L(alpha) and U(alpha) and its height w."""
        lower, upper = sympy.Function("L"), sympy.Function("U")
        named = lower(alpha), upper(alpha), lower(HEIGHT), upper(HEIGHT)
        ends = dict(zip(_ENDS, named, strict=True))
        return sympy.Integral(sympy.factor(self.expression).xreplace(ends), (alpha, 0, HEIGHT))

    def record(self, steps: Derivation, name: Term, sides: Sides, value: Expr) -> None:
        """Record the way from the definition to `value`."""
        definition = self.definition().xreplace({HEIGHT: to_sympy(sides.height)})
        wide, along = self._along(sides)
        pieces = along.pieces(wide.domain)
        integrals = joined("+", (sympy.Integral(f, (alpha, a, b)) for a, b, f in pieces))
        steps.equation(name, definition, integrals, value)
        for _, _, formula in pieces:
            if (polynomial := formula.as_poly(alpha)) is not None:
                primitive = polynomial.integrate().as_expr()
                steps.equation(sympy.Integral(formula, alpha), primitive, detail=Detail.FULL)
