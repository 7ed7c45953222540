"""The files that the scan of a paper can give: the annotated PDF, and the draft of an audit."""

import os
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.documents.papers import read_paper
from exactfuzzy.errors import InputError, located
from exactfuzzy.files.atomic import check_target, write_file
from exactfuzzy.render.annotated import annotated
from exactfuzzy.scan import draft, scan


@checked
def write_annotated(paper: str | os.PathLike[str], path: str | os.PathLike[str]) -> None:
    """Scan a PDF, and write it with a highlight and a comment on each finding.

    Parameters
    ----------
    paper : str or path
        The PDF to scan.
    path : str or path
        The file to write, which is not the paper itself.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from matplotlib.figure import Figure
    >>> page = Figure()
    >>> _ = page.text(0.1, 0.5, "The sum is (1, 2, 3) + (1, 1, 1) = (2, 3, 5).")
    >>> with TemporaryDirectory() as folder:
    ...     paper, marked = Path(folder, "paper.pdf"), Path(folder, "marked.pdf")
    ...     page.savefig(paper)
    ...     write_annotated(paper, marked)
    ...     b"/Highlight" in marked.read_bytes()
    True
    """
    source, target = Path(paper), Path(path)
    check_target(target, inputs=[source])
    document = read_paper(source)
    if not document.pdf:
        raise InputError(f"{document.name}: only a PDF is annotated; write_report is for any paper")
    with located(document.name):
        marked = annotated(scan(document))
    write_file(target, marked, inputs=[source])


@checked
def write_draft(
    paper: str | os.PathLike[str],
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    force: bool = False,
) -> None:
    """Scan a paper, and write what was found as an audit file to edit.

    Parameters
    ----------
    paper : str or path
        A PDF, Word, LaTeX, Markdown or text file.
    path : str or path
        The file to write.
    encoding : str, optional
        The text's encoding, where the file does not show it.
    force : bool
        Whether to replace a file that is there already.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from exactfuzzy import read_audit
    >>> with TemporaryDirectory() as folder:
    ...     paper, path = Path(folder, "note.txt"), Path(folder, "note.toml")
    ...     _ = paper.write_text("So (1,2,3) + (4,5,6) = (5,7,10).")
    ...     write_draft(paper, path)
    ...     len(read_audit(path).run().errors)
    1
    """
    source, target = Path(paper), Path(path)
    check_target(target, inputs=[source], replace=force)
    document = read_paper(source, encoding=encoding)
    with located(document.name):
        text = draft(scan(document))
    write_file(target, text, inputs=[source], replace=force)
