"""The working table of a method: what is left to ship, what has been sent, and the choices."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import TypeAlias, TypeVar, cast

from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy, FuzzyValue, as_fuzzy
from exactfuzzy.progress import Progress
from exactfuzzy.transport.cells import Datum
from exactfuzzy.transport.ranked.feasibility import faults
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import (
    COLUMN,
    ROW,
    Exact,
    Line,
    Route,
    dummy_flows,
    dummy_line,
    ratio,
    with_dummy,
)
from exactfuzzy.transport.tableau.amounts import FuzzyAmounts
from exactfuzzy.transport.tableau.entries import Entries, Entry, FuzzyEntry, NoRank, form_key
from exactfuzzy.transport.tableau.stuck import Stuck
from exactfuzzy.transport.tableau.ties import Ordered, Ties, tied

T = TypeVar("T")
# A method: a function that works on a tableau until it is done.
Procedure: TypeAlias = Callable[["Tableau"], object]


class Tableau:
    """What a method is given. It calls `allocate` until `done`.

    `rows` and `columns` are the lines still open, and `supply` and `demand` the ranks of what
    each has left. An unbalanced problem has a last, dummy line that costs nothing. A route is a
    pair (row, column), counted from 0. Ties that go through `least`, `greatest` or `choose` can
    all be explored.

    Parameters
    ----------
    ranked : RankedProblem
        The problem, as `TransportProblem.ranked` gives it.
    ties : Ties, optional
        Makes the free choices; by default each goes to the first option.
    fuzzy_amounts : bool
        Whether to keep the fuzzy amounts beside their ranks.
    steps : Derivation, optional
        Receives the working.
    watch : callable, optional
        Called with the name and the value of each figure that the method notes.
    progress : callable, optional
        Called with the work done, and with the whole of it or None.

    Examples
    --------
    >>> from exactfuzzy import TransportProblem
    >>> def row_minima(tableau):
    ...     while not tableau.done:
    ...         routes = tableau.row(tableau.rows[0])
    ...         tableau.allocate(tableau.least(routes, key=tableau.cost))
    >>> TransportProblem([[1, 2], [1, 9]], [5, 5], [5, 5]).solve(row_minima).gap
    35
    """

    def __init__(
        self,
        ranked: RankedProblem,
        ties: Ties | None = None,
        *,
        fuzzy_amounts: bool = True,
        steps: Derivation | None = None,
        watch: Callable[[str, object], None] | None = None,
        progress: Progress | None = None,
    ) -> None:
        ties = Ties() if ties is None else ties
        self.ranked, self.ties, self.steps, self.watch = ranked, ties, steps, watch
        self._progress = progress
        self.supply, self.demand = with_dummy(ranked.supply, ranked.demand, ranked.surplus)
        self.dummy = dummy_line(ranked.problem.size, ranked.surplus)
        self.rows = [i for i, amount in enumerate(self.supply) if amount]
        self.columns = [j for j, amount in enumerate(self.demand) if amount]
        self.plan: dict[Route, Exact] = {}
        self.fuzzy_amounts = (
            FuzzyAmounts(ranked, ties) if fuzzy_amounts and ranked.fuzzy_amounts else None
        )
        self.adopted: dict[Route, FuzzyValue] = {}
        self.allocated: Callable[[Route], None] | None = None
        # Set by a method whose source does not say what to strike when two lines end together.
        self.may_strike_one = False
        # Many papers rank the costs and then work on a crisp table. That differs from working on
        # the fuzzy one only where ranks do not add and subtract.
        self.ranks_first = ties.readings and not ranked.linear and ties.otherwise("ranks first")
        if ranked.problem.compounds:
            # With the numbers of a family that is the usual way, and bare degrees have no other.
            self.ranks_first = ranked.has_bare_degrees or not self.ranks_first

    @property
    def done(self) -> bool:
        """Whether everything has been shipped."""
        return not any(self.supply)

    @property
    def stage(self) -> str:
        """How far the method has come, for one whose steps have no names."""
        return "After the last allocation" if self.done else f"Allocation {len(self.plan) + 1}"

    @property
    def linear(self) -> bool:
        """Whether the ranks of entries add and subtract as the entries do."""
        return self.ranks_first or self.ranked.linear

    @property
    def fuzzy_costs(self) -> bool:
        """Whether entries must be fuzzy: someone looks at them, or ranks alone would mislead."""
        return not self.ranks_first and (self._observed or not self.ranked.linear)

    @property
    def _observed(self) -> bool:
        return self.steps is not None or self.watch is not None

    @cached_property
    def prices(self) -> list[list[int | None]]:
        """The numerators of the ranked costs, with the dummy line; None for a closed route."""
        return self.ranked.grid.with_dummy(self.ranked.surplus).rows()

    def cost(self, route: Route) -> Exact:
        """The rank of an open route's cost; of a profit, its negative.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.cost((1, 0))
        2
        """
        price = self.prices[route[0]][route[1]]
        if price is None:
            raise InputError(f"the route {self.route_name(route)} is closed, and has no cost")
        return ratio(price, self.ranked.grid.denominator)

    def row(self, i: int) -> list[Route]:
        """The open routes of a row.

        Parameters
        ----------
        i : int
            The row, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.row(0)
        [(0, 0), (0, 1)]
        """
        prices = self.prices[i]
        return [(i, j) for j in self.columns if prices[j] is not None]

    def column(self, j: int) -> list[Route]:
        """The open routes of a column.

        Parameters
        ----------
        j : int
            The column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.column(1)
        [(0, 1), (1, 1)]
        """
        prices = self.prices
        return [(i, j) for i in self.rows if prices[i][j] is not None]

    def routes(self) -> list[Route]:
        """The open routes of the lines still open, row by row.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.routes()
        [(0, 0), (0, 1), (1, 0), (1, 1)]
        """
        return [route for i in self.rows for route in self.row(i)]

    def lines(self) -> Iterator[tuple[Line, list[Route]]]:
        """Each open row and then each open column, with its open routes.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> next(tableau.lines())
        ((0, 0), [(0, 0), (0, 1)])
        """
        yield from (((ROW, i), self.row(i)) for i in self.rows)
        yield from (((COLUMN, j), self.column(j)) for j in self.columns)

    def is_dummy(self, route: Route) -> bool:
        """Whether the route is in the dummy line.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4]], [3], [2]).ranked())
        >>> tableau.is_dummy((0, 0)), tableau.is_dummy((0, 1))
        (False, True)
        """
        return self.dummy is not None and route[self.dummy[0]] == self.dummy[1]

    def choose(self, options: Iterable[T]) -> T:
        """A free choice: the first option, or each in turn when ties are explored.

        Parameters
        ----------
        options : iterable
            What may be chosen.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.choose(tableau.row(1))
        (1, 0)
        """
        listed = list(options)
        if not listed:
            raise Stuck(self.stage, "there is no open route to choose")
        return self.ties.choose(listed)

    def least(self, options: Iterable[T], key: Callable[[T], Ordered]) -> T:
        """An option with the least key; a tie is a free choice.

        Parameters
        ----------
        options : iterable
            What may be chosen.
        key : callable
            Gives the figure by which an option is compared.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.least(tableau.routes(), key=tableau.cost)
        (0, 1)
        """
        return self.choose(tied(options, key, min))

    def greatest(self, options: Iterable[T], key: Callable[[T], Ordered]) -> T:
        """An option with the greatest key; a tie is a free choice.

        Parameters
        ----------
        options : iterable
            What may be chosen.
        key : callable
            Gives the figure by which an option is compared.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.greatest(tableau.routes(), key=tableau.cost)
        (1, 1)
        """
        return self.choose(tied(options, key, max))

    def allocate(self, route: Route) -> None:
        """Send all that can go along a route, and strike out what is used up.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.allocate((0, 0))
        >>> tableau.plan, tableau.supply, tableau.columns
        ({(0, 0): 2}, [1, 2], [1])
        """
        i, j = self._open(route)
        amount = self.plan[i, j] = min(self.supply[i], self.demand[j])
        self.supply[i] -= amount
        self.demand[j] -= amount
        if self.fuzzy_amounts:
            self.fuzzy_amounts.allocate((i, j), self.supply[i], self.demand[j])
        used_up = [(self.rows, i)] * (not self.supply[i])
        used_up += [(self.columns, j)] * (not self.demand[j])
        doubtful = len(used_up) == 2 and self.may_strike_one and not self.done
        if doubtful and self.ties.otherwise("only one line is struck at a time"):
            used_up = [self.ties.choose(used_up)]
        for lines, index in used_up:
            lines.remove(index)
        if self.allocated:
            self.allocated((i, j))
        self.tick(len(self.plan))

    def _open(self, route: object) -> Route:
        if not isinstance(route, tuple | list) or len(route) != 2:
            raise InputError(f"a method must allocate to a pair (row, column), not to {route!r}")
        i, j = route
        if i not in self.rows or j not in self.columns or self.prices[int(i)][int(j)] is None:
            raise InputError(f"the method allocated to {route!r}, which is not an open route")
        return int(i), int(j)

    def tick(self, done: int) -> None:
        """Tell a waiting user that the method is still at work.

        Parameters
        ----------
        done : int
            How many steps it has taken.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> Tableau(TransportProblem([[4]]).ranked(), progress=print).tick(3)
        3 None
        """
        if self._progress:
            self._progress(done, None)

    def adopt(self, amounts: Mapping[Route, Datum]) -> None:
        """Take over a whole plan that was found in another way. It has no dummy line.

        Parameters
        ----------
        amounts : dict
            The amount on each route that is used.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.adopt({(0, 1): 3, (1, 0): 2})
        >>> tableau.done
        True
        """
        plan = {route: self.ranked.rank_amount(amount) for route, amount in amounts.items()}
        if fault := next(faults(self.ranked, plan), None):
            raise Stuck("The plan", f"by rank, {fault}")
        left_over = dummy_flows(plan, self.ranked.supply, self.ranked.demand)
        self.plan = {route: amount for route, amount in plan.items() if amount} | left_over
        self.adopted = {r: x for r, x in amounts.items() if isinstance(x, Fuzzy)}
        if self.fuzzy_amounts:
            self.fuzzy_amounts.crisp_remainders = False
            self.fuzzy_amounts.amounts = {
                route: self.adopted.get(route) or self.ranked.crisp(amount)
                for route, amount in self.plan.items()
            }
        self.supply, self.demand = [0] * len(self.supply), [0] * len(self.demand)
        self.rows, self.columns = [], []

    def amount(self, route: Route) -> FuzzyValue:
        """The fuzzy amount on a route of the plan.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.allocate((0, 1))
        >>> print(tableau.amount((0, 1)))
        3
        """
        known = self.fuzzy_amounts.amounts if self.fuzzy_amounts else self.adopted
        return known[route] if route in known else self.ranked.crisp(self.plan[route])

    def shift(self, loop: list[Route], leaving: Route) -> None:
        """Move all of `leaving` round a loop, whose routes gain and lose by turns.

        Parameters
        ----------
        loop : list of routes
            Routes of the plan; the first gains.
        leaving : tuple of int
            The route that is emptied.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.adopt({(0, 0): 2, (0, 1): 1, (1, 1): 2})
        >>> tableau.plan[1, 0] = 0
        >>> tableau.shift([(1, 0), (0, 0), (0, 1), (1, 1)], leaving=(1, 1))
        >>> tableau.plan
        {(0, 0): 0, (0, 1): 3, (1, 0): 2}
        """
        moved = self.plan[leaving]
        for place, route in enumerate(loop):
            self.plan[route] += -moved if place % 2 else moved
        if self.fuzzy_amounts:
            self.fuzzy_amounts.shift(loop, leaving, self.plan)
        del self.plan[leaving]
        self.adopted = {}

    def complete(self, method: Procedure) -> None:
        """Let a method work on the tableau, and hold it to finishing the plan.

        Parameters
        ----------
        method : callable
            A function of the tableau.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.complete(lambda t: t.adopt({(0, 1): 3, (1, 0): 2}))
        >>> tableau.done
        True
        """
        try:
            method(self)
        except NoRank as error:
            raise Stuck(self.stage, str(error)) from None
        if not self.done:
            raise Stuck(self.stage, "the method ended with supply left")

    def zero(self) -> Entry:
        """The crisp 0 as an entry.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.zero()
        0
        """
        return FuzzyEntry(as_fuzzy(0), self.ranked) if self.fuzzy_costs else 0

    def entries(self, routes: list[Route] | None = None) -> Entries:
        """A copy of the costs to compute with: fuzzy, unless ranks alone give the same choices.

        Parameters
        ----------
        routes : list of routes, optional
            By default, all the open ones.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.entries(tableau.row(0))
        {(0, 0): 4, (0, 1): 1}
        """
        routes = self.routes() if routes is None else routes
        if self.fuzzy_costs:
            return {route: FuzzyEntry(self.fuzzy_cost(route), self.ranked) for route in routes}
        if self._observed:
            return {route: self.cost(route) for route in routes}
        prices = cast("list[list[int]]", self.prices)  # Open routes all have a price.
        return {route: prices[route[0]][route[1]] for route in routes}

    def fuzzy_cost(self, route: Route) -> FuzzyValue:
        """The cost of an open route as a fuzzy number; of a profit, its negative.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> print(tableau.fuzzy_cost((1, 0)))
        2
        """
        cost = as_fuzzy(0 if self.is_dummy(route) else self.ranked.problem.cost(route))
        return cost if self.ranked.sign > 0 else -cost

    def smallest(self, entries: Iterable[Entry], count: int = 1) -> list[Entry]:
        """The first few entries by rank. The order of fuzzy values of one rank is a tie.

        Parameters
        ----------
        entries : iterable
            Entries of this tableau.
        count : int
            How many to give.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.smallest(tableau.entries().values(), 2)
        [1, 2]
        """
        ordered = sorted(entries)
        if ordered and type(ordered[0]) is FuzzyEntry and self.ties.exploring:
            for k, entry in enumerate(ordered[:count]):
                places = range(k, len(ordered))
                level = {form_key(ordered[p]): p for p in places[::-1] if ordered[p] == entry}
                ordered.insert(k, ordered.pop(self.ties.choose(sorted(level.values()))))
        return ordered[:count]

    def largest(self, entries: Iterable[Entry]) -> Entry:
        """The last entry by rank, with the same tie.

        Parameters
        ----------
        entries : iterable
            Entries of this tableau.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.largest(tableau.entries().values())
        6
        """
        listed = list(entries)
        top = max(listed)
        return self.smallest(entry for entry in listed if entry == top)[0]

    def checkpoint(self, stage: Hashable = None, entries: Entries | None = None) -> None:
        """Let a search drop this run if another has been here.

        All that the method will still do must follow from the tableau and these arguments.

        Parameters
        ----------
        stage : hashable, optional
            Whatever else the method has to remember.
        entries : dict, optional
            Its working entries, by route.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> def anywhere(tableau):
        ...     while not tableau.done:
        ...         tableau.allocate(tableau.choose(tableau.routes()))
        ...         tableau.checkpoint()
        >>> TransportProblem([[4, 1], [2, 6]]).solve(anywhere, ties="all").reachable
        (3, 10)
        """

        def state() -> Hashable:
            working = tuple(form_key(entries[route]) for route in self.routes()) if entries else ()
            lines = tuple(self.rows), tuple(self.columns)
            fuzzy_amounts = self.fuzzy_amounts and self.fuzzy_amounts.state()
            return stage, frozenset(self.plan.items()), lines, fuzzy_amounts, working

        self.ties.merge(state)

    def label(self, line: Line) -> str:
        """The name of a source or destination.

        Parameters
        ----------
        line : tuple of int
            0 for a row or 1 for a column, and its index.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.label((1, 0))
        'D1'
        """
        problem = self.ranked.problem
        axis, index = line
        return (
            "dummy" if line == self.dummy else (problem.sources, problem.destinations)[axis][index]
        )

    def route_name(self, route: Route) -> str:
        """The route in the user's own labels.

        Parameters
        ----------
        route : tuple of int
            A row and a column, counted from 0.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem
        >>> tableau = Tableau(TransportProblem([[4, 1], [2, 6]], [3, 2], [2, 3]).ranked())
        >>> tableau.route_name((0, 1))
        'S1 → D2'
        """
        return f"{self.label((ROW, route[0]))} → {self.label((COLUMN, route[1]))}"
