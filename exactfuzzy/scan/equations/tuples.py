"""Every tuple of numbers that a paper prints, and what looks like a damaged one."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactfuzzy.documents.line_numbers import LineNumbers
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import SHAPES, parse
from exactfuzzy.notation.syntax.literals import SPREADS, numeric_value
from exactfuzzy.notation.syntax.tree import Node, TupleLiteral
from exactfuzzy.scan.equations.expressions import written
from exactfuzzy.scan.paper.figures import rises
from exactfuzzy.scan.paper.patterns import CLOSE, OPEN
from exactfuzzy.scan.paper.plain_text import GAP

# Lines on either side of a statement in which damage counts against its reading: one display.
NEARBY = 3
# With so many damaged tuples, and such a share of all, any other may be damaged unseen.
_MANY_DAMAGED, _DAMAGED_SHARE = 5, Fraction(1, 20)
# The longest run of characters that an extraction is taken to lose or to add, as in "12,". Longer
# ones would make twins of unrelated tuples.
_LOST = 3
# Worked examples with heights of their own that a paper is taken to have. Each is one more try.
_EXAMPLES = 3
# Brackets with more letters hold words or algebra, and no misread digits.
_MISREAD_LETTERS = 2

# Wider than `TUPLE` of `paper/patterns.py`, which takes no damaged tuple and no symbol.
_INSIDE = r"[^()\[\]<>⟨⟩{}=\n]{0,200}+"
_FLAT = rf"{OPEN}{_INSIDE}(?:\n{_INSIDE})?[)\]>⟩}}]"
_CANDIDATE = re.compile(
    rf"(?:{OPEN} ?{_FLAT} ?[,;] ?[01]?\.?\d* ?{CLOSE}|{_FLAT})(?:{SPREADS})?"
    r"|(?P<unclosed>[(\[] ?-?[\d.]++(?:, ?-?[\d.]++){2,}+(?:; ?[\d.]++)?+(?! *[-+*/^,\\\n]))"
    r"|(?P<unopened>(?<![-\d.,; \n])(?: ?-?[\d.]++,){2,}+ ?-?[\d.]++[)\]])"
)
_NUMERIC = re.compile(rf"[-+\d\s.,;/eE()\[\]<>⟨⟩{GAP}]+(?:{SPREADS})?")
_DAMAGED = re.compile(r"[-\d\s.,;:?|!()\[\]{}A-Za-z]+")
# Commas have been lost: "[234702]", "[0,00001]".
_RUN_TOGETHER = re.compile(r"\[-?[\d.]{6,}\]|\[(?:[-\d.]*,)*-?0\d[-\d.,]*\]")
# In a PDF, a line end that follows no comma or semicolon is that of an exponent or a fraction.
_BROKEN_ENTRY = re.compile(r"[^,;\s] *\n")
_STRAY_LETTER = re.compile(r"(?<=\d)[A-Za-z]|[A-Za-z](?=\d)|\b[lIO]\b")


@dataclass(frozen=True)
class PrintedTuple:
    """A stretch of the text. `tree` is None if it could not be read."""

    start: int
    end: int
    line: int
    text: str
    tree: TupleLiteral | None

    @cached_property
    def values(self) -> tuple[Fraction, ...]:
        return tuple(map(numeric_value, self.tree.items)) if self.tree else ()

    @cached_property
    def key(self) -> str:
        return key_of(self.text)

    @cached_property
    def is_ordered(self) -> bool:
        return rises(self.values)

    @cached_property
    def ends_in_height(self) -> bool:
        """Whether it is valid as corners and then a height, with no semicolon."""
        bare = self.tree is not None and self.tree.height is None and len(self.values) > 3
        return bare and 0 < self.values[-1] <= 1 and rises(self.values[:-1])

    @property
    def is_valid(self) -> bool:
        """Whether some reading makes it a fuzzy number."""
        if self.tree is None:
            return False
        return self.tree.spreads or self.is_ordered or self.ends_in_height


def key_of(text: str) -> str:
    """A tuple's text without its brackets and spaces."""
    return re.sub(r"[\s()\[\]<>⟨⟩]", "", text)


def key_of_tree(tree: Node) -> str:
    return key_of(written(tree))


class Tuples:
    """The tuples of a cleaned text, in order."""

    def __init__(self, text: str, *, from_pdf: bool = False) -> None:
        self.all = list(_find(text))
        # Some PDFs give no text for the minus sign of their mathematical font.
        self.lacks_minus_signs = from_pdf and not re.search(r"[(\[,)\]=] ?-", text)
        self.sound = [found for found in self.all if found.tree]
        self.damaged = [found for found in self.all if not found.tree]
        self._lines = [found.line for found in self.all]
        self._damaged_lines = [found.line for found in self.damaged]

    def on_lines(self, first: int, last: int) -> list[PrintedTuple]:
        return self.all[bisect_left(self._lines, first) : bisect_right(self._lines, last)]

    def damage_near(self, first: int, last: int) -> int:
        """How many damaged tuples stand on or near these lines. A badly damaged text adds one."""
        lines = self._damaged_lines
        everywhere = len(lines) >= _MANY_DAMAGED and len(lines) >= _DAMAGED_SHARE * len(self.all)
        return bisect_right(lines, last + NEARBY) - bisect_left(lines, first - NEARBY) + everywhere

    def twins(self, key: str) -> list[PrintedTuple]:
        """The valid tuples that differ from this one by a few characters lost or added."""
        longer = [self.first[long] for long in self._by_shortening.get(key, "").split()]
        shorter = [self.first[short] for short in _shortenings(key) if short in self.first]
        return [twin for twin in (*longer, *shorter) if twin.is_valid and len(twin.values) > 2]

    @cached_property
    def first(self) -> dict[str, PrintedTuple]:
        """Where each tuple is first printed, by its key."""
        return {found.key: found for found in reversed(self.sound)}

    @cached_property
    def _by_shortening(self) -> dict[str, str]:
        # Keys are joined by spaces: so many small lists would keep the garbage collector busy.
        index: dict[str, str] = defaultdict(str)
        for key in self.first:
            for short in _shortenings(key):
                index[short] += f" {key}"
        return index

    @cached_property
    def low_heights(self) -> tuple[Node, ...]:
        """The least heights: a paper may rank all numbers of an example at the least of theirs."""
        given = (found.tree.height for found in self.sound if found.tree and found.tree.height)
        heights = {numeric_value(height): height for height in given}
        return tuple(heights[value] for value in sorted(heights)[:_EXAMPLES])

    @cached_property
    def shape(self) -> str | None:
        """The shape that the paper's tuples bear out, where their length leaves a doubt."""
        names = {count: name for name, count in SHAPES.items()}
        bare = [found for found in self.sound if found.tree and found.tree.height is None]
        votes = Counter((len(f.values), f.ends_in_height, f.is_ordered) for f in bare)
        # A last entry may be a height in a tuple of four or more.
        count = max(
            range(4, max(names) + 2), key=lambda n: votes[n, True, False] + votes[n, True, True]
        )
        if votes[count, True, False] > votes[count, False, True]:
            return names[count - 1]
        return names.get(count) if count > 4 and votes[count, True, True] else None


def _shortenings(key: str) -> list[str]:
    cuts = ((start, start + size) for size in range(1, _LOST + 1) for start in range(len(key)))
    return list(dict.fromkeys(key[:start] + key[end:] for start, end in cuts))


def _find(text: str) -> Iterator[PrintedTuple]:
    lines, position = LineNumbers(text), 0
    while found := _CANDIDATE.search(text, position):
        shown = " ".join(found[0].replace(GAP, " ").split())
        tree = None if found.lastgroup else _read(found[0])
        if tree is None and not found.lastgroup and not _is_damaged(found[0].replace(GAP, " ")):
            position = found.start() + 1
            continue
        position = found.end()
        yield PrintedTuple(*found.span(), lines.at(found.start()), shown, tree)


def _read(text: str) -> TupleLiteral | None:
    if not _NUMERIC.fullmatch(text) or _BROKEN_ENTRY.search(text):
        return None
    if _RUN_TOGETHER.fullmatch(text):
        return None
    try:
        tree = parse(text.replace(GAP, " "))
        if not isinstance(tree, TupleLiteral):
            return None
        height = 1 if tree.height is None else numeric_value(tree.height)
        for item in tree.items:
            numeric_value(item)
    except ExactFuzzyError:
        return None
    return tree if 0 < height <= 1 else None


def _is_damaged(text: str) -> bool:
    """Whether brackets that hold no tuple seem to have been meant to."""
    if _RUN_TOGETHER.fullmatch(text):
        return True
    inside = text[1:-1]
    letters = sum(map(str.isalpha, inside))
    if not _DAMAGED.fullmatch(inside) or text[0] == "<" or letters > _MISREAD_LETTERS:
        return False
    # A tuple has two digits at the least, and a triangle two separators.
    if letters > len(_STRAY_LETTER.findall(inside)) or sum(map(str.isdigit, inside)) < 2:
        return False
    if "," not in inside or sum(map(inside.count, ",;.")) < 2:
        return False
    # What parses is algebra, as (1-4, 2x, 3) is, unless a digit is misread or the height is amiss.
    try:
        parse(text)
    except ExactFuzzyError:
        return True
    return bool(_BROKEN_ENTRY.search(text) or re.search(r"[lIOoS]|; ?\d+ ?[)\]]", text))
