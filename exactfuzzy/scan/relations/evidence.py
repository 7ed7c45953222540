"""Whether a hypothesis fits a table better than chance would.

Evidence is counted in bits: n of them say that chance does as well once in 2^n times.
"""

import re
from collections import Counter
from collections.abc import Sequence
from copy import copy
from math import comb, log2

from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import EntryMatch, Fit, Hypothesis
from exactfuzzy.scan.relations.terms import JUST_UNDER, TableEntry, fits, gap

# A paper gets some hundreds of hypotheses, and not one paper in thousands is to get a false one.
_NEEDED = 22
# What a label is worth that names the relation, and a table that is known to be part of the work.
LABELLED, LINKED = 5, 14
# A relation must fit this share of its figures. With less it is no rule that the paper follows.
MUST_FIT = 2 / 3
# A hypothesis is given up, to save time, once it has so many more misses than fits.
_HOPELESS = 4
# The bits that show operands to be taken as printed: chance does as well once in 256 times.
_AS_PRINTED = 8
# A miss of fewer units than this in the last digit, beyond what its operands allow, may still be
# rounding. More would hide small slips, and less would blame figures that were rounded twice.
ROUNDING_UNITS = 2.5
# A line with fewer distinct figures may equal its neighbour by chance.
_DISTINCT = 3
# Decimals that look like thirds, sixths or ninths are rounded, whatever the others are.
_REPEATING = re.compile(r"\.\d*(?:(\d)\1(?<!00)|67|17|83)$")


def weigh(hypothesis: Hypothesis, table: FigureTable) -> Fit | None:
    """The fit of a hypothesis about a table; None unless it fits most cells, and beyond chance."""
    fitting: list[EntryMatch] = []
    misses: list[EntryMatch] = []
    spent = 0.0
    for entry, terms in hypothesis.predictions:
        if entry.replaces or not terms:
            continue
        near = [term for term in terms if fits(entry, term)]
        if near:
            fitting.append(EntryMatch(entry, min(near, key=lambda term: gap(entry, term))))
            spent += log2(len({term.value for term in terms})) if terms[1:] else 0
        else:
            misses.append(EntryMatch(entry, terms[0]))
            if len(misses) > len(fitting) + _HOPELESS and not hypothesis.repeats:
                return None
    if rough := _lone_rough_fit(fitting):
        fitting.remove(rough)
        as_printed = copy(rough.term)
        as_printed.error = 0
        misses.append(EntryMatch(rough.entry, as_printed))
    repeated, cause = _one_slip(misses, fitting, hypothesis, table)
    fit = Fit(hypothesis, fitting, [m for m in misses if m not in repeated], repeated, cause)
    count = len(fitting) + fit.slips
    # What was carried over bears witness that it is meant as the same kind of figure.
    witnesses = [EntryMatch(entry, entry) for entry, _ in repeated] if hypothesis.repeats else []
    if not (fitting or witnesses) or count - len(fit.misses) < MUST_FIT * count:
        return None
    bits = _evidence([*fitting, *witnesses]) + hypothesis.prior - spent
    return fit if bits - log2(comb(count, fit.slips)) >= _NEEDED else None


def _lone_rough_fit(fitting: Sequence[EntryMatch]) -> EntryMatch | None:
    """The one figure that fits only if its operands are rounded, where no other needs that.

    The others must show that the paper works from its operands as they are printed.
    """
    loose = [match for match in fitting if gap(*match) >= match.entry.unit * JUST_UNDER]
    operands = list(loose[0].term.entries()) if len(loose) == 1 else []
    if not operands:
        return None
    # A sum may be off by a unit for each of its terms, whatever the other sums are.
    unit = loose[0].entry.error or loose[0].entry.unit
    rounded = sum((e.error or e.unit) <= unit for e in operands)
    if gap(*loose[0]) < (rounded + ROUNDING_UNITS) * unit:
        return None
    shared = {e for entry, term in fitting if entry is not loose[0].entry for e in term.entries()}
    if any(_REPEATING.search(text) for e in operands if e not in shared for text in e.numerals):
        return None
    finest = min(entry.unit for entry in operands)
    bits = sum(
        log2(1 + term.error / (entry.error or entry.unit))
        for entry, term in fitting
        if entry is not loose[0].entry and any(e.unit <= finest for e in term.entries())
    )
    return loose[0] if bits >= _AS_PRINTED else None


def _evidence(fitting: Sequence[EntryMatch]) -> float:
    """A figure counts by how many others of its precision lie within the range of them all.

    Zeros count nothing. A figure that comes again counts only by how rare it is among them.
    """
    corners = [x for entry, _ in fitting for x in entry.value]
    span = max(corners) - min(corners)
    counts = Counter(entry.value for entry, _ in fitting)
    seen, bits = set(), 0.0
    for entry, term in fitting:
        if not any(entry.value):
            continue
        if entry.value in seen:
            bits += log2(len(fitting) / counts[entry.value]) / 2
            continue
        seen.add(entry.value)
        off = gap(entry, term)
        window = 2 * entry.unit if off else min(entry.error or 1, entry.unit)
        window += 2 * term.error * (off >= entry.unit)
        # The other corners of a tuple lie near its first, so they count by its own width.
        width = max(entry.value) - min(entry.value)
        bits += log2(max(span / window, 1))
        bits += log2(max(width / window, 1)) * (len(set(entry.value)) - 1)
    return bits


def _one_slip(
    misses: Sequence[EntryMatch],
    fitting: Sequence[EntryMatch],
    hypothesis: Hypothesis,
    table: FigureTable,
) -> tuple[Sequence[EntryMatch], str]:
    """The misses that are figures carried over, or a line that repeats its neighbour."""
    earlier = hypothesis.repeats
    if len(misses) > 1 and earlier:
        shown = [entry for entry, _ in (*misses, *fitting)]
        if all(entry in earlier and earlier[entry].value == entry.value for entry in shown):
            return misses, f"repeat those of {hypothesis.sources[-1].name}, not worked anew"
    for axis in (1, 0) if len(misses) > 1 else ():
        line = misses[0].entry.position[axis]
        if any(entry.position[axis] != line for entry, _ in misses):
            continue
        own = [entry for entry, _ in (*misses, *fitting) if entry.position[axis] == line]
        if len({entry.value for entry in own}) < _DISTINCT:
            continue
        for other in (line - 1, line + 1):
            if 0 <= other < len(table.labels[axis]) and all(
                _is_in_line(table, entry, axis, other) for entry in own
            ):
                return misses, f"repeat {table.line_name(axis, other)}"
    return (), ""


def _is_in_line(table: FigureTable, entry: TableEntry, axis: int, line: int) -> bool:
    """Whether another line of the table has this figure in the same place."""
    i, j = entry.position
    cell = table.cells[i][line] if axis else table.cells[line][j]
    return any(other.value == entry.value for other in cell)
