"""A table whose lines are gathered from earlier tables, as results are for a summary."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactfuzzy.scan.relations.figure_table import FigureTable, Line, paired, present
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit, Hypothesis
from exactfuzzy.scan.relations.relation import Relation, Setting

# Only figures of so many digits are traced to a table far back; shorter ones recur by chance.
_DIGITS = 3
# The bits that it costs to choose a line among those of the earlier tables.
_CHOICE = 8
# A shorter line agrees with some earlier one by chance.
_LENGTH = 3


class _Origin(NamedTuple):
    table: FigureTable
    column: int

    @property
    def line(self) -> Line:
        return self.table.all_columns[self.column]


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    long = {entry.value for entry in table.all_entries if entry.digits >= _DIGITS}
    if table.states_problem or table.body in setting.derived or len(long) <= 1:
        return
    columns = [
        _Origin(source, j)
        for source in setting.earlier
        if not long.isdisjoint(source.values)
        for j in range(len(source.all_columns))
    ]
    lines = table.all_columns
    origins = [_origin(line, columns) for line in lines]
    for j in range(2, len(lines)):
        if due := _due(origins[j - 2 : j + 1], setting.earlier):
            # The columns before it are the evidence, so the three are one hypothesis.
            own = zip(lines[j - 2 : j + 1], [*origins[j - 2 : j], due], strict=True)
            copies = [(e, [old]) for new, one in own if one for e, old in paired(new, one.line)]
            yield Hypothesis(f"as in {due.table.name}", copies, [due.table], -_CHOICE, doubt=_doubt)
    rows: list[Line] = [present(row) for row in table.first_entries]
    for line in [*lines, *rows]:
        if origin := _origin(line, columns):
            copies = [(entry, [old]) for entry, old in paired(line, origin.line)]
            says = f"as in {origin.table.name}"
            yield Hypothesis(says, copies, [origin.table], -_CHOICE, doubt=_doubt)


def _origin(line: Line, columns: Sequence[_Origin]) -> _Origin | None:
    """The nearest of the columns that agree best with a line, if one agrees in most figures."""

    def agreeing(origin: _Origin) -> int:
        same_length = len(origin.table.rows) == len(line)
        return same_length and sum(a.value == b.value for a, b in paired(line, origin.line))

    best = max(columns, key=agreeing, default=None)
    return best if best and 2 * agreeing(best) > len(line) >= _LENGTH else None


def _due(origins: Sequence[_Origin | None], earlier: Sequence[FigureTable]) -> _Origin | None:
    """The column that should have come third, where the third repeats the second.

    That is the next table's, if the first two come from two tables in a row.
    """
    first, second, third = origins
    if not first or not second or second != third:
        return None
    k = earlier.index(second.table)
    if not k or earlier[k + 1 : k + 2] != [first.table]:
        return None
    alike = earlier[k - 1], first.table, second.table
    last = all(one.column == len(one.table.labels[1]) - 1 for one in (first, second))
    labels = {(one.labels[1][-1], *(one.labels[0][i] for i in one.rows)) for one in alike}
    return _Origin(alike[0], len(alike[0].labels[1]) - 1) if last and len(labels) == 1 else None


def _doubt(fit: Fit, miss: EntryMatch) -> str:
    """Two methods may agree on all but one figure. They do not differ by two swapped digits."""
    if miss in fit.repeated:
        return ""
    entry, earlier = miss.entry, next(miss.term.entries())
    amiss = [(a, b) for a, b in zip(entry.numerals, earlier.numerals, strict=True) if a != b]
    swapped = sorted(amiss[0][0]) == sorted(amiss[0][1])
    is_slip = len(amiss) == 1 and (swapped or len(entry.value) > 2)
    return "" if is_slip else UNCHECKED


RELATION = Relation(
    "rows and columns that are gathered from earlier tables, and a column repeated by mistake",
    propose,
    order=10,
)
