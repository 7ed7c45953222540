"""What a scan has found: claims for the auditor, and what it could not read."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple, TypedDict, Unpack

from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper

# The doubt on a result that its operands give only with digits that are not printed.
ROUNDED_OPERANDS = "it may have been worked from its operands before they were rounded"


class ClaimKeys(TypedDict, total=False):
    """The keys of an audit file's `[[claim]]` that a scan writes. A draft keeps their order."""

    where: str
    value: str
    problem: str
    program: str
    plan: list[list[str]]
    x: dict[str, str]
    method: str
    figure: str
    printed: str
    claimed: str
    conclusion: bool
    conventions: Mapping[str, str]
    doubtful: str
    note: str


@dataclass(frozen=True)
class Found:
    """A claim, with what the scan knows of it besides the keys for the auditor."""

    id: str
    line: int
    keys: ClaimKeys
    # The figure as the paper has it, and what is checked, where the keys do not say so.
    printed: str = ""
    statement: str = ""
    # It rests on a guess, and is dropped unless it holds.
    tentative: bool = False
    # How many of the paper's figures it checks.
    figures: int = 1
    # If it holds for its operands as printed: under which conventions, and its value with them.
    fits: str = ""
    as_printed: str = ""
    # The last line of what takes several, as a plan does.
    last: int = 0
    # What the explanation of a mismatch opens with.
    cause: str = ""
    # Which it is, from 0, of so many equal figures in its row of a table.
    nth: int | None = None
    among: int = 0
    # Why its figure may not be what the page shows. This holds of any claim on that figure.
    misreading: str = ""

    @property
    def doubt(self) -> str:
        """Why a mismatch would prove nothing against the paper; empty if it would."""
        return self.keys.get("doubtful", "")

    def with_keys(self, **keys: Unpack[ClaimKeys]) -> "Found":
        """The claim with these keys added or changed."""
        return replace(self, keys=self.keys | keys)

    def standing_alone(self) -> "Found":
        """The claim without its links to earlier ones, if it holds so."""
        return self.with_keys(value=self.as_printed) if self.as_printed else self


def value_claim(
    paper: Paper,
    line: int,
    value: str,
    figure: Figure,
    doubt: str = "",
    *,
    statement: str = "",
    conventions: Mapping[str, str] | None = None,
    tentative: bool = False,
) -> Found:
    """The claim that a figure on this line is the value of an expression."""
    keys = ClaimKeys(value=value, printed=figure.text)
    if conventions:
        keys["conventions"] = conventions
    if doubt:
        keys["doubtful"] = doubt
    return Found(paper.new_id(line), line, keys, figure.printed, statement, tentative)


class Unread(NamedTuple):
    """Something that seems to be checkable, and why it was not checked."""

    line: int
    text: str
    cause: str
