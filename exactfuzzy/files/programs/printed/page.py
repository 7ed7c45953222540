"""Clearing a printed program of what the page adds: titles, numbering, remarks and braces.

The parser is left with the direction, the objective and the statements, in that order. A word is
taken for a word only if the program does not calculate with it, so any word may name a variable.
"""

import re
from collections.abc import Container, Iterator
from itertools import chain, count, pairwise, takewhile

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.files.programs.printed import clutter as pasting
from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.printed.tokens import ProgramToken, line_tokens, token_lines

Line = list[ProgramToken]

SENSES = ("maximize", "minimize")
KINDS = ("binary", "integer", "free")
SIGNS = ("non-negative", "non-positive")
WORDS = (*SENSES, *KINDS, *SIGNS, "subject", "and", "all", "filler", "unit")
STOPS = (",", ";", ".")

_NOWHERE = ProgramToken("newline", "", 0, 0)
_TAG = re.compile(r"[(\[] *(?:[A-Za-z]{0,3}[. ]?\d+(?:\.\d+)*[a-z']?|[ivxIVX]+|[a-h]|\*+) *[)\]]")
_LIST_NUMBER = re.compile(r"(\d{1,3})\.|\((\d{1,3})\)|\[(\d{1,3})\]")
_JOINED_SENSE = re.compile(r"(?:(max|min|maks)_?[zfwpc]|[zfwpcl]_?(max|min|maks))")
_NOT_UNDERSTOOD = "this remark is not understood; leave it out, or write `x free` or `x integer`"
_OF_RANGE = re.compile(r"(?i)\b(?:sign|negative|positive|fraction|decimal|divisib|round|real)")
_ZEROS_AFTER_POINT = re.compile(r"[1-9]\d{0,2}\.\d00")


def cleared(text: str, notes: list[str]) -> list[ProgramToken]:
    """The tokens that state the program, and then one of the kind "end"."""
    lines = [line for line in map(_without_braces, token_lines(text)) if len(line) > 1]
    lines = list(pasting.without_rules(lines))
    if not lines:
        return [ProgramToken("end", "", 1, 1)]
    lines = pasting.without_answer(pasting.without_bullets(lines, notes), notes)
    lines = list(_without_list_numbers(_without_lone_tags(lines), notes))
    lines = _objective_first(_joined_before_arrow(lines), notes)
    lines = [_with_ratio_opened(line) for line in _with_further_objectives(lines)]
    if len(lines) > 1 and [token.text.lower() for token in lines[-1]] == ["end", ""]:
        lines = lines if lines[-2][-2].kind == "sign" else lines[:-1]
    lines = [pasting.with_single_index(_with_sums_opened(line)) for line in lines]
    lines = pasting.without_units(lines, notes)
    used = _calculated_with(lines)
    stream = [token for line in lines for token in _without_remarks(line, used, notes)]
    stream = list(_with_local_numerals(list(_with_words(stream, used)), notes))
    return [*stream, stream[-1]._replace(kind="end")]


def _is(token: ProgramToken, *meanings: str) -> bool:
    return token.kind in meanings or token.meaning in meanings


def _without_braces(line: Line) -> Line:
    """Drop a bullet, and a brace that gathers constraints. Braces within a sum stay."""
    marks = [k for k, token in enumerate(line) if token.kind in ("{", "}")]
    around_rows = len(marks) == 2 and any(t.kind == "relation" for t in line[marks[0] : marks[1]])
    if len(marks) == 1 or around_rows:
        line = [token for token in line if token.kind not in ("{", "}")]
    return line[1:] if line[0].kind == "*" else line


def _without_lone_tags(lines: list[Line]) -> list[Line]:
    """Drop an equation number on a line of its own, unless a sum is waiting for it."""
    waiting = ("sign", "relation")
    return [
        line
        for before, line in pairwise([[], *lines])
        if not (before and len(line) == 2 and _TAG.fullmatch(line[0].text))
        or before[-2].kind in waiting
    ]


def _without_list_numbers(lines: list[Line], notes: list[str]) -> Iterator[Line]:
    """Drop `1)`, `(a)` and the like. `2.` and `(2)` are coefficients unless they count lines."""
    numbered = [
        (k, int(found[found.lastindex or 1]))
        for k, line in enumerate(lines)
        if (found := _LIST_NUMBER.fullmatch(line[0].written))
        and line[1].kind in ("name", "number", "sign", *WORDS)
        and not (k and lines[k - 1][-2].kind in ("sign", "relation"))
    ]
    counts = [n for _, n in numbered]
    counting = all(b in (a + 1, 1) for a, b in pairwise(counts)) and (
        counts == [1] or len(set(counts)) > 1
    )
    also_within = any(
        before.kind == "sign" and _LIST_NUMBER.fullmatch(token.written) and after.kind == "name"
        for line in lines
        for before, token, after in zip(line, line[1:], line[2:], strict=False)
    )
    listed = {k for k, _ in numbered if counting and not also_within}
    doubtful = [lines[k][0] for k, n in numbered if lines[k][1].kind == "name" and n != 1]
    if doubtful and not also_within and not lines[numbered[-1][0]][1].meaning:
        reading = "the number of its line" if counting else "a coefficient"
        notes.append(f"On line {doubtful[0].line}, {doubtful[0].written} is read as {reading}.")
    objective = next((k for k, line in enumerate(lines) if any(_is(t, *SENSES) for t in line)), -1)
    for k, line in enumerate(lines):
        if k in listed or (k == objective and _is(line[1], *SENSES) and line[0].kind == "number"):
            yield line[1:]
        elif k and lines[k - 1][-2].kind in ("sign", "relation"):
            yield line
        else:
            yield line[_marker(line) :]


def _marker(line: Line) -> int:
    """How many tokens at the start of a line can only be its number or letter."""
    first, second = line[0], line[1]
    closed = second.kind == ")" or (second.kind == "." and not _is(first, *SENSES, "subject"))
    if closed and len(line) > 3 and first.kind in ("name", "number") and len(first.text) < 5:
        return 2
    if first.kind == "number" and (_TAG.fullmatch(first.text) or first.text.endswith(".")):
        lettered = any(character.isalpha() for character in first.text)
        lettered &= len(line) > 2 and not re.search(r"[xyz]\d|\(x\)", first.text)
        return int(lettered or second.kind == "number")
    return 0


def _joined_before_arrow(lines: list[Line]) -> list[Line]:
    """Put `Z = ... → max` on one line, as only its end says that it is the objective."""
    end = next((k for k, line in enumerate(lines) if any(t.kind == "arrow" for t in line)), 0)
    start = end
    while start and (
        lines[start - 1][-2].kind in ("sign", "relation") or lines[start][0].kind == "sign"
    ):
        start -= 1
    joined = [token for line in lines[start:end] for token in line[:-1]]
    return [*lines[:start], joined + lines[end], *lines[end + 1 :]]


def _objective_first(lines: list[Line], notes: list[str]) -> list[Line]:
    """Begin with the direction, wherever it is printed, and leave a title out."""
    headed = ((k, head) for k, line in enumerate(lines) if (head := _with_sense_first(line)))
    first = next(headed, None)
    if first is None:
        return lines
    # A title may begin with the word too: "Maximize the profit".
    k, head = first
    prose = all(t.kind in ("name", *WORDS, *STOPS, "newline") for t in head)
    if (
        prose
        and sum(t.kind in ("name", *WORDS) for t in head) > 2
        and not any(_is(token, "subject") for token in head)
    ):
        k, head = next(headed, first)
    stated: list[Line] = []
    for before, line in pairwise([[], *lines[:k]]):
        goes_on = (
            bool(stated)
            and stated[-1] is before
            and (before[-2].kind in ("sign", "relation", ":") or before[-2].text.lower() in KINDS)
        )
        if goes_on or _states_something(line):
            stated.append(line)
        elif not any(_is(token, "subject") for token in line):
            notes.append(f"Line {line[0].line} is taken as a title, and is not read.")
    if any(token.kind == "relation" for line in stated for token in line):
        return [head, [head[-1]._replace(kind="subject"), head[-1]], *stated, *lines[k + 1 :]]
    return [head, *lines[k + 1 :], *stated]


def _with_further_objectives(lines: list[Line]) -> Iterator[Line]:
    """Put the direction in front of each objective that follows the first one."""
    yield lines[0]
    stated = next((k + 1 for k, token in enumerate(lines[0]) if token.text == "="), 1)
    variables = {token.text for token in lines[0][stated:] if token.kind == "name"}
    heading = True
    for before, line in pairwise(lines):
        heading &= not any(_is(token, "subject") for token in before)
        waiting = before[-2].kind in ("sign", "relation")
        head = _with_sense_first(line) if heading and not waiting else None
        if head and head[0].text not in variables:
            rest = takewhile(lambda token: not _is(token, "subject"), head)
            if states_objective(list(rest), variables):
                yield head
                continue
        heading &= not any(token.kind == "relation" for token in line)
        yield line


def states_objective(tokens: Line, variables: Container[str]) -> bool:
    """Whether what a direction begins is a sum, perhaps with a name, and not a constraint."""
    relations = [k for k, token in enumerate(tokens) if token.kind == "relation"]
    if not relations:
        return any(token.kind not in (*SENSES, ":", "newline") for token in tokens)
    name, rest = tokens[1 : relations[0]], tokens[relations[0] :]
    return (
        [tokens[k].text for k in relations] == ["="]
        and not any(token.kind == "sign" or token.text in variables for token in name)
        and not (len(rest) > 1 and re.fullmatch(r"=[-+\d./]+", "".join(t.text for t in rest)))
    )


def _with_ratio_opened(line: Line) -> Line:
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
    inner = [
        *line_tokens(token.text[1:-1], token.line, token.column),
        token._replace(kind=")", text=")"),
    ]
    # The name of `sqrt(4)` is no variable.
    if any(a.kind == "name" and b.kind != "number" for a, b in pairwise(inner)):
        return [token._replace(kind="(", text="("), *_with_sums_opened(inner)]
    return [token]


def _states_something(line: Line) -> bool:
    """Whether a line before the objective is a constraint, part of one, or a declaration."""
    if any(token.kind in ("relation", "set") or token.written in ("<", ">", "+") for token in line):
        return True
    prose = any(re.match("(?i)program|problem|linear|model", token.text) for token in line)
    return not prose and any(_is(token, *KINDS) for token in line)


def _with_sense_first(line: Line) -> Line | None:
    """The line with its direction in front, if it starts the objective."""
    if line[1].text == "=" and (joined := _JOINED_SENSE.fullmatch(folded(line[0].text))):
        return [line[0]._replace(kind=SENSES["min" in joined.groups()]), *line[1:]]
    for k, token in enumerate(line):
        inner = words.word_at(folded(token.text[1:-1]), 0) if token.text[:1] == "(" else None
        if inner and inner[0] in SENSES and inner[1] == len(token.text) - 2:
            token = token._replace(kind=inner[0])
        if not _is(token, *SENSES):
            continue
        sense = token._replace(kind=token.meaning or token.kind, meaning="")
        before, after = line[:k], line[k + 1 + (line[k + 1].kind == ".") :]
        if before and before[-1].kind == "arrow":
            # The arrow also stands for "subject to", which such programs do without.
            rest = [t for t in after if not (t.kind == "number" and _TAG.fullmatch(t.text))]
            return [sense, *before[:-1], sense._replace(kind="subject"), *rest]
        if any(t.kind in ("relation", "sign") for t in before):
            return None
        if not before or before[-1].kind in (":", ";") or after[0].kind == "relation":
            declared = before if before and before[-1].kind == ";" else []
            return [sense, *after[:-1], *([after[-1]] if declared else []), *declared, after[-1]]
        if any(t.text in ("=", "+") for t in after):
            return [sense, *after]
    return None


def _with_sums_opened(line: Line) -> Line:
    """Open the bracket of `2(x + y)`, which was taken for one number."""
    opened = line[:1]
    for before, token in pairwise(line):
        inner = []
        if before.kind in ("number", "*") and token.kind == "number" and token.text[0] == "(":
            inner = list(line_tokens(token.text[1:-1], token.line, token.column))
        kinds = [part.kind for part in inner]
        is_sum = "sign" in kinds and {"name", "number", "sign", "*", "/"}.issuperset(kinds)
        # After a space, `(R-1)` and `(man-hours)` are remarks.
        plainly = before.touches(token) or (
            kinds.count("name") > 1 and not _is_remark(inner, set())
        )
        if is_sum and "name" in kinds and plainly:
            opened += [
                token._replace(kind="(", text="("),
                *inner,
                token._replace(kind=")", text=")"),
            ]
        else:
            opened.append(token)
    return opened


def _calculated_with(lines: list[Line]) -> set[str]:
    """The names that stand in a sum or beside a relation, and so are variables."""
    stream = [_NOWHERE, _NOWHERE]
    for token in chain.from_iterable(lines):
        if token.kind != "newline" or stream[-1].kind not in (*SENSES, "sign", "relation"):
            stream.append(token)
    stream.append(_NOWHERE)
    ends = (
        k
        for k, (token, after) in enumerate(pairwise(stream))
        if k > 3 and token.kind in ("newline", "subject") and after.kind not in SENSES
    )
    objective_end = next(ends, len(stream))
    return {
        token.text
        for k, token in enumerate(stream)
        if token.kind == "name"
        and token.text.lower() not in KINDS
        and _is_operand(*stream[k - 2 : k + 2], in_objective=k < objective_end)
    }


def _is_operand(
    earlier: ProgramToken,
    before: ProgramToken,
    name: ProgramToken,
    after: ProgramToken,
    *,
    in_objective: bool,
) -> bool:
    if not name.meaning:
        return bool({before.kind, after.kind} & {"sign", "relation", "number", "*", "/"})
    # `and -x + y <= 1` begins a constraint.
    conjunction = _is(name, "and", "subject") and len(name.text) > 1 and not in_objective
    if conjunction and after.text == "-" and before.kind not in ("sign", "*"):
        return before.touches(name) or (before.kind == "number" and earlier.kind != "relation")
    if after.kind in ("sign", "/", "*") or (after.kind == "relation" and not _is(name, "all")):
        return True
    if before.kind == "number":
        # A word may follow a right side or an equation number: `>= 0 and`, `(2) where`.
        tagged = earlier.kind in ("number", "name", "ellipsis", *STOPS) and _TAG.fullmatch(
            before.text
        )
        closing = earlier.kind == "relation" and not in_objective and not before.touches(name)
        return not tagged and not closing
    if before.kind in ("sign", "relation", "*"):
        # The dash of `x, y - integers` is no minus.
        return not (before.text == "-" and _is(name, *KINDS) and len(name.text) > 3)
    if in_objective and before.kind in (*SENSES, ":"):
        return after.kind in ("newline", "subject", ";")
    # The y of Spanish is not followed by a comma, or by English.
    english = len(name.text) == 1 and words.ENGLISH.fullmatch(after.text.lower())
    return bool(english) or (after.kind == "," and len(name.text) < 3)


def _with_words(stream: Line, used: set[str]) -> Iterator[ProgramToken]:
    """Give each word its meaning as its kind, unless it names a variable or a constraint."""
    opened = False
    for k, token in enumerate(stream):
        if token.meaning and token.text not in used and not (opened and _names_a_row(stream, k)):
            token = token._replace(kind=token.meaning)
        opened |= token.kind == "subject"
        yield token


def _names_a_row(stream: Line, k: int) -> bool:
    """Whether a word is a label, as in `bin: x <= 1`, and no heading, as in `bin: x, y`."""
    before, word, after = stream[k - 1 : k + 2]
    if after.kind != ":" or before.kind not in ("newline", "subject", ":", *STOPS):
        return False
    rest = takewhile(lambda kind: kind != "newline", (stream[j].kind for j in count(k + 2)))
    stated = any(kind in ("relation", "sign") for kind in rest)
    if word.meaning == "subject":
        return stated and before.kind != "subject"
    return stated or word.meaning not in KINDS


def _without_remarks(line: Line, used: set[str], notes: list[str]) -> Line:
    """Drop equation numbers and remarks in brackets, and open brackets that qualify variables."""
    kept: Line = []
    for token, after in pairwise(line):
        last = kept[-1] if kept else _NOWHERE
        complete = last.kind in ("name", "number", ")", "set", "index", "ellipsis", *STOPS, *WORDS)
        if last.text.lower() == "tolerance" or last.kind in (*SENSES, "subject"):
            complete = last.kind == "subject" and after.kind == "newline"
        if token.kind != "number" or token.text[0] not in "([" or not (complete or not kept):
            kept.append(token)
            continue
        inner = list(line_tokens(token.text[1:-1], token.line, token.column))
        ends = after.kind in ("newline", "subject", *STOPS) or _is(after, "and")
        is_variable = len(inner) == 1 and inner[0].text in used
        if any(_is(t, "index", "set", *KINDS, *SIGNS) and t.text not in used for t in inner):
            if any(t.text.lower() in ("not", "non", "except") for t in inner):
                raise token.error(_NOT_UNDERSTOOD)
            # A bracket that names its own variables is a statement of its own.
            is_own = kept and any(t.kind == "name" and t.text in used for t in inner)
            kept += [token._replace(kind=";", text=";"), *inner] if is_own else inner
        elif _TAG.fullmatch(token.text) and ends and not is_variable and kept:
            if last.kind == "name" and last.touches(token):
                kept.append(token)
            while kept and kept[-1].kind == "ellipsis":
                kept.pop()
        elif _TAG.fullmatch(token.text) and [t.kind for t in kept[-2:]] == ["relation", "number"]:
            run_on = after.kind in ("name", "number") and not token.touches(after)
            kept.append(token._replace(kind=";") if run_on else token)
        elif not (ends and _is_remark(inner, used)):
            kept.append(token)
        else:
            _account_for(token, kept, any(t.text in used for t in inner), notes)
    return [*kept, line[-1]]


def _account_for(remark: ProgramToken, before: Line, names_one: bool, notes: list[str]) -> None:
    """Tell of a remark that may qualify variables, and refuse one that plainly does."""
    if names_one and _OF_RANGE.search(remark.text):
        raise remark.error(_NOT_UNDERSTOOD)
    follows_sign = [token.text for token in before[-2:]] == [">=", "0"]
    if (names_one or follows_sign) and not re.search("(?i)negativ", remark.text):
        notes.append(f"On line {remark.line}, the remark {remark.text[:60]} is not read.")


def _is_remark(inner: Line, used: set[str]) -> bool:
    """Whether a bracket holds prose: a word of three letters or more, and no arithmetic."""
    text = "".join(token.written for token in inner)
    prose = any(
        token.text not in used and re.fullmatch(rf"[^\W\d_]{{3,}}|[{words.IDEOGRAPH}]+", token.text)
        for token in inner
    )
    return prose and not re.search(r"[+*=<>≤≥]|\d-|-\d", text)


def _with_local_numerals(stream: Line, notes: list[str]) -> Iterator[ProgramToken]:
    """Outside English the comma is the decimal mark, and a point may part thousands."""
    foreign = any(
        token.kind in (*SENSES, "subject")
        and re.fullmatch(rf"[^\W\d{words.IDEOGRAPH}][\w ./]+", token.written)
        and not words.ENGLISH.fullmatch(folded(token.written))
        and not re.fullmatch(r"(?i)s\.? ?t\.?|\w?_?m(ax|in)_?\w?", token.written)
        for token in stream
    )
    for before, token, after in zip(
        [_NOWHERE, *stream], stream, [*stream[1:], _NOWHERE], strict=False
    ):
        if token.kind == "comma number":
            # After a relation, the comma of `>= 0,5 x` may end a constraint.
            in_objective = before.text == "=" and token.line == stream[0].line
            parts_rows = before.kind == "relation" and after.kind == "name" and not in_objective
            thousands = re.fullmatch(r"[1-9]\d{0,2},\d{3}", token.text)
            if (
                (foreign or (token.text[:2] == "0," and before.kind != "relation"))
                and not parts_rows
                and not thousands
            ):
                notes.append("A comma between digits is read as a decimal point.")
                token = token._replace(kind="number", text=token.text.replace(",", "."))
            else:
                cause = (
                    f"{token.text} can be read in more than one way; write a decimal with a point, "
                    "a large number without commas, and a list with a space after the comma"
                )
                token = token._replace(kind="fault", text=cause)
        elif foreign and token.kind == "number" and _ZEROS_AFTER_POINT.fullmatch(token.text):
            whole, decimal = token.text.replace(".", ""), token.text.rstrip("0").rstrip(".")
            cause = f"{token.text} may mean {whole} or {decimal}; write the one that is meant"
            token = token._replace(kind="fault", text=cause)
        yield token
