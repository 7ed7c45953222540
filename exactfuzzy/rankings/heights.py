"""The rules for ranking numbers whose heights differ."""

from collections.abc import Sequence

import sympy

from exactfuzzy.errors import unknown
from exactfuzzy.numbers import FuzzyValue, as_fuzzy, to_sympy
from exactfuzzy.numbers.piecewise.domains import common_domain
from exactfuzzy.numbers.value import form_of

#: Each number is ranked at the least of the heights, at its own, or at height 1.
HEIGHT_RULES = ("common", "own", "ignore")


def check_height_rule(rule: str) -> None:
    """Refuse a name that is none of the `HEIGHT_RULES`."""
    if rule not in HEIGHT_RULES:
        raise unknown("rule for heights", str(rule), HEIGHT_RULES)


def at_heights(numbers: Sequence[FuzzyValue], rule: str) -> list[FuzzyValue]:
    """The numbers at the heights that the rule ranks them at, with their corners kept."""
    check_height_rule(rule)
    if rule == "own" or not numbers:
        return list(numbers)
    height = sympy.S.One
    if rule == "common":
        forms = [form_of(n if isinstance(n, FuzzyValue) else as_fuzzy(1)) for n in numbers]
        domain = common_domain(form.domain for form in forms)
        height = to_sympy(domain.extreme([domain.scalar(form.height) for form in forms], -1))
    return [
        n.with_height(height) if isinstance(n, FuzzyValue) and n.height != height else n
        for n in numbers
    ]
