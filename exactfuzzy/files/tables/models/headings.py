"""The lines that name a model or a conveyance, and the headings that part a table into blocks."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.block import LABEL_CELLS
from exactfuzzy.transport.signs import SIGN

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
class HeadedBlock:
    """The rows under one heading. `part` is the argument of `TableModel` that they give."""

    part: str
    heading: Row
    rows: list[Row] = field(default_factory=list)


def with_model_lines(text: str, grid: Grid) -> Grid:
    """A Markdown or LaTeX table, with any line `model: ...` that stands outside it."""
    lines = enumerate(text.split("\n"), 1)
    stated = tuple(Row(n, (line,)) for n, line in lines if _MODEL.fullmatch(line))
    return replace(grid, rows=stated + grid.rows) if stated else grid


def without_model_lines(grid: Grid) -> tuple[Grid, list[str]]:
    """The rest of a grid, and the models that it names, each as the argument of `TableModel`."""
    lines = [(row, _MODEL.fullmatch(" ".join(row.cells[:LABEL_CELLS]))) for row in grid.rows]
    rest = replace(grid, rows=tuple(row for row, found in lines if not found))
    return rest, [found.lastgroup or "" for _, found in lines if found]


def unknown_models(grid: Grid) -> Iterator[str]:
    """A note on each line `model: ...` of a grid from which the known ones are gone."""
    for row in grid.rows:
        if _ANY_MODEL.match(row[0]):
            yield (
                f"{grid.unit} {row.line}, {quoted(row[0])}, is left out; the models that such a "
                "line can name are 'transshipment' and 'greatest time'"
            )


def is_heading(line: str) -> bool:
    """Whether a line of text, not yet split into cells, starts a block."""
    if _CONVEYANCE.match(line):
        return True
    return bool(_HEADING.fullmatch(line.rstrip())) and not _has_data(Row(0, tuple(line.split())))


def headed_blocks(rows: Sequence[Row], unit: str) -> list[HeadedBlock]:
    """The costs with their amounts come first. A heading above them is only a title."""
    conveyances = [row for row in rows if _CONVEYANCE.match(row[0])]
    # One line "conveyance: truck" is a remark on a plain table.
    solid = len(conveyances) > 1 or any(name_and_load(row) for row in conveyances)
    blocks = [HeadedBlock("costs", Row(0, ()))]
    begun = False
    for row in rows:
        heading = _HEADING.fullmatch(row[0])
        if solid and _CONVEYANCE.match(row[0]):
            if blocks[0].heading.cells:
                blocks.append(HeadedBlock("costs", row))
            elif begun:
                raise InputError(f"{unit} {row.line}: the costs above have no line 'conveyance:'")
            else:
                blocks[0].heading = row
        elif heading and begun and not _has_data(row):
            blocks.append(HeadedBlock(heading.lastgroup or "", row))
        else:
            blocks[-1].rows.append(row)
            begun = begun or _has_data(row)
    return [block for block in blocks if block.part == "costs" or block.rows]


def _has_data(row: Row) -> bool:
    """Whether a row has figures, other than the labels 1, 2, ... of two columns or more."""
    labels = row.cells[1:]
    is_header = len(labels) > 1 and words.counts_up(labels)
    return any(map(words.is_number, row.cells)) and not is_header


def name_and_load(heading: Row) -> re.Match[str] | None:
    """The two parts of a line such as "conveyance: Rail <= 40"."""
    found = _CONVEYANCE.fullmatch(" ".join(heading.cells))
    return found and _NAME_AND_LOAD.fullmatch(found[1])
