"""The functions that an audit adds to the expression language, for talk about tableaux."""

from collections.abc import Callable
from functools import cmp_to_key, partial

from exactfuzzy.audit.conventions import Rules
from exactfuzzy.errors import InputError
from exactfuzzy.notation.evaluation.values import Value, entries, fuzzy_value, is_real
from exactfuzzy.numbers import compare


def audit_functions(rules: Rules) -> dict[str, Callable[..., Value | int]]:
    """The functions by name."""
    return {"count": _count, "occupied": _occupied, "penalty": partial(_penalty, rules)}


def _count(*values: Value) -> int:
    return sum(1 for _ in entries(values))


def _occupied(*values: Value) -> int:
    return sum(entry != 0 for entry in entries(values))


def _penalty(rules: Rules, *values: Value) -> Value:
    """The second least value less the least, as in Vogel's method."""
    given = list(entries(values))
    if len(given) < 2:
        raise InputError("penalty needs two values or more")
    numbers = list(map(fuzzy_value, given))
    ranks = rules.ranking.ranks(numbers, heights=rules.heights)
    by_rank = cmp_to_key(compare)
    (_, least), (_, second), *_ = sorted(
        zip(ranks, numbers, strict=True), key=lambda pair: by_rank(pair[0])
    )
    difference = rules.arithmetic.subtract(second, least)
    return difference.support[0] if all(map(is_real, given)) else difference
