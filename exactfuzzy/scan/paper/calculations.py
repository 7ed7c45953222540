"""The calculations of a paper's prose: runs of figures and signs, parted at their equals signs.

These hold figures and no names. `equations/tokens.py` says why it has a table of tokens of its own.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from exactfuzzy.notation.tokenizer import Tokenizer
from exactfuzzy.scan.paper.brackets import paired_brackets
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.paper.patterns import FRACTION, NUMERAL, OPENERS, SPACED, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP, SPACE
from exactfuzzy.scan.paper.prose import Prose, Sentence

_TIMES = rf"(?<=[\d)\s])[xXх](?={SPACE}+[\d(]|\(|(?<=[\d)].)\d)"
_TOKENIZER = Tokenizer(
    {
        "figure": rf"{TUPLE}|{FRACTION}|{SPACED}|{NUMERAL}",
        "sign": rf"(?<![<>!])[=≈](?!>)|[-+*/^()\[\]{{}}]|{_TIMES}",
        "other": r"\\?[^\W\d]\w*(?:[_^]\{[^{}]*\})*",
    },
    other="other",
    space=SPACE,
)
_SIGNS = {"x": "*", "X": "*", "х": "*", "[": "(", "{": "(", "]": ")", "}": ")", "≈": "="}
# So many characters next to a calculation hold a word, with the white space between.
_NEXT_TO = 30


class FigureOrSign(NamedTuple):
    """A figure, or else a sign, with its offsets in the prose."""

    sign: str
    figure: Figure | None
    start: int
    end: int


@dataclass(frozen=True)
class CalculationSide:
    """What stands between two equals signs."""

    tokens: tuple[FigureOrSign, ...]

    @property
    def figures(self) -> list[Figure]:
        return [token.figure for token in self.tokens if token.figure]

    @cached_property
    def _shape(self) -> str:
        """Its signs, with a 0 for each figure."""
        return "".join(token.sign or "0" for token in self.tokens)

    @property
    def lone(self) -> Figure | None:
        """The figure, if there is no more than that and its sign."""
        if self._shape == "-0" and not (figure := self.figures[0]).is_fuzzy:
            return Figure((-figure.size,), f"-{figure.text}", f"-{figure.printed}")
        return self.figures[0] if self._shape == "0" else None

    @cached_property
    def terms(self) -> list[tuple[Figure, ...]]:
        """The factors of each term, if this is a sum of figures and of products of two."""
        # A sum in brackets that is multiplied is one term, and no list of them.
        if re.search(r"[0)]\(+[^()]*\+|\+[^()]*\)+[*(0]|\*\(+[^()]*\+", self._shape):
            return []
        shapes = re.sub("[()]", "", self._shape).split("+")
        if len(shapes) < 2 or not set(shapes) <= {"0", "00", "0*0"}:
            return []
        figures = iter(self.figures)
        return [tuple(next(figures) for _ in range(shape.count("0"))) for shape in shapes]

    @property
    def text(self) -> str:
        """In the expression language."""
        text = " ".join(t.figure.text if t.figure else t.sign for t in self.tokens)
        return (
            re.sub(r"(?<=[)>]) (?=\d)|(?<=[\d)>]) (?=[(<])", " * ", text)
            .replace("( ", "(")
            .replace(" )", ")")
        )


@dataclass(frozen=True)
class PrintedCalculation:
    """Sides that are said to be equal. It is `named` if an equals sign stands before the first."""

    prose: Prose
    sides: tuple[CalculationSide, ...]
    named: bool
    # The words or punctuation next to it, with the white space between.
    before: str
    after: str

    @property
    def start(self) -> int:
        return self.sides[0].tokens[0].start

    @property
    def end(self) -> int:
        return self.sides[-1].tokens[-1].end

    @property
    def line(self) -> int:
        """The line on which it begins."""
        return self.prose.line(self.start)

    @property
    def sentence(self) -> Sentence:
        return self.prose.sentence_at(self.start)

    @property
    def lead(self) -> str:
        """The words of its sentence in front of it."""
        return self.prose.lead(self.start)


def calculations(prose: Prose) -> list[PrintedCalculation]:
    """Every calculation, and every figure that stands alone as one of a single side."""
    return [found for run in _runs(prose) if (found := _calculation(run, prose))]


def _runs(prose: Prose) -> Iterator[list[FigureOrSign]]:
    run: list[FigureOrSign] = []
    for token in _tokens(prose):
        if run and (token is None or _begins_anew(run[-1], token, prose.text)):
            yield run
            run = []
        run += [token] if token else []
    yield run


def _tokens(prose: Prose) -> Iterator[FigureOrSign | None]:
    """None stands for whatever is no part of a calculation."""
    position, style = 0, prose.style
    while found := _TOKENIZER.after(prose.text, position):
        kind, start, position = found
        text = prose.text[start:position]
        if text[0] in OPENERS + "{" and (compound := style.compound_at(prose.text, start)):
            position = compound[1]
            yield FigureOrSign("", compound[0], start, position)
            continue
        if kind == "figure" and text[0] in OPENERS and not _is_tuple(text, style):
            kind, text, position = "sign" if text[0] in "([" else "other", text[0], start + 1
        if kind == "sign":
            yield FigureOrSign(_SIGNS.get(text, text), None, start, position)
        else:
            figure = style.figure(text) if kind == "figure" else None
            yield FigureOrSign("", figure, start, position) if figure else None


def _is_tuple(text: str, style: NumberStyle) -> bool:
    listed = re.search("[,;]", text) and not style.is_one_number(text[1:-1].strip())
    return bool(listed and style.corners(text))


def _begins_anew(before: FigureOrSign, token: FigureOrSign, text: str) -> bool:
    """Whether two things stand side by side that are no product."""
    if before.sign not in ("", ")") or token.sign not in ("", "("):
        return False
    plain = (one.figure is not None and not one.figure.is_fuzzy for one in (before, token))
    return all(plain) or bool(re.search(f"[\n{GAP}]", text[before.end : token.start]))


def _calculation(run: Sequence[FigureOrSign], prose: Prose) -> PrintedCalculation | None:
    tokens = _without_lone_brackets(run)
    sides: list[list[FigureOrSign]] = [[]]
    for token in tokens:
        if token.sign == "=":
            sides.append([])
        # An operator at the end of a line may be repeated at the start of the next.
        elif not (token.sign in ("+", "*") and sides[-1][-1:] and sides[-1][-1].sign == token.sign):
            sides[-1].append(token)
    filled = [CalculationSide(tuple(side)) for side in sides if any(token.figure for token in side)]
    if not filled:
        return None
    text, start, end = prose.text, filled[0].tokens[0].start, filled[-1].tokens[-1].end
    before = re.search(rf"(?:[\w{{}}\\]+|\S)?{SPACE}*\Z", text[max(start - _NEXT_TO, 0) : start])
    after = re.match(rf"{SPACE}*(?:\w+|[,.] ?\d+|\S)?", text[end : end + _NEXT_TO])
    named = any(token.sign == "=" and token.start < start for token in tokens)
    return PrintedCalculation(
        prose, tuple(filled), named, before[0] if before else "", after[0] if after else ""
    )


def _without_lone_brackets(run: Sequence[FigureOrSign]) -> list[FigureOrSign]:
    """A bracket at either end that is not closed within its side belongs to the prose."""
    closers = paired_brackets(enumerate(token.sign for token in run))
    paired = {*closers, *closers.values()}
    kept = [n for n, token in enumerate(run) if n in paired or token.sign not in ("(", ")")]
    return list(run[kept[0] : kept[-1] + 1]) if kept else []
