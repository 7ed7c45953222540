"""The fuzzy variables of a law."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy

from exactfuzzy.laws.statement.formulas import Formula, all_of, any_of, from_condition, negated
from exactfuzzy.numbers import Fuzzy, from_corners
from exactfuzzy.numbers.reals.scalars import Expr


@dataclass(frozen=True)
class FuzzyVariable:
    """A fuzzy variable, by the symbols of its corners. Its height is a symbol, or 1."""

    name: str
    corners: tuple[Expr, ...]
    height: Expr
    degrees: tuple[Expr, ...] = ()

    @cached_property
    def number(self) -> Fuzzy:
        """The variable as one of the library's own numbers, with its corners declared in order."""
        return from_corners(self.corners, self.height)

    def at(self, values: Mapping[Expr, Expr]) -> Fuzzy:
        """The number that has these values for the symbols."""
        return from_corners([values[c] for c in self.corners], values.get(self.height, 1))

    def drawn(self, dice: random.Random, corners: Callable[[int], Sequence[int]]) -> list[Expr]:
        """A value for each corner and each degree. `corners` gives so many, in order."""
        return list(map(sympy.Integer, corners(len(self.corners))))

    def implies(self, fact: Formula) -> Formula:
        """That a fact holds of every value of the variable."""
        return any_of([negated(all_of(map(from_condition, self.number.assumptions))), fact])
