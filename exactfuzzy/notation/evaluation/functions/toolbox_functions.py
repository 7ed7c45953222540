"""The rankings and the toolbox, as functions of the expression language."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import sympy

from exactfuzzy import toolbox
from exactfuzzy.errors import choose
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.functions.function import Function
from exactfuzzy.notation.evaluation.values import (
    Value,
    entries,
    entrywise,
    is_real,
    real,
    require_ordinary,
    x,
)
from exactfuzzy.numbers import FuzzyValue, from_corners, real_arithmetic
from exactfuzzy.numbers.images import image_within_limits
from exactfuzzy.numbers.piecewise.domains import Symbolic
from exactfuzzy.numbers.reals.assumptions import read_facts
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import FUNCTION_NAMES, RANKINGS, Ranking
from exactfuzzy.rankings.description import Description

_Relation = tuple[FuzzyValue, str, FuzzyValue]
_CHARACTERISTICS = (toolbox.expected_value, toolbox.value, toolbox.ambiguity, toolbox.width)
_CRITERIA = RANKINGS | {ranking.name: ranking for ranking in _CHARACTERISTICS}


def _identifier(name: str) -> str:
    return name.replace("-", "_")


def _ranked(named: Description, context: Context, value: Value, *parameter: Expr) -> Value:
    given = named.definition
    return context.rank(value, given if isinstance(given, Ranking) else given(*parameter))


def _ranking(name: str, named: Description) -> Function:
    parameter = ", parameter=1/2" if named.parameter else ""
    return Function(f"{name}(value{parameter})", partial(_ranked, named))


def _recorded(function: Callable[..., Value]) -> Callable[..., Value]:
    return lambda context, *values: function(*values, steps=context.steps)


def _direct(function: Callable[..., Value]) -> Callable[..., Value]:
    return lambda _, *values: function(*values)


def _interval(function: Callable[..., tuple[Expr, Expr]]) -> Callable[..., Value]:
    return lambda context, number: from_corners(function(number, steps=context.steps))


def _levels(given: Value) -> list[Expr]:
    """A list of levels. Written in round or square brackets, it has been read as corners."""
    if isinstance(given, FuzzyValue) and given.points and given.height == 1:
        return list(given.points)
    return [real(level) for level in entries(given)]


def _approximated(function: Callable[..., toolbox.Approximation]) -> Callable[..., Value]:
    def call(context: Context, number: FuzzyValue, *levels: Value) -> Value:
        lists = (_levels(given) for given in levels)
        return function(number, *lists, steps=context.steps).number

    return call


def _graded(index: Callable[..., Value]) -> Callable[..., Value]:
    return lambda context, relation: index(*relation, steps=context.steps)


def _lexicographic(context: Context, relation: _Relation, names: list[str]) -> bool:
    left, operator, right = relation
    key = toolbox.lexicographic(*(choose("ranking", name, _CRITERIA) for name in names))
    order = sympy.Integer(bool(key(left) > key(right)) - bool(key(left) < key(right)))
    return replace(context, steps=None).holds(order, operator, sympy.S.Zero)


def _extreme(sense: int, context: Context, *values: Value) -> Value:
    if not all(map(is_real, values)):
        extreme = toolbox.maximum if sense > 0 else toolbox.minimum
        return extreme(*map(context.number, values), steps=context.steps)
    domain = Symbolic(frozenset(read_facts(context.assumptions)))
    return real_arithmetic.within_limits(domain.extreme(values, sense))


def _extended(formula: Callable[[Expr], Expr], context: Context, value: Value) -> Value:
    def image(entry: Value) -> Value:
        if is_real(entry):
            return formula(entry)
        require_ordinary(entry, "a function of a real")
        return image_within_limits(formula, context.number(entry), context.steps)

    return entrywise(image, value)


def _apply(context: Context, formula: Expr, number: FuzzyValue) -> FuzzyValue:
    sides = [piece.expr for piece in (*number.lower_pieces, *number.upper_pieces)]
    real_arithmetic.enforce_at(formula, x, (*number.support, *sides))
    return toolbox.apply(lambda point: formula.xreplace({x: point}), number, steps=context.steps)


def _absolute(context: Context, value: Value) -> Value:
    return entrywise(lambda entry: abs(entry if is_real(entry) else context.number(entry)), value)


FUNCTIONS = [
    *(_ranking(name, named) for name, named in FUNCTION_NAMES.items()),
    *(Function(f"{_identifier(r.name)}(A)", _recorded(r)) for r in _CHARACTERISTICS),
    Function("expected_interval(A)", _interval(toolbox.expected_interval)),
    Function("alpha_interval(A)", _interval(toolbox.alpha_interval)),
    Function("weighted_expected_value(A, weight)", _recorded(toolbox.weighted_expected_value)),
    Function("centroid_level(A)", _recorded(toolbox.centroid_level)),
    Function("bisector(A)", _recorded(toolbox.bisector)),
    Function("least_of_maxima(A)", _direct(toolbox.least_of_maxima)),
    Function("mean_of_maxima(A)", _direct(toolbox.mean_of_maxima)),
    Function("greatest_of_maxima(A)", _direct(toolbox.greatest_of_maxima)),
    Function("distance(A, B, metric=l2)", _recorded(toolbox.distance)),
    Function("possibility(A >= B)", _graded(toolbox.possibility)),
    Function("necessity(A >= B)", _graded(toolbox.necessity)),
    Function("lexicographic(A >= B, rankings)", _lexicographic),
    Function("includes(A, B)", _direct(toolbox.includes)),
    Function("min(...)", partial(_extreme, -1)),
    Function("max(...)", partial(_extreme, 1)),
    Function("abs(value)", _absolute),
    Function(
        "sqrt(value)", partial(_extended, lambda point: real_arithmetic.power(point, sympy.S.Half))
    ),
    Function("exp(value)", partial(_extended, real_arithmetic.exponential)),
    Function("log(value)", partial(_extended, real_arithmetic.logarithm)),
    *(
        Function(f"{f.__name__}(value)", partial(_extended, partial(real_arithmetic.circular, f)))
        for f in (sympy.sin, sympy.cos, sympy.tan, sympy.atan)
    ),
    Function("CRootOf(polynomial, k)", _direct(real_arithmetic.real_root)),
    Function("apply(formula, A)", _apply),
    Function("power_shaped(A, left, right)", _direct(toolbox.power_shaped)),
    Function("naive_trapezoid(A)", _approximated(toolbox.naive_trapezoid)),
    Function("nearest_trapezoid(A)", _approximated(toolbox.nearest_trapezoid)),
    Function(
        "interval_preserving_trapezoid(A)", _approximated(toolbox.interval_preserving_trapezoid)
    ),
    Function("restricted_trapezoid(A)", _approximated(toolbox.restricted_trapezoid)),
    Function("piecewise_linear(A, levels)", _approximated(toolbox.piecewise_linear)),
    Function(
        "nearest_piecewise_linear(A, levels)", _approximated(toolbox.nearest_piecewise_linear)
    ),
]
