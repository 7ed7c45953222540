"""Which conventions explain a paper's arithmetic, as told by the statements that hold."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from exactfuzzy.scan.catalogue import USUAL_RANKING
from exactfuzzy.scan.equations.evaluations import Evaluation
from exactfuzzy.scan.equations.statements import Statement

# Choices that go without saying.
_USUAL = {"unequal_heights": "keep-corners", "heights": "common", "notation": "corners"}


@dataclass(frozen=True)
class InferredConventions:
    """`evaluations` has those of each statement, by id; `declared`, the rankings named."""

    statements: Sequence[Statement]
    evaluations: Mapping[str, list[Evaluation]]
    declared: tuple[str, ...]

    @cached_property
    def _tally(self) -> Counter[tuple[str, str]]:
        """For each choice, how many statements hold under it."""
        tally = Counter(("ranking", name) for name in self.declared)
        for statement in self.statements:
            fits = [t for t in self.evaluations[statement.id] if t.fits]
            telling = [t for t in fits if t.is_telling or not statement.is_rank]
            tally.update({choice for one in telling for choice in one.choices.items()})
        return tally

    @cached_property
    def shown(self) -> set[str]:
        """The matters, such as "product", on which some statement that holds has a bearing."""
        return {key for key, _ in self._tally}

    def _weight(self, evaluation: Evaluation) -> tuple[bool, int]:
        """How usual its conventions are in the paper. Corners go before spreads."""
        count = sum(self._tally[choice] for choice in evaluation.choices.items())
        return not evaluation.in_spreads, count

    @cached_property
    def ranking(self) -> str:
        """The ranking that explains most; Yager's if none explains more."""
        counts = {name: count for (key, name), count in self._tally.items() if key == "ranking"}
        order = dict.fromkeys((USUAL_RANKING, *self.declared, *sorted(counts)))
        return max(order, key=lambda name: counts.get(name, 0))

    def fits(self, statement: Statement) -> list[Evaluation]:
        """The evaluations in which a statement holds, those most usual in the paper first."""
        expected = (self.ranking, *self.declared)
        found = [
            evaluation
            for evaluation in self.evaluations[statement.id]
            if evaluation.fits and (evaluation.is_telling or evaluation.ranking in ("", *expected))
        ]
        return sorted(found, key=self._weight, reverse=True)

    def nearest(self, statement: Statement) -> Evaluation | None:
        """The evaluation to judge a statement by: one that fits, or else the likeliest meant."""
        evaluations = self.evaluations[statement.id]
        if fits := self.fits(statement):
            return fits[0]
        if statement.is_rank:
            own = [one for one in evaluations if one.ranking == self.ranking]
            evaluations = own or [evaluation for evaluation in evaluations if not evaluation.fits]
        evaluations = sorted(evaluations, key=self._weight, reverse=True)
        one_fault = (evaluation for evaluation in evaluations if len(evaluation.faults) == 1)
        return next(one_fault, evaluations[0] if evaluations else None)

    def explaining(self, statement: Statement) -> str:
        """The conventions under which a statement holds, in words; empty if any would do."""
        fits = self.fits(statement)
        named = []
        for key, name in fits[0].choices.items():
            rivals = (t for t in fits if {**t.choices, key: name} == fits[0].choices)
            names = (
                [name] if key == "ranking" else [evaluation.choices[key] for evaluation in rivals]
            )
            tried = {evaluation.choices[key] for evaluation in self.evaluations[statement.id]}
            if name != _USUAL.get(key) and (key == "ranking" or len(names) < len(tried)):
                named.append(f"{key} = {' or '.join(names)}")
        return "; ".join(named)

    @cached_property
    def conventions(self) -> dict[str, Counter[str]]:
        """For each operation, the conventions that statements are confirmed by, and how many."""
        found: dict[str, Counter[str]] = {}
        for statement in self.statements:
            for evaluation in self.fits(statement)[:1]:
                for key, name in evaluation.choices.items():
                    if name != _USUAL.get(key):
                        found.setdefault(key, Counter())[name] += 1
        return found

    def summary(self) -> Iterator[str]:
        """Each group of conventions that explains statements, the commonest first."""
        counts = Counter(self.explaining(s) for s in self.statements if self.fits(s))
        for named, count in counts.most_common():
            if named:
                yield f"{named} ({count} statement{'s' * (count > 1)})"
