"""Unequal heights.

Numbers are ranked at their common (least) height with their corners kept, at their own heights, or
with heights ignored. A sum has the lesser height: the taller is cut off, or keeps its corners.
"""

from exactfuzzy.laws.statement.axioms import axiom
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.theorem import Theorem
from exactfuzzy.notation import read_ranking
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.rankings import HEIGHT_RULES

CUT_OFF, KEEP_CORNERS = Arithmetic(), Arithmetic(unequal_heights="keep-corners")


def general(statement: str, arithmetic: Arithmetic = KEEP_CORNERS, heights: str = "own") -> Law:
    """A law about numbers of any heights."""
    return Law(statement, (), arithmetic, heights=heights, generalized=True)


def cut_off(first: str, second: str) -> str:
    """The first ranks no lower than the second, once the taller is cut off at the lesser height."""
    top = f"min(height({first}), height({second}))"
    return f"yager(truncated({first}, {top})) >= yager(truncated({second}, {top}))"


THEOREMS = [
    *(
        Theorem(
            f"heights/transitive/{rule}",
            "Yager's order is transitive, each pair compared under the rule for heights",
            axiom("A3", general("", heights=rule)),
        )
        for rule in HEIGHT_RULES
    ),
    Theorem(
        "heights/transitive/cut-off",
        "The same if the taller of each pair is cut off",
        general(f"{cut_off('A', 'B')} and {cut_off('B', 'C')} implies {cut_off('A', 'C')}"),
        holds=False,
    ),
    Theorem(
        "heights/not-proportional",
        "Order at each pair's common height is transitive, for a rank not proportional to it",
        axiom("A3", Law("", ranking=read_ranking("a1 + w * a4"), generalized=True)),
        holds=False,
    ),
    *(
        Theorem(
            f"heights/supports-apart/{rule}",
            "By Yager's index, a support wholly to the right ranks no lower",
            axiom("A4", general("", heights=rule)),
            rule != "own",
        )
        for rule in HEIGHT_RULES
    ),
    *(
        Theorem(
            f"heights/adding-keeps-order/{rule}",
            "Adding a number, with the corners kept, keeps Yager's order",
            axiom("A6", general("", heights=rule)),
            rule != "own",
        )
        for rule in HEIGHT_RULES
    ),
    Theorem(
        "heights/adding-keeps-order/cut-off",
        "The same at common heights, if a sum cuts the taller number off",
        axiom("A6", general("", CUT_OFF, "common")),
        holds=False,
    ),
    Theorem(
        "heights/additive/own",
        "Yager's index is additive, each number at its own height",
        general("yager(A + B) == yager(A) + yager(B)"),
        holds=False,
    ),
    Theorem(
        "heights/additive/common",
        "Yager's index is additive at the common height, with the corners kept",
        general("yager(A + B) == sum(yager({A, B}))", heights="common"),
    ),
    Theorem(
        "heights/additive/ignore",
        "Yager's index is additive if heights are ignored, with the corners kept",
        general("yager(A + B) == yager(A) + yager(B)", heights="ignore"),
    ),
    Theorem(
        "heights/additive/cut-off",
        "Yager's index is additive at the common height, if a sum cuts the taller number off",
        general("yager(A + B) == sum(yager({A, B}))", CUT_OFF, "common"),
        holds=False,
    ),
    Theorem(
        "heights/additive-if-equal",
        "Yager's index is additive where the heights are equal",
        general("height(A) == height(B) implies yager(A + B) == yager(A) + yager(B)", CUT_OFF),
    ),
    Theorem(
        "heights/sum-cuts-off",
        "By the extension principle a sum has the lesser height, and adds the cuts below it",
        general(
            "height(A + B) == min(height(A), height(B)) and lower(A + B) == lower(A) + lower(B) "
            "and upper(A + B) == upper(A) + upper(B)",
            CUT_OFF,
        ),
    ),
    Theorem(
        "heights/corners-kept-is-not-exact",
        "Keeping the corners gives that same sum",
        general("lower(A + B) == lower(A) + lower(B)"),
        holds=False,
    ),
]
