"""The running text of a paper, outside its tables: its sentences, captions and headings."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from exactfuzzy.documents.document import Document
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.spacing.typed import is_caption
from exactfuzzy.documents.vocabulary import folded, pattern
from exactfuzzy.scan.paper.families import family_of
from exactfuzzy.scan.paper.number_style import CURRENCY, style_of, with_points_joined
from exactfuzzy.scan.paper.patterns import BLANK
from exactfuzzy.scan.paper.plain_text import GAP, SPACE, STOP, cleaned

# A calculation that breaks off at the foot of a page may go on within so many lines, behind the
# footnotes and the next page's heading.
RESUMED_WITHIN = 25
# A caption is sought within so many lines of its table. One above may wrap, and has blank lines
# around it, so it begins farther off.
_CAPTION_ABOVE, _CAPTION_BELOW = 7, 3
# More lines that open with "Table 1" are a paragraph about the table.
_LONGEST_CAPTION = 3
# A shorter line that a capital follows is a heading or a display, and so ends a sentence.
_SHORT_LINE = 48

# LaTeX's commands for the look of a page, and their options.
_LAYOUT = re.compile(
    r"[{\[][^{}\[\]\n]{0,80}\\(?:line|text|column)(?:width|height)[^{}\[\]\n]{0,80}[}\]]"
    r"|\\(?:centering|small|footnotesize|scriptsize|newline|(?:big|med|small)skip|resizebox)\b"
)
# As much of a matrix as stands on one line of the source.
_ENVIRONMENT = r"\{(?:[a-zA-Z]*matrix|array)\*?\}"
_MATRIX = re.compile(
    rf"(?:\\begin{_ENVIRONMENT}|^(?!.*\\begin{_ENVIRONMENT})(?=.*\\end{_ENVIRONMENT}))"
    rf".*?(?:\\end{_ENVIRONMENT}|$)"
)
_END = re.compile(
    rf"{STOP}|(?<!\b[A-Za-z])(?<!Fig)(?<!Tab)(?<!Max)(?<!Min)[.!?](?={SPACE}+[^\W\d]|{SPACE}*\n)"
    rf"|(?<=\b[A-Z])\.(?=\s+[A-Z][a-z])|。|\n{BLANK}*\n"
)


class Sentence(NamedTuple):
    """`start` and `end` are offsets in the prose; `first` and `last` are lines."""

    start: int
    end: int
    first: int
    last: int
    text: str


class Prose:
    """`text` has one spelling for each sign, no currency, and its tables blank.

    `whole` is the cleaned text with its tables.
    """

    def __init__(self, document: Document) -> None:
        self.document, self.whole = document, cleaned(document)
        self.lines, source = _respelt(self.whole).split("\n"), document.text.split("\n")
        self._columns: dict[int, int] = {}
        self._mentions: dict[str, list[int]] = {}
        for number in document.tabled:
            parts = _MATRIX.split(source[number - 1])
            around = [_respelt(cleaned(replace(document, text=p))) for p in parts if parts[1:]]
            self.lines[number - 1] = STOP.join(around) or STOP
            self._columns[number] = len(around[0]) if around else 0
        self.text = "\n".join(self.lines)
        self.folded = folded(self.text)
        self._starts = [0, *accumulate(len(line) + 1 for line in self.lines)]
        cells = (cell for grid in document.grids for row in grid.rows for cell in row.cells)
        self.style = style_of(self.text, cells)
        if family := family_of(self.whole):
            # Its degrees have decimal points, so no point in such a paper groups thousands.
            self.style = replace(self.style, family=family, grouping_point=False)

    def line(self, offset: int) -> int:
        """The line of an offset, from 1."""
        return bisect_right(self._starts, offset)

    def offset(self, line: int) -> int:
        """Where a line begins."""
        return self._starts[min(max(line, 1), len(self._starts)) - 1]

    def table_offset(self, line: int) -> int:
        """Where a table on this line begins: a matrix may have words in front of it."""
        return self.offset(line) + self._columns.get(line, 0)

    def count(self, concept: str | tuple[str, ...], first: int = 1, last: int | None = None) -> int:
        """How often the words for a concept, or for any of a tuple, stand on these lines."""
        if isinstance(concept, tuple):
            return sum(self.count(one, first, last) for one in concept)
        found = self._mentions.get(concept)
        if found is None:
            places = pattern(concept).finditer(self.folded)
            found = self._mentions[concept] = [self.line(place.start()) for place in places]
        return bisect_right(found, last or len(self.lines)) - bisect_left(found, first)

    @cached_property
    def sentences(self) -> list[Sentence]:
        ends = {found.end() for found in _END.finditer(self.text)}
        wrapped = self.document.unit == "line"
        for number, (line, following) in enumerate(pairwise(self.lines), 2):
            starts_anew = following.lstrip(f" {GAP}*")[:1].isupper()
            short = len(line) < _SHORT_LINE or not wrapped
            if (starts_anew and short and not line.rstrip().endswith(",")) or is_caption(following):
                ends.add(self.offset(number))
        return list(self._between([0, *sorted(ends), len(self.text)]))

    def _between(self, ends: list[int]) -> Iterator[Sentence]:
        for start, end in pairwise(ends):
            stretch = self.text[start:end]
            if text := stretch.strip(f" \n{GAP}{STOP}"):
                begin = start + stretch.index(text)
                lines = self.line(begin), self.line(begin + len(text) - 1)
                plain = " ".join(text.replace(GAP, " ").split())
                if re.search(r"\w", plain) and not re.fullmatch(r"[a-z]+\*?|\[\w+!?\]", plain):
                    yield Sentence(begin, begin + len(text), *lines, plain)

    def sentences_in(self, first: int, last: int) -> list[Sentence]:
        """The sentences that reach into these lines."""
        begin = bisect_left(self.sentences, first, key=lambda sentence: sentence.last)
        end = bisect_right(self.sentences, last, key=lambda sentence: sentence.first)
        return self.sentences[begin:end]

    def sentence_at(self, offset: int) -> Sentence:
        """The sentence that holds this offset, or else the last before it."""
        index = bisect_right(self.sentences, offset, key=lambda sentence: sentence.start)
        return self.sentences[max(index - 1, 0)]

    def lead(self, offset: int) -> str:
        """The words of a sentence up to this offset."""
        return self.text[self.sentence_at(offset).start : offset]

    @cached_property
    def examples(self) -> list[int]:
        """The lines at which a new example is headed, as by "Example 2"."""
        heading = re.compile(
            rf"^[\W\d_]*(?:section\W*)?(?:[^\W\d]+ )?(?:{pattern('example').pattern})"
            rf"(?:[-\s.:#№]*(?:\d|[ivx]+\b)|[ .:*}}{STOP}]*$)"
            rf"|^[\W\d_]*(?:(?:sub)*section\W*|frame\W*)?(?:{pattern('case').pattern})"
            r"[\s#№]*(?:\d+|[ivx]+)\b(?![,;]| [^\W\d])",
            re.MULTILINE,
        )
        lines = [self.line(found.end() - 1) for found in heading.finditer(self.folded)]
        # Each slide of one example may bear its title.
        return [next(run) for _, run in groupby(lines, self._title)]

    def _title(self, line: int) -> str | int:
        numbered = re.search(r"[^\W\d]+ \d+", self.lines[line - 1])
        return numbered[0] if numbered else line

    def has_table(self, first: int, last: int) -> bool:
        return not self.document.tabled.isdisjoint(range(first, last + 1))

    def caption(self, grid: Grid) -> str:
        """The caption of a table; empty if it has none."""
        above, below = self._captions[grid.lines]
        return grid.caption or (below if self._captions_are_below else above)

    @cached_property
    def _captions(self) -> dict[range, tuple[str, str]]:
        """For each table, the caption that stands above it and the one that stands below."""
        found = {}
        for grid in self.document.grids:
            first, last = grid.lines[0], grid.lines[-1]
            above = self._lines_up_to_table(range(first - 1, 0, -1)[:_CAPTION_ABOVE])[::-1]
            start = max((n for n, line in enumerate(above) if is_caption(line)), default=len(above))
            below = self._lines_up_to_table(range(last + 1, len(self.lines) + 1)[:_CAPTION_BELOW])
            under = below[0] if below and is_caption(below[0]) else ""
            over = " ".join(above[start:]) if len(above) - start <= _LONGEST_CAPTION else ""
            found[grid.lines] = over, under
        return found

    def _lines_up_to_table(self, numbers: range) -> list[str]:
        """The lines that are not blank, up to the next table."""
        lines = []
        for number in numbers:
            if number in self.document.tabled:
                break
            lines.append(" ".join(re.sub(f"[{GAP}{STOP}]", " ", self.lines[number - 1]).split()))
        return list(filter(None, lines))

    @cached_property
    def _captions_are_below(self) -> bool:
        return sum(bool(below) - bool(above) for above, below in self._captions.values()) > 0


def _respelt(text: str) -> str:
    text = CURRENCY.sub(" ", text).replace("{,}", ",")
    text = _LAYOUT.sub(" ", with_points_joined(text))
    return re.sub(r"\\(?:long)?(?:rightarrow|to|mapsto)\b|-+>|[⟶➔⇾]", "→", text)


def short_name(caption: str) -> str:
    """The "Table 3" of a caption."""
    found = re.match(r"[\s*_#]*([^\W\d]+\.?)[-–\s]*(\d+(?:\.\d+)*|[IVX]+\b)", caption)
    return f"{found[1]} {found[2]}" if found else ""
