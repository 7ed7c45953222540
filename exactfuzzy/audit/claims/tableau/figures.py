"""The verdict on each figure of a printed tableau. What follows from a slip is no new slip."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from itertools import pairwise, product

from exactfuzzy.audit.cells import Cell, in_cell, label
from exactfuzzy.audit.claims.tableau.entries import TrueEntry
from exactfuzzy.audit.claims.tableau.readings import Meaning, TableauReading
from exactfuzzy.audit.claims.tableau.runs import pivot_between
from exactfuzzy.audit.claims.tableau.worked import Line, TracedValue, WorkedTableau
from exactfuzzy.audit.compare.diagnosis import diagnose
from exactfuzzy.audit.compare.early_rounding import EarlyRounding, Rounding, explain_by_rounding
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.numbers import to_sympy
from exactfuzzy.programs.tableau.basis import RIGHT, M, TableauBasis
from exactfuzzy.wording import listing

# Rounding in the course of a pivot or two can move a decimal by this many units of its last place.
_DRIFT = 3
# The tableau one pivot back is among the last so many of a run: phase 2 may repeat a basis.
_LAST_TABLEAUX = 3


@dataclass
class TableauCheck:
    """One printed tableau while it is judged. `earlier` is the last one that the paper printed."""

    case: ClaimCase
    reading: TableauReading
    earlier: WorkedTableau | None
    rulings: dict[Cell, Match] = field(default_factory=dict)
    _slips: dict[tuple[str, int, int], TracedValue] = field(default_factory=dict)
    """By kind, phase and column: how far a printed cost or z_j is from the true one."""

    def __post_init__(self) -> None:
        self.true = WorkedTableau.of(self.reading.phases)
        self.printed = WorkedTableau.of(self.reading.phases)
        self._replayed = cache(self._replay)

    def judge(self) -> None:
        """Rule on the figures in the order in which they are worked out."""
        entering = self._step[1] if self._step else None
        kinds = ["cost", "entry", "z_j", "evaluation", "unpriced", "ratio"]
        cells = sorted(
            self.reading.meanings.items(),
            key=lambda item: (kinds.index(item[1].kind), item[1].basic != entering),
        )
        for cell, meaning in cells:
            with in_cell(cell):
                self._judge(cell, meaning)

    def _judge(self, cell: Cell, meaning: Meaning) -> None:
        if (entry := self.reading.entry(meaning)) is None:
            return
        ruling = self._ruling(cell, meaning, entry)
        if ruling.verdict is Verdict.WRONG and meaning.basic is None:
            # Where a slip has changed most of a row, its sign and phase were a poor guess.
            for phase, sign in product(self.reading.phases, (1, -1)):
                other = meaning._replace(phase=phase, sign=sign)
                own = self.reading.entry(other) or entry
                if (again := self._ruling(cell, other, own)).roots:
                    meaning, entry, ruling = other, own, again
                    self.reading.meanings[cell] = other
                    break
        self.rulings[cell] = ruling
        self._write_down(cell, meaning, entry, ruling)

    @cached_property
    def _carried(self) -> WorkedTableau | None:
        return self.earlier and self.earlier.moved_to(self.true.basic)

    @cached_property
    def _step(self) -> tuple[WorkedTableau, int] | None:
        """The tableau one pivot before, as printed if it was, and the variable that entered."""
        befores = [self.earlier] if self.earlier else []
        befores += [self._true_at(basis) for basis in self.reading.path[-_LAST_TABLEAUX:][::-1]]
        for before in befores:
            if len(entered := self.true.basic - before.basic) == 1:
                return before, entered.pop()
        return None

    def _true_at(self, basis: TableauBasis) -> WorkedTableau:
        return WorkedTableau.of(
            {phase: replace(basis, phase=phase) for phase in self.reading.phases}
        )

    def _ruling(self, cell: Cell, meaning: Meaning, entry: TrueEntry) -> Match:
        text, reader = self.reading.texts[cell], self.reading.reader
        found = reader.compare(text, entry)
        if found.verdict is not Verdict.WRONG:
            return found

        def follows(figure: TracedValue) -> bool:
            change = figure.value - self._value(self.true, meaning).value
            return reader.gives(text, entry.rank + meaning.sign * change, entry.unit)

        for figure in self._as_worked(meaning):
            if figure.roots and figure.value.is_finite and follows(figure):
                roots = tuple(sorted(figure.roots))
                explanation = f"It follows from the printed {listing(list(roots))}."
                is_open = self.case.ledger.undecided.intersection(roots)
                verdict = Verdict.UNDECIDED if is_open else Verdict.INHERITED
                return replace(found, verdict=verdict, explanation=explanation, roots=roots)
        if how := self._by_rounded_tableaux(lambda worked: follows(self._value(worked, meaning))):
            return replace(found, verdict=Verdict.INHERITED, explanation=how)
        wrong = replace(found, explanation=diagnose(found, doubtful=bool(self.case.doubt(cell))))
        if self._may_have_drifted(text, entry):
            return wrong.unless("rounding in earlier tableaux can move it this far")
        return wrong

    def _by_rounded_tableaux(self, has_figure: Callable[[WorkedTableau], bool]) -> str:
        """How a figure follows if every tableau of the run was rounded; empty if it does not."""
        if not (self.case.places and self.reading.path):
            return ""
        numbers = [a for basis in self.reading.path for row in basis.rows for a in row]
        numbers += [column.cost for column in self.reading.basis.form.columns]

        def follows(rounding: Rounding) -> bool:
            worked = self._replayed(rounding)
            return worked is not None and has_figure(worked)

        early = EarlyRounding("It follows from rounded tableaux", numbers, follows)
        return explain_by_rounding([early], self.case.places)

    def _may_have_drifted(self, text: str, entry: TrueEntry) -> bool:
        reader = self.reading.reader
        stated = reader.stated(text, entry)
        if "." not in text or stated is None or len(self.reading.path) == 1:
            return False
        gap = abs(stated - entry.rank)
        return bool(gap.is_number and gap * 10 ** reader.read(text).places <= _DRIFT)

    @staticmethod
    def _line(meaning: Meaning) -> Line:
        return (meaning.phase,) if meaning.basic is None else meaning.basic

    def _value(self, worked: WorkedTableau, meaning: Meaning) -> TracedValue:
        """What a cell rests on in a tableau: z_j moves with z_j - c_j, and a cost with nothing."""
        if meaning.kind in ("cost", "unpriced"):
            return TracedValue(to_sympy(0))
        row = worked.lines[self._line(meaning)]
        if meaning.kind != "ratio":
            return row[meaning.column]
        amount, entry = row[RIGHT], row[meaning.column]
        return TracedValue(amount.value / entry.value, amount.roots | entry.roots)

    def _as_worked(self, meaning: Meaning) -> Iterator[TracedValue]:
        """The cell as each way of working would give it from the paper's own figures."""
        j, line = meaning.column, self._line(meaning)
        if meaning.kind in ("cost", "unpriced"):
            if slip := self._slips.get(("cost", meaning.phase, j)):
                yield slip
            return
        yield self._value(self.printed, meaning)
        if self._carried:
            yield self._value(self._carried, meaning)
        if meaning.kind == "ratio":
            return
        if self._step and line in (before := self._step[0]).lines:
            old, k = before.lines[line], self._step[1]
            yield old[j].minus_product(old[k], self.printed.lines[k][j])
        if meaning.basic is None:
            yield from self._priced(meaning)

    def _priced(self, meaning: Meaning) -> Iterator[TracedValue]:
        """z_j - c_j from the printed c_B and column, or the printed z_j; and the printed c_j."""
        j, phase, none = meaning.column, meaning.phase, TracedValue(to_sympy(0))
        basis, one = self.reading.phases[phase], TracedValue(to_sympy(1))
        figure = TracedValue(-basis.cost(j).value)
        for k in basis.basic:
            slip = self._slips.get(("cost", phase, k), none)
            cost = TracedValue(-basis.cost(k).value - slip.value, slip.roots)
            figure = figure.minus_product(cost, self.printed.lines[k][j])
        figures = [figure]
        if slip_in_z := self._slips.get(("z_j", phase, j)):
            true = self.true.lines[phase,][j].value
            figures.append(TracedValue(true + slip_in_z.value, slip_in_z.roots))
        yield from figures
        if slip_in_c := self._slips.get(("cost", phase, j)):
            yield from (figure.minus_product(one, slip_in_c) for figure in figures)

    def _replay(self, rounding: Rounding) -> WorkedTableau | None:
        worked = self._true_at(self.reading.path[0]).rounded(rounding)
        for before, after in pairwise(self.reading.path):
            if pivot := pivot_between(before, after):
                if worked.lines[before.basic[pivot[0]]][pivot[1]].value == 0:
                    return None
                worked = worked.pivoted(before.basic[pivot[0]], pivot[1], rounding)
        return worked

    def _write_down(self, cell: Cell, meaning: Meaning, entry: TrueEntry, ruling: Match) -> None:
        """Keep a figure that is not the true one, as the paper goes on with it."""
        stated = self.reading.reader.stated(self.reading.texts[cell], entry)
        if ruling.verdict is Verdict.EXACT or stated is None or meaning.kind == "ratio":
            return
        big_m = self.reading.reader.big_m
        error = meaning.sign * (
            stated - (entry.rank if big_m is None else entry.rank.subs(M, big_m))
        )
        roots = frozenset(ruling.roots or [label(self.case.claim.id, cell)])
        if error == 0:
            return
        if meaning.kind in ("entry", "evaluation"):
            true = self._value(self.true, meaning).value
            self.printed.lines[self._line(meaning)][meaning.column] = TracedValue(
                true + error, roots
            )
        else:
            self._slips[meaning.kind, meaning.phase, meaning.column] = TracedValue(error, roots)

    def rescaled(self) -> set[Cell]:
        """The wrong figures that would be right had a constraint been multiplied through first.

        That multiplies the whole column of its added variable, or its row, by one factor.
        """
        form, reading = self.reading.basis.form, self.reading
        found: set[Cell] = set()
        for k in (k for k, column in enumerate(form.columns) if column.kind != "decision"):
            factors = {}
            for cell, meaning in reading.meanings.items():
                in_line = (meaning.column == k) != (meaning.basic == k)
                entry = reading.entry(meaning)
                if in_line and meaning.kind not in ("cost", "ratio") and entry and entry.rank != 0:
                    stated = reading.reader.stated(reading.texts[cell], entry)
                    factors[cell] = None if stated is None else stated / entry.rank
            factor, *others = set(factors.values()) or {None}
            if len(factors) > 1 and not others and factor and factor.is_positive and factor != 1:
                found.update(factors)
        return found

    def as_printed(self) -> WorkedTableau:
        """The tableau as the paper has it. What it does not print follows from the one before."""
        shown = {
            (self._line(m), m.column) for m in self.reading.meanings.values() if m.kind != "ratio"
        }
        width = len(self.reading.basis.form.columns)
        for line, row in self._carried.lines.items() if self._carried else ():
            for j in (*range(width), RIGHT):
                if (line, j) not in shown:
                    self.printed.lines[line][j] = row[j]
        return self.printed
