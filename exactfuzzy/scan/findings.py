"""Putting a scan's claims to the auditor, and wording the findings with what the scan knows."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import cast

from exactfuzzy.audit import Audit, Claim, Finding, Verdict
from exactfuzzy.audit.verdicts.causes import WOULD_BE_RIGHT
from exactfuzzy.numbers import Arithmetic
from exactfuzzy.progress import Progress
from exactfuzzy.scan.found import ClaimKeys, Found, Unread
from exactfuzzy.scan.paper.paper import Paper


def run_claims(
    paper: Paper, audit: Audit, found: list[Found], progress: Progress | None
) -> tuple[list[Found], dict[str, Finding]]:
    """The claims that stand, as they were run, and the finding on each by its id.

    A tentative claim that does not hold is dropped. One that holds as printed, yet fails on earlier
    claims, is cut from them. That happens where the paper drops a height, say, between one figure
    and its next use.
    """
    claims = [_placed(claim, paper, audit.conventions) for claim in found]
    while True:
        pairs = [
            (claim, finding)
            for claim, finding in zip(claims, _run(audit, claims, progress), strict=True)
            if finding.verdict.is_right or not claim.tentative
        ]
        claims = [c.standing_alone() if f.verdict is Verdict.WRONG else c for c, f in pairs]
        if claims == [claim for claim, _ in pairs]:
            return claims, {claim.id: _worded(finding, claim) for claim, finding in pairs}


def _run(audit: Audit, claims: list[Found], progress: Progress | None) -> list[Finding]:
    """A finding for each claim. Tables repeat their figures, and equal claims are judged once.

    That is so for those that stand alone at their place, and are tentative, so that none uses them.
    """
    places = Counter(claim.keys["where"] for claim in claims)
    first: dict[str, Found] = {}
    judged = {}
    for claim in claims:
        alone = claim.tentative and places[claim.keys["where"]] == 1
        judged[claim.id] = first.setdefault(
            repr(claim.with_keys(where="").keys) if alone else claim.id, claim
        )
    listed = [Claim(claim.id, **claim.keys) for claim in first.values()]
    result = replace(audit, claims=listed).run(progress=progress)
    findings = {claim.id: finding for claim, finding in zip(listed, result.claims, strict=True)}
    return [
        findings.get(c.id) or replace(findings[judged[c.id].id], id=c.id, where=c.keys["where"])
        for c in claims
    ]


def _placed(claim: Found, paper: Paper, usual: Mapping[str, object]) -> Found:
    """The claim with its place, and without the keys that say nothing."""
    standard = Arithmetic.named("standard")
    implied = {
        "heights": "common",
        **{k: getattr(standard, k) for k in Arithmetic.CHOICES},
        **usual,
    }
    own = {
        k: name for k, name in claim.keys.get("conventions", {}).items() if implied.get(k) != name
    }
    # Only what is written in angle brackets needs its family to be read.
    if paper.prose.style.family and "<" in f"{claim.keys.get('value')}{claim.keys.get('printed')}":
        own["family"] = paper.prose.style.family
    keys: ClaimKeys = {"where": paper.place(claim.line), **claim.keys, "conventions": own}
    keys["doubtful"] = claim.doubt or paper.misreading(claim.line)
    # Any of the keys may be left out, which a type checker cannot follow through a loop.
    return replace(claim, keys=cast(ClaimKeys, {k: value for k, value in keys.items() if value}))


def _worded(finding: Finding, claim: Found) -> Finding:
    """The finding, with what only the scan knows of it."""
    if claim.cause and finding.verdict is Verdict.WRONG:
        finding = replace(finding, explanation=f"{claim.cause} {finding.explanation}", note="")
    if claim.printed or "value" not in claim.keys:
        statement = claim.statement or finding.statement
        return replace(finding, printed=claim.printed or finding.printed, statement=statement)
    fits = f" It fits {claim.fits}." if claim.fits else ""
    if finding.verdict is Verdict.WRONG and not claim.doubt:
        fits = "" if WOULD_BE_RIGHT in finding.explanation else " No known convention gives it."
    remarks = finding.remarks
    if finding.verdict.is_right:
        remarks = (f"{finding.statement} = {finding.printed}.{fits}", *remarks)
    return replace(finding, explanation=finding.explanation + fits, remarks=remarks)


def not_read(entry: Unread, paper: Paper) -> Finding:
    """The undecided finding on something that could not be read."""
    explanation, place = f"This could not be read: {entry.cause}.", paper.place(entry.line)
    return Finding(
        paper.new_id(entry.line), Verdict.UNDECIDED, entry.text, None, explanation, where=place
    )
