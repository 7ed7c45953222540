"""A table whose figures carry units or currency signs."""

import re
from dataclasses import replace

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.units import MAY_HAVE_UNIT, measures, multiplier, split_unit
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.amounts.labels import NAME_CHARACTERS
from exactfuzzy.files.tables.block import LABEL_CELLS
from exactfuzzy.files.tables.figures import decimal_marks, may_group_thousands
from exactfuzzy.wording import MOST_EXAMPLES

# Room for a unit such as "thousands of tonnes a month"; more is a remark.
_UNIT_CHARACTERS = 30
_STATED_UNIT = re.compile(
    rf"[^(\[]{{1,{NAME_CHARACTERS}}}?(?:[(\[]|,? in |, )(?:in )?"
    rf"([^()\[\]]{{1,{_UNIT_CHARACTERS}}})[)\]]?"
)


def without_cell_units(grid: Grid, notes: list[str]) -> Grid:
    """The grid with bare figures; itself, if only labels look like "5 kg". Nothing is converted."""
    _compare_headings(grid, notes)
    marked = [row for row in grid.rows if MAY_HAVE_UNIT.search("\n".join(row.cells[1:]))]
    cells = {cell for row in marked for cell in row.cells[1:]}
    split = {cell: parts for cell in sorted(cells) if (parts := split_unit(cell))[1]}
    if not split or not _in_the_body(grid, split):
        return grid
    units = {unit for _, unit in split.values()}
    firsts = {row[0]: split_unit(row[0]) for row in grid.rows}
    split |= {cell: parts for cell, parts in firsts.items() if parts[1] in units}
    _refuse_mixed(sorted(units))
    bare = {cell: figure for cell, (figure, _) in split.items()}
    _refuse_grouped_prices(grid, bare)
    notes.append(f"units are left out: {', '.join(map(quoted, sorted(units)[:MOST_EXAMPLES]))}")
    rows = (replace(row, cells=tuple(bare.get(c, c) for c in row.cells)) for row in grid.rows)
    return replace(grid, rows=tuple(rows))


def _compare_headings(grid: Grid, notes: list[str]) -> None:
    """Refuse "Supply (t)" beside "Demand (kg)", and tell of units that merely differ in name."""
    ends = {
        cell.partition(":")[0].strip()
        for row in grid.rows
        for cell in (*row.cells[:LABEL_CELLS], row.cells[-1])
    }
    stated = [found for cell in sorted(ends) if (found := _STATED_UNIT.fullmatch(cell))]
    supply, demand = (
        next((found[1] for found in stated if names(found[0]) and not names(found[1])), "")
        for names in (words.is_supply, words.is_demand)
    )
    if bool(supply) != bool(demand) and multiplier(supply + demand):
        notes.append(f"{quoted(supply + demand)} is taken to hold for both supply and demand")
    if not supply or not demand or supply.lower() == demand.lower():
        return
    _refuse_mixed(re.findall(r"[^\s/]+", f"{supply} {demand}"), known=True)
    cause = f"the supply is in {quoted(supply)} and the demand in {quoted(demand)}"
    periods = {re.split(r"/|\bper ", unit)[-1].strip() for unit in (supply, demand)}
    is_rate = all(re.search(r"/|\bper ", unit) for unit in (supply, demand))
    if multiplier(supply) != multiplier(demand) or (is_rate and len(periods) > 1):
        raise InputError(f"{cause}, and units are not converted; write all amounts in one unit")
    if list(measures(supply)) != list(measures(demand)):
        notes.append(f"{cause}; these are taken for one unit")


def _in_the_body(grid: Grid, split: dict[str, tuple[str, str]]) -> bool:
    """Whether a row of several figures has units, other than a header such as ",5 kg,10 kg"."""

    def figures(row: Row) -> int:
        return sum(cell in split or words.is_value(cell) for cell in row.cells)

    rows = [row for row in grid.rows[grid.headed :] if figures(row) > 1]
    if rows and not any(map(words.is_number, rows[0].cells)):
        corner, below = rows[0][0], rows[-1][0]
        has_header = any(row.filled > 1 for row in grid.rows if row.line < rows[0].line)
        is_header = not corner or words.is_corner(corner) or not has_header
        rows = rows[is_header and not words.alike(corner, below) :]
    return any(cell in split for row in rows for cell in row.cells[1:])


def _refuse_mixed(units: list[str], *, known: bool = False) -> None:
    """With `known`, words that are no known measure may differ."""
    seen: dict[str, tuple[str, str]] = {}
    for unit in units:
        for quantity, measure in measures(unit):
            if known and quantity == "things":
                continue
            if (other := seen.setdefault(quantity, (measure, unit)))[0] != measure:
                raise InputError(
                    f"the table has both {quoted(other[1])} and {quoted(unit)}, and units are not "
                    "converted; write all costs in one unit, and all amounts in one"
                )


def _refuse_grouped_prices(grid: Grid, bare: dict[str, str]) -> None:
    """Prices such as Rp 5.000 group their thousands with a point more often than not."""
    doubtful = next((cell for cell, figure in bare.items() if may_group_thousands(figure)), None)
    figures = (bare.get(cell, cell) for row in grid.rows for cell in row.cells)
    if doubtful and not decimal_marks(filter(words.is_number, figures)).point:
        raise InputError(
            f"the point in {quoted(doubtful)} has two readings; leave it out if it groups "
            "thousands, or else leave out the unit"
        )
