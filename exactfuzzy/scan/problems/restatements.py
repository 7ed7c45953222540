"""Telling a new problem from a table that repeats an earlier one, or that a method made of it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from math import isnan
from operator import sub

from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import Matrix, PrintedTable

# A table follows from another if this share of its cells do; the others may be slips.
MOST = 0.75
# One slip spoils the step of a whole column, so fewer steps need agree than cells.
_SHIFTED = 0.65
# Papers print fewer decimals than this, and floats err by less.
_PLACES = 6
# A ranking keeps the order of this share of pairs; it may turn those that lie near each other.
_IN_ORDER = 0.8
# Fewer ranks are in order by chance.
_ORDERED_RANKS = 6
# Each rank is compared with so many of the next, so that the work grows in step with the table.
_NEIGHBOURS = 39
# Where the labels already agree, more than this share of equal costs shows a part of a table.
_LABELLED = 0.6


def restates(table: PrintedTable, earlier: PrintedTable) -> bool:
    """Whether a table is the earlier problem again: whole, in part, reduced, or with less left."""
    for turned in (table, table.transposed()):
        m, n = earlier.size
        if turned.size in ((m, n), (m + 1, n), (m, n + 1)):
            costs = tuple(row[:n] for row in turned.costs[:m])
            if _share(costs, earlier.costs) >= MOST:
                return not _has_new_amounts(turned, earlier) and not _is_variant(turned, earlier)
            if any(_is_shifted(turned, earlier, sign) for sign in (1, -1)):
                return True
        if _is_part(turned.costs, earlier.costs) or _is_trimmed(turned, earlier):
            return True
    return False


def is_converted(table: PrintedTable, earlier: PrintedTable) -> bool:
    """Whether the earlier entries are taken from a constant, as profits are to make costs."""
    return table.size == earlier.size and _is_shifted(table, earlier, -1)


def _share(first: Matrix, second: Matrix) -> float:
    pairs = list(_pairs(first, second))
    return sum(a == b for a, b in pairs) / len(pairs)


def _pairs(first: Matrix, second: Matrix) -> Iterator[tuple[Figure, Figure]]:
    return (pair for rows in zip(first, second, strict=True) for pair in zip(*rows, strict=True))


def _has_new_amounts(table: PrintedTable, earlier: PrintedTable) -> bool:
    """Whether amounts differ by more than a slip, and not as those do that are left to ship."""
    if not table.amounts or not earlier.amounts:
        return False
    sides = zip(table.amounts, earlier.amounts, strict=True)
    pairs = [(a.size, b.size) for new, old in sides for a, b in zip(new, old, strict=False)]
    return (
        sum(a != b for a, b in pairs) > 1
        and any(a > b for a, b in pairs)
        and all(a for a, _ in pairs)
    )


def _is_variant(table: PrintedTable, earlier: PrintedTable) -> bool:
    """Whether it closes a route that was open, which no slip does, and leaves the others."""
    pairs = list(_pairs(table.costs, earlier.costs)) if table.size == earlier.size else []
    closed = sum(bool(old.corners) and not new.corners for new, old in pairs)
    return 0 < closed < min(table.size)


def _is_shifted(table: PrintedTable, earlier: PrintedTable, sign: int) -> bool:
    """Whether the two differ by a constant for each row and each column, but for a few cells."""
    gaps = [
        [a - sign * b for a, b in zip(*rows, strict=False)]
        for rows in zip(table.rough_costs, earlier.rough_costs, strict=False)
    ]
    # One of two rows is free of slips.
    for pivot in gaps[:2]:
        agreeing = total = 0
        for row in (row for row in gaps if row is not pivot):
            steps = [round(step, _PLACES) for step in map(sub, row, pivot) if not isnan(step)]
            # One step agrees with itself, so it is no evidence.
            agreeing += max(Counter(steps).values(), default=1) - 1
            total += max(len(steps), 1) - 1
        if total and agreeing >= _SHIFTED * total:
            return True
    return False


def _is_part(costs: Matrix, whole: Sequence[Sequence[Figure]]) -> bool:
    """Whether a table is another with some lines struck out."""
    if len(costs) * len(costs[0]) >= len(whole) * len(whole[0]):
        return False
    rows = iter(whole)
    return all(any(_is_within(row, other) for other in rows) for row in costs)


def _is_trimmed(table: PrintedTable, whole: PrintedTable) -> bool:
    """Whether its labels are some of the other table's, and most of their costs are too."""
    rows = [k for k, label in enumerate(whole.sources) if label in table.sources]
    columns = [k for k, label in enumerate(whole.destinations) if label in table.destinations]
    kept = tuple(tuple(whole.costs[i][j] for j in columns) for i in rows)
    is_smaller = (len(rows), len(columns)) == table.size != whole.size
    return is_smaller and _share(table.costs, kept) > _LABELLED


def _is_within(row: Sequence[Figure], other: Sequence[Figure]) -> bool:
    figures = iter(other)
    return all(figure in figures for figure in row if figure.corners)


def is_reduced(costs: Matrix) -> bool:
    """Whether each row or each column has a 0, or the diagonal is closed as a tour's is."""
    zeros = [[bool(figure.corners) and not figure.size for figure in row] for row in costs]
    tour = len(costs) == len(costs[0]) and all(not row[n].size for n, row in enumerate(costs))
    return tour or all(map(any, zeros)) or all(map(any, zip(*zeros, strict=True)))


def holds_ranks(table: PrintedTable, fuzzy: PrintedTable) -> bool:
    """Whether crisp figures stand for an earlier table's fuzzy ones, by lying within them."""
    if (
        table.size != fuzzy.size
        or not fuzzy.is_fuzzy
        or is_reduced(table.costs) > is_reduced(fuzzy.costs)
    ):
        return False
    if any(figure.is_fuzzy for row in table.costs for figure in row):
        return False
    pairs = [(a.size, b) for a, b in _pairs(table.costs, fuzzy.costs) if a.corners and b.corners]
    within = max(
        sum(min(b.corners) <= a / scale(b) <= max(b.corners) for a, b in pairs)
        for scale in (lambda b: 1, lambda b: b.height)
    )
    # A ranking may also scale the numbers, by a common height or its weights. It keeps their order.
    ranks = [rank for rank, _ in sorted(pairs, key=lambda pair: pair[1].size)]
    rises = [a <= b for n, a in enumerate(ranks, 1) for b in ranks[n : n + _NEIGHBOURS]]
    keeps_order = len(pairs) >= _ORDERED_RANKS and sum(rises) >= _IN_ORDER * len(rises)
    return within >= MOST * len(pairs) or keeps_order


def holds_ranked_amounts(table: PrintedTable, fuzzy: PrintedTable) -> bool:
    """Whether a table's margins can be the ranks of the amounts, and not what is left of them."""
    if not table.amounts or not fuzzy.amounts:
        return False
    pairs = zip(table.margins, fuzzy.margins, strict=True)
    return all(min(b.corners) * b.height <= a.size <= max(b.corners) for a, b in pairs)
