"""The methods for tables. Each file is named as its method is, and describes it as `METHOD`.

A file that is added here is found by `solve`, `compare`, `refute`, audits and the help. The steps
that several methods share are in `transport.rules`.
"""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from typing import Literal

from exactfuzzy.discovery import OneToAFile
from exactfuzzy.errors import InputError, choose
from exactfuzzy.transport.ranked.problem import RankedProblem


@dataclass(frozen=True)
class TableMethod:
    """All that the rest of the package knows of a method."""

    name: str
    title: str
    run: Callable[..., object]
    """Works on the tableau that it is given."""
    _: KW_ONLY
    place: int = 100
    """Its place in lists; by default, after those that state one."""
    optimal: Literal["always", "not always", "for its own model"] = "not always"
    meant_for: Literal["any table", "assignments", "fuzzy amounts"] = "any table"
    """`compare` leaves it out on other tables. One for assignments refuses them."""
    instead: str = ""
    """The method to suggest for a table that this one refuses."""
    is_reference: bool = False
    """Whether it is the certified optimum itself, which has no steps to show or compare."""
    is_textbook: bool = False
    """Whether every course teaches it, so that its name tells a scan what a paper is doing."""
    takes_start: bool = False
    """Whether it improves on a first plan, which `run` takes as `start`."""
    any_optimum: bool = False
    """Whether it gives one of the optimal plans, where a paper may have reached any other."""
    reads_costs: bool = True
    """Whether the costs bear on its plan."""
    lists_ties: bool = True
    """Whether all its free choices go through the tableau, where a search can try them."""
    reading: str = ""
    """How the ambiguous steps of its source are read."""
    figures: tuple[str, ...] = ()
    """The names of the intermediate figures that it notes."""

    @property
    def assignments_only(self) -> bool:
        """Whether it needs every supply and demand to be 1."""
        return self.meant_for == "assignments"

    def suits(self, ranked: RankedProblem) -> bool:
        """Whether it is meant for this problem."""
        if self.assignments_only:
            return {*ranked.supply, *ranked.demand} == {1}
        return self.meant_for == "any table" or ranked.fuzzy_amounts


METHODS: OneToAFile[TableMethod] = OneToAFile(__name__, "METHOD")


def method_named(method: str) -> TableMethod:
    """Look a method up."""
    if not isinstance(method, str):
        raise InputError(f"a method is a name or a function, not {type(method).__name__}")
    return choose("method", method, METHODS)


def described(method: object) -> TableMethod | None:
    """The description of a method that is given by one of our names, and else None."""
    return METHODS.get(method) if isinstance(method, str) else None


def is_reference(method: object) -> bool:
    """Whether it names the certified optimum itself."""
    known = described(method)
    return known is not None and known.is_reference


def require_start(method: object) -> None:
    """Refuse a starting plan for anything but a named method that takes one."""
    known = described(method)
    if known is None or not known.takes_start:
        takers = " or ".join(name for name, other in METHODS.items() if other.takes_start)
        raise InputError(f"only the method {takers} takes a start")
