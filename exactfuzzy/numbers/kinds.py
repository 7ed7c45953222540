"""Telling the numbers of a family from ordinary ones, without loading any family."""

from __future__ import annotations

from typing import TYPE_CHECKING, TypeGuard

from exactfuzzy.numbers.protocol import Fuzzy
from exactfuzzy.numbers.value import FuzzyValue

if TYPE_CHECKING:
    from exactfuzzy.numbers.compound.number import CompoundNumber


def is_ordinary(value: object) -> TypeGuard[FuzzyValue]:
    """Whether it is a fuzzy value with cuts of its own, proper or not."""
    return isinstance(value, FuzzyValue)


def is_compound(value: object) -> bool:
    """Whether it is a fuzzy number, but no ordinary one. It may be of a user's own class."""
    return isinstance(value, Fuzzy) and not isinstance(value, FuzzyValue)


def has_family(value: object) -> TypeGuard[CompoundNumber]:
    """Whether it is a `CompoundNumber`, which is of one of the library's families."""
    return is_compound(value) and hasattr(value, "family")
