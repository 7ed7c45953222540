"""Amounts that are written beside the names of their places: "S1 = 7", "D1 (5)", "a = (7, 9)"."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.files.tables.amounts.labels import NAME_CHARACTERS, amount_named
from exactfuzzy.files.tables.figures import total_size
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid

_NAME = rf"[^\W\d][\w.{{}} -]{{0,{NAME_CHARACTERS}}}?"
_PAIR = re.compile(rf"({_NAME}) ?[=:] ?(\d+(?:\.\d+)?|\([-\d.,; ]+\))(?:[,; ]+(?:and )?|\.?$)")
_TITLE = re.compile(rf"([^=:]{{1,{NAME_CHARACTERS}}}):[ ,]*(.*)")
_MAPPING = re.compile(r"(\w+) ?=[ ,]*\{(.*)\}")
_LABEL = re.compile(rf"({_NAME}) ?(?:[=:] ?(.+)|[(\[]([^\d()]*?)[ =:]*([\d(].*)[)\]])")
_VECTOR = re.compile(r"([abds])(?:_?[ij])? ?=[ ,]*[(\[{](.*)[)\]}][ ,;.]*", re.IGNORECASE)
_SYMBOL = re.compile(r"([abds])_?\{?\d+\}?", re.IGNORECASE)
_AMOUNT = {"a": "supply", "s": "supply", "b": "demand", "d": "demand"}


def spelt_out(grid: Grid) -> Grid:
    """The grid with each list of pairs, or under a letter, as a section named supply or demand."""
    marked = [row for row in grid.rows if re.search("[=:]", row[0] + row[1])]
    found = {row: list(_section(row)) for row in marked}
    names = [rows[0][0].split()[0] for rows in found.values() if rows]
    if sorted(names) != ["demand", "supply"]:
        return grid
    return replace(grid, rows=tuple(new for row in grid.rows for new in found.get(row) or [row]))


def _section(row: Row) -> Iterator[Row]:
    text = ", ".join(filter(None, row.cells)) if len(row) > 1 else row[0]
    text = re.sub(r"(?<=[=:,]),", "", text)
    if vector := _VECTOR.fullmatch(text):
        yield Row(row.line, (f"{_AMOUNT[vector[1].lower()]} = [{vector[2]}]",))
        return
    if mapping := _MAPPING.fullmatch(text):
        text = mapping[1] + ": " + re.sub("['\"]", "", mapping[2])
    titled = _TITLE.fullmatch(text)
    if titled and (amount := amount_named(titled[1])):
        names, pairs = {amount}, _pairs(titled[2])
    else:
        pairs = _pairs(text)
        symbols = (_SYMBOL.fullmatch(name) for name, _ in pairs)
        names = {_AMOUNT[symbol[1].lower()] if symbol else "" for symbol in symbols}
    if all(_SYMBOL.fullmatch(name) for name, _ in pairs) and not titled:
        pairs.sort(key=lambda pair: (len(pair[0]), pair[0]))  # a2 belongs to the second row.
    if len(pairs) > 1 and len(names) == 1 and all(names):
        yield Row(row.line, tuple(names))
        yield from (Row(row.line, pair) for pair in pairs)


def _pairs(text: str) -> list[tuple[str, str]]:
    """The names and figures of "S1 = 7, S2 = 9"; none, if the text holds anything else."""
    pairs, at = [], 0
    while found := _PAIR.match(text, at):
        pairs.append((found[1], found[2]))
        at = found.end()
    return pairs if at == len(text) else []


def amounts_in_labels(grid: Grid, notes: list[str]) -> Grid:
    """The grid in the usual form, if each label ends in an amount.

    Bare figures in brackets may be ages or codes, so they count only if their totals are equal.
    """
    rows = [row for row in grid.rows if any(map(words.is_number, row.cells[1:]))]
    above = [row for row in grid.rows if rows and row.line < rows[0].line]
    across = _parted(above[-1].cells[1:]) if above else []
    down = _parted([row[0] for row in rows]) if across else []
    if not down or any(len(row) != len(across) + 1 for row in rows):
        return grid
    (sources, beside, supply), (destinations, above_each, demand) = (
        zip(*side, strict=True) for side in (down, across)
    )
    turned = words.is_demand(beside[0]) and words.is_supply(above_each[0])
    named = turned or (words.is_supply(beside[0]) and words.is_demand(above_each[0]))
    named = named or (all(map(_SYMBOL.fullmatch, sources + destinations)) and "=" in rows[0][0])
    if not named and (total_size(supply) != total_size(demand) or sorted(supply) == sorted(demand)):
        return grid
    notes.append("the figures in the labels are read as the supply and the demand")
    costs = Costs([Row(row.line, row.cells[1:]) for row in rows], sources, destinations)
    amounts = Amounts(rows[0].line, supply), Amounts(above[-1].line, demand)
    first, second = amounts[::-1] if turned else amounts
    return usual_grid(grid, costs, first, second, transposed=turned)


def _parted(labels: Sequence[str]) -> list[tuple[str, str, str]]:
    """Each label's name, the word for its amount, and the amount; none, unless all have one."""
    parted = []
    for label in labels:
        found = _LABEL.fullmatch(label)
        if not found or not words.is_number(figure := found[2] or found[4]):
            return []
        parted.append((found[1], found[3] or "", figure))
    return parted
