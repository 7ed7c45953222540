"""The words around the tableaux: the standard form, and the reason for each move."""

from fractions import Fraction

from exactfuzzy.derivation import Derivation, Detail, Math, Term, joined
from exactfuzzy.programs.expressions import ZERO, Expression, Variable
from exactfuzzy.programs.tableau.basis import RIGHT, TableauBasis
from exactfuzzy.programs.tableau.pivot_rules import (
    Iteration,
    Move,
    Variant,
    dual_ratios,
    least,
    primal_ratios,
)
from exactfuzzy.programs.tableau.standard_form import StandardForm
from exactfuzzy.programs.tableau.tableau import EVALUATION
from exactfuzzy.programs.typesetting import expression_math

_Words = tuple[Term, ...]


def show_form(form: StandardForm, variant: Variant, steps: Derivation) -> None:
    """The equations, and what was added to make them."""
    variables = [Variable(c.name, ZERO, None, False, c.symbol) for c in form.columns]
    steps.say("The constraints become equations in non-negative variables:")
    for row in form.rows:
        terms = {v: entry for v, entry in zip(variables, row.entries, strict=True) if entry}
        left = expression_math(Expression(terms))
        remark = f"{row.name}, times -1" if row.turned else row.name
        steps.equation(Math(*left.parts, "=", row.fuzzy_right), remark=remark)
    for kind in "slack", "surplus", "artificial":
        if symbols := [column.symbol for column in form.columns if column.kind == kind]:
            steps.say(f"{kind.capitalize()}: ", joined(",", symbols), ".")
    for j, column in enumerate(form.columns):
        if column.sign < 0:
            difference = Math(form.columns[j - 1].symbol, "-", column.symbol)
            steps.say(f"{column.origin} may be negative, so it is written ", difference, ".")
    if form.artificial and not variant.two_phases:
        cost = "-M" if form.maximize else "M"
        steps.say(f"An artificial variable has the cost {cost}, where M exceeds any number.")
    elif form.artificial:
        steps.say("Phase 1 minimises the sum of the artificial variables.")
    if form.data.objective is not None or form.data.right:
        steps.say(
            "Fuzzy entries are worked from the given numbers and the inverse of the basis, in the "
            "standard arithmetic, and are compared by rank."
        )
    if form.data.right and form.data.unit != 1:
        steps.say("The ranks of right sides are divided by ", form.data.unit, ", the rank of 1.")


def show_move(iteration: Iteration, variant: Variant, steps: Derivation) -> None:
    """Why the method does what it does with this tableau."""
    basis, move, _ = iteration
    if move.row is not None and move.column is not None:
        why = _why_pivot(iteration, move.row, move.column, variant)
        words = (*why, " The pivot is ", basis.rows[move.row][move.column], ".")
    else:
        words = _why_no_pivot(basis, move, variant)
    steps.say(*words, detail=Detail.RESULT)


def _why_pivot(iteration: Iteration, i: int, j: int, variant: Variant) -> _Words:
    basis, move, rule = iteration
    leaving, entering = (basis.form.columns[k].symbol for k in (basis.basic[i], j))
    if move.action == "drive out":
        return "The artificial ", leaving, " is 0 but still basic; ", entering, " replaces it."
    if variant.dual:
        why = "the first negative variable" if rule == "bland" else "the most negative"
        ratio = _least_ratio(dual_ratios(basis, i), j)
        return leaving, f" leaves, as {why}; ", entering, " enters, with ", *ratio
    which = "first" if rule == "bland" else "most"
    enters = entering, f" enters, with the {which} {_improving_sign(basis)} ", EVALUATION
    return *enters, "; ", leaving, " leaves, with ", *_least_ratio(primal_ratios(basis, j), i)


def _why_no_pivot(basis: TableauBasis, move: Move, variant: Variant) -> _Words:
    action, i, j = move
    if i is not None:
        leaving = basis.form.columns[basis.basic[i]].symbol
        return leaving, " is negative, and no entry of its row is: ", "the program is infeasible."
    if j is not None:
        end = (
            _still_artificial(basis) if action == "infeasible" else (": the program is unbounded.",)
        )
        return (
            basis.form.columns[j].symbol,
            " would enter, but no entry of its column is positive",
            *end,
        )
    if action == "phase 2":
        words: _Words = (
            "The artificial variables are 0, so phase 2 starts here, with the true costs.",
        )
        if basis.form.artificial.intersection(basis.basic):
            words += (" One that is still basic stands in a redundant row, and stays 0.",)
        return words
    if variant.dual:
        return ("No basic variable is negative: the tableau is optimal.",)
    words = ("No ", EVALUATION, f" is {_improving_sign(basis)}")
    if basis.phase != 2 and basis.form.artificial:
        words += (" outside the artificial columns",)
    end = _still_artificial(basis) if action == "infeasible" else (": the tableau is optimal.",)
    return *words, *end


def _improving_sign(basis: TableauBasis) -> str:
    return "negative" if basis.maximize else "positive"


def _least_ratio(ratios: dict[int, Fraction], place: int) -> _Words:
    tie = " (a tie)" if len(least(ratios)) > 1 else ""
    degenerate = " The step is degenerate: the objective stays." if ratios[place] == 0 else ""
    return "the least ratio, ", ratios[place], f"{tie}.{degenerate}"


def _still_artificial(basis: TableauBasis) -> _Words:
    artificial = basis.form.artificial
    k = next(k for i, k in enumerate(basis.basic) if k in artificial and basis.rows[i][RIGHT])
    symbol = basis.form.columns[k].symbol
    return ", and the artificial ", symbol, " is still above 0: the program is infeasible."
