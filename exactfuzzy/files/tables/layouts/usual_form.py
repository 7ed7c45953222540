"""A table in the usual form: a rectangle of costs, with supply and demand at its edges."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.amounts.edges import Edges, find_edges
from exactfuzzy.files.tables.block import ValueBlock, find_block, has_figures

# A label is repeated in every tableau of a report, and a longer one is a paragraph.
LABEL_CHARACTERS = 200

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class TableText:
    """A table as printed. An assignment table has no `supply` and no `demand`.

    `lines` says where each row stands in `grid`, the demand row last, or has -1 where the file
    has it as a column. `total` is the corner cell, `shape` and `family` are what the file
    declares, and `notes` tell of what was assumed or left out.
    """

    grid: Grid
    lines: tuple[int, ...]
    costs: tuple[tuple[str, ...], ...]
    sources: tuple[str, ...] | None
    destinations: tuple[str, ...] | None
    supply: tuple[str, ...] | None = None
    demand: tuple[str, ...] | None = None
    total: str = ""
    shape: str | None = None
    family: str | None = None
    notes: tuple[str, ...] = ()

    def transposed(self) -> "TableText":
        """The same cells, with rows for columns and supply for demand."""
        return replace(
            self,
            lines=(-1,) * (len(self.costs[0]) + 1),
            costs=tuple(zip(*self.costs, strict=True)),
            sources=self.destinations,
            destinations=self.sources,
            supply=self.demand,
            demand=self.supply,
        )


def read_usual_form(grid: Grid, kind: str = "", *, transposed: bool = False) -> TableText:
    """The table in a grid of the usual form. A user may state `kind` and `transposed`."""
    notes: list[str] = []
    block = find_block(grid)
    if kind == "assignment":
        edges = None
    elif kind:
        edges = _stated_edges(block := _up_to_supply(block, notes), kind)
    else:
        edges = find_edges(block := _up_to_supply(block, notes), grid.unit, notes)
    _check_below(block, edges is not None, grid.unit, notes)
    if edges and edges.transposed:
        notes.append("the table is transposed: its columns are read as the sources")
    rows = _without(block.rows, edges and edges.row)
    cells = _without(tuple(block.cells()), edges and edges.row)
    table = TableText(
        grid,
        lines=tuple(row.line for row in rows),
        costs=tuple(_without(row, edges and edges.column) for row in cells),
        sources=_labels(_without(block.row_labels or (), edges and edges.row), "row"),
        destinations=_labels(_without(block.column_labels or (), edges and edges.column), "column"),
        notes=tuple(notes),
    )
    if not edges:
        return table.transposed() if transposed else table
    across = block.rows[edges.row]
    table = replace(
        table,
        lines=(*table.lines, across.line),
        supply=tuple(row[edges.column] for row in cells),
        demand=tuple(across[j] for j in range(block.width) if j != edges.column),
        total=across[edges.column],
    )
    return table.transposed() if transposed or edges.transposed else table


def _without(items: tuple[T, ...], index: int | None) -> tuple[T, ...]:
    return items if index is None else items[:index] + items[index + 1 :]


def _stated_edges(block: ValueBlock, kind: str) -> Edges:
    if len(block.rows) < 2 or block.width < 2:
        raise InputError(f"with {kind}, a table needs two rows and two columns of figures")
    column, row = (block.width - 1, len(block.rows) - 1) if kind == "amounts-last" else (0, 0)
    beside = block.column_labels[column] if block.column_labels else ""
    below = block.row_labels[row] if block.row_labels else ""
    return Edges(column, row, words.is_demand(beside) and words.is_supply(below))


def _up_to_supply(block: ValueBlock, notes: list[str]) -> ValueBlock:
    """Drop the columns of remarks, or of a method's penalties, that follow the supply."""
    labels = block.column_labels or ()
    naming = [j for j, label in enumerate(labels) if words.is_supply(label)]
    naming = [j for j in naming if words.is_sure(labels[j])] or naming
    if len(naming) != 1 or (supply := naming[0]) == block.width - 1:
        return block
    sure = words.is_sure(labels[supply])
    after = [
        row[j]
        for j in range(supply + 1, block.width)
        if not (sure and supply and mentions("working", labels[j]))
        for row in block.rows
    ]
    if not any(words.is_number(cell) and not words.is_error(cell) for cell in after):
        if not sure and any(map(words.is_value, after)):
            return block
        notes.append(f"the columns to the right of {quoted(labels[supply])} are left out")
        rows = tuple(Row(row.line, row.cells[: supply + 1]) for row in block.rows)
        return replace(block, rows=rows, column_labels=labels[: supply + 1], width=supply + 1)
    if sure and supply and " " not in labels[supply]:  # "Supply depot" may be a destination.
        raise InputError(
            f"there are figures to the right of the column {quoted(labels[supply])}; look for a "
            "stray separator or a comma inside a number, or leave them out with --range"
        )
    return block


def _check_below(block: ValueBlock, has_amounts: bool, unit: str, notes: list[str]) -> None:
    """Prose may follow the table, and a row of totals or of penalties may follow its demand."""
    for row in block.below:
        first = next(filter(None, row.cells))
        if words.is_remark(first) or (has_amounts and words.is_total(first)):
            continue
        if has_figures(row) and sum(map(words.is_value, row.cells)) >= max(2, block.width - 1):
            if not (has_amounts and mentions(("working", "total"), first)):
                raise InputError(
                    f"{unit} {row.line}: there are more figures below the demand; "
                    "name the cells of the table with --range"
                )
            notes.append(f"{unit} {row.line}, {quoted(first)}, is left out")
        if has_amounts or row.line > block.rows[-1].line + 1:
            continue
        if row.filled >= max(2, block.width) or words.is_demand(first):
            raise InputError(f"{unit} {row.line}: the cells of {quoted(first)} are not numbers")
        notes.append(f"{unit} {row.line}, {quoted(first)}, has no figures and is left out")


def _labels(labels: Sequence[str], kind: str) -> tuple[str, ...] | None:
    if not any(labels):
        return None
    if "" in labels:
        raise InputError(
            f"{kind} {labels.index('') + 1} of the costs has no label, though others have; "
            "look for a cell too many or too few"
        )
    limits.enforce(f"the length of a {kind} label", max(map(len, labels)), LABEL_CHARACTERS)
    return tuple(labels)
