"""The layout that a user states, which then needs no recognising."""

import re
from dataclasses import dataclass

from exactfuzzy.errors import InputError, quoted, unknown

KINDS = ("assignment", "amounts-last", "amounts-first")
PARTS = ("size", "supply", "demand", "costs", "costs+supply", "supply+costs")

_CORNERS = re.compile(r"corners=([2-9]|[1-9][0-9])")


@dataclass(frozen=True, slots=True)
class Layout:
    """One of `KINDS`, or the `parts` of a file in their order; with neither, it is recognised.

    With `transposed`, the rows are destinations. `corners` columns make one fuzzy number.
    """

    kind: str = ""
    parts: tuple[str, ...] = ()
    transposed: bool = False
    corners: int = 0


def parse_layout(text: str) -> Layout:
    """The layout in a text such as "amounts-last,transposed".

    >>> parse_layout("size, supply, demand, costs").parts
    ('size', 'supply', 'demand', 'costs')
    """
    terms = "".join(text.lower().split()).split(",")
    corners = [int(found[1]) for term in terms if (found := _CORNERS.fullmatch(term))]
    for term in terms:
        if term not in (*KINDS, *PARTS, "transposed") and not _CORNERS.fullmatch(term):
            raise unknown("layout", term, [*KINDS, *PARTS, "transposed", "corners=3"])
    kinds = [term for term in terms if term in KINDS]
    parts = tuple(term for term in terms if term in PARTS)
    named = sorted(name for part in parts[parts[:1] == ("size",) :] for name in part.split("+"))
    if len(kinds) + bool(parts) > 1 or len(corners) > 1:
        raise InputError(f"the layout {quoted(text)} states two layouts; give one")
    if parts and named not in (["costs"], ["costs", "demand", "supply"]):
        raise InputError(
            f"the layout {quoted(text)} must name costs, supply and demand once each, "
            "or only the costs; size may come first"
        )
    if "transposed" in terms and any("+" in part for part in parts):
        raise InputError("with the supply in each row of costs, the rows are the sources")
    if "transposed" in terms and not (kinds or parts):
        raise InputError("say which layout is transposed, as in amounts-last,transposed")
    return Layout("".join(kinds), parts, "transposed" in terms, sum(corners))
