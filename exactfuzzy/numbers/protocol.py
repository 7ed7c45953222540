"""What tables, audits and reports ask of a fuzzy number, of whatever family."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, Self

import sympy

from exactfuzzy.derivation import Curve
from exactfuzzy.display import Displayed
from exactfuzzy.numbers.figures import formatted
from exactfuzzy.numbers.reals.scalars import Expr


class Operation(NamedTuple):
    """One operation under one convention, on two ordinary numbers, and the one for degrees."""

    on_parts: Callable[[Fuzzy, Fuzzy], Fuzzy]
    sign: str
    degrees: str

    def __call__(self, a: Fuzzy, b: Fuzzy) -> Fuzzy:
        return self.on_parts(a, b)


class Flaw(NamedTuple):
    """Why a value is no fuzzy number; or, if not `proven`, what could not be shown of it.

    As text, it is the rest of a sentence that begins with the value.
    """

    reason: str
    proven: bool = True
    #: Whether it is a condition of a family that fails.
    of_family: bool = False

    def __str__(self) -> str:
        if self.of_family:
            return f"is not valid: {self.reason}"
        return f"{'is' if self.proven else 'may be'} no fuzzy number: {self.reason}"


class Fuzzy(Displayed):
    """A number made of named entries: parts, which are ordinary numbers, and real degrees.

    A family supplies the four abstract methods, with `str`, `==` and `hash`; the rest follows from
    its entries. An ordinary number is its own only part. This is a base class without `ABCMeta`,
    since a large table asks `isinstance` of every cell, and that would be several times slower.
    """

    __slots__ = ()

    @abstractmethod
    def entries(self) -> Mapping[str, Fuzzy | Expr]:
        """The parts and the degrees, by name."""

    @abstractmethod
    def with_entries(self, entries: Mapping[str, Fuzzy | Expr]) -> Fuzzy:
        """The number of the same family that has these entries."""

    @abstractmethod
    def combine(self, operation: Operation, other: Fuzzy, reflected: bool = False) -> Fuzzy:
        """`operation(self, other)`, or with `reflected` the other way round, part by part."""

    @abstractmethod
    def rank(self, ranking: Callable[[Fuzzy], Expr]) -> Expr:
        """The rank under a `Ranking`; an `InputError` if that has no meaning for the family."""

    def curves(self, label: str = "", shortcut: bool = False) -> tuple[Curve, ...]:
        """What a plot shows: a curve for each part, which is named if there are several."""
        parts = self.parts
        return tuple(
            Curve(f"{label} {name}".strip() if len(parts) > 1 else label, part, shortcut)
            for name, part in parts.items()
        )

    @property
    def parts(self) -> dict[str, Fuzzy]:
        """The entries that are ordinary numbers."""
        return {name: entry for name, entry in self.entries().items() if isinstance(entry, Fuzzy)}

    @property
    def height(self) -> Expr:
        """What the rule for heights sees. A family's own heights are for its `rank` to weigh."""
        return sympy.S.One

    @property
    def points(self) -> tuple[Expr, ...] | None:
        """The corners, which only an ordinary number with straight sides has."""
        return None

    @property
    def is_crisp(self) -> bool:
        """Whether it may be taken for a real number."""
        return False

    @property
    def fault(self) -> str:
        """The condition of its family that it fails, if any."""
        return ""

    @property
    def flaw(self) -> Flaw | None:
        """What is amiss with an improper number, or with one that has a `fault`."""
        return Flaw(self.fault, of_family=True) if self.fault else None

    def form_key(self) -> Hashable:
        """A key that is equal only for equal numbers, and may be quicker than their hash."""
        return self

    def differs_from(self, other: Fuzzy) -> bool:
        """Whether the two certainly differ."""
        return self != other

    def power(self, exponent: Expr, on_part: Callable[[Fuzzy], Fuzzy], degrees: str) -> Fuzzy:
        """The power, which `on_part` takes of each part, under the convention for `degrees`."""
        return self.with_parts(on_part)

    @property
    def decimal(self) -> bool:
        """Whether it was written with decimals, and so is shown with them."""
        return any(part.decimal for part in self.parts.values())

    @property
    def free_symbols(self) -> frozenset[Expr]:
        """The symbols that it depends on."""
        return frozenset().union(*(entry.free_symbols for entry in self.entries().values()))

    @property
    def assumptions(self) -> tuple[Expr, ...]:
        """The inequalities declared for its symbols."""
        return tuple(dict.fromkeys(a for part in self.parts.values() for a in part.assumptions))

    def assuming(self, *relations: Expr) -> Fuzzy:
        """The same number, with more inequalities declared for its symbols."""
        return self.with_parts(lambda part: part.assuming(*relations))

    def with_parts(self, change: Callable[[Fuzzy], Fuzzy]) -> Fuzzy:
        """The number with each part changed, and the same degrees."""
        changed = {name: change(part) for name, part in self.parts.items()}
        return self.with_entries({**self.entries(), **changed})

    def spelt(self, figure: Callable[[Expr], str]) -> str:
        """The number as text, with each real or formula written by `figure`."""
        entries = self.entries().values()
        texts = (e.spelt(figure) if isinstance(e, Fuzzy) else figure(e) for e in entries)
        return f"({'; '.join(texts)})"

    def __format__(self, specification: str) -> str:
        return formatted(self.spelt, str(self), specification) if specification else str(self)

    def __neg__(self) -> Fuzzy:
        return self.with_parts(lambda part: -part)

    def __pos__(self) -> Self:
        return self
