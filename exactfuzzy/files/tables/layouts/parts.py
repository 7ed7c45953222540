"""Costs and amounts that were found apart, and their grid in the usual form."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError, quoted


@dataclass(frozen=True, slots=True)
class Costs:
    """Rows of costs, with their labels if they have any."""

    rows: Sequence[Row]
    row_labels: Sequence[str] = ()
    column_labels: Sequence[str] = ()

    @property
    def size(self) -> tuple[int, int]:
        return len(self.rows), max(map(len, self.rows))


@dataclass(frozen=True, slots=True)
class Amounts:
    """A supply or a demand, and the line where it starts."""

    line: int
    cells: tuple[str, ...]
    labels: Sequence[str] = ()

    def ordered_as(self, labels: Sequence[str]) -> tuple[str, ...]:
        """The cells; in the order of the costs, if both have the same names or numbers."""
        for key in (_plain_name, _number_in):
            by_label = dict(zip(map(key, self.labels), self.cells, strict=False))
            if len(by_label) == len(self.cells) and sorted(by_label) == sorted(map(key, labels)):
                return tuple(by_label[key(label)] for label in labels)
        names = set(map(_plain_name, labels))
        for own, other in zip(self.labels, labels, strict=False):
            if _plain_name(own) in names and _plain_name(own) != _plain_name(other):
                raise InputError(
                    f"the amounts have {quoted(own)} where the costs have {quoted(other)}, "
                    "and not all their labels match; give both the same labels"
                )
        return self.cells


def _plain_name(label: str) -> str:
    return re.sub(r"[\W_]", "", label).casefold()


def _number_in(label: str) -> str:
    """The 2 of both "Plant 2" and "a2"."""
    return re.sub(r"\D", "", label)


def usual_grid(
    grid: Grid,
    costs: Costs,
    supply: Amounts | None = None,
    demand: Amounts | None = None,
    *,
    transposed: bool = False,
) -> Grid:
    """`grid` with these parts for its rows. With `transposed`, the columns are the sources."""
    m, n = costs.size
    down, across = (demand, supply) if transposed else (supply, demand)
    beside, below = ("demand", "supply") if transposed else ("supply", "demand")
    row_letter, column_letter = "DS" if transposed else "SD"
    row_labels = costs.row_labels or (down and down.labels) or default_labels(row_letter, m)
    labels = costs.column_labels or (across and across.labels) or default_labels(column_letter, n)
    rows = [
        Row(row.line, (label, *row.cells, *[""] * (n - len(row))))
        for label, row in zip(row_labels, costs.rows, strict=True)
    ]
    header = Row(0, ("", *labels))
    if down and across:
        amounts = zip(rows, down.ordered_as(row_labels), strict=True)
        rows = [Row(row.line, (*row.cells, amount)) for row, amount in amounts]
        rows.append(Row(across.line, (below, *across.ordered_as(labels))))
        header = Row(0, (*header.cells, beside))
    return replace(grid, rows=(header, *rows), headed=True)


def default_labels(letter: str, count: int) -> list[str]:
    """S1, S2, ... for places that have no names."""
    return [f"{letter}{n + 1}" for n in range(count)]
