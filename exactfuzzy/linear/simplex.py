"""The primal simplex method with bounded variables, in exact arithmetic, from any basis.

From the basis that HiGHS proposes it seldom has to pivot: its first pass is then the proof.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from flint import fmpq

from exactfuzzy.linear.equations import solve_equations
from exactfuzzy.linear.form import Bounds, Exact, Form, Multipliers


@dataclass(frozen=True, slots=True)
class Basis:
    """The basic variables, and those of the others that rest at their upper bound."""

    basic: frozenset[int]
    at_upper: frozenset[int] = frozenset()


@dataclass(frozen=True, slots=True)
class Vertex:
    """Where the method stops: with duals if optimal, a Farkas vector if infeasible, or a ray."""

    status: Literal["optimal", "infeasible", "unbounded"]
    basis: Basis
    values: list[Exact]
    multipliers: Multipliers
    ray: Sequence[Exact] = ()


def simplex(form: Form, box: Bounds, start: Basis | None = None) -> Vertex:
    """Minimise the cost over a box. While the point is infeasible, the cost is its violation."""
    basis, values = _starting_point(form, box, start)
    stalled = False
    while True:
        violation = _violation(values, box, basis)
        cost = violation or form.cost + [0] * len(form.rows)
        y = _duals(form, basis, cost)
        reduced = all_reduced_costs(form, cost, y)
        entering = _entering(reduced, values, box, basis, bland=stalled)
        if entering is None:
            if violation:
                return Vertex("infeasible", basis, values, Multipliers(y, 0))
            return Vertex("optimal", basis, values, Multipliers(y))
        edge = basic_solution(form, basis, {entering: -1 if reduced[entering] > 0 else 1})
        block = _ratio_test(values, edge, box)
        if block is None:
            return Vertex("unbounded", basis, values, Multipliers({}), edge)
        step, leaving = block
        values = [value + step * rate for value, rate in zip(values, edge, strict=True)]
        at_upper = basis.at_upper - {entering}
        if values[leaving] == box.upper[leaving]:
            at_upper |= {leaving}
        basis = Basis((basis.basic | {entering}) - {leaving}, at_upper)
        stalled = step == 0


def basic_solution(form: Form, basis: Basis, given: Mapping[int, Exact]) -> list[Exact]:
    """The vector that satisfies the rows and has the `given` non-basic entries (or else 0)."""
    basic, n = basis.basic, form.n
    moved = {j: value for j, value in given.items() if j < n and value}
    tight = [(i, row) for i, row in enumerate(form.rows) if n + i not in basic]
    solved = solve_equations(
        [{j: entry for j, entry in row.items() if j in basic} for _, row in tight],
        [given.get(n + i, 0) - _dot(row, moved) for i, row in tight],
    )
    x = {j: value for j, value in solved.items() if value} | moved
    activities = [
        _dot(row, x) if n + i in basic else given.get(n + i, 0) for i, row in enumerate(form.rows)
    ]
    return [x.get(j, 0) for j in range(n)] + activities


def all_reduced_costs(form: Form, cost: Sequence[Exact], y: Mapping[int, Exact]) -> list[Exact]:
    """Those of the columns, and then those of the rows, which are their multipliers."""
    return form.reduced_costs(cost, y) + [y.get(i, 0) for i in range(len(form.rows))]


def _dot(first: Mapping[int, Exact], second: Mapping[int, Exact]) -> Exact:
    if len(first) > len(second):
        first, second = second, first
    return sum(value * second[j] for j, value in first.items() if j in second)


def _starting_point(form: Form, box: Bounds, start: Basis | None) -> tuple[Basis, list[Exact]]:
    if start is not None and len(start.basic) == len(form.rows):
        try:
            return start, basic_solution(form, start, _non_basic_values(box, start))
        except ZeroDivisionError:
            pass  # Regular in floats, singular in fact.
    slack = Basis(frozenset(range(form.n, len(box.lower))))
    return slack, basic_solution(form, slack, _non_basic_values(box, slack))


def _non_basic_values(box: Bounds, basis: Basis) -> dict[int, Exact]:
    """Each is at a bound, or at 0 if it is free."""
    return {
        k: upper if upper is not None and (lower is None or k in basis.at_upper) else lower or 0
        for k, (lower, upper) in enumerate(zip(box.lower, box.upper, strict=True))
        if k not in basis.basic
    }


def _violation(values: list[Exact], box: Bounds, basis: Basis) -> list[int] | None:
    """The gradient of the total violation of the bounds, or None at a feasible point."""
    gradient = [0] * len(values)
    for k in basis.basic:
        if box.lower[k] is not None and values[k] < box.lower[k]:
            gradient[k] = -1
        elif box.upper[k] is not None and values[k] > box.upper[k]:
            gradient[k] = 1
    return gradient if any(gradient) else None


def _duals(form: Form, basis: Basis, cost: Sequence[int]) -> dict[int, Exact]:
    """The multipliers of the rows under which every basic variable has reduced cost 0."""
    basic, n = basis.basic, form.n
    y = {k - n: -cost[k] for k in basic if k >= n and cost[k]}
    left = form.reduced_costs(cost, y)
    columns: dict[int, dict[int, Exact]] = {j: {} for j in basic if j < n}
    for i, row in enumerate(form.rows):
        if n + i not in basic:
            for j, entry in row.items():
                if j in columns:
                    columns[j][i] = entry
    solved = solve_equations(list(columns.values()), [left[j] for j in columns])
    return y | {i: value for i, value in solved.items() if value}


def _entering(
    reduced: list[Exact], values: list[Exact], box: Bounds, basis: Basis, *, bland: bool
) -> int | None:
    """The steepest improving variable; after a step of length 0 the first, so as not to cycle."""
    improving = [
        k
        for k, slope in enumerate(reduced)
        if slope and k not in basis.basic
        if (end := box.lower[k] if slope > 0 else box.upper[k]) is None or values[k] != end
    ]
    if not improving:
        return None
    return improving[0] if bland else max(improving, key=lambda k: abs(reduced[k]))


def _ratio_test(values: list[Exact], edge: list[Exact], box: Bounds) -> tuple[Exact, int] | None:
    """The step at which a variable first reaches a bound, and the first such variable."""
    blocks = []
    for k, rate in enumerate(edge):
        if not rate:
            continue
        near, far = (box.lower[k], box.upper[k]) if rate > 0 else (box.upper[k], box.lower[k])
        if near is not None and (entry := fmpq(near - values[k]) / rate) > 0:
            blocks.append((entry, k))  # An infeasible variable stops as it becomes feasible.
        elif far is not None and (exit_ := fmpq(far - values[k]) / rate) >= 0:
            blocks.append((exit_, k))
    return min(blocks, default=None)
