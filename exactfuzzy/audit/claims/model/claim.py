"""The keys of a claim about a table with more than costs, supplies and demands."""

from collections.abc import Iterator

from exactfuzzy.audit.cells import Cell, cells
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.problems.status import CLAIMS_OF_A_MODEL
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import InputError, choose, unknown

_OF_A_PLAN = ("feasible", "optimal")


class ModelClaim(ClaimKind):
    """What is `claimed` of a `plan` or of the model itself, or else the `printed` optimum."""

    KEY = "model"
    place = 3
    ONE_OF = ("claimed", "printed")

    model: Text = described("The name of the model.")
    claimed: str | None = described(
        "What is said of the plan, or else of the model.", None, among=CLAIMS_OF_A_MODEL
    )
    plan: Figures | None = described("The amounts, one conveyance's rows after another's.", None)
    printed: Text | None = described("The optimum as the paper has it.", None)

    @property
    def figures(self) -> Figures:
        return self.printed or self.plan or ()

    @property
    def quoted(self) -> list[tuple[Cell, str]]:
        return [((), self.printed)] if self.printed else []

    @property
    def operands(self) -> list[tuple[Cell, str]]:
        return [((), amount) for _, amount in cells(self.plan or ())]

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        # Audits without a model do not pay for loading the solver.
        from exactfuzzy.audit.claims.model.findings import ModelCase

        if not case.data.models:
            raise InputError(f"this claim needs a model; add [model.{self.model}]")
        model, rules = choose("model", self.model, case.data.models), case.conventions
        self.require_one_key()
        if self.plan is not None and self.claimed is None:
            raise InputError("the key plan goes with claimed")
        choices = CLAIMS_OF_A_MODEL if self.plan is None else _OF_A_PLAN
        if self.claimed is not None and self.claimed not in choices:
            subject = "model" if self.plan is None else "plan for a model"
            raise unknown(f"claim about a {subject}", self.claimed, choices)
        solution = model.solve(
            ranking=rules.ranking, heights=rules.heights, arithmetic=rules.arithmetic
        )
        judged = ModelCase(case, solution)
        if self.claimed is None:
            yield judged.optimum(self.printed or "")
        elif self.plan is None:
            yield judged.status(self.claimed)
        else:
            yield judged.plan(self.plan, self.claimed)
