"""The scan of one file, as a result that stands by itself."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.audit import Audit, AuditResult
from exactfuzzy.documents.papers import read_paper
from exactfuzzy.errors import located
from exactfuzzy.scan.locating.markings import spots_of, with_pictures
from exactfuzzy.scan.locating.transcription import check_transcription
from exactfuzzy.scan.pipeline import Scan, scan
from exactfuzzy.scan.summary import ScanResult


@dataclass(frozen=True)
class PaperResult(ScanResult):
    """`tables` has the places of the problems' tables. `error` is why there was no scan, if so."""

    file: str = ""
    conventions: Mapping[str, str] = field(default_factory=dict)
    tables: tuple[str, ...] = ()
    error: str = ""

    @property
    def summary(self) -> str:
        return f"Not scanned: {self.error}" if self.error else super().summary


@checked
def scan_paper(path: str | os.PathLike[str], *, encoding: str | None = None) -> PaperResult:
    """Find a paper's problems, and check its optima, plans and arithmetic.

    Parameters
    ----------
    path : str or path
        A PDF, Word, LaTeX, Markdown or text file.
    encoding : str, optional
        The text's encoding, where the file does not show it.

    Returns
    -------
    AuditResult
        It also has `problems`, each with its `where` and certified `optimum`, and `coverage`, with
        the numbers of figures `seen` and `checked`.

    Raises
    ------
    InputError
        If the file cannot be read.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "note.txt")
    ...     _ = path.write_text("So (1,2,3) + (4,5,6) = (5,7,10).")
    ...     result = scan_paper(path)
    >>> [finding.printed for finding in result.errors], result.coverage.checked
    (['(5,7,10)'], 1)
    """
    document = read_paper(Path(path), encoding=encoding)
    with located(document.name):
        return result_of(scan(document), str(path), pictures=True)


@checked
def audit_paper(
    audit: Audit, paper: str | os.PathLike[str], *, encoding: str | None = None
) -> AuditResult:
    """Run an audit beside its paper. Each finding says whether its figure is `located` there.

    Parameters
    ----------
    audit : Audit
        What the paper is said to print.
    paper : str or path
        A PDF, Word, LaTeX, Markdown or text file.
    encoding : str, optional
        The text's encoding, where the file does not show it.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from exactfuzzy import Claim
    >>> audit = Audit("Sums", [Claim("total", value="1 + 2", printed="4")])
    >>> with TemporaryDirectory() as folder:
    ...     paper = Path(folder, "note.txt")
    ...     _ = paper.write_text("So 1 + 2 = 3.")
    ...     audit_paper(audit, paper)["total"].located
    False
    """
    return check_transcription(audit, read_paper(Path(paper), encoding=encoding), pictures=True)


def result_of(found: Scan, file: str, *, pictures: bool) -> PaperResult:
    """`pictures` adds one of its page to each root error in a PDF."""
    document, result = found.paper.document, found.result
    if pictures and document.pdf:
        result = with_pictures(result, document, spots_of(found))
    return PaperResult(
        **{one.name: getattr(result, one.name) for one in fields(result)},
        file=file,
        conventions=dict(found.conventions),
        tables=tuple(document.place(table.first) for table in found.problems.tables),
    )
