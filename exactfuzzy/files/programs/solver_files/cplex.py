"""The CPLEX LP format, which Gurobi, GLPK, HiGHS, SCIP, PuLP and Pyomo write too."""

import re
from math import inf

from exactfuzzy.files.programs.description import LINE_START, ProgramFormat
from exactfuzzy.files.programs.printed.program import PRINTED
from exactfuzzy.files.programs.solver_files.algebra import (
    END,
    MAXIMIZE,
    MINIMIZE,
    SUBJECT_TO,
    Algebra,
    blanked,
)
from exactfuzzy.files.programs.solver_files.draft import Bound, Draft, first_few, unsupported
from exactfuzzy.linear import Relation
from exactfuzzy.programs import Program
from exactfuzzy.programs.expressions import REVERSED

# A comment or a section that no other format has.
_MARK = re.compile(
    rf"{LINE_START}(?:\\[^a-z\\\[(]|\\problem"
    r"|(?:bounds?|generals?|gen|binaries|sos|semi-continuous)[ \t]*$)"
)
_REFUSED = {
    "semi": "semi-continuous variables",
    "sos": "special ordered sets (SOS)",
    "functions": "general constraints and piecewise-linear objectives",
    "several": "several objectives",
}
_SECTIONS = {
    "several": rf"(?:{MAXIMIZE}|{MINIMIZE}) +multi-objectives?",
    "functions": r"gen(?:eral)? +con\w+|gencons|pwl(?:obj)?",
    "maximize": MAXIMIZE,
    "minimize": MINIMIZE,
    "rows": rf"{SUBJECT_TO}|lazy +constraints|user +cuts",
    "bounds": "bounds?",
    "integer": "gen(?:erals?)?|int(?:egers?)?",
    "binary": "bin(?:ary|aries)?",
    "semi": r"semi[- ]?(?:continuous|integers?)|semis?",
    "sos": "sos[12]?",
    "end": "end",
}
# A keyword opens its line. It is a name like any other where it is bounded, or is a label.
_KEYWORD = r"(?m:^[ \t]*+(?i:{})(?:[ \t]*:(?=[ \t]*$)|(?!\S)(?![ \t]*(?:[<>=:{}]|(?i:free)\b))))"
_KEYWORDS = {
    **{
        kind: _KEYWORD.format(words, "" if kind in ("maximize", "minimize", "rows") else "+-")
        for kind, words in _SECTIONS.items()
    },
    "label": r"(?:(?m:^)[ \t]*+[^\s:<>=+-][^\s:<>=]*+|(?<!\S)[^\W\d][^\s:<>=+-]*+)[ \t]*+:",
}
_COMMENTS = r"\\\*(?:[^*\\]|\*(?!\\))*+\*\\|\\.*"
# The format allows brackets, commas and slashes anywhere. Here x/2, x,y and 2(x are no names.
_SIGNS = "!\"#$%&?@'`{}|~"
_NAME = (
    rf"(?:[^\W\d]|[{_SIGNS}])"
    rf"(?:[^\W²³]|[.{_SIGNS}]|/(?!\d)|\[[^\s\[\]]*+\]|\((?:[^\s()]|\([^\s()]*+\))*+\))*+"
)


def parse_cplex(text: str) -> Program:
    r"""The program in an LP file.

    >>> parse_cplex("Minimize\n x + y\nSubject To\n c: x - y > 2\nBounds\n y free\nEnd")
    minimize x + y
    subject to
      c: x - y >= 2
    free y
    """
    draft = Draft()
    source = Algebra(blanked(_COMMENTS, text), draft, name=_NAME, keywords=_KEYWORDS)
    _objective(source)
    declared: dict[str, list[str]] = {"integer": [], "binary": []}
    while source.peek().kind not in ("end", "eof"):
        _section(source, declared)
    if not source.accept("end"):
        draft.notes.append("The file has no line End, so it may be cut short.")
    source.expect("eof", "nothing after End")
    _declare(draft, declared)
    return draft.program()


def _objective(source: Algebra) -> None:
    sense = source.peek()
    if sense.kind == "several":
        raise unsupported(source.place(), _REFUSED["several"])
    maximize = re.fullmatch(rf"(?i)\s*{MAXIMIZE}\s*:?", sense.text)
    if not (maximize or re.fullmatch(rf"(?i)\s*{MINIMIZE}\s*:?", sense.text)):
        raise source.unexpected("Maximize or Minimize")
    source.position += 1
    source.accept("label")
    source.objective(maximize=bool(maximize))


def _section(source: Algebra, declared: dict[str, list[str]]) -> None:
    """Read a keyword and what stands under it. The kinds of variables go to `declared`."""
    if (section := source.peek().kind) not in _SECTIONS:
        raise source.unexpected("+, - or the next section")
    place, draft = source.place(), source.draft
    if source.take().text.strip().lower() == "int":
        draft.notes.append("The section int is read as any integers, and not as LINDO's 0 or 1.")
    if section in ("maximize", "minimize"):
        raise unsupported(place, _REFUSED["several"])
    while source.peek().kind not in (*_SECTIONS, "eof"):
        if section in _REFUSED:
            raise unsupported(place, _REFUSED[section])
        if section == "rows":
            draft.rows.append(source.row(source.label()))
        elif section == "bounds":
            _bound(source)
        else:
            declared[section].append(source.variable(source.expect("name", "a variable")))


def _bound(source: Algebra) -> None:
    """One of `x free`, `x <= 4`, `1 <= x` and `1 <= x <= 4`. A later bound replaces an earlier."""
    stated: list[tuple[Relation, Bound]] = []
    if source.peek().kind != "name":
        value = source.value()
        stated.append((REVERSED[source.relation()], value))
    column = source.draft.column(source.expect("name", "a variable").text)
    if not stated and source.peek().text.lower() == "free":
        source.position += 1
        column.lower, column.upper = -inf, inf
    elif not stated or source.peek().kind == "relation":
        stated.append((source.relation(), source.value()))
    for relation, value in stated:
        column.bound(relation, value)


def _declare(draft: Draft, declared: dict[str, list[str]]) -> None:
    for name in declared["integer"]:
        draft.columns[name].integer = True
    for name in declared["binary"]:
        draft.columns[name].make_binary()
    used = {*draft.objective, *(name for row in draft.rows for name in row.terms)}
    if unused := [name for name in draft.columns if name not in used]:
        draft.notes.append(
            f"Declared, but in no constraint and not in the objective: {first_few(unused)}."
        )


def _candidates(text: str) -> list[ProgramFormat]:
    if not _MARK.search(text):
        return []
    return [CPLEX, PRINTED] if END.search(text) else [PRINTED, CPLEX]


CPLEX = ProgramFormat("CPLEX LP", (".lp",), parse_cplex, candidates=_candidates)
