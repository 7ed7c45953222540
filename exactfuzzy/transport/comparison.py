"""Every method on one problem, side by side."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING

from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Detail, Term, joined
from exactfuzzy.display import Displayed
from exactfuzzy.errors import ExactFuzzyError, choose
from exactfuzzy.frames import attribute_frame
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.numbers.reals.radicals import from_sympy, nearly
from exactfuzzy.progress import Progress
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.methods import METHODS
from exactfuzzy.transport.narrative import noun
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.solution import Solution
from exactfuzzy.transport.solver import solve

if TYPE_CHECKING:
    from pandas import DataFrame


# More costs than this do not fit in a cell of the table, so the middle ones are left out.
_LISTED_COSTS = 4


@dataclass(frozen=True, repr=False)
class MethodComparison(Displayed):
    """The optimal solution, each method's own, and why any method could not be run.

    Attributes
    ----------
    best : Solution
        The certified optimum.
    solutions : tuple of Solution
        One for each method that suits the problem. `comparison["vogel"]` looks one up.
    refused : dict of str to str
        The reason of each method that could not be run.

    Examples
    --------
    >>> comparison = compare_methods(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]))
    >>> comparison.best.optimum, comparison["northwest"].gap
    (7, 14)
    """

    best: Solution
    solutions: tuple[Solution, ...]
    refused: dict[str, str]

    def __getitem__(self, method: str) -> Solution:
        return choose("method", method, {solution.method: solution for solution in self.solutions})

    def __iter__(self) -> Iterator[Solution]:
        return iter(self.solutions)

    def __repr__(self) -> str:
        return f"<comparison of {len(self.solutions)} methods, optimum {self.best.optimum}>"

    def to_frame(self) -> "DataFrame":
        """The results as a pandas DataFrame, with a row for each method.

        Examples
        --------
        >>> comparison = compare_methods(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]))
        >>> comparison.to_frame().loc["northwest", "gap"]
        14
        """
        columns = ["method", "status", "ranked_cost", "gap", "total", "reason"]
        searched = self.best.tie_breaks is not None
        return attribute_frame(self.solutions, columns + ["reachable"] * searched)

    def derivation(self, *, working: bool = True) -> Derivation:
        """The table of results and, with `working`, each method's steps.

        Parameters
        ----------
        working : bool
            Whether to give the data and the steps of each method as well as the results.

        Examples
        --------
        >>> comparison = compare_methods(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]))
        >>> comparison.derivation(working=False).title
        'The methods side by side'
        """
        best, problem = self.best, self.best.problem
        steps = Derivation("The methods side by side", decimals=problem.decimal)
        if best.optimum is None:
            best.record(steps, working=working)
            return steps
        if working:
            problem.record(steps, Detail.MAIN)
        header = ["method", "status", f"ranked {noun(problem)}", "gap", "gap in %"]
        header += ["by tie-break"] * (best.tie_breaks is not None)
        steps.table(header, map(_row, self.solutions), detail=Detail.RESULT)
        steps.say("The certified optimum is ", best.optimum, ".", detail=Detail.RESULT)
        for remark in self._remarks():
            steps.say(remark, detail=Detail.RESULT)
        for solution in self.solutions if working else ():
            solution.record(steps.section(solution.title, Detail.FULL), working=True)
        return steps

    def _remarks(self) -> list[str]:
        remarks = [f"{s.method} is {s.status}. {s.reason}." for s in self.solutions if s.reason]
        remarks += [f"{name} was not run: {why}." for name, why in self.refused.items()]
        if cut_short := [s.method for s in self.solutions if s.search_complete is False]:
            names = ", ".join(cut_short)
            remarks.append(f"The budget ran out before every tie-break was tried for {names}.")
        return remarks


@recorded
def compare_methods(
    problem: TransportProblem,
    *,
    ranking: str | Ranking = "default",
    heights: str = "common",
    arithmetic: str | Arithmetic = "standard",
    ties: str = "first",
    budget: int | None = None,
    steps: Derivation | None = None,
    progress: Progress | None = None,
) -> MethodComparison:
    """Run every method that suits a table, and set each beside the optimum.

    Parameters
    ----------
    problem : TransportProblem
        The table.
    ranking, heights, arithmetic, ties, budget, steps, progress
        As for `TransportProblem.solve`.

    Examples
    --------
    >>> compare_methods(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]))["vogel"]
    <solution by vogel: optimal, ranked cost 7>
    """
    ranked = problem.ranked(ranking, heights, arithmetic)
    best = solve(ranked, ties=ties, budget=budget, progress=progress)
    solutions, refused = [], {}
    for name, method in METHODS.items():
        if best.optimum is not None and not method.is_reference and method.suits(ranked):
            try:
                solutions.append(solve(ranked, name, ties=ties, budget=budget, progress=progress))
            except ExactFuzzyError as error:
                refused[name] = str(error)
    comparison = MethodComparison(best, tuple(solutions), refused)
    if steps is not None:
        steps.steps.append(comparison.derivation())
    return comparison


def _row(solution: Solution) -> list[Term]:
    row = [solution.method, solution.status, solution.ranked_cost, solution.gap]
    row.append(_percentage(solution) if solution.gap and solution.optimum else None)
    if solution.tie_breaks:
        costs: list[Term] = list(solution.tie_breaks.by_cost)
        if len(costs) > _LISTED_COSTS:
            costs = [*costs[:2], "…", costs[-1]]
        row.append(joined(",", costs + ["stuck"] * bool(solution.tie_breaks.stuck)))
    return row


def _percentage(solution: Solution) -> str:
    """The gap as a share of the optimum."""
    gap, optimum = (nearly(from_sympy(value)) for value in (solution.gap, solution.optimum))
    return percentage(gap / abs(optimum))


def percentage(share: Fraction) -> str:
    """A share in per cent, to one decimal. Only 0 is shown as 0."""
    tenths = round(share * 1000)
    return f"{tenths // 10}.{tenths % 10}" if tenths or not share else "< 0.1"
