"""Soft constraints at a level: `a x <= b + (1 - level) * tolerance`, and its mirror image."""

from fractions import Fraction

from exactfuzzy.derivation import Name
from exactfuzzy.programs.expressions import ONE, ZERO, Constraint, Expression, Variable, crisp
from exactfuzzy.programs.program import Program

LEVEL = Variable("level.alpha", ZERO, ONE, False, Name("α"))


def loosened(program: Program, level: Fraction | Expression) -> dict[str, Constraint]:
    """The constraints of a crisp program at a level. A soft equation loosens on both sides."""
    rows = {}
    for name, row in program.constraints.items():
        if not row.is_soft:
            rows[name] = row
            continue
        slack = (1 - level) * crisp(row.tolerance)
        if row.relation != ">=":
            rows[name + (".most" if row.relation == "=" else "")] = row.left <= row.right + slack
        if row.relation != "<=":
            rows[name + (".least" if row.relation == "=" else "")] = row.left >= row.right - slack
    return rows


def at_level(program: Program, level: Fraction | Expression) -> Program:
    """The crisp program at a level."""
    return program.alike(program.objective, loosened(program, level))


def highest_level(program: Program, goal: Fraction | None, tolerance: Fraction = ZERO) -> Program:
    """Maximise the level at which the constraints, and any goal for the objective, are met."""
    rows = loosened(program, LEVEL.term)
    if goal is not None:
        objective = program.objectives[0]
        slack = (1 - LEVEL.term) * tolerance if tolerance else ZERO
        rows["objective.goal"] = objective.reaches(goal - slack * objective.sign)
    return Program(maximize=LEVEL.term, subject_to=rows)
