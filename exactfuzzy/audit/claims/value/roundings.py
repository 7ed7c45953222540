"""What a paper may round while it works an expression out: its ranks, or every step."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import TypeAlias

import sympy

from exactfuzzy.audit.compare.early_rounding import (
    FROM_RANKS,
    SHORT,
    EarlyRounding,
    Rounding,
    reproduces,
)
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import RANKING_FUNCTIONS, Formula
from exactfuzzy.audit.expressions.ledger import Ledger
from exactfuzzy.audit.verdicts.substitutions import Substitution
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation.evaluation.values import Value, corners_of, entrywise, is_real
from exactfuzzy.notation.syntax.tree import Call, Identifier, Index, Node, Power, Product, Sum, walk
from exactfuzzy.numbers import Fuzzy, as_fuzzy, from_corners, is_compound, to_fraction, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import FUNCTION_NAMES

_RANKS = {"rank", *FUNCTION_NAMES, *RANKING_FUNCTIONS}
# Far more digits than any rounding keeps, to stand for an irrational number.
_DIGITS = 30


Choice: TypeAlias = Callable[[Node], bool]


@dataclass(frozen=True)
class _Rounder:
    """A `Watch` that changes the `chosen` parts, but for those whose identity is in `kept`.

    Equal ones share their work, so that a table is worked out once for all its cells.
    """

    chosen: Choice
    kept: frozenset[int]
    change: Callable[[Fraction], Fraction]

    def __call__(self, node: Node, value: Value) -> Value:
        if id(node) in self.kept or not self.chosen(node):
            return value
        is_datum = isinstance(node, Identifier | Index)
        return _changed(partial(_if_recurring, self.change) if is_datum else self.change, value)


@dataclass(eq=False)
class _Recorder:
    """A change that changes nothing, and notes the numbers that it is given."""

    latest: list[Fraction] = field(default_factory=list)
    first: list[Fraction] = field(default_factory=list)

    def __call__(self, number: Fraction) -> Fraction:
        self.latest.append(number)
        return number

    def taken(self) -> list[Fraction]:
        """Those of the last cell, and of the first, for which the shared tables were worked out."""
        numbers, self.latest = self.latest, []
        self.first = self.first or numbers
        return numbers + self.first


@dataclass(frozen=True)
class ValueRoundings:
    """The early roundings of one claim, whose figures are printed to so many `places`."""

    ledger: Ledger
    places: int
    _recorders: dict[object, _Recorder] = field(default_factory=dict)

    def of(
        self,
        compare: Callable[[Value], Match],
        formula: Formula,
        rules: Rules,
        substitution: Substitution,
    ) -> Iterator[EarlyRounding]:
        """Those that may give a figure, from the earlier ones in `substitution`."""
        powers = (node for node in self.ledger.nodes(formula.tree) if isinstance(node, Power))
        exponents = (part for power in powers for part in walk(power.exponent))
        # The last step is rounded as the figure is printed, and a cube root is no power of 0.33.
        kept = frozenset(map(id, (formula.tree, *exponents)))

        def early(saying: str, chosen: Choice, **bounds: int) -> EarlyRounding:
            def worked(change: Callable[[Fraction], Fraction]) -> Value:
                return self.ledger.value(
                    formula, rules, substitution, watch=_Rounder(chosen, kept, change)
                )

            def follows(rounding: Rounding) -> bool:
                value = worked(rounding)
                # To round the result alone, and then to print more digits of it, is a slip.
                return value not in (true, _changed(rounding, true)) and reproduces(compare(value))

            recorder = (
                _Recorder()
                if substitution
                else self._recorders.setdefault((chosen, kept, rules), _Recorder())
            )
            true = worked(recorder)
            return EarlyRounding(saying, recorder.taken(), follows, **bounds)

        with suppress(ExactFuzzyError):
            yield early(FROM_RANKS, _is_rank)
            # There are many steps, so chance would excuse slips if short ones were rounded too.
            fewest = 1 if self.places == 1 else SHORT
            yield early("It follows from rounded steps", _is_step, fewest=fewest, spared=SHORT)


def _is_rank(node: Node) -> bool:
    return isinstance(node, Call | Index) and node.name in _RANKS


def _is_step(node: Node) -> bool:
    return isinstance(node, Sum | Product | Power | Call | Identifier | Index)


def _if_recurring(change: Callable[[Fraction], Fraction], number: Fraction) -> Fraction:
    """What a paper has written down in full, it has no cause to round."""
    return number if (number * 10**_DIGITS).denominator == 1 else change(number)


def _changed(change: Callable[[Fraction], Fraction], value: Value) -> Value:
    """A value with each real or corner changed. Formulas and curved numbers stay as they are."""

    def real(number: Expr) -> Expr:
        if not number.is_number:
            return number
        near = number if number.is_Rational else sympy.Rational(number.evalf(_DIGITS))
        changed = to_sympy(change(to_fraction(near)))
        return number if changed == near else changed

    def entry(one: Value) -> Value:
        if not isinstance(one, Fuzzy):
            return real(one) if is_real(one) else one
        if is_compound(one):
            return one.with_entries({name: entry(part) for name, part in one.entries().items()})
        if (corners := corners_of(one)) is None or one.free_symbols:
            return one
        if (changed := tuple(map(real, corners))) == corners:
            return one
        return from_corners(changed, one.height, as_fuzzy(one).levels, improper=True)

    return entrywise(entry, value)
