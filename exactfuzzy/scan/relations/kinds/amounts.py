"""Supplies and demands that are printed again: as they were, or less what has been shipped."""

from collections.abc import Iterator, Sequence
from functools import partial

from exactfuzzy.scan.relations.alignment import Alignment, aligned
from exactfuzzy.scan.relations.evidence import LABELLED
from exactfuzzy.scan.relations.figure_table import FigureTable, Line, present
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit, Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import NOISE, Term, fits_any, minus, plus, subtractions
from exactfuzzy.scan.results.claims.doubts import variant_doubt


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    if table.states_problem or not any(map(_amounts, table.both_ways)):
        return
    for source in setting.recent:
        if source.problem is not table.problem or not _amounts(source):
            continue
        lines = Alignment.in_place(table) if table.size == source.size else aligned(table, source)
        if not lines:
            continue
        for rule in subtractions(present(_amounts(source))):
            predictions = [
                *_left(table, source, lines, rule),
                *_left(table.transposed, source.transposed, lines.transposed, rule),
            ]
            yield Hypothesis(
                f"the amount in {source.name}, less any that is shipped",
                predictions,
                [source],
                LABELLED + setting.margin_bits(table),
                {"subtraction": rule},
                partial(_doubt, table, source, setting),
            )
            if all(fits_any(entry, terms) for entry, terms in predictions):
                return


def _amounts(table: FigureTable) -> Line:
    """The margin that is named so, or else one without a role, unless penalties are printed."""
    return table.margin("amount") or (() if table.margin("penalty") else table.margin(""))


def _left(
    table: FigureTable, source: FigureTable, lines: Alignment, rule: str
) -> Iterator[Prediction]:
    """What each row may have left: all, or less its amounts, or less what a closed column took."""
    rows, columns, _ = lines
    own, earlier = _amounts(table), _amounts(source)
    wanted, still = _amounts(source.transposed), _amounts(table.transposed)
    open_columns = {b for j, b in columns if not still or ((one := still[j]) and any(one.value))}
    taken = [amount for b, amount in enumerate(wanted) if amount and b not in open_columns]
    for i, a in rows if own and earlier else ():
        if (entry := own[i]) and (held := earlier[a]):
            cells = [(table.interior_cells[i, j], source.interior_cells[a, b]) for j, b in columns]
            placed = [new[1] for new, old in cells if new[1:] and not old[1:]]
            shipped: Sequence[Term] = [plus(*placed)] if placed else []
            less = [minus(held, amount, rule) for amount in (*shipped, *taken)]
            terms = [held, *(term for term in less if term.value and term.size >= 0)]
            # A line that is used up may show 0, whatever it took.
            if any(entry.value) or fits_any(entry, terms):
                yield entry, sorted(terms, key=lambda term: _imbalance(table, entry, term))


def _imbalance(table: FigureTable, entry: Term, term: Term) -> float:
    """How far the supplies would be from the demands, with this term for that entry."""
    own, other = (sum(e.size for e in present(_amounts(one))) for one in table.both_ways)
    return abs(own - entry.size + term.size - other)


def _doubt(
    table: FigureTable, source: FigureTable, setting: Setting, fit: Fit, miss: EntryMatch
) -> str:
    changed = variant_doubt(setting.paper, source.body.last, None, table.body.first)
    return unless_balancing(table, fit, miss) or changed


def unless_balancing(table: FigureTable, fit: Fit, miss: EntryMatch) -> str:
    """A slip upsets the balance, and the right figure restores it.

    Other amounts may be those that are left at another step.
    """
    laid = table if miss.entry in _amounts(table) else table.transposed
    restores = _imbalance(laid, *miss) <= miss.entry.error * len(fit.fitting) + NOISE
    return "" if restores and len(fit.misses) == 1 else UNCHECKED


RELATION = Relation("supplies and demands again, or what is left of them", propose, place=7)
