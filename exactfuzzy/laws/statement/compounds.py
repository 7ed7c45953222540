"""A variable of a law that ranges over a family of numbers."""

import random
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import sympy

from exactfuzzy.laws.statement.variables import FuzzyVariable
from exactfuzzy.numbers import from_corners
from exactfuzzy.numbers.compound.family import Family, family_named
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.compound.samples import sample
from exactfuzzy.numbers.reals.scalars import Expr


@dataclass(frozen=True, kw_only=True)
class CompoundVariable(FuzzyVariable):
    """`corners` are those of each part in turn: a1 to a4, then a5 to a8. A degree is as mu_A."""

    family: Family
    parts: int

    @cached_property
    def number(self) -> CompoundNumber:
        """The variable as a number of the library, with its family's conditions declared."""
        return self.at({}).declared()

    def at(self, values: Mapping[Expr, Expr]) -> CompoundNumber:
        """The number that has these values for the symbols."""
        corners, degrees = ([values.get(s, s) for s in own] for own in (self.corners, self.degrees))
        each = len(corners) // max(self.parts, 1)
        shapes = (from_corners(corners[k * each : (k + 1) * each]) for k in range(self.parts))
        return CompoundNumber(self.family, tuple(shapes), (tuple(degrees),) if degrees else ())

    def drawn(self, dice: random.Random, corners: Callable[[int], Sequence[int]]) -> list[Expr]:
        """A value for each corner and each degree."""
        # Degrees alone have no corners; a triangle is drawn all the same, and goes unused.
        widest = corners(len(self.corners) // self.parts if self.parts else 3)
        number = sample(self.family, (self.parts, len(self.degrees)), widest, dice.choice)
        return [*(x for part in number.shapes for x in part.points or ()), *sum(number.ends, ())]


def compound_variable(name: str, stem: str, family: str, count: int, bare: bool) -> FuzzyVariable:
    """A variable in the family's first form, or if `bare` in the one without a shape."""
    declared = family_named(family)
    parts, degrees = declared.form(bare)
    corners = [f"{stem}{k + 1}" for k in range(parts * count)]
    named = [f"{degree}_{name}" for degree in declared.certain][:degrees]
    symbols = [tuple(sympy.Symbol(s, real=True) for s in own) for own in (corners, named)]
    return CompoundVariable(name, symbols[0], sympy.S.One, symbols[1], family=declared, parts=parts)
