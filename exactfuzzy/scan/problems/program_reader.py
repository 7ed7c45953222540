"""Reading the programs that a paper prints: an objective, and the constraints that follow it."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.rankings.compound.catalogue import default_for
from exactfuzzy.scan.found import Unread
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import NUMERAL, SPACED
from exactfuzzy.scan.paper.plain_text import GAP, STOP, TILDE
from exactfuzzy.scan.paper.prose import Prose
from exactfuzzy.scan.problems.linear_sums import (
    BLANKS,
    COEFFICIENT,
    NAME_END,
    VARIABLE,
    variable_name,
)
from exactfuzzy.scan.problems.program import PrintedProgram

_TERM = re.compile(
    rf"{BLANKS}(?P<sign>[-+])?{BLANKS}"
    rf"(?:(?P<figure>\(\d+(?:\.\d+)?\)|{COEFFICIENT})[ {GAP}]*\*?[ {GAP}]*)?"
    rf"(?P<name>{VARIABLE}){NAME_END}"
)
_RELATION = re.compile(rf"{BLANKS}(<=|>=|=<|[≤≥=≈]){BLANKS}")
# A right-hand side that is one figure, with no variable or calculation after it.
_CONSTANT = re.compile(
    rf"(?P<sign>-?) *(?P<figure>{SPACED}|{COEFFICIENT})"
    r"(?![^\W_]| *[*/^\ufffd]| ?[-+] ?\d*[^\W\d_]{1,2}\b[^\n<>=≤≥]*(?:\n|$))"
)
_NAME = rf"{TILDE}?[^\W\d]\w{{0,8}}(?:_\{{\w+\}})?(?: ?\([^()=]{{1,20}}\))?"
# The start of an objective: its sense in several languages, its name, or both.
_OBJECTIVE = re.compile(
    rf"(?<![^\W\d])(?:[zf](?=m))?\\?(?P<sense>(?:me)?(?:m[aá]x|maks|m[ií]n|макс|мин))[^\W\d]*\}}?\.?(?:_\{{[^{{}}]*\}})?[\s{GAP}:}}]*"
    rf"(?:(?:[^\W\d]{{2,}} ){{0,3}}{_NAME}{BLANKS}[=≈:]|(?:\(\w+\))? ?=)?|{_NAME} ?=",
    re.IGNORECASE,
)
# What may follow an objective: its name, and its sense as "→ max", "(max)" or in a few words.
_OWN_NAME = re.compile(r" ?= ?[A-Za-z]\b")
_LATE_SENSE = re.compile(
    rf"{BLANKS}(?:→{BLANKS}|\(|,? ?(?:[a-z]+ ){{1,4}}(?=m..imi[sz]))"
    r"\\?(m[aá]x|m[ií]n)\w*\)?(?! *\w* ?=)",
    re.IGNORECASE,
)
# What may stand between constraints: punctuation, LaTeX, their numbers and names, and "and".
_FILLER = re.compile(
    rf"(?:[\s{GAP}{STOP},;.:{{}}•]|\\[a-z]+(?:\{{(?:cases|array|aligned)\}})?|\(\s*\w{{1,3}}(?:\.\d+)?\s*\)"
    r"|[^\W\d]?\d{1,2}\)|(?<=\n)\d{1,2}\. "
    r"|\([^\W\d][^()\n=≤≥]{3,40}\)|(?:and|y|e|et|und|и|dan|with|con|com)\b(?! ?[-+=≤≥<>]))*+"
)
# As "x1, x2, ..., xn ≥ 0".
_NONNEGATIVE = re.compile(
    rf"(?:(?:{VARIABLE}|\\?[lc]?dots|\.+|{STOP}|and|y|e|dan|и)[\s,;{GAP}]*)+(?:>=|≥){BLANKS}0(?![\d]|[.,]\d)"
)
_WORDS = re.compile(r"[^=≤≥<>+\ufffd]*")
# So many characters may stand before the first constraint: a sentence that leads to them.
_LEAD = 200
# So many may stand between two, or in front of an objective: a remark of less than a line.
_REMARK = 70
# More words than this without a "subject to" are about something other than constraints.
_LEAD_WORDS = 4
# What is declared of the variables stands within so many lines and characters after the last row.
_REST_LINES, _REST = 4, 300
# Lists of variables hold commas too, so a comma ends a clause only after a bound, a word or a set.
_CLAUSE_END = re.compile(
    rf"[;\n{STOP}]|(?<=0),|(?:(?<=[^\W\d]{{4}})|(?<=[ZN]))(?:,| and)"
    rf"(?= *{VARIABLE}{NAME_END}[^;\n]*?(?:[^\W\d]{{4}}|[∈≥=\\]))"
)
_ZERO_ONE = re.compile(r"\{ *0 *[,;] *1 *|B[²³ⁿ]?")
# A name, perhaps with its index run into it, and its set without the closing bracket. Before
# braces, letters that look like the sign pass for it.
_MEMBERSHIP = re.compile(
    rf"(?<!\w)({VARIABLE}[ijk]{{0,2}})\)? *"
    r"(?:[∈∊]|\\in\b|(?:[ϵεє]|in)(?= *\{)|=(?= *\{ *0 *[,;] *1 *\}))"
    r" *([{\[(][^}\])]*|[^\W\d]+|\S)"
)
# These sets add no bound: a name, such as R, Z or X, and the numbers from 0 on.
_NO_BOUND = re.compile(r"[^\W\d]+|\\|\[ *0 *, *\+?(?:∞|\\infty) *")
_RELATIONS = {"≤": "<=", "=<": "<=", "≥": ">=", "≈": "="}


def find_programs(paper: Paper, ranking: str) -> Iterator[PrintedProgram | Unread]:
    """Each program in order, or else why one that seems to be there was not read."""
    prose, position = paper.prose, 0
    while found := _OBJECTIVE.search(prose.text, position):
        reader = _Reader(prose, found.end())
        program = reader.program(
            found["sense"] or _sense_before(prose, found), prose.line(found.start())
        )
        position = reader.position if program else found.end()
        if isinstance(program, PrintedProgram):
            try:
                program = _of_family(program) or replace(program, ranking=ranking)
                program.solution  # noqa: B018
            except ExactFuzzyError as error:
                program = Unread(prose.line(found.start()), "a program", str(error))
        if program:
            yield program


def _of_family(program: PrintedProgram) -> PrintedProgram | None:
    """The program under its family's default ranking; None if its numbers are ordinary."""
    number = next((figure.number for figure in program.figures if figure.number), None)
    if number is None:
        return None
    text = f"# family: {number.family}\n{program.text}"
    return replace(program, text=text, ranking=default_for(number).name)


def _sense_before(prose: Prose, name: re.Match[str]) -> str:
    """The sense in the name of an objective, or in the words that lead up to it on its line."""
    start = max(prose.offset(prose.line(name.start())), name.start() - _REMARK)
    lead = re.split(r"[.;] ", prose.text[start : name.end() - 1])[-1]
    lead = re.sub(r"(?i)_|at least|al menos|pelo menos", " ", lead)
    most = mentions(("maximize", "greatest"), lead)
    if most == mentions("least", lead) or re.search("[=≤≥<>+]", lead):
        return ""
    return "max" if most else "min"


class _Term(NamedTuple):
    sign: str
    coefficient: Figure | None
    variable: str


class _Reader:
    """Reads on from an offset, for as long as the text is a program."""

    def __init__(self, prose: Prose, position: int) -> None:
        self.prose, self.text, self.position = prose, prose.text, position
        self.figures: list[Figure] = []
        self.names: dict[str, None] = {}

    def program(self, sense: str, line: int) -> PrintedProgram | Unread | None:
        objective = self._sum()
        constant = self._constant_term()
        self._take(_OWN_NAME)
        late = _LATE_SENSE.match(self.text, self.position)
        # Words after an objective that has its sense are about something else.
        if late and (not sense or "→" in late[0]):
            sense, self.position = late[1], late.end()
        if not objective or not sense:
            return None
        rows: list[str] = []
        signed = ends_in_signs = False
        while (row := self._next_row(first=not rows, signed=signed)) is not None:
            rows += [row] if row else []
            signed |= not row
            ends_in_signs = not row
        if not rows or len(self.names) <= 1 or not self.figures:
            return None
        last = self.prose.line(self.position)
        rest = self._rest()
        goes_on = re.search(r"[≤≥]|[<>]=|\ufffd", re.sub(r"(?:≥|>=)\s*0\b(?![.,]\d)", "", rest))
        rest = _MEMBERSHIP.sub(self._as_binary, rest)
        sets = (one for name, one in _MEMBERSHIP.findall(rest) if self._meant_by(name))
        other_set = not all(map(_NO_BOUND.fullmatch, sets))
        if (goes_on and not ends_in_signs) or other_set or self.prose.has_table(line, last):
            return Unread(line, "a program", "one of its constraints is in a form not known here")
        head = "maximize" if re.search("ma|ма", folded(sense)) else "minimize"
        lines = [
            f"{head} {_written(objective)}{constant}",
            "subject to",
            *rows,
            *self._declarations(rest),
        ]
        unsigned = not signed and not re.search("≥|>=|binary", rest + lines[-1])
        return PrintedProgram(
            line,
            last,
            "\n".join(lines),
            {name: figure for _, figure, name in objective},
            tuple(self.figures),
            assumed=("its variables are taken to be at least 0",) * unsigned,
        )

    def _rest(self) -> str:
        """The few lines from here on, up to the end of their sentence or paragraph."""
        lines = self.text[self.position :][:_REST].split("\n")[:_REST_LINES]
        return re.split(r"\.\s+[^\W\d]{2}|\n\s*\n\s*\n", "\n".join(lines))[0]

    def _take(self, what: re.Pattern[str]) -> re.Match[str] | None:
        found = what.match(self.text, self.position)
        self.position = found.end() if found else self.position
        return found

    def _next_row(self, first: bool, signed: bool) -> str | None:
        """The next constraint, after any "subject to", name or remark; "" for a bound of 0."""
        start = self.position
        words = _WORDS.match(self.text, start, start + (_LEAD if first else _REMARK * (not signed)))
        gap = self.text[start : words.end() if words else start]
        led = [found.end() for found in pattern("subject_to").finditer(folded(gap))]
        if first and not led and len(re.findall(r"[^\W\d]{3,}", gap)) > _LEAD_WORDS:
            return None
        if not first and re.search(r"[^\W\d]{2}\.\s", gap):
            gap = ""
        breaks = [found.end() for found in re.finditer(rf"[\n:{GAP}{STOP}]", gap)]
        for skipped in sorted({0, *breaks, *led}):
            self.position = start + skipped
            self._take(_FILLER)
            if self._take(_NONNEGATIVE):
                return ""
            if row := self._constraint():
                return row
        self.position = start
        return None

    def _figure(self, printed: str) -> Figure | None:
        figure = self.prose.style.figure(printed)
        self.figures += [figure] if figure else []
        return figure

    def _term(self, found: re.Match[str]) -> _Term:
        figure = self._figure(found["figure"]) if found["figure"] else None
        return _Term(found["sign"] or "+", figure, variable_name(found["name"]))

    def _sum(self) -> list[_Term]:
        terms: list[_Term] = []
        while (found := _TERM.match(self.text, self.position)) and (found["sign"] or not terms):
            term = self._term(found)
            if found["figure"] and term.coefficient is None:
                return []
            terms.append(term)
            self.position = found.end()
        self.names |= dict.fromkeys(term.variable for term in terms)
        return terms

    def _constant_term(self) -> str:
        found = self._take(re.compile(rf" *([-+]) *({NUMERAL})(?![^\W_])"))
        figure = found and self._figure(found[2])
        return f" {found[1]} {figure.text}" if found and figure else ""

    def _constraint(self) -> str:
        known, count = dict(self.names), len(self.figures)
        low = self._take(re.compile(rf"({NUMERAL}) *(?:≤|<=)"))
        bound = low and self._figure(low[1])
        left = self._sum()
        relation = self._take(_RELATION)
        right = ""
        if constant := self._take(_CONSTANT):
            figure = self._figure(constant["figure"])
            right = constant["sign"] + figure.text if figure else ""
        elif relation and (found := self._take(re.compile(_TERM.pattern + r"(?! *[-+*/])"))):
            term = self._term(found)
            right = _written([term]) if term.variable in known else ""
        # `x1 = 2` is a result, and no constraint.
        if not (left and relation and right) or (
            len(left) == 1 and relation[1] == "=" and not left[0].coefficient
        ):
            self.names, self.figures = known, self.figures[:count]
            return ""
        start = f"{bound.text} <= " if bound else ""
        return f"{start}{_written(left)} {_RELATIONS.get(relation[1], relation[1])} {right}"

    def _meant_by(self, written: str) -> list[str]:
        """The variable that is written so, or all those that `x` or `x_j` stands for."""
        name = variable_name(written)
        return [name] if name in self.names else [n for n in self.names if n[0] == name[0]]

    def _as_binary(self, membership: re.Match[str]) -> str:
        """`x ∈ {0, 1}` as a clause in words. What is said of an index stays as it is."""
        meant = self._meant_by(membership[1]) if _ZERO_ONE.fullmatch(membership[2]) else []
        return f"{' '.join(meant)} binary;" if meant else membership[0]

    def _declarations(self, rest: str) -> Iterator[str]:
        """The declarations that the words after the constraints make."""
        for clause in _CLAUSE_END.split(rest):
            written = re.findall(rf"(?<!\w){VARIABLE}{NAME_END}", clause)
            named = [name for name in map(variable_name, written) if name in self.names]
            if re.search(r"= *0 (?:or|o|ou|или|atau) 1", clause) or mentions("binary", clause):
                yield "binary " + " ".join(named or self.names)
            elif mentions("integer", clause) or re.search(r"(?:∈|\\in) *[ZNℤℕ]", clause):
                yield "integer " + " ".join(named or self.names)
            elif named and mentions("free", clause):
                yield "free " + " ".join(named[-1:] if re.search("≥|>=", clause) else named)


def _written(terms: list[_Term]) -> str:
    parts = (f"{sign} {f'{figure.text} ' if figure else ''}{name}" for sign, figure, name in terms)
    return " ".join(parts).removeprefix("+ ")
