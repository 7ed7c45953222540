"""The line numbers of a text, and taking parts out of it so that they stay the same."""

import re
from bisect import bisect_left


class LineNumbers:
    def __init__(self, text: str) -> None:
        self._ends = [found.start() for found in re.finditer("\n", text)]

    def at(self, position: int) -> int:
        """The line of a position, from 1."""
        return bisect_left(self._ends, position) + 1


def without(pattern: re.Pattern[str], text: str) -> str:
    """The text with only the line ends left of whatever matches."""
    return pattern.sub(lambda found: "\n" * found[0].count("\n"), text)
