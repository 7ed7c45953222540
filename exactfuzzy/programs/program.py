"""A linear program whose numbers may be fuzzy."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING

from exactfuzzy.arguments import checked
from exactfuzzy.blocks import recorded
from exactfuzzy.derivation import Derivation, Detail, Math, Term
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.linear import Budget, Model, ModelRow
from exactfuzzy.programs.expressions import (
    KINDS,
    Coefficient,
    Constraint,
    Expression,
    Variable,
    crisp,
)
from exactfuzzy.programs.objective import Objective, read_objectives
from exactfuzzy.programs.typesetting import constraint_math, objective_math, variable_ranges
from exactfuzzy.progress import Progress

# The one seam: all else in the package builds on this module, which reaches forward to `solver`.
if TYPE_CHECKING:
    from exactfuzzy.programs.solver import Options, ProgramSolution, Solved
    from exactfuzzy.rankings import Ranking

# A fraction whose decimals end within so many places was most likely written as a decimal.
_DECIMAL_PLACES = 6


class Program(Displayed):
    """A linear program whose coefficients may be fuzzy, and whose constraints may be soft.

    Parameters
    ----------
    maximize, minimize : Expression, or list or dict of Expression
        The objective, which may be a ratio of two sums. Several are listed or given by name, and
        those to maximise come first.
    subject_to : list or dict of Constraint
        The constraints, listed or by name.

    Examples
    --------
    >>> from exactfuzzy import fuzzy, variables
    >>> x, y = variables("x y")
    >>> program = Program(maximize=fuzzy(2, 3, 6) * x + y, subject_to=[3 * x + y <= 4, y >= 2])
    >>> solution = program.solve()
    >>> solution.x, solution.objective
    ({'x': 2/3, 'y': 2}, 13/3)
    """

    notes: tuple[str, ...] = ()
    """What a reader had to assume. Every solution repeats it."""

    @checked
    def __init__(
        self,
        *,
        maximize: object = None,
        minimize: object = None,
        subject_to: Iterable[Constraint] | Mapping[str, Constraint] = (),
    ) -> None:
        self._set_up(read_objectives(maximize, minimize), _named(subject_to))

    def _set_up(self, objectives: Sequence[Objective], rows: Mapping[str, Constraint]) -> None:
        """`objective` and `maximize` are those of the first objective, or of its numerator."""
        if not objectives:
            raise InputError("the list of objectives is empty")
        if len({objective.name for objective in objectives}) < len(objectives):
            raise InputError("two objectives have the same name")
        self.objectives, self.constraints = tuple(objectives), dict(rows)
        self.maximize, self.objective = objectives[0].maximize, objectives[0].expression
        sums = [part for objective in objectives for part in objective.sums]
        sides = [side for row in self.constraints.values() for side in (row.left, row.right)]
        self.variables = _variables_of([*sums, *sides])

    @recorded
    def solve(
        self,
        method: str = "ranked",
        *,
        ranking: str | Ranking = "default",
        heights: str = "common",
        level: object = None,
        goal: object = None,
        goal_tolerance: object = None,
        as_printed: bool = False,
        confined: bool | None = None,
        weights: Mapping[str, object] | None = None,
        lexicographic: bool = False,
        order: object = None,
        time_limit: float | None = None,
        node_limit: int | None = None,
        steps: Derivation | None = None,
        progress: Progress | None = None,
    ) -> ProgramSolution:
        """Solve by a named method. An option that the method does not take is an error.

        Parameters
        ----------
        method : str
            "ranked", or another of the methods for programs, such as "yu-li" or "werners".
        ranking : str or Ranking
            A ranking, its name, or a formula in the corners.
        heights : {"common", "own", "ignore"}
            Whether numbers are ranked at their least height, each at its own, or all at height 1.
        level : number, optional
            For "verdegay": one level from 0 to 1, in place of all. Methods that take fuzzy data at
            a level, such as "best-case" or "necessity", need one.
        goal, goal_tolerance : number, optional
            For "zimmermann": the goal for the objective, and by how much it may be missed. For
            "max-min" and "goal-programming": a list, with a number for each objective.
        as_printed : bool
            For "yu-li": build the paper's model as it is printed, without the repair.
        confined : bool, optional
            For "yu-li": keep each coefficient within its support. By default, unless `as_printed`.
        weights : dict, optional
            For "yu-li": trade-off weights other than 1, such as `{"lambda": 2}`. For
            "weighted-sum" and "goal-programming": those of the objectives, by name.
        lexicographic : bool
            For "fully-fuzzy": break ties in the rank by further criteria.
        order : list of str, optional
            For "lexicographic" and "goal-programming": names of objectives, in order of priority.
        time_limit : float, optional
            The most seconds for branch and bound.
        node_limit : int, optional
            The most nodes for branch and bound.
        steps : Derivation, optional
            Receives the working.
        progress : callable, optional
            Called with the work done, and with the whole of it or None.

        Examples
        --------
        >>> from exactfuzzy import variables
        >>> (x,) = variables("x")
        >>> program = Program(maximize=x, subject_to=[(x <= 4).with_tolerance(2)])
        >>> program.solve().objective, program.solve("werners").objective
        (4, 5)
        """
        from exactfuzzy.programs.solver import Options, solve

        options = Options(
            method, ranking, heights, level, goal, goal_tolerance, as_printed, confined, weights,
            lexicographic, order,
        )  # fmt: skip
        return solve(self, options, budget_of(time_limit, node_limit, progress), steps=steps)

    def _derive(self, options: Options, known: Sequence[Solved]) -> Derivation:
        """The derivation of a solution, which asks here so as to need no seam of its own."""
        from exactfuzzy.programs.solver import derivation

        return derivation(self, options, known)

    def derivation(self) -> Derivation:
        """The program, set as mathematics.

        Examples
        --------
        >>> from exactfuzzy import variables
        >>> x, y = variables("x y")
        >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
        >>> program.derivation().title
        'Linear program'
        """
        steps = Derivation("Linear program", decimals=self.decimal)
        show_program(self, steps, Detail.RESULT)
        return steps

    @property
    def numbers(self) -> list[Coefficient]:
        """Every coefficient, constant and tolerance."""
        lines: list[Objective | Constraint] = [*self.objectives, *self.constraints.values()]
        return [value for line in lines for value in line.numbers]

    @property
    def has_ratio(self) -> bool:
        """Whether an objective is a ratio."""
        return any(objective.denominator is not None for objective in self.objectives)

    @property
    def is_crisp(self) -> bool:
        """Whether no number in it is fuzzy."""
        return all(isinstance(value, Fraction) for value in self.numbers)

    @property
    def decimal(self) -> bool:
        """Whether its numbers are better shown as decimals."""
        return any(
            value.denominator > 1 and 10**_DECIMAL_PLACES % value.denominator == 0
            if isinstance(value, Fraction)
            else value.decimal
            for value in self.numbers
        )

    def alike(self, objective: Expression, constraints: Mapping[str, Constraint]) -> Program:
        """Another program that optimises in the same direction.

        Parameters
        ----------
        objective : Expression
            Its objective.
        constraints : dict of Constraint
            Its constraints, by name.

        Examples
        --------
        >>> from exactfuzzy import variables
        >>> x, y = variables("x y")
        >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
        >>> program.alike(y, program.constraints).solve().x
        {'x': 0, 'y': 4}
        """
        return optimizing(objective, constraints, maximize=self.maximize)

    def to_model(self) -> Model:
        """A crisp program in the engine's terms, without its tolerances.

        Examples
        --------
        >>> from exactfuzzy import variables
        >>> x, y = variables("x y")
        >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
        >>> [row.name for row in program.to_model().rows]
        ['row1']
        """
        if len(self.objectives) > 1 or self.has_ratio:
            raise InputError("this is no single linear objective; take the `model` of a solution")
        index = {variable.name: j for j, variable in enumerate(self.variables)}

        def indexed(expression: Expression) -> dict[int, Fraction]:
            terms = expression.terms.items()
            return {index[v.name]: entry for v, value in terms if (entry := crisp(value))}

        rows = []
        for name, row in self.constraints.items():
            excess = row.left - row.right
            rows.append(ModelRow(name, indexed(excess), row.relation, -crisp(excess.constant)))
        constant = crisp(self.objective.constant)
        return Model(self.variables, rows, indexed(self.objective), self.maximize, constant)

    def __repr__(self) -> str:
        lines = [
            f"{'maximize' if one.maximize else 'minimize'} "
            + (f"{one.name} = {one}" if len(self.objectives) > 1 else str(one))
            for one in self.objectives
        ]
        rows = [f"{name}: {row}" for name, row in self.constraints.items()]
        rows += [bound for variable in self.variables for bound in _stated_bounds(variable)]
        lines += ["subject to", *(f"  {row}" for row in rows)] if rows else []
        for kind in list(KINDS)[1:]:
            if names := [variable.name for variable in self.variables if variable.kind == kind]:
                lines.append(f"{kind} {' '.join(names)}")
        return "\n".join(lines)


def optimizing(objective: Expression, rows: Mapping[str, Constraint], *, maximize: bool) -> Program:
    """The program with one objective, in either direction."""
    if maximize:
        return Program(maximize=objective, subject_to=rows)
    return Program(minimize=objective, subject_to=rows)


def program_of(objectives: Sequence[Objective], rows: Mapping[str, Constraint]) -> Program:
    """The program with these objectives, in this order."""
    program = Program.__new__(Program)
    program._set_up(objectives, rows)
    return program


def show_program(program: Program, steps: Derivation, detail: Detail = Detail.MAIN) -> None:
    """Record the objective, the constraints and the variables' ranges."""
    for objective in program.objectives:
        name = f" {objective.name}" if len(program.objectives) > 1 else ""
        steps.say(("Maximise" if objective.maximize else "Minimise") + name, detail=detail)
        steps.equation(objective_math(objective), detail=detail)
    if program.constraints:
        steps.say("subject to", detail=detail)
    for name, row in program.constraints.items():
        asked: list[Term] = [f"{name}, tolerance", row.tolerance] if row.is_soft else []
        if row.chance:
            asked += [f"{'' if asked else name}, {row.chance.measure}", row.chance.level]
        remark = Math(*asked) if asked else name
        steps.equation(constraint_math(row), remark=remark, detail=detail)
    steps.say("with ", *variable_ranges(program.variables), ".", detail=detail)


def default_name(position: int) -> str:
    """The name of a constraint that was given none, counting from 1."""
    return f"row{position}"


def _stated_bounds(variable: Variable) -> list[str]:
    """The bounds that a variable's kind does not state."""
    lower, upper, _ = KINDS[variable.kind]
    ends = (">=", variable.lower, lower), ("<=", variable.upper, upper)
    return [f"{variable.name} {relation} {end}" for relation, end, usual in ends if end != usual]


def _named(constraints: Iterable[Constraint] | Mapping[str, Constraint]) -> dict[str, Constraint]:
    if isinstance(constraints, Constraint):
        constraints = [constraints]
    if not isinstance(constraints, Iterable):
        raise InputError("subject_to takes a list of constraints, or a dict of them by name")
    if not isinstance(constraints, Mapping):
        constraints = {default_name(i): row for i, row in enumerate(constraints, 1)}
    for name, row in constraints.items():
        if not isinstance(name, str) or not name:
            raise InputError(f"the name of a constraint is text, and {name!r} is not")
        if not isinstance(row, Constraint):
            raise InputError(f"{name}: {row!r} is no constraint; use <=, >= or == on variables")
    return dict(constraints)


def _variables_of(expressions: list[Expression]) -> tuple[Variable, ...]:
    """The variables: the user's in natural order (x2 before x10), then those of a method."""
    found: dict[str, Variable] = {}
    for expression in expressions:
        for variable in expression.terms:
            first = found.setdefault(variable.name, variable)
            if first is not variable and first != variable:
                raise InputError(f"{first.name} is both {first.kind} and {variable.kind}")
    if not found:
        raise InputError("the program has no variables")

    split = re.compile(r"(\d+)").split

    def place(variable: Variable) -> tuple[bool, list[str | tuple[int, str]]]:
        if "." in variable.name:
            return True, []
        parts = split(variable.name)
        for k in range(1, len(parts), 2):
            parts[k] = len(parts[k]), parts[k]
        return False, parts

    return tuple(sorted(found.values(), key=place))


def budget_of(seconds: float | None, nodes: int | None, progress: Progress | None) -> Budget:
    """The budget of branch and bound, from a user's limits."""
    for what, limit in ("time", seconds), ("node", nodes):
        if limit is not None and not (isinstance(limit, int | float) and limit >= 0):
            raise InputError(f"the {what} limit is a number from 0 up, and {limit!r} is not")
    budget = Budget(seconds, progress=progress)
    if nodes is not None:
        budget.nodes = nodes
    return budget
