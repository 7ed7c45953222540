"""Accepted hypotheses as claims: one for each figure, from its operands as they are printed."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from math import trunc

from exactfuzzy.scan.found import ClaimKeys, Found
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.prose import short_name
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.relations.disorder import disordered
from exactfuzzy.scan.relations.doubts import doubt_of, padded_figure
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import UNCHECKED, EntryMatch, Fit
from exactfuzzy.scan.relations.listed import is_listed
from exactfuzzy.scan.relations.terms import PLACES, TableEntry, Value, gap
from exactfuzzy.scan.results.plans.plan import Plan

# A longer label would crowd the name of a place, so its line is named by its number.
_SHORT_LABEL = re.compile(r"[\w .′']{1,20}")


class RelatedClaims:
    """`found` has the claims, and `read` the tables that a relation explains."""

    def __init__(self, paper: Paper, plans: Sequence[Plan]) -> None:
        self.paper = paper
        self.found: list[Found] = []
        self.read: set[Body] = set()
        self._fits: dict[TableEntry, Fit] = {}
        self._links: list[tuple[FigureTable, FigureTable]] = []
        # The ids of the slips, and what each slip and each copy of one should have been.
        self._slips: dict[TableEntry, str] = {}
        self._meant: dict[TableEntry, TableEntry] = {}
        # Figures that fit only if their operands were rounded, and so may be slips.
        self._unsure: set[TableEntry] = set()
        # A slip that is printed again in a line of the same name is a copy of the first.
        self._first: dict[tuple[PrintedTable | None, Value, Value, str], TableEntry] = {}
        # The claims on a plan count its amounts already.
        self._amounts = {(plan.first, amount) for plan in plans for amount in plan.amounts.values()}

    def versions(self, table: FigureTable) -> list[FigureTable]:
        """A table as printed, and without its slips if it has some."""
        has_slips = self._meant and any(entry in self._meant for entry in table.all_entries)
        return [table, table.with_entries(self._meant)] if has_slips else [table]

    def add(
        self, table: FigureTable, fit: Fit, others: Sequence[Fit], of_costs: bool
    ) -> list[TableEntry]:
        """Claim the figures that no better fit has explained, and return them.

        What one of the `others` fits is no exception, nor is an amount in a relation `of_costs`.
        """
        fitting = [match for match in fit.fitting if match.entry not in self._fits]
        misses = [match for match in (*fit.misses, *fit.repeated) if match.entry not in self._fits]
        excused = {m.entry: (one, m) for one in others for m in one.fitting} if misses else {}
        for match in fitting:
            self._confirm(table, fit, match)
        blamed = []
        for match in misses:
            if match.entry in excused and (match not in fit.repeated or fit.hypothesis.repeats):
                self._confirm(table, *excused[match.entry])
            elif of_costs and table.may_be_amount(match.entry):
                continue
            # What a better fit has left of a hypothesis is too little to blame a figure by.
            elif fit.slips <= fit.hypothesis.exceptions and 2 * len(fitting) >= len(fit.fitting):
                blamed.append(match)
        repeated = [match for match in blamed if match in fit.repeated]
        for match in blamed:
            if len(match.term.value) == len(match.entry.value):
                self._blame(table, fit, match, repeated if match in repeated else [])
        if fitting or blamed:
            self.read.add(table.body)
            self._links += [(table, source) for source in fit.hypothesis.sources]
        return [entry for entry, _ in (*fitting, *misses)]

    def _confirm(self, table: FigureTable, fit: Fit, match: EntryMatch) -> None:
        """A figure that fits only if its operands were rounded is dropped, and so not checked."""
        entry, term = match
        self._fits[entry] = fit
        if isinstance(term, TableEntry) and term in self._meant:
            self._meant[entry] = entry.mended(self._meant[term])
        # After a slip, a figure that fits only roughly may come from the right value.
        is_after_slip = any(e in self._meant or e in self._unsure for e in term.entries())
        if round(gap(entry, term) / entry.unit, PLACES) >= 1:
            self._unsure.add(entry)
        if gap(entry, term) and not is_after_slip and (printed := padded_figure(fit, match)):
            self._blame(table, fit, match, [], printed)
            return
        names = self._slips_in(match)
        self.found.append(replace(self._claim(table, fit, match, names), tentative=not names))

    def _slips_in(self, match: EntryMatch) -> dict[TableEntry, str]:
        """The earlier slips among the operands, if the auditor is sure to follow them."""
        entry, term = match
        if not self._slips or ";" in entry.figure.text:
            return {}
        names = {e: self._slips[e] for e in term.entries() if e in self._slips}
        earlier = all(slip.line <= entry.line and ";" not in slip.figure.text for slip in names)
        steps = zip(entry.value, (round(x / entry.unit, PLACES) for x in term.value), strict=True)
        follows = all(round(x / entry.unit) in (round(y), trunc(y)) for x, y in steps)
        return names if earlier and (not gap(entry, term) or follows) else {}

    def _blame(
        self,
        table: FigureTable,
        fit: Fit,
        match: EntryMatch,
        repeated: Sequence[EntryMatch],
        printed: str = "",
    ) -> None:
        """Of figures that are `repeated` in one slip, the first stands for all."""
        entry, term = match
        doubt = "" if printed else doubt_of(self.paper, table, fit, match)
        self._meant[entry] = entry.mended(term)
        if doubt == UNCHECKED:
            return
        self._fits[entry] = fit
        if repeated and match != repeated[0]:
            return
        slip = table.problem, entry.value, term.value, min(table.labels_of(entry), key=len)
        if slip[-1] and (first := self._first.setdefault(slip, entry)) in self._slips:
            self._confirm(table, fit, EntryMatch(entry, first))
            return
        claim = self._claim(table, fit, match, {})
        cause = (
            f"Like {len(fit.fitting) - bool(printed)} others, it should be {fit.hypothesis.says}."
        )
        if repeated:
            cause = (
                f"This figure and {len(repeated) - 1} more {fit.cause}: one slip. "
                f"Each should be {fit.hypothesis.says}."
            )
        claim = claim.with_keys(printed=printed or entry.figure.text, doubtful=doubt, note=cause)
        self.found.append(replace(claim, figures=len(repeated) or 1, cause=cause))
        if not doubt:
            self._slips[entry] = claim.id

    def _claim(
        self, table: FigureTable, fit: Fit, match: EntryMatch, names: Mapping[TableEntry, str]
    ) -> Found:
        entry, value = match.entry, match.term.text(names)
        keys = ClaimKeys(where=self._place(table, entry), value=value, printed=entry.figure.text)
        if "," in value or names:
            product = {"product": "componentwise"} if "*" in value else {}
            keys["conventions"] = {**product, **fit.hypothesis.conventions}
        is_datum = table.states_problem and entry in table.entries
        is_amount = (table.body.first, entry.figure) in self._amounts and entry not in table.entries
        claim = Found(
            self.paper.new_id(entry.line),
            entry.line,
            keys,
            printed=entry.figure.printed,
            statement=fit.hypothesis.says,
            figures=int(not is_datum and not is_amount),
        )
        return _in_its_row(claim, table.body, entry)

    def _place(self, table: FigureTable, entry: TableEntry) -> str:
        labels = (
            own[k] if _SHORT_LABEL.fullmatch(own[k]) and own.count(own[k]) == 1 else k + 1
            for own, k in zip(table.labels, entry.position, strict=True)
        )
        parts = self.paper.place(entry.line), short_name(table.body.caption)
        return "{}, row {}, column {}".format(", ".join(filter(None, parts)), *labels)

    def add_disorders(self) -> None:
        """Claim that the tuples in related tables are fuzzy numbers, where they are none."""
        for table, entry in disordered(self.paper, self._links):
            fit = self._fits.get(entry)
            if not fit or (fit.hypothesis.keeps_order and entry not in self._meant):
                where = self._place(table, entry)
                keys = ClaimKeys(where=where, value=entry.figure.text, claimed="fuzzy number")
                id, printed = self.paper.new_id(entry.line), entry.figure.printed
                cause = f"It is {fit.hypothesis.says}, and has the fault from there." if fit else ""
                claim = Found(id, entry.line, keys, printed, figures=int(not fit), cause=cause)
                self.found.append(_in_its_row(claim, table.body, entry))

    def merged_with(self, claims: Sequence[Found]) -> list[Found]:
        """All claims, but one on each figure.

        A tuple out of order that a relation accounts for is no slip of its own. Its `misreading`
        holds of the relation's claim too.
        """
        own = {(claim.line, claim.printed.replace(" ", "")): claim for claim in self.found}
        doubts: dict[str, ClaimKeys] = {}
        kept = []
        for claim in claims:
            twin = own.get((claim.line, claim.printed.replace(" ", "")))
            if twin is None or claim.keys.get("claimed") != "fuzzy number":
                kept.append(claim)
            elif claim.misreading:
                doubts[twin.id] = {"doubtful": claim.misreading}
        return [*kept, *(c.with_keys(**doubts.get(c.id, {})) for c in self.found)]


def _in_its_row(claim: Found, body: Body, entry: TableEntry) -> Found:
    """The claim with its place among the equal figures of its row, if the row has one order.

    It has none where they stand at different heights in their cells, as a cost and an amount may.
    """
    if is_listed(body) or body.lines.count(entry.line) != 1:
        return claim
    cells = enumerate(body.cells[body.lines.index(entry.line)])
    twins = [(j, k) for j, cell in cells for k, f in enumerate(cell) if f.printed == claim.printed]
    if len(twins) < 2 or len({k for _, k in twins}) > 1:
        return claim
    return replace(claim, nth=sum(j < entry.position[1] for j, _ in twins), among=len(twins))
