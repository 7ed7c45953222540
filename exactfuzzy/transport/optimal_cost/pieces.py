"""From plans that hold over ranges of levels to one side, with the plan behind each piece."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from flint import fmpq, fmpq_poly

from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.piecewise.side import Side, envelope
from exactfuzzy.numbers.reals.algebraic import Level, order
from exactfuzzy.numbers.reals.scalars import Expr, to_scalar
from exactfuzzy.transport.optimal_cost.stages import Stage, StagedTable
from exactfuzzy.transport.optimum.parametric import ZERO, Linear, ParametricPlan, Quadratic
from exactfuzzy.transport.routes import Matrix, as_rows


@dataclass(frozen=True)
class Scenario:
    """The amounts, and an optimal plan for them, at the levels above `start` and up to `end`.

    `expr` is the plan's cost. The unit costs are the lower ends of their cuts on the lower side,
    and the upper ends on the upper side. Every figure is a SymPy expression in `alpha`.
    """

    start: Expr
    end: Expr
    expr: Expr
    supply: tuple[Expr, ...]
    demand: tuple[Expr, ...]
    plan: Matrix[Expr]


@dataclass(frozen=True, slots=True)
class CostPiece:
    """A piece of a side of the staged table, and the plan that attains it."""

    end: Level
    formula: fmpq_poly
    stage: Stage
    plan: ParametricPlan


def cheapest_pieces(stage: Stage, plans: Iterable[ParametricPlan]) -> Iterator[CostPiece]:
    """The pieces of the cheapest plans, which follow one another."""
    for plan in plans:
        yield CostPiece(to_scalar(plan.end), _formula(plan.cost(stage.cheap)), stage, plan)


def dearest_pieces(stage: Stage, plans: Sequence[ParametricPlan]) -> Iterator[CostPiece]:
    """The upper envelope of the costs of plans that together cover the stage."""
    by_cost = defaultdict(list)
    for plan in plans:
        by_cost[plan.cost(stage.dear)].append(plan)
    # A side spans all levels, so where a plan does not hold it gets a cost below every other.
    nothing = fmpq_poly([-1 - max(sum(map(abs, cost)) for cost in by_cost)])
    start, end = to_scalar(stage.start), to_scalar(stage.end)

    def padded(plan: ParametricPlan, cost: Quadratic) -> Side:
        before = [(to_scalar(plan.start), nothing)] if plan.start else []
        after = [(end, nothing)] if plan.end < stage.end else []
        return Side.join([*before, (to_scalar(plan.end), _formula(cost)), *after])

    sides = [padded(plan, cost) for cost, group in by_cost.items() for plan in group]
    while len(sides) > 1:
        sides = [envelope(RATIONAL, 1, sides[k : k + 2]) for k in range(0, len(sides), 2)]
    formula: fmpq_poly
    for stop, formula in zip(*sides[0], strict=True):
        while order(start, stop) < 0:
            group = by_cost[int(formula[0]), int(formula[1]), int(formula[2])]
            begun = (plan for plan in group if order(to_scalar(plan.start), start) <= 0)
            plan = max(begun, key=lambda plan: plan.end)
            start = stop if order(stop, to_scalar(plan.end)) <= 0 else to_scalar(plan.end)
            yield CostPiece(start, formula, stage, plan)


def least_side(functions: Iterable[Iterable[tuple[Fraction, Quadratic]]]) -> Side:
    """The lower envelope of functions that are given as (end, formula) pieces."""
    sides = (Side.join((to_scalar(end), _formula(q)) for end, q in pieces) for pieces in functions)
    return envelope(RATIONAL, -1, sides)


def _formula(cost: Quadratic) -> fmpq_poly:
    return fmpq_poly(list(cost))


def side_of(pieces: Iterable[CostPiece]) -> Side:
    """The side that these pieces make up."""
    return Side.join((piece.end, piece.formula) for piece in pieces)


def unscaled(table: StagedTable, side: Side) -> Side:
    """A side in the problem's own units and sign."""
    return Side(side.ends, tuple(formula * _unit(table) for formula in side.formulas))


def _unit(table: StagedTable) -> fmpq:
    return fmpq(-1 if table.negated else 1, table.cost_scale * table.amount_scale)


def scenarios(table: StagedTable, pieces: Sequence[CostPiece]) -> tuple[Scenario, ...]:
    """The pieces in SymPy and in the problem's own terms, without the dummy."""

    @cache
    def amount(line: Linear) -> Expr:
        return RATIONAL.to_sympy(fmpq_poly(list(line), table.amount_scale))

    found = []
    start = amount(ZERO)
    for piece, following in zip(pieces, [*pieces[1:], None], strict=True):
        flows = piece.plan.flows
        if following and (following.formula, following.plan.flows) == (piece.formula, flows):
            continue
        held, wanted = piece.stage.amounts(flows)
        n = len(wanted) - piece.stage.dummy
        supply, demand = tuple(map(amount, held)), tuple(map(amount, wanted[:n]))
        sent = {(i, j): amount(flow) for (i, j), flow in flows.items() if j < n}
        plan = as_rows(sent, (len(held), n), amount(ZERO))
        if table.transposed:
            supply, demand, plan = demand, supply, tuple(zip(*plan, strict=True))
        end = RATIONAL.level_to_sympy(piece.end)
        cost = RATIONAL.to_sympy(piece.formula * _unit(table))
        found.append(Scenario(start, end, cost, supply, demand, plan))
        start = end
    return tuple(found)
