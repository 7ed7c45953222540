"""The least greatest time: all routes are travelled at once, so the slowest one used decides."""

from bisect import bisect_left
from fractions import Fraction
from functools import cache

from exactfuzzy.programs import Expression, Program
from exactfuzzy.programs.expressions import ONE, ZERO
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.transport.models.flows import Flows


def plans_within(flows: Flows, time: Fraction) -> Program:
    """The plans that use no slower route. Their total of time by amount is to be least."""
    slower = {x: ONE for leg, x in flows.legs.items() if flows.table.costs[leg] > time}
    return flows.program(flows.cost, {"slower": Expression(slower) <= 0} if slower else {})


def least_greatest_time(flows: Flows, run: Run) -> tuple[Fraction, list[Solved]]:
    """The time, by bisection, and its proof: a plan within it, and none within the time before.

    If there is no plan at all, the proof is of that alone.
    """
    times = sorted({ZERO, *flows.table.costs.values()})

    @cache
    def solved(time: Fraction) -> Solved:
        return run.solve(f"the routes that take at most {time}", plans_within(flows, time))

    if not solved(times[-1]).has_plan:
        return times[-1], [solved(times[-1])]
    place = bisect_left(times, True, key=lambda time: solved(time).has_plan)
    before = [solved(times[place - 1])] if place else []
    return times[place], [solved(times[place]), *before]
