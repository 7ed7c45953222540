"""Breaking formulas that are too long for a line, at their loosest joints first."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import TypeAlias

from exactfuzzy.render.formula.nodes import (
    EQUALS,
    GAP,
    QUAD,
    SLASH,
    Atom,
    Branches,
    Fenced,
    Highlight,
    Indexed,
    Node,
    Radical,
    Role,
    Row,
    Stacked,
    as_one,
    has,
    has_branches,
    is_a,
    is_tall,
    parenthesised,
    separated,
)

Measure: TypeAlias = Callable[[Row], float]
Line: TypeAlias = tuple[Row, Row]

# Whether a line may end between two nodes, from the best place to the worst.
JOINTS: tuple[Callable[[Node, Node], bool], ...] = (
    lambda left, right: is_a(left, Role.COMMA) or (left == GAP and is_a(right, Role.WORDS)),
    lambda left, right: is_a(right, Role.RELATION),
    lambda left, right: is_a(right, Role.SUM),
    lambda left, right: is_a(right, Role.PRODUCT) or left == GAP,
    lambda left, right: (
        not is_a(left, Role.SUM, Role.PRODUCT, Role.SIGN, Role.RELATION, Role.FUNCTION, Role.OPEN)
        and not is_a(right, Role.COMMA, Role.CLOSE)
    ),
)
HALF = (Atom(Role.NUMBER, "1"), SLASH, Atom(Role.NUMBER, "2"))
# A long numeral or word may be broken after each run of this many characters.
RUN = 10
# In running text, a numeral of up to this many digits is worth keeping on one line.
_WHOLE_DIGITS = 4 * RUN
# The rest are shares of the width at hand, which trade a tidy shape against the count of lines.
# A left side that takes more would squeeze all the others, so it gets a line of its own.
_LEFT_SIDE = 1 / 3
# A side this short, as a last "= 5" is, follows on the line of the one before it.
_SHORT_SIDE = 1 / 4
# What is left for the inside of a node, however wide its neighbours are, so that breaking ends.
_LEAST_ROOM = 1 / 2
# What is left for a body beside its brackets or its indices.
_BODY = 0.8
# Conditions that take no more than this leave their values enough room to stand beside them.
_CONDITIONS = 0.45


def pieces(row: Row, limit: float, measure: Measure, joint: int = 0) -> list[Row]:
    """The row cut into as few kinds of place as it takes for every piece to fit the limit."""
    if measure(row) <= limit:
        return [row]
    if joint == len(JOINTS):
        return _opened(row, limit, measure)
    cuts = [place for place, pair in enumerate(pairwise(row), 1) if JOINTS[joint](*pair)]
    parts = (row[start:end] for start, end in pairwise([0, *cuts, len(row)]))
    return [piece for part in parts for piece in pieces(part, limit, measure, joint + 1)]


def flowing(row: Row, piece: float, line: float, measure: Measure) -> list[Row]:
    """Small pieces, for a reader's own line breaking. A fraction stays whole if a line holds it."""

    if measure(row) <= piece:
        return [row]

    def yielding(part: Row) -> float:
        """A rigid node counts as half a piece at most, so that it is never broken open."""
        sizes = ((node, measure((node,))) for node in part)
        return sum(min(size, piece / 2) if _is_rigid(node) else size for node, size in sizes)

    return [small for part in pieces(row, line, measure) for small in pieces(part, piece, yielding)]


def _is_rigid(node: Node) -> bool:
    is_figure = is_a(node, Role.NUMBER) and len(node.text) <= _WHOLE_DIGITS
    return is_figure or isinstance(node, Radical | Indexed) or is_tall((node,))


def fold(row: Row, limit: float, measure: Measure) -> list[Row]:
    """The row as lines no wider than the limit. Later lines open with an indent."""
    if measure(row) <= limit:
        return [row]
    lines: list[Row] = []
    for piece in pieces(row, limit - measure((QUAD,)), measure):
        if lines and measure(lines[-1] + piece) <= limit:
            lines[-1] += piece
        else:
            lines.append((QUAD, *piece) if lines else piece)
    return lines


def aligned(sides: tuple[Row, ...], limit: float, measure: Measure) -> list[Line]:
    """A chain of equal sides as lines of (left, right), to be aligned where the two meet."""
    first, rest = at_first_relation(sides)
    whole = tuple(node for side in rest for node in side)
    if measure(first + whole) <= limit:
        return [(first, whole)]
    lines: list[Line] = []
    if rest and measure(first) <= limit * _LEFT_SIDE and not has_branches(first):
        left, room = first, limit - measure(first)
    else:
        lines += [((), line) for line in fold(first, limit, measure)]
        left, room = (), limit
    open_ended = False
    for side in rest:
        if (
            open_ended
            and measure(side) <= room * _SHORT_SIDE
            and measure(lines[-1][1] + side) <= room
        ):
            lines[-1] = (lines[-1][0], lines[-1][1] + side)
            continue
        folded = fold(side, room, measure)
        lines += [(() if place else left, line) for place, line in enumerate(folded)]
        left, open_ended = (), len(folded) == 1 and not has_branches(side)
    return lines


def at_first_relation(sides: tuple[Row, ...]) -> tuple[Row, list[Row]]:
    """What stands before the first sign of a chain, and each later side with its sign."""
    first, *others = sides
    rest = [(EQUALS, *side) for side in others]
    if rest or not has(first, Role.RELATION):
        return first, rest
    place = next(place for place, node in enumerate(first) if is_a(node, Role.RELATION))
    return first[:place], [first[place:]]


def _opened(row: Row, limit: float, measure: Measure) -> list[Row]:
    """Break inside the widest node; what stands before and after it clings to its ends."""
    place = max(range(len(row)), key=lambda place: measure(row[place : place + 1]))
    before, after = row[:place], row[place + 1 :]
    room = max(limit - measure(before) - measure(after), limit * _LEAST_ROOM)
    inner = list(_inside(row[place], room, measure))
    inner[0] = before + inner[0]
    inner[-1] += after
    return inner


def _inside(node: Node, limit: float, measure: Measure) -> Iterator[Row]:
    match node:
        case Fenced(opening, body, closing) if body:
            ends = Atom(Role.OPEN, opening), Atom(Role.CLOSE, closing)
            inner = pieces(body, max(limit - measure(ends), limit * _BODY), measure)
            inner[0] = (ends[0], *inner[0])
            inner[-1] = (*inner[-1], ends[1])
            yield from inner
        case Stacked(top, bottom):
            yield from pieces((*as_one(top), SLASH, *as_one(bottom)), limit, measure)
        case Highlight(body):
            yield from ((Highlight(piece),) for piece in pieces(body, limit, measure))
        case Radical(body):
            yield from _inside(Indexed(parenthesised(body), sup=HALF), limit, measure)
        case Indexed(base, sub, sup, "") if measure(base) > limit * _LEAST_ROOM:
            *inner, last = _opened(base, limit * _BODY, measure)
            yield from (*inner, (*last[:-1], Indexed(last[-1:], sub, sup)))
        case Branches():
            yield (_narrowed(node, limit, measure),)
        case Atom(Role.WORDS, text) if len(text.split()) > 1:
            row = separated(((Atom(Role.WORDS, word),) for word in text.split()), GAP)
            yield from pieces(row, limit, measure)
        case Atom(kind, text) if len(text) > RUN:
            for start in range(0, len(text), RUN):
                yield (Atom(kind, text[start : start + RUN]),)
        case _:
            yield (node,)


def _narrowed(node: Branches, limit: float, measure: Measure) -> Branches:
    """Put the conditions underneath, unless they are short and the values must fold anyway."""
    limit = max(limit - measure((Branches((((), ()),)),)), limit * _LEAST_ROOM)
    conditions = max(measure(condition) for _, condition in node.rows)
    values = max(measure(value) for value, _ in node.rows)
    beside = values > limit and conditions <= limit * _CONDITIONS
    rows: list[Line] = []
    for value, condition in node.rows:
        if beside:
            *lines, last = fold(value, limit - conditions, measure)
            rows += [*((line, ()) for line in lines), (last, condition)]
        else:
            lead = () if has(condition[:1], Role.WORDS) else (Atom(Role.WORDS, "for"), GAP)
            below = fold((QUAD, QUAD, *lead, *condition), limit, measure) if condition else []
            rows += [(line, ()) for line in (*fold(value, limit, measure), *below)]
    return Branches(tuple(rows))
