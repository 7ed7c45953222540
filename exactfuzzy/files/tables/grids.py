"""The grids in a file of any format, and picking one table of several."""

from pathlib import Path

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.decoding import decode, file_name, read_bytes
from exactfuzzy.documents.formats import BINARY_FORMATS, TEXT_FORMATS
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError, LimitError, choose, located, quoted
from exactfuzzy.files.contents import has_algebra
from exactfuzzy.files.tables.models.headings import with_model_lines
from exactfuzzy.files.tables.models.spacing import spaced_blocks

#: A message lists so many tables to choose from, and stays readable.
MOST_LISTED = 20
_PIECES = bytes(b" x"[byte not in b" \t\r\n,;|&"] for byte in range(256))
# The most figures that a tuple is taken to have, so that the count of cells errs on the low side.
_PIECES_OF_A_TUPLE = 20
# A cell may be a few words, or have a decimal comma; and a tuple may hold tuples.
_PIECES_OF_A_CELL, _BRACKETS_OF_A_CELL = 3, 4
# A table of one column may have blank lines between its rows.
_LINES_OF_A_CELL = 4


def text_grids(text: str) -> list[Grid]:
    """Every LaTeX or Markdown table of a text; or else the whole text, as one table."""
    return next(filter(None, (form.grids(text) for form in TEXT_FORMATS)))


def file_grid(path: str | Path, *, encoding: str | None = None, sheet: str | None = None) -> Grid:
    """The grid of the table in a file, or in standard input for "-". Errors name the file."""
    data = read_bytes(path)
    with located(file_name(path)):
        return content_grid(data, encoding=encoding, sheet=sheet, name=file_name(path))


def content_grid(
    content: bytes | str,
    *,
    encoding: str | None = None,
    sheet: str | None = None,
    name: str = "the table",
) -> Grid:
    """The grid of the table in the content of a file."""
    if isinstance(content, str):
        content, encoding = content.encode(errors="replace"), "utf-8"
    limits.enforce("the size of the table in bytes", len(content), limits.FILE_BYTES)
    for form in BINARY_FORMATS:
        if form.grids and form.may_be(content, ""):
            return _pick(form.grids(content), sheet)
    for form in BINARY_FORMATS:
        if form.is_surely(content):
            raise InputError(f"this is a {form.name}; give it to scan, solve or compare")
    _refuse_too_many_cells(content)
    text = decode(content, encoding, name=name)
    grids = text_grids(text)
    if not grids[0].name and has_algebra(text, Path(name).suffix.lower()):
        raise InputError("this is a linear program, not a table; give it to solve")
    grid = _pick(grids, sheet)
    if grid.name:
        return with_model_lines(text, grid)
    return grid if grid.separator else spaced_blocks(text, grid)


def _refuse_too_many_cells(content: bytes) -> None:
    """Count roughly, and at once, what it would take a long time to read."""
    tuples = sum(map(content.count, (b"(", b"[", b"<", "⟨".encode(), b"\\langle")))
    pieces = content.translate(_PIECES, b"\0").count(b" x")
    fewest = max(
        (pieces - _PIECES_OF_A_TUPLE * tuples) // _PIECES_OF_A_CELL, tuples // _BRACKETS_OF_A_CELL
    )
    if fewest > limits.TABLE_CELLS:
        raise LimitError(f"the number of cells is far over the limit of {limits.TABLE_CELLS:,}")
    limits.enforce(
        "the number of lines", content.count(b"\n"), _LINES_OF_A_CELL * limits.TABLE_CELLS
    )


def _pick(grids: list[Grid], sheet: str | None) -> Grid:
    """The grid with this name or number, or else the only one that holds figures."""
    if not grids:
        raise InputError("the workbook has no visible sheet")
    if sheet is not None:
        names = {grid.name: grid for grid in grids if grid.name}
        numbers = {str(number): grid for number, grid in enumerate(grids, 1)}
        if sheet in numbers and sheet not in names:
            return numbers[sheet]
        return choose("sheet", sheet, names or numbers)
    if len(grids) == 1:
        return grids[0]
    if parts := _joined_sheets(grids):
        return parts
    tables = [grid for grid in grids if _holds_table(grid)] or [g for g in grids if g.rows]
    if len(tables) > 1:
        listed = ", ".join(quoted(grid.name) for grid in tables[:MOST_LISTED])
        raise InputError(f"there are {len(tables)} tables ({listed}); choose one with --sheet")
    return tables[0] if tables else grids[0]


def _joined_sheets(grids: list[Grid]) -> Grid | None:
    """One grid, each sheet under its name, if supply and demand have sheets of their own."""
    filled = [grid for grid in grids if grid.rows]
    supply, demand = (
        [grid for grid in filled if names(grid.name)]
        for names in (words.is_supply, words.is_demand)
    )
    others = [grid for grid in filled if grid not in supply + demand and _holds_table(grid)]
    if not len(supply) == len(demand) == len(others) == 1 or supply == demand:
        return None
    if any(words.is_demand(row[0]) for row in others[0].rows):
        return None
    rows = list(others[0].rows)
    for name, (grid,) in (("supply", supply), ("demand", demand)):
        rows += [Row(0, (name,)), *(r for r in grid.rows if any(map(words.is_number, r.cells)))]
    return Grid(tuple(rows), others[0].name, "row")


def _holds_table(grid: Grid) -> bool:
    return any(sum(map(words.is_value, row.cells)) > 1 for row in grid.rows)
