"""The fuzzy costs and right sides of a program, where a tableau can carry them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import Arithmetic, FuzzyValue
from exactfuzzy.programs.cuts import with_chances_met
from exactfuzzy.programs.expressions import ONE, ZERO, Coefficient, Expression, coefficient
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.rankings import Ranking


@dataclass(frozen=True)
class FuzzyData:
    """The objective if it is fuzzy, and each fuzzy right side by the name of its constraint.

    `unit` is the rank of 1. `obstacle` says why a fuzzy program has to be ranked first instead.
    """

    objective: Expression | None = None
    right: Mapping[str, Coefficient] = field(default_factory=dict)
    unit: Fraction = ONE
    obstacle: str = ""


def fuzzy_data(program: Program, options: Options) -> FuzzyData:
    """What stays fuzzy. Pivoting adds and scales it, so its ranks must add and scale too."""
    rows = with_chances_met(program.constraints)
    for name, row in rows.items():
        if _fuzzy([*row.left.terms.values(), *row.right.terms.values()]):
            return FuzzyData(obstacle=f"{name} has a fuzzy coefficient, which cannot be a pivot")
    constants = {name: _fuzzy([r.left.constant, r.right.constant]) for name, r in rows.items()}
    costs = _fuzzy(program.objective.numbers)
    numbers = costs + [number for own in constants.values() for number in own]
    if not numbers:
        return FuzzyData()
    ranking = read_ranking(options.ranking)
    if obstacle := _why_not_linear(numbers, ranking):
        return FuzzyData(obstacle=obstacle)
    right = {
        name: combination([(ONE, row.right.constant), (-ONE, row.left.constant)])
        for name, row in rows.items()
        if constants[name]
    }
    return FuzzyData(program.objective if costs else None, right, ranking.fraction(1))


def combination(terms: Iterable[tuple[Fraction, Coefficient]]) -> Coefficient:
    """A sum of crisp multiples in the standard arithmetic: a negative one swaps the ends."""
    standard, crisp, fuzzy = Arithmetic.named("standard"), ZERO, []
    for factor, number in terms:
        if isinstance(number, Fraction):
            crisp += factor * number
        elif factor:
            fuzzy.append(standard.multiply(factor, number))
    return coefficient(standard.sum([crisp, *fuzzy])) if fuzzy else crisp


def _fuzzy(numbers: Iterable[Coefficient]) -> list[FuzzyValue]:
    return [number for number in numbers if not isinstance(number, Fraction)]


def _why_not_linear(numbers: list[FuzzyValue], ranking: Ranking) -> str:
    """Why the rank of a combination of these numbers need not be that of their ranks."""
    for number in numbers:
        if not isinstance(number, FuzzyValue) or number.points is None:
            return f"{number} is not an ordinary fuzzy number with corners"
        if number.height != 1:
            return f"{number} has a height below 1, and such ranks do not add"
    for count in sorted({len(number.points or ()) for number in numbers}):
        weights = ranking.weights(count)
        if weights is None or sum(weights) <= 0:
            return f"the ranking {ranking.name} is not linear"
        if weights != weights[::-1]:
            return f"the ranking {ranking.name} is not linear: the rank of -A is not -rank(A)"
    if len({len(number.points or ()) for number in numbers}) > 1 or any(n.levels for n in numbers):
        # A formula in the corners may weigh the numbers of two shapes by unrelated rules.
        whole = combination((ONE, number) for number in numbers)
        if ranking.fraction(whole) != sum(map(ranking.fraction, numbers)):
            return f"the ranking {ranking.name} is not linear on numbers of several shapes"
    return ""
