"""A table times a factor, taken from a constant, or divided by the sum or greatest of each line."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from heapq import nlargest
from math import log2
from statistics import median

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.figure_table import FigureTable, Line, Pairs, paired, present
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit, Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import (
    PLACES,
    Extremum,
    Term,
    constant,
    corner,
    minus,
    over,
    plus,
    subtractions,
    times,
)

# A factor is a fraction of small numbers, or a power of ten.
_DENOMINATORS = (1, 2, 3, 4, 5, 10, 12, 100, 1000)
# Choosing a factor or a constant costs about as much as one figure gives.
_CHOICE = 8
# A factor is read off so many of the largest figures: their median outlasts two slips.
_LARGEST = 5
# Only the simplest factors are tried, since one of many fits by chance.
_FACTORS = 2


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    # Shares are at most 1, but for one slip.
    are_shares = sum(entry.size > 1 for entry in table.entries) <= 1
    for name, pairs, source in setting.pairings(table):
        if table.is_fuzzy != source.is_fuzzy:
            continue
        for factor in _factors(pairs):
            term, spent = constant(factor), _CHOICE + log2(factor.denominator)
            scaled = [(entry, [times(term, earlier)]) for entry, earlier in pairs]
            says = f"{term.form} times {name}"
            yield Hypothesis(says, scaled, [source], -spent, doubt=unless_near)
        yield from _complements(name, pairs, source)
        for laid, earlier in zip(table.both_ways, source.both_ways, strict=True):
            for what in ("sum", "greatest") if are_shares else ():
                says = f"{name} divided by the {what} of each {laid.words[0]}"
                shares = _shares(laid.interior, earlier.interior, what)
                yield Hypothesis(says, shares, [source], doubt=_doubt)


def _factors(pairs: Pairs) -> list[Fraction]:
    """The simplest fractions that the largest figures allow."""
    nonzero = (pair for pair in pairs if pair[1].size)
    largest = nlargest(_LARGEST, nonzero, key=lambda pair: abs(pair[1].size))
    if not largest:
        return []
    ratio = median(new.size / old.size for new, old in largest)
    room = median((new.unit + ratio * old.error) / abs(old.size) for new, old in largest)
    near = (Fraction(round(ratio * d), d) for d in _DENOMINATORS)
    factors = [
        factor for factor in dict.fromkeys(near) if factor > 0 and abs(factor - ratio) < room
    ]
    return [factor for factor in factors[:_FACTORS] if factor != 1]


def _complements(name: str, pairs: Pairs, source: FigureTable) -> Iterator[Hypothesis]:
    sums = Counter(round(new.size + old.size, PLACES) for new, old in pairs)
    whole, count = sums.most_common(1)[0]
    for rule in subtractions(source.entries) if 2 * count > len(pairs) else ():
        top = constant(Fraction(str(whole)))
        taken = [(entry, [minus(top, earlier, rule)]) for entry, earlier in pairs]
        yield Hypothesis(
            f"{top.form} less {name}", taken, [source], -_CHOICE, {"subtraction": rule}
        )


def _shares(printed: Sequence[Line], earlier: Sequence[Line], what: str) -> Iterator[Prediction]:
    for own, line in zip(printed, earlier, strict=True):
        if entries := present(line):
            whole: Term = plus(*entries)
            if what == "greatest":
                whole = Extremum("max", [corner(entry, -1) for entry in entries])
            for entry, old in paired(own, line):
                yield entry, [over(old, whole)]


def _doubt(fit: Fit, miss: EntryMatch) -> str:
    """A criterion of cost is normalised in another way than those of benefit."""
    in_column = sum(other.entry.position[1] == miss.entry.position[1] for other in fit.misses)
    return UNCHECKED if in_column > 1 else unless_near(fit, miss)


RELATION = Relation(
    "a table times a factor, taken from a constant, or divided by each line's sum or greatest",
    propose,
    order=4,
    prescribed=False,
)
