"""Claims about a fuzzy program: a published plan, its objective, and Yu and Li's figures."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from typing import TYPE_CHECKING

from exactfuzzy.audit.claims.program.keys import ProgramKeys
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import InputError

if TYPE_CHECKING:
    from exactfuzzy.programs import Program


class ProgramClaim(ProgramKeys):
    """A claim about a plan or about a figure, each of which has its own file."""

    KEY = "program"
    place = 2
    ONE_OF = ("claimed", "figure")

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        # Audits without a program do not pay for loading the solver.
        from exactfuzzy.audit.claims.program.tables import in_whole_units, program_and_plan
        from exactfuzzy.programs.options import DEFAULT_COMPROMISE

        self._check_keys()
        claim = self
        if isinstance(self.program, str):
            program = case.program(self.program)
        else:
            names = self.subjects
            program, x = program_and_plan(case, names, self.plan)
            claim = self.model_copy(update={"x": x})
            if doubt := next(filter(None, map(case.table_doubt, names)), ""):
                case = replace(case, doubts={(): doubt, **case.doubts})
        if len(program.objectives) > 1 and "method" not in self.model_fields_set:
            claim = claim.model_copy(update={"method": DEFAULT_COMPROMISE})
        if not isinstance(self.program, str) and (whole := in_whole_units(program)):
            case = replace(case, caveat=cache(partial(claim._whole_units_caveat, case, whole)))
        yield from claim._findings(case, program)

    def _check_keys(self) -> None:
        self.require_one_key()
        others = ("x", "plan", "objectives", "coefficients") if self.figure else ("printed", "of")
        if misplaced := self.model_fields_set.intersection(others):
            partner = "claimed" if self.figure else "figure"
            raise InputError(f"the key {min(misplaced)} goes with {partner}")
        if self.objectives is not None and self.claimed != "efficient":
            raise InputError('the key objectives goes with claimed = "efficient"')
        if self.plan if isinstance(self.program, str) else self.x:
            raise InputError("the key x goes with a program, and plan with a list of tables")

    def _findings(self, case: ClaimCase, program: Program) -> Iterator[Finding]:
        from exactfuzzy.audit.claims.program.efficiency import efficiency_finding
        from exactfuzzy.audit.claims.program.figures import figure_findings
        from exactfuzzy.audit.claims.program.plans import plan_finding

        if self.figure is not None:
            yield from figure_findings(case, self, program)
        elif self.claimed == "efficient":
            yield efficiency_finding(case, self, program)
        else:
            yield plan_finding(case, self, program)

    def _whole_units_caveat(self, case: ClaimCase, whole: Program) -> str:
        """Tables do not say whether a unit may be split, and a compromise depends on that."""
        if any(
            found.verdict is Verdict.WRONG for found in self._findings(case.scratch_copy(), whole)
        ):
            return ""
        return "it may hold if only whole units are shipped, as the paper may ask"
