"""What an audit finds: a verdict on each printed figure, and the summary of them all."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from exactfuzzy.audit.cells import Cell, place
from exactfuzzy.derivation import Curve, Derivation, Detail, Tag, Term
from exactfuzzy.display import Displayed, worded_audit, worded_finding
from exactfuzzy.frames import attribute_frame
from exactfuzzy.notation.syntax.tree import Span

if TYPE_CHECKING:
    from pandas import DataFrame


class Verdict(StrEnum):
    """How a printed figure stands to the true one.

    Attributes
    ----------
    EXACT
        It is the true value.
    ROUNDED
        It is the true value at the printed precision.
    INHERITED
        It follows from an earlier slip, or from rounding on the way.
    WRONG
        No fair reading gives it.
    UNDECIDED
        It can be neither confirmed nor held against the paper.

    Examples
    --------
    >>> Verdict.ROUNDED == "rounded", Verdict.ROUNDED.is_right
    (True, True)
    """

    EXACT = "exact"
    ROUNDED = "rounded"
    INHERITED = "inherited"
    WRONG = "wrong"
    UNDECIDED = "undecided"

    @property
    def is_right(self) -> bool:
        """Whether the figure stands as printed."""
        return self in (Verdict.EXACT, Verdict.ROUNDED)


_BY_SEVERITY = (Verdict.EXACT, Verdict.ROUNDED, Verdict.INHERITED, Verdict.UNDECIDED, Verdict.WRONG)


def severity(verdict: Verdict) -> int:
    """A key that sorts verdicts from the kindest to the harshest."""
    return _BY_SEVERITY.index(verdict)


class Calculation(NamedTuple):
    """A claim's expression, whose `text` is as the audit has it, in numbers.

    `terms` has that expression and those of its parts that an explanation may quote, by their
    texts. If the claim only `repeats` a figure, that is the figure's name and cell. `rules`
    names the shortcuts and the ranking that the expression uses.
    """

    text: str
    terms: Mapping[str, Term]
    repeats: tuple[str, Cell] | None = None
    rules: tuple[str, ...] = ()


@dataclass(frozen=True)
class Finding(Displayed):
    """The verdict on one printed figure or statement. A table of claims gives one for each cell.

    Attributes
    ----------
    id : str
        The claim's id, with the cell if the claim is a table.
    verdict : Verdict
        How the figure stands to the true one.
    printed : str
        The figure as the paper has it.
    exact : object
        The true value, or None where there is none to give.
    explanation : str
        The reason for the verdict.
    statement : str
        What was checked.
    where, note, conclusion
        As the claim gives them.
    doubt : str
        Why the reading of the figure is in doubt, if it is.
    roots : tuple of str
        The ids of the earlier figures that this one follows from.
    remarks : tuple of str
        What is worth a referee's notice, but is no error.
    working : callable, optional
        Records how the verdict was reached, in the `Derivation` that it is given.
    loose : bool
        Whether it is `rounded` only as a whole number, or more coarsely than its neighbours.
    located : bool, optional
        Whether the paper has its figures; None unless the audit was set beside the paper.
    page : int, optional
        The page of a PDF on which it was located.
    picture : bytes
        A PNG of the place on the page, for a root error in a PDF.
    cell : tuple of int
        Its entry, or its row and column, if the claim is a list or a table.
    marks : tuple
        The stretches of `printed` that differ from the true value.
    in_numbers : callable, optional
        Gives the claim's expression with values in place of its names.

    Examples
    --------
    >>> from exactfuzzy import Audit, Claim
    >>> finding = Audit("Sums", [Claim("total", value="1 + 2", printed="4")]).run()["total"]
    >>> print(finding.verdict, finding.printed, finding.exact)
    wrong 4 3
    """

    id: str
    verdict: Verdict
    printed: str
    exact: Term
    explanation: str
    statement: str = ""
    where: str = ""
    note: str = ""
    conclusion: bool = False
    doubt: str = ""
    roots: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    working: Callable[[Derivation], None] | None = field(default=None, compare=False, repr=False)
    loose: bool = False
    located: bool | None = None
    page: int | None = None
    picture: bytes = field(default=b"", compare=False, repr=False)
    cell: Cell = ()
    marks: tuple[Span, ...] = field(default=(), compare=False, repr=False)
    in_numbers: Callable[[], Calculation] | None = field(default=None, compare=False, repr=False)

    @property
    def place(self) -> str:
        """Where the figure stands in the paper, down to its cell; its id if no place is given."""
        return place(self.id, self.where, self.cell)

    @property
    def heading(self) -> str:
        """The place in the paper, with the id after it."""
        return f"{self.place} ({self.id})" if self.where else self.id

    @property
    def is_statement(self) -> bool:
        """Whether this is a claim in words, such as "optimal", and not a figure."""
        return len(self.printed) > 1 and self.printed.replace("-", "").replace(" ", "").isalpha()

    @property
    def gist(self) -> str:
        """What the paper says: the figure, or else the statement."""
        return self.statement if self.is_statement and self.statement else self.printed

    def derivation(self) -> Derivation:
        """The verdict, and below it the working, which is recorded only now.

        Examples
        --------
        >>> finding = Finding("total", Verdict.WRONG, "4", 3, "It is 1 too large.")
        >>> finding.derivation().title
        'total'
        """
        steps = worded_finding(self)
        steps.steps += self.steps().steps
        return steps

    def steps(self) -> Derivation:
        """The working alone, for a report that lays the verdict out in its own way.

        Examples
        --------
        >>> from exactfuzzy import Audit, Claim
        >>> result = Audit("Sums", [Claim("total", value="1 + 2", printed="4")]).run()
        >>> result["total"].steps().title
        'Working'
        """
        steps = Derivation("Working", Detail.MAIN, decimals="." in self.printed)
        if self.working is not None:
            self.working(steps)
        return steps


def replay(recorded: Derivation, steps: Derivation) -> None:
    """As a finding's `working`, the steps that were recorded earlier."""
    steps.steps += recorded.steps


class Uncovered(NamedTuple):
    """A figure of the paper that no claim and none of the data cover."""

    where: str
    printed: str


@dataclass(frozen=True)
class CostComparison(Displayed):
    """A printed cost beside the optimal cost by the extension principle. It is never an error.

    `value` is None where that cost could not be found, and `explanation` then says why.
    """

    id: str
    printed: str
    value: Term
    explanation: str
    curves: tuple[Curve, ...] = field(default=(), compare=False, repr=False)

    def derivation(self) -> Derivation:
        """The two costs, and a picture of them."""
        steps = Derivation("The printed cost beside the optimal cost")
        steps.say("Printed: ", self.printed, " ", Tag(self.id), detail=Detail.RESULT)
        steps.say(self.explanation, detail=Detail.RESULT)
        if self.value is not None:
            steps.equation(self.value)
        if self.curves:
            steps.plot(*self.curves, caption="The printed cost and the optimal cost")
        return steps


@dataclass(frozen=True)
class AuditResult(Displayed):
    """The findings of one audit, in the order of its claims. `result["id"]` looks one up.

    Attributes
    ----------
    title, source, note : str
        As the audit gives them.
    claims : tuple of Finding
        One for each printed figure or statement.
    comparisons : tuple
        Printed costs beside the optimal cost, where a claim asks for that.
    opening : tuple of str
        Paragraphs that stand before the summary.
    uncovered : tuple, optional
        The paper's figures that no claim covers; None unless the audit was set beside the paper.

    Examples
    --------
    >>> from exactfuzzy import Audit, Claim
    >>> result = Audit("Sums", [Claim("total", value="1 + 2", printed="4")]).run()
    >>> result.summary, [finding.id for finding in result.errors]
    ('1 claim checked: 1 wrong.', ['total'])
    """

    title: str
    claims: tuple[Finding, ...]
    source: str = ""
    note: str = ""
    comparisons: tuple[CostComparison, ...] = ()
    opening: tuple[str, ...] = ()
    uncovered: tuple[Uncovered, ...] | None = None

    def __getitem__(self, id: str) -> Finding:
        return self._by_id[id]

    @cached_property
    def _by_id(self) -> dict[str, Finding]:
        return {finding.id: finding for finding in self.claims}

    @property
    def counts(self) -> dict[Verdict, int]:
        """How many findings have each of the five verdicts."""
        found = Counter(finding.verdict for finding in self.claims)
        return {verdict: found[verdict] for verdict in Verdict}

    @property
    def errors(self) -> tuple[Finding, ...]:
        """The root errors: what is wrong, and follows from no earlier figure."""
        return self.with_verdict(Verdict.WRONG)

    @property
    def loose(self) -> tuple[Finding, ...]:
        """The loosely rounded figures, among which a slip can hide."""
        return tuple(finding for finding in self.claims if finding.loose)

    @property
    def conclusions(self) -> tuple[Finding, ...]:
        """The findings on the paper's conclusions, those that do not stand first."""
        marked = (finding for finding in self.claims if finding.conclusion)
        return tuple(sorted(marked, key=lambda finding: finding.verdict.is_right))

    def to_frame(self) -> "DataFrame":
        """The findings as a pandas DataFrame, with a row for each.

        Examples
        --------
        >>> from exactfuzzy import Audit, Claim
        >>> frame = Audit("Sums", [Claim("total", value="1 + 2", printed="4")]).run().to_frame()
        >>> frame[["verdict", "printed", "exact"]]
              verdict printed exact
        total   wrong       4     3
        """
        columns = "id where verdict printed exact explanation statement conclusion roots"
        return attribute_frame(self.claims, columns.split())

    @property
    def gaps(self) -> dict[str, list[tuple[str, str]]]:
        """Under two titles, the figures that only the audit has, and those only the paper has."""
        places: dict[str, list[str]] = {}
        for where, printed in self.uncovered or ():
            places.setdefault(where, []).append(printed)
        gaps = {
            "Not found in the paper": [(f.id, f.doubt) for f in self.claims if f.located is False],
            "Figures that no claim covers": [(at, " | ".join(own)) for at, own in places.items()],
        }
        return {title: rows for title, rows in gaps.items() if rows}

    def with_verdict(self, verdict: Verdict) -> tuple[Finding, ...]:
        """The findings that have this verdict.

        Parameters
        ----------
        verdict : Verdict
            The verdict, or its name.

        Examples
        --------
        >>> from exactfuzzy import Audit, Claim
        >>> result = Audit("Sums", [Claim("total", value="1 + 2", printed="4")]).run()
        >>> len(result.with_verdict(Verdict.WRONG))
        1
        """
        return tuple(finding for finding in self.claims if finding.verdict == verdict)

    @property
    def summary(self) -> str:
        """The counts, and what they mean for the conclusions, in a sentence or two."""
        if not self.claims:
            return "No claims to check."
        counts = ", ".join(f"{count} {verdict}" for verdict, count in self.counts.items() if count)
        plural = "s" if len(self.claims) > 1 else ""
        text = f"{len(self.claims)} claim{plural} checked: {counts}."
        if loose := self.loose:
            text += f" Loosely rounded: {len(loose)} of {self.counts[Verdict.ROUNDED]}."
        if conclusions := self.conclusions:
            standing = sum(finding.verdict.is_right for finding in conclusions)
            text += f" Conclusions that stand as printed: {standing} of {len(conclusions)}."
        return text

    def derivation(self) -> Derivation:
        """The conclusions, root errors and doubts; in full detail, all the rest too.

        Examples
        --------
        >>> from exactfuzzy import Audit, Claim
        >>> result = Audit("Sums", [Claim("total", value="1 + 2", printed="4")]).run()
        >>> result.derivation().title
        'Sums'
        """
        return worded_audit(self)
