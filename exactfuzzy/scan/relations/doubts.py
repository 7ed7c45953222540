"""Why an exception to a relation may be no slip of the paper."""

import re
from itertools import permutations

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, Fit, Match, amiss_in
from exactfuzzy.scan.relations.sheet import Sheet, digits_of
from exactfuzzy.scan.relations.terms import Entry, constant, fits, gap, over, plus

# Beyond this share of exceptions, the paper's rule is more likely another than badly followed.
_FEW = 1 / 4
# So many figures show how many places a table prints.
_WITNESSES = 2
# What is said of a table stands within so many sentences and lines on either side of it.
_SENTENCES, _REACH = 3, 25
# The usual tops of scales.
_CAPS = (1, 10, 100, 1000)
_GROUPED = re.compile(r"-?\d{1,3}[.,]\d{3}")


def doubt_of(paper: Paper, sheet: Sheet, fit: Fit, miss: Match) -> str:
    """Empty if the figure can be called wrong."""
    entry, term = miss
    own = "" if miss in fit.repeated and fit.hypothesis.repeats else fit.hypothesis.doubt(fit, miss)
    if own == UNCHECKED or _is_split(sheet, miss):
        return UNCHECKED
    if any(one.body.damaged for one in (sheet, *fit.hypothesis.sources)):
        return "some cells of the tables could not be read"
    if doubt := next(filter(None, (paper.misreading(e.line) for e in term.entries())), ""):
        return doubt
    if any(map(_has_two_readings, (sheet, *fit.hypothesis.sources))):
        return "a mark that is read as parting thousands may be a decimal one"
    if miss in fit.repeated:
        return own
    if sum(map(_share_amiss, fit.misses)) > max(1, _FEW * (len(fit.fitting) + len(fit.misses))):
        return "so many figures differ that the paper may follow another rule"
    if _has_company(fit, entry):
        return "much of its row or column differs, as if by a step of its own"
    if not fit.is_exact and gap(entry, term) < 2.5 * (entry.error or entry.unit) + term.error:
        return "the table is rounded, and it misses by little more than that"
    if any(
        own.error and gap(own, other) > 2 * own.error + other.error for own, other in fit.fitting
    ):
        return "some of the other figures fit only roughly"
    own = _misreading(paper, miss) or own
    return own if own or fit.hypothesis.prescribed else _own_rule(paper, sheet, fit, miss)


def _own_rule(paper: Paper, sheet: Sheet, fit: Fit, miss: Match) -> str:
    """Why a cell may be meant to differ, where no method says that all are worked alike."""
    entry, term = miss
    said = [text for one in (sheet, *fit.hypothesis.sources) for text in _said(paper, one.body)]
    if any(mentions("exception", text) for text in said):
        return "the words at the table speak of exceptions"
    row, column = (own[k] for own, k in zip(sheet.labels, entry.cell, strict=True))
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


def _has_two_readings(sheet: Sheet) -> bool:
    """Whether figures such as 15,333 are read as thousands, beside others of a digit or two."""
    grouped = (e.unit == 1 and _GROUPED.fullmatch(e.figure.printed) for e in sheet.all_entries)
    small = [*sheet.entries, *(entry for entry in sheet.all_entries if entry.unit < 1)]
    return any(grouped) and any(0 < abs(entry.size) < 100 for entry in small)


def _said(paper: Paper, body: Body) -> list[str]:
    """The caption of a table, and the sentences around it."""
    before = paper.prose.sentences_in(body.first - _REACH, body.first - 1)[-_SENTENCES:]
    after = paper.prose.sentences_in(body.last + 1, body.last + _REACH)[:_SENTENCES]
    return [body.caption, *(sentence.text for sentence in before + after)]


def _names(text: str, *names: str) -> bool:
    """A single character is too common a word to name anything."""
    return all(name[1:] and re.search(rf"(?i)\b{re.escape(name)}\b", text) for name in names)


def _is_split(sheet: Sheet, miss: Match) -> bool:
    """Whether a cell has the right figure in pieces, as where 3 250 stands beside an amount."""
    i, j = miss.entry.cell
    pieces = [entry.figure.text for entry in sheet.stacks[i][j]]
    true = miss.entry.mended(miss.term).figure.text
    return any(a + b == true for a, b in permutations(pieces, 2))


def _share_amiss(miss: Match) -> float:
    """A tuple that misses in one corner bears the relation out in the others."""
    amiss = amiss_in(miss)
    return 1 / 2 if len(amiss) == 1 and len(miss.entry.value) > 2 else 1


def _has_company(fit: Fit, entry: Entry) -> bool:
    """Whether most of its row or column misses, or half of it by the same amount."""
    for axis in (0, 1):
        missed, fitted = (
            [
                round(gap(*match), 6)
                for match in matches
                if match.entry.cell[axis] == entry.cell[axis]
            ]
            for matches in (fit.misses, fit.fitting)
        )
        if len(missed) > 1 and len(missed) + (len(set(missed)) == 1) > len(fitted):
            return True
    return False


def _misreading(paper: Paper, miss: Match) -> str:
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


def padded(fit: Fit, match: Match) -> str:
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
        other
        for other, _ in others
        if other.unit <= 10.0**-places and digits_of(other) >= digits_of(true)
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
