"""The named rankings of compound numbers, and the one that a problem takes by default.

Ordinary work loads this file too, so it loads no family.
"""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from typing import TYPE_CHECKING

from exactfuzzy.discovery import names_in
from exactfuzzy.errors import InputError
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.rankings.named.yager import yager
from exactfuzzy.rankings.ranking import Ranking

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber

_NAMED = "exactfuzzy.rankings.compound.named"


def compound_ranking_names() -> tuple[str, ...]:
    """The names of the files in `named`."""
    return names_in(_NAMED)


def compound_ranking(name: str) -> Ranking:
    """The ranking that has this name."""
    ranking: Ranking = import_module(f"{_NAMED}.{name}").RANKING
    return ranking


def default_for(number: CompoundNumber) -> Ranking:
    """The ranking of a compound number if none is named."""
    return compound_ranking(number.declaration.rankings[not number.parts])


def suited(ranking: Ranking, compounds: Iterable[object]) -> Ranking:
    """The ranking of a problem that holds these compound numbers, which must be of one family."""
    found = [number for number in compounds if has_family(number)]
    for number in {(number.family, not number.shapes): number for number in found}.values():
        if number.family != found[0].family:
            raise InputError(
                f"{found[0]} is {found[0].family} and {number} is {number.family}, but a problem "
                "has one family; --family says which"
            )
        if ranking.by_family and default_for(number) is not default_for(found[0]):
            raise InputError(f"no ranking is the default for both {found[0]} and {number}")
    if not ranking.by_family:
        return ranking
    _require_one_scale(found)
    return default_for(found[0]) if found else yager


def _require_one_scale(numbers: Iterable[CompoundNumber]) -> None:
    """The score of a neutrosophic triangle is 3/2 of that of the same set as a trapezoid."""
    shaped = (number for number in numbers if number.family == "neutrosophic" and number.shapes)
    by_count = {len(number.shapes[0].points or ()): number for number in shaped}
    if {3, 4} <= by_count.keys():
        raise InputError(
            f"the usual scores of the triangle {by_count[3]} and the trapezoid {by_count[4]} are "
            "on different scales; write each triangle as (a, b, b, c), or name a ranking"
        )
