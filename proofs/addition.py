"""Sums and differences."""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.numbers.forms import operations

CROSSED, COMPONENTWISE = Arithmetic(), Arithmetic(subtraction="componentwise")
# The library checks no result of a closed rule. So its own table says what is expected here.
CLOSED = operations.SUBTRACTIONS["crossed"].closed, operations.SUBTRACTIONS["componentwise"].closed

THEOREMS = [
    Theorem(
        "addition/closed",
        "A sum is a fuzzy number",
        Law("is_fuzzy_number(A + B)"),
        operations.SUM.closed,
    ),
    Theorem("addition/commutative", "Addition is commutative", Law("A + B == B + A")),
    Theorem("addition/associative", "Addition is associative", Law("(A + B) + C == A + (B + C)")),
    Theorem(
        "addition/extension-principle",
        "A sum adds the ends of the cuts",
        Law("lower(A + B) == lower(A) + lower(B) and upper(A + B) == upper(A) + upper(B)"),
    ),
    Theorem("addition/cancels", "A common term cancels", Law("A + C == B + C implies A == B")),
]

# Each law, and whether it holds with crossed and with componentwise subtraction.
DIFFERENCES = [
    ("difference-closed", "A difference is a fuzzy number", "is_fuzzy_number(A - B)", *CLOSED),
    ("self-difference", "A number less itself is zero", "A - A == 0", False, True),
    ("difference-undoes-sum", "Subtraction undoes addition", "(A + B) - B == A", False, True),
    ("adds-the-negative", "Subtracting is adding the negative", "A - B == A + (-B)", True, False),
    ("two-differences", "Two subtractions are one", "(A - B) - C == A - (B + C)", True, True),
]
THEOREMS += [
    Theorem(f"addition/{name}/{arithmetic.subtraction}", title, Law(law, (), arithmetic), holds)
    for name, title, law, *verdicts in DIFFERENCES
    for arithmetic, holds in zip((CROSSED, COMPONENTWISE), verdicts, strict=True)
]

THEOREMS += [
    Theorem(
        "addition/crossed-difference-is-exact",
        "A crossed difference is that of the extension principle",
        Law("lower(A - B) == lower(A) - upper(B) and upper(A - B) == upper(A) - lower(B)"),
    ),
    *(
        Theorem(
            f"addition/curved/{name}",
            "The same rule holds, cut by cut, where a side is curved",
            Law(
                f"lower(A^3 {sign} B) == lower(A)^3 {sign} {first}(B) "
                f"and upper(A^3 {sign} B) == upper(A)^3 {sign} {second}(B)",
                arithmetic=arithmetic,
            ),
        )
        for name, sign, first, second, arithmetic in [
            ("sum", "+", "lower", "upper", CROSSED),
            ("crossed-difference", "-", "upper", "lower", CROSSED),
            ("componentwise-difference", "-", "lower", "upper", COMPONENTWISE),
        ]
    ),
    Theorem(
        "addition/crossed-self-difference-when",
        "With crossed subtraction, A - A is zero exactly when A is crisp",
        Law("(A - A == 0) == (a1 == a4)"),
    ),
    Theorem(
        "addition/crossed-self-difference-rank",
        "With crossed subtraction, A - A always ranks zero by Yager's index",
        Law("yager(A - A) == 0"),
    ),
    Theorem(
        "addition/componentwise-closed-when",
        "A componentwise difference is a fuzzy number exactly when no gap of B is wider than A's",
        Law(
            "is_fuzzy_number(A - B) == "
            "(a2 - a1 >= b2 - b1 and a3 - a2 >= b3 - b2 and a4 - a3 >= b4 - b3)",
            arithmetic=COMPONENTWISE,
        ),
    ),
]
