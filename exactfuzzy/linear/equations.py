"""Square systems of linear equations, which in a basis are mostly sparse."""

from collections import defaultdict

from flint import fmpq, fmpq_mat

from exactfuzzy.linear.form import Exact


def solve_equations(rows: list[dict[int, Exact]], rhs: list[Exact]) -> dict[int, Exact]:
    """The one solution of `rows[i] · x = rhs[i]`; ZeroDivisionError if there is not just one.

    Pivots that cause no fill are taken here, and FLINT solves the dense core that remains. The
    arguments are used up.
    """
    rows_with: dict[int, set[int]] = defaultdict(set)
    for i, row in enumerate(rows):
        for j in row:
            rows_with[j].add(i)
    pivots: list[tuple[int, int]] = []
    core = list(range(len(rows)))
    while True:
        passed_over = []
        for i in core:
            if not rows[i]:
                raise ZeroDivisionError("singular system")
            j = min(rows[i], key=lambda column: len(rows_with[column]))
            if _causes_no_fill(len(rows[i]), len(rows_with[j])):
                _eliminate(rows, rhs, rows_with, i, j)
                pivots.append((i, j))
            else:
                passed_over.append(i)
        if len(passed_over) == len(core):
            break
        core = passed_over
    x = _solve_dense([rows[i] for i in core], [rhs[i] for i in core])
    for i, j in reversed(pivots):
        pivot = rows[i].pop(j)
        x[j] = fmpq(rhs[i] - sum(entry * x[k] for k, entry in rows[i].items())) / pivot
    return x


def _causes_no_fill(in_row: int, in_column: int) -> bool:
    """Whether a pivot can make no more entries than it removes with its row and its column."""
    return (in_row - 1) * (in_column - 1) <= in_row + in_column - 1


def _eliminate(
    rows: list[dict[int, Exact]], rhs: list[Exact], rows_with: dict[int, set[int]], i: int, j: int
) -> None:
    """Remove column j from the other rows that are still to be solved, by means of row i."""
    for k in rows[i]:
        rows_with[k].remove(i)
    for other in rows_with.pop(j):
        row = rows[other]
        factor = fmpq(row.pop(j)) / rows[i][j]
        rhs[other] -= factor * rhs[i]
        for k, entry in rows[i].items():
            if k == j:
                continue
            if value := row.get(k, 0) - factor * entry:
                row[k] = value
                rows_with[k].add(other)
            else:
                del row[k]
                rows_with[k].remove(other)


def _solve_dense(rows: list[dict[int, Exact]], rhs: list[Exact]) -> dict[int, Exact]:
    columns = sorted({j for row in rows for j in row})
    if len(columns) != len(rows):
        raise ZeroDivisionError("singular system")
    if not rows:
        return {}
    matrix = fmpq_mat([[row.get(j, 0) for j in columns] for row in rows])
    return dict(zip(columns, matrix.solve(fmpq_mat(len(rhs), 1, rhs)).entries(), strict=True))
