"""Intuitionistic numbers: a membership, and a non-membership that leaves room for it.

The second part is 1 less the non-membership, so it is an ordinary number that holds the first.

>>> from exactfuzzy import fuzzy
>>> number = fuzzy("(2, 4, 5; 1, 4, 6)")
>>> number.membership(3), number.non_membership(3)
(1/2, 1/3)
"""

from collections.abc import Iterator
from dataclasses import replace

from exactfuzzy.numbers.compound.family import Condition, Member, pairs, support_and_core, within


def _nested(number: Member) -> Iterator[Condition]:
    if len(number.shapes) < 2:
        return
    inner, outer = number.shapes
    rule = "the {0} of the membership must lie within the {0} of the second part"
    a, b = support_and_core(inner), support_and_core(outer)
    yield from within(a, b, rule.format("support"))
    yield from within(a[1:3], b[1:3], rule.format("core"))
    a, b = inner.points or (), outer.points or ()
    if len(a) == len(b) and inner.levels == outer.levels:
        for k in range(1, (len(a) - 1) // 2):
            yield from within(a[k:-k], b[k:-k], rule.format("shoulders"))


FAMILY = replace(
    pairs("intuitionistic", 1, place=1),
    written="(a, b, c; a', b, c'), <(a, b, c); mu, nu> or (mu, nu)",
    parts=("membership", "non-membership"),
    forms=((2, 0), (1, 2), (2, 2), (0, 2)),
    conditions=_nested,
    rankings=("accuracy", "score"),
)
