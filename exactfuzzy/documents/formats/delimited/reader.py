"""Text with a separator between its cells: CSV, TSV and their kin."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

from exactfuzzy import limits
from exactfuzzy.documents.cells.words import is_remark, is_tuple
from exactfuzzy.documents.grid import Grid, tidy_rows
from exactfuzzy.documents.spacing.pasted import RULE, pasted_grid
from exactfuzzy.errors import InputError

# The separator shows within so many lines and characters of each; a large table is not all read.
_SAMPLE_LINES = 200
_SAMPLE_WIDTH = 2_000
_DECLARED = re.compile(r'"?sep=([^\w\n"])"?[,;\t]*\n', re.IGNORECASE)
_ENCLOSED = re.compile(r'"[^"]*"|[(\[<⟨〈][^()\[\]<>⟨⟩〈〉]*[)\]>⟩〉]|\\langle[^\\]*\\rangle')
_FIGURE = re.compile(r"(?<![\w.])\d[\d.]*(?!\w)")
_SPACED_FIGURES = re.compile(r"(?<![\w.])[\d.]+ +[-−]?\d")
_OPENING = re.compile(r"[(\[⟨〈]|\\langle|<(?=\s*[-−(]?[\d.])")
_MAY_OPEN = re.compile(r"[(\[⟨〈<\\]")
_CLOSING = re.compile(r"[)\]⟩〉]|\\rangle|(?<=[\d.])\s*>")


def delimited_grid(text: str) -> Grid:
    """The grid of a text whose separator is found from the text itself."""
    if re.match(r'\s*\{\s*"', text):
        raise InputError("this is JSON, not a table; write the costs and the amounts as CSV")
    separator: str | None
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() - 1 :]
    else:
        separator = _separator(text)
    if separator is None:
        return pasted_grid(text)
    records = ((line, rejoined(cells, separator)) for line, cells in _records(text, separator))
    return Grid(tidy_rows(records), separator=separator)


def rejoined(cells: Iterable[str], separator: str) -> list[str]:
    """Put together the tuples that were cut at their own commas, for want of quotes."""
    cells = list(cells)
    if not _MAY_OPEN.search("".join(cells)):
        return cells
    whole: list[str] = []
    pending: list[str] = []
    depth = 0
    for cell in cells:
        depth += len(_OPENING.findall(cell)) - len(_CLOSING.findall(cell))
        pending.append(cell)
        if depth <= 0:
            whole.append(separator.join(pending))
            pending, depth = [], 0
    unclosed = separator.join(pending)
    return whole + ([unclosed] if is_tuple(unclosed.strip()) else pending)


def _separator(text: str) -> str | None:
    """The separator that most lines of figures hold. None stands for spaces."""
    lines = (line[:_SAMPLE_WIDTH].strip() for line in islice(io.StringIO(text), _SAMPLE_LINES))
    bare = [_bare(line) for line in lines if not is_remark(line)]
    figures = [line for line in bare if _FIGURE.search(line)] or bare
    weights = [1 + len(_FIGURE.findall(line)) for line in figures]

    def mostly(pattern: str | re.Pattern[str]) -> bool:
        found = (w for w, line in zip(weights, figures, strict=True) if re.search(pattern, line))
        return 2 * sum(found) > sum(weights)

    if mostly(r"(?<![,;\t])\t(?![,;\t])|\t\t\d"):
        return "\t"
    if mostly(";"):
        return ";"
    if mostly(_SPACED_FIGURES):
        return None
    return next((separator for separator in "|," if mostly(re.escape(separator))), None)


def _bare(line: str) -> str:
    """The line with a 0 for each tuple and quoted cell, which may hold any separator."""
    for _ in range(2):  # A tuple may hold tuples.
        line = _ENCLOSED.sub("0", line)
    return line


def _records(text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator != "\t":
        text = text.replace(f"{separator}\t", f"{separator} ")
    # The added line comes back as a record of its own only if every quote was closed.
    lines = ["\n" if RULE.fullmatch(line) else line + "\n" for line in [*text.split("\n"), ""]]
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for cells in reader:
            if cells and reader.line_num == len(lines):
                raise InputError(f"line {start}: a quote is opened and never closed")
            limits.enforce(
                "the number of empty cells in a line", cells.count(""), limits.TABLE_CELLS
            )
            yield start, cells
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {start}: a cell is too long; is a quote left open?") from None
