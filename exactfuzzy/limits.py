"""Bounds on input and on results, set above real use, so that a runaway is refused quickly."""

from math import log10

from exactfuzzy.errors import LimitError

# A file is held in memory whole, and its text several times over while it is read.
FILE_BYTES = 64 * 2**20
# Reading takes a few seconds a megabyte, and exact solving ends well below this size.
SOLVER_FILE_CHARACTERS = 16 * 2**20
# A table of 1,000 by 1,000, with its labels and amounts.
TABLE_CELLS = 1_100_000
# Each route is a variable of an exact linear program, which must fit in memory.
MODEL_ROUTES = 100_000
# Far above any solid table. It bounds the work on a file that holds little but headings.
MODEL_BLOCKS = 1_000
# Longer than any formula that is typed or pasted; the parser reads all of it at once.
EXPRESSION_CHARACTERS = 100_000
# Readers recurse several calls deep for each level, and must stay within Python's stack.
NESTING = 60
# Below the 4,300 digits past which Python refuses to print an integer.
DIGITS = 4_000
# A power multiplies the digits of its base, so it is refused before it is worked out.
EXPONENT = 1_000
# Comparing sides needs the roots of their difference, whose cost grows fast with the degree.
DEGREE = 100
# Every operation visits each piece, and a product can multiply their count.
PIECES = 5_000
# Expanding a product of sums multiplies their terms, and SymPy visits each of them.
TERMS = 20_000
# The work of ordering symbolic corners grows with the cube of their count.
SYMBOLS = 60
# Each claim, and each paper, keeps its findings in memory until the report is written.
CLAIMS = 100_000
PAPERS = 10_000
# Of all the simplex tableaux of one run: some hundreds of pages.
TABLEAU_CELLS = 500_000


def enforce_digits(bits: int, what: str = "the number of digits") -> None:
    """Refuse a numerator or denominator of this many bits if it is over the limit."""
    enforce(what, int(bits * log10(2)), DIGITS)


def enforce(what: str, size: int, limit: int) -> None:
    """Refuse `size` if it is over `limit`; `what` is a phrase such as "the degree of a side"."""
    if size > limit:
        too_long_to_read = 10**15
        shown = f"{size:,}," if size < too_long_to_read else "far"
        raise LimitError(f"{what} is {shown} over the limit of {limit:,}")
