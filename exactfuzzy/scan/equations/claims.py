"""Statements on fuzzy numbers as the claims of an audit."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from exactfuzzy.notation.syntax.tree import Identifier, Node, names
from exactfuzzy.scan.equations import expressions as trees
from exactfuzzy.scan.equations.doubts import Doubts
from exactfuzzy.scan.equations.evaluations import Choices, Evaluation, audit_conventions, read_as
from exactfuzzy.scan.equations.repairs import miscopies, unrounded
from exactfuzzy.scan.equations.statements import Statement
from exactfuzzy.scan.equations.tuples import key_of_tree
from exactfuzzy.scan.found import ClaimKeys, Found, Unread


@dataclass
class StatementClaims:
    """Turns statements into claims, in order, so that each can rest on those before it."""

    doubts: Doubts
    unread: list[Unread] = field(default_factory=list)
    # The ids that later claims may use: a doubtful figure is used as printed.
    _usable: set[str] = field(default_factory=set)
    # The ids of wrong figures, and of those that are worked from them.
    _tainted: set[str] = field(default_factory=set)
    # The wrong figures that were printed nowhere before, so that a later use is a use of them.
    _slips: dict[Node, str] = field(default_factory=dict)

    def of(self, statement: Statement) -> Iterator[Found]:
        """The claims of a statement: none if it is a guess that fails, two for a miscopy."""
        inferred = self.doubts.inferred
        evaluation, holds = inferred.nearest(statement), bool(inferred.fits(statement))
        if self._is_about_pairs(statement) and not (holds and statement.label):
            return
        if not holds and statement.guessed:
            return
        if statement.guessed and evaluation and evaluation.ranking != inferred.ranking:
            return
        if evaluation is None:
            shown = trees.written(self.doubts.evaluator.as_printed(statement.value))
            self.unread.append(Unread(statement.lines[0], shown, "it has no value"))
            return
        if not holds and (found := self._from_fractions(statement, evaluation)):
            yield found
            return
        if not holds and (both := self._with_miscopy(statement, evaluation)):
            yield from both
            return
        yield self._claim(statement, evaluation, holds)

    def _claim(self, statement: Statement, evaluation: Evaluation, holds: bool) -> Found:
        inferred = self.doubts.inferred
        if self.doubts.fits_only_stray_ranking(statement):
            doubt = f"it fits {inferred.explaining(statement)}, which the paper uses nowhere else"
            choices = {**evaluation.choices, "ranking": inferred.ranking}
            evaluation, holds = replace(evaluation, choices=choices), False
        else:
            doubt = "" if holds else self.doubts.doubt(statement, evaluation)
        value = trees.rewritten(statement.value, self._resolved)
        keys = _keys(value, statement.printed, evaluation.choices)
        keys["doubtful"] = doubt
        if not doubt and not evaluation.in_spreads:
            self._keep(statement, holds)
        found = Found(statement.id, statement.lines[1], keys)
        if not holds:
            return found
        alone = read_as(self.doubts.evaluator.as_printed(statement.value), evaluation.choices)
        return replace(found, fits=inferred.explaining(statement), as_printed=trees.written(alone))

    def _from_fractions(self, statement: Statement, nearest: Evaluation) -> Found | None:
        """The claim with the fractions that its operands round, if it holds with them."""
        evaluator, choices = self.doubts.evaluator, nearest.choices
        value = unrounded(evaluator.as_printed(statement.value))
        evaluation = evaluator.evaluation(value, statement.printed, choices)
        if evaluation is None or not evaluation.fits:
            return None
        keys = _keys(value, statement.printed, choices)
        return Found(statement.id, statement.lines[1], keys, fits="its operands before rounding")

    def _with_miscopy(self, statement: Statement, nearest: Evaluation) -> list[Found]:
        """Claims on an operand and the result, if that holds for the tuple it was copied from."""
        evaluator, choices, line = self.doubts.evaluator, nearest.choices, statement.lines[1]
        tuples, printed = self.doubts.tuples, statement.printed
        if tuples.damage_near(*statement.lines) or nearest.in_spreads:
            return []
        for copy, source, value in miscopies(
            statement, evaluator.as_printed(statement.value), tuples
        ):
            evaluation = evaluator.evaluation(value, printed, choices)
            if evaluation and evaluation.fits:
                slip = ClaimKeys(value=trees.written(source), printed=trees.written(copy))
                says = "an operand, as it stands before the calculation and as the result uses it"
                keys = ClaimKeys(value=trees.written(value), printed=trees.written(printed))
                keys["conventions"] = audit_conventions(choices)
                return [
                    Found(f"{statement.id}_operand", line, slip, slip["printed"], says),
                    Found(statement.id, line, keys),
                ]
        return []

    def _is_about_pairs(self, statement: Statement) -> bool:
        """A pair that equals a number is a point or an index far more often than an interval."""
        tuples = self.doubts.evaluator.operands(statement)
        return statement.is_rank and len(tuples[0].items) < 3

    def _keep(self, statement: Statement, holds: bool) -> None:
        """Let later claims use this one, and note whether it is a slip or comes from one."""
        self._usable.add(statement.id)
        first = self.doubts.tuples.first.get(key_of_tree(statement.printed))
        new = first is not None and first.line >= statement.lines[1]
        rests_on_slip = not self._tainted.isdisjoint(names(statement.value))
        if rests_on_slip or not holds:
            self._tainted.add(statement.id)
            if new and not statement.is_rank:
                self._slips[statement.printed] = statement.id

    def _resolved(self, node: Node) -> Node:
        """A doubtful figure as it is printed, and a slip by the id of its claim."""
        if isinstance(node, Identifier) and node.name not in self._usable:
            return self.doubts.evaluator.as_printed(node)
        return Identifier(self._slips[node]) if node in self._slips else node


def _keys(value: Node, printed: Node, choices: Choices) -> ClaimKeys:
    return ClaimKeys(
        value=trees.written(read_as(value, choices)),
        printed=trees.written(read_as(printed, choices)),
        conventions=audit_conventions(choices),
    )
