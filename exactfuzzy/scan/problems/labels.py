"""What the labels of a table say of its places."""

import re
from collections.abc import Sequence

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import folded, mentions
from exactfuzzy.scan.problems.table import PrintedTable


def label_key(label: str) -> str:
    """The same text for every spelling of a label, such as S1, s 1 and S_{1}."""
    return re.sub(r"[\s_{}]", "", folded(label))


def name_same_places(first: Sequence[str], second: Sequence[str]) -> bool:
    """Whether labels name the same places, each once. Those that are not printed name none."""
    keys = set(map(label_key, first)) - {""}
    return len(keys) == len(first) == len(second) and keys == set(map(label_key, second))


def has_named_places(table: PrintedTable) -> bool:
    """Whether each source and each destination has a label that no other has."""
    return name_same_places(table.places, table.places)


def seems_turned(table: PrintedTable) -> bool:
    """Whether the labels of the rows name destinations, and those of the columns do not."""
    down, across = table.sources[0], table.destinations[0]
    named = mentions("destination", down) or mentions("source", across)
    return named and not mentions("destination", across) and not mentions("source", down)


def names_amount(label: str) -> bool:
    """Whether a label names a supply or a demand, and not a place as "Demand 1" does."""
    return words.is_amount(label) and not label[-1].isdecimal()
