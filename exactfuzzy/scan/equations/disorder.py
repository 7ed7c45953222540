"""Tuples that are meant as fuzzy numbers, and are none.

Citations, solution vectors and spreads look the same, so the text around a tuple must speak for it.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from exactfuzzy.scan.equations.doubts import Doubts
from exactfuzzy.scan.equations.expressions import tuples_in
from exactfuzzy.scan.equations.tuples import PrintedTuple, Tuples, key_of, key_of_tree
from exactfuzzy.scan.found import ClaimKeys, Found
from exactfuzzy.scan.paper.families import named_families
from exactfuzzy.scan.paper.figures import rises
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import BLANK
from exactfuzzy.scan.paper.plain_text import STOP, TILDE

# The words on a tuple stand within about a line of it, counted in characters.
_AROUND = 80
# A table's caption and heads stand within about three lines above its first tuple.
_ABOVE_TABLE = 3 * _AROUND
# A longer list than a trapezoid may hold a family's parts and degrees, in any of many orders.
_TRAPEZOID = 4
# A worked table has about so many rows on either side of an entry.
_TABLE_LINES = 6
# Three numbers rise by chance one time in six. So tuples are a table of fuzzy numbers if three of
# them rise, and three in four of all; and beyond ten that do, no word can speak against it.
_FEWEST_RISING, _SHARE_RISING, _MANY_RISING = 3, 3 / 4, 10
# No list of references is longer.
_REFERENCES = 1000
_KIND = r"(?:fuzzy (?:number|cost|time|supply|demand|value|profit)|triangular|trapezoidal|T[rp]?FN)"
_SAID_BEFORE = re.compile(rf"{_KIND}[^.;{STOP}\d]{{0,40}}$", re.IGNORECASE)
_SAID_AFTER = re.compile(rf"{BLANK}*(?:is|be|are) (?:an? |two )?(?:\w+ )?{_KIND}", re.IGNORECASE)
# One cost or time is no vector, as "the demand" or "the costs" may be.
_QUANTITY = r"\b(?:cost|time|duration|profit|price|number)"
_QUANTITY_BEFORE = re.compile(rf"{_QUANTITY}(?: is| was| of| =|:)?{BLANK}*$", re.IGNORECASE)
_TILDE_NAME = re.compile(rf"{TILDE}\w(?:_?\{{[^{{}}]*\}}|_?\w+)?{BLANK}*={BLANK}*$")
_NAME = re.compile(rf"(?<!\w)(?:[A-Z](?:_?\{{?\d+\}}?)?|c_?\{{?\d,?\d\}}?){BLANK}*={BLANK}*$")
_OTHER_THING = re.compile(
    r"vectors?|weights?|permutation|sequence|ordering|points?\b|coordinates|solutions?|ind(?:ex|ices)"
    r"|matrix|route|path|tour|\bsets?\b|\bsee\b|\brefs?\b|\beqs?\b|equations?",
    re.IGNORECASE,
)
_TABLE_WORDS = re.compile("fuzzy|cost|suppl|demand", re.IGNORECASE)


def disorder_claims(paper: Paper, doubts: Doubts, judged: Iterable[Found]) -> Iterator[Found]:
    """A claim on each such tuple, once. One that is a result is `judged` with its calculation."""
    text, tuples = paper.prose.whole, doubts.tuples
    meant = _meant(text, doubts, {key_of(claim.keys["printed"]) for claim in judged})
    broken = Counter(len(found.values) for found in meant)
    if meant and named_families(text):
        meant = [found for found in meant if len(found.values) <= _TRAPEZOID]
    distinct = tuples.first.values()
    ordered = Counter(
        len(t.values) for t in distinct if t.is_valid and not _may_be_citation(t, text)
    )
    for found in meant:
        count, misreading = len(found.values), ""
        if broken[count] > max(ordered[count], 1):
            doubt = "most such tuples of the paper are out of order, so they may be no corners"
        elif not ordered[count] and all(0 <= v < found.values[0] for v in found.values[-2:]):
            doubt = "it may be a mode and two spreads"
        else:
            misreading = _misreading(found, paper, tuples)
            doubt = misreading or _damage(found, tuples)
        keys = ClaimKeys(value=found.text, claimed="fuzzy number", doubtful=doubt)
        yield Found(paper.new_id(found.line), found.line, keys, found.text, misreading=misreading)


def _meant(text: str, doubts: Doubts, settled: set[str]) -> list[PrintedTuple]:
    """The tuples out of order that are ranked, or fuzzy by their words, but for those `settled`."""
    inferred, tuples = doubts.inferred, doubts.tuples
    ranked = set()
    for statement in inferred.statements:
        operands = {key_of_tree(t) for t in tuples_in(statement.value)}
        fits = inferred.fits(statement)
        if fits and fits[0].in_spreads:
            settled |= operands | {key_of_tree(statement.printed)}
        elif statement.is_rank and (fits or statement.label or inferred.conventions.get("ranking")):
            ranked |= operands
    # The grades of a bipolar number run from -1.
    least = -1 if "bipolar" in text.lower() else 0
    meant: dict[str, PrintedTuple] = {}
    for found in tuples.sound:
        if found.is_valid or len(found.values) < 3 or found.key in settled or found.key in meant:
            continue
        spreads = doubts.declared.spreads and min(found.values[-2:]) >= 0
        grades = all(least <= value <= 1 for value in found.values)
        if not (spreads or grades) and (found.key in ranked or _is_meant(found, text, tuples)):
            meant[found.key] = found
    return list(meant.values())


def _misreading(found: PrintedTuple, paper: Paper, tuples: Tuples) -> str:
    """The doubt on a tuple that is a valid one of the paper, with a character lost or added."""
    if twins := tuples.twins(found.key):
        twin = min(
            twins, key=lambda t: (abs(len(t.key) - len(found.key)), abs(t.line - found.line))
        )
        if len(twin.values) == len(found.values) and abs(len(twin.key) - len(found.key)) == 1:
            return f"it is one character from {twin.text}, printed at {paper.place(twin.line)}"
    return ""


def _damage(found: PrintedTuple, tuples: Tuples) -> str:
    """Why the text around it may have put it out of order; empty if nothing suggests that."""
    if tuples.damage_near(found.line, found.line):
        return "the text around it is damaged"
    if tuples.lacks_minus_signs and _rises_with_signs(found):
        return "the PDF may have lost its minus signs"
    return ""


def _rises_with_signs(found: PrintedTuple) -> bool:
    lowest = found.values.index(min(found.values))
    return rises([*(-value for value in found.values[:lowest]), *found.values[lowest:]])


def _may_be_citation(found: PrintedTuple, text: str) -> bool:
    whole = all(value.denominator == 1 and 0 < value < _REFERENCES for value in found.values)
    in_prose = re.search(r"[A-Za-z]{2}[.,]?\s*$", _before(found, text))
    singular = re.search(rf"(?:{_QUANTITY}|supply|demand|is|FN)\s*$", _before(found, text))
    return whole and bool(in_prose) and (found.text[0] == "[" or not singular)


def _before(found: PrintedTuple, text: str) -> str:
    return text[max(found.start - _AROUND, 0) : found.start].replace("\n", " ")


def _is_something_else(found: PrintedTuple, text: str) -> bool:
    sentence = re.split(r"\. |[)\]]", _before(found, text))[-1]
    return _may_be_citation(found, text) or bool(_OTHER_THING.search(sentence))


def _is_meant(found: PrintedTuple, text: str, tuples: Tuples) -> bool:
    """Whether its height, its name, the words on it or the tuples around it make it fuzzy."""
    before, after = _before(found, text), text[found.end : found.end + _AROUND]
    if found.tree and found.tree.height is not None:
        return True
    if _is_something_else(found, text):
        return False
    if _TILDE_NAME.search(before) or _SAID_BEFORE.search(before) or _SAID_AFTER.match(after):
        return True
    near = tuples.on_lines(found.line - _TABLE_LINES, found.line + _TABLE_LINES)
    alike = [other for other in near if len(other.values) == len(found.values)]
    region = text[max(near[0].start - _ABOVE_TABLE, 0) : near[-1].end]
    valid = sum(other.is_valid for other in alike)
    said = bool(re.search(_KIND, region, re.IGNORECASE))
    if _QUANTITY_BEFORE.search(before):
        return said or 2 * valid > len(alike)
    if _NAME.search(before):
        return said and 2 * valid >= len(alike)
    in_row = sum(other.line == found.line for other in alike) > 1 and "," in found.text
    few_rise = valid < max(_FEWEST_RISING, _SHARE_RISING * len(alike))
    if not in_row or few_rise or re.search("[a-z]{2} ?$|= ?$", before):
        return False
    denied = _OTHER_THING.search(region) and not _TABLE_WORDS.search(region)
    return valid > _MANY_RISING or not denied
