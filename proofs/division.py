"""Quotients."""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.numbers.forms import operations

DIVISIONS = Arithmetic.CHOICES["division"]
COMPONENTWISE = Arithmetic.named("componentwise")
AWAY_FROM_ZERO = ("b1 > 0 or b4 < 0",)
# The library checks only the results of these. So its own table says what is expected here.
UNCLOSED = {name for name, rule in operations.DIVISIONS.items() if not rule.closed}

# Each law, and the conventions under which it fails.
LAWS = [
    ("closed", "A quotient is a fuzzy number", "is_fuzzy_number(A / B)", UNCLOSED),
    ("self-quotient", "A number over itself is one", "B / B == 1", {"exact", "minmax"}),
    (
        "true-support-and-core",
        "The quotient has the support and the core of the true quotient",
        "support(A / B) == support(quotient(A, B, exact)) "
        "and core(A / B) == core(quotient(A, B, exact))",
        {"componentwise"},
    ),
]
THEOREMS = [
    Theorem(
        f"division/{name}/{division}",
        title,
        Law(statement, AWAY_FROM_ZERO, Arithmetic(division=division)),
        division not in failing,
    )
    for name, title, statement, failing in LAWS
    for division in DIVISIONS
    if not (division == "exact" and "exact" in statement)
]

ENDS = "a1/b1, a1/b2, a2/b1, a2/b2"

THEOREMS += [
    Theorem(
        "division/extension-principle",
        "The ends of a quotient are the least and the greatest quotient of ends",
        Law(f"A / B == [min({ENDS}), max({ENDS})]", ("b1 > 0 or b2 < 0",), shape="interval"),
    ),
    Theorem(
        "division/componentwise-undoes-product",
        "Componentwise division undoes the componentwise product",
        Law("(A * B) / B == A", AWAY_FROM_ZERO, COMPONENTWISE),
    ),
    Theorem(
        "division/componentwise-closed-when",
        "For a positive divisor, a componentwise quotient is a fuzzy number exactly when A grows "
        "from corner to corner at least as fast as B",
        Law(
            "is_fuzzy_number(A / B) == (a1*b2 <= a2*b1 and a2*b3 <= a3*b2 and a3*b4 <= a4*b3)",
            ("b1 > 0",),
            COMPONENTWISE,
        ),
    ),
]
