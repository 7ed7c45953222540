"""Every tie-break of a method: the plans that it can end in, or the figures it can pass through."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import suppress
from typing import Generic, SupportsIndex, TypeVar

from exactfuzzy.errors import InputError, unknown
from exactfuzzy.progress import Progress
from exactfuzzy.transport.methods import method_named
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.runs.outcome import MethodOutcome, procedure, run
from exactfuzzy.transport.tableau.entries import form_key
from exactfuzzy.transport.tableau.tableau import Procedure, Tableau
from exactfuzzy.transport.tableau.ties import Abandoned, Ties

T = TypeVar("T")

# Unless told otherwise, a search makes this many runs divided by the number of cells, since a run
# takes longer on a larger table. More would finish more searches, and keep the user waiting.
BUDGET_CELLS = 200_000
# The same where each run must compute the fuzzy tableau, which is far slower than its ranks.
FUZZY_BUDGET_CELLS = 20_000


class TieSearch(Generic[T]):
    """Iterate over it for the distinct results, those with few departures from the default first.

    Afterwards `complete` says whether nothing else can be reached, and `runs` what that took.
    `attempt` makes one run and adds its results by key; it gives False if some may be missing.
    """

    def __init__(
        self,
        attempt: Callable[[Ties, dict[Hashable, T]], bool],
        budget: int,
        readings: bool,
        progress: Progress | None,
    ) -> None:
        if isinstance(budget, bool) or not isinstance(budget, SupportsIndex) or budget < 1:
            raise InputError(f"the budget is a number of runs, at least 1, not {budget!r}")
        self._attempt, self._readings, self._progress = attempt, readings, progress
        self.budget, self.runs, self.complete = budget, 0, False

    def __iter__(self) -> Iterator[T]:
        self.runs, self.complete = 0, False
        states: dict[Hashable, Sequence[int]] = {}
        given: set[Hashable] = set()
        waiting: deque[Iterator[list[int]]] = deque([iter([[]])])
        exhaustive = True
        while waiting:
            for script in waiting.popleft():
                if self.runs == self.budget:
                    return
                self.runs += 1
                ties = Ties(script, states, self._readings)
                found: dict[Hashable, T] = {}
                with suppress(Abandoned):
                    exhaustive &= self._attempt(ties, found)
                waiting.append(ties.departures())
                yield from (result for key, result in found.items() if key not in given)
                given.update(found)
                if self._progress:
                    self._progress(self.runs, None)
        self.complete = exhaustive


def _budget(ranked: RankedProblem, budget: int | None, fuzzy_costs: bool) -> int:
    m, n = ranked.problem.size
    cells = FUZZY_BUDGET_CELLS if fuzzy_costs else BUDGET_CELLS
    return max(1, cells // (m * n)) if budget is None else budget


def search_ties(
    ranked: RankedProblem,
    method: str | Procedure,
    *,
    fuzzy: bool = False,
    start: object = None,
    readings: bool = False,
    budget: int | None = None,
    progress: Progress | None = None,
) -> TieSearch[MethodOutcome]:
    """The distinct outcomes. With `fuzzy`, plans differ too if only their fuzzy amounts do.

    A fuzzy search is never complete if some remainder had to be carried as a crisp number, since
    a paper would have written something else there.
    """
    function = procedure(ranked, method, start)

    def attempt(ties: Ties, found: dict[Hashable, MethodOutcome]) -> bool:
        outcome = run(function, Tableau(ranked, ties, fuzzy_amounts=fuzzy))
        amounts = tuple(map(form_key, outcome.fuzzy.values())) if fuzzy else ()
        found[outcome.stuck, tuple(outcome.plan.items()), amounts] = outcome
        return not outcome.crisp_remainders

    return TieSearch(attempt, _budget(ranked, budget, not ranked.linear), readings, progress)


def figures(
    ranked: RankedProblem,
    method: str,
    name: str,
    occurrence: int | None = 1,
    *,
    start: object = None,
    readings: bool = False,
    budget: int | None = None,
) -> TieSearch[object]:
    """The distinct values of an intermediate figure, the `occurrence`-th time that it is computed.

    -1 asks for the last time, and None for any. A table is a tuple of rows, with its dummy line.
    """
    if name not in (known := method_named(method).figures):
        raise unknown(f"figure of the method {method}:", name, known)
    if occurrence is not None and occurrence < 1 and occurrence != -1:
        raise InputError(f"an occurrence counts from 1, or is -1 for the last, not {occurrence}")
    function = procedure(ranked, method, start)

    def attempt(ties: Ties, found: dict[Hashable, object]) -> bool:
        history = []

        def watch(noted: str, figure: object) -> None:
            if noted != name:
                return
            history.append((key := _key(figure), figure))
            if occurrence in (None, len(history)):
                found[key] = figure
            if occurrence == len(history):
                raise Abandoned
            if occurrence is not None:
                ties.context["figure"] = key if occurrence < 0 else len(history)

        run(function, Tableau(ranked, ties, fuzzy_amounts=False, watch=watch))
        if occurrence == -1:
            found.update(history[-1:])
        return True

    return TieSearch(attempt, _budget(ranked, budget, True), readings, None)


def _key(figure: object) -> Hashable:
    return tuple(map(_key, figure)) if isinstance(figure, tuple) else form_key(figure)
