"""A law run on symbols. The library computes each term; only the comparisons are left open."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

import sympy

from exactfuzzy.errors import InputError
from exactfuzzy.laws.statement.evaluation import RecordingEvaluator, evaluator_for
from exactfuzzy.laws.statement.formulas import (
    Formula,
    Guarded,
    Junction,
    RealRelation,
    all_of,
    alternatives,
    any_of,
    equivalent,
    from_condition,
    negated,
    rising,
)
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.symbolic import predicates
from exactfuzzy.laws.symbolic.shapes import kept_shapes
from exactfuzzy.notation import Node, Value
from exactfuzzy.notation.evaluation.values import (
    describe,
    entries,
    fuzzy_value,
    is_real,
    paired_entries,
)
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.numbers import Fuzzy, FuzzyValue, alpha
from exactfuzzy.numbers.reals import provisos
from exactfuzzy.numbers.reals.assumptions import Facts, declare, read_facts
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import form_of

_PREDICATES = ("is_fuzzy_number", "includes")
# Each order of the heights is a case of its own: 6 for three heights, but 24 for four.
_MOST_HEIGHTS_ORDERED = 3


@dataclass(frozen=True)
class SymbolicCase:
    """One way for the hypotheses to hold.

    `facts` are those of its conditions that the library is told, so that it can pick its branches.
    A `doubtful` case is one that the library takes to be empty, which is for the solver to confirm.
    """

    law: Law
    conditions: tuple[Formula, ...] = ()
    facts: Facts = frozenset()
    doubtful: bool = False

    def split(self, hypothesis: Formula) -> Iterator["SymbolicCase"]:
        """The cases in which a further hypothesis holds."""
        for conditions in alternatives(_by_sign(hypothesis)):
            case = replace(self, conditions=(*self.conditions, *conditions))
            try:
                case = replace(case, facts=declare(self.facts, read_facts(_linear(conditions))))
            except InputError:
                case = replace(case, doubtful=True)
            yield case

    def formula(self, node: Node) -> Formula:
        """What a statement says of the symbols, in this case."""
        if isinstance(node, nodes.Not):
            return negated(self.formula(node.operand))
        if isinstance(node, nodes.Logic):
            parts = [self.formula(operand) for operand in node.operands]
            if node.operators[0] == "implies":
                parts[0] = negated(parts[0])
            return Junction(node.operators[0] == "and", tuple(parts))
        # Each comparison has its own evaluator, since a tuple adds to what its evaluator assumes.
        evaluator = self.evaluator()
        with nodes.placed(node.span), provisos.listening() as granted:
            body = self._atom(node, evaluator)
        needs = [
            need for part in evaluator.recorded(node) for need in self._needs(*part, evaluator)
        ]
        needs += [RealRelation(power, "==", power) for power in evaluator.powers]
        needs += [*map(from_condition, granted), *kept_shapes(self.law, node, evaluator)]
        return Guarded(all_of(dict.fromkeys(needs)), body) if needs else body

    def evaluator(self) -> RecordingEvaluator:
        """An evaluator in which each variable is symbolic."""
        scope = {symbol.name: symbol for symbol in self.law.symbols}
        scope |= {variable.name: variable.number for variable in self.law.variables}
        told = sorted(self.facts - _own_facts(self.law), key=str)
        return evaluator_for(self.law, scope, [fact.relation() for fact in told])

    def _atom(self, node: Node, evaluator: RecordingEvaluator) -> Formula:
        if isinstance(node, nodes.Relational):
            values = [self._operand(operand, evaluator) for operand in node.operands]
            links = zip(values, node.operators, values[1:], strict=False)
            return all_of([_compared(*link, evaluator) for link in links])
        if isinstance(node, nodes.Call) and node.name in _PREDICATES:
            given = node.arguments
            if node.name == "includes":
                if len(given) != 2:
                    raise InputError("the arguments do not fit includes(A, B)")
                return predicates.includes(*(fuzzy_value(evaluator.value(part)) for part in given))
            value = evaluator.value(given[0] if len(given) == 1 else nodes.TupleLiteral(given))
            return all_of([predicates.valid(fuzzy_value(v)) for v in entries(value)])
        value = self._operand(node, evaluator)
        if not isinstance(value, Formula):
            raise InputError(f"a comparison is needed here, not {describe(value)}")
        return value

    def _operand(self, node: Node, evaluator: RecordingEvaluator) -> Value:
        called = isinstance(node, nodes.Call) and node.name in _PREDICATES
        if called or isinstance(node, nodes.Relational | nodes.Logic | nodes.Not):
            return self.formula(node)
        value = evaluator.value(node)
        is_condition = isinstance(value, bool | sympy.logic.boolalg.Boolean) and not is_real(value)
        return from_condition(value) if is_condition else value

    def _needs(self, node: Node, value: Value, evaluator: RecordingEvaluator) -> Iterator[Formula]:
        """What the run took for granted at a node, and the proof must therefore show."""
        for entry in entries(value):
            if isinstance(entry, Fuzzy):
                granted = _facts_of(entry) - self.facts
                yield from (from_condition(fact.relation()) for fact in sorted(granted, key=str))
            elif is_real(entry) and not isinstance(node, nodes.Infix) and not entry.is_polynomial():
                # SymPy may cancel it later, as in sqrt(x)^2; x == x says only that x is defined.
                yield RealRelation(entry, "==", entry)
        if isinstance(node, nodes.Product):
            for operator, operand in zip(node.operators, node.operands[1:], strict=True):
                for divisor in entries(evaluator.values[id(operand)]) if operator == "/" else ():
                    if is_real(divisor) and divisor.free_symbols:
                        yield RealRelation(divisor, "!=", sympy.S.Zero)


def cases(law: Law) -> list[SymbolicCase]:
    """Cases that between them hold every instance that meets the hypotheses."""
    start = SymbolicCase(law, facts=_own_facts(law))
    found = list(start.split(all_of(map(from_condition, law.ranges))))
    heights = [variable.height for variable in law.variables if variable.height.is_Symbol]
    if 1 < len(heights) <= _MOST_HEIGHTS_ORDERED:
        orders = any_of(rising(*order) for order in permutations(heights))
        found = [part for case in found for part in case.split(orders)]
    for node in law.hypotheses:
        found = [part for case in found for part in case.split(case.formula(node))]
    return found


def _by_sign(hypothesis: Formula) -> Formula:
    """k != 0 as two cases, since the library needs to know the sign of what it divides by."""
    match hypothesis:
        case Junction(every, parts):
            return Junction(every, tuple(map(_by_sign, parts)))
        case RealRelation(left, "!=", right) if left.is_Symbol:
            return any_of([RealRelation(left, "<", right), RealRelation(left, ">", right)])
    return hypothesis


def _own_facts(law: Law) -> Facts:
    return frozenset().union(*(_facts_of(v.number) for v in law.variables))


def _facts_of(number: Fuzzy) -> Facts:
    if isinstance(number, FuzzyValue):
        return form_of(number).domain.facts
    return frozenset(read_facts(number.assumptions))


def _linear(conditions: Sequence[Formula]) -> Iterator[Expr]:
    """The conditions that are linear inequalities in the variables, as SymPy's."""
    for condition in conditions:
        if not isinstance(condition, RealRelation) or condition.sign == "!=":
            continue
        excess = condition.left - condition.right
        terms = excess.as_coefficients_dict()
        if excess.free_symbols and all(t == 1 or (t.is_Symbol and t != alpha) for t in terms):
            signs = ("<=", ">=") if condition.sign == "==" else (condition.sign,)
            yield from (sympy.Rel(excess, 0, sign, evaluate=False) for sign in signs)


def _compared(left: Value, sign: str, right: Value, evaluator: RecordingEvaluator) -> Formula:
    """A comparison as the expression language means it: "==" of fuzzy sets, "<" of ranks."""
    if is_real(left) and is_real(right):
        return RealRelation(left, "==" if sign == "~" else sign, right)
    if sign == "!=":
        return negated(_compared(left, "==", right, evaluator))
    if isinstance(left, tuple) or isinstance(right, tuple):
        return all_of([_compared(a, sign, b, evaluator) for a, b in paired_entries(left, right)])
    if isinstance(left, Formula) or isinstance(right, Formula):
        if sign != "==" or not (isinstance(left, Formula) and isinstance(right, Formula)):
            raise InputError("a statement can only be compared with another, by == or !=")
        return equivalent(left, right)
    numbers = fuzzy_value(left), fuzzy_value(right)
    if sign == "==":
        return predicates.equal(*numbers)
    first, second = entries(evaluator.context.rank(numbers))
    return _compared(first, sign, second, evaluator)
