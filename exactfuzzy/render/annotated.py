"""The paper's own PDF, with a highlight and a comment on each finding of its scan."""

from exactfuzzy.audit import Finding, Verdict
from exactfuzzy.documents.formats.pdf.highlights import Annotation, highlighted
from exactfuzzy.documents.formats.pdf.regions import OpenPdf
from exactfuzzy.render.audits.accounts import in_decimals
from exactfuzzy.render.terminal.steps import term_text
from exactfuzzy.render.text import printable
from exactfuzzy.scan import Scan
from exactfuzzy.scan.locating.markings import COLOURS, places_of, spots_of


def annotated(scan: Scan) -> bytes:
    """The marked file. A plan's mark lies under its figures', and a right one under a wrong one."""
    spots = spots_of(scan)

    def layer(finding: Finding) -> tuple[bool, int]:
        return bool(spots[finding.id].figure), -list(COLOURS).index(finding.verdict)

    with OpenPdf(scan.paper.document) as pdf:
        places = places_of(pdf, spots)
        faulty = (f for f in scan.result.claims if f.id in spots and not f.verdict.is_right)
        slips = [region for f in faulty if spots[f.id].figure for region in places[f.id].regions]
        highlights: dict[object, Annotation] = {}
        for finding in sorted((f for f in scan.result.claims if f.id in spots), key=layer):
            regions, remark = places[finding.id]
            if finding.verdict.is_right and not spots[finding.id].figure:
                # Green under red would make brown, so a plan's mark spares the lines with slips.
                regions = [r for r in regions if not any(map(r.meets, slips))] or regions
            title, comment = f"exactfuzzy: {finding.verdict}", _comment(finding, remark)
            # Colours on one place would mix, so the gravest verdict takes all its comments.
            if under := highlights.get(key := tuple(regions)):
                comment += f"\n\n{under.comment}"
            highlights[key] = Annotation(regions, COLOURS[finding.verdict], title, comment)
        return highlighted(pdf, highlights.values())


def _comment(finding: Finding, remark: str) -> str:
    value = ""
    if finding.exact is not None and not isinstance(finding.exact, bool):
        value = term_text(finding.exact, decimals=in_decimals(finding))
    name = "Optimum" if finding.printed == "optimal" else "Exact value"
    fields = {
        f"{finding.verdict.capitalize()} ({finding.id}): ": finding.gist,
        f"{name}: ": value,
        "Cause: " if finding.verdict is Verdict.WRONG else "Reason: ": finding.explanation,
        "Note: ": finding.note,
        "Checked: ": "" if finding.is_statement else finding.statement,
        "Remark: ": " ".join((*finding.remarks, remark)).strip(),
    }
    return "\n".join(label + printable(text) for label, text in fields.items() if text)
