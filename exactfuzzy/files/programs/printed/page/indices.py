"""Names that stand for several variables: `x_j, j = 1, 2` and `x1, ..., x4`."""

import re
from collections.abc import Collection, Iterator, Sequence

from exactfuzzy.files.programs.printed.tokens import ELLIPSIS, Line, ProgramToken
from exactfuzzy.programs.cautions import spelling

_INDEXED = re.compile(r"([^\W\d_]+)_?(\d{1,9}(?:_\d{1,9})*)")
_GENERAL = re.compile(r"([^\W\d_]+?)_?([i-nrst](?:_?[i-nrst]){0,2})")


def is_general(name: str, known: Collection[str]) -> bool:
    """Whether a name such as x_j stands for several of the known variables."""
    found = _GENERAL.fullmatch(name)
    # Without an underscore only i, j and k are taken for indices: xn or pt may be a variable.
    plainly = found and ("_" in name or not found[2].strip("ijk"))
    return bool(found and plainly and name not in known and subscripted(found[1], known))


def subscripted(base: str, known: Collection[str]) -> dict[str, str]:
    """The variables that are `base` with a subscript of digits, and their subscripts."""
    in_order = sorted(known, key=lambda name: (len(name), name))
    indexed = [found for name in in_order if (found := _INDEXED.fullmatch(name))]
    same = {found[0]: found[2] for found in indexed if found[1] == base}
    return same or {found[0]: found[2] for found in indexed if spelling(found[1]) == spelling(base)}


def members(
    name: ProgramToken, indices: Sequence[ProgramToken], known: Collection[str]
) -> list[ProgramToken]:
    """The variables for which a general name stands, given clauses such as `j = 1, 2`."""
    found = _GENERAL.fullmatch(name.text)
    assert found is not None
    letters = found[2].replace("_", "")
    spans = {letter: _spans(clause) for clause in indices for letter in _letters(clause)}

    def allowed(letter: str, value: str) -> bool:
        return any(a <= int(value) <= b for a, b in spans.get(letter) or [(0, float("inf"))])

    chosen = [
        name._replace(text=member)
        for member, subscript in subscripted(found[1], known).items()
        if not any(spans.values())
        or any(all(map(allowed, letters, split)) for split in _splits(subscript, len(letters)))
    ]
    if not chosen:
        raise name.error(f"{name.text} stands for none of the variables")
    return chosen


def between(first: ProgramToken, last: ProgramToken, known: Collection[str]) -> list[ProgramToken]:
    """The variables that the dots of `x1, ..., x5` or `x1, ..., xn` stand for, with the last."""
    start, end = _INDEXED.fullmatch(first.text), _INDEXED.fullmatch(last.text)
    general = None if last.text in known else _GENERAL.fullmatch(last.text)
    if not start or start[1] != ((end or general) or ["", ""])[1]:
        raise last.error(f"cannot tell which variables lie between {first.text} and {last.text}")

    def place(subscript: str) -> list[int]:
        return [int(part) for part in subscript.split("_")]

    return [
        last._replace(text=name)
        for name, subscript in subscripted(start[1], known).items()
        if place(start[2]) < place(subscript) and (not end or place(subscript) <= place(end[2]))
    ]


def may_be_a_span(clause: ProgramToken) -> bool:
    """Whether a clause is like `j = 1,4`, which is 1 to 4 in books that set a bar over it."""
    found = re.search(r"= *1 *, *(\d+) *$", clause.text)
    return found is not None and int(found[1]) > 2  # With 1,2 the two readings agree.


def with_single_index(line: Line) -> Line:
    """Make a clause of the `j = 2` in `x_j ∈ {0, 1}, j = 2`."""
    for k in range(2, len(line) - 3):
        letter, equals, value = line[k : k + 3]
        if equals.text != "=" or not value.text.isdecimal() or letter.text not in ("i", "j", "k"):
            continue
        is_subscript = any(re.fullmatch(rf"[^\W\d]_?{letter.text}", t.text) for t in line[:k])
        if is_subscript and (line[k - 1].kind == "," or line[k - 1].text == "for"):
            clause = letter._replace(kind="index", text=f"{letter.text} = {value.text}")
            return [*line[: k - (line[k - 1].text == "for")], clause, *line[k + 3 :]]
    return line


def _letters(clause: ProgramToken) -> list[str]:
    return re.findall(r"(?<![^\W\d])[i-nrst]\b", re.split(r"=|∈|\\in\b", clause.text)[0])


def _spans(clause: ProgramToken) -> list[tuple[int, float]]:
    """The values of a clause, as spans. A clause such as `for all j` has none."""
    values = re.split(r"=|∈|\\in\b", clause.text)[1:]
    parts = re.findall(rf"\d+|\b[mnNM]\b|{ELLIPSIS}|\bto\b", "".join(values))
    if "overline" in clause.text:
        parts.insert(1, "...")
    spans: list[tuple[int, float]] = []
    running = False
    for part in parts:
        if running:
            low, high = spans[-1][0], int(part) if part.isdecimal() else float("inf")
            step = low - spans[-2][0] if len(spans) > 1 and spans[-2][0] == spans[-2][1] else 1
            if step != 1:
                raise clause.error("dots stand for steps of 1; write these values out")
            spans.append((low, high))
        elif part.isdecimal():
            spans.append((int(part), int(part)))
        running = not running and not part.isdecimal()
    return spans


def _splits(subscript: str, count: int) -> Iterator[list[str]]:
    """The ways to part a subscript into so many indices: 112 is 1, 12 or 11, 2."""
    if "_" in subscript or count == 1:
        if len(parts := subscript.split("_")) == count:
            yield parts
        return
    for k in range(1, len(subscript)):
        for rest in _splits(subscript[k:], count - 1):
            yield [subscript[:k], *rest]
