"""Ranking first, and then solving.

A plan's cost is built by adding one term x * C at a time to a subtotal S. If that keeps S a
trapezoid and adds x * rank(C) to its rank, then by induction the rank of any plan's cost is its
cost on the ranked table, whatever the size. So the crisp optimum is the plan of least rank.
"""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.rankings.named.centroid import centroid

# Any linear ranking: four weights on the corners.
ANY_LINEAR = "sum({{p, q, r, u}} * corners({}))"
SAME_ORDER = "(x*A + y*B <= u*A + v*B) == (x*rank(A) + y*rank(B) <= u*rank(A) + v*rank(B))"
AMOUNTS = ("x >= 0", "y >= 0", "u >= 0", "v >= 0")

THEOREMS = [
    Theorem(
        "ranking-first/step",
        "For any linear ranking, one more term adds its amount times its rank",
        Law(
            "{} == {} + x * {}".format(*map(ANY_LINEAR.format, ("S + x*C", "S", "C"))),
            ("x >= 0",),
        ),
    ),
    Theorem(
        "ranking-first/subtotal",
        "One more term leaves the subtotal a trapezoid",
        Law("S + x*C == (s1 + x*c1, s2 + x*c2, s3 + x*c3, s4 + x*c4)", ("x >= 0",)),
    ),
    Theorem(
        "ranking-first/negative-amount",
        "The same step with an amount of any sign",
        Law("{} == {} + x * {}".format(*map(ANY_LINEAR.format, ("S + x*C", "S", "C")))),
        holds=False,
    ),
    Theorem(
        "ranking-first/same-order/yager",
        "Two plans are in the same order by their fuzzy costs as on the ranked table",
        Law(SAME_ORDER, AMOUNTS),
    ),
    Theorem(
        "ranking-first/same-order/centroid",
        "The same for a ranking that is not linear",
        Law(SAME_ORDER, AMOUNTS, ranking=centroid),
        holds=False,
    ),
    Theorem(
        "ranking-first/fuzzy-amounts",
        "With fuzzy amounts, the cheaper term on the ranked table has the cheaper fuzzy cost",
        Law(
            "rank(C) * rank(X) < rank(D) * rank(Y) implies C * X <= D * Y",
            ("c1 >= 0", "d1 >= 0", "x1 >= 0", "y1 >= 0"),
            Arithmetic.named("standard"),
        ),
        holds=False,
    ),
    *(
        Theorem(
            f"ranking-first/reduced-costs/{ranking}",
            "A reduced cost ranks as the difference of the ranks",
            Law("rank(A - B) == rank(A) - rank(B)", ranking=read_ranking(ranking)),
            ranking == "yager",
        )
        for ranking in ("yager", "area")
    ),
]
