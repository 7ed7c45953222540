"""The sign before an amount, as in "<= 10"."""

from __future__ import annotations

import re
from typing import TypeVar

from exactfuzzy.linear import Relation

T = TypeVar("T")

RELATIONS: dict[str, Relation] = {
    **dict.fromkeys(["<=", "=<", "≤", "≦", "⩽", r"\leqslant", r"\leq", r"\le"], "<="),
    **dict.fromkeys([">=", "=>", "≥", "≧", "⩾", r"\geqslant", r"\geq", r"\ge"], ">="),
    **dict.fromkeys(["==", "="], "="),
}
SIGN = f"(?:{'|'.join(map(re.escape, RELATIONS))})(?![a-zA-Z=])"
_SIGNED = re.compile(rf"\s*({SIGN})\s*(\S.*)", re.DOTALL)


def split_sign(cell: T) -> tuple[Relation | None, T | str]:
    """The sign of an amount, if it has one, and its number.

    >>> split_sign("≥ (1,2,3)"), split_sign(("<=", 4)), split_sign(7)
    (('>=', '(1,2,3)'), ('<=', 4), (None, 7))
    """
    if isinstance(cell, str) and (found := _SIGNED.fullmatch(cell)):
        return RELATIONS[found[1]], found[2]
    if isinstance(cell, tuple | list) and len(cell) == 2:
        sign, number = cell
        if isinstance(sign, str) and sign in RELATIONS:
            return RELATIONS[sign], number
    return None, cell
