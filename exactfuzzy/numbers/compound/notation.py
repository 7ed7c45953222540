"""A compound number in its usual notation, as signs and values that any output can set."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from exactfuzzy.numbers import FuzzyValue
from exactfuzzy.numbers.compound.family import Degrees
from exactfuzzy.numbers.reals.scalars import Expr

Item: TypeAlias = str | Expr | FuzzyValue
_SPACED = {",": ", ", ";": "; ", "⟨": "<", "⟩": ">"}


def items(parts: Sequence[FuzzyValue], ends: Sequence[Degrees], heights: bool) -> list[Item]:
    """Brackets and separators as text, with the figures between them."""
    shapes = [_corners(part) for part in parts]
    degrees: list[list[Item]] = [
        ["[", degree[0], ",", degree[1], "]"] if degree[1:] else [degree[0]]
        for degree in zip(*ends, strict=True)
    ]
    if heights:
        halves: list[list[Item]] = [
            ["(", *shape, ";", *_joined(",", degrees[2 * k : 2 * k + 2]), ")"]
            for k, shape in enumerate(shapes)
        ]
        return ["(", *_joined(",", halves), ")"]
    groups: list[list[Item]] = [["(", *_joined(";", shapes), ")"]] if shapes else []
    return ["⟨", *_joined(";", [*groups, _joined(",", degrees)]), "⟩"] if degrees else groups[0]


def text(written: Iterable[Item], figure: Callable[[Expr], str]) -> str:
    """The items in plain text, with each real or formula written by `figure`."""

    def spelt(item: Item) -> str:
        if isinstance(item, str):
            return _SPACED.get(item, item)
        return item.spelt(figure) if isinstance(item, FuzzyValue) else figure(item)

    return "".join(map(spelt, written))


def _corners(part: FuzzyValue) -> list[Item]:
    points = part.points
    if points is None or part.levels:
        return [part]
    if len(points) < 3:
        points = points * 3 if len(points) == 1 else (points[0], *points, points[1])
    return _joined(",", ([point] for point in points))


def _joined(separator: str, groups: Iterable[list[Item]]) -> list[Item]:
    return [item for group in groups for item in (separator, *group)][1:]
