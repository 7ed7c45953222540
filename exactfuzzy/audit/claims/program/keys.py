"""The keys of a claim about a program, and the models that they may mean."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import TYPE_CHECKING

from exactfuzzy.audit.cells import Cell, cells
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.case import ClaimCase

if TYPE_CHECKING:
    from exactfuzzy.programs.options import Options


class ProgramKeys(ClaimKind):
    """Either what is `claimed` of the plan `x`, or the `printed` value of a `figure`.

    The keys from `method` on are the arguments of `Program.solve`.
    """

    program: Figures = described("The name of the program, or a list of the names of tables.")
    claimed: str | None = described("What is said of the plan x, or else of the model.", None)
    x: Mapping[str, Text] = described("The printed value of each variable.", {})
    plan: Figures | None = described("For tables, the printed amounts, in place of x.", None)
    objectives: tuple[Text, ...] | None = described(
        "The printed objectives of a plan that is claimed efficient, in place of x.", None
    )
    coefficients: Mapping[str, Text] = described(
        "The printed values of Yu and Li's coefficients.", {}
    )
    figure: str | None = described("Which figure is printed, such as objective or level.", None)
    of: Figures | None = described("The coefficients that the figures belong to.", None)
    printed: Figures | None = described(
        "The figure as the paper has it, or a list of figures.", None
    )
    method: str = described("The method that makes the model.", "ranked")
    level: Text | None = described("The level of soft constraints or of fuzzy data.", None)
    goal: Figures | None = described("The goal for the objective, or for each.", None)
    goal_tolerance: Figures | None = described("How far the goal may be missed.", None)
    as_printed: bool = described("Whether Yu and Li's model is built as they print it.", False)
    confined: bool | None = described("Whether coefficients stay within their supports.", None)
    weights: Mapping[str, Text] | None = described("Weights of objectives, or Yu and Li's.", None)
    lexicographic: bool = described("Whether a fully fuzzy program's ties are broken.", False)
    order: tuple[Text, ...] | None = described("Objectives, in order of priority.", None)

    @property
    def subjects(self) -> tuple[str, ...]:
        """The name of the program, or those of the tables."""
        return tuple(name for _, name in cells(self.program))

    @property
    def subject(self) -> str:
        """The same, in a sentence."""
        return " and ".join(self.subjects)

    @property
    def _of_the_plan(self) -> tuple[str, ...]:
        amounts = (text for _, text in cells(self.plan or ()) if any(map(str.isdigit, text)))
        return (
            *(self.x.values() or amounts),
            *self.coefficients.values(),
            *(self.objectives or ()),
        )

    @property
    def figures(self) -> Figures:
        return self.printed or self._of_the_plan

    @property
    def quoted(self) -> Iterable[tuple[Cell, str]]:
        return cells(self.printed or ())

    @property
    def operands(self) -> Iterable[tuple[Cell, str]]:
        return [((), text) for text in self._of_the_plan]

    def readings(self, case: ClaimCase) -> list[Options]:
        """The models meant. Yu and Li do not say whether theirs is confined, so both may be."""
        from exactfuzzy.programs.methods import method_of
        from exactfuzzy.programs.options import Options

        options = Options(
            self.method,
            level=self.level,
            goal=self.goal,
            goal_tolerance=self.goal_tolerance,
            as_printed=self.as_printed,
            confined=self.confined,
            weights=self.weights,
            lexicographic=self.lexicographic,
            order=self.order,
        )
        if "ranking" in method_of(options).takes:
            rules = case.conventions
            options = replace(options, ranking=rules.ranking, heights=rules.heights)
        if self.as_printed and self.confined is None:
            return [replace(options, confined=confined) for confined in (True, False)]
        return [options]
