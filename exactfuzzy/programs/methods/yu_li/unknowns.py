"""The fuzzy coefficients of a program, each of which the algorithm makes a variable."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from exactfuzzy.derivation import Name
from exactfuzzy.errors import InputError, located, unknown
from exactfuzzy.numbers import FuzzyValue, from_corners, is_compound, to_fraction
from exactfuzzy.programs.expressions import ONE, ZERO, Expression, Variable, non_negative
from exactfuzzy.programs.program import Program

# The paper's trade-off weights, by the letter of the unknowns that have them.
_GROUPS = {"b": "lambda", "a": "beta"}


@dataclass(frozen=True, slots=True)
class Unknown:
    """A triangular coefficient of the 0-1 variable `factor`, or a constant if that is None.

    `weight` is its trade-off weight: λ for a right side, β in the matrix, 1 in the objective.
    """

    name: str
    symbol: Name
    number: FuzzyValue
    low: Fraction
    mode: Fraction
    high: Fraction
    factor: Variable | None
    weight: Fraction = ONE

    @property
    def corners(self) -> tuple[Fraction, Fraction, Fraction]:
        """The triangle, as the propositions take it."""
        return self.low, self.mode, self.high

    @property
    def two_sided(self) -> bool:
        """Whether both slopes are finite."""
        return self.low < self.mode < self.high


@dataclass(frozen=True, slots=True)
class SplitExpression:
    """An expression, split into its crisp terms and its unknowns."""

    crisp: Expression
    unknowns: tuple[Unknown, ...]

    def at(self, values: Mapping[str, Fraction]) -> Fraction:
        """The value, given those of the variables and of the unknowns."""
        products = (
            values[u.name] * (values[u.factor.name] if u.factor else 1) for u in self.unknowns
        )
        return sum(products, self.crisp.at(values))


@dataclass(frozen=True, slots=True)
class SplitProgram:
    """A program's objective and the two sides of each constraint."""

    program: Program
    objective: SplitExpression
    rows: Mapping[str, tuple[SplitExpression, SplitExpression]]

    @property
    def unknowns(self) -> list[Unknown]:
        """All of them, in the order in which the program is written."""
        sides = [self.objective, *(side for pair in self.rows.values() for side in pair)]
        return [entry for side in sides for entry in side.unknowns]


def split_program(program: Program, weights: Mapping[str, object] | None = None) -> SplitProgram:
    """Find the unknowns, and give them their weights: by name, or all "lambda" or "beta"."""
    if compound := next(filter(is_compound, program.numbers), None):
        raise InputError(
            f"yu-li is for ordinary triangles, and {compound} is of another family; take ranked"
        )
    given = {name: non_negative(w, f"the weight {name}") for name, w in (weights or {}).items()}
    subscripts = _subscripts(program)
    taken: set[str] = set()

    def make(number: FuzzyValue, factor: Variable | None, row: str | None, at: int) -> Unknown:
        name, symbol = _naming(factor, subscripts, row, at)
        if name in taken:
            name, symbol = f"{name}.right", replace(symbol, sub=f"{symbol.sub},r")
        taken.add(name)
        weight = given.get(name, given.get(_GROUPS.get(symbol.base, ""), ONE))
        with located(row or "objective"):
            return Unknown(name, symbol, number, *_triangle(number, factor), factor, weight)

    def part(expression: Expression, row: str | None = None, at: int = 0) -> SplitExpression:
        entries = [*expression.terms.items(), (None, expression.constant)]
        unknowns = [make(n, v, row, at) for v, n in entries if isinstance(n, FuzzyValue)]
        terms = {v: n for v, n in expression.terms.items() if isinstance(n, Fraction)}
        constant = expression.constant if isinstance(expression.constant, Fraction) else ZERO
        return SplitExpression(Expression(terms, constant), tuple(unknowns))

    objective = part(program.objective)
    rows = {
        name: (part(row.left, name, at), part(row.right, name, at))
        for at, (name, row) in enumerate(program.constraints.items(), 1)
    }
    known = [*_GROUPS.values(), *sorted(taken)]
    if unmatched := [name for name in given if name not in known]:
        raise unknown("weight", str(unmatched[0]), known)
    return SplitProgram(program, objective, rows)


def _naming(
    factor: Variable | None, subscripts: Mapping[Variable, str], row: str | None, position: int
) -> tuple[str, Name]:
    """`c.VARIABLE`, `a.ROW.VARIABLE` or `b.ROW`, and the symbol that goes with it."""
    if factor is None:
        return (f"b.{row}", Name("b", str(position))) if row else ("c.constant", Name("c", "0"))
    if row is None:
        return f"c.{factor.name}", Name("c", subscripts[factor])
    return f"a.{row}.{factor.name}", Name("a", f"{position},{subscripts[factor]}")


def _subscripts(program: Program) -> dict[Variable, str]:
    """What tells the variables apart: 1 and 2 for x1 and x2, or else their whole names."""
    short = {variable: variable.symbol.sub for variable in program.variables}
    if all(short.values()) and len(set(short.values())) == len(short):
        return short
    return {variable: variable.name for variable in program.variables}


def _triangle(number: FuzzyValue, factor: Variable | None) -> tuple[Fraction, Fraction, Fraction]:
    if factor is not None and factor.kind != "binary":
        raise InputError(
            f"yu-li multiplies a fuzzy number only by a binary variable, and {factor.name}, "
            f"with the coefficient {number}, is {factor.kind}"
        )
    (low, high), mode = number.support, number.core[0]
    if number != from_corners((low, mode, high)):
        raise InputError(f"yu-li takes triangular numbers of height 1, and {number} is not one")
    return to_fraction(low), to_fraction(mode), to_fraction(high)
