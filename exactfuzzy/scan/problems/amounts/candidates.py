"""Lists of figures that may be amounts, and what their words and labels say of them."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import folded, mentions
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import PrintedTable


class Candidate(NamedTuple):
    """Figures that may be amounts. `role` is "supply", "demand" or ""."""

    figures: tuple[Figure, ...]
    role: str
    line: int
    source: str
    labels: tuple[str, ...] = ()

    @property
    def total(self) -> Fraction:
        return sum((figure.size for figure in self.figures), Fraction())


def seems_turned(table: PrintedTable) -> bool:
    """Whether the labels of the rows name destinations, and those of the columns do not."""
    down, across = table.sources[0], table.destinations[0]
    named = mentions("destination", down) or mentions("source", across)
    return named and not mentions("destination", across) and not mentions("source", down)


def key_of(label: str) -> str:
    return re.sub(r"[\s_{}]", "", folded(label))


def are_same(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether labels name the same places, each once. Those that are not printed name none."""
    keys = set(map(key_of, first)) - {""}
    return len(keys) == len(first) == len(second) and keys == set(map(key_of, second))


def role_of(*texts: str) -> str:
    """The part that the first telling text gives to a list."""
    for text in texts:
        for pair in (("supply", "demand"), ("gives", "takes")):
            gives, takes = (mentions(concept, text) for concept in pair)
            if gives != takes:
                return "supply" if gives else "demand"
    return ""
