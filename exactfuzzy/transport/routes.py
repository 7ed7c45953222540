"""The routes and the lines of a table, and the amounts on them."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias, TypeVar

T = TypeVar("T")

# The numbers of sources and of destinations.
Size: TypeAlias = tuple[int, int]
Route: TypeAlias = tuple[int, int]
# A route, or one that also has a conveyance.
AnyRoute = TypeVar("AnyRoute", bound=tuple[int, ...])
# ROW or COLUMN, which is also the place of the line's index in a route, and that index.
Line: TypeAlias = tuple[int, int]
ROW, COLUMN = 0, 1
Matrix: TypeAlias = tuple[tuple[T, ...], ...]
# An irrational rank is a `RadicalSum`, which has all that the solvers use of these two.
Exact: TypeAlias = int | Fraction


def whole(value: Exact) -> Exact:
    """The value as an int if it is one, since ints are many times faster."""
    return value.numerator if value.denominator == 1 else value


def ratio(numerator: Exact, denominator: int) -> Exact:
    """The exact quotient."""
    if type(numerator) is int and denominator != 1:
        return whole(Fraction(numerator, denominator))
    return whole(numerator if denominator == 1 else numerator / Fraction(denominator))


def by_route(rows: Iterable[Iterable[T | None]]) -> dict[Route, T]:
    """The cells that are not None, row by row."""
    return {(i, j): x for i, row in enumerate(rows) for j, x in enumerate(row) if x is not None}


def as_rows(values: Mapping[Route, T], size: Size, empty: T) -> Matrix[T]:
    """Values by route as rows, with `empty` on the other routes."""
    m, n = size
    rows = [[empty] * n for _ in range(m)]
    for (i, j), value in values.items():
        rows[i][j] = value
    return tuple(map(tuple, rows))


def dummy_line(size: Size, surplus: Exact) -> Line | None:
    """The last line, which takes up a `surplus` of supply over demand, or makes up a shortage."""
    if not surplus:
        return None
    return (COLUMN, size[COLUMN]) if surplus > 0 else (ROW, size[ROW])


def with_dummy(
    supply: Sequence[Exact], demand: Sequence[Exact], surplus: Exact
) -> tuple[list[Exact], list[Exact]]:
    """The supplies and the demands, with the amount of the dummy line if there is one."""
    if surplus > 0:
        return [*supply], [*demand, surplus]
    return [*supply, -surplus] if surplus else [*supply], [*demand]


def line_sums(plan: Mapping[Route, Exact], m: int, n: int) -> tuple[list[Exact], list[Exact]]:
    """What each source ships, and what each destination receives."""
    shipped: list[Exact] = [0] * m
    received: list[Exact] = [0] * n
    for (i, j), amount in plan.items():
        shipped[i] += amount
        received[j] += amount
    return shipped, received


def dummy_flows(
    plan: Mapping[Route, Exact], supply: Sequence[Exact], demand: Sequence[Exact]
) -> dict[Route, Exact]:
    """What a plan leaves over, as amounts in a dummy column or a dummy row."""
    m, n = len(supply), len(demand)
    shipped, received = line_sums(plan, m, n)
    unshipped = {(i, n): supply[i] - shipped[i] for i in range(m) if supply[i] != shipped[i]}
    return unshipped | {
        (m, j): demand[j] - received[j] for j in range(n) if demand[j] != received[j]
    }
