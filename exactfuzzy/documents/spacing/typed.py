"""Tables that nothing marks as such: runs of lines that hold figures and labels, but no prose."""

import re
from collections.abc import Callable, Container, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from enum import Enum, auto
from itertools import pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, tidy_rows
from exactfuzzy.documents.spacing.alignment import Cluster, aligned
from exactfuzzy.documents.spacing.pasted import RULE, pasted_grid
from exactfuzzy.documents.vocabulary import folded, pattern
from exactfuzzy.errors import InputError

# So many lines of labels may head a table, or stand between two of its lines of figures.
_LABEL_LINES = 4
# A label has at most so many words.
_LABEL_WORDS = 5
# A row has a label and two figures at least. One wide gap also sets off an equation's number.
ROW_CELLS = 3
# Labels have a word or two in lower case, as "Cost per unit" has, and a sentence has more.
_LOWER_CASE_WORDS = 2
# No page is wide enough for a header of more words.
_HEADER_WORDS = 30
# The word for a table or an example ends within so many characters, and the rest is not folded.
_OPENING = 40

_BRACKETED = re.compile(r"[(\[<⟨][-−–\d\s.,;/]*\d[\s.]*[)\]>⟩]|[_^]\{[^{}]*\}|\\frac\{\d+\}\{\d+\}")
_CALCULATION = re.compile(
    r"[\d)}a-z]\s*[=≤≥≈]|[=≤≥≈]\s*[-−\d(]"
    r"|[\d)}] ?[+×*⊕⊗·x] ?[\d(]|\+ ?$|\w ?\+ ?[a-z]|\d ?[<>]|\\(?:[lg]eq?|times|cdot)\b"
)
_FIGURE = re.compile(r"[^\w\s]*(?:Rs\.?|Rp\.?|R\$)?\d[\d\W]*")
# A name may be followed by a formula in other matrices, as in "R_{4} = max{R_{2}, R_{3}} =".
_NAMED_MATRIX = re.compile(r"^\s*\S{1,12} ?=(?:(?=[^=]*_)(?:_\{\d\}|[^=\d]){1,60}=)?\s")
_HEADING = re.compile(r"#*\s*\d+(?:\.\d+)*\.?\s+[^\W\d]{4,}|#+ ")
_BULLET = re.compile(r"\s*[•▪■◦●➢➤▶►✓❖·\uf0a7\uf0d8\uf0fc\uf076]\s*\w")
_EQUATION_NUMBER = re.compile(r"\(\d+(?:\.\d+)?\)")
_PIECE = re.compile(r"\S+(?:[ \xa0\u202f\u2009]\S+)*")
_WORD = re.compile(r"\S+")
# As "39, 34 and 14" in any language. Justified text may set such a list as wide as a row.
_LIST = re.compile(r"\d,\s+\d\S*\s+[a-zа-я]{1,3}\s+\d")


class LineKind(Enum):
    """What a line may be: a row of figures, a part of a table that is no such row, or neither."""

    FIGURES = auto()
    LABELS = auto()
    PROSE = auto()


def is_caption(line: str) -> bool:
    """Whether a line begins as "Table 3" does."""
    start = folded(line.lstrip(" \t*_#")[:_OPENING])
    found = pattern("caption").match(start)
    return bool(
        found and re.match(r"[-–.:\s]*(?:no?[.°º]?\s*)?(?:\d|[ivx]+\b)", start[found.end() :])
    )


def _names_example(line: str) -> bool:
    """Whether a line is no more than "Example 2"."""
    found = pattern("example").match(folded(line[:_OPENING]))
    return bool(found and re.fullmatch(r"[-\s#№]*\d+(?:\.\d+)?\W*", line[found.end() :]))


def is_header(line: str) -> bool:
    """Whether a line has labels in series, such as D1 D2, and no figure."""
    tokens = re.sub(r"[_{}|]", "", line).split()
    in_series = any(words.alike(*pair) for pair in pairwise(tokens))
    return in_series and not any(map(words.is_number, tokens))


def is_open(text: str) -> bool:
    """Whether a text ends inside a tuple."""
    return bool(re.search(r"[(\[⟨][-−\d\s.,;/]*$", text))


def kind_of(line: str) -> LineKind:
    r"""What a line is, whose wide gaps are tabs.

    >>> [kind_of(line).name for line in ("S1 4 (1, 2, 3)", "D1\tD2", "So 4 + 5 is 9")]
    ['FIGURES', 'LABELS', 'PROSE']
    """
    cells = line.split("\t")
    bare = _BRACKETED.sub(lambda found: "" if found[0][0] in "_^" else " 0 ", line)
    # A matrix has its name beside its middle row, and a tableau may say "u1 = 0" beside each.
    tokens = _NAMED_MATRIX.sub("", bare).split()
    figures = [bool(_FIGURE.fullmatch(token)) for token in tokens]
    if _is_surely_prose(line, bare, sum(figures)):
        return LineKind.PROSE
    ends_in_figure = (
        len(cells) > 1 and len(tokens) < 2 * _LABEL_WORDS and _FIGURE.fullmatch(cells[-1])
    )
    if ends_in_figure and not _EQUATION_NUMBER.fullmatch(cells[-1]):
        return LineKind.FIGURES
    if len(cells) < ROW_CELLS:
        return _kind_by_words(line, bare, tokens, figures)
    if max(len(re.findall(r"[^\W\d]{2,}", cell)) for cell in cells) > 2 * _LABEL_WORDS:
        return LineKind.PROSE
    return LineKind.FIGURES if sum(figures) > 1 else LineKind.LABELS


def _is_surely_prose(line: str, bare: str, figures: int) -> bool:
    """Whether a line is a caption, a heading, a list or a calculation, whatever its figures."""
    cells = line.split("\t")
    is_wide = len(cells) > ROW_CELLS
    inner = cells[:-1] if is_wide else cells
    calculations = sum(bool(_CALCULATION.search(_NAMED_MATRIX.sub("", cell))) for cell in inner)
    is_heading = _HEADING.match(line) and figures < ROW_CELLS
    return bool(
        is_caption(line)
        or (len(cells) < ROW_CELLS and (is_heading or _BULLET.match(line)))
        or (len(cells) == 1 and _names_example(line))
        or line.startswith("```")
        or _LIST.search(bare)
        # A wide row may have a calculation in a few of its cells.
        or (calculations and (not is_wide or 2 * calculations > len(cells)))
    )


def _kind_by_words(line: str, bare: str, tokens: list[str], figures: list[bool]) -> LineKind:
    """What a line is that has too few wide gaps to show its cells."""
    long_words = [n for n, token in enumerate(tokens) if re.search(r"[^\W\d]{3,}", token)]
    lower_case = sum(tokens[n][0].islower() for n in long_words)
    if lower_case > 1 and line.rstrip().endswith("."):
        return LineKind.PROSE
    if sum(figures) > 1 and not re.search(r"\d, \d.*\d\.$|:$", bare):
        first = figures.index(True)
        # Words belong in the label. A row of three figures may have one more, such as a unit.
        if first <= _LABEL_WORDS and sum(n > first for n in long_words) <= (sum(figures) > 2):
            return LineKind.FIGURES
    is_sentence = len(tokens) > 2 and line.rstrip()[-1:] in ".:" and bool(long_words)
    if is_sentence or lower_case > _LOWER_CASE_WORDS or len(tokens) > _HEADER_WORDS:
        return LineKind.PROSE
    return LineKind.LABELS


def runs_of(
    kinds: Sequence[LineKind],
    parted: Callable[[int], bool],
    belongs: Callable[[int], bool] = lambda n: False,
) -> Iterator[range]:
    """The lines of each table. `parted(n)` says that line n cannot go on from the one before.

    A table begins with the labels above its figures, and ends with the last line that has
    figures or `belongs` to it.
    """
    start = end = None
    floor = 0
    for n, kind in enumerate([*kinds, LineKind.PROSE]):
        cut = kind is LineKind.PROSE or (n > 0 and parted(n))
        if start is not None and end is not None and (cut or n - end > _LABEL_LINES):
            if end - start > 1:
                yield range(start, end)
            start, floor = None, end
        if cut:
            floor = n + (kind is LineKind.PROSE)
        if kind is LineKind.FIGURES or (kind is LineKind.LABELS and belongs(n)):
            start, end = max(floor, n - _LABEL_LINES) if start is None else start, n + 1


def counted_grid(lines: Sequence[tuple[int, str]]) -> Grid | None:
    """The grid of numbered lines whose cells can be told only by counting the figures in each."""
    texts = (_NAMED_MATRIX.sub("", text).replace("\t", "  ") for _, text in lines)
    with suppress(InputError):
        rows = pasted_grid("\n".join(texts)).rows
        return Grid(tuple(replace(row, line=lines[row.line - 1][0]) for row in rows))
    return None


def typed_grids(text: str, taken: Container[int] = ()) -> Iterator[Grid]:
    r"""The tables that are typed in a text with tabs, bars or spaces, but on `taken` lines.

    >>> (grid,) = typed_grids("The costs are:\n\nS1  4  6\nS2  5  3\n\nWe solve it.")
    >>> [row.cells for row in grid.rows]
    [('S1', '4', '6'), ('S2', '5', '3')]
    """
    every = text.split("\n")
    numbered = enumerate(every, 1)
    lines = [(n, line) for n, line in numbered if line.strip() and not RULE.fullmatch(line)]
    kinds = [
        LineKind.PROSE
        if n in taken
        else kind_of(re.sub(r"\s*[|│\t][\s|│]*| {2,}", "\t", line).strip())
        for n, line in lines
    ]

    def parted(n: int) -> bool:
        """A blank line ends a table, unless it only sets off a header or a demand."""
        blank = not all(line.strip() for line in every[lines[n - 1][0] : lines[n][0] - 1])
        last_row = words.is_demand(lines[n][1]) and not words.is_supply(lines[n][1])
        lone = n < 2 or lines[n - 1][0] - lines[n - 2][0] > 1
        anew = is_header(lines[n][1]) or (blank and not (last_row or lone))
        return kinds[n - 1] is LineKind.FIGURES and anew

    for run in runs_of(kinds, parted):
        rows = [lines[n][1] for n in run if kinds[n] is LineKind.FIGURES]
        if (grid := _typed_grid([lines[n] for n in run], rows)) and grid.rows:
            yield grid


def _typed_grid(lines: list[tuple[int, str]], figures: list[str]) -> Grid | None:
    for mark in "\t|│":
        counts = {line.count(mark) for line in figures}
        regular = min(counts) > 1 and max(counts) - min(counts) <= (mark == "\t")
        cells = [cell for line in figures for cell in line.split(mark)]
        if regular and not any(re.search(r"\S {2,}\S|[)\]] \d+$", cell.strip()) for cell in cells):
            split = [(n, line.split(mark)) for n, line in lines if mark in line]
            return Grid(tidy_rows(_with_corner(split, max(counts) + 1)))
    if min(len(_pieces(line)) for line in figures) < ROW_CELLS:
        return counted_grid([(n, re.sub("[|│]", " ", line)) for n, line in lines])
    columns = aligned([_pieces(line) for _, line in lines])
    rows = ([piece.text if piece else "" for piece in row] for row in zip(*columns, strict=True))
    return Grid(tidy_rows(zip((n for n, _ in lines), rows, strict=True)))


def _with_corner(rows: list[tuple[int, list[str]]], width: int) -> list[tuple[int, list[str]]]:
    """A header whose empty corner was lost with the space at the start of its line."""
    number, header = rows[0]
    lost = len(header) == width - 1 and header[0] and not any(map(words.is_number, header))
    return [(number, ["", *header]), *rows[1:]] if lost else rows


def _pieces(line: str) -> list[Cluster]:
    """What wide gaps or bars part, with the place of each word."""
    spaced = re.sub("[|│]", " ", line.expandtabs())
    return [
        Cluster(p[0], tuple((w[0], *w.span()) for w in _WORD.finditer(spaced, *p.span())))
        for p in _PIECE.finditer(spaced)
    ]
