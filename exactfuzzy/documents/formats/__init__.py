"""The formats of tables and papers, a folder for each."""
