"""Comparing fuzzy numbers otherwise than by one rank."""

import operator
from collections.abc import Callable
from functools import cmp_to_key
from typing import TYPE_CHECKING, TypeVar

import sympy

from exactfuzzy.arguments import checked
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Math
from exactfuzzy.errors import InputError, UndecidedError, choose
from exactfuzzy.numbers import FuzzyNumber, Piece, alpha, as_fuzzy, compare, require_number
from exactfuzzy.numbers.forms.operations import matched
from exactfuzzy.numbers.forms.sides import Sides
from exactfuzzy.numbers.piecewise.domains import Domain, Symbolic, tidy_value
from exactfuzzy.numbers.piecewise.inverse import inverse_side
from exactfuzzy.numbers.piecewise.side import Side, combine, piecewise, signs_of
from exactfuzzy.numbers.reals.assumptions import follows
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import bounded_beyond_rationals, form_of, symbolic_domain

if TYPE_CHECKING:
    from _typeshed import SupportsAllComparisons

T = TypeVar("T")

_OPPOSITE = {">=": "<", ">": "<=", "<=": ">", "<": ">="}
_SIGNS = {">=": "≥", "<=": "≤", ">": ">", "<": "<"}


@recorded
@bounded_beyond_rationals("the comparison")
def possibility(a: object, relation: str, b: object, *, steps: Derivation | None = None) -> Expr:
    """Dubois and Prade's possibility that `a` is `>=`, `>`, `<=` or `<` `b`.

    Parameters
    ----------
    a : FuzzyValue or real
        The first number.
    relation : str
        One of ">=", ">", "<=" and "<".
    b : FuzzyValue or real
        The second number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> possibility(fuzzy(2, 3, 5), ">=", fuzzy(1.5, 4, 4.8))
    7/9
    """
    choose("relation", relation, _OPPOSITE)
    first, second = require_number(a), require_number(b)
    if relation.startswith("<"):
        if steps is not None:
            steps.say("Both numbers are negated, which turns the relation round.")
        first, second = require_number(-first), require_number(-second)
    strict = len(relation) == 1
    compared = _upper_and_mirrored(first, second) if strict else _upper_and_lower(first, second)
    level = _last_level(compared, strict)
    if steps is not None:
        steps.say("The possibility is the highest level up to which")
        mine, theirs = (piecewise(side.pieces(compared.domain)) for side in compared[:2])
        steps.equation(Math(mine, ">" if strict else "≥", theirs))
        steps.equation(Math("Pos", "(", as_fuzzy(a), _SIGNS[relation], as_fuzzy(b), ")"), level)
    return level


@recorded
def necessity(a: object, relation: str, b: object, *, steps: Derivation | None = None) -> Expr:
    """Dubois and Prade's necessity of the relation: 1 less the possibility of its opposite.

    Parameters
    ----------
    a : FuzzyValue or real
        The first number.
    relation : str
        One of ">=", ">", "<=" and "<".
    b : FuzzyValue or real
        The second number.
    steps : Derivation, optional
        Receives the working.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> necessity(fuzzy(2, 4, 6), ">=", fuzzy(1, 3, 5))
    3/4
    """
    level = 1 - possibility(a, choose("relation", relation, _OPPOSITE), b, steps=steps)
    if steps is not None:
        steps.equation(Math("Nec", "(", as_fuzzy(a), _SIGNS[relation], as_fuzzy(b), ")"), level)
    return level


def _upper_and_lower(a: FuzzyNumber, b: FuzzyNumber) -> Sides:
    first, second = matched(form_of(a), form_of(b))
    return Sides(first.sides.upper, second.sides.lower, first.domain)


def _upper_and_mirrored(a: FuzzyNumber, b: FuzzyNumber) -> Sides:
    """The upper end of `a` at alpha, and that of `b` at 1 - alpha, up to the height of `a`."""
    domain = symbolic_domain(a, b)
    mirrored = [
        Piece(1 - end, 1 - start, domain.at(formula, 1 - alpha))
        for start, end, formula in reversed(b.upper_pieces)
    ]
    if b.height != 1:
        # Above its height `b` has no cut, and so nothing that `a` could fail to exceed.
        mirrored.insert(0, Piece(0, 1 - b.height, a.core[1] - 1))
    both = Sides.from_pieces(a.upper_pieces, mirrored, domain)
    return Sides(both.lower, both.upper.up_to(domain, a.height), domain).narrowed()


def _last_level(compared: Sides, strict: bool) -> Expr:
    """The highest level at which the first function, which falls, is still above the second."""
    domain = compared.domain
    lead = combine(domain, operator.sub, compared.lower, compared.upper)
    signs = signs_of(domain, lead)
    # With symbols a sign says only "at least 0" or "at most 0", which leaves a tie open.
    tie_open = _has_symbols(lead) and (strict or -1 in signs.values)
    if None not in signs.values and not tie_open:
        wanted = (1,) if strict else (0, 1)
        ahead = [end for end, sign in zip(*signs, strict=True) if sign in wanted]
        return domain.level_to_sympy(ahead[-1] if ahead else domain.zero)
    if not _has_symbols(lead) and compared.height.is_number:
        return _crossing(lead, Symbolic(), strict)
    return _crossing_on_symbols(lead, compared.height, domain, strict)


def _crossing_on_symbols(lead: Side, height: Expr, domain: Domain, strict: bool) -> Expr:
    """The height if the lead lasts so far, 0 if there is no lead, and else a line's zero."""
    foot, top = (lead.at(domain, level) for level in (domain.zero, height))
    # Each level, with the margin that gives it, and whether that must be above 0 or may be 0.
    cases = [(height, top, strict), (sympy.S.Zero, -foot, not strict)]
    if len(lead.ends) > 1 or not domain.is_linear(lead.formulas[0]):
        for level, margin, sharp in cases:
            if follows(domain.facts, margin, sharp):
                return level
        raise UndecidedError("cannot find exactly the level at which the two sides cross")
    open_cases: list[tuple[Expr, Expr]] = []
    for level, margin, sharp in cases:
        if follows(domain.facts, margin, sharp):
            return sympy.Piecewise(*open_cases, (level, True))
        if not follows(domain.facts, -margin, not sharp):
            open_cases.append((level, margin > 0 if sharp else margin >= 0))
    return sympy.Piecewise(*open_cases, (tidy_value(height * foot / (foot - top)), True))


def _crossing(lead: Side, domain: Symbolic, strict: bool) -> Expr:
    """The last level at which a falling function is positive, where no formula gives its zero."""
    for start, end, formula in lead.stretches(domain):
        if compare(domain.at(formula, end), 0) < strict:
            if compare(domain.at(formula, start), 0) <= 0:
                return start
            return inverse_side(formula, start, end, domain.zero)
    return lead.ends[-1]


def _has_symbols(side: Side) -> bool:
    return any(getattr(formula, "free_symbols", set()) - {alpha} for formula in side.formulas)


@checked
@bounded_beyond_rationals("the inclusion")
def includes(outer: object, inner: object) -> bool:
    """Whether no point has a higher membership in `inner` than in `outer`.

    Parameters
    ----------
    outer : FuzzyNumber or real
        The number that may hold the other.
    inner : FuzzyNumber or real
        The other.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> includes(fuzzy(0, 2, 5), fuzzy(1, 2, 4))
    True
    """
    wide, narrow = require_number(outer), require_number(inner)
    domain = symbolic_domain(wide, narrow)
    if follows(domain.facts, narrow.height - wide.height, True):
        return False
    if not follows(domain.facts, wide.height - narrow.height):
        raise UndecidedError(
            f"the inclusion needs {narrow.height} <= {wide.height}: assume it or >"
        )
    a, b = (form.sides for form in matched(form_of(wide), form_of(narrow)))
    margins = [combine(a.domain, operator.sub, *pair) for pair in ((b[0], a[0]), (a[1], b[1]))]
    signs = {sign for margin in margins for sign in signs_of(a.domain, margin).values}
    if any(map(_has_symbols, margins)) if -1 in signs else None in signs:
        raise UndecidedError(f"cannot decide whether {wide} includes {narrow}")
    return -1 not in signs


def lexicographic(*criteria: Callable[[T], object]) -> Callable[[T], "SupportsAllComparisons"]:
    """A sort key: by the first ranking or characteristic, ties by the second, and so on.

    Parameters
    ----------
    *criteria : callable
        Functions from a number to a real, the weightiest first.

    Examples
    --------
    >>> from exactfuzzy import area, fuzzy, yager
    >>> min(fuzzy(0, 2, 4), fuzzy(1, 2, 3), key=lexicographic(yager, area))
    FuzzyNumber(1, 2, 3)
    """
    if not criteria:
        raise InputError("a lexicographic order needs at least one ranking")

    def order(a: T, b: T) -> int:
        return next(filter(None, (compare(rank(a), rank(b)) for rank in criteria)), 0)

    return cmp_to_key(order)
