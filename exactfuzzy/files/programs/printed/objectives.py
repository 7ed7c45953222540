"""The objectives of a printed program, with their directions and their names."""

from collections.abc import Container
from dataclasses import replace
from itertools import count, takewhile
from string import digits

from exactfuzzy.files.programs.printed.page.direction import states_objective
from exactfuzzy.files.programs.printed.sums import SumParser
from exactfuzzy.files.programs.printed.tokens import ENDS, SENSES, SMALL_WORDS, STOPS, ProgramToken
from exactfuzzy.programs.objective import Objective, objective_name

# What may stand between two objectives.
_BETWEEN = ("newline", *STOPS, "and")


def take_objectives(
    source: SumParser, notes: list[str]
) -> tuple[list[Objective], list[ProgramToken]]:
    """Read up to the first constraint. Beside the objectives come the names printed for them."""
    if source.peek().kind not in SENSES:
        raise source.peek().error("a program begins with maximize or minimize")
    objectives: list[Objective] = []
    labels: list[ProgramToken] = []
    while not objectives or _at_another_objective(source) or _at_named_sum(source, labels):
        if (first := source.skip(*_BETWEEN)).kind in SENSES:
            maximize = source.take().kind == "maximize"
        else:
            notes.append(
                f"{first.text} is read as an objective, in the direction of the one before it."
            )
        source.skip(":", "newline")
        label, equated = _label(source)
        labels += [label] if label else []
        name = label.text if label else objective_name(len(objectives) + 1)
        objectives.append(Objective(name, maximize, *source.sum_or_ratio()))
    # After `max: x + y;` comes lp_solve's text, in which a bound means something else.
    ended, stopped = source.peek().kind in ENDS, source.peek().kind == ";" and not equated
    unmistakable = ended and not stopped and (equated or len(_variables_in(objectives)) > 1)
    if source.skip(*_BETWEEN, "filler").kind not in ("subject", "end") and not unmistakable:
        raise source.unexpected("+, - or 'subject to'")
    source.skip("subject", "filler", ".")
    return objectives, labels


def check_labels(
    labels: list[ProgramToken], objectives: list[Objective], variables: Container[str]
) -> None:
    """Refuse an objective's name that is a variable too, unless it is that of `max z = z + y`."""
    own = _variables_in(objectives) if len(objectives) == 1 else set()
    for label in labels:
        if label.text in variables and label.text not in own:
            raise label.error(
                f"{label.text} names the objective, so it cannot be a variable too; "
                "in a constraint, write the objective's sum out"
            )


def with_distinct_names(objectives: list[Objective], notes: list[str]) -> list[Objective]:
    """The objectives, numbered if their names repeat."""
    if len({objective.name for objective in objectives}) == len(objectives):
        return objectives
    notes.append("The objectives' names repeat, so they are called z1, z2 and so on.")
    return [replace(one, name=objective_name(k)) for k, one in enumerate(objectives, 1)]


def _variables_in(objectives: list[Objective]) -> set[str]:
    return {variable.name for one in objectives for part in one.sums for variable in part.terms}


def _statement(tokens: list[ProgramToken]) -> list[ProgramToken]:
    """The tokens up to the first stop."""
    return list(takewhile(lambda token: token.kind not in ("subject", *ENDS), tokens))


def _at_another_objective(source: SumParser) -> bool:
    """Whether a direction comes next. In `min: x >= 1` it only names a constraint."""
    rest = source.tokens[source.position + source.count(*_BETWEEN) :]
    return rest[0].kind in SENSES and states_objective(_statement(rest), source.variables)


def _at_named_sum(source: SumParser, labels: list[ProgramToken]) -> bool:
    """Whether the `Z2 = ...` of `max Z1 = ..., Z2 = ...` comes next, and is no constraint."""
    name, *later = source.tokens[source.position + source.count(*_BETWEEN) :]
    rest = _statement(later)
    # The name stands twice, the first time in the place of a direction.
    if name.kind != "name" or not states_objective([name, name, *rest], source.variables):
        return False
    if "=" not in (token.text for token in rest[:2]):
        return False
    stems = {label.text.rstrip(digits) for label in labels}
    is_apart = any(t.kind == "subject" for t in later) and all(t.text != name.text for t in later)
    return is_apart or name.text.rstrip(digits) in stems


def _label(source: SumParser) -> tuple[ProgramToken | None, bool]:
    """Pass `z =`, `f(x) =` or `the profit:`. The name, and whether `=` followed it."""
    name, equated = None, False
    while not equated:
        passed = list(takewhile(_may_label, map(source.peek, count())))
        mark = source.peek(len(passed))
        if mark.text != "=" and not (mark.kind == ":" and passed):
            break
        names = [token for token in passed if token.kind == "name"]
        name, equated = names[-1] if names else name, mark.text == "="
        source.position += len(passed) + 1
        source.skip("newline")
    return name, equated


def _may_label(token: ProgramToken) -> bool:
    is_bracket = token.kind == "number" and token.text[0] == "("
    return is_bracket or token.kind in ("name", *SENSES, *SMALL_WORDS, "unit")
