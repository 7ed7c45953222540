"""A printed tableau laid over the true one of its basis, under the conventions that fit it best."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, reduce
from typing import Literal, NamedTuple

from exactfuzzy.audit.cells import Cell
from exactfuzzy.audit.claims.tableau.entries import FigureReader, TrueEntry
from exactfuzzy.audit.claims.tableau.labels import Label
from exactfuzzy.audit.claims.tableau.runs import Path, by_row_operations
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.expressions import ONE, Coefficient
from exactfuzzy.programs.tableau.basis import RIGHT, TableauBasis
from exactfuzzy.programs.tableau.fuzzy_data import combination
from exactfuzzy.programs.tableau.standard_form import StandardForm

Kind = Literal["entry", "ratio", "cost", "z_j", "evaluation", "unpriced"]


class Meaning(NamedTuple):
    """What a cell holds. `basic` names its row, and a ratio's `column` is the entering one.

    "unpriced" is the row -c_j with which some books start. `constant` is whether the objective
    includes its constant.
    """

    kind: Kind
    column: int
    basic: int | None = None
    phase: int = 0
    sign: int = 1
    constant: bool = True


@dataclass(frozen=True)
class TableauReading:
    """`rows` and `columns` are the labels. `relabelled` if unit columns overruled `rows`."""

    basis: TableauBasis
    rows: Sequence[Label]
    columns: Sequence[Label]
    texts: Mapping[Cell, str]
    reader: FigureReader
    relabelled: bool = False
    path: Path = ()
    _entries: dict[Meaning, TrueEntry | None] = field(default_factory=dict, init=False)

    @cached_property
    def meanings(self) -> dict[Cell, Meaning]:
        """For each line, the convention with the fewest misses; of equals, that of its label."""
        found: dict[Cell, Meaning] = {}
        for options in self._lines():
            flawless = (option for option in options if not self._misses(option))
            found |= next(flawless, {}) or min(options, key=self._misses)
        return {cell: found[cell] for cell in self.texts if cell in found}

    @cached_property
    def misses(self) -> int:
        """How many figures are wrong under this reading."""
        return self._misses(self.meanings)

    @cached_property
    def phases(self) -> dict[int, TableauBasis]:
        """The basis under each objective that a line may belong to."""
        phases = (0, 2, 1) if self.basis.form.artificial else (0,)
        return {phase: replace(self.basis, phase=phase) for phase in phases}

    @cached_property
    def _worked(self) -> dict[int, tuple[dict[int, Coefficient], list[Coefficient]]]:
        return {phase: by_row_operations(self.path, phase) for phase in self.phases if self.path}

    def entry(self, meaning: Meaning) -> TrueEntry | None:
        """What the cell should hold; None for a ratio whose divisor is 0."""
        if meaning not in self._entries:
            if meaning.sign < 0:
                entry = self.entry(meaning._replace(sign=1))
                entry = entry and entry.times(-1)
            elif (entry := self._unsigned(meaning)) and self.basis.form.data.obstacle:
                entry = entry._replace(fuzzy=())
            self._entries[meaning] = entry
        return self._entries[meaning]

    def _unsigned(self, meaning: Meaning) -> TrueEntry | None:
        if meaning.basic is None:
            return self._in_footer(meaning)
        basis, j = self.phases[meaning.phase], meaning.column
        i = basis.basic.index(meaning.basic)
        row = basis.rows[i]
        if meaning.kind == "ratio":
            if not row[j]:
                return None
            ratio = combination([(1 / row[j], basis.fuzzy_right[i])])
            return TrueEntry(to_sympy(row[RIGHT] / row[j]), (ratio,), self._unit)
        if j != RIGHT:
            return TrueEntry(to_sympy(row[j]), (row[j],))
        worked = [self._worked[0][0][meaning.basic]] if self.path else []
        return TrueEntry(to_sympy(row[j]), (basis.fuzzy_right[i], *worked), self._unit)

    @property
    def _unit(self) -> Fraction:
        data = self.basis.form.data
        return data.unit if data.right else ONE

    def _in_footer(self, meaning: Meaning) -> TrueEntry:
        """A cost, a z_j or a z_j - c_j, with the fuzzy number that each way of working gives."""
        kind, j, _, phase, _, constant = meaning
        basis, data = self.phases[phase], self.basis.form.data
        cost = TrueEntry(basis.cost(j).value, (basis.fuzzy_cost(j),))
        if kind in ("cost", "unpriced"):
            return cost if kind == "cost" else cost.times(-1)
        rank = basis.evaluations[j].value
        if j == RIGHT and data.right and basis.has_fuzzy_costs:
            return TrueEntry(rank if constant else rank + cost.rank)
        if kind == "z_j" and j != RIGHT:
            terms = zip(basis.rows, map(basis.fuzzy_cost, basis.basic), strict=True)
            return TrueEntry(rank + cost.rank, (combination((row[j], c) for row, c in terms),))
        fuzzy = [basis.fuzzy_evaluation(j), *([self._worked[phase][1][j]] if self.path else [])]
        if j == RIGHT and data.right:
            # The objective may also be the prices c_B B⁻¹ times the given right sides.
            prices = (basis.evaluations[k].rest + basis.cost(k).rest for k in basis.form.units)
            given = zip(prices, (row.fuzzy_right for row in basis.form.rows), strict=True)
            fuzzy.append(combination([*given, (-ONE, cost.fuzzy[0])]))
        if j in basis.basic:
            fuzzy.append(combination([(ONE, cost.fuzzy[0]), (-ONE, cost.fuzzy[0])]))
        if not constant:
            rank += cost.rank
            fuzzy = [combination([(ONE, x), (ONE, cost.fuzzy[0])]) for x in fuzzy]
        return TrueEntry(rank, tuple(fuzzy), self._unit if j == RIGHT else ONE)

    def _misses(self, meanings: Mapping[Cell, Meaning]) -> int:
        entries = ((self.texts[c], self.entry(m)) for c, m in meanings.items() if c in self.texts)
        return sum(self.reader.misses(text, entry) for text, entry in entries if entry)

    def _lines(self) -> Iterator[list[dict[Cell, Meaning]]]:
        """For each line of cells, all that it may mean."""
        basic = {r: k for r, k in enumerate(self.rows, 1) if isinstance(k, int)}
        for c, label in enumerate(self.columns, 1):
            if label == "c_B":
                yield [
                    {(r, c): Meaning("cost", k, None, phase, sign) for r, k in basic.items()}
                    for sign in (1, -1)
                    for phase in self.phases
                ]
            elif label == "ratio":
                entering = sorted(range(len(self.basis.form.columns)), key=self.basis.gain)
                yield [
                    {(r, c): Meaning("ratio", j, k) for r, k in basic.items()}
                    for j in reversed(entering)
                    if j not in self.basis.basic
                ] or [{}]
            else:
                j = label if isinstance(label, int) else RIGHT
                yield [{(r, c): Meaning("entry", j, k) for r, k in basic.items()}]
        for r, label in enumerate(self.rows, 1):
            if not isinstance(label, int):
                yield list(self._footer(r, label))

    def _footer(self, r: int, label: str) -> Iterator[dict[Cell, Meaning]]:
        """A minimum may be written as a maximum, and the objective has a sign of its own."""
        kinds: list[Kind] = ["cost"] if label == "c_j" else [] if label == "z_j" else ["evaluation"]
        kinds += ["z_j"] if label in ("z", "z_j") else []
        if "evaluation" in kinds and set(self.basis.basic) == set(self.basis.form.units):
            kinds.append("unpriced")
        signs = (-1, 1) if label == "c_j - z_j" else (1, -1)
        # The sign of the objective, and whether it includes its constant.
        objectives = [(1, True), (-1, True), (1, False), (-1, False)]
        for kind, sign, phase in ((k, s, p) for k in kinds for s in signs for p in self.phases):
            for objective in objectives[: 4 if self.basis.form.constant else 2]:
                line: dict[Cell, Meaning] = {}
                for c, column in enumerate(self.columns, 1):
                    if isinstance(column, int):
                        line[r, c] = Meaning(kind, column, None, phase, sign)
                    elif column == "b" and kind != "cost":
                        line[r, c] = Meaning(kind, RIGHT, None, phase, *objective)
                yield line


def readings(
    form: StandardForm,
    rows: Sequence[Label],
    columns: Sequence[Label],
    texts: Mapping[Cell, str],
    reader: FigureReader,
) -> Iterator[TableauReading]:
    """By the labels of the rows; and by the unit columns, as a label may have been left stale."""
    body = [r for r, label in enumerate(rows, 1) if isinstance(label, int)]
    by_units = list(rows)
    for r in body:
        unit = ["1" if other == r else "0" for other in body]
        fitting = [
            label
            for c, label in enumerate(columns, 1)
            if isinstance(label, int) and [texts.get((i, c)) for i in body] == unit
        ]
        if fitting and rows[r - 1] not in fitting:
            by_units[r - 1] = fitting[0]
    for labels in [rows] if by_units == list(rows) else [rows, by_units]:
        first = TableauBasis.first(form)
        pivots = first.pivots_to([label for label in labels if isinstance(label, int)])
        if pivots is not None:
            basis = reduce(lambda before, pivot: before.pivoted(*pivot), pivots, first)
            yield TableauReading(basis, labels, columns, texts, reader, labels is not rows)
