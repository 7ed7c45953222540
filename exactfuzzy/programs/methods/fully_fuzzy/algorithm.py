"""A crisp variable for each corner of each fuzzy one, and each constraint corner by corner."""

from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from exactfuzzy.derivation import Derivation, Detail, Math, Name, joined
from exactfuzzy.errors import InputError
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import as_fuzzy, is_compound, to_sympy
from exactfuzzy.programs.expressions import Coefficient, Constraint, Expression, Variable, total
from exactfuzzy.programs.methods.fully_fuzzy.shapes import OrdinaryShape, VariableShape
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program, show_program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.solution import ProgramSolution, solution_from
from exactfuzzy.programs.typesetting import expression_math
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.compound.catalogue import suited

# A model with more rows than fit on a page is shown only in the full detail.
_READABLE_ROWS = 30


def _shape_of(program: Program) -> VariableShape:
    if not any(map(is_compound, program.numbers)):
        return OrdinaryShape.of(program)
    from exactfuzzy.programs.methods.fully_fuzzy.intuitionistic import IntuitionisticShape

    return IntuitionisticShape.of(program)


def fully_fuzzy(program: Program, options: Options, run: Run) -> ProgramSolution:
    """Optimise the rank of the fuzzy objective; if `lexicographic`, then its core and spreads."""
    shape = _shape_of(program)
    ranking = suited(read_ranking(options.ranking), filter(is_compound, program.numbers))
    corners = {variable: _corner_variables(variable, shape.count) for variable in program.variables}
    objective = _by_corner(program.objective, corners, shape)
    heights = [as_fuzzy(number).height for number in program.objective.numbers]
    height = min(heights, default=1)
    weights = _weights(ranking, shape, 1 if options.heights == "ignore" else height)
    rank = total(weight * corner for weight, corner in zip(weights, objective, strict=True))
    model = program.alike(rank, _rows(program, corners, shape))
    if (steps := run.section("The crisp model")) is not None:
        _show_model(model, objective, weights, steps)
    best = first = run.solve("the best rank", model, run.section("The certificate"))
    solution = solution_from(program, first)
    if not first.has_plan:
        return solution
    if options.lexicographic and solution.status == "optimal":
        best = _break_ties(first, objective, run)
        last = run.solved[-1]
        if (status := last.outcome.status) != "optimal":
            solution = replace(
                solution, notes=(f"The rank is optimal; {last.purpose} is {status}.",)
            )
        if status not in ("optimal", "unbounded"):
            solution = replace(solution, status="feasible")
    values = best.x
    x = {v.name: shape.number([values[c.name] for c in split]) for v, split in corners.items()}
    fuzzy_total = shape.number([corner.at(values) for corner in objective], height)
    if ranking.ranks([fuzzy_total], options.heights) != [to_sympy(first.value)]:
        raise _not_linear(ranking.name)
    return replace(solution, x=x, total=fuzzy_total)


def _corner_variables(variable: Variable, count: int) -> list[Variable]:
    if variable.kind.startswith("free"):
        raise InputError(f"{variable.name} is free, but fully fuzzy variables are non-negative")
    return [
        replace(
            variable, name=f"{variable.name}.{k}", symbol=replace(variable.symbol, sup=f"({k})")
        )
        for k in range(1, count + 1)
    ]


def _by_corner(
    expression: Expression, corners: dict[Variable, list[Variable]], shape: VariableShape
) -> list[Expression]:
    """The corners of a sum of products. A negative corner meets the variable's opposite one."""
    sums: list[dict[Variable, Coefficient]] = [{} for _ in range(shape.count)]
    for variable, number in expression.terms.items():
        for k, point in enumerate(shape.points(number)):
            if point:
                sums[k][corners[variable][k if point > 0 else -1 - k]] = point
    return list(map(Expression, sums, shape.points(expression.constant)))


def _rows(
    program: Program, corners: dict[Variable, list[Variable]], shape: VariableShape
) -> dict[str, Constraint]:
    rows = {}
    for name, row in program.constraints.items():
        left, right = (_by_corner(side, corners, shape) for side in (row.left, row.right))
        for k in range(shape.count):
            rows[f"{name}.{k + 1}"] = Constraint(left[k], row.relation, right[k])
    for split in corners.values():
        for low, high in pairwise(split):
            rows[f"order.{low.name}"] = low.term <= high.term
        if len(split) == 1:
            # Its coefficients may all be 0, and it must still be in the model.
            rows[f"order.{split[0].name}"] = split[0].term >= 0
    return rows


def _weights(ranking: Ranking, shape: VariableShape, height: object) -> list[Fraction]:
    """The weight of each corner in the rank, from the ranks of (0, ..., 0, 1, ..., 1)."""
    count = shape.count
    if not shape.is_linear(ranking):
        raise _not_linear(ranking.name)
    stairs = [[Fraction(k >= rise) for k in range(count)] for rise in range(count + 1)]
    ranks = [ranking.fraction(shape.number(points, height)) for points in stairs]
    return [more - less for more, less in pairwise(ranks)]


def _not_linear(name: str) -> InputError:
    return InputError(
        "a fully fuzzy program needs an integral or a formula that is linear in the corners as its "
        f"ranking, and {name} is neither"
    )


def _break_ties(best: Solved, objective: list[Expression], run: Run) -> Solved:
    """Among the best ranks: the best middle of the core, then the narrowest cuts, lowest first."""
    count = len(objective)
    middle = (objective[(count - 1) // 2] + objective[count // 2]) / 2
    criteria = [("the best middle of the core", middle, best.program.maximize)]
    for k in range(count // 2):
        purpose = f"the least distance between corners {k + 1} and {count - k}"
        criteria.append((purpose, objective[-1 - k] - objective[k], False))
    for purpose, criterion, maximize in criteria:
        steps = run.section(f"Among the ties, {purpose}")
        solved = run.solve(purpose, best.then(criterion, maximize=maximize), steps)
        if solved.outcome.status != "optimal":
            break
        best = solved
    return best


def _show_model(
    model: Program, objective: list[Expression], weights: list[Fraction], steps: Derivation
) -> None:
    names = [Name("z", sup=f"({k})") for k in range(1, len(objective) + 1)]
    steps.say(
        f"Each variable is a fuzzy number with {len(objective)} ordered, non-negative corners, "
        "and each constraint holds corner by corner. The corners of the objective are"
    )
    for name, corner in zip(names, objective, strict=True):
        steps.equation(name, expression_math(corner))
    weighted = joined("+", (Math(w, "·", z) for w, z in zip(weights, names, strict=True)))
    steps.say("and its rank is ", weighted, ".")
    show_program(
        model, steps, Detail.MAIN if len(model.constraints) <= _READABLE_ROWS else Detail.FULL
    )
