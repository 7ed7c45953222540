"""The evidence that one column and one row of a block are amounts, and not costs."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from exactfuzzy.documents.cells import words
from exactfuzzy.errors import quoted
from exactfuzzy.files.tables.amounts.chance import LIKELY, SURE, Chances, chances
from exactfuzzy.files.tables.amounts.labels import in_series
from exactfuzzy.files.tables.amounts.margins import Margins
from exactfuzzy.files.tables.figures import cell_size, total_size

IF_AMOUNTS = "if the last column and row are supply and demand, give --layout amounts-last"
IF_COSTS = "if all are costs, give --layout assignment"

# The chance that the label of a line of costs names an amount, or breaks off a series.
_NAMING, _UNLIKE = 1 / 50, 1 / 10
# Too rare to pass for costs, yet never reached by a matrix of single digits.
_SUSPECT = 1 / 250
# Where no corner supports them, equal totals must be this rare before the matrix is refused.
_STRIKING = SURE / 10
# From this many amounts a side, equal totals, or equal lines, are a pattern and no coincidence.
_SEVERAL = 3


@dataclass(frozen=True)
class MarginEvidence:
    """The `margins` of some `cells` as amounts, weighed against their being costs.

    `columns` and `rows` are the labels, each "" where it is not printed.
    """

    cells: Sequence[Sequence[str]]
    margins: Margins
    columns: Sequence[str]
    rows: Sequence[str]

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
        return sum(len(kept) > 1 and in_series(labels, kept[-1]) for labels, kept in sides)

    @property
    def balanced(self) -> bool:
        """Whether equal totals say something, as they do not in a symmetric or a magic square."""
        if not self.margins.balanced:
            return False
        if self.down == self.across and self.costs[0] == tuple(row[0] for row in self.costs):
            return len(self.down) < _SEVERAL and self.margins.corner == "total"
        return {total_size(self.costs[0]), total_size(self.costs[-1])} != {total_size(self.across)}

    @property
    def has_telling_corner(self) -> bool:
        """Whether the corner is a total, or a 0 or a dash that the first costs do not share."""
        if self.margins.corner == "total" or not words.is_value(self.corner):
            return True
        if self.margins.corner == "other":
            return False
        return self.balanced or self.corner not in (self.costs[0][0], self.costs[-1][-1])

    @property
    def chance(self) -> float:
        """That a plain matrix of costs would show all of these clues."""
        found = self.chances.apart * _NAMING**self.margins.named * _UNLIKE**self.unlike
        found *= self.chances.equal_totals if self.balanced else 1
        return found * (self.chances.given_value if self.has_telling_corner else 1)

    @property
    def adds_up(self) -> bool:
        """Whether the row only holds the sums of the costs."""
        return all(
            total_size(row[j] for row in self.costs) == cell_size(cell)
            for j, cell in enumerate(self.across)
        )

    @property
    def shorter_side(self) -> int:
        return min(len(self.down), len(self.across))

    @property
    def is_first(self) -> bool:
        return not self.margins.column and not self.margins.row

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
            return self.has_telling_corner or (margins.balanced and self.is_last)
        if not self.has_telling_corner or self.shorter_side < 2 - margins.named:
            return False
        # A corner alone is too common among costs, however rare its value.
        support = self.balanced or self.unlike > 1 or self.chances.apart <= LIKELY
        return (support or (self.is_last and is_sure)) and self.chance <= SURE

    @property
    def doubt(self) -> str | None:
        """Why these lines, which cannot be taken for amounts, cannot be taken for costs either."""
        margins, (column, row) = self.margins, self.labels
        # Among costs of a narrow range, equal totals are too common to stand for a doubt.
        is_rare = self.balanced and self.shorter_side >= _SEVERAL
        is_rare = is_rare and self.chances.equal_totals * self.chances.apart <= SURE
        if not self.is_last:
            if is_rare and self.is_first:
                return (
                    "the first column and row have the same total; if they are supply and "
                    f"demand, give --layout amounts-first; {IF_COSTS}"
                )
            return None
        if not self.corner:
            return f"the last cell is empty; if it is a cost, fill it in; {IF_AMOUNTS}"
        if margins.balanced and margins.corner == "total" and self.shorter_side > 1:
            if self.adds_up:
                return (
                    "the last row holds the sums of the columns; if it is a row of totals, "
                    f"leave the totals out with --range; {IF_COSTS}"
                )
            cause = "the last cell is the sum of its row and of its column"
        elif self.unlike > 1 or margins.named > 1:
            cause = f"{quoted(row)} and {quoted(column)} are unlike the other labels"
        elif self.balanced and self.chances.apart <= LIKELY and self.chance <= _STRIKING:
            cause = "the last column and row have the same total, and are unlike the other costs"
        elif (
            self.balanced
            and self.has_telling_corner
            and len(self.down) > 1
            and self.chance <= _SUSPECT
        ):
            cause = (
                f"the last column and row have the same total, and meet in {quoted(self.corner)}"
            )
        elif is_rare:
            cause = "the last column and row have the same total"
        else:
            return None
        return f"{cause}; {IF_AMOUNTS}; {IF_COSTS}"
