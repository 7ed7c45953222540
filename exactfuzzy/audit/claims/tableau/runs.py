"""Whether some run of a method, with any ties broken any way, comes to a basis."""

from collections import deque
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from exactfuzzy.programs.expressions import ONE, ZERO, Coefficient
from exactfuzzy.programs.tableau.basis import RIGHT, TableauBasis
from exactfuzzy.programs.tableau.fuzzy_data import combination
from exactfuzzy.programs.tableau.pivot_rules import Rule, Variant, first_basis, moves
from exactfuzzy.programs.tableau.standard_form import StandardForm

Path: TypeAlias = tuple[TableauBasis, ...]

# A search works out at most so many cells, which takes about a second.
_CELLS = 300_000


class Search(NamedTuple):
    """The tableaux up to the one sought. Without any, `complete` says that there are none."""

    path: Path = ()
    complete: bool = True


def shortest_run(
    form: StandardForm, variant: Variant, rule: Rule, basic: Sequence[int], number: int | None
) -> Search:
    """A shortest run to these basic variables, as the tableau of this number if one is given."""
    queue: deque[tuple[int, Path]] = deque([(1, (first_basis(form, variant),))])
    seen: set[tuple[frozenset[int], int, int]] = set()
    budget = _CELLS // ((len(form.rows) + 1) * (len(form.columns) + 1))
    while queue:
        count, path = queue.popleft()
        last = path[-1]
        if set(last.basic) == set(basic) and number in (None, count):
            return Search(path)
        state = frozenset(last.basic), last.phase, count if number else 0
        if state in seen or (number and count >= number):
            continue
        seen.add(state)
        for move in moves(last, variant, rule):
            if (budget := budget - 1) < 0:
                return Search(complete=False)
            if (following := move.after(last)) is None:
                continue
            queue.append((count + 1, (*path, following)))
            if move.action == "phase 2":
                # A paper may or may not count the start of phase 2 as a new tableau.
                queue.appendleft((count, (*path, following)))
    return Search()


def pivot_between(before: TableauBasis, after: TableauBasis) -> tuple[int, int] | None:
    """The row and column of the pivot from one tableau of a path to the next, if there is one."""
    return next(((i, j) for i, j in enumerate(after.basic) if j != before.basic[i]), None)


def by_row_operations(path: Path, phase: int) -> tuple[dict[int, Coefficient], list[Coefficient]]:
    """The right side of each basic variable, and z_j - c_j, as pivots on fuzzy numbers leave them.

    Their spreads are wider than those from B⁻¹, as a fuzzy number minus itself is not 0.
    """

    def priced(basis: TableauBasis) -> list[Coefficient]:
        columns = (*range(len(basis.form.columns)), RIGHT)
        return list(map(replace(basis, phase=phase).fuzzy_evaluation, columns))

    right, evaluations = list(path[0].fuzzy_right), priced(path[0])
    for before, after in pairwise(path):
        if (pivot := pivot_between(before, after)) is None:
            evaluations = priced(after)
            continue
        i, k = pivot
        amount, entering = combination([(1 / before.rows[i][k], right[i])]), evaluations[k]
        objective = evaluations[RIGHT]
        factors = zip(evaluations, after.rows[i], strict=True)
        evaluations = [combination([(ONE, value), (-a, entering)]) for value, a in factors]
        evaluations[k] = ZERO
        if before.form.data.right:
            rate = replace(before, phase=phase).evaluations[k].rest
            evaluations[RIGHT] = combination([(ONE, objective), (-rate, amount)])
        rows = zip(right, before.rows, strict=True)
        right = [combination([(ONE, value), (-row[k], amount)]) for value, row in rows]
        right[i] = amount
    return dict(zip(path[-1].basic, right, strict=True)), evaluations
