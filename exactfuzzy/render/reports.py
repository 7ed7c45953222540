"""Reports of results and derivations: LaTeX, PDF, HTML and Markdown."""

import os
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Detail
from exactfuzzy.errors import InputError, unknown
from exactfuzzy.files.atomic import check_target, write_file
from exactfuzzy.render.content.outline import outline
from exactfuzzy.render.forms import read_detail, report_form
from exactfuzzy.render.latex import document, pdf
from exactfuzzy.render.markdown import markdown
from exactfuzzy.render.subjects import audits_in, derivation_of
from exactfuzzy.render.terminal import steps as terminal

TEXT_FORMS = ("tex", "html", "md", "text")


@checked
def report(
    subject: object, form: str = "text", *, detail: str = "main", fragment: bool = False
) -> str:
    """A report as a string.

    Parameters
    ----------
    subject
        A fuzzy number, a problem, a solution, the result of an audit, a `Derivation`, or a list of
        these.
    form : str
        "text", "tex", "html" or "md".
    detail : str
        "result", "main" or "full".
    fragment : bool
        Whether to write LaTeX without a preamble, for inclusion.

    Examples
    --------
    >>> from exactfuzzy.derivation import Derivation
    >>> steps = Derivation("Costs & 5%")
    >>> steps.say("The total is ", 68, ".")
    >>> print(report(steps, "tex", fragment=True))
    % Written by exactfuzzy ... The preamble needs:
    %   \\usepackage{amsmath}
    ...
    \\subsection*{Costs \\& 5\\%}
    <BLANKLINE>
    The total is $68$.
    ...
    """
    level = read_detail(detail)
    if form == "pdf":
        raise InputError("a PDF is not text; write it with write_report(subject, 'name.pdf')")
    if form not in TEXT_FORMS:
        raise unknown("form of report", str(form), TEXT_FORMS)
    if fragment and form != "tex":
        raise InputError("only a report in the form 'tex' can be a fragment")
    if form == "html":
        return _page(subject, level)
    if form == "text":
        return terminal.as_text(derivation_of(subject, level), level)
    section = outline(derivation_of(subject, level), level)
    if form == "md":
        return markdown(section)
    return document.fragment(section) if fragment else document.document(section)


@checked
def write_report(
    subject: object, path: str | os.PathLike[str], *, detail: str = "main", fragment: bool = False
) -> None:
    """Write a report, in the form that the name ends in: .tex, .pdf, .html or .md.

    A PDF needs pdflatex, lualatex or xelatex on the PATH.

    Parameters
    ----------
    subject
        A fuzzy number, a problem, a solution, the result of an audit, a `Derivation`, or a list of
        these.
    path : str or path
        The file to write.
    detail : str
        "result", "main" or "full".
    fragment : bool
        Whether to write LaTeX without a preamble, for inclusion.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "number.html")
    ...     write_report(fuzzy(1, 2, 3), path)
    ...     "<math" in path.read_text(encoding="utf-8")
    True
    """
    target = Path(path)
    form = report_form(target, fragment=fragment)
    check_target(target)
    source = report(subject, "tex" if form == "pdf" else form, detail=detail, fragment=fragment)
    write_file(target, pdf.compile_pdf(source).pdf if form == "pdf" else source)


def _page(subject: object, detail: Detail) -> str:
    from exactfuzzy.render.html import pages

    if audits := audits_in(subject):
        return pages.audit_page(audits, detail)
    return pages.derivation_page(outline(derivation_of(subject, detail), detail))
