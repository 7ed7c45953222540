"""From the groups of a tuple to a compound number: which figures are corners, and which degrees.

Papers bracket and separate the groups in every way, so only their lengths are read.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from exactfuzzy.errors import InputError
from exactfuzzy.notation.syntax.groups import is_compound_tuple, runs, side_by_side
from exactfuzzy.notation.syntax.tree import Grouped, Node, Number, TupleLiteral, decimals_in
from exactfuzzy.numbers import from_corners
from exactfuzzy.numbers.compound.family import Family, family_named
from exactfuzzy.numbers.compound.number import CompoundNumber
from exactfuzzy.numbers.reals.scalars import Expr

_Run = Sequence[Node]


@dataclass(frozen=True)
class Arrangement:
    """The written corners of each part, and the written degrees at each end."""

    family: Family
    parts: Sequence[_Run]
    ends: Sequence[_Run] = ()


def arranged(node: Node, family: str | None, value: Callable[[Node], Expr]) -> Arrangement | None:
    """What the figures of a tuple are; None if it is an ordinary number after all."""
    groups = runs(node)
    declared = family_named(family or _evident_family(node, groups, value))
    if isinstance(node, TupleLiteral) and (node.spreads or node.levels):
        return None
    read = _with_heights if declared.heights else _with_degrees
    for parts, ends in read(declared, groups, value):
        counts = {(len(parts), len(end)) for end in ends or [()]}
        if counts <= set(declared.forms) and all(len(part) > 2 for part in parts):
            return Arrangement(declared, parts, ends)
    plain = isinstance(node, TupleLiteral) and len(groups) == 1 + (node.height is not None)
    if plain or (side_by_side(node) and not is_compound_tuple(node)):
        return None
    raise InputError(f"a number of the {declared.name} family is written {declared.written}")


def refuse_miscounted(node: Node, family: str, value: Callable[[Node], Expr]) -> None:
    """Refuse to take for corners what may be the family's degrees, with one too few or too many."""
    declared = family_named(family)
    count = len(declared.certain)
    if not isinstance(node, TupleLiteral) or node.height or node.spreads or declared.heights:
        return
    numerals = all(isinstance(item, Number) for item in node.items)
    if numerals and abs(len(node.items) - count) == 1:
        figures = list(map(value, node.items))
        if all(map(_is_degree, figures)) and not all(x.is_Integer for x in figures):
            raise node.span.error(
                f"{family} numbers have {count} degrees, ({', '.join(declared.certain)}), and this "
                f"has {len(figures)}; if these are corners, add the height, as in (a, b, c; 1)"
            )


def compound(
    found: Arrangement, value: Callable[[Node], Expr], improper: bool, assume: Sequence[Expr]
) -> CompoundNumber:
    """The number that is arranged so. Unless `improper`, an invalid one is an error."""

    def decimal(run: _Run) -> bool:
        return any(map(decimals_in, run))

    shapes = []
    for run in found.parts:
        points = list(map(value, run))
        known = not any(point.free_symbols for point in points)
        shapes.append(from_corners(points, assume=assume, improper=known, decimal=decimal(run)))
    ends = tuple(tuple(map(value, end)) for end in found.ends)
    number = CompoundNumber(found.family, tuple(shapes), ends, any(map(decimal, found.ends)))
    if number.free_symbols:
        return number.assuming(*assume).declared()
    return number if improper else number.declared()


def _evident_family(node: Node, groups: Sequence[_Run], value: Callable[[Node], Expr]) -> str:
    match [len(group) for group in groups]:
        case [_, 2, corners, 2] if corners > 2:
            return "type-2"
        case [corners, 3] if corners != 3 or _ends_in_degrees(node, groups, value):
            return "neutrosophic"
        case [_, 2, 2, 2] | [_, 3 | 4, 3 | 4] | [_, 3 | 4, 3 | 4, 3]:
            return "neutrosophic"
    return "intuitionistic"


def _ends_in_degrees(node: Node, groups: Sequence[_Run], value: Callable[[Node], Expr]) -> bool:
    """Whether the second three figures are degrees, and no second triangle about the first."""
    if isinstance(node, Grouped) and [len(group) for group in node.groups] == [1, 3]:
        return True
    a, b = ([value(figure) for figure in group] for group in groups)
    a_fits, b_fits = (all(map(_is_degree, one)) for one in (a, b))
    return b_fits and not a_fits and a[1] != b[1]


def _is_degree(figure: Expr) -> bool:
    return bool(figure.is_Rational and 0 <= figure <= 1)


_Reading = tuple[Sequence[_Run], Sequence[_Run]]


def _with_heights(
    family: Family, groups: Sequence[_Run], value: Callable[[Node], Expr]
) -> list[_Reading]:
    """Two parts, each followed by two heights, one, or none."""
    halves: list[tuple[_Run, _Run]] = []
    for group in groups:
        if len(group) > 2:
            # Chen and Lee's six figures may stand without a semicolon.
            halves.append((group[:4], group[4:]) if len(group) == 6 else (group, ()))
        elif halves and len(halves[-1][1]) + len(group) <= 2:
            halves[-1] = halves[-1][0], (*halves[-1][1], *group)
        else:
            return []
    if len(halves) != 2:
        return []
    halves = [(corners, (*(tops or [Number("1")]),) * 2) for corners, tops in halves]
    if family.either_order:
        first, second = ((value(c[-1]) - value(c[0]), value(tops[0])) for c, tops in halves)
        wider = (second[0] - first[0]) or (second[1] - first[1])
        halves = halves[::-1] if wider.is_positive else halves
    return [([corners for corners, _ in halves], [[h for _, tops in halves for h in tops[:2]]])]


def _with_degrees(
    family: Family, groups: Sequence[_Run], value: Callable[[Node], Expr]
) -> list[_Reading]:
    """Each way to have parts and then degrees, the likeliest first."""
    count = len(family.certain)
    readings: list[_Reading] = [(groups[:-1], groups[-1:]), (groups, ())]
    if len(groups) >= count and all(len(group) == 2 for group in groups[-count:]):
        readings.append((groups[:-count], list(zip(*groups[-count:], strict=True))))
    if len(groups) > count and all(len(group) == 1 for group in groups[-count:]):
        readings.append((groups[:-count], [[group[0] for group in groups[-count:]]]))
    if len(groups) == 2 * count and all(len(group) == 1 for group in groups[1::2]):
        readings.append((groups[::2], [[group[0] for group in groups[1::2]]]))
    if len(groups) == 3 and len(groups[0]) == len(groups[2]) and len(family.parts) == 3:
        readings.reverse()
    if len(groups) == 1 and len(figures := groups[0]) > count + 2:
        # Figures up to 1 that follow a greater one are no corners.
        last, *degrees = map(value, figures[-count - 1 :])
        if (last - 1).is_positive and all(map(_is_degree, degrees)):
            readings.append(([figures[:-count]], [figures[-count:]]))
    if len(groups) == 1 and len(family.parts) == 2:
        readings.append((_unsorted(groups[0], value), ()))
    return readings


def _unsorted(figures: _Run, value: Callable[[Node], Expr]) -> Sequence[_Run]:
    """The two parts in one list: all its figures in rising order, or one part after the other."""
    count, values = len(figures), map(value, figures)
    if count not in (5, 6, 8):
        return ()
    if count > 5 and any((a - b).is_positive for a, b in pairwise(values)):
        return figures[: count // 2], figures[count // 2 :]
    if count == 8:
        return [figures[k] for k in (1, 3, 4, 6)], [figures[k] for k in (0, 2, 5, 7)]
    return figures[1:-1], [figures[0], *figures[2:-2], figures[-1]]
