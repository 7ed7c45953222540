"""A PDF as a document: glyphs to words, words to lines in reading order, and lines to grids."""

from exactfuzzy.documents.formats.pdf.pages import read_pdf

__all__ = ["read_pdf"]
