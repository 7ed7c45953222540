"""The search for a table on which a method misses the optimum, whichever way its ties fall."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial
from typing import TypeVar

from exactfuzzy.arguments import checked
from exactfuzzy.counterexamples.refutation import Refutation, Survey
from exactfuzzy.counterexamples.tables import SHAPES, BalancedTable
from exactfuzzy.counterexamples.trials import Experiment, MethodTrial, Miss, tie_budget
from exactfuzzy.errors import InputError, choose
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.progress import Progress
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.methods import method_named
from exactfuzzy.transport.routes import Size
from exactfuzzy.transport.solver import solve
from exactfuzzy.transport.tableau.tableau import Procedure

T = TypeVar("T")
R = TypeVar("R")

# A larger counterexample cannot be checked by hand, and a record of each table is kept in memory.
MOST_LINES, MOST_TABLES = 30, 10_000_000
# A small counterexample is the easiest to check, so these come first if they fit the size given.
_SMALL_SIZES = [(2, 2), (2, 3), (3, 2), (3, 3), (3, 4), (4, 3), (4, 4)]
# How many times `tables` the last of them gets, if only some tie-breaks have been seen to miss.
# By default that makes 5,000: such a method may fail on only one table in thousands.
_MOST_ROUNDS = 25
# A batch is worth sending to another process; so many batches at once bound the memory.
_BATCH, _BATCHES_AT_ONCE = 25, 1_000
# Shrinking ends in different places from different tables, so one in this many gets a turn.
_TABLES_FOR_EACH_START, _MOST_STARTS = 25, 200


@checked
def refute(
    method: str | Procedure,
    *,
    size: tuple[int, int] = (4, 4),
    tables: int = 200,
    seed: int = 0,
    ranking: Ranking | str = "yager",
    arithmetic: Arithmetic | str = "standard",
    shape: str | None = None,
    executor: Executor | None = None,
    progress: Progress | None = None,
) -> Refutation:
    """Try a method on random tables, and look for a small one that it always misses.

    Parameters
    ----------
    method : str or callable
        The name of a method, or a function of a `Tableau`.
    size : pair of int
        The numbers of sources and of destinations.
    tables : int
        How many are drawn of that size, and of each smaller one that is searched.
    seed : int
        Settles which tables are drawn.
    ranking : str or Ranking
        A ranking, its name, or a formula in the corners.
    arithmetic : str or Arithmetic
        The convention by which fuzzy numbers are combined.
    shape : str, optional
        The shape of the costs; crisp, unless the ranking needs corners.
    executor : concurrent.futures.Executor, optional
        Shares the work out. The result is the same with any, or none.
    progress : callable, optional
        Called with the work done, and with the whole of it or None.

    Returns
    -------
    Refutation
        The counterexample, if one was found, and how the method fared on the tables drawn.

    Examples
    --------
    >>> found = refute("northwest", size=(2, 2), tables=25)
    >>> found.problem.size, found.ranked_cost, found.optimum
    ((2, 2), 3, 2)
    """
    size = _checked(size, tables, seed)
    assignment = not callable(method) and method_named(method).assignments_only
    if assignment and size[0] != size[1]:
        raise InputError(f"{method} is tried on square tables; give a size such as 4x4")
    chosen = read_ranking(ranking)
    shape = _natural_shape(chosen) if shape is None else shape
    corners = choose("shape", shape, SHAPES)
    experiment = Experiment(method, chosen, Arithmetic.named(arithmetic), corners, assignment, seed)
    search = _TableSearch(experiment, tables, executor, progress)
    surveyed = search.trials(size, range(tables))
    miss, starts = search.starts(size, surveyed)
    solution = None
    if starts:
        smallest = min(
            search.each(partial(experiment.shrunk, miss), starts), key=lambda t: t.weight
        )
        miss = experiment.trial(smallest).miss
        solution = solve(
            experiment.ranked(smallest), method, ties="all", budget=tie_budget(smallest)
        )
    survey = Survey.of(size, shape, surveyed)
    return Refutation(experiment, solution, miss is Miss.IN_EVERY_READING, search.tried, survey)


@dataclass
class _TableSearch:
    """Hands out the work, and counts the tables."""

    experiment: Experiment
    tables: int
    executor: Executor | None
    progress: Progress | None
    tried: int = 0

    def each(self, job: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        for result in (self.executor.map if self.executor else map)(job, items):
            yield result
            if self.progress:
                self.progress(self.tried, None)

    def trials(self, size: Size, numbers: range) -> list[MethodTrial]:
        found: list[MethodTrial] = []
        # An executor takes all that it is given at once, and keeps a record of each.
        for part in _parts(numbers, _BATCH * _BATCHES_AT_ONCE):
            for batch in self.each(partial(self.experiment.trials, size), _parts(part, _BATCH)):
                found += batch
                self.tried += len(batch)
        return found

    def starts(
        self, largest: Size, surveyed: list[MethodTrial]
    ) -> tuple[Miss, list[BalancedTable]]:
        """The smallest tables that are missed in every reading, or failing that in ours."""
        first, square = range(self.tables), self.experiment.assignment
        small = [
            (m, n)
            for m, n in _SMALL_SIZES
            if m <= largest[0] and n <= largest[1] and (m == n or not square)
        ]
        best: tuple[Miss, list[BalancedTable]] = Miss.NOT, []
        for size in dict.fromkeys([*small, largest]):
            trials = surveyed if size == largest else self.trials(size, first)
            best = max(best, self._surest_misses(size, first, trials), key=lambda found: found[0])
            if best[0] is Miss.IN_EVERY_READING:
                return best
        for turn in range(1, _MOST_ROUNDS):
            if best[0] not in (Miss.BY_DEFAULT, Miss.PERHAPS_ALWAYS):
                break
            numbers = range(turn * self.tables, (turn + 1) * self.tables)
            found = self._surest_misses(small[-1], numbers, self.trials(small[-1], numbers))
            best = found if found[1] else best
        return best

    def _surest_misses(
        self, size: Size, numbers: range, trials: list[MethodTrial]
    ) -> tuple[Miss, list[BalancedTable]]:
        """The surest miss among the trials and, if no tie-break avoids it, tables to shrink."""
        miss = max(trial.miss for trial in trials)
        count = min(max(self.tables // _TABLES_FOR_EACH_START, 1), _MOST_STARTS)
        chosen = [k for k, t in zip(numbers, trials, strict=True) if t.miss == miss >= Miss.ALWAYS]
        return miss, [self.experiment.table(size, number) for number in chosen[:count]]


def _parts(numbers: range, length: int) -> list[range]:
    return [numbers[start : start + length] for start in range(0, len(numbers), length)]


def _checked(size: object, tables: object, seed: object) -> Size:
    lines = tuple(size) if isinstance(size, tuple | list) else ()
    if len(lines) != 2 or not all(type(k) is int and 2 <= k <= MOST_LINES for k in lines):
        raise InputError(f"a size is sources and destinations, each from 2 to {MOST_LINES}: {size}")
    if type(tables) is not int or not 1 <= tables <= MOST_TABLES:
        raise InputError(f"the number of tables is from 1 to {MOST_TABLES:,}, not {tables!r}")
    if type(seed) is not int:
        raise InputError(f"the seed is a whole number, not {seed!r}")
    return lines[0], lines[1]


def _natural_shape(ranking: Ranking) -> str:
    """Crisp, unless the ranking cannot tell crisp numbers apart, as the area cannot."""
    return "trapezoid" if ranking(1) == ranking(2) else "crisp"
