"""The ways in which a paper prints the costs of a problem."""
