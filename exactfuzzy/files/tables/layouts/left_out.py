"""Accounting for every figure of a file: it is used, or a note names its line.

Figures that were left out, or taken for labels, and that fit as amounts, refute the reading.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise, permutations

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.grid import Grid
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.files.tables.amounts.evidence import IF_COSTS
from exactfuzzy.files.tables.figures import cell_size, is_numbering, total_size
from exactfuzzy.files.tables.layouts.usual_form import TableText
from exactfuzzy.wording import abridged

# A tuple is one figure, and the digits of D1 are none.
_FIGURE = re.compile(r"\(\s*\d[\d.]*(?:\s*[,;]\s*[\d.]+){2,}\s*\)|(?<![\w.{])\d+(?:\.\d+)?")
# The number of a caption or a page, and a date, are no data.
_NO_DATA = re.compile(r"\b(?:table|example|problem|page)\s*[\d.]+|\d{4}-\d\d-\d\d", re.IGNORECASE)
_YEAR = re.compile(r"19[5-9]\d|20[0-4]\d")
# So many lines are named in a note, and tried in pairs as amounts.
_MOST_LINES = 10
# Two rows of three figures are too common a table to suspect its first column of numbering them.
_FEWEST_NUMBERED = 3
# Three costs run on in order, as 4, 5, 6 do, too often by chance.
_FEWEST_IN_ORDER = 4
_TO_NAME = "write them on two lines that start with 'supply:' and 'demand:'"


def left_out(grid: Grid, table: TableText) -> dict[int, list[str]]:
    """The figures of each line, outside the table's own, that the table does not hold."""
    own = set(table.lines)
    others = [row for row in grid.rows if row.line not in own and not words.is_total(row[0])]
    held = (table.supply, table.demand, table.sources, table.destinations, [table.total])
    used = Counter(chain(*table.costs, *(cells or () for cells in held)))
    used -= Counter(cell for row in grid.rows if row.line in own for cell in row.cells)
    spare = Counter(_figures(used.elements()))
    found: dict[int, list[str]] = {}
    # The longest lines go first, so that a title does not claim a figure of the amounts.
    for row in sorted(others, key=len, reverse=True):
        figures = _figures(row.cells)
        if not (needed := Counter(figures)) - spare:
            spare -= needed
        elif len(figures) < 2 or not words.counts_up(figures):
            found[row.line] = figures
    return dict(sorted(found.items()))


def _figures(cells: Iterable[str]) -> list[str]:
    return [figure for cell in cells for figure in _FIGURE.findall(_NO_DATA.sub("", cell))]


def notes_on_left_out(
    table: TableText, lost: dict[int, list[str]], unit: str, notes: Sequence[str]
) -> Iterator[str]:
    """A note on the lines with figures left out, of which no other note tells.

    A lone year is none of these, and nor is a lone count of the table's rows, columns or costs.
    """
    m, n = len(table.costs), len(table.costs[0])
    sizes = {str(m), str(n), str(m * n)}
    told = {int(n) for note in notes for n in re.findall(rf"\b{unit} (\d+)", note)}
    told |= {
        line for line, (f, *more) in lost.items() if not more and (f in sizes or _YEAR.fullmatch(f))
    }
    if lines := [str(line) for line in lost if line not in told and line > 0]:
        listed = abridged(lines, _MOST_LINES)
        yield f"the figures in {unit}{'s' * (len(lines) > 1)} {listed} are left out"


def refuse_lost_amounts(table: TableText, lost: dict[int, list[str]], unit: str) -> None:
    """Refuse an assignment problem whose file seems to hold amounts, or numbers for names."""
    m, n = len(table.costs), len(table.costs[0])
    if not words.is_tuple(table.costs[0][0]):  # Beside crisp costs, a tuple is a list.
        lost = {line: re.findall(r"[\d.]+", " ".join(figures)) for line, figures in lost.items()}
    lines = [item for item in lost.items() if len(item[1]) >= min(m, n) > 1][:_MOST_LINES]
    halves = [(line, part) for line, f in lines if len(f) == m + n for part in (f[:m], f[m:])]
    singles = [(line, figures[0]) for line, figures in lost.items() if len(figures) == 1]
    if len(singles) == m + n:
        halves += [(part[0][0], [f for _, f in part]) for part in (singles[:m], singles[m:])]
    for (first, down), (second, across) in permutations(lines + halves, 2):
        if (len(down), len(across)) == (m, n) and (
            total_size(down) == total_size(across)
            or ((first, down) in lines and (second, across) in lines)
        ):
            places = " and ".join(f"{unit} {line}" for line in sorted({first, second}))
            raise InputError(
                f"the figures in {places} fit as a supply and a demand; "
                f"if they are, {_TO_NAME}; {IF_COSTS}"
            )
    _refuse_amounts_as_labels(table.sources or (), table.destinations or ())
    _refuse_names_as_costs(table)


def _refuse_amounts_as_labels(sources: Sequence[str], destinations: Sequence[str]) -> None:
    sides = [[_FIGURE.findall(label)[-1:] for label in side] for side in (sources, destinations)]
    if not all(len(side) > 1 and all(side) for side in sides):
        return
    down, across = ([figure for (figure,) in side] for side in sides)
    if sorted(down) == sorted(across) or is_numbering(down) or is_numbering(across):
        return
    is_bare = all(map(words.is_number, [*sources, *destinations]))
    is_set_off = is_bare or all(re.search(r"[(\[=:]", label) for label in (*sources, *destinations))
    if total_size(down) == total_size(across) or (
        is_set_off and not _are_codes(down, across, is_bare)
    ):
        advice = "give --layout amounts-first" if is_bare else _TO_NAME
        raise InputError(
            f"the figures in labels such as {quoted(sources[0])} and {quoted(destinations[0])} may "
            f"be the supply and the demand; if they are, {advice}; {IF_COSTS}"
        )


def _are_codes(down: Sequence[str], across: Sequence[str], is_bare: bool) -> bool:
    """Codes go in equal steps; or they are bare, not round, and in order or as many each way."""
    steps = [
        [(cell_size(b) or 0) - (cell_size(a) or 0) for a, b in pairwise(s)] for s in (down, across)
    ]
    if all(len(set(side)) == 1 and side[0] > 0 for side in steps):
        return True
    is_round = all(figure[-1] in "05" for figure in (*down, *across))
    rising = all(step > 0 for step in chain(*steps))
    return is_bare and not is_round and (rising or len(down) == len(across))


def _refuse_names_as_costs(table: TableText) -> None:
    """A square of costs with one line more may have the numbers of its people or jobs in that."""
    if not table.sources and _may_number(table):
        heading = f" {quoted(table.destinations[0])}" if table.destinations else ""
        line = f"column{heading}"
    elif not table.destinations and not table.sources and _may_number(table.transposed()):
        line = "row"
    else:
        return
    raise InputError(
        f"the first {line} may hold labels or costs; if labels, leave it out with --range; "
        f"{IF_COSTS}"
    )


def _may_number(table: TableText) -> bool:
    """Whether the first column may hold the numbers of the rows."""
    firsts = [row[0] for row in table.costs]
    if not len(table.costs[0]) - 1 == len(set(firsts)) == len(firsts) >= _FEWEST_NUMBERED:
        return False
    head, *series = table.destinations or ("", "")
    if words.alike(head, series[0]) or not all(map(str.isdecimal, firsts)):
        return False
    # Ranks, and costs made by a formula, run on in other columns too.
    runs_on = is_numbering(firsts) and not is_numbering([row[1] for row in table.costs])
    in_order = firsts == sorted(firsts, key=lambda cell: (len(cell), cell))
    is_long = len(firsts) >= _FEWEST_IN_ORDER
    return words.alike(series[0], series[-1]) or (runs_on and in_order and is_long)
