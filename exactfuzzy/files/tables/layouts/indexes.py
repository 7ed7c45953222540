"""Lines of figures that are no costs: those that number the others, or sum them up."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.figures import cell_size
from exactfuzzy.files.tables.layouts.usual_form import TableText

# Each summary that is left out costs a pass over the table, and leaves a note.
_MOST_SUMMARIES = 12
# A first row 0, 1, 2 is taken for numbering only over this many rows and columns, or more.
# In a smaller table it is as likely to be costs.
_SMALLEST = 3
# A summary stands below at least two places, whose labels show what a place is called.
_PLACES_ABOVE = 2


def without_index(grid: Grid, notes: list[str]) -> Grid:
    """The grid without a first row 0, 1, 2, 3, as pandas writes it, and a first column like it.

    Ranks, distances and costs made by a formula may begin so too, and they stay.
    """
    if grid.headed or len(grid.rows) <= _SMALLEST:
        return grid
    head, *rows = grid.rows
    is_wide = len(head) > _SMALLEST or len(head) == len(rows) == _SMALLEST
    if head[0] != "0" or not words.counts_up(head.cells) or not is_wide:
        return grid
    second = [value for value in map(cell_size, rows[0].cells) if value is not None]
    by_formula = len({abs(b - a) for a, b in pairwise(second)}) <= 1
    are_ranks = all(set(row.cells) <= set(head.cells) for row in rows)
    are_distances = all(row[n] == "0" for n, row in enumerate(rows[: len(head) - 1], 1))
    if by_formula or are_ranks or are_distances:
        return grid
    both = words.counts_up([row[0] for row in grid.rows])
    lines = "row and column" if both else "row"
    notes.append(
        f"0, 1, 2, ... in the first {lines} is read as numbering; "
        "if these are costs, give --layout assignment"
    )
    return replace(grid, rows=tuple(Row(row.line, row.cells[both:]) for row in rows))


def without_summaries(table: TableText) -> TableText:
    """The table without last lines such as "Row min" or "Total" that follow from the costs."""
    turned = table.transposed()
    if (kept := _without_last_row(turned)) is not turned:
        table = replace(kept.transposed(), lines=table.lines)
    if (kept_rows := _without_last_row(table)) is table and kept is turned:
        return table
    return without_summaries(kept_rows) if len(kept_rows.notes) < _MOST_SUMMARIES else kept_rows


def _without_last_row(table: TableText) -> TableText:
    labels = table.sources or ()
    if len(labels) <= _PLACES_ABOVE or words.alike(labels[-1], labels[-2]):
        return table
    label = labels[-1]
    is_summary = mentions(("total", "summary", "working"), label)
    if is_summary and _follows(table.costs):
        return replace(
            table,
            lines=table.lines[: len(labels) - 1] + table.lines[len(labels) :],
            costs=table.costs[:-1],
            sources=labels[:-1],
            supply=table.supply and table.supply[:-1],
            notes=(*table.notes, f"{quoted(label)} follows from the costs, and is left out"),
        )
    # Max and Min are names too. Empty cells are reported with the other faulty ones.
    is_no_place = (is_summary and len(label) > len("Max")) or mentions("cost", label)
    is_full = all(table.costs[-1]) and all(table.supply or ())
    if is_no_place and is_full and words.alike(labels[0], labels[-2]):
        raise InputError(
            f"{quoted(label)} does not seem to name a place, as {quoted(labels[0])} does; leave "
            "its figures out with --range, or state the --layout if they are costs"
        )
    return table


def _follows(rows: Sequence[Sequence[str]]) -> bool:
    """Whether the last row has the least, greatest, total or mean of each column above it."""
    fits = []
    for *above, last in zip(*rows, strict=True):
        values, found = [v for v in map(cell_size, above) if v is not None], cell_size(last)
        if not values or found is None:
            return False
        places = len(last.partition(".")[2])
        is_mean = round(sum(values, found * 0) / len(values), places) == found
        fits.append((found == min(values), found == max(values), found == sum(values), is_mean))
    return any(map(all, zip(*fits, strict=True)))
