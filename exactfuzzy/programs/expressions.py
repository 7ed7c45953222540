"""Variables, linear expressions and constraints, written with ordinary operators."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple, NoReturn, TypeAlias, overload

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Name
from exactfuzzy.errors import InputError, choose, located
from exactfuzzy.linear import Column, Relation, common_divisor
from exactfuzzy.notation import read_number
from exactfuzzy.numbers import FuzzyValue, to_fraction

Coefficient: TypeAlias = Fraction | FuzzyValue

NAME = r"[^\W\d_]\w*"
ZERO, ONE = Fraction(0), Fraction(1)
REVERSED: dict[Relation, Relation] = {"<=": ">=", ">=": "<=", "=": "="}
KINDS: dict[str, tuple[Fraction | None, Fraction | None, bool]] = {
    "continuous": (ZERO, None, False),
    "binary": (ZERO, ONE, True),
    "integer": (ZERO, None, True),
    "free": (None, None, False),
    "free integer": (None, None, True),
}
MEASURES = ("possibility", "necessity", "credibility")


class Chance(NamedTuple):
    """How surely a constraint with fuzzy data must hold: one of `MEASURES`, and its least value."""

    measure: str
    level: Fraction


@dataclass(frozen=True, slots=True)
class Variable(Column):
    """A column and its symbol. The variables that a method adds have a dot in their names."""

    symbol: Name = field(default=Name(""), compare=False)

    def __hash__(self) -> int:
        return hash(self.name)

    @property
    def kind(self) -> str:
        """One of `KINDS`. It is free if it may be negative; other bounds do not change it."""
        if self.integer and (self.lower, self.upper) == (ZERO, ONE):
            return "binary"
        if self.lower is None or self.lower < 0:
            return "free integer" if self.integer else "free"
        return "integer" if self.integer else "continuous"

    @property
    def term(self) -> Expression:
        """The variable as an expression."""
        return Expression({self: ONE})


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Expression:
    """A sum of coefficients times variables, plus a constant. Like terms are collected."""

    terms: Mapping[Variable, Coefficient]
    constant: Coefficient = ZERO

    # NumPy's scalars and SymPy's numbers then leave an operation to our reflected methods.
    __array_ufunc__ = None
    _op_priority = 100.0

    def __add__(self, other: object) -> Expression:
        return total([self, other])

    def __radd__(self, other: object) -> Expression:
        return total([other, self])

    def __sub__(self, other: object) -> Expression:
        return total([self, -as_expression(other)])

    def __rsub__(self, other: object) -> Expression:
        return total([other, -self])

    def __neg__(self) -> Expression:
        return self.mapped(lambda value: -value)

    def __pos__(self) -> Expression:
        return self

    def __mul__(self, other: object) -> Expression:
        factor = as_expression(other)
        if not factor.terms:
            return self._scaled(factor.constant)
        if not self.terms:
            return factor._scaled(self.constant)
        raise InputError(f"({self}) * ({other}) is not linear")

    __rmul__ = __mul__

    @overload
    def __truediv__(self, other: int | Coefficient) -> Expression: ...
    @overload
    def __truediv__(self, other: object) -> Expression | Ratio: ...
    def __truediv__(self, other: object) -> Expression | Ratio:
        divisor = as_expression(other)
        if divisor.terms:
            return Ratio(self, divisor)
        if divisor.constant == 0:
            raise InputError(f"({self}) is divided by 0")
        return self._scaled(1 / divisor.constant)

    def __rtruediv__(self, other: object) -> Expression | Ratio:
        return as_expression(other) / self

    def __le__(self, other: object) -> Constraint:
        return Constraint(self, "<=", as_expression(other))

    def __ge__(self, other: object) -> Constraint:
        return Constraint(self, ">=", as_expression(other))

    def __eq__(self, other: object) -> Constraint:  # type: ignore[override]
        return Constraint(self, "=", as_expression(other))

    def __lt__(self, other: object) -> Constraint:
        raise InputError("a constraint cannot be strict; write <= or >=")

    __gt__ = __lt__

    def __repr__(self) -> str:
        text = ""
        for sign, size, variable in self.signed_terms():
            name = "" if variable is None else variable.name
            text += f" {sign} " + (name if size == 1 and name else f"{size} {name}".rstrip())
        return "-" + text[3:] if text.startswith(" -") else text[3:]

    def _scaled(self, factor: Coefficient) -> Expression:
        terms = {
            variable: factor if value is ONE else coefficient(value * factor)
            for variable, value in self.terms.items()
        }
        return Expression(terms, coefficient(self.constant * factor) if self.has_constant else ZERO)

    @property
    def has_constant(self) -> bool:
        """Whether the constant is other than a crisp 0."""
        return not isinstance(self.constant, Fraction) or self.constant != 0

    @property
    def numbers(self) -> list[Coefficient]:
        """The coefficients, and the constant if there is one."""
        return [*self.terms.values(), *([self.constant] if self.has_constant else [])]

    def mapped(self, change: Callable[[Coefficient], Coefficient]) -> Expression:
        """The expression with each of its `numbers` changed."""
        terms = {variable: change(value) for variable, value in self.terms.items()}
        return Expression(terms, change(self.constant) if self.has_constant else ZERO)

    def signed_terms(self) -> list[tuple[str, Coefficient, Variable | None]]:
        """The terms as they are written: a sign, a size and a variable. There is at least one."""
        terms: list[tuple[Variable | None, Coefficient]] = list(self.terms.items())
        if self.has_constant or not terms:
            terms.append((None, self.constant))
        return [
            ("-", -value, variable)
            if isinstance(value, Fraction) and value < 0
            else ("+", value, variable)
            for variable, value in terms
        ]

    def at(self, x: Mapping[str, Fraction]) -> Fraction:
        """The value of a crisp expression at a point."""
        terms = ((crisp(value), x[v.name]) for v, value in self.terms.items())
        products = (value * amount for value, amount in terms if amount)
        return sum(products, crisp(self.constant))


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Ratio:
    """One sum over another. It can be a whole objective, and nothing else."""

    numerator: Expression
    denominator: Expression

    def refuse(self, _: object = None) -> NoReturn:
        """Raise the error for a ratio where a sum is needed."""
        raise InputError(f"{self} is not linear; a ratio can only be a whole objective")

    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __truediv__ = refuse
    __le__ = __ge__ = __eq__ = __neg__ = refuse

    def __repr__(self) -> str:
        return f"({self.numerator}) / ({self.denominator})"


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Constraint:
    """Two expressions in a relation. No term changes side, as that can alter a fuzzy problem."""

    left: Expression
    relation: Relation
    right: Expression
    tolerance: Coefficient = ZERO
    chance: Chance | None = None

    def with_chance(self, measure: str, level: object) -> Constraint:
        """A constraint that must hold with at least this possibility, necessity or credibility.

        >>> (x,) = variables("x")
        >>> (x <= "(4, 6, 9)").with_chance("necessity", 0.9)
        x <= (4, 6, 9) necessity 9/10
        """
        return replace(self, chance=chance_of(measure, level))

    def with_tolerance(self, tolerance: object) -> Constraint:
        """A soft constraint, which at level 0 may be broken by as much as `tolerance`.

        >>> x, y = variables("x y")
        >>> (x + 2 * y <= 80).with_tolerance(5)
        x + 2 y <= 80 tolerance 5
        """
        amount = coefficient(tolerance)
        if (amount if isinstance(amount, Fraction) else amount.support[0]) < 0:
            raise InputError(f"a tolerance cannot be negative, and {amount} is")
        return replace(self, tolerance=amount)

    @property
    def is_soft(self) -> bool:
        """Whether it has a tolerance."""
        return not isinstance(self.tolerance, Fraction) or self.tolerance != 0

    @property
    def numbers(self) -> list[Coefficient]:
        """Every coefficient, constant and tolerance in it."""
        return self.left.numbers + self.right.numbers + ([self.tolerance] if self.is_soft else [])

    def mapped(self, change: Callable[[Coefficient], Coefficient]) -> Constraint:
        """The constraint with each of its `numbers` changed."""
        tolerance = change(self.tolerance) if self.is_soft else ZERO
        left, right = self.left.mapped(change), self.right.mapped(change)
        return Constraint(left, self.relation, right, tolerance, self.chance)

    def __bool__(self) -> bool:
        raise InputError("a constraint is neither true nor false; write a <= x <= b as two")

    def __repr__(self) -> str:
        soft = f" tolerance {self.tolerance}" if self.is_soft else ""
        chance = " {} {}".format(*self.chance) if self.chance else ""
        return f"{self.left} {self.relation} {self.right}{soft}{chance}"


def chance_of(measure: str, level: object) -> Chance:
    """A user's measure and level."""
    choose("measure", measure, dict.fromkeys(MEASURES))
    if not 0 < (least := rational(level, f"the {measure}")) <= 1:
        raise InputError(f"a {measure} is above 0 and at most 1, and {least} is not")
    return Chance(measure, least)


def holds(left: Fraction, relation: Relation, right: Fraction) -> bool:
    """Whether two crisp values stand in the relation."""
    return {"<=": left <= right, ">=": left >= right, "=": left == right}[relation]


def coefficient(value: object) -> Coefficient:
    """A number in any notation, as a Fraction if it is crisp."""
    if type(value) is Fraction:
        return value
    if type(value) is int:
        return Fraction(value)
    number = read_number(value)
    if number.free_symbols:
        raise InputError(f"a program's coefficients are numbers, and {number} has symbols")
    return to_fraction(number.support[0]) if number.is_crisp and number.height == 1 else number


def crisp(value: Coefficient) -> Fraction:
    """A coefficient that has to be crisp by now."""
    if not isinstance(value, Fraction):
        raise InputError(f"{value} is fuzzy; take the crisp `model` of a solution instead")
    return value


def rational(value: object, what: str) -> Fraction:
    """A user's crisp number, such as a level or a weight."""
    with located(what):
        number = coefficient(value)
    if not isinstance(number, Fraction):
        raise InputError(f"{what} is a crisp number, and {number} is not")
    return number


def non_negative(value: object, what: str) -> Fraction:
    """A user's crisp number from 0 up, such as a weight."""
    if (number := rational(value, what)) < 0:
        raise InputError(f"{what} cannot be negative, and {number} is")
    return number


def least_change(expression: Expression) -> Fraction:
    """Between integer points, a crisp expression changes by whole multiples of this."""
    return common_divisor([crisp(value) for value in expression.terms.values()])


def as_expression(value: object) -> Expression:
    """An expression as it is, or a number as a constant one."""
    if isinstance(value, Constraint):
        raise InputError(f"{value} is a constraint, where an expression is needed")
    if isinstance(value, Ratio):
        value.refuse()
    return value if isinstance(value, Expression) else Expression({}, coefficient(value))


def total(parts: Iterable[object]) -> Expression:
    """The sum of expressions and numbers, in one pass."""
    terms: dict[Variable, Coefficient] = {}
    constant: Coefficient = ZERO
    for part in map(as_expression, parts):
        like = [variable for variable in part.terms if variable in terms] if terms else []
        collected = {v: coefficient(terms[v] + part.terms[v]) for v in like}
        terms.update(part.terms)
        terms.update(collected)
        if part.has_constant:
            first = constant is ZERO
            constant = part.constant if first else coefficient(constant + part.constant)
    return Expression(terms, constant)


def declare(name: str, kind: str = "continuous") -> Variable:
    """A user's variable. Digits at the end of its name, or all after `_`, are its subscript."""
    if not re.fullmatch(NAME, name):
        raise InputError(f"{name!r} cannot name a variable: use a letter, then letters, digits, _")
    parts = re.fullmatch(r"([^\d_]+)_?(.*)", name)
    assert parts is not None
    symbol = Name(parts[1], parts[2].replace("_", ",")) if parts[2] else Name(name)
    return Variable(name, *choose("kind of variable", kind, KINDS), symbol)


@checked
def variables(names: str | Iterable[str], kind: str = "continuous") -> tuple[Expression, ...]:
    """Variables to write a `Program` with, always as a tuple.

    Parameters
    ----------
    names : str or iterable of str
        The names, listed or with spaces between them.
    kind : str
        "continuous", "binary" or "integer", all non-negative, or "free" or "free integer".

    Examples
    --------
    >>> x1, x2 = variables("x1 x2", "binary")
    >>> 3 * x1 - x2 / 2 <= 4
    3 x1 - 1/2 x2 <= 4
    """
    listed = names.replace(",", " ").split() if isinstance(names, str) else names
    return tuple(declare(name, kind).term for name in listed)
