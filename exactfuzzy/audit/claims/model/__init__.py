"""Claims about a table with more than costs, supplies and demands."""

from exactfuzzy.audit.claims.model.claim import ModelClaim

KIND = ModelClaim
