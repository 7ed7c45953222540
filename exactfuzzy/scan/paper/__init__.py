"""A paper as prose, tables of figures and calculations, before any problem is recognised."""
