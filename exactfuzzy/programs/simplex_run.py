"""A run of a simplex method, set beside the certified optimum."""

from collections.abc import Iterator
from dataclasses import replace

from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.errors import InputError
from exactfuzzy.programs.crisp.ranks import rank_program, with_total
from exactfuzzy.programs.options import Options
from exactfuzzy.programs.program import Program
from exactfuzzy.programs.run import Run, Solved
from exactfuzzy.programs.solution import ProgramSolution, solution_from
from exactfuzzy.programs.tableau.basis import RIGHT, TableauBasis
from exactfuzzy.programs.tableau.fuzzy_data import fuzzy_data
from exactfuzzy.programs.tableau.narrative import show_form, show_move
from exactfuzzy.programs.tableau.pivot_rules import Iteration, Variant, improving, iterations
from exactfuzzy.programs.tableau.standard_form import StandardForm, standard_form
from exactfuzzy.programs.tableau.tableau import SimplexTableau


def by_tableaux(variant: Variant, program: Program, options: Options, run: Run) -> ProgramSolution:
    """The certified solution of the ranked program, with the tableaux that reach its objective."""
    model, dual = rank_program(program, options, run), variant.dual
    form = standard_form(model, fuzzy_data(program, options), "dual" if dual else "usual")
    if dual:
        _require_dual_start(form)
    done = iterations(form, variant)
    tableaux = tuple(SimplexTableau(n, one, dual, program.decimal) for n, one in enumerate(done, 1))
    if run.steps is not None:
        show_form(form, variant, run.steps.section("The standard form"))
        _show_tableaux(tableaux, done, variant, run.steps)
    solved = run.solve("the ranked program", model, run.section("The certificate"))
    last, move, _ = done[-1]
    reached = last.evaluations[RIGHT].rest if move.action == "optimal" else None
    if move.action != solved.outcome.status or reached not in (None, solved.outcome.objective):
        raise AssertionError("the last tableau disagrees with the certified outcome")
    solution = with_total(solution_from(program, solved))
    return replace(solution, tableaux=tableaux, notes=tuple(_notes(last, solved)))


def _require_dual_start(form: StandardForm) -> None:
    """Refuse a program whose slack basis is not dual feasible."""
    if columns := improving(TableauBasis.first(form)):
        sign = "positive" if form.maximize else "negative"
        raise InputError(
            f"the dual simplex method starts from costs that are optimal already, but that of "
            f"{form.columns[columns[0]].name} is {sign}; use the method simplex or two-phase"
        )


def _show_tableaux(
    tableaux: tuple[SimplexTableau, ...], done: list[Iteration], variant: Variant, steps: Derivation
) -> None:
    """The last one is a part of the short answer."""
    rule = "greatest"
    for tableau, iteration in zip(tableaux, done, strict=True):
        section = tableau.derivation()
        section.detail = Detail.RESULT if tableau is tableaux[-1] else Detail.MAIN
        if iteration.rule != rule:
            rule = iteration.rule
            section.say(
                "The usual pivot would lead back to an earlier basis. From here on Bland's rule, "
                "which cannot cycle, takes the first variable that qualifies."
            )
        show_move(iteration, variant, section)
        steps.steps.append(section)


def _notes(last: TableauBasis, solved: Solved) -> Iterator[str]:
    if obstacle := last.form.data.obstacle:
        yield f"The tableaux are those of the ranked program, with no fuzzy entries: {obstacle}."
    if solved.outcome.status != "optimal":
        return
    if last.plan() != solved.x:
        plan = ", ".join(f"{name} = {value}" for name, value in last.plan().items())
        yield f"The last tableau has another plan with the same objective: {plan}."
    if last.form.data.right:
        plan = ", ".join(f"{name} = {x}" for name, x in last.plan(last.fuzzy_right).items())
        yield f"The fuzzy solution of the last tableau is {plan}. It is feasible by rank only."
