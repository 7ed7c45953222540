"""One claim while it is judged: what it is judged by, and how its findings are made."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from exactfuzzy.audit.cells import Cell, cells, label
from exactfuzzy.audit.compare.diagnosis import diagnose
from exactfuzzy.audit.compare.early_rounding import (
    EarlyRounding,
    Fits,
    explain_by_rounding,
    fits_printed,
)
from exactfuzzy.audit.compare.loose_rounding import looseness
from exactfuzzy.audit.compare.match import Match, match
from exactfuzzy.audit.compare.printed import Printed, read_printed
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import Formula
from exactfuzzy.audit.expressions.ledger import CarriedValue, Discrepancy, Ledger
from exactfuzzy.audit.results import Calculation, CostComparison, Finding, Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.schema import Figures
from exactfuzzy.audit.typesetting.printed import differing
from exactfuzzy.derivation import Derivation, Term
from exactfuzzy.errors import ExactFuzzyError, InputError, LimitError, choose
from exactfuzzy.notation.evaluation.values import Value, as_value
from exactfuzzy.notation.syntax.tree import Identifier, Listing

if TYPE_CHECKING:
    from exactfuzzy.programs import Program
    from exactfuzzy.transport import TransportProblem
    from exactfuzzy.transport.models.model import TableModel


@dataclass(frozen=True)
class ClaimHeading:
    """The id and the place of a claim of any kind, which its findings repeat."""

    id: str
    where: str
    note: str
    conclusion: bool


@dataclass(frozen=True)
class AuditData:
    """What the claims of an audit are about. The problem with no name is under ""."""

    problems: Mapping[str, TransportProblem]
    programs: Mapping[str, Program]
    symbols: Mapping[str, Value]
    models: Mapping[str, TableModel]


def table_names(problem: str) -> tuple[str, ...]:
    """The names of a problem's costs, supplies and demands in expressions."""
    return tuple(f"{part}_{problem}" if problem else part for part in ("cost", "supply", "demand"))


@dataclass(frozen=True)
class ClaimCase:
    """A claim, with what it is judged by. Two rules are possible if the file leaves some open."""

    claim: ClaimHeading
    figures: Figures
    data: AuditData
    ledger: Ledger
    possible_rules: tuple[Rules, ...]
    doubts: Mapping[Cell, str]
    values: dict[Cell, tuple[Value, ...]] = field(default_factory=dict)
    discrepancies: dict[Cell, Discrepancy] = field(default_factory=dict)
    comparisons: list[CostComparison] = field(default_factory=list)
    # Why no mismatch of this claim can be held against the paper; asked only at a mismatch.
    caveat: Callable[[], str] = str
    _read: dict[str, Printed] = field(default_factory=dict)

    @property
    def conventions(self) -> Rules:
        """The ranking and the rule for heights in force, and the standard arithmetic if open."""
        return self.possible_rules[-1]

    def scratch_copy(self) -> ClaimCase:
        """A copy in which to judge another reading. Later claims see nothing of its findings."""
        ledger = copy(self.ledger)
        ledger.wrong, ledger.undecided = set(), set()
        return replace(self, ledger=ledger, values={}, discrepancies={}, comparisons=[])

    def program(self, name: str) -> Program:
        """The program of this name."""
        if not self.data.programs:
            raise InputError(f"this claim needs a program; add [program.{name}]")
        return choose("program", name, self.data.programs)

    def problem(self, name: str | None) -> TransportProblem:
        """The transportation problem of this name; with none, the plain or the only one."""
        return choose("problem", self._problem_name(name), self.data.problems)

    def _problem_name(self, name: str | None) -> str:
        problems = self.data.problems
        if not problems:
            raise InputError("this claim needs a table; add [transport]")
        if name is None and len(problems) == 1:
            return next(iter(problems))
        if name is None and "" not in problems:
            raise InputError(f"add the key problem, as one of {', '.join(problems)}")
        return name or ""

    def table_doubt(self, problem: str | None) -> str:
        """The first doubt about a problem's data; empty if there is none."""
        names = map(Identifier, table_names(self._problem_name(problem)))
        return self.ledger.doubt(
            self.ledger.sources(Formula(Listing(tuple(names))), self.possible_rules[0])
        )

    def note_departure(self, problem: str | None, method: str, id: str) -> None:
        """Note that the paper's run of a method has left the true one, at this figure."""
        self.ledger.departures.setdefault((self._problem_name(problem), method), id)

    def departure(self, problem: str | None, method: str) -> str:
        """Why a later step of the same run cannot be called wrong; empty if it can."""
        id = self.ledger.departures.get((self._problem_name(problem), method))
        return f"it may follow from {id}, where the printed run leaves the method" if id else ""

    def printed_if_legible(self, text: str, cell: Cell = ()) -> Printed | None:
        """A printed figure. One that is illegible is an error, or None if it is marked doubtful."""
        try:
            return self.printed(text)
        except InputError as error:
            if isinstance(error, LimitError) or not self.doubt(cell):
                raise
        return None

    def printed(self, text: str) -> Printed:
        """A printed figure that must be read, under the symbols and the shape in force."""
        if text not in self._read:
            self._read[text] = read_printed(text, self.data.symbols, self.conventions.shape)
        return self._read[text]

    @cached_property
    def places(self) -> int:
        """The most decimal places among the claim's figures."""
        found = [0]
        for _, text in cells(self.figures):
            with suppress(ExactFuzzyError):
                found.append(self.printed(text).places)
        return max(found)

    def looseness(self, found: Match) -> str:
        """The remark on a figure that is only loosely rounded; empty for any other."""
        return looseness(found, self.places) if found.verdict is Verdict.ROUNDED else ""

    def doubt(self, cell: Cell = ()) -> str:
        """Why the reading of this figure is in doubt; empty if it is not."""
        reasons = (self.doubts.get(cell[:n]) for n in range(len(cell), -1, -1))
        return next(filter(None, reasons), "")

    def finding(
        self,
        ruling: Ruling,
        printed: str,
        exact: Term = None,
        *,
        statement: str = "",
        cell: Cell = (),
        doubt: str = "",
        found: Match | None = None,
        in_numbers: Callable[[], Calculation] | None = None,
    ) -> Finding:
        """The finding on one figure. What rests on a doubtful reading is never wrong.

        `found` is the comparison, which tells the entries that differ.
        """
        claim, doubt, id = self.claim, self.doubt(cell) or doubt, label(self.claim.id, cell)
        if doubt:
            ruling = ruling.unless(f"the reading is in doubt: {doubt}")
        if ruling.verdict is Verdict.WRONG:
            ruling = ruling.unless(self.caveat())
        verdict = ruling.verdict
        if verdict is Verdict.UNDECIDED:
            self.ledger.undecided.add(id)
        if verdict is Verdict.WRONG:
            self.ledger.wrong.add(id)
        return Finding(
            id,
            verdict,
            printed,
            exact,
            ruling.explanation,
            statement,
            claim.where,
            claim.note,
            claim.conclusion,
            doubt,
            ruling.roots,
            (*ruling.remarks, ruling.loose) if ruling.loose else ruling.remarks,
            ruling.working,
            bool(ruling.loose),
            cell=cell,
            marks=differing(found) if found and exact is not None and not verdict.is_right else (),
            in_numbers=in_numbers,
        )

    def assertion(self, ruling: Ruling, printed: str, statement: str) -> Finding:
        """The finding on a claim in words, whose true value is whether it holds."""
        holds = None if ruling.verdict is Verdict.UNDECIDED else ruling.verdict.is_right
        return self.finding(ruling, printed, holds, statement=statement)

    def figure(
        self,
        printed: str,
        exact: object,
        *,
        statement: str = "",
        remarks: tuple[str, ...] = (),
        working: Callable[[Derivation], None] | None = None,
        cell: Cell = (),
        doubt: str = "",
        caveat: str = "",
        early_roundings: Callable[[Fits], Iterable[EarlyRounding]] = lambda _: (),
    ) -> Finding:
        """The finding on a figure whose true value is known. Later claims can then use it.

        A `caveat` says why a mismatch would prove nothing. `early_roundings` gives what the paper
        may have rounded on its way to the figure, given the test of a value that is worked again.
        """
        value = as_value(exact)
        found = match(self.printed_if_legible(printed, cell), value)
        explanation = diagnose(found, doubtful=bool(self.doubt(cell)))
        ruling = Ruling(found.verdict, explanation, remarks=remarks, working=working)
        if found.verdict.is_right:
            ruling = replace(ruling, loose=self.looseness(found))
        elif found.pairs and found.reading:
            fits = partial(fits_printed, found.reading)
            if how := explain_by_rounding(early_roundings(fits), self.places):
                ruling = replace(ruling, verdict=Verdict.INHERITED, explanation=how)
        ruling = ruling.unless(caveat)
        finding = self.finding(
            ruling, printed, value, statement=statement, cell=cell, doubt=doubt, found=found
        )
        self.keep(finding, (value,), found.stated)
        return finding

    def keep(
        self,
        finding: Finding,
        values: tuple[Value, ...],
        stated: Value,
        carried: Iterable[CarriedValue] = (),
    ) -> None:
        """Note a figure's true values, and the others that the paper may have gone on with."""
        self.values[finding.cell] = values
        variants: dict[Value, CarriedValue] = {}
        for variant in (CarriedValue(stated, finding.roots or (finding.id,)), *carried):
            if variant.value is not None and any(variant.value != true for true in values):
                variants.setdefault(variant.value, variant)
        doubt = "" if finding.verdict.is_right else finding.doubt
        if stated is None and not finding.verdict.is_right:
            doubt = doubt or f"the printed {finding.id} cannot be computed with"
        if variants or doubt:
            self.discrepancies[finding.cell] = Discrepancy(tuple(variants.values()), doubt)
