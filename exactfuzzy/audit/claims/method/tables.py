"""The verdicts on the cells of a table that a method is said to pass through."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache, partial

from exactfuzzy.audit.cells import Cell, cells, entry_at, in_cell, is_list, size
from exactfuzzy.audit.claims.method.run import MethodRun
from exactfuzzy.audit.compare.early_rounding import FROM_RANKS, EarlyRounding, Fits, Rounding
from exactfuzzy.audit.compare.match import match
from exactfuzzy.audit.compare.printed import Printed
from exactfuzzy.audit.problems.rounded_ranks import ranks_in, rounded_problems, search_budget
from exactfuzzy.audit.problems.tie_breaks import search_readings
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.schema import Figures
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError, located
from exactfuzzy.notation.evaluation.values import Value, as_value
from exactfuzzy.transport.methods import method_named
from exactfuzzy.transport.runs.tie_search import figures


def table_findings(
    run: MethodRun, texts: Figures, stage: str | None, occurrence: int | None
) -> Iterator[Finding]:
    """One finding for each printed cell, beside the method's table that has the fewest misses."""
    case, ranked = run.case, run.ranked
    printed = _read_cells(case, texts)
    stages = _stages(run.method, stage)
    find = partial(figures, occurrence=occurrence, start=run.start)
    found = search_readings(
        lambda other: (find(ranked, run.method, one, readings=other) for one in stages),
        lambda table: _misses(printed, table) == 0,
    )
    fitting = [(n, table) for table in found.results if (n := _misses(printed, table)) is not None]
    statement = f"the {stage or 'nearest'} table of the method {run.method}"
    if not fitting:
        text = f"The method, as we read it, has no such table that is {size(texts)}."
        yield case.finding(Ruling(Verdict.UNDECIDED, text), size(texts), statement=statement)
        return
    misses, table = min(fitting, key=lambda pair: pair[0])
    caveat = found.caveat or run.departure
    if not caveat and 2 * misses > len(printed):
        caveat = "most of this table differs, so it may stand for a step that we do not make"

    @cache
    def nearer(rounding: Rounding) -> list[Value]:
        """The tables from rounded ranks in which fewer cells differ."""
        tables = (
            other
            for problem in rounded_problems(ranked, rounding)
            for name in stages
            for other in find(problem.ranked(), run.method, name, budget=search_budget(problem))
        )
        return [one for one in tables if (n := _misses(printed, one)) is not None and n < misses]

    def early_roundings(cell: Cell, fits: Fits) -> Iterator[EarlyRounding]:
        def follows(rounding: Rounding) -> bool:
            return any(fits(entry_at(other, cell)) for other in nearer(rounding))

        yield EarlyRounding(FROM_RANKS, ranks_in(ranked), follows)

    working: Callable[[Derivation], None] | None = run.record
    for cell, value in cells(as_value(table)):
        case.values[cell] = (value,)
    for cell, text in cells(texts):
        if not text.strip():
            continue
        finding = case.figure(
            text,
            entry_at(table, cell),
            statement=statement,
            working=working,
            cell=cell,
            doubt=run.doubt,
            caveat=caveat,
            early_roundings=partial(early_roundings, cell),
        )
        # The method's steps are long, so only the first cell shows them.
        working = None
        if finding.verdict in (Verdict.WRONG, Verdict.UNDECIDED):
            case.note_departure(run.problem, run.method, finding.id)
        yield finding


def _stages(method: str, stage: str | None) -> list[str]:
    """The tables that may be meant. An assignment is a plan, and no table of figures."""
    known = method_named(method).figures
    stages = [stage] if stage else [name for name in known if "assignment" not in name]
    if not stages or "assignment" in stages[0]:
        raise InputError(f"the method {method} has no such table; claim its plan instead")
    return stages


def _read_cells(case: ClaimCase, table: Figures) -> dict[Cell, Printed]:
    """The printed cells of a table, without those that are empty, or doubtful and illegible."""
    if not is_list(table):
        raise InputError("tableau: give a list or a table of figures")
    found = {}
    for cell, text in cells(table):
        with located("tableau"), in_cell(cell):
            if text.strip() and (printed := case.printed_if_legible(text, cell)):
                found[cell] = printed
    return found


def _misses(printed: dict[Cell, Printed], table: Value) -> int | None:
    """How many cells differ from a method's table; None if that lacks one of them."""
    with suppress(InputError):
        matches = (match(one, as_value(entry_at(table, cell))) for cell, one in printed.items())
        return sum(not found.verdict.is_right for found in matches)
    return None
