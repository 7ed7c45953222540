"""A table of a paper as relations see it: an interior, and margins with their labels."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.relations.terms import NOISE, TableEntry, Value

# The figures of one cell. A cost comes before its amount, whichever is printed first.
Cell = tuple[TableEntry, ...]
# A row and a column.
Position = tuple[int, int]
Line = Sequence[TableEntry | None]
Pairs = Sequence[tuple[TableEntry, TableEntry]]

# Margins that are not known by their labels add up to so many lines to the costs: one at each end.
UNKNOWN_MARGINS = 2


@dataclass(frozen=True, eq=False)
class FigureTable:
    """`rows` and `columns` are those of the interior: the `cells` without the margins.

    `labels` and `roles` are given for all rows, and for all columns. A role, such as "penalty",
    is what a label says that its line holds. `problem` is the one under which the table is printed.
    """

    body: Body
    name: str
    cells: Sequence[Sequence[Cell]]
    labels: tuple[Sequence[str], Sequence[str]]
    roles: Sequence[Sequence[str]]
    rows: range
    columns: range
    problem: PrintedTable | None
    # What its rows and its columns are on the page.
    words: tuple[str, str] = ("row", "column")

    @property
    def size(self) -> tuple[int, int]:
        """That of the interior."""
        return len(self.rows), len(self.columns)

    @property
    def states_problem(self) -> bool:
        return self.problem is not None and self.body.first <= self.problem.first <= self.body.last

    @cached_property
    def transposed(self) -> "FigureTable":
        return replace(
            self,
            cells=list(zip(*self.cells, strict=True)),
            labels=self.labels[::-1],
            roles=self.roles[::-1],
            rows=self.columns,
            columns=self.rows,
            words=self.words[::-1],
        )

    @property
    def both_ways(self) -> "tuple[FigureTable, FigureTable]":
        """Itself and its transpose, so that what is written for rows serves columns too."""
        return self, self.transposed

    @cached_property
    def first_entries(self) -> list[list[TableEntry | None]]:
        """The first figure of each cell, those of the margins included."""
        return [[cell[0] if cell else None for cell in row] for row in self.cells]

    @cached_property
    def interior(self) -> list[list[TableEntry | None]]:
        return [[self.first_entries[i][j] for j in self.columns] for i in self.rows]

    @cached_property
    def all_columns(self) -> list[Line]:
        """Each column, margin or not, as far as it runs beside the rows of the interior."""
        return list(zip(*(self.first_entries[i] for i in self.rows), strict=True))

    @cached_property
    def interior_cells(self) -> dict[Position, Cell]:
        return {
            (i, j): self.cells[row][column]
            for i, row in enumerate(self.rows)
            for j, column in enumerate(self.columns)
        }

    @cached_property
    def allocations(self) -> dict[Position, TableEntry]:
        """The second figure of each cell of the interior that has one."""
        return {position: cell[1] for position, cell in self.interior_cells.items() if cell[1:]}

    @cached_property
    def entries(self) -> list[TableEntry]:
        """Those of the interior, row by row."""
        return present(entry for row in self.interior for entry in row)

    @cached_property
    def all_entries(self) -> list[TableEntry]:
        return [entry for row in self.cells for cell in row for entry in cell]

    @cached_property
    def values(self) -> set[Value]:
        return {entry.value for entry in self.all_entries}

    @cached_property
    def zeros(self) -> int:
        """How many `entries` are 0, or centred on 0 as a fuzzy number less itself is."""
        return sum(abs(entry.size) <= entry.error + NOISE for entry in self.entries)

    @cached_property
    def is_fuzzy(self) -> bool:
        return any(len(entry.value) > 1 for entry in self.entries)

    def margin_columns(self, *roles: str) -> list[int]:
        """The columns outside the interior that have one of these roles."""
        return [j for j, own in enumerate(self.roles[1]) if own in roles and j not in self.columns]

    def margin(self, role: str) -> Line:
        """The first column outside the interior that has this role; empty if there is none."""
        return next((self.all_columns[j] for j in self.margin_columns(role)), ())

    def margins(self, role: str) -> tuple[Line, Line]:
        """The margin of this role beside the rows, and that along the columns."""
        return self.margin(role), self.transposed.margin(role)

    def line_name(self, axis: int, k: int) -> str:
        """A row (axis 0) or a column (axis 1) by its label or its number, as "column 3"."""
        return f"{self.words[axis]} {self.labels[axis][k] or k + 1}"

    def labels_of(self, entry: TableEntry) -> tuple[str, str]:
        """Those of its row and its column."""
        i, j = entry.position
        return self.labels[0][i], self.labels[1][j]

    def may_be_amount(self, entry: TableEntry) -> bool:
        """Whether an entry may lie outside the problem's costs, though it is in the interior.

        The interior is larger than those if the label of a margin is not known.
        """
        if self.problem is None or not self.problem.amounts:
            return False
        sizes = zip(sorted(self.size), sorted(self.problem.size), strict=True)
        lines = zip(entry.position, (self.rows, self.columns), strict=True)
        is_outer = any(k in (line[0], line[-1]) for k, line in lines)
        return max(own - stated for own, stated in sizes) > (0 if is_outer else UNKNOWN_MARGINS)

    def pairs_with(self, other: "FigureTable") -> Pairs:
        """The entries in the same places of two interiors; none if those differ in size."""
        if self.size != other.size:
            return []
        return list(chain(*map(paired, self.interior, other.interior)))

    def with_entries(self, others: Mapping[TableEntry, TableEntry]) -> "FigureTable":
        cells = [[tuple(others.get(e, e) for e in cell) for cell in row] for row in self.cells]
        return replace(self, cells=cells)


def present(line: Iterable[TableEntry | None]) -> list[TableEntry]:
    return [entry for entry in line if entry is not None]


def paired(first: Line, second: Line) -> Pairs:
    """The entries side by side, where both lines have one."""
    return [(a, b) for a, b in zip(first, second, strict=False) if a and b]
