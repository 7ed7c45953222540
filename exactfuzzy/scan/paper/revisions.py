"""Tables that are an earlier one with a few figures changed, perhaps on purpose.

No list of words covers the reasons for a change: a toll, a season, another year, another expert.
So such a table counts as a mere copy only if the paper shows it to be a step of a method.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactfuzzy.documents.cells import words
from exactfuzzy.documents.vocabulary import folded, mentions, pattern
from exactfuzzy.scan.catalogue import TEXTBOOK_METHODS
from exactfuzzy.scan.paper.body import Body, Cell
from exactfuzzy.scan.paper.prose import Prose, short_name

# A table is compared with so many before it, so that the work grows in step with the paper.
_REMEMBERED = 30
# It is taken from an earlier one if this share of their cells agree. Unrelated tables share few.
_ALIKE = 2 / 3
_MARGINS = ("penalty", "potential", "dummy")
_STEPS = (*_MARGINS, "step", *TEXTBOOK_METHODS)


class Revision(NamedTuple):
    """The first lines of a table and of the one that changes it."""

    original: int
    changed: int


def revisions(bodies: Sequence[Body], prose: Prose) -> Iterator[Revision]:
    for n, body in enumerate(bodies[1:], 1):
        if _is_tableau(body):
            continue
        is_step = _is_called_step(body, prose, bodies[n - 1].last)
        heading = max((line for line in prose.examples if line <= body.first), default=0)
        for earlier in bodies[max(n - _REMEMBERED, 0) : n]:
            if (not is_step or earlier.last < heading) and any(
                _changes(body, laid) for laid in (earlier, earlier.transposed)
            ):
                yield Revision(earlier.first, body.first)


def _is_tableau(body: Body) -> bool:
    """Whether it holds working: amounts beside costs, a margin of a method, or reduced costs."""
    labels = body.row_labels[-1], body.column_labels[-1]
    zeros = sum(not figure.size for figure in body.figures)
    # A table of distances has as many zeros, all on its diagonal.
    zeros -= sum(not f.size for k, row in enumerate(body.cells) for f in sum(row[k : k + 1], ()))
    return (
        any(cell[1:] for row in body.cells for cell in row)
        or any(mentions(_MARGINS, label) for label in labels)
        # Reduced costs have a zero in most lines.
        or 2 * zeros > max(body.size)
    )


def _is_called_step(body: Body, prose: Prose, previous: int) -> bool:
    """By its caption, or else the sentence before it. Where these say nothing, the work goes on."""
    before = (sentence.text for sentence in prose.sentences_in(previous + 1, body.first - 1)[::-1])
    said = next(filter(None, map(_substance, (body.caption, *before))), "")
    # "Allocation costs" and "optimal tariffs" are data.
    named = mentions(_STEPS, said) or (mentions("restating", said) and not mentions("cost", said))
    return not said or (named and not mentions("exception", said))


def _substance(text: str) -> str:
    """The text without a table's number, or nothing if it only leads on, as "Then:" does."""
    if name := short_name(text):
        head, number = name.split()
        text = text.partition(number)[2] if mentions("caption", head) else text
    return text if re.search(r"\w", pattern("therefore").sub("", folded(text))) else ""


def _changes(body: Body, earlier: Body) -> bool:
    """Whether most cells agree and some do not. Either may have a line of amounts more."""
    if any(abs(a - b) > 1 for a, b in zip(body.size, earlier.size, strict=True)):
        return False
    rows = zip(_without_amounts(body), _without_amounts(earlier), strict=False)
    pairs = [(a[0], b[0]) for row in rows for a, b in zip(*row, strict=False) if a and b]
    return _ALIKE * len(pairs) <= sum(a == b for a, b in pairs) < len(pairs)


def _without_amounts(body: Body) -> list[Sequence[Cell]]:
    """Supplies and demands shrink from step to step, which changes no problem."""
    labels = body.row_labels[-1], body.column_labels[-1]
    m, n = (
        size - (not body.cells[-1][-1] or words.is_amount(label))
        for size, label in zip(body.size, labels, strict=True)
    )
    return [row[:n] for row in body.cells[:m]]
