"""A printed figure of any form beside the true value."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

import sympy

from exactfuzzy.audit.compare.identities import constant_agreement, formula_agreement
from exactfuzzy.audit.compare.printed import Printed, PrintedEntry
from exactfuzzy.audit.compare.reals import Agreement
from exactfuzzy.audit.compare.stretches import Subinterval
from exactfuzzy.audit.results import Verdict, severity
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.errors import ExactFuzzyError, InputError
from exactfuzzy.notation.evaluation.shapes import corners_from_spreads
from exactfuzzy.notation.evaluation.values import Value, describe, is_real
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy, from_corners, from_cuts, is_compound
from exactfuzzy.numbers.reals.assumptions import Facts, follows, read_facts
from exactfuzzy.numbers.reals.scalars import Expr

ILLEGIBLE = "The printed figure is illegible."
#: The name of the pair of heights, among those of a tuple.
HEIGHT = "the height"


class Pair(NamedTuple):
    """A printed entry, what it should be, and how the two agree."""

    name: str
    entry: PrintedEntry
    exact: Expr
    agreement: Agreement


@dataclass(frozen=True)
class Match(Ruling):
    """The ruling of one comparison, before earlier figures and doubts are allowed for.

    `exact` is what a report shows as true, and `stated` is the printed figure as a value.
    `outline` is set where a tuple has not the true number's corners, so that cuts were compared.
    `reading` is the printed figure as it was read.
    """

    exact: Value = None
    stated: Value = None
    pairs: tuple[Pair, ...] = ()
    outline: bool = False
    reading: Printed | None = None

    @property
    def distance(self) -> tuple[int, int, bool]:
        """Of several values, the one with the least distance is nearest to the printed figure."""
        faults = sum(not pair.agreement.verdict.is_right for pair in self.pairs)
        if self.outline and not self.pairs and self.reading and not self.verdict.is_right:
            faults = len(self.reading.entries)
        return severity(self.verdict), faults, self.outline


def match(
    printed: Printed | None, exact: Value, on: Subinterval | None = None, facts: Facts = frozenset()
) -> Match:
    """Compare a figure with the true value, each entry at its own printed precision.

    Formulas are compared `on` a range of their variable, and where the `facts` hold.

    >>> from exactfuzzy import fuzzy
    >>> from exactfuzzy.audit.compare.printed import read_printed
    >>> match(read_printed("(0.33, 1, 2)"), fuzzy("1/3", 1, 2)).explanation
    'Right at the printed precision, by rounding.'
    """
    if exact is None or isinstance(exact, tuple):
        raise InputError(f"one figure is printed, but the value is {describe(exact)}")
    if printed is None:
        return Match(Verdict.UNDECIDED, ILLEGIBLE, exact)
    if isinstance(exact, bool) != isinstance(printed.other, bool):
        raise InputError(f"{printed.text!r} is printed, but the value is {describe(exact)}")
    if isinstance(exact, Fuzzy):
        facts |= frozenset(read_facts(exact.assumptions))
    readings = (printed, *printed.other_readings)
    matches = [(_as_read(one, exact, on, facts), one) for one in readings]
    found, reading = min(matches, key=lambda pair: pair[0].distance)
    sense = f" {reading.sense}" if reading.sense and found.verdict.is_right else ""
    return replace(found, explanation=found.explanation + sense, reading=reading)


def _as_read(printed: Printed, exact: Value, on: Subinterval | None, facts: Facts) -> Match:
    if is_compound(exact):
        from exactfuzzy.audit.compare.compounds import compound_match

        return compound_match(printed, as_fuzzy(exact), facts)
    if is_compound(printed.other):
        cause = "A number of a family is printed, and the value is an ordinary one."
        return Match(Verdict.UNDECIDED, cause, exact)
    if printed.other is not None:
        return _whole(printed.other, exact)
    if len(printed.entries) > 1:
        return tuple_match(printed, exact, on, facts)
    (entry,) = printed.entries
    if isinstance(exact, Fuzzy) and not exact.is_crisp:
        cause = "A real number is printed for a fuzzy one; if it is a rank, claim rank(...)."
        return Match(Verdict.UNDECIDED, cause, exact, entry.value)
    point = exact if is_real(exact) else as_fuzzy(exact).support[0]
    return combined([_pair("the figure", entry, point, on, facts)], exact, entry.value)


def _whole(stated: Value, exact: Value) -> Match:
    if isinstance(exact, bool):
        holds = "The statement is true." if exact else "The statement is false."
        return Match(Verdict.EXACT if stated == exact else Verdict.WRONG, holds, exact, stated)
    return _as_sets(stated, exact)


def _as_sets(stated: Value, exact: Value) -> Match:
    number = as_fuzzy(exact)
    if stated == number:
        return Match(Verdict.EXACT, "Equal as a fuzzy set.", exact, stated)
    if isinstance(stated, Fuzzy) and not stated.differs_from(number):
        return Match(
            Verdict.UNDECIDED, "The two could be shown neither equal nor different.", exact, stated
        )
    return Match(Verdict.WRONG, "", exact, stated)


def tuple_match(printed: Printed, exact: Value, on: Subinterval | None, facts: Facts) -> Match:
    """Compare a tuple with an ordinary number: its corners or sides, its height and its levels."""
    number = as_fuzzy(exact)
    stated = _stated(printed, number)
    truths = _sides(number) if printed.is_sides else _corners(printed, number)
    if truths is None:
        return replace(_as_sets(stated, exact), outline=True, reading=printed)
    if printed.is_sides and on is None:
        on = Subinterval(sympy.S.Zero, number.height)
    outline = not printed.is_sides and len(number.points or ()) != len(printed.entries)
    pairs = [_pair(name, printed.entries[n], true, on, facts) for name, n, true in truths]
    if printed.height is not None:
        pairs.append(grade_pair(HEIGHT, printed.height, number.height, facts))
    if printed.levels and not outline:
        true_levels = _shoulders(len(printed.entries), number.levels, number.height)
        levels = zip(_shoulders(len(printed.entries), printed.levels), true_levels, strict=True)
        pairs += [grade_pair("a shoulder level", *pair, facts) for pair in dict.fromkeys(levels)]
    found = replace(combined(pairs, exact, stated), outline=outline)
    if printed.levels and found.verdict is Verdict.WRONG and stated == number:
        # Where a side is straight, its shoulder may be put at any level.
        return _as_sets(stated, exact)
    if outline and number.points is None and found.verdict.is_right:
        text = found.explanation if found.verdict is Verdict.ROUNDED else "Exact."
        return replace(found, explanation=f"{text} The corners are those of a curved number.")
    return found


def _sides(number: FuzzyValue) -> list[tuple[str, int, Expr]]:
    return [("the lower side", 0, number.lower), ("the upper side", 1, number.upper)]


def _corners(printed: Printed, number: FuzzyValue) -> list[tuple[str, int, Expr]] | None:
    """What each entry of a tuple should be; None if no such tuple can be the true number."""
    count, points = len(printed.entries), number.points
    if points is not None and len(points) == count and not printed.spreads:
        ends = ("the lower end", "the upper end")
        return [(ends[n] if count == 2 else f"corner {n + 1}", n, p) for n, p in enumerate(points)]
    outline = _outline(printed, number)
    if outline is None:
        return None
    if printed.spreads:
        low, left, right, high = outline
        modes = [("the mode", 0, left), ("the mode", count - 3, right)]
        spreads = [("the left spread", -2, left - low), ("the right spread", -1, high - right)]
        return [*dict.fromkeys(modes), *spreads]
    half = len(outline) // 2
    rising = [min(n, (count - 1) // 2) for n in range(half)]
    places = [*rising, *(count - 1 - n for n in reversed(rising))]
    distinct = list(dict.fromkeys(zip(places, outline, strict=True)))
    # One printed entry may have to stand for several points, such as both ends of the core.
    shared = Counter(n for n, _ in distinct)
    return [
        (f"corner {n + 1}" if shared[n] == 1 else f"point {place} of the outline", n, value)
        for place, (n, value) in enumerate(distinct, 1)
    ]


def _outline(printed: Printed, number: FuzzyValue) -> list[Expr] | None:
    """The ends of the true cuts at the levels of a tuple's corners, from left to right."""
    count, height = len(printed.entries), number.height
    each, true_each = _shoulders_a_side(count), _shoulders_a_side(len(number.points or ()))
    given = [entry.value for entry in printed.levels or ()]
    shoulders = _shoulders(count, given or (number.levels if each == true_each else None), height)
    if any(follows(frozenset(), gap, True) for at in shoulders for gap in (-at, at - height)):
        return None
    lower = [number.cut(level)[0] for level in (0, *shoulders[:each], height)]
    upper = [number.cut(level)[1] for level in (height, *shoulders[each:], 0)]
    if true_each > each:
        # The corners that are not printed must lie on straight sides.
        with suppress(InputError):
            if from_corners(lower + upper, height, shoulders, improper=True) == number:
                return lower + upper
        return None
    return lower + upper


def _shoulders_a_side(count: int) -> int:
    return max(0, (count + 1) // 2 - 2)


def _shoulders(count: int, levels: Sequence[Expr] | None, height: Expr = None) -> list[Expr]:
    """The level of each shoulder from left to right. With none given, they are evenly spaced."""
    each = _shoulders_a_side(count)
    levels = levels or [height * sympy.Rational(n + 1, each + 1) for n in range(each)]
    if len(levels) not in (each, 2 * each):
        raise InputError(f"{len(levels)} shoulder levels do not fit {count} corners")
    return [*levels, *reversed(levels)] if len(levels) == each else list(levels)


def _stated(printed: Printed, number: FuzzyValue) -> FuzzyValue | None:
    """The printed tuple as a value. What it leaves unsaid is taken from the true one."""
    values = [entry.value for entry in printed.entries]
    height = number.height if printed.height is None else printed.height.value
    levels = number.levels if len(values) == len(number.points or ()) else None
    if printed.levels:
        levels = tuple(entry.value for entry in printed.levels)
    if printed.spreads:
        values = corners_from_spreads(values, improper=True)
    with suppress(ExactFuzzyError):
        if printed.is_sides:
            return from_cuts(values[0], values[1], height, improper=True)
        return from_corners(values, height, levels, improper=True, decimal="." in printed.text)
    return None


def _pair(
    name: str, entry: PrintedEntry, exact: Expr, on: Subinterval | None, facts: Facts
) -> Pair:
    if entry.value.free_symbols or exact.free_symbols:
        return Pair(name, entry, exact, formula_agreement(entry, exact, on, facts))
    return Pair(name, entry, exact, constant_agreement(entry, exact))


def grade_pair(name: str, entry: PrintedEntry, exact: Expr, facts: Facts) -> Pair:
    """A height or a level. It is never rounded to 0 or 1, and its precision is its own affair."""
    pair = _pair(name, entry, exact, None, facts)
    if pair.agreement.verdict is Verdict.ROUNDED and entry.value.is_Integer:
        return pair._replace(agreement=Agreement(Verdict.WRONG))
    return pair._replace(agreement=pair.agreement._replace(rounded=()))


def combined(pairs: list[Pair], exact: Value, stated: Value) -> Match:
    """The comparison of a whole figure, which is as bad as the worst of its entries."""
    verdict = max((pair.agreement.verdict for pair in pairs), key=severity)
    hows = dict.fromkeys(p.agreement.how for p in pairs if p.agreement.verdict is verdict)
    explanation = {
        Verdict.EXACT: "Equal to the exact value.",
        Verdict.ROUNDED: f"Right at the printed precision, by {' and '.join(hows)}.",
        Verdict.UNDECIDED: f"It could not be compared: {'; '.join(hows)}.",
    }.get(verdict, "")
    return Match(verdict, explanation, exact, stated, tuple(pairs))
