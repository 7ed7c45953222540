"""The captions of a LaTeX source, with the numbers that LaTeX gives them."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from exactfuzzy import limits
from exactfuzzy.documents.cells.styled import unstyled
from exactfuzzy.documents.formats.latex.cells import arguments, latex_cell
from exactfuzzy.errors import InputError

_EVENT = re.compile(
    r"\\(?P<side>begin|end)\{(?:(?P<sub>sub)|sideways|wrap|long)?(?P<kind>table|figure)\*?\}"
    r"|\\(?P<edge>begin|end)\{(?:minipage|center|frame)\}"
    r"|\\(?P<caption>caption(?!of)|tbl|captionof\{(?P<of>table|figure)\})(?![a-zA-Z*]|\[\])"
    r"|\\label\{(?P<label>[^{}]*)\}"
    r"|\\(?P<unit>chapter|section|appendix)(?![a-zA-Z*])"
    r"|\\setcounter\{(?P<counter>\w+)\}\{(?P<value>\d{1,4})\}"
)
_CLASS = re.compile(r"\\documentclass\s*(?:\[[^][]*\])?\s*\{(\w+)")
_WITHIN = re.compile(r"\\(?:number|counter)with(in|out)\{table\}\{(chapter|section)\}")
_ROMAN = {"C": 100, "XC": 90, "L": 50, "XL": 40, "X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}
# No caption is longer; the bound keeps one with an open brace from reading the rest.
_LONGEST = 3_000


@dataclass
class _Float:
    """A stretch of the source, and the captions in it by their positions."""

    kind: str
    start: int
    end: int = 0
    captions: dict[int, str] = field(default_factory=dict)


class Captions:
    """`tables` has captions by the given starts of tables, and `numbers` numbers by labels."""

    def __init__(self, text: str, preamble: str, starts: Sequence[int]) -> None:
        self.tables: dict[int, str] = {}
        self.numbers: dict[str, str] = {}
        named, within = _CLASS.search(preamble), _WITHIN.search(preamble)
        self._roman = bool(named and named[1] in ("IEEEtran", "revtex4"))
        self._within = "chapter" if re.search(r"\\chapter\b", text) else ""
        if within:
            self._within = within[2] if within[1] == "in" else ""
        self._counts: Counter[str] = Counter()
        self._appendix = False
        for found in self._floats(text):
            inside = starts[bisect_left(starts, found.start) : bisect_left(starts, found.end)]
            places = list(found.captions)
            for start in inside if places else ():
                # The captions of a float stand all above their tables, or all below.
                nearest = bisect_left(places, start) - (places[0] < inside[0])
                self.tables.setdefault(start, found.captions[places[min(nearest, len(places) - 1)]])

    def _floats(self, text: str) -> Iterator[_Float]:
        opened: list[_Float] = []
        number = ""
        for event in _EVENT.finditer(text):
            side = event["side"] or event["edge"]
            if side == "begin":
                opened.append(_Float(event["sub"] or event["kind"] or "", event.start()))
            elif side and opened:
                closed = opened.pop()
                closed.end = event.end()
                number = number if closed.kind in ("", "sub") else ""
                yield closed
            elif event["caption"]:
                inner = opened[: -limits.NESTING : -1] or [_Float("", 0)]
                around = next((one for one in inner if one.kind), inner[0])
                if (kind := event["of"] or around.kind) in ("table", "figure"):
                    self._counts[kind] += 1
                    number = self._number(kind)
                    words = _words(text[event.end() : event.end() + _LONGEST])
                    around.captions[event.start()] = f"{kind.title()} {number}: {words}".strip()
                    number = number if kind == "table" else ""
            elif event["label"] and number and opened:
                self.numbers[event["label"]], number = number, ""
            elif event["unit"]:
                self._step(event["unit"])
            elif event["counter"]:
                self._counts[event["counter"]] = int(event["value"])

    def _step(self, unit: str) -> None:
        if unit == "appendix":
            self._appendix = True
            self._counts["chapter"] = self._counts["section"] = 0
        self._counts[unit] += 1
        if unit == "chapter":
            self._counts["section"] = 0
        if unit == self._within:
            self._counts["table"] = self._counts["figure"] = 0

    def _number(self, kind: str) -> str:
        count = self._counts[kind]
        if self._roman and kind == "table":
            numeral = ""
            for letters, value in _ROMAN.items():
                numeral, count = numeral + letters * (count // value), count % value
            return numeral
        units = ("chapter", "section")[: ("", "chapter", "section").index(self._within)]
        parts = [str(self._counts[unit]) for unit in units if self._counts[unit]]
        if parts and self._appendix:
            parts[0] = chr(ord("A") + (int(parts[0]) - 1) % 26)
        return ".".join([*parts, str(count)])


def _words(source: str) -> str:
    with suppress(InputError):
        return " ".join(unstyled(latex_cell(arguments(source, 0, 1)[0][0])).split())
    return ""
