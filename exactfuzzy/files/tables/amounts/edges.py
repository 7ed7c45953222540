"""Whether a block of figures has a supply and a demand at its edges, or is all costs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.cells.words import shown
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.amounts.chance import LIKELY, SURE, Chances, chances
from exactfuzzy.files.tables.amounts.margins import Margins, find_margins
from exactfuzzy.files.tables.block import ValueBlock
from exactfuzzy.files.tables.figures import size, total

IF_AMOUNTS = "if the last column and row are supply and demand, give --layout amounts-last"
IF_COSTS = "if all are costs, give --layout assignment"

# The chance that the label of a line of costs names an amount, or breaks off a series.
_NAMING, _UNLIKE = 1 / 50, 1 / 10
# Too rare to pass for costs, yet never reached by a matrix of single digits.
_SUSPECT = 1 / 250


class Edges(NamedTuple):
    """The column and the row of the amounts. With `transposed`, the column holds the demand."""

    column: int
    row: int
    transposed: bool = False


def find_edges(block: ValueBlock, unit: str, notes: list[str]) -> Edges | None:
    """Where the amounts are; None if there are none. A block that leaves a doubt is refused."""
    columns = block.column_labels or ("",) * block.width
    rows = block.row_labels or ("",) * len(block.rows)
    beside, below = _named(columns, words.is_supply), _named(rows, words.is_demand)
    if len(rows) > 1 and len(columns) > 1:
        if beside is not None and below is not None:
            return Edges(beside, below)
        turned = _named(columns, words.is_demand), _named(rows, words.is_supply)
        if turned[0] is not None and turned[1] is not None:
            return Edges(turned[0], turned[1], transposed=True)
    cells = [row.cells + ("",) * (block.width - len(row)) for row in block.rows]
    guesses = [
        _Guess(cells, margins, columns, rows)
        for margins in find_margins(cells, rows, columns, size, working=False)
        if beside in (None, margins.column) and below in (None, margins.row)
        if not _in_series(columns, margins.column) and not _in_series(rows, margins.row)
    ]
    place = f"{unit} {block.rows[-1].line}"
    if words.is_number(rows[-1]) and not cells[-1][-1] and words.is_word(rows[0]):
        raise InputError(f"{place}: this row has lost its label, or a figure")
    edges = _by_empty_corner(cells, columns, rows, beside, below)
    edges = edges or next((guess.edges for guess in guesses if guess.holds), None)
    if edges:
        notes.append(described(edges))
        return edges
    if beside is not None:
        raise _lacking(f"there is a column {shown(columns[beside])}", "demand", "row labelled")
    if below is not None:
        found = f"{unit} {block.rows[below].line}: there is a row {shown(rows[below])}"
        raise _lacking(found, "supply", "column headed")
    _refuse_totals(cells, _last(columns), _last(rows), place)
    if doubt := next(filter(None, (guess.doubt for guess in guesses)), None):
        raise InputError(f"{place}: {doubt}")
    _refuse_inner_amounts(cells, columns, rows)
    _refuse_lone_amounts(cells, _last(columns), _last(rows), place)
    if any(guess.is_last and guess.balanced for guess in guesses):
        notes.append(f"the last column and row have the same total; {IF_AMOUNTS}")
    return None


def described(edges: Edges) -> str:
    """The note that says which lines were taken for amounts."""
    column, row = ("last" if line else "first" for line in edges[:2])
    beside, below = ("demand", "supply") if edges.transposed else ("supply", "demand")
    return f"the {column} column is read as the {beside}, and the {row} row as the {below}"


def _named(labels: Sequence[str], names: Callable[[str], bool]) -> int | None:
    """The last line, or else the first, if its label is sure to name this amount."""
    naming = [n for n, label in enumerate(labels) if words.is_sure(label) and names(label)]
    last = len(labels) - 1
    if last in naming and not _in_series(labels, last):
        return last
    return 0 if naming == [0] else None


def _in_series(labels: Sequence[str], line: int) -> bool:
    """D4 after D3 is a destination, whatever its cells look like. So is "Demand point 3"."""
    return len(labels) > 1 and words.alike(labels[line], labels[line - 1 if line else 1])


def _last(labels: Sequence[str]) -> str:
    return "" if _in_series(labels, len(labels) - 1) else labels[-1]


def _by_empty_corner(
    cells: Sequence[Sequence[str]],
    columns: Sequence[str],
    rows: Sequence[str],
    beside: int | None,
    below: int | None,
) -> Edges | None:
    """The amounts that meet in an empty corner, if no label speaks against them.

    Their figures are not asked, so that a faulty one is reported as such.
    """
    column = len(columns) - 1 if beside is None else beside
    row = len(rows) - 1 if below is None else below
    if min(len(rows), len(columns)) < 2 or cells[row][column]:
        return None
    if _in_series(columns, column) or _in_series(rows, row):
        return None
    if words.is_total(rows[row]) and _row_adds_up(cells, len(columns) - 1):
        return None
    labels = columns[column], rows[row]
    named = beside is not None or below is not None or all(map(words.is_total, labels))
    return Edges(column, row) if named or not any(labels) else None


@dataclass(frozen=True)
class _Guess:
    """One column and one row as amounts, weighed against their being costs."""

    cells: Sequence[Sequence[str]]
    margins: Margins
    columns: Sequence[str]
    rows: Sequence[str]

    @property
    def edges(self) -> Edges:
        return Edges(self.margins.column, self.margins.row, self.margins.transposed)

    @property
    def labels(self) -> tuple[str, str]:
        return self.columns[self.margins.column], self.rows[self.margins.row]

    @property
    def corner(self) -> str:
        return self.cells[self.margins.row][self.margins.column]

    @cached_property
    def down(self) -> list[str]:
        return [self.cells[i][self.margins.column] for i in self.margins.rows]

    @cached_property
    def across(self) -> list[str]:
        return [self.cells[self.margins.row][j] for j in self.margins.columns]

    @cached_property
    def costs(self) -> list[Sequence[str]]:
        columns = self.margins.columns
        return [self.cells[i][columns.start : columns.stop] for i in self.margins.rows]

    @cached_property
    def chances(self) -> Chances:
        return chances(self.down + self.across, self.costs)

    @property
    def unlike(self) -> int:
        """How many of the two labels break off a series, as "Output" after D1, D2 does."""
        sides = (self.columns, self.margins.columns), (self.rows, self.margins.rows)
        return sum(len(kept) > 1 and _in_series(labels, kept[-1]) for labels, kept in sides)

    @property
    def balanced(self) -> bool:
        """Whether equal totals say something, as they do not in a symmetric or a magic square."""
        if not self.margins.balanced:
            return False
        if self.down == self.across and self.costs[0] == tuple(row[0] for row in self.costs):
            return len(self.down) < 3 and self.margins.corner == "total"
        return {total(self.costs[0]), total(self.costs[-1])} != {total(self.across)}

    @property
    def marked(self) -> bool:
        """Whether the corner is a total, or a 0 or a dash that the first costs do not share."""
        if self.margins.corner == "total" or not words.is_value(self.corner):
            return True
        if self.margins.corner == "other":
            return False
        return self.balanced or self.corner not in (self.costs[0][0], self.costs[-1][-1])

    @property
    def chance(self) -> float:
        found = self.chances.apart * _NAMING**self.margins.named * _UNLIKE**self.unlike
        found *= self.chances.equal_totals if self.balanced else 1
        return found * (self.chances.given_value if self.marked else 1)

    @property
    def adds_up(self) -> bool:
        """Whether the row only holds the sums of the costs."""
        return all(
            total(row[j] for row in self.costs) == size(cell) for j, cell in enumerate(self.across)
        )

    @property
    def is_last(self) -> bool:
        return bool(self.margins.column and self.margins.row)

    @property
    def holds(self) -> bool:
        """Whether these are amounts: by their labels and totals, or as chance is ruled out."""
        margins, (column, row) = self.margins, self.labels
        is_sure = margins.named > 0 and (words.is_sure(column) or words.is_sure(row))
        if self.adds_up and (words.is_total(row) or (self.corner and not margins.named)):
            return False
        if self.is_last and words.is_total(row) and (is_sure or words.is_total(column)):
            return True
        if self.is_last and not self.corner and (margins.balanced or margins.named):
            return True
        if margins.balanced and is_sure and margins.corner == "total":
            return True
        if margins.named > 1:
            return self.marked or (margins.balanced and self.is_last)
        if not self.marked or min(len(self.down), len(self.across)) < 2 - margins.named:
            return False
        # A corner alone is too common among costs, however rare its value.
        support = self.balanced or self.unlike > 1 or self.chances.apart <= LIKELY
        return (support or (self.is_last and is_sure)) and self.chance <= SURE

    @property
    def doubt(self) -> str | None:
        """Why these lines, which cannot be taken for amounts, cannot be taken for costs either."""
        margins, (column, row) = self.margins, self.labels
        # Among costs of a narrow range, equal totals are too common to stand for a doubt.
        is_rare = self.balanced and min(len(self.down), len(self.across)) > 2
        is_rare = is_rare and self.chances.equal_totals * self.chances.apart <= SURE
        if not self.is_last:
            if is_rare and not margins.row and not margins.column:
                return (
                    "the first column and row have the same total; if they are supply and "
                    f"demand, give --layout amounts-first; {IF_COSTS}"
                )
            return None
        if not self.corner:
            return f"the last cell is empty; if it is a cost, fill it in; {IF_AMOUNTS}"
        if margins.balanced and margins.corner == "total" and len(self.down) > 1 < len(self.across):
            if self.adds_up:
                return (
                    "the last row holds the sums of the columns; if it is a row of totals, "
                    f"leave the totals out with --range; {IF_COSTS}"
                )
            cause = "the last cell is the sum of its row and of its column"
        elif self.unlike > 1 or margins.named > 1:
            cause = f"{shown(row)} and {shown(column)} are unlike the other labels"
        elif self.balanced and self.chances.apart <= LIKELY and self.chance <= SURE / 10:
            cause = "the last column and row have the same total, and are unlike the other costs"
        elif self.balanced and self.marked and len(self.down) > 1 and self.chance <= _SUSPECT:
            cause = f"the last column and row have the same total, and meet in {shown(self.corner)}"
        elif is_rare:
            cause = "the last column and row have the same total"
        else:
            return None
        return f"{cause}; {IF_AMOUNTS}; {IF_COSTS}"


def _lacking(found: str, amount: str, line: str) -> InputError:
    return InputError(
        f"{found}, but no {amount}; if the table has its {amount} in the last {line.split()[0]}, "
        f"label that {amount!r}; if it has none, add a last {line} {amount!r}"
    )


def _row_adds_up(cells: Sequence[Sequence[str]], width: int) -> bool:
    """Whether the last row only adds up the costs above it."""
    return all(total(row[j] for row in cells[:-1]) == size(cells[-1][j]) for j in range(width))


def _refuse_totals(cells: Sequence[Sequence[str]], column: str, row: str, place: str) -> None:
    adds_up = mentions("total", row) and _row_adds_up(cells, len(cells[0]) - 1)
    if adds_up or words.is_total(column) or words.is_total(row):
        advice = "remove them, or leave them out with --range"
        amounts = "" if adds_up or not (column and row) else f"; {IF_AMOUNTS}"
        raise InputError(f"{place}: totals are no costs; {advice}{amounts}")


def _refuse_inner_amounts(
    cells: Sequence[Sequence[str]], columns: Sequence[str], rows: Sequence[str]
) -> None:
    """Amounts with further lines beyond them, such as prices, must not pass for costs."""
    if not (any(map(words.is_supply, columns)) and any(map(words.is_demand, rows))):
        return
    for margins in find_margins(cells, rows, columns, size):
        if margins.named > 1 and margins.balanced and margins.corner != "other":
            raise InputError(
                f"there are figures beyond {shown(columns[margins.column])} or "
                f"{shown(rows[margins.row])}; if these two are the amounts, leave the rest out "
                f"with --range; {IF_COSTS}"
            )


def _refuse_lone_amounts(cells: Sequence[Sequence[str]], column: str, row: str, place: str) -> None:
    """A last line with a label such as "Oferta" may be a place, unless its figures stand apart."""
    if words.is_supply(column):
        label, found = column, chances((r[-1] for r in cells), [r[:-1] for r in cells])
    elif words.is_demand(row):
        label, found = row, chances(cells[-1], cells[:-1])
    else:
        return
    if found.apart <= 1 / 10:  # Two amounts above four costs are as much as a small table shows.
        raise InputError(
            f"{place}: {shown(label)} seems to hold amounts, but there is no "
            f"{'demand' if label == column else 'supply'} to go with it; add that; {IF_COSTS}"
        )
