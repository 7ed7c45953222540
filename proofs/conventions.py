"""What each convention computes.

Each entry of the library's tables of conventions and of presets is held to its definition, which
is written out here in the corners or the cuts of the operands.
"""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers import Arithmetic


def cuts(result: str, lower: str, upper: str) -> str:
    """The result has these sides."""
    return f"lower({result}) == {lower} and upper({result}) == {upper}"


def trapezoid(result: str, a: str, b: str, c: str, d: str) -> str:
    """The result has straight sides between these corners, which need not be in order."""
    share = f"alpha / height({result})"
    return cuts(result, f"{a} + {share} * ({b} - ({a}))", f"{d} + {share} * ({c} - ({d}))")


def by_corner(sign: str, order: tuple[int, ...] = (1, 2, 3, 4)) -> str:
    """Each corner of A meets one of B, in this order."""
    return trapezoid(f"A {sign} B", *(f"a{i} {sign} b{j}" for i, j in enumerate(order, 1)))


def minmax(sign: str) -> str:
    """The least and the greatest result of the outer corners, and of the inner ones."""
    outer, inner = (", ".join(f"a{i}{sign}b{j}" for i in k for j in k) for k in ((1, 4), (2, 3)))
    corners = f"min({outer})", f"min({inner})", f"max({inner})", f"max({outer})"
    return trapezoid(f"A {sign} B", *corners)


POSITIVE = ("a1 > 0", "b1 > 0")
# Each convention's definition, and its hypotheses. The topics "multiplication" and "division" have
# the true product and quotient for the other signs.
DEFINITIONS: dict[str, dict[str, tuple[str, tuple[str, ...]]]] = {
    "subtraction": {
        "crossed": (by_corner("-", (4, 3, 2, 1)), ()),
        "componentwise": (by_corner("-"), ()),
    },
    "product": {
        "exact": (cuts("A * B", "upper(A) * lower(B)", "lower(A) * upper(B)"), ("b4 < 0 < a1",)),
        "minmax": (minmax("*"), ()),
        "componentwise": (by_corner("*"), ()),
        "rank-scaled": ("A * B == (b1 + b2 + b3 + b4) / 4 * A", ()),
        "cut-ends": (cuts("A * B", "lower(A) * lower(B)", "upper(A) * upper(B)"), ()),
    },
    "division": {
        "exact": (cuts("A / B", "lower(A) / upper(B)", "upper(A) / lower(B)"), POSITIVE),
        "minmax": (minmax("/"), ("b1 > 0 or b4 < 0",)),
        "componentwise": (by_corner("/"), ("b1 > 0 or b4 < 0",)),
    },
    "unequal_heights": {
        "cut-off": (cuts("A + B", "lower(A) + lower(B)", "upper(A) + upper(B)"), ()),
        "keep-corners": (by_corner("+"), ()),
    },
}
# The convention that each preset stands for, in the order of the operations above.
PRESETS = {
    "exact": ("crossed", "exact", "exact", "cut-off"),
    "standard": ("crossed", "minmax", "minmax", "keep-corners"),
    "componentwise": ("componentwise", "componentwise", "componentwise", "keep-corners"),
}


def defined(operation: str, convention: str, preset: str = "") -> Theorem:
    """That a convention meets its definition, chosen by itself or through a preset."""
    statement, assume = DEFINITIONS[operation][convention]
    arithmetic = Arithmetic.named(preset or f"{operation}={convention}")
    name = operation.replace("_", "-")
    chooser = f", in the preset {preset}" if preset else ""
    return Theorem(
        f"conventions/preset/{preset}/{name}" if preset else f"conventions/{name}/{convention}",
        f"The definition of {convention} for {operation.replace('_', ' ')}{chooser}",
        Law(statement, assume, arithmetic, generalized=operation == "unequal_heights"),
    )


THEOREMS = [
    *(defined(key, name) for key, names in Arithmetic.CHOICES.items() for name in names),
    *(
        defined(key, name, preset)
        for preset in Arithmetic.PRESETS
        for key, name in zip(DEFINITIONS, PRESETS[preset], strict=True)
    ),
]
