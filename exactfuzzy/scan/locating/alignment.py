"""Which of a figure's many places is meant: the one beside its neighbours, and not yet taken."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Container, Iterator, Sequence
from heapq import nsmallest
from math import log2
from typing import NamedTuple

from exactfuzzy.scan.locating.spellings import Extent

# Costs are in doublings of the distance between neighbours, beyond the width of a table's row.
# Within a row the nearer place wins by a little, so that other columns do not count against it.
_ROW_WIDTH, _WITHIN_ROW = 120, 0.1
# Going back, or to a place that another figure has, costs as much as a jump of four rows. A figure
# is rather left out than sought more than 32 rows off, where it is likely to be another one.
_BACKWARDS, _TAKEN, _LEFT_OUT = 2, 2, 5
# So many of the cheapest paths are followed at once. More would be slower, and seldom win.
_PATHS = 40
# A path goes on to so many places before its end and after it; farther ones only cost more.
_BEFORE, _AFTER = 2, 3


class _Path(NamedTuple):
    """`end` is where its last figure ends, and `span` is None for a figure that is left out."""

    cost: float
    end: int | None
    span: Extent | None
    before: _Path | None


def align(
    places: Sequence[Sequence[Extent]], taken: Container[Extent], entry: Callable[[Extent], float]
) -> list[Extent | None]:
    """A place for each figure of a list, from those that it has, so that they stand in a run.

    `entry` is the cost of beginning at a place. A figure that is nowhere near the run gets None.

    >>> ones, twos = [Extent(0, 1), Extent(900, 901)], [Extent(903, 904)]
    >>> [span.start for span in align([ones, twos], (), lambda span: 0)]
    [900, 903]
    """
    paths = [_Path(0, None, None, None)]
    for own in places:
        best: dict[int | None, _Path] = {}
        for path in (longer for one in paths for longer in _extended(one, own, taken, entry)):
            if path.end not in best or path.cost < best[path.end].cost:
                best[path.end] = path
        paths = nsmallest(_PATHS, best.values(), key=lambda path: path.cost)
    spans, path = [], paths[0]
    while path.before is not None:
        spans.append(path.span)
        path = path.before
    return spans[::-1]


def _extended(
    path: _Path, own: Sequence[Extent], taken: Container[Extent], entry: Callable[[Extent], float]
) -> Iterator[_Path]:
    yield _Path(path.cost + _LEFT_OUT, path.end, None, path)
    if path.end is None:
        for span in own:
            yield _Path(path.cost + entry(span) + _TAKEN * (span in taken), span.end, span, path)
        return
    at = bisect_left(own, path.end, key=lambda span: span.start)
    for span in own[max(at - _BEFORE, 0) : at + _AFTER]:
        if span.end != path.end:
            rows = abs(span.start - path.end) / _ROW_WIDTH
            cost = log2(max(rows, 1)) + _WITHIN_ROW * min(rows, 1) + _TAKEN * (span in taken)
            cost += _BACKWARDS * (span.start < path.end)
            yield _Path(path.cost + cost, span.end, span, path)
