"""The names that a spreadsheet gives its cells. Rows count from 1, and columns from 0."""

from functools import lru_cache


def cell_name(row: int, column: int) -> str:
    """The letters of the column and the number of the row.

    >>> cell_name(3, 1), cell_name(7, 26)
    ('B3', 'AA7')
    """
    letters = ""
    while column >= 0:
        letters, column = chr(ord("A") + column % 26) + letters, column // 26 - 1
    return f"{letters}{row}"


@lru_cache(maxsize=2**14)
def column_index(letters: str) -> int:
    """The column that has these capital letters."""
    return sum((ord(letter) - ord("A") + 1) * 26**n for n, letter in enumerate(letters[::-1])) - 1
