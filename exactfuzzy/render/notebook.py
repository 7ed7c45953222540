"""What Jupyter shows for our objects."""

from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.render.content.outline import outline
from exactfuzzy.render.html.pages import notebook_steps
from exactfuzzy.render.latex.formulas import term_latex
from exactfuzzy.render.subjects import derivation_of
from exactfuzzy.render.terminal import steps as terminal


def bundle(subject: object) -> dict[str, str]:
    """A number as a formula, a result as its short answer, and a derivation with all its steps."""
    if isinstance(subject, Fuzzy):
        return {"text/latex": rf"$\displaystyle {term_latex(subject)}$", "text/plain": str(subject)}
    derivation = derivation_of(subject)
    detail = Detail.FULL if isinstance(subject, Derivation) else Detail.RESULT
    if not derivation.up_to(detail).steps:
        detail = Detail.MAIN
    return {
        "text/html": notebook_steps(outline(derivation, detail)),
        "text/plain": terminal.as_text(derivation, detail),
    }
