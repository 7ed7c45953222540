"""A solution as the closing section of its derivation."""

from collections.abc import Callable

from exactfuzzy.derivation import Curve, Derivation, Detail, Math, Term
from exactfuzzy.numbers import alpha
from exactfuzzy.programs.several.optima import payoff_cells
from exactfuzzy.programs.solution import ProgramSolution

# Records a plan in a form of the caller's, such as a table of routes.
ShowPlan = Callable[[ProgramSolution, Derivation], None]

# Up to this many variables are all listed; of more, only those that are not 0.
_FEW_VARIABLES = 8
_WITHOUT_PLAN = {
    "infeasible": "The model is infeasible.",
    "unbounded": "The model is unbounded: it has feasible points, and none is best.",
    "undecided": "Undecided: the search reached its limit before it found a plan.",
    "unattained": "No plan is best: the ratio comes ever closer to a bound that it never reaches.",
}


def show_result(
    solution: ProgramSolution, steps: Derivation, show_plan: ShowPlan | None = None
) -> None:
    """Record the short answer."""

    def say(*parts: Term) -> None:
        steps.say(*parts, detail=Detail.RESULT)

    if solution.frontier:
        _show_frontier(solution, steps, with_plans=show_plan is None)
    elif solution.payoff:
        cells = payoff_cells(solution.program, solution.payoff)
        steps.table(*cells, caption="The payoff table", detail=Detail.RESULT)
    if solution.pieces:
        say("Optimal at each level from 0 to ", solution.level, ".")
        _show_pieces(solution, steps)
    elif solution.x is not None:
        _show_value(solution, steps)
        (show_plan or _show_plan)(solution, steps)
    elif solution.status != "optimal":
        say(_WITHOUT_PLAN[solution.status])
    if solution.status in ("feasible", "undecided", "unattained") and solution.bound is not None:
        say("No plan has a better objective than ", solution.bound, ".")
    if solution.total is not None:
        say("The fuzzy objective of this plan is ", solution.total, ".")
        steps.plot(Curve("objective", solution.total), caption="The fuzzy objective of the plan")
    if solution.coefficients:
        _show_coefficients(solution, steps)
    for note in solution.notes:
        say(note)


def _show_value(solution: ProgramSolution, steps: Derivation) -> None:
    """What the plan is worth, in one objective or in each of several."""
    proved = "Optimal" if solution.status == "optimal" else "Feasible, not proved optimal"
    level = () if solution.level is None else (" at level ", solution.level)
    if not solution.objectives:
        words = f"{proved}: the objective is ", solution.objective, *level, "."
        steps.say(*words, detail=Detail.RESULT)
        return
    value = level or (", with ", solution.objective, " as the method's own objective")
    steps.say(proved, *value, ".", detail=Detail.RESULT)
    names = [objective.name for objective in solution.program.objectives]
    columns = [names, solution.objectives, *([solution.totals] if solution.totals else [])]
    header = ["objective", "value", "fuzzy value"][: len(columns)]
    steps.table(header, zip(*columns, strict=True), detail=Detail.RESULT)
    if solution.totals:
        steps.plot(*map(Curve, names, solution.totals), caption="The fuzzy objectives of the plan")


def _show_frontier(solution: ProgramSolution, steps: Derivation, *, with_plans: bool) -> None:
    program = solution.program
    shown = program.variables if with_plans and len(program.variables) <= _FEW_VARIABLES else ()
    steps.table(
        [*(objective.name for objective in program.objectives), *(v.symbol for v in shown)],
        ([*point.objectives, *(point.x[v.name] for v in shown)] for point in solution.frontier),
        caption="The points of the frontier",
        detail=Detail.RESULT,
    )


def _show_plan(solution: ProgramSolution, steps: Derivation) -> None:
    x = solution.x or {}
    values: list[list[Term]] = [[v.symbol, x[v.name]] for v in solution.program.variables]
    shown = [row for row in values if row[1] != 0 or len(values) <= _FEW_VARIABLES]
    if shown:
        steps.table(["variable", "value"], shown, detail=Detail.RESULT)
    if len(shown) < len(values):
        steps.say(f"Every {'other ' if shown else ''}variable is 0.", detail=Detail.RESULT)


def _show_pieces(solution: ProgramSolution, steps: Derivation) -> None:
    variables = solution.program.variables
    levels = [
        Math(piece.start, "<" if k else "≤", alpha, "≤", piece.end)
        for k, piece in enumerate(solution.pieces)
    ]
    columns: list[list[Term]] = [
        [*(p.x[v.name] for v in variables), p.objective] for p in solution.pieces
    ]
    names: list[Term] = [*(variable.symbol for variable in variables), "objective"]
    if len(levels) > len(names):
        rows: list[list[Term]] = [
            [span, *column] for span, column in zip(levels, columns, strict=True)
        ]
        steps.table(["levels", *names], rows, detail=Detail.RESULT)
    else:
        lines = zip(names, *columns, strict=True)
        steps.table([None, *levels], lines, footer=1, detail=Detail.RESULT)


def _show_coefficients(solution: ProgramSolution, steps: Derivation) -> None:
    symbols = {variable.name: variable.symbol for variable in solution.model.variables}
    moved: list[list[Term]] = [
        [symbols[name], name, *realised]
        for name, realised in solution.coefficients.items()
        if realised.membership != 1
    ]
    if moved:
        header = ["coefficient", "name", "fuzzy number", "value", "membership"]
        steps.table(header, moved, detail=Detail.RESULT)
    if len(moved) < len(solution.coefficients):
        other = "other " if moved else ""
        words = f"Every {other}fuzzy coefficient is at its peak, with membership 1."
        steps.say(words, detail=Detail.RESULT)
