"""One fuzzy number, from any notation."""

import re
from collections.abc import Iterable
from functools import lru_cache

import sympy

from exactfuzzy import limits
from exactfuzzy.arguments import checked
from exactfuzzy.errors import InputError, quoted
from exactfuzzy.notation.evaluation.evaluator import evaluate
from exactfuzzy.notation.evaluation.shapes import family_and_shape, from_tuple, shape_name
from exactfuzzy.notation.evaluation.values import Value, fuzzy_value, real
from exactfuzzy.notation.symbols import as_list
from exactfuzzy.notation.syntax.groups import is_compound_tuple, side_by_side
from exactfuzzy.notation.syntax.numerals import NUMERAL, VULGAR, looks_like_thousands
from exactfuzzy.notation.syntax.parser import parse
from exactfuzzy.notation.syntax.remarks import raised_point
from exactfuzzy.notation.syntax.tree import (
    Call,
    Grouped,
    Identifier,
    Infix,
    Negation,
    Node,
    Number,
    Product,
    TupleLiteral,
    walk,
)
from exactfuzzy.notation.typography import normalise
from exactfuzzy.numbers import (
    Fuzzy,
    FuzzyNumber,
    FuzzyValue,
    as_fuzzy,
    from_corners,
    require_number,
)
from exactfuzzy.numbers.reals.scalars import (
    Expr,
    Scalar,
    show,
    to_scalar,
    to_sympy,
    written_as_decimal,
)

# Most cells of a large table are like "(1, 2.5, 3; .5)". A leading zero may be part of "1,050".
_PLAIN = r" *+-?(?:[1-9][0-9]{0,17}|0)(?:\.[0-9]++)?+ *+"
_PLAIN_TUPLE = re.compile(rf"[(\[]({_PLAIN}(?:,{_PLAIN}){{2,}}+)(?:;( *+[0-9.]++ *+))?[)\]]")
_PLAIN_NUMBER = re.compile(_PLAIN)
_FAMILY_ADVICE = "; if it is one number of a family, such as intuitionistic, give --family"
_FRACTION = re.compile(rf"[{VULGAR}]|\\[dt]?frac")
# The groups of a compound number with no bracket round them all, as in "(1,2,3); 0.6, 0.3".
_LOOSE_GROUPS = re.compile(r"\([^()]++\) *+(?:;|, *+(?=\()).++")
_UNBRACKETED = re.compile(rf"-?{NUMERAL}(?:(?:\s*[,;]\s*-?|\s++){NUMERAL}){{2,}}")


@checked
def fuzzy(
    *corners: object,
    height: object = None,
    levels: Iterable[object] | None = None,
    shape: str | None = None,
    family: str | None = None,
    assume: Iterable[Expr] = (),
) -> FuzzyNumber:
    """A fuzzy number from its corners, or from one text in any of the usual notations.

    Parameters
    ----------
    *corners : reals, or one text, list or fuzzy number
        From left to right.
    height : real
        The greatest membership, above 0 and at most 1.
    levels : iterable of reals
        The levels of the shoulders, between 0 and the height.
    shape : str, optional
        What a tuple is where its length leaves a doubt, such as "triangle"; or "lr" for a mode and
        spreads.
    family : str, optional
        Such as "pythagorean". The result is then a `CompoundNumber`, as it is for a text in a
        notation that only a family has.
    assume : iterable of SymPy inequalities
        What is known of the symbols.

    Examples
    --------
    >>> fuzzy(1, 2, "5/2")
    FuzzyNumber(1, 2, 5/2)
    >>> fuzzy("[2 4 5 7, 0.5]") == fuzzy(2, 4, 5, 7, height=0.5)
    True
    """
    shape = shape_name(shape, family)
    family = family_and_shape(shape)[0]
    assume = tuple(assume) if isinstance(assume, Iterable) else (assume,)
    if len(corners) == 1 and isinstance(corners[0], str | Fuzzy):
        number = _read(corners[0], shape, False, assume, symbols=True)
        return require_number(_restated(number, height, levels, assume))
    if len(corners) == 1 and isinstance(corners[0], Iterable) and not isinstance(corners[0], bytes):
        corners = tuple(corners[0])
    if family and corners:
        number = _of_family(corners, shape, assume)
        return require_number(_restated(number, height, levels, assume))
    shoulders = None if levels is None else as_list(levels)
    given = (*corners, height, *(shoulders or ()))
    items = [_scalar(corner) for corner in corners]
    # Separate arguments are all corners, unless the shape says that there is one too many.
    top = _scalar(height) if height is not None else None if shape else 1
    number = from_tuple(
        items,
        top,
        shoulders and [_scalar(level) for level in shoulders],
        shape=shape,
        decimal=any(map(written_as_decimal, given)),
        assume=assume,
    )
    return require_number(number)


def _of_family(given: Iterable[object], shape: str | None, assume: tuple[Expr, ...]) -> FuzzyValue:
    """The number of figures and lists of figures, which are read as the same tuple in a text is."""
    scope: dict[str, Value] = {}

    def node(item: object, depth: int) -> Node:
        limits.enforce("the nesting of brackets", depth, limits.NESTING)
        if isinstance(item, FuzzyValue) and item.points and item.height == 1 and not item.levels:
            item = item.points
        if isinstance(item, Iterable) and not isinstance(item, str | bytes):
            if not (items := tuple(node(inner, depth + 1) for inner in item)):
                raise InputError("a list of corners or of degrees is empty")
            return TupleLiteral(items)
        value = to_sympy(_scalar(item))
        if written_as_decimal(item) and "." in (numeral := show(value, True)) and value.is_Rational:
            return Number(numeral)
        scope[name := f"entry{len(scope)}"] = value
        return Identifier(name)

    return fuzzy_value(evaluate(node(given, 0), scope, shape=shape, assume=assume))


def read_number(given: object, *, shape: str | None = None, improper: bool = False) -> FuzzyValue:
    """The value of a table's cell or the like: a text, a scalar or a fuzzy value. No names."""
    return _read(given, shape_name(shape), improper, (), symbols=False)


def _read(
    given: object, shape: str | None, improper: bool, assume: tuple[Expr, ...], symbols: bool
) -> FuzzyValue:
    if not isinstance(given, str):
        return as_fuzzy(given) if improper else require_number(given)
    family = family_and_shape(shape)[0]
    if not family and (plain := _plain(given, shape, improper)) is not None:
        return plain
    text = normalise(given).strip()
    unbracketed = _UNBRACKETED.fullmatch(text) and not looks_like_thousands(text)
    if unbracketed or _LOOSE_GROUPS.fullmatch(text):
        given = f"({text})"
    if not symbols and (point := raised_point(given)):
        raise InputError(
            f"{point[0]} may mean {point[1]} or a product; write the one that is meant"
        )
    tree = parse(given)
    paired = side_by_side(tree) and (family or is_compound_tuple(tree))
    if _is_a_calculation(tree) and not paired:
        raise InputError(
            f"one number is needed, and {quoted(text)} is a calculation, or several"
            + _FAMILY_ADVICE * side_by_side(tree)
        )
    value = evaluate(tree, shape=shape, improper=improper, symbols=symbols, assume=assume)
    if isinstance(value, tuple) and isinstance(tree, TupleLiteral):
        raise InputError(f"a number is needed here, not a list{_FAMILY_ADVICE}")
    if isinstance(value, sympy.Basic):
        number = from_corners([value], assume=assume, decimal="." in text or "," in text)
    else:
        number = fuzzy_value(value)
    if number.free_symbols and not (
        symbols and (paired or isinstance(tree, TupleLiteral | Grouped))
    ):
        raise InputError(f"{quoted(text)} is not a number")
    return number


def _is_a_calculation(tree: Node) -> bool:
    """Whether a cell holds the like of `1-3` or `5 (1,2,3)`, which may be a range or an amount."""
    if isinstance(tree, TupleLiteral | Grouped | Number):
        return False
    if isinstance(tree, Negation):
        return _is_a_calculation(tree.operand)
    if isinstance(tree, Call) and tree.name == "from_cuts":
        return False
    if isinstance(tree, Product) and tree.operators == ("*",):
        share, whole = tree.operands
        if isinstance(whole, TupleLiteral) and _FRACTION.match(share.span.text):
            return False  # In ½(1,2,3) the fraction is no amount.
    if any(isinstance(node, TupleLiteral | Grouped) for node in walk(tree)):
        return True
    bare = all(isinstance(node, Number | Negation | Infix) for node in walk(tree))
    return bare and not (isinstance(tree, Product) and tree.operators == ("/",))


# The cells of a large table repeat; this holds every cell of one of 256 x 256.
@lru_cache(maxsize=2**16)
def _plain(text: str, shape: str | None, improper: bool) -> FuzzyValue | None:
    """The fast path, for the plainest tuples and numerals; None for any other text."""
    found = _PLAIN_TUPLE.fullmatch(text)
    if found is None or (text[0] == "(") != (text[-1] == ")"):
        return as_fuzzy(text) if _PLAIN_NUMBER.fullmatch(text) else None
    body, height = found.groups()
    items = list(map(to_scalar if "." in body else int, body.split(",")))
    return from_tuple(items, height, shape=shape, improper=improper, decimal="." in text)


def _scalar(given: object) -> Scalar:
    if not isinstance(given, str):
        return to_scalar(given)
    return real(evaluate(parse(given), symbols=True))


def _restated(
    number: FuzzyValue, height: object, levels: object, assume: tuple[Expr, ...]
) -> FuzzyValue:
    """A number that was read from a text, with the height and levels that were given beside it."""
    if not isinstance(number, FuzzyValue) and (height, levels) != (None, None):
        raise InputError(f"height= and levels= are for ordinary numbers, not for {number}")
    if height is not None:
        if number.height not in (1, top := to_sympy(_scalar(height))):
            raise InputError(f"{number} has a height already, and height={top} contradicts it")
        number = number.with_height(height if written_as_decimal(height) else top)
    if levels is not None:
        if number.points is None or number.levels:
            raise InputError(f"levels= is for corners with no stated levels, not for {number}")
        shoulders = [_scalar(level) for level in as_list(levels)]
        number = from_corners(
            number.points, number.height, shoulders, assume=assume, decimal=number.decimal
        )
    return number.assuming(*assume) if assume and number.free_symbols else number
