"""Claims about the value of an expression."""

from exactfuzzy.audit.claims.value.claim import ValueClaim

KIND = ValueClaim
