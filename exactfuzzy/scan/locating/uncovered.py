"""The figures of a paper that an audit leaves out, without those that count, date or cite."""

import re
from collections.abc import Iterable, Iterator

from exactfuzzy.audit.results import Uncovered
from exactfuzzy.documents.document import Document
from exactfuzzy.documents.line_numbers import LineNumbers
from exactfuzzy.scan.locating.spellings import Extent, FigureText, numerals_in

_CITATION = re.compile(r"\[[\d, ]+\]")
_STATED = re.compile(r"(?:[=≤≥≈+*/₹€£]|\b(?:is|are|be|gives|costs?|of|Rs\.?))\s*$")
_SIGN_FOLLOWS = re.compile(r" *[=≤≥≈+*/]")
# The number of a section or an equation follows a capital word or a bracket, or begins its line.
_NUMBERED = re.compile(r"(?:\b[A-Z][a-z]+\.?|[\n#({]|\d\.?|^)[ *]*$")
# So many characters before a figure tell what it is.
_LEAD = 16


def uncovered_figures(
    document: Document, text: FigureText, taken: Iterable[Extent]
) -> Iterator[Uncovered]:
    """The tuples, the numbers in tables and the stated numbers that are not `taken`."""
    covered = bytearray(len(text.text))
    for start, end in taken:
        covered[start:end] = b"\1" * (end - start)
    lines = LineNumbers(document.text)
    for span in text.figures:
        line = lines.at(span.start)
        figure, before = text.shown(span), text.text[max(span.start - _LEAD, 0) : span.start]
        if any(covered[span.start : span.end]) or before.endswith(("^", "^{")):
            continue
        after = text.text[span.end : span.end + _LEAD]
        if line in document.tabled or _is_stated(figure, before, after):
            yield Uncovered(document.place(line), figure)


def _is_stated(figure: str, before: str, after: str) -> bool:
    # Most zeros and ones of the prose are bounds and indices in general formulas.
    if figure in ("0", "1"):
        return False
    if _STATED.search(before) or _SIGN_FOLLOWS.match(after):
        return True
    if len(numerals_in(figure)) > 2:
        return not (_CITATION.fullmatch(figure) and before.rstrip()[-1:].isalpha())
    return "." in figure and not _NUMBERED.search(before)
