"""The HTML that Markdown holds: its tables, and the tags that style a cell."""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from exactfuzzy import limits
from exactfuzzy.documents.cells import styled
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.line_numbers import LineNumbers

_STRUCTURE = re.compile(r"<(/?)(table|caption|tr|td|th)(\s[^<>]*)?>", re.IGNORECASE)
_STYLES = {"b": styled.BOLD, "strong": styled.BOLD, "u": styled.UNDERLINED, "mark": styled.SHADED}
_SCRIPTS = {"sup": "^{", "sub": "_{"}
_INLINE = {*_STYLES, "i", "em", "span", "font", "code", "small", "a", "ins"}
_BREAKING = "br|hr|p|div|center|img|table|caption|thead|tbody|tfoot|tr|td|th|colgroup|col"
_TAG = re.compile(
    rf"<(/?)({'|'.join([*_INLINE, *_SCRIPTS])}|{_BREAKING})(\s[^<>]*)?/?>", re.IGNORECASE
)
_STRUCK = re.compile(r"<(s|del|strike)>[^<>]*</\1>", re.IGNORECASE)
_ATTRIBUTES = {
    styled.SHADED: re.compile(r"background|bgcolor"),
    styled.COLOURED: re.compile(r"(?<![-\w])color"),
    styled.BOLD: re.compile(r"font-weight:\s*(?:bold|[6-9]00)"),
}


def html_cell(source: str) -> str:
    """The styled text of a cell that may hold tags and entities."""
    return html.unescape(_TAG.sub(_printed, _STRUCK.sub(styled.APART, source)))


def _printed(tag: re.Match[str]) -> str:
    name = tag[2].lower()
    if name in _SCRIPTS:
        return "}" if tag[1] else _SCRIPTS[name]
    style = _STYLES.get(name, "") + _style(tag[3] or "")
    return style + (styled.APART * bool(style) if name in _INLINE else " ")


def _style(attributes: str) -> str:
    return "".join(style for style, words in _ATTRIBUTES.items() if words.search(attributes))


@dataclass
class _Table:
    rows: list[tuple[int, list[str]]] = field(default_factory=list)
    nested: list[Grid] = field(default_factory=list)
    caption: str = ""
    # The tag of the cell or caption that is being read.
    reading: re.Match[str] | None = None
    # For a column, the number of the last row that a cell from above covers.
    covered: dict[int, int] = field(default_factory=dict)
    cells: int = 0

    def end_cell(self, end: int, read_cell: Callable[[str], str]) -> None:
        tag, self.reading = self.reading, None
        if not tag:
            return
        text, attributes = read_cell(tag.string[tag.end() : end]), tag[3] or ""
        if tag[2].lower() == "caption":
            self.caption = " ".join(styled.unstyled(text).split())
            return
        row = self.rows[-1][1]
        before = len(row)
        while self.covered.get(len(row), 0) >= len(self.rows):
            row.append("")
        for cell in [text + _style(attributes), *[""] * (_span("col", attributes) - 1)]:
            self.covered[len(row)] = len(self.rows) + _span("row", attributes) - 1
            row.append(cell)
        self.cells += len(row) - before
        limits.enforce("the number of cells", self.cells, limits.TABLE_CELLS)

    def grids(self) -> list[Grid]:
        if styled.is_layout([grid.rows for grid in self.nested]):
            return self.nested
        return [Grid(styled.styled_rows(self.rows), caption=self.caption)]


def _span(direction: str, attributes: str) -> int:
    found = re.search(rf"(?i){direction}span\s*=\s*[\"']?(\d{{1,3}})", attributes)
    return int(found[1]) if found else 1


def html_grids(text: str, lines: LineNumbers, read_cell: Callable[[str], str]) -> Iterator[Grid]:
    """Every table. As in a browser, the tags that close a row or a cell may be left out."""
    opened: list[_Table] = []
    for tag in _STRUCTURE.finditer(text):
        closes, name = tag[1], tag[2].lower()
        if name == "table" and not closes:
            opened.append(_Table())
            limits.enforce("the nesting of tables", len(opened), limits.NESTING)
        elif opened:
            table = opened[-1]
            table.end_cell(tag.start(), read_cell)
            if name == "table":
                grids = opened.pop().grids()
                if opened:
                    opened[-1].nested += grids
                else:
                    yield from grids
            elif not closes:
                if name == "tr" or not table.rows:
                    table.rows.append((lines.at(tag.start()), []))
                table.reading = None if name == "tr" else tag
    for table in opened:
        yield from table.grids()
