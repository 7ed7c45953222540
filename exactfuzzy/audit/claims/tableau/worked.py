"""A tableau with the paper's figures in it, slips and all, to find what follows from them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple, TypeAlias

import sympy

from exactfuzzy.numbers import to_fraction, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.tableau.basis import RIGHT, M, TableauBasis
from exactfuzzy.programs.tableau.standard_form import StandardForm

Line: TypeAlias = int | tuple[int]
"""A row by its basic variable, or the z_j - c_j of a phase by (phase,)."""


class TracedValue(NamedTuple):
    """A value, and the printed figures through which it differs from the true one."""

    value: Expr
    roots: frozenset[str] = frozenset()

    def minus_product(self, factor: TracedValue, other: TracedValue) -> TracedValue:
        """This figure minus a product. A true 0 hides the slips of the other factor."""
        if any(part.value == 0 and not part.roots for part in (factor, other)):
            return self
        value = sympy.expand(self.value - factor.value * other.value)
        return TracedValue(value, self.roots | factor.roots | other.roots)


@dataclass(frozen=True)
class WorkedTableau:
    """Each line has a figure for each column, and last the right side."""

    lines: dict[Line, list[TracedValue]]

    @staticmethod
    def of(phases: dict[int, TableauBasis]) -> WorkedTableau:
        """The true tableau, from its basis in each phase."""
        rows = zip(phases[0].basic, phases[0].rows, strict=True)
        lines: dict[Line, list[TracedValue]] = {
            k: [TracedValue(to_sympy(a)) for a in row] for k, row in rows
        }
        for phase, basis in phases.items():
            lines[phase,] = [TracedValue(evaluation.value) for evaluation in basis.evaluations]
        return WorkedTableau(lines)

    @property
    def basic(self) -> set[int]:
        """The basic variables."""
        return {line for line in self.lines if isinstance(line, int)}

    def pivoted(
        self, leaving: int, entering: int, rounding: Callable[[Fraction], Fraction] | None = None
    ) -> WorkedTableau:
        """The next tableau. With a `rounding`, the new pivot row is rounded before it is used."""
        pivot = self.lines[leaving][entering]
        row = [
            TracedValue(a.value / pivot.value, a.roots | pivot.roots if a.value else a.roots)
            for a in self.lines[leaving]
        ]
        row = row if rounding is None else WorkedTableau({0: row}).rounded(rounding).lines[0]
        lines: dict[Line, list[TracedValue]] = {
            line: [a.minus_product(old[entering], p) for a, p in zip(old, row, strict=True)]
            for line, old in self.lines.items()
            if line != leaving
        }
        worked = WorkedTableau(lines | {entering: row})
        return worked if rounding is None else worked.rounded(rounding)

    def moved_to(self, basic: set[int]) -> WorkedTableau | None:
        """The tableau of another basis; None if the printed figures leave no pivot for it."""
        worked = self
        for j in sorted(basic - self.basic):
            leaving = [
                k for k in sorted(worked.basic - basic) if worked.lines[k][j].value.is_nonzero
            ]
            if not leaving:
                return None
            worked = worked.pivoted(leaving[0], j)
        return worked

    def in_form(self, old: StandardForm, phases: dict[int, TableauBasis]) -> WorkedTableau | None:
        """The same tableau where other variables were added, as those of `phases` were."""
        names = {column.name: j for j, column in enumerate(phases[0].form.columns)}
        new = {j: names[c.name] for j, c in enumerate(old.columns) if c.name in names}
        if not self.basic <= new.keys() or len(self.basic) != len(phases[0].basic):
            return None
        if (worked := WorkedTableau.of(phases).moved_to({new[k] for k in self.basic})) is None:
            return None
        for line, row in self.lines.items():
            if own := worked.lines.get(new[line] if isinstance(line, int) else line):
                for j, k in (*new.items(), (RIGHT, RIGHT)):
                    own[k] = row[j] if row[j].roots else own[k]
        return worked

    def rounded(self, rounding: Callable[[Fraction], Fraction]) -> WorkedTableau:
        """Every figure as a paper that works in decimals would write it down."""

        def written(figure: TracedValue) -> TracedValue:
            parts = figure.value.coeff(M), figure.value.subs(M, 0)
            penalty, rest = (to_sympy(rounding(to_fraction(part))) for part in parts)
            return TracedValue(penalty * M + rest)

        return WorkedTableau({line: list(map(written, row)) for line, row in self.lines.items()})
