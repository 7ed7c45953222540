"""Brackets that hold no number, but a sum, a remark or the number of an equation."""

import re
from itertools import pairwise

from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.printed.tokens import (
    NOWHERE,
    QUALITIES,
    SENSES,
    STOPS,
    WORDS,
    Line,
    ProgramToken,
)

_NOT_UNDERSTOOD = "this remark is not understood; leave it out, or write `x free` or `x integer`"
_OF_RANGE = re.compile(r"(?i)\b(?:sign|negative|positive|fraction|decimal|divisib|round|real)")
# Enough of a remark to know it by, in a note that stays one line.
_REMARK_SHOWN = 60


def with_ratio_opened(line: Line) -> Line:
    """Open the brackets of `(x + 1) / (y + 2)`, each of which was taken for one number."""
    for k in range(1, len(line) - 1):
        if line[k].kind == "/" and any(t.kind == "name" for t in _opened(line[k + 1])):
            top = _opened(line[k - 1])
            return [*line[: k - 1], *top, line[k], *_opened(line[k + 1]), *line[k + 2 :]]
    return line


def _opened(token: ProgramToken) -> Line:
    """The tokens of a bracket that holds a sum with variables, or else the token itself."""
    if token.kind != "number" or token.text[0] + token.text[-1] not in ("()", "[]"):
        return [token]
    inner = [*token.inside(), token.as_mark(")")]
    # The name of `sqrt(4)` is no variable.
    if any(a.kind == "name" and b.kind != "number" for a, b in pairwise(inner)):
        return [token.as_mark("("), *with_sums_opened(inner)]
    return [token]


def with_sums_opened(line: Line) -> Line:
    """Open the bracket of `2(x + y)`, which was taken for one number."""
    opened = line[:1]
    for before, token in pairwise(line):
        inner = []
        if before.kind in ("number", "*") and token.kind == "number" and token.text[0] == "(":
            inner = token.inside()
        kinds = [part.kind for part in inner]
        is_sum = "sign" in kinds and {"name", "number", "sign", "*", "/"}.issuperset(kinds)
        # After a space, `(R-1)` and `(man-hours)` are remarks.
        plainly = before.touches(token) or (
            kinds.count("name") > 1 and not _is_remark(inner, set())
        )
        if is_sum and "name" in kinds and plainly:
            opened += [token.as_mark("("), *inner, token.as_mark(")")]
        else:
            opened.append(token)
    return opened


def without_remarks(line: Line, used: set[str], notes: list[str]) -> Line:
    """Drop equation numbers and remarks in brackets, and open brackets that qualify variables."""
    kept: Line = []
    for token, after in pairwise(line):
        last = kept[-1] if kept else NOWHERE
        is_bracket = token.kind == "number" and token.text[0] in "(["
        if not is_bracket or (kept and _wants_more(last, after)):
            kept.append(token)
            continue
        inner = token.inside()
        ends = after.kind in ("newline", "subject", *STOPS) or after.means("and")
        is_variable = len(inner) == 1 and inner[0].text in used
        if any(t.means("index", *QUALITIES) and t.text not in used for t in inner):
            if any(t.text.lower() in ("not", "non", "except") for t in inner):
                raise token.error(_NOT_UNDERSTOOD)
            # A bracket that names its own variables is a statement of its own.
            is_own = kept and any(t.kind == "name" and t.text in used for t in inner)
            kept += [token.as_mark(";"), *inner] if is_own else inner
        elif token.is_tag and ends and not is_variable and kept:
            if last.kind == "name" and last.touches(token):
                kept.append(token)
            while kept and kept[-1].kind == "ellipsis":
                kept.pop()
        elif token.is_tag and [t.kind for t in kept[-2:]] == ["relation", "number"]:
            # The number of an equation may part it from the next: `x <= 4 (1) y <= 2`.
            run_on = after.kind in ("name", "number") and not token.touches(after)
            kept.append(token._replace(kind=";") if run_on else token)
        elif not (ends and _is_remark(inner, used)):
            kept.append(token)
        else:
            _note_remark(token, kept, any(t.text in used for t in inner), notes)
    return [*kept, line[-1]]


def _wants_more(last: ProgramToken, after: ProgramToken) -> bool:
    """Whether a bracket between these two tokens is needed as a number."""
    if last.kind == "subject":
        return after.kind != "newline"
    if last.kind in SENSES or last.text.lower() == "tolerance":
        return True
    return last.kind not in ("name", "number", ")", "set", "index", "ellipsis", *STOPS, *WORDS)


def _note_remark(remark: ProgramToken, before: Line, names_one: bool, notes: list[str]) -> None:
    """Tell of a remark that may qualify variables, and refuse one that plainly does."""
    if names_one and _OF_RANGE.search(remark.text):
        raise remark.error(_NOT_UNDERSTOOD)
    follows_sign = [token.text for token in before[-2:]] == [">=", "0"]
    if (names_one or follows_sign) and not re.search("(?i)negativ", remark.text):
        shown = remark.text[:_REMARK_SHOWN]
        notes.append(f"On line {remark.line}, the remark {shown} is not read.")


def _is_remark(inner: Line, used: set[str]) -> bool:
    """Whether a bracket holds prose: a word of three letters or more, and no arithmetic."""
    text = "".join(token.written for token in inner)
    prose = any(
        token.text not in used and re.fullmatch(rf"[^\W\d_]{{3,}}|[{words.IDEOGRAPH}]+", token.text)
        for token in inner
    )
    return prose and not re.search(r"[+*=<>≤≥]|\d-|-\d", text)
