"""Why an exception to a relation may be no slip of the paper."""

import re
from itertools import permutations

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.relations.evidence import ROUNDING_UNITS
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit
from exactfuzzy.scan.relations.terms import (
    PLACES,
    TableEntry,
    Term,
    constant,
    fits,
    gap,
    over,
    plus,
    tolerance,
)

# Beyond this share of exceptions, the paper's rule is more likely another than badly followed.
FEW_EXCEPTIONS = 1 / 4
# So many figures show how many places a table prints; one may be a slip itself.
_WITNESSES = 2
# What is said of a table stands within so many sentences and lines on either side of it.
_SENTENCES, _REACH = 3, 25
# The usual tops of scales.
_CAPS = (1, 10, 100, 1000)
# Figures below this are seldom in one table with thousands.
_SMALL = 100
# The roundings of n figures seldom add up to more than this times the root of n.
_ROUNDINGS = 0.75
# A third of the sums of rounded whole numbers miss, so that this many right ones rule that out.
_UNROUNDED = 15
# A figure within this factor of the right one is of its size, and so is taken to be meant as it.
_SAME_SIZE = 3 / 2
_GROUPED = re.compile(r"-?\d{1,3}[.,]\d{3}")


def doubt_of(paper: Paper, table: FigureTable, fit: Fit, miss: EntryMatch) -> str:
    """Empty if the figure can be called wrong."""
    own = "" if miss in fit.repeated and fit.hypothesis.repeats else fit.hypothesis.doubt(fit, miss)
    if own == UNCHECKED or _is_split(table, miss):
        return UNCHECKED
    if any(one.body.damaged for one in (table, *fit.hypothesis.sources)):
        return "some cells of the tables could not be read"
    if doubt := next(filter(None, (paper.misreading(e.line) for e in miss.term.entries())), ""):
        return doubt
    if any(map(_has_two_readings, (table, *fit.hypothesis.sources))):
        return "a mark that is read as parting thousands may be a decimal one"
    if miss in fit.repeated:
        return own
    if doubt := _loose_fit(fit, miss):
        return doubt
    own = _lost_or_added_characters(paper, miss) or own
    return own if own or fit.hypothesis.prescribed else _own_rule(paper, table, fit, miss)


def _loose_fit(fit: Fit, miss: EntryMatch) -> str:
    """Why the relation holds too loosely to blame this figure by."""
    entry, term = miss
    few = max(1, FEW_EXCEPTIONS * (len(fit.fitting) + len(fit.misses)))
    if sum(map(_share_amiss, fit.misses)) > few:
        return "so many figures differ that the paper may follow another rule"
    if _line_misses(fit, entry):
        return "much of its row or column differs, as if by a step of its own"
    rounding = ROUNDING_UNITS * (entry.error or entry.unit) + term.error
    if not fit.is_exact and gap(entry, term) < rounding:
        return "the table is rounded, and it misses by little more than that"
    if any(_is_rough(*match) for match in fit.fitting):
        return "some of the other figures fit only roughly"
    return ""


def unless_near(fit: Fit, miss: EntryMatch) -> str:
    """The doubt of a relation that no method prescribes: a cell may have a rule of its own."""
    entry, amiss = miss.entry, _corners_amiss(miss)
    reach = _ROUNDINGS * len(miss.term.parts) ** 0.5
    is_whole = len(entry.value) == entry.unit == 1 and not entry.error
    if is_whole and gap(*miss) <= reach and len(fit.fitting) < _UNROUNDED:
        return "the figures may have been rounded to whole numbers"
    one_corner = len(amiss) == 1 and len(entry.value) > 1
    if one_corner or any(_may_be_slip(printed, true, entry.unit) for printed, true in amiss):
        return ""
    return "it is so far off that it may be meant as something else"


def _may_be_slip(printed: float, true: float, unit: float) -> bool:
    """Whether it is of the right size, has one digit amiss, or has its digits in another order."""
    digits = [f"{abs(x) / unit:.0f}" for x in (printed, true)]
    own, other = (text.zfill(max(map(len, digits))) for text in digits)
    mistyped = sum(a != b for a, b in zip(own, other, strict=True)) <= 1
    same_size = bool(true) and 1 / _SAME_SIZE < printed / true < _SAME_SIZE
    return mistyped or same_size or sorted(own) == sorted(other)


def _corners_amiss(miss: EntryMatch) -> list[tuple[float, float]]:
    """The corners that miss, as printed and as they should be."""
    pairs = zip(miss.entry.value, miss.term.value, strict=False)
    return [(printed, true) for printed, true in pairs if abs(printed - true) >= tolerance(*miss)]


def _own_rule(paper: Paper, table: FigureTable, fit: Fit, miss: EntryMatch) -> str:
    """Why a cell may be meant to differ, where no method says that all are worked alike."""
    entry, term = miss
    said = [text for one in (table, *fit.hypothesis.sources) for text in _said(paper, one.body)]
    if any(mentions("exception", text) for text in said):
        return "the words at the table speak of exceptions"
    row, column = table.labels_of(entry)
    if any(_names(text, row, column) or _names(text, row, f"{gap(*miss):g}") for text in said):
        return "the words at the table single this figure out"
    others = [other.size for other, _ in fit.fitting]
    is_floor = term.size < entry.size == 0 <= min(others)
    is_cap = max(others) <= entry.size < term.size and entry.size in _CAPS
    if is_floor or is_cap:
        return "the figures may be kept within a bound"
    operands = list(term.entries())
    if len(operands) == 1 and operands[0].value == entry.value:
        return "it is the earlier figure, which may be meant to stay"
    given = [operand for operand in operands if any(operand.value)]
    if 0 < len(given) < len(operands) and fits(entry, over(plus(*given), constant(len(given)))):
        return "it is the mean without the zeros, which may stand for missing figures"
    return ""


def _is_rough(entry: TableEntry, term: Term) -> bool:
    """Whether a rounded figure is further off than if it had been rounded twice."""
    return bool(entry.error) and gap(entry, term) > 2 * entry.error + term.error


def _has_two_readings(table: FigureTable) -> bool:
    """Whether figures such as 15,333 are read as thousands, beside others of a digit or two."""
    grouped = (e.unit == 1 and _GROUPED.fullmatch(e.figure.printed) for e in table.all_entries)
    small = [*table.entries, *(entry for entry in table.all_entries if entry.unit < 1)]
    return any(grouped) and any(0 < abs(entry.size) < _SMALL for entry in small)


def _said(paper: Paper, body: Body) -> list[str]:
    """The caption of a table, and the sentences around it."""
    before = paper.prose.sentences_in(body.first - _REACH, body.first - 1)[-_SENTENCES:]
    after = paper.prose.sentences_in(body.last + 1, body.last + _REACH)[:_SENTENCES]
    return [body.caption, *(sentence.text for sentence in before + after)]


def _names(text: str, *names: str) -> bool:
    """A single character is too common a word to name anything."""
    return all(name[1:] and re.search(rf"(?i)\b{re.escape(name)}\b", text) for name in names)


def _is_split(table: FigureTable, miss: EntryMatch) -> bool:
    """Whether a cell has the right figure in pieces, as where 3 250 stands beside an amount."""
    i, j = miss.entry.position
    pieces = [entry.figure.text for entry in table.cells[i][j]]
    true = miss.entry.mended(miss.term).figure.text
    return any(a + b == true for a, b in permutations(pieces, 2))


def _share_amiss(miss: EntryMatch) -> float:
    """A tuple that misses in one corner bears the relation out in the others."""
    amiss = _corners_amiss(miss)
    return 1 / 2 if len(amiss) == 1 and len(miss.entry.value) > 2 else 1


def _line_misses(fit: Fit, entry: TableEntry) -> bool:
    """Whether most of its row or column misses, or half of it by the same amount."""
    for axis in (0, 1):
        missed, fitted = (
            [
                round(gap(*match), PLACES)
                for match in matches
                if match.entry.position[axis] == entry.position[axis]
            ]
            for matches in (fit.misses, fit.fitting)
        )
        if len(missed) > 1 and len(missed) + (len(set(missed)) == 1) > len(fitted):
            return True
    return False


def _lost_or_added_characters(paper: Paper, miss: EntryMatch) -> str:
    entry, term = miss
    if entry.value == tuple(map(abs, term.value)) and not _has_minus_signs(paper):
        return "the text may have lost its minus signs"
    for own, true in zip(entry.numerals, entry.mended(term).numerals, strict=True):
        # 13 for 3 is as likely a slip of the sum; 34 and 403 may have something else in them.
        extra = len(own) - len(true) if "." not in own and true != "0" else 0
        if (extra > 0 and own.startswith(true)) or (extra > 1 and own.endswith(true)):
            return "an amount or a mark may have run into it"
    return ""


def _has_minus_signs(paper: Paper) -> bool:
    return any(min(figure.corners) < 0 for body in paper.bodies for figure in body.figures)


def padded_figure(fit: Fit, match: EntryMatch) -> str:
    """A figure with the zeros that its table implies, if it has lost a digit and is not rounded.

    That is so where all other figures are exact, and some have as many digits as it lacks.
    """
    entry, term = match
    others = [other for other in fit.fitting if other.entry is not entry]
    if fit.misses or not fit.hypothesis.exceptions or any(gap(*other) for other in others):
        return ""
    true = entry.mended(term)
    places = max(len(numeral.partition(".")[2]) for numeral in true.numerals)
    witnesses = [
        other for other, _ in others if other.unit <= 10.0**-places and other.digits >= true.digits
    ]
    if len(witnesses) < _WITNESSES or not set(entry.figure.text).isdisjoint(";/"):
        return ""
    amiss = [
        (x, y) for x, y in zip(entry.numerals, true.numerals, strict=True) if float(x) != float(y)
    ]
    if len(amiss) != 1 or len(amiss[0][0].partition(".")[2]) >= places or term.error >= gap(*match):
        return ""
    numerals = ", ".join(f"{x:.{places}f}" for x in entry.value)
    return f"({numerals})" if len(entry.value) > 1 else numerals
