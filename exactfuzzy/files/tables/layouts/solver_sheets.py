"""A sheet with several blocks of figures, as a Solver model has: costs, a plan, and limits."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby, pairwise

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.figures import cell_size, total_size
from exactfuzzy.files.tables.layouts.parts import Amounts, usual_grid
from exactfuzzy.files.tables.layouts.ranges import Area, Sheet, cropped
from exactfuzzy.files.tables.layouts.usual_form import TableText, read_usual_form
from exactfuzzy.wording import MOST_EXAMPLES

_SIGN = re.compile(r"'?(?:[<>=]?=|=[<>]|[≤≥⩽⩾≦≧])")
# A label may stand this many cells from its figures: past an empty cell or two, but no further.
_REACH = 3
# A sheet with more blocks, or more lines of amounts, than this is no model of one problem.
_MOST_BLOCKS = 20
# Searching a larger sheet would only delay the report of its faulty cells.
_MOST_CELLS = 100_000
_FURTHER_BLOCKS = (
    ". A second block counts under the heading 'route capacities', 'route minima' or "
    "'fixed charges'; a second objective has a file of its own"
)


@dataclass(frozen=True)
class _Candidate:
    """A block as the costs of a problem: where its parts are, as --range takes them."""

    block: Area
    ranges: str
    grid: Grid

    @property
    def is_one_table(self) -> bool:
        """Whether all its parts lie in one range."""
        return "," not in self.ranges


def cost_block(grid: Grid, notes: list[str]) -> Grid:
    """The one block of a sheet that holds costs, with its amounts; else the grid itself."""
    if sum(map(len, grid.rows)) > _MOST_CELLS:
        return grid
    sheet = Sheet(grid)
    pieces = list(_rectangles(grid))
    blocks = [block for block in pieces if _is_uncut(sheet, block)]
    if len(pieces) > _MOST_BLOCKS or not (blocks or _has_second_title(grid, pieces)):
        return grid
    supplies, demands = _amount_lines(sheet, words.is_supply), _amount_lines(sheet, words.is_demand)
    found = [c for block in blocks for c in _candidates(sheet, block, supplies, demands)]
    if titled := [c for c in found if _is_titled_costs(sheet, c.block)]:
        # A title such as "time" does not put aside a table that has its own amounts.
        found = [c for c in found if c in titled or c.is_one_table]
    if len(found) == 1 and found[0].is_one_table and not _figures_outside(sheet, found[0].block):
        return grid  # With no other figures, what made the plain reading fail is a fault.
    if len(found) == 1:
        notes.append(f"the table is read from {found[0].ranges}, and other cells are left out")
        return found[0].grid
    if len(blocks) == 1 and not found:
        return grid
    ranges = [c.ranges for c in found] or list(map(str, blocks or pieces))
    listed = " and ".join(ranges[:MOST_EXAMPLES])
    cause = "more than one table" if found else "blocks of figures, but no one table,"
    raise InputError(
        f"there {'is' if found else 'are'} {cause} in {listed}; name the cells of the costs, "
        "the supply and the demand with --range, as B3:D4,F3:F4,B6:D6, or those of one whole table"
        + (_FURTHER_BLOCKS if len(found) > 1 else "")
    )


def _rectangles(grid: Grid) -> Iterator[Area]:
    """Each rectangle of two rows and columns or more, whose rows of values start in one column."""
    runs: dict[int, list[tuple[int, int]]] = {}
    for row in grid.rows:
        column = 0
        for is_value, cells in groupby(row.cells, words.is_value):
            count = len(list(cells))
            if is_value and count > 1:
                runs.setdefault(column, []).append((row.line, count))
            column += count
    for column, found in runs.items():
        for _, group in groupby(enumerate(found), lambda pair: pair[1][0] - pair[0]):
            lines, counts = zip(*(run for _, run in group), strict=True)
            if len(lines) > 1:
                yield Area(range(lines[0], lines[-1] + 1), range(column, column + max(counts)))


def _has_second_title(grid: Grid, blocks: Sequence[Area]) -> bool:
    """Whether a blank line and then a line of words stand between blocks."""
    starts = [block.lines.start for block in blocks]
    return bool(starts) and any(
        min(starts) < before.line < row.line - 1 < max(starts)
        and not any(map(words.is_value, row.cells))
        for before, row in pairwise(grid.rows)
    )


def _is_uncut(sheet: Sheet, block: Area) -> bool:
    """Whether the block is no mere piece of a table that a faulty cell cuts in two."""
    left = block.columns.start - 1
    above, below = block.lines.start - 1, block.lines.stop
    if any(words.is_number(sheet[above, j]) for j in block.columns):
        return False
    if words.alike(sheet[above, left], sheet[block.lines.start, left]):
        return False
    label = sheet[below, left]
    goes_on = label and not _is_margin(label) and not _is_margin(sheet[below - 1, left])
    title = " ".join(sheet[above, j] for j in range(left, block.columns.stop)).strip()
    is_titled = sheet.labels_left(block) and (not title or mentions("cost", title))
    return not goes_on and bool(sheet.labels_above(block) or is_titled)


def _is_margin(label: str) -> bool:
    named = words.is_amount(label) or mentions("total", label)
    return named and not label[-1].isdecimal()


def _candidates(
    sheet: Sheet, block: Area, supplies: Sequence[Area], demands: Sequence[Area]
) -> Iterator[_Candidate]:
    """The problems whose costs the block could hold. A plan holds none."""
    lines, columns = block
    framed = Area(
        range(max(lines.start - 1, 1), lines.stop), range(max(columns.start - 1, 0), columns.stop)
    )
    with suppress(InputError):
        own = cropped(sheet.grid, framed)
        if (table := read_usual_form(own)).supply:
            if all(map(all, table.costs)) and not _is_plan(table):
                yield _Candidate(block, str(framed), own)
            return
    costs = _cost_area(sheet, block)
    if min(costs.size) < 2 or not all(map(words.is_value, sheet.cells(costs))):
        return
    beyond = [sheet[n, columns.start - 1] for n in lines if n not in costs.lines]
    beyond += [sheet[lines.start - 1, j] for j in columns if j not in costs.columns]
    if not all(map(_is_margin, filter(None, beyond))):
        return  # A line such as "Fixed cost" belongs to some other problem.
    pairs = {
        (sheet.cells(supply), sheet.cells(demand)): (supply, demand)
        for supply in supplies
        for demand in demands
        if sorted(costs.size) == sorted((max(supply.size), max(demand.size)))
    }
    for supply, demand in pairs.values():
        grid = sheet.assembled(costs, supply, demand)
        if not _is_plan(read_usual_form(grid)):
            yield _Candidate(block, f"{costs},{supply},{demand}", grid)
    if not pairs and (limits := _named_limits(sheet, costs)):
        grid = usual_grid(sheet.grid, sheet.costs(costs), *limits)
        if not _is_plan(read_usual_form(grid)):
            yield _Candidate(block, f"{costs}, with the limits that bear its labels", grid)
    elif not supplies and not demands and _is_assignment(sheet, costs):
        yield _Candidate(block, str(costs), usual_grid(sheet.grid, sheet.costs(costs)))


def _named_limits(sheet: Sheet, costs: Area) -> tuple[Amounts, Amounts] | None:
    """The supply and the demand from rows such as "S1, 0, <=, 7", if each place has one."""
    limits: dict[str, list[tuple[int, str, str]]] = {}
    for row in sheet.grid.rows:
        for sign, cell in pairwise(row.cells):
            if _SIGN.fullmatch(sign) and words.is_number(cell):
                limits.setdefault(next(filter(None, row.cells)), []).append((row.line, sign, cell))
    sides = []
    for labels, wrong in (
        (sheet.labels_left(costs), "[>≥⩾≧]"),
        (sheet.labels_above(costs), "[<≤⩽≦]"),
    ):
        if not labels or any(len(limits.get(label, ())) != 1 for label in labels):
            return None
        lines, signs, cells = zip(
            *(limits.pop(label, [(0, "", "")])[0] for label in labels), strict=True
        )
        if re.search(wrong, "".join(signs)):
            return None
        sides.append(Amounts(lines[0], cells))
    return None if limits else (sides[0], sides[1])


def _cost_area(sheet: Sheet, block: Area) -> Area:
    """The block up to its first row and its first column of amounts or totals."""
    lines, columns = block
    bottom = next((n for n in lines if _is_margin(sheet[n, columns.start - 1])), lines.stop)
    right = next((j for j in columns if _is_margin(sheet[lines.start - 1, j])), columns.stop)
    return Area(range(lines.start, bottom), range(columns.start, right))


def _amount_lines(sheet: Sheet, names: Callable[[str], bool]) -> list[Area]:
    """The figures below or beside each label of an amount.

    A model also shows how much of each amount is used, so those after a sign such as <= go first.
    Without any label, such a column is the supply and such a row is the demand.
    """
    cells = [(row.line, j, cell) for row in sheet.grid.rows for j, cell in enumerate(row.cells)]
    labels = [(n, j) for n, j, cell in cells if not cell[-1:].isdecimal() and names(cell)]
    found = [
        area
        for line, column in labels[:_MOST_BLOCKS]
        for step in ((1, 0), (0, 1))
        if (area := _run_after(sheet, line, column, step))
    ]
    if labels:
        return [area for area in found if _follows_signs(sheet, area)] or found
    down, across = (1, 0) if names is words.is_supply else (0, 1)
    signs = [(n, j) for n, j, cell in cells if _SIGN.fullmatch(cell)]
    firsts = [(n, j) for n, j in signs if not _SIGN.fullmatch(sheet[n - down, j - across])]
    starts = [(n + across - down, j + down - across) for n, j in firsts[:_MOST_BLOCKS]]
    runs = (_run_after(sheet, line, column, (down, across)) for line, column in starts)
    return [area for area in runs if area and _follows_signs(sheet, area)]


def _run_after(sheet: Sheet, line: int, column: int, step: tuple[int, int]) -> Area | None:
    """The numbers that follow a cell in one direction, less a last one that is their total."""

    def cell(steps: int) -> str:
        return sheet[line + steps * step[0], column + steps * step[1]]

    start = next((k for k in range(1, _REACH + 1) if cell(k)), 0)
    stop = start
    while start and words.is_number(cell(stop)):
        stop += 1
    down, across = step
    before = range(start, stop - 1)
    beside = sheet[line + (stop - 1) * down - across, column + (stop - 1) * across - down]
    if len(before) > 1 and total_size(map(cell, before)) == cell_size(cell(stop - 1)):
        label = sheet[line + (stop - 1) * down, 0] if down else beside
        stop -= not beside or _is_margin(beside) or _is_margin(label)
    if stop - start < 2:
        return None
    lines = range(line + start, line + stop) if down else range(line, line + 1)
    return Area(
        lines, range(column + start, column + stop) if across else range(column, column + 1)
    )


def _follows_signs(sheet: Sheet, area: Area) -> bool:
    down = len(area.lines) > 1
    places = ((n - (not down), j - down) for n in area.lines for j in area.columns)
    return all(_SIGN.fullmatch(sheet[place]) for place in places)


def _is_plan(table: TableText) -> bool:
    """Whether the cells add up to the supply or the demand, or are all alike, as at the start."""
    sums = [list(map(total_size, lines)) for lines in (table.costs, zip(*table.costs, strict=True))]
    amounts = [list(map(cell_size, side or ())) for side in (table.supply, table.demand)]
    met = any(None not in side and side == limit for side, limit in zip(sums, amounts, strict=True))
    return met or len({cell_size(cell) for row in table.costs for cell in row}) == 1


def _is_assignment(sheet: Sheet, block: Area) -> bool:
    """Whether the rest of the sheet is a plan of 0 and 1, and its cost."""
    labelled = sheet.labels_above(block) and sheet.labels_left(block)
    if not labelled or sheet[block.lines.start - 1, block.columns.stop]:
        return False
    is_plan = set(sheet.cells(block)) <= {"0", "1"}
    return (
        not is_plan and sum(cell not in ("0", "1") for cell in _figures_outside(sheet, block)) <= 1
    )


def _figures_outside(sheet: Sheet, block: Area) -> list[str]:
    """The figures outside a block."""
    return [
        cell
        for row in sheet.grid.rows
        for j, cell in enumerate(row.cells)
        if not (row.line in block.lines and j in block.columns) and words.is_number(cell)
    ]


def _is_titled_costs(sheet: Sheet, block: Area) -> bool:
    """Whether the corner above a block, or the line above that, speaks of costs or profits.

    A block with as many zeros as a plan has is the cost of each shipment, not of each unit.
    """
    m, n = _cost_area(sheet, block).size
    if sheet.cells(block).count("0") >= (m - 1) * (n - 1):
        return False
    top, left = block.lines.start, block.columns.start
    title = " ".join(sheet[n, j] for n in (top - 2, top - 1) for j in (left - 2, left - 1, left))
    return mentions(("cost", "profit"), title) and not mentions("total", title)
