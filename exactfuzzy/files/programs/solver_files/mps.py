"""The MPS format, free or in fixed columns. Where solvers differ, it is read as HiGHS reads it."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from math import inf

from exactfuzzy.errors import InputError, located, quoted, unknown
from exactfuzzy.files.programs.description import LINE_START, ProgramFormat
from exactfuzzy.files.programs.solver_files.draft import (
    Bound,
    Draft,
    DraftRow,
    Terms,
    UnsupportedError,
    first_few,
    unsupported,
)
from exactfuzzy.notation.syntax.numerals import NUMERAL, numeral_value
from exactfuzzy.programs import Program
from exactfuzzy.programs.expressions import ONE, ZERO

_REFUSED = {
    **dict.fromkeys(["QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX", "QUADS"], "quadratic terms"),
    **dict.fromkeys(["SOS", "SETS"], "special ordered sets (SOS)"),
    **dict.fromkeys(["GENCONS", "PWLOBJ"], "general constraints and piecewise-linear objectives"),
    "CSECTION": "cones",
    "INDICATORS": "indicator constraints",
}
_WITH_ARGUMENT = ("NAME", "OBJSENSE", "OBJSENCE", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION")
_ROW_SECTIONS = ("ROWS", "LAZYCONS", "USERCUTS")
_SECTIONS = {*_REFUSED, *_WITH_ARGUMENT, *_ROW_SECTIONS, "COLUMNS", "RHS", "RANGES", "BOUNDS"}
# Where the six fields stand in fixed columns. After column 72, a punched card has its number.
_FIELDS = ((1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61))
_CARD_COLUMNS = 72
# A misspelt name is compared with this many at most, as each comparison takes time.
_MOST_COMPARED = 1000
_ROWS_SECTION = re.compile(
    rf"{LINE_START}ROWS[ \t]*\n(?:[ \t]*+(?:\*.*)?\n)*+[ \t]*+(?:[NLGE][ \t]|COLUMNS)"
)
_NUMBER = re.compile(rf"[-+]?{NUMERAL}")
# The ends that each type of bound sets. None stands for the value on the line.
_BOUNDS: dict[str, dict[str, Bound | None]] = {
    **{kind: {"lower": None} for kind in ("LO", "LI")},
    **{kind: {"upper": None} for kind in ("UP", "UI")},
    "FX": {"lower": None, "upper": None},
    "FR": {"lower": -inf, "upper": inf},
    "MI": {"lower": -inf},
    "PL": {"upper": inf},
    "BV": {"lower": ZERO, "upper": ONE},
}


def parse_mps(text: str) -> Program:
    """The program in an MPS file. Only fixed columns allow a space within a name."""
    try:
        return _MpsReader().program(text, str.split)
    except InputError as error:
        if not isinstance(error, UnsupportedError):
            with suppress(InputError):
                return _MpsReader().program(text, _fixed_fields)
        raise


def _fixed_fields(line: str) -> list[str]:
    fields = [line[start:end].strip() for start, end in _FIELDS]
    if "".join("".join(fields).split()) != "".join(line[:_CARD_COLUMNS].split()):
        raise InputError("the line is not in fixed columns")
    return [field for field in fields if field]


def _value(text: str) -> Bound:
    if re.fullmatch(r"(?i)[-+]?inf(inity)?", text):
        return -inf if text[0] == "-" else inf
    # Fortran writes 1D3 for 1E3.
    if not _NUMBER.fullmatch(numeral := text.upper().replace("D", "E")):
        raise InputError(f"expected a number, but found {quoted(text)}")
    return numeral_value(numeral)


class _MpsReader:
    def __init__(self) -> None:
        self._draft = Draft()
        self._types: dict[str, str] = {}
        self._terms: dict[str, Terms] = {}
        self._vectors: dict[str, dict[str, Bound]] = {"RHS": {}, "RANGES": {}}
        self._first_sets: dict[str, str] = {}
        self._sense = self._objective = self._column = self._set = ""
        self._in_markers = False

    def program(self, text: str, fields_of: Callable[[str], list[str]]) -> Program:
        section = ""
        for number, line in enumerate(text.split("\n"), 1):
            if not (words := line.split()) or words[0][0] == "*":
                continue
            if (word := words[0].upper()) == "ENDATA":
                self._check_rest(text, number)
                return self._finished(text)
            has_argument = word in _WITH_ARGUMENT and (not line[0].isspace() or not self._types)
            if word in _SECTIONS and (len(words) == 1 or has_argument):
                section, self._set, words = word, "", words[1:]
                if not words:
                    continue
            if section in _REFUSED:
                raise unsupported(f"line {number}", _REFUSED[section])
            try:
                self._line(section, words if section in _WITH_ARGUMENT else fields_of(line))
            except InputError:
                with located(f"line {number}"):
                    raise
        raise InputError("there is no line ENDATA, so the file may be cut short")

    def _check_rest(self, text: str, end: int) -> None:
        """Some files give their quadratic part as a second problem, after the first."""
        for number, line in enumerate(text.split("\n")[end:], end + 1):
            if (word := "".join(line.split()[:1]).upper()) in _REFUSED:
                raise unsupported(f"line {number}", _REFUSED[word])

    def _line(self, section: str, fields: list[str]) -> None:
        if section in ("OBJSENSE", "OBJSENCE"):
            self._sense = fields[0].upper()[:3]
            if self._sense not in ("MAX", "MIN"):
                raise InputError(f"expected MAX or MIN, but found {quoted(fields[0])}")
        elif section == "OBJNAME":
            self._objective = fields[0]
        elif section in _ROW_SECTIONS:
            self._row(self._uncommented(fields, 2))
        elif section == "COLUMNS":
            self._entries(self._uncommented(fields, 2))
        elif section in self._vectors:
            self._vector(section, self._uncommented(fields, 2))
        elif section == "BOUNDS":
            self._bound(self._uncommented(fields, 3))
        elif section != "NAME":
            raise InputError(f"expected NAME or ROWS, but found {quoted(' '.join(fields))}")

    def _uncommented(self, fields: list[str], least: int) -> list[str]:
        """After so many fields, one that begins with $ and is no row begins a comment."""
        for k in range(least, len(fields)):
            if fields[k][0] == "$" and fields[k] not in self._types:
                return fields[:k]
        return fields

    def _row(self, fields: list[str]) -> None:
        # A priority, a weight and two tolerances follow the name of one of several objectives.
        if len(fields) == 6 and fields[0] == "N":
            raise unsupported("ROWS", "several objectives")
        if len(fields) != 2 or (kind := fields[0].upper()) not in ("N", "L", "G", "E"):
            raise InputError("a row is N, L, G or E, and a name")
        if (name := fields[1]) in self._types:
            raise InputError(f"there is already a row named {name}")
        self._types[name], self._terms[name] = kind, {}
        if kind == "N" and not self._objective:
            self._objective = name

    def _pairs(self, fields: list[str]) -> Iterator[tuple[str, Bound]]:
        """The rows and values of a line. If its fields are odd in number, a name comes first."""
        if len(fields) < 2:
            raise InputError("expected a row and a number, or a section that MPS has")
        for k in range(len(fields) % 2, len(fields), 2):
            if fields[k] not in self._types:
                raise unknown("row", fields[k], list(self._types)[:_MOST_COMPARED])
            yield fields[k], _value(fields[k + 1])

    def _entries(self, fields: list[str]) -> None:
        marks = [field.strip("'\"").upper() for field in fields[-2:]]
        if "'MARKER'" in fields or marks in (["MARKER", "INTORG"], ["MARKER", "INTEND"]):
            if marks[-1] not in ("INTORG", "INTEND"):
                raise unsupported("a marker", _REFUSED["SOS"])
            self._in_markers = marks[-1] == "INTORG"
            return
        self._column = fields[0] if len(fields) % 2 else self._column
        for row, value in self._pairs(fields):
            if not self._column or not isinstance(value, Fraction):
                raise InputError("expected a column, a row and a finite number")
            if self._column in self._terms[row]:
                raise InputError(f"{self._column} already has an entry in the row {row}")
            self._terms[row][self._column] = value
        self._draft.column(self._column).integer |= self._in_markers

    def _is_first_set(self, section: str, name: str | None) -> bool:
        """Whether a line belongs to the section's first set. A line without a name goes on."""
        self._set = name or self._set
        if self._first_sets.setdefault(section, self._set) == self._set:
            return True
        self._draft.notes.append(
            f"{section} has several sets. All are read, and the first value given counts."
        )
        return False

    def _vector(self, section: str, fields: list[str]) -> None:
        first = self._is_first_set(section, fields[0] if len(fields) % 2 else None)
        for row, value in self._pairs(fields):
            if self._vectors[section].setdefault(row, value) != value and first:
                raise InputError(f"the row {row} already has another value in {section}")

    def _bound(self, fields: list[str]) -> None:
        kind, rest, columns = "".join(fields[:1]).upper(), fields[1:], self._draft.columns
        if kind in ("SC", "SI"):
            raise unsupported(f"the bound {kind}", "semi-continuous variables")
        if kind not in _BOUNDS:
            raise unknown("type of bound", kind, _BOUNDS)
        valued = None in _BOUNDS[kind].values()
        # A type that needs no value may be given one, and any line may leave its set's name out.
        unwanted = len(rest) == 3 or (
            len(rest) == 2 and rest[1] not in columns and rest[0] in columns
        )
        value = _value(rest.pop()) if rest and (valued or unwanted) else ZERO
        if len(rest) not in (1, 2):
            raise InputError("a bound is a type, a set's name, a column and perhaps a number")
        if not valued and rest[-1] not in columns and _NUMBER.fullmatch(rest[-1]):
            raise unknown("column", rest[0], list(columns)[:_MOST_COMPARED])
        if rest[-1] not in columns:
            self._draft.notes.append(f"{rest[-1]} has a bound, but no entry in COLUMNS.")
        first = self._is_first_set("BOUNDS", rest[0] if len(rest) == 2 else None)
        column = self._draft.column(rest[-1])
        column.integer |= kind in ("BV", "LI", "UI")
        for end, fixed in _BOUNDS[kind].items():
            old, new = getattr(column, end), value if fixed is None else fixed
            if old is None:
                setattr(column, end, new)
            elif old != new and first:
                raise InputError(
                    f"{rest[-1]} already has another {end} bound; solvers differ on which holds"
                )

    def _finished(self, text: str) -> Program:
        draft, sides, ranges = self._draft, self._vectors["RHS"], self._vectors["RANGES"]
        self._finish_objective(text)
        for name, kind in self._types.items():
            if kind != "N":
                lower, upper = _ends(kind, sides.get(name, ZERO), ranges.get(name))
                draft.rows.append(DraftRow(name, self._terms[name], lower=lower, upper=upper))
            elif name != self._objective:
                draft.notes.append(
                    f"The objective is {self._objective}; other rows of the type N are left out."
                )
        _make_unbounded_integers_binary(draft)
        return draft.program()

    def _finish_objective(self, text: str) -> None:
        draft = self._draft
        if self._objective and self._types.get(self._objective) != "N":
            raise InputError(f"OBJNAME: there is no row {self._objective} of the type N")
        draft.objective = self._terms.get(self._objective, {})
        self._direction(text)
        if constant := self._vectors["RHS"].get(self._objective):
            if not isinstance(constant, Fraction):
                raise InputError("RHS: the objective's constant is infinite")
            draft.constant = -constant
            draft.notes.append(
                "The objective's constant is minus its value in RHS. Some solvers keep the sign."
            )

    def _direction(self, text: str) -> None:
        # PuLP states the direction only in a comment.
        commented = re.match(r"\*SENSE: *(Max|Min)", text)
        self._draft.maximize = (self._sense or (commented[1].upper() if commented else "")) == "MAX"
        if not self._sense and self._draft.maximize:
            self._draft.notes.append("The objective is maximised, as the first comment says.")
        elif not self._sense and not commented:
            self._draft.notes.append("There is no OBJSENSE, so the objective is minimised.")


def _make_unbounded_integers_binary(draft: Draft) -> None:
    unbounded = {n: c for n, c in draft.columns.items() if c.integer and c.lower is c.upper is None}
    for column in unbounded.values():
        column.make_binary()
    if unbounded:
        draft.notes.append(
            f"An integer column without bounds is 0 or 1: {first_few(unbounded)}. "
            "Some solvers allow any integer; for that, give it the bound PL."
        )


def _ends(kind: str, side: Bound, width: Bound | None) -> tuple[Bound | None, Bound | None]:
    """The ends of a row. A range extends an inequality inwards, and an equation by its sign."""
    if width is None or not isinstance(side, Fraction):
        return None if kind == "L" else side, None if kind == "G" else side
    downwards = kind == "L" or (kind == "E" and width < 0)
    if not isinstance(width, Fraction):
        return (None, side) if downwards else (side, None)
    return (side - abs(width), side) if downwards else (side, side + abs(width))


MPS = ProgramFormat("MPS", (".mps",), parse_mps, is_surely=_ROWS_SECTION.search)
