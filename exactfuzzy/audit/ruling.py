"""A verdict with its reason, which every kind of claim reaches in its own way."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, replace
from typing import Self

from exactfuzzy.audit.results import Verdict
from exactfuzzy.derivation import Derivation


@dataclass(frozen=True)
class Ruling:
    """The parts of a `Finding` that depend on how a figure was checked, under the same names.

    `loose` is the remark on a figure that is only loosely rounded.
    """

    verdict: Verdict
    explanation: str
    _: KW_ONLY
    remarks: tuple[str, ...] = ()
    loose: str = ""
    roots: tuple[str, ...] = ()
    working: Callable[[Derivation], None] | None = None

    def unless(self, caveat: str) -> Self:
        """Undecided in place of wrong, if a `caveat` says why the mismatch proves nothing."""
        if not caveat or self.verdict is not Verdict.WRONG:
            return self
        explanation = f"It does not match, but {caveat}. {self.explanation}"
        return replace(self, verdict=Verdict.UNDECIDED, explanation=explanation)
