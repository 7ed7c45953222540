"""Telling an operator from its shape, where its font does not say which character it is.

Publishers' fonts number such glyphs anew in each file, so no table of codes would do.
"""

from collections.abc import Sequence
from itertools import pairwise
from math import cos, hypot, pi, sin

_Point = tuple[float, float]

# Each sign is drawn as strokes in the unit square, with y downwards.
_RING = [(0.5 + 0.47 * cos(n * pi / 8), 0.5 + 0.47 * sin(n * pi / 8)) for n in range(17)]
_ACROSS, _DOWN = [(0.0, 0.5), (1.0, 0.5)], [(0.5, 0.0), (0.5, 1.0)]
_FLOOR = [(0.0, 0.95), (1.0, 0.95)]
_SQUARE_SIGNS: dict[str, list[list[_Point]]] = {
    "+": [_ACROSS, _DOWN],
    "×": [[(0, 0), (1, 1)], [(0, 1), (1, 0)]],
    "⊕": [_RING, _ACROSS, _DOWN],
    "⊖": [_RING, _ACROSS],
    "⊗": [_RING, [(0.17, 0.17), (0.83, 0.83)], [(0.17, 0.83), (0.83, 0.17)]],
    "≤": [[(1, 0.03), (0, 0.38), (1, 0.73)], _FLOOR],
    "≥": [[(0, 0.03), (1, 0.38), (0, 0.73)], _FLOOR],
    "<": [[(1, 0), (0, 0.5), (1, 1)]],
    ">": [[(0, 0), (1, 0.5), (0, 1)]],
}
_FLAT_SIGNS: dict[str, list[list[_Point]]] = {"=": [[(0, 0.1), (1, 0.1)], [(0, 0.9), (1, 0.9)]]}
# Ink this near a stroke lies on it, and this share of the ink and of the strokes must agree.
_NEAR, _AGREEMENT = 0.12, 0.93
# In ems: an operator is wider than a hyphen or a dot, and narrower than a dash or an arrow.
_NARROWEST, _WIDEST = 0.35, 0.9
# In ems: a minus is a thin stroke at half the height of a digit, unlike a bar or an underscore.
_STROKE, _LOWEST, _HIGHEST = 0.1, 0.15, 0.4
# Height over width: an equals sign lies between the first two, and the rest between the last two.
_FLATTEST, _FLAT, _TALLEST = 0.25, 0.6, 1.4
# A straight stroke is compared at so many steps, which lie closer together than `_NEAR`.
_STEPS = 12


def is_minus(width: float, height: float, rise: float) -> bool:
    """Whether ink of this size, and this high over the baseline (in ems), is a minus sign."""
    return width > _NARROWEST and height < _STROKE and _LOWEST < rise < _HIGHEST


def may_be_sign(width: float, height: float) -> bool:
    """Whether ink of this size, in ems, is worth looking at."""
    return _NARROWEST < width < _WIDEST and _FLATTEST < height / width < _TALLEST


def sign_of(ink: Sequence[_Point], width: float, height: float) -> str | None:
    """The sign whose strokes are these points of the unit square, if there is one."""
    for sign, strokes in (_FLAT_SIGNS if height < _FLAT * width else _SQUARE_SIGNS).items():
        drawn = [
            (x + (u - x) * n / _STEPS, y + (v - y) * n / _STEPS)
            for stroke in strokes
            for (x, y), (u, v) in pairwise(stroke)
            for n in range(0, _STEPS + 1, _STEPS // 2 if stroke is _RING else 1)
        ]
        if ink and _lie_on(drawn, ink) and _lie_on(ink, drawn):
            return sign
    return None


def _lie_on(points: Sequence[_Point], others: Sequence[_Point]) -> bool:
    near = sum(any(hypot(x - u, y - v) < _NEAR for u, v in others) for x, y in points)
    return near >= _AGREEMENT * len(points)
