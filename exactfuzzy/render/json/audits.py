"""Audits, and the scans of papers, as JSON."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from exactfuzzy.audit import AuditResult, Finding
from exactfuzzy.render.audits.accounts import Accounts, finding_phrase
from exactfuzzy.render.formula.plain import phrase_text
from exactfuzzy.render.json.values import JsonObject, encode, encode_attributes

if TYPE_CHECKING:
    from exactfuzzy.scan.one_paper import PaperResult

_OF_A_FINDING = (
    "id", "printed", "exact", "verdict", "explanation", "where", "statement", "conclusion", "roots",
    "remarks", "doubt", "note", "loose", "place",
)  # fmt: skip


def audit_json(results: Iterable[AuditResult]) -> JsonObject:
    """The document of `audit --json`."""
    return {"audits": [_audit(result) for result in results]}


def scans_json(results: Sequence[PaperResult]) -> JsonObject:
    """The document of `scan --json`, which has more keys for each audit."""
    papers = [
        {
            **_audit(result),
            "file": result.file,
            "error": result.error,
            "note": result.note,
            "conventions": result.conventions,
            "tables": result.tables,
            "problems": [encode(vars(problem)) for problem in result.problems],
            "coverage": vars(result.coverage),
        }
        for result in results
    ]
    return {"audits": papers, "errors": [result.error for result in results if result.error]}


def _audit(result: AuditResult) -> JsonObject:
    uncovered, accounts = result.uncovered, Accounts(result.claims)
    return {
        "title": result.title,
        "source": result.source,
        "counts": {str(verdict): count for verdict, count in result.counts.items()},
        "loose": len(result.loose),
        "claims": [_claim(finding, accounts) for finding in result.claims],
        "comparisons": [
            encode_attributes(one, "id", "printed", "value", "explanation")
            for one in result.comparisons
        ],
        **({} if uncovered is None else {"uncovered": [one._asdict() for one in uncovered]}),
    }


def _claim(finding: Finding, accounts: Accounts) -> JsonObject:
    calculation, reason = "", finding.explanation
    if not finding.verdict.is_right:
        account = accounts.of(finding)
        checked = account.checked if account.calculation is None else (account.calculation,)
        calculation = phrase_text(finding_phrase(checked, finding))
        reason = phrase_text(finding_phrase(account.reason, finding))
    return {
        **encode_attributes(finding, *_OF_A_FINDING),
        "calculation": calculation or None,
        "reason": reason,
        **({} if finding.located is None else {"located": finding.located, "page": finding.page}),
    }
