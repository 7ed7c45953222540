"""The order in which a page is read: what runs across it, and else its left column first."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, permutations

from exactfuzzy.documents.formats.pdf.drawing import PLAY
from exactfuzzy.documents.formats.pdf.words import WIDE, Word, lines_of
from exactfuzzy.documents.grid import Box

# A file holds one column after the other, so neighbours across the gutter are at least this many
# characters apart in it. The cells of a table's row are nearer.
_APART = 150
# A page has two columns if so many of its lines are broken at one place.
_BROKEN_LINES = 4
# So many words make a line of prose.
_PROSE_WORDS = 5
# In points: how far a table or a line may stick out of its column.
_OVERFULL = 12
# The gutter is looked for at these hundredths of the text's width, as columns are about equal.
_MIDDLE = range(35, 66)
# In ems: the lines of two columns need not be level, but are within half a line of each other.
_ROW = 0.55
# In ems: a step up of more than a line goes to another block, and a wider gap is none of prose.
_STEP_UP, _WORD_GAP = 1.5, 1.2
# In running text at least this share of the words are in lower case. Labels have capitals.
_LOWER_CASE = 1 / 4
# Beside text, fewer rows or fewer figures in each would be a formula or a list.
_TABLE_SIZE = 3


def blocks_of(words: Sequence[Word], lattices: Sequence[Box]) -> Iterator[list[Word]]:
    """The words of each part of the page, in reading order."""
    rows = lines_of(words, level=_ROW)
    gutter = _gutter(rows)
    if gutter is None:
        yield from _text_and_table(list(words), lattices)
        return
    wide = [box for box in lattices if box.left + _OVERFULL < gutter < box.right - _OVERFULL]
    parted = [(row, _on_left(row, gutter, wide)) for row in rows]
    for _, run in groupby(parted, lambda pair: pair[1] is None):
        band = [(row, len(row) if count is None else count) for row, count in run]
        left = [word for row, count in band for word in row[:count]]
        right = [word for row, count in band for word in row[count:]]
        for block in filter(None, (left, right)):
            yield from _text_and_table(block, lattices)


def _text_and_table(words: list[Word], lattices: Sequence[Box]) -> Iterator[list[Word]]:
    """A block in its parts, if text stands beside figures, as on a slide.

    The file then holds all of the left part, and goes back up for the right one.
    """
    ordered = sorted(words, key=lambda word: word.order)
    for n, (last, first) in enumerate(pairwise(ordered), 1):
        top = first.baseline - first.size
        if last.baseline - first.baseline < _STEP_UP * first.size or first.left < last.right:
            continue
        start = end = n
        while start and ordered[start - 1].baseline > top:
            start -= 1
        edge = max(word.right for word in ordered[start:n])
        while end < len(ordered) and ordered[end].left > edge:
            end += 1
        left, right = ordered[start:n], ordered[n:end]
        ruled = any(
            b.left < edge < b.right - PLAY and b.top < last.baseline < b.bottom for b in lattices
        )
        if not ruled and any(_is_text(a) and _is_table(b) for a, b in permutations((left, right))):
            others = ordered[:start] + ordered[end:]
            above = [word for word in others if word.baseline <= top]
            below = [word for word in others if word.baseline > top]
            yield from filter(None, (above, left, right, below))
            return
    yield words


def _is_text(words: Sequence[Word]) -> bool:
    plain = sum(word.text[:2].isalpha() and word.text.islower() for word in words)
    return plain >= max(_PROSE_WORDS, _LOWER_CASE * len(words))


def _is_table(words: Sequence[Word]) -> bool:
    rows = (sum(word.text.lstrip("$(")[:1].isdecimal() for word in row) for row in lines_of(words))
    return sum(figures >= _TABLE_SIZE for figures in rows) >= _TABLE_SIZE and not _is_text(words)


def _gutter(rows: Sequence[list[Word]]) -> float | None:
    left, right = min(row[0].left for row in rows), max(row[-1].right for row in rows)
    gaps = [
        (row[n].right, row[n + 1].left)
        for row in rows
        for n in range(len(row) - 1)
        if _is_break(row, n)
    ]
    places = [left + (right - left) * share / 100 for share in _MIDDLE]
    counts = [sum(start < x < end for start, end in gaps) for x in places]
    best = [x for x, count in zip(places, counts, strict=True) if count == max(counts)]
    crossings = [sum(w.left < x < w.right for row in rows for w in row) for x in best]
    return best[crossings.index(min(crossings))] if max(counts) >= _BROKEN_LINES else None


def _is_break(row: Sequence[Word], n: int) -> bool:
    """Whether the word after the nth belongs to another column."""
    before, after = row[n], row[n + 1]
    if after.left - before.right < WIDE * after.size:
        return False
    return abs(after.order - before.last) > _APART or (
        _is_prose(row[: n + 1]) and _is_prose(row[n + 1 :])
    )


def _is_prose(words: Sequence[Word]) -> bool:
    close = all(
        after.left - before.right < _WORD_GAP * after.size for before, after in pairwise(words)
    )
    return close and sum(word.text[:3].isalpha() for word in words) >= _PROSE_WORDS


def _on_left(row: Sequence[Word], gutter: float, tables: Sequence[Box]) -> int | None:
    """How many words of a row are in the left column; None if it runs across the page."""
    if any(box.top < row[0].baseline < box.bottom for box in tables):
        return None
    if row[-1].right < gutter + _OVERFULL:
        return len(row)
    if row[0].left > gutter - _OVERFULL:
        return 0
    for n, (before, after) in enumerate(pairwise(row)):
        near = before.right < gutter + _OVERFULL and after.left > gutter - _OVERFULL
        if near and (_is_break(row, n) or abs(after.order - before.last) > _APART):
            return n + 1
    return None
