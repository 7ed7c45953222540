"""A choice of convention for each operation, as papers mix them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import partial
from typing import ClassVar

from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Math
from exactfuzzy.errors import InputError, choose, unknown
from exactfuzzy.numbers.forms.operations import DIVISIONS, PRODUCTS, SUBTRACTIONS, SUM, Convention
from exactfuzzy.numbers.powers import raised
from exactfuzzy.numbers.protocol import Operation
from exactfuzzy.numbers.real_arithmetic import exponent_of
from exactfuzzy.numbers.reals.scalars import to_sympy
from exactfuzzy.numbers.size import check_size
from exactfuzzy.numbers.value import FuzzyValue, as_fuzzy, operate


@dataclass(frozen=True, slots=True)
class Arithmetic:
    """The conventions for subtraction, product, division and unequal heights.

    The default is the extension principle, which the operators follow too.

    Parameters
    ----------
    subtraction : str
        One of "crossed", "componentwise".
    product : str
        One of "exact", "minmax", "componentwise", "rank-scaled", "cut-ends".
    division : str
        One of "exact", "minmax", "componentwise".
    unequal_heights : str
        One of "cut-off", "keep-corners".
    degrees : str
        For the numbers of a family: "min-max", "algebraic", "max-min", "dual", or "usual", which is
        the first where they have a shape and the second where they have none.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> Arithmetic.named("standard").multiply(fuzzy(1, 2, 3), fuzzy(2, 4, 7))
    FuzzyNumber(2, 8, 21)
    >>> Arithmetic(subtraction="componentwise").subtract(fuzzy(3, 4, 5), fuzzy(1, 3, 3)).reason
    'the corners are out of order: corner 1 (2) is greater than corner 2 (1)'
    """

    subtraction: str = "crossed"
    product: str = "exact"
    division: str = "exact"
    unequal_heights: str = "cut-off"
    degrees: str = "usual"

    CHOICES: ClassVar[dict[str, tuple[str, ...]]] = {
        "subtraction": tuple(SUBTRACTIONS),
        "product": tuple(PRODUCTS),
        "division": tuple(DIVISIONS),
        "unequal_heights": ("cut-off", "keep-corners"),
    }
    DEGREES: ClassVar[tuple[str, ...]] = ("usual", "min-max", "algebraic", "max-min", "dual")
    PRESETS: ClassVar[dict[str, Arithmetic]]

    def __post_init__(self) -> None:
        for key, names in {**self.CHOICES, "degrees": self.DEGREES}.items():
            if getattr(self, key) not in names:
                raise unknown(f"convention for {key}", str(getattr(self, key)), names)

    @classmethod
    def named(cls, text: str | Arithmetic) -> Arithmetic:
        """A preset, with any changes after it: "standard", or "standard,product=cut-ends".

        Parameters
        ----------
        text : str or Arithmetic
            The presets are "exact", "standard" and "componentwise".

        Examples
        --------
        >>> Arithmetic.named("standard,product=cut-ends").product
        'cut-ends'
        """
        if isinstance(text, Arithmetic):
            return text
        if not isinstance(text, str):
            raise InputError(f"an arithmetic is a name such as 'standard', not {text!r}")
        parts = [part.strip() for part in text.split(",")]
        chosen = cls() if "=" in parts[0] else choose("arithmetic", parts.pop(0), cls.PRESETS)
        for part in parts:
            key, _, name = (word.strip() for word in part.partition("="))
            choose("operation", key := key.replace("-", "_"), {**cls.CHOICES, "degrees": ()})
            chosen = replace(chosen, **{key: name})
        return chosen

    def __str__(self) -> str:
        """The shortest text that `named` reads as this arithmetic."""
        keys = [field.name for field in fields(self)]
        options = [
            [name, *(f"{k}={getattr(self, k)}" for k in keys if getattr(self, k) != getattr(p, k))]
            for name, p in self.PRESETS.items()
        ]
        shortest = min(options, key=len)
        return ",".join(shortest)

    @recorded
    def add(self, a: object, b: object, *, steps: Derivation | None = None) -> FuzzyValue:
        """`a + b`.

        Parameters
        ----------
        a : FuzzyValue or real
            The first number.
        b : FuzzyValue or real
            The second number.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Arithmetic.named("standard").add(fuzzy(4, 6, 8), fuzzy(1, 2, 4))
        FuzzyNumber(5, 8, 12)
        """
        return self._operate(SUM, a, b, steps)

    @recorded
    def subtract(self, a: object, b: object, *, steps: Derivation | None = None) -> FuzzyValue:
        """`a - b`.

        Parameters
        ----------
        a : FuzzyValue or real
            The first number.
        b : FuzzyValue or real
            The second number.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Arithmetic.named("standard").subtract(fuzzy(4, 6, 8), fuzzy(1, 2, 4))
        FuzzyNumber(0, 4, 7)
        """
        return self._operate(SUBTRACTIONS[self.subtraction], a, b, steps)

    @recorded
    def multiply(self, a: object, b: object, *, steps: Derivation | None = None) -> FuzzyValue:
        """`a * b`. A plain number scales the other operand under every convention.

        Parameters
        ----------
        a : FuzzyValue or real
            The first number.
        b : FuzzyValue or real
            The second number.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Arithmetic.named("standard").multiply(fuzzy(4, 6, 8), fuzzy(1, 2, 4))
        FuzzyNumber(4, 12, 32)
        """
        return self._operate(PRODUCTS[self.product], a, b, steps)

    @recorded
    def divide(self, a: object, b: object, *, steps: Derivation | None = None) -> FuzzyValue:
        """`a / b`; an error if the support of `b` holds 0.

        Parameters
        ----------
        a : FuzzyValue or real
            The first number.
        b : FuzzyValue or real
            The second number.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Arithmetic.named("standard").divide(fuzzy(4, 6, 8), fuzzy(1, 2, 4))
        FuzzyNumber(1, 3, 8)
        """
        return self._operate(DIVISIONS[self.division], a, b, steps)

    @recorded
    def power(self, a: object, exponent: object, *, steps: Derivation | None = None) -> FuzzyValue:
        """`a ** exponent`. Under a shortcut, a whole power is the repeated product.

        Parameters
        ----------
        a : FuzzyValue or real
            The base.
        exponent : int or fraction
            It may be negative.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Arithmetic.named("standard").power(fuzzy(1, 2, 4), 2)
        FuzzyNumber(1, 4, 16)
        """
        base, n = as_fuzzy(a), to_sympy(exponent)
        if not isinstance(base, FuzzyValue):
            return as_fuzzy(
                base.power(n, lambda part: self.power(part, n, steps=steps), self.degrees)
            )
        if self.product == "exact" or n == 0 or not n.is_Integer:
            return raised(base, n, steps)
        result = base
        for _ in range(abs(int(exponent_of(n))) - 1):
            check_size(result := self.multiply(result, base, steps=steps))
        return result if n > 0 else self.divide(1, result, steps=steps)

    @recorded
    def sum(self, values: Iterable[object], *, steps: Derivation | None = None) -> FuzzyValue:
        """The sum of the values, from the left; 0 if there are none.

        Parameters
        ----------
        values : iterable of FuzzyValue or real
            The terms.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Arithmetic().sum([fuzzy(1, 2, 4), 10])
        FuzzyNumber(11, 12, 14)
        """
        total = None
        for value in values:
            total = as_fuzzy(value) if total is None else self.add(total, value, steps=steps)
        return as_fuzzy(0) if total is None else total

    def _operate(
        self, rule: Convention, a: object, b: object, steps: Derivation | None
    ) -> FuzzyValue:
        x, y, keep = as_fuzzy(a), as_fuzzy(b), self.unequal_heights == "keep-corners"
        if not (isinstance(x, FuzzyValue) and isinstance(y, FuzzyValue)):
            on_parts = partial(self._operate, rule, steps=steps)
            whole = as_fuzzy(x.combine(Operation(on_parts, rule.sign, self.degrees), y))
            if steps is not None:
                steps.equation(Math(x, rule.sign, y), whole)
            return whole
        return operate(rule, x, y, keep, steps)


Arithmetic.PRESETS = {
    "exact": Arithmetic(),
    "standard": Arithmetic("crossed", "minmax", "minmax", "keep-corners"),
    "componentwise": Arithmetic("componentwise", "componentwise", "componentwise", "keep-corners"),
}
