"""A program as equations in non-negative variables, with a unit column for each equation."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, NamedTuple

from exactfuzzy import limits
from exactfuzzy.derivation import Name
from exactfuzzy.errors import InputError
from exactfuzzy.linear import Relation
from exactfuzzy.programs.expressions import ONE, REVERSED, ZERO, Coefficient, Variable, crisp
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.tableau.fuzzy_data import FuzzyData, combination

Kind = Literal["decision", "slack", "surplus", "artificial"]
Start = Literal["usual", "artificial", "fewest", "dual"]
"""Which rows get an artificial variable.

artificial: every ≥ and every equation. usual: but for an equation that has a unit column already.
fewest: no row that can do without. dual: none, as every row is made a ≤.
"""


class TableauColumn(NamedTuple):
    """A variable of the tableau. `origin` is the program's variable, or else the row's number."""

    name: str
    symbol: Name
    kind: Kind
    origin: str | int
    sign: int = 1
    cost: Fraction = ZERO
    fuzzy_cost: Coefficient = ZERO


class TableauRow(NamedTuple):
    """A constraint with its variables on the left. `turned` if it was multiplied by -1."""

    name: str
    entries: tuple[Fraction, ...]
    relation: Relation
    right: Fraction
    fuzzy_right: Coefficient
    turned: bool = False

    def negated(self) -> "TableauRow":
        """The same constraint, multiplied by -1."""
        entries, fuzzy = tuple(-a for a in self.entries), combination([(-ONE, self.fuzzy_right)])
        return TableauRow(self.name, entries, REVERSED[self.relation], -self.right, fuzzy, True)


@dataclass(frozen=True)
class StandardForm:
    """Each row has an entry for each column, and `units` are the columns of the first basis."""

    columns: tuple[TableauColumn, ...]
    rows: tuple[TableauRow, ...]
    units: tuple[int, ...]
    maximize: bool
    constant: Fraction
    data: FuzzyData

    @property
    def artificial(self) -> frozenset[int]:
        """The columns of the artificial variables."""
        return frozenset(j for j, column in enumerate(self.columns) if column.kind == "artificial")


def standard_form(ranked: Program, data: FuzzyData, start: Start) -> StandardForm:
    """The form of a program of ranks, with the fuzzy numbers that stay beside them."""
    if whole := [variable.name for variable in ranked.variables if variable.integer]:
        raise InputError(
            f"{whole[0]} is an integer variable, and a simplex tableau has continuous ones only; "
            "the method ranked solves such a program"
        )
    columns = [column for v in ranked.variables for column in _decision_columns(v, ranked, data)]
    enforce_cells(len(ranked.constraints) * (len(columns) + len(ranked.constraints)))
    rows = [one for row in _rows(ranked, data, columns) for one in _oriented(row, start)]
    units = {i: _unit_column(rows, i, start) for i in range(len(rows))}
    added: list[tuple[Kind, int]] = [
        ("slack" if row.relation == "<=" else "surplus", i)
        for i, row in enumerate(rows)
        if row.relation != "="
    ]
    added += [("artificial", i) for i, r in enumerate(rows) if r.relation != "<=" and units[i] < 0]
    taken = {variable.name for variable in ranked.variables}
    for kind, i in added:
        if kind != "surplus":
            units[i] = len(columns)
        columns.append(_added_column(kind, i, taken))
    for i, row in enumerate(rows):
        more = (ZERO if at != i else -ONE if kind == "surplus" else ONE for kind, at in added)
        rows[i] = row._replace(entries=(*row.entries, *more))
    constant = crisp(ranked.objective.constant)
    return StandardForm(
        tuple(columns), tuple(rows), tuple(units.values()), ranked.maximize, constant, data
    )


def enforce_cells(count: int) -> None:
    """Refuse tableaux that nobody could read, and that would take long to set."""
    limits.enforce("the number of cells in the tableaux", count, limits.TABLEAU_CELLS)


def _decision_columns(
    variable: Variable, ranked: Program, data: FuzzyData
) -> Iterator[TableauColumn]:
    """A variable's column; if it may be negative, the two whose difference it is."""
    name, cost = variable.name, crisp(ranked.objective.terms.get(variable, ZERO))
    fuzzy = cost if data.objective is None else data.objective.terms.get(variable, ZERO)
    if variable.kind != "free":
        yield TableauColumn(name, variable.symbol, "decision", name, 1, cost, fuzzy)
        return
    for sign, mark in (1, "+"), (-1, "-"):
        symbol, signed = replace(variable.symbol, sup=mark), combination([(sign * ONE, fuzzy)])
        yield TableauColumn(name + mark, symbol, "decision", name, sign, sign * cost, signed)


def _rows(ranked: Program, data: FuzzyData, columns: list[TableauColumn]) -> Iterator[TableauRow]:
    """The constraints, and then the bounds other than x ≥ 0."""
    model = ranked.to_model()
    place: dict[str | int, int] = {v.name: j for j, v in enumerate(ranked.variables)}
    for row in model.rows:
        # The crisp numbers of a fuzzy line were ranked too; the tableau has them as they were.
        unit = data.unit if row.name in data.right else ONE
        entries = tuple(c.sign * row.terms.get(place[c.origin], ZERO) / unit for c in columns)
        yield TableauRow(
            row.name, entries, row.relation, row.rhs / unit, data.right.get(row.name, row.rhs)
        )
    for variable in ranked.variables:
        ends: list[tuple[Relation, Fraction | None]]
        ends = [(">=", variable.lower or None), ("<=", variable.upper)]
        for relation, end in ends:
            if end is not None:
                entries = tuple(c.sign * ONE * (c.origin == variable.name) for c in columns)
                yield TableauRow(f"bound on {variable.name}", entries, relation, end, end)


def _oriented(row: TableauRow, start: Start) -> list[TableauRow]:
    if start != "dual":
        spared = start == "fewest" and row.right == 0 and row.relation == ">="
        return [row.negated() if row.right < 0 or spared else row]
    if row.relation == "=":
        return [row._replace(relation="<="), row._replace(relation=">=").negated()]
    return [row if row.relation == "<=" else row.negated()]


def _unit_column(rows: list[TableauRow], i: int, start: Start) -> int:
    """The last of the program's own columns that can be basic in row i at the start, or -1."""
    if start == "fewest" or (start == "usual" and rows[i].relation == "="):
        for j, entry in reversed(list(enumerate(rows[i].entries))):
            if entry == 1 and sum(row.entries[j] != 0 for row in rows) == 1:
                return j
    return -1


def _added_column(kind: Kind, i: int, taken: set[str]) -> TableauColumn:
    letter = "a" if kind == "artificial" else "s"
    while f"{letter}{i + 1}" in taken or f"{letter}_{i + 1}" in taken:
        letter += letter[0]
    return TableauColumn(f"{letter}{i + 1}", Name(letter, str(i + 1)), kind, i)
