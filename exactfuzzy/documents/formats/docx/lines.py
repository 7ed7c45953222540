"""The lines of a Word file while it is read, and the document that they make.

Tables, text boxes and equations nest in one another freely. So each is read to a string, in which
control characters, which XML cannot hold, mark the rows of grids and the gaps.
"""

import re
from collections.abc import Iterable, Sequence

from exactfuzzy.documents.cells.styled import styled_rows, unstyled
from exactfuzzy.documents.document import Document, Gap
from exactfuzzy.documents.grid import Grid, Row

_FIRST_ROW, _NEXT_ROW = "\x01", "\x02"
_LINE_END = re.compile(rf"\n|(?<=[^\n])(?={_FIRST_ROW})")
_GAP = re.compile("\x03([^\x04]*)\x04")


def gap(what: str, *, in_text: bool = True) -> str:
    """What stands in the text leaves a sign there, or the figures beside it would meet."""
    return f"\x03{what}\x04" + "\ufffd" * in_text


def table_lines(rows: Iterable[Iterable[str]]) -> str:
    """A line for each row, with tabs between its cells."""
    return "".join(
        (_NEXT_ROW if number else _FIRST_ROW) + "\t".join(map(flattened, row)) + "\n"
        for number, row in enumerate(rows)
    )


def flattened(text: str) -> str:
    """Lines and tables as the text of one cell."""
    return " ".join(text.replace(_FIRST_ROW, " ").replace(_NEXT_ROW, " ").split())


def tables_in(text: str) -> list[tuple[Row, ...]]:
    tables: list[list[tuple[int, Sequence[str]]]] = []
    for number, line in enumerate(_LINE_END.split(text) if _FIRST_ROW in text else (), 1):
        if line.startswith(_FIRST_ROW):
            tables.append([])
        if line.startswith((_FIRST_ROW, _NEXT_ROW)) and tables:
            tables[-1].append((number, _GAP.sub("", line[1:]).split("\t")))
    return [rows for table in tables if (rows := styled_rows(table))]


def document_of(name: str, text: str) -> Document:
    lines = _LINE_END.split(text.removesuffix("\n"))
    gaps = [Gap(n, what) for n, line in enumerate(lines, 1) for what in _GAP.findall(line)]
    grids = [Grid(rows, str(n), "paragraph") for n, rows in enumerate(tables_in(text), 1)]
    plain = _GAP.sub("", "\n".join(lines)).replace(_FIRST_ROW, "").replace(_NEXT_ROW, "")
    return Document(name, unstyled(plain), grids=tuple(grids), gaps=tuple(gaps), unit="paragraph")
