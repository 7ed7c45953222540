"""Wang and Kerre's axioms for an ordering of fuzzy numbers, as laws."""

import re
from dataclasses import replace

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.notation import Value
from exactfuzzy.notation.evaluation.values import fuzzy_value
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.numbers.reals.scalars import Expr

AXIOMS = {
    "A1": ("Reflexivity", "A >= A"),
    "A2": ("Antisymmetry", "A >= B and B >= A implies A ~ B"),
    "A3": ("Transitivity", "A >= B and B >= C implies A >= C"),
    "A4": ("A support wholly to the right is no lower", "lower(A, 0) > upper(B, 0) implies A >= B"),
    "A4'": ("A support wholly to the right is higher", "lower(A, 0) > upper(B, 0) implies A > B"),
    "A5": (
        "A third number does not change the order",
        "(A > B) == (rank_among(A, B, C) > rank_among(B, A, C))",
    ),
    "A6": ("Adding a number keeps the order", "A >= B implies A + C >= B + C"),
    "A6'": ("Adding a number keeps the strict order", "A > B implies A + C > B + C"),
    "A7": (
        "A non-negative factor keeps the order",
        "lower(C, 0) >= 0 and A >= B implies A * C >= B * C",
    ),
}

# At one height any ranking by a real number meets these, so there they could not fail.
FOR_ANY_HEIGHTS = {"A3", "A5"}


def names_of_axioms(conventions: Law) -> list[str]:
    """Those that have a meaning for the numbers of a law: degrees alone have no support."""
    has_shape = bool(_any_number(conventions).parts)
    return [name for name, (_, text) in AXIOMS.items() if has_shape or "lower" not in text]


def _any_number(conventions: Law) -> Fuzzy:
    return replace(conventions, statement="A == A").variables[0].number


def axiom(name: str, conventions: Law) -> Law:
    """The axiom for the ranking, arithmetic and class of numbers of another law."""
    ranking = conventions.ranking
    heights = ranking.heights if conventions.heights == "own" else conventions.heights

    def rank_among(number: Value, *others: Value) -> Expr:
        return ranking(fuzzy_value(number), heights=heights, among=others)

    statement = AXIOMS[name][1]
    if conventions.family and has_family(number := _any_number(conventions)):
        widest = 1 if number.declaration.heights else len(number.parts)
        statement = re.sub(r"(lower|upper)\((\w),", rf"\1(part(\2, {widest}),", statement)
    any_heights = name in FOR_ANY_HEIGHTS and not conventions.family
    return replace(
        conventions,
        statement=statement,
        generalized=conventions.generalized or any_heights,
        functions={"rank_among": rank_among},
    )
