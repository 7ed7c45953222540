"""The scans of papers as CSV, with a row for each."""

import csv
import io
import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from exactfuzzy.arguments import checked
from exactfuzzy.audit import Verdict
from exactfuzzy.errors import InputError
from exactfuzzy.files.atomic import write_file
from exactfuzzy.files.csv_tables import spreadsheet_text
from exactfuzzy.render.text import printable
from exactfuzzy.scan.one_paper import PaperResult

_COUNTS = ("problems", "seen", "checked", *map(str, Verdict))
_HEADER = ("file", *_COUNTS, "optima", "root errors", "error")


@checked
def write_scans(results: Sequence[PaperResult], path: str | os.PathLike[str]) -> None:
    """Write the scans of papers as CSV, with a row for each.

    Parameters
    ----------
    results : list
        What `scan_papers` gives, or results of `scan_paper`.
    path : str or path
        The file to write, which is none of the papers.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     write_scans([], path := Path(folder, "papers.csv"))
    ...     path.read_text().startswith('"file","problems"')
    True
    """
    listed = list(results) if isinstance(results, Iterable) else [results]
    if not all(isinstance(result, PaperResult) for result in listed):
        raise InputError("the argument 'results' must be a list of results of scan_paper")
    write_file(Path(path), _csv(listed), inputs=[Path(result.file) for result in listed])


def _csv(results: Sequence[PaperResult]) -> str:
    """A paper that was not scanned has no counts, which would read as a clean bill."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(_HEADER)
    for result in results:
        coverage = result.coverage
        counts = len(result.problems), coverage.seen, coverage.checked, *result.counts.values()
        optima = (
            f"{p.where}: {'none' if p.optimum is None else p.optimum}" for p in result.problems
        )
        errors = (f"{finding.where}: {finding.gist}" for finding in result.errors)
        texts = result.file, "; ".join(optima), "; ".join(errors), result.error
        file, *rest = (spreadsheet_text(printable(text)) for text in texts)
        writer.writerow([file, *("" if result.error else count for count in counts), *rest])
    return out.getvalue()
