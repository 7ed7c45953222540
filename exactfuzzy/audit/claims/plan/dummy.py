"""The dummy row or column that papers print with the plan of an unbalanced table."""

from exactfuzzy.audit.cells import is_list
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.errors import InputError
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.numbers import as_fuzzy, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport import RankedProblem
from exactfuzzy.transport.judgement import Judgement
from exactfuzzy.transport.ranked.feasibility import margins
from exactfuzzy.transport.routes import line_sums


def rows_of_plan(plan: Value) -> tuple[tuple[Value, ...], ...]:
    """The rows of a value that must be a table of amounts."""
    if not isinstance(plan, tuple) or not all(map(is_list, plan)):
        raise InputError("plan: give a table of amounts, row by row")
    return tuple(row for row in plan if isinstance(row, tuple))


def dummy_split_off(ranked: RankedProblem, plan: Value) -> tuple[Value, tuple[Value, ...]]:
    """The plan's real routes, and any last row or column that only takes up the imbalance."""
    rows, (m, n) = rows_of_plan(plan), ranked.problem.size
    if ranked.surplus > 0 and all(len(row) == n + 1 for row in rows):
        return tuple(row[:n] for row in rows), tuple(row[n] for row in rows)
    if ranked.surplus < 0 and len(rows) == m + 1 and len(rows[m]) == n:
        return rows[:m], rows[m]
    return rows, ()


def dummy_fault(found: Judgement, dummy: tuple[Value, ...], unit: Expr) -> str:
    """An amount of the dummy line that is not what its line has left. A blank line has none."""
    ranked, axis = found.ranked, int(found.ranked.surplus < 0)
    amounts = [ranked.rank_amount(as_fuzzy(amount)) for amount in dummy]
    if not any(amounts):
        return ""
    side, totals = margins(ranked)[axis], line_sums(found.plan, *ranked.problem.size)[axis]
    decimal, rounding = ranked.problem.decimal, unit * (ranked.problem.size[1 - axis] + 1)
    for label, limit, total, amount in zip(side.labels, side.limits, totals, amounts, strict=True):
        if to_sympy(abs(limit - total - amount)) > rounding:
            has, left = (brief(to_sympy(x), decimal) for x in (amount, limit - total))
            return f"the dummy has {has} for {label}, which has {left} left"
    return ""
