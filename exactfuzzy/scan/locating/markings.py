"""Findings on the pages of a PDF: a highlight on each, and a picture of each root error."""

import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from exactfuzzy.audit import AuditResult, Verdict
from exactfuzzy.documents.document import Document
from exactfuzzy.scan.locating.spellings import Extent, FigureText, is_plain
from exactfuzzy.scan.pipeline import Scan

if TYPE_CHECKING:
    from exactfuzzy.documents.formats.pdf.regions import OpenPdf, Region

Result = TypeVar("Result", bound=AuditResult)

# A picture takes about 30 kB, and a report should still go by mail.
_PICTURES = 100
# A row that seems to have more lines than these ends its page, and its table goes on overleaf.
_ROW_LINES = 4
# A figure that wraps may begin so many lines above its own, and end so many below.
_WRAP_ABOVE, _WRAP_BELOW = 1, 2
COLOURS = {
    Verdict.WRONG: (255, 140, 130),
    Verdict.INHERITED: (255, 205, 110),
    Verdict.UNDECIDED: (205, 208, 218),
    Verdict.ROUNDED: (175, 228, 245),
    Verdict.EXACT: (185, 238, 195),
}
# A result stands after an equals sign, and is no operand.
_AFTER_EQUALS = re.compile(r"[=≈¼][^\d+*/=]{0,12}$")
_OPERATOR = re.compile(r"\s*[-+*/x(]\s*[(\[\d]")


class Spot(NamedTuple):
    """A figure on some lines, or with no figure the whole of them.

    `nth` says which of its places there is meant, counted from 0, where that is known. If it was
    counted `among` so many, it holds only where the page shows as many.
    """

    lines: range
    figure: str = ""
    nth: int | None = None
    among: int = 0


class Marking(NamedTuple):
    """The regions of a spot, and what the reader should know if they are not just the figure."""

    regions: list["Region"]
    remark: str = ""


def spots_of(scan: Scan) -> dict[str, Spot]:
    """The spot of each finding, by its id."""
    spots = {}
    # A row of a table may take several lines, as where an amount stands under its cost.
    grids = scan.paper.document.grids
    ends = {row.line: below.line - 1 for grid in grids for row, below in pairwise(grid.rows)}
    for claim in scan.claims:
        finding = scan.result[claim.id]
        figure = "" if finding.is_statement else finding.printed
        last = max(claim.line, claim.last, min(ends.get(claim.line, 0), claim.line + _ROW_LINES))
        spots[claim.id] = Spot(range(claim.line, last + 1), figure, claim.nth, claim.among)
    others = (finding for finding in scan.result.claims if finding.id not in spots)
    for finding, unread in zip(list(others), scan.unread, strict=False):
        spots[finding.id] = Spot(range(unread.line, unread.line + 1))
    return spots


def places_of(pdf: "OpenPdf", spots: Mapping[str, Spot]) -> dict[str, Marking]:
    """Findings on the same figure and line take its places there in turn."""
    alike: dict[Spot, list[str]] = {}
    for id, spot in spots.items():
        alike.setdefault(spot, []).append(id)
    places: dict[str, Marking] = {}
    for spot, ids in alike.items():
        found = _candidates(pdf, spot, len(ids)) if spot.figure else []
        if not found:
            remark = "The whole line is marked." * bool(spot.figure)
            places |= dict.fromkeys(ids, Marking(pdf.of_lines(spot.lines), remark))
        elif len(found) == len(ids):
            places |= dict(zip(ids, map(Marking, found), strict=True))
        else:
            remark = f"This is about one of the {len(found)} marked figures." * (len(found) > 1)
            places |= dict.fromkeys(ids, Marking([r for own in found for r in own], remark))
    return places


def _candidates(pdf: "OpenPdf", spot: Spot, wanted: int) -> list[list["Region"]]:
    """The places that may be meant. A figure that wraps is sought on the lines around it too."""
    for lines in (spot.lines, range(spot.lines.start - _WRAP_ABOVE, spot.lines.stop + _WRAP_BELOW)):
        for lettering in pdf.letterings(lines):
            text = FigureText(lettering.text)
            spans = text.find(spot.figure)
            if is_plain(spot.figure):
                spans = [span for span in spans if not text.is_corner(span)] or spans
            if spot.nth is not None and spot.nth < len(spans) and spot.among in (0, len(spans)):
                spans = [spans[spot.nth]]
            results = [span for span in spans if _is_result(text.text, span)]
            if spans := results if len(results) >= wanted else spans:
                return [lettering.regions(*span) for span in spans]
    return []


def _is_result(text: str, span: Extent) -> bool:
    return bool(_AFTER_EQUALS.search(text[: span.start])) and not _OPERATOR.match(text, span.end)


def with_pictures(result: Result, document: Document, spots: Mapping[str, Spot]) -> Result:
    """The result with a picture of its page for each root error, if the paper is a PDF."""
    ids = [finding.id for finding in result.errors if finding.id in spots][:_PICTURES]
    if not (document.pdf and ids):
        return result
    from exactfuzzy.documents.formats.pdf.highlights import excerpt
    from exactfuzzy.documents.formats.pdf.regions import OpenPdf

    wanted = {spots[id] for id in ids}
    with OpenPdf(document) as pdf:
        places = places_of(pdf, {id: spot for id, spot in spots.items() if spot in wanted})
        pictures = {
            id: excerpt(pdf, places[id].regions, spots[id].lines, COLOURS[Verdict.WRONG])
            for id in ids
        }
    findings = (replace(f, picture=pictures[f.id]) if f.id in ids else f for f in result.claims)
    return replace(result, claims=tuple(findings))
