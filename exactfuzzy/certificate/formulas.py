"""A user's ranking formula, given as nested lists such as ["*", "1/2", ["+", "a1", "a3"]]."""

import re
from collections.abc import Callable, Mapping
from fractions import Fraction
from math import prod

from exactfuzzy.certificate.compounds import CERTAIN, AnyRank, StatedCompound
from exactfuzzy.certificate.fields import Rejected, listed, rational, require
from exactfuzzy.certificate.ranks import ONE, StatedNumber, even_shares, position
from exactfuzzy.certificate.roots import Real, Roots, square_root, terms_of
from exactfuzzy.errors import InputError, LimitError, choose

_CORNER = re.compile("[abc][1-9][0-9]?")
# A certificate may come from a stranger. These keep a formula within Python's stack, and the
# numbers on the way to a rank quick to multiply.
_DEEPEST, _MOST_BITS = 200, 100_000


def _text(tree: object, depth: int) -> str:
    """A formula as text. Writing it out also checks its form."""
    if _is_letter(tree):
        return str(tree)
    if not isinstance(tree, list):
        return str(rational(tree, "a term of the ranking's formula that is not a1, a2, ... or w"))
    if depth > _DEEPEST:
        raise LimitError("the ranking's formula is nested too deeply")
    if len(tree) < 2 or not isinstance(tree[0], str):
        raise InputError("a formula is a list of an operator and its terms")
    operator, *terms = tree
    choose("operator", operator, _OPERATORS)
    listed(terms, f"the terms of {operator}", {"^": 2, "abs": 1}.get(operator))
    parts = [_text(term, depth + 1) for term in terms]
    if operator == "^" and "/" in parts[1]:
        parts[1] = f"({parts[1]})"
    if operator.isalpha():
        return f"{operator}({', '.join(parts)})"
    return "({})".format(f" {operator} ".join(parts))


def _is_letter(tree: object) -> bool:
    return isinstance(tree, str) and (
        tree == "w" or _CORNER.fullmatch(tree) is not None or re.sub("_[lu]$", "", tree) in CERTAIN
    )


def _letters(tree: object) -> set[str]:
    if isinstance(tree, list):
        return {letter for term in tree[1:] for letter in _letters(term)}
    return {str(tree)} if _is_letter(tree) else set()


def formula_ranking(tree: object) -> tuple[str, AnyRank]:
    """The ranking by this formula, in words and as a function."""
    text, letters = _text(tree, 0), _letters(tree)
    named = {int(letter[1:]) for letter in letters if _CORNER.fullmatch(letter)}
    count = max(named, default=1)
    # A formula that names every corner of a shape is meant for that shape.
    names_all = count >= 3 and len(named) == count
    is_for_a_family = any(letter[0] not in "aw" for letter in letters)

    def corners(letter: str, number: StatedNumber) -> dict[str, Fraction]:
        points = number.points
        if len(points) < count or (len(points) > count and names_all):
            points = _resampled(number, count)
        return {f"{letter}{k}": point for k, point in enumerate(points[:count], 1)}

    def rank(number: StatedNumber | StatedCompound, height: Fraction) -> Real:
        if isinstance(number, StatedNumber):
            if not is_for_a_family:
                return _value(tree, corners("a", number) | {"w": height})
            if len(set(number.points)) == 1:
                return number.points[0]
            number = StatedCompound("", 0, (number,), (CERTAIN,))
        values = {} if number.ends[1:] else dict(number.ends[0])
        for mark, end in (("_l", number.ends[0]), ("_u", number.ends[-1])):
            values |= {name + mark: degree for name, degree in end.items()}
        # A number with one shape has it for every part.
        parts = number.parts * 3 if len(number.parts) == 1 else number.parts
        for letter, part in zip("abc", parts, strict=False):
            values |= corners(letter, part)
        require(letters <= values.keys(), "the ranking's formula names what a number has not")
        return _value(tree, values)

    return f"the ranking {text}", rank


def _resampled(number: StatedNumber, count: int) -> tuple[Fraction, ...]:
    """The same number with another count of corners, as (a, b, c) is (a, b, b, c)."""
    lower, upper = number.sides(ONE)
    shares = even_shares(count) if count > 2 else (Fraction(0),) * count
    return tuple(position(lower if 2 * k < count else upper, s) for k, s in enumerate(shares))


def _power(terms: list[Real]) -> Real:
    base, exponent = terms
    if isinstance(exponent, Roots) or exponent.denominator > 2:
        raise Rejected("the ranking's formula has an exponent that is not whole, nor a half")
    if exponent.denominator == 2:
        return square_root(_power([base, 2 * exponent]))
    require(base != 0 or exponent >= 0, "the ranking's formula divides by zero")
    _limit(_bits(base) * abs(exponent.numerator))
    if not isinstance(base, Roots):
        return base**exponent.numerator
    require(exponent >= 0, "the ranking's formula divides by a sum of roots")
    power: Real = ONE
    for _ in range(exponent.numerator if base else min(exponent.numerator, 1)):
        power = (base * power).gathered()
    return power


_OPERATORS: dict[str, Callable[[list[Real]], Real]] = {
    "+": lambda terms: sum(terms, Fraction(0)),
    "*": lambda terms: prod(terms, start=ONE),
    "^": _power,
    "abs": lambda terms: -terms[0] if terms[0] < 0 else terms[0],
    "min": min,
    "max": max,
}


def _value(tree: object, values: Mapping[str, Fraction]) -> Real:
    if isinstance(tree, list):
        terms = [_value(term, values) for term in tree[1:]]
        _limit(sum(map(_bits, terms)))
        return _OPERATORS[tree[0]](terms)
    return (
        values[str(tree)] if tree in values else rational(tree, "a term of the ranking's formula")
    )


def _bits(value: Real) -> int:
    parts = ((n - 1, c.numerator, c.denominator) for n, c in terms_of(value).items())
    return sum(whole.bit_length() for part in parts for whole in part)


def _limit(bits: int) -> None:
    if bits > _MOST_BITS:
        raise LimitError("the ranking's formula gives a number with too many digits")
