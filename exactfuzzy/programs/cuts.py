"""Sums and constraints at the ends of their numbers' cuts.

Each fuzzy number varies on its own, and multiplies a variable that is not negative. So a sum is
least with every number at the lower end of its cut, and greatest with every one at the upper.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from exactfuzzy.errors import InputError, located
from exactfuzzy.numbers import FuzzyValue, alpha, to_fraction, to_sympy
from exactfuzzy.programs.expressions import ONE, Chance, Coefficient, Constraint, Expression


@dataclass(frozen=True)
class Cut:
    """The cut at a level, and whether its favourable or its unfavourable end is taken.

    A `strong` cut holds only the values whose membership is above the level, and their limits.
    """

    level: Fraction
    favourable: bool
    strong: bool = False

    def end(self, part: Expression, *, upper: bool) -> Expression:
        """The greatest or the least that a sum can be."""
        for variable, value in part.terms.items():
            if variable.kind.startswith("free") and not isinstance(value, Fraction):
                raise InputError(
                    f"{variable.name} may be negative, so the end of {value} that counts is not "
                    "known; solve once with it non-negative, and once with its negative"
                )
        return part.mapped(lambda number: self._end(number, upper))

    def _end(self, number: Coefficient, upper: bool) -> Fraction:
        if isinstance(number, Fraction):
            return number
        if not isinstance(number, FuzzyValue):
            raise InputError(f"{number} has more than one membership function, so no single cut")
        level = to_sympy(self.level)
        if number.height < (1 if self.strong else level):
            need = "necessity needs the height 1" if self.strong else f"it has no cut at {level}"
            raise InputError(f"{number} has the height {number.height}, and {need}")
        if self.strong:
            pieces = number.upper_pieces if upper else number.lower_pieces
            end = next(piece for piece in pieces if level < piece.end).expr.subs(alpha, level)
        else:
            end = number.cut(level)[upper]
        if not end.is_Rational:
            raise InputError(f"at level {level}, {number} ends at {end}, which is not rational")
        return to_fraction(end)

    def rows(self, name: str, row: Constraint) -> dict[str, Constraint]:
        """A constraint that holds for some values in the cuts, or if not `favourable` for all."""
        if has_crisp_sides(row):
            return {name: replace(row, chance=None)}
        if row.relation == "=":
            most = self.rows(f"{name}.most", replace(row, relation="<="))
            return most | self.rows(f"{name}.least", replace(row, relation=">="))
        upper = (row.relation == ">=") == self.favourable
        with located(name):
            left, right = self.end(row.left, upper=upper), self.end(row.right, upper=not upper)
        return {name: Constraint(left, row.relation, right, row.tolerance)}


def has_crisp_sides(row: Constraint) -> bool:
    """Whether neither side has a fuzzy number."""
    return all(isinstance(number, Fraction) for number in row.left.numbers + row.right.numbers)


def cut_for(chance: Chance) -> Cut:
    """The cut at which a constraint has this chance.

    Necessity is 1 less the possibility of failing, and credibility is the mean of the two measures.
    """
    measure, level = chance
    if measure == "credibility":
        measure, level = (
            ("possibility", 2 * level) if 2 * level <= 1 else ("necessity", 2 * level - 1)
        )
    if measure == "possibility":
        return Cut(level, favourable=True)
    return Cut(ONE - level, favourable=False, strong=True)


def with_chances_met(rows: Mapping[str, Constraint]) -> dict[str, Constraint]:
    """The constraints, with crisp ones in place of those that must hold with some chance."""
    met: dict[str, Constraint] = {}
    for name, row in rows.items():
        met |= {name: row} if row.chance is None else cut_for(row.chance).rows(name, row)
    return met
