"""Why a value is no fuzzy number, of whatever family it is."""

from dataclasses import dataclass

from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.numbers import Fuzzy, ImproperNumber


@dataclass(frozen=True)
class Invalidity:
    """As text, it is the rest of a sentence that begins with the number.

    It is not `certain` if it depends on symbols, or could not be decided.
    """

    predicate: str
    reason: str
    certain: bool = True

    def __str__(self) -> str:
        return f"{self.predicate}: {self.reason}"


def flaw_of(value: Value) -> Invalidity | None:
    """What is amiss with a number; None for a valid one, and for any other value."""
    if isinstance(value, ImproperNumber):
        verb = "is" if value.proven else "may be"
        return Invalidity(f"{verb} no fuzzy number", value.reason, value.proven)
    return (
        Invalidity("is not valid", value.fault)
        if isinstance(value, Fuzzy) and value.fault
        else None
    )


def certain_flaw(value: Value) -> str:
    """Why a value is certainly no fuzzy number; empty for any other value."""
    flaw = flaw_of(value)
    return flaw.reason if flaw and flaw.certain else ""
