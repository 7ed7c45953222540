"""Plans and tables as CSV, laid out as `solve` reads them."""

import csv
import io
from collections.abc import Iterable, Sequence

from exactfuzzy.transport import TransportProblem

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")


def labelled_csv(
    rows: Iterable[Iterable[object]], row_labels: Sequence[str], column_labels: Sequence[str]
) -> str:
    """Rows of numbers, such as the amounts of a plan, under their labels."""
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(["", *map(spreadsheet_text, column_labels)])
    for label, row in zip(row_labels, rows, strict=True):
        writer.writerow([spreadsheet_text(label), *map(str, row)])
    return out.getvalue()


def table_csv(problem: TransportProblem) -> str:
    """A table with amounts and no closed route, as a counterexample is."""
    rows = [(*costs, supply) for costs, supply in zip(problem.costs, problem.supply, strict=True)]
    labels = [*problem.sources, "demand"], [*problem.destinations, "supply"]
    return labelled_csv([*rows, (*problem.demand, "")], *labels)


def spreadsheet_text(label: str) -> str:
    """An apostrophe keeps a spreadsheet from taking the label for a formula."""
    return f"'{label}" if label.lstrip().startswith(_FORMULA_STARTS) else label
