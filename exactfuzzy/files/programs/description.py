"""What a format of programs says of itself."""

from collections.abc import Callable
from typing import NamedTuple

from exactfuzzy.programs import Program

#: Begins a pattern that looks for a word at the start of a line, in either case.
LINE_START = r"(?im)^[ \t]*+"


class ProgramFormat(NamedTuple):
    """`is_surely` tells a format that no other resembles.

    Most formats differ only in small marks. If a text has this one's, `candidates` gives the
    formats to try on it, the likeliest first.
    """

    name: str
    endings: tuple[str, ...]
    read: Callable[[str], Program]
    is_surely: Callable[[str], object] = lambda _: False
    candidates: Callable[[str], list["ProgramFormat"]] = lambda _: []
