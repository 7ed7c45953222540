"""Clearing a printed program of what the page adds: titles, numbering, remarks and braces.

The parser is left with the direction, the objective and the statements, in that order.
"""

from exactfuzzy.files.programs.printed.page import (
    brackets,
    clutter,
    direction,
    meanings,
    numbering,
)
from exactfuzzy.files.programs.printed.page.decimal_marks import with_local_numerals
from exactfuzzy.files.programs.printed.page.indices import with_single_index
from exactfuzzy.files.programs.printed.tokens import ProgramToken, token_lines


def cleared(text: str, notes: list[str]) -> list[ProgramToken]:
    """The tokens that state the program, and then one of the kind "end"."""
    lines = [line for line in map(clutter.without_braces, token_lines(text)) if len(line) > 1]
    lines = list(clutter.without_rules(lines))
    if not lines:
        return [ProgramToken("end", "", 1, 1)]
    lines = clutter.without_answer(clutter.without_bullets(lines, notes), notes)
    lines = list(numbering.without_list_numbers(numbering.without_lone_tags(lines), notes))
    lines = direction.objective_first(direction.joined_before_arrow(lines), notes)
    lines = [brackets.with_ratio_opened(line) for line in direction.with_further_objectives(lines)]
    if len(lines) > 1 and [token.text.lower() for token in lines[-1]] == ["end", ""]:
        lines = lines if lines[-2][-2].kind == "sign" else lines[:-1]
    lines = [with_single_index(brackets.with_sums_opened(line)) for line in lines]
    lines = clutter.without_units(lines, notes)
    used = meanings.calculated_with(lines)
    stream = [token for line in lines for token in brackets.without_remarks(line, used, notes)]
    stream = list(with_local_numerals(list(meanings.with_words(stream, used)), notes))
    return [*stream, stream[-1]._replace(kind="end")]
