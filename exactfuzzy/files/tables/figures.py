"""The number in a cell, with the doubts that belong to tables: commas, dates, brackets."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from exactfuzzy.documents.cells.words import UNSAVED, is_error, is_number
from exactfuzzy.errors import ExactFuzzyError, InputError, quoted
from exactfuzzy.notation import parse, read_number, walk
from exactfuzzy.notation.syntax.groups import is_compound_tuple
from exactfuzzy.notation.syntax.literals import is_mode_and_spreads
from exactfuzzy.notation.typography import normalise, plain_letters
from exactfuzzy.numbers import FuzzyValue, to_fraction
from exactfuzzy.rankings import DEFAULT

_SIGN = r"[-+−–]?"
_SPACED = re.compile(rf"{_SIGN}\d{{1,3}}(?:[\xa0\u202f\u2009'’]\d{{3}})+(?:[.,]\d+)?")
_DECIMAL_COMMA = re.compile(rf"{_SIGN}(?:\d*|[1-9]\d{{0,2}}(?:\.\d{{3}})+),\d+(?:[eE][-+]?\d+)?")
_GROUPING_COMMA = re.compile(rf"{_SIGN}[1-9]\d{{0,2}}(?:,\d{{3}})+(?:\.\d*)?")
_GROUPING_POINT = re.compile(rf"{_SIGN}[1-9]\d{{0,2}}(?:\.\d{{3}})+")
_COMMA_TUPLE = re.compile(r"[(\[][^;]*;.*;.*|[(\[].*;[^;]*\d,\d.*")
_DATE = re.compile(
    r"\d{4}-\d\d-\d\d.*|\d+:\d\d(:\d\d)?|\d{1,2}([-/.])\d{1,2}\2\d{2,4}"
    r"|\d{1,2}[-. ]+(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b.*"
    r"|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-\d+",
    re.IGNORECASE,
)
_ACCOUNTANTS = re.compile(r"\(\s*[\d.]+\s*\)")
_UNBRACKETED = re.compile(r"[-+−\d.]*[\d.](?:[\s,;]+[-+−]?[\d.]+|[-−–][\d.]+)+")
_ONE_LETTER = re.compile(r"[-+*/\d\s.]*[a-z][-+*/\d\s.]*")
# Long figures go the slow way, which enforces the limit of digits.
_SHORT_DIGITS = 20
# More than the distinct cells of most tables, each of which is sized many times.
_SIZES_CACHED = 4096
_SHAPES_TRIED = (None, "pentagon", "hexagon", "heptagon", "octagon")


@dataclass(frozen=True, slots=True)
class DecimalMarks:
    """Which of comma and point the cells of a table show to be its decimal mark."""

    comma: bool = False
    point: bool = False


def decimal_marks(cells: Iterable[str]) -> DecimalMarks:
    """Learn the marks from the cells that can be read in only one way."""
    comma = point = False
    for cell, _ in map(_without_percent, cells):
        if "," in cell and not _GROUPING_COMMA.fullmatch(cell):
            bare = _ungrouped(cell)
            comma = comma or bool(_DECIMAL_COMMA.fullmatch(bare)) or _has_decimal_comma(cell)
        if "." in cell and not _GROUPING_POINT.fullmatch(cell):
            point = point or not _DECIMAL_COMMA.fullmatch(cell)
    return DecimalMarks(comma, point)


def _has_decimal_comma(cell: str) -> bool:
    """Whether the cell is a tuple like `(1,5; 2; 2,5)`."""
    in_tuple = _COMMA_TUPLE.fullmatch(cell) and re.search(r"\d,\d", cell)
    if not in_tuple or is_mode_and_spreads(normalise(cell).strip()):
        return False
    with suppress(ExactFuzzyError):
        return not any(map(is_compound_tuple, walk(parse(cell))))
    return True


def may_group_thousands(cell: str) -> bool:
    """Whether the cell is like 1.200, which is 1200 in much of the world."""
    return bool(_GROUPING_POINT.fullmatch(cell))


def read_cell(cell: str, marks: DecimalMarks, shape: str | None) -> FuzzyValue:
    """The number in a cell."""
    if not cell:
        raise InputError("the cell is empty")
    if cell.startswith(UNSAVED):
        raise InputError(
            f"the formula{cell.removeprefix(UNSAVED)} has no saved value; "
            "open the workbook in a spreadsheet, and save it again"
        )
    if is_error(cell) or (cell.startswith("#") and cell.isupper()):
        raise InputError(f"{quoted(cell)} is a spreadsheet's error")
    if _DATE.fullmatch(cell):
        raise InputError(
            f"{quoted(cell)} is a date or a time; if a spreadsheet made it one, retype it as text"
        )
    if _ACCOUNTANTS.fullmatch(cell):
        raise InputError(f"{quoted(cell)} may be an accountant's negative; leave out the brackets")
    if not is_number(cell):
        hint = "; a symbol must be declared, as by --symbol" * bool(_ONE_LETTER.fullmatch(cell))
        raise InputError(f"{quoted(cell)} is not a number{hint}")
    figure, percent = _without_percent(cell)
    return read_number(_with_decimal_point(_ungrouped(figure), marks) + percent, shape=shape)


def _without_percent(cell: str) -> tuple[str, str]:
    """The figure in plain digits, and its percent sign if it has one."""
    figure = plain_letters(cell).rstrip()
    return (figure[:-1].rstrip(" \\"), "%") if figure.endswith("%") else (figure, "")


def _ungrouped(cell: str) -> str:
    return re.sub(r"[\s'’]", "", cell) if _SPACED.fullmatch(cell) else cell


def _with_decimal_point(cell: str, marks: DecimalMarks) -> str:
    """A lone number as notation reads it. Tuples pass as they are."""
    only_comma, only_point = marks.comma and not marks.point, marks.point and not marks.comma
    if _GROUPING_COMMA.fullmatch(cell):
        if "." in cell or (only_point and cell.count(",") == 1):
            return cell.replace(",", "")
        if not only_comma or cell.count(",") > 1:
            raise InputError(
                f"the comma in {quoted(cell)} has two readings; write {cell.replace(',', '')} if "
                "it groups thousands, or else use a decimal point, or brackets for a tuple"
            )
    if _DECIMAL_COMMA.fullmatch(cell):
        return cell.replace(".", "").replace(",", ".")
    if marks.comma and _GROUPING_POINT.fullmatch(cell):
        raise InputError(
            f"the point in {quoted(cell)} has two readings, as other cells have decimal commas; "
            f"write {cell.replace('.', '')} if it groups thousands, or else use a comma"
        )
    if _UNBRACKETED.fullmatch(cell):
        raise InputError(f"{quoted(cell)} is several numbers; a fuzzy number needs its brackets")
    return cell


def is_short_integer(cell: str) -> bool:
    """Whether `int` may be given the cell."""
    return cell.isdecimal() and len(cell) < _SHORT_DIGITS


@lru_cache(_SIZES_CACHED)
def cell_size(cell: str) -> Fraction | None:
    """How large a cell is: its rank at height 1, or None if it is not a number.

    Totals are compared before the shape and the decimal mark are known, so a guess serves for both.
    """
    if is_short_integer(cell):  # A short cut for the commonest cell.
        return Fraction(int(cell))
    for shape in _SHAPES_TRIED:
        with suppress(ExactFuzzyError):
            return to_fraction(
                DEFAULT(read_cell(cell, DecimalMarks(point=True), shape), heights="ignore")
            )
    return None


def total_size(cells: Iterable[str]) -> Fraction | None:
    """The sum of the cells' sizes, or None if one of them is not a number."""
    found = Fraction()
    for value in map(cell_size, cells):
        if value is None:
            return None
        found += value
    return found


def is_numbering(cells: Sequence[str]) -> bool:
    """Whether the cells are whole numbers in a row, in any order, as 102, 101, 103 are."""
    if not all(map(is_short_integer, cells)):
        return False
    return all(b == a + 1 for a, b in pairwise(sorted(map(int, cells))))
