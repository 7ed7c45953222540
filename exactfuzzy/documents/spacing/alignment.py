"""Columns from where the pieces of lines stand, for a table that has no rule between them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from statistics import median
from typing import NamedTuple

# A piece starts a column if it is further than this share of the usual pitch from every other:
# a little over half, as the cells of one column are seldom centred alike.
_OWN_COLUMN = 0.6
# Between two rules, this share of the lines must have a gap. Fewer are labels of several words.
_PARTED_LINES = 0.4

_Span = tuple[float, float]


class Cluster(NamedTuple):
    """Words that stand close together, each with its left and its right end."""

    text: str
    words: tuple[tuple[str, float, float], ...]
    bold: bool = False

    @property
    def span(self) -> _Span:
        return self.words[0][1], self.words[-1][2]


def aligned(
    lines: Sequence[Sequence[Cluster]], *, ruled: bool = False
) -> list[list[Cluster | None]]:
    """The columns of these lines, each with a piece or None for every line.

    With `ruled`, the lines lie between two rules, and are one column unless many say otherwise.

    >>> starts = ("4", 0), ("6", 9), ("8", 10)
    >>> a, b, c = (Cluster(text, ((text, x, x + 2),)) for text, x in starts)
    >>> [[piece and piece.text for piece in column] for column in aligned([[a, b], [c]])]
    [['4', None], ['6', '8']]
    """
    filled, several = sum(map(bool, lines)), sum(len(line) > 1 for line in lines)
    if not filled:
        return []
    if ruled and (several < 2 or several < _PARTED_LINES * filled):
        return [[_together(line) for line in lines]]
    spans = _spans(lines)
    cells = [_placed([part for p in line for part in _parted(p, spans)], spans) for line in lines]
    return [list(column) for column in zip(*cells, strict=True) if any(column)]


def _together(pieces: Sequence[Cluster]) -> Cluster | None:
    if not pieces:
        return None
    words = tuple(word for piece in pieces for word in piece.words)
    return Cluster(" ".join(p.text for p in pieces), words, any(p.bold for p in pieces))


def _middle(span: _Span) -> float:
    return (span[0] + span[1]) / 2


def _overlap(first: _Span, second: _Span) -> bool:
    return first[0] < second[1] and second[0] < first[1]


def _spans(lines: Sequence[Sequence[Cluster]]) -> list[_Span]:
    """The fullest line gives the columns, and the others add those that it leaves empty."""
    fullest, *others = sorted(lines, key=lambda line: (len(line), _figures(line)), reverse=True)
    spans = [piece.span for piece in fullest]
    pitch = median([_middle(b) - _middle(a) for a, b in pairwise(spans)] or [0])
    for line in others:
        for piece in line:
            apart = min(abs(_middle(piece.span) - _middle(span)) for span in spans)
            if apart < _OWN_COLUMN * pitch or any(_overlap(piece.span, span) for span in spans):
                continue
            # A title over the columns may stand between two of them.
            if _figures([piece]) or not spans[0][0] < piece.span[0] < spans[-1][0]:
                spans = sorted([*spans, piece.span])
    return spans


def _figures(line: Sequence[Cluster]) -> int:
    return sum(bool(re.match(r"[^\w\s]*\d", piece.text)) for piece in line)


def _parted(piece: Cluster, spans: Sequence[_Span]) -> Iterator[Cluster]:
    """A piece that lies over several columns, word by word. A tuple stays whole."""
    under = [span for span in spans if _overlap(piece.span, span)]
    if len(under) < 2:
        yield piece
        return
    groups: list[list[tuple[str, float, float]]] = []
    depth, last = 0, None
    for word in piece.words:
        nearest = min(under, key=lambda span: abs(_middle(span) - _middle(word[1:])))
        if not groups or (depth <= 0 and nearest != last):
            groups.append([])
        groups[-1].append(word)
        depth += sum(map(word[0].count, "([")) - sum(map(word[0].count, ")]"))
        last = nearest
    for group in groups:
        yield Cluster(" ".join(word[0] for word in group), tuple(group), piece.bold)


def _placed(pieces: Sequence[Cluster], spans: Sequence[_Span]) -> list[Cluster | None]:
    """Each piece in a column of its own, in order and as near as can be; or else in the nearest."""
    away = [[abs(_middle(piece.span) - _middle(span)) for span in spans] for piece in pieces]
    columns = [row.index(min(row)) for row in away]
    if len(set(columns)) < len(pieces) <= len(spans):
        _, columns = places_in_order(away)
    return [
        _together([piece for piece, at in zip(pieces, columns, strict=True) if at == column])
        for column in range(len(spans))
    ]


def places_in_order(costs: Sequence[Sequence[float]]) -> tuple[float, list[int]]:
    """The least total cost of a place for each item, in their order; and the earliest such places.

    >>> places_in_order([[3, 1, 0], [9, 0, 1]])
    (2, [1, 2])
    """
    # The least total of the items so far, by the place that the last one takes.
    best: list[tuple[float, list[int]]] = [(0, [])]
    for n, row in enumerate(costs):
        reachable, best = best, []
        for k in range(len(row) - len(costs) + 1):
            total, taken = min(reachable[: k + 1])
            best.append((total + row[n + k], [*taken, n + k]))
    return min(best)
