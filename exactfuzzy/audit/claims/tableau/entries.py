"""What a cell of a tableau should hold, and how a printed figure compares with that."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

import sympy

from exactfuzzy.audit.compare.match import Match, match
from exactfuzzy.audit.compare.printed import Printed, read_printed
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.results import Verdict
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.numbers import FuzzyValue, as_fuzzy, is_ordinary, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.expressions import ONE, ZERO, Coefficient
from exactfuzzy.programs.tableau.basis import M
from exactfuzzy.programs.tableau.fuzzy_data import combination

_OTHER_SPREADS = (
    "It has the right rank, but other spreads than B⁻¹ or the row operations give in the standard "
    "arithmetic; the spreads depend on the order of the work."
)
_NOT_ROUNDED = "It is not the exact value, and a tableau of fractions is not rounded."
_FULLY_FUZZY = "A fuzzy number is printed where only its rank is worked out."


class TrueEntry(NamedTuple):
    """A cell's `rank`, which may hold M, and the fuzzy numbers that it may be printed as.

    Those lack the multiple of M, and their ranks are `unit` times the rest. Without any, a printed
    fuzzy number is not judged.
    """

    rank: Expr
    fuzzy: tuple[Coefficient, ...] = ()
    unit: Fraction = ONE

    def times(self, sign: int) -> "TrueEntry":
        """The entry under the other sign convention, if the sign is -1."""
        fuzzy = tuple(combination([(sign * ONE, number)]) for number in self.fuzzy)
        return TrueEntry(sign * self.rank, fuzzy, self.unit)


@dataclass(frozen=True)
class FigureReader:
    """Compares the figures of one tableau. Among `fractions`, a whole number is meant exactly."""

    rules: Rules
    big_m: Expr | None
    fractions: bool
    _read: dict[str, Printed] = field(default_factory=dict)
    _matches: dict[tuple[str, TrueEntry], Match] = field(default_factory=dict)

    def read(self, text: str) -> Printed:
        """A figure, in which 5/3 M is (5/3) M."""
        if text not in self._read:
            product = re.sub(r"(/\s*\d+)\s*M", r"\1*M", text)
            symbols = {"M": M if self.big_m is None else self.big_m}
            self._read[text] = read_printed(product, symbols, self.rules.shape)
        return self._read[text]

    def is_real(self, text: str) -> bool:
        """Whether a figure is no fuzzy number."""
        return len(self.read(text).entries) == 1

    def compare(self, text: str, entry: TrueEntry) -> Match:
        """The figure beside the nearest form of the entry."""
        if (text, entry) not in self._matches:
            found = min(self._attempts(text, entry), key=lambda one: one.distance[0])
            if not found.verdict.is_right and not self.is_real(text):
                found = self._by_rank(text, entry, found)
            self._matches[text, entry] = found
        return self._matches[text, entry]

    def misses(self, text: str, entry: TrueEntry) -> bool:
        """Whether a figure is wrong for the entry. The plain cases need no comparison."""
        if self.is_real(text):
            value = self.read(text).entries[0].value
            if value == entry.rank:
                return False
            if self.big_m is None and value.has(M) != entry.rank.has(M):
                return True
        return self.compare(text, entry).verdict is Verdict.WRONG

    def gives(self, text: str, rank: Expr, unit: Fraction) -> bool:
        """Whether a figure is this rank, or a fuzzy number that has it."""
        found = self.compare(text, TrueEntry(sympy.expand(rank), (), unit))
        return found.verdict.is_right or found.explanation == _OTHER_SPREADS

    def stated(self, text: str, entry: TrueEntry) -> Expr | None:
        """The rank that the paper goes on with, in the entry's units; None if there is none."""
        printed = self.read(text)
        if self.is_real(text):
            return printed.entries[0].value
        with suppress(ExactFuzzyError):
            number = match(printed, as_fuzzy(next(iter(entry.fuzzy), ZERO))).stated
            if is_ordinary(number) and not number.free_symbols:
                return self.rules.ranking(number) / to_sympy(entry.unit)
        return None

    def _attempts(self, text: str, entry: TrueEntry) -> Iterator[Match]:
        penalty = entry.rank.coeff(M) * (M if self.big_m is None else self.big_m)
        rank = entry.rank.subs(M, 0) + penalty
        values: Sequence[Expr | FuzzyValue]
        if self.is_real(text):
            crisp = [to_sympy(x) + penalty for x in entry.fuzzy if isinstance(x, Fraction)]
            values = list(dict.fromkeys([rank, rank * to_sympy(entry.unit), *crisp]))
        else:
            values = [as_fuzzy(x) + penalty if penalty else as_fuzzy(x) for x in entry.fuzzy]
        for value in values or [rank]:
            found = match(self.read(text), value)
            if found.verdict is Verdict.ROUNDED and self.fractions:
                found = replace(found, verdict=Verdict.WRONG, explanation=_NOT_ROUNDED)
            yield found

    def _by_rank(self, text: str, entry: TrueEntry, found: Match) -> Match:
        """The method tells fuzzy numbers apart by rank alone, so only a wrong rank is wrong."""
        stated = self.stated(text, entry)
        if stated is not None and not entry.rank.has(M):
            units = [part.unit for part in self.read(text).entries if "." in part.text]
            if abs(stated - entry.rank) <= max(units, default=0):
                return replace(found, verdict=Verdict.UNDECIDED, explanation=_OTHER_SPREADS)
            if entry.fuzzy:
                return replace(found, verdict=Verdict.WRONG)
        return replace(found, verdict=Verdict.UNDECIDED, explanation=_FULLY_FUZZY)
