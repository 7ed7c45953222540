"""Claims about a printed simplex tableau."""

from exactfuzzy.audit.claims.tableau.claim import TableauClaim

KIND = TableauClaim
