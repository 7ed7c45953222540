"""A paper in any format as a document. The content tells the format, and else the file's name."""

from dataclasses import replace
from pathlib import Path

from exactfuzzy.documents.decoding import decode, file_name, read_bytes
from exactfuzzy.documents.document import Document, enforce_length
from exactfuzzy.documents.formats import BINARY_FORMATS, TEXT_FORMATS
from exactfuzzy.documents.parted_tables import tables_of
from exactfuzzy.documents.spacing.typed import typed_grids
from exactfuzzy.errors import InputError, located
from exactfuzzy.progress import Progress


def read_paper(
    path: str | Path,
    *,
    encoding: str | None = None,
    progress: Progress | None = None,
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
        return read_source(text, short, suffix)


def read_source(text: str, name: str, ending: str = "") -> Document:
    """The paper in a text: LaTeX, or Markdown, of which plain text is a case."""
    enforce_length(len(text))
    form = next(form for form in TEXT_FORMATS if form.may_be(text, ending))
    assert form.paper is not None
    document = form.paper(text, name)
    return _with_typed_grids(document) if form.has_typed_tables else document


def _with_typed_grids(document: Document) -> Document:
    grids = [*document.grids, *typed_grids(document.text, document.tabled)]
    return replace(document, grids=tables_of(sorted(grids, key=lambda grid: grid.lines[0])))
