"""What the label of a row or a column says of whether it holds amounts."""

from collections.abc import Sequence

from exactfuzzy.documents.cells import words

# A longer run of words is a sentence, and not the name of a place or of an amount.
NAME_CHARACTERS = 40


def amount_named(label: str) -> str:
    """The amount that a label names, or "". "Supply and demand" names neither."""
    supply, demand = words.is_supply(label), words.is_demand(label)
    return "" if supply == demand else "supply" if supply else "demand"


def in_series(labels: Sequence[str], line: int) -> bool:
    """D4 after D3 is a destination, whatever its cells look like. So is "Demand point 3"."""
    return len(labels) > 1 and words.alike(labels[line], labels[line - 1 if line else 1])
