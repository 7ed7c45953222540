"""The conventions under which an expression is evaluated, and what they decide."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial, reduce

import sympy

from exactfuzzy.derivation import Derivation, Math, joined
from exactfuzzy.errors import UndecidedError
from exactfuzzy.notation.evaluation.values import (
    Value,
    entries,
    entrywise,
    fuzzy_value,
    is_real,
    paired_entries,
    real,
)
from exactfuzzy.numbers import (
    Arithmetic,
    FuzzyValue,
    ImproperNumber,
    alpha,
    check_size,
    compare,
    from_cuts,
    real_arithmetic,
)
from exactfuzzy.numbers.reals.assumptions import declare, follows, read_facts
from exactfuzzy.numbers.reals.factoring import expanded
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import bounded_beyond_rationals
from exactfuzzy.rankings import DEFAULT, Ranking
from exactfuzzy.rankings.heights import check_height_rule

# The signs of `left - right` for which each relation holds.
_SIGNS = {"<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "~": {0}, "!=": {-1, 1}}
_SHOWN = {"<=": "≤", ">=": "≥", "==": "=", "~": "=", "!=": "≠"}


@dataclass(frozen=True, slots=True)
class Context:
    """Conventions, and the inequalities known of the symbols, which grow as corners are read.

    `among` are further numbers whose heights count when the rule for heights is "common".
    """

    arithmetic: Arithmetic = field(default_factory=Arithmetic)
    ranking: Ranking = DEFAULT
    heights: str = "common"
    shape: str | None = None
    improper: bool = False
    among: Sequence[FuzzyValue] = ()
    steps: Derivation | None = None
    assumptions: list[Expr] = field(default_factory=list)

    def __post_init__(self) -> None:
        check_height_rule(self.heights)

    def assume(self, relation: Expr) -> None:
        """Add an inequality, or a conjunction of them; an error if it contradicts the others."""
        facts = read_facts([relation])
        declare(frozenset(read_facts(self.assumptions)), facts)
        self.assumptions.extend(fact.relation() for fact in facts)

    def operate(self, operator: str, left: Value, right: Value) -> Value:
        """`left + right`, or the like, entry by entry on lists."""
        return entrywise(lambda a, b: self._operate(operator, a, b), left, right)

    def _operate(self, operator: str, left: Value, right: Value) -> Value:
        if is_real(left) and is_real(right):
            return real_arithmetic.OPERATIONS[operator](left, right)
        operation: Callable[..., FuzzyValue] = {
            "+": self.arithmetic.add,
            "-": self.arithmetic.subtract,
            "*": self.arithmetic.multiply,
            "/": self.arithmetic.divide,
        }[operator]
        # The empty cells of a plan would fill the working with products by 0.
        idle = self.steps is None or (operator == "*" and 0 in (left, right))
        steps = None if idle else self.steps
        result = operation(self.number(left), self.number(right), steps=steps)
        check_size(result)
        return result

    def total(self, values: Sequence[Value]) -> Value:
        """The sum of numbers, recorded as one step."""
        if all(map(is_real, values)):
            return real_arithmetic.total(list(values))
        result = reduce(partial(replace(self, steps=None).operate, "+"), values)
        if self.steps is not None:
            terms = [value for value in values if value != 0]
            self.steps.equation(joined("⊕", terms or [0]), result)
            if isinstance(result, ImproperNumber) and result.proven:
                self.steps.say(f"This is no fuzzy number: {result.reason}.")
        return result

    def number(self, value: Value) -> FuzzyValue:
        """`value` as a fuzzy value that knows what has been assumed of its symbols."""
        number = fuzzy_value(value)
        if self.assumptions and number.free_symbols:
            return number.assuming(*self.assumptions)
        return number

    def from_sides(self, lower: Expr, upper: Expr, height: Expr = sympy.S.One) -> FuzzyValue:
        """The number whose sides are these formulas in alpha."""
        for side in (lower, upper):
            real_arithmetic.enforce_at(side, alpha, (sympy.S.Zero, height))
        return from_cuts(lower, upper, height, assume=self.assumptions, improper=self.improper)

    def rank(self, value: Value, ranking: Ranking | None = None) -> Value:
        """The rank of a number, or of each entry of a list, under the rule for heights."""
        rank = ranking or self.ranking
        among = {n.height: n for n in map(fuzzy_value, entries((value, *self.among)))}.values()
        heights = rank.heights if self.heights == "own" else self.heights

        def ranked(entry: Value) -> Value:
            number = self.number(entry)
            return real_arithmetic.within_limits(
                rank(number, heights=heights, among=among, steps=self.steps)
            )

        return entrywise(ranked, value)

    def holds(self, left: Value, relation: str, right: Value) -> bool:
        """Whether a relation holds: of fuzzy sets for "==" and "!=", and else of ranks."""
        if isinstance(left, tuple) or isinstance(right, tuple):
            asked = "==" if relation == "!=" else relation
            each = [self.holds(a, asked, b) for a, b in paired_entries(left, right)]
            return all(each) != (relation == "!=")
        if not (is_real(left) and is_real(right)):
            if relation in ("==", "!="):
                return self._same(left, right) == (relation == "==")
            left, right = entries(self.rank((fuzzy_value(left), fuzzy_value(right))))
        outcome = self._decide(real(left), relation, real(right))
        if self.steps is not None:
            statement = Math(left, _SHOWN.get(relation, relation), right)
            self.steps.say(statement, " is true." if outcome else " is false.")
        return outcome

    def _same(self, left: Value, right: Value) -> bool:
        if isinstance(left, bool) and isinstance(right, bool):
            return left == right
        a, b = self.number(left), self.number(right)
        if a == b:
            return True
        if a.free_symbols or b.free_symbols:
            raise UndecidedError(f"whether {a} equals {b} depends on the symbols")
        if not a.differs_from(b):
            raise UndecidedError(f"cannot decide whether {a} equals {b}")
        return False

    @bounded_beyond_rationals("the comparison")
    def _decide(self, left: Expr, relation: str, right: Expr) -> bool:
        excess = left - right
        if excess.free_symbols:
            excess = expanded(excess)
        if not excess.free_symbols:
            return compare(excess, 0) in _SIGNS[relation]
        facts = frozenset(read_facts(self.assumptions))
        possible = {-1, 0, 1}
        for sign in (1, -1):
            if follows(facts, sign * excess):
                possible -= {-sign, 0} if follows(facts, sign * excess, True) else {-sign}
        if possible <= _SIGNS[relation] or not possible & _SIGNS[relation]:
            return possible <= _SIGNS[relation]
        raise UndecidedError(
            f"{left} {relation} {right} does not follow from the assumptions, nor does its opposite"
        )
