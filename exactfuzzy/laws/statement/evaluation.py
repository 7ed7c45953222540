"""The expression language's evaluator, set up for a law, and keeping each value that it finds."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial

from exactfuzzy.laws.statement.law import Law
from exactfuzzy.notation import SHAPES, Node, Value, shape_name, walk
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.evaluator import Evaluator
from exactfuzzy.notation.evaluation.values import entries, entrywise, is_real
from exactfuzzy.notation.syntax.tree import Call
from exactfuzzy.numbers import FuzzyValue, alpha
from exactfuzzy.numbers.piecewise.domains import substitute
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.numbers.value import form_of


@dataclass(frozen=True)
class _AtLevel(Context):
    """Compares the ends of cuts at one level."""

    level: Expr = alpha

    def holds(self, left: Value, relation: str, right: Value) -> bool:
        return super().holds(at_level(left, self.level), relation, at_level(right, self.level))


@dataclass(frozen=True)
class RecordingEvaluator(Evaluator):
    """An evaluator that can be asked afterwards for the value of any node that it came to."""

    values: dict[int, Value] = field(default_factory=dict)
    powers: list[Expr] = field(default_factory=list)

    def value(self, node: Node) -> Value:
        found = super().value(node)
        if found is True and isinstance(node, Call) and node.name == "is_fuzzy_number":
            # The library takes some operations to be closed, which is just what a law may ask.
            given = entries(tuple(self.values.get(id(part)) for part in node.arguments))
            flaws = (form_of(v).flaw() for v in given if isinstance(v, FuzzyValue))
            found = not any(flaw and flaw.proven for flaw in flaws)
        self.values[id(node)] = found
        return found

    def _raised(self, base: Value, exponent: Value) -> Value:
        power = super()._raised(base, exponent)
        # In k(k)^-1 the power is no node of its own, and the product cancels it.
        for entry in filter(is_real, entries(power)):
            if entry.free_symbols and not entry.is_polynomial():
                self.powers.append(entry)
        return power

    def recorded(self, tree: Node) -> Iterator[tuple[Node, Value]]:
        """The nodes of `tree` that were evaluated, with their values."""
        return ((node, self.values[id(node)]) for node in walk(tree) if id(node) in self.values)


def evaluator_for(
    law: Law, scope: Mapping[str, Value], assume: Iterable[Expr] = ()
) -> RecordingEvaluator:
    """An evaluator under the law's conventions. `scope` may give alpha a value."""
    names = dict(scope)
    context = _AtLevel(
        law.arithmetic,
        law.ranking,
        law.heights,
        shape_name(law.shape if law.shape in SHAPES else None, law.family),
        assumptions=list(assume),
        level=names.pop(alpha.name, alpha),
    )
    functions = {name: partial(_informed, context, f) for name, f in law.functions.items()}
    return RecordingEvaluator(context, names, False, functions)


def _informed(context: Context, function: Callable[..., Value], *values: Value) -> Value:
    """A law's own function, on numbers that know what is assumed, as the library's are."""
    return function(*(context.number(v) if isinstance(v, FuzzyValue) else v for v in values))


def at_level(value: Value, level: Expr) -> Value:
    """A real in alpha at that level; any other value as it is."""
    if level == alpha:
        return value
    return entrywise(lambda v: substitute(v, {alpha: level}) if is_real(v) else v, value)
