"""A paper in any format as a document. The content tells the format, and else the file's name."""

import re
from dataclasses import replace
from pathlib import Path

from exactfuzzy import limits
from exactfuzzy.documents.catalogue import BINARY_FORMATS, LATEX, TEXT_FORMATS, Progress
from exactfuzzy.documents.decoding import decode, file_name, read_bytes
from exactfuzzy.documents.document import CHARACTERS, Document
from exactfuzzy.documents.neighbours import tables_of
from exactfuzzy.documents.signatures import OFFICE
from exactfuzzy.documents.spacing.typed import typed_grids
from exactfuzzy.errors import InputError, located

_SAMPLE_BYTES = 2**16


def has_prose(data: bytes) -> bool:
    """Whether these are the bytes of a text with sentences, as a paper has and a table has not."""
    sentences = re.findall(rb"(?:[A-Za-z\x80-\xff]{2,40} ){5}", data[:_SAMPLE_BYTES])
    return len(sentences) > 1 and len(data) <= CHARACTERS and not data.startswith(OFFICE)


def read_paper(
    path: str | Path,
    *,
    encoding: str | None = None,
    progress: Progress = None,
) -> Document:
    """The paper in a PDF, Word, LaTeX, Markdown or text file; "-" is standard input."""
    data, name = read_bytes(path), file_name(path)
    suffix, short = Path(path).suffix.lower(), Path(name).name
    with located(name):
        for form in BINARY_FORMATS:
            if form.paper and form.may_be(data, suffix):
                document = form.paper(data, short, progress)
                return _with_typed_grids(document) if form.has_typed_tables else document
        for form in BINARY_FORMATS:
            if form.paper and suffix in form.endings:
                raise InputError(f"cannot read this {form.name}: it is damaged, or no {form.name}")
        text = decode(data, encoding, name=name)
        if not text.strip():
            raise InputError("the file has no text")
        return read_source(text, short, latex=suffix in LATEX.endings)


def read_source(text: str, name: str, *, latex: bool = False) -> Document:
    """The paper in a text: LaTeX, or Markdown, of which plain text is a case."""
    limits.enforce("the length of the text", len(text), CHARACTERS)
    form = LATEX if latex else next(form for form in TEXT_FORMATS if form.shows_in(text))
    assert form.paper is not None
    document = form.paper(text, name)
    return _with_typed_grids(document) if form.has_typed_tables else document


def _with_typed_grids(document: Document) -> Document:
    grids = [*document.grids, *typed_grids(document.text, document.grids)]
    return replace(document, grids=tables_of(sorted(grids, key=lambda grid: grid.lines[0])))
