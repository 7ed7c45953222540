"""The optimum of a table with symbols."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import chain, product
from typing import TYPE_CHECKING, NamedTuple

import sympy

from exactfuzzy.derivation import Cases, Derivation, Detail, Math, Name, joined
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.frames import data_frame
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.progress import Progress
from exactfuzzy.transport.narrative import noun
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.routes import Matrix, as_rows
from exactfuzzy.transport.symbolic.ranges import condition_of, values_in_words
from exactfuzzy.transport.symbolic.region import PlanRegion, record_cost, record_region
from exactfuzzy.transport.symbolic.sample import sample_plan
from exactfuzzy.transport.symbolic.stretches import range_of
from exactfuzzy.transport.symbolic.sweep import OptimalInterval, sweep
from exactfuzzy.transport.symbolic.table import SymbolicTable
from exactfuzzy.transport.tabulation import SHOWN_PLANS

if TYPE_CHECKING:
    from pandas import DataFrame


RESULT, MAIN = Detail.RESULT, Detail.MAIN


class OptimalPiece(NamedTuple):
    """A plan that is optimal from `start` to `end`, which may be infinite, and its cost."""

    start: Expr
    end: Expr
    ranked_cost: Expr
    plan: Matrix[Expr]


@dataclass(frozen=True, repr=False, eq=False)
class SymbolicSolution(Displayed):
    """The result of `TransportProblem.solve` where the table or the ranking has symbols.

    Parameters
    ----------
    table : SymbolicTable
        The ranks, as formulas.
    spans : tuple
        With one symbol, the optimal plans; `pieces` gives them row by row.
    region : PlanRegion, optional
        With several symbols, one plan, with the inequalities under which it is optimal.
    point : dict, optional
        The values of the symbols at which that plan was found.

    Examples
    --------
    >>> problem = TransportProblem([["k", 3], [2, 1]], [3, 2], [3, 2])
    >>> problem.solve(assume="k >= 0").pieces[1]
    OptimalPiece(start=4, end=oo, ranked_cost=k + 10, plan=((1, 2), (2, 0)))
    """

    table: SymbolicTable
    spans: tuple[OptimalInterval, ...] = ()
    region: PlanRegion | None = None
    point: dict[Expr, Expr] | None = None

    @property
    def problem(self) -> TransportProblem:
        """The problem that was solved."""
        return self.table.problem

    @property
    def symbols(self) -> tuple[Expr, ...]:
        """The symbols of the table and of the ranking, by name."""
        return self.table.symbols

    @property
    def status(self) -> str:
        """Either "optimal", or "infeasible" if no value of the symbol has a plan."""
        return "optimal" if self.spans or self.region else "infeasible"

    @property
    def pieces(self) -> tuple[OptimalPiece, ...]:
        """With one symbol, the optimum piece by piece, in rising order."""
        return tuple(
            OptimalPiece(s.start, s.end, s.cost, as_rows(s.flows, self.problem.size, sympy.S.Zero))
            for s in self.spans
        )

    @property
    def infeasible(self) -> sympy.Set | None:
        """With one symbol, the set of its allowed values for which there is no plan."""
        if self.region:
            return None
        return self._allowed - sympy.Union(*map(self._values, self.spans))

    @property
    def optimum(self) -> Expr | None:
        """The best ranked cost as a `Piecewise`, which is `nan` where it is not known to exist."""
        if self.region:
            known = (fact.relation() for fact in self.table.facts)
            cases = [(self.region.ranked_cost, sympy.And(*self.region.conditions, *known))]
        else:
            cases = [(s.cost, condition_of(self._values(s), *self.symbols)) for s in self.spans]
        return sympy.Piecewise(*cases) if cases else None

    @property
    def _allowed(self) -> sympy.Set:
        return range_of(self.table.facts, *self.symbols)

    def _values(self, span: OptimalInterval) -> sympy.Set:
        return sympy.Interval(span.start, span.end) & self._allowed

    def to_frame(self) -> DataFrame:
        """The optimal plans as a pandas DataFrame: a row for each, and a column for each route.

        With one symbol, `start` and `end` are the values between which the plan is optimal. With
        several there is one row, whose `conditions` say where it is.

        Examples
        --------
        >>> problem = TransportProblem([["k", 3], [2, 1]], [3, 2], [3, 2])
        >>> problem.solve(assume="k >= 0").to_frame()[["start", "end", "ranked_cost", "S1 → D1"]]
          start end ranked_cost S1 → D1
        1     0   4     3*k + 2       3
        2     4  oo      k + 10       1
        """
        if region := self.region:
            heads = ["conditions", "ranked_cost"]
            rows = [(region.conditions, region.ranked_cost, *chain(*region.plan))]
        elif self.spans:
            heads = ["start", "end", "ranked_cost"]
            rows = [(*piece[:3], *chain(*piece.plan)) for piece in self.pieces]
        else:
            raise InputError("there is no plan for any value of the symbol")
        m, n = self.problem.size
        routes = map(self.problem.route_name, product(range(m), range(n)))
        return data_frame(rows, map(str, range(1, len(rows) + 1)), [*heads, *routes])

    def derivation(self, *, working: bool = True) -> Derivation:
        """The result and, with `working`, the data and their ranks.

        Parameters
        ----------
        working : bool
            Whether to give the data as well as the result.

        Examples
        --------
        >>> TransportProblem([["k", 3], [2, 1]]).solve().derivation().title
        'The optimum as a function of k'
        """
        names = ", ".join(symbol.name for symbol in self.symbols)
        steps = Derivation(f"The optimum as a function of {names}", decimals=self.problem.decimal)
        _record_solution(self, steps, working=working)
        return steps

    def __repr__(self) -> str:
        found = (
            f"ranked cost {self.region.ranked_cost}" if self.region else f"{len(self.spans)} pieces"
        )
        return f"<solution in {', '.join(map(str, self.symbols))}: {self.status}, {found}>"


def solve_symbolic(
    table: SymbolicTable, steps: Derivation | None, progress: Progress | None
) -> SymbolicSolution:
    """The whole optimum if there is one symbol, and else one region of it."""
    if len(table.symbols) == 1:
        solution = SymbolicSolution(table, tuple(sweep(table, progress)))
    else:
        point, flows = sample_plan(table)
        solution = SymbolicSolution(table, (), PlanRegion(table, flows), point)
    if steps is not None:
        _record_solution(solution, steps, working=True)
    return solution


def _record_solution(solution: SymbolicSolution, steps: Derivation, *, working: bool) -> None:
    """Add the result to `steps` and, with `working`, the data and their ranks."""
    if working:
        _record_data(solution.table, steps.section("The problem", MAIN))
        steps = steps.section("The result")
    if solution.region and solution.point:
        point = joined(",", (Math(symbol, "=", value) for symbol, value in solution.point.items()))
        steps.say("This plan was found at ", point, ".", detail=RESULT)
        record_region(solution.region, steps)
    else:
        _record_pieces(solution, steps)


def _record_data(table: SymbolicTable, steps: Derivation) -> None:
    problem = table.problem
    problem.record(steps, MAIN)
    ranks = as_rows(table.costs, problem.size, "–")
    steps.say(f"Each {noun(problem)} is ranked by {table.ranking.name}.")
    problem.tabulate(steps, "Ranks", ranks, MAIN, (table.supply, table.demand))
    if len(table.symbols) == 1:
        allowed = values_in_words(range_of(table.facts, *table.symbols), *table.symbols)
        steps.say("The assumptions and the data allow ", allowed, ".")
    elif table.facts:
        steps.say("It is assumed that ", joined(",", (f.relation() for f in table.facts)), ".")


def _record_pieces(solution: SymbolicSolution, steps: Derivation) -> None:
    table, (symbol,) = solution.table, solution.symbols
    ranges = [values_in_words(solution._values(span), symbol) for span in solution.spans]
    if solution.spans:
        best = "greatest" if table.problem.maximize else "least"
        steps.say(f"The {best} ranked {noun(table.problem)} is", detail=RESULT)
        cases = Cases(
            tuple((span.cost, on) for span, on in zip(solution.spans, ranges, strict=True))
        )
        steps.equation(Math(Name("z"), "(", symbol, ")"), cases, detail=RESULT)
        steps.say("A plan stays optimal until one of its amounts, or a reduced cost, changes sign.")
    if (infeasible := solution.infeasible) is not sympy.EmptySet:
        why = "an amount is negative, or the open routes cannot carry it"
        steps.say(
            "There is no plan for ", values_in_words(infeasible, symbol), f": {why}.", detail=RESULT
        )
    for span, on in zip(solution.spans[:SHOWN_PLANS], ranges, strict=False):
        steps.say("For ", on, ":", detail=RESULT)
        record_cost(table, span.flows, span.cost, steps)
    if len(ranges) > SHOWN_PLANS:
        steps.say(f"These are the first {SHOWN_PLANS} of {len(ranges):,} plans.", detail=RESULT)
