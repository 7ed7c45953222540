"""Finding the word for the direction, wherever it is printed, and putting it first."""

import re
from collections.abc import Container, Iterator
from itertools import pairwise, takewhile

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.printed.tokens import (
    KIND_WORDS,
    SENSES,
    STOPS,
    WORDS,
    Line,
    is_unfinished,
)

_JOINED_SENSE = re.compile(r"(?:(max|min|maks)_?[zfwpc]|[zfwpcl]_?(max|min|maks))")
# A direction and one word may be an objective, as "max x" is. More words make a title.
_OBJECTIVE_WORDS = 2


def joined_before_arrow(lines: list[Line]) -> list[Line]:
    """Put `Z = ... → max` on one line, as only its end says that it is the objective."""
    end = next((k for k, line in enumerate(lines) if any(t.kind == "arrow" for t in line)), 0)
    start = end
    while start and (is_unfinished(lines[start - 1]) or lines[start][0].kind == "sign"):
        start -= 1
    joined = [token for line in lines[start:end] for token in line[:-1]]
    return [*lines[:start], joined + lines[end], *lines[end + 1 :]]


def objective_first(lines: list[Line], notes: list[str]) -> list[Line]:
    """Begin with the direction, wherever it is printed, and leave a title out."""
    headed = ((k, head) for k, line in enumerate(lines) if (head := _with_sense_first(line)))
    first = next(headed, None)
    if first is None:
        return lines
    k, head = next(headed, first) if _is_title(first[1]) else first
    stated: list[Line] = []
    for before, line in pairwise([[], *lines[:k]]):
        goes_on = (
            bool(stated)
            and stated[-1] is before
            and (
                before[-2].kind in ("sign", "relation", ":")
                or before[-2].text.lower() in KIND_WORDS
            )
        )
        if goes_on or _states_something(line):
            stated.append(line)
        elif not any(token.means("subject") for token in line):
            notes.append(f"Line {line[0].line} is taken as a title, and is not read.")
    if any(token.kind == "relation" for line in stated for token in line):
        return [head, [head[-1]._replace(kind="subject"), head[-1]], *stated, *lines[k + 1 :]]
    return [head, *lines[k + 1 :], *stated]


def _is_title(line: Line) -> bool:
    """Whether a line that begins with a direction is only words, as "Maximize the profit" is."""
    return (
        all(token.kind in ("name", *WORDS, *STOPS, "newline") for token in line)
        and sum(token.kind in ("name", *WORDS) for token in line) > _OBJECTIVE_WORDS
        and not any(token.means("subject") for token in line)
    )


def with_further_objectives(lines: list[Line]) -> Iterator[Line]:
    """Put the direction in front of each objective that follows the first one."""
    yield lines[0]
    stated = next((k + 1 for k, token in enumerate(lines[0]) if token.text == "="), 1)
    variables = {token.text for token in lines[0][stated:] if token.kind == "name"}
    heading = True
    for before, line in pairwise(lines):
        heading &= not any(token.means("subject") for token in before)
        head = _with_sense_first(line) if heading and not is_unfinished(before) else None
        if head and head[0].text not in variables:
            rest = takewhile(lambda token: not token.means("subject"), head)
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


def _states_something(line: Line) -> bool:
    """Whether a line before the objective is a constraint, part of one, or a declaration."""
    if any(token.kind in ("relation", "set") or token.written in ("<", ">", "+") for token in line):
        return True
    prose = any(re.match("(?i)program|problem|linear|model", token.text) for token in line)
    return not prose and any(token.means(*KIND_WORDS) for token in line)


def _with_sense_first(line: Line) -> Line | None:
    """The line with its direction in front, if it starts the objective."""
    if line[1].text == "=" and (joined := _JOINED_SENSE.fullmatch(folded(line[0].text))):
        return [line[0]._replace(kind=SENSES["min" in joined.groups()]), *line[1:]]
    for k, token in enumerate(line):
        inner = words.word_at(folded(token.text[1:-1]), 0) if token.text[:1] == "(" else None
        if inner and inner[0] in SENSES and inner[1] == len(token.text) - 2:
            token = token._replace(kind=inner[0])
        if not token.means(*SENSES):
            continue
        sense = token._replace(kind=token.meaning or token.kind, meaning="")
        before, after = line[:k], line[k + 1 + (line[k + 1].kind == ".") :]
        if before and before[-1].kind == "arrow":
            # The arrow also stands for "subject to", which such programs do without.
            rest = [t for t in after if not (t.kind == "number" and t.is_tag)]
            return [sense, *before[:-1], sense._replace(kind="subject"), *rest]
        if any(t.kind in ("relation", "sign") for t in before):
            return None
        if not before or before[-1].kind in (":", ";") or after[0].kind == "relation":
            declared = before if before and before[-1].kind == ";" else []
            return [sense, *after[:-1], *([after[-1]] if declared else []), *declared, after[-1]]
        if any(t.text in ("=", "+") for t in after):
            return [sense, *after]
    return None
