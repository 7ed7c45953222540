"""Which rows and columns of a table are which of an earlier one."""

from collections import Counter
from collections.abc import Sequence
from math import comb, log2
from typing import NamedTuple

from exactfuzzy.scan.problems.labels import label_key
from exactfuzzy.scan.problems.table import FEWEST_LINES
from exactfuzzy.scan.relations.figure_table import FigureTable

# Pairs of a line of a table's interior and its line in the source's.
LinePairs = list[tuple[int, int]]
# The bits that it is worth if two tables label their lines alike.
_LABELS = 8


class Alignment(NamedTuple):
    """`prior` is the evidence for this pairing of the lines, in bits, as in a hypothesis."""

    rows: LinePairs
    columns: LinePairs
    prior: float = 0

    @classmethod
    def in_place(cls, table: FigureTable) -> "Alignment":
        """Each line with the one in its place, in a table of the same size."""
        m, n = table.size
        return cls([(i, i) for i in range(m)], [(j, j) for j in range(n)])

    @property
    def transposed(self) -> "Alignment":
        return Alignment(self.columns, self.rows, self.prior)


def aligned(table: FigureTable, source: FigureTable) -> Alignment | None:
    """By their labels, else by their places, else by their figures; None if they share few."""
    own, other = ({entry.value for entry in one.entries} for one in (table, source))
    if 2 * len(own & other) <= min(len(own), len(other)):
        return None
    rows, columns = _by_labels(table, source), _by_labels(table.transposed, source.transposed)
    known = [Alignment(rows, columns, _LABELS)] if rows and columns else []
    if table.size == source.size:
        known.append(Alignment.in_place(table))
    for one in known:
        cells = [(i, j, a, b) for i, a in one.rows for j, b in one.columns if table.interior[i][j]]
        if 2 * sum(_agree(table, source, *position) for position in cells) > len(cells):
            return one
    return _by_figures(table, source)


def _by_figures(table: FigureTable, source: FigureTable) -> Alignment | None:
    """The lines that share most figures, at the cost of choosing them among all."""
    (m, n), (height, width) = table.size, source.size
    held = [[Counter(e.value for e in row if e) for row in one.interior] for one in (table, source)]
    rows = _in_order([[(a & b).total() for b in held[1]] for a in held[0]], min(n, width))
    agreeing = [
        [sum(_agree(table, source, i, j, a, b) for i, a in rows) for b in range(width)]
        for j in range(n)
    ]
    columns = _in_order(agreeing, len(rows))
    if min(len(rows), len(columns)) < FEWEST_LINES:
        return None
    ways = comb(m, len(rows)) * comb(height, len(rows))
    return Alignment(rows, columns, -log2(ways * comb(n, len(columns)) * comb(width, len(columns))))


def _agree(table: FigureTable, source: FigureTable, i: int, j: int, a: int, b: int) -> bool:
    earlier = source.interior[a][b]
    return bool(earlier and any(e.value == earlier.value for e in table.interior_cells[i, j]))


def _by_labels(table: FigureTable, source: FigureTable) -> LinePairs:
    """The rows that have the same labels, if all of one table's are among the other's."""
    own, other = ([label_key(one.labels[0][i]) for i in one.rows] for one in (table, source))
    distinct = all(len(set(keys) - {""}) == len(keys) for keys in (own, other))
    lines = [(i, other.index(key)) for i, key in enumerate(own) if key in other]
    return lines if distinct and len(lines) == min(len(own), len(other)) else []


def _in_order(scores: Sequence[Sequence[int]], length: int) -> LinePairs:
    """The best pairs of lines that keep their order. A pair shares half its figures or more."""
    best: list[tuple[int, LinePairs]] = [(0, [])] * (len(scores[0]) + 1)
    for i, row in enumerate(scores):
        above, best = best, [(0, [])]
        for k, score in enumerate(row):
            options = [best[k], above[k + 1]]
            if score and 2 * score >= length:
                options.append((above[k][0] + score, [*above[k][1], (i, k)]))
            best.append(max(options, key=lambda option: option[0]))
    return best[-1][1]
