"""Fitting the columns of a table to a line, in whatever unit the output form measures."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

# The columns that stand together, each with its width.
Panel: TypeAlias = dict[int, float]

# Figures read badly when wrapped, so their column is not squeezed below this share of the line.
FIGURES_SHARE = 0.4
# Labels are repeated in every panel, so they get no more than one of this many parts of the line.
_LABELS_PARTS = 3
# Bisection to a billionth of the line, which no output shows.
_HALVINGS = 30
# Panels are evened out by trying widths from half the room up, in steps of one part in this many.
_STEPS = 20


@dataclass(frozen=True)
class ColumnWidths:
    """The widths of a column's cells on one line each, and the least that it can be wrapped to."""

    cells: Sequence[float]
    least: float

    @property
    def natural(self) -> float:
        return max(self.cells)


def squeezed(columns: Sequence[ColumnWidths], room: float) -> Panel | None:
    """Widths that fill no more than the room, or None if there are none.

    Wrapped text takes the fewest lines when each width goes as the root of the column's content.
    """
    limits = [(min(c.least, c.natural), math.sqrt(sum(c.cells)), c.natural) for c in columns]

    def widths(share: float) -> list[float]:
        return [min(most, max(least, share * weight)) for least, weight, most in limits]

    if sum(widths(0)) > room:
        return None
    low, high = 0.0, room
    for _ in range(_HALVINGS):
        share = (low + high) / 2
        low, high = (share, high) if sum(widths(share)) <= room else (low, share)
    return dict(enumerate(widths(low)))


def panels(columns: Sequence[ColumnWidths], line: float, gap: float) -> list[Panel]:
    """The whole table, with long cells wrapped; or else several parts that repeat the labels."""
    if whole := squeezed(columns, line - gap * (len(columns) - 1)):
        return [whole]
    if len(columns) == 1:
        return [{0: line}]
    label = min(columns[0].natural, line / _LABELS_PARTS)
    room = line - label
    costs = [min(column.natural + gap, room) for column in columns]
    groups = _packed(costs, room)
    # The narrowest panels that are no more numerous, so that the last is not a lone column.
    for steps in range(_STEPS // 2, _STEPS):
        if len(even := _packed(costs, room * steps / _STEPS)) == len(groups):
            groups = even
            break
    return [{0: label} | {column: costs[column] - gap for column in group} for group in groups]


def _packed(costs: Sequence[float], room: float) -> list[list[int]]:
    groups: list[list[int]] = []
    used = room + 1
    for column in range(1, len(costs)):
        if used + costs[column] > room:
            groups.append([])
            used = 0
        groups[-1].append(column)
        used += costs[column]
    return groups
