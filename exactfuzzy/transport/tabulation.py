"""How a derivation sets out a table or a plan, and how much of it."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

from exactfuzzy.derivation import Derivation, Detail, Term
from exactfuzzy.transport.routes import AnyRoute

# The supplies and the demands.
Margins: TypeAlias = tuple[Sequence[Term], Sequence[Term]]

# These keep a report to a few pages; the solution itself holds every cell, route and plan.
SHOWN_CELLS, SHOWN_PLANS, _SHOWN_ROWS = 2_500, 12, 200
# A plan with more columns than this is easier to read as a list of its routes.
_MATRIX_COLUMNS = 12


def add_table(
    steps: Derivation,
    caption: str,
    labels: tuple[Sequence[str], Sequence[str]],
    cells: Iterable[Iterable[Term]],
    detail: Detail,
    margins: Margins | None = None,
) -> None:
    """Add a cell for each route, under the `labels` of the sources and of the destinations."""
    header = ["", *labels[1]]
    rows = [[source, *row] for source, row in zip(labels[0], cells, strict=True)]
    if margins is not None:
        header.append("supply")
        rows = [[*row, amount] for row, amount in zip(rows, margins[0], strict=True)]
        rows.append(["demand", *margins[1], None])
    steps.table(header, rows, caption=caption, footer=int(margins is not None), detail=detail)


def fits_a_matrix(rows: int, columns: int) -> bool:
    """Whether a plan of this size is shown as a table, and not as a list of its routes."""
    return rows <= _SHOWN_ROWS and columns <= _MATRIX_COLUMNS


def first_routes(routes: Iterable[AnyRoute], caption: str) -> tuple[list[AnyRoute], str]:
    """The routes that a list has room for, and its caption, which says so if there are more."""
    ordered = sorted(routes)
    if len(ordered) > _SHOWN_ROWS:
        caption += f": the first {_SHOWN_ROWS} of its {len(ordered):,} routes"
    return ordered[:_SHOWN_ROWS], caption
