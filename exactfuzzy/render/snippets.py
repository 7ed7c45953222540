"""`latex`: the LaTeX of a number, a formula, a result or a derivation."""

import numbers
from collections.abc import Iterable, Mapping
from decimal import Decimal

import sympy

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Math, Name, Term, joined
from exactfuzzy.errors import InputError
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.numbers.figures import Figures
from exactfuzzy.programs.expressions import Constraint, Expression
from exactfuzzy.programs.typesetting import constraint_math, expression_math
from exactfuzzy.rankings import Ranking
from exactfuzzy.rankings.rules.formula import CornerFormula
from exactfuzzy.rankings.rules.integrand import Integrand
from exactfuzzy.render.latex.formulas import term_latex
from exactfuzzy.render.reports import report
from exactfuzzy.render.subjects import is_reportable, plain_items


@checked
def latex(subject: object, *, detail: str = "main") -> str:
    r"""LaTeX to paste into a paper.

    A number or a formula is set for math mode, without dollar signs, as by `sympy.latex`. A result,
    a problem or a derivation is a fragment of text, whose first lines name the packages it needs.

    Parameters
    ----------
    subject
        A fuzzy or real number, a cut, a plan, a ranking, a problem, a result or a `Derivation`.
    detail : str
        For a fragment: "result", "main" or "full".

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> print(latex(fuzzy(1, 2, 4) / 2))
    \left(\frac{1}{2}, 1, 2\right)
    """
    if is_reportable(subject):
        return report(subject, "tex", detail=detail, fragment=True)
    if isinstance(subject, sympy.Basic | sympy.MatrixBase):
        return str(sympy.latex(subject))
    if _is_table(subject):
        rows = (
            " & ".join(map(term_latex, _terms(plain_items(row)))) for row in plain_items(subject)
        )
        # After a line break, a bracket would open an optional argument.
        return "\\begin{pmatrix}\n" + " \\\\{}\n".join(rows) + "\n\\end{pmatrix}"
    return term_latex(_term(subject))


def _is_table(subject: object) -> bool:
    widths = {len(plain_items(row)) for row in plain_items(subject)}
    return len(widths) == 1 and widths != {0}


def _terms(parts: Iterable[object]) -> list[Term]:
    return [None if part is None else _term(part) for part in parts]


def _term(subject: object) -> Term | sympy.Expr:
    match subject:
        case Figures():
            return subject.term()
        case Fuzzy() | sympy.Basic() | numbers.Real() | Decimal():
            return subject
        case tuple() | list():
            return _terms(subject)
        case Mapping():
            return joined(",", (Math(Name(str(k)), "=", _term(v)) for k, v in subject.items()))
        case Expression():
            return expression_math(subject)
        case Constraint():
            return constraint_math(subject)
        case Ranking(rule=Integrand() as rule):
            return rule.definition()
        case Ranking(rule=CornerFormula() as rule):
            return rule.expression
        case Ranking():
            return subject.name
    raise InputError(
        "the argument 'subject' must be a number, a problem, a result or a Derivation, "
        f"not {type(subject).__name__}"
    )
