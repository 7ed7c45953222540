r"""The one form that a paper has once it is read, whatever its format was.

Mathematics is written in the text as LaTeX would have it: `x_{12}`, `10^{3}`, `\frac{1}{2}`.
"""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from exactfuzzy import limits
from exactfuzzy.documents.grid import Box, Grid

# Far above a thesis. They bound the time and the memory that a scan may take.
PAGES = 2_000
CHARACTERS = 5_000_000

# The gaps that are whole pages.
DAMAGED_PAGE = "a damaged page"
NO_TEXT = "a page with no text"
NO_MEANING = "a page whose fonts do not say which characters they show"


def enforce_length(length: int) -> None:
    """Refuse a document of so many characters if it is over the limit."""
    limits.enforce("the length of the text", length, CHARACTERS)


class Gap(NamedTuple):
    """Something at a line that could not be read, such as "a picture"."""

    line: int
    what: str


@dataclass(frozen=True)
class Document:
    """Lines count from 1, and `unit` is what a reader calls one: a "line" or a "paragraph".

    The rows of `grids` stand in `text` too, with a tab between cells where the format has no mark
    of its own. `latex` says that `text` is a LaTeX source, with its macros written out. In a PDF,
    `page_starts` holds the first line of each page, `boxes` where each line stands on its page, and
    `by_ocr` the pages whose text was recognised from a picture.
    """

    name: str
    text: str
    latex: bool = False
    page_starts: tuple[int, ...] = ()
    grids: tuple[Grid, ...] = ()
    gaps: tuple[Gap, ...] = ()
    unit: str = "line"
    by_ocr: frozenset[int] = frozenset()
    boxes: Mapping[int, Box] = field(default_factory=dict, repr=False)
    # The file itself, in whose pages figures are marked.
    pdf: bytes = field(default=b"", repr=False)

    @cached_property
    def tabled(self) -> set[int]:
        """The lines that its tables take."""
        return {line for grid in self.grids for line in grid.lines}

    def place(self, line: int) -> str:
        """Where a reader finds this line: "page 3" in a PDF, and else as "line 120"."""
        return f"page {self.page(line)}" if self.page_starts else f"{self.unit} {line}"

    def page(self, line: int) -> int:
        """The page that a line is on; 0 in a format that has none."""
        return bisect_right(self.page_starts, line)
