"""A ranking: a map from fuzzy values to exact reals."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction

import sympy

from exactfuzzy.arguments import TYPE_FAULTS, blame_argument, called_by_user, checked
from exactfuzzy.blocks import in_block, open_block, recorded
from exactfuzzy.derivation import Derivation, Math, Name, joined
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import (
    FuzzyNumber,
    FuzzyValue,
    as_fuzzy,
    from_corners,
    to_fraction,
    to_sympy,
)
from exactfuzzy.numbers.forms.working import introduce, record_cuts
from exactfuzzy.numbers.piecewise.domains import RATIONAL, tidy_value
from exactfuzzy.numbers.reals.effort import bounded
from exactfuzzy.numbers.reals.factoring import factor
from exactfuzzy.numbers.reals.scalars import Expr, Scalar
from exactfuzzy.numbers.value import form_of
from exactfuzzy.rankings.heights import at_heights
from exactfuzzy.rankings.rules.formula import FAMILY_LETTER, CornerFormula
from exactfuzzy.rankings.rules.integrand import BOUND, Integrand


@dataclass(frozen=True, slots=True, repr=False)
class Ranking:
    """A named function from fuzzy numbers to exact reals. Call it on a number.

    Parameters
    ----------
    name : str
        What reports call it.
    rule : Integrand, CornerFormula or callable
        The definition. `from_integrand` and `from_formula` make one.
    heights : str
        The rule for heights: "common" (the least of them), "own" or "ignore" (1).
    parameter : sympy.Expr, optional
        The value between 0 and 1 that picks it from its family, which may be a symbol.
    by_family : bool
        Whether it gives way, on a compound number, to the default of that number's family.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> optimist = Ranking.from_integrand("optimist", lambda lower, upper, alpha: upper)
    >>> optimist.integral(fuzzy(1, 2, 4))
    Integral(4 - 2*alpha, (alpha, 0, 1))
    >>> optimist(fuzzy(1, 2, 4))
    3
    """

    name: str
    rule: Integrand | CornerFormula | Callable[[FuzzyValue, Derivation | None], Expr]
    heights: str = "own"
    parameter: Expr | None = None
    by_family: bool = field(default=False, compare=False, kw_only=True)

    @staticmethod
    @checked
    def from_integrand(name: str, integrand: Callable[[Expr, Expr, Expr], object]) -> Ranking:
        """The integral of `integrand(lower, upper, alpha)` from level 0 to the height.

        Parameters
        ----------
        name : str
            What reports call it.
        integrand : callable
            From three SymPy symbols to an expression in them.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> Ranking.from_integrand("pessimist", lambda lower, upper, alpha: lower)(fuzzy(1, 2, 4))
        3/2
        """
        return Ranking(name, Integrand.of(integrand))

    @staticmethod
    @checked
    def from_formula(name: str, formula: Expr) -> Ranking:
        """A SymPy formula in the corners a1, a2, ... and the height w.

        Parameters
        ----------
        name : str
            What reports call it.
        formula : sympy.Expr
            The rank.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> a1, a2, a3 = sympy.symbols("a1:4")
        >>> Ranking.from_formula("mean", (a1 + a2 + a3) / 3)(fuzzy(1, 2, 4))
        7/3
        """
        symbols = formula.free_symbols if isinstance(formula, sympy.Expr) else ()
        if any(FAMILY_LETTER.fullmatch(symbol.name) for symbol in symbols):
            from exactfuzzy.rankings.compound.rule import of_formula

            return of_formula(name, to_sympy(formula))
        return Ranking(name, CornerFormula.of(formula))

    def __repr__(self) -> str:
        return f"<ranking {self.name}>"

    def __call__(
        self,
        value: object,
        *,
        heights: str | None = None,
        among: Iterable[object] = (),
        steps: Derivation | None = None,
    ) -> Expr:
        """The rank of `value`, at the height that the rule `heights` gives it `among` others.

        Parameters
        ----------
        value : FuzzyValue or real
            The number.
        heights : str
            The rule for heights: "common" (the least of them), "own" or "ignore" (1).
        among : iterable of FuzzyValue
            The numbers whose heights count under "common".
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy, yager
        >>> yager(fuzzy(1, 2, 3, height=0.5), heights="ignore")
        2
        """
        # This is `recorded`, written out: its wrapper would add a tenth to the time of a rank.
        try:
            if steps is None:
                if open_block() is not None:
                    return in_block(self._of, value, heights, among)
                rule, own = self.rule, (heights or self.heights) == "own"
                if own and type(value) is FuzzyNumber and type(rule) is Integrand:
                    rank = rule.weighted(value._form)
                    if rank is not None:
                        return rank
            return self._of(value, heights, among, steps)
        except TYPE_FAULTS:
            if called_by_user():
                blame_argument(self.__call__, value, heights=heights, among=among, steps=steps)
            raise

    def _of(
        self,
        value: object,
        heights: str | None,
        among: Iterable[object],
        steps: Derivation | None = None,
    ) -> Expr:
        number = as_fuzzy(value)
        if not isinstance(number, FuzzyValue):
            from exactfuzzy.rankings.compound.rule import rank_of

            return rank_of(number, self, steps)
        heights = heights or self.heights
        if heights != "own":
            ranked = at_heights([number, *map(as_fuzzy, among)], heights)[0]
            if steps is not None and ranked is not number:
                steps.say(
                    number, " is ranked at height ", ranked.height, ", with its corners kept."
                )
            number = ranked
        if form_of(number).domain is RATIONAL:
            return self._rank(number, steps)
        return bounded(f"the {self.name} rank")(self._rank)(number, steps)

    def _rank(self, number: FuzzyValue, steps: Derivation | None) -> Expr:
        rank = to_sympy(self._value(number, steps))
        if not rank.is_Rational:
            rank = factor(rank) if _is_polynomial(rank) else _tidied(rank)
        if steps is not None:
            self._record(steps, number, rank)
        return rank

    @recorded
    def ranks(
        self, values: Iterable[object], heights: str = "common", *, steps: Derivation | None = None
    ) -> list[Expr]:
        """The ranks of numbers that are to be compared with each other.

        Parameters
        ----------
        values : iterable of FuzzyValue or real
            The numbers.
        heights : str
            The rule for heights: "common" (the least of them), "own" or "ignore" (1).
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy, yager
        >>> yager.ranks([fuzzy(1, 2, 3), fuzzy(3, 4, 5, height=0.5)])
        [1, 2]
        """
        numbers = at_heights([as_fuzzy(value) for value in values], heights)
        return [self(number, heights="own", steps=steps) for number in numbers]

    @checked
    def integral(self, value: object) -> Expr:
        """The rank as an unevaluated SymPy integral over the cuts.

        Parameters
        ----------
        value : FuzzyValue or real
            The number.

        Examples
        --------
        >>> from exactfuzzy import fuzzy, yager
        >>> yager.integral(fuzzy(1, 2, 4))
        Integral(5/2 - alpha/2, (alpha, 0, 1))
        """
        if not isinstance(self.rule, Integrand):
            raise InputError(f"the ranking {self.name} is not defined as one integral")
        return self.rule.unevaluated(form_of(as_fuzzy(value)).sides)

    def fraction(self, value: object, height: object = None) -> Fraction:
        """The rank as a Fraction, for the solvers; at `height`, with the corners kept, if given.

        Parameters
        ----------
        value : FuzzyValue or real
            The number.
        height : real, optional
            By default the number's own.

        Examples
        --------
        >>> from exactfuzzy import fuzzy, yager
        >>> yager.fraction(fuzzy(1, 2, 4))
        Fraction(9, 4)
        """
        return to_fraction(scalar_rank(self, value, height))

    @checked
    def weights(self, count: int) -> tuple[Fraction, ...] | None:
        """The weights of `count` evenly spaced corners at height 1, if the rank is linear.

        Parameters
        ----------
        count : int
            The number of corners.

        Examples
        --------
        >>> from exactfuzzy import yager
        >>> yager.weights(3)
        (Fraction(1, 4), Fraction(1, 2), Fraction(1, 4))
        """
        if isinstance(self.rule, Integrand):
            found = self.rule.weights(count, RATIONAL.one)
        elif isinstance(self.rule, CornerFormula):
            corners = [sympy.Dummy(real=True) for _ in range(count)]
            rank = sympy.expand(self(from_corners(corners)))
            found = tuple(rank.coeff(corner) for corner in corners)
            linear = sum(weight * corner for weight, corner in zip(found, corners, strict=True))
            if rank != linear or not all(weight.is_Rational for weight in found):
                return None
        else:
            return None
        return found and tuple(map(to_fraction, found))

    def _value(self, number: FuzzyValue, steps: Derivation | None = None) -> Scalar:
        if isinstance(self.rule, Integrand | CornerFormula):
            return self.rule.value(form_of(number))
        return self.rule(number, steps)

    def _record(self, steps: Derivation, number: FuzzyValue, rank: Expr) -> None:
        form, (letter, introduced) = form_of(number), introduce(number)
        name = Math(Name("R"), "(", Name(letter), ")")
        subject = f"The {self.name} rank of ", introduced
        if isinstance(self.rule, Integrand):
            steps.say(*subject, " is an integral over its cuts:")
            record_cuts(steps, letter, form.sides)
            self.rule.record(steps, name, form.sides, rank)
        elif isinstance(self.rule, CornerFormula):
            given = zip(self.rule.symbols, self.rule.arguments(form), strict=True)
            used = [Math(s, "=", to_sympy(v)) for s, v in given if self.rule.expression.has(s)]
            steps.say("With ", joined(",", used), ":")
            steps.equation(Math(Name("R"), number), self.rule.expression, rank)
        else:
            steps.say(*subject, " is ", rank, ".")


def scalar_rank(ranking: Ranking, value: object, height: object = None) -> Scalar:
    """A rank for the solvers, untidied and unrecorded; at `height`, corners kept, if given."""
    number = as_fuzzy(value)
    if not isinstance(number, FuzzyValue):
        return number.rank(ranking)
    return ranking._value(number if height is None else number.with_height(height))


def symbols_of(ranking: Ranking) -> set[Expr]:
    """The symbols in a ranking's definition, beside those that stand for parts of the number."""
    rule, found = ranking.rule, set()
    if isinstance(rule, Integrand):
        found = rule.expression.free_symbols - BOUND
    elif isinstance(rule, CornerFormula):
        found = rule.expression.free_symbols - set(rule.symbols)
    return found if ranking.parameter is None else found | ranking.parameter.free_symbols


def _tidied(rank: Expr) -> Expr:
    """A constant over a sum stays one quotient, or the sum would stand under every term."""
    top, bottom = sympy.fraction(rank)
    if rank.free_symbols or not bottom.has(sympy.Add):
        return tidy_value(rank)
    (above, top), (below, bottom) = (tidy_value(part).primitive() for part in (top, bottom))
    return sympy.Mul(above / below, top, 1 / bottom)


def _is_polynomial(rank: Expr) -> bool:
    if rank.has(sympy.Min, sympy.Max, sympy.Integral):
        return False
    return bool(rank.free_symbols and rank.is_polynomial())
