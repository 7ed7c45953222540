"""Pieces of regular expressions for what papers print, from which the scan builds its patterns."""

from exactfuzzy.scan.paper.plain_text import GAP

OPENERS, CLOSERS = "([<⟨", ")]>⟩"
OPEN, CLOSE = r"[(\[<⟨]", r"[)\]>⟩]"
# No table of a paper has longer numerals, and Python refuses to read very long ones.
NUMERAL = r"[0-9]{1,18}(?:[.,][0-9]{1,18}){0,6}(?![0-9])"
# A numeral whose thousands are parted by spaces, as in 1 250 000.
SPACED = r"[0-9]{1,3}(?: {1,2}[0-9]{3}){1,5}(?:[.,][0-9]{1,9})?(?![0-9])"
TUPLE = rf"{OPEN}\s*-?\s*\.?[0-9][-0-9\s.,;/]{{1,200}}+{CLOSE}"
FRAC = r"\\[dt]?frac"
FRACTION = rf"{FRAC} *\{{ *[0-9]{{1,9}} *\}} *\{{ *[1-9][0-9]{{0,8}} *\}}"
# The star of an optimal value, as in x* or x^{*}, if there is one.
STAR = r"(?:\^ ?\{? ?\* ?\}?|\*)?"
# White space within one line.
BLANK = rf"[ {GAP}]"
