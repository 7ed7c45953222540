"""Whether some tie-break of a method reaches a printed result."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from exactfuzzy.transport.methods import METHODS
from exactfuzzy.transport.runs.tie_search import TieSearch

T = TypeVar("T")


@dataclass(frozen=True)
class TieResults(Generic[T]):
    """The results of a method, up to the one that fits. `caveat` says why a miss is no proof."""

    results: list[T]
    fits: bool
    caveat: str = ""


def search_readings(
    searches: Callable[[bool], Iterable[TieSearch[T]]], fits: Callable[[T], bool]
) -> TieResults[T]:
    """Search the ties under our reading of the method, and then under the other readings."""
    results, found, complete = _searched(searches(False), fits)
    if found:
        return TieResults(results, True)
    if complete:
        _, found, complete = _searched(searches(True), fits)
    if found:
        return TieResults(results, False, "another fair reading of an ambiguous step reaches it")
    return TieResults(results, False, "" if complete else "not every tie-break could be tried")


def _searched(
    searches: Iterable[TieSearch[T]], fits: Callable[[T], bool]
) -> tuple[list[T], bool, bool]:
    results, complete = [], True
    for search in searches:
        for result in search:
            results.append(result)
            if fits(result):
                return results, True, complete
        complete &= search.complete
    return results, False, complete


def remark_on_reading(method: str) -> tuple[str, ...]:
    """The remark that goes with a miss, where the method has ambiguous steps."""
    reading = METHODS[method].reading
    return (f"This depends on how the method is read. Our reading: {reading}",) if reading else ()
