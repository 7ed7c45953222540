"""Interval type-2 trapezoids: an upper membership function, and a lower one under it.

Each rises to its first height at the start of its core, and has its second at the core's end.

>>> from exactfuzzy import fuzzy
>>> fuzzy("((0, 1, 1, 3; 1, 1), (0.5, 1, 1, 2; 0.9, 0.9))").membership(1)
(9/10, 1)
"""

from collections.abc import Iterator

import sympy

from exactfuzzy.numbers.compound.family import Condition, Family, Member, support_and_core, within
from exactfuzzy.numbers.reals.scalars import show


def _lower_under_upper(number: Member) -> Iterator[Condition]:
    ((h1, h2, k1, k2),) = number.ends
    for name, height in (("h1", h1), ("h2", h2)):
        yield Condition(sympy.S.Zero, height, f"{name} must be above 0", strict=True)
    upper, lower = map(support_and_core, number.shapes)
    yield from within(lower, upper, "the lower support must lie within the upper one")
    if number.free_symbols:
        # Where the corners fall is not known, so the usual condition is taken, which is enough.
        yield from within(lower[1:3], upper[1:3], "the lower core must lie within the upper one")
        for low, high in ((k1, h1), (k1, h2), (k2, h1), (k2, h2)):
            yield Condition(low, high, "a lower height must not pass an upper one")
        return
    for x in dict.fromkeys((*lower[1:3], *upper[1:3])):
        wording = f"at {show(x, number.decimal)}, the lower membership must not pass the upper one"
        below, above = number.membership(x)
        yield Condition(below, above, wording)


FAMILY = Family(
    "type-2",
    place=3,
    written="((a1, a2, a3, a4; h1, h2), (b1, b2, b3, b4; k1, k2)), the upper one first",
    parts=("upper", "lower"),
    certain={"h1": 1, "h2": 1, "k1": 1, "k2": 1},
    forms=((2, 4),),
    heights=True,
    conditions=_lower_under_upper,
    rankings=("dtrat", "dtrat"),
)
