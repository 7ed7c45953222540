"""What `exactfuzzy solve` does, with a file for each kind of problem."""
