"""The crisp programs that a method solves on its way."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from exactfuzzy.certificate import FORMAT
from exactfuzzy.derivation import Derivation, Detail, Term
from exactfuzzy.errors import UndecidedError
from exactfuzzy.linear import Budget, Outcome, solve
from exactfuzzy.programs.evidence import show_evidence
from exactfuzzy.programs.expressions import Constraint, Expression
from exactfuzzy.programs.program import Program, optimizing, show_program


@dataclass(frozen=True, slots=True)
class Solved:
    """A crisp program, what it was solved for, and the outcome."""

    purpose: str
    program: Program
    outcome: Outcome

    @property
    def has_plan(self) -> bool:
        """Whether there is a best point, proved best or not."""
        return self.outcome.objective is not None

    @property
    def value(self) -> Fraction:
        """The objective at that point."""
        assert self.outcome.objective is not None
        return self.outcome.objective

    @property
    def x(self) -> dict[str, Fraction]:
        """That point, by the names of the variables."""
        assert self.outcome.x is not None
        return dict(zip((v.name for v in self.program.variables), self.outcome.x, strict=True))

    def then(
        self, objective: Expression, *, maximize: bool, more: Mapping[str, Constraint] | None = None
    ) -> Program:
        """The program that breaks this one's ties by another objective, under `more` rows."""
        first = self.program
        kept = first.objectives[0].reaches(self.value)
        rows = {**first.constraints, **(more or {}), f"kept.{len(first.constraints) + 1}": kept}
        return optimizing(objective, rows, maximize=maximize)


def certificate_of(method: str, solved: Sequence[Solved]) -> dict[str, object]:
    """The proofs of these programs, as JSON that `check` verifies."""
    proved = [one for one in solved if one.outcome.proves_something]
    if not proved:
        raise UndecidedError("the search reached its limit before it had proved anything")
    proofs = [{"purpose": one.purpose, **one.outcome.proof()} for one in proved]
    return {"format": FORMAT, "kind": "linear", "method": method, "proofs": proofs}


@dataclass(slots=True)
class Run:
    """One run of a method. A rerun for its derivation is given the outcomes as `known`."""

    budget: Budget
    steps: Derivation | None = None
    known: Sequence[Solved] = ()
    solved: list[Solved] = field(default_factory=list)

    def section(self, title: str, detail: Detail = Detail.RESULT) -> Derivation | None:
        """A new part of the derivation, if one is being recorded."""
        return None if self.steps is None else self.steps.section(title, detail)

    def solve(self, purpose: str, program: Program, steps: Derivation | None = None) -> Solved:
        """Solve a crisp program, and record the evidence."""
        if len(self.solved) < len(self.known):
            outcome = self.known[len(self.solved)].outcome
        else:
            outcome = solve(program.to_model(), self.budget)
            outcome.enforce_digits()
        if steps is not None:
            show_evidence(program, outcome, steps)
        self.solved.append(Solved(purpose, program, outcome))
        return self.solved[-1]

    def show_and_solve(
        self,
        title: str,
        purpose: str,
        program: Program,
        *opening: Term,
        detail: Detail = Detail.RESULT,
    ) -> Solved:
        """Solve a crisp program in a section of its own, which sets it out after any `opening`."""
        if (steps := self.section(title, detail)) is not None:
            if opening:
                steps.say(*opening)
            show_program(program, steps)
        return self.solve(purpose, program, steps)
