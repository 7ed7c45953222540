"""What reports ask of a number of a declared family, beyond what every `Fuzzy` has."""

from collections.abc import Sequence
from typing import Protocol, TypeGuard

from exactfuzzy.derivation import Term
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy


class FamilyNumber(Protocol):
    """Such as an intuitionistic number. Its class is not imported, as that loads every family."""

    @property
    def fault(self) -> str: ...

    @property
    def decimal(self) -> bool: ...

    def written(self) -> Sequence[Term]: ...

    def refusal(self, what: str) -> InputError: ...


def has_family(number: Fuzzy) -> TypeGuard[FamilyNumber]:
    return hasattr(number, "family")
