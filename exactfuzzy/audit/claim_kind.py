"""What a kind of claim says of itself, and the finding of all kinds in `claims/`."""

from abc import abstractmethod
from collections.abc import Iterable
from functools import cache
from typing import ClassVar

from exactfuzzy.audit.cells import Cell, cells
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.schema import Figures, Keys
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.discovery import OneToAFile


class ClaimKind(Keys):
    """The keys of one kind of claim, and how it is judged."""

    # The key that makes a claim one of this kind.
    KEY: ClassVar[str]
    # A claim that has the keys of several kinds is of the one with the lowest place.
    place: ClassVar[int] = 0

    @abstractmethod
    def judge(self, case: ClaimCase) -> Iterable[Finding]:
        """One finding for each figure, made by `case.figure`, `assertion` or `finding`."""

    @property
    def figures(self) -> Figures:
        """The text of the printed figure, or a list or table of such; they are neighbours."""
        return ()

    @property
    def quoted(self) -> Iterable[tuple[Cell, str]]:
        """The printed figures that get a finding each, by their cells."""
        return cells(self.figures)

    @property
    def operands(self) -> Iterable[tuple[Cell, str]]:
        """Expressions that may write out more of the paper's figures, by the cells they bear on."""
        return ()


@cache
def claim_kinds() -> tuple[type[ClaimKind], ...]:
    """Every kind of claim, in the order of their places."""
    return tuple(OneToAFile[type[ClaimKind]]("exactfuzzy.audit.claims", "KIND").values())
