"""The places at which a text has a figure, in any spelling of the same digits."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from exactfuzzy.notation.typography import normalise
from exactfuzzy.scan.paper.patterns import CLOSE, FRAC, OPEN

# `normalise` would make a space of a tab and a product of a raised point. These two are white
# space to a pattern, but can still be told apart.
_TAB, _RAISED_POINT = "\x1f", "\x1e"
# A subscript, a raised index in brackets, and the digits of a name such as x12 or D3.
_INDEX = re.compile(
    r"_\{[^{}\n]{0,20}\}|_\d+|\^\{\(\d\)\}|(?<=(?<![\w.])[^\W\d_x])\d{1,2}(?![\d.])"
    r"|(?<=(?<![\w.)\]])x)\d{1,2}(?![\d.])|(?<=[a-z]{4})\d(?![\d.,])"
)
_EXPONENT = re.compile(r"(?:\^|\*\*)\s{0,3}[{(]?\d(?:/\d[})]|\})?")
# These are looser than those of `paper/patterns.py`: they find digits again, and read no number.
# The bounds on lengths keep a search linear in the text.
_DIGITS = r"(?:\d{1,40}(?:\.\d{1,40})?|\.\d{1,40})"
_NUMERAL = re.compile(rf"(-?)({_DIGITS})")
_ENTRY = rf"-?\s{{0,3}}{_DIGITS}(?:\s?/\s?\d{{1,40}})?"
_TUPLE = rf"{OPEN}\s{{0,20}}{_ENTRY}(?:\s{{0,20}}[,;]\s{{0,20}}{_ENTRY}){{1,20}}\s{{0,20}}{CLOSE}"
_FIGURE = re.compile(rf"{_TUPLE}|(?:(?<![\w)\]}}])-)?{_DIGITS}")
_LONG_TUPLE = re.compile(rf"(?=[^\])>⟩,;]{{1,60}}[,;][^\])>⟩,;]{{1,60}}[,;]){_TUPLE}")
_BRACKETED = re.compile(r"[(\[][-\d.,;: ]{4,80}[)\]]?")
_PLAIN = re.compile(rf"(?:{FRAC}|[-\d\s.,;/%(){{}}\[\]<>⟨⟩])+")
# What stands before a minus that is a sign, and no subtraction.
_SIGNED = re.compile(rf"[(\[,;=<>≤≥] {{0,3}}- ?$|[{_TAB}\n|&] {{0,3}}-$")
_GOES_ON = re.compile(r"\s{0,3}[,;]\s{0,3}-?\.?\d")
_WENT_BEFORE = re.compile(r"\d\s{0,3}[,;]\s{0,3}$")
# So many characters of names, signs and markup may stand between two numerals of a formula.
_FORMULA_GAP = 40
# A pattern is not made for a longer text, which is no figure.
_LONGEST = 1_000
# So many characters next to a figure hold its bracket, its sign or the end of its neighbour.
_NEXT_TO = 12


class Extent(NamedTuple):
    """Where a figure begins and ends in a text."""

    start: int
    end: int


def numerals_in(figure: str) -> list[str]:
    """The numerals of a figure or formula, without signs, indices and small exponents.

    >>> numerals_in("2.50 x1^2 - 1/3")
    ['2.50', '1', '3']
    """
    return [found[2] for found in _NUMERAL.finditer(_EXPONENT.sub(" ", _plain(figure)))]


def is_plain(figure: str) -> bool:
    """Whether this is a number, a fraction or a tuple of such, and not a formula."""
    text = _plain(figure)
    return bool(_PLAIN.fullmatch(text) and numerals_in(text)) and not re.search(r"[\d)] *-", text)


def tuples_written_in(expression: str) -> list[str]:
    """The fuzzy numbers that an expression writes out."""
    return re.findall(rf"(?<![\w\]])(?:{_LONG_TUPLE.pattern})", expression)


class FigureText:
    """A text in which figures are looked for.

    >>> text = FigureText("x_{12} = [−1; 0,50; 1 250] and 12")
    >>> text.find("(-1, .50, 1250)"), text.find("12"), text.find("(1, 0.50, 1250)")
    ([Extent(start=9, end=26)], [Extent(start=31, end=33)], [])
    """

    def __init__(self, text: str) -> None:
        self.text = _plain(text)
        self._found: dict[tuple[str, bool], list[Extent]] = {}

    @cached_property
    def figures(self) -> list[Extent]:
        """Every tuple, and every numeral outside one."""
        return [Extent(*found.span()) for found in _FIGURE.finditer(self.text)]

    def find(self, figure: str, *, padded: bool = False) -> list[Extent]:
        """The places of a figure. With `padded`, its decimals may go on with zeros."""
        if (figure, padded) not in self._found:
            self._found[figure, padded] = self._search(figure, padded)
        return self._found[figure, padded]

    def shown(self, span: Extent) -> str:
        """A figure of the text, without the markup around its digits."""
        return " ".join(self.text[span.start : span.end].replace(_RAISED_POINT, "·").split())

    def is_corner(self, span: Extent) -> bool:
        """Whether this is only a part of a tuple of three or more."""
        at = bisect_right(self._tuples, span.start, key=lambda whole: whole.start)
        return bool(at) and span.end < self._tuples[at - 1].end

    @cached_property
    def _tuples(self) -> list[Extent]:
        return [Extent(*found.span()) for found in _LONG_TUPLE.finditer(self.text)]

    def _search(self, figure: str, padded: bool) -> list[Extent]:
        numerals = numerals_in(figure)
        if not numerals or len(figure) > _LONGEST:
            return []
        if not is_plain(figure):
            gap = rf"(?:\^\{{?\d(?:/\d)?|\D){{1,{_FORMULA_GAP}}}?"
            formula = gap.join(_spellings(numeral, padded) for numeral in numerals)
            return [Extent(*found.span()) for found in re.finditer(formula, self.text)]
        plain = _plain(figure)
        spans = list(self._as_spelt(plain, padded))
        if len(numerals) > 2:
            spans += self._run_together(plain)
        return sorted(set(spans))

    def _as_spelt(self, figure: str, padded: bool) -> Iterator[Extent]:
        is_tuple = bool(re.search(OPEN, figure) and re.search("[,;]", figure))
        for found in re.finditer(_in_any_spelling(figure, padded), self.text):
            before, after = self.text[max(found.start() - _NEXT_TO, 0) : found.start()], found.end()
            if not is_tuple:
                if not _SIGNED.search(before):
                    yield Extent(*found.span())
            elif not (_WENT_BEFORE.search(before) or _GOES_ON.match(self.text, after)):
                opening = re.search(rf"{OPEN}\s*$", before)
                closing = re.match(rf"\}}?\s*{CLOSE}", self.text[after : after + _NEXT_TO])
                if opening or (closing and not before.rstrip().endswith("-")):
                    start = found.start() - len(opening[0] if opening else "")
                    yield Extent(start, after + len(closing[0] if closing else ""))

    def _run_together(self, figure: str) -> list[Extent]:
        """Brackets with the same digits and signs, whose commas OCR has lost or made points."""
        count = len(_NUMERAL.findall(figure))
        alike = self._by_digits.get(re.sub(r"[^-\d]", "", figure), [])
        return [s for s in alike if len(re.findall("[,;]", self.text[s.start : s.end])) < count - 1]

    @cached_property
    def _by_digits(self) -> dict[str, list[Extent]]:
        groups: dict[str, list[Extent]] = {}
        for found in _BRACKETED.finditer(self.text):
            groups.setdefault(re.sub(r"[^-\d]", "", found[0]), []).append(Extent(*found.span()))
        return groups


def _plain(text: str) -> str:
    """One spelling for each sign, and no indices, with every character at its old offset."""
    marked = re.sub(r"(?<=\d)[·⋅∙](?=\d)", _RAISED_POINT, text.replace("\t", _TAB))
    return _INDEX.sub(lambda found: "_" * len(found[0]), normalise(marked))


def _in_any_spelling(figure: str, padded: bool) -> str:
    """A pattern for the numerals of a plain figure, with their signs and what parts them."""
    pattern, end, compact = "", 0, re.sub(r"-\s+", "-", figure)
    for found in _NUMERAL.finditer(compact):
        if pattern:
            over = re.search(r"/|\}\s*\{", compact[end : found.start()])
            pattern += r"\s*(?:/|\}\s*\{)\s*" if over else r"\}?[\s,;:)&]++"
        pattern += r"-\s{0,3}" * bool(found[1]) + rf"(?:{FRAC}\s*\{{)?" * ("/" in figure)
        pattern, end = pattern + _spellings(found[2], padded), found.end()
    return pattern


def _spellings(numeral: str, padded: bool) -> str:
    """A pattern for a numeral, with any mark for its point and between its thousands."""
    whole, _, decimals = numeral.partition(".")
    point = rf"(?:[.,{_RAISED_POINT}]|\{{,\}}|\. (?=\d))"
    if decimals and whole in ("", "0"):
        pattern = rf"(?<!\d)(?<![\d\s(=,]\.)(?:0{point}|\.){decimals}"
    else:
        # Before the last three digits, groups are of three or, in India, of two.
        pattern = r"(?:[,.' ]|\{,\}| {2})?".join([*whole[:-3], whole[-3:]])
        # A pattern that begins with a plain digit is searched for many times faster.
        pattern = rf"{pattern[0]}(?<!\d.)(?<![\d\s(=,]\..){pattern[1:]}"
        pattern += f"{point}{decimals}" * bool(decimals)
    if padded:
        pattern += "0*" if decimals else r"(?:\.0+)?"
    return rf"{pattern}(?!\d|\.\d)"
