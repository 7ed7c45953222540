"""How a wrong figure differs from the true one: which entry, and by what kind of slip."""

import sympy

from exactfuzzy.audit.compare.match import Match, Pair
from exactfuzzy.audit.compare.printed import PrintedEntry
from exactfuzzy.audit.compare.reals import agreement, written
from exactfuzzy.audit.results import Verdict
from exactfuzzy.notation.evaluation.values import certain_flaw, corners_of
from exactfuzzy.numbers import as_fuzzy, compare
from exactfuzzy.numbers.reals.scalars import Expr

# Past so many faulty entries, naming each one says less than the two values side by side.
_NAMED_FAULTS = 2
# A point slips by a place or two, or by three where thousands are meant.
_SHIFTS = (-3, -2, -1, 1, 2, 3)


def diagnose(found: Match, *, doubtful: bool = False) -> str:
    """A sentence or two on a mismatch. Of a `doubtful` reading it gives only the difference."""
    if found.explanation:
        return found.explanation
    faults = [pair for pair in found.pairs if pair.agreement.verdict is Verdict.WRONG]
    cause = _of_whole(found, len(faults)) or _of_entries(faults, len(found.pairs))
    sentence = f"{cause[0].upper()}{cause[1:]}."
    if not doubtful and (reason := certain_flaw(found.stated)):
        return f"{sentence} The printed figure is no fuzzy number: {reason}."
    return sentence


def _of_whole(found: Match, faults: int) -> str:
    """A slip that concerns a tuple as a whole."""
    if found.reading is None or found.reading.is_sides or found.reading.spreads:
        return ""
    printed, true = corners_of(found.stated), corners_of(found.exact)
    if printed is None or true is None or printed == true:
        return ""
    if len(true) == 1:
        return "a tuple is printed for a real number"
    if len(printed) != len(true):
        count = f"{len(printed)} entries are printed for {len(true)} corners"
        gaps = [n for n in range(len(true)) if true[:n] + true[n + 1 :] == printed]
        if gaps:
            return f"{count}: corner {gaps[0] + 1} is missing"
        if printed == (*true, as_fuzzy(found.exact).height) and len(true) == 3 and printed[-1] != 1:
            return 'four numbers are read as corners; for a height, declare shape = "triangle"'
        # A triangle may be written as a trapezoid. If one entry prevents that, it is the cause.
        return "" if faults == 1 else count
    if sorted(printed, key=str) == sorted(true, key=str):
        return "the right corners are printed in another order"
    if tuple(-point for point in true) in (printed, printed[::-1]):
        return "every sign is reversed"
    return ""


def _of_entries(faults: list[Pair], compared: int) -> str:
    if not faults:
        return "it is another fuzzy number than the exact one"
    if len(faults) > _NAMED_FAULTS:
        some = "all" if len(faults) == compared else f"{len(faults)} of its"
        return f"{some} {compared} entries differ"
    named = "; ".join(map(_of_entry, faults))
    return f"{named}; the rest is right" if len(faults) < compared else named


def _of_entry(pair: Pair) -> str:
    # A corner in symbols is short, and is clearest when given whole.
    if pair.agreement.how and not pair.name.startswith("corner"):
        return f"in {pair.name.replace('figure', 'formula')}, {pair.agreement.how}"
    decimal = "/" not in pair.entry.text
    text = f"{pair.name} should be {written(pair.exact, decimal)}, not {pair.entry.text}"
    slip = _slip(pair.entry, pair.exact)
    return f"{text} ({slip})" if slip else text


def _slip(entry: PrintedEntry, exact: Expr) -> str:
    """The slip of the pen that turns the true value into the printed one, if there is one."""
    if entry.value == 0 or exact == 0 or entry.value.free_symbols or exact.free_symbols:
        return ""
    if agreement(entry.value, entry.unit, -exact).verdict.is_right:
        return "a dropped sign" if entry.value.is_positive else "a stray minus sign"
    if entry.numeral is None or entry.value.is_positive != exact.is_positive:
        return ""
    if compare(abs(entry.value - exact), entry.unit) < 0:
        nearest = entry.value - sympy.sign(entry.value) * entry.unit
        return f"it is rounded away from zero; the nearest is {written(nearest)}"
    if any(entry.value == exact * sympy.Integer(10) ** n for n in _SHIFTS):
        return "a shifted decimal point"
    printed = str(abs(entry.value / entry.unit))
    scaled = abs(exact / entry.unit)
    candidates = dict.fromkeys((sympy.floor(scaled + sympy.S.Half), sympy.floor(scaled)))
    return next(filter(None, (_digit_slip(printed, str(true)) for true in candidates)), "")


def _digit_slip(printed: str, true: str) -> str:
    if len(printed) != len(true):
        short, long = sorted((printed, true), key=len)
        if any(long[:n] + long[n + 1 :] == short for n in range(len(long))):
            return "a digit too many" if printed == long else "a dropped digit"
        return ""
    places = [n for n, (a, b) in enumerate(zip(printed, true, strict=True)) if a != b]
    if len(places) == 1 and len(printed) > 1:
        return "one digit differs"
    if len(places) == 2 and places[1] == places[0] + 1 and sorted(printed) == sorted(true):
        return "two digits are swapped"
    return ""
