"""Splitting a text with spaces between its cells, where it has signs or several blocks."""

import re
from dataclasses import replace

from exactfuzzy import limits
from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.spacing.pasted import pasted_grid, tokens
from exactfuzzy.files.tables.models.headings import is_heading
from exactfuzzy.files.tables.models.signs import MAY_HAVE_SIGN
from exactfuzzy.transport.signs import RELATIONS, SIGN

_SIGN_IN_LINE = re.compile(rf"(?<!\S)({SIGN})\s*(?=[-(\[<⟨\d.])")
# These stand for the signs while a line is split, where "<= 1 >= 2" would pass for a tuple.
_STAND_INS = {"<=": "≤", ">=": "≥", "=": "≡"}


def spaced_blocks(text: str, plain: Grid) -> Grid:
    """The grid of a text with spaces between its cells, each block split by its own width.

    `plain` is the grid of the whole text, which stands if it has no block and no sign.
    """
    lines = text.split("\n")
    starts = [n for n, line in enumerate(lines) if is_heading(line)]
    limits.enforce("the number of blocks", len(starts), limits.MODEL_BLOCKS)
    if not starts:
        return _signed_grid(text) or plain
    rows: list[Row] = []
    for heading, end in zip([-1, *starts], [*starts, len(lines)], strict=True):
        rows += [Row(heading + 1, (lines[heading].strip(),))] if heading >= 0 else []
        block = "\n" * (heading + 1) + "\n".join(lines[heading + 1 : end])
        rows += (_signed_grid(block) or pasted_grid(block)).rows
    return replace(plain, rows=tuple(rows))


def _signed_grid(text: str) -> Grid | None:
    """The grid of a text with spaces between its cells, where a sign belongs to the next figure.

    None if there is no such sign.
    """
    if not MAY_HAVE_SIGN.search(text):
        return None
    lines = text.split("\n")
    signs = {n: found for n, line in enumerate(lines, 1) if (found := _signs_from_right(line))}
    # An equals sign alone, as in "supply = 10 15", names the figures that follow it.
    if all([*found.values()] == ["="] and 1 not in found for found in signs.values()):
        return None
    bare = [_SIGN_IN_LINE.sub("", line) if n in signs else line for n, line in enumerate(lines, 1)]
    grid = pasted_grid("\n".join(bare))

    def signed(row: Row) -> Row:
        found = signs.get(row.line, {})
        if found and len(row) == 1:
            return Row(row.line, (lines[row.line - 1].strip(),))
        marks = (found.get(len(row) - j, "") for j in range(len(row)))
        return replace(row, cells=tuple(map(str.__add__, marks, row.cells)))

    return replace(grid, rows=tuple(map(signed, grid.rows)))


def _signs_from_right(line: str) -> dict[int, str]:
    """The signs of a line of figures, by the places of their figures from its end."""
    marked = _SIGN_IN_LINE.sub(lambda found: f"{_STAND_INS[RELATIONS[found[1]]]} ", line)
    if not _SIGN_IN_LINE.search(line) or words.is_remark(line.strip()):
        return {}
    found, figures = {}, 0
    for token in reversed(tokens(marked)):
        if token in _STAND_INS.values():
            found[figures] = token.replace("≡", "=")
        elif words.is_value(token):
            figures += 1
        else:
            break
    return found if figures > 1 else {}
