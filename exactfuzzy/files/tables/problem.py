"""From the texts of a table to its problem, with every faulty cell reported at once."""

import re
from collections.abc import Callable, Container, Iterator
from itertools import chain, islice

from exactfuzzy.documents.cells import words
from exactfuzzy.errors import ExactFuzzyError, InputError, LimitError, quoted
from exactfuzzy.files.tables.figures import (
    cell_size,
    decimal_marks,
    may_group_thousands,
    read_cell,
    total_size,
)
from exactfuzzy.files.tables.layouts.parts import default_labels
from exactfuzzy.files.tables.layouts.usual_form import TableText
from exactfuzzy.notation.evaluation.shapes import family_and_shape, with_family
from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.rankings import yager
from exactfuzzy.transport import TransportProblem

# Enough to mend a table in one go, yet a wrong file does not flood the terminal.
LISTED_FAULTS = 1_000
_DEGREE = r"\s*+(?:0?\.[0-9]++|[01](?:\.0*+)?)\s*+"
_DEGREES = re.compile(rf"[(\[<⟨〈]{_DEGREE}(?:[,;]{_DEGREE}){{1,2}}[)\]>⟩〉]")
_LIKE_DEGREES = (
    "Every cost looks like a pair or a triple of degrees; if it is one, give --family, such as "
    "--family pythagorean"
)


def build_problem(
    table: TableText, *, shape: str | None = None, maximize: bool = False
) -> TransportProblem:
    """Read the cells. `shape` overrules the one that the table declares."""
    family, _ = family_and_shape(shape := shape_of(table, shape))
    values, faults = _read_cells(table, shape)
    if listed := list(islice(_faults(table, faults), LISTED_FAULTS + 1)):
        kind = LimitError if any(isinstance(e, LimitError) for e in faults.values()) else InputError
        advice = f"\n{_LIKE_DEGREES}" * (not family and _look_like_degrees(table))
        raise kind(_message(listed) + advice)
    _refuse_grouped_amounts(table)
    return TransportProblem(
        [[values.get(cell) for cell in row] for row in table.costs],
        table.supply and [values[cell] for cell in table.supply],
        table.demand and [values[cell] for cell in table.demand],
        sources=table.sources,
        destinations=table.destinations,
        maximize=maximize,
    )


def shape_of(table: TableText, shape: str | None) -> str | None:
    """The shape and the family of the cells: those given, or else those that the table declares."""
    family, shape = family_and_shape(shape)
    family, shape = family or table.family, shape or table.shape
    return with_family(shape, family)


def _refuse_grouped_amounts(table: TableText) -> None:
    """Refuse amounts such as 1.800, if the totals are equal only with 1800 in their place."""
    sides = table.supply or (), table.demand or ()
    cell = next(filter(may_group_thousands, chain(*sides)), None)
    if not cell or total_size(sides[0]) == total_size(sides[1]):
        return
    whole = [[c.replace(".", "") if may_group_thousands(c) else c for c in side] for side in sides]
    if total_size(whole[0]) == total_size(whole[1]):
        raise InputError(
            f"the point in {quoted(cell)} seems to group thousands, as only then the supply "
            f"equals the demand; write {cell.replace('.', '')} if it does, or else {cell}0"
        )


def doubts(table: TableText, problem: TransportProblem) -> Iterator[str]:
    """What a reader should know of a table that could be read."""
    yield from table.notes
    if _look_like_degrees(table) and not problem.compounds:
        yield f"the cells are read as intervals or triangles. {_LIKE_DEGREES}"
    cells = _cells(table) if table.grid.separator == ";" else {}
    if (cell := next(filter(may_group_thousands, cells), None)) and not decimal_marks(cells).point:
        yield f"the point in {cell} is read as a decimal point, not as grouping thousands"
    # A 0 only fills the cell.
    is_figure = words.is_number(table.total) and cell_size(table.total) != 0
    is_figure = is_figure and not words.is_error(table.total)
    if is_figure and not _total_agrees(table, problem):
        yield (
            f"the corner cell {quoted(table.total)} is neither the total supply nor the "
            "total demand; it is left out, but check the amounts"
        )


def _look_like_degrees(table: TableText) -> bool:
    """Whether every cost is a pair or a triple of figures from 0 to 1, and some are fractions."""
    costs = (cell for row in table.costs for cell in row if not words.is_closed(cell))
    if not all(_DEGREES.fullmatch(cell) for cell in costs):
        return False
    return any("." in cell for row in table.costs for cell in row)


def _cells(table: TableText) -> dict[str, None]:
    """The distinct texts, in order, since a large table repeats its figures."""
    return dict.fromkeys(chain(*table.costs, table.supply or (), table.demand or ()))


def _read_cells(
    table: TableText, shape: str | None
) -> tuple[dict[str, FuzzyValue], dict[str, ExactFuzzyError]]:
    cells = _cells(table)
    values = dict(table.grid.values)
    faults = {}
    marks = decimal_marks(cell for cell in cells if cell not in values)
    for cell in cells:
        if cell not in values:
            try:
                values[cell] = read_cell(cell, marks, shape)
            except ExactFuzzyError as error:
                faults[cell] = error.with_traceback(None)
    return values, faults


def _faults(table: TableText, faults: dict[str, ExactFuzzyError]) -> Iterator[str]:
    if not faults:
        return
    m, n = len(table.costs), len(table.costs[0])
    sources = table.sources or default_labels("S", m)
    destinations = table.destinations or default_labels("D", n)
    empty = "the cell is empty" + (" or holds an error" if table.grid.unit == "row" else "")
    advice = "write a cost, or - to close the route"
    if not table.supply:
        advice = f"if the line holds amounts, give --layout; if it holds costs, {advice}"
    place = _place_finder(table, faults)
    for i, row in enumerate(table.costs):
        for j, cell in enumerate(row):
            if cell in faults and not words.is_closed(cell):
                cause = faults[cell] if cell else f"{empty}; {advice}"
                yield f"{place(cell, i)}cost from {sources[i]} to {destinations[j]}: {cause}"
        if table.supply and (cell := table.supply[i]) in faults:
            yield f"{place(cell, i)}supply of {sources[i]}: {faults[cell] if cell else empty}"
    for j, cell in enumerate(table.demand or ()):
        if cell in faults:
            cause = faults[cell] if cell else empty
            yield f"{place(cell, -1)}demand of {destinations[j]}: {cause}"


def _place_finder(table: TableText, faulty: Container[str]) -> Callable[[str, int], str]:
    """Where a cell of a row stands in the file, which may have had it on a line of its own."""
    found: dict[str, list[int]] = {}
    for row in table.grid.rows:
        for cell in set(row.cells):
            if cell and cell in faulty:
                found.setdefault(cell, []).append(row.line)

    def place(cell: str, row: int) -> str:
        line, lines = table.lines[row], found.get(cell)
        line = lines[0] if lines and line not in lines else line
        return f"{table.grid.unit} {line}, " if line >= 0 else ""

    return place


def _message(listed: list[str]) -> str:
    if len(listed) == 1:
        return listed[0]
    count = f"over {LISTED_FAULTS:,}" if len(listed) > LISTED_FAULTS else str(len(listed))
    return "\n  ".join([f"{count} cells cannot be read:", *listed[:LISTED_FAULTS]])


def _total_agrees(table: TableText, problem: TransportProblem) -> bool:
    """Whether the corner, which may hold both totals as "25/25", ranks as one of them."""
    marks = decimal_marks(_cells(table))
    if problem.compounds:
        return True  # Their ranks need not add up.
    totals = [
        sum(yager(amount, heights="ignore") for amount in side)
        for side in (problem.supply, problem.demand)
    ]
    for part in [table.total, *re.split(r"[=/\\]", table.total)]:
        try:
            value = table.grid.values.get(part) or read_cell(part.strip(), marks, table.shape)
            if yager(value, heights="ignore") in totals:
                return True
        except ExactFuzzyError:
            continue
    return False
