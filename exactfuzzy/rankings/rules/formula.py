"""A ranking written as a formula in the corners a1, a2, ... and the height w."""

import re
from collections.abc import Collection
from dataclasses import dataclass

import sympy

from exactfuzzy.errors import DivisionError, InputError
from exactfuzzy.numbers.forms.corners import Corners, aligned
from exactfuzzy.numbers.forms.operations import Form
from exactfuzzy.numbers.piecewise.domains import RATIONAL, substitute
from exactfuzzy.numbers.reals.constants import is_zero
from exactfuzzy.numbers.reals.provisos import provided
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, to_sympy
from exactfuzzy.rankings.rules.integrand import HEIGHT, monomials, polynomial_at

#: What only a formula for compound numbers names: a later part's corner, or a degree.
FAMILY_LETTER = re.compile(r"[bc][1-9][0-9]?|[hk][12]|(?:mu|nu|eta|t|i|f)(?:_[lu])?|pi_[lu]")
_CORNER = re.compile(r"a([1-9]\d?)")


@dataclass(frozen=True, slots=True)
class CornerFormula:
    """`symbols` are a1 up to the last corner that `expression` names, and then w."""

    expression: Expr
    symbols: tuple[Expr, ...]

    @staticmethod
    def of(formula: object, parameters: Collection[Expr] = ()) -> "CornerFormula":
        """From a SymPy expression, in which the `parameters` may stand too."""
        if not isinstance(formula, sympy.Expr):
            raise InputError("a ranking's formula is a SymPy expression in a1, a2, ... and w")
        given = to_sympy(formula)
        own = given.free_symbols.difference(parameters)
        names = sorted(symbol.name for symbol in own)
        if strange := [name for name in names if name != "w" and not _CORNER.fullmatch(name)]:
            raise InputError(f"a ranking's formula may use a1, a2, ... and w, not {strange[0]}")
        count = max((int(name[1:]) for name in names if name != "w"), default=0)
        if not count:
            raise InputError("a ranking's formula must use a corner: a1, a2, ...")
        plain = given.xreplace({symbol: sympy.Symbol(symbol.name) for symbol in own})
        return CornerFormula(plain, (*sympy.symbols(f"a1:{count + 1}"), HEIGHT))

    @property
    def _names_every_corner(self) -> bool:
        """Such a formula, in a triangle's corners or more, is for that shape and no larger."""
        return len(self.symbols[:-1]) >= 3 and self.expression.free_symbols >= set(
            self.symbols[:-1]
        )

    def reads_only_part_of(self, count: int) -> bool:
        """Whether, of `count` corners, it takes the first few, wherever they stand."""
        return not self._names_every_corner and 1 < len(self.symbols) - 1 < count

    def arguments(self, form: Form) -> tuple[Scalar, ...]:
        """The values of the symbols. A simpler shape is widened, as (a, b, c) to (a, b, b, c)."""
        count = len(self.symbols) - 1
        corners = form if isinstance(form, Corners) else Corners.outline(form)
        found, complete = len(corners.points), self._names_every_corner
        if found > count and complete and corners.shares is None:
            straight = Corners.outline(corners.sides)
            corners = straight if straight.sides.equals(corners.sides) else corners
        if len(corners.points) < count and corners.shares is None:
            corners = aligned(corners, corners.moved(corners.points[:1] * count))[0]
        if len(corners.points) != count and (complete or found < count):
            raise InputError(
                f"the ranking {self.expression} is for {count} corners, and this number has {found}"
            )
        return (*corners.points[:count], corners.height)

    def value(self, form: Form) -> Scalar:
        """The formula at a value's corners."""
        arguments = self.arguments(form)
        terms = monomials(self.expression, self.symbols) if form.domain is RATIONAL else None
        if terms is not None:
            return polynomial_at(terms, arguments)
        values = dict(zip(self.symbols, map(to_sympy, arguments), strict=True))
        rank = substitute(self.expression, values)
        if rank.has(sympy.nan, sympy.zoo) or divides_by_zero(self.expression, values):
            raise DivisionError(f"the ranking {self.expression} divides by zero on this number")
        return rank


def divides_by_zero(formula: Expr, values: dict[Expr, Expr]) -> bool:
    """Whether a divisor is 0 at these values.

    On symbols a divisor or a root may cancel out, so what each needs is made a proviso.
    """
    for power in formula.atoms(sympy.Pow):
        if power.exp.is_integer and not power.exp.is_negative:
            continue
        base = substitute(power.base, values)
        if power.exp.is_negative:
            if base.has(sympy.nan, sympy.zoo) or is_zero(base):
                return True
            provided(base, "!=", sympy.S.Zero)
        if not power.exp.is_integer:
            provided(base, ">=", sympy.S.Zero)
    return False
