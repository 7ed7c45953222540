"""Small pieces of English that any layer may need."""

# More names than this no longer read as a sentence, so the rest are counted.
_MOST_NAMES = 12
# Enough instances in a message to show what is meant, and few enough for a line.
MOST_EXAMPLES = 5


def listing(names: list[str]) -> str:
    """Names in a sentence: "A, B and C"."""
    if len(names) > _MOST_NAMES:
        names = [*names[: _MOST_NAMES - 2], f"{len(names) - _MOST_NAMES + 2:,} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))


def abridged(items: list[str], most: int) -> str:
    """The first items, with commas between them, and dots if there are more."""
    return ", ".join(items[:most]) + (", ..." if len(items) > most else "")
