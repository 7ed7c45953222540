"""What a named ranking says of itself."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass

import sympy

from exactfuzzy.errors import InputError
from exactfuzzy.numbers.reals.provisos import provided
from exactfuzzy.numbers.reals.scalars import Expr, to_sympy
from exactfuzzy.rankings.ranking import Ranking


@dataclass(frozen=True, slots=True)
class Description:
    """A ranking, or the function that makes one from its `parameter`, and where it comes from.

    `aliases` are its names beside that of its file, and `place` is its position in lists.
    An audit tries the `usual` rankings on a figure that does not match. A scan tries those
    that have a `scan_order`, from 1, on a paper that does not name its own.
    """

    definition: Ranking | Callable[..., Ranking]
    _: KW_ONLY
    source: str
    place: int
    aliases: tuple[str, ...] = ()
    parameter: str = ""
    usual: bool = True
    scan_order: int = 0


def between_0_and_1(what: str, given: object) -> Expr:
    """A parameter that lies between 0 and 1; an error that names it as `what` if it does not."""
    value = to_sympy(given)
    if value.is_negative or (1 - value).is_negative:
        raise InputError(f"{what} lies between 0 and 1, and {value} does not")
    provided(value, ">=", sympy.S.Zero)
    provided(value, "<=", sympy.S.One)
    return value
