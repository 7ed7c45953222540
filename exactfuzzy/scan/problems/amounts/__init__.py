"""The supplies and demands of a table, wherever a paper prints them."""
