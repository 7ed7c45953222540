"""A side: a piecewise function of the level, from 0 to the height."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from typing import Generic, NamedTuple, TypeVar

import sympy

from exactfuzzy import limits
from exactfuzzy.errors import UndecidedError
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Domain, substitute, undecided_extreme
from exactfuzzy.numbers.piecewise.rational_function import Formula
from exactfuzzy.numbers.reals.algebraic import Level
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.scalars import Expr, Scalar, alpha

T = TypeVar("T")


class Piece(NamedTuple):
    """One formula of a side, for the levels above `start` and up to `end`, all in SymPy."""

    start: Expr
    end: Expr
    expr: Expr


class Side(NamedTuple):
    """`formulas[k]` holds above `ends[k - 1]` and up to `ends[k]`; the first holds at 0 too.

    So a side may jump, as an octagon's does at its flat shoulder, and every cut is closed.
    """

    ends: tuple[Level | Expr, ...]  # Levels of the domain, which the side does not know.
    formulas: tuple[Formula, ...]

    @staticmethod
    def join(stretches: Iterable[tuple[Level, Formula]]) -> Side:
        """The side made of (end, formula) stretches, with equal neighbours merged."""
        return Side(*_merged(stretches))

    def stretches(self, domain: Domain) -> Iterator[tuple[Level, Level, Formula]]:
        """Each (start, end, formula)."""
        return zip((domain.zero, *self.ends), self.ends, self.formulas, strict=False)

    def at(self, domain: Domain, level: Scalar) -> Scalar:
        """The value at a level that the domain can place among the ends."""
        return domain.at(self.formulas[self._place(domain, level)], level)

    def up_to(self, domain: Domain, level: Scalar) -> Side:
        """The part below a level that is at most the height."""
        count = self._place(domain, level)
        return Side((*self.ends[:count], level), self.formulas[: count + 1])

    def _place(self, domain: Domain, level: Scalar) -> int:
        """Which formula holds at a level."""
        for k, end in enumerate(self.ends[:-1]):
            if domain.order(level, end) <= 0:
                return k
            # With symbols, "above" may still be a tie, and at a jump that takes the other formula.
            may_tie = domain is not RATIONAL and not follows(domain.facts, level - end, True)
            if may_tie and domain.at(self.formulas[k + 1] - self.formulas[k], end) != 0:
                raise UndecidedError(f"a side jumps at the level {end}: assume {end} < {level}")
        return len(self.ends) - 1

    def pieces(self, domain: Domain) -> tuple[Piece, ...]:
        """The pieces in SymPy."""
        levels = [domain.level_to_sympy(level) for level in (domain.zero, *self.ends)]
        return tuple(map(Piece, levels, levels[1:], map(domain.to_sympy, self.formulas)))


class StepFunction(NamedTuple, Generic[T]):
    """What is known of a side on each stretch of levels, such as its sign."""

    ends: tuple[Level | Expr, ...]
    values: tuple[T, ...]

    @staticmethod
    def join(stretches: Iterable[tuple[Level, T]]) -> StepFunction[T]:
        """The function made of (end, value) stretches, with equal neighbours merged."""
        return StepFunction(*_merged(stretches))


def _merged(stretches: Iterable[tuple[Level, T]]) -> tuple[tuple[Level, ...], tuple[T, ...]]:
    ends: list[Level] = []
    values: list[T] = []
    for end, value in stretches:
        if values and values[-1] == value:
            ends[-1] = end
        else:
            ends.append(end)
            values.append(value)
    limits.enforce("the number of pieces of a side", len(ends), limits.PIECES)
    return tuple(ends), tuple(values)


def piecewise(pieces: Sequence[Piece], level: Expr = alpha) -> Expr:
    """The pieces as one SymPy expression in `level`."""
    formulas = [f if level == alpha else substitute(f, {alpha: level}) for _, _, f in pieces]
    if len(pieces) == 1:
        return formulas[0]
    conditions = [level <= piece.end for piece in pieces[:-1]] + [True]
    return sympy.Piecewise(*zip(formulas, conditions, strict=True))


def overlay(
    domain: Domain, *functions: tuple[Sequence[Level], Sequence[T]]
) -> Iterator[tuple[Level, Level, list[T]]]:
    """Each (start, end, pieces) on which these sides or step functions have one piece each.

    They all end at the same height.
    """
    places = [0] * len(functions)
    start = domain.zero
    while True:
        ends = [levels[k] for (levels, _), k in zip(functions, places, strict=True)]
        end, ending = ends[0], [0]
        for index in range(1, len(ends)):
            position = 0 if ends[index] is end else domain.order(ends[index], end)
            if position < 0:
                end, ending = ends[index], [index]
            elif position == 0:
                ending.append(index)
        yield start, end, [pieces[k] for (_, pieces), k in zip(functions, places, strict=True)]
        start = end
        for index in ending:
            places[index] += 1
            if places[index] == len(functions[index][0]):
                return


def transform(domain: Domain, operation: Callable[[Formula], Formula], side: Side) -> Side:
    """`operation` applied to one side, level by level."""
    formulas = (domain.tidy(operation(formula)) for formula in side.formulas)
    return Side.join(zip(side.ends, formulas, strict=True))


def combine(
    domain: Domain, operation: Callable[[Formula, Formula], Formula], a: Side, b: Side
) -> Side:
    """`operation` applied to two sides, level by level."""
    if len(a.ends) == len(b.ends) == 1:
        return Side(a.ends, (domain.tidy(operation(a.formulas[0], b.formulas[0])),))
    return Side.join((end, domain.tidy(operation(*pair))) for _, end, pair in overlay(domain, a, b))


def extreme_stretches(
    domain: Domain, sense: int, first: Formula, second: Formula, start: Level, end: Level
) -> list[tuple[Level, Formula]]:
    """The greater (`sense` 1) or the lesser (-1) of two formulas, as (end, formula) stretches."""
    signs = domain.signs(first - second, start, end)
    if signs is None:
        return [(end, undecided_extreme([first, second], sense))]
    return [(level, first if sign * sense >= 0 else second) for level, sign in signs]


def envelope(domain: Domain, sense: int, sides: Iterable[Side]) -> Side:
    """The greatest (`sense` 1) or the least (-1) of the sides, level by level."""

    def of_two(a: Side, b: Side) -> Side:
        return Side.join(
            stretch
            for start, end, (first, second) in overlay(domain, a, b)
            for stretch in extreme_stretches(domain, sense, first, second, start, end)
        )

    return reduce(of_two, sides)


def signs_of(domain: Domain, side: Side) -> StepFunction[int | None]:
    """The side's sign, or None where that is not known."""
    stretches: list[tuple[Level, int | None]] = []
    for start, end, formula in side.stretches(domain):
        signs = domain.signs(formula, start, end)
        stretches += [(end, None)] if signs is None else signs
    return StepFunction.join(stretches)


def enforce_degree(found: int) -> None:
    """Refuse sides of this degree if it is over the limit."""
    limits.enforce("the degree of a side", found, limits.DEGREE)
