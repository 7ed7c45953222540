"""A linear program as a paper prints it."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from exactfuzzy.files.programs import parse_program
from exactfuzzy.programs import Program, ProgramSolution
from exactfuzzy.scan.catalogue import USUAL_RANKING
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import heights_for

# Branch and bound stops here, so that one hard program does not hold up a scan.
_NODES = 2_000


@dataclass(frozen=True, eq=False)
class PrintedProgram:
    """`text` is the program as a `.flp` file, and `objective` has its printed coefficients."""

    first: int
    last: int
    text: str
    objective: dict[str, Figure | None]
    figures: tuple[Figure, ...]
    ranking: str = USUAL_RANKING
    name: str = ""
    end: int = 0
    assumed: tuple[str, ...] = ()

    @property
    def is_fuzzy(self) -> bool:
        return any(figure.is_fuzzy for figure in self.figures)

    @property
    def heights(self) -> str:
        return heights_for(self.ranking)[0] if any(f.height < 1 for f in self.figures) else "common"

    @cached_property
    def program(self) -> Program:
        return parse_program(self.text)

    @cached_property
    def solution(self) -> ProgramSolution:
        return self.program.solve(ranking=self.ranking, heights=self.heights, node_limit=_NODES)

    @property
    def optimum(self) -> Fraction | None:
        """The certified optimum; None if there is none, or the search for it was cut short."""
        found = self.solution
        return Fraction(str(found.objective)) if found.status == "optimal" else None
