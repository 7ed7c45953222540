"""A law run on numbers, by the same code as `calc`."""

from typing import TypeAlias

from exactfuzzy.laws.statement.evaluation import RecordingEvaluator, evaluator_for
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.notation import Node, Value
from exactfuzzy.notation.evaluation.values import truth
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.numbers import FuzzyValue, alpha, compare
from exactfuzzy.numbers.reals.scalars import Expr

# A value for each of the law's symbols, in their order.
Instance: TypeAlias = tuple[Expr, ...]


def values_of(law: Law, instance: Instance) -> dict[str, Value]:
    """The variables of the law, as numbers of the library."""
    given = dict(zip(law.symbols, instance, strict=True))
    numbers = {variable.name: variable.at(given) for variable in law.variables}
    return numbers | {s.name: given[s] for s in (*law.reals, alpha) if s in given}


def evaluator_at(law: Law, instance: Instance) -> RecordingEvaluator:
    """An evaluator in which the variables and their corners have these values."""
    scope = dict(zip((s.name for s in law.symbols), instance, strict=True))
    return evaluator_for(law, scope | values_of(law, instance))


def outcome(law: Law, instance: Instance) -> bool | None:
    """Whether the conclusion holds, or None if the instance does not meet the hypotheses."""
    given = dict(zip(law.symbols, instance, strict=True))
    for relation in law.ranges:
        low, high = relation.lts.xreplace(given), relation.gts.xreplace(given)
        if low > high or (low == high and "=" not in relation.rel_op):
            return None
    evaluator = evaluator_at(law, instance)
    if not all(_holds(evaluator, node) for node in law.hypotheses):
        return None
    holds = _holds(evaluator, law.conclusion)
    heights = [v.height for v in evaluator.values.values() if isinstance(v, FuzzyValue)]
    too_high = alpha in given and any(compare(given[alpha], top) > 0 for top in heights)
    return None if too_high else holds


def _holds(evaluator: RecordingEvaluator, node: Node) -> bool:
    with nodes.placed(node.span):
        return truth(evaluator.value(node))
