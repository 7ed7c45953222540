"""Arithmetic on plain numbers in a worked example."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction

from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import calc
from exactfuzzy.notation.evaluation.values import real
from exactfuzzy.numbers import to_fraction
from exactfuzzy.scan.found import ROUNDED_OPERANDS, Found, value_claim
from exactfuzzy.scan.paper.calculations import CalculationSide, FigureOrSign, PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure, may_be_rounded
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.plain_text import GAP, STOP
from exactfuzzy.scan.paper.prose import RESUMED_WITHIN
from exactfuzzy.scan.results.sums.doubts import ending_doubt, scale_doubt
from exactfuzzy.scan.results.sums.steps import worked_terms

# A longer run of figures and signs is no calculation that anyone reads.
_MOST_FIGURES = 400
# Brackets are tried at so many first tokens, since each try works the whole side out again.
_REGROUPED = 40
# On one line, a stray figure with its sign may cling to either end of a calculation.
_STRAY_TOKENS = 2
# A whole number below this is too coarse a rounding to show that a calculation was read rightly.
_COARSE = 10
# Two whole numbers below this may be a route's ends or a table's size. Few tables have more lines.
_LINE_NUMBERS = 13
# Subscripts rise in small steps, and factors seldom do.
_SUBSCRIPT_STEP = 2
# A character that could not be read may be part of a calculation from so far off.
_UNREAD_WITHIN = 3
# A quotient that is rounded on the way to two or three digits moves a result by about this share.
_QUOTIENT_SLACK = Fraction(1, 100)
# The names of functions, and short words that may be variables.
_FUNCTIONS = re.compile(
    r"(?i)(?!(?:is|es|é|so)$)\\?(?:m[ai][xn]|log|ln|exp|sqrt|abs|mod|sin|cos|tan|of|de|sum|[^\W\d]\w?)"
)


def arithmetic_claims(paper: Paper, calculations: Iterable[PrintedCalculation]) -> Iterator[Found]:
    """A claim for each result of plain arithmetic that is right, or that is surely meant as one."""
    for calculation in calculations:
        sides = calculation.sides
        figures = [figure for side in sides for figure in side.figures]
        if len(sides) < 2 or any(f.is_fuzzy for f in figures) or len(figures) > _MOST_FIGURES:
            continue
        # The last result is checked from the step before it; earlier steps, term by term.
        for n in (n for n in range(1, len(sides)) if sides[n].lone and not sides[n - 1].lone):
            yield from _checked(paper, calculation, n)


def _checked(paper: Paper, calculation: PrintedCalculation, n: int) -> Iterator[Found]:
    """The claims on the figure that is side `n`, and on the terms that lead to it."""
    side, figure = calculation.sides[n - 1], calculation.sides[n].lone
    value, text = _value(side), side.text
    if figure is None or value is None:
        return
    line = paper.prose.line(calculation.sides[n].tokens[-1].start)
    figure = paper.prose.style.nearest_reading(figure, value)
    is_loose = _may_begin_earlier(calculation)
    if n > 1 and (earlier := calculation.sides[n - 2]).terms and not (is_loose and n == 2):
        texts = [" * ".join(factor.text for factor in term) for term in earlier.terms]
        if steps := list(worked_terms(paper, earlier, side, texts, paper.misreading(line))):
            yield from steps
            text = " + ".join(texts)
    doubt = ""
    if not figure.stands_for(value) and figure.size != round(value):
        if (is_loose and n == 1) or not _is_meant(calculation, side, figure, value):
            return
        is_last = n == len(calculation.sides) - 1
        doubt = (
            (ending_doubt(paper, calculation) if is_last else "")
            or (_resumption_doubt(paper, calculation) if n == 1 else "")
            or _doubt(paper, side, figure, value)
        )
    elif figure.size != value and abs(value) < _COARSE and not figure.unit:
        return
    yield value_claim(paper, line, text, figure, doubt)


def _value(side: CalculationSide) -> Fraction | None:
    if re.search(r"[-+*/^] [+*/^]|^[+*/^]", side.text) or len(side.figures) < 2:
        return None
    with suppress(ExactFuzzyError, ValueError):
        return to_fraction(real(calc(side.text)))
    return None


def _may_begin_earlier(calculation: PrintedCalculation) -> bool:
    """Whether something in front of a calculation may be part of it."""
    word, first = calculation.before.strip(f" \n\t{GAP}"), calculation.sides[0].tokens[0]
    if calculation.named or not word:
        return False
    if first.sign not in ("", "(") or (word[-1].isdecimal() and word == calculation.before):
        return True
    if word in (*",;:.→⇒", STOP):
        start = calculation.start
        return bool(re.search(r"\d[,.:]$", calculation.prose.text[start - 2 : start]))
    on_its_line = "\n" not in calculation.before
    return (
        not word.isalpha()
        or word == calculation.before
        or (on_its_line and bool(_FUNCTIONS.fullmatch(word)))
    )


def _resumption_doubt(paper: Paper, calculation: PrintedCalculation) -> str:
    above = paper.calculations_in(calculation.line - RESUMED_WITHIN, calculation.line - 1)
    last = next((one for one in above[::-1] if len(one.sides[-1].figures) > 1), None)
    if last and not calculation.named and "+" in last.sides[-1].text:
        return "it may be the rest of a sum that breaks off above"
    return ""


def _is_meant(
    calculation: PrintedCalculation, side: CalculationSide, figure: Figure, value: Fraction
) -> bool:
    """Whether a result that differs is given as that of this arithmetic."""
    signs = {token.sign for token in side.tokens} - {"", "(", ")"}
    # "1-2 = 40" gives the amount of a route, and "3 x 4 = 7" may be a size.
    are_small = all(f.size < _LINE_NUMBERS and not f.unit for f in side.figures)
    if len(side.figures) == 2 and are_small and signs <= {"-", "*", "/"}:
        return False
    text = calculation.prose.text
    written = text[side.tokens[0].start : side.tokens[-1].end]
    # "10-20-30" is a path or a date, and a difference may be given without its sign.
    if signs == {"-"} and value < 0 <= figure.size:
        return False
    # In "2 x 1 + 3 x 2" the figures after the x may be subscripts.
    indices = [int(index) for index in re.findall(r"[xXх]\s*(\d\d?)\b", written)]
    rising = len(indices) > 1 and indices == sorted(set(indices))
    if rising and indices[1] - indices[0] <= _SUBSCRIPT_STEP:
        return False
    around = text[max(calculation.start - _UNREAD_WITHIN, 0) : calculation.end + _UNREAD_WITHIN]
    return figure.is_near(value) and "\ufffd" not in around


def _doubt(paper: Paper, side: CalculationSide, figure: Figure, value: Fraction) -> str:
    """Why a result that differs may be right all the same."""
    tokens = side.tokens
    across_lines = "\n" in paper.prose.text[tokens[0].start : tokens[-1].end]
    cuts = (cut for cut in range(1, len(tokens) - 1) if across_lines or cut <= _STRAY_TOKENS)
    parts = (CalculationSide(part) for cut in cuts for part in (tokens[cut:], tokens[:-cut]))
    if any(_value(part) == figure.size for part in parts):
        return "it holds for a part of the calculation, so the rest may not belong to it"
    if any(_value(grouped) == figure.size for grouped in _regrouped(side)):
        return "it holds if brackets are missing"
    moved = [
        _value(_moved(side, n))
        for n, t in enumerate(tokens)
        if t.figure and may_be_rounded(t.figure.size)
    ]
    slack = sum(abs(other - value) for other in moved if other is not None)
    if moved and abs(figure.size - value) <= slack + figure.unit:
        return ROUNDED_OPERANDS
    if _holds_otherwise(side, figure):
        return "it holds for hours and minutes, or for squares whose raised 2 was lost"
    if "/" in side.text and abs(figure.size - value) <= max(
        _QUOTIENT_SLACK * abs(value), figure.unit or 1
    ):
        return "a quotient may have been rounded on the way"
    return scale_doubt(figure, value) or paper.misreading(paper.prose.line(tokens[0].start))


def _holds_otherwise(side: CalculationSide, figure: Figure) -> bool:
    """Whether a sum holds with 7.30 as half past seven, or with 52 as 5 squared."""
    if not side.terms or any(len(term) > 1 for term in side.terms):
        return False
    sizes = [one.size for one in (*side.figures, figure)]
    minutes = [60 * (size // 1) + 100 * (size % 1) for size in sizes]
    squares = [(size // 10) ** 2 if size % 10 == 2 else -1 for size in sizes]
    return any(sum(values[:-1]) == values[-1] for values in (minutes, squares))


def _regrouped(side: CalculationSide) -> Iterator[CalculationSide]:
    """`a + b / 2` as `(a + b) / 2`, and `a - b + c` as `a - (b + c)`."""
    tokens = side.tokens
    opening, closing = (FigureOrSign(bracket, None, 0, 0) for bracket in "()")
    for n, token in enumerate(tokens[:_REGROUPED]):
        if token.sign in ("*", "/", "-"):
            yield CalculationSide((opening, *tokens[:n], closing, *tokens[n:]))
            yield CalculationSide((*tokens[: n + 1], opening, *tokens[n + 1 :], closing))
            yield CalculationSide(
                (opening, *tokens[:n], closing, token, opening, *tokens[n + 1 :], closing)
            )


def _moved(side: CalculationSide, n: int) -> CalculationSide:
    """The side with its nth figure raised by what rounding may have lost."""
    token = side.tokens[n]
    assert token.figure is not None
    size = token.figure.size + token.figure.unit
    moved = token._replace(figure=Figure((size,), f"({size})", ""))
    return CalculationSide((*side.tokens[:n], moved, *side.tokens[n + 1 :]))
