"""From the numbers of a tuple to a fuzzy value. A tuple's length does not settle its shape."""

from collections.abc import Sequence
from itertools import pairwise

from exactfuzzy.errors import InputError, choose
from exactfuzzy.notation.syntax.literals import HEIGHT_SYMBOLS
from exactfuzzy.numbers import FuzzyValue, from_corners, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr, show

# The corners of each shape that can be declared; "lr" is a mode, or a core, and two spreads.
SHAPES = {
    "triangle": 3,
    "trapezoid": 4,
    "pentagon": 5,
    "hexagon": 6,
    "heptagon": 7,
    "octagon": 8,
    "lr": 0,
}
_ADJECTIVES = {"triangular": "triangle", "trapezoidal": "trapezoid"} | {
    f"{name}al": name for name in SHAPES if name.endswith("gon")
}
_NAMES = {count: name for name, count in SHAPES.items()}


def shape_name(shape: str | None, family: str | None = None) -> str | None:
    """A declared shape under its name in SHAPES; "Trapezoidal" will do for "trapezoid".

    A family also says how tuples are read, so it travels with the shape: "type-2:triangle".
    """
    if family is None and (shape is None or shape in SHAPES):
        return shape
    own, shape = family_and_shape(shape)
    if family is not None or own:
        from exactfuzzy.numbers.compound.family import family_named

        written = str(own if family is None else family).strip().lower().replace(" ", "-")
        return f"{family_named(written).name}:{shape_name(shape) or ''}"
    name = str(shape).lower()
    name = _ADJECTIVES.get(name, name)
    choose("shape", name, SHAPES)
    return name


def with_family(shape: str | None, family: str | None) -> str | None:
    """The shape joined to a family, if one is given. Alone it is left for its reader to check."""
    return shape_name(shape, family) if family else shape


def family_and_shape(declared: str | None) -> tuple[str | None, str | None]:
    """The two things that `shape_name` joins."""
    if not isinstance(declared, str) or ":" not in declared:
        return None, declared
    family, _, shape = declared.partition(":")
    return family, shape or None


def from_tuple(
    items: Sequence[Expr],
    height: Expr | None = None,
    levels: Sequence[Expr] | None = None,
    *,
    shape: str | None = None,
    improper: bool = False,
    decimal: bool = False,
    assume: Sequence[Expr] = (),
) -> FuzzyValue:
    """The value of a tuple of exact reals. With no `height`, its last item may be the height."""
    if height is None and len(items) > 3 and _ends_in_height(items, shape, decimal):
        *items, height = items
    if shape == "lr" and len(items) > 2:
        items = corners_from_spreads(items, improper)
    top = 1 if height is None else height
    return from_corners(items, top, levels, assume=assume, improper=improper, decimal=decimal)


def _ends_in_height(items: Sequence[Expr], shape: str | None, decimal: bool) -> bool:
    count = len(items)
    if shape == "lr":
        return count == 5
    if shape is not None and count - SHAPES[shape] in (0, 1):
        return count > SHAPES[shape]
    if count == 4:
        return False
    *corners, last = map(to_sympy, items)
    if last.free_symbols:
        return str(last) in HEIGHT_SYMBOLS and _refuse_both(corners, last, decimal)
    if not 0 < last <= 1:
        return False
    if any(corner.free_symbols for corner in corners):
        return _refuse_both(corners, last, decimal)
    if all(left <= right for left, right in pairwise([*corners, last])):
        return _refuse_both(corners, last, decimal)
    return any(corner > last for corner in corners) or not last.is_Integer


def _refuse_both(corners: Sequence[Expr], last: Expr, decimal: bool) -> bool:
    count = len(corners)
    points, end = ", ".join(show(corner, decimal) for corner in corners), show(last, decimal)
    fewer, more = (_NAMES.get(n, f"polygon of {n} corners") for n in (count, count + 1))
    choices = " or ".join(name for name in (fewer, more) if name in SHAPES)
    declare = f", or declare the shape ({choices})" if choices else ""
    raise InputError(
        f"({points}, {end}) has two readings: {_a(fewer)} of height {end}, and {_a(more)}. "
        f"Write ({points}; {end}) for the first or ({points}, {end}; 1) for the second{declare}"
    )


def _a(noun: str) -> str:
    return f"an {noun}" if noun[0] in "aeiou" else f"a {noun}"


def corners_from_spreads(items: Sequence[Expr], improper: bool) -> list[Expr]:
    """The corners of an LR number. Unless `improper`, a negative spread is an error."""
    if len(items) > 4:
        raise InputError(
            f"an LR number is (mode, left, right) or (m, n, left, right), not {len(items)} numbers"
        )
    *core, left, right = map(to_sympy, items)
    if not improper and (left.is_negative or right.is_negative):
        raise InputError(f"a spread cannot be negative; got {left} and {right}")
    return [core[0] - left, *core, core[-1] + right]
