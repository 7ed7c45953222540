"""Plans that are printed route by route: `x12 = 18`, `A → II`, or a table with a row for each."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from exactfuzzy.documents.vocabulary import folded
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.figures import ONE, Figure
from exactfuzzy.scan.paper.number_style import NumberStyle, plain_cell
from exactfuzzy.scan.paper.patterns import BLANK, FRACTION, NUMERAL, SPACED, STAR, TUPLE
from exactfuzzy.scan.paper.plain_text import GAP, SPACE, STOP
from exactfuzzy.scan.paper.prose import Prose, short_name
from exactfuzzy.scan.problems.labels import label_key
from exactfuzzy.scan.problems.plan_limits import Amounts, Limits, Route
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.plans.plan import FEWEST_AMOUNTS, Plan
from exactfuzzy.scan.results.wording import methods_in

# The routes of one plan are at most so many characters apart: about two lines.
_APART = 160
# A route's amount stands within so many characters after it or before it: a short phrase.
_AFTER, _BEFORE = 60, 40
# It is among so many figures after it, beside a cost and their product, say.
_FIGURES_AFTER = 3
# So many characters before a variable hold the plus sign of a sum, with its white space.
_SIGN_WITHIN = 6
# A table with fewer columns has the two ends of each route and one plan, so no method heads any.
_COMPARING_COLUMNS = 4

_FIGURE = re.compile(rf"{TUPLE}|{FRACTION}|(?<![\w{{])(?:{SPACED}|{NUMERAL})")
_VARIABLE = re.compile(
    rf"(?:(?<![^\W\dᵗ])[xXхХ]{STAR} ?_? ?[({{\[]? ?|(?<![\w}}])\((?=\d\d?, ?\d\d?\) ?[=:]))"
    rf"(?:(\d\d?) ?[,;] ?(\d\d?)|(\d) ?(\d))(?!\d) ?[)}}\]]?{STAR}"
)
_VALUE = re.compile(
    rf"{BLANK}*[=:]{SPACE}*(?:min ?[({{][^=\n]*= *)?({_FIGURE.pattern})(?! ?[-+*/] ?\d)"
)
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
# What stands between the two ends of a route: a sign, a few words, or a sign and a word.
_LINK = (
    rf"{BLANK}*(?:[-→⇒:,↔]|=>)?{BLANK}*|\s*→\s*|{BLANK}+(?:[^\W\d]+ ){{1,5}}"
    rf"|{BLANK}*[-→⇒:]{BLANK}*[^\W\d]+ "
)


class _Mention(NamedTuple):
    """A route, and the figures near it that may be its amount.

    It is `explicit` if they are given as its amount, as in `x12 = 18`.
    """

    route: Route
    figures: tuple[Figure, ...]
    start: int
    end: int
    explicit: bool = False
    arrow: bool = False


def plans_in_prose(prose: Prose, problem: PrintedTable, first: int, last: int) -> Iterator[Plan]:
    """The plans on these lines."""
    base = prose.offset(first)
    text = prose.text[base : prose.offset(last + 1)].translate(_SUBSCRIPTS)
    for mentions in (_variables(text, prose.style), _labelled(text, problem, prose.style)):
        for group in _groups(list(mentions), problem):
            start, end = base + group[0].start, base + group[-1].end
            if plan := _plan(group, problem, (prose.line(start), prose.line(end - 1)), "", start):
                yield plan


def plans_in_rows(body: Body, problem: PrintedTable, style: NumberStyle) -> Iterator[Plan]:
    """The plans of a table with a row for each route: one, or one for each of its columns."""
    lines = body.first, body.last
    for rows in (
        [row.cells for row in body.grid.rows],
        [[row[j] for row in body.grid.rows] for j in range(max(map(len, body.grid.rows)))],
    ):
        routes = [_route_of(cells, problem) for cells in rows]
        listed = [(route, cells) for route, cells in zip(routes, rows, strict=True) if route]
        width = max(map(len, rows))
        if len(listed) < min(problem.size) or len({route for route, _ in listed}) < len(listed):
            continue
        for j in range(width if problem.amounts else 1):
            cells = [style.in_cell(own[j] if j < len(own) else "") or () for _, own in listed]
            explicit = sum(map(bool, cells)) == len(cells)
            group = [
                _Mention(route, figures if problem.amounts else (), 0, 0, explicit)
                for (route, _), figures in zip(listed, cells, strict=True)
            ]
            is_headed = j < len(rows[0]) and not routes[0] and width >= _COMPARING_COLUMNS
            head = rows[0][j] if is_headed else ""
            caption = f"{short_name(body.caption)}: {head}" if methods_in(head) else body.caption
            if plan := _plan(group, problem, lines, caption, None):
                yield plan


def _route_of(cells: Sequence[str], problem: PrintedTable) -> Route | None:
    text = f" {GAP} ".join(plain_cell(cell) if "x" not in cell.lower() else cell for cell in cells)
    text = re.sub(r"\\(?:rightarrow|to)\b|-+>", "→", text.translate(_SUBSCRIPTS))
    if found := _VARIABLE.search(text):
        return _indices(found)
    pair = next(_pairs(text, problem), None)
    return pair and pair[0]


def _indices(found: re.Match[str]) -> Route:
    i, j = (int(index) - 1 for index in found.groups() if index)
    return i, j


def _variables(text: str, style: NumberStyle) -> Iterator[_Mention]:
    """Each `x12 = 18`. In `x11 = x23 = 1` and in `x14, x15: 0` all have the last value."""
    waiting: list[re.Match[str]] = []
    for found in _VARIABLE.finditer(text):
        between = text[waiting[-1].end() : found.start()] if waiting else ""
        waiting = [*waiting, found] if re.fullmatch(rf"{SPACE}*[=,]{SPACE}*", between) else [found]
        value = _VALUE.match(text, found.end())
        lead = text[max(waiting[0].start() - _SIGN_WITHIN, 0) : waiting[0].start()]
        in_sum = lead.rstrip(f" {GAP}").endswith("+")
        if value and not in_sum and (figure := style.figure(value[1])):
            for one in waiting:
                yield _Mention(_indices(one), (figure,), one.start(), value.end(), explicit=True)


@lru_cache
def _names(labels: tuple[str, ...], prefixes: str) -> tuple[str, dict[str, int]]:
    """A pattern for the ways to name the lines of one side, and the line for each way."""
    lines: dict[str, int] = {}
    for n, label in enumerate(labels):
        parts = folded(label).split()
        numbered = [f"{p}{n + 1}" for p in ("", *prefixes)]
        ways = [" ".join(parts), *parts[-1:]] if all(labels) else numbered
        lines |= {label_key(way): n for way in ways if way or not all(labels)}
    # The last word stands for a label only if it tells it from the others.
    lasts = [label_key(folded(label).split()[-1]) for label in labels if label]
    lines = {way: n for way, n in lines.items() if lasts.count(way) < 2}
    spelt = (
        r"[ _{]{0,2}".join(map(re.escape, way)) for way in sorted(lines, key=len, reverse=True)
    )
    return rf"(?:{'|'.join(spelt)})\}}?", lines


def _pairs(text: str, problem: PrintedTable) -> Iterator[tuple[Route, int, int]]:
    """Each source that is linked to a destination, or a destination to a source, and their span."""
    source, rows = _names(problem.sources, "so")
    target, columns = _names(problem.destinations, "d")
    if not rows or not columns:
        return
    plain = folded(text)
    both = re.compile(
        rf"(?<![\w.])(?:(?P<i>{source})(?P<a>{_LINK})(?P<j>{target})"
        rf"|(?P<l>{target})(?P<b>{_LINK})(?P<k>{source}))(?!\w|[.,]\d)"
    )
    position = 0
    while found := both.search(plain, position):
        i, j = (label_key(found[a] or found[b]) for a, b in ("ik", "jl"))
        link = found["a"] or found["b"] or ""
        written = [text[slice(*found.span(group))] for group in "ijkl" if found[group]]
        # A lone small letter is a word of the language, and bare numbers need an arrow.
        is_word = any(len(name) == 1 and name.islower() for name in written) and "→" not in link
        bare = i.isdecimal() and j.isdecimal() and not re.search(rf"[→⇒{GAP}]|[^\W\d]|^,", link)
        position = found.start() + 1
        if not is_word and not bare and i in rows and j in columns:
            position = found.end()
            yield (rows[i], columns[j]), *found.span()


def _labelled(text: str, problem: PrintedTable, style: NumberStyle) -> Iterator[_Mention]:
    pairs = [((0, 0), 0, 0), *_pairs(text, problem), ((0, 0), len(text), len(text))]
    for (_, _, before), (route, start, end), (_, after, _) in zip(
        pairs, pairs[1:], pairs[2:], strict=False
    ):
        following = re.split(rf"{STOP}|\n\s*\n", text[end : min(after, end + _AFTER)])[0]
        near = (
            _FIGURE.findall(following)[:_FIGURES_AFTER]
            + _FIGURE.findall(text[max(before, start - _BEFORE) : start])[-1:]
        )
        figures = tuple(filter(None, map(style.figure, near))) if problem.amounts else ()
        yield _Mention(route, figures, start, end, arrow="→" in text[start:end])


def _groups(mentions: list[_Mention], problem: PrintedTable) -> Iterator[list[_Mention]]:
    """The runs of mentions that stand together and name no route twice."""
    group: list[_Mention] = []
    for mention in mentions:
        taken = [one.route for one in group]
        again = mention.route in taken
        if not problem.amounts and not mention.explicit:
            is_open = mention.arrow and len(group) < min(problem.size)
            again |= not is_open and any(
                mention.route[0] == i or mention.route[1] == j for i, j in taken
            )
        if group and (again or mention.start - group[-1].end > _APART):
            yield group
            group = []
        group.append(mention)
    if group:
        yield group


def _at_one_place(offered: Mapping[Route, Sequence[Figure]], limits: Limits) -> Amounts | None:
    """The plan whose amounts stand alike by each route: first after it, second, or before it."""
    for place in (*range(_FIGURES_AFTER), -1):
        amounts = {route: own[place] for route, own in offered.items() if own[place:]}
        amounts = {route: figure for route, figure in amounts.items() if figure.size}
        if amounts and limits.are_met(amounts):
            return amounts
    return None


def _plan(
    group: Sequence[_Mention],
    problem: PrintedTable,
    lines: tuple[int, int],
    caption: str,
    offset: int | None,
) -> Plan | None:
    """The best plan that the mentions give, with their indices in either order."""
    plans = []
    m, n = problem.size
    # Indices, and labels that both sides share, may be meant either way round.
    either = all(one.explicit for one in group) or problem.sources == problem.destinations
    turned = [one._replace(route=one.route[::-1]) for one in group]
    for table, mentions in product(problem.views, (group, turned) if either else (group,)):
        # One line more is a dummy.
        fits = all(0 <= i <= m and 0 <= j <= n for i, j in (one.route for one in mentions))
        if fits and (amounts := _amounts(mentions, table, problem.size)):
            plans.append(Plan(table, amounts, *lines, caption, offset))
    sign = -1 if problem.maximize else 1
    return min(plans, key=lambda p: (not p.is_feasible, sign * p.cost_in(problem)), default=None)


def _amounts(
    group: Sequence[_Mention], table: PrintedTable, size: tuple[int, int]
) -> Amounts | None:
    """Those of a feasible plan, or of one that is plainly given and has a single slip."""
    limits = Limits.of(table)
    offered = {
        one.route: one.figures if (one.explicit and one.figures) or table.amounts else (ONE,)
        for one in group
        if one.route[0] < size[0] and one.route[1] < size[1]
    }
    given = {route: own[0] for route, own in offered.items() if own and own[0].size}
    explicit = all(one.explicit for one in group)
    if explicit and limits.are_met(given) and given:
        return given
    if table.amounts and explicit:
        return given if len(given) >= FEWEST_AMOUNTS and limits.slip(given) else None
    if table.amounts:
        return _at_one_place(offered, limits)
    if not explicit and (chosen := limits.choose(offered)):
        return chosen
    definite = all(one.explicit or one.arrow for one in group)
    return given if definite and limits.is_doubled(given) else None
