"""PDF: glyphs to words, words to lines in reading order, and lines to grids."""

from exactfuzzy.documents.description import BinaryFormat, lazy
from exactfuzzy.documents.signatures import PDF

# Viewers look for the signature within so many bytes of the start.
_LEAD = 1024


def _is_pdf(data: bytes) -> bool:
    return data[:_LEAD].lstrip().startswith(PDF)


FORMAT = BinaryFormat(
    name="PDF",
    endings=(".pdf",),
    place=1,
    may_be=lambda data, ending: _is_pdf(data) or (ending == ".pdf" and PDF in data[:_LEAD]),
    is_surely=_is_pdf,
    paper=lazy(f"{__name__}.reader:read_pdf"),
)
