"""Claims about a fuzzy program."""

from exactfuzzy.audit.claims.program.claim import ProgramClaim

KIND = ProgramClaim
