"""LINDO's text: `MAX ... ST ... END`, and then commands such as `GIN X`."""

import re
from collections.abc import Mapping
from math import inf

from exactfuzzy.errors import InputError, unknown
from exactfuzzy.files.programs.description import LINE_START, ProgramFormat
from exactfuzzy.files.programs.printed.program import PRINTED
from exactfuzzy.files.programs.solver_files.algebra import (
    END,
    MAXIMIZE,
    MINIMIZE,
    SUBJECT_TO,
    Algebra,
    Lexeme,
    blanked,
)
from exactfuzzy.files.programs.solver_files.cplex import CPLEX
from exactfuzzy.files.programs.solver_files.draft import (
    WIDE_INFINITY,
    Draft,
    DraftColumn,
    first_few,
    unsupported,
)
from exactfuzzy.programs import Program

_COMMANDS = "free|gin|int(?:e|eger)?|sub|slb|qcp"
# A command or a comment that no other format has.
_MARK = re.compile(
    rf"{LINE_START}(?:(?:gin|sub|slb)[ \t]+\w++[^<>=\n]*+$|[^#\\\n!]*+(?<!\S)!(?!=))"
)
_AFTER_END = re.compile(rf"(?im)(?:^|[\d.][ \t])[ \t]*+end\s++(?:{_COMMANDS})[ \t]")
_LABEL = re.compile(rf"{LINE_START}[\w.]++\)")
_STRICT = re.compile(r"(?<![=-])[<>][ \t]*+[-+]?[\d.]++[ \t]*+$", re.MULTILINE)
_SUBJECT_LINE = re.compile(rf"{LINE_START}(?:{SUBJECT_TO})[ \t]*$")

_KEYWORDS = {
    "subject": rf"(?<!\S)(?i:{SUBJECT_TO}):?(?![\w.)])",
    "end": r"(?<!\S)(?i:end)(?!\S)",
    "command": rf"(?<!\S)(?i:{_COMMANDS})(?=[ \t]+\w)",
    "label": r"(?<!\S)[\w.]++[ \t]*+\)",
}
# No file has so many variables, and `int` refuses a very long text.
_COUNT = re.compile("[0-9]{1,9}")
_NAME = r"[^\W\d](?:[^\W²³]|[.#$%&@'\[\]])*+"
# Comments, the title, the commands of a session, and the report that LINDO prints after a model.
_IGNORED = (
    r"(?im)!.*|^[ \t]*+title\b(?![ \t]*[-+<>=)]).*|^[ \t]*+(?:go|leave|batch|bat|quit)[ \t]*$"
    r"|^[ \t]*+(?:lp optimum found|objective function value)(?s:.*)"
)


class AnyCase(Algebra):
    """Algebra in which x and X are one variable, named as it is first written."""

    def __init__(self, text: str, *, name: str, keywords: Mapping[str, str]) -> None:
        super().__init__(text, Draft(infinity=WIDE_INFINITY), name=name, keywords=keywords)
        self._spellings: dict[str, str] = {}

    def variable(self, lexeme: Lexeme) -> str:
        """The name of the variable that a lexeme means, which then exists."""
        name = self._spellings.setdefault(lexeme.text.upper(), lexeme.text)
        if name != lexeme.text:
            self.draft.notes.append("Upper and lower case are the same in this format.")
        return super().variable(lexeme._replace(text=name))

    def declared(self) -> DraftColumn:
        """Take the name of a variable that is already in use."""
        lexeme = self.expect("name", "a variable")
        if lexeme.text.upper() not in self._spellings:
            cause = unknown("variable", lexeme.text, self.draft.columns)
            raise InputError(f"{self.place(lexeme)}: {cause}")
        return self.draft.columns[self.variable(lexeme)]


def parse_lindo(text: str) -> Program:
    r"""The program in LINDO's text.

    >>> parse_lindo("MAX 2X + 3Y\nST\n2) X + Y < 4\nEND\nINT X")
    maximize 2 X + 3 Y
    subject to
      2: X + Y <= 4
    binary X
    """
    source = AnyCase(blanked(_IGNORED, text), name=_NAME, keywords=_KEYWORDS)
    draft = source.draft
    sense = re.fullmatch(f"(?i)({MAXIMIZE})|{MINIMIZE}", source.peek().text)
    if not sense:
        raise source.unexpected("MAX or MIN")
    source.position += 1
    source.accept("label")
    source.objective(maximize=bool(sense[1]))
    if source.peek().kind != "end":
        source.expect("subject", "+, - or SUBJECT TO")
    while source.peek().kind not in ("end", "eof", "command"):
        draft.rows.append(source.row(source.label()))
    ended, binary = False, []
    while source.peek().kind != "eof":
        if source.accept("end"):
            ended = True
        else:
            binary += _command(source)
    if not ended:
        draft.notes.append("The text has no END, and is read as LINDO's, in which < means <=.")
    if binary:
        draft.notes.append(
            f"In LINDO, INT means 0 or 1, and GIN any integer. Binary: {first_few(binary)}."
        )
    return draft.program()


def _command(source: AnyCase) -> list[str]:
    """Carry out one command. The result names the variables that it makes binary."""
    word = source.expect("command", "FREE, GIN, INT, SUB or SLB")
    command, columns = word.text.upper()[:3], source.draft.columns
    if command == "QCP":
        raise unsupported(source.place(word), "quadratic terms")
    if command in ("SUB", "SLB"):
        setattr(source.declared(), "upper" if command == "SUB" else "lower", source.value())
        return []
    if count := source.accept("number"):
        # `INT 3` is said of the first three variables, in the order of their first use.
        if not _COUNT.fullmatch(count.text) or int(count.text) > len(columns):
            raise InputError(f"{source.place(count)}: there are {len(columns)} variables")
        names = list(columns)[: int(count.text)]
    else:
        source.declared()
        names = [source.variable(source.peek(-1))]
    for column in map(columns.__getitem__, names):
        if command == "FRE":
            column.lower, column.upper = -inf, inf
        elif command == "GIN":
            column.integer = True
        else:
            column.make_binary()
    return names if command == "INT" else []


def _candidates(text: str) -> list[ProgramFormat]:
    ended = END.search(text)
    if _AFTER_END.search(text) or _MARK.search(text) or (ended and _LABEL.search(text)):
        return [LINDO, PRINTED]
    if ended:
        # Without any mark of either, the two differ only in whether x and X are one variable.
        like_lindo = _STRICT.search(text) or "END" in ended[0]
        like_cplex = re.search(r"(?m):|^\s*(?!INT +\w)(?i:int)", text)
        return [LINDO, CPLEX, PRINTED] if like_lindo and not like_cplex else [CPLEX, LINDO, PRINTED]
    return [PRINTED, LINDO] if _STRICT.search(text) and _SUBJECT_LINE.search(text) else []


LINDO = ProgramFormat("LINDO", (".ltx",), parse_lindo, candidates=_candidates)
