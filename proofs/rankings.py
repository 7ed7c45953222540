"""Rankings: closed forms, and what they do to sums and products."""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.numbers import Arithmetic

SHARE = ("0 <= t <= 1",)

# Each ranking as the language calls it, the range of its parameter, and its closed form.
RANKINGS = {
    "yager": ("yager({})", (), "height(A) * (a1 + a2 + a3 + a4) / 4"),
    "area": ("area({})", (), "height(A) * (a3 + a4 - a1 - a2) / 2"),
    "common-mean": ("common_mean({})", (), "height(A) * (a1 + a2 + a3 + a4) / 4"),
    "graded-mean": ("graded_mean({})", (), "(a1 + 2*a2 + 2*a3 + a4) / 6"),
    "magnitude": ("magnitude({})", (), "(a1 + 5*a2 + 5*a3 + a4) / 12"),
    "liou-wang": (
        "liou_wang({}, t)",
        SHARE,
        "height(A) * ((1 - t) * (a1 + a2) + t * (a3 + a4)) / 2",
    ),
    "adamo": ("adamo({}, t)", ("0 <= t <= height(A)",), "a4 - t * (a4 - a3) / height(A)"),
    "centroid": (
        "centroid({})",
        ("a1 < a4",),
        "(a1 + a2 + a3 + a4 - (a3*a4 - a1*a2) / (a3 + a4 - a1 - a2)) / 3",
    ),
}
THEOREMS = [
    Theorem(
        f"rankings/closed-form/{name}",
        "The closed form on a trapezoid",
        Law(f"{call.format('A')} == {formula}", assume, generalized=True),
    )
    for name, (call, assume, formula) in RANKINGS.items()
]

THEOREMS += [
    Theorem(
        f"rankings/closed-form/yager-{shape}",
        f"Yager's index of a {shape}, with evenly spaced shoulders",
        Law(f"yager(A) == height(A) * {formula}", shape=shape, generalized=True),
    )
    for shape, formula in {
        "triangle": "(a1 + 2*a2 + a3) / 4",
        "pentagon": "(a1 + 2*a2 + 2*a3 + 2*a4 + a5) / 8",
        "hexagon": "(a1 + 2*a2 + a3 + a4 + 2*a5 + a6) / 8",
    }.items()
]

# Each law in R(...), its hypotheses, and the rankings for which it fails.
LAWS = [
    (
        "additive",
        "The rank of a sum is the sum of the ranks",
        "{A+B} == {A} + {B}",
        (),
        {"centroid"},
    ),
    ("homogeneous", "A non-negative factor comes out", "{k*A} == k * {A}", ("k >= 0",), set()),
    (
        "odd",
        "The rank of the negative is the negative of the rank",
        "{-A} == -{A}",
        (),
        {"area", "liou-wang", "adamo"},
    ),
    ("keeps-reals", "A real number is its own rank", "{k} == k", (), {"area"}),
    (
        "multiplicative",
        "The rank of a product of non-negative numbers is the product of the ranks",
        "{A*B} == {A} * {B}",
        ("a1 >= 0", "b1 >= 0"),
        RANKINGS.keys() - {"adamo"},
    ),
]
TERMS = ("A", "B", "k", "A+B", "k*A", "-A", "A*B")
THEOREMS += [
    Theorem(
        f"rankings/{name}/{ranking}",
        title,
        Law(
            template.format_map({term: call.format(term) for term in TERMS}),
            (*SHARE * ("t)" in call), *assume),
        ),
        ranking not in failing,
    )
    for name, title, template, assume, failing in LAWS
    for ranking, (call, _, _) in RANKINGS.items()
]

THEOREMS += [
    Theorem(
        "rankings/yager-of-product",
        "Yager's index of the true product of non-negative numbers",
        Law(
            "yager(A * B) == "
            "(2*a1*b1 + a1*b2 + a2*b1 + 2*a2*b2 + 2*a3*b3 + a3*b4 + a4*b3 + 2*a4*b4) / 12",
            ("a1 >= 0", "b1 >= 0"),
        ),
    ),
    Theorem(
        "rankings/yager-product-at-least",
        "For non-negative numbers the minmax product ranks no lower than the true one",
        Law("yager(product(A, B, minmax)) >= yager(A * B)", ("a1 >= 0", "b1 >= 0")),
    ),
    *(
        Theorem(
            f"rankings/yager-multiplicative-with/{product}",
            f"Yager's index of a {product} product is the product of the indices",
            Law("yager(A * B) == yager(A) * yager(B)", (), Arithmetic(product=product)),
            product == "rank-scaled",
        )
        for product in ("minmax", "componentwise", "rank-scaled", "cut-ends")
    ),
    Theorem(
        "rankings/area-ignores-position",
        "Moving a number does not change its area rank",
        Law("area(A + k) == area(A)", generalized=True),
    ),
    Theorem(
        "rankings/area-puts-crisp-last",
        "By area, every real number ranks below every number that is not crisp",
        Law("area(k) < area(A)", ("a1 < a4",), generalized=True),
    ),
    Theorem(
        "rankings/area-of-difference",
        "The area rank of a crossed difference is the sum of the ranks",
        Law("area(A - B) == area(A) + area(B)"),
    ),
]
