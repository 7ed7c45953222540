"""From a model to its outcome."""

import sys
from dataclasses import replace
from fractions import Fraction
from math import lcm

from exactfuzzy.linear.branch_and_bound import BranchAndBound, Budget
from exactfuzzy.linear.form import Form
from exactfuzzy.linear.model import Model, ModelRow, common_divisor
from exactfuzzy.linear.outcome import Outcome
from exactfuzzy.linear.proposals import proposing
from exactfuzzy.linear.simplex import Vertex, all_reduced_costs, simplex

# With this many entries, the exact method from scratch takes less time than HiGHS takes to load.
_TINY = 150


def solve(model: Model, budget: Budget | None = None) -> Outcome:
    """Solve a model exactly. The budget bounds branching; a relaxation is always finished.

    Each column's lower bound is at most its upper, and an integer column's bounds are integers.

    >>> from exactfuzzy.linear import Column
    >>> third = ModelRow("cap", {0: Fraction(3)}, "<=", Fraction(1))
    >>> solve(Model([Column("x")], [third], {0: Fraction(1)}, maximize=True)).objective
    Fraction(1, 3)
    """
    form = Form(model)
    if vertex := _without_highs(form):
        return _outcome_at(form, vertex)
    with proposing(form) as proposer:
        proposer.solve(form.box)
        root = simplex(form, form.box, proposer.basis())
        if root.status == "infeasible" or not form.integers:
            return _outcome_at(form, root)
        if row := next((row for row in model.rows if _is_indivisible(model, row)), None):
            return Outcome(model, "infeasible", indivisible=row)
        if root.status == "optimal":
            return BranchAndBound(form, proposer, root).run(budget or Budget())
    return _along_ray(model, form.point(root.ray), budget)


def _without_highs(form: Form) -> Vertex | None:
    """The optimum of a tiny program, if just one basis is optimal: HiGHS would end at it too."""
    if form.integers or form.n * len(form.rows) > _TINY or "highspy" in sys.modules:
        return None
    vertex = simplex(form, form.box)
    if vertex.status != "optimal":
        return None
    reduced = all_reduced_costs(form, form.cost, vertex.multipliers.y)
    for k, (value, lower, upper) in enumerate(
        zip(vertex.values, form.box.lower, form.box.upper, strict=True)
    ):
        degenerate = value in (lower, upper) if k in vertex.basis.basic else not reduced[k]
        if degenerate:
            return None
    return vertex


def _is_indivisible(model: Model, row: ModelRow) -> bool:
    """Whether the row is an equation like 2x - 2y = 1, on which branching may never end."""
    if row.relation != "=" or not all(model.columns[j].integer for j in row.terms):
        return False
    divisor = common_divisor(row.terms.values())
    return bool(divisor and row.rhs % divisor)


def _outcome_at(form: Form, vertex: Vertex) -> Outcome:
    """What the simplex method's last vertex says of the relaxation."""
    x = form.point(vertex.values)
    proof = [form.leaf(vertex.multipliers, form.cost_at(vertex.values))]
    if vertex.status == "infeasible":
        return Outcome(form.model, "infeasible", tree=proof)
    if vertex.status == "unbounded":
        return Outcome(form.model, "unbounded", x, ray=form.point(vertex.ray))
    return Outcome(form.model, "optimal", x, form.model.value(x), proof)


def _along_ray(model: Model, ray: tuple[Fraction, ...], budget: Budget | None) -> Outcome:
    """With an unbounded relaxation, an integer program is unbounded if it has any point."""
    found = solve(replace(model, objective={}), budget)
    if found.x is not None:
        scale = lcm(*(rate.denominator for rate in ray))
        return Outcome(model, "unbounded", found.x, ray=[rate * scale for rate in ray])
    return Outcome(model, found.status, tree=found.tree if found.status == "infeasible" else ())
