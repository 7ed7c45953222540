"""Bare lines of figures, as programs read them: a size, the supply, the demand and the costs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, groupby, pairwise, permutations

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.errors import InputError
from exactfuzzy.files.tables.amounts.chance import LIKELY, SURE, Chances, chances
from exactfuzzy.files.tables.figures import cell_size, total_size
from exactfuzzy.files.tables.layouts.lines import FigureLine, figure_lines
from exactfuzzy.files.tables.layouts.parts import Amounts, Costs, usual_grid
from exactfuzzy.wording import abridged

Order = tuple[str, ...]

_COMMONEST = ("supply", "demand", "costs")
_USUAL_FORM = ("costs+supply", "demand")
# Where two orders cut the lines alike, the earlier one is taken: the supply before the demand.
_ORDERS: list[Order] = [
    *permutations(_COMMONEST),
    _USUAL_FORM,
    ("supply+costs", "demand"),
    ("demand", "supply+costs"),
    ("demand", "costs+supply"),
    ("costs",),
]
# One reading beats another if it is this many times less likely to be chance. The commonest
# order and the usual form have just that lead, so they are taken where the figures say nothing.
_LEAD = 10
# Unrelated totals differ by up to about a quarter of their sum.
_NEAR = 4
# A lead of exactly `_LEAD` must count as one, however the floats were rounded.
_ROUNDING = 0.999
# Files seldom wrap a row, so this counts against such a reading: more than a size counts for it.
_WRAPPED = SURE**2
# Totals are cut off here, so that they fit a float.
_LARGEST_TOTAL = 10**300
# Two rows of this many columns have equal sums too often for that to refuse a matrix.
_NARROW = 2
# A message gives so many runs of lines of one length, which show where the odd one is.
_MOST_RUNS = 8


@dataclass(frozen=True)
class _Reading:
    """The lines of each part, in the order of the file, for m sources and n destinations."""

    parts: dict[str, Sequence[FigureLine]]
    m: int
    n: int

    @property
    def order(self) -> Order:
        return tuple(self.parts)

    @property
    def matrix(self) -> str:
        """The name of the part that holds the costs."""
        return next(name for name in self.parts if "costs" in name)

    @cached_property
    def rows(self) -> list[Row]:
        lines, width = self.parts[self.matrix], self.n + ("supply" in self.matrix)
        cells = tuple(chain.from_iterable(line.figures for line in lines))
        numbers = [line.number for line in lines for _ in line.figures]
        return [Row(numbers[k], cells[k : k + width]) for k in range(0, len(cells), width)]

    @cached_property
    def costs(self) -> Costs:
        first = int(self.matrix == "supply+costs")
        return Costs([Row(row.line, row.cells[first : first + self.n]) for row in self.rows])

    def amounts(self, name: str) -> Amounts | None:
        if name == "supply" and name in self.matrix:
            column = 0 if self.matrix == "supply+costs" else self.n
            return Amounts(self.rows[0].line, tuple(row[column] for row in self.rows))
        if not (lines := self.parts.get(name)):
            return None
        cells = tuple(cell for line in lines for cell in line.figures)
        if name == "demand" and len(cells) > self.n:  # It has a corner, in the supply's column.
            cells = cells[1:] if self.matrix == "supply+costs" else cells[:-1]
        return Amounts(lines[0].number, cells)

    @cached_property
    def sides(self) -> list[tuple[str, ...]]:
        return [side.cells for side in map(self.amounts, ("supply", "demand")) if side]

    @cached_property
    def chances(self) -> Chances:
        costs = [row.cells for row in self.costs.rows]
        return chances(chain(*self.sides) if self.sides else costs[0], costs)

    @cached_property
    def balanced(self) -> bool:
        """Whether the totals are equal, though not every row has that sum, as rows of ranks do."""
        totals = set(map(total_size, self.sides))
        return len(totals) == 1 and not totals & {None, total_size(self.costs.rows[0].cells)}

    @cached_property
    def spaced(self) -> bool:
        """Whether blank lines or comments set the costs off, and cut no part in two."""
        parts = list(self.parts.values())
        if any(b.number > a.number + 1 for lines in parts for a, b in pairwise(lines)):
            return False
        costs = self.parts[self.matrix]
        joints = [(a[-1], b[0]) for a, b in pairwise(parts) if a is costs or b is costs]
        return all(b.number > a.number + 1 for a, b in joints)

    @cached_property
    def chance(self) -> float:
        """That a plain matrix would fit this reading so well."""
        sized = self.chances.given_value ** (2 * ("size" in self.parts))
        balanced = self.chances.equal_totals if self.balanced else 1
        return self.chances.apart * sized * balanced * (SURE if self.spaced else 1)

    @cached_property
    def weighted_chance(self) -> float:
        """The chance by which readings are compared. Here totals count that are merely close."""
        is_wrapped = len(self.parts[self.matrix]) != self.m or any(
            len(lines) > 1 and len(lines[0].figures) > 1
            for name, lines in self.parts.items()
            if name != self.matrix
        )
        found = (
            self.chance * (SURE if "size" in self.parts else 1) / (_WRAPPED if is_wrapped else 1)
        )
        if self.sides and not self.balanced:
            supply, demand = (
                float(min(total_size(side) or 0, _LARGEST_TOTAL)) for side in self.sides
            )
            found *= min(1, max(_NEAR * abs(supply - demand) / (supply + demand or 1), LIKELY))
        is_usual = any(self.order[-len(usual) :] == usual for usual in (_COMMONEST, _USUAL_FORM))
        return found / _LEAD if is_usual else found

    @property
    def has_structure(self) -> bool:
        """Whether more speaks for it than the look of its figures."""
        return "size" in self.parts or self.balanced or self.spaced


def listed_parts(grid: Grid, notes: list[str]) -> Grid:
    """The grid in the usual form, if its lines have no labels and are the parts of a problem."""
    lines = _bare_lines(grid)
    lengths = {len(line.figures) for line in lines}
    if not lines:
        return grid
    readings = sorted(_all_readings(lines), key=lambda reading: reading.weighted_chance)
    if any("size" in r.parts and min(r.m, r.n) > 1 for r in readings):
        # A size that fits is no supply of a lone source.
        readings = [r for r in readings if min(r.m, r.n) > 1 or r.balanced]
    if len(lengths) == 1:
        readings = _against_a_matrix(readings, grid.unit, notes)
    elif usual := next((r for r in readings if r.order == _USUAL_FORM), None):
        readings = _against_the_usual_form(readings, usual)
    elif readings or not any(line.heading for line in lines):
        readings = _against_a_lost_cell(readings, lines, grid.unit)
    if not readings:
        return grid
    best, *others = readings
    if others and others[0].weighted_chance < best.weighted_chance * _LEAD * _ROUNDING:
        raise _two_orders(best, others[0])
    places = (f"{_place(part, grid.unit)} as the {name}" for name, part in best.parts.items())
    notes.append("read " + ", ".join(places).replace("+", " and then the "))
    if not best.sides:  # A size may count a row and a column of amounts too.
        return replace(grid, rows=tuple(best.rows))
    return usual_grid(grid, best.costs, best.amounts("supply"), best.amounts("demand"))


def stated_parts(grid: Grid, order: Order, *, transposed: bool) -> Grid:
    """The grid in the usual form, given the order of its parts. Labels are passed over."""
    lines = [line for line in figure_lines(grid) if not line.is_aside]
    down, across = ("demand", "supply") if transposed else ("supply", "demand")
    roles = {down: "supply", across: "demand"}  # A reading's supply goes with its rows.
    order = tuple(part if "+" in part else roles.get(part, part) for part in order)
    if not (reading := next(_readings(lines, order), None)):
        raise InputError(f"{_lengths(lines, grid.unit)}, which does not fit the stated layout")
    supply, demand = reading.amounts(roles["supply"]), reading.amounts(roles["demand"])
    return usual_grid(grid, reading.costs, supply, demand, transposed=transposed)


def _bare_lines(grid: Grid) -> list[FigureLine]:
    """The lines of figures, if all start in one column and none has a label but one like "a:"."""
    lines = [line for line in figure_lines(grid) if line.figures]
    kept = [n for n, line in enumerate(lines) if not line.is_aside]
    lines = lines[kept[0] : kept[-1] + 1] if kept and not grid.headed else []
    if any(line.heading and not line.label.endswith((":", "=")) for line in lines):
        return []
    return lines if len({line.indent for line in lines}) == 1 else []


def _against_a_matrix(readings: list[_Reading], unit: str, notes: list[str]) -> list[_Reading]:
    """Lines of one length are a plain matrix, unless there is strong evidence."""
    readings = [reading for reading in readings if min(reading.m, reading.n) > 1]
    if sure := [r for r in readings if r.has_structure and r.chance <= SURE]:
        return sure
    for reading in readings:
        if "supply" in reading.parts and (reading.balanced or reading.chance <= SURE):
            supply, demand = (_place(reading.parts[name], unit) for name in _COMMONEST[:2])
            doubt = (
                f"{supply} and {demand} look like a supply and a demand; "
                f"if they are, give --layout {','.join(reading.order)}"
            )
            if reading.n > _NARROW and reading.chance <= LIKELY:
                raise InputError(f"{doubt}; if all are costs, give --layout assignment")
            notes.append(doubt)
            break
    return []


def _against_the_usual_form(readings: list[_Reading], usual: _Reading) -> list[_Reading]:
    """A last line that lacks one figure is the demand, unless the totals object."""
    rivals = [r for r in readings if r.has_structure and r.chance <= usual.chance / _LEAD]
    if rivals and rivals[0].chance > SURE:
        raise _two_orders(rivals[0], usual)
    return rivals


def _two_orders(one: _Reading, other: _Reading) -> InputError:
    return InputError(
        "the lines can be read in more than one order; state theirs with --layout, "
        f"such as {','.join(one.order)} or {','.join(other.order)}"
    )


def _against_a_lost_cell(
    readings: list[_Reading], lines: list[FigureLine], unit: str
) -> list[_Reading]:
    """Lines of unequal lengths are parts, or else a matrix that has lost or gained a cell."""
    if readings and (
        "size" in (best := readings[0]).parts or best.order == _COMMONEST or best.chance <= LIKELY
    ):
        return readings
    width = max(len(line.figures) for line in lines)
    if unit == "row" and sum(len(line.figures) < width for line in lines) == 1:
        return []  # A sheet shows which cells are empty, and they are reported as such.
    raise InputError(
        f"{_lengths(lines, unit)}; look for a figure too many or too few, or state the order of "
        "the parts with --layout, such as size,supply,demand,costs"
    )


def _all_readings(lines: list[FigureLine]) -> Iterator[_Reading]:
    seen = set()
    for order in [*_ORDERS[:-1], *(("size", *order) for order in _ORDERS)]:
        for reading in _readings(lines, order):
            starts = frozenset(part[0].number for part in reading.parts.values())
            cut = starts, reading.matrix, reading.parts[reading.matrix][0].number
            if cut not in seen:
                seen.add(cut)
                yield reading


def _readings(lines: list[FigureLine], order: Order) -> Iterator[_Reading]:
    """Each way to cut the lines into these parts."""
    if order[0] != "size":
        m = len(lines) - len(order) + 1
        first = lines[: len(_COMMONEST)]  # In any order, one of these is a row of costs.
        sizes = {len(line.figures) - less for line in first for less in (0, 1)}
        yield from filter(None, (_cut(lines, 0, order, m, n) for n in sorted(sizes)))
        return
    for count in (1, 2):  # m and n may each have a line.
        # A third figure is enough to show that a line is no size.
        stated = [cell_size(cell) for line in lines[:count] for cell in line.figures[:3]]
        whole = [int(value) for value in stated if value and value.denominator == 1]
        if 0 < len(whole) == len(stated) <= 2 and not any(map(words.is_tuple, lines[0].figures)):
            m, n = whole[0], whole[-1]
            # Some files give the number of columns first.
            if found := _cut(lines, count, order, m, n) or _cut(lines, count, order, n, m):
                yield found


def _cut(lines: list[FigureLine], start: int, order: Order, m: int, n: int) -> _Reading | None:
    """Each part starts a line. Only after a size, of `start` lines, may a row or amounts wrap."""
    if min(m, n) < 1:
        return None
    parts: dict[str, Sequence[FigureLine]] = {"size": lines[:start]} if start else {}
    joined = any("+" in name for name in order)
    at = start
    for name in order[bool(start) :]:
        rows, width = (m, n + joined) if "costs" in name else (1, m if name == "supply" else n)
        if start and joined and name == "demand" and at < len(lines):
            width += len(lines[at].figures) == n + 1
        end, count = at, 0
        while count < rows * width and end < len(lines):
            end, count = end + 1, count + len(lines[end].figures)
        lengths = {len(line.figures) for line in lines[at:end]}
        turned = rows > 1 and lengths == {rows}
        if count != rows * width or (lengths != {width} and (not start or turned or joined)):
            return None
        parts[name], at = lines[at:end], end
    return _Reading(parts, m, n) if at == len(lines) else None


def _place(lines: Sequence[FigureLine], unit: str) -> str:
    first, last = lines[0].number, lines[-1].number
    return f"{unit} {first}" if first == last else f"{unit}s {first} to {last}"


def _lengths(lines: list[FigureLine], unit: str) -> str:
    """How many figures the lines hold, for a message."""
    runs = [(count, list(run)) for count, run in groupby(lines, lambda line: len(line.figures))]
    listed = [f"{count} in {_place(run, unit)}" for count, run in runs] or ["0"]
    return f"the count of figures is {abridged(listed, _MOST_RUNS)}"
