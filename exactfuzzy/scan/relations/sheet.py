"""A table of a paper as relations see it: a core of entries, and margins with their labels."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.relations.terms import Entry, Value
from exactfuzzy.scan.results.plans.plan import views

# The figures of one cell. A cost comes before its amount, whichever is printed first.
Stack = tuple[Entry, ...]
Line = Sequence[Entry | None]

_POTENTIAL = re.compile(r"(?i)(?:[uvαβ]|\\alpha|\\beta) ?[ij]? ?=?|[rk] ?[ij]")
_COUNTING = re.compile(r"(?i)[ivx]+ [ivx]+|t u|u v|m u")
_ROLES = ("penalty", "potential", "weight", "least", "greatest", "total", "summary")
# An unpadded decimal with so many digits may be rounded to that many, and not to its places.
_SIGNIFICANT = 3


class Margin(NamedTuple):
    """A column beside the core, with a cell for each of its rows. `role` may be ""."""

    role: str
    stacks: list[Stack]

    @property
    def entries(self) -> list[Entry | None]:
        return [stack[0] if stack else None for stack in self.stacks]


@dataclass(frozen=True, eq=False)
class Sheet:
    """`rows` and `columns` are those of the core, among all the `stacks`.

    `problem` is the one under which it is printed, and `is_data` says that it states that.
    """

    body: Body
    name: str
    stacks: Sequence[Sequence[Stack]]
    labels: tuple[Sequence[str], Sequence[str]]
    roles: Sequence[Sequence[str]]
    rows: range
    columns: range
    problem: PrintedTable | None
    is_data: bool

    @property
    def size(self) -> tuple[int, int]:
        return len(self.rows), len(self.columns)

    @cached_property
    def transposed(self) -> "Sheet":
        stacks, labels = list(zip(*self.stacks, strict=True)), self.labels[::-1]
        return replace(
            self,
            stacks=stacks,
            labels=labels,
            roles=self.roles[::-1],
            rows=self.columns,
            columns=self.rows,
        )

    @property
    def both_ways(self) -> "tuple[tuple[Sheet, str], ...]":
        """Itself and its transpose, each with the word for what its rows are on the page."""
        return (self, "row"), (self.transposed, "column")

    @cached_property
    def whole(self) -> list[list[Entry | None]]:
        """The first figure of each cell."""
        return [[stack[0] if stack else None for stack in row] for row in self.stacks]

    @cached_property
    def core(self) -> list[list[Entry | None]]:
        return [[self.whole[i][j] for j in self.columns] for i in self.rows]

    @cached_property
    def core_stacks(self) -> dict[tuple[int, int], Stack]:
        return {
            (i, j): self.stacks[row][column]
            for i, row in enumerate(self.rows)
            for j, column in enumerate(self.columns)
        }

    @cached_property
    def entries(self) -> list[Entry]:
        """Those of the core, row by row."""
        return present(entry for row in self.core for entry in row)

    @cached_property
    def all_entries(self) -> list[Entry]:
        return [entry for row in self.stacks for stack in row for entry in stack]

    @cached_property
    def values(self) -> set[Value]:
        return {entry.value for entry in self.all_entries}

    @cached_property
    def zeros(self) -> int:
        """How many entries of the core are 0, or centred on 0 as a fuzzy number less itself is."""
        return sum(abs(entry.size) <= entry.error + 1e-9 for entry in self.entries)

    @cached_property
    def is_fuzzy(self) -> bool:
        return any(len(entry.value) > 1 for entry in self.entries)

    @cached_property
    def margins(self) -> list[Margin]:
        """The columns outside the core."""
        outside = (j for j in range(len(self.labels[1])) if j not in self.columns)
        return [Margin(self.roles[1][j], [self.stacks[i][j] for i in self.rows]) for j in outside]

    def margin(self, *roles: str) -> Margin | None:
        return next((margin for margin in self.margins if margin.role in roles), None)

    def column(self, j: int) -> list[Entry | None]:
        """Any column, as far as it runs beside the rows of the core."""
        return [self.whole[i][j] for i in self.rows]

    def may_be_amount(self, entry: Entry) -> bool:
        """Whether the core is larger than its problem's costs, as it is if the label of a margin
        is not known, and this entry may lie outside those."""
        if self.problem is None or not self.problem.amounts:
            return False
        sizes = zip(sorted(self.size), sorted(self.problem.size), strict=True)
        lines = zip(entry.cell, (self.rows, self.columns), strict=True)
        is_outer = any(k in (line[0], line[-1]) for k, line in lines)
        return max(own - stated for own, stated in sizes) > (0 if is_outer else 2)

    def with_entries(self, others: Mapping[Entry, Entry]) -> "Sheet":
        stacks = [[tuple(others.get(e, e) for e in stack) for stack in row] for row in self.stacks]
        return replace(self, stacks=stacks)


def present(line: Iterable[Entry | None]) -> list[Entry]:
    return [entry for entry in line if entry is not None]


def pairs_of(first: Sheet, second: Sheet) -> list[tuple[Entry, Entry]]:
    """The entries in the same places of two cores; none if those differ in size."""
    if first.size != second.size:
        return []
    rows = zip(first.core, second.core, strict=True)
    return [pair for own, other in rows for pair in paired(own, other)]


def paired(first: Line, second: Line) -> list[tuple[Entry, Entry]]:
    return [(a, b) for a, b in zip(first, second, strict=False) if a and b]


def _roles(labels: Sequence[str], amounts: Set[str]) -> list[str]:
    """What each label says that its line holds; "" for a line of data, as V is after IV or U."""
    counts_on = (_COUNTING.fullmatch(" ".join(pair)) for pair in pairwise(("", *labels)))
    pairs = zip(labels, counts_on, strict=True)
    return ["amount" if own in amounts else "" if counts else _role(own) for own, counts in pairs]


@lru_cache(maxsize=1024)
def _role(label: str) -> str:
    if _POTENTIAL.fullmatch(label):
        return "potential"
    role = next((role for role in _ROLES if mentions(role, label)), "")
    amount = role in ("", "total") and (words.is_supply(label) or words.is_demand(label))
    return "amount" if amount else role


def amount_labels(body: Body, problem: PrintedTable) -> Iterator[str]:
    """What the table of a problem calls its supplies and demands, whatever the words are."""
    for laid, amounts in product((body, body.transposed), problem.amounts or ()):
        for k in (0, -1):
            figures = tuple(figure for cell in laid.cells[k] for figure in cell)
            if laid.row_labels[k] and amounts in (figures, figures[:-1], figures[1:]):
                yield laid.row_labels[k]


def sheet_of(body: Body, name: str, problem: PrintedTable | None, amounts: Set[str]) -> Sheet:
    """`amounts` are labels that are known to name supplies or demands."""
    costs, bands = problem.costs if problem else (), _bands(body, problem)

    step = -1 if _costs_come_last(body, bands, problem) else 1

    def stack(i: int, j: int) -> Stack:
        cost = costs[i][j] if i < len(costs) and j < len(costs[0]) else None
        found = [(figure, body.lines[k]) for k in bands[i] for figure in body.cells[k][j]]
        if len(found) > 1:
            found = sorted(found[::step], key=lambda pair: (pair[0].set_off, pair[0] != cost))
        is_open = found and found[0][0].corners
        return tuple(Entry(f, line, (i, j)) for f, line in found if is_open and f.corners)

    stacks = [[stack(i, j) for j in range(body.size[1])] for i in range(len(bands))]
    _bound_errors(stacks)
    labels = [max(body.row_labels[k] for k in band) for band in bands], body.column_labels
    roles = [_roles(own, amounts) for own in labels]
    rows, columns = map(_inner, roles)
    if len(bands) == body.size[0]:
        m, n = _within_blank_corner(body)
        rows, columns = (
            range(rows.start, min(m, rows.stop)),
            range(columns.start, min(n, columns.stop)),
        )
    is_data = problem is not None and body.first <= problem.first <= body.last
    return Sheet(body, name, stacks, labels, roles, rows, columns, problem, is_data)


def _costs_come_last(
    body: Body, bands: Sequence[Sequence[int]], problem: PrintedTable | None
) -> bool:
    cells = (
        [f for k in band for f in body.cells[k][j]] for band in bands for j in range(body.size[1])
    )
    several = [cell for cell in cells if cell[1:]]
    if not several or problem is None:
        return False
    costs = {cost for table in views(problem) for row in table.costs for cost in row}
    return sum((cell[-1] in costs) - (cell[0] in costs) for cell in several) > 0


def _bands(body: Body, problem: PrintedTable | None) -> list[list[int]]:
    """The printed rows of each row. Amounts may have a line under their costs, or over them."""
    labels = body.row_labels
    order = range(len(labels)) if labels[0] else range(len(labels))[::-1]
    bands: list[list[int]] = []
    for k in order:
        if not bands or labels[k] not in ("", labels[bands[-1][0]]):
            bands.append([])
        bands[-1].append(k)
    bands = sorted(map(sorted, bands))
    count = len(_inner(_roles([max(labels[k] for k in band) for band in bands], set())))
    return (
        bands
        if problem and 0 <= count - problem.size[0] <= 2
        else [[k] for k in range(len(labels))]
    )


def _inner(roles: Sequence[str]) -> range:
    """The lines that are no margins. A word such as "Demand" may also stand in every label."""
    start = int(
        len(roles) > 2 and roles[0] in ("weight", "potential", "amount") and roles[1] != roles[0]
    )
    later = range(start + 2, len(roles))
    return range(start, next((k for k in later if roles[k] not in ("", roles[start])), len(roles)))


def _within_blank_corner(body: Body) -> tuple[int, int]:
    """Margins without labels leave the corner blank where they meet."""
    m, n = (
        max((k + 1 for k, cell in enumerate(line) if cell), default=0)
        for line in ([row[-1] for row in body.cells], body.cells[-1])
    )
    full = all(body.cells[i][j] for i in range(m) for j in range(n))
    return (m, n) if full and min(m, n) > 1 else body.size


def _bound_errors(stacks: Sequence[Sequence[Stack]]) -> None:
    """Give each entry the error that rounding may have left in it.

    Zeros at the end are often not printed, so 12.5 among figures such as 3.25 is good to two
    places. Rows and columns may each have their own precision, and the coarser counts.
    """
    entries = [e for row in stacks for stack in row for e in stack if "/" not in e.figure.text]
    if all(entry.unit == 1 for entry in entries):
        return
    finest: dict[tuple[int, int], float] = {}
    for entry in entries:
        for line in enumerate(entry.cell):
            finest[line] = min(finest.get(line, 1), entry.unit)
    most = max(_SIGNIFICANT, *map(digits_of, entries))
    for entry in entries:
        row, column = (finest[line] for line in enumerate(entry.cell))
        entry.error = 0 if column == 1 else column if row == 1 else max(row, column)
        if entry.unit < 1 and digits_of(entry) == most:
            entry.error = entry.unit


def digits_of(entry: Entry) -> int:
    """The significant digits of its longest corner."""
    return max(len(re.sub(r"\D", "", numeral).lstrip("0")) for numeral in entry.numerals)
