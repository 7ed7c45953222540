"""The fuzzy optimal cost of a table, and how it is shown."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, cast

from sympy import Symbol

from exactfuzzy.derivation import (
    Cases,
    Curve,
    Derivation,
    Detail,
    Math,
    Name,
    Term,
    bracket,
    joined,
)
from exactfuzzy.display import Displayed
from exactfuzzy.numbers import FuzzyNumber, Piece, alpha, compare
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import yager
from exactfuzzy.transport import narrative
from exactfuzzy.transport.optimal_cost.pieces import Scenario
from exactfuzzy.transport.problem import TransportProblem

BALANCES = {
    "surplus": "each demand is met exactly, and no supply is exceeded",
    "strict": "each demand is met exactly, and each supply is shipped in full",
    "shortage": "each supply is shipped in full, and no demand is exceeded",
}
# A side with more pieces has its plans shown only in full detail, and is not inverted.
_FEW_PIECES = 12
# A fraction with a denominator up to this is read at a glance, and needs no decimals beside it.
_PLAIN_DENOMINATOR = 100
# An exact value of at most so many terms and characters fits on a line with its decimals.
_SHORT_TERMS, _SHORT_TEXT = 4, 60
# Significant digits of a rounded rank: more than a paper prints. Two more are worked out.
_DIGITS = 8


@dataclass(frozen=True, repr=False)
class OptimalCost(Displayed):
    """The least and the greatest optimal cost at each level, as `optimal_cost` gives them.

    Parameters
    ----------
    problem : TransportProblem
        The table.
    balance : str
        The rule by which supplies and demands were balanced.
    status : {"exact", "bounds", "infeasible"}
        How much is known.
    value : FuzzyNumber or None
        The optimal cost, or a number that holds it; None if it is "infeasible".
    lower, upper : tuple of Scenario
        The scenario and plan that attain each piece of the sides.
    bounded : {"lower", "upper"} or None
        With "bounds", the side that lies between that of `value` and the costs of its scenarios.
    reason : str or None
        Why the status is not "exact".

    Examples
    --------
    >>> from exactfuzzy import TransportProblem, optimal_cost
    >>> result = optimal_cost(TransportProblem([["(1,2,3)"]], [2], [2]))
    >>> result.status, result.value
    ('exact', FuzzyNumber(2, 4, 6))
    """

    problem: TransportProblem
    balance: str
    status: Literal["exact", "bounds", "infeasible"]
    value: FuzzyNumber | None = None
    lower: tuple[Scenario, ...] = ()
    upper: tuple[Scenario, ...] = ()
    bounded: Literal["lower", "upper"] | None = None
    reason: str | None = None

    def __repr__(self) -> str:
        return f"OptimalCost({self.status}: {self.value or self.reason})"

    def derivation(self, *, compare: Iterable[Curve] = ()) -> Derivation:
        """The answer and its working.

        Parameters
        ----------
        compare : iterable of Curve
            Curves to draw beside the answer.

        Examples
        --------
        >>> from exactfuzzy import TransportProblem, optimal_cost
        >>> result = optimal_cost(TransportProblem([["(1,2,3)"]], [2], [2]))
        >>> result.derivation().title
        'The fuzzy optimal cost'
        """
        steps = Derivation(
            f"The fuzzy optimal {narrative.noun(self.problem)}", decimals=self.problem.decimal
        )
        record(self, steps, compare)
        return steps


def record(result: OptimalCost, steps: Derivation, compare: Iterable[Curve] = ()) -> None:
    """Write the answer, and then the scenario and plan behind each piece."""
    result.problem.record(steps, Detail.MAIN)
    noun, value = narrative.noun(result.problem), result.value
    steps.say(
        f"The least and the greatest optimal {noun} over all data within the cuts at level ",
        alpha,
        f", where {BALANCES[result.balance]}.",
        detail=Detail.RESULT,
    )
    if value is None:
        steps.say(f"There is no optimal {noun}: {result.reason}.", detail=Detail.RESULT)
        return
    _record_answer(result, value, steps)
    label = f"optimal {noun}" if result.status == "exact" else f"bounds on the optimal {noun}"
    steps.plot(Curve(label, value), *compare)
    for side, found in (("lower", result.lower), ("upper", result.upper)):
        _record_side(result, side, found, steps.section(f"The {side} side", Detail.MAIN))
    if result.status == "exact" and max(len(result.lower), len(result.upper)) <= _FEW_PIECES:
        value.membership(Symbol("x"), steps=steps.section("Membership", Detail.FULL))


def _symbol(side: str) -> Term:
    return Math(Name("Z", sup=side[0].upper()), "(", alpha, ")")


def _record_answer(result: OptimalCost, value: FuzzyNumber, steps: Derivation) -> None:
    shown = Detail.RESULT
    if result.bounded:
        steps.say(
            f"The {result.bounded} side is given by proven bounds, not exactly: {result.reason}.",
            detail=shown,
        )
    sides = (
        ("lower", value.lower_pieces, result.lower, "≥", "≤"),
        ("upper", value.upper_pieces, result.upper, "≤", "≥"),
    )
    for side, pieces, found, outer, inner in sides:
        if side == result.bounded:
            steps.equation(Math(_symbol(side), outer, _cases(pieces)), detail=shown)
            steps.equation(Math(_symbol(side), inner, _cases(found)), detail=shown)
        else:
            steps.equation(_symbol(side), _cases(pieces), detail=shown)
    within = "lies within " if result.bounded else "is "
    steps.say(
        f"The support {within}",
        bracket(*value.support),
        f", and the core {within}",
        bracket(*value.core),
        ".",
        detail=shown,
    )
    if value.height != 1:
        steps.say("The height is ", value.height, f": {_why_lower(result, value)}.", detail=shown)
    if not result.bounded:
        steps.say("Yager's index is ", _with_decimals(yager(value)), ".", detail=shown)


def _why_lower(result: OptimalCost, value: FuzzyNumber) -> str:
    problem = result.problem
    cells = [cost for row in problem.costs for cost in row if cost is not None]
    if any(cell.height == value.height for cell in (*cells, *problem.supply, *problem.demand)):
        return "that is the least height in the table"
    return "above it no scenario has a plan"


def _with_decimals(number: Expr) -> Term:
    """A rank over many pieces is too long to read: it is then shown rounded, and says so."""
    if number.is_Rational and number.q <= _PLAIN_DENOMINATOR:
        return cast(Term, number)
    rounded = f"{number.evalf(_DIGITS + 2):.{_DIGITS}g}"
    short = len(number.args) <= _SHORT_TERMS and len(str(number)) <= _SHORT_TEXT
    return Math(number, "≈", rounded) if short else Math("about", rounded)


def _cases(pieces: Sequence[Piece | Scenario]) -> Term:
    if len(pieces) == 1:
        return cast(Term, pieces[0].expr)
    return Cases(tuple((piece.expr, _levels(piece)) for piece in pieces))


def _levels(piece: Piece | Scenario) -> Term:
    return Math(piece.start, "<" if piece.start else "≤", alpha, "≤", piece.end)


def _record_side(
    result: OptimalCost, side: str, found: Sequence[Scenario], steps: Derivation
) -> None:
    problem, noun = result.problem, narrative.noun(result.problem)
    if side == result.bounded:
        method = (
            "The scenarios below, found by local search, give the inner bound. The outer bound is "
            "the better of two: the worst of all plans, and the optimum for the scarcest amounts "
            "with a penalty on what cannot be shipped."
        )
    elif (side == "lower") != problem.maximize:
        method = "Choosing the amounts and the plan together is one parametric linear program."
    else:
        method = "The amounts are those whose optimal plan is the worst."
    steps.say(f"No amount is negative, so each unit {noun} is the {side} end of its cut. {method}")
    detail = Detail.MAIN if len(found) <= _FEW_PIECES else Detail.FULL
    if detail > Detail.MAIN:
        steps.say(f"The full working lists the {len(found)} scenarios and their plans.")
    for scenario in found:
        steps.say("For ", _levels(scenario), ":", detail=detail)
        plan = [[amount or None for amount in row] for row in scenario.plan]
        problem.tabulate(steps, "An optimal plan", plan, detail, (scenario.supply, scenario.demand))
        products = _products(problem, side, scenario) if detail == Detail.MAIN else []
        steps.equation(noun, *products, scenario.expr, detail=detail)


def _products(problem: TransportProblem, side: str, scenario: Scenario) -> list[Term]:
    """The sum of unit cost times amount, unless a unit cost has a corner within the piece."""
    terms = []
    for costs, amounts in zip(problem.costs, scenario.plan, strict=True):
        for cost, amount in zip(costs, amounts, strict=True):
            if cost is None or amount == 0:
                continue
            pieces = cost.lower_pieces if side == "lower" else cost.upper_pieces
            piece = next(p for p in pieces if compare(scenario.end, p.end) <= 0)
            if compare(piece.start, scenario.start) > 0:
                return []
            terms.append(Math(piece.expr, "·", amount))
    return [joined("+", terms)] if terms else []
