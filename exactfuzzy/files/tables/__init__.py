"""Transportation tables, from any usual format.

A format's reader gives a `Grid` of cell texts; `find_table` tells labels, costs, supply and demand
apart; `build_problem` reads the numbers. Where a step cannot be sure, it refuses or logs a note.
"""

import io
import logging
import os
from contextlib import nullcontext
from typing import IO, TYPE_CHECKING

from exactfuzzy.arguments import checked
from exactfuzzy.documents.decoding import file_name
from exactfuzzy.documents.formats.workbook.reader import frame_grid
from exactfuzzy.documents.grid import Grid
from exactfuzzy.errors import InputError, located
from exactfuzzy.files.tables.grids import content_grid, file_grid
from exactfuzzy.files.tables.layouts.choice import find_table
from exactfuzzy.files.tables.layouts.ranges import parse_ranges
from exactfuzzy.files.tables.layouts.stated import parse_layout
from exactfuzzy.files.tables.layouts.usual_form import TableText
from exactfuzzy.files.tables.models.headings import unknown_models
from exactfuzzy.files.tables.models.reader import idle_junctions, read_model
from exactfuzzy.files.tables.problem import build_problem, doubts
from exactfuzzy.files.tables.symbols import read_with_symbols
from exactfuzzy.notation.evaluation.shapes import with_family
from exactfuzzy.notation.symbols import declared
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.given import GivenFormulas

if TYPE_CHECKING:
    from pandas import DataFrame

    from exactfuzzy.transport.models.model import TableModel

__all__ = [
    "Grid",
    "TableText",
    "build_problem",
    "find_table",
    "parse_table",
    "read_table",
]

_log = logging.getLogger(__name__)


@checked
def read_table(
    source: "str | os.PathLike[str] | IO[str] | IO[bytes] | DataFrame",
    *,
    shape: str | None = None,
    family: str | None = None,
    encoding: str | None = None,
    sheet: str | int | None = None,
    range: str | None = None,
    layout: str | None = None,
    maximize: bool = False,
    symbols: GivenFormulas = (),
) -> "TransportProblem | TableModel":
    """The transportation problem in a table.

    Whatever is not stated is recognised, and what was assumed is logged.

    Parameters
    ----------
    source : str, path, open file or DataFrame
        The table; "-" is standard input.
    shape : str, optional
        What a tuple of doubtful length is.
    family : str, optional
        The family of its tuples. It overrules a line `# family: pythagorean` in the table.
    encoding : str, optional
        The text's encoding, where the file does not show it.
    sheet : str or int, optional
        The name or the number of one table among several.
    range : str, optional
        The cells of the table, as "B3:F6".
    layout : str, optional
        What those cells are, as "amounts-first".
    maximize : bool
        Whether the figures are profits.
    symbols : str or list, optional
        The names that stand for symbols in the cells, beside k, t, lambda and theta.

    Returns
    -------
    TransportProblem
        Or a `TableModel`, if it has signed amounts, conveyances or more on each route.

    Examples
    --------
    >>> import pandas
    >>> frame = pandas.DataFrame([[4, "(1,2,3)"], ["-", 5]], ["Ann", "Bo"], ["cut", "sew"])
    >>> read_table(frame).destinations
    ('cut', 'sew')
    """
    shape = with_family(shape, family)
    grid, place = _grid_in(source, encoding, None if sheet is None else str(sheet))
    stated = None if layout is None else parse_layout(_text("layout", layout))
    areas = [] if range is None else parse_ranges(_text("range", range))
    named = declared(symbols)

    def read(cells: Grid) -> tuple[TableText, TransportProblem]:
        table = find_table(cells, stated, areas)
        return table, build_problem(table, shape=shape, maximize=maximize)

    with located(place) if place else nullcontext():
        if found := read_model(grid, stated, areas, shape, maximize):
            _note(place, found[1])
            return found[0]
        table, problem = read_with_symbols(read, grid, named, shape)
    unnamed = sorted(symbol.name for symbol in problem.symbols if symbol.name not in named)
    _note(place, [*doubts(table, problem), *(f"{name} is read as a symbol" for name in unnamed)])
    _note(place, [*unknown_models(grid), *idle_junctions(problem)])
    return problem


def parse_table(
    text: str,
    *,
    shape: str | None = None,
    range: str | None = None,
    layout: str | None = None,
    maximize: bool = False,
    symbols: GivenFormulas = (),
) -> "TransportProblem | TableModel":
    r"""The problem in a text, in any of the text formats that `read_table` takes.

    >>> parse_table("D1 D2 Supply \n S1 (1,2,3) 4 10 \n Demand 6 4").supply
    (FuzzyNumber...10...,)
    """
    return read_table(
        io.StringIO(text),
        shape=shape,
        range=range,
        layout=layout,
        maximize=maximize,
        symbols=symbols,
    )


def _grid_in(source: object, encoding: str | None, sheet: str | None) -> tuple[Grid, str]:
    """The grid of a table, and what messages call its place, if it has a name."""
    if hasattr(source, "itertuples"):
        return frame_grid(source), ""
    if hasattr(source, "read"):
        return content_grid(source.read(), encoding=encoding, sheet=sheet), ""
    if not isinstance(source, str | os.PathLike):
        raise InputError(
            f"a table is a path, an open file or a DataFrame, not a {type(source).__name__}"
        )
    path = os.fspath(source)
    if "\n" in path:
        raise InputError("this is text, not the name of a file; wrap it in io.StringIO")
    grid = file_grid(path, encoding=encoding, sheet=sheet)
    return grid, file_name(path) + (f", sheet {grid.name!r}" if grid.unit == "row" else "")


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"the {name} is a text, not a {type(value).__name__}")
    return value


def _note(place: str, notes: list[str]) -> None:
    for note in notes:
        _log.warning("note: %s%s", f"{place}: " if place else "", note)
