"""The numbers of lines and of equations, which would pass for coefficients."""

import re
from collections.abc import Iterator
from itertools import pairwise

from exactfuzzy.files.programs.printed.tokens import SENSES, WORDS, Line, is_unfinished

_LIST_NUMBER = re.compile(r"(\d{1,3})\.|\((\d{1,3})\)|\[(\d{1,3})\]")
# As long as the viii of a list in Roman numerals.
_MARKER_LENGTH = 4


def without_lone_tags(lines: list[Line]) -> list[Line]:
    """Drop an equation number on a line of its own, unless a sum is waiting for it."""
    return [
        line
        for before, line in pairwise([[], *lines])
        if not (before and len(line) == 2 and line[0].is_tag) or is_unfinished(before)
    ]


def without_list_numbers(lines: list[Line], notes: list[str]) -> Iterator[Line]:
    """Drop `1)`, `(a)` and the like."""
    listed = _counted_lines(lines, notes)
    objective = next((k for k, line in enumerate(lines) if any(t.means(*SENSES) for t in line)), -1)
    for k, line in enumerate(lines):
        if k in listed or (k == objective and line[1].means(*SENSES) and line[0].kind == "number"):
            yield line[1:]
        elif k and is_unfinished(lines[k - 1]):
            yield line
        else:
            yield line[_marker(line) :]


def _counted_lines(lines: list[Line], notes: list[str]) -> set[int]:
    """Which lines a `2.` or a `(2)` numbers. These are coefficients unless they count lines."""
    numbered = [
        (k, int(found[found.lastindex or 1]))
        for k, line in enumerate(lines)
        if (found := _LIST_NUMBER.fullmatch(line[0].written))
        and line[1].kind in ("name", "number", "sign", *WORDS)
        and not (k and is_unfinished(lines[k - 1]))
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
    doubtful = [lines[k][0] for k, n in numbered if lines[k][1].kind == "name" and n != 1]
    if doubtful and not also_within and not lines[numbered[-1][0]][1].meaning:
        reading = "the number of its line" if counting else "a coefficient"
        notes.append(f"On line {doubtful[0].line}, {doubtful[0].written} is read as {reading}.")
    return {k for k, _ in numbered if counting and not also_within}


def _marker(line: Line) -> int:
    """How many tokens at the start of a line can only be its number or letter."""
    first, second = line[0], line[1]
    closed = second.kind == ")" or (second.kind == "." and not first.means(*SENSES, "subject"))
    is_short = first.kind in ("name", "number") and len(first.text) <= _MARKER_LENGTH
    if closed and is_short and line[2:-1]:
        return 2
    if first.kind == "number" and (first.is_tag or first.text.endswith(".")):
        lettered = any(character.isalpha() for character in first.text)
        lettered &= len(line) > 2 and not re.search(r"[xyz]\d|\(x\)", first.text)
        return int(lettered or second.kind == "number")
    return 0
