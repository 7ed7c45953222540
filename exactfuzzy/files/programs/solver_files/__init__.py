"""The formats of solvers, one a file, and the algebra that they share."""
