"""Every efficient pair of values of two objectives."""

from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.expressions import least_change
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import gain, on_ranks, with_payoff
from exactfuzzy.programs.several.optima import Values, in_order, optimum, payoff_plans, values_at
from exactfuzzy.programs.solution import FrontierPoint, ProgramSolution, own_values


def frontier(crisp: Program, _: Options, run: Run) -> ProgramSolution:
    """The points run from the best of the first objective to the best of the second."""
    if (count := len(crisp.objectives)) != 2:
        raise InputError(f"a frontier is for two objectives, and there are {count}")
    whole = {variable.integer for variable in crisp.variables}
    if len(whole) > 1:
        raise InputError("a frontier needs variables that are all continuous or all integers")
    ends = payoff_plans(crisp, run)
    first, last = (_Point(values_at(crisp, solved.x), solved.x) for solved in ends)
    points = (_every_point if True in whole else _break_points)(crisp, first, last, run)
    found = (FrontierPoint(tuple(map(to_sympy, p.values)), own_values(crisp, p.x)) for p in points)
    note = (
        "Every efficient plan has the objectives of one of these points."
        if True in whole or len(points) == 1
        else "The frontier is straight from each point to the next, and so are its plans."
    )
    solution = ProgramSolution(crisp, ends[0].program, "optimal", frontier=tuple(found))
    return with_payoff(replace(solution, notes=(note,)), [first.values, last.values])


class _Point(NamedTuple):
    values: Values
    x: dict[str, Fraction]


def _break_points(crisp: Program, first: _Point, last: _Point, run: Run) -> list[_Point]:
    """Between two points, optimise across their chord: that finds another, or proves the chord."""
    done, waiting = [first], [] if first.values == last.values else [last]
    while waiting:
        limits.enforce("the number of points of the frontier", len(done), limits.PIECES)
        a, b = done[-1].values, waiting[-1].values
        across = gain(crisp, [abs(a[1] - b[1]), abs(a[0] - b[0])])
        model = Program(maximize=across, subject_to=crisp.constraints)
        solved = optimum(f"the frontier from ({a[0]}, {a[1]}) to ({b[0]}, {b[1]})", model, run)
        if solved.value > across.at(done[-1].x):
            waiting.append(_Point(values_at(crisp, solved.x), solved.x))
            continue
        if len(done) > 1 and _in_line(done[-2].values, a, b):
            done.pop()
        done.append(waiting.pop())
    return done


def _in_line(a: Values, b: Values, c: Values) -> bool:
    return (b[0] - a[0]) * (c[1] - a[1]) == (b[1] - a[1]) * (c[0] - a[0])


def _every_point(crisp: Program, first: _Point, last: _Point, run: Run) -> list[_Point]:
    """In integers the second objective moves in whole steps, so ask for one more each time."""
    second, points = crisp.objectives[1], [first]
    step = least_change(second.expression)
    while points[-1].values != last.values:
        limits.enforce("the number of points of the frontier", len(points), limits.PIECES)
        better = second.reaches(points[-1].values[1] + second.sign * step)
        x = in_order(crisp.objectives, {**crisp.constraints, "frontier.next": better}, run).x
        points.append(_Point(values_at(crisp, x), x))
    return points


METHOD = ProgramMethod(
    "frontier", "The efficient frontier", on_ranks(frontier), place=25, several=True
)
