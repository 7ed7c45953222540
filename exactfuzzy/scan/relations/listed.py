"""Tables that a paper gives as a list in its prose: `R(a12) = 2, ...`, or `u1 = 0, v1 = 4, ...`."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from exactfuzzy.documents.grid import Grid, Row
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.patterns import NUMERAL, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP

# The labels of the two rows of a list of potentials.
POTENTIALS = ("u", "v")

# A value is one figure, which no calculation goes on from.
_VALUE = rf"[ {GAP}]*=[ {GAP}]*(?P<value>{TUPLE}|-? ?{NUMERAL})(?! *[-+*/(^=]|\w)"
_RANK = re.compile(
    rf"(?<!\w)(?:R|Mag)\(\W?[a-zA-Z]_?\{{?(?P<row>[1-9]),?(?P<column>[1-9])\}}?\){_VALUE}"
)
# A fuzzy potential may be spelt out, as [v_1^{(1)}, v_1^{(2)}, ...].
_POTENTIAL = re.compile(
    rf"(?:(?<=[^-+=\w ] )|(?<=[a-z] )|(?<![-+=\w ]))(?P<row>[uvUV])_?\{{?(?P<column>[1-9])\}}?"
    rf"(?:\^\{{\(1\)\}}[^\]=\n]{{0,120}}\])?{_VALUE}"
)
# The items of one list are at most so many lines apart, which leaves room for working each out.
_APART = 8
# The smallest table, of two rows and two columns, has so many ranks, and so many potentials.
_ITEMS = 4
# A table of ranks comes within so many lines after their list, which is about half a page.
_TABLE_AFTER = 32


class _Item(NamedTuple):
    position: tuple[int, int]
    figure: Figure
    line: int


def with_listed(paper: Paper) -> list[Body]:
    """The paper's tables and lists, in order. Ranks wait for their table, if that comes next."""
    places = {body: float(body.first) for body in paper.bodies}
    for ranks in _lists(paper, _RANK, ()):
        following = paper.bodies_in(ranks.last, ranks.last + _TABLE_AFTER)[:1]
        # Half a line puts the list right behind its table.
        places[ranks] = max(
            [ranks.first, *(b.first + 0.5 for b in following if b.size == ranks.size)]
        )
    places |= {body: body.first for body in _lists(paper, _POTENTIAL, POTENTIALS)}
    return sorted(places, key=places.__getitem__)


def is_listed(body: Body) -> bool:
    """Whether it is made of a list in the prose, and so has no printed cells."""
    return not body.grid.rows[0].cells


def _lists(paper: Paper, pattern: re.Pattern[str], labels: tuple[str, ...]) -> Iterator[Body]:
    runs: list[list[_Item]] = []
    for found in pattern.finditer(paper.prose.text):
        if figure := paper.prose.style.figure(found["value"].strip()):
            row = labels.index(found["row"].lower()) if labels else int(found["row"]) - 1
            item = _Item((row, int(found["column"]) - 1), figure, paper.prose.line(found.end()))
            last = runs[-1] if runs else []
            again = any(
                other.position == item.position and other.figure != figure for other in last
            )
            if not last or again or item.line > last[-1].line + _APART:
                runs.append([])
            runs[-1].append(item)
    return (_body(run, labels) for run in runs if len(run) >= _ITEMS)


def _body(items: Sequence[_Item], labels: tuple[str, ...]) -> Body:
    m, n = (max(item.position[axis] for item in items) + 1 for axis in (0, 1))
    figures = {item.position: (item.figure,) for item in items}
    lines = {item.position[0]: item.line for item in items}
    return Body(
        grid=Grid((Row(items[0].line, ()), Row(items[-1].line, ()))),
        caption="",
        cells=tuple(tuple(figures.get((i, j), ()) for j in range(n)) for i in range(m)),
        row_labels=labels[:m] or ("",) * m,
        column_labels=("",) * n,
        marked=frozenset(),
        heading="",
        damaged=False,
        lines=tuple(lines.get(i, items[0].line) for i in range(m)),
    )
