"""The optimum of a program with its data at one end of their cuts."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.errors import InputError, located
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.crisp.ranks import with_total
from exactfuzzy.programs.cuts import Cut, cut_for, with_chances_met
from exactfuzzy.programs.expressions import ZERO, Constraint, chance_of, rational
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.solution import ProgramSolution, solution_from


def level_of(options: Options) -> Fraction:
    """The level, for a method that cannot do without one."""
    if options.level is None:
        raise InputError(f"{options.method} needs a level, from 0 to 1")
    if not 0 <= (level := rational(options.level, "the level")) <= 1:
        raise InputError(f"the level runs from 0 to 1, and {level} is outside that")
    return level


def solve_at(
    program: Program, cut: Cut, run: Run, settled: Mapping[str, Constraint] | None = None
) -> Solved:
    """Solve the crisp program at a cut. The `settled` rows replace those of their names."""
    rows: dict[str, Constraint] = {}
    for name, row in with_chances_met({**program.constraints, **(settled or {})}).items():
        rows |= cut.rows(name, replace(row, tolerance=ZERO))
    with located("objective"):
        objective = cut.end(program.objective, upper=program.maximize == cut.favourable)
    model = program.alike(objective, rows)
    ends = f"the {'' if cut.favourable else 'un'}favourable ends of the cuts at level {cut.level}"
    opening = f"The fuzzy numbers are replaced by {ends}."
    return run.show_and_solve("The crisp program", f"the optimum at {ends}", model, opening)


def solution_at_level(program: Program, solved: Solved, level: Fraction) -> ProgramSolution:
    """The solution that a crisp program at a level has found."""
    return with_total(replace(solution_from(program, solved), level=to_sympy(level)))


def with_chance(measure: str, program: Program, options: Options, run: Run) -> ProgramSolution:
    """The best value that the objective reaches with the chance that each constraint has too."""
    chance = chance_of(measure, level_of(options))
    return solution_at_level(program, solve_at(program, cut_for(chance), run), chance.level)
