"""Claims about a method's figures: the cost that it ends at, or a table on its way there."""

from collections.abc import Iterator

from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.claims.method.costs import cost_finding
from exactfuzzy.audit.claims.method.run import MethodRun
from exactfuzzy.audit.claims.method.tables import table_findings
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import InputError
from exactfuzzy.transport.methods import METHODS, method_named


class MethodClaim(ClaimKind):
    """`printed` is the cost that the method ends at, or `tableau` one of its tables."""

    KEY = "method"
    place = 5
    ONE_OF = ("printed", "tableau")

    method: str = described("The method.", among=METHODS)
    printed: Text | None = described("The cost that it ends at.", None)
    tableau: Figures | None = described("One of its tables, in place of printed.", None)
    stage: str | None = described("Which table; by default the nearest.", None)
    occurrence: int | None = described(
        "Which time it is computed, from 1, or -1 for the last.", None
    )
    problem: Text | None = described("The name of the problem, where there are several.", None)
    start: str | None = described("The method from which modi starts.", None)

    @property
    def figures(self) -> Figures:
        return self.printed or self.tableau or ()

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        method_named(self.method)
        if (self.printed is None) == (self.tableau is None):
            raise InputError("give printed for the method's cost, or tableau for one of its tables")
        if self.tableau is None and (self.stage or self.occurrence):
            raise InputError("stage and occurrence go with tableau")
        ranked = case.conventions.ranked(case.problem(self.problem))
        run = MethodRun(case, self.problem, ranked, self.method, self.start)
        if self.printed is not None:
            yield cost_finding(run, self.printed)
        elif self.tableau is not None:
            yield from table_findings(run, self.tableau, self.stage, self.occurrence)
