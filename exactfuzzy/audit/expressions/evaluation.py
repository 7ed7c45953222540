"""An expression's value, with a way to see or change each of its steps."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeAlias

from exactfuzzy.notation.evaluation.evaluator import Evaluator
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.notation.syntax.tree import Node, Product

# Given a part of an expression and its value, the value with which to go on.
Watch: TypeAlias = Callable[[Node, Value], Value]

# Each factor that is split off costs a level of recursion, and no paper writes a longer chain.
_SPLIT_FACTORS = 8


@dataclass(frozen=True)
class WatchedEvaluator(Evaluator):
    """Passes the value of each step through its `watch`, if it has one."""

    watch: Watch | None = None

    def value(self, node: Node) -> Value:
        if self.watch is None:
            return super().value(node)
        return self.watch(node, super().value(_step_by_step(node)))


def _step_by_step(node: Node) -> Node:
    """`a / b * c` as `(a / b) * c`, so that the quotient is a step of its own."""
    if not isinstance(node, Product) or not 2 < len(node.operands) <= _SPLIT_FACTORS:
        return node
    start = replace(node, operands=node.operands[:-1], operators=node.operators[:-1])
    return replace(node, operands=(start, node.operands[-1]), operators=node.operators[-1:])
