"""Multiples, powers and absolute values.

The library picks a formula by the sign of a factor, or by where a cut lies. Each case is held to
the extension principle.
"""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem

L, U = "lower(A)", "upper(A)"


def image(name: str, result: str, lower: str, upper: str, *assume: str) -> Theorem:
    """That under the hypotheses the cuts of a result have these ends."""
    law = Law(f"lower({result}) == {lower} and upper({result}) == {upper}", assume)
    return Theorem(f"functions/{name}", f"The cuts of {result}", law)


THEOREMS = [
    image("multiple/positive", "k * A", f"k * {L}", f"k * {U}", "k > 0"),
    image("multiple/negative", "k * A", f"k * {U}", f"k * {L}", "k < 0"),
    image("multiple/either", "k * A", f"min(k*{L}, k*{U})", f"max(k*{L}, k*{U})"),
    image("absolute/positive", "abs(A)", L, U, "a1 > 0"),
    image("absolute/negative", "abs(A)", f"-{U}", f"-{L}", "a4 < 0"),
    image("absolute/mixed", "abs(A)", "0", f"max(-{L}, {U})", "a2 < 0 < a3"),
    image("square/positive", "A^2", f"{L}^2", f"{U}^2", "a1 > 0"),
    image("square/negative", "A^2", f"{U}^2", f"{L}^2", "a4 < 0"),
    image("square/mixed", "A^2", "0", f"max({L}^2, {U}^2)", "a2 < 0 < a3"),
    image("cube", "A^3", f"{L}^3", f"{U}^3"),
    image("reciprocal", "A^-1", f"1 / {U}", f"1 / {L}", "a1 > 0 or a4 < 0"),
]
