"""Which rows of a grid are the table, and which of its cells are labels."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError, quoted

# The heading of a column that names people or things by their numbers.
_NUMBERED = re.compile(
    r"(?:employee|agent|operator|staff|driver|student|contractor|crew|team|vehicle|truck)s?"
    r"|(?P<key>.*[ _](?:id|no\.?|number|code|#))",
    re.IGNORECASE,
)
# A row's label is in its first cell, or in the second after a margin or the name of a group.
LABEL_CELLS = 2
# A line such as "Year,2024" has no more cells than this, so a line with more belongs to the table.
_ASIDE_CELLS = 2
# A merged header is looked for in so many rows: a heading, the labels, and their units.
_HEADER_ROWS = 3
_HOW_TO_LABEL = "give labels with a letter in them, such as S1 and D1"


@dataclass(frozen=True, slots=True)
class ValueBlock:
    """A rectangle of values with its labels, which are None where the table has none.

    Supply and demand are still part of the rectangle. `below` holds the rows that follow it.
    """

    rows: tuple[Row, ...]
    row_labels: tuple[str, ...] | None
    column_labels: tuple[str, ...] | None
    width: int
    below: tuple[Row, ...]

    def cells(self) -> list[tuple[str, ...]]:
        """The rows of values, each filled out to the width."""
        return [row.cells + ("",) * (self.width - len(row)) for row in self.rows]


def has_figures(row: Row) -> bool:
    """Whether the row holds values, as opposed to labels or prose."""
    # A row that starts like a remark counts if it has several values, and little else.
    values_needed = max(2, len(row) - LABEL_CELLS)
    if words.is_remark(row[0]) and sum(map(words.is_value, row.cells)) < values_needed:
        return False
    if any(map(words.is_number, row.cells)):
        return True
    # Dashes without a label are a rule, or the units of columns that have none.
    first, *others = filter(None, row.cells)
    return (
        bool(others)
        and all(map(words.is_closed, others))
        and (bool(row[0]) or words.is_word(first))
    )


def find_block(grid: Grid) -> ValueBlock:
    """Part the table from its title and notes, and its values from its labels."""
    rows = grid.rows
    start = _first_row(grid)
    end = _end_row(rows, start)
    body = [row for row in rows[start:end] if has_figures(row) or not words.is_remark(row[0])]
    header = _header(rows[:start], body)
    _refuse_lost_rows([*rows[:start], *rows[end:]], header, body, grid.unit)
    header, body = _without_spare_columns(header, body)
    labelled = _has_row_labels(header, body, grid.unit)
    width = _width(header, body, grid.unit)
    if not labelled and len(body) > 1 and all(words.is_word(row[width - 1]) for row in body):
        raise InputError("the last column holds words; the labels of the rows must come first")
    if header and labelled and _lacks_corner(header, width):
        header = replace(header, cells=("", *header.cells))
    if header:
        width = max(width, len(header))
    first = int(labelled)
    if width == first:
        raise InputError("there is no table of numbers here")
    return ValueBlock(
        rows=tuple(Row(row.line, row.cells[first:]) for row in body),
        row_labels=tuple(row[0] for row in body) if labelled else None,
        column_labels=tuple(header[j] for j in range(first, width)) if header else None,
        width=width - first,
        below=rows[end:],
    )


def _first_row(grid: Grid) -> int:
    """The index of the first row of values."""
    rows = grid.rows
    figures = [n for n in range(grid.headed, len(rows)) if has_figures(rows[n])]
    if not figures:
        raise InputError("there is no table of numbers here" if rows else "it is empty")
    if grid.headed:
        return 1
    # Lines such as "Year,2024" may stand above the header.
    wide = next((n for n, row in enumerate(rows) if row.filled > _ASIDE_CELLS), 0)
    if figures[0] < wide < figures[-1] and (wide not in figures or _names_supply(rows[wide])):
        figures = [n for n in figures if n >= wide]
    start = figures[0]
    body = rows[start + 1 : figures[-1] + 1]
    if body and _is_numeric_header(rows[:start], rows[start], body, grid.unit):
        return start + 1
    return start


def _names_supply(row: Row) -> bool:
    return any(words.is_supply(cell) and not words.is_value(cell) for cell in row.cells[1:])


def _is_numeric_header(above: Sequence[Row], row: Row, body: Sequence[Row], unit: str) -> bool:
    """Whether a first row with figures in it holds the labels 1, 2, 3 rather than costs."""
    left = min(map(indent, [row, *body]))
    corner, labels = row[left], row.cells[left + 1 :]
    firsts = [other[left] for other in body]
    if _names_supply(row) and not words.is_supply(labels[0] if len(labels) > 1 else ""):
        return True
    in_order = words.counts_up(labels) or words.counts_up(labels[:-1])
    is_headed = bool(above) and above[-1].filled >= max(2, len(labels))
    if is_headed and in_order and not corner and not all(above[-1].cells[left + 1 :]):
        return True  # What stands above is a merged heading, such as "Destinations".
    if is_headed or any(map(words.is_tuple, labels)):
        return False
    if not corner:
        if any(map(words.is_word, [*firsts, *labels])) or (in_order and words.counts_up(firsts)):
            return True
        raise InputError(
            f"{unit} {row.line}: the first cell is empty; if it is a cost, fill it in; "
            f"if this {unit} holds the demand, give --layout amounts-first; "
            f"if it holds labels, {_HOW_TO_LABEL}"
        )
    if not words.is_word(corner) or words.alike(corner, firsts[0]):
        return False
    if words.is_corner(corner):
        return True
    if len(labels) > 1 and words.counts_up(labels):
        if any(words.is_tuple(cell) for cell in body[0].cells):
            return True
        raise InputError(
            f"{unit} {row.line}: 1, 2, ... may be the labels of the columns or the costs of "
            f"{quoted(corner)}; empty the first cell if they are labels, else add a header"
        )
    return False


def indent(row: Row) -> int:
    """How many empty cells a row starts with."""
    return next(n for n, cell in enumerate(row.cells) if cell)


def _end_row(rows: Sequence[Row], start: int) -> int:
    """The index after the last row of the table. A demand row ends it."""
    last = max((n for n in range(start, len(rows)) if has_figures(rows[n])), default=start)
    named = [
        n for n in range(start, last + 1) if any(map(words.is_demand, rows[n].cells[:LABEL_CELLS]))
    ]
    sure = [n for n in named if any(map(words.is_sure, rows[n].cells[:LABEL_CELLS]))]
    named = sure or [n for n in named[-1:] if n < last and not _goes_on(rows[n], rows[n + 1])]
    n = next((n for n in named if start < n < last and has_figures(rows[n])), None)
    if n is not None and n - 1 not in named:
        return n + 1
    return last + 1


def _goes_on(row: Row, following: Row) -> bool:
    """Whether another place follows, so that a label like "Demanda" may be that of a place too."""
    is_added = mentions(("total", "working"), following[0])
    return following.line == row.line + 1 and has_figures(following) and not is_added


def _header(above: Sequence[Row], body: Sequence[Row]) -> Row | None:
    """The row of column labels, with what a merged header holds in the row above it."""
    width = max(row.filled for row in body)
    rows = [row for row in above if row.filled > 1 or indent(row) > 0 or width == 1]
    rows = [
        row for row in rows if not words.is_remark(row[0]) or row.filled >= width > _ASIDE_CELLS
    ]
    full = [row for row in rows if row.filled >= width - 1 and len(set(row.cells[1:])) >= width - 1]
    if len(full) > 1 and full[-2].filled > _ASIDE_CELLS and not _names_supply(full[-1]):
        upper, lower = full[-2:]
        return upper if _names_supply(upper) or _starts_as_source(lower) else lower
    if not rows:
        return None
    header = full[-1] if full and not _names_supply(rows[-1]) else rows[-1]
    if header.filled == 1 and width > _ASIDE_CELLS and not _names_supply(header):
        return None  # A title over the columns, such as "Destinations".
    for upper in rows[-_HEADER_ROWS:]:
        last = len(upper) - 1
        free = last >= max(1, len(header) - 1) and not words.alike(header[last], header[last - 1])
        if free and words.is_supply(upper[last]) and not _names_supply(header):
            header = Row(header.line, (*(header[j] for j in range(last)), upper[last]))
    return header


def _starts_as_source(row: Row) -> bool:
    return row[0][:1].isalnum() and not words.is_corner(row[0]) and not words.is_remark(row[0])


def _refuse_lost_rows(
    outside: Sequence[Row], header: Row | None, body: Sequence[Row], unit: str
) -> None:
    """A row such as "S3,n/a,n/a" must not pass for a title or a note."""
    label = body[0][indent(body[0])]
    closed = any(map(words.is_demand, body[-1].cells[:LABEL_CELLS]))
    for row in outside:
        if (header and row.line < header.line) or (closed and row.line > body[-1].line):
            continue
        first = row[indent(row)]
        lost = words.is_word(label) and any(
            words.alike(x, label) for x in (first, first.split()[0])
        )
        if header and row.line == header.line:
            lost = lost and bool(row[0]) and not words.alike(first, row[1])
        elif header and row.line < body[0].line:
            lost = lost or _starts_as_source(row)
        if lost:
            raise InputError(f"{unit} {row.line}: the costs of {quoted(first)} are not numbers")


def _without_spare_columns(header: Row | None, body: list[Row]) -> tuple[Row | None, list[Row]]:
    """Drop margins, spacers, a column of remarks, and one that groups or numbers the row labels."""
    rows = [header, *body] if header else body
    used = sorted({j for row in rows for j, cell in enumerate(row.cells) if cell})
    # Without a header, an empty column may be one of missing costs.
    kept = used if header else list(range(used[0], used[-1] + 1))
    if (
        header
        and words.is_remark(header[used[-1]])
        and not any(words.is_value(row[used[-1]]) for row in body)
    ):
        kept = kept[:-1]
    if len(kept) < used[-1] + 1:
        rows = [Row(row.line, tuple(row[j] for j in kept if j < len(row))) for row in rows]
    if _has_outer_labels(rows[0] if header else None, rows[-len(body) :]):
        rows = [Row(row.line, (row[1] or row[0], *row.cells[2:])) for row in rows]
    return (rows[0], rows[1:]) if header else (None, rows)


def _has_outer_labels(header: Row | None, body: Sequence[Row]) -> bool:
    if header and header[1] and not words.is_corner(header[1]):
        return False
    outer, inner = [row[0] for row in body], [row[1] for row in body]
    if not all(map(words.is_word, inner[:-1])) or words.is_value(inner[-1]) or not any(inner):
        return False
    return "" in outer or all(map(str.isdecimal, outer))


def _has_row_labels(header: Row | None, body: Sequence[Row], unit: str) -> bool:
    firsts = [row[0] for row in body]
    sources = firsts[:-1] if len(body) > 1 and words.is_demand(firsts[-1]) else firsts
    if header and (not header[0] or words.is_corner(header[0])):
        return True
    if any(map(words.is_word, sources)):
        # One word among figures is a faulty cost, not a label.
        return not any(map(words.is_number, sources)) or sources is not firsts
    if any(map(words.is_tuple, sources)) or (header and words.alike(header[0], header[1])):
        return False
    if sources is not firsts or (header and _heads_numbers(header)):
        return True
    if len(body) < 2 or not words.counts_up(firsts):
        return False
    fuzzy = all(words.is_tuple(row[1]) for row in body)
    if header and (fuzzy or words.alike(header[1], header[2])):
        return True
    if header or fuzzy:
        raise InputError(
            f"{unit} {body[0].line}: the first column, 1, 2, ..., may hold labels or costs; "
            f"{_HOW_TO_LABEL}"
        )
    return False


def _heads_numbers(header: Row) -> bool:
    """Whether the first column numbers the rows. A "Driver" may be one job among others."""
    found = _NUMBERED.fullmatch(header[0])
    return bool(found and (found["key"] or words.alike(header[1], header[2])))


def _width(header: Row | None, body: Sequence[Row], unit: str) -> int:
    """The length of the rows. Only the last may be shorter, as it needs no total."""
    lengths = [len(row) for row in body]
    if lengths[-1] < max(lengths):
        lengths.pop()
    usual = max(set(lengths), key=lambda length: (lengths.count(length), length))
    if header and len(header) >= usual - 1 and (len(header) >= usual or not header[0]):
        usual = max(len(header), min(lengths))
    for row in body:
        if len(row) > usual:
            raise InputError(
                f"{unit} {row.line}: there are {len(row)} cells, where the table has {usual} "
                "columns; look for a missing cell or label elsewhere, a stray separator, "
                "or a comma inside a number"
            )
    return usual


def _lacks_corner(header: Row, width: int) -> bool:
    """Whether the header starts with the first column's label, as R writes it."""
    if len(header) != width - 1 or not header[0] or words.is_corner(header[0]):
        return False
    if words.alike(header[0], header[1]):
        return True
    return _names_supply(header) and not words.alike(header[1], header[2])
