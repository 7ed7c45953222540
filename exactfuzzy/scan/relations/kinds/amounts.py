"""Supplies and demands that are printed again: as they were, or less what has been shipped."""

from collections.abc import Iterator, Sequence
from functools import partial

from exactfuzzy.scan.relations.alignment import Lines, aligned
from exactfuzzy.scan.relations.hypothesis import (
    LABELLED,
    UNCHECKED,
    Fit,
    Hypothesis,
    Match,
    Prediction,
)
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.sheet import Line, Sheet, present
from exactfuzzy.scan.relations.terms import Term, fits, minus, plus, subtractions
from exactfuzzy.scan.results.claims.doubts import variant_doubt


def propose(sheet: Sheet, setting: Setting) -> Iterator[Hypothesis]:
    if sheet.is_data or not any(map(_amounts, (sheet, sheet.transposed))):
        return
    for source in setting.recent:
        if source.problem is not sheet.problem or not _amounts(source):
            continue
        same = [[(k, k) for k in range(count)] for count in sheet.size]
        lines = same if sheet.size == source.size else aligned(sheet, source)
        if not lines:
            continue
        for rule in subtractions(present(_amounts(source))):
            predictions = [
                *_left(sheet, source, lines[0], lines[1], rule),
                *_left(sheet.transposed, source.transposed, lines[1], lines[0], rule),
            ]
            yield Hypothesis(
                f"the amount in {source.name}, less any that is shipped",
                predictions,
                [source],
                LABELLED + setting.link(sheet),
                {"subtraction": rule},
                partial(_doubt, sheet, source, setting),
            )
            if all(any(fits(entry, term) for term in terms) for entry, terms in predictions):
                return


def _amounts(sheet: Sheet) -> Line:
    margin = sheet.margin("amount") or (None if sheet.margin("penalty") else sheet.margin(""))
    return margin.entries if margin else []


def _left(
    sheet: Sheet, source: Sheet, rows: Lines, columns: Lines, rule: str
) -> Iterator[Prediction]:
    """What each row may have left: all, or less its amounts, or less what a closed column took."""
    own, earlier = _amounts(sheet), _amounts(source)
    wanted, still = _amounts(source.transposed), _amounts(sheet.transposed)
    open_columns = {b for j, b in columns if not still or ((one := still[j]) and any(one.value))}
    taken = [amount for b, amount in enumerate(wanted) if amount and b not in open_columns]
    for i, a in rows if own and earlier else ():
        if (entry := own[i]) and (held := earlier[a]):
            stacks = [(sheet.core_stacks[i, j], source.core_stacks[a, b]) for j, b in columns]
            placed = [new[1] for new, old in stacks if new[1:] and not old[1:]]
            shipped: Sequence[Term] = [plus(*placed)] if placed else []
            less = [minus(held, amount, rule) for amount in (*shipped, *taken)]
            terms = [held, *(term for term in less if term.value and term.size >= 0)]
            # A line that is used up may show 0, whatever it took.
            if any(entry.value) or any(fits(entry, term) for term in terms):
                yield entry, sorted(terms, key=lambda term: _miss(sheet, entry, term))


def _miss(sheet: Sheet, entry: Term, term: Term) -> float:
    """How far the supplies would be from the demands, with this term for that entry."""
    own, other = (sum(e.size for e in present(_amounts(one))) for one in (sheet, sheet.transposed))
    return abs(own - entry.size + term.size - other)


def _doubt(sheet: Sheet, source: Sheet, setting: Setting, fit: Fit, miss: Match) -> str:
    changed = variant_doubt(setting.paper, source.body.last, None, sheet.body.first)
    return unless_balancing(sheet, fit, miss) or changed


def unless_balancing(sheet: Sheet, fit: Fit, miss: Match) -> str:
    """A slip upsets the balance, and the right figure restores it. Other amounts may be those that
    are left at another step."""
    laid = sheet if miss.entry in _amounts(sheet) else sheet.transposed
    restores = _miss(laid, *miss) <= miss.entry.error * len(fit.fitting) + 1e-9
    return "" if restores and len(fit.misses) == 1 else UNCHECKED


RELATION = Relation("supplies and demands again, or what is left of them", propose, place=7)
