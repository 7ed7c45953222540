"""Why a statement that no convention explains may still not be held against a paper.

A figure is called wrong only if nothing here speaks for it. A near miss, where all entries but one
agree, shows by itself that the statement was read rightly; any other mismatch needs more.
"""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from math import prod

import sympy

from exactfuzzy.documents.document import Document
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation import evaluate
from exactfuzzy.notation.syntax.literals import is_valid, numeric_value
from exactfuzzy.notation.syntax.tree import Negation, Node, TupleLiteral, walk
from exactfuzzy.numbers import FuzzyValue, is_ordinary, to_sympy
from exactfuzzy.numbers.reals.scalars import show
from exactfuzzy.rankings import yager
from exactfuzzy.scan.equations import expressions as trees
from exactfuzzy.scan.equations.conventions import InferredConventions
from exactfuzzy.scan.equations.declared import Declared
from exactfuzzy.scan.equations.evaluations import Evaluation, StatementEvaluator
from exactfuzzy.scan.equations.repairs import REPAIRS, repairs, within_rounding
from exactfuzzy.scan.equations.statements import Statement
from exactfuzzy.scan.equations.tuples import Tuples, key_of_tree
from exactfuzzy.scan.found import ROUNDED_OPERANDS

# So many damaged tuples nearby put every reading in doubt. One or two may be the paper's misprints.
_HEAVY_DAMAGE = 3
# So many results of one operation may fail as slips. More, if fewer hold, suggest another rule.
_MOST_SLIPS = 2
# Where a paper has its own ranking, a known one must give over so many ranks for each that fails.
_HELD_FOR_EACH_FAILED = 2


@dataclass(frozen=True)
class Doubts:
    """What is known of a whole paper, against which each of its mismatches is weighed."""

    document: Document
    tuples: Tuples
    declared: Declared
    evaluator: StatementEvaluator
    inferred: InferredConventions

    def doubt(self, statement: Statement, nearest: Evaluation) -> str:
        """Why the mismatch proves nothing; empty if the figure is wrong as printed."""
        own = self._of_rank if statement.is_rank else self._of_arithmetic
        checks = (self._of_reading, self._of_operands, own)
        return next((doubt for check in checks for doubt in check(statement, nearest) if doubt), "")

    def _of_reading(self, statement: Statement, nearest: Evaluation) -> Iterator[str]:
        yield statement.unsure
        if not nearest.is_near_miss:
            yield statement.loose
        damage = self.tuples.damage_near(*statement.lines)
        if damage >= _HEAVY_DAMAGE:
            yield "the text around it is damaged"
        if (damage or self.tuples.lacks_minus_signs) and _lost_character(nearest):
            yield "it differs by one character, and the text around it is damaged"
        if not self.document.latex and _lost_mark(nearest):
            yield "a decimal point or a fraction bar may have been lost from the text"

    def _of_operands(self, statement: Statement, nearest: Evaluation) -> Iterator[str]:
        tree = self.evaluator.as_printed(statement.value)
        for repaired, cause in islice(
            repairs(statement, tree, self.tuples, self.document), REPAIRS
        ):
            evaluation = self.evaluator.evaluation(repaired, statement.printed, nearest.choices)
            if evaluation and evaluation.fits and (evaluation.is_telling or not statement.is_rank):
                yield cause
        if within_rounding(statement, tree, nearest, self.evaluator):
            yield ROUNDED_OPERANDS
        operands = trees.tuples_in(tree)
        if nearest.in_spreads or any(t.spreads for t in operands):
            if not nearest.is_near_miss or {"product", "division"} & set(nearest.choices):
                yield "papers that write spreads have rules of their own"
        elif not all(map(self._is_proper, operands)):
            yield "an operand is out of order, and may be misprinted or no fuzzy number"
        lengths = {len(corners.items) for corners in operands + trees.tuples_in(statement.printed)}
        if len(lengths) > 1:
            yield "its tuples are not all of one length"

    def _is_proper(self, corners: TupleLiteral) -> bool:
        if not all(map(trees.is_numeral, corners.children)):
            return True
        known = self.tuples.first.get(key_of_tree(corners))
        return known.is_valid if known else is_valid(corners)

    def _of_arithmetic(self, statement: Statement, nearest: Evaluation) -> Iterator[str]:
        exact, stated = nearest.match.exact, nearest.match.stated
        if not (is_ordinary(exact) and is_ordinary(stated)):
            yield "the figure could not be compared entry by entry"
            return
        operations = self._operations(statement)
        held, failed = self._arithmetic[operations, True], self._arithmetic[operations, False]
        # A rule for sums that leaves all corners but one as usual is not to be expected.
        slip_in_sum = not operations and nearest.is_near_miss and not nearest.misses_only_height
        if (failed > max(held, _MOST_SLIPS) and not slip_in_sum) or (
            self.declared.own_arithmetic and not held
        ):
            yield "the paper may have a rule of its own for this operation"
        operands = self.evaluator.operands(statement)
        height_is_open = nearest.misses_only_height and "unequal_heights" not in self.inferred.shown
        if height_is_open and stated.height in _other_heights(operands):
            yield "papers have more than one rule for the height of a result"
        if operations == ("subtraction",) and _is_clipped(nearest):
            yield "an amount below 0 may be meant to be cut off at 0"
        if not nearest.is_near_miss:
            yield from self._of_wide_miss(statement, nearest, exact, stated)

    def _of_wide_miss(
        self, statement: Statement, nearest: Evaluation, exact: FuzzyValue, stated: FuzzyValue
    ) -> Iterator[str]:
        """Several entries differ, so the paper may mean something else than was read."""
        operations, operands = self._operations(statement), self.evaluator.operands(statement)
        held, failed = self._arithmetic[operations, True], self._arithmetic[operations, False]
        if sum(not self.inferred.fits(self._by_id[id]) for id in statement.among) > 1:
            yield "the terms may be printed in another order"
        if all(map(_may_be_grades, operands)):
            yield "numbers from 0 to 1 may be grades or probabilities, with rules of their own"
        reorders = operations or any(isinstance(node, Negation) for node in walk(statement.value))
        if reorders and any(map(_same_entries, self.inferred.evaluations[statement.id])):
            yield "it has the right entries in another order"
        with suppress(ExactFuzzyError):
            if yager(exact) == yager(stated):
                yield "the two sides are equal in rank, which may be all that is meant"
        unusual = {"product", "division"} & set(operations) or exact.core == stated.core
        if (unusual or len(nearest.match.pairs) < 3) and held < failed:
            yield "nothing else in the paper shows which rule it follows here"

    def _operations(self, statement: Statement) -> tuple[str, ...]:
        return tuple(sorted(set(trees.operations(statement.value))))

    @cached_property
    def _by_id(self) -> dict[str, Statement]:
        return {statement.id: statement for statement in self.inferred.statements}

    @cached_property
    def _arithmetic(self) -> Counter[tuple[tuple[str, ...], bool]]:
        """For each set of operations, how many statements hold, and how many do not."""
        calculations = (s for s in self.inferred.statements if not s.is_rank)
        return Counter((self._operations(s), bool(self.inferred.fits(s))) for s in calculations)

    def _of_rank(self, statement: Statement, nearest: Evaluation) -> Iterator[str]:
        if numeric_value(statement.printed) == 0:
            yield "the 0 may stand for a fuzzy zero"
        if statement.working is not None and _works_out_as(statement.working, nearest):
            return
        group, symmetric = self._group(statement), self._is_symmetric(statement)
        held = self._ranks[group, "telling"] + symmetric * self._ranks[group, "symmetric"]
        named = self.declared.is_the_ranking(self.inferred.ranking, statement.label)
        failed = self._ranks[group, "failed"]
        if self.declared.own_ranking and held <= _HELD_FOR_EACH_FAILED * failed:
            yield "the paper has a ranking of its own, which may be the one used"
        any_held = self._ranks[group, "telling"] or self._ranks[group, "symmetric"]
        if not (statement.label or any_held):
            yield "nothing shows that the number is meant as a rank"
        if held + named < failed:
            yield "too little in the paper shows which ranking it uses"

    def _group(self, statement: Statement) -> tuple[str, int, bool]:
        """Rank statements of one group are taken to use one ranking."""
        tuples = self.evaluator.operands(statement)
        generalised = any(corners.height is not None for corners in tuples)
        return statement.label or "R", len(tuples[0].items), generalised

    def _is_symmetric(self, statement: Statement) -> bool:
        """Whether most rankings agree on it, so that it tells little of which one is used."""
        usual = [t for t in self.inferred.evaluations[statement.id] if not t.in_spreads]
        values = {t.ranking: t.match.exact for t in reversed(usual)}
        return values.get("yager") == values.get("centroid")

    @cached_property
    def _ranks(self) -> Counter[tuple[tuple[str, int, bool], str]]:
        """For each group, how many distinct ranks are "telling", "symmetric" or "failed"."""
        outcomes = {}
        for statement in self.inferred.statements:
            if statement.is_rank and not statement.guessed:
                fits = self.inferred.fits(statement)
                usual = any(evaluation.ranking == self.inferred.ranking for evaluation in fits)
                held = "symmetric" if self._is_symmetric(statement) else "telling"
                key = statement.value, statement.printed
                outcomes[key] = self._group(statement), held if usual else "failed"
        return Counter(outcomes.values())

    def fits_only_stray_ranking(self, statement: Statement) -> bool:
        """Whether a rank fits only a ranking that the paper shows no other sign of."""
        names = {evaluation.ranking for evaluation in self.inferred.fits(statement)}
        expected = {self.inferred.ranking, *self.declared.rankings}
        if not statement.is_rank or not names or names & expected:
            return False
        group = self._group(statement)
        alone = all(self.inferred.conventions["ranking"][name] <= 1 for name in names if name)
        return (alone or self._ranks[group, "failed"] == 1) and self._ranks[group, "telling"] > 0


def _lost_character(evaluation: Evaluation) -> bool:
    """Whether each faulty entry is the true one with a sign, a point or a digit lost or added."""
    for pair in evaluation.faults:
        short, long = sorted((pair.entry.text, show(pair.exact, True)), key=len)
        if all(long[:n] + long[n + 1 :] != short for n in range(len(long))):
            return False
    return True


def _lost_mark(evaluation: Evaluation) -> bool:
    """Whether each faulty entry is the true one without its decimal point or fraction bar."""
    return all(
        pair.entry.text
        in (show(pair.exact, True).replace(".", ""), show(pair.exact).replace("/", ""))
        for pair in evaluation.faults
    )


def _other_heights(operands: list[TupleLiteral]) -> set[sympy.Rational]:
    """What the rules other than the least height give. A height may be a bare last entry."""
    given = [t.height or t.items[-1] for t in operands]
    heights = [
        min(numeric_value(height), Fraction(1)) for height in given if trees.is_numeral(height)
    ]
    total, either = sum(heights, Fraction()), 1 - prod(1 - height for height in heights)
    rules = (1, max(heights, default=1), total, total / len(operands), prod(heights), either)
    return set(map(to_sympy, rules))


def _may_be_grades(corners: TupleLiteral) -> bool:
    return all(trees.is_numeral(item) and 0 <= numeric_value(item) <= 1 for item in corners.items)


def _is_clipped(evaluation: Evaluation) -> bool:
    return all(pair.entry.value == sympy.Max(pair.exact, 0) for pair in evaluation.match.pairs)


def _same_entries(evaluation: Evaluation) -> bool:
    pairs = evaluation.match.pairs
    return Counter(pair.exact for pair in pairs) == Counter(pair.entry.value for pair in pairs)


def _works_out_as(working: Node, evaluation: Evaluation) -> bool:
    """Whether the arithmetic that the paper shows gives the rank that the evaluation does."""
    with suppress(ExactFuzzyError):
        return bool(evaluate(working) == evaluation.match.exact)
    return False
