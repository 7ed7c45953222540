"""Word files: paragraphs, tables, equations and text boxes, from the XML in the archive."""

from exactfuzzy.documents.description import BinaryFormat, lazy
from exactfuzzy.documents.signatures import OFFICE, ZIP

FORMAT = BinaryFormat(
    name="Word file",
    endings=(".docx",),
    may_be=lambda data, _: data.startswith(OFFICE),
    is_surely=lambda data: data.startswith(ZIP) and b"word/" in data,
    paper=lambda data, name, _: lazy(f"{__name__}.reader:read_docx")(data, name),
    has_typed_tables=True,
)
