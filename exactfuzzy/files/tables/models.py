"""A table with more: signed amounts, a line `model: ...`, and further blocks under headings."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.words import shown
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.spacing.pasted import pasted_grid
from exactfuzzy.errors import InputError, located
from exactfuzzy.files.tables.figures import decimal_marks, read_cell
from exactfuzzy.files.tables.layouts.choice import find_table
from exactfuzzy.files.tables.layouts.ranges import Area
from exactfuzzy.files.tables.layouts.stated import Layout
from exactfuzzy.files.tables.layouts.tableau import TableText
from exactfuzzy.files.tables.problem import build_problem, doubts, shape_of
from exactfuzzy.files.tables.signs import (
    Signed,
    refuse_signed_lists,
    signed_in,
    signed_table,
    spaced_grid,
    table_with_signs_apart,
    with_signed_cells,
)
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.given import GivenCell
from exactfuzzy.transport.signs import SIGN, split_sign

if TYPE_CHECKING:
    from exactfuzzy.transport.models.model import TableModel

_OPENING = r"[#%*\s]*"
_MODEL = re.compile(
    rf"{_OPENING}model\s*[:=]\s*(?:(?P<transshipment>trans?-?shipment)"
    r"|(?P<greatest_time>(?:least )?greatest[ -]time|bottleneck))[\s,;]*",
    re.IGNORECASE,
)
_ANY_MODEL = re.compile(rf"{_OPENING}model\s*[:=]", re.IGNORECASE)
# Each group is named as the argument of `TableModel` is.
_HEADING = re.compile(
    rf"{_OPENING}(?:table \w+[.:]? )?"
    r"(?:(?P<capacities>route capacit(?:y|ies))|(?P<minima>route minim(?:um|a))"
    r"|(?P<fixed_charges>fixed[ -](?:charge|cost)s?))[:*]*(?: .*)?",
    re.IGNORECASE,
)
_CONVEYANCE = re.compile(rf"{_OPENING}conveyance\s*:\s*(.*)", re.IGNORECASE | re.DOTALL)
_NAME_AND_LOAD = re.compile(rf"(.+?)\s*({SIGN}.+)", re.DOTALL)


@dataclass
class _Block:
    """The rows under one heading. `part` is the argument of `TableModel` that they give."""

    part: str
    heading: Row
    rows: list[Row] = field(default_factory=list)


def with_model_lines(text: str, grid: Grid) -> Grid:
    """A Markdown or LaTeX table, with any line `model: ...` that stands outside it."""
    lines = enumerate(text.split("\n"), 1)
    stated = tuple(Row(n, (line,)) for n, line in lines if _MODEL.fullmatch(line))
    return replace(grid, rows=stated + grid.rows) if stated else grid


def spaced_blocks(text: str, plain: Grid) -> Grid:
    """The grid of a text with spaces between its cells, each block split by its own width.

    `plain` is the grid of the whole text, which stands if it has no block and no sign.
    """
    lines = text.split("\n")
    starts = [
        n
        for n, line in enumerate(lines)
        if _CONVEYANCE.match(line)
        or (_HEADING.fullmatch(line.rstrip()) and not _has_figures(Row(n, tuple(line.split()))))
    ]
    limits.enforce("the number of blocks", len(starts), limits.MODEL_BLOCKS)
    if not starts:
        return spaced_grid(text) or plain
    rows: list[Row] = []
    for heading, end in zip([-1, *starts], [*starts, len(lines)], strict=True):
        rows += [Row(heading + 1, (lines[heading].strip(),))] if heading >= 0 else []
        block = "\n" * (heading + 1) + "\n".join(lines[heading + 1 : end])
        rows += (spaced_grid(block) or pasted_grid(block)).rows
    return replace(plain, rows=tuple(rows))


def read_model(
    grid: Grid, layout: Layout | None, areas: Sequence[Area], shape: str | None, maximize: bool
) -> "tuple[TableModel, list[str]] | None":
    """The model in a grid, and notes on what was assumed; None if it is a plain table."""
    stated = [found for row in grid.rows if (found := _MODEL.fullmatch(" ".join(row.cells[:2])))]
    rows = [row for row in grid.rows if not _MODEL.fullmatch(" ".join(row.cells[:2]))]
    # A range names the cells of one table.
    main, *others = [_Block("costs", Row(0, ()), rows)] if areas else _blocks(rows, grid.unit)
    first = replace(grid, rows=tuple(main.rows))
    marked = with_signed_cells(first)
    signed = None if marked is first else signed_table(marked, layout, areas)
    if not areas:
        refuse_signed_lists(marked)
        signed = table_with_signs_apart(marked, layout, has_signs=bool(signed)) or signed
    if not (signed or stated or others or main.heading.cells):
        return None
    from exactfuzzy.transport.models.model import TableModel

    table = signed or find_table(first, layout, areas)
    if table.supply is None or table.demand is None:
        raise InputError("this model needs a column 'supply' and a row 'demand' in its first table")
    problem, shape = build_problem(table, shape=shape, maximize=maximize), shape_of(table, shape)
    layers: list[dict[str, Any]] = [{"costs": problem.costs}]
    for block in others:
        with located(f"{grid.unit} {block.heading.line}, {shown(block.heading[0])}"):
            layers += [{}] * (block.part == "costs")
            if block.part in layers[-1]:
                raise InputError("this heading is given twice")
            layers[-1][block.part] = _matrix(block, grid, table, problem, shape)
    loads = _loads([b.heading for b in (main, *others) if b.part == "costs"], grid.unit, shape)
    parts: dict[str, Any] = {
        part: [layer.get(part) for layer in layers] if loads else layers[0][part]
        for part in set().union(*layers)
    }
    parts |= {found.lastgroup or "": True for found in stated}
    model = TableModel(
        supply=_amounts(table.supply, problem.supply),
        demand=_amounts(table.demand, problem.demand),
        conveyances=loads or None,
        sources=problem.sources,
        destinations=problem.destinations,
        maximize=maximize,
        **parts,
    )
    notes = [*doubts(table, problem), *unknown_models(replace(grid, rows=tuple(rows)))]
    if signed and not all(isinstance(cell, Signed) for cell in table.supply + table.demand):
        notes.append("beside signed amounts, one without a sign is met exactly")
    return model, notes


def unknown_models(grid: Grid) -> Iterator[str]:
    """A note on each line `model: ...` of a grid from which the known ones are gone."""
    for row in grid.rows:
        if _ANY_MODEL.match(row[0]):
            yield (
                f"{grid.unit} {row.line}, {shown(row[0])}, is left out; the models that such a "
                "line can name are 'transshipment' and 'greatest time'"
            )


def idle_junctions(problem: TransportProblem) -> Iterator[str]:
    """A note if a plain table has a place on both sides that neither gives nor takes."""
    if not problem.is_assignment and (both := set(problem.sources) & set(problem.destinations)):
        labels = *problem.sources, *problem.destinations
        amounts = zip(labels, (*problem.supply, *problem.demand), strict=True)
        if idle := both - {label for label, amount in amounts if amount != 0}:
            yield (
                f"{shown(min(idle))} has a row and a column, but nothing passes through it "
                "without a line 'model: transshipment'"
            )


def _amounts(cells: Sequence[str], values: Sequence[GivenCell]) -> list[GivenCell]:
    pairs = zip(cells, values, strict=True)
    return [(cell.relation, x) if isinstance(cell, Signed) else x for cell, x in pairs]


def _blocks(rows: list[Row], unit: str) -> list[_Block]:
    """The costs with their amounts come first. A heading above them is only a title."""
    conveyances = [row for row in rows if _CONVEYANCE.match(row[0])]
    # One line "conveyance: truck" is a remark on a plain table.
    solid = len(conveyances) > 1 or any(_name_and_load(row) for row in conveyances)
    blocks = [_Block("costs", Row(0, ()))]
    begun = False
    for row in rows:
        heading = _HEADING.fullmatch(row[0])
        if solid and _CONVEYANCE.match(row[0]):
            if blocks[0].heading.cells:
                blocks.append(_Block("costs", row))
            elif begun:
                raise InputError(f"{unit} {row.line}: the costs above have no line 'conveyance:'")
            else:
                blocks[0].heading = row
        elif heading and begun and not _has_figures(row):
            blocks.append(_Block(heading.lastgroup or "", row))
        else:
            blocks[-1].rows.append(row)
            begun = begun or _has_figures(row)
    return [block for block in blocks if block.part == "costs" or block.rows]


def _has_figures(row: Row) -> bool:
    return any(map(words.is_number, row.cells)) and not words.counts_up(
        row.cells[1:] if len(row) > 2 else ()
    )


def _name_and_load(heading: Row) -> re.Match[str] | None:
    found = _CONVEYANCE.fullmatch(" ".join(heading.cells))
    return found and _NAME_AND_LOAD.fullmatch(found[1])


def _loads(headings: list[Row], unit: str, shape: str | None) -> dict[str, object]:
    """What each conveyance carries, by its name; nothing if the table is flat."""
    loads: dict[str, object] = {}
    for heading in (row for row in headings if row.cells):
        with located(f"{unit} {heading.line}"):
            if not (found := _name_and_load(heading)):
                raise InputError("give a name and a signed load, as in 'conveyance: Rail <= 40'")
            if found[1] in loads:
                raise InputError(f"there are two conveyances {shown(found[1])}")
            relation, number = split_sign(found[2])
            loads[found[1]] = relation, read_cell(number, decimal_marks([number]), shape)
    return loads


def _matrix(
    block: _Block, grid: Grid, main: TableText, problem: TransportProblem, shape: str | None
) -> list[list[object]]:
    """A block's cells, in the order of the first table's labels."""
    own = replace(grid, rows=tuple(_headed(block, problem.destinations)), headed=False)
    if signed := next(signed_in(with_signed_cells(own)), None):
        raise InputError(f"{shown(signed.written)} has a sign; amounts go in the first table only")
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


def _headed(block: _Block, destinations: tuple[str, ...]) -> Iterator[Row]:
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
    if not labels or not wanted or labels == wanted:
        return list(range(count))
    for key in str, str.casefold:
        keys = [key(label) for label in labels]
        with suppress(ValueError):
            if len(set(order := [keys.index(key(label)) for label in wanted])) == count:
                return order
    odd = next((label for label in labels if label not in wanted), labels[0])
    raise InputError(f"its labels, such as {shown(odd)}, do not match those of the first table")
