"""Spreadsheets and data frames, whose cells come typed."""

import io
import math
import re
import zipfile
from collections.abc import Iterator
from numbers import Real
from typing import TYPE_CHECKING, Any

from exactfuzzy import limits
from exactfuzzy.documents.cells.addresses import cell_name
from exactfuzzy.documents.cells.words import is_tuple
from exactfuzzy.documents.formats.delimited.reader import rejoined
from exactfuzzy.documents.formats.workbook.sheet_xml import Faults, faulty_cells
from exactfuzzy.documents.grid import Grid, tidy_rows
from exactfuzzy.documents.signatures import ZIP
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyValue

if TYPE_CHECKING:
    from pandas import DataFrame, Index

# A cell takes several times more bytes as XML than as CSV.
UNPACKED_BYTES = 8 * limits.FILE_BYTES
# A spreadsheet takes brackets for a minus and commas for thousands: (1,200,300) becomes -1200300.
_SWALLOWED_TUPLE = -1_000_000

_UNREADABLE = "this is no readable xlsx, xls or ods workbook: damaged, locked, or of another kind"


def workbook_grids(data: bytes) -> list[Grid]:
    """A grid for each visible sheet."""
    import python_calamine as calamine

    is_zip = data.startswith(ZIP)
    try:
        faults = _checked(zipfile.ZipFile(io.BytesIO(data))) if is_zip else {}
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = {
            sheet.name: book.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
            for sheet in book.sheets_metadata
            if sheet.visible == calamine.SheetVisibleEnum.Visible
            and sheet.typ == calamine.SheetTypeEnum.WorkSheet
        }
    except InputError:
        raise
    except Exception:  # Each layer of a damaged archive has its own kinds of error.
        raise InputError(_UNREADABLE) from None
    for name, rows in sheets.items():
        _mark(rows, faults.get(name, {}) if is_zip else _empty_last_row(rows))
    return [Grid(tidy_rows(_sheet_rows(name, rows)), name, "row") for name, rows in sheets.items()]


def _checked(archive: zipfile.ZipFile) -> dict[str, Faults]:
    size = sum(entry.file_size for entry in archive.infolist())
    limits.enforce("the unpacked size of the workbook", size, UNPACKED_BYTES)
    return faulty_cells(archive)


def _empty_last_row(rows: list[list[Any]]) -> Faults:
    """An xls sheet ends with its last cell that is not empty, so an "empty" last row has errors."""
    if not rows or any(cell != "" for cell in rows[-1]):
        return {}
    used = [j for j in range(len(rows[-1])) if any(row[j] != "" for row in rows)]
    return {(len(rows), j): f"#ERROR! in {cell_name(len(rows), j)}" for j in used}


def _mark(rows: list[list[Any]], faults: Faults) -> None:
    for (row, column), text in faults.items():
        rows.extend([] for _ in range(row - len(rows)))
        rows[row - 1].extend([""] * (column + 1 - len(rows[row - 1])))
        rows[row - 1][column] = text


def _sheet_rows(name: str, rows: list[list[Any]]) -> Iterator[tuple[int, list[str]]]:
    has_tuples = any(isinstance(cell, str) and is_tuple(cell) for row in rows for cell in row)
    for number, row in enumerate(rows, 1):
        for cell in row if has_tuples else ():
            if isinstance(cell, int | float) and cell <= _SWALLOWED_TUPLE and cell % 1 == 0:
                raise InputError(
                    f"sheet {name!r}, row {number}: a spreadsheet turns ({-cell:,.0f}) into "
                    f"{cell:.0f}; store the cell as text, whichever of the two is meant"
                )
        yield number, rejoined(map(_sheet_text, row), ",")


def _sheet_text(cell: object) -> str:
    if not isinstance(cell, float):
        return str(cell)
    # A spreadsheet shows 15 digits: what lies beyond is the noise of its formulas.
    return str(int(cell)) if cell.is_integer() and abs(cell) < 2**53 else f"{cell:.15g}"


def frame_grid(frame: "DataFrame") -> Grid:
    """The grid of a pandas DataFrame. An axis that pandas numbered itself has no labels."""
    import pandas

    values: dict[str, FuzzyValue] = {}

    def text(cell: object) -> str:
        if isinstance(cell, FuzzyValue):
            # A stand-in that looks like the number, as not every fuzzy number has a notation.
            key = str(cell) if cell.is_crisp else f"({len(values)}, {cell})"
            values[key] = cell
            return key
        if isinstance(cell, tuple | list):
            return f"({', '.join(map(text, cell))})"
        return "" if pandas.isna(cell) is True else _frame_text(cell)

    def labels(axis: "Index") -> list[str] | None:
        if list(axis) == list(range(len(axis))):
            return None
        return [re.sub(r"^Unnamed: \d+.*", "", text(x)) for x in axis.get_level_values(-1)]

    limits.enforce("the number of cells", frame.size, limits.TABLE_CELLS)
    rows = [list(map(text, row)) for row in frame.itertuples(index=False, name=None)]
    header, index = labels(frame.columns), labels(frame.index)
    if index is not None:
        rows = [[label, *row] for label, row in zip(index, rows, strict=True)]
        header = ["", *(header or (f"D{j + 1}" for j in range(frame.shape[1])))]
    numbered = list(enumerate([header or [], *rows]))
    return Grid(tidy_rows(numbered), unit="row", headed=any(header or ()), values=values)


def _frame_text(cell: object) -> str:
    whole = isinstance(cell, Real) and math.isfinite(cell) and str(cell).endswith(".0")
    return str(cell).removesuffix(".0") if whole else str(cell)
