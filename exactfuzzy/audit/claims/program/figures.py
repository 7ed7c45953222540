"""Printed figures of a program: its optimum, and the slopes, constants and weights of Yu and Li."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial

from exactfuzzy.audit.cells import Cell, cells, entry_at, in_cell, size
from exactfuzzy.audit.claims.program import objectives
from exactfuzzy.audit.claims.program.keys import ProgramKeys
from exactfuzzy.audit.claims.program.payoffs import TIES, readings_of
from exactfuzzy.audit.claims.program.plans import model_name, no_optimum, show_solution
from exactfuzzy.audit.claims.program.roundings import slope_roundings, solution_roundings
from exactfuzzy.audit.compare.match import match
from exactfuzzy.audit.problems.status import verdict_against
from exactfuzzy.audit.results import Finding, severity
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation, Math, Name
from exactfuzzy.errors import InputError, choose, unknown
from exactfuzzy.linear import Budget
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.expressions import declare
from exactfuzzy.programs.methods import METHODS
from exactfuzzy.programs.methods.yu_li import propositions
from exactfuzzy.programs.methods.yu_li.narrative import absolute_form
from exactfuzzy.programs.methods.yu_li.unknowns import Unknown, split_program
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.solution import optimal_plans
from exactfuzzy.programs.solver import solve
from exactfuzzy.programs.typesetting import expression_math

_OF_THE_SOLUTION = ("objective", "level")
_OF_THE_TRIANGLE: dict[str, Callable[[Unknown], object]] = {
    "number": lambda u: u.number,
    "low": lambda u: u.low,
    "mode": lambda u: u.mode,
    "high": lambda u: u.high,
    "w+": lambda u: propositions.deviation_weights(*u.corners)[0],
    "w-": lambda u: propositions.deviation_weights(*u.corners)[1],
}
# From the rising slope s₁ and the change s₁ - s₂, which a paper may have rounded first.
_OF_THE_SLOPES: dict[str, Callable[[Unknown, Fraction, Fraction], Fraction]] = {
    "rising slope": lambda u, rising, change: rising,
    "falling slope": lambda u, rising, change: rising - change,
    "slope change": lambda u, rising, change: change,
    "half slope change": lambda u, rising, change: change / 2,
    "constant": lambda u, rising, change: change * u.mode - rising * u.low,
}


def figure_findings(case: ClaimCase, claim: ProgramKeys, program: Program) -> Iterator[Finding]:
    """One finding for each printed figure."""
    figure = claim.figure or ""
    known = [*_OF_THE_SOLUTION, *objectives.FIGURES, *_OF_THE_TRIANGLE, *_OF_THE_SLOPES]
    if figure not in known:
        raise unknown("figure of a program", figure, known)
    if claim.printed is None:
        raise InputError("the key 'printed' is missing")
    if figure in objectives.FIGURES:
        yield from objectives.objective_findings(case, claim, program)
        return
    if figure in _OF_THE_SOLUTION:
        if claim.of is not None or not isinstance(claim.printed, str):
            raise InputError(f"a program has one {figure}: print one figure, without the key of")
        yield _of_the_solution(case, claim, program, figure)
        return
    unknowns = {entry.name: entry for entry in split_program(program).unknowns}
    names = tuple(unknowns) if claim.of is None else claim.of
    if size(names) != size(claim.printed):
        raise InputError(
            f"printed is {size(claim.printed)}, but the coefficients are {size(names)}"
        )
    for cell, text in cells(claim.printed):
        with in_cell(cell):
            entry = choose("fuzzy coefficient", str(entry_at(names, cell)), unknowns)
            if text.strip() or not cell:
                yield _of_a_coefficient(case, figure, entry, text, cell)


def _of_the_solution(case: ClaimCase, claim: ProgramKeys, program: Program, figure: str) -> Finding:
    text = str(claim.printed)
    printed = case.printed(text)
    if figure == "objective" and len(printed.entries) > 1:
        figure = "total"

    def distance(reading: tuple[ProgramSolution, Options]) -> int:
        value = getattr(reading[0], figure) if reading[0].status == "optimal" else None
        return severity(
            verdict_against(reading[0].status) if value is None else match(printed, value).verdict
        )

    meant = readings_of(case, claim, program)
    readings = [(solve(program, options, Budget()), options) for options in meant.options]
    solution, options = min(readings, key=distance)
    working, value = partial(show_solution, solution), getattr(solution, figure)
    if solution.status != "optimal":
        return case.finding(no_optimum(solution, options), text)
    if value is None:
        raise InputError(f"the method {claim.method} gives no such figure for this program")
    found = match(printed, value)
    statement = f"the {figure} at the optimum of {model_name(options)}"
    caveat = "" if found.verdict.is_right else _other_optima(solution, options, figure)
    low, high = map(to_sympy, meant.levels)
    if meant.envelope and printed.entries and low <= printed.entries[0].value <= high:
        caveat = TIES
    return case.figure(
        text,
        value,
        statement=statement,
        working=working,
        caveat=caveat,
        early_roundings=partial(solution_roundings, solution, options, figure),
    )


def _other_optima(solution: ProgramSolution, options: Options, figure: str) -> str:
    """Why the figure need not be ours to be right; empty if it must."""
    if figure == "total":
        return objectives.OTHER_FUZZY_OBJECTIVE
    if figure == "level" or solution.objectives:
        return ""
    if len(solution.pieces) > 1:
        return "the objective has several pieces, and the claim gives no level"
    if solution.level is not None and not METHODS[options.method].solves_each_level:
        objective = rank_program(solution.program, options).objective
        ties = optimal_plans(solution).constraints
        ends = (
            Program(**{sense: objective}, subject_to=ties) for sense in ("maximize", "minimize")
        )
        if {end.solve().objective for end in ends} != {solution.objective}:
            return "plans with other objectives reach the same level"
    return ""


def _of_a_coefficient(
    case: ClaimCase, figure: str, entry: Unknown, text: str, cell: Cell
) -> Finding:
    statement = f"the {figure} of {entry.name}, which is {entry.number}"
    if figure == "number":
        statement = f"the coefficient {entry.name} of the program"
    if figure in _OF_THE_TRIANGLE:
        return case.figure(text, _OF_THE_TRIANGLE[figure](entry), statement=statement, cell=cell)
    if not entry.two_sided:
        raise InputError(f"{entry.name} is {entry.number}, which has an infinite slope")
    formula = partial(_OF_THE_SLOPES[figure], entry)
    rising, falling = propositions.slopes(*entry.corners)
    return case.figure(
        text,
        formula(rising, rising - falling),
        statement=statement,
        working=partial(_show_slopes, entry),
        cell=cell,
        early_roundings=partial(slope_roundings, rising, falling, formula),
    )


def _show_slopes(entry: Unknown, steps: Derivation) -> None:
    (rising, falling), c, d = propositions.slopes(*entry.corners), declare("c"), declare("d")
    linear, _ = propositions.linearised_membership(c.term, d.term, *entry.corners)
    steps.say("The sides of ", entry.number, " have the slopes ", rising, " and ", falling, ", so")
    steps.equation(Math(Name("μ"), "(", c.symbol, ")"), absolute_form(entry, c))
    steps.say("With the absolute term made linear, this is ", expression_math(linear), ".")
