"""A claim about several tables, as one about their program."""

from collections.abc import Mapping
from dataclasses import replace

from exactfuzzy.audit.cells import EMPTY_AMOUNTS, cells, size
from exactfuzzy.audit.schema import Figures
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import InputError
from exactfuzzy.programs import Expression, Program
from exactfuzzy.programs.expressions import coefficient, crisp, declare
from exactfuzzy.programs.program import program_of
from exactfuzzy.transport.as_program import variable_name
from exactfuzzy.transport.several import ranked_tables, tables_program

# The integer search takes seconds at this size, and grows fast beyond it.
_MOST_WHOLE_ROUTES = 100


def program_and_plan(
    case: ClaimCase, names: tuple[str, ...], plan: Figures | None
) -> tuple[Program, Mapping[str, str]]:
    """The tables' program, and a printed plan as the values of its variables.

    The costs stay fuzzy, so that a paper's rounding of their ranks can be followed.
    """
    rules, problems = case.conventions, {name: case.problem(name) for name in names}
    ranked = tables_program(ranked_tables(problems, rules.ranking, rules.heights))
    m, n = problems[names[0]].size
    routes = {variable_name((i, j)): (i, j) for i in range(m) for j in range(n)}
    objectives = [
        replace(
            one,
            expression=Expression(
                {v: coefficient(problems[one.name].cost(routes[v.name])) for v in ranked.variables}
            ),
        )
        for one in ranked.objectives
    ]
    if plan is None:
        return program_of(objectives, ranked.constraints), {}
    printed = {tuple(k - 1 for k in cell): text for cell, text in cells(plan)}
    if printed.keys() != set(routes.values()):
        raise InputError(f"the plan is {size(plan)}, but the tables are {m} x {n}, with no dummy")
    x = {name: printed[route].strip() for name, route in routes.items()}
    closed = sorted(routes.keys() - {variable.name for variable in ranked.variables})
    kind = ranked.variables[0].kind
    rows = ranked.constraints | {f"closed_{name}": declare(name, kind).term == 0 for name in closed}
    x = {name: "0" if text in EMPTY_AMOUNTS else text for name, text in x.items()}
    return program_of(objectives, rows), x


def in_whole_units(program: Program) -> Program | None:
    """The tables' program in integers; None if it is so, is too large, or its amounts are not."""
    if len(program.variables) > _MOST_WHOLE_ROUTES:
        return None
    rows = program.constraints
    if program.variables[0].integer or any(crisp(row.right.constant) % 1 for row in rows.values()):
        return None
    whole = {variable: declare(variable.name, "integer") for variable in program.variables}

    def typed(side: Expression) -> Expression:
        return Expression({whole[v]: a for v, a in side.terms.items()}, side.constant)

    return program_of(
        [objective.with_sums(typed) for objective in program.objectives],
        {name: replace(row, left=typed(row.left)) for name, row in rows.items()},
    )
