"""Replacing each fuzzy number by its rank, which is how most methods begin."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from fractions import Fraction

from exactfuzzy.derivation import Derivation, Detail, Term
from exactfuzzy.errors import InputError, located
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import Arithmetic, Fuzzy, FuzzyValue, is_compound, to_fraction, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.cuts import with_chances_met
from exactfuzzy.programs.expressions import Coefficient, Expression
from exactfuzzy.programs.objective import Objective
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program, program_of, show_program
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.solution import ProgramSolution
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.compound.catalogue import suited


def rank_program(program: Program, options: Options, run: Run | None = None) -> Program:
    """The program of ranks. The numbers of one line are ranked together, crisp ones too.

    A constraint that must hold with some chance is not ranked, but taken at its cut.
    """
    ranking = read_ranking(options.ranking)
    if program.is_crisp:
        return program
    ranking = suited(ranking, filter(is_compound, program.numbers))
    steps = None if run is None else run.section("Ranks")
    table: list[list[Term]] = []

    def ranker(place: str, numbers: list[Coefficient]) -> Callable[[Coefficient], Coefficient]:
        if all(isinstance(number, Fraction) for number in numbers):
            return lambda number: number
        with located(place):
            pairs = list(
                zip(numbers, _rational_ranks(numbers, ranking, options.heights), strict=True)
            )
        if steps is not None:
            table.extend([place, n, to_sympy(rank)] for n, rank in pairs if n != rank)
        by_identity = {id(number): rank for number, rank in pairs}
        return lambda number: by_identity[id(number)]

    def ranked(objective: Objective) -> Objective:
        place = objective.name if len(program.objectives) > 1 else "objective"
        change = ranker(place, objective.numbers)
        return objective.with_sums(lambda part: part.mapped(change))

    objectives, met = list(map(ranked, program.objectives)), with_chances_met(program.constraints)
    rows = {name: row.mapped(ranker(name, row.numbers)) for name, row in met.items()}
    for name, row in rows.items():
        if to_fraction(row.tolerance) < 0:
            raise InputError(f"{name}: the tolerance has the negative rank {row.tolerance}")
    model = program_of(objectives, rows)
    if steps is not None:
        if any(row.chance for row in program.constraints.values()):
            steps.say("First, each constraint that states a chance is taken at its cut.")
        _show_ranks(model, ranking, table, steps)
    return model


def _rational_ranks(numbers: list[Coefficient], ranking: Ranking, heights: str) -> list[Fraction]:
    ranks = ranking.ranks(numbers, heights)
    for number, rank in zip(numbers, ranks, strict=True):
        if not rank.is_Rational:
            raise InputError(f"the rank of {number} is {rank}, which is not rational")
    return list(map(to_fraction, ranks))


def _show_ranks(
    model: Program, ranking: Ranking, table: list[list[Term]], steps: Derivation
) -> None:
    steps.say(f"Each fuzzy number is replaced by its rank under the ranking {ranking.name}.")
    steps.table(["line", "number", "rank"], table)
    first = next((number for _, number, _ in table if isinstance(number, Fuzzy)), None)
    if first is not None and first.height == 1:
        ranking(first, steps=steps.section("One rank in full", Detail.FULL))
    show_program(model, steps)


def with_total(solution: ProgramSolution) -> ProgramSolution:
    """A solution with the fuzzy value of its plan, if the objective is fuzzy."""
    objective = solution.program.objective
    if solution.x is None or not has_total(objective.numbers):
        return solution
    return replace(solution, total=fuzzy_total_at(objective, solution.x))


def has_total(numbers: list[Coefficient]) -> bool:
    """Whether sums of these are fuzzy. Degrees without a shape are no quantities, and have none."""
    fuzzy = [number for number in numbers if isinstance(number, Fuzzy)]
    return bool(fuzzy) and all(number.parts for number in fuzzy)


def fuzzy_total_at(expression: Expression, x: Mapping[str, Fraction | Expr]) -> FuzzyValue:
    """An expression at a point, in the standard arithmetic."""
    standard = Arithmetic.named("standard")
    used = [(value, x[v.name]) for v, value in expression.terms.items() if x[v.name] != 0]
    return standard.sum([expression.constant, *(standard.multiply(*pair) for pair in used)])
