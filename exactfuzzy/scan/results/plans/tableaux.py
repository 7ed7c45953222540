"""Plans that are printed as tables: of amounts, of costs with their amounts, or of marked cells."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product

from exactfuzzy.documents.spacing.alignment import places_in_order
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import ONE, Figure
from exactfuzzy.scan.problems.plan_limits import Amounts, Limits, Route
from exactfuzzy.scan.problems.restatements import MOST
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.assertions import calls_optimal, gives_result_plainly
from exactfuzzy.scan.results.plans.plan import FEWEST_AMOUNTS, Plan

# Around its amounts a table may have so many more lines: margins, a dummy, penalties or potentials.
_EXTRA_LINES = 3

# The figures that may be the amount of each route.
Offered = Mapping[Route, Sequence[Figure]]


def plan_in(body: Body, problem: PrintedTable) -> Plan | None:
    """The plan that a table shows. One that is not feasible counts if a single slip explains it."""
    flawed = None
    for table, laid in product(problem.views, (body, body.transposed)):
        limits = Limits.of(table)
        for offered in _readings(laid, table):
            if amounts := limits.choose(offered):
                return Plan(table, amounts, body.first, body.last, body.caption)
            if not flawed and (amounts := _with_slip(offered, limits, table, body.caption)):
                flawed = Plan(table, amounts, body.first, body.last, body.caption)
    return None if flawed and _is_statement(body, problem) else flawed


def _is_statement(body: Body, problem: PrintedTable) -> bool:
    """Whether a table has only the costs and the margins, with no amounts and no marks."""
    sizes = zip(sorted(body.size), sorted(problem.size), strict=True)
    cells = [cell for row in body.cells for cell in row if cell]
    single = not body.marked and not any(cell[1:] or cell[0].set_off for cell in cells)
    return single and all(own <= lines + 1 for own, lines in sizes) and shows_costs(body, problem)


def shows_costs(body: Body, problem: PrintedTable) -> bool:
    """Whether a table has the problem's costs in it."""
    return any(_cost_lines(b, table) for table in problem.views for b in (body, body.transposed))


def _with_slip(
    offered: Offered, limits: Limits, table: PrintedTable, caption: str
) -> Amounts | None:
    """The amounts, if each cell has at most one, and all but one of them are those of a plan."""
    for set_off in (None, False, True):
        cells = {
            route: [f for f in figures if f.size > 0 and set_off in (None, f.set_off)]
            for route, figures in offered.items()
        }
        amounts = {route: figures[0] for route, figures in cells.items() if figures}
        plain = all(len(figures) < 2 for figures in cells.values())
        if not table.amounts:
            # Marked cells may be a step on the way; a table of 0 and 1 is meant as the result.
            printed = all(amount is not ONE for amount in amounts.values())
            final = calls_optimal(caption) and gives_result_plainly(caption)
            if plain and (printed or final) and limits.is_doubled(amounts):
                return amounts
        elif (
            plain and FEWEST_AMOUNTS <= len(amounts) <= len(limits.limits) and limits.slip(amounts)
        ):
            return amounts
    return None


def _readings(body: Body, table: PrintedTable) -> Iterator[Offered]:
    """The figures that each route may have for its amount, under each way to read the table."""
    (rows, columns), (m, n) = body.size, table.size
    if lines := _cost_lines(body, table):
        yield from _beside_costs(body, table, *lines)
    if table.amounts is None and m <= rows <= max(m, n) + 1 and n <= columns <= max(m, n) + 1:
        yield from _chosen_cells(body, m, n)
    elif lines or not (m <= rows <= m + _EXTRA_LINES and n <= columns <= n + _EXTRA_LINES):
        return
    for top, left in product(range(min(rows - m, 1) + 1), range(min(columns - n, 1) + 1)):
        cells = {(i, j): body.cells[top + i][left + j] for i in range(m) for j in range(n)}
        filled = [cell for cell in cells.values() if any(figure.size for figure in cell)]
        # A table of amounts is mostly empty, unless they are set off from reduced costs.
        if len(filled) <= (m + n + 1 if table.amounts else min(m, n)):
            yield cells
        elif table.amounts:
            yield {
                route: cell[1:] or [f for f in cell if f.set_off] for route, cell in cells.items()
            }


def _chosen_cells(body: Body, m: int, n: int) -> Iterator[Offered]:
    """An assignment's cells, if just they are bold, or bracketed or starred."""
    cells = {(i, j): body.cells[i][j] for i in range(m) for j in range(n)}
    set_off = {route for route, cell in cells.items() if any(f.set_off for f in cell)}
    for chosen in (body.marked & cells.keys(), set_off):
        if len(chosen) == min(m, n):
            yield dict.fromkeys(chosen, (ONE,))


def _cost_lines(body: Body, table: PrintedTable) -> tuple[list[int], list[int]] | None:
    """The rows and the columns in which the costs stand, if most of them do."""
    (m, n), costs = table.size, table.costs
    if body.size[0] < m or body.size[1] < n:
        return None
    held = [Counter(figure for cell in row for figure in cell) for row in body.cells]
    lacking = [[n - (Counter(own) & row).total() for row in held] for own in costs]
    missing, rows = places_in_order(lacking)
    if missing > (1 - MOST) * m * n:
        return None
    down = list(zip(*(body.cells[r] for r in rows), strict=True))
    lacking = [
        [sum(cost not in cell for cost, cell in zip(own, there, strict=True)) for there in down]
        for own in zip(*costs, strict=True)
    ]
    missing, columns = places_in_order(lacking)
    return (rows, columns) if missing <= (1 - MOST) * m * n else None


def _beside_costs(
    body: Body, table: PrintedTable, rows: list[int], columns: list[int]
) -> Iterator[Offered]:
    for down, across in product(_bands(rows, body.size[0]), _bands(columns, body.size[1])):
        offered = {}
        for (i, band), (j, strip) in product(enumerate(down), enumerate(across)):
            figures = [figure for r in band for c in strip for figure in body.cells[r][c]]
            own = body.cells[rows[i]][columns[j]]
            if (cost := table.costs[i][j]) in figures:
                figures.remove(cost)
            elif len(own) == 1:
                figures.remove(own[0])
            offered[i, j] = figures
        yield offered


def _bands(lines: list[int], count: int) -> Iterator[list[range]]:
    """The lines that belong to each line of costs: with those after it, or with those before."""
    reach = max((b - a for a, b in pairwise(lines)), default=1)
    for more in range(max(reach, 2)):
        if lines[-1] + more < count:
            yield [range(a, b) for a, b in pairwise([*lines, lines[-1] + more + 1])]
        if lines[0] >= more and (reach > 1 or more):
            yield [range(a + 1, b + 1) for a, b in pairwise([lines[0] - more - 1, *lines])]
