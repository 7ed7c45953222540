"""Tuples with their corners out of order, in tables that are worked together with fuzzy numbers.

Triples of grades, as neutrosophic numbers have, are in no order either. But a table of those is
not added to, or taken from, a table of triangles.
"""

import re
from collections.abc import Iterator, Sequence

from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.terms import TableEntry

_SHAPES = re.compile(r"triangular fuzzy|trapezoidal fuzzy")
_OTHER_FAMILIES = re.compile(
    r"neutrosoph|intuitionist|picture fuzzy|spherical|hesitant|pythagorean|\bspreads?\b|\bl-?r\b"
)
# A table shows that its tuples are meant to rise if it has so many, and all do.
_VALID = 6
# A paper may name other families so many times in passing, as in its references.
_PASSING = 5


def disordered(
    paper: Paper, links: Sequence[tuple[FigureTable, FigureTable]]
) -> Iterator[tuple[FigureTable, TableEntry]]:
    """`links` pairs each table with one that it follows from.

    Only tuples within [0, 1] are looked at: the words around any other decide what it is.
    """
    text = paper.prose.folded
    if not links or not _SHAPES.search(text) or len(_OTHER_FAMILIES.findall(text)) > _PASSING:
        return
    for tables in _connected(links):
        valid = [
            s for s in tables if len(s.entries) >= _VALID and all(e.is_ordered for e in s.entries)
        ]
        lengths = {len(table.entries[0].value) for table in valid} & {3, 4}
        for table in tables:
            for entry in table.entries:
                grades = all(0 <= x <= 1 for x in entry.value) and not entry.replaces
                if grades and len(entry.value) in lengths and not entry.is_ordered:
                    yield table, entry


def _connected(links: Sequence[tuple[FigureTable, FigureTable]]) -> Iterator[list[FigureTable]]:
    """Each set of tables that are linked, directly or through others, in the paper's order."""
    groups: dict[Body, dict[Body, FigureTable]] = {}
    for pair in links:
        first, second = (groups.setdefault(one.body, {one.body: one}) for one in pair)
        first, second = sorted((first, second), key=len, reverse=True)
        first |= second
        groups |= dict.fromkeys(second, first)
    for group in {id(group): group for group in groups.values()}.values():
        yield sorted(group.values(), key=lambda table: table.body.first)
