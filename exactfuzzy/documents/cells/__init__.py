"""One cell: what its text looks like, its unit, its style and its address."""
