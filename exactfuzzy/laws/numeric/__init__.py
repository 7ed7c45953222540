"""A law run on numbers: small instances, drawn at random, and witnesses made smaller."""
