"""From the blocks and the signs of a grid to its `TableModel`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError, located, quoted
from exactfuzzy.files.tables.figures import decimal_marks, read_cell
from exactfuzzy.files.tables.layouts.choice import find_table
from exactfuzzy.files.tables.layouts.ranges import Area
from exactfuzzy.files.tables.layouts.stated import Layout
from exactfuzzy.files.tables.layouts.usual_form import TableText
from exactfuzzy.files.tables.models.headings import (
    HeadedBlock,
    headed_blocks,
    name_and_load,
    unknown_models,
    without_model_lines,
)
from exactfuzzy.files.tables.models.signs import (
    Signed,
    signed_in,
    table_with_signs,
    with_signed_cells,
)
from exactfuzzy.files.tables.problem import build_problem, doubts, shape_of
from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.given import GivenCell
from exactfuzzy.transport.signs import split_sign

if TYPE_CHECKING:
    from exactfuzzy.transport.models.model import TableModel

_Matrix = Sequence[Sequence[FuzzyValue | None]]


def read_model(
    grid: Grid, layout: Layout | None, areas: Sequence[Area], shape: str | None, maximize: bool
) -> "tuple[TableModel, list[str]] | None":
    """The model in a grid, and notes on what was assumed; None if it is a plain table."""
    grid, stated = without_model_lines(grid)
    whole = HeadedBlock("costs", Row(0, ()), list(grid.rows))
    # A range names the cells of one table.
    main, *others = [whole] if areas else headed_blocks(grid.rows, grid.unit)
    first = replace(grid, rows=tuple(main.rows))
    signed = table_with_signs(first, layout, areas)
    if not (signed or stated or others or main.heading.cells):
        return None
    from exactfuzzy.transport.models.model import TableModel

    table = signed or find_table(first, layout, areas)
    if table.supply is None or table.demand is None:
        raise InputError("this model needs a column 'supply' and a row 'demand' in its first table")
    problem, shape = build_problem(table, shape=shape, maximize=maximize), shape_of(table, shape)
    layers = _layers(others, grid, table, problem, shape)
    loads = _loads([b.heading for b in (main, *others) if b.part == "costs"], grid.unit, shape)
    parts: dict[str, Any] = {
        part: [layer.get(part) for layer in layers] if loads else layers[0][part]
        for part in set().union(*layers)
    }
    parts |= dict.fromkeys(stated, True)
    model = TableModel(
        supply=_amounts(table.supply, problem.supply),
        demand=_amounts(table.demand, problem.demand),
        conveyances=loads or None,
        sources=problem.sources,
        destinations=problem.destinations,
        maximize=maximize,
        **parts,
    )
    notes = [*doubts(table, problem), *unknown_models(grid)]
    if signed and not all(isinstance(cell, Signed) for cell in table.supply + table.demand):
        notes.append("beside signed amounts, one without a sign is met exactly")
    return model, notes


def idle_junctions(problem: TransportProblem) -> Iterator[str]:
    """A note if a plain table has a place on both sides that neither gives nor takes."""
    if not problem.is_assignment and (both := set(problem.sources) & set(problem.destinations)):
        labels = *problem.sources, *problem.destinations
        amounts = zip(labels, (*problem.supply, *problem.demand), strict=True)
        if idle := both - {label for label, amount in amounts if amount != 0}:
            yield (
                f"{quoted(min(idle))} has a row and a column, but nothing passes through it "
                "without a line 'model: transshipment'"
            )


def _amounts(cells: Sequence[str], values: Sequence[FuzzyValue]) -> list[GivenCell]:
    pairs = zip(cells, values, strict=True)
    return [(cell.relation, x) if isinstance(cell, Signed) else x for cell, x in pairs]


def _loads(headings: list[Row], unit: str, shape: str | None) -> dict[str, GivenCell]:
    """What each conveyance carries, by its name; nothing if the table is flat."""
    loads: dict[str, GivenCell] = {}
    for heading in (row for row in headings if row.cells):
        with located(f"{unit} {heading.line}"):
            if not (found := name_and_load(heading)):
                raise InputError("give a name and a signed load, as in 'conveyance: Rail <= 40'")
            if found[1] in loads:
                raise InputError(f"there are two conveyances {quoted(found[1])}")
            relation, number = split_sign(found[2])
            loads[found[1]] = relation, read_cell(number, decimal_marks([number]), shape)
    return loads


def _layers(
    blocks: list[HeadedBlock],
    grid: Grid,
    main: TableText,
    problem: TransportProblem,
    shape: str | None,
) -> list[dict[str, _Matrix]]:
    """The matrices of each conveyance, or of a flat table, by the arguments of `TableModel`."""
    layers: list[dict[str, _Matrix]] = [{"costs": problem.costs}]
    for block in blocks:
        if block.part == "costs":
            layers.append({})
        with located(f"{grid.unit} {block.heading.line}, {quoted(block.heading[0])}"):
            if block.part in layers[-1]:
                raise InputError("this heading is given twice")
            layers[-1][block.part] = _matrix(block, grid, main, problem, shape)
    return layers


def _matrix(
    block: HeadedBlock, grid: Grid, main: TableText, problem: TransportProblem, shape: str | None
) -> _Matrix:
    """A block's cells, in the order of the first table's labels."""
    own = replace(grid, rows=tuple(_headed(block, problem.destinations)), headed=False)
    if signed := next(signed_in(with_signed_cells(own)), None):
        raise InputError(f"{quoted(signed.written)} has a sign; amounts go in the first table only")
    table = find_table(own, Layout("assignment"))
    size = len(table.costs), len(table.costs[0])
    if size != problem.size:
        raise InputError(
            "this table is {} x {}, but the first is {} x {}; only the first has supply and "
            "demand".format(*size, *problem.size)
        )
    rows = _order(table.sources, main.sources, size[0])
    columns = _order(table.destinations, main.destinations, size[1])
    cells = build_problem(table, shape=shape).costs
    return [[cells[i][j] for j in columns] for i in rows]


def _headed(block: HeadedBlock, destinations: tuple[str, ...]) -> Iterator[Row]:
    """The rows under a header. That may share the heading's line, or be one spaced-out cell."""
    heading = block.heading
    if block.part != "costs" and len(heading) > 1:
        yield Row(heading.line, ("", *heading.cells[1:]))
    for row in [heading] * (len(heading) == 1) + block.rows:
        labels = row[0].split()[-len(destinations) :]
        if len(row) == 1 and sorted(labels) == sorted(destinations):
            yield Row(row.line, ("", *labels))
        elif row is not heading:
            yield row


def _order(labels: Sequence[str] | None, wanted: Sequence[str] | None, count: int) -> list[int]:
    """Where each wanted label stands among the labels. Without labels, the order stays."""
    if not labels or not wanted or labels == wanted:
        return list(range(count))
    for key in str, str.casefold:
        keys = [key(label) for label in labels]
        with suppress(ValueError):
            if len(set(order := [keys.index(key(label)) for label in wanted])) == count:
                return order
    odd = next((label for label in labels if label not in wanted), labels[0])
    raise InputError(f"its labels, such as {quoted(odd)}, do not match those of the first table")
