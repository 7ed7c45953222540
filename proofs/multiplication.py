"""Products."""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.numbers.forms import operations

PRODUCTS = Arithmetic.CHOICES["product"]
MINMAX, COMPONENTWISE = Arithmetic(product="minmax"), Arithmetic(product="componentwise")
RANK_SCALED, CUT_ENDS = Arithmetic(product="rank-scaled"), Arithmetic(product="cut-ends")
NON_NEGATIVE = ("a1 >= 0", "b1 >= 0")
DISTRIBUTIVE = "A * (B + C) == A * B + A * C"
# The library checks only the results of these. So its own table says what is expected here.
UNCLOSED = {name for name, rule in operations.PRODUCTS.items() if not rule.closed}

# Each law, its hypotheses, and the conventions under which it fails.
LAWS = [
    (
        "closed",
        "A product is a fuzzy number",
        "is_fuzzy_number(A * B)",
        (),
        UNCLOSED,
    ),
    (
        "closed-if-non-negative",
        "A product of non-negative numbers is a fuzzy number",
        "is_fuzzy_number(A * B)",
        NON_NEGATIVE,
        set(),
    ),
    ("commutative", "The product is commutative", "A * B == B * A", (), {"rank-scaled"}),
    ("associative", "The product is associative", "(A * B) * C == A * (B * C)", (), set()),
    (
        "distributive",
        "The product distributes over a sum",
        DISTRIBUTIVE,
        (),
        {"exact", "minmax", "rank-scaled"},
    ),
    (
        "distributive-if-non-negative",
        "The product distributes over a sum of non-negative numbers",
        DISTRIBUTIVE,
        ("b1 >= 0", "c1 >= 0"),
        set(),
    ),
    (
        "subdistributive",
        "The product of a sum lies within the sum of the products",
        "includes(A * B + A * C, A * (B + C))",
        (),
        set(),
    ),
    (
        "true-support-and-core",
        "The product has the support and the core of the true product",
        "support(A * B) == support(product(A, B, exact)) "
        "and core(A * B) == core(product(A, B, exact))",
        (),
        {"componentwise", "rank-scaled", "cut-ends"},
    ),
]
# The first would compare the true product with itself. The others need not be fuzzy numbers, of
# which alone one can ask what they include; and they are distributive.
LEFT_OUT = {
    ("true-support-and-core", "exact"),
    ("subdistributive", "componentwise"),
    ("subdistributive", "cut-ends"),
}
THEOREMS = [
    Theorem(
        f"multiplication/{name}/{product}",
        title,
        Law(statement, assume, Arithmetic(product=product)),
        product not in failing,
    )
    for name, title, statement, assume, failing in LAWS
    for product in PRODUCTS
    if (name, product) not in LEFT_OUT
]

ENDS = "lower(A) * lower(B), lower(A) * upper(B), upper(A) * lower(B), upper(A) * upper(B)"
BY_ENDS = f"lower(A * B) == min({ENDS}) and upper(A * B) == max({ENDS})"
CORNERS = "a1*b1, a1*b2, a2*b1, a2*b2"
# The library picks its formula by where each cut lies, and each choice has its own theorem.
PLACES = {"positive": "{0}1 >= 0", "negative": "{0}2 <= 0", "mixed": "{0}1 < 0 < {0}2"}
# Numbers whose cuts hold 0 only up to the level 1/3 or 2/3, so a product meets several cases.
CHANGING = {
    "positive": ("(-1, 2, 3, 4)", "(-2, 1, 2, 5)"),
    "negative": ("(-4, -3, -2, 1)", "(-5, -2, -1, 2)"),
}

THEOREMS += [
    Theorem(
        "multiplication/extension-principle",
        "The ends of a cut of the product are the least and the greatest product of ends",
        Law(BY_ENDS),
    ),
    *(
        Theorem(
            f"multiplication/signs/{first}-{second}",
            f"The product of a {first} and a {second} interval is the set of their products",
            Law(
                f"(includes(A, x) and includes(B, y) implies includes(A * B, x * y)) "
                f"and A * B == [min({CORNERS}), max({CORNERS})]",
                (PLACES[first].format("a"), PLACES[second].format("b")),
                shape="interval",
            ),
        )
        for first in PLACES
        for second in PLACES
    ),
    *(
        Theorem(
            f"multiplication/changing-signs/{first}-{second}",
            f"The product of numbers whose cuts become {first} and {second} on the way up",
            Law(BY_ENDS.replace("A", CHANGING[first][0]).replace("B", CHANGING[second][1])),
        )
        for first in CHANGING
        for second in CHANGING
    ),
    Theorem(
        "multiplication/minmax-is-not-exact",
        "The minmax trapezoid is the true product",
        Law("A * B == product(A, B, exact)", NON_NEGATIVE, MINMAX),
        holds=False,
    ),
    Theorem(
        "multiplication/minmax-exact-when",
        "For non-negative numbers, minmax is exact just when on each side one factor is upright",
        Law(
            "(A * B == product(A, B, exact)) == "
            "((a1 == a2 or b1 == b2) and (a3 == a4 or b3 == b4))",
            NON_NEGATIVE,
            MINMAX,
        ),
    ),
    Theorem(
        "multiplication/componentwise-closed-when",
        "A componentwise product is a fuzzy number exactly when the corners' products rise",
        Law("is_fuzzy_number(A * B) == (a1*b1 <= a2*b2 <= a3*b3 <= a4*b4)", (), COMPONENTWISE),
    ),
    Theorem(
        "multiplication/componentwise-is-minmax",
        "For non-negative numbers the componentwise product is the minmax one",
        Law("A * B == product(A, B, minmax)", NON_NEGATIVE, COMPONENTWISE),
    ),
    Theorem(
        "multiplication/rank-scaled-definition",
        "The rank-scaled product is the first factor times Yager's index of the second",
        Law("A * B == yager(B) * A", (), RANK_SCALED),
    ),
    Theorem(
        "multiplication/cut-ends-exact-if-non-negative",
        "For non-negative numbers the cut-ends product is the true one",
        Law("A * B == product(A, B, exact)", NON_NEGATIVE, CUT_ENDS),
    ),
    Theorem(
        "multiplication/cut-ends-exact-when",
        "Cut-ends gives the true product of two cuts, neither a point, just when both are "
        "non-negative",
        Law(
            "(A * B == product(A, B, exact)) == (a1 >= 0 and b1 >= 0)",
            ("a1 < a2", "b1 < b2"),
            CUT_ENDS,
            shape="interval",
        ),
    ),
    Theorem(
        "multiplication/cut-ends-exact-only-if",
        "Unless a factor is crisp, cut-ends is the true product only for non-negative numbers",
        Law(
            "A * B == product(A, B, exact) implies a1 >= 0 and b1 >= 0",
            ("a1 < a4", "b1 < b4"),
            CUT_ENDS,
        ),
    ),
    Theorem(
        "multiplication/square-within-product",
        "The square lies within the product of a number with itself",
        Law("includes(A * A, A^2)"),
    ),
    Theorem(
        "multiplication/square-is-not-product",
        "The square is the product of a number with itself",
        Law("A^2 == A * A"),
        holds=False,
    ),
]
