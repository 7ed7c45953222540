"""Whether a block of figures has a supply and a demand at its edges, or is all costs."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.amounts.chance import chances
from exactfuzzy.files.tables.amounts.evidence import IF_AMOUNTS, IF_COSTS, MarginEvidence
from exactfuzzy.files.tables.amounts.labels import in_series
from exactfuzzy.files.tables.amounts.margins import find_margins
from exactfuzzy.files.tables.block import ValueBlock
from exactfuzzy.files.tables.figures import cell_size, total_size

# Two amounts above four costs stand no further apart than this, and a small table shows no more.
_LONE_AMOUNTS = 1 / 10


class Edges(NamedTuple):
    """The column and the row of the amounts. With `transposed`, the column holds the demand."""

    column: int
    row: int
    transposed: bool = False


def find_edges(block: ValueBlock, unit: str, notes: list[str]) -> Edges | None:
    """Where the amounts are; None if there are none. A block that leaves a doubt is refused."""
    columns = block.column_labels or ("",) * block.width
    rows = block.row_labels or ("",) * len(block.rows)
    beside, below = _named(columns, words.is_supply), _named(rows, words.is_demand)
    if len(rows) > 1 and len(columns) > 1:
        if beside is not None and below is not None:
            return Edges(beside, below)
        turned = _named(columns, words.is_demand), _named(rows, words.is_supply)
        if turned[0] is not None and turned[1] is not None:
            return Edges(turned[0], turned[1], transposed=True)
    cells = block.cells()
    candidates = [
        MarginEvidence(cells, margins, columns, rows)
        for margins in find_margins(cells, rows, columns, cell_size, working=False)
        if beside in (None, margins.column) and below in (None, margins.row)
        if not in_series(columns, margins.column) and not in_series(rows, margins.row)
    ]
    place = f"{unit} {block.rows[-1].line}"
    if words.is_number(rows[-1]) and not cells[-1][-1] and words.is_word(rows[0]):
        raise InputError(f"{place}: this row has lost its label, or a figure")
    edges = _by_empty_corner(cells, columns, rows, beside, below)
    if not edges and (best := next((one.margins for one in candidates if one.holds), None)):
        edges = Edges(best.column, best.row, best.transposed)
    if edges:
        notes.append(edges_note(edges))
        return edges
    if beside is not None:
        raise _lacking(f"there is a column {quoted(columns[beside])}", "demand", "row labelled")
    if below is not None:
        found = f"{unit} {block.rows[below].line}: there is a row {quoted(rows[below])}"
        raise _lacking(found, "supply", "column headed")
    _refuse_totals(cells, _last(columns), _last(rows), place)
    if doubt := next(filter(None, (one.doubt for one in candidates)), None):
        raise InputError(f"{place}: {doubt}")
    _refuse_inner_amounts(cells, columns, rows)
    _refuse_lone_amounts(cells, _last(columns), _last(rows), place)
    if any(one.is_last and one.balanced for one in candidates):
        notes.append(f"the last column and row have the same total; {IF_AMOUNTS}")
    return None


def edges_note(edges: Edges) -> str:
    """The note that says which lines were taken for amounts."""
    column, row = ("last" if line else "first" for line in edges[:2])
    beside, below = ("demand", "supply") if edges.transposed else ("supply", "demand")
    return f"the {column} column is read as the {beside}, and the {row} row as the {below}"


def _named(labels: Sequence[str], names: Callable[[str], bool]) -> int | None:
    """The last line, or else the first, if its label is sure to name this amount."""
    naming = [n for n, label in enumerate(labels) if words.is_sure(label) and names(label)]
    last = len(labels) - 1
    if last in naming and not in_series(labels, last):
        return last
    return 0 if naming == [0] else None


def _last(labels: Sequence[str]) -> str:
    return "" if in_series(labels, len(labels) - 1) else labels[-1]


def _by_empty_corner(
    cells: Sequence[Sequence[str]],
    columns: Sequence[str],
    rows: Sequence[str],
    beside: int | None,
    below: int | None,
) -> Edges | None:
    """The amounts that meet in an empty corner, if no label speaks against them.

    Their figures are not asked, so that a faulty one is reported as such.
    """
    column = len(columns) - 1 if beside is None else beside
    row = len(rows) - 1 if below is None else below
    if min(len(rows), len(columns)) < 2 or cells[row][column]:
        return None
    if in_series(columns, column) or in_series(rows, row):
        return None
    if words.is_total(rows[row]) and _row_adds_up(cells, len(columns) - 1):
        return None
    labels = columns[column], rows[row]
    named = beside is not None or below is not None or all(map(words.is_total, labels))
    return Edges(column, row) if named or not any(labels) else None


def _lacking(found: str, amount: str, line: str) -> InputError:
    return InputError(
        f"{found}, but no {amount}; if the table has its {amount} in the last {line.split()[0]}, "
        f"label that {amount!r}; if it has none, add a last {line} {amount!r}"
    )


def _row_adds_up(cells: Sequence[Sequence[str]], width: int) -> bool:
    """Whether the last row only adds up the costs above it."""
    return all(
        total_size(row[j] for row in cells[:-1]) == cell_size(cells[-1][j]) for j in range(width)
    )


def _refuse_totals(cells: Sequence[Sequence[str]], column: str, row: str, place: str) -> None:
    adds_up = mentions("total", row) and _row_adds_up(cells, len(cells[0]) - 1)
    if adds_up or words.is_total(column) or words.is_total(row):
        advice = "remove them, or leave them out with --range"
        amounts = "" if adds_up or not (column and row) else f"; {IF_AMOUNTS}"
        raise InputError(f"{place}: totals are no costs; {advice}{amounts}")


def _refuse_inner_amounts(
    cells: Sequence[Sequence[str]], columns: Sequence[str], rows: Sequence[str]
) -> None:
    """Amounts with further lines beyond them, such as prices, must not pass for costs."""
    if not (any(map(words.is_supply, columns)) and any(map(words.is_demand, rows))):
        return
    for margins in find_margins(cells, rows, columns, cell_size):
        if margins.named > 1 and margins.balanced and margins.corner != "other":
            raise InputError(
                f"there are figures beyond {quoted(columns[margins.column])} or "
                f"{quoted(rows[margins.row])}; if these two are the amounts, leave the rest out "
                f"with --range; {IF_COSTS}"
            )


def _refuse_lone_amounts(cells: Sequence[Sequence[str]], column: str, row: str, place: str) -> None:
    """A last line with a label such as "Oferta" may be a place, unless its figures stand apart."""
    if words.is_supply(column):
        label, found = column, chances((r[-1] for r in cells), [r[:-1] for r in cells])
    elif words.is_demand(row):
        label, found = row, chances(cells[-1], cells[:-1])
    else:
        return
    if found.apart <= _LONE_AMOUNTS:
        raise InputError(
            f"{place}: {quoted(label)} seems to hold amounts, but there is no "
            f"{'demand' if label == column else 'supply'} to go with it; add that; {IF_COSTS}"
        )
