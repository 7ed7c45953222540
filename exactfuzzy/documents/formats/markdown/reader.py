"""Markdown as a document, and its pipe tables."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from exactfuzzy.documents.cells.styled import APART, BOLD, styled_rows, with_plain_labels
from exactfuzzy.documents.document import Document, Gap, enforce_length
from exactfuzzy.documents.formats.latex.cells import latex_cell
from exactfuzzy.documents.formats.latex.tables import paper_tables
from exactfuzzy.documents.formats.markdown.html_tables import html_cell, html_grids
from exactfuzzy.documents.grid import Grid
from exactfuzzy.documents.line_numbers import LineNumbers, without
from exactfuzzy.errors import InputError

_RULE = re.compile(r"(?=.*\|)(?=.*(?:--|:-|-:|\|-\|))[\s|:-]+")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL)
_IMAGE = re.compile(r"!\[[^][\n]*\][(\[]|!\[\[|<(?:img|svg)\b", re.IGNORECASE)
_MARKUP = re.compile(r"[$\\*_`~^<&]")
_FORMULA = re.compile(r"((?<!\\)\$\$?[^$]+\$\$?|\\\((?:[^\\]|\\[^()])*+\\\))")
_INLINE = (
    (re.compile(r"~~[^~]+~~"), APART),
    (re.compile(r"(?<!\\)(\*\*|__)(?=\S)((?:(?!\1).)+?)\1"), rf"{APART}{BOLD}\2{APART}"),
    # Between figures, a star is a product.
    (re.compile(r"(?<![\w)\]{}\\])([*_])(?=[^\s{])([^*_]+)\1(?![\w(\[{])"), r"\2"),
    (re.compile(r"`([^`]+)`"), r"\1"),
    (re.compile(r"\^([\w()]+)\^"), r"^{\1}"),
    (re.compile(r"(?<=\w)~(\w+)~"), r"_{\1}"),
    (re.compile(r"\\([|*_\[\]$-])"), r"\1"),
)


def read_markdown(text: str, name: str) -> Document:
    r"""The text as it is, with its pipe tables, HTML tables and LaTeX matrices as grids.

    >>> read_markdown("| a | b |\n|---|---|\n| 1 | **2** |", "").grids[0].rows[1]
    Row(line=3, cells=('1', '2'), marked=frozenset({1}))
    """
    enforce_length(len(text))
    shown = without(_COMMENT, text)
    lines = LineNumbers(shown)
    grids = [*markdown_grids(shown), *html_grids(shown, lines, _cell)]
    taken = {row.line for grid in grids for row in grid.rows}
    tables, gaps = paper_tables(shown, lines)
    grids += [Grid(table.rows) for table in tables if table.rows[0].line not in taken]
    gaps += [Gap(lines.at(image.start()), "a picture") for image in _IMAGE.finditer(shown)]
    ordered = sorted((grid for grid in grids if grid.rows), key=lambda grid: grid.rows[0].line)
    named = tuple(replace(grid, name=str(number)) for number, grid in enumerate(ordered, 1))
    return Document(name, text, grids=named, gaps=tuple(sorted(gaps)))


def markdown_grids(text: str) -> list[Grid]:
    """Every pipe table of a text: a run of lines with bars, whose second is a rule."""
    grids: list[Grid] = []
    unquoted = (line.strip().lstrip("> ") for line in text.split("\n"))
    lines = [(n, line) for n, line in enumerate(unquoted, 1) if line]
    for barred, run in groupby(lines, key=lambda line: "|" in line[1]):
        block = list(run)
        rules = [n for n in range(1, len(block)) if _is_rule(block, n)] if barred else []
        for rule, following in zip(rules, [*rules[1:], len(block) + 1], strict=False):
            table = [block[rule - 1], *block[rule + 1 : following - 1]]
            rows = styled_rows((number, list(_cells(line))) for number, line in table)
            grids.append(Grid(rows, name=str(len(grids) + 1)))
    return grids


def _is_rule(block: list[tuple[int, str]], n: int) -> bool:
    """A rule stands under the first line of a table; elsewhere dashes are closed routes."""
    starts_table = n == 1 or block[n - 1][0] > block[n - 2][0] + 1
    return starts_table and bool(_RULE.fullmatch(block[n][1]))


def _cells(line: str) -> Iterator[str]:
    return map(_cell, re.split(r"(?<!\\)\|", line.removeprefix("|")))


def _cell(source: str) -> str:
    if not _MARKUP.search(source):
        return source
    parts = _FORMULA.split(source)
    parts[1::2] = map(_formula, parts[1::2])
    cell = "".join(parts)
    for pattern, replacement in _INLINE:
        cell = pattern.sub(replacement, cell)
    return with_plain_labels(html_cell(cell))


def _formula(source: str) -> str:
    """Faulty LaTeX stays as it is written, which is also how it is shown."""
    try:
        return latex_cell(source)
    except InputError:
        return source
