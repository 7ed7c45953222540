"""Ranking first, in the families of numbers.

To rank each cost and then solve the crisp table is valid if one more term x * C of a plan's cost
adds x * rank(C) to its rank: then, by induction, the crisp optimum is the plan of least rank. That
holds for the linear rankings of intuitionistic numbers. For type-2 and neutrosophic numbers it
holds where all the costs have the same heights or degrees, and fails otherwise. For degrees without
a shape it fails. Where it fails, a witness to `same-order` is two plans, A + C and B + C, that the
ranked table puts in the wrong order.

A ranking keeps reals if it ranks a number that is certainly x as x. One that does not changes the
supplies and demands that it is applied to.
"""

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.notation import read_ranking

STEP = "rank(S + x*C) == rank(S) + x*rank(C)"
SAME_ORDER = "rank(A) < rank(B) implies A + C <= B + C"
LINEAR = ("accuracy", "rezvani", "roseline", "mohan")
BARE = ("intuitionistic", "pythagorean", "fermatean", "picture", "spherical", "neutrosophic")


def alike(*degrees: str) -> tuple[str, ...]:
    """That the subtotal and the cost have the same degrees."""
    return tuple(f"{degree}_S == {degree}_C" for degree in degrees)


THEOREMS = [
    *(
        Theorem(
            f"families/step/intuitionistic/{name}",
            "One more term adds its amount times its rank",
            Law(STEP, ("x >= 0",), ranking=read_ranking(name), family="intuitionistic"),
        )
        for name in LINEAR
    ),
    Theorem(
        "families/step/intuitionistic/bharati",
        "The same for a ranking that is not linear",
        Law(
            "rank(S + C) == rank(S) + rank(C)",
            ("s1 < s4", "c1 < c4"),
            ranking=read_ranking("bharati"),
            family="intuitionistic",
        ),
        holds=False,
    ),
    Theorem(
        "families/reduced-costs/intuitionistic",
        "A reduced cost has the difference of the accuracies",
        Law("rank(A - B) == rank(A) - rank(B)", family="intuitionistic"),
    ),
    *(
        theorem
        for family, shape, degrees in (
            ("type-2", "trapezoid", ("h1", "h2", "k1", "k2")),
            ("neutrosophic", "triangle", ("t", "i", "f")),
        )
        for theorem in (
            Theorem(
                f"families/step/{family}/equal-degrees",
                "With the same degrees, one more term adds its amount times its rank",
                Law(STEP, ("x >= 0", *alike(*degrees)), shape=shape, family=family),
            ),
            Theorem(
                f"families/step/{family}/any-degrees",
                "The same with any degrees",
                Law(STEP, ("x > 0",), shape=shape, family=family),
                holds=False,
            ),
            Theorem(
                f"families/same-order/{family}",
                "The cheaper plan on the ranked table is no dearer by the rank of its cost",
                Law(SAME_ORDER, shape=shape, family=family),
                holds=False,
            ),
        )
    ),
    *(
        Theorem(
            f"families/same-order/degrees/{family}",
            "The cheaper plan by the scores is no dearer by the score of its sum",
            Law(SAME_ORDER, family=family, bare=True),
            holds=False,
        )
        for family in BARE
    ),
    *(
        Theorem(
            f"families/reals/{name}",
            "A real is ranked as itself",
            Law(f"{name}((x, x, x; x, x, x)) == x"),
        )
        for name in LINEAR
    ),
    Theorem(
        "families/reals/dtrat",
        "A real is ranked as itself",
        Law("dtrat(((x, x, x, x; 1, 1), (x, x, x, x; 1, 1))) == x"),
    ),
    Theorem(
        "families/reals/score",
        "The neutrosophic score ranks a real as itself",
        Law("score(<(x, x, x); 1, 0, 0>) == x"),
        holds=False,
    ),
    Theorem(
        "families/reals/score/triangle",
        "As a neutrosophic triangle, a real scores nine eighths of itself",
        Law("score(<(x, x, x); 1, 0, 0>) == 9*x/8"),
    ),
    Theorem(
        "families/reals/score/trapezoid",
        "As a neutrosophic trapezoid, a real scores three quarters of itself",
        Law("score(<(x, x, x, x); 1, 0, 0>) == 3*x/4"),
    ),
    *(
        Theorem(
            f"families/closed/{family}",
            "A sum is a valid number of the family",
            Law("is_fuzzy_number(A + B)", family=family),
        )
        for family in ("intuitionistic", "type-2", "neutrosophic", "pythagorean", "picture")
    ),
]
