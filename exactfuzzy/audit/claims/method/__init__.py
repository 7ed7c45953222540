"""Claims about the figures of a method for tables."""

from exactfuzzy.audit.claims.method.claim import MethodClaim

KIND = MethodClaim
