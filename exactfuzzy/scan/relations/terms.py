"""Expressions in printed figures.

A term has its value in floats, which only serves the search, and its text, which the auditor
evaluates exactly.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from operator import add, mul, sub

from exactfuzzy.scan.paper.figures import Figure

Value = tuple[float, ...]
SUBTRACTIONS = ("crossed", "componentwise")
# Floats that differ by less than this share of their size are one number.
_EPSILON = 1e-11
# Papers print fewer decimals than this, and a sum of their figures in floats errs by less.
NOISE_PLACES = 9
NOISE = 10.0**-NOISE_PLACES
# Quotients, such as a gap in units of the last digit, err by more, and are compared to fewer.
PLACES = 6
# A gap of one whole unit must not pass for less through the error of floats.
JUST_UNDER = 1 - 10.0**-PLACES


class Term:
    """`form` has a `{}` for each part. `error` is how far the rounding of its figures may move it.

    A term whose operands do not go together has no corners, and so fits nothing.
    """

    __slots__ = ("error", "form", "parts", "value")

    def __init__(
        self, value: Value, error: float = 0, form: str = "", parts: Sequence["Term"] = ()
    ) -> None:
        self.value, self.error, self.form, self.parts = value, error, form, parts

    @property
    def size(self) -> float:
        """The mean of its corners, which either subtraction keeps linear."""
        return sum(self.value) / len(self.value)

    @property
    def is_ordered(self) -> bool:
        """Whether its corners rise, as those of a fuzzy number do."""
        return list(self.value) == sorted(self.value)

    def text(self, names: Mapping["TableEntry", str]) -> str:
        """In the notation of an audit, with these names for some of its figures."""
        texts = [part.text(names) for part in self.parts]
        if not self.form[0].isalpha() and not self.form.startswith("({},"):
            texts = [f"({text})" if _is_compound(text) else text for text in texts]
        return self.form.format(*texts)

    def entries(self) -> Iterator["TableEntry"]:
        for part in self.parts:
            yield from part.entries()


class TableEntry(Term):
    """A printed figure, with its line of the paper, and its row and column as `position`.

    `unit` is the worth of its last digit. One that `replaces` a slip is not printed: it is what
    should have been.
    """

    __slots__ = ("figure", "line", "position", "replaces", "unit")

    def __init__(self, figure: Figure, line: int, position: tuple[int, int]) -> None:
        super().__init__(tuple(map(float, figure.corners)))
        self.figure, self.line, self.position = figure, line, position
        places = max(map(len, re.findall(r"\.(\d+)", figure.text.partition(";")[0])), default=0)
        # Simple fractions lie about as far apart as decimals of two places.
        self.unit = 10.0 ** -(2 if "/" in figure.text else places)
        self.replaces: TableEntry | None = None

    @property
    def numerals(self) -> list[str]:
        return self.figure.text.strip("()").partition(";")[0].replace(" ", "").split(",")

    @property
    def digits(self) -> int:
        """The significant digits of its longest corner."""
        return max(len(re.sub(r"\D", "", numeral).lstrip("0")) for numeral in self.numerals)

    def text(self, names: Mapping["TableEntry", str]) -> str:
        return names.get(self, self.figure.text)

    def entries(self) -> Iterator["TableEntry"]:
        yield self

    def mended(self, term: Term) -> "TableEntry":
        """The figure that this one would be, if it were the term's value."""
        numerals = [f"{x:.{NOISE_PLACES}f}".rstrip("0").rstrip(".") for x in term.value]
        text = numerals[0] if len(numerals) == 1 else f"({', '.join(numerals)})"
        figure = Figure(tuple(map(Fraction, numerals)), text, text, self.figure.set_off)
        if isinstance(term, TableEntry):
            figure = term.figure
        entry = TableEntry(figure, self.line, self.position)
        entry.replaces, entry.unit = self, self.unit
        entry.error = term.error + (self.unit if self.unit < 1 else 0)
        return entry


class Extremum(Term):
    """The least or the greatest of some crisp terms, written as just that one where it can be."""

    __slots__ = ("chosen",)

    def __init__(self, function: str, terms: Sequence[Term]) -> None:
        self.chosen = {"min": min, "max": max}[function](terms, key=lambda term: term.value)
        form = f"{function}({', '.join(['{}'] * len(terms))})"
        super().__init__(self.chosen.value, max(term.error for term in terms), form, terms)

    def text(self, names: Mapping[TableEntry, str]) -> str:
        named = names and any(entry in names for entry in self.entries())
        return super().text(names) if named else self.chosen.text(names)


def _is_compound(text: str) -> bool:
    while (outer := re.sub(r"\([^()]*\)", "", text)) != text:
        text = outer
    return bool(re.search("[-+*/]", text))


@lru_cache(maxsize=256)
def constant(number: Fraction | int) -> Term:
    decimal = f"{float(number):.{PLACES}f}".rstrip("0").rstrip(".")
    return Term((float(number),), 0, decimal if Fraction(decimal) == number else str(number))


def _by_corners(operation: Callable[[float, float], float], a: Value, b: Value) -> Value:
    if len(a) != len(b):
        a, b = (a * len(b), b) if len(a) == 1 else (a, b * len(a)) if len(b) == 1 else ((), ())
    return tuple(map(operation, a, b))


def _largest(term: Term) -> float:
    return max(map(abs, term.value), default=0)


def plus(*terms: Term) -> Term:
    value = terms[0].value
    for term in terms[1:]:
        value = _by_corners(add, value, term.value)
    error = sum(term.error for term in terms)
    return Term(value, error, " + ".join(["{}"] * len(terms)), terms) if terms[1:] else terms[0]


def minus(a: Term, b: Term, rule: str = "crossed") -> Term:
    taken = b.value[::-1] if rule == "crossed" else b.value
    return Term(_by_corners(sub, a.value, taken), a.error + b.error, "{} - {}", (a, b))


def times(a: Term, b: Term) -> Term:
    """Corner by corner. Papers multiply tuples with negative corners in too many ways."""
    lowest = [min(term.value, default=0) for term in (a, b)]
    signed = (lowest[0] < 0 and len(b.value) > 1) or (lowest[1] < 0 and len(a.value) > 1)
    error = a.error * _largest(b) + b.error * _largest(a) + a.error * b.error
    return Term(() if signed else _by_corners(mul, a.value, b.value), error, "{} * {}", (a, b))


def over(a: Term, b: Term) -> Term:
    """The quotient by a crisp, positive term."""
    if len(b.value) != 1 or (least := b.value[0] - b.error) <= 0:
        return Term(())
    value = tuple(x / b.value[0] for x in a.value)
    error = (a.error + b.error * _largest(a) / b.value[0]) / least
    return Term(value, error, "{} / {}", (a, b))


def corner(entry: TableEntry, k: int) -> Term:
    """One corner of a figure. A crisp figure has the same for each."""
    k = k if len(entry.value) > 1 else 0
    return Term((entry.value[k],), entry.error, entry.numerals[k])


def tuple_of(corners: Sequence[Term]) -> Term:
    """The figure with these corners."""
    if len(corners) == 1:
        return corners[0]
    value = tuple(x for term in corners for x in term.value)
    form = f"({', '.join(['{}'] * len(corners))})"
    return Term(value * (len(value) == len(corners)), max(t.error for t in corners), form, corners)


def subtractions(terms: Sequence[Term]) -> Sequence[str]:
    """The rules for subtraction that can differ on these terms."""
    return SUBTRACTIONS if any(len(term.value) > 1 for term in terms) else SUBTRACTIONS[:1]


def gap(entry: TableEntry, term: Term) -> float:
    """How far a figure is from a term's value in its worst corner."""
    if entry.value == term.value:
        return 0
    if len(entry.value) != len(term.value):
        return float("inf")
    worst: float = max(map(abs, map(sub, entry.value, term.value)))
    return worst if worst > _EPSILON * (1 + abs(entry.value[-1])) else 0


def fits(entry: TableEntry, term: Term) -> bool:
    """Whether rounding, of the figure and on the way to it, can explain the gap."""
    return gap(entry, term) < tolerance(entry, term)


def fits_any(entry: TableEntry, terms: Iterable[Term]) -> bool:
    return any(fits(entry, term) for term in terms)


def tolerance(entry: TableEntry, term: Term) -> float:
    """A figure may have lost its own last digit, or be off by its table's and by its operands'."""
    return max(entry.unit, (entry.error or entry.unit) + term.error) * JUST_UNDER
