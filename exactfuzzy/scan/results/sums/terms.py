"""The terms of a printed total, as the costs and amounts of a plan."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from exactfuzzy.scan.paper.figures import ONE, Figure, is_copy
from exactfuzzy.scan.problems.plan_limits import Amounts, Limits, Route
from exactfuzzy.scan.problems.table import PrintedTable

# The factors of a term.
Term = tuple[Figure, ...]

# Totals of so many terms are searched for their plan with one term left out. Fewer fit some plan
# by chance, and more take too long.
_MENDED_TERMS = range(4, 41)
# One term in so many may have a slip. With more, the total is likely to be another plan's.
_TERMS_A_SLIP = 3


class PlanOfTerms(NamedTuple):
    """The plan behind a total: its true amounts, and the printed cost and amount of each route.

    `places` has the position of each route's term.
    """

    table: PrintedTable
    amounts: Amounts
    printed: dict[Route, tuple[Figure, Figure]]
    places: dict[Route, int]

    @property
    def slips(self) -> int:
        return sum(
            (not is_copy(cost, self.table.costs[i][j])) + (amount != self.amounts[i, j])
            for (i, j), (cost, amount) in self.printed.items()
        )


def _ways(term: Term) -> list[tuple[Figure, Figure]]:
    """The term as a cost and an amount."""
    if len(term) == 1:
        return [(term[0], ONE)]
    return list(dict.fromkeys([(term[0], term[1]), (term[1], term[0])]))


def _counted(terms: Sequence[Term]) -> dict[int, Term]:
    """The terms by position, without those of a dummy line, which are 0."""
    return {n: term for n, term in enumerate(terms) if all(any(f.corners) for f in term)}


def of_plan(terms: Sequence[Term], table: PrintedTable, amounts: Amounts) -> PlanOfTerms | None:
    """The terms as those of a known plan, if no more than a few of their factors are miscopied."""
    open_terms = _counted(terms)
    routes = [(i, j) for i, j in amounts if any(table.costs[i][j].corners)]
    if not len(routes) <= len(open_terms) <= len(routes) + 1:
        return None
    likenesses = [
        (
            _likeness(cost, table.costs[i][j]) + _likeness(amount, amounts[i, j]),
            n,
            (i, j),
            (cost, amount),
        )
        for n, term in open_terms.items()
        for cost, amount in _ways(term)
        for i, j in routes
        if amount == amounts[i, j] or (amount is not ONE and is_copy(cost, table.costs[i][j]))
    ]
    # Each term goes to the route that it is most like.
    reading = PlanOfTerms(table, amounts, {}, {})
    for _, n, route, factors in sorted(likenesses, key=lambda option: -option[0]):
        if route not in reading.printed and n not in reading.places.values():
            reading.printed[route], reading.places[route] = factors, n
    other_amounts = sum(amount != amounts[route] for route, (_, amount) in reading.printed.items())
    extra = len(open_terms) - len(routes)
    few = other_amounts <= 1 and reading.slips + extra <= len(routes) // _TERMS_A_SLIP
    return reading if len(reading.printed) == len(routes) and few else None


def _likeness(printed: Figure, true: Figure) -> float:
    """Up to 1 by their digits. A rounded copy beats any such pair, and an equal one beats that."""
    if is_copy(printed, true):
        return 2 + (printed == true)
    return SequenceMatcher(None, printed.text, true.text).ratio()


def as_plan(terms: Sequence[Term], table: PrintedTable) -> PlanOfTerms | None:
    """The plan whose terms these are, if there is one."""
    choices = _choices(terms, table)
    amounts = Limits.of(table).search(sorted(choices.values(), key=len))
    return of_plan(terms, table, amounts) if amounts else None


def as_plan_with_slip(terms: Sequence[Term], table: PrintedTable) -> PlanOfTerms | None:
    """The plan whose terms these are but for one factor, if the other terms leave only one."""
    choices, limits = _choices(terms, table), Limits.of(table)
    stray = [n for n, options in choices.items() if not options]
    found: dict[tuple[tuple[Route, Figure], ...], PlanOfTerms] = {}
    if len(stray) > 1 or len(choices) not in _MENDED_TERMS or not table.amounts:
        return None

    def completes(amounts: Amounts) -> bool:
        for route, size in limits.lacking(amounts).items():
            known = (f for f in terms[left_out] if table.rank(f) == size)
            whole = {**amounts, route: next(known, Figure.of(str(size)))}
            if route not in amounts and (reading := of_plan(terms, table, whole)):
                found[tuple(sorted(whole.items(), key=lambda item: item[0]))] = reading
        return len(found) > 1

    for left_out in stray or choices:
        others = sorted((options for n, options in choices.items() if n != left_out), key=len)
        limits.search(others, accept=completes)
    readings = [reading for reading in found.values() if reading.slips == 1]
    return readings[0] if len(readings) == len(found) == 1 else None


def _choices(terms: Sequence[Term], table: PrintedTable) -> dict[int, list[tuple[Route, Figure]]]:
    """For each term, the routes whose cost is one of its factors, each with the other factor."""
    cells = [((i, j), cost) for i, row in enumerate(table.costs) for j, cost in enumerate(row)]
    # A term that costs nothing is a route of the plan too, unless it is a dummy's.
    free = any(cost.corners and not any(cost.corners) for _, cost in cells)
    return {
        n: [
            (route, amount)
            for cost, amount in _ways(term)
            for route, true in cells
            if is_copy(cost, true) and any(amount.corners)
        ]
        for n, term in (dict(enumerate(terms)) if free else _counted(terms)).items()
    }
