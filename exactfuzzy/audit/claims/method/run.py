"""The run of a method that a claim is about."""

from dataclasses import dataclass

from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.derivation import Derivation, Detail
from exactfuzzy.transport import RankedProblem
from exactfuzzy.transport.methods import method_named
from exactfuzzy.transport.solver import solve


@dataclass(frozen=True)
class MethodRun:
    """A method from its `start`, on the `ranked` table that the audit calls `problem`."""

    case: ClaimCase
    problem: str | None
    ranked: RankedProblem
    method: str
    start: str | None

    @property
    def doubt(self) -> str:
        """The first doubt about the table's data."""
        return self.case.table_doubt(self.problem)

    @property
    def departure(self) -> str:
        """The caveat, if the paper's run has left the method at an earlier figure."""
        return self.case.departure(self.problem, self.method)

    def record(self, steps: Derivation) -> None:
        """The method's steps, as the working of a finding."""
        section = steps.section(method_named(self.method).title, Detail.MAIN)
        solve(self.ranked, self.method, start=self.start, steps=section)
