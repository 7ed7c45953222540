"""A crisp program while a solver's file is being read, with the rules that all such files share."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor, inf
from typing import TypeAlias

from exactfuzzy.derivation import Name
from exactfuzzy.errors import InputError
from exactfuzzy.linear import Relation
from exactfuzzy.programs import Constraint, Expression, Program
from exactfuzzy.programs.expressions import NAME, ONE, ZERO, Variable, declare
from exactfuzzy.programs.program import default_name, optimizing

# A bound is a rational, or one of the two infinite floats.
Bound: TypeAlias = Fraction | float
Terms: TypeAlias = dict[str, Fraction]

# From these sizes on, a bound is no bound: for CPLEX and HiGHS, and for lp_solve and LINDO.
INFINITY, WIDE_INFINITY = 10**20, 10**30
# More names would make a note longer than a line.
_NAMES_IN_A_NOTE = 8


class UnsupportedError(InputError):
    """A file that is understood, and cannot be taken as it stands. No other format is tried."""


def unsupported(place: str, what: str) -> UnsupportedError:
    """The refusal of `what`, a plural such as "quadratic terms"."""
    return UnsupportedError(
        f"{place}: {what} are not supported; "
        "a program here is linear, in continuous, integer and binary variables"
    )


@dataclass(slots=True, kw_only=True)
class _Bounded:
    """Each bound is None until the file states it."""

    lower: Bound | None = None
    upper: Bound | None = None

    def bound(self, relation: Relation, value: Bound) -> None:
        """State that it stands in this relation to a value."""
        self.lower = self.lower if relation == "<=" else value
        self.upper = self.upper if relation == ">=" else value


@dataclass(slots=True)
class DraftColumn(_Bounded):
    """A variable."""

    integer: bool = False

    def make_binary(self) -> None:
        """Make it 0 or 1, within any narrower bounds that it has."""
        self.integer, self.lower = True, max(ZERO, self.lower or ZERO)
        self.upper = ONE if self.upper is None else min(ONE, self.upper)


@dataclass(slots=True)
class DraftRow(_Bounded):
    """A sum between two bounds."""

    name: str | None
    terms: Terms


@dataclass(slots=True)
class Draft:
    """A bound of the size `infinity` or more is no bound, as the format has it."""

    infinity: int = INFINITY
    maximize: bool = False
    objective: Terms = field(default_factory=dict)
    constant: Fraction = ZERO
    columns: dict[str, DraftColumn] = field(default_factory=dict)
    rows: list[DraftRow] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def column(self, name: str) -> DraftColumn:
        """The variable of this name, made at its first mention."""
        return self.columns.get(name) or self.columns.setdefault(name, DraftColumn())

    def program(self) -> Program:
        """The finished program. A row with two different bounds becomes two constraints."""
        rows = list(self.rows)
        variables = {name: self._variable(name, rows) for name in self.columns}
        if below := [n for n, c in self.columns.items() if c.lower is None and (c.upper or 0) < 0]:
            self.notes.append(
                f"A negative upper bound leaves the lower bound at 0: {first_few(below)}. "
                "Some solvers remove it."
            )
        constraints = self._constraints(rows, variables)
        used = {v.name for row in constraints.values() for v in row.left.terms}
        costs = {name: ZERO for name in variables if name not in used} | self.objective
        objective = Expression({variables[name]: a for name, a in costs.items()}, self.constant)
        program = optimizing(objective, constraints, maximize=self.maximize)
        program.notes = tuple(dict.fromkeys(self.notes))
        return program

    def _constraints(
        self, rows: list[DraftRow], variables: Mapping[str, Variable]
    ) -> dict[str, Constraint]:
        constraints: dict[str, Constraint] = {}
        for position, row in enumerate(rows, 1):
            left = Expression({variables[name]: a for name, a in row.terms.items()})
            sides = self._sides(row)
            for k, (relation, value) in enumerate(sides, 1):
                name = (row.name or default_name(position)) + f"_{k}" * (len(sides) > 1)
                while name in constraints:
                    name += f"_{position}"
                constraints[name] = Constraint(left, relation, Expression({}, value))
        return constraints

    def _variable(self, name: str, rows: list[DraftRow]) -> Variable:
        column = self.columns[name]
        stated = ZERO if column.lower is None else column.lower
        lower, upper = self._ends(name, stated, column.upper)
        if column.integer:  # Branching starts from whole bounds.
            lower = None if lower is None else Fraction(ceil(lower))
            upper = None if upper is None else Fraction(floor(upper))
        if lower is not None and upper is not None and lower > upper:
            # As a constraint, the contradiction gets a certificate like any other.
            rows.append(DraftRow(f"{name}_upper", {name: ONE}, upper=upper))
            upper = None
        symbol = declare(name).symbol if re.fullmatch(NAME, name) else Name(name)
        return Variable(name, lower, upper, column.integer, symbol)

    def _sides(self, row: DraftRow) -> list[tuple[Relation, Fraction]]:
        lower, upper = self._ends(row.name or "a constraint", row.lower, row.upper)
        if lower is not None and lower == upper:
            return [("=", lower)]
        ends: Mapping[Relation, Fraction | None] = {">=": lower, "<=": upper}
        return [(relation, end) for relation, end in ends.items() if end is not None]

    def _ends(
        self, name: str, lower: Bound | None, upper: Bound | None
    ) -> tuple[Fraction | None, Fraction | None]:
        lower, upper = -inf if lower is None else lower, inf if upper is None else upper
        if lower >= self.infinity or upper <= -self.infinity:
            raise UnsupportedError(f"{name} is required to be infinite")
        return (
            Fraction(lower) if lower > -self.infinity else None,
            Fraction(upper) if upper < self.infinity else None,
        )


def first_few(names: Iterable[str]) -> str:
    """Names for a note, which counts the rest if they are many."""
    distinct = list(dict.fromkeys(names))
    more = len(distinct) - _NAMES_IN_A_NOTE
    return ", ".join(distinct[:_NAMES_IN_A_NOTE]) + (f" and {more:,} more" if more > 0 else "")
