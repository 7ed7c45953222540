"""What solving a fuzzy program gives."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple, TypeAlias

from exactfuzzy.derivation import Derivation
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.frames import data_frame
from exactfuzzy.linear import Status
from exactfuzzy.numbers import Fuzzy, FuzzyValue, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved, certificate_of
from exactfuzzy.programs.tableau.tableau import SimplexTableau


class Realised(NamedTuple):
    """The value that a fuzzy coefficient takes in a solution, and its membership."""

    number: FuzzyValue
    value: Expr
    membership: Expr


class LevelPiece(NamedTuple):
    """The solution, in `alpha`, for the levels above `start` up to `end`; the first has 0 too."""

    start: Expr
    end: Expr
    x: Mapping[str, Expr]
    objective: Expr


class FrontierPoint(NamedTuple):
    """The values of the two objectives at a point of the efficient frontier, and a plan there."""

    objectives: tuple[Expr, ...]
    x: Mapping[str, Expr]


@dataclass(frozen=True, repr=False, eq=False)
class ProgramSolution(Displayed):
    """The answer of one method. Values are SymPy's; without a plan they are None.

    Parameters
    ----------
    program, model : Program
        The program as it was given, and the crisp one that the method built.
    status : str
        "optimal", "infeasible" or "unbounded"; or, when a limit is reached, "feasible" with a plan
        and "undecided" without. A ratio that only comes ever closer to its `bound` is "unattained".
    x : dict
        The value of each variable, by name.
    objective, bound : SymPy value
        The objective at `x`, and the best that has not been ruled out.
    total : FuzzyNumber
        The fuzzy objective at `x`.
    level : SymPy value
        The level at which soft constraints are met.
    pieces : tuple of LevelPiece
        The solution as a function of the level.
    coefficients : dict of Realised
        The value that each fuzzy coefficient takes, where the method chooses one.
    violated : tuple of str
        The constraints that the plan breaks with those values.
    notes : tuple of str
        What else the user should know.
    objectives, totals : tuple
        Of several objectives, the value of each at `x`; and if they are fuzzy, its fuzzy value.
    payoff : rows of SymPy values
        Row k holds every objective at the optimum of objective k.
    frontier : tuple of FrontierPoint
        The break points of the efficient frontier of two objectives.
    tableaux : tuple of SimplexTableau
        The working of a simplex method, from the starting tableau on.

    Examples
    --------
    >>> from exactfuzzy import Program, variables
    >>> x, y = variables("x y")
    >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
    >>> solution = program.solve()
    >>> solution.status, solution.x, solution.objective
    ('optimal', {'x': 4, 'y': 0}, 8)
    """

    program: Program
    model: Program
    status: Status | Literal["unattained"]
    x: Mapping[str, Expr | FuzzyValue] | None = None
    objective: Expr | None = None
    bound: Expr | None = None
    total: Fuzzy | None = None
    level: Expr | None = None
    pieces: tuple[LevelPiece, ...] = ()
    coefficients: Mapping[str, Realised] = field(default_factory=dict)
    violated: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    _options: Options = field(default_factory=Options)
    _solved: tuple[Solved, ...] = ()
    objectives: tuple[Expr, ...] = ()
    totals: tuple[FuzzyValue, ...] = ()
    payoff: tuple[tuple[Expr, ...], ...] = ()
    frontier: tuple[FrontierPoint, ...] = ()
    tableaux: tuple[SimplexTableau, ...] = ()
    # Where `model` has other variables: a program of the feasible plans, and one of the optimum.
    _region: Program | None = None
    _last: Solved | None = None

    @property
    def method(self) -> str:
        """The name of the method."""
        return self._options.method

    def to_frame(self) -> Any:
        """The plan as a pandas DataFrame, with a row for each variable.

        Examples
        --------
        >>> from exactfuzzy import Program, variables
        >>> x, y = variables("x y")
        >>> Program(maximize=2 * x + y, subject_to=[x + y <= 4]).solve().to_frame()
          value
        x     4
        y     0
        """
        if self.x is None:
            raise InputError(f"there is no plan: the status is {self.status!r}")
        return data_frame(([value] for value in self.x.values()), self.x, ["value"])

    def certificate(self) -> dict[str, Any]:
        """The proof of every crisp model solved on the way, as JSON that `check` verifies.

        Examples
        --------
        >>> from exactfuzzy import Program, variables
        >>> x, y = variables("x y")
        >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
        >>> [proof["status"] for proof in program.solve().certificate()["proofs"]]
        ['optimal']
        """
        return certificate_of(self.method, self._solved)

    def derivation(self) -> Derivation:
        """The program, the method's steps, the certificates and the result.

        Examples
        --------
        >>> from exactfuzzy import Program, variables
        >>> x, y = variables("x y")
        >>> program = Program(maximize=2 * x + y, subject_to=[x + y <= 4])
        >>> program.solve().derivation().title
        'Ranked coefficients'
        """
        return self.program._derive(self._options, self._solved)

    def __repr__(self) -> str:
        value = (
            f"objectives {self.objectives}" if self.objectives else f"objective {self.objective}"
        )
        plan = "" if self.x is None else f", {value} at {self.x}"
        return f"<{self.method}: {self.status}{plan}>"


#: What a method does.
Solver: TypeAlias = Callable[[Program, Options, Run], ProgramSolution]


def solution_from(program: Program, solved: Solved) -> ProgramSolution:
    """The solution of `program` as a crisp model of it has found it."""
    outcome = solved.outcome
    bound = None if outcome.bound is None else to_sympy(outcome.bound)
    if not solved.has_plan:
        return ProgramSolution(program, solved.program, outcome.status, bound=bound)
    x, objective = own_values(program, solved.x), to_sympy(solved.value)
    return ProgramSolution(program, solved.program, outcome.status, x, objective, bound)


def own_values(program: Program, x: Mapping[str, Fraction]) -> dict[str, Expr]:
    """The values of the program's own variables, of all that a model has."""
    return {v.name: to_sympy(x[v.name]) for v in program.variables if v.name in x}


def feasible_plans(solution: ProgramSolution) -> Program:
    """A crisp program, in the variables of the solution, whose points are the feasible plans."""
    return solution._region or solution.model


def optimal_plans(solution: ProgramSolution) -> Program:
    """A crisp program whose feasible points are all the plans that tie with an optimal solution."""
    optimal = [solved for solved in solution._solved if solved.outcome.status == "optimal"]
    if solution._last is not None:
        last = solution._last
    elif solution._options.lexicographic:
        last = optimal[-1]
    else:
        last = next(solved for solved in optimal if solved.program is solution.model)
    return last.then(last.program.objective, maximize=last.program.maximize)
