"""A paper's equations between fuzzy numbers, and the conventions that explain them."""
