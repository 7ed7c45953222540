"""Verdegay's method: the optimum at every level, as an exact piecewise function of the level."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import sympy

from exactfuzzy.derivation import Derivation, Detail, Math
from exactfuzzy.errors import InputError
from exactfuzzy.linear import parametric
from exactfuzzy.numbers import alpha, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.crisp.levels import level_of, solution_at_level
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.evidence import show_evidence
from exactfuzzy.programs.expressions import ONE, ZERO, least_change
from exactfuzzy.programs.methods import ProgramMethod
from exactfuzzy.programs.options import RANK_OPTIONS, Options
from exactfuzzy.programs.program import Program, show_program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.soft.constraints import LEVEL, at_level, highest_level
from exactfuzzy.programs.solution import LevelPiece, ProgramSolution, own_values, solution_from


def verdegay(program: Program, options: Options, run: Run) -> ProgramSolution:
    """The solution at the level asked for, or else at all levels that have one."""
    ranks = rank_program(program, options, run)
    if options.level is None:
        return _every_level(program, ranks, run)
    level = level_of(options)
    title, purpose = "The program at the level", f"the optimum at level {level}"
    solved = run.show_and_solve(title, purpose, at_level(ranks, level), "The level is ", level, ".")
    return solution_at_level(program, solved, level)


def _every_level(program: Program, ranks: Program, run: Run) -> ProgramSolution:
    whole = {variable.integer for variable in program.variables}
    if len(whole) > 1:
        raise InputError("with both integer and continuous variables, verdegay needs a level")
    model = at_level(ranks, LEVEL.term)
    if (steps := run.section("The program at a level")) is not None:
        steps.say("The level ", alpha, " is a parameter, from 0 to 1.")
        show_program(model, steps)
    # Level 0 allows the most, so it settles whether there is an optimum at any level.
    loosest = run.solve("the optimum at level 0", at_level(ranks, ZERO))
    if loosest.outcome.status != "optimal":
        if steps is not None:
            show_evidence(loosest.program, loosest.outcome, steps.section("Level 0"))
        note = "This is at level 0, where the constraints are at their loosest."
        return replace(solution_from(program, loosest), notes=(note,))
    top = run.solve("the highest level", highest_level(ranks, None))
    pieces = None
    if top.outcome.status == "optimal":
        pieces = (_constant_pieces if True in whole else _linear_pieces)(ranks, top.value, run)
    if pieces is None:
        note = "Not every level was settled; the plan is that of level 0."
        found = solution_from(program, loosest)
        return replace(found, status="feasible", level=to_sympy(0), notes=(note,))
    x = {
        v.name: _piecewise(pieces, [piece.x[v.name] for piece in pieces]) for v in program.variables
    }
    objective = _piecewise(pieces, [piece.objective for piece in pieces])
    notes = ("At higher levels the program is infeasible.",) if top.value < 1 else ()
    found = ProgramSolution(program, model, "optimal", x, objective, level=to_sympy(top.value))
    return replace(found, pieces=tuple(pieces), notes=notes)


def _linear_pieces(ranks: Program, top: Fraction, run: Run) -> list[LevelPiece]:
    """The pieces of a continuous program, on each of which x is linear in the level."""
    start, end = at_level(ranks, ZERO).to_model(), at_level(ranks, ONE).to_model()
    rates = [tight.rhs - loose.rhs for loose, tight in zip(start.rows, end.rows, strict=True)]
    steps = run.section("The pieces")
    pieces: list[LevelPiece] = []
    for segment in parametric(start, rates, ZERO, top):
        for level, outcome in zip((segment.start, segment.end), segment.ends, strict=True):
            outcome.enforce_digits()
            purpose = f"the optimum at level {level}"
            run.solved.append(Solved(purpose, at_level(ranks, level), outcome))
        lines = map(_line, segment.origin, segment.rate)
        x = dict(zip((column.name for column in start.columns), lines, strict=True))
        value = _line(start.value(segment.origin), start.value(segment.rate) - start.constant)
        piece = LevelPiece(to_sympy(segment.start), to_sympy(segment.end), x, value)
        if steps is not None:
            _show_piece(piece, run.solved[-1], steps)
        if pieces and pieces[-1].x == x:
            piece = piece._replace(start=pieces.pop().start)
        pieces.append(piece)
    return pieces


def _line(origin: Fraction, rate: Fraction) -> Expr:
    return to_sympy(origin) + to_sympy(rate) * alpha


def _show_piece(piece: LevelPiece, end: Solved, steps: Derivation) -> None:
    levels = Math(piece.start, "≤", alpha, "≤", piece.end)
    steps.say(
        "For ", levels, " one basis is feasible and one set of multipliers proves it optimal:"
    )
    steps.equation("objective", piece.objective)
    show_evidence(end.program, end.outcome, steps.section("At its upper end", Detail.FULL))


def _constant_pieces(ranks: Program, top: Fraction, run: Run) -> list[LevelPiece] | None:
    """The pieces of an integer program, from the top down; None if the budget runs out.

    The objective moves in multiples of a least gain, so each piece ends below at the highest
    level where the objective can be better by that much.
    """
    gain = least_change(ranks.objective) or ONE
    steps = run.section("The pieces")
    pieces: list[LevelPiece] = []
    end: Fraction | None = top
    while end is not None:
        best = run.solve(f"the optimum at level {end}", at_level(ranks, end))
        if best.outcome.status != "optimal":
            return None
        goal = best.value + (gain if ranks.maximize else -gain)
        better = run.solve(f"the highest level that reaches {goal}", highest_level(ranks, goal))
        if better.outcome.status not in ("optimal", "infeasible"):
            return None
        start = better.outcome.objective
        if steps is not None:
            reach = ("at no level",) if start is None else ("up to level ", start, " only")
            steps.say(
                "At level ", end, " the optimum is ", best.value, "; it is bettered ", *reach, "."
            )
        x = own_values(ranks, best.x)
        pieces.append(LevelPiece(to_sympy(start or 0), to_sympy(end), x, to_sympy(best.value)))
        end = start
    return pieces[::-1]


def _piecewise(pieces: Sequence[LevelPiece], formulas: Sequence[Expr]) -> Expr:
    """One function of the level, which has no value above the last piece if that is below 1."""
    cases = [(f, alpha <= piece.end) for piece, f in zip(pieces, formulas, strict=True)]
    if pieces[-1].end == 1:
        cases[-1] = formulas[-1], sympy.true
    return sympy.Piecewise(*cases)


METHOD = ProgramMethod(
    "verdegay",
    "Soft constraints by Verdegay's method",
    verdegay,
    place=2,
    takes=(*RANK_OPTIONS, "level"),
    soft=True,
)
