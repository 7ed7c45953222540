"""A law with a name, and the verdicts on a list of such laws."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from exactfuzzy.derivation import Derivation, Detail, Term, Text
from exactfuzzy.display import Displayed
from exactfuzzy.laws.proof import Proof
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.statement.scope import scope


@dataclass(frozen=True)
class Theorem:
    """A law under a name such as "topic/law/variant". `holds` is what is expected of it, if known.

    The expectation sets only how long to look for a counterexample before trying for a proof.
    """

    name: str
    title: str
    law: Law
    holds: bool | None = True

    @property
    def topic(self) -> str:
        """The first part of the name, if it has parts."""
        return self.name.partition("/")[0] if "/" in self.name else ""

    @property
    def expected(self) -> str | None:
        """The status that the theorem should get."""
        return None if self.holds is None else "proved" if self.holds else "refuted"


@dataclass(frozen=True, repr=False, eq=False)
class Proofs(Displayed, Mapping[str, Proof]):
    """The verdict on each of several theorems, by name. `topics` has a text about each."""

    title: str
    topics: Mapping[str, str]
    theorems: Sequence[Theorem]
    verdicts: Mapping[str, Proof]

    def __getitem__(self, name: str) -> Proof:
        return self.verdicts[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self.verdicts)

    def __len__(self) -> int:
        return len(self.verdicts)

    @property
    def unexpected(self) -> list[str]:
        """The names of the theorems whose verdict is not the one recorded with them."""
        return [t.name for t in self.theorems if t.expected not in (None, self[t.name].status)]

    @property
    def summary(self) -> str:
        """The count of each verdict."""
        counts = Counter(proof.status for proof in self.values())
        return ", ".join(f"{counts[s]} {s}" for s in ("proved", "refuted", "undecided"))

    def derivation(self) -> Derivation:
        """A table of verdicts for each topic, and below it each theorem in full."""
        steps = Derivation(self.title)
        steps.say(f"Of {len(self)} laws, {self.summary}.")
        for topic, group in groupby(self.theorems, key=lambda theorem: theorem.topic):
            theorems = list(group)
            part = self._section(topic, steps) if topic else steps
            rows = [self._row(theorem) for theorem in theorems]
            part.table(["theorem", "verdict", "where"], rows, detail=Detail.RESULT)
            for theorem in theorems:
                proof = self[theorem.name]
                title = f"{proof.status.capitalize()}: {theorem.title} ({theorem.name})"
                proof.record(part.section(title, Detail.MAIN), Detail.MAIN)
        self._record_summary(steps.section("Summary") if self.topics else steps)
        return steps

    def _section(self, topic: str, steps: Derivation) -> Derivation:
        title, *paragraphs = self.topics[topic].split("\n\n")
        section = steps.section(f"{title.rstrip('.')} ({topic})")
        for paragraph in paragraphs:
            section.say(" ".join(paragraph.split()))
        return section

    def _row(self, theorem: Theorem) -> list[Term | Text]:
        proof = self[theorem.name]
        grounds = proof.reason or Text(tuple(scope(theorem.law)))
        if proof.witness:
            grounds = Text(("at ", proof.witness_term))
        surprise = theorem.expected not in (None, proof.status)
        label = " / ".join(theorem.name.split("/")[1:]) or f"{theorem.name}: {theorem.title}"
        return [label, proof.status + " (UNEXPECTED)" * surprise, grounds]

    def _record_summary(self, steps: Derivation) -> None:
        steps.say(f"{self.summary}.", detail=Detail.RESULT)
        if self.unexpected:
            names = ", ".join(self.unexpected)
            steps.say(
                f"UNEXPECTED, so the library or a theorem is at fault: {names}.",
                detail=Detail.RESULT,
            )
        elif all(theorem.expected for theorem in self.theorems):
            steps.say("Each verdict is the one that was expected.", detail=Detail.RESULT)

    def __repr__(self) -> str:
        return f"<{self.summary}>"
