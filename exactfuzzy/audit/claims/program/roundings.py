"""What a paper may round while it solves a program: its ranks, its solution, or its slopes."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from functools import partial

from exactfuzzy.audit.compare.early_rounding import (
    FROM_RANKS,
    FROM_SOLUTION,
    SHORT,
    EarlyRounding,
    Fits,
    Rounding,
    rounded_plan,
    roundings,
)
from exactfuzzy.linear import Budget
from exactfuzzy.numbers import to_fraction
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.programs.crisp.ranks import fuzzy_total_at, rank_program
from exactfuzzy.programs.expressions import Coefficient, crisp
from exactfuzzy.programs.methods import METHODS
from exactfuzzy.programs.objective import Objective
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import program_of
from exactfuzzy.programs.several.optima import extremes
from exactfuzzy.programs.solver import solve


def rank_roundings(
    program: Program,
    options: Options,
    saying: str,
    passes: Callable[[ProgramSolution, Rounding], bool],
) -> Iterator[EarlyRounding]:
    """That ranks or a payoff table were rounded, with the test that the optimum must then pass."""
    if not (method := METHODS[options.method]).ranks_first:
        return
    model = rank_program(program, options)
    data = {number for number in program.numbers if isinstance(number, Fraction)}
    ranks = dict.fromkeys(crisp(number) for number in model.numbers if number not in data)

    def follows(rounding: Rounding) -> bool:
        def change(number: Coefficient) -> Fraction:
            return rounding(crisp(number)) if crisp(number) in ranks else crisp(number)

        rows = {name: row.mapped(change) for name, row in model.constraints.items()}
        objectives = [one.with_sums(lambda part: part.mapped(change)) for one in model.objectives]
        found = solve(program_of(objectives, rows), options, Budget())
        return found.status == "optimal" and passes(found, rounding)

    yield EarlyRounding(saying, ranks, follows)
    if not method.has_memberships or (options.goal, options.goal_tolerance) != (None, None):
        return
    if not (payoff := solve(model, options, Budget()).payoff):
        return
    best, worst = extremes(model, [tuple(map(to_fraction, row)) for row in payoff])

    def follows_table(rounding: Rounding) -> bool:
        spans = tuple(abs(rounding(a) - rounding(b)) for a, b in zip(best, worst, strict=True))
        rough = replace(options, goal=tuple(map(rounding, best)), goal_tolerance=spans)
        found = solve(model, rough, Budget())
        return found.status == "optimal" and passes(found, rounding)

    yield EarlyRounding("It follows from a rounded payoff table", (*best, *worst), follows_table)


def plan_roundings(x: Mapping[str, Fraction], objective: Objective, fits: Fits) -> EarlyRounding:
    """That a linear objective was worked from the rounded plan."""
    return rounded_plan(x, lambda rounded: fits(objective.at(rounded)))


def solution_roundings(
    solution: ProgramSolution, options: Options, figure: str, fits: Fits
) -> Iterator[EarlyRounding]:
    """That the objective, its fuzzy total or the level has come from rounded ranks or plans."""
    method = METHODS[options.method]
    # Of several objectives, only a weighted sum is worked from the plan.
    of_plan = figure != "level" and (not method.several or method.sums_objectives)

    def plan(found: ProgramSolution) -> dict[str, Fraction]:
        known = of_plan and not found.pieces and found.x
        return {name: to_fraction(value) for name, value in known.items()} if known else {}

    def fits_at(found: ProgramSolution, change: Callable[[Fraction], Fraction]) -> bool:
        x = {name: change(value) for name, value in plan(found).items()}
        if figure == "total":
            return bool(x) and fits(fuzzy_total_at(solution.program.objective, x))
        own = method.several or method.cuts
        objective = (found.model if own else rank_program(found.program, options)).objectives[0]
        if not x or (objective.denominator is not None and not objective.denominator.at(x)):
            return False
        return fits(objective.at(x))

    def passes(found: ProgramSolution, rounding: Rounding) -> bool:
        if not of_plan:
            return (value := getattr(found, figure)) is not None and fits(value)
        rough = roundings(tuple(plan(found).values()), 1, rounding.spared)
        return fits_at(found, Fraction) or any(fits_at(found, other) for other in rough)

    if method.ranks_first or method.cuts:
        yield EarlyRounding(FROM_SOLUTION, plan(solution).values(), partial(fits_at, solution))
        yield from rank_roundings(solution.program, options, FROM_RANKS, passes)


def slope_roundings(
    rising: Fraction,
    falling: Fraction,
    figure: Callable[[Fraction, Fraction], Fraction],
    fits: Fits,
) -> Iterator[EarlyRounding]:
    """That the slopes, or the change between them, were rounded, each to its own places.

    `figure` works the figure out from a rising slope and a change of slope.
    """
    change = rising - falling

    def with_rising(rounding: Rounding) -> bool:
        def rough(slope: Fraction) -> list[Fraction]:
            return [slope, *(one(slope) for one in roundings((slope,), SHORT, rounding.spared))]

        up = rounding(rising)
        changes = (*rough(change), *(up - down for down in rough(falling)))
        return any(fits(figure(up, other)) for other in changes)

    # A slope is below 1 and is multiplied by a corner, so one place would excuse almost anything.
    early = partial(EarlyRounding, "It follows from rounded slopes", fewest=SHORT)
    yield early([rising], with_rising)
    yield early([change], lambda rounding: fits(figure(rising, rounding(change))))
    yield early([falling], lambda rounding: fits(figure(rising, rising - rounding(falling))))
