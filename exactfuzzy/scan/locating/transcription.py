"""An audit beside its paper: where each figure stands, and which figures no claim covers."""

import re
from bisect import bisect_left
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from math import log2

from exactfuzzy import limits
from exactfuzzy.audit import Audit, AuditResult, Claim, Finding, Verdict
from exactfuzzy.audit.cells import Cell, label
from exactfuzzy.documents.document import Document
from exactfuzzy.documents.line_numbers import LineNumbers
from exactfuzzy.progress import Progress
from exactfuzzy.scan.locating.alignment import align
from exactfuzzy.scan.locating.markings import Spot, with_pictures
from exactfuzzy.scan.locating.quotations import (
    figures_written_in,
    literal_figures,
    problem_figures,
    quoted_figures,
)
from exactfuzzy.scan.locating.spellings import (
    Extent,
    FigureText,
    is_plain,
    numerals_in,
    tuples_written_in,
)
from exactfuzzy.scan.locating.uncovered import uncovered_figures
from exactfuzzy.wording import listing

# Each distinct figure is a search of the whole text; this many characters take under a minute.
_SEARCHED = 2_000_000_000
# A claim is expected within about so many characters after the one before it.
_PARAGRAPH = 400
# The cost of a place before the last claim's, and of one off the page that the claim names.
# They are in doublings of the distance: an audit may skip about, but seldom names a wrong page.
_EARLIER, _OTHER_PAGE = 1, 4
# In a shorter list, two neighbours may stand around a third figure by chance.
_SURE_RUN = 4
_DECIMAL = re.compile(r"(?<![\d.])\d{1,9}\.\d{1,9}(?!\d)")


def check_transcription(
    audit: Audit,
    document: Document,
    *,
    pictures: bool = False,
    progress: Progress | None = None,
) -> AuditResult:
    """Run an audit, with a doubt on each of its figures that the paper does not have.

    >>> audit = Audit("Sums", [Claim("total", value="1 + 2", printed="4")])
    >>> total = check_transcription(audit, Document("note.txt", "So 1 + 2 = 3."))["total"]
    >>> print(total.located, total.verdict)
    False undecided
    """
    search = _Search(document, FigureText(document.text))
    tables = dict(problem_figures(audit))
    lets = {name: literal_figures(table) for name, table in audit.let.items()}
    groups = [*tables.values(), *lets.values(), *(quoted_figures(claim) for claim in audit.claims)]
    distinct = len({figure for group in groups for figure in group.values()})
    limits.enforce("the figures times the paper's length", distinct * len(document.text), _SEARCHED)
    data = search.place_data(tables)
    search.cursor = 0
    claims = [search.place_claim(claim) for claim in audit.claims]
    data |= search.place_data(lets)
    for program in audit.program.values():
        search.cover(numerals_in(str(program)))
    own = {key: reason for key, reason in audit.doubtful.items() if reason is not False}
    result = replace(audit, claims=claims, doubtful=data | own).run(progress=progress)
    findings = tuple(map(search.located, result.claims))
    uncovered = tuple(uncovered_figures(document, search.text, search.taken))
    opening = _opening(document, search, list(data), len(uncovered))
    result = replace(result, claims=findings, uncovered=uncovered, opening=(opening,))
    errors = [f.id for f in result.with_verdict(Verdict.WRONG) if pictures and f.id in search.found]
    return with_pictures(result, document, {id: search.spot(id) for id in errors})


@dataclass
class _Search:
    """`found` and `missing` are by the ids of findings. `cursor` is where the last claim began."""

    document: Document
    text: FigureText
    cursor: int = 0
    taken: set[Extent] = field(default_factory=set)
    found: dict[str, tuple[Extent, str]] = field(default_factory=dict)
    missing: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.line = LineNumbers(self.document.text).at

    def place_data(self, tables: Mapping[str, Mapping[Cell, str]]) -> dict[str, str]:
        """Place the audit's own data. Gives the doubts on what is not in the paper."""
        doubts: dict[str, str] = {}
        for name, figures in tables.items():
            _, absent = self._place(figures, padded=True)
            doubts |= {label(name, cell): reason for cell, reason in absent.items()}
        return doubts

    def place_claim(self, claim: Claim) -> Claim:
        """Place a claim's figures and operands. Gives the claim with the doubts that arise."""
        named = re.search(r"\b(?:page|p\.) ?(\d{1,4})\b", claim.where, re.IGNORECASE)
        page = int(named[1]) if named and self.document.page_starts else None
        quoted = quoted_figures(claim)
        spans, absent = self._place(quoted, page)
        self.found |= {label(claim.id, c): (span, quoted[c]) for c, span in spans.items()}
        self.missing |= {label(claim.id, cell): reason for cell, reason in absent.items()}
        # Beside a printed figure, a bare number as the value is the auditor's own.
        written_out = tuples_written_in if quoted else figures_written_in
        operands = [(c, text) for c, own in claim.statement.operands for text in written_out(own)]
        listed: dict[Cell, str] = {(n,): text for n, (_, text) in enumerate(operands)}
        cursor, (places, lost) = self.cursor, self._place(listed, page, padded=True, whole=False)
        if spans:
            self.cursor = cursor
        elif places and not quoted:
            self.found[claim.id] = min(places.values()), listed[min(places, key=places.__getitem__)]
        for (n,), reason in lost.items():
            cell = operands[n][0]
            absent.setdefault(cell, reason)
            if not quoted:
                self.missing[label(claim.id, cell)] = reason
        return claim.doubted(absent)

    def cover(self, numerals: list[str]) -> None:
        """Take the places of a program's numbers, whose layout in the paper is not known."""
        places = [self.text.find(numeral, padded=True) for numeral in numerals]
        self.taken.update(filter(None, align(places, self.taken, lambda _: 0)))

    def _place(
        self,
        figures: Mapping[Cell, str],
        page: int | None = None,
        *,
        padded: bool = False,
        whole: bool = True,
    ) -> tuple[dict[Cell, Extent], dict[Cell, str]]:
        """The places of some figures, and why the others have none. `whole` ones leave none out."""
        texts, entry = list(figures.values()), partial(self._entry, page)
        anywhere = [self._extents(text, padded) for text in texts]
        places = [
            [span for span in own if not (is_plain(text) and self.text.is_corner(span))]
            for text, own in zip(texts, anywhere, strict=True)
        ]
        run = align(places, self.taken, entry)
        # A list of numbers may be the corners of tuples, which shows if more of them are in a run.
        if len(texts) > 1 and places != anywhere and None in run:
            with_corners = align(anywhere, self.taken, entry)
            if with_corners.count(None) < run.count(None) - 1:
                places, run = anywhere, with_corners
        spans: dict[Cell, Extent] = {}
        absent: dict[Cell, str] = {}
        near = next((span.start for span in run if span), self.cursor)
        for n, (cell, text) in enumerate(figures.items()):
            if whole and (other := self._in_its_place(run, n, text)):
                absent[cell] = f"where {text} should stand, the paper has {other}"
            elif not places[n]:
                absent[cell] = f"{text} was not found in the paper"
            else:
                spans[cell] = run[n] or min(places[n], key=partial(self._remoteness, near, page))
        self.taken.update(spans.values())
        self.cursor = near if any(run) else min(spans.values(), default=Extent(near, near)).start
        return spans, absent

    def _extents(self, figure: str, padded: bool) -> list[Extent]:
        spans = self.text.find(figure, padded=padded)
        if padded and not spans:
            # Data are known by their value, which the paper may give as a fraction.
            spans = self.text.find(_DECIMAL.sub(lambda found: str(Fraction(found[0])), figure))
        return spans

    def _entry(self, page: int | None, span: Extent) -> float:
        """The cost of beginning a run of figures at this place."""
        cost = log2(1 + abs(span.start - self.cursor) / _PARAGRAPH)
        return cost + _EARLIER * (span.start < self.cursor) + _OTHER_PAGE * self._is_off(page, span)

    def _remoteness(self, near: int, page: int | None, span: Extent) -> tuple[bool, int]:
        return self._is_off(page, span), abs(span.start - near)

    def _is_off(self, page: int | None, span: Extent) -> bool:
        return page is not None and self.document.page(self.line(span.start)) != page

    def _in_its_place(self, run: list[Extent | None], n: int, figure: str) -> str:
        """The one other figure that stands between this one's neighbours, in a row of a table."""
        before, after = (run[n - 1], run[n + 1]) if 0 < n < len(run) - 1 else (None, None)
        if not (before and after and (line := self.line(before.start)) == self.line(after.start)):
            return ""
        first, last = (bisect_left(self.text.figures, (at, 0)) for at in (before.end, after.start))
        if last != first + 1 or len(run) < _SURE_RUN or line not in self.document.tabled:
            return ""
        own, other = run[n], self.text.shown(self.text.figures[first])
        if (own and before.end <= own.start < after.start) or FigureText(other).find(figure):
            return ""
        return other if len(numerals_in(other)) == len(numerals_in(figure)) else ""

    def located(self, finding: Finding) -> Finding:
        """The finding with its place. One that quotes no figure has nothing missing."""
        whole = finding.id.rpartition("[")[0]
        if reason := self.missing.get(finding.id) or self.missing.get(whole):
            return replace(finding, located=False, doubt=finding.doubt or reason)
        if not (found := self.found.get(finding.id) or self.found.get(whole)):
            return replace(finding, located=True)
        line = self.line(found[0].start)
        place, where = self.document.place(line), finding.where
        if not re.search(rf"\b{place}\b", where):
            where = ", ".join(filter(None, (where, place)))
        return replace(finding, located=True, page=self.document.page(line) or None, where=where)

    def spot(self, id: str) -> Spot:
        span, figure = self.found[id]
        first, last = self.line(span.start), self.line(span.end - 1)
        earlier = [s for s in self.text.find(figure) if self.line(s.start) >= first]
        return Spot(range(first, last + 1), figure, sum(s.start < span.start for s in earlier))


def _opening(document: Document, search: _Search, data: list[str], uncovered: int) -> str:
    count, total = len(search.found), len(search.found) + len(search.missing)
    text = f"Found in {document.name}: {count:,} of {total:,} printed figures."
    for what, names in (("Not found", list(search.missing)), ("Data not found", data)):
        text += f" {what}, and so in doubt: {listing(names)}." * bool(names)
    if document.gaps:
        text += " Parts of the paper, such as pictures, could not be searched."
    return f"{text} Figures of the paper that no claim covers: {uncovered:,}."
