"""The formats of tables and papers: the name and endings of each, what shows it, and its readers.

Those of programs are in `files/programs/formats.py`, since they are read into no document.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import Any, TypeAlias

from exactfuzzy.documents.document import Document
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.signatures import OFFICE, PDF, ZIP

Progress: TypeAlias = Callable[[int, int | None], None] | None
# Viewers of PDFs look for the signature within so many bytes of the start.
_PDF_LEAD = 1024


@dataclass(frozen=True)
class BinaryFormat:
    """`may_be` asks of some content and an ending whether to try the readers on it.

    `is_surely` tells the format from all others, by the content alone. A format that holds no
    single table has no `grids`, and one that holds no paper has no `paper`.
    """

    name: str
    endings: tuple[str, ...]
    may_be: Callable[[bytes, str], bool]
    is_surely: Callable[[bytes], bool] = lambda _: False
    grids: Callable[[bytes], list[Grid]] | None = None
    paper: Callable[[bytes, str, Progress], Document] | None = None
    # Whether the reader of papers leaves tables that are typed as lines still to be found.
    has_typed_tables: bool = False


@dataclass(frozen=True)
class TextFormat:
    """`grids` finds nothing in a text of another format. `mark` is a pattern that shows a paper."""

    name: str
    endings: tuple[str, ...]
    grids: Callable[[str], list[Grid]]
    paper: Callable[[str, str], Document] | None = None
    mark: str = ""
    has_typed_tables: bool = False

    def shows_in(self, text: str) -> bool:
        return bool(self.mark and re.search(self.mark, text, re.MULTILINE))


def _reader(place: str) -> Callable[..., Any]:
    """The function at "module:name", which is loaded only when a file needs it."""
    return lambda *arguments: resolve_name(f"{__package__}.{place}")(*arguments)


def _is_pdf(data: bytes) -> bool:
    return data[:_PDF_LEAD].lstrip().startswith(PDF)


BINARY_FORMATS = (
    BinaryFormat(
        "PDF",
        (".pdf",),
        may_be=lambda data, ending: _is_pdf(data) or (ending == ".pdf" and PDF in data[:_PDF_LEAD]),
        is_surely=_is_pdf,
        paper=_reader("formats.pdf:read_pdf"),
    ),
    BinaryFormat(
        "Word file",
        (".docx",),
        may_be=lambda data, _: data.startswith(OFFICE),
        is_surely=lambda data: data.startswith(ZIP) and b"word/" in data,
        paper=lambda data, name, _: _reader("formats.docx.reader:read_docx")(data, name),
        has_typed_tables=True,
    ),
    BinaryFormat(
        "workbook",
        (".xlsx", ".xlsm", ".xls", ".ods"),
        may_be=lambda data, _: data.startswith(OFFICE),
        grids=_reader("formats.workbook.reader:workbook_grids"),
    ),
)
LATEX = TextFormat(
    "LaTeX",
    (".tex",),
    grids=_reader("formats.latex.tables:latex_grids"),
    paper=_reader("formats.latex.reader:read_latex"),
    mark=r"^[^`\n]*\\documentclass",
)
DELIMITED = TextFormat(
    "delimited text",
    (".csv", ".tsv", ".txt"),
    grids=lambda text: [_reader("formats.delimited.reader:delimited_grid")(text)],
)
# Any text can be read as a paper in Markdown, and as a delimited table, so these come last.
TEXT_FORMATS = (
    LATEX,
    TextFormat(
        "Markdown",
        (".md", ".markdown"),
        grids=_reader("formats.markdown.reader:markdown_grids"),
        paper=_reader("formats.markdown.reader:read_markdown"),
        mark="^",
        has_typed_tables=True,
    ),
    DELIMITED,
)
TABLE_ENDINGS = (
    *(ending for form in reversed(TEXT_FORMATS) for ending in form.endings),
    *(ending for form in BINARY_FORMATS if form.grids for ending in form.endings),
)


def is_typeset(data: bytes) -> bool:
    """Whether these are the bytes of a paper that is no text, such as a PDF."""
    return any(form.paper and form.is_surely(data) for form in BINARY_FORMATS)
