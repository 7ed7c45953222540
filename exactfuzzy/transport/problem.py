"""A transportation or assignment problem, as its user states it."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING, Any

from exactfuzzy.arguments import TYPE_FAULTS, checked
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Detail, Term
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.frames import data_frame
from exactfuzzy.notation import shape_name
from exactfuzzy.notation.symbols import declared
from exactfuzzy.numbers import Arithmetic, Fuzzy, FuzzyValue, as_fuzzy, from_corners
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.progress import Progress
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.cells import CellReader, Datum, compounds_in, has_decimals
from exactfuzzy.transport.given import (
    GivenFormulas,
    GivenLine,
    GivenTable,
    integer_array,
    require_flags,
    rows_of,
    table_labels,
)
from exactfuzzy.transport.routes import Matrix, Route, Size
from exactfuzzy.transport.tabulation import SHOWN_CELLS, Margins, add_table

# The one seam: all else in the package builds on this module, which reaches forward to `solver`.
if TYPE_CHECKING:
    from pandas import DataFrame

    from exactfuzzy.transport.solver import PlanRegion, Procedure, RankedProblem, Solution


class TransportProblem(Displayed):
    """Unit costs from sources to destinations, with supplies and demands; any may be fuzzy.

    Parameters
    ----------
    costs : rows of cells, DataFrame or integer array
        A cell is a fuzzy number, a number, text or a tuple of corners, and None closes a route. An
        array has the shape (m, n) or (m, n, corners).
    supply, demand : list, optional
        Without them this is an assignment problem. If the totals differ, the smaller is met
        exactly.
    sources, destinations : list of str, optional
        The labels: by default a DataFrame's own, or S1, S2, ... and D1, D2, ...
    maximize : bool
        Whether the table holds profits.
    shape : str, optional
        The shape of its numbers, such as "hexagon", where their entries leave that open.
    symbols : str or list, optional
        The names that stand for symbols in cells of text, beside k, t, lambda and theta.
    family : str, optional
        Their family, such as "pythagorean", where their notation leaves that open.

    Examples
    --------
    >>> problem = TransportProblem([["(1,2,3)", None], ["(4,5,6)", (1, 1, 2)]], [10, 15], [12, 13])
    >>> solution = problem.solve()
    >>> solution.plan, solution.ranked_cost
    (((10, 0), (2, 13)), 185/4)
    >>> print(solution.total)
    (31, 43, 68)
    """

    @checked
    def __init__(
        self,
        costs: GivenTable,
        supply: GivenLine | None = None,
        demand: GivenLine | None = None,
        *,
        sources: Iterable[object] | None = None,
        destinations: Iterable[object] | None = None,
        maximize: bool = False,
        shape: str | None = None,
        symbols: GivenFormulas = (),
        family: str | None = None,
    ) -> None:
        if family is not None:
            shape = shape_name(shape, family)
        if (supply is None) != (demand is None):
            raise InputError("give both supply and demand, or neither for an assignment problem")
        require_flags(maximize=maximize)
        self._planes = planes = integer_array(costs) if shape is None else None
        rows = rows_of(costs, "the costs") if planes is None else []
        self.size: Size = (len(rows), len(rows[0])) if planes is None else planes.shape[1:]
        self.maximize = bool(maximize)
        self.is_assignment = supply is None
        self.sources, self.destinations = table_labels(costs, self.size, sources, destinations)
        reader = CellReader(shape, declared=declared(symbols))
        self._rows = [
            [reader.cost(cell, source, to) for cell, to in zip(row, self.destinations, strict=True)]
            for row, source in zip(rows, self.sources, strict=False)
        ]
        self._supply = _amounts(reader, supply, "supply", self.sources)
        self._demand = _amounts(reader, demand, "demand", self.destinations)
        reader.finish()
        #: The symbols in the cells.
        self.symbols: frozenset[Expr] = frozenset(reader.symbols)

    @cached_property
    def costs(self) -> Matrix[FuzzyValue | None]:
        """The unit costs, row by row; None where a route is closed."""
        m, n = self.size
        return tuple(tuple(self.cost((i, j)) for j in range(n)) for i in range(m))

    @cached_property
    def supply(self) -> tuple[FuzzyValue, ...]:
        """What each source holds."""
        return tuple(map(as_fuzzy, self._supply))

    @cached_property
    def demand(self) -> tuple[FuzzyValue, ...]:
        """What each destination wants."""
        return tuple(map(as_fuzzy, self._demand))

    @cached_property
    def decimal(self) -> bool:
        """Whether any figure was written with decimals."""
        return has_decimals(chain(*self._rows, self._supply, self._demand))

    @cached_property
    def compounds(self) -> list[Fuzzy]:
        """The costs and amounts that are numbers of a family."""
        return compounds_in(*self._rows, self._supply, self._demand)

    def cost(self, route: Route) -> FuzzyValue | None:
        """The unit cost of a route, or None if it is closed.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> print(TransportProblem([["(1,2,3)", 5]], [3], [1, 2]).cost((0, 0)))
        (1, 2, 3)
        """
        i, j = self._cell(route)
        if self._planes is not None:
            return from_corners(self._planes[:, i, j].tolist())
        datum = self._rows[i][j]
        return None if datum is None else as_fuzzy(datum)

    def route_name(self, route: Route) -> str:
        """The route in the user's own labels.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).route_name((0, 1))
        'S1 → D2'
        """
        i, j = self._cell(route)
        return f"{self.sources[i]} → {self.destinations[j]}"

    def _cell(self, route: Route) -> Route:
        try:
            i, j = route
            self.sources[i], self.destinations[j]
        except TYPE_FAULTS:
            size = f"{len(self.sources)} x {len(self.destinations)}"
            raise InputError(
                f"the argument 'route' must be a row and a column of the {size} table, "
                "counted from 0"
            ) from None
        return i, j

    @checked
    def ranked(
        self,
        ranking: str | Ranking = "default",
        heights: str = "common",
        arithmetic: str | Arithmetic = "standard",
    ) -> RankedProblem:
        """The crisp problem of the ranks, which every method and the optimum start from.

        Parameters
        ----------
        ranking : str or Ranking
            A ranking, its name, or a formula in the corners.
        heights : {"common", "own", "ignore"}
            Whether numbers are ranked at their least height, each at its own, or all at height 1.
        arithmetic : str or Arithmetic
            The convention by which fuzzy numbers are combined.

        Examples
        --------
        >>> TransportProblem([["(1,2,3)", 5]], [3], [1, 2]).ranked().costs
        [[2, 5]]
        """
        from exactfuzzy.transport.solver import RankedProblem

        costs = self._rows if self._planes is None else self._planes
        return RankedProblem(self, costs, self._supply, self._demand, ranking, heights, arithmetic)

    @recorded
    def solve(
        self,
        method: str | Procedure = "optimal",
        *,
        ranking: str | Ranking = "default",
        heights: str = "common",
        arithmetic: str | Arithmetic = "standard",
        start: str | Procedure | GivenTable | None = None,
        ties: str = "first",
        budget: int | None = None,
        assume: GivenFormulas = (),
        steps: Derivation | None = None,
        progress: Progress | None = None,
    ) -> Solution | Any:  # Not a union, which every caller without symbols would have to narrow.
        """Run a method, and set its plan beside the certified optimum.

        If the table or the ranking has symbols, the result is a `SymbolicSolution`.

        Parameters
        ----------
        method : str or callable
            The name of a method, or a function of a `Tableau`.
        ranking : str or Ranking
            A ranking, its name, or a formula in the corners.
        heights : {"common", "own", "ignore"}
            Whether numbers are ranked at their least height, each at its own, or all at height 1.
        arithmetic : str or Arithmetic
            The convention by which fuzzy numbers are combined.
        start : str, callable or rows of amounts, optional
            The method or the plan from which a method that improves plans, such as "modi", starts.
        ties : {"first", "all"}
            With "all", every tie-break is tried too.
        budget : int, optional
            The most runs that the search of all ties may take.
        assume : str, SymPy inequality, or a list of them
            What is known of the symbols.
        steps : Derivation, optional
            Receives the working.
        progress : callable, optional
            Called with the work done, and with the whole of it or None.

        Examples
        --------
        >>> problem = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3])
        >>> problem.solve("northwest").gap, problem.solve("modi", start="northwest").gap
        (14, 0)
        """
        from exactfuzzy.transport.solver import is_reference, solve, solve_symbolic, symbolic_table

        if table := symbolic_table(self, ranking, heights, arithmetic, assume):
            if start is not None or (ties, budget) != ("first", None) or not is_reference(method):
                names = ", ".join(map(str, table.symbols))
                raise InputError(
                    f"with symbols only the optimum is found; to run a method, give {names} a value"
                )
            return solve_symbolic(table, steps, progress)
        ranked = self.ranked(ranking, heights, arithmetic)
        return solve(
            ranked, method, start=start, ties=ties, budget=budget, steps=steps, progress=progress
        )

    @checked
    def where_optimal(
        self,
        plan: GivenTable,
        *,
        ranking: str | Ranking = "default",
        heights: str = "common",
        arithmetic: str | Arithmetic = "standard",
        assume: GivenFormulas = (),
    ) -> PlanRegion:
        """A plan's cost, and the values of the symbols for which it is optimal.

        Parameters
        ----------
        plan : rows of amounts
            Without a dummy line. An amount may have symbols.
        ranking : str or Ranking
            A ranking, its name, or a formula in the corners.
        heights : {"common", "own", "ignore"}
            Whether numbers are ranked at their least height, each at its own, or all at height 1.
        arithmetic : str or Arithmetic
            The convention by which fuzzy numbers are combined.
        assume : str, SymPy inequality, or a list of them
            What is known of the symbols.

        Examples
        --------
        >>> problem = TransportProblem([["k", 3], [2, 1]], [3, 2], [3, 2])
        >>> problem.where_optimal([[3, 0], [0, 2]], assume="k >= 0").optimal_for
        Interval(0, 4)
        """
        from exactfuzzy.transport.solver import region_of, symbolic_table

        if (table := symbolic_table(self, ranking, heights, arithmetic, assume)) is None:
            raise InputError("neither the table nor the ranking has a symbol")
        return region_of(table, plan)

    def to_frame(self) -> DataFrame:
        """The table as a pandas DataFrame, with its supplies and demands; a closed route is "-".

        Examples
        --------
        >>> TransportProblem([["(1,2,3)", 5]], [3], [1, 2]).to_frame()
                       D1 D2 supply
        S1      (1, 2, 3)  5      3
        demand          1  2   None
        """
        rows = [["-" if cost is None else cost for cost in row] for row in self.costs]
        if self.is_assignment:
            return data_frame(rows, self.sources, self.destinations)
        table = [[*row, amount] for row, amount in zip(rows, self.supply, strict=True)]
        labels = [*self.sources, "demand"], [*self.destinations, "supply"]
        return data_frame([*table, [*self.demand, None]], *labels)

    def derivation(self) -> Derivation:
        """The data, as a table.

        Examples
        --------
        >>> TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).derivation().title
        'Transportation problem'
        """
        kind = "Assignment" if self.is_assignment else "Transportation"
        steps = Derivation(f"{kind} problem", decimals=self.decimal)
        self.record(steps, Detail.RESULT)
        return steps

    def record(self, steps: Derivation, detail: Detail) -> None:
        """Add the table of the data to a derivation.

        Parameters
        ----------
        steps : Derivation
            Receives the table.
        detail : Detail
            The least detail at which it is shown.

        Examples
        --------
        >>> steps = Derivation("The data")
        >>> TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).record(steps, Detail.MAIN)
        >>> steps.steps[0].caption
        'Unit costs'
        """
        m, n = self.size
        if m * n > SHOWN_CELLS:
            steps.say(f"There are {m:,} sources and {n:,} destinations.", detail=detail)
            return
        caption = "Unit profits" if self.maximize else "Unit costs"
        rows = [["–" if cost is None else cost for cost in row] for row in self.costs]
        self.tabulate(steps, caption, rows, detail, (self.supply, self.demand))

    def tabulate(
        self,
        steps: Derivation,
        caption: str,
        cells: Iterable[Iterable[Term]],
        detail: Detail,
        margins: Margins | None = None,
    ) -> None:
        """Add a table with a cell for each route, and with `margins` for supply and demand.

        Parameters
        ----------
        steps : Derivation
            Receives the table.
        caption : str
            What the table shows.
        cells : rows of terms
            One for each route.
        detail : Detail
            The least detail at which it is shown.
        margins : pair of lists, optional
            The supplies and the demands.

        Examples
        --------
        >>> steps = Derivation("A plan")
        >>> problem = TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3])
        >>> problem.tabulate(steps, "Amounts", [[0, 3], [2, 0]], Detail.MAIN)
        >>> steps.steps[0].caption
        'Amounts'
        """
        labels = self.sources, self.destinations
        add_table(steps, caption, labels, cells, detail, None if self.is_assignment else margins)

    def _key(self) -> tuple[object, ...]:
        return self.sources, self.destinations, self.maximize, self.supply, self.demand

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TransportProblem):
            return NotImplemented
        return self._key() == other._key() and self.costs == other.costs

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        kind = "assignment" if self.is_assignment else "transportation"
        return f"<{kind} problem, {self.size[0]} x {self.size[1]}>"


def _amounts(reader: CellReader, given: object, what: str, labels: tuple[str, ...]) -> list[Datum]:
    if given is None:
        return [1] * len(labels)
    amounts = reader.amounts(given, what, labels)
    for (sign, _), label in zip(amounts, labels, strict=True):
        if sign:
            raise InputError(
                f"the {what} of {label} has a sign; state such a table as a TableModel"
            )
    return [amount for _, amount in amounts]
