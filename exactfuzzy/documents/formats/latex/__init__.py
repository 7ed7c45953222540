"""LaTeX sources, with their own macros written out."""

import re

from exactfuzzy.documents.description import TextFormat, lazy

_DOCUMENT_CLASS = re.compile(r"^[^`\n]*\\documentclass", re.MULTILINE)

FORMAT = TextFormat(
    name="LaTeX",
    endings=(".tex",),
    grids=lazy(f"{__name__}.tables:latex_grids"),
    may_be=lambda text, ending: ending == ".tex" or bool(_DOCUMENT_CLASS.search(text)),
    paper=lazy(f"{__name__}.reader:read_latex"),
)
