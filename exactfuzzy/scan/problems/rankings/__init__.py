"""How a paper ranks the numbers of a fuzzy table."""
