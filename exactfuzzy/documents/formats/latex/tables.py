"""The tables and matrices of a LaTeX text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from exactfuzzy import limits
from exactfuzzy.documents.cells.styled import is_layout, is_matrix, styled_rows
from exactfuzzy.documents.document import Gap
from exactfuzzy.documents.formats.latex.cells import LENGTH, body_start, latex_cell
from exactfuzzy.documents.formats.latex.macros import uncommented
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.line_numbers import LineNumbers
from exactfuzzy.errors import InputError

_TABULAR = re.compile(
    r"(?:x|xl|super)?tabular[*xy]?|longtable\*?|(?:long)?tabu|(?:long|tall)?tblr|NiceTabular[*X]?"
)
_MATRIX = re.compile(r"(?:block|[pbBvV]?Nice)?[aA]rray|[a-zA-Z]*[mM]atrix\*?")
_EDGE = re.compile(
    r"\\(?P<side>begin|end)\s*\{(?P<name>[a-zA-Z]+\*?)\}"
    r"|\\(?P<plain>[a-z]?bordermatrix|p?matrix)\*?\s*(?:\[[^][]*\]\s*)?\{|\\.|[{}]"
)
_MARK = re.compile(
    # The blocks of a blockarray only draw its brackets.
    r"\\(?P<side>begin|end)\s*\{(?!block\})[a-zA-Z]+\*?\}"
    rf"|(?P<row>\\\\\*?(?:\s*{LENGTH})?|\\(?:tabularnewline|cr|crcr)\b"
    r"|\\end(?P<part>firsthead|head|foot|lastfoot)\b)|\\.|[{}&]"
)
_SPAN = re.compile(r"\\multicolumn\s*\{?\s*(\d{1,3})")
# Bare rows show within so many characters. A large CSV file is not searched to its end for them.
_FIRST_ROWS = 10_000
_OPEN = "this table has no \\end, or a brace in it is left open"


@dataclass
class Tabular:
    """Positions are those of its opening, its content and its closing, which may be missing."""

    kind: str
    start: int
    body: int
    end: int | None = None
    nested: list["Tabular"] = field(default_factory=list)
    rows: tuple[Row, ...] = ()
    fault: str = ""


def latex_grids(text: str) -> list[Grid]:
    """Every `tabular` or `array` of a LaTeX text, or else its bare rows of `&` and `\\\\`."""
    if "\\begin{" not in text and not re.search(r"&.*\\\\", text[:_FIRST_ROWS]):
        return []
    text = uncommented(text)
    lines = LineNumbers(text)
    if "\\begin{" not in text:
        return [Grid(_rows(text, 0, len(text), lines))]
    tables = [table for table in _read(text, lines) if not table.kind.endswith("matrix")]
    for table in tables:
        if table.fault:
            raise InputError(f"line {lines.at(table.start)}: {table.fault}")
    return [Grid(table.rows, name=str(number)) for number, table in enumerate(tables, 1)]


def paper_tables(text: str, lines: LineNumbers) -> tuple[list[Tabular], list[Gap]]:
    """The tables and matrices that are grids, and a gap for each that cannot be read."""
    tables, gaps = [], []
    pending = _read(text, lines)[::-1]
    while pending:
        table = pending.pop()
        tabular = _TABULAR.fullmatch(table.kind)
        if table.fault:
            gaps.append(Gap(lines.at(table.start), "a table with faulty LaTeX"))
        elif any(len(row) > 1 for row in table.rows) if tabular else is_matrix(table.rows):
            tables.append(table)
        else:
            pending += table.nested[::-1]
    return tables, gaps


def _read(text: str, lines: LineNumbers) -> list[Tabular]:
    """The outermost tables with their rows. One that is layout gives way to those in it."""
    return [read for table in _outline(text) for read in _with_rows(table, text, lines, 0)]


def _with_rows(table: Tabular, text: str, lines: LineNumbers, depth: int) -> list[Tabular]:
    try:
        limits.enforce("the nesting of tables", depth, limits.NESTING)
        table.nested = [
            read for inner in table.nested for read in _with_rows(inner, text, lines, depth + 1)
        ]
        if table.end is None:
            raise InputError(_OPEN)
        if is_layout([inner.rows for inner in table.nested]):
            return table.nested
        start = table.body + body_start(text[table.body : table.end], 0, table.kind)
        table.rows = _rows(text, start, table.end, lines)
    except InputError as error:
        table.fault = str(error)
        # The tables after one that has no end only seem to be inside it.
        return [table, *table.nested] if table.end is None and depth <= limits.NESTING else [table]
    return [table]


def _outline(text: str) -> list[Tabular]:
    """Where the tables begin and end, each inside the one that holds it."""
    top = Tabular("", 0, 0)
    opened = [top]
    # For each open brace, the matrix that it opens, if it opens one.
    braces: list[Tabular | None] = []
    for edge in _EDGE.finditer(text):
        kind = edge["plain"] or edge["name"] or ""
        if edge["side"] == "end":
            recent = opened[: -limits.NESTING : -1]
            _close(next((table for table in recent if table.kind == kind), None), opened, edge)
        elif _TABULAR.fullmatch(kind) or _MATRIX.fullmatch(kind):
            table = Tabular(kind, edge.start(), edge.end())
            opened[-1].nested.append(table)
            opened.append(table)
            braces += [table] if edge["plain"] else []
        elif edge[0] == "{":
            braces.append(None)
        elif edge[0] == "}" and braces:
            _close(braces.pop(), opened, edge)
    return top.nested


def _close(table: Tabular | None, opened: list[Tabular], edge: re.Match[str]) -> None:
    if table:
        while opened[-1].start >= table.start and len(opened) > 1:
            if opened.pop() is table:
                table.end = edge.start()


def _rows(text: str, start: int, end: int, lines: LineNumbers) -> tuple[Row, ...]:
    """A longtable's rows come as on one long page: one head, the body, and the last foot."""
    rows: list[tuple[int, list[str]]] = []
    parts: dict[str, list[tuple[int, list[str]]]] = {}
    for position, cells, part in _split(text, start, end):
        rows.append((lines.at(position), cells))
        if part:
            parts[part], rows = rows, []
    head = parts.get("firsthead", parts.get("head", []))
    return styled_rows([*head, *rows, *parts.get("lastfoot", [])])


def _split(text: str, start: int, end: int) -> Iterator[tuple[int, list[str], str | None]]:
    """Each row: where its last cell ends, its cells, and the part of a longtable that it ends."""
    cells: list[str] = []
    depth = 0
    for mark in (*_MARK.finditer(text, start, end), None):
        if mark:
            depth += mark["side"] == "begin" or mark[0] == "{"
            depth -= mark["side"] == "end" or mark[0] == "}"
        if depth < 0 or (depth and not mark):
            raise InputError(_OPEN)
        if depth or (mark and not mark["row"] and mark[0] != "&"):
            continue
        source = text[start : mark.start() if mark else end].rstrip()
        span = _SPAN.search(source)
        cells += [latex_cell(source), *[""] * (int(span[1]) - 1 if span else 0)]
        if not mark or mark["row"]:
            yield start + len(source), cells, mark and mark["part"]
            cells = []
        start = mark.end() if mark else end
