"""Which rows and columns of a table are which of an earlier one."""

from collections import Counter
from collections.abc import Sequence
from math import comb, log2
from typing import NamedTuple

from exactfuzzy.scan.problems.amounts.candidates import key_of
from exactfuzzy.scan.relations.sheet import Sheet

Lines = list[tuple[int, int]]
# The bits that it is worth if two tables label their lines alike.
_LABELS = 8


class Alignment(NamedTuple):
    """Pairs of a line of the core and its line in the source's. `given` is as in a hypothesis."""

    rows: Lines
    columns: Lines
    given: float


def aligned(sheet: Sheet, source: Sheet) -> Alignment | None:
    """By their labels, else by their places, else by their figures; None if they share few."""
    own, other = ({entry.value for entry in one.entries} for one in (sheet, source))
    if 2 * len(own & other) <= min(len(own), len(other)):
        return None
    rows, columns = _by_labels(sheet, source), _by_labels(sheet.transposed, source.transposed)
    (m, n), (height, width) = sheet.size, source.size
    known = [Alignment(rows, columns, _LABELS)] if rows and columns else []
    if sheet.size == source.size:
        known.append(Alignment([(i, i) for i in range(m)], [(j, j) for j in range(n)], 0))
    for one in known:
        cells = [(i, j, a, b) for i, a in one.rows for j, b in one.columns if sheet.core[i][j]]
        if 2 * sum(_agree(sheet, source, *cell) for cell in cells) > len(cells):
            return one
    held = [[Counter(e.value for e in row if e) for row in one.core] for one in (sheet, source)]
    rows = _in_order([[(a & b).total() for b in held[1]] for a in held[0]], min(n, width))
    agreeing = [
        [sum(_agree(sheet, source, i, j, a, b) for i, a in rows) for b in range(width)]
        for j in range(n)
    ]
    columns = _in_order(agreeing, len(rows))
    if min(len(rows), len(columns)) < 2:
        return None
    ways = comb(m, len(rows)) * comb(height, len(rows))
    return Alignment(rows, columns, -log2(ways * comb(n, len(columns)) * comb(width, len(columns))))


def _agree(sheet: Sheet, source: Sheet, i: int, j: int, a: int, b: int) -> bool:
    earlier = source.core[a][b]
    return bool(earlier and any(e.value == earlier.value for e in sheet.core_stacks[i, j]))


def _by_labels(sheet: Sheet, source: Sheet) -> Lines:
    """The rows that have the same labels, if all of one table's are among the other's."""
    own, other = ([key_of(one.labels[0][i]) for i in one.rows] for one in (sheet, source))
    distinct = all(len(set(keys) - {""}) == len(keys) for keys in (own, other))
    lines = [(i, other.index(key)) for i, key in enumerate(own) if key in other]
    return lines if distinct and len(lines) == min(len(own), len(other)) else []


def _in_order(scores: Sequence[Sequence[int]], length: int) -> Lines:
    """The best pairs of lines that keep their order. A pair shares half its figures or more."""
    best: list[tuple[int, Lines]] = [(0, [])] * (len(scores[0]) + 1)
    for i, row in enumerate(scores):
        above, best = best, [(0, [])]
        for k, score in enumerate(row):
            options = [best[k], above[k + 1]]
            if score and 2 * score >= length:
                options.append((above[k][0] + score, [*above[k][1], (i, k)]))
            best.append(max(options, key=lambda option: option[0]))
    return best[-1][1]
