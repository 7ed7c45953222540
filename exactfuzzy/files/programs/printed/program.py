"""Programs as papers print them, of which the `.flp` format is the plainest form."""

from collections.abc import Mapping
from dataclasses import replace

from exactfuzzy.files.programs.description import ProgramFormat
from exactfuzzy.files.programs.printed import slips
from exactfuzzy.files.programs.printed.objectives import (
    check_labels,
    take_objectives,
    with_distinct_names,
)
from exactfuzzy.files.programs.printed.page.clearing import cleared
from exactfuzzy.files.programs.printed.ranges import Ranges, without_declarations
from exactfuzzy.files.programs.printed.statements import StatementParser
from exactfuzzy.files.programs.printed.sums import SumParser
from exactfuzzy.programs import Constraint, Expression, Program
from exactfuzzy.programs.expressions import Variable
from exactfuzzy.programs.objective import Objective
from exactfuzzy.programs.program import program_of


def parse_printed(text: str, shape: str | None = None) -> Program:
    """The program that a text states. A syntax error names the line and the column."""
    notes: list[str] = []
    tokens = slips.one_spelling(slips.one_script(cleared(text, notes), notes), notes)
    ranges = Ranges()
    source = SumParser(without_declarations(tokens, ranges), shape)
    objectives, labels = take_objectives(source, notes)
    rows = StatementParser(source, tokens, ranges, notes).constraints()
    check_labels(labels, objectives, source.variables)
    objectives = with_distinct_names(objectives, notes)
    program = _with_kinds(objectives, rows, ranges.variables(source.variables, notes))
    slips.check_exponents(tokens, {variable.name for variable in program.variables}, notes)
    notes += [*slips.printed_as_fuzzy(text, program), *slips.all_fixed(program)]
    program.notes = tuple(dict.fromkeys(notes))
    return program


def _with_kinds(
    objectives: list[Objective], rows: Mapping[str, Constraint], declared: Mapping[str, Variable]
) -> Program:
    """The program in the `declared` variables, whose kinds were not known while it was read."""

    def typed(side: Expression) -> Expression:
        return Expression({declared[v.name]: a for v, a in side.terms.items()}, side.constant)

    rows = {
        name: replace(row, left=typed(row.left), right=typed(row.right))
        for name, row in rows.items()
    }
    return program_of([objective.with_sums(typed) for objective in objectives], rows)


PRINTED = ProgramFormat("", (".flp",), parse_printed)
