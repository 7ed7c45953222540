"""Audits of printed figures: claims, verdicts and diagnoses."""

from exactfuzzy.audit.audit import Audit
from exactfuzzy.audit.claim import Claim
from exactfuzzy.audit.results import AuditResult, CostComparison, Finding, Verdict

__all__ = ["Audit", "AuditResult", "Claim", "CostComparison", "Finding", "Verdict"]
