"""The results of each problem as claims, with a file for each kind of result."""
