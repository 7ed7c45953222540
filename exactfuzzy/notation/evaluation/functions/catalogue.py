"""The table of functions that an expression can call."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from exactfuzzy.errors import InputError
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.functions import compound_functions, toolbox_functions
from exactfuzzy.notation.evaluation.functions.function import Function
from exactfuzzy.notation.evaluation.values import Value, entries, fuzzy_value, is_real
from exactfuzzy.numbers import (
    FuzzyValue,
    alpha,
    from_corners,
    is_compound,
    require_number,
)
from exactfuzzy.numbers.reals.scalars import Expr


def _cut(context: Context, number: FuzzyValue, level: Expr) -> FuzzyValue:
    if level == alpha:
        # The cut at every level at once is the number itself, given by its two sides.
        return number
    ends = number.cut(level, steps=context.steps)
    return from_corners(ends, improper=bool(number.flaw), decimal=number.decimal)


def _side(end: int, context: Context, number: FuzzyValue, level: Expr = alpha) -> Expr:
    return number.cut(level, steps=context.steps)[end]


def _corner(_: Context, number: FuzzyValue, position: Expr) -> Expr:
    return nth_entry(_corners(_, number), position)


def _corners(_: Context, number: FuzzyValue) -> tuple[Expr, ...]:
    if number.points is None:
        raise InputError("this number has curved sides, and no corners; ask for a cut")
    return number.points


def nth_entry(values: Value, position: Expr) -> Value:
    """The entry of a list at a position that counts from 1."""
    if not isinstance(values, tuple):
        raise InputError("there are more indices than the list has dimensions")
    if not (position.is_Integer and 1 <= position <= len(values)):
        raise InputError(f"an index here is a whole number from 1 to {len(values)}, not {position}")
    return values[int(position) - 1]


def _membership(context: Context, number: FuzzyValue, point: Expr) -> Expr:
    if is_compound(number):
        return require_number(number).membership(point)
    return require_number(number).membership(point, steps=context.steps)


def _is_fuzzy_number(context: Context, value: Value) -> bool:
    for number in map(fuzzy_value, entries(value)):
        if flaw := number.flaw:
            if not flaw.proven:
                require_number(number)
            if context.steps is not None and not flaw.of_family:
                context.steps.say(number, f" {flaw}.")
            return False
    return True


def _by_rank(relation: str, context: Context, *values: Value) -> Value:
    ranks = values if all(map(is_real, values)) else tuple(entries(context.rank(values)))
    quiet, best = replace(context, steps=None), 0
    for position, rank in enumerate(ranks):
        if position and quiet.holds(rank, relation, ranks[best]):
            best = position
    return values[best]


def _under(operator: str, key: str) -> Callable[..., Value]:
    def call(context: Context, a: FuzzyValue, b: FuzzyValue, convention: str) -> Value:
        arithmetic = replace(context.arithmetic, **{key: convention})
        return replace(context, arithmetic=arithmetic).operate(operator, a, b)

    return call


_CORE = [
    Function("rank(value)", Context.rank),
    Function("cut(A, level)", _cut),
    Function("support(A)", lambda c, a: _cut(c, a, 0)),
    Function("core(A)", lambda c, a: _cut(c, a, a.height)),
    Function("lower(A, level=alpha)", partial(_side, 0)),
    Function("upper(A, level=alpha)", partial(_side, 1)),
    Function("membership(A, x)", _membership, compound=True),
    Function("height(A)", lambda _, a: a.height),
    Function("corner(A, k)", _corner),
    Function("corners(A)", _corners),
    Function("with_height(A, w)", lambda _, a, w: a.with_height(w)),
    Function("truncated(A, w)", lambda _, a, w: a.truncated(w)),
    Function("from_cuts(lower, upper, height=1)", Context.from_sides),
    Function("is_fuzzy_number(candidate)", _is_fuzzy_number),
    Function("sum(...)", lambda context, *values: context.total(values)),
    Function("least(...)", partial(_by_rank, "<")),
    Function("greatest(...)", partial(_by_rank, ">")),
    Function("difference(A, B, convention)", _under("-", "subtraction"), compound=True),
    Function("product(A, B, convention)", _under("*", "product"), compound=True),
    Function("quotient(A, B, convention)", _under("/", "division"), compound=True),
]
# SymPy's spellings, so that what is printed reads back, the toolbox's, and papers'.
_ALIASES = {
    "Min": "min",
    "Max": "max",
    "Abs": "abs",
    "ln": "log",
    "minimum": "min",
    "maximum": "max",
    "Mag": "magnitude",
    "Rank": "rank",
}


@cache
def built_in_functions() -> dict[str, Function]:
    """Every function, by name."""
    functions = (*_CORE, *toolbox_functions.FUNCTIONS, *compound_functions.FUNCTIONS)
    found = {function.name: function for function in functions}
    return found | {alias: found[name] for alias, name in _ALIASES.items()}
