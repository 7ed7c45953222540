"""The equations solved for one basis, and what the costs make of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import sympy

from exactfuzzy.numbers import to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.expressions import ONE, ZERO, Coefficient
from exactfuzzy.programs.tableau.fuzzy_data import combination
from exactfuzzy.programs.tableau.standard_form import StandardForm

M = sympy.Symbol("M", positive=True)
RIGHT = -1
"""The column of the right sides."""


class WithM(NamedTuple):
    """`penalty` M + `rest`. As M is greater than any number, these compare as tuples do."""

    penalty: Fraction
    rest: Fraction

    @property
    def value(self) -> Expr:
        """As a SymPy expression."""
        rest = to_sympy(self.rest)
        return to_sympy(self.penalty) * M + rest if self.penalty else rest


NOTHING = WithM(ZERO, ZERO)


@dataclass(frozen=True)
class TableauBasis:
    """`rows` are B⁻¹A with B⁻¹b at the end, in ranks. `phase` is 1 or 2, or 0 if there is one."""

    form: StandardForm
    basic: tuple[int, ...]
    rows: tuple[tuple[Fraction, ...], ...]
    phase: int = 0

    @staticmethod
    def first(form: StandardForm, phase: int = 0) -> TableauBasis:
        """The basis of the unit columns."""
        return TableauBasis(
            form, form.units, tuple((*r.entries, r.right) for r in form.rows), phase
        )

    def pivoted(self, i: int, j: int) -> TableauBasis:
        """Column j enters in row i."""
        pivot_row = tuple(entry / self.rows[i][j] for entry in self.rows[i])
        rows = [
            tuple(a - row[j] * p for a, p in zip(row, pivot_row, strict=True)) if row[j] else row
            for row in self.rows
        ]
        rows[i] = pivot_row
        return replace(self, basic=(*self.basic[:i], j, *self.basic[i + 1 :]), rows=tuple(rows))

    def pivots_to(self, basic: Sequence[int]) -> list[tuple[int, int]] | None:
        """Pivots that make these columns basic; None if they are dependent."""
        now, pivots = self, []
        for j in (j for j in basic if j not in self.basic):
            rows = (i for i, k in enumerate(now.basic) if k not in basic and now.rows[i][j])
            if (i := next(rows, None)) is None:
                return None
            now = now.pivoted(i, j)
            pivots.append((i, j))
        return pivots if len(set(basic)) == len(self.basic) else None

    @property
    def maximize(self) -> bool:
        """The first phase minimises the sum of the artificial variables."""
        return self.form.maximize and self.phase != 1

    def cost(self, j: int) -> WithM:
        """c_j in this phase. That of the right sides is minus the objective's constant."""
        if j == RIGHT:
            return NOTHING if self.phase == 1 else WithM(ZERO, -self.form.constant)
        column = self.form.columns[j]
        if self.phase == 1:
            return WithM(ZERO, ONE * (column.kind == "artificial"))
        if self.phase == 0 and column.kind == "artificial":
            return WithM(-ONE if self.maximize else ONE, ZERO)
        return WithM(ZERO, column.cost)

    @cached_property
    def evaluations(self) -> tuple[WithM, ...]:
        """z_j - c_j for each column, and at the end the objective."""
        priced = [(self.cost(k), row) for k, row in zip(self.basic, self.rows, strict=True)]

        def part(j: int, n: int) -> Fraction:
            return sum((c[n] * row[j] for c, row in priced if c[n]), -self.cost(j)[n])

        columns = (*range(len(self.form.columns)), RIGHT)
        return tuple(WithM(part(j, 0), part(j, 1)) for j in columns)

    def gain(self, j: int) -> WithM:
        """By how much a unit of column j improves the objective."""
        penalty, rest = self.evaluations[j]
        return WithM(-penalty, -rest) if self.maximize else WithM(penalty, rest)

    @property
    def is_artificial(self) -> bool:
        """Whether an artificial variable is above 0, so that the point is none of the program's."""
        artificial = self.form.artificial
        return any(self.rows[i][RIGHT] for i, j in enumerate(self.basic) if j in artificial)

    @property
    def has_fuzzy_costs(self) -> bool:
        """Whether the costs of this phase are fuzzy."""
        return self.form.data.objective is not None and self.phase != 1

    def fuzzy_cost(self, j: int) -> Coefficient:
        """c_j as it was given, without any multiple of M."""
        objective = self.form.data.objective
        if objective is None or self.phase == 1:
            return self.cost(j).rest
        if j == RIGHT:
            return combination([(-ONE, objective.constant)])
        return self.form.columns[j].fuzzy_cost

    @cached_property
    def fuzzy_right(self) -> tuple[Coefficient, ...]:
        """B⁻¹b from the given right sides. B⁻¹ stands in the columns of the first basis."""
        given = list(zip(self.form.units, self.form.rows, strict=True))
        return tuple(combination((row[j], r.fuzzy_right) for j, r in given) for row in self.rows)

    def fuzzy_evaluation(self, j: int) -> Coefficient:
        """c_B B⁻¹a_j - c_j from the given numbers, without any multiple of M.

        The objective is its rank if both its factors are fuzzy: a product's rank is not linear.
        """
        if j in self.basic:
            return ZERO
        if j == RIGHT and self.form.data.right:
            if self.has_fuzzy_costs:
                return self.evaluations[j].rest
            amounts = zip(self.basic, self.fuzzy_right, strict=True)
            terms = [(self.cost(k).rest, amount) for k, amount in amounts]
        else:
            terms = [(self.rows[i][j], self.fuzzy_cost(k)) for i, k in enumerate(self.basic)]
        return combination([*terms, (-ONE, self.fuzzy_cost(j))])

    def plan(self, amounts: Sequence[Coefficient] | None = None) -> dict[str, Coefficient]:
        """The program's own variables, from the amounts of the basic ones; by default in ranks."""
        amounts = [row[RIGHT] for row in self.rows] if amounts is None else amounts
        columns = self.form.columns
        plan: dict[str, Coefficient] = {
            str(c.origin): ZERO for c in columns if c.kind == "decision"
        }
        for j, amount in zip(self.basic, amounts, strict=True):
            if columns[j].kind == "decision":
                plan[str(columns[j].origin)] = combination([(columns[j].sign * ONE, amount)])
        return plan
