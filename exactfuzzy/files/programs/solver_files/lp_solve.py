"""The LP format of lp_solve: statements that end in semicolons, as `max: 3 x + 2 y;`."""

import re
from fractions import Fraction
from math import inf

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.errors import InputError
from exactfuzzy.files.programs.description import ProgramFormat
from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.printed.program import PRINTED
from exactfuzzy.files.programs.solver_files.algebra import (
    SENSE,
    SUBJECT,
    SUBJECT_TO,
    Algebra,
    blanked,
)
from exactfuzzy.files.programs.solver_files.draft import (
    WIDE_INFINITY,
    Bound,
    Draft,
    DraftRow,
    unsupported,
)
from exactfuzzy.programs import Program
from exactfuzzy.programs.expressions import ONE, ZERO

COMMENTS = r"/\*(?s:.*?)(?:\*/|\Z)|//.*"

# The format allows / and ^ anywhere in a name. Here x/2 and x^2 are no names.
_NAME = r"[^\W\d](?:[^\W²³]|\[[^\s\[\];]*+\]|[\[\]{}.&#$%~'@]|[/^](?!\d))*+"
_KEYWORDS = {
    "sense": rf"(?i:{SENSE})\s*+:",
    "subject": rf"(?i:{SUBJECT_TO})(?:\s*+:|\s++(?=\w))",
    "label": rf"{_NAME}\s*+:",
}
_REFUSED = {
    **dict.fromkeys(["sec", "sin"], "semi-continuous variables"),
    **dict.fromkeys(["sos", "sos1", "sos2"], "special ordered sets (SOS)"),
}
_DECLARATIONS = ("int", "integer", "bin", "binary", "free")


class _SideBySide(Algebra):
    """Algebra in which terms need no sign between them: `3 x 2 y` and `3 x y` are sums."""

    def _starts_term(self, *, first: bool) -> bool:
        if not super()._starts_term(first=True):
            return False
        if not first:
            text = folded(self.peek().text)
            if len(text) > 1 and (words.word_at(text, 0) or ("", 0))[1] == len(text):
                return False
            self.draft.notes.append("Terms with no sign between them are added, as in lp_solve.")
        return True


def parse_lp_solve(text: str) -> Program:
    """The program in lp_solve's format.

    >>> parse_lp_solve("max: 2x + 3y; c1: x + y < 4; int x;")
    maximize 2 x + 3 y
    subject to
      c1: x + y <= 4
    integer x
    """
    draft = Draft(infinity=WIDE_INFINITY)
    source = _SideBySide(blanked(COMMENTS, text), draft, name=_NAME, keywords=_KEYWORDS)
    sense = source.accept("sense")
    if not sense:
        draft.notes.append(
            "No direction is stated, so the objective is maximised, as lp_solve 5.5.2 does."
        )
    source.objective(maximize=not sense or sense.text.lower().startswith("max"))
    source.expect(";", "+, - or ;")
    source.accept("subject")
    rows: dict[str, DraftRow] = {}
    while source.peek().kind != "eof":
        word, listing = source.peek().text.lower(), source.peek(1).kind in ("name", "label")
        if source.peek().kind == "sense":
            raise unsupported(source.place(), "several objectives")
        if listing and word in _REFUSED:
            raise unsupported(source.place(), _REFUSED[word])
        if listing and word in _DECLARATIONS:
            _declaration(source, word)
        elif source.peek().kind != ";":
            _constraint(source, rows)
        source.expect(";", "+, - or ;")
    return draft.program()


def _constraint(source: Algebra, rows: dict[str, DraftRow]) -> None:
    """A row; the other end of a row, as `c1: >= 2`; or, with one term and no name, a bound."""
    draft, start = source.draft, source.peek()
    name = source.label()
    if name and source.peek().kind == "relation":
        relation, row = source.relation(), rows.get(name)
        if (
            row is None
            or relation == "="
            or (row.upper if relation == "<=" else row.lower) is not None
        ):
            raise InputError(f"{source.place(start)}: no constraint {name} lacks this end")
        row.bound(relation, source.value())
        return
    row, mentions = source.chain(name)
    if name is None and mentions == 1 and any(row.terms.values()):
        _bound(draft, row)
    else:
        draft.rows.append(row)
        rows[name or f"R{len(draft.rows)}"] = row


def _bound(draft: Draft, row: DraftRow) -> None:
    """Unlike a row, a bound replaces the lower bound 0. Of two bounds the narrower holds."""
    ((name, factor),) = row.terms.items()

    def divided(end: Bound) -> Bound:
        return end / factor if isinstance(end, Fraction) else end * (1 if factor > 0 else -1)

    column = draft.columns[name]
    lower, upper = (row.lower, row.upper) if factor > 0 else (row.upper, row.lower)
    if lower is not None:
        column.lower = max(divided(lower), -inf if column.lower is None else column.lower)
    if upper is not None:
        column.upper = min(divided(upper), inf if column.upper is None else column.upper)


def _declaration(source: Algebra, word: str) -> None:
    draft = source.draft
    source.position += 1
    while lexeme := source.accept("name"):
        source.accept(",")
        if (column := draft.columns.get(lexeme.text)) is None:
            draft.notes.append(f"{lexeme.text} is declared {word}, but is no variable.")
            continue
        if not word.startswith("int"):
            ends = (-inf, inf) if word == "free" else (ZERO, ONE)
            if column.lower not in (None, ends[0]) or column.upper not in (None, ends[1]):
                draft.notes.append(
                    f"'{word}' replaces the bounds of {lexeme.text}, as in lp_solve."
                )
            column.lower, column.upper = ends
        column.integer |= word != "free"


def _candidates(text: str) -> list[ProgramFormat]:
    """Its mark is an objective that a semicolon ends. Only its comments make that certain."""
    code = blanked(COMMENTS, text)
    first, semicolon, _ = code.partition(";")
    if not semicolon or re.search("[<>=≤≥]", first):
        return []
    directed = re.match(rf"(?i)\s*+{SENSE}\s*+:", first)
    if not directed and (words.OBJECTIVE.search(folded(first)) or not code.rstrip().endswith(";")):
        return []
    if code != text:
        return [LP_SOLVE]
    return [] if SUBJECT.search(code) else [LP_SOLVE, PRINTED]


LP_SOLVE = ProgramFormat("lp_solve", (), parse_lp_solve, candidates=_candidates)
