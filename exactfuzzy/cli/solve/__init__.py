"""What `exactfuzzy solve` does with tables, and with programs."""
