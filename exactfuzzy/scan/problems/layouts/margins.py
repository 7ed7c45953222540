"""The problem in one table of a paper: costs with their amounts in the margins, or costs alone."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import islice

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.files.tables.amounts.margins import Margins, find_margins
from exactfuzzy.scan.paper.body import Body, Cell
from exactfuzzy.scan.paper.figures import CLOSED, ZERO, Figure
from exactfuzzy.scan.problems.labels import names_amount
from exactfuzzy.scan.problems.plan_limits import Limits
from exactfuzzy.scan.problems.table import FEWEST_LINES, Matrix, PrintedTable, total_size

# So many readings of the margins are searched for a plan; among more, one is found by chance.
_READINGS = 2
# A table with this share of closed routes or more is likelier a plan, with dashes for no amount.
_CLOSED = Fraction(2, 5)
# A plan may miss the margins of so many lines beyond half of them, as it does by a slip.
_UNMET = 1


def with_margins(body: Body, *, expected: bool) -> PrintedTable | None:
    """The table, if each cell holds one cost. `expected` says that the paper is on shipping."""
    for margins in _margins(body, expected):
        costs = _costs(body, margins.rows, margins.columns)
        if costs and not is_plan(table := _table(body, margins, costs)):
            return _upright(table, margins)
        if margins.named == 2:
            break
    return None


def with_plan(body: Body, *, expected: bool) -> PrintedTable | None:
    """The table, if what its cells hold besides the costs is a plan that meets the margins."""
    by_rows, by_columns = body.rows_paired(), body.transposed.rows_paired().transposed
    for laid in (body, by_rows, by_columns, by_columns.rows_paired()):
        for margins in islice(_margins(laid, expected), _READINGS):
            cells = [[laid.cells[i][j] for j in margins.columns] for i in margins.rows]
            if not all(_is_figure(cell) or cell[1:] for row in cells for cell in row):
                continue
            # The cost is the first figure of each cell, or the last.
            for cost, rest in ((0, slice(1, None)), (-1, slice(-1))):
                table = _table(laid, margins, tuple(tuple(c[cost] for c in row) for row in cells))
                others = {(i, j): c[rest] for i, row in enumerate(cells) for j, c in enumerate(row)}
                if Limits.as_printed(table).choose(others):
                    return _upright(table, margins)
    return None


def costs_alone(body: Body) -> PrintedTable | None:
    """The table as costs, if it is full. A last line that names an amount is given as one."""
    rows, columns = (_lines_of_costs(own) for own in (body.row_labels, body.column_labels))
    if min(len(rows), len(columns)) < FEWEST_LINES or not (costs := _costs(body, rows, columns)):
        return None
    labels = body.row_labels[: len(rows)], body.column_labels[: len(columns)]
    return PrintedTable(body.first, body.last, body.caption, costs, None, *labels)


def _lines_of_costs(labels: Sequence[str]) -> range:
    """All but an amount at the end, and what a method has added, such as each row's minimum."""
    count = len(labels)
    while count and _is_added(labels[count - 1]):
        count -= 1
    return range(count - names_amount(labels[count - 1]))


def _is_added(label: str) -> bool:
    # A lone U or V may name a place, and so may U1.
    return len(label) > len("U1") and mentions(("working", "summary"), label)


def _margins(body: Body, expected: bool) -> Iterator[Margins]:
    """The ways to read the margins that have enough to speak for them."""
    sizes = {cell[0].text: cell[0].size for row in body.cells for cell in row if _is_figure(cell)}
    texts = [[cell[0].text if _is_figure(cell) else "" for cell in row] for row in body.cells]
    has_zeros = sum(row.count("0") for row in texts) > 1
    is_whole = all(size.denominator == 1 for size in sizes.values())
    for margins in find_margins(texts, body.row_labels, body.column_labels, sizes.get):
        if (
            min(len(margins.rows), len(margins.columns)) < FEWEST_LINES
            or _is_no_margin(body.row_labels, margins.row)
            or _is_no_margin(body.column_labels, margins.column)
        ):
            continue
        # Any table with many zeros has a row and a column that meet in one, and may balance.
        by_chance = margins.corner == "zero" and has_zeros and not margins.named
        corner_fits = margins.corner != "other" and not by_chance
        is_suggested = expected or margins.named or (_end_in_blank(body, margins) and is_whole)
        by_totals = margins.balanced and is_suggested
        by_place = expected and _stand_as_amounts(body, margins)
        if margins.named == 2 or (corner_fits and (by_totals or by_place)):
            yield margins


def _end_in_blank(body: Body, margins: Margins) -> bool:
    """Whether they are the last row and column, and meet in a blank cell."""
    return (margins.row + 1, margins.column + 1) == body.size and not body.cells[-1][-1]


def _stand_as_amounts(body: Body, margins: Margins) -> bool:
    """Whether their place and their labels make amounts of two lines, balanced or not."""
    label = body.column_labels[margins.column]
    # A column of returns or totals beside the costs has words of its own for that.
    if mentions("profit", label):
        return False
    # A first line that bears the name of a place holds costs.
    sides = ((margins.row, body.row_labels[0]), (margins.column, label))
    if any(at == 0 and own and not names_amount(own) for at, own in sides):
        return False
    in_series = any(words.alike(*own[-2:]) for own in (body.row_labels, body.column_labels))
    return bool(margins.named) or (_end_in_blank(body, margins) and not in_series)


def _is_no_margin(labels: Sequence[str], margin: int) -> bool:
    """Whether a line lies amid a series of places, or another near the end is named the amounts."""
    later = labels[margin + 1 :] if margin else labels[-1:]
    beside = labels[margin - 1 : margin + 2 : 2] if margin else ()
    amid = sum(words.alike(labels[margin], other) for other in beside) == 2
    return not names_amount(labels[margin]) and (amid or sum(map(names_amount, later)) == 1)


def _is_figure(cell: Cell) -> bool:
    return bool(cell and cell[0].corners)


def _costs(body: Body, rows: range, columns: range) -> Matrix | None:
    """The one figure of each cell. Those of a dummy line may be left blank."""

    def cost(i: int, j: int) -> Figure | None:
        cell, labels = body.cells[i][j], f"{body.row_labels[i]} {body.column_labels[j]}"
        if cell in ((), (CLOSED,)) and mentions("dummy", labels):
            return ZERO
        return cell[0] if len(cell) == 1 else None

    costs = []
    for i in rows:
        row = tuple(filter(None, (cost(i, j) for j in columns)))
        if len(row) < len(columns):
            return None
        costs.append(row)
    closed = sum(row.count(CLOSED) for row in costs)
    return tuple(costs) if closed < _CLOSED * len(rows) * len(columns) else None


def _table(body: Body, margins: Margins, costs: Matrix) -> PrintedTable:
    beside = tuple(body.cells[i][margins.column][0] for i in margins.rows)
    below = tuple(body.cells[margins.row][j][0] for j in margins.columns)
    sources = tuple(body.row_labels[i] for i in margins.rows)
    destinations = tuple(body.column_labels[j] for j in margins.columns)
    table = PrintedTable(
        body.first, body.last, body.caption, costs, (beside, below), sources, destinations
    )
    return replace(table, corner=next(iter(body.cells[margins.row][margins.column]), None))


def _upright(table: PrintedTable, margins: Margins) -> PrintedTable:
    if margins.named < 2:
        table = table.assuming("its margins are taken for the supply and the demand")
    if not margins.named and not margins.balanced:
        table = replace(table, doubt="nothing but their place shows that its margins are amounts")
    return (table.transposed() if margins.transposed else table).without_dummy()


def is_plan(table: PrintedTable) -> bool:
    """Whether most lines add up to their margins, as amounts do and costs do not."""
    lines = (*table.costs, *zip(*table.costs, strict=True))
    met = [total_size(line) == f.size for line, f in zip(lines, table.margins, strict=True)]
    # The few lines of one side may add up by chance, but a plan also leaves routes unused.
    both_sides = any(met[: table.size[0]]) and any(met[table.size[0] :])
    likely = both_sides or not all(figure.size for row in table.costs for figure in row)
    return likely and sum(met) >= min(table.size) and 2 * (sum(met) + _UNMET) >= len(lines)
