"""The functions of the expression language that are for compound numbers."""

from functools import partial

from exactfuzzy.errors import InputError, choose
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.functions.function import Function
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.numbers import Fuzzy, FuzzyValue, require_number
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings.compound.catalogue import compound_ranking, compound_ranking_names


def _ranked(name: str, context: Context, value: Value) -> Value:
    return context.rank(value, compound_ranking(name))


def _part(_: Context, number: Fuzzy, position: Expr) -> Value:
    parts = list(number.parts.values())
    if not (position.is_Integer and 1 <= position <= len(parts)):
        raise InputError(f"{number} has no part {position}: it has {len(parts)}, counted from 1")
    return parts[int(position) - 1]


def _degree(_: Context, number: Fuzzy, name: str) -> Value:
    degrees = {key: entry for key, entry in number.entries().items() if key not in number.parts}
    if not degrees:
        raise InputError(f"{number} has no degrees")
    return choose("degree", name.replace("-", "_"), degrees)


def _grade(name: str, _: Context, number: Fuzzy, point: Expr) -> Value:
    if isinstance(number, FuzzyValue):
        raise InputError(f"{name} is for the numbers of a family, and {number} is an ordinary one")
    grade: Value = getattr(require_number(number), name)(point)
    return grade


FUNCTIONS = [
    *(Function(f"{name}(value)", partial(_ranked, name)) for name in compound_ranking_names()),
    Function("part(A, k)", _part, compound=True),
    Function("degree(A, name)", _degree, compound=True),
    *(
        Function(f"{name}(A, x)", partial(_grade, name), compound=True)
        for name in ("non_membership", "indeterminacy")
    ),
]
