"""A claim's calculation and its printed figure, as mathematics."""
