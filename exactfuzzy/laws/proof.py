"""The verdict on one law, and how it reads."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exactfuzzy.derivation import Derivation, Detail, Math, Name, Term, joined
from exactfuzzy.display import Displayed
from exactfuzzy.laws.numeric import instances
from exactfuzzy.laws.numeric.instances import Instance
from exactfuzzy.laws.statement.evaluation import RecordingEvaluator, at_level
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.statement.scope import scope
from exactfuzzy.laws.statement.typesetting import typeset
from exactfuzzy.notation import Node, Value, parse, walk
from exactfuzzy.notation.evaluation.values import entries, is_real
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.numbers import Fuzzy, ImproperNumber, alpha

Status: TypeAlias = Literal["proved", "refuted", "undecided"]


@dataclass(frozen=True, repr=False)
class Proof(Displayed):
    """What `prove` found. `reason` says why a law is undecided.

    `replays` counts the instances on which the law was seen to hold, `identities` the steps that
    SymPy settled, and `queries` those that z3 did.
    """

    law: Law
    status: Status
    reason: str = ""
    replays: int = 0
    identities: int = 0
    queries: int = 0
    instance: Instance | None = None

    @property
    def scope(self) -> str:
        """The class of numbers and the conventions that the verdict is about."""
        return "".join(map(str, scope(self.law, as_text=True)))

    @property
    def witness(self) -> dict[str, Value] | None:
        """For a refuted law, the value of each variable at which it fails."""
        return None if self.instance is None else instances.values_of(self.law, self.instance)

    @property
    def witness_term(self) -> Term:
        """The witness as mathematics."""
        values = (self.witness or {}).items()
        return joined(",", (Math(alpha if k == alpha.name else Name(k), "=", v) for k, v in values))

    def derivation(self) -> Derivation:
        """The law, the verdict and its grounds."""
        steps = Derivation()
        self.record(steps, Detail.RESULT)
        return steps

    def record(self, steps: Derivation, detail: Detail) -> None:
        """Add the law, the verdict and its grounds to a derivation."""
        steps.say("The law, ", *scope(self.law), ":", detail=detail)
        steps.equation(typeset(parse(self.law.statement)), detail=detail)
        if self.status == "proved":
            steps.say(f"Proved by {self._grounds()}.", detail=detail)
            seen = _counted(self.replays, "instance")
            steps.say(
                f"It also holds when run on numbers: {seen}.", detail=max(detail, Detail.MAIN)
            )
        elif self.instance is None:
            steps.say(f"Undecided: {self.reason}.", detail=detail)
            if self.replays:
                seen = _counted(self.replays, "small instance")
                steps.say(f"It holds on {seen}, which proves nothing.", detail=detail)
        else:
            where = [" It fails at ", self.witness_term, ":"] if self.witness else []
            steps.say("Refuted.", *where, detail=detail)
            self._record_values(self.instance, steps, detail)

    def _grounds(self) -> str:
        grounds = [f"{_counted(self.identities, 'identity')} in SymPy"] * bool(self.identities)
        if self.queries:
            grounds.append(f"z3, which ruled out {_counted(self.queries, 'way')} for it to fail")
        return " and by ".join(grounds) or "the library's own simplification"

    def _record_values(self, instance: Instance, steps: Derivation, detail: Detail) -> None:
        evaluator = instances.evaluator_at(self.law, instance)
        level = (self.witness or {}).get(alpha.name, alpha)
        shown: set[Node] = set()
        for tree in (*self.law.hypotheses, self.law.conclusion):
            evaluator.value(tree)
            for node, value in _compared(tree, evaluator):
                if node in shown or _is_literal(node):
                    continue
                shown.add(node)
                if not isinstance(node, nodes.Identifier):
                    steps.equation(typeset(node), at_level(value, level), detail=detail)
                if isinstance(value, ImproperNumber):
                    steps.say(f"That is no fuzzy number: {value.reason}.", detail=detail)
                elif isinstance(value, Fuzzy) and value.fault:
                    steps.say(f"That is not valid: {value.fault}.", detail=detail)

    def __repr__(self) -> str:
        values = ", ".join(f"{name} = {value}" for name, value in (self.witness or {}).items())
        detail = {"proved": self.scope, "refuted": values, "undecided": self.reason}[self.status]
        return f"<{self.status}: {detail}>" if detail else f"<{self.status}>"


def _compared(tree: Node, evaluator: RecordingEvaluator) -> Iterator[tuple[Node, Value]]:
    """The terms that a statement compares, or where it orders fuzzy values, their ranks."""
    for node, outcome in evaluator.recorded(tree):
        if not isinstance(outcome, bool):
            continue
        terms = [(part, evaluator.values.get(id(part))) for part in node.children]
        numbers = [(part, v) for part, v in terms if isinstance(v, Fuzzy) or is_real(v)]
        yield from numbers
        by_rank = isinstance(node, nodes.Relational) and set(node.operators) - {"==", "!="}
        if by_rank and len(terms) == len(numbers) == 2 and not all(is_real(v) for _, v in numbers):
            ranks = evaluator.context.rank(tuple(value for _, value in numbers))
            for (part, _), rank in zip(numbers, entries(ranks), strict=True):
                yield nodes.Call("rank", (part,)), rank


def _is_literal(node: Node) -> bool:
    return all(
        isinstance(part, nodes.Number | nodes.TupleLiteral | nodes.Grouped) for part in walk(node)
    )


def _counted(count: int, noun: str) -> str:
    plural = f"{noun[:-1]}ies" if noun.endswith("ty") else f"{noun}s"
    return f"{count} {noun if count == 1 else plural}"
