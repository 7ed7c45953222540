"""Plans, in the forms in which papers print them."""
