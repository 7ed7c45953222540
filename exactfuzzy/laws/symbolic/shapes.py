"""Where symbols and numbers could part ways: in how many corners a result has.

A result that is found from its sides gets the fewest corners that describe it, so `abs(A)` has four
on symbols, three at (1, 2, 2, 3) and one at (1, 1, 1, 1). It is the same fuzzy set either way, but
some operations read the corners, and the shortcuts treat a single point apart.
"""

from collections.abc import Iterator

from exactfuzzy.laws.statement.evaluation import RecordingEvaluator
from exactfuzzy.laws.statement.formulas import Formula, RealRelation, all_of, any_of
from exactfuzzy.laws.statement.law import CORNER_COUNTS, Law
from exactfuzzy.notation import Node, Value, walk
from exactfuzzy.notation.evaluation.values import entries
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.numbers import Fuzzy, FuzzyValue, alpha, as_fuzzy
from exactfuzzy.numbers.forms.corners import Corners
from exactfuzzy.numbers.value import form_of
from exactfuzzy.rankings.rules.formula import CornerFormula

_KEEP_CORNERS = {"sum", "difference", "cut", "support", "core", "with_height", "least", "greatest"}
_BY_CONVENTION = {"product", "quotient"}


def kept_shapes(law: Law, atom: Node, evaluator: RecordingEvaluator) -> Iterator[Formula]:
    """That no result loses corners on numbers, wherever the statement would notice."""
    rule = law.ranking.rule
    ranked_by_position = isinstance(rule, CornerFormula) and rule.reads_only_part_of(
        CORNER_COUNTS[law.shape]
    )
    for node in walk(atom):
        counts = _counts_corners(node) or (ranked_by_position and node is atom)
        if not (counts or _is_shortcut(law, node)):
            continue
        for part, value in (
            found for child in node.children for found in evaluator.recorded(child)
        ):
            # A product may lose corners too, but never becomes a single point.
            if _from_sides(part, evaluator) or (counts and _multiplies_sides(law, part, evaluator)):
                yield from (_keeps_shape(number, counts) for number in _fuzzy(value))


def _fuzzy(value: Value) -> list[FuzzyValue]:
    numbers = (entry for entry in entries(value) if isinstance(entry, Fuzzy))
    return [as_fuzzy(part) for number in numbers for part in number.parts.values()]


def _called(node: Node) -> str:
    return node.name if isinstance(node, nodes.Call) else ""


def _counts_corners(node: Node) -> bool:
    on_corners = _called(node) == "distance" and len(node.children) > 2
    return on_corners or _called(node) in ("corner", "corners")


def _is_shortcut(law: Law, node: Node) -> bool:
    if isinstance(node, nodes.Product | nodes.Power):
        return {law.arithmetic.product, law.arithmetic.division} != {"exact"}
    return _called(node) in _BY_CONVENTION


def _from_sides(node: Node, evaluator: RecordingEvaluator) -> bool:
    if isinstance(node, nodes.TupleLiteral):
        ends = (evaluator.values.get(id(part)) for part in walk(node))
        return any(alpha in getattr(end, "free_symbols", ()) for end in ends)
    if isinstance(node, nodes.Applied):
        return node.name not in _KEEP_CORNERS | _BY_CONVENTION
    return isinstance(node, nodes.Power)


def _multiplies_sides(law: Law, node: Node, evaluator: RecordingEvaluator) -> bool:
    if not isinstance(node, nodes.Product):
        return _called(node) in _BY_CONVENTION
    fuzzy = [bool(_fuzzy(evaluator.values[id(operand)])) for operand in node.operands]
    divides = any(sign == "/" and by for sign, by in zip(node.operators, fuzzy[1:], strict=True))
    multiplies = sum(fuzzy) > 1 and law.arithmetic.product in ("exact", "cut-ends")
    return multiplies or (divides and law.arithmetic.division == "exact")


def _keeps_shape(number: FuzzyValue, every_corner: bool) -> Formula:
    if not number.free_symbols or number.shape == "crisp":
        return all_of([])
    (a, d), (b, c) = number.support, number.core
    if not every_corner or len(Corners.outline(form_of(number).sides).points) < 4:
        return RealRelation(a, "!=", d)
    return all_of(
        [RealRelation(b, "!=", c), any_of([RealRelation(a, "!=", b), RealRelation(c, "!=", d)])]
    )
