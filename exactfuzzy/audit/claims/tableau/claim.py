"""A claim that a printed tableau is one of the simplex method's."""

from collections.abc import Iterator

from exactfuzzy.audit.claims.tableau.keys import TableauKeys
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.verdicts.case import ClaimCase


class TableauClaim(TableauKeys):
    """One finding for each figure, and one on the tableau's place in the run."""

    KEY = "simplex"
    place = 1

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        # Audits without a program do not pay for loading the solver.
        from exactfuzzy.audit.claims.tableau.findings import tableau_findings

        yield from tableau_findings(case, self, case.program(self.program))
