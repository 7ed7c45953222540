"""A Hungarian adjustment: the least uncovered entry is taken from the uncovered ones, and added
to those that two lines cover.

The lines are drawn, and so not read. They are worked out from how the entries change.
"""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from exactfuzzy.scan.relations.evidence import MUST_FIT
from exactfuzzy.scan.relations.figure_table import FigureTable, Position
from exactfuzzy.scan.relations.hypothesis import Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import TableEntry, Term, gap, minus, plus, subtractions

# Each entry with the one in its place in the table before.
Changes = Mapping[Position, tuple[TableEntry, TableEntry]]
# For the rows and for the columns, 1 for each that is covered.
Cover = tuple[Sequence[int], Sequence[int]]
# The entries that may be the least of the uncovered fuzzy ones, under one ranking or another.
_LEAST = 4
# Of so many rows, one is free of slips. A table with fewer needs no adjustment.
_ROWS = 3


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    m, n = table.size
    for source in setting.sources() if table.zeros else ():
        if source.size != table.size or source.is_fuzzy != table.is_fuzzy or min(m, n) < _ROWS:
            continue
        # A reduced table has a zero in each line, but for a slip.
        if source.zeros < min(m, n) - 1:
            continue
        pairs = {
            (i, j): (entry, earlier)
            for i, j in product(range(m), range(n))
            if (entry := table.interior[i][j]) and (earlier := source.interior[i][j])
        }
        for rows, columns in _covers(pairs, m, n):
            uncovered = [old for (i, j), (_, old) in pairs.items() if not rows[i] + columns[j]]
            uncovered.sort(key=lambda entry: entry.size)
            choices = uncovered[: _LEAST if source.is_fuzzy else 1]
            for least, rule in product(choices, subtractions(choices)):
                if least.size:
                    # Choosing the cover costs half a bit for each line.
                    yield Hypothesis(
                        f"{source.name} adjusted by its least uncovered entry",
                        _adjusted(pairs, (rows, columns), least, rule),
                        [source],
                        -(m + n) / 2,
                        {"subtraction": rule},
                    )


def _covers(pairs: Changes, m: int, n: int) -> list[Cover]:
    """The covers that best explain which entries rise and fall, or do so but for one slip."""
    # How many lines cover each entry: it falls under none, stays under one, and rises under two.
    lines = {
        position: 1 if gap(new, old) <= new.error + old.error else 2 * (new.size > old.size)
        for position, (new, old) in pairs.items()
    }
    counts: dict[tuple[tuple[int, ...], tuple[int, ...]], int] = {}
    # A row without slips, once it is known whether it is covered, tells the columns.
    for pivot, own in product(range(_ROWS), (0, 1)):
        columns = [int(lines.get((pivot, j), own) > own) for j in range(n)]
        rows = [
            _by_vote([lines[i, j] - columns[j] for j in range(n) if (i, j) in lines])
            for i in range(m)
        ]
        columns = [
            _by_vote([lines[i, j] - rows[i] for i in range(m) if (i, j) in lines]) for j in range(n)
        ]
        count = sum(rows[i] + columns[j] == covered for (i, j), covered in lines.items())
        counts[tuple(rows), tuple(columns)] = count
    best = max(counts.values())
    return [
        cover for cover, count in counts.items() if count >= max(best - 1, MUST_FIT * len(pairs))
    ]


def _by_vote(votes: Sequence[int]) -> int:
    """1 or 0, whichever has more votes. A vote of 2 or -1, which a slip casts, counts half."""
    counts = Counter(votes)
    return int(counts[1] + counts[2] / 2 > counts[0] + counts[-1] / 2)


def _adjusted(pairs: Changes, cover: Cover, least: TableEntry, rule: str) -> Iterator[Prediction]:
    for (i, j), (entry, earlier) in pairs.items():
        covered = cover[0][i] + cover[1][j]
        term: Term = (minus(earlier, least, rule), earlier, plus(earlier, least))[covered]
        if earlier is not least or any(entry.value) or len(least.value) == 1:
            yield entry, [term]


RELATION = Relation("a Hungarian adjustment by the least uncovered entry", propose, order=2)
