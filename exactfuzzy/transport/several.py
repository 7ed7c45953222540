"""Several tables of costs for the same routes and amounts, as a program with several objectives."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError, located
from exactfuzzy.frames import data_frame
from exactfuzzy.numbers import FuzzyValue, to_fraction, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.programs.objective import Objective, objective_name
from exactfuzzy.programs.options import DEFAULT_COMPROMISE
from exactfuzzy.programs.program import program_of
from exactfuzzy.programs.solver import derivation
from exactfuzzy.rankings import Ranking
from exactfuzzy.transport.as_program import amount_rows, cost_of, route_variables, variable_name
from exactfuzzy.transport.problem import TransportProblem
from exactfuzzy.transport.ranked.problem import RankedProblem
from exactfuzzy.transport.routes import Matrix, by_route, whole
from exactfuzzy.wording import listing

if TYPE_CHECKING:
    from pandas import DataFrame


# Enough labels for the user to tell which side of the table is meant.
_QUOTED_LABELS = 3


@dataclass(frozen=True, repr=False, eq=False)
class Compromise(Displayed):
    """What `compromise` gives: the `solution` of the tables' program, read as a plan."""

    tables: Mapping[str, RankedProblem]
    solution: ProgramSolution

    @property
    def problem(self) -> TransportProblem:
        """The table that gives the labels and the amounts."""
        return _with_amounts(self.tables).problem

    @property
    def status(self) -> str:
        """As for the solution of a program."""
        return self.solution.status

    @property
    def level(self) -> Expr | None:
        """The level of the max-min compromise."""
        return self.solution.level

    @property
    def objectives(self) -> tuple[Expr, ...]:
        """The ranked cost of the plan by each table."""
        return self.solution.objectives

    @property
    def plan(self) -> Matrix[Expr] | None:
        """The amount on each route, row by row; None if the method gives no single plan."""
        return None if self.solution.x is None else self.rows(self.solution.x)

    @property
    def totals(self) -> tuple[FuzzyValue, ...]:
        """The fuzzy cost of the plan by each table."""
        if (plan := self.plan) is None:
            return ()
        amounts = {route: whole(to_fraction(x)) for route, x in by_route(plan).items() if x}
        return tuple(table.total(amounts) for table in self.tables.values())

    def rows(self, x: Mapping[str, Expr]) -> Matrix[Expr]:
        """Values of the program's variables, such as those of a frontier's point, as a plan."""
        (m, n), zero = self.problem.size, to_sympy(0)
        return tuple(tuple(x.get(variable_name((i, j)), zero) for j in range(n)) for i in range(m))

    def to_frame(self) -> DataFrame:
        """The plan as a pandas DataFrame."""
        if self.plan is None:
            raise InputError(f"there is no plan: {self.solution.method} ended as {self.status!r}")
        return data_frame(self.plan, self.problem.sources, self.problem.destinations)

    def certificate(self) -> dict[str, Any]:
        """The proof of every crisp model solved on the way."""
        return self.solution.certificate()

    def derivation(self) -> Derivation:
        """The tables, the steps of the method on their program, and the plan."""
        found = self.solution
        steps = derivation(found.program, found._options, found._solved, self._show_plan)
        data = Derivation()
        for name, table in self.tables.items():
            table.problem.record(data.section(f"The table of {name}", Detail.MAIN), Detail.MAIN)
        ranking = _with_amounts(self.tables).ranking.name
        data.say(f"The program has a variable for each open route, and ranks by {ranking}.")
        steps.steps[:0] = data.steps
        return steps

    def _show_plan(self, _: ProgramSolution, steps: Derivation) -> None:
        cells = [[amount or None for amount in row] for row in self.plan or ()]
        self.problem.tabulate(steps, "The plan", cells, Detail.RESULT)
        for name, total in zip(self.tables, self.totals, strict=True):
            if not total.is_crisp:
                steps.say(f"The fuzzy total of {name} is ", total, ".", detail=Detail.RESULT)

    def __repr__(self) -> str:
        values = f", objectives {self.objectives}" if self.objectives else ""
        return f"<{self.solution.method}: {self.status}{values}>"


@checked
def compromise(
    problems: Sequence[TransportProblem] | Mapping[str, TransportProblem],
    method: str = DEFAULT_COMPROMISE,
    *,
    ranking: str | Ranking = "default",
    heights: str = "common",
    **options: Any,
) -> Compromise:
    """One plan for several tables, each of which is an objective.

    Parameters
    ----------
    problems : list or dict of TransportProblem
        Tables of one size, listed or by name. Those that have supplies and demands have the same.
    method : str
        "max-min", "weighted-sum", "lexicographic", "goal-programming", "payoff" or "frontier".
    ranking : str or Ranking
        A ranking, its name, or a formula in the corners.
    heights : {"common", "own", "ignore"}
        Whether a table's costs are ranked at their least height, each at its own, or at height 1.
    **options
        Further arguments of `Program.solve`, such as `weights`, `goal` or `order`.

    Returns
    -------
    Compromise
        With `plan`, `objectives`, `level`, `totals`, and the program's `solution`.

    Examples
    --------
    >>> cost = TransportProblem([[1, 4], [3, 2]], [5, 5], [5, 5])
    >>> found = compromise({"cost": cost, "time": TransportProblem([[6, 1], [2, 5]])})
    >>> found.level, found.objectives, found.plan
    (1/2, (25, 35), ((5/2, 5/2), (5/2, 5/2)))
    """
    tables = ranked_tables(problems, ranking, heights)
    return Compromise(tables, tables_program(tables).solve(method, **options))


def ranked_tables(
    problems: object, ranking: str | Ranking, heights: str
) -> dict[str, RankedProblem]:
    """The tables by name, each under the ranking."""
    if isinstance(problems, list | tuple):
        problems = {objective_name(k): problem for k, problem in enumerate(problems, 1)}
    if not isinstance(problems, Mapping) or len(problems) < 2:
        raise InputError("give two or more tables, as a list or as a dict by name")
    tables = {}
    for name, problem in problems.items():
        with located(str(name)):
            if not isinstance(problem, TransportProblem):
                raise InputError(f"expected a table, not {type(problem).__name__}")
            tables[str(name)] = problem.ranked(ranking, heights)
    return tables


def tables_program(tables: Mapping[str, RankedProblem]) -> Program:
    """The crisp program of the ranks. A route that one table closes is closed."""
    main = _with_amounts(tables)
    lead = next(name for name, table in tables.items() if table is main)
    for name, table in tables.items():
        if difference := _difference(table, main):
            raise InputError(f"{name} and {lead} are not tables of one problem: {difference}")
    routes = {
        (i, j): variable
        for (i, j), variable in route_variables(main).items()
        if all(table.costs[i][j] is not None for table in tables.values())
    }
    if not routes:
        raise InputError("every route is closed in one of the tables")
    objectives = []
    for name, table in tables.items():
        with located(name):
            objectives.append(Objective(name, table.problem.maximize, cost_of(table, routes)))
    program = program_of(objectives, amount_rows(main, routes))
    bare = [name for name, table in tables.items() if table.problem.is_assignment]
    if bare and not main.problem.is_assignment:
        program.notes = (f"The supplies and demands of {lead} are taken for {listing(bare)} too.",)
    return program


def _with_amounts(tables: Mapping[str, RankedProblem]) -> RankedProblem:
    """The first table that has supplies and demands, or else the first."""
    return min(tables.values(), key=lambda table: table.problem.is_assignment)


def _difference(table: RankedProblem, main: RankedProblem) -> str:
    one, other = table.problem, main.problem
    if one.size != other.size:
        return "they are {} x {} and {} x {}".format(*one.size, *other.size)
    for labels, theirs in (one.sources, other.sources), (one.destinations, other.destinations):
        if labels != theirs and set(labels) == set(theirs):
            return f"they have {', '.join(theirs[:_QUOTED_LABELS])} and so on in different orders"
    if not one.is_assignment and (table.supply, table.demand) != (main.supply, main.demand):
        return "their supplies or demands differ"
    return ""
