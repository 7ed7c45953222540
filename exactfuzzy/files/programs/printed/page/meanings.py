"""Telling words from variables.

A word is taken for a word only if the program does not calculate with it, so any word may name a
variable.
"""

from collections.abc import Iterator
from itertools import chain, count, pairwise, takewhile

from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.printed.tokens import (
    KIND_WORDS,
    NOWHERE,
    SENSES,
    STOPS,
    Line,
    ProgramToken,
)

# Names of up to so many letters are likely variables: `int` after a minus, and `et` before a comma.
_SHORT_AFTER_DASH, _SHORT_IN_LIST = 3, 2


def calculated_with(lines: list[Line]) -> set[str]:
    """The names that stand in a sum or beside a relation, and so are variables."""
    stream = [NOWHERE, NOWHERE]
    for token in chain.from_iterable(lines):
        if token.kind != "newline" or stream[-1].kind not in (*SENSES, "sign", "relation"):
            stream.append(token)
    stream.append(NOWHERE)
    # The objective cannot end within its first two tokens, which follow the two of padding.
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
        and token.text.lower() not in KIND_WORDS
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
    conjunction = name.means("and", "subject") and len(name.text) > 1 and not in_objective
    if conjunction and after.text == "-" and before.kind not in ("sign", "*"):
        return before.touches(name) or (before.kind == "number" and earlier.kind != "relation")
    if after.kind in ("sign", "/", "*") or (after.kind == "relation" and not name.means("all")):
        return True
    if before.kind == "number":
        # A word may follow a right side or an equation number: `>= 0 and`, `(2) where`.
        tagged = before.is_tag and earlier.kind in ("number", "name", "ellipsis", *STOPS)
        closing = earlier.kind == "relation" and not in_objective and not before.touches(name)
        return not tagged and not closing
    if before.kind in ("sign", "relation", "*"):
        # The dash of `x, y - integers` is no minus.
        return not (
            before.text == "-" and name.means(*KIND_WORDS) and len(name.text) > _SHORT_AFTER_DASH
        )
    if in_objective and before.kind in (*SENSES, ":"):
        return after.kind in ("newline", "subject", ";")
    # The y of Spanish is not followed by a comma, or by English.
    english = len(name.text) == 1 and words.ENGLISH.fullmatch(after.text.lower())
    return bool(english) or (after.kind == "," and len(name.text) <= _SHORT_IN_LIST)


def with_words(stream: Line, used: set[str]) -> Iterator[ProgramToken]:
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
    return stated or word.meaning not in KIND_WORDS
