"""A table that is an earlier one again: whole, transposed, or with lines struck out or added."""

from collections.abc import Iterator
from functools import partial

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.relations.alignment import Alignment, aligned
from exactfuzzy.scan.relations.doubts import FEW_EXCEPTIONS, unless_near
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit, Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import gap
from exactfuzzy.scan.results.claims.doubts import variant_doubt

# Tables that agree in fewer distinct figures may be alike by their nature, as two experts' are.
_DISTINCT = 8
# A cost of over so many times the greatest may be a large M, put there to close its route.
_CLOSING = 2


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    for source in setting.sources() if not table.states_problem else ():
        for laid in source.both_ways:
            if lines := aligned(table, laid):
                predictions = list(_copies(table, laid, lines))
                # Where one table holds the other whole, one slip is blamed, or two among costs.
                whole = (len(lines.rows), len(lines.columns)) in (table.size, laid.size)
                yield Hypothesis(
                    f"as in {source.name}",
                    predictions,
                    [source],
                    lines.prior,
                    doubt=partial(_doubt, table, source, laid is source, setting),
                    exceptions=whole * (1 + (source.body in setting.from_costs)),
                )
                if setting.is_settled:
                    break


def _copies(table: FigureTable, source: FigureTable, lines: Alignment) -> Iterator[Prediction]:
    """Of several figures in a cell, any may be the copy."""
    for i, a in lines.rows:
        for j, b in lines.columns:
            if (cell := table.interior_cells[i, j]) and (earlier := source.interior[a][b]):
                yield next((e for e in cell if e.value == earlier.value), cell[0]), [earlier]


def _doubt(
    table: FigureTable,
    source: FigureTable,
    upright: bool,
    setting: Setting,
    fit: Fit,
    miss: EntryMatch,
) -> str:
    entry, paper, body = miss.entry, setting.paper, table.body
    # A zero may stand for what is struck out or used up.
    if len(fit.misses) > max(1, FEW_EXCEPTIONS * len(fit.fitting)) or not any(entry.value):
        return UNCHECKED
    if doubt := variant_doubt(paper, source.body.last, None, body.first):
        return doubt
    if mentions("variant", body.caption) or table.problem is not source.problem:
        return "the table may hold other data than the earlier one"
    if _may_be_remainder(table, miss):
        return UNCHECKED
    if miss in fit.repeated:
        return ""
    if doubt := _other_figure(table, source, miss):
        return doubt
    if source.body in setting.from_costs:
        closes = entry.size > _CLOSING * max(other.size for other in source.entries)
        return "so large a cost may close the route" if closes else ""
    is_reshaped = not upright or body.size != source.body.size
    diagonal = {e and e.value for k, row in enumerate(table.interior) for e in row[k : k + 1]}
    # A table of distances or of comparisons changes in a few cells from step to step.
    iterated = len(diagonal) == 1
    distinct = len({match.entry.value for match in fit.fitting}) >= _DISTINCT
    is_plan = setting.plans_in(table)
    if is_plan or iterated or not distinct or not (is_reshaped or source.body in setting.derived):
        return UNCHECKED
    return unless_near(fit, miss)


def _other_figure(table: FigureTable, source: FigureTable, miss: EntryMatch) -> str:
    """Why the two figures may not be meant as copies of each other."""
    entry, earlier = miss
    i, j = entry.position
    beside = [e for cell in table.cells[i][max(j - 1, 0) : j + 2] for e in cell if e is not entry]
    is_crowded = any(len(cell) > 1 for cell in table.cells[i])
    if is_crowded and any(other.value == entry.value for other in beside):
        return "it stands beside its like, and the figures of these cells may be out of place"
    if gap(entry, earlier) < 1 and all(other.unit == 1 for other in source.entries):
        return "the earlier figure may be this one, rounded"
    is_marked = entry.position in table.body.marked and len(table.cells[i][j]) == 1
    if entry.figure.set_off or is_marked:
        return "the cell may hold an amount or a mark in place of its figure"
    return ""


def _may_be_remainder(table: FigureTable, miss: EntryMatch) -> bool:
    """Whether it has shrunk, and ends a line with an allocation, as an unlabelled amount would."""
    entry, earlier = miss
    i, j = entry.position
    row = table.cells[i] if j == table.columns[-1] else ()
    column = [cells[j] for cells in table.cells] if i == table.rows[-1] else ()
    is_allocated = any(len(cell) > 1 for cell in (*row, *column))
    return is_allocated and entry.size < earlier.size and table.problem is None


RELATION = Relation("an earlier table again: whole, transposed, trimmed or extended", propose)
