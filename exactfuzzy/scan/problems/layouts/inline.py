"""Problems that are written in a line, as `C = [4 6; 5 3], S = [10, 15], D = [12, 13]`.

Costs may also be given one by one, as `c11 = 4, c12 = 6`.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body, body_of
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import NUMERAL, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP, TILDE
from exactfuzzy.scan.problems.restatements import is_reduced
from exactfuzzy.scan.problems.table import (
    ASSUMED_ASSIGNMENT,
    FEWEST_AGENTS,
    FEWEST_LINES,
    Matrix,
    PrintedTable,
    total_size,
)

_ROW = rf"[\d\s{GAP}.,]++"
_NESTED = rf"[\[{{(][\s{GAP}]*(?:[\[{{(]{_ROW}[\]}})][\s{GAP},;]*){{2,}}+[\]}})]"
_ARRAY = re.compile(rf"{_NESTED}|(?<![_^])[\[{{(]{_ROW}(?:;{_ROW})*+;?[\]}})]")
_COST = re.compile(
    rf"(?<![^\W{TILDE}])[cCсС]_?[{{(]?([1-9]),? ?([1-9])[}})]? *= *({TUPLE}|(?>{NUMERAL})|M\b|∞)"
    r"(?! *[-+*/=]|[^\W\d])"
)
# The parts of one problem are at most so many characters apart, which is about a sentence.
_NEAR = 120
# The name of an array, as "the supply vector is a =", stands within so many characters before it.
_NAME = 40


class _Array(NamedTuple):
    """`name` is the text in front of it."""

    rows: Matrix
    name: str
    start: int
    end: int


def inline_tables(paper: Paper) -> Iterator[PrintedTable]:
    """Those of the running text, and those in the rows of tables."""
    prose = paper.prose
    for table in _in_text(prose.text, paper):
        yield replace(table, first=prose.line(table.first), last=prose.line(table.last))
    for grid in paper.document.grids:
        text = "\n".join("\t".join(row.cells) for row in grid.rows)
        for table in _in_text(text, paper):
            first, last = (grid.rows[text.count("\n", 0, at)] for at in (table.first, table.last))
            yield replace(table, first=first.line, last=last.line)


def costs_in_text(paper: Paper) -> Iterator[Body]:
    """Costs that stand in the text without their amounts, each as the table that it stands for."""
    prose = paper.prose
    for start, end, lines in (*_by_index(prose.text), *_named_matrices(prose.text)):
        first, last = prose.line(start), prose.line(end - 1)
        rows = (Row(last if i else first, (f"S{i + 1}", *row)) for i, row in enumerate(lines))
        yield from filter(None, [body_of(Grid(tuple(rows)), prose.style)])


def _named_matrices(text: str) -> Iterator[tuple[int, int, list[list[str]]]]:
    for array in filter(_is_named_costs, _arrays(text)):
        yield array.start, array.end, [[figure.text for figure in row] for row in array.rows]


def _is_named_costs(array: _Array) -> bool:
    return mentions("cost", array.name) or bool(re.search(r"(?i)\bc(?:\b|_|ij)", array.name))


def _by_index(text: str) -> Iterator[tuple[int, int, list[list[str]]]]:
    """Each run of costs that gives every route once, after its two offsets."""
    end = 0
    runs: list[dict[tuple[int, int], re.Match[str]]] = []
    for found in _COST.finditer(text):
        route = int(found[1]), int(found[2])
        if not runs or route in runs[-1] or found.start() - end > _NEAR:
            runs.append({})
        runs[-1][route], end = found, found.end()
    for run in runs:
        m, n = map(max, zip(*run, strict=True))
        if len(run) == m * n:
            given = list(run.values())
            rows = [[run[i + 1, j + 1][3] for j in range(n)] for i in range(m)]
            yield given[0].start(), given[-1].end(), rows


def _in_text(text: str, paper: Paper) -> Iterator[PrintedTable]:
    """The problems, placed by offsets in the text."""
    arrays = list(_arrays(text))
    free = 0
    for n, costs in enumerate(arrays):
        size = len(costs.rows), len(costs.rows[0])
        if size[0] < FEWEST_LINES or is_reduced(costs.rows):
            continue
        table = PrintedTable(
            costs.start, costs.end - 1, "", costs.rows, None, ("",) * size[0], ("",) * size[1]
        )
        # The two vectors follow the matrix, or come before it.
        for start in (n, n - 2):
            parts = arrays[start : start + 3] if start >= free else []
            if amounts := _amounts(parts, size):
                yield replace(table, amounts=amounts, first=parts[0].start, last=parts[-1].end - 1)
                free = start + 3
                break
        else:
            on_assignment = paper.prose.count("assignment_problem") > paper.prose.count("transport")
            if on_assignment and _is_named_costs(costs) and min(size) >= FEWEST_AGENTS:
                yield replace(table, assumed=(ASSUMED_ASSIGNMENT,))


def _arrays(text: str) -> Iterator[_Array]:
    end = 0
    for found in _ARRAY.finditer(text):
        lines = re.split(r"[;\]})]", found[0].replace(GAP, " "))
        numerals = (re.findall(r"\d{1,18}(?:\.\d{1,18})?", line) for line in lines)
        rows = tuple(tuple(map(Figure.of, row)) for row in numerals if row)
        if len(set(map(len, rows))) != 1:
            continue
        if len(rows[0]) == 1:
            rows = (tuple(row[0] for row in rows),)
        if len(rows[0]) > 1:
            yield _Array(rows, text[max(end, found.start() - _NAME) : found.start()], *found.span())
            end = found.end()


def _amounts(
    parts: Sequence[_Array], size: tuple[int, int]
) -> tuple[tuple[Figure, ...], tuple[Figure, ...]] | None:
    """The two vectors beside a matrix, if they fit it and are named or balance."""
    vectors = [part for part in parts if len(part.rows) == 1]
    if len(vectors) != 2 or any(b.start - a.end > _NEAR for a, b in pairwise(parts)):
        return None
    if _is_called(vectors[0], "demand", "bd") and _is_called(vectors[1], "supply", "as"):
        vectors.reverse()
    supply, demand = (vector.rows[0] for vector in vectors)
    named = _is_called(vectors[0], "supply", "as") and _is_called(vectors[1], "demand", "bd")
    balanced = total_size(supply) == total_size(demand)
    return (supply, demand) if (len(supply), len(demand)) == size and (named or balanced) else None


def _is_called(vector: _Array, concept: str, letters: str) -> bool:
    symbol = re.search(rf"(?i)\b[{letters}](?:\b|_|[ij]\b)", vector.name)
    return bool(symbol) or mentions(concept, vector.name)
