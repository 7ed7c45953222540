"""What a cell looks like: a value, a closed route, or one of the words that tables use."""

import re
from collections.abc import Sequence

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.notation.syntax.numerals import VULGAR
from exactfuzzy.notation.typography import plain_letters
from exactfuzzy.transport.cells import CLOSED_MARKS

# What stands for a formula that a workbook holds no value for.
UNSAVED = "#UNSAVED!"

_NOT_LETTERS = re.compile(
    r"\\[a-zA-Z]+|(?<=[\d.])[eE](?=[-+]?\d)|[×·*]? ?10(?:\^|⁻?[⁰¹²³⁴-⁹]+)|_?\{?L-?R\}?$"
)
_FIGURES = re.compile(r"[-+−–‐.,;/⁄\d\s()\[\]{}<>⟨⟩〈〉$\\!]+")
_TUPLE_START = re.compile(r"\$?(?:\\left)?[(\[<⟨〈]+\s*[-+−–]?\s*[\d.]*\d\s*[,; ]")
_SHARE = re.compile(rf"[{VULGAR}]|(?<=[\d.]) ?\\?%")
_SHARE_OF_TUPLE = re.compile(rf"^[-+−–]?\d*[{VULGAR}] ?(?=[(\[⟨])")
_SUPPLY_SYMBOL = re.compile(r"\(?[as]_?\{?i\}?\)?")
_DEMAND_SYMBOL = re.compile(r"\(?[bd]_?\{?j\}?\)?")
_ENGLISH_AMOUNT = re.compile(
    r"(?<![a-z])(?:suppl(?:y|ies)|capacit(?:y|ies)|availab(?:le|ility|ilities)|stocks?"
    r"|demands?|require(?:d|ments?)|needs?)(?![^\W\d_])"
)
_ERROR = re.compile(r"#(?:N/[AD]|[^\W\d_a-z][^\sa-z]{1,14}[!?])(?: in [A-Z]+\d+)?")
_TOTAL = re.compile(r"(?:grand |row |column )?(?:totals?|sums?|σ|∑)[.:]?")
_CORNER = re.compile(
    r"[/\\→↓]|^(?:from|to|source|origin|plant|factory|factories|warehouse|supplier|destination"
    r"|worker|person|job|task|machine|name|label|id|index|row|no|costs?|[#.])s?[.:]?$"
)
_REMARK = re.compile(
    r"[#%*†]+(?:\s|[a-z]{2}|$)|//|(?:note|remark|comment)s?\b|\w+:\s"
    r"|(?:table|example|problem)\s*\d",
    re.IGNORECASE,
)
_SERIES = re.compile(r"(\D*)(?:\d+|[₀-₉]+)")


def is_closed(cell: str) -> bool:
    """Whether the cell, if it is a cost, closes its route."""
    return cell.lower() in CLOSED_MARKS


def is_number(cell: str) -> bool:
    """Whether the cell is meant as a number. It may still be a faulty one."""
    if cell.isdecimal() or is_tuple(cell) or is_error(cell):
        return True
    bare = _NOT_LETTERS.sub("", _in_digits(cell))
    return bool(_FIGURES.fullmatch(bare)) and any(map(str.isdecimal, bare))


def is_error(cell: str) -> bool:
    """Whether the cell is a spreadsheet's error, such as #N/A, where a number should be."""
    return cell.startswith("#") and bool(_ERROR.fullmatch(cell))


def is_tuple(cell: str) -> bool:
    return bool(_TUPLE_START.match(_in_digits(cell)))


def _in_digits(cell: str) -> str:
    """The cell with plain digits where it has styled ones, a vulgar fraction or a percent sign."""
    if cell.isascii() and "%" not in cell:
        return cell
    return _SHARE.sub("0", _SHARE_OF_TUPLE.sub("", plain_letters(cell)))


def is_value(cell: str) -> bool:
    return is_closed(cell) or is_number(cell)


def is_word(cell: str) -> bool:
    return bool(cell) and not is_value(cell)


def is_supply(label: str) -> bool:
    return mentions("supply", label) or bool(_SUPPLY_SYMBOL.fullmatch(label.lower()))


def is_demand(label: str) -> bool:
    return mentions("demand", label) or bool(_DEMAND_SYMBOL.fullmatch(label.lower()))


def is_amount(label: str) -> bool:
    """Whether a label speaks of a supply or of a demand."""
    return is_supply(label) or is_demand(label)


def is_sure(label: str) -> bool:
    """Whether a label names an amount beyond doubt: in English, or by its symbol.

    Among the words of many languages, some are the names of places too, as Arz is.
    """
    label = label.lower()
    symbol = _SUPPLY_SYMBOL.fullmatch(label) or _DEMAND_SYMBOL.fullmatch(label)
    return bool(symbol or _ENGLISH_AMOUNT.search(label))


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(label.lower()))


def is_corner(label: str) -> bool:
    """Whether the label is of the kind that stands above the row labels, such as "From/To"."""
    return is_word(label) and bool(_CORNER.search(label.lower()))


def is_remark(cell: str) -> bool:
    """Whether a line that starts so is a comment, a caption or a footnote."""
    return bool(_REMARK.match(cell)) and not is_error(cell)


def alike(first: str, second: str) -> bool:
    """Whether two labels belong to one series, as D1 and D2 do, or A and B."""
    if len(first) == len(second) == 1 and (first + second).isalpha():
        return True
    one, other = _SERIES.fullmatch(first), _SERIES.fullmatch(second)
    return bool(one and other and one[1] == other[1])


def counts_up(cells: Sequence[str]) -> bool:
    """Whether the cells read 1, 2, 3, ... or 0, 1, 2, ..."""
    start = 0 if cells and cells[0] == "0" else 1
    return bool(cells) and all(cell == str(n) for n, cell in enumerate(cells, start))
