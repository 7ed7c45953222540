"""The payoff tables that ties allow, and the max-min models that a claim may therefore mean."""

from dataclasses import dataclass, replace
from fractions import Fraction

from exactfuzzy.audit.claims.program.keys import ProgramKeys
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.linear import Budget
from exactfuzzy.programs import Program
from exactfuzzy.programs.crisp.ranks import rank_program
from exactfuzzy.programs.methods import METHODS
from exactfuzzy.programs.methods.max_min import membership_limits, memberships_at
from exactfuzzy.programs.objective import Objective
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import program_of
from exactfuzzy.programs.run import Run
from exactfuzzy.programs.several.compromise import with_every_variable
from exactfuzzy.programs.several.optima import NoOptimumError, Values, in_order, values_at
from exactfuzzy.programs.solver import solve

TIES = "ties allow other payoff tables, between those that were tried"
# Each reading is solved. Three objectives seldom have more; the rest fall under the caveat.
_MOST_READINGS = 24


@dataclass(frozen=True)
class Readings:
    """The models meant. With an `envelope`, others lie between them.

    The optimal plans of all those are among the envelope's, and their levels are within `levels`.
    """

    options: list[Options]
    envelope: Program | None = None
    levels: tuple[Fraction, Fraction] = (Fraction(0), Fraction(1))


def readings_of(case: ClaimCase, claim: ProgramKeys, program: Program) -> Readings:
    """The claim's own readings, and for max-min one for each payoff table at the ends of ties."""
    own = claim.readings(case)
    options = own[0]
    if not METHODS[options.method].has_memberships or options.goal_tolerance is not None:
        return Readings(own)
    if not (ours := solve(program, options, Budget())).payoff:
        return Readings(own)
    crisp = with_every_variable(rank_program(program, options))
    best = tuple(Fraction(str(row[k])) for k, row in enumerate(ours.payoff))
    found, bounded = {(Fraction(0),) * len(best)}, True
    for objective in crisp.objectives:
        rows, closed = _tied_rows(crisp, objective)
        bounded &= closed
        spans = {membership_limits(crisp, options, (best, row))[1] for row in rows}
        found = {tuple(map(max, old, new)) for old in found for new in spans}
    if len(found) == 1 and bounded:
        return Readings(own)

    def reading(tolerances: Values) -> Options:
        return replace(options, goal=options.goal or best, goal_tolerance=tolerances)

    # The wider the tolerances, the higher the level.
    ends = [tuple(map(end, zip(*found, strict=True))) for end in (min, max)]
    low, high = (solve(program, reading(end), Budget()).level for end in ends)
    levels = Fraction(str(low or 0)), Fraction(str(high if bounded and high is not None else 1))
    goals, _ = membership_limits(crisp, options, (best,))
    met = memberships_at(crisp, goals, ends[1], levels[0]) if bounded else {}
    envelope = program_of(crisp.objectives, crisp.constraints | met)
    return Readings([options, *map(reading, sorted(found)[:_MOST_READINGS])], envelope, levels)


def _tied_rows(crisp: Program, first: Objective) -> tuple[set[Values], bool]:
    """The rows in which another objective is at its best or its worst; and whether all exist."""
    others = [objective for objective in crisp.objectives if objective is not first]
    rows, closed = set(), True
    for second in others:
        rest = [objective for objective in others if objective is not second]
        for way in second, replace(second, maximize=not second.maximize):
            try:
                solved = in_order([first, way, *rest], crisp.constraints, Run(Budget()))
                rows.add(values_at(crisp, solved.x))
            except NoOptimumError:
                closed = False
    return rows, closed
