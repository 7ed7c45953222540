"""A table that is an earlier one again: whole, transposed, or with lines struck out or added."""

from collections.abc import Iterator
from functools import partial

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.relations.alignment import Alignment, aligned
from exactfuzzy.scan.relations.hypothesis import (
    UNCHECKED,
    Fit,
    Hypothesis,
    Match,
    Prediction,
    unless_near,
)
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.sheet import Sheet
from exactfuzzy.scan.relations.terms import gap
from exactfuzzy.scan.results.claims.doubts import variant_doubt

# Tables that agree in fewer distinct figures may be alike by their nature, as two experts' are.
_DISTINCT = 8


def propose(sheet: Sheet, setting: Setting) -> Iterator[Hypothesis]:
    for source in setting.sources() if not sheet.is_data else ():
        for laid in (source, source.transposed):
            if lines := aligned(sheet, laid):
                predictions = list(_copies(sheet, laid, lines))
                whole = (len(lines.rows), len(lines.columns)) in (sheet.size, laid.size)
                yield Hypothesis(
                    f"as in {source.name}",
                    predictions,
                    [source],
                    lines.given,
                    doubt=partial(_doubt, sheet, source, laid is source, setting),
                    exceptions=whole * (1 + (source.body in setting.worked)),
                )
                if setting.is_settled:
                    break


def _copies(sheet: Sheet, source: Sheet, lines: Alignment) -> Iterator[Prediction]:
    """Of several figures in a cell, any may be the copy."""
    for i, a in lines.rows:
        for j, b in lines.columns:
            if (stack := sheet.core_stacks[i, j]) and (earlier := source.core[a][b]):
                yield next((e for e in stack if e.value == earlier.value), stack[0]), [earlier]


def _doubt(
    sheet: Sheet, source: Sheet, upright: bool, setting: Setting, fit: Fit, miss: Match
) -> str:
    entry, earlier = miss
    paper, body = setting.paper, sheet.body
    is_worked = source.body in setting.worked
    # A zero may stand for what is struck out or used up.
    if len(fit.misses) > max(1, len(fit.fitting) / 4) or not any(entry.value):
        return UNCHECKED
    if doubt := variant_doubt(paper, source.body.last, None, body.first):
        return doubt
    if mentions("variant", body.caption) or sheet.problem is not source.problem:
        return "the table may hold other data than the earlier one"
    if _may_be_remainder(sheet, miss):
        return UNCHECKED
    if miss in fit.repeated:
        return ""
    i, j = entry.cell
    beside = [
        e for stack in sheet.stacks[i][max(j - 1, 0) : j + 2] for e in stack if e is not entry
    ]
    is_crowded = any(len(stack) > 1 for stack in sheet.stacks[i])
    if is_crowded and any(other.value == entry.value for other in beside):
        return "it stands beside its like, and the figures of these cells may be out of place"
    if gap(entry, earlier) < 1 and all(other.unit == 1 for other in source.entries):
        return "the earlier figure may be this one, rounded"
    is_marked = entry.cell in body.marked and len(sheet.stacks[i][j]) == 1
    if entry.figure.set_off or is_marked:
        return "the cell may hold an amount or a mark in place of its figure"
    if is_worked:
        closes = entry.size > 2 * max(other.size for other in source.entries)
        return "so large a cost may close the route" if closes else ""
    is_reshaped = not upright or body.size != source.body.size
    diagonal = {e and e.value for k, row in enumerate(sheet.core) for e in row[k : k + 1]}
    # A table of distances or of comparisons changes in a few cells from step to step.
    iterated = len(diagonal) == 1
    distinct = len({match.entry.value for match in fit.fitting}) >= _DISTINCT
    is_plan = any(plan.first == body.first for plan in setting.plans_near(sheet))
    if is_plan or iterated or not distinct or not (is_reshaped or source.body in setting.derived):
        return UNCHECKED
    return unless_near(fit, miss)


def _may_be_remainder(sheet: Sheet, miss: Match) -> bool:
    """Whether it has shrunk, and ends a line with an allocation, as an unlabelled amount would."""
    entry, earlier = miss
    i, j = entry.cell
    row = sheet.stacks[i] if j == sheet.columns[-1] else ()
    column = [stacks[j] for stacks in sheet.stacks] if i == sheet.rows[-1] else ()
    is_allocated = any(len(stack) > 1 for stack in (*row, *column))
    return is_allocated and entry.size < earlier.size and sheet.problem is None


RELATION = Relation("an earlier table again: whole, transposed, trimmed or extended", propose)
