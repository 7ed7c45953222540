"""Claims about a transportation plan."""

from exactfuzzy.audit.claims.plan.claim import PlanClaim

KIND = PlanClaim
