"""A table cut into stages: ranges of levels on which the ends of all its cuts are straight."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from math import lcm, prod

from flint import fmpq, fmpq_poly

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import FuzzyValue, to_fraction
from exactfuzzy.numbers.piecewise.domains import RATIONAL
from exactfuzzy.numbers.piecewise.side import Side, envelope
from exactfuzzy.numbers.value import form_of
from exactfuzzy.transport.optimum.parametric import (
    ZERO,
    Limits,
    Linear,
    ParametricPlan,
    cheapest_plans,
    negated,
    sum_of,
)
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.routes import Route

# Every pivot prices all the routes in Python, so a larger table would seem to hang.
CELLS = 10_000
# Each stage holds its own copy of the table.
STAGED_CELLS = 500_000


@dataclass(frozen=True)
class Stage:
    """The cuts from `start` to `end`, scaled to integers, of a table whose cost is minimised.

    Every source ships all its supply. Unless the balance is strict, the last destination is a
    dummy that takes any surplus at no cost. `tick` is called for each basis that is examined.
    """

    start: Fraction
    end: Fraction
    # The lower and the upper ends of the unit costs.
    cheap: Mapping[Route, Linear]
    dear: Mapping[Route, Linear]
    supply: tuple[Limits, ...]
    demand: tuple[Limits, ...]
    dummy: bool
    tick: Callable[[], None]

    @property
    def size(self) -> tuple[int, int]:
        return len(self.supply), len(self.demand)

    def cheapest(self, costs: Mapping[Route, Linear]) -> list[ParametricPlan]:
        """The least cost over all amounts within the cuts, on the routes of `costs` alone."""
        return cheapest_plans(costs, self.supply, self.demand, self.start, self.end, self.tick)

    def dearest(self, costs: Mapping[Route, Linear]) -> list[ParametricPlan]:
        """As `cheapest`, for the greatest cost of any plan."""
        return self.cheapest({route: negated(cost) for route, cost in costs.items()})

    def amounts(self, flows: Mapping[Route, Linear]) -> tuple[list[Linear], list[Linear]]:
        """The scenario that a plan serves: what each source ships and each destination gets."""
        m, n = self.size
        supply, demand = [ZERO] * m, [ZERO] * n
        for (i, j), flow in flows.items():
            supply[i], demand[j] = sum_of([supply[i], flow]), sum_of([demand[j], flow])
        return supply, demand


@dataclass(frozen=True)
class StagedTable:
    """The stages of a problem, and what turns their figures back into the problem's own."""

    stages: tuple[Stage, ...]
    cost_scale: int
    amount_scale: int
    negated: bool
    transposed: bool


def staged(problem: TransportProblem, balance: str, tick: Callable[[], None]) -> StagedTable:
    """Profits are negated, and a shortage is a surplus of the transposed table."""
    limits.enforce("the number of routes for an optimal cost", prod(problem.size), CELLS)
    transposed = balance == "shortage"
    costs = {
        (j, i) if transposed else (i, j): _straight(cost, f"the cost from {source} to {target}")
        for i, (source, row) in enumerate(zip(problem.sources, problem.costs, strict=True))
        for j, (target, cost) in enumerate(zip(problem.destinations, row, strict=True))
        if cost is not None
    }
    supply = _amounts(problem.supply, problem.sources, "supply")
    demand = _amounts(problem.demand, problem.destinations, "demand")
    if transposed:
        supply, demand = demand, supply
    cost_sides = [side for pair in costs.values() for side in pair]
    amount_sides = [side for pair in supply + demand for side in pair]
    levels = _levels(cost_sides + amount_sides, [high for _, high in supply + demand])
    limits.enforce(
        "the number of routes times corner levels", (len(levels) - 1) * len(costs), STAGED_CELLS
    )
    cost_scale, amount_scale = _scale(cost_sides), _scale(amount_sides)

    def stage(start: fmpq, end: fmpq) -> Stage:
        sign = -1 if problem.maximize else 1
        ends = {r: _lines(pair, end, sign * cost_scale)[::sign] for r, pair in costs.items()}
        held, wanted = ([_lines(p, end, amount_scale) for p in side] for side in (supply, demand))
        if balance != "strict":
            ends |= {(i, len(wanted)): (ZERO, ZERO) for i in range(len(held))}
            wanted.append((ZERO, (sum_of(high for _, high in held)[0] + 1, 0)))
        cheap, dear = ({route: pair[k] for route, pair in ends.items()} for k in (0, 1))
        between = to_fraction(start), to_fraction(end)
        return Stage(*between, cheap, dear, tuple(held), tuple(wanted), balance != "strict", tick)

    stages = tuple(stage(start, end) for start, end in pairwise(levels))
    return StagedTable(stages, cost_scale, amount_scale, problem.maximize, transposed)


class _StraightSide(Side):
    """A side made of lines, which meet at rational levels."""

    ends: tuple[fmpq, ...]
    formulas: tuple[fmpq_poly, ...]


def _straight(value: FuzzyValue, name: str) -> tuple[_StraightSide, _StraightSide]:
    lower, upper, domain = form_of(value).sides
    if domain is not RATIONAL or not all(map(domain.is_linear, lower.formulas + upper.formulas)):
        raise InputError(
            f"{name} is {value}; the optimal cost needs rational corners and straight sides"
        )
    return _StraightSide(*lower), _StraightSide(*upper)


def _amounts(
    values: Sequence[FuzzyValue], labels: Sequence[str], kind: str
) -> list[tuple[_StraightSide, _StraightSide]]:
    """The sides of the amounts. No scenario has a negative one, so the lower side stops at 0."""
    found = []
    for value, label in zip(values, labels, strict=True):
        lower, upper = _straight(value, f"the {kind} of {label}")
        zero = Side(lower.ends[-1:], (RATIONAL.line(0, 0),))
        found.append((_StraightSide(*envelope(RATIONAL, 1, [lower, zero])), upper))
    return found


def _levels(sides: list[_StraightSide], upper_amounts: list[_StraightSide]) -> list[fmpq]:
    """The break points up to the least height, or to where an amount can only be negative."""
    top = min([*(side.ends[-1] for side in sides), *map(_last_non_negative, upper_amounts)])
    return sorted({RATIONAL.zero, top, *(end for side in sides for end in side.ends if end < top)})


def _last_non_negative(side: _StraightSide) -> fmpq:
    line: fmpq_poly
    for start, end, line in side.stretches(RATIONAL):
        if line(end) < 0:
            return start if line(start) < 0 else -line[0] / line[1]
    return side.ends[-1]


def _scale(sides: list[_StraightSide]) -> int:
    return lcm(*{int(line.denom()) for side in sides for line in side.formulas})


def _lines(pair: tuple[_StraightSide, _StraightSide], end: fmpq, scale: int) -> Limits:
    """The two sides' formulas on the stage that ends at `end`."""
    low, high = (side.formulas[bisect_left(side.ends, end)] * scale for side in pair)
    return (int(low[0]), int(low[1])), (int(high[0]), int(high[1]))
