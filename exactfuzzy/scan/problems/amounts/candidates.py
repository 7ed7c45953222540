"""Lists of figures that may be amounts, and what their words say of them."""

from fractions import Fraction
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.problems.table import total_size

# The words for the supply and the demand: the nouns, which tell more, and the verbs.
ROLE_WORDS = (("supply", "demand"), ("gives", "takes"))


class Candidate(NamedTuple):
    """Figures that may be amounts. `role` is "supply", "demand" or "".

    `source` says in words where they stand, and `labels` are the places that they belong to.
    """

    figures: tuple[Figure, ...]
    role: str
    line: int
    source: str = "the text"
    labels: tuple[str, ...] = ()

    @property
    def total(self) -> Fraction:
        return total_size(self.figures)


def role_of(*texts: str) -> str:
    """The part that the first telling text gives to a list."""
    for text in texts:
        for pair in ROLE_WORDS:
            gives, takes = (mentions(concept, text) for concept in pair)
            if gives != takes:
                return "supply" if gives else "demand"
    return ""
