"""What the reader of workbooks does not tell: how far cells reach, and which have no value.

It gives an error, and a formula that was never calculated, as an empty cell. It also holds the
whole rectangle around a sheet's cells in memory, and ends the process if that is too large.
"""

import posixpath
import re
import zipfile
from collections.abc import Callable
from dataclasses import dataclass, field
from xml.parsers import expat

from exactfuzzy import limits
from exactfuzzy.documents.cells.addresses import cell_name, column_index
from exactfuzzy.documents.cells.words import UNSAVED

# A sheet may be mostly empty round its table, and an empty cell takes little memory.
SHEET_AREA = 20 * limits.TABLE_CELLS
# Only an error such as #DIV/0! is kept of a value, and none is longer.
_ERROR_LENGTH = 20

Attributes = dict[str, str]
# For a row, from 1, and a column, from 0: a text that says what is wrong with the cell.
Faults = dict[tuple[int, int], str]

_ADDRESS = re.compile(r"([A-Z]{1,7})(\d{1,10})")


@dataclass
class _Cells:
    """The cells of one sheet that are not empty, as they are met."""

    faults: Faults = field(default_factory=dict)
    rows: int = 0
    columns: int = 0

    def reach(self, row: int, column: int) -> None:
        if row < 1 or column < 0:
            raise ValueError("a cell lies outside its sheet")
        if row > self.rows or column >= self.columns:
            self.rows, self.columns = max(self.rows, row), max(self.columns, column + 1)
            if self.rows * self.columns > SHEET_AREA:
                what = f"the area of a sheet that reaches cell {cell_name(row, column)}"
                limits.enforce(what, self.rows * self.columns, SHEET_AREA)

    def fault(self, row: int, column: int, what: str) -> None:
        self.faults[row, column] = f"{what} in {cell_name(row, column)}"
        limits.enforce("the number of cells", len(self.faults), limits.TABLE_CELLS)


def faulty_cells(archive: zipfile.ZipFile) -> dict[str, Faults]:
    """The faults of each sheet of an xlsx or ods file. A sheet that spans too much is refused."""
    if "content.xml" in archive.namelist():
        book = _OdsBook()
        _parse(archive, "content.xml", book.start, book.end)
        return {name: cells.faults for name, cells in book.sheets.items()}
    found = {}
    for name, part in _xlsx_parts(archive).items():
        sheet = _XlsxSheet()
        _parse(archive, part, sheet.start, sheet.end, sheet.text)
        found[name] = sheet.cells.faults
    return found


def _parse(
    archive: zipfile.ZipFile,
    part: str,
    start: Callable[[str, Attributes], object],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    def refuse(*_: object) -> None:
        raise expat.ExpatError("a workbook declares no entities")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = text, refuse
    with archive.open(part) as stream:
        parser.ParseFile(stream)


def _xlsx_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """The file within the archive of each visible sheet."""
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    tags: list[tuple[str, Attributes]] = []
    for part in ("xl/workbook.xml", "xl/_rels/workbook.xml.rels"):
        if part in names:
            _parse(archive, names[part], lambda tag, given: tags.append((_local(tag), given)))
    targets = {given["Id"]: given["Target"] for tag, given in tags if tag == "Relationship"}
    parts = {}
    for tag, given in tags:
        if tag == "sheet" and given.get("state", "visible") == "visible":
            target = targets[next(value for key, value in given.items() if key.endswith(":id"))]
            path = posixpath.normpath(posixpath.join("/xl", target)).lower()[1:]
            parts[given["name"]] = names.get(path) or names[target.lower()]
    return parts


def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


class _XlsxSheet:
    """Follows the tags of a sheet. A row or a cell without an address is the next one."""

    def __init__(self) -> None:
        self.cells = _Cells()
        self.row, self.column = 0, -1
        self.tag = self.type = self.value = ""
        self.has_formula = False

    def start(self, tag: str, given: Attributes) -> None:
        self.tag = tag = _local(tag)
        if tag == "c":
            self.column += 1
            if address := _ADDRESS.fullmatch(given.get("r", "").upper()):
                self.row, self.column = int(address[2]), column_index(address[1])
            self.type, self.value, self.has_formula = given.get("t", ""), "", False
        elif tag == "row":
            self.row, self.column = int(given.get("r", self.row + 1)), -1
        elif tag == "f":
            self.has_formula = True
        elif tag == "is" or (tag == "v" and self.type == "str"):
            self.cells.reach(self.row, self.column)  # Even an empty text takes its place.

    def text(self, text: str) -> None:
        if self.tag == "v":
            self.value = (self.value + text)[:_ERROR_LENGTH]

    def end(self, tag: str) -> None:
        self.tag = ""
        if _local(tag) == "c" and (self.value or self.has_formula):
            self.cells.reach(self.row, self.column)
            if self.type == "e" and self.value:
                self.cells.fault(self.row, self.column, self.value)
            elif not self.value and self.type not in ("str", "inlineStr"):
                self.cells.fault(self.row, self.column, UNSAVED)


class _OdsBook:
    """Follows the tags of all sheets. A row or a cell may stand for many equal ones."""

    def __init__(self) -> None:
        self.sheets: dict[str, _Cells] = {}
        self.cells = _Cells()
        self.row, self.rows, self.column = 1, 1, 0

    def start(self, tag: str, given: Attributes) -> None:
        if tag == "table:table":
            self.cells = self.sheets[given.get("table:name", "")] = _Cells()
            self.row = 1
        elif tag == "table:table-row":
            self.rows, self.column = int(given.get("table:number-rows-repeated", 1)), 0
        elif tag in ("table:table-cell", "table:covered-table-cell"):
            first = self.column
            self.column += int(given.get("table:number-columns-repeated", 1))
            has_value = any(key.startswith("office:") and "value" in key for key in given)
            if has_value or "table:formula" in given:
                self.cells.reach(self.row + self.rows - 1, self.column - 1)
            is_error = given.get("calcext:value-type") == "error"
            if is_error or ("table:formula" in given and not has_value):
                for row in range(self.row, self.row + self.rows):
                    for column in range(first, self.column):
                        self.cells.fault(row, column, "#ERROR!" if is_error else UNSAVED)

    def end(self, tag: str) -> None:
        if tag == "table:table-row":
            self.row += self.rows
