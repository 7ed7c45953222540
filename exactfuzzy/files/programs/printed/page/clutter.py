"""What comes along with a pasted program and would pass for algebra: bullets, units, an answer."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.files.programs.printed.tokens import SENSES, Line, ProgramToken
from exactfuzzy.programs.expressions import MEASURES

_ANSWER = re.compile(
    r"(?:the )?(?:(?:optimal|optimum|final) )?(?:solutions?|answers?|ans|results?|optim(?:um|al)"
    r"|output|rozwiazanie|solucion"
    r"|respuesta|solucao|resposta|reponse|soluzione|losung|решение|ответ|cozum|jawab(?:an)?)"
    r"(?: (?:is|optima|optimale))?"
)
_UNIT = re.compile(
    r"(?:\w+-)?(?:hours?|hrs?|days?|weeks?|months?|years?)|h|t|g|[lL]|m[lL23]|[kc]m|ha|ft|lbs?|oz"
    r"|k[gW]h?|MWh?|ч|т|кг"
)
# A letter that multiplies its figure, or may: 3 m is metres or millions.
_MULTIPLIER = re.compile(r"[kKmMB]|[mb]n|Cr")
# Two dashes may be the signs of a term.
_RULE = 3
# As many as in "the optimal solution is".
_HEADING_WORDS = 4
# One dashed constraint is no list.
_BULLETS = 2
# A shorter name is as likely a variable as a unit.
_UNIT_LETTERS = 3
_IN_A_SUM = ("name", "number", "sign", "*")
_BAR = "if this is the bar of a fraction, write the ratio on one line: (x + 1) / (x + y + 2)"


def without_braces(line: Line) -> Line:
    """Drop a bullet, and a brace that gathers constraints. Braces within a sum stay."""
    marks = [k for k, token in enumerate(line) if token.kind in ("{", "}")]
    around_rows = len(marks) == 2 and any(t.kind == "relation" for t in line[marks[0] : marks[1]])
    if len(marks) == 1 or around_rows:
        line = [token for token in line if token.kind not in ("{", "}")]
    return line[1:] if line[0].kind == "*" else line


def without_rules(lines: list[Line]) -> Iterator[Line]:
    """Drop a row of dashes that ends a line, and refuse one that may be the bar of a fraction.

    As so many minus signs, it would join the next line to this one.
    """
    begun = False
    for line, below in pairwise([*lines, []]):
        begun |= any(token.means(*SENSES) for token in line)
        dashes = sum(1 for _ in takewhile(lambda token: token.text == "-", reversed(line[:-1])))
        if dashes < _RULE:
            yield line
            continue
        # One letter is a variable, though y is a word in Spanish.
        is_sum = all(t.kind in _IN_A_SUM and not (t.meaning and t.text[1:]) for t in below[:-1])
        if begun and is_sum and any(token.kind == "name" for token in below):
            raise line[-1 - dashes].error(_BAR)
        if len(line) > dashes + 1:
            yield [*line[: -1 - dashes], line[-1]]


def without_bullets(lines: list[Line], notes: list[str]) -> list[Line]:
    """Drop the dashes of a list. They are no minus signs if `- x >= 0` is among them."""
    rows = [line for line in lines if _is_constraint(line)]
    dashed = [line for line in rows if _is_dashed(line)]
    if len(dashed) < _BULLETS or not all(_is_dashed(line) or _states_sign(line) for line in rows):
        return lines
    if any(_states_sign(line[1:]) or line[1].text == "-" or line[2].kind == ":" for line in dashed):
        notes.append("The dash that begins each constraint is read as a bullet, not as a minus.")
        start = lines.index(rows[0])
        return [
            line[1:]
            if _is_dashed(line) and (k >= start or line[1].meaning or line[1].kind == "subject")
            else line
            for k, line in enumerate(lines)
        ]
    # Stored programs may begin every constraint with a minus, and keep their meaning.
    notes.append("The dash that begins each constraint is read as a minus, not as a bullet.")
    return lines


def _is_constraint(line: Line) -> bool:
    heads = any(token.means(*SENSES) for token in line)
    return not heads and any(token.kind == "relation" for token in line)


def _is_dashed(line: Line) -> bool:
    return len(line) > 2 and line[0].text == "-" and not line[0].touches(line[1])


def _states_sign(line: Line) -> bool:
    """Whether a line begins as `x, y >= 0` does."""
    k = next((k for k, token in enumerate(line) if token.kind not in ("name", ",")), 0)
    return k > 0 and [token.text for token in line[k : k + 2]] == [">=", "0"]


def without_answer(lines: list[Line], notes: list[str]) -> list[Line]:
    """End the program at a heading such as `Solution:`, unless that labels a constraint."""
    first = next((k for k, line in enumerate(lines) if _is_constraint(line)), len(lines))
    for k, line in enumerate(lines[first + 1 :], first + 1):
        for end in range(1, min(len(line), _HEADING_WORDS + 1)):
            heading = " ".join(token.text for token in line[:end])
            if not _ANSWER.fullmatch(folded(heading)) or line[end].kind in ("sign", "relation"):
                continue
            rest = [token for later in lines[k:] for token in later][end:]
            relations = [token.text for token in rest if token.kind == "relation"]
            has_sums = any(token.text == "+" for token in line)
            is_plain = heading[0].isupper() or end > 1 or len(relations) > 1
            stands_alone = (
                heading[0].isupper() and len(line) <= end + 2 and any(map(_states_sign, lines[:k]))
            )
            is_answer = stands_alone or (set(relations) <= {"="} and is_plain and not has_sums)
            if is_answer and line[end].text != "is":
                notes.append(
                    f"From line {line[0].line} on, the text is taken as an answer, and is not read."
                )
                return lines[:k]
    return lines


def without_units(lines: list[Line], notes: list[str]) -> list[Line]:
    """Drop the unit of `<= 3 h`. As a variable that is nowhere else, it would void its row."""
    tails = [list(_trailing_words(line)) if _is_constraint(line) else [] for line in lines]
    within = {line[k] for line, spans in zip(lines, tails, strict=True) for s in spans for k in s}
    elsewhere = {token.text for line in lines for token in line if token not in within}
    kept = []
    for line, spans in zip(lines, tails, strict=True):
        dropped: set[int] = set()
        for span in spans:
            first, unit = line[span[0]], "".join(line[k].text for k in span)
            if first.text in elsewhere or (
                first.meaning and not line[span[0] - 1].touches(first) and len(span) == 1
            ):
                continue
            if _is_unit(first, unit, notes, in_equation=line[span[0] - 2].text == "="):
                dropped.update(span)
        kept.append([token for k, token in enumerate(line) if k not in dropped])
    return kept


def _is_unit(first: ProgramToken, unit: str, notes: list[str], *, in_equation: bool) -> bool:
    """Whether a word that is in no sum can be left out. If it may be either, that is an error."""
    if _UNIT.fullmatch(unit.partition("/")[0]) or (first.meaning == "unit" and "-" not in unit):
        notes.append(f"On line {first.line}, {unit} is taken as a unit, and is left out.")
        return True
    is_word = len(first.text) >= _UNIT_LETTERS and first.text.isalpha()
    if _MULTIPLIER.fullmatch(unit) or (is_word and (not in_equation or unit[-1] == "s")):
        raise first.error(
            f"{unit} is in no sum; if it is a unit, leave it out, "
            "and if it multiplies the figure, write the figure in full"
        )
    if not in_equation:
        notes.append(f"On line {first.line}, {unit} is read as a variable, though it is in no sum.")
    return False


def _trailing_words(line: Line) -> Iterator[range]:
    """The places of each word, hyphens and all, that ends a right side after its one figure."""
    for k in range(2, len(line) - 1):
        if [token.kind for token in line[k - 2 : k + 1]] == ["relation", "number", "name"]:
            is_chance = line[k].text.lower() in MEASURES and line[k + 1].kind == "number"
            if is_chance or line[k].text.lower() == "tolerance":
                continue
            end = k + 1
            while (
                line[end].text in ("-", "/")
                and line[end + 1].kind == "name"
                and line[end - 1].touches(line[end])
            ):
                end += 2
            if line[end].kind not in ("sign", "*", "/", "relation"):
                yield range(k, end)
