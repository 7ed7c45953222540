"""A table with more than costs, supplies and demands, as its user states it."""

from collections.abc import Iterable, Mapping
from itertools import starmap
from typing import TypeAlias

from exactfuzzy import limits
from exactfuzzy.arguments import checked
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.notation.evaluation.shapes import with_family
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.programs.program import budget_of
from exactfuzzy.progress import Progress
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.cells import CellReader, Datum, has_decimals, is_closed
from exactfuzzy.transport.given import (
    GivenCell,
    GivenLine,
    GivenTable,
    items_of,
    labels_of,
    require_flags,
    rows_of,
    table_labels,
)
from exactfuzzy.transport.methods import is_reference, method_named
from exactfuzzy.transport.models.data import (
    AMOUNT_NAMES,
    Amount,
    Labels,
    Leg,
    TableData,
    leg_name,
)
from exactfuzzy.transport.models.narrative import record_data
from exactfuzzy.transport.models.optimum import optimize_model
from exactfuzzy.transport.models.ranks import rank_table
from exactfuzzy.transport.models.solution import ModelSolution
from exactfuzzy.transport.models.transshipment import require_junctions
from exactfuzzy.transport.routes import by_route
from exactfuzzy.wording import listing

# One table, or one for each conveyance; among those, None sets no limit and no charge.
GivenTables: TypeAlias = GivenTable | Iterable[GivenTable | None]


class TableModel(Displayed):
    """A transportation table with signed amounts, conveyances, or more on each route.

    Parameters
    ----------
    costs : rows of cells
        As for `TransportProblem`. With `conveyances`, a list of such tables, one for each.
    supply, demand : list
        An amount may have a sign, as "<= 10", ">= (4,5,6)" or ("=", 7). If one has, those without
        are met exactly; if none has, the smaller total is.
    conveyances : list or dict, optional
        What each conveyance carries in all, listed or by name. Without a sign, at most so much.
    capacities, minima : rows of cells, optional
        The most and the least on each route, shaped like the costs. None is no limit.
    fixed_charges : rows of cells, optional
        What it costs to use each route at all, shaped like the costs.
    transshipment : bool
        Whether a place that is both a source and a destination may pass on what it receives.
    greatest_time : bool
        Whether the cells are times, and the greatest that the plan uses is to be least.
    sources, destinations : list of str, optional
        The labels: by default a DataFrame's own, or S1, S2, ... and D1, D2, ...
    maximize : bool
        Whether the table holds profits.
    shape, family : str, optional
        The shape and the family of its numbers, where their notation leaves that open.

    Examples
    --------
    >>> model = TableModel([["(1,2,3)", 4], [3, 1]], ["<= 10", ">= 8"], ["= 7", ">= 6"])
    >>> solution = model.solve()
    >>> solution.plan, solution.optimum
    (((7, 0), (0, 8)), 22)
    """

    @checked
    def __init__(
        self,
        costs: GivenTables,
        supply: GivenLine,
        demand: GivenLine,
        *,
        conveyances: GivenLine | Mapping[str, GivenCell] | None = None,
        capacities: GivenTables | None = None,
        minima: GivenTables | None = None,
        fixed_charges: GivenTables | None = None,
        transshipment: bool = False,
        greatest_time: bool = False,
        sources: Iterable[object] | None = None,
        destinations: Iterable[object] | None = None,
        maximize: bool = False,
        shape: str | None = None,
        family: str | None = None,
    ) -> None:
        solid = conveyances is not None
        require_flags(transshipment=transshipment, greatest_time=greatest_time, maximize=maximize)
        _require_meaning(solid, fixed_charges is not None, transshipment, greatest_time, maximize)
        names, loads = _named_loads(conveyances)
        tables = _tables(costs, len(loads), solid, "the costs")
        rows = rows_of(tables[0], "the costs")
        m, n = len(rows), len(rows[0])
        limits.enforce("the number of routes of a model", m * n * len(tables), limits.MODEL_ROUTES)
        self.sources, self.destinations = table_labels(tables[0], (m, n), sources, destinations)
        self.conveyances = labels_of(names, len(loads), "the conveyances", "K")
        labels = self.sources, self.destinations, self.conveyances
        reader = CellReader(with_family(shape, family))
        amounts = tuple(
            tuple(starmap(Amount, reader.amounts(*side)))
            for side in zip((supply, demand, loads), AMOUNT_NAMES, labels, strict=True)
        )
        given = {"costs": costs, "fixed charges": fixed_charges}
        given |= {"capacities": capacities, "minima": minima}
        parts = [_by_leg(reader, part, what, labels) for what, part in given.items()]
        reader.finish()
        if reader.symbols:
            raise InputError("a table with more than costs and amounts can have no symbols")
        if transshipment:
            require_junctions(self.sources, self.destinations)
        parts = _on_open_legs(parts, labels, transshipment=bool(transshipment))
        numbers = [a.value for side in amounts for a in side]
        numbers += [value for part in parts for value in part.values()]
        open_costs, charges, most, least = parts
        self.data = TableData(
            labels, amounts, open_costs, charges, most, least,
            bool(maximize), bool(transshipment), bool(greatest_time), has_decimals(numbers),
        )  # fmt: skip

    @recorded
    def solve(
        self,
        method: str = "optimal",
        *,
        ranking: str | Ranking = "default",
        heights: str = "common",
        arithmetic: str | Arithmetic = "standard",
        time_limit: float | None = None,
        node_limit: int | None = None,
        steps: Derivation | None = None,
        progress: Progress | None = None,
    ) -> ModelSolution:
        """The certified optimum of the ranks.

        Parameters
        ----------
        method : str
            Only "optimal": the published methods are for plain tables.
        ranking : str or Ranking
            A ranking, its name, or a formula in the corners.
        heights : {"common", "own", "ignore"}
            Whether numbers are ranked at their least height, each at its own, or all at height 1.
        arithmetic : str or Arithmetic
            The convention by which the fuzzy total is made.
        time_limit, node_limit : number, optional
            The most seconds, and the most nodes, of the search that fixed charges need.
        steps : Derivation, optional
            Receives the working.
        progress : callable, optional
            Called with the work done, and with the whole of it or None.

        Returns
        -------
        ModelSolution
            With `status`, `reason`, `plan`, `optimum`, `total`, `unique` and `certificate()`.

        Examples
        --------
        >>> TableModel([[4, 1], [2, 6]], [3, 2], [2, 3], capacities=[[9, 2], [9, 9]]).solve().plan
        ((1, 2), (1, 1))
        """
        if not is_reference(method):
            name = "of your own" if callable(method) else method_named(method).name
            raise self.refusal(f"the method {name}")
        ranked = rank_table(self.data, ranking, heights, arithmetic)
        found = optimize_model(ranked.ranks, budget_of(time_limit, node_limit, progress))
        solution = ModelSolution(ranked, found)
        if steps is not None:
            solution.record(steps, working=True)
        return solution

    def refusal(self, what: str) -> InputError:
        """The error for something that is meant for plain tables.

        Parameters
        ----------
        what : str
            Its name.

        Examples
        --------
        >>> print(TableModel([[1]], ["<= 2"], [1]).refusal("vogel"))
        vogel is for plain tables, and this one has signed amounts; solve gives its optimum
        """
        return InputError(
            f"{what} is for plain tables, and this one has {listing(self.data.features)}; "
            "solve gives its optimum"
        )

    def derivation(self) -> Derivation:
        """The data, as tables.

        Examples
        --------
        >>> TableModel([[1]], ["<= 2"], [1]).derivation().title
        'Transportation problem with signed amounts'
        """
        title = f"Transportation problem with {listing(self.data.features)}"
        steps = Derivation(title, decimals=self.data.decimal)
        record_data(self.data, steps, Detail.RESULT)
        return steps

    def __repr__(self) -> str:
        size = " x ".join(str(len(labels)) for labels in self.data.labels if labels)
        return f"<transportation problem with {listing(self.data.features)}, {size}>"


def _require_meaning(
    solid: bool, charged: bool, transshipment: bool, timed: bool, maximize: bool
) -> None:
    """Refuse features that have no meaning together."""
    if timed and (charged or maximize):
        other = "have fixed charges" if charged else "be maximised"
        raise InputError(f"the greatest time cannot {other}")
    if transshipment and (solid or timed):
        raise InputError(f"transshipment cannot have {'conveyances' if solid else 'times'}")


def _named_loads(conveyances: object) -> tuple[list[object] | None, list[object]]:
    """The names of the conveyances, if they have any, and what each carries."""
    if isinstance(conveyances, Mapping) and conveyances:
        return list(conveyances), list(conveyances.values())
    return None, [] if conveyances is None else items_of(conveyances, "conveyances")


def _tables(given: object, count: int, solid: bool, what: str) -> list[object]:
    """One table for each conveyance, or the only one."""
    if not solid:
        return [given]
    tables = items_of(given, what)
    if len(tables) != count or not count:
        raise InputError(
            f"{what} must be {count} tables, one for each conveyance, not {len(tables)}"
        )
    return tables


def _by_leg(reader: CellReader, given: object, what: str, labels: Labels) -> dict[Leg, Datum]:
    """The cells that hold a number."""
    if given is None and what != "costs":
        return {}
    m, n, count = map(len, labels)
    found = {}
    for k, table in enumerate(_tables(given, count, bool(count), f"the {what}")):
        if table is None and what != "costs":
            continue
        rows = rows_of(table, f"the {what}")
        if (len(rows), len(rows[0])) != (m, n):
            by = f" by {labels[2][k]}" if count else ""
            raise InputError(f"the {what}{by} are {len(rows)} x {len(rows[0])}, and not {m} x {n}")
        for (i, j), cell in by_route(rows).items():
            if not is_closed(cell):
                found[i, j, k] = reader.datum(cell, what, ", ", leg_name(labels, (i, j, k)))
    return found


def _on_open_legs(
    parts: list[dict[Leg, Datum]], labels: Labels, *, transshipment: bool
) -> list[dict[Leg, Datum]]:
    """The costs, charges, capacities and minima of the legs that can carry something."""
    costs, *_, minima = parts
    # What goes from a place to itself has not moved.
    legs = {leg for leg in costs if not transshipment or labels[0][leg[0]] != labels[1][leg[1]]}
    if not legs:
        raise InputError("every route of the table is closed")
    for leg, least in minima.items():
        if leg not in legs and least != 0:
            raise InputError(f"{leg_name(labels, leg)} is closed, and cannot have a minimum")
    return [{leg: value for leg, value in part.items() if leg in legs} for part in parts]
