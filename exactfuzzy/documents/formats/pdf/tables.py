"""The grids among the lines of a page. Rules show the cells where there are any, and else gaps."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from exactfuzzy.documents.cells.words import is_amount
from exactfuzzy.documents.formats.pdf.drawing import PLAY, PageRules, Rule
from exactfuzzy.documents.formats.pdf.words import WIDE, Word, text_of
from exactfuzzy.documents.grid import Box, Grid, Row, tidy_rows
from exactfuzzy.documents.spacing.alignment import Cluster, aligned
from exactfuzzy.documents.spacing.typed import (
    ROW_CELLS,
    LineKind,
    counted_grid,
    is_header,
    is_open,
    kind_of,
    runs_of,
)

# In ems: lines that are further apart belong to two tables, and nearer ones to one row.
_APART, _OVERLAPPING = 4.2, 0.75
# A line with more words than this is prose, even between rules.
_CELL_WORDS = 9
# In points: what a word processor keeps free in a cell, on both sides together.
_PADDING = 10.8
# In points: how far outside its words the outer rules of a table are looked for.
_FRAME = 30
# A rule parts rows, or columns, if it runs along this share of the table. Merged cells interrupt
# it, and upright ones most; a shorter rule underlines a figure, or boxes one.
_ACROSS, _DOWN = 0.45, 0.3
# A running head has a left, a middle and a right part at most.
_HEAD_PARTS = 3
# A title or a sentence has at least so many words, and a label over a column has fewer.
_PHRASE_WORDS = 3
# A typed table falls into no more columns than these: its labels, its figures and its amounts.
_TYPED_COLUMNS = 3
# A cell has no more lines than these: a label or a tuple that wraps, or a cost over its amount.
_CELL_LINES, _TUPLE_LINES = 3, 5
# A numeral fills its cell if there is no room for a digit, give or take a fifth of one.
_DIGIT_ROOM = 1.2


@dataclass(frozen=True)
class Line:
    """A line of the document: its number, and its words from left to right."""

    number: int
    words: list[Word]

    @property
    def baseline(self) -> float:
        return self.words[0].baseline

    @property
    def size(self) -> float:
        return max(word.size for word in self.words)

    @property
    def is_row(self) -> bool:
        """Whether it has more parts than a running head, or two thirds of figures."""
        figures = sum(bool(re.match(r"\W*\d", word.text)) for word in self.words)
        return len(_pieces(self.words)) > _HEAD_PARTS or (
            figures > 1 and 3 * figures >= 2 * len(self.words)
        )

    @property
    def is_text(self) -> bool:
        """Whether it is a sentence, or one stretch of several words that name no columns."""
        ends = self.words[-1].text.endswith((".", ":"))
        worded = sum(word.text[:2].isalpha() for word in self.words) + ends >= _PHRASE_WORDS
        return worded and len(_pieces(self.words)) == 1 and not is_header(text_of(self.words))


def grids_of(lines: Sequence[Line], rules: PageRules, lattices: Sequence[Box]) -> Iterator[Grid]:
    """The tables of figures among lines that follow each other down one column."""
    held = [[box for box in lattices if _holds(box, line)] for line in lines]
    kinds = [_kind(line, bool(boxes)) for line, boxes in zip(lines, held, strict=True)]
    for n in range(1, len(lines)):
        title = kinds[n] is LineKind.LABELS and not held[n] and len(_pieces(lines[n].words)) == 1
        if title and len(lines[n].words) >= _PHRASE_WORDS and kinds[n - 1] is LineKind.PROSE:
            kinds[n] = LineKind.PROSE

    def belongs(n: int) -> bool:
        """Whether a line without figures is part of a table, being ruled or half a line down."""
        near = n > 0 and kinds[n - 1] is LineKind.FIGURES and _overlap(lines[n - 1], lines[n])
        return bool(held[n]) or near

    def parted(n: int) -> bool:
        if held[n] and held[n - 1]:
            return set(held[n]).isdisjoint(held[n - 1])
        after_rows = kinds[max(n - 2, 0) : n] == [LineKind.FIGURES] * 2
        if after_rows and is_header(text_of(lines[n].words)):
            return True
        return not 0 < lines[n].baseline - lines[n - 1].baseline < _APART * lines[n].size

    for run in runs_of(kinds, parted, belongs):
        # Where gaps or rules part the cells, text that runs on is next to the table and not in it.
        if 2 * sum(len(_pieces(lines[n].words)) >= ROW_CELLS for n in run) >= len(run):
            inside = [n for n in run if held[n] or lines[n].is_row or not lines[n].is_text]
            run = range(inside[0], inside[-1] + 1)
        for table in _side_by_side([lines[n] for n in run], {b for n in run for b in held[n]}):
            if grid := _grid(table, rules):
                yield grid


def _overlap(upper: Line, lower: Line) -> bool:
    return 0 < lower.baseline - upper.baseline < _OVERLAPPING * lower.size


def _holds(box: Box, line: Line) -> bool:
    inside = (box.left < word.middle < box.right for word in line.words)
    # The middle of a digit is a third of an em over its baseline.
    return box.top < line.baseline - line.size / 3 < box.bottom and any(inside)


def _kind(line: Line, ruled: bool) -> LineKind:
    pieces = _pieces(line.words)
    kind = kind_of("\t".join(piece.text for piece in pieces))
    if ruled and kind is LineKind.PROSE and all(p.text.count(" ") < _CELL_WORDS for p in pieces):
        return (
            LineKind.FIGURES if any(re.match(r"\W*\d", p.text) for p in pieces) else LineKind.LABELS
        )
    return kind


def _side_by_side(lines: list[Line], boxes: set[Box]) -> Iterator[list[Line]]:
    """The lines of each ruled table, where several stand beside each other."""
    cuts = [
        first.right + PLAY
        for first, second in pairwise(sorted(boxes))
        if first.right < second.left and first.top < second.bottom and second.top < first.bottom
    ]
    for part in range(len(cuts) + 1):
        own = ([w for w in line.words if bisect(cuts, w.middle) == part] for line in lines)
        if kept := [Line(line.number, w) for line, w in zip(lines, own, strict=True) if w]:
            yield kept


def _pieces(words: Sequence[Word]) -> list[Cluster]:
    """The words in the groups that wide gaps part."""
    groups: list[list[Word]] = []
    for word in words:
        if not groups or word.left - groups[-1][-1].right > WIDE * word.size:
            groups.append([])
        groups[-1].append(word)
    return [
        Cluster(text_of(group), tuple((w.text, w.left, w.right) for w in group), _is_bold(group))
        for group in groups
    ]


def _is_bold(words: Sequence[Word]) -> bool:
    return any(word.bold and any(map(str.isdecimal, word.text)) for word in words)


def _grid(lines: list[Line], rules: PageRules) -> Grid | None:
    words = [word for line in lines for word in line.words]
    left, right = min(word.left for word in words), max(word.right for word in words)
    top, bottom = lines[0].baseline - lines[0].size, lines[-1].baseline
    across = _cuts(rules.horizontal, (top, bottom), (left, right), _ACROSS)
    down = _cuts(rules.vertical, (left, right), (top, bottom), _DOWN)
    strips = [_strips(line, down, rules.vertical) for line in lines]
    columns: list[list[Cluster | None]] = []
    for parts in zip(*strips, strict=True):
        columns += aligned([_pieces(part) for part in parts], ruled=len(down) > 1)
    if len(down) < 2 and _is_typed(columns):
        return counted_grid([(line.number, text_of(line.words)) for line in lines])
    cells = [[column[n] for column in columns] for n in range(len(lines))]
    edges = _cuts(rules.vertical, (left - _FRAME, right + _FRAME), (top, bottom), _DOWN)
    rows = []
    for group in _rows(lines, cells, across):
        stacks = [list(filter(None, (column[n] for n in group))) for column in columns]
        texts = [_cell_text(stack, edges) for stack in stacks]
        bold = frozenset(j for j, stack in enumerate(stacks) if any(p.bold for p in stack))
        rows += [replace(row, marked=bold) for row in tidy_rows([(lines[group[0]].number, texts)])]
    return Grid(_to_last_line(rows, lines[-1].number)) if len(columns) > 1 else None


def _strips(line: Line, down: list[float], rules: Sequence[Rule]) -> list[list[Word]]:
    """The words between each two cuts. The label of a merged cell stays whole."""
    drawn = sorted(rule.at for rule in rules if rule.start < line.baseline - PLAY < rule.end)
    strips: list[list[Word]] = [[] for _ in range(len(down) + 1)]
    strip = 0
    for before, word in zip([None, *line.words], line.words, strict=False):
        goes_on = (
            before is not None
            and before.text[0].isalpha()
            and word.left - before.right < WIDE * word.size
            and 0 < bisect(drawn, before.middle) == bisect(drawn, word.middle) < len(drawn)
        )
        strip = strip if goes_on else bisect(down, word.middle)
        strips[strip].append(word)
    return strips


def _cell_text(stack: Sequence[Cluster], down: list[float]) -> str:
    """The lines of a cell as one. A narrow cell breaks a tuple, a numeral or a word anywhere."""
    text = stack[0].text if stack else ""
    for upper, lower in pairwise(stack):
        broken = _in_tuple(text, lower.text) or _in_word(upper.text, lower.text)
        text += " " * (not broken and not _in_numeral(upper, lower.text, down)) + lower.text
    return text


def _in_tuple(upper: str, lower: str) -> bool:
    """Whether no space is lost between two lines of a tuple, since marks alone part its corners."""
    inside = re.split(r"[(\[⟨]", upper)[-1]
    if not is_open(upper) or not re.search("[,;]", inside + lower):
        return False
    spaced = r"[,;] " if upper.endswith((",", ";")) else r"\d \d"
    return not any(re.search(spaced, part) for part in (inside, lower))


def _in_word(upper: str, lower: str) -> bool:
    named = [is_amount(text) for text in (upper, lower, upper + lower)]
    return named == [False, False, True]


def _in_numeral(upper: Cluster, lower: str, down: list[float]) -> bool:
    """Whether a long numeral fills its cell, and what follows is no number of its own."""
    left, right = upper.span
    strip = bisect(down, left)
    if not 0 < strip < len(down) or not re.fullmatch(r"[\d.,]{4,}", upper.text):
        return False
    room = down[strip] - down[strip - 1] - _PADDING - (right - left)
    rest = re.fullmatch(r"[.,0][\d.,]*", lower) and not re.match(r"0[.,]\d\d?$", lower)
    return room < _DIGIT_ROOM * (right - left) / len(upper.text) and bool(
        rest or upper.text[-1] in ".,"
    )


def _to_last_line(rows: list[Row], last: int) -> tuple[Row, ...]:
    """The last row is placed at its last line, so that the rows span the whole table."""
    return (*rows[:-1], replace(rows[-1], line=last)) if rows[1:] else tuple(rows)


def _cuts(
    rules: Sequence[Rule], between: tuple[float, float], along: tuple[float, float], share: float
) -> list[float]:
    """The places between two bounds at which rules run along this share of the table."""
    places: list[tuple[float, float]] = []
    for rule in sorted(rule for rule in rules if between[0] < rule.at < between[1]):
        length = max(min(rule.end, along[1]) - max(rule.start, along[0]), 0)
        # A double rule is one cut.
        if places and rule.at - places[-1][0] < 1.5 * PLAY:
            places[-1] = places[-1][0], places[-1][1] + length
        else:
            places.append((rule.at, length))
    return [at for at, length in places if length > share * (along[1] - along[0])]


def _is_typed(columns: Sequence[Sequence[Cluster | None]]) -> bool:
    """Whether mere spaces part the cells, so that most pieces hold a row of figures."""
    pieces = [p for column in columns for p in column if p and any(map(str.isdecimal, p.text))]
    several = [
        p
        for p in pieces
        if len(re.findall(r"[(\[][^()\[\]]*[)\]]|\b\d[\d.,]*(?: \d{3}\b)*", p.text)) > 1
    ]
    return 2 * len(several) >= len(pieces) and len(columns) <= _TYPED_COLUMNS


def _rows(
    lines: Sequence[Line], cells: Sequence[Sequence[Cluster | None]], across: list[float]
) -> Iterator[list[int]]:
    """The lines of each row: those between two rules, unless several of them are rows alone."""
    bands = [
        list(band)
        for _, band in groupby(
            range(len(lines)), lambda n: bisect(across, lines[n].baseline - PLAY)
        )
    ]
    for band in bands:
        groups: list[list[int]] = []
        for n in band:
            # The name of a matrix may stand between two of its rows, and joins only one.
            named = len(groups) > 0 and len(groups[-1]) > 1 and _is_name(lines[n - 1])
            near = _overlap(lines[n - 1], lines[n]) and not named
            if not groups or not (near or _is_wrapped([cells[k] for k in groups[-1]])):
                groups.append([])
            groups[-1].append(n)
        whole = sum(_is_whole_row([cells[n] for n in group]) for group in groups)
        # Only a table with a rule under each row has several bands, and not just a head and a body.
        yield from [band] if len(bands) > 2 and whole < 2 and len(groups) <= _CELL_LINES else groups


def _is_name(line: Line) -> bool:
    return _pieces(line.words)[0].text.endswith("=")


def _is_wrapped(lines: Sequence[Sequence[Cluster | None]]) -> bool:
    """Whether a cell of these few lines has a tuple that is not yet closed."""
    stacks = ("".join(p.text for p in stack if p) for stack in zip(*lines, strict=True))
    return len(lines) < _TUPLE_LINES and any(map(is_open, stacks))


def _is_whole_row(lines: Sequence[Sequence[Cluster | None]]) -> bool:
    filled = [any(stack) for stack in zip(*lines, strict=True)]
    return filled[0] and 2 * sum(filled) > len(filled)
