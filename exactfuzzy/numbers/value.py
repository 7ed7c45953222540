"""Fuzzy numbers, and the improper values that shortcuts can give."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from functools import partial, wraps
from typing import ParamSpec, TypeAlias, TypeVar, cast

import sympy
from flint import fmpq

from exactfuzzy import limits
from exactfuzzy.arguments import checked, require_types
from exactfuzzy.blocks import in_block, open_block, recorded
from exactfuzzy.derivation import Derivation, Detail, Math, Name
from exactfuzzy.display import Drawn
from exactfuzzy.errors import InputError, UndecidedError
from exactfuzzy.numbers.figures import Figures, bracketed
from exactfuzzy.numbers.forms import construction, extension, membership, operations
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.forms.operations import Convention, Form
from exactfuzzy.numbers.forms.working import introduce, record_cuts
from exactfuzzy.numbers.piecewise.domains import RATIONAL, Symbolic, common_domain, substitute
from exactfuzzy.numbers.piecewise.side import Piece, piecewise
from exactfuzzy.numbers.protocol import Flaw, Fuzzy, Operation
from exactfuzzy.numbers.reals.assumptions import Fact, compare, declare, follows, read_facts
from exactfuzzy.numbers.reals.effort import bounded
from exactfuzzy.numbers.reals.provisos import provided
from exactfuzzy.numbers.reals.scalars import (
    Expr,
    Scalar,
    alpha,
    is_scalar,
    show,
    to_fraction,
    to_scalar,
    to_sympy,
    written_as_decimal,
)

_P = ParamSpec("_P")
_T = TypeVar("_T")
_Operator: TypeAlias = Callable[["FuzzyValue", object], "FuzzyValue"]
_SHAPES = [
    "crisp",
    "interval",
    "triangle",
    "trapezoid",
    "pentagon",
    "hexagon",
    "heptagon",
    "octagon",
]
# The shares of the height at which two values are searched for a difference. More cost time, and a
# difference that is missed only leaves a question undecided.
_COMPARED_SHARES = [sympy.Rational(k, 16) for k in range(17)]


def bounded_beyond_rationals(subject: str) -> Callable[[Callable[_P, _T]], Callable[_P, _T]]:
    """Bound a function's effort where an argument has roots, symbols or the like in it.

    The work on rational values follows from their size, which has limits of its own.
    """

    def decorate(function: Callable[_P, _T]) -> Callable[_P, _T]:
        within_bound = bounded(subject)(function)

        @wraps(function)
        def call(*args: _P.args, **kwargs: _P.kwargs) -> _T:
            plain = all(map(_is_rational, (*args, *kwargs.values())))
            return (function if plain else within_bound)(*args, **kwargs)

        return call

    return decorate


def _is_rational(given: object) -> bool:
    if isinstance(given, FuzzyValue):
        return given._form.domain is RATIONAL
    return not isinstance(given, sympy.Expr) or given.is_Rational


def _operators(rule: Convention) -> tuple[_Operator, _Operator]:
    """The method for an operator, and that for its reflection."""

    def forward(a: FuzzyValue, b: object) -> FuzzyValue:
        if not isinstance(b, FuzzyValue):
            if not is_scalar(b):
                return NotImplemented  # type: ignore[no-any-return]
            b = as_fuzzy(b)
        return operate(rule, a, b) if open_block() is None else in_block(operate, rule, a, b)

    def reflected(b: FuzzyValue, a: object) -> FuzzyValue:
        if not (isinstance(a, FuzzyValue) or is_scalar(a)):
            return NotImplemented  # type: ignore[no-any-return]
        # Python's `sum` starts by adding to 0, which is no step of the user's.
        if open_block() is None or (rule is operations.SUM and type(a) is int and a == 0):
            return operate(rule, as_fuzzy(a), b)
        return in_block(operate, rule, as_fuzzy(a), b)

    return forward, reflected


class FuzzyValue(Fuzzy, Drawn):
    """A height, and the two ends of the cut at each level up to it. Immutable.

    Operators follow the extension principle, and `==` is equality of fuzzy sets.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> fuzzy(1, 2, 4) + 1 == fuzzy(2, 3, 5)
    True
    """

    __slots__ = ("_decimal", "_form")
    # NumPy's scalars must leave `numpy.int64(2) * number` to us.
    __array_ufunc__ = None
    _form: Form
    _decimal: bool

    def __init__(self, *_: object, **__: object) -> None:
        raise TypeError("make a fuzzy number with fuzzy(...), or a FuzzyNumber.from_... method")

    @property
    def height(self) -> Expr:
        """The greatest membership."""
        return to_sympy(self._form.height)

    @property
    def points(self) -> tuple[Expr, ...] | None:
        """The corners, or None for a value that is given by its sides."""
        form = self._form
        return tuple(map(to_sympy, form.points)) if isinstance(form, Corners) else None

    @property
    def levels(self) -> tuple[Expr, ...] | None:
        """A polygon's shoulder levels as `fuzzy` takes them, or None if they are evenly spaced."""
        form = self._form
        if not isinstance(form, Corners) or form.shares is None:
            return None
        left, right = ([to_sympy(s * form.height) for s, _ in h[1:-1]] for h in form.halves())
        return tuple(left if left == right else left + right[::-1])

    @property
    def shape(self) -> str:
        """By the number of corners: "crisp", "interval", ... "octagon", "polygon", or "general"."""
        if not isinstance(self._form, Corners):
            return "general"
        count = len(self._form.points)
        return _SHAPES[count - 1] if count <= len(_SHAPES) else "polygon"

    @property
    def is_crisp(self) -> bool:
        """Whether the value is a single point, at whatever height."""
        form = self._form
        return isinstance(form, Corners) and all(p == form.points[0] for p in form.points)

    @property
    def decimal(self) -> bool:
        """Whether the value was written with decimals, and so is shown with them."""
        return self._decimal

    @property
    def lower_pieces(self) -> tuple[Piece, ...]:
        """The lower side, as (start, end, expr) pieces."""
        return self._form.sides.lower.pieces(self._form.domain)

    @property
    def upper_pieces(self) -> tuple[Piece, ...]:
        """The upper side, as (start, end, expr) pieces."""
        return self._form.sides.upper.pieces(self._form.domain)

    @property
    def lower(self) -> Expr:
        """The lower end of the cut, in `alpha`."""
        return piecewise(self.lower_pieces)

    @property
    def upper(self) -> Expr:
        """The upper end of the cut, in `alpha`."""
        return piecewise(self.upper_pieces)

    @property
    def support(self) -> tuple[Expr, Expr]:
        """The cut at level 0: the closure of the points with any membership."""
        return self.cut(0)

    @property
    def core(self) -> tuple[Expr, Expr]:
        """The cut at the height."""
        return self.cut(self._form.height)

    @property
    def assumptions(self) -> tuple[Expr, ...]:
        """The inequalities declared for the symbols, among them the order of the corners."""
        return tuple(sorted((fact.relation() for fact in self._form.domain.facts), key=str))

    @property
    def free_symbols(self) -> frozenset[Expr]:
        """The symbols that the value depends on."""
        if self._form.domain is RATIONAL:
            return frozenset()
        parts = [part for piece in self.lower_pieces + self.upper_pieces for part in piece]
        return frozenset().union(*(part.free_symbols for part in parts)) - {alpha}

    @recorded
    def cut(self, level: object, *, steps: Derivation | None = None) -> tuple[Expr, Expr]:
        """The two ends of the cut at a level from 0 to the height, which may be a symbol.

        Parameters
        ----------
        level : real or SymPy symbol
            The least membership of the points in the cut.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy(1, 2, 4).cut("1/2")
        (3/2, 3)
        """
        form, at = self._form, to_scalar(level)
        if steps is not None:
            name, subject = introduce(self)
            steps.say("The cuts of ", subject, " are")
            record_cuts(steps, name, form.sides)
        if form.domain is RATIONAL and type(at) is fmpq and 0 <= at <= form.height:
            low, high = form.sides.cut(at)
            return to_sympy(low), to_sympy(high)
        at, domain = to_sympy(at), Symbolic(form.domain.facts)
        if follows(domain.facts, -at, True) or follows(domain.facts, at - self.height, True):
            raise InputError(
                f"there is no cut at level {show(at, True)}: "
                f"the levels run from 0 to the height, {show(self.height, True)}"
            )
        if at != alpha:
            for low, high in ((sympy.S.Zero, at), (at, self.height)):
                if not follows(domain.facts, high - low):
                    provided(low, "<=", high)
        sides = form.sides.over(domain)
        # A symbolic level may fall on the end of a piece, where a side can jump.
        in_one_piece = len(sides.lower.ends) == len(sides.upper.ends) == 1
        if in_one_piece or not at.free_symbols or at == self.height:
            with suppress(UndecidedError):
                return sides.cut(at)
        return piecewise(self.lower_pieces, at), piecewise(self.upper_pieces, at)

    @checked
    def with_height(self, height: object) -> FuzzyValue:
        """The same support and core under another height.

        Parameters
        ----------
        height : real
            The greatest membership, above 0 and at most 1.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy(1, 2, 4).with_height(0.5)
        FuzzyNumber(1, 2, 4; 0.5)
        """
        form, top = self._under(height)
        return self._like(form.with_height(top), height)

    @checked
    def truncated(self, height: object) -> FuzzyValue:
        """The value cut off at a height that is at most its own.

        Parameters
        ----------
        height : real
            The level of the new core.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy(1, 2, 4).truncated(0.5)
        FuzzyNumber(1, 1.5, 3, 4; 0.5)
        """
        form, top = self._under(height)
        if form.domain.order(top, form.height) > 0:
            raise InputError(f"cannot cut {self} off at {top}, which is above its height")
        return self if top == form.height else self._like(form.truncated(top), height)

    def _under(self, height: object) -> tuple[Form, Scalar]:
        top = to_scalar(height)
        domain = common_domain((self._form.domain, construction.domain_for([top])))
        domain = construction.with_height_declared(domain, top)
        return self._form if domain is RATIONAL else self._form.over(domain), domain.scalar(top)

    def _like(self, form: Form, operand: object = None) -> FuzzyValue:
        """A form that is proper if this one is."""
        decimal = self._decimal or written_as_decimal(operand)
        return wrap(form, decimal, proper=isinstance(self, FuzzyNumber))

    @checked
    def assuming(self, *relations: Expr) -> FuzzyValue:
        """The same value, with more inequalities declared for its symbols.

        Parameters
        ----------
        *relations : SymPy inequalities
            What is known.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> a = sympy.Symbol("a")
        >>> fuzzy(a, a + 1, a + 2).assuming(a > 0).assumptions
        (0 < a,)
        """
        facts = declare(self._form.domain.facts, read_facts(relations))
        return self._like(self._form.over(Symbolic(facts)))

    @bounded_beyond_rationals("the substitution")
    def subs(self, values: Mapping[Expr, object] | Expr, new: object = None) -> FuzzyValue:
        """The value with symbols replaced; an error if that breaks an assumption.

        Parameters
        ----------
        values : mapping or symbol
            From SymPy symbols to reals or expressions.
        new : real, optional
            The value, if `values` is one symbol.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> a = sympy.Symbol("a")
        >>> fuzzy(a, a + 1, a + 2).subs({a: 3})
        FuzzyNumber(3, 4, 5)
        """
        if isinstance(values, sympy.Symbol) and new is not None:
            values = {values: new}
        if not isinstance(values, Mapping) or not all(isinstance(s, sympy.Symbol) for s in values):
            raise InputError("subs takes a SymPy symbol and a value, or a mapping, as in {a: 1}")
        given = {symbol: to_sympy(value) for symbol, value in values.items()}
        needs = [
            Fact(to_sympy(substitute(f.excess, given)), f.strict) for f in self._form.domain.facts
        ]
        for symbol in self.free_symbols & given.keys():
            signs = [sign for sign in (1, -1) if (sign * symbol).is_nonnegative]
            needs += [Fact(sign * given[symbol], bool(symbol.is_nonzero)) for sign in signs]
        facts = declare(frozenset(), sorted(needs, key=str))
        return self._like(construction.substituted(self._form, given, Symbolic(facts)))

    def entries(self) -> Mapping[str, Fuzzy | Expr]:
        """The number itself, as its only part."""
        return {"membership": self}

    def with_entries(self, entries: Mapping[str, Fuzzy | Expr]) -> Fuzzy:
        """The only part."""
        return entries["membership"]

    def combine(self, operation: Operation, other: Fuzzy, reflected: bool = False) -> Fuzzy:
        """The operation, which is left to `other` if that is of another family."""
        if not isinstance(other, FuzzyValue):
            return other.combine(operation, self, not reflected)
        return operation(other, self) if reflected else operation(self, other)

    def rank(self, ranking: Callable[[Fuzzy], Expr]) -> Expr:
        """`ranking(self)`."""
        return ranking(self)

    def form_key(self) -> Hashable:
        """The corners as text, if there are any."""
        form = self._form
        return str((form.points, form.height, form.shares)) if isinstance(form, Corners) else self

    @bounded_beyond_rationals("the comparison")
    def differs_from(self, other: Fuzzy) -> bool:
        """Whether the two certainly differ. Beyond the rationals, `!=` is "not shown equal"."""
        if not isinstance(other, FuzzyValue):
            return other.differs_from(self)
        if _is_rational(self) and _is_rational(other):
            return self != other
        gaps = [self.height - other.height]
        for share in _COMPARED_SHARES:
            mine, theirs = (value.cut(share * value.height) for value in (self, other))
            gaps += [x - y for x, y in zip(mine, theirs, strict=True)]
        for gap in gaps:
            with suppress(UndecidedError):
                polynomial = gap.free_symbols and gap.is_polynomial()
                if sympy.expand(gap) != 0 if polynomial else compare(gap, 0):
                    return True
        return False

    __add__, __radd__ = _operators(operations.SUM)
    __sub__, __rsub__ = _operators(operations.SUBTRACTIONS["crossed"])
    __mul__, __rmul__ = _operators(operations.PRODUCTS["exact"])
    __truediv__, __rtruediv__ = _operators(operations.DIVISIONS["exact"])

    def __neg__(self) -> FuzzyValue:
        return _negated(self) if open_block() is None else in_block(_negated, self)

    def __abs__(self) -> FuzzyValue:
        return in_block(_absolute, self)

    def __pow__(self, exponent: object) -> FuzzyValue:
        from exactfuzzy.numbers.powers import raised

        if isinstance(exponent, FuzzyValue) and exponent.is_crisp:
            exponent = exponent.core[0]
        require_types({"exponent": exponent})
        return in_block(raised, self, to_sympy(exponent))

    def __rpow__(self, base: object) -> FuzzyValue:
        from exactfuzzy.numbers.powers import raised_to

        return in_block(raised_to, to_sympy(base), self) if is_scalar(base) else NotImplemented

    def __lt__(self, other: object) -> bool:
        if not (isinstance(other, FuzzyValue) or is_scalar(other)):
            return NotImplemented
        raise TypeError("fuzzy numbers have no order of their own: compare yager(a) and yager(b)")

    __le__ = __gt__ = __ge__ = __lt__

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FuzzyValue) and (exact := _held_exactly(other)) is not None:
            other = as_fuzzy(exact)
        if not isinstance(other, FuzzyValue):
            return NotImplemented
        a, b = self._form, other._form
        if (a.domain is RATIONAL) != (b.domain is RATIONAL) or type(self) is not type(other):
            return False
        if a.domain is RATIONAL:
            return a.sides.equals(b.sides)
        return a.sides.over(Symbolic(a.domain.facts | b.domain.facts)).equals(b.sides)

    def __hash__(self) -> int:
        form = self._form
        if form.domain is not RATIONAL:
            # Equal symbolic values can be written in many ways, and share nothing cheaper.
            return hash(Symbolic)
        outline = Corners.outline(form.sides).points
        if len(outline) == 1 and form.height == 1:
            return hash(to_fraction(outline[0]))
        return hash((outline, form.height))

    def __reduce__(self) -> tuple[object, ...]:
        # Flint's polynomials do not pickle, so the value travels in SymPy.
        form = self._form.over(Symbolic(self._form.domain.facts))
        return partial(wrap, proper=isinstance(self, FuzzyNumber)), (form, self._decimal)

    def evalf(self, n: int = 15) -> Figures:
        """The corners as SymPy floats; of a curved value, the two sides with floats in them.

        Parameters
        ----------
        n : int
            How many significant digits each figure has.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> (fuzzy(1, 2, 4) / 3).evalf(3)
        (0.333, 0.667, 1.33)
        """
        require_types({"n": n})
        if n < 1:
            raise InputError(f"the argument 'n' must be 1 or more, not {n}")
        limits.enforce("the number of digits", n, limits.DIGITS)
        return Figures(self.points or (self.lower, self.upper), self.height, self.levels, n)

    n = evalf

    def __str__(self) -> str:
        return self.spelt(lambda real: show(real, self._decimal))

    def spelt(self, figure: Callable[[Expr], str]) -> str:
        """The value as text, with each real or formula written by `figure`."""
        # A curved value is written as an interval whose ends are formulas.
        entries, levels = self.points or (self.lower, self.upper), self.levels or ()
        if len(entries) == 1:
            if self.height == 1:
                return figure(entries[0])
            entries *= 2
        # Without its height, a tuple whose last corner could be one would read two ways.
        doubtful = len(entries) > 4 and entries[-1].is_Rational and 0 < entries[-1] <= 1
        height = self.height if self.height != 1 or levels or doubtful else None
        return bracketed(entries, height, levels, figure)

    def __repr__(self) -> str:
        text = str(self)
        return type(self).__name__ + (text if len(self.points or ()) > 2 else f"({text})")


class FuzzyNumber(FuzzyValue):
    """A valid fuzzy number: its cuts are intervals, nested as the level rises.

    Examples
    --------
    >>> a = FuzzyNumber.from_spreads(2, 1, 1)
    >>> (a * a).cut("1/2")
    (9/4, 25/4)
    >>> (a * a).membership(2)
    -1 + sqrt(2)
    """

    __slots__ = ()

    @staticmethod
    @checked
    def from_cuts(
        lower: object, upper: object, height: object = 1, *, assume: Iterable[Expr] = ()
    ) -> FuzzyNumber:
        """The number with these sides: SymPy expressions in `alpha`, or functions of the level.

        Parameters
        ----------
        lower : sympy.Expr or callable
            The lower end of the cut, which must not fall.
        upper : sympy.Expr or callable
            The upper end, which must not rise.
        height : real
            The greatest membership, above 0 and at most 1.
        assume : iterable of SymPy inequalities
            What is known of the symbols.

        Examples
        --------
        >>> FuzzyNumber.from_cuts(1 + alpha, 4 - 2 * alpha).support
        (1, 4)
        """
        return require_number(from_cuts(lower, upper, height, assume=assume, improper=False))

    @staticmethod
    @checked
    def from_spreads(mode: object, left: object, right: object, height: object = 1) -> FuzzyNumber:
        """The LR number with straight sides. `mode` is a point, or the two ends of the core.

        Parameters
        ----------
        mode : real, or a pair of reals
            The core.
        left : real
            How far the support reaches below the core.
        right : real
            How far it reaches above.
        height : real
            The greatest membership, above 0 and at most 1.

        Examples
        --------
        >>> FuzzyNumber.from_spreads(2, 1, 2)
        FuzzyNumber(1, 2, 4)
        """
        given = list(mode) if isinstance(mode, tuple | list) else [mode]
        if len(given) not in (1, 2):
            raise InputError(f"the mode is one number or two, not {len(given)}")
        core, spreads = [to_sympy(m) for m in given], (to_sympy(left), to_sympy(right))
        if any(spread.is_negative for spread in spreads):
            raise InputError(f"a spread cannot be negative; got {spreads[0]} and {spreads[1]}")
        decimal = any(map(written_as_decimal, (*given, left, right, height)))
        points = (core[0] - spreads[0], *core, core[-1] + spreads[1])
        return require_number(from_corners(points, height, decimal=decimal))

    @recorded
    def membership(self, x: object, *, steps: Derivation | None = None) -> Expr:
        """The membership of a point; for a symbol, the whole function as a `Piecewise`.

        Parameters
        ----------
        x : real or SymPy symbol
            The point.
        steps : Derivation, optional
            Receives the working.

        Examples
        --------
        >>> from exactfuzzy import fuzzy
        >>> fuzzy(1, 2, 4).membership(3)
        1/2
        """
        form, at = self._form, to_scalar(x)
        if steps is not None:
            self.cut(0, steps=steps)
        if form.domain is RATIONAL and type(at) is fmpq:
            if steps is not None:
                membership.membership(form.sides, sympy.Symbol("x"), steps)
            return RATIONAL.level_to_sympy(membership.grade_at(form.sides, at))
        return membership.membership(form.sides, to_sympy(at), steps)


class ImproperNumber(FuzzyValue):
    """What a shortcut gives when its result is no fuzzy number. It can still be computed with.

    Examples
    --------
    >>> from exactfuzzy import Arithmetic, fuzzy
    >>> Arithmetic(subtraction="componentwise").subtract(fuzzy(3, 4, 5), fuzzy(1, 3, 3))
    ImproperNumber(2, 1, 2)
    """

    __slots__ = ("_flaw",)
    _flaw: Flaw

    @property
    def flaw(self) -> Flaw:
        """The `reason`, and whether it is `proven`."""
        return self._flaw

    @property
    def reason(self) -> str:
        """Why this is no fuzzy number.

        Examples
        --------
        >>> from exactfuzzy import calc
        >>> crossed = calc("(3, 4, 5) - (1, 3, 3)", arithmetic="componentwise")
        >>> crossed.reason
        'the corners are out of order: corner 1 (2) is greater than corner 2 (1)'
        """
        return self._flaw.reason

    @property
    def proven(self) -> bool:
        """False if the value is only not known to be a fuzzy number, as with free symbols.

        Examples
        --------
        >>> from exactfuzzy import calc
        >>> calc("(a, b, c) - (1, 3, 3)", arithmetic="componentwise").proven
        False
        """
        return self._flaw.proven

    def membership(self, x: object, *, steps: Derivation | None = None) -> Expr:
        """An error that says why there is no membership function.

        Parameters
        ----------
        x : real or SymPy symbol
            The point.
        steps : Derivation, optional
            Unused, as there is no working.

        Examples
        --------
        >>> from exactfuzzy import calc
        >>> crossed = calc("(3, 4, 5) - (1, 3, 3)", arithmetic="componentwise")
        >>> crossed.membership(2)
        Traceback (most recent call last):
        exactfuzzy.errors.InputError: (2, 1, 2) is no fuzzy number: the corners are out of order...
        """
        return require_number(self).membership(x)


def _held_exactly(number: object) -> object:
    """What `==` takes a plain number for; None for anything else.

    As beside a `Fraction`, a float is its binary value, or equal values would differ in hash.
    """
    if isinstance(number, float | Decimal):
        with suppress(ValueError, OverflowError):
            return Fraction(number) if abs(Decimal(number).adjusted()) <= limits.DIGITS else None
    is_rational = isinstance(number, numbers.Rational | sympy.Rational)
    return number if is_rational and not isinstance(number, bool) else None


def wrap(form: Form, decimal: bool = False, *, proper: bool = False) -> FuzzyValue:
    """The value of a form, which is checked unless it is known to be `proper`."""
    return _of_simplest(operations.simplest(form), decimal, proper)


def _of_simplest(form: Form, decimal: bool, proper: bool) -> FuzzyValue:
    flaw = None if proper else form.flaw()
    value: FuzzyValue
    if flaw is None:
        value = object.__new__(FuzzyNumber)
    else:
        value = improper = object.__new__(ImproperNumber)
        improper._flaw = flaw
    value._form, value._decimal = form, decimal
    return value


def form_of(value: FuzzyValue) -> Form:
    """The inner form, for the packages that compute on sides."""
    if not isinstance(value, FuzzyValue):
        family = getattr(value, "family", "")
        cause = f"{value} is of another family{f', the {family}' * bool(family)}"
        raise InputError(f"this needs an ordinary fuzzy number, and {cause}")
    return value._form


def symbolic_domain(*values: FuzzyValue) -> Symbolic:
    """The domain of SymPy expressions, under all that is declared for these values' symbols."""
    return Symbolic(common_domain(form_of(value).domain for value in values).facts)


def operate(
    rule: Convention,
    a: FuzzyValue,
    b: FuzzyValue,
    keep_corners: bool = False,
    steps: Derivation | None = None,
) -> FuzzyValue:
    """One binary operation under one convention, with its working if there are `steps`."""
    rational = a._form.domain is RATIONAL and b._form.domain is RATIONAL
    operated = _operated if rational else _operated_within_bound
    if steps is None:
        return operated(rule, a, b, keep_corners, None)
    if "crisp" in (a.shape, b.shape) and a.points and b.points:
        result = operated(rule, a, b, keep_corners, None)
        steps.equation(Math(a, rule.sign, b), result)
        return result
    named = rule is not operations.SUM
    detail = Detail.MAIN if named else Detail.FULL
    operands = Math(Name("A"), "=", a), " and ", Math(Name("B"), "=", b)
    noun = operations.NOUNS[rule.sign].capitalize()
    steps.say(f"{noun} of ", *operands, f": {rule.wording}.", detail=detail)
    if a.height != b.height and "crisp" not in (a.shape, b.shape):
        how = "with the corners kept" if keep_corners else "by cutting the taller number off"
        steps.say(f"Both are first brought to the lesser height, {how}.", detail=detail)
    result = operated(rule, a, b, keep_corners, steps)
    steps.equation(
        Math(Name("A"), rule.sign, Name("B")) if named else Math(a, rule.sign, b), result
    )
    if result.flaw:
        steps.say(f"This {result.flaw}.")
    return result


def _operated(
    rule: Convention, a: FuzzyValue, b: FuzzyValue, keep_corners: bool, steps: Derivation | None
) -> FuzzyValue:
    proper = type(a) is FuzzyNumber and type(b) is FuzzyNumber
    x, y = operations.matched(a._form, b._form, keep_corners)
    form = operations.simplest_result(rule.apply(x, y, proper, steps), x, y)
    return _of_simplest(form, a._decimal or b._decimal, proper and rule.closed)


_operated_within_bound = bounded("the result")(_operated)


def _negated(a: FuzzyValue, steps: Derivation | None = None) -> FuzzyValue:
    result = a._like(operations.negate(a._form))
    if steps is not None:
        steps.equation(Math("-", a), result)
    return result


@bounded_beyond_rationals("the absolute value")
def _absolute(a: FuzzyValue, steps: Derivation | None = None) -> FuzzyValue:
    result = a._like(extension.absolute(require_number(a)._form.sides))
    if steps is not None:
        steps.equation(Math("|", a, "|"), result)
    return result


def require_number(given: object) -> FuzzyNumber:
    """A fuzzy number as it is, a scalar as a crisp one, and else an error that says why not."""
    value = as_fuzzy(given)
    if isinstance(value, ImproperNumber):
        raise (InputError if value.proven else UndecidedError)(f"{value} {value.flaw}")
    if not isinstance(value, FuzzyNumber):
        if value.fault:
            raise InputError(f"{value} is no valid number of its family: {value.fault}")
        for part in value.parts.values():
            require_number(part)
    return cast(FuzzyNumber, value)


def from_corners(
    points: Iterable[object],
    height: object = 1,
    levels: Iterable[object] | None = None,
    *,
    assume: Iterable[Expr] = (),
    improper: bool = False,
    decimal: bool | None = None,
) -> FuzzyValue:
    """The value with these corners. Out of order they are an error, unless `improper`.

    Without `improper`, to write symbolic corners is to declare their order.
    """
    points, levels = tuple(points), None if levels is None else tuple(levels)
    if decimal is None:
        decimal = any(map(written_as_decimal, (*points, height, *(levels or ()))))
    value = wrap(construction.corners(points, height, levels, assume, not improper), decimal)
    return value if improper else require_number(value)


@bounded("the number with these sides")
def from_cuts(
    lower: object,
    upper: object,
    height: object = 1,
    *,
    assume: Iterable[Expr] = (),
    improper: bool = False,
) -> FuzzyValue:
    """The value with these sides. If they are not monotone it is an error, unless `improper`."""
    value = wrap(construction.sides(lower, upper, height, assume, not improper))
    return value if improper else require_number(value)


def as_fuzzy(value: object) -> FuzzyValue:
    """A fuzzy value as it is, and a scalar as a crisp number.

    A number of another family passes too, for callers that use only what `Fuzzy` has.
    """
    if isinstance(value, Fuzzy):
        return value  # type: ignore[return-value]
    point = to_scalar(value)
    domain = construction.domain_for([point])
    return wrap(Corners((point,), domain.one, domain), written_as_decimal(value), proper=True)
