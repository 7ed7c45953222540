"""Wang and Kerre's axioms, for each ranking.

The order is that of the ranks. rank_among(A, B, C) is the rank of A when the three are compared.
A3 and A5 can fail only where heights differ, so they are stated for any heights.
"""

from exactfuzzy.laws.statement.axioms import AXIOMS, axiom
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.notation import read_ranking

# The axioms that each ranking does not meet. Liou and Wang's index at 1/2 would be Yager's.
FAILING = {
    "yager": {"A7"},
    "area": {"A4", "A4'", "A7"},
    "common-mean": {"A7"},
    "graded-mean": {"A7"},
    "magnitude": {"A7"},
    "liou-wang(3/4)": {"A7"},
    "adamo(1/2)": {"A3", "A5"},
    "centroid": {"A6", "A6'", "A7"},
}

THEOREMS = [
    Theorem(
        f"axioms/{name}/{ranking.partition('(')[0]}",
        title,
        axiom(name, Law("", ranking=read_ranking(ranking))),
        name not in failing,
    )
    for name, (title, _) in AXIOMS.items()
    for ranking, failing in FAILING.items()
]
