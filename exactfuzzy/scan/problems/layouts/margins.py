"""The problem in one table of a paper: costs with their amounts in the margins, or costs alone."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.files.tables.amounts.margins import Margins, find_margins
from exactfuzzy.scan.paper.body import Body, Cell
from exactfuzzy.scan.paper.figures import CLOSED, ZERO, Figure
from exactfuzzy.scan.paper.number_style import NumberStyle
from exactfuzzy.scan.problems.shipping import Limits, Route
from exactfuzzy.scan.problems.table import Matrix, PrintedTable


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
        for margins in list(_margins(laid, expected))[:2]:
            cells = [[laid.cells[i][j] for j in margins.columns] for i in margins.rows]
            for at in (
                (0, -1)
                if all(_is_figure(cell) or cell[1:] for row in cells for cell in row)
                else ()
            ):
                table = _table(laid, margins, tuple(tuple(c[at] for c in row) for row in cells))
                others: dict[Route, Sequence[Figure]] = {
                    (i, j): cell[1:] if at == 0 else cell[:-1]
                    for i, row in enumerate(cells)
                    for j, cell in enumerate(row)
                }
                if Limits.as_printed(table).choose(others):
                    return _upright(table, margins)
    return None


def costs_alone(body: Body) -> PrintedTable | None:
    """The table as costs, if it is full. A last line that names an amount is given as one."""
    rows, columns = (_lines_of_costs(own) for own in (body.row_labels, body.column_labels))
    if min(len(rows), len(columns)) < 2 or not (costs := _costs(body, rows, columns)):
        return None
    labels = body.row_labels[: len(rows)], body.column_labels[: len(columns)]
    return PrintedTable(body.first, body.last, body.caption, costs, None, *labels)


def _lines_of_costs(labels: Sequence[str]) -> range:
    """All but an amount at the end, and what a method has added, such as each row's minimum."""
    count = len(labels)
    while count and _is_added(labels[count - 1]):
        count -= 1
    return range(count - is_amount(labels[count - 1]))


def _is_added(label: str) -> bool:
    # A lone U or V may name a place.
    return len(label) > 2 and (mentions("working", label) or mentions("summary", label))


def is_amount(label: str) -> bool:
    """Whether a label names a supply or a demand, and not a place as "Demand 1" does."""
    return (words.is_supply(label) or words.is_demand(label)) and not label[-1].isdecimal()


def _margins(body: Body, expected: bool) -> Iterator[Margins]:
    """The ways to read the margins that have enough to speak for them."""
    sizes = {cell[0].text: cell[0].size for row in body.cells for cell in row if _is_figure(cell)}
    texts = [[cell[0].text if _is_figure(cell) else "" for cell in row] for row in body.cells]
    zeros = sum(row.count("0") for row in texts) > 1
    for margins in find_margins(texts, body.row_labels, body.column_labels, sizes.get):
        if min(len(margins.rows), len(margins.columns)) < 2:
            continue
        if _is_no_margin(body.row_labels, margins.row):
            continue
        if _is_no_margin(body.column_labels, margins.column):
            continue
        hollow, blank = margins.corner != "other", not body.cells[margins.row][margins.column]
        last = (margins.row + 1, margins.column + 1) == body.size
        in_series = any(words.alike(*own[-2:]) for own in (body.row_labels, body.column_labels))
        by_place = expected and (margins.named or (last and blank and not in_series))
        whole = all(size.denominator == 1 for size in sizes.values())
        by_totals = margins.balanced and (expected or margins.named or (last and blank and whole))
        # A column of returns or totals beside the costs has words of its own for that.
        label = body.column_labels[margins.column]
        by_place = by_place and not mentions("profit", label)
        # A first line that bears the name of a place holds costs.
        sides = ((margins.row, body.row_labels[0]), (margins.column, label))
        by_place = by_place and all(at or not own or is_amount(own) for at, own in sides)
        # Any table with many zeros has a row and a column that meet in one, and may balance.
        hollow = hollow and bool(margins.named or margins.corner != "zero" or not zeros)
        if margins.named == 2 or (hollow and (by_totals or by_place)):
            yield margins


def _is_no_margin(labels: Sequence[str], margin: int) -> bool:
    """Whether a line lies amid a series of places, or another near the end is named the amounts."""
    later = labels[margin + 1 :] if margin else labels[-1:]
    beside = labels[margin - 1 : margin + 2 : 2] if margin else ()
    amid = sum(words.alike(labels[margin], other) for other in beside) == 2
    return not is_amount(labels[margin]) and (amid or sum(map(is_amount, later)) == 1)


def with_commas_mended(table: PrintedTable) -> PrintedTable:
    """With a point read as a comma, where (1.2,3,4) stands among tuples of four whole numbers."""
    tuples = [figure for figure in table.figures if figure.is_fuzzy]
    odd = [figure for figure in tuples if "." in figure.text]
    if len(odd) != 1 or len(tuples) < 6:
        return table
    mended = NumberStyle().corners(odd[0].text.replace(".", ","))
    lengths = {len(figure.corners) for figure in tuples if figure is not odd[0]}
    if not mended or lengths != {len(mended.corners)}:
        return table

    def line(figures: Sequence[Figure]) -> tuple[Figure, ...]:
        return tuple(mended if figure is odd[0] else figure for figure in figures)

    return replace(
        table,
        costs=tuple(map(line, table.costs)),
        amounts=table.amounts and (line(table.supply), line(table.demand)),
        assumed=(*table.assumed, f"{odd[0].printed} is a misprint of {mended.text}"),
    )


def is_cut_off(table: PrintedTable) -> bool:
    """Whether its rows begin as with S3 and do not balance, so that others must be missing."""
    first, second = (re.fullmatch(r"(\D+)(\d)", label) for label in table.sources[:2])
    if not first or not second or first[1] != second[1] or int(first[2]) < 2:
        return False
    totals = {sum(figure.size for figure in side) for side in (table.supply, table.demand)}
    return int(second[2]) == int(first[2]) + 1 and len(totals) > 1


def _is_figure(cell: Cell) -> bool:
    return bool(cell and cell[0].corners)


def _costs(body: Body, rows: range, columns: range) -> Matrix | None:
    """The one figure of each cell. Those of a dummy line may be left blank."""

    def cost(i: int, j: int) -> Figure | None:
        cell = body.cells[i][j]
        if cell in ((), (CLOSED,)) and mentions(
            "dummy", f"{body.row_labels[i]} {body.column_labels[j]}"
        ):
            return ZERO
        return cell[0] if len(cell) == 1 else None

    costs = []
    for i in rows:
        row = tuple(filter(None, (cost(i, j) for j in columns)))
        if len(row) < len(columns):
            return None
        costs.append(row)
    closed = sum(row.count(CLOSED) for row in costs)
    return tuple(costs) if 5 * closed < 2 * len(rows) * len(columns) else None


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
        table = replace(table, assumed=("its margins are taken for the supply and the demand",))
    if not margins.named and not margins.balanced:
        table = replace(table, doubt="nothing but their place shows that its margins are amounts")
    return (table.transposed() if margins.transposed else table).without_dummy()


def is_plan(table: PrintedTable) -> bool:
    """Whether most lines add up to their margins, as amounts do and costs do not."""
    lines = (*table.costs, *zip(*table.costs, strict=True))
    sums = (sum((figure.size for figure in line), Fraction()) for line in lines)
    met = [total == f.size for total, f in zip(sums, table.supply + table.demand, strict=True)]
    # The few lines of one side may add up by chance, but a plan also leaves routes unused.
    both_sides = any(met[: table.size[0]]) and any(met[table.size[0] :])
    likely = both_sides or not all(figure.size for row in table.costs for figure in row)
    return likely and sum(met) >= min(table.size) and 2 * sum(met) >= len(lines) - 2
