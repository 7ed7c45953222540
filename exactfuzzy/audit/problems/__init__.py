"""What the claims about programs, tables and their plans have in common."""
