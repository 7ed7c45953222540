"""The formats of tables and papers. Each is a file or a folder that sets `FORMAT`.

Those of programs are in `files/programs/`, since they are read into no document.
"""

from exactfuzzy.discovery import OneToAFile
from exactfuzzy.documents.description import BinaryFormat, Format, TextFormat

_FORMATS = list(OneToAFile[Format](__name__, "FORMAT").values())

BINARY_FORMATS = tuple(form for form in _FORMATS if isinstance(form, BinaryFormat))
TEXT_FORMATS = tuple(form for form in _FORMATS if isinstance(form, TextFormat))
TABLE_ENDINGS = (
    *(ending for form in reversed(TEXT_FORMATS) for ending in form.endings),
    *(ending for form in BINARY_FORMATS if form.grids for ending in form.endings),
)
# Plain text is read as a paper in Markdown.
PAPER_ENDINGS = (
    *(ending for form in BINARY_FORMATS + TEXT_FORMATS if form.paper for ending in form.endings),
    ".txt",
)
