"""The one type of the intuitionistic, type-2, neutrosophic and other compound numbers."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NoReturn

import sympy

from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Curve, Derivation
from exactfuzzy.display import Drawn
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers import Arithmetic, Fuzzy, FuzzyValue, as_fuzzy, compare
from exactfuzzy.numbers.compound import degrees as rules
from exactfuzzy.numbers.compound import grades
from exactfuzzy.numbers.compound import notation as writing
from exactfuzzy.numbers.compound.family import Condition, Degrees, Family, support_and_core
from exactfuzzy.numbers.figures import Figures
from exactfuzzy.numbers.forms.operations import NOUNS
from exactfuzzy.numbers.protocol import Operation
from exactfuzzy.numbers.reals.assumptions import Fact, Facts, declare, follows, read_facts
from exactfuzzy.numbers.reals.constants import is_zero
from exactfuzzy.numbers.reals.scalars import Expr, is_scalar, show, to_sympy
from exactfuzzy.numbers.value import from_corners

_EXACT = Arithmetic()


def _refused(what: str) -> Callable[..., NoReturn]:
    def refuse(number: CompoundNumber, *_: object, **__: object) -> NoReturn:
        raise number.refusal(what)

    return refuse


def _operator(
    method: Callable[..., Fuzzy], reflected: bool = False
) -> Callable[[CompoundNumber, object], Fuzzy]:
    @recorded
    def operate(number: CompoundNumber, other: object, steps: Derivation | None = None) -> Fuzzy:
        if not (isinstance(other, Fuzzy) or is_scalar(other)):
            return NotImplemented  # type: ignore[no-any-return]
        return method(*((other, number) if reflected else (number, other)), steps=steps)

    return operate


@dataclass(frozen=True, eq=False, repr=False)
class CompoundNumber(Fuzzy, Drawn):
    """A number of a family: parts, which are ordinary numbers, and degrees. Made by `fuzzy`.

    Operators act on each part by the extension principle, and on the degrees as the family does.

    Attributes
    ----------
    declaration : Family
        What its family says of itself.
    shapes : tuple of FuzzyValue
        The parts, in order. `parts` has them by name.
    ends : tuple of tuples
        Nothing, or the degrees, or their lower and their upper ends. `degrees` has them by name.
    decimal_degrees : bool
        Whether the degrees were written with decimals.
    facts : frozenset
        What is declared of the symbols, which `assumptions` gives as inequalities.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> number = 2 * fuzzy("<(5, 6, 7); 0.8, 0.15, 0.2>")
    >>> number.family, number.parts, number.degrees["t"]
    ('neutrosophic', {'truth': FuzzyNumber(10, 12, 14)}, 4/5)
    """

    declaration: Family
    shapes: tuple[FuzzyValue, ...]
    ends: tuple[Degrees, ...] = ()
    decimal_degrees: bool = False
    facts: Facts = frozenset()

    # NumPy's scalars must leave `numpy.int64(2) * number` to us.
    __array_ufunc__ = None

    @property
    def family(self) -> str:
        """The name of the family."""
        return self.declaration.name

    @property
    def degrees(self) -> dict[str, Expr | tuple[Expr, Expr]]:
        """Each degree by name: a real, or the two ends of an interval."""
        named = zip(self.declaration.certain, zip(*self.ends, strict=True), strict=False)
        return {name: ends if ends[1:] else ends[0] for name, ends in named}

    @property
    def decimal(self) -> bool:
        """Whether it was written with decimals, and so is shown with them."""
        return self.decimal_degrees or super().decimal

    @property
    def assumptions(self) -> tuple[Expr, ...]:
        """The inequalities declared for its symbols."""
        own = sorted((fact.relation() for fact in self.facts), key=str)
        return tuple(dict.fromkeys((*super().assumptions, *own)))

    @property
    def support(self) -> tuple[Expr, Expr]:
        """The least interval that holds every part."""
        if not self.shapes:
            raise self.refusal("a support")
        lows, highs = zip(*(part.support for part in self.shapes), strict=True)
        return sympy.Min(*lows), sympy.Max(*highs)

    def refusal(self, what: str) -> InputError:
        """The error for something that has no meaning here."""
        advice = "; ask it of one part, as part(A, 1)" if self.shapes else ""
        return InputError(f"{what} has no meaning for the {self.family} number {self}{advice}")

    def entries(self) -> Mapping[str, Fuzzy | Expr]:
        """The parts and the degrees by name; the ends of an interval are `mu_l` and `mu_u`."""
        marks = ("_l", "_u") if self.ends[1:] else ("",)
        degrees = {
            name + mark: degree
            for mark, end in zip(marks, self.ends, strict=False)
            for name, degree in zip(self.declaration.certain, end, strict=True)
        }
        return {**dict(zip(self.declaration.parts, self.shapes, strict=False)), **degrees}

    def with_entries(self, entries: Mapping[str, Fuzzy | Expr]) -> CompoundNumber:
        """The number of the same family that has these entries."""
        values = (entries[name] for name in self.entries())
        shapes = tuple(as_fuzzy(next(values)) for _ in self.shapes)
        ends = tuple(tuple(next(values) for _ in end) for end in self.ends)
        return replace(self, shapes=shapes, ends=ends)

    def conditions(self) -> Iterator[Condition]:
        """All that makes it valid, but for the order of each part's corners."""
        family, one, zero = self.declaration, sympy.S.One, sympy.S.Zero
        for name, degree in self.entries().items():
            if not isinstance(degree, Fuzzy):
                yield Condition(zero, degree, f"{name} must not be negative")
                yield Condition(degree, one, f"{name} must not pass 1")
        if self.ends[1:]:
            for name, low, high in zip(family.certain, *self.ends, strict=True):
                yield Condition(low, high, f"the ends of {name} must be in order")
        if family.capped and self.ends:
            power = f"^{family.rung}" if family.rung > 1 else ""
            wording = " + ".join(name + power for name in family.certain) + " must not pass 1"
            yield Condition(sum(degree**family.rung for degree in self.ends[-1]), one, wording)
        yield from family.conditions(self)

    @cached_property
    def fault(self) -> str:
        """The first condition that is shown to fail; empty if there is none."""
        for name, part in self.parts.items():
            if flaw := part.flaw:
                return f"in its {name} part, {flaw.reason}" if flaw.proven else ""
        facts = self._known
        for small, big, wording, strict in self.conditions():
            if follows(facts, small - big, not strict):
                above, below = (show(side, self.decimal) for side in (small, big))
                return wording if strict else f"{wording}, but {above} > {below}"
        return ""

    @property
    def _known(self) -> Facts:
        return frozenset(read_facts(self.assumptions)) if self.free_symbols else frozenset()

    def declared(self) -> CompoundNumber:
        """The number, if it is valid. On symbols, to write it is to declare its conditions."""
        if self.fault:
            raise InputError(f"{self} is no {self.family} number: {self.fault}")
        if not self.free_symbols:
            return self
        needs = (Fact(sympy.expand(c.big - c.small), c.strict) for c in self.conditions())
        return self.assuming(*(fact.relation() for fact in declare(self._known, needs)))

    def assuming(self, *relations: Expr) -> CompoundNumber:
        """The same number, with more inequalities declared for its symbols.

        Parameters
        ----------
        *relations : SymPy inequalities
            What is known.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> a = sympy.Symbol("a")
        >>> fuzzy("<(a, a + 1, a + 2); 0.8, 0.1>").assuming(a > 0).assumptions
        (0 < a,)
        """
        shapes = tuple(p.assuming(*relations) if p.free_symbols else p for p in self.shapes)
        return replace(self, shapes=shapes, facts=declare(self.facts, read_facts(relations)))

    def subs(self, values: Mapping[Expr, object]) -> CompoundNumber:
        """The number with symbols replaced; an error if that makes it invalid.

        Parameters
        ----------
        values : mapping
            From SymPy symbols to reals or expressions.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> print(fuzzy("<(1, 2, 4); m, 1/4>").subs({sympy.Symbol("m"): "2/3"}))
        <(1, 2, 4); 2/3, 1/4>
        """
        shapes = tuple(part.subs(values) for part in self.shapes)
        given = {symbol: to_sympy(value) for symbol, value in values.items()}
        ends = tuple(tuple(degree.xreplace(given) for degree in end) for end in self.ends)
        needs = [Fact(fact.excess.xreplace(given), fact.strict) for fact in self.facts]
        number = replace(self, shapes=shapes, ends=ends, facts=frozenset()).declared()
        return replace(number, facts=declare(number.facts, sorted(needs, key=str)))

    def aligned(self, other: Fuzzy) -> tuple[CompoundNumber, CompoundNumber]:
        """Both numbers with as many parts and degrees as each other. An ordinary one is certain."""
        if isinstance(other, FuzzyValue) and self.shapes and other.height == 1:
            other = CompoundNumber(self.declaration, (other,))
        if not isinstance(other, CompoundNumber):
            raise InputError(f"the {self.family} number {self} does not combine with {other}")
        if other.declaration is not self.declaration or bool(self.shapes) != bool(other.shapes):
            raise InputError(
                f"the {self.family} number {self} does not combine with the {other.family} "
                f"number {other}"
            )
        parts, ends = max(len(self.shapes), len(other.shapes)), max(len(self.ends), len(other.ends))
        return self.widened(parts, ends), other.widened(parts, ends)

    def widened(self, parts: int, ends: int) -> CompoundNumber:
        """The same number with its only shape as every part, and its degrees as intervals."""
        if (parts, ends) == (len(self.shapes), len(self.ends)):
            return self
        own = self.ends or (self.declaration.certain_degrees,)
        return replace(self, shapes=(self.shapes * parts)[:parts], ends=(own * ends)[:ends])

    def combine(self, operation: Operation, other: Fuzzy, reflected: bool = False) -> Fuzzy:
        """An operation on each part, and on the degrees under the convention for them."""
        family, noun = self.declaration, NOUNS[operation.sign]
        real = other.support[0] if isinstance(other, FuzzyValue) and other.is_crisp else None
        if real == 0 and (noun == "sum" or (noun == "difference" and not reflected)):
            return self
        scales = real is not None and (noun == "product" or (noun == "quotient" and not reflected))
        # Under the algebraic laws a multiple is a repeated sum, and so changes the degrees.
        repeats = scales and self._is_algebraic(operation.degrees)
        if not (self.shapes or repeats or noun in family.laws):
            raise self.refusal(f"a {noun}")
        if repeats and self.ends:
            times = real if noun == "product" else _EXACT.divide(1, real).support[0]
            shapes = tuple(as_fuzzy(operation(part, other)) for part in self.shapes)
            ends = tuple(rules.repeated(family, "sum", end, times) for end in self.ends)
            return replace(self, shapes=shapes, ends=ends)
        a, b = self.aligned(other)[:: -1 if reflected else 1]
        facts = a._known | b._known
        if real is None:
            ends = a._combined_ends(b, noun, operation.degrees, facts)
        else:
            ends = self._scaled_ends(real, facts) if scales else self.ends
        shapes = tuple(as_fuzzy(operation(*pair)) for pair in zip(a.shapes, b.shapes, strict=True))
        return CompoundNumber(family, shapes, ends, a.decimal or b.decimal, a.facts | b.facts)

    def _combined_ends(
        self, other: CompoundNumber, noun: str, convention: str, facts: Facts
    ) -> tuple[Degrees, ...]:
        """The degrees of a sum, a product or the like, of two numbers that are aligned."""
        family, pairs = self.declaration, zip(self.ends, other.ends, strict=True)
        if self._is_algebraic(convention):
            law = family.law_for(noun, convention)
            return tuple(rules.algebraic(family, law, x, y) for x, y in pairs)
        return tuple(rules.extremes(family, x, y, facts, convention == "max-min") for x, y in pairs)

    def _scaled_ends(self, factor: Expr, facts: Facts) -> tuple[Degrees, ...]:
        if self._mirrored == self.ends or follows(facts, factor):
            return self.ends
        if follows(facts, -factor, True):
            return self._mirrored
        raise UndecidedError(f"the heights of {self} change places if {factor} is negative")

    @property
    def _mirrored(self) -> tuple[Degrees, ...]:
        """The degrees of the negative: heights at the two ends of a core change places."""
        if not self.declaration.heights:
            return self.ends
        return tuple(tuple(end[k ^ 1] for k in range(len(end))) for end in self.ends)

    def power(self, exponent: Expr, on_part: Callable[[Fuzzy], Fuzzy], degrees: str) -> Fuzzy:
        """The power, which `on_part` takes of each part, under the convention for `degrees`."""
        shapes = tuple(as_fuzzy(on_part(part)) for part in self.shapes)
        ends = self._mirrored if exponent.is_negative else self.ends
        if self._is_algebraic(degrees):
            law = self.declaration.law_for("product", degrees)
            ends = tuple(rules.repeated(self.declaration, law, end, exponent) for end in ends)
        return replace(self, shapes=shapes, ends=ends)

    def _is_algebraic(self, convention: str) -> bool:
        return convention in ("algebraic", "dual") or (convention == "usual" and not self.shapes)

    def rank(self, ranking: Callable[[Fuzzy], Expr]) -> Expr:
        """`ranking(self)`."""
        return ranking(self)

    def membership(self, x: object) -> Expr | tuple[Expr, Expr]:
        """The membership or truth of a point, or its two ends; for a symbol, the function.

        Parameters
        ----------
        x : real or SymPy symbol
            The point.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy("<(1, 2, 4); 0.8, 0.1>").membership(3)
        2/5
        >>> fuzzy("((0, 1, 1, 3; 1, 1), (0.5, 1, 1, 2; 0.9, 0.9))").membership(1)
        (9/10, 1)
        """
        if not self.declaration.heights:
            return self._grade("a membership function", 0, 0, x)
        ((h1, h2, k1, k2),), (upper, lower) = self.ends, self.shapes
        return (
            grades.grade_between_heights(lower, k1, k2, to_sympy(x)),
            grades.grade_between_heights(upper, h1, h2, to_sympy(x)),
        )

    def non_membership(self, x: object) -> Expr | tuple[Expr, Expr]:
        """The non-membership or falsity of a point.

        Parameters
        ----------
        x : real or SymPy symbol
            The point.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy("(2, 4, 5; 1, 4, 6)").non_membership(3)
        1/3
        """
        return self._grade("a non-membership function", -1, -1, x)

    def indeterminacy(self, x: object) -> Expr | tuple[Expr, Expr]:
        """The indeterminacy of a point, in a neutrosophic number.

        Parameters
        ----------
        x : real or SymPy symbol
            The point.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy("<(5, 6, 7); 0.8, 0.15, 0.2>").indeterminacy(6)
        3/20
        """
        if len(self.declaration.parts) < 3:
            raise self.refusal("an indeterminacy function")
        return self._grade("an indeterminacy function", min(1, len(self.shapes) - 1), 1, x)

    def _grade(self, what: str, part: int, degree: int, x: object) -> Expr | tuple[Expr, Expr]:
        if not self.shapes or self.declaration.heights:
            raise self.refusal(what)
        found = tuple(
            grades.grade(self.shapes[part], end[degree], degree == 0, to_sympy(x))
            for end in self.ends or (self.declaration.certain_degrees,)
        )
        return found if found[1:] else found[0]

    def curves(self, label: str = "", shortcut: bool = False) -> tuple[Curve, ...]:
        """Each function under its degree. One that speaks against is drawn as 1 less itself."""
        family = self.declaration
        if not self.shapes:
            return ()
        degrees = self.ends[-1] if self.ends else family.certain_degrees
        if family.heights:
            halves = zip(self.shapes, degrees[::2], degrees[1::2], strict=True)
            named = dict(zip(family.parts, (_under_heights(*half) for half in halves), strict=True))
        else:
            shapes = self.widened(len(degrees), 1).shapes
            names = (*family.parts, "non-membership")
            named = {}
            for k, (name, shape, degree) in enumerate(zip(names, shapes, degrees, strict=False)):
                height = 1 - degree if k else degree
                named[f"1 - {name}" if k else name] = _under_heights(shape, height, height)
        drawn = ((name, part) for name, part in named.items() if part is not None)
        return tuple(Curve(f"{label} {name}".strip(), part, shortcut) for name, part in drawn)

    def with_height(self, height: object) -> CompoundNumber:
        """Itself, at height 1: the rules for heights leave a family's degrees alone.

        Parameters
        ----------
        height : real
            Any but 1 is an error.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> print(fuzzy("<(1, 2, 4); 0.8, 0.1>").with_height(1))
        <(1, 2, 4); 0.8, 0.1>
        """
        if to_sympy(height) != 1:
            raise self.refusal("a common height")
        return self

    def differs_from(self, other: Fuzzy) -> bool:
        """Whether the two certainly differ. Beyond the rationals, `!=` is "not shown equal"."""
        try:
            a, b = self.aligned(other)
        except InputError:
            return True
        for x, y in _degree_pairs(a, b):
            with suppress(UndecidedError):
                if compare(x, y):
                    return True
        return any(map(FuzzyValue.differs_from, a.shapes, b.shapes))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CompoundNumber):
            return NotImplemented
        if other.declaration is not self.declaration or bool(self.shapes) != bool(other.shapes):
            return False
        a, b = self.aligned(other)
        with suppress(UndecidedError):
            return a.shapes == b.shapes and all(is_zero(x - y) for x, y in _degree_pairs(a, b))
        return False

    def __hash__(self) -> int:
        return hash((self.family, self.shapes[:1]))

    def __neg__(self) -> CompoundNumber:
        if not self.shapes:
            raise self.refusal("a negative")
        return replace(self, shapes=tuple(-part for part in self.shapes), ends=self._mirrored)

    def __lt__(self, other: object) -> bool:
        raise TypeError(f"{self.family} numbers have no order of their own: compare their ranks")

    __le__ = __gt__ = __ge__ = __lt__
    __add__, __radd__ = _operator(_EXACT.add), _operator(_EXACT.add, True)
    __sub__, __rsub__ = _operator(_EXACT.subtract), _operator(_EXACT.subtract, True)
    __mul__, __rmul__ = _operator(_EXACT.multiply), _operator(_EXACT.multiply, True)
    __pow__ = _operator(_EXACT.power)
    __truediv__, __rtruediv__ = _operator(_EXACT.divide), _operator(_EXACT.divide, True)

    # What an ordinary number has, and only the parts of this one.
    __abs__, cut, truncated = map(_refused, ("an absolute value", "a cut", "cutting off"))
    core = property(_refused("a core"))
    lower = upper = lower_pieces = upper_pieces = property(_refused("a side"))

    def written(self) -> list[writing.Item]:
        """The usual notation: brackets and separators as text, with the figures between them."""
        return writing.items(self.shapes, self.ends, self.declaration.heights)

    def spelt(self, figure: Callable[[Expr], str]) -> str:
        """The number as text, with each real or formula written by `figure`."""
        return writing.text(self.written(), figure)

    def evalf(self, n: int = 15) -> dict[str, Figures | Expr]:
        """Each part and each degree by name, in SymPy floats.

        Parameters
        ----------
        n : int
            How many significant digits each figure has.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> (fuzzy("<(1, 2, 4); 2/3, 1/4>") / 3).evalf(3)
        {'membership': (0.333, 0.667, 1.33), 'mu': 0.667, 'nu': 0.250}
        """
        return {
            name: entry.evalf(n) if isinstance(entry, FuzzyValue) else as_fuzzy(entry).evalf(n)[0]
            for name, entry in self.entries().items()
        }

    n = evalf

    def __str__(self) -> str:
        return self.spelt(partial(show, decimal=self.decimal))

    def __repr__(self) -> str:
        return f"fuzzy({str(self)!r}, family={self.family!r})"


def _degree_pairs(a: CompoundNumber, b: CompoundNumber) -> Iterable[tuple[Expr, Expr]]:
    return zip(sum(a.ends, ()), sum(b.ends, ()), strict=True)


def _under_heights(part: FuzzyValue, first: Expr, second: Expr) -> FuzzyValue | None:
    """A part under its two heights; None if they are 0. A sloping top becomes a shoulder."""
    top, low = sympy.Max(first, second), sympy.Min(first, second)
    if top == 0 or top.free_symbols:
        return None
    if first == second or low == 0 or len(part.points or ()) != 4:
        return part.with_height(top)
    a, b, c, d = support_and_core(part)
    if first < second:
        return from_corners((a, b, c, (c + d) / 2, d), top, (low, top / 2), improper=True)
    return from_corners((a, (a + b) / 2, b, c, d), top, (top / 2, low), improper=True)
