"""A LaTeX source as a document."""

import re
from collections.abc import Iterator

from exactfuzzy.documents.document import Document, Gap, enforce_length
from exactfuzzy.documents.formats.latex.captions import Captions
from exactfuzzy.documents.formats.latex.cells import with_letters
from exactfuzzy.documents.formats.latex.macros import expanded
from exactfuzzy.documents.formats.latex.tables import paper_tables
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.line_numbers import LineNumbers, without
from exactfuzzy.notation.latex import UNPRINTED

_UNREAD = re.compile(
    r"\\(?:includegraphics|includepdf|epsfig|epsfbox)\b|\\begin\{(?:tikz|ps)?picture\}"
    r"|\\(?:input|include|subfile)\b *\{?(?P<file>[^\s{}\\]{1,100})"
)
_REFERENCE = re.compile(r"\\(auto|[cC])?ref\{([^{}\n]*)\}")


def read_latex(text: str, name: str) -> Document:
    r"""The text has its macros written out, accents as letters, and tables' numbers for `\ref`.

    >>> read_latex(r"$\begin{pmatrix} 1 & \mathbf{2} \\ 3 & 4 \end{pmatrix}$", "").grids[0].rows[0]
    Row(line=1, cells=('1', '2'), marked=frozenset({1}))
    """
    enforce_length(len(text))
    text = with_letters(expanded(text))
    printed = without(UNPRINTED, text)
    lines = LineNumbers(printed)
    tables, gaps = paper_tables(printed, lines)
    preamble = text.partition("\\begin{document}")[0]
    captions = Captions(printed, preamble, [table.start for table in tables])
    grids = (
        Grid(table.rows, name=str(number), caption=captions.tables.get(table.start, ""))
        for number, table in enumerate(tables, 1)
    )

    def referred(found: re.Match[str]) -> str:
        number = captions.numbers.get(found[2])
        return "Table " * bool(found[1]) + number if number else found[0]

    return Document(
        name,
        _REFERENCE.sub(referred, text),
        latex=True,
        grids=tuple(grids),
        gaps=tuple(sorted([*gaps, *_unread(printed, lines)])),
    )


def _unread(text: str, lines: LineNumbers) -> Iterator[Gap]:
    for found in _UNREAD.finditer(text):
        what = f"the included file {found['file']}" if found["file"] else "a picture"
        yield Gap(lines.at(found.start()), what)
