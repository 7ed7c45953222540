"""A ranking written as a formula in the corners of each part, and in the degrees."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

import sympy

from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import DivisionError, InputError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, to_sympy
from exactfuzzy.numbers.compound.family import FAMILIES
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.piecewise.domains import substitute
from exactfuzzy.numbers.reals.scalars import CACHED, Expr
from exactfuzzy.numbers.value import form_of
from exactfuzzy.rankings.rules.formula import FAMILY_LETTER, CornerFormula, divides_by_zero

_CORNER = re.compile(r"([abc])([1-9][0-9]?)")


@dataclass(frozen=True)
class PartsFormula:
    """a1, a2, ... are the corners of the first part, b1, ... of the second, c1, ... of a third."""

    expression: Expr

    @staticmethod
    @lru_cache(maxsize=CACHED)
    def of(formula: Expr) -> PartsFormula:
        """From a SymPy expression."""
        for name in sorted(symbol.name for symbol in formula.free_symbols):
            if not (_CORNER.fullmatch(name) or FAMILY_LETTER.fullmatch(name) or name == "pi"):
                raise InputError(
                    "a ranking's formula in parts and degrees may use a1, b1, c1, ... and the "
                    f"names of the degrees, such as mu and nu, not {name}"
                )
        return PartsFormula(
            formula.xreplace({s: sympy.Symbol(s.name) for s in formula.free_symbols})
        )

    def __call__(self, number: FuzzyValue, _: Derivation | None) -> Expr:
        """A real is its own rank. Another ordinary number is every part, with certain degrees."""
        if number.is_crisp:
            return number.support[0]
        names = {symbol.name for symbol in self.expression.free_symbols}
        if number.height != 1 or not any(map(_CORNER.fullmatch, names)):
            raise InputError(
                f"the ranking {self.expression} has no meaning for the ordinary number {number}; "
                "if it is of another family, say so with --family"
            )
        certain = {
            name + end: sympy.Integer(degree)
            for family in FAMILIES.values()
            for name, degree in family.certain.items()
            for end in ("", "_l", "_u")
        }
        return self._at((number,) * 3, certain, number)

    def value(self, number: CompoundNumber) -> Expr:
        """The formula at a compound number."""
        parts = len(number.declaration.parts) if number.shapes else 0
        ends = (number.widened(parts, count) for count in (max(len(number.ends), 1), 2))
        degrees = {
            n: e for one in ends for n, e in one.entries().items() if not isinstance(e, Fuzzy)
        }
        return self._at(number.widened(parts, 1).shapes, degrees, number)

    def _at(self, parts: tuple[FuzzyValue, ...], known: dict[str, Expr], number: Fuzzy) -> Expr:
        names = sorted(symbol.name for symbol in self.expression.free_symbols)
        known = known | self._corners(parts, number)
        if missing := [name for name in names if name not in known]:
            raise InputError(
                f"the ranking {self.expression} uses {missing[0]}, and the number {number} has "
                f"only {', '.join(name for name in known if '_' not in name) or 'intervals'}"
                + (f"; write {missing[0]}_l and {missing[0]}_u" * (f"{missing[0]}_l" in known))
            )
        values = {sympy.Symbol(name): known[name] for name in names}
        if divides_by_zero(self.expression, values):
            raise DivisionError(f"the ranking {self.expression} divides by zero on {number}")
        return to_sympy(substitute(self.expression, values))

    def _corners(self, parts: tuple[FuzzyValue, ...], number: Fuzzy) -> dict[str, Expr]:
        """The value of a1, a2, ..., b1, ... as far as the last corner that the formula names."""
        named = (_CORNER.fullmatch(symbol.name) for symbol in self.expression.free_symbols)
        places = {int(corner[2]) for corner in named if corner}
        if not places:
            return {}
        # As in a formula of one part, a simpler shape is widened, and a larger one is refused only
        # where every corner is named.
        reader = CornerFormula.of(sum(sympy.Symbol(f"a{k}") for k in places))
        corners: dict[str, Expr] = {}
        for letter, part in zip("abc", parts, strict=False):
            if part.points is None:
                raise InputError(f"a formula in corners has no meaning for the curved {number}")
            try:
                points = reader.arguments(form_of(part))[:-1]
            except InputError:
                raise InputError(
                    f"the ranking {self.expression} is for {max(places)} corners, and {number} has "
                    f"{len(part.points)}"
                ) from None
            corners |= {f"{letter}{k}": to_sympy(p) for k, p in enumerate(points, 1)}
        return corners
