"""Telling a program from a table or a paper, by its algebra."""

import re

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.errors import InputError
from exactfuzzy.files.programs.formats import FORMATS, modelling_language, parse
from exactfuzzy.files.programs.printed import words
from exactfuzzy.files.programs.solver_files.algebra import END, SENSE, SUBJECT, blanked
from exactfuzzy.files.programs.solver_files.draft import UnsupportedError
from exactfuzzy.files.programs.solver_files.lp_solve import COMMENTS, LP_SOLVE
from exactfuzzy.notation.typography import normalise_display

# The lines of title and description that may stand before an objective. With more, it is a paper.
_HEAD_LINES = 15
# A long objective wraps, so its terms are looked for in this many lines.
_OBJECTIVE_LINES = 3
# If so many of the lines constrain a sum, no objective is needed to tell; with fewer they may be
# a table's notes.
_SHARE_OF_SUMS = 0.5

# Eight words in a row, as prose has and neither algebra nor a label has.
SENTENCE = r"(?:\b[^\W\d]++,? ){8}"
# The bounds on repeats are beyond any real name or number, and keep a search short.
_VARIABLE = r"[^\W\d_][\w{}.]{0,60}+(?:[(\[][^\s()\[\]]{1,60}+[)\]]){0,3}+"
_NUMBER = r"(?:[\d./]{1,40}+|[(\[<⟨][-\d.,;/ ]{1,200}+[)\]>⟩])"
_TWO_TERMS = rf"(?<![^\W\d]){_VARIABLE} *+[-+] *+(?:{_NUMBER} *+\*? *+)?{_VARIABLE}"
_CONSTRAINT = re.compile(
    rf"{_TWO_TERMS} *+(?:[<>]=|=[<>=]?|[≤≥≈>]|<(?![^<\n]*>)) *+[-+]? *+[\d.(\[<⟨]"
)
_BOUND = re.compile(rf"(?<![^\W\d]){_VARIABLE} *+(?:[<>]=|[≤≥]) *+[-+]?[\d.(\[<⟨]")
_TERM = rf"{_NUMBER} *+\*? *+{_VARIABLE}"
_SUM = re.compile(rf"{_TERM} *+[-+] *+{_TERM}|(?:\+ *+(?:{_TERM}|{_VARIABLE}) *+){{2}}")
_EQUATION = re.compile(rf"(?<![^\W\d]){_VARIABLE} *+(?:[>=]|<(?![^<\n]*>)) *+[-+]?[\d.(]")
_FIGURES = re.compile(
    rf"(?:[^\W\d][\w ]{{0,30}}?)?(?:(?:^|[,;\t |]++)\"?{_NUMBER}\"?){{3,}}+[,;\t |]*+"
)
_COMMENT_LINE = re.compile(r"[ \t]*+(?:[#!*%]|\\(?![a-z\[(]))")


def is_program(head: str) -> bool:
    r"""Whether the beginning of a text is that of a program, be it one that cannot be read.

    Words alone do not tell, since tables have titles. Algebra must come with them.

    >>> is_program("Max Z = 3x + 2y\nx + y <= 4"), is_program("Minimize the cost\n1 2\n3 4")
    (True, False)
    """
    if any(form.is_surely(head) for form in FORMATS) or modelling_language(head):
        return True
    lines = _without_comments(head)
    constraints = list(filter(_is_constraint, lines))
    if lines and sum("+" in line for line in constraints) >= _SHARE_OF_SUMS * len(lines):
        return True
    if _BOUND.search(head) and LP_SOLVE.candidates(head):
        return True
    if sum(bool(re.search(SENTENCE, line)) for line in lines) > _HEAD_LINES:
        return False  # A paper, whose programs are for others to find.
    if sum(bool(_FIGURES.fullmatch(line)) for line in lines) > 1 and not END.search(head):
        return False  # A table, even if its title states a model.
    objectives = (
        k for k, line in enumerate(lines[:_HEAD_LINES]) if words.OBJECTIVE.search(folded(line))
    )
    if (start := next(objectives, None)) is None:
        return False
    body, opening = "\n".join(lines[start:]), " ".join(lines[start : start + _OBJECTIVE_LINES])
    if constraints or _SUM.search(opening) or _BOUND.search(body):
        return True
    # What is left are programs in which no line has two terms. No table reads as one.
    keyword = SUBJECT.search(body) or re.match(rf"(?i)\s*{SENSE} *[:=].*;", body)
    return bool(keyword and _EQUATION.search(body)) or (len(lines) <= _HEAD_LINES and _reads(head))


def _without_comments(head: str) -> list[str]:
    """A tab stays, as it parts the cells of a sheet: `total <tab> <= <tab> 30` is no algebra."""
    return [
        "\t".join(map(normalise_display, line.split("\t")))
        for line in blanked(COMMENTS, head).split("\n")
        if line.strip() and not _COMMENT_LINE.match(line)
    ]


def _is_constraint(line: str) -> bool:
    """In a line with a sum, tabs are only spacing."""
    return bool(_CONSTRAINT.search(line.replace("\t", " ") if "+" in line else line))


def _reads(text: str) -> bool:
    try:
        parse(text, None)
    except InputError as error:
        return isinstance(error, UnsupportedError)
    return True
