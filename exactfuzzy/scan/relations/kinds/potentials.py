"""MODI's potentials, which add up to the cost of each occupied cell, and its net evaluations."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import product

from exactfuzzy.scan.relations.evidence import LABELLED, LINKED
from exactfuzzy.scan.relations.figure_table import FigureTable, Line, Position
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit, Hypothesis, Prediction
from exactfuzzy.scan.relations.listed import POTENTIALS, is_listed
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import (
    TableEntry,
    Term,
    constant,
    corner,
    fits,
    fits_any,
    minus,
    plus,
    subtractions,
    tuple_of,
)

# A row is (0, i), and a column (1, j).
Node = tuple[int, int]
# The values that each potential may have in later steps, and what is predicted of those printed.
Walk = tuple[dict[Node, list[Term]], list[Prediction]]
# The costs and the potentials are looked for in so many tables; older ones are of another step.
_TABLES = 3
_SAYS = "what the costs of the occupied cells give"


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    own = _potentials(table)
    earlier = list(filter(None, map(_potentials, setting.recent[:_TABLES])))
    has_gaps = len(table.entries) < len(table.interior_cells)
    for costs in [one for one in (table, *setting.recent) if _holds_costs(one, setting)][:_TABLES]:
        is_narrower = len(table.columns) < len(costs.columns)
        if not (costs.size == table.size or is_listed(table.body) or has_gaps or is_narrower):
            continue
        alike = [one for one in setting.recent if one.size == costs.size]
        is_linked = costs.body in setting.derived or costs.states_problem
        prior = LABELLED * bool(own) + LINKED * is_linked
        for basis in _bases(costs, [table, *alike[:1]], setting):
            printed = {} if is_listed(table.body) else _printed_evaluations(table, basis, costs)
            doubt = partial(_doubt, _is_shown(table, basis, setting), costs, own)
            # Net evaluations without potentials beside them may use earlier ones, or unprinted.
            for stated in [own] if own else [{}, *earlier] if printed else []:
                values, potentials = _best_walk(costs, basis, stated)
                # Fuzzy potentials depend on the order in which they are worked.
                if not own or costs.is_fuzzy:
                    potentials = []
                for rule in subtractions(costs.entries) if stated or not costs.is_fuzzy else ():
                    for nets in _net_evaluations(costs, values, printed, rule):
                        keys = {"subtraction": rule}
                        yield Hypothesis(_SAYS, [*potentials, *nets], [costs], prior, keys, doubt)
                yield Hypothesis(_SAYS, potentials, [costs], prior, doubt=doubt)


def _net_evaluations(
    costs: FigureTable,
    values: Mapping[Node, Sequence[Term]],
    printed: Mapping[Position, TableEntry],
    rule: str,
) -> Iterator[list[Prediction]]:
    """A paper may print c - (u + v), or its opposite, or u + v."""
    cells = [
        (entry, cost, [plus(*pair) for pair in product(values[0, i], values[1, j])])
        for (i, j), entry in printed.items()
        if (cost := costs.interior[i][j]) and (0, i) in values and (1, j) in values
    ]
    if cells:
        yield [(entry, [minus(cost, both, rule) for both in sums]) for entry, cost, sums in cells]
        yield [(entry, [minus(both, cost, rule) for both in sums]) for entry, cost, sums in cells]
        yield [(entry, sums) for entry, _, sums in cells]


def _is_shown(table: FigureTable, basis: frozenset[Position], setting: Setting) -> bool:
    """Whether the table itself has a feasible plan on these cells."""
    plans = setting.plans_in(table)
    return any(plan.is_feasible and plan.amounts.keys() <= basis for plan in plans)


def _doubt(
    is_shown: bool, costs: FigureTable, own: Mapping[Node, TableEntry], _: Fit, miss: EntryMatch
) -> str:
    """A potential may come from a cell that has entered the plan, or was read out of place."""
    node = next((node for node, entry in own.items() if entry is miss.entry), None)
    if node is None or is_shown:
        return ""
    axis, k = node
    line = costs.both_ways[axis].interior[k]
    pairs = ((cost, own.get((1 - axis, other))) for other, cost in enumerate(line))
    return UNCHECKED * any(c and v and fits(miss.entry, minus(c, v)) for c, v in pairs)


def _holds_costs(table: FigureTable, setting: Setting) -> bool:
    m, n = table.size
    is_full = min(m, n) > 1 and len(table.entries) > m * n - min(m, n)
    has_plan = len(table.allocations) >= max(m, n)
    return is_full and (has_plan or table.body in setting.from_costs)


def _potentials(table: FigureTable) -> dict[Node, TableEntry]:
    lines: Sequence[Line] = list(filter(None, table.margins("potential")))
    if table.body.row_labels == POTENTIALS:
        lines = table.first_entries
    found = {(axis, k): e for axis, line in enumerate(lines) for k, e in enumerate(line) if e}
    return found if len(lines) == 2 else {}


def _bases(
    costs: FigureTable, tables: Sequence[FigureTable], setting: Setting
) -> list[frozenset[Position]]:
    """The sets of cells that may be the occupied ones, of those that have as many as a basis."""
    found = []
    for table in (one for one in tables if one.size == costs.size):
        found.append({at for at, cell in table.interior_cells.items() if not cell})
        for set_off in ((False, True), (False,), (True,)):
            found.append({at for at, e in table.allocations.items() if e.figure.set_off in set_off})
    plans = (plan for plan in setting.plans_near(tables[0]) if plan.table.size == costs.size)
    found += [set(plan.amounts) for plan in plans]
    bases = (frozenset(cells) for cells in found if len(cells) == sum(costs.size) - 1)
    return [cells for cells in dict.fromkeys(bases) if all(costs.interior[i][j] for i, j in cells)]


def _printed_evaluations(
    table: FigureTable, basis: frozenset[Position], costs: FigureTable
) -> dict[Position, TableEntry]:
    """The figures of the empty cells: beside their costs, or in a table of their own.

    Such a table is read without any outer lines that hold only dashes.
    """
    empty = [position for position in costs.interior_cells if position not in basis]
    spans = [range(min(line), max(line) + 1) for line in zip(*empty, strict=True)]
    lines = [
        range(n) if n == own else span
        for n, own, span in zip(costs.size, table.size, spans, strict=True)
    ]
    if tuple(map(len, lines)) != table.size:
        return {}
    cells = {(i, j): table.interior_cells[i - lines[0].start, j - lines[1].start] for i, j in empty}
    return {position: cell[-1] for position, cell in cells.items() if len(cell) > (costs is table)}


def _best_walk(
    costs: FigureTable, basis: frozenset[Position], stated: Mapping[Node, TableEntry]
) -> Walk:
    """One potential is free: a zero if there is one, and that which leaves fewest exceptions."""
    # A zero with a corner too many, as (-2, -1, 0, 1, 2) among trapezoids, cannot be worked with.
    counts = {len(entry.value) for entry in costs.entries} | {1}
    stated = {node: entry for node, entry in stated.items() if len(entry.value) in counts}
    roots = [node for node in stated if not stated[node].size] or list(stated) or [(0, 0)]
    walks = [_walk(costs, basis, stated, root) for root in roots]
    return min(walks, key=lambda walk: sum(not fits_any(*one) for one in walk[1]))


def _walk(
    costs: FigureTable, basis: frozenset[Position], stated: Mapping[Node, TableEntry], root: Node
) -> Walk:
    """After a slip, the paper may go on from the printed potential or from the right one."""
    values: dict[Node, list[Term]] = {root: [stated.get(root) or constant(0)]}
    predictions: list[Prediction] = []
    reached = [root]
    for axis, k in reached:
        for position in sorted(position for position in basis if position[axis] == k):
            node, cost = (1 - axis, position[1 - axis]), costs.interior[position[0]][position[1]]
            if node in values or cost is None:
                continue
            reached.append(node)
            values[node] = terms = [minus(cost, value) for value in values[axis, k]]
            if costs.is_fuzzy:
                values[node] = (
                    [stated[node]]
                    if node in stated
                    else _unprinted_potential(cost, stated.get((axis, k)))
                )
            elif entry := stated.get(node):
                predictions.append((entry, terms))
                values[node] = [entry] if fits_any(entry, terms) else [terms[0], entry]
    return values, predictions


def _unprinted_potential(cost: TableEntry, other: TableEntry | None) -> list[Term]:
    """The fuzzy potential that is not printed, from which either subtraction gives the other."""
    if other is None or len(other.value) != len(cost.value):
        return []
    corners = [minus(corner(cost, k), corner(other, k)) for k in range(len(cost.value))]
    rising = sorted(corners, key=lambda term: term.value)
    is_monotone = [t.value for t in corners] in (
        [t.value for t in rising][::step] for step in (1, -1)
    )
    return [tuple_of(rising)] * is_monotone


RELATION = Relation("potentials, their sums, and net evaluations", propose, place=9)
