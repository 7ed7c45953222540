"""Printed values of several objectives: at a compromise, or in a payoff table.

Where plans tie, the values are right if any one of those plans has them.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from exactfuzzy.audit.cells import Cell, cells, in_cell, size
from exactfuzzy.audit.claims.program.keys import ProgramKeys
from exactfuzzy.audit.claims.program.payoffs import TIES, readings_of
from exactfuzzy.audit.claims.program.plans import model_name, no_optimum, show_solution
from exactfuzzy.audit.claims.program.roundings import plan_roundings, rank_roundings
from exactfuzzy.audit.compare.early_rounding import FROM_RANKS, EarlyRounding, Fits
from exactfuzzy.audit.problems.printed_plan import printed_objectives, with_values
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import InputError
from exactfuzzy.linear import Budget
from exactfuzzy.numbers import to_fraction, to_sympy
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.programs.crisp.ranks import fuzzy_total_at, rank_program
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import program_of
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import with_every_variable
from exactfuzzy.programs.several.optima import in_order
from exactfuzzy.programs.solution import optimal_plans
from exactfuzzy.programs.solver import solve

FIGURES = ("objectives", "payoff")
Point = dict[str, Fraction]
OTHER_FUZZY_OBJECTIVE = "another optimal plan may have this fuzzy objective"


class _Ties(NamedTuple):
    """The `plans` that tie, as a program; `x`, which we would print; and their name in words."""

    plans: Program
    x: Point
    name: str


def objective_findings(case: ClaimCase, claim: ProgramKeys, program: Program) -> Iterator[Finding]:
    """One finding for each printed value."""
    count, printed = len(program.objectives), dict(cells(claim.printed or ()))
    if count < 2 or claim.of is not None:
        raise InputError(f"the figure {claim.figure} is for several objectives, without the key of")
    every, is_table = range(count), claim.figure == "payoff"
    rows: list[list[Cell]] = [[(k + 1, j + 1) for j in every] for k in every]
    rows = rows if is_table else [[(j + 1,) for j in every]]
    if printed.keys() != {cell for row in rows for cell in row}:
        raise InputError(f"printed is {size(claim.printed or ())}, for {count} objectives")
    own = claim.readings(case)[0]
    if is_table:
        own = Options("payoff", own.ranking, own.heights)
    solution = solve(program, own, Budget())
    if solution.status != "optimal":
        for cell, text in printed.items():
            yield case.finding(no_optimum(solution, own), text, cell=cell)
        return
    judge = partial(_findings, case, printed, solution, own)
    crisp = with_every_variable(rank_program(program, own))
    if not is_table:
        readings = readings_of(case, claim, program)
        choices = [_ties(crisp, solve(program, options, Budget())) for options in readings.options]
        yield from judge(rows[0], list(filter(None, choices)), envelope=readings.envelope)
        return
    optima = [_optima_of(crisp, k) for k in every]

    def fitting(layout: list[list[Cell]]) -> int:
        texts = ([printed[cell] for cell in row] for row in layout)
        return sum(
            _plan_with(case, f.plans, t) is not None for f, t in zip(optima, texts, strict=True)
        )

    # Papers set the plans along either side of the table.
    rows = max(rows, [[cell[::-1] for cell in row] for row in rows], key=fitting)
    for k in every:
        yield from judge(rows[k], [optima[k]], of_payoff=k)


def _ties(crisp: Program, solution: ProgramSolution) -> _Ties | None:
    if solution.status != "optimal":
        return None
    if solution.x is None:
        raise InputError(f"the method {solution.method} gives no single plan")
    plans = program_of(crisp.objectives, optimal_plans(solution).constraints)
    x = {name: to_fraction(value) for name, value in solution.x.items()}
    return _Ties(plans, x, f"the optimum of {model_name(solution._options)}")


def _optima_of(crisp: Program, k: int) -> _Ties:
    """The optima of one objective."""
    one = crisp.objectives[k]
    solved = in_order([one], crisp.constraints, Run(Budget()))
    rows = solved.then(one.expression, maximize=one.maximize).constraints
    return _Ties(program_of(crisp.objectives, rows), solved.x, f"the best {one.name}")


def _plan_with(case: ClaimCase, plans: Program, texts: Sequence[str]) -> Point | None:
    """A plan whose objectives round to all of these figures; an empty one is not printed."""
    if any(text and len(case.printed(text).entries) != 1 for text in texts):
        return None
    nearest = printed_objectives(case, plans, texts).nearest(with_values(plans))
    return nearest.x if nearest.has_plan and nearest.value < 1 else None


def _findings(
    case: ClaimCase,
    printed: dict[Cell, str],
    solution: ProgramSolution,
    options: Options,
    row: list[Cell],
    choices: list[_Ties],
    envelope: Program | None = None,
    of_payoff: int | None = None,
) -> Iterator[Finding]:
    """The findings on the objectives of one plan, which may be any of those in `choices`.

    `envelope` is that of `Readings`. `of_payoff` is the row's index, if it is of a payoff table.
    """
    texts = [printed[cell].strip() for cell in row]
    fitting = ((ties, _plan_with(case, ties.plans, texts)) for ties in choices)
    (plans, x, place), of_row = next((pair for pair in fitting if pair[1]), (choices[0], None))
    x = of_row or x

    def early_roundings(j: int, fits: Fits) -> Iterator[EarlyRounding]:
        def passes(new: ProgramSolution, _: object) -> bool:
            return fits((new.objectives if of_payoff is None else new.payoff[of_payoff])[j])

        yield plan_roundings(x, plans.objectives[j], fits)
        yield from rank_roundings(solution.program, options, FROM_RANKS, passes)

    for j, (cell, text) in enumerate(zip(row, texts, strict=True)):
        if not text:
            continue
        one, caveat = plans.objectives[j], ""
        with in_cell(cell):
            value: object = to_sympy(one.at(x))
            if len(case.printed(text).entries) > 1:
                exact = {name: to_sympy(amount) for name, amount in x.items()}
                value = fuzzy_total_at(solution.program.objectives[j].expression, exact)
                caveat = OTHER_FUZZY_OBJECTIVE
            elif of_row is None and _plan_with(case, plans, [""] * j + [text]):
                caveat = "a plan that ties has this figure, though none has the whole printed row"
            elif of_row is None and envelope and _plan_with(case, envelope, [""] * j + [text]):
                caveat = TIES
            yield case.figure(
                text,
                value,
                statement=f"{one.name} at {place}",
                working=partial(show_solution, solution),
                cell=cell,
                caveat=caveat,
                early_roundings=partial(early_roundings, j),
            )
