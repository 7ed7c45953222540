"""The optimum of a table model, as its user reads it."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from exactfuzzy.derivation import Derivation
from exactfuzzy.display import Displayed
from exactfuzzy.errors import InputError
from exactfuzzy.frames import data_frame
from exactfuzzy.numbers import FuzzyValue, as_fuzzy, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.programs import Program
from exactfuzzy.programs.run import certificate_of
from exactfuzzy.transport.models.narrative import record_result, record_working
from exactfuzzy.transport.models.optimum import ModelOptimum
from exactfuzzy.transport.models.ranks import RankedTable
from exactfuzzy.transport.routes import Matrix

if TYPE_CHECKING:
    from pandas import DataFrame


@dataclass(frozen=True, repr=False, eq=False)
class ModelSolution(Displayed):
    """The result of `TableModel.solve`. Figures are SymPy values, or None without a plan."""

    ranked: RankedTable
    found: ModelOptimum

    @property
    def status(self) -> str:
        """One of "optimal", "infeasible" and "unbounded"; at a limit, "feasible" or "undecided"."""
        return self.found.status

    @property
    def reason(self) -> str | None:
        """Why there is no optimum, such as the amounts that cannot be met together."""
        return self.found.reason

    @cached_property
    def _layers(self) -> tuple[Matrix[Expr], ...]:
        amounts = {leg: to_sympy(amount) for leg, amount in (self.found.plan or {}).items()}
        return self.ranked.given.layers(amounts, to_sympy(0))

    @property
    def plan(self) -> Matrix[Expr] | tuple[Matrix[Expr], ...] | None:
        """The amounts, row by row; of a solid table, one such table for each conveyance."""
        if self.found.plan is None:
            return None
        return self._layers if self.ranked.given.is_solid else self._layers[0]

    @property
    def ranked_cost(self) -> Expr | None:
        """By rank, the plan's cost or profit with any charges, or its greatest time."""
        return None if (value := self.found.value) is None else to_sympy(value)

    @property
    def optimum(self) -> Expr | None:
        """The best objective that any plan has."""
        return self.ranked_cost if self.status == "optimal" else None

    @property
    def bound(self) -> Expr | None:
        """The best objective that has not been ruled out, where a search reached its limit."""
        bound = self.found.solved.outcome.bound
        return self.optimum if self.status == "optimal" or bound is None else to_sympy(bound)

    @property
    def unique(self) -> bool | None:
        """Whether just one plan attains the optimum. With fixed charges that is not decided."""
        return self.found.unique

    @cached_property
    def total(self) -> FuzzyValue | None:
        """The plan's objective as a fuzzy number."""
        plan, given, ranker = self.found.plan, self.ranked.given, self.ranked.ranker
        if plan is None:
            return None
        if not plan or ranker.has_bare_degrees:
            return as_fuzzy(self.found.value)
        if given.greatest_time:
            return as_fuzzy(given.costs[max(plan, key=self.ranked.ranks.costs.__getitem__)])
        arithmetic = ranker.arithmetic
        shipping = [arithmetic.multiply(as_fuzzy(given.costs[leg]), x) for leg, x in plan.items()]
        charges = [as_fuzzy(given.charges[leg]) for leg in plan if leg in given.charges]
        if given.maximize and charges:
            return arithmetic.subtract(arithmetic.sum(shipping), arithmetic.sum(charges))
        return arithmetic.sum([*shipping, *charges])

    @property
    def model(self) -> Program:
        """The crisp program whose solution is the plan."""
        return self.found.solved.program

    def to_frame(self) -> "DataFrame":
        """The plan as a pandas DataFrame; the rows of a solid table are "S1 by Rail" and so on."""
        return data_frame(*self.stacked_plan(), self.ranked.given.labels[1])

    def stacked_plan(self) -> tuple[list[tuple[Expr, ...]], list[str]]:
        """The rows of the plan, one conveyance after another, and their labels."""
        if self.plan is None:
            raise InputError(f"there is no plan: {self.reason}")
        sources, _, conveyances = self.ranked.given.labels
        labels = [f"{source} by {conveyance}" for conveyance in conveyances for source in sources]
        return [row for layer in self._layers for row in layer], labels or list(sources)

    def certificate(self) -> dict[str, Any]:
        """The proof for the table's program, as JSON that `check` verifies."""
        return certificate_of("optimal", self.found.proofs)

    def derivation(self, *, working: bool = True) -> Derivation:
        """The result and, with `working`, the data, the program and the proof."""
        steps = Derivation("Certified optimum", decimals=self.ranked.given.decimal)
        self.record(steps, working=working)
        return steps

    def record(self, steps: Derivation, *, working: bool) -> None:
        """Add to `steps` what `derivation` gives."""
        if working:
            record_working(self.ranked, self.found, steps)
        record_result(self.found, self.total, steps.section("The result") if working else steps)

    def __repr__(self) -> str:
        detail = self.reason or f"ranked {self.ranked.given.noun} {self.ranked_cost}"
        return f"<solution: {self.status}, {detail}>"
