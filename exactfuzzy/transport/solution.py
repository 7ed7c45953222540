"""What a method found, beside the optimum."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from exactfuzzy.derivation import Derivation
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.frames import data_frame
from exactfuzzy.numbers import FuzzyValue, as_fuzzy, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport.methods import described, is_reference
from exactfuzzy.transport.narrative import explain
from exactfuzzy.transport.optimum.network import Optimum, Shortfall
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.certificate import certificate
from exactfuzzy.transport.ranked.feasibility import cause
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Matrix, as_rows
from exactfuzzy.transport.runs.outcome import MethodOutcome, TieBreaks
from exactfuzzy.transport.tableau.tableau import Procedure

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class Solution(Displayed):
    """The result of `TransportProblem.solve`. Figures are SymPy values, or None without a plan.

    Parameters
    ----------
    ranked : RankedProblem
        The problem under the conventions chosen.
    method : str
        The name of the method.
    function : callable
        The method itself, which is run again for the derivation.
    outcome : MethodOutcome or None
        Where the method ended; None if the problem has no plan.
    tie_breaks : TieBreaks, optional
        Where the other tie-breaks end, if they were searched.

    Examples
    --------
    >>> from exactfuzzy import TransportProblem
    >>> solution = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).solve("northwest")
    >>> solution.status, solution.ranked_cost, solution.optimum, solution.gap
    ('feasible', 21, 7, 14)
    """

    ranked: RankedProblem
    method: str
    function: Procedure
    outcome: MethodOutcome | None
    tie_breaks: TieBreaks | None = None

    @property
    def problem(self) -> TransportProblem:
        """The problem that was solved."""
        return self.ranked.problem

    @property
    def title(self) -> str:
        """The method's name in words."""
        known = described(self.method)
        return known.title if known else f"The method {self.method}"

    @property
    def status(self) -> str:
        """One of "optimal", "feasible" (but not optimal), "stuck" and "infeasible"."""
        if self.outcome is None or self.outcome.unsolvable:
            return "infeasible"
        if self.outcome.stuck:
            return "stuck"
        return "optimal" if self.outcome.ranked_cost == self.ranked.optimum else "feasible"

    @property
    def reason(self) -> str | None:
        """The lines that make the problem infeasible, or the step at which the method is stuck."""
        if isinstance(solved := self.ranked.solved(), Shortfall):
            return cause(self.ranked, solved)
        return self.outcome.stuck if self.outcome else None

    @property
    def _finished(self) -> MethodOutcome | None:
        return None if self.outcome is None or self.outcome.stuck else self.outcome

    @cached_property
    def plan(self) -> Matrix[Expr] | None:
        """The ranked amounts, row by row, without a dummy line."""
        if self._finished is None:
            return None
        amounts = {route: to_sympy(amount) for route, amount in self._finished.plan.items()}
        return as_rows(amounts, self.problem.size, to_sympy(0))

    @cached_property
    def amounts(self) -> Matrix[FuzzyValue] | None:
        """The fuzzy amounts, row by row. An empty route has the crisp 0."""
        finished = self._finished
        return as_rows(finished.amounts, self.problem.size, as_fuzzy(0)) if finished else None

    @property
    def ranked_cost(self) -> Expr | None:
        """The sum of each cost's rank times its ranked amount."""
        return to_sympy(self._finished.ranked_cost) if self._finished else None

    @property
    def optimum(self) -> Expr | None:
        """The best ranked cost that any plan has."""
        return None if self.ranked.optimum is None else to_sympy(self.ranked.optimum)

    @property
    def gap(self) -> Expr | None:
        """By how much the plan misses the optimum."""
        return None if self.ranked_cost is None else abs(self.ranked_cost - self.optimum)

    @property
    def total(self) -> FuzzyValue | None:
        """The plan's fuzzy cost, under the arithmetic chosen."""
        return self._finished.total if self._finished else None

    @property
    def unique(self) -> bool | None:
        """Whether just one plan attains the optimum."""
        return None if self.outcome is None else self.ranked.alternative is None

    @property
    def potentials(self) -> tuple[tuple[Expr, ...], tuple[Expr, ...]] | None:
        """The u of each source and the v of each destination, which prove the optimum."""
        if not isinstance(solved := self.ranked.solved(), Optimum):
            return None
        u, v = (tuple(to_sympy(self.ranked.sign * p) for p in ps) for ps in (solved.u, solved.v))
        return u, v

    @property
    def reachable(self) -> tuple[Expr, ...] | None:
        """With `ties="all"`, the ranked costs that some tie-break reaches, in rising order."""
        return tuple(map(to_sympy, self.tie_breaks.by_cost)) if self.tie_breaks else None

    @property
    def search_complete(self) -> bool | None:
        """With `ties="all"`, whether every tie-break was tried within the budget."""
        return self.tie_breaks.complete if self.tie_breaks else None

    def to_frame(self, *, fuzzy: bool = False) -> DataFrame:
        """The plan as a pandas DataFrame, with a row for each source.

        Parameters
        ----------
        fuzzy : bool
            Whether to give the fuzzy `amounts` in place of the ranked ones.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).solve().to_frame()
           D1 D2
        S1  0  3
        S2  2  0
        """
        rows = self.amounts if fuzzy else self.plan
        if rows is None:
            raise InputError(f"there is no plan: {self.reason}")
        return data_frame(rows, self.problem.sources, self.problem.destinations)

    def certificate(self) -> dict[str, Any]:
        """The proof of the optimum, or that there is no plan, as data for a JSON file.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> solution = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).solve("vogel")
        >>> solution.certificate()["status"]
        'optimal'
        """
        return certificate(self.ranked)

    def derivation(self, *, working: bool = True) -> Derivation:
        """The result and, with `working`, the steps, for which the method is run again.

        Parameters
        ----------
        working : bool
            Whether to give the data, the steps and the proof as well as the result.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> solution = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).solve("vogel")
        >>> [section.title for section in solution.derivation().steps]
        ['The problem', 'The steps', 'Proof of the optimum', 'The result']
        """
        steps = Derivation(self.title, decimals=self.problem.decimal)
        self.record(steps, working=working)
        return steps

    def record(self, steps: Derivation, *, working: bool) -> None:
        """Add the result to `steps` and, with `working`, all that leads to it.

        Parameters
        ----------
        steps : Derivation
            Receives them.
        working : bool
            Whether to give the data, the steps and the proof as well as the result.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> solution = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).solve("vogel")
        >>> solution.record(steps := Derivation("Vogel"), working=False)
        >>> steps.steps[0].caption
        'Plan'
        """
        method = None if is_reference(self.method) else self.function
        explain(self.ranked, method, self.outcome, self.tie_breaks, steps, working=working)

    def __repr__(self) -> str:
        detail = self.reason or f"ranked cost {self.ranked_cost}"
        return f"<solution by {self.method}: {self.status}, {detail}>"
