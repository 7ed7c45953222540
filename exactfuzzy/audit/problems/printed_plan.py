"""A plan as a paper prints it: whether a model has it, allowing for rounding, and why not."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from exactfuzzy.audit.compare.printed import Printed
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Name
from exactfuzzy.errors import InputError, located, unknown
from exactfuzzy.linear import Budget, Relation
from exactfuzzy.numbers import to_fraction, to_sympy
from exactfuzzy.numbers.reals.scalars import show
from exactfuzzy.programs import Constraint, Expression, Program
from exactfuzzy.programs.expressions import ONE, ZERO, Variable, holds
from exactfuzzy.programs.methods.yu_li.unknowns import SplitExpression, split_program
from exactfuzzy.programs.program import program_of
from exactfuzzy.programs.run import Run, Solved

# How far a plan must move, in units of each figure's last printed digit.
_SHIFT = Variable("printed.shift", ZERO, ONE, False, Name("t"))


class _Amount(NamedTuple):
    value: Fraction
    unit: Fraction


@dataclass(frozen=True)
class PrintedPlan:
    """Printed values of a model's variables, each with the worth of its last digit.

    A variable that is not printed may have any value.
    """

    program: Program
    values: Mapping[str, Fraction]
    units: Mapping[str, Fraction]

    @staticmethod
    def read(
        case: ClaimCase,
        program: Program,
        model: Program,
        x: Mapping[str, str],
        coefficients: Mapping[str, str],
    ) -> PrintedPlan:
        """The figures of the program's variables and coefficients, under the model's names."""
        _require_known("variable", x, [variable.name for variable in program.variables])
        if coefficients:
            _require_known(
                "coefficient", coefficients, [u.name for u in split_program(program).unknowns]
            )
        names = [variable.name for variable in model.variables]
        entries: dict[str, _Amount] = {}
        for name, text in {**x, **coefficients}.items():
            corners = [other for other in names if other.rpartition(".")[0] == name]
            with located(name):
                entries |= _by_corner(
                    case.printed(text), [name] if name in names or not corners else corners
                )
        return _plan_of(program, entries)

    def rows_near(self, model: Program, share: Fraction | Expression) -> dict[str, Constraint]:
        """That each printed variable is within this share of its last digit."""
        rows = {}
        for variable in model.variables:
            if (name := variable.name) in self.values:
                reach = self.units[name] * share
                rows[f"printed.above.{name}"] = variable.term <= self.values[name] + reach
                rows[f"printed.below.{name}"] = variable.term >= self.values[name] - reach
        return rows

    def nearest(self, model: Program) -> Solved:
        """The point of the model that is off by the least share of the last digits."""
        rows = model.constraints | self.rows_near(model, _SHIFT.term)
        return Run(Budget()).solve("the nearest", Program(minimize=_SHIFT.term, subject_to=rows))

    def within(self, model: Program) -> Verdict:
        """Whether the model has this point, or one that rounds to it."""
        nearest = self.nearest(model).outcome
        if nearest.objective is not None and nearest.objective < 1:
            return Verdict.ROUNDED if nearest.objective else Verdict.EXACT
        return Verdict.WRONG if nearest.status in ("optimal", "infeasible") else Verdict.UNDECIDED

    def with_whole_numbers_exact(self) -> PrintedPlan:
        """The same plan, if only its decimals may have been rounded."""
        units = {name: unit if unit < 1 else ZERO for name, unit in self.units.items()}
        return replace(self, units=units)

    def at_finest(self) -> PrintedPlan:
        """The same plan, with each decimal taken to as many places as the longest."""
        finest = min(filter(None, self.units.values()), default=ZERO)
        return replace(self, units={name: min(unit, finest) for name, unit in self.units.items()})

    def why_not(self, model: Program, *, by_supports: bool) -> str:
        """A sentence on an infeasible plan. `by_supports` lets Yu and Li's coefficients vary."""
        faults = [
            f"{v.name} cannot be {self._written(self.values[v.name])}"
            for v in model.variables
            if v.name in self.values and not _allows(v, self.values[v.name])
        ]
        if by_supports and all(v.name in self.values for v in self.program.variables):
            faults += self._broken_within_supports()
        else:
            faults += self._broken(model)
        return "The plan is not feasible" + (f": {'; '.join(faults)}." if faults else ".")

    def _broken(self, model: Program) -> Iterator[str]:
        for name, row in model.constraints.items():
            if all(v.name in self.values for v in (*row.left.terms, *row.right.terms)):
                left, right = row.left.at(self.values), row.right.at(self.values)
                if not holds(left, row.relation, right):
                    yield f"in {name}, {self._compared(left, right)}"

    def _broken_within_supports(self) -> Iterator[str]:
        relations: tuple[Relation, ...] = "<=", ">="
        for name, sides in split_program(self.program).rows.items():
            own = self.program.constraints[name].relation
            for relation in relations if own == "=" else (own,):
                given = self._most_favourable(sides, relation, self.values)
                best = self._most_favourable(sides, relation, {})
                if holds(given[0], relation, given[1]):
                    continue
                fault = f"in {name}, {self._compared(*given)}"
                if best != given and not holds(best[0], relation, best[1]):
                    at_best = self._compared(*best)
                    fault += f", and with the most favourable values in the supports {at_best}"
                yield fault

    def _most_favourable(
        self,
        sides: tuple[SplitExpression, SplitExpression],
        relation: Relation,
        fixed: Mapping[str, Fraction],
    ) -> tuple[Fraction, Fraction]:
        """The two sides of a constraint, with each coefficient not `fixed` at its best end."""

        def extreme(side: SplitExpression, least: bool) -> Fraction:
            ends = {u.name: fixed.get(u.name, u.low if least else u.high) for u in side.unknowns}
            return side.at({**self.values, **ends})

        return extreme(sides[0], relation == "<="), extreme(sides[1], relation == ">=")

    def _compared(self, left: Fraction, right: Fraction) -> str:
        verb = "exceeds" if left > right else "falls short of"
        return f"{self._written(left)} {verb} {self._written(right)}"

    def _written(self, value: Fraction) -> str:
        return show(to_sympy(value), True)


def with_values(crisp: Program) -> Program:
    """The program with a variable for the value of each objective, so that one can be printed."""
    rows = dict(crisp.constraints)
    for one in crisp.objectives:
        value = Variable(f"value.{one.name}", lower=None, symbol=Name(one.name))
        rows[value.name] = value.term == one.expression
    return program_of(crisp.objectives, rows)


def printed_objectives(case: ClaimCase, program: Program, texts: Sequence[str]) -> PrintedPlan:
    """Printed objectives, as a plan of `with_values`. An empty text leaves its objective open."""
    entries: dict[str, _Amount] = {}
    for one, text in zip(program.objectives, texts, strict=False):
        with located(one.name):
            entries |= _by_corner(case.printed(text), [f"value.{one.name}"]) if text else {}
    return _plan_of(program, entries)


def _plan_of(program: Program, amounts: Mapping[str, _Amount]) -> PrintedPlan:
    values = {name: amount.value for name, amount in amounts.items()}
    return PrintedPlan(program, values, {name: amount.unit for name, amount in amounts.items()})


def _require_known(kind: str, given: Mapping[str, str], known: list[str]) -> None:
    for name in given:
        if name not in known:
            raise unknown(kind, name, known)


def _by_corner(printed: Printed, corners: list[str]) -> dict[str, _Amount]:
    """Each corner's value and unit. A crisp number fits any shape, a triangle a trapezoid."""
    entries = [
        _Amount(to_fraction(entry.value), to_fraction(entry.unit)) for entry in printed.entries
    ]
    if printed.spreads:
        *core, left, right = entries
        entries = [_foot(core[0], left, -1), *core, _foot(core[-1], right, 1)]
    if len(entries) == 1 or (len(entries), len(corners)) == (3, 4):
        middle = len(entries) // 2
        entries[middle:middle] = [entries[middle]] * (len(corners) - len(entries))
    if len(entries) != len(corners):
        wanted = "one number" if len(corners) == 1 else f"{len(corners)} corners"
        hint = "; give its rank" if len(corners) == 1 else ""
        raise InputError(f"the model has {wanted} here, and {printed.text!r} is not that{hint}")
    return dict(zip(corners, entries, strict=True))


def _foot(mode: _Amount, spread: _Amount, sign: int) -> _Amount:
    """The corner at the end of a spread. The roundings of decimals add up in it."""
    units = mode.unit, spread.unit
    unit = sum((unit for unit in units if unit < 1), ZERO) or max(units)
    return _Amount(mode.value + sign * spread.value, unit)


def _allows(variable: Variable, value: Fraction) -> bool:
    above = variable.lower is None or value >= variable.lower
    below = variable.upper is None or value <= variable.upper
    return above and below and (not variable.integer or value.denominator == 1)
