"""Sums that a paper works out in steps, such as the total cost of a plan."""
