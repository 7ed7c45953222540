"""Integer arrays of corners, ranked without making a fuzzy number of each cell."""

from collections.abc import Sequence
from fractions import Fraction
from math import lcm

import numpy as np

from exactfuzzy.transport.optimum.costs import CostGrid, ListGrid
from exactfuzzy.transport.optimum.integers import Integers, integer_type
from exactfuzzy.transport.optimum.shortlist import ArrayGrid
from exactfuzzy.transport.optimum.storage import ARRAY_CELLS

# Rows are copied a few at a time, so that each passes through the cache only once.
_BLOCK_CELLS = 2**16


def corner_planes(costs: Integers) -> Integers | None:
    """A copy with one plane for each corner, or None if some cell's corners are out of order."""
    corners = costs[:, :, None] if costs.ndim == 2 else costs
    m, n, count = corners.shape
    planes = np.empty((count, m, n), np.int32)
    step = _BLOCK_CELLS // (n * count) + 1
    for top in range(0, m, step):
        block = corners[top : top + step]
        kind = integer_type(max(-int(block.min()), int(block.max())))
        planes = planes.astype(np.promote_types(planes.dtype, kind), copy=False)
        copied = planes[:, top : top + step]
        copied[...] = block.transpose(2, 0, 1)
        if (copied[:-1] > copied[1:]).any():
            return None
    return planes


def weighted_grid(planes: Integers, weights: Sequence[Fraction]) -> CostGrid:
    """The grid of each cell's weighted sum of corners."""
    denominator = lcm(*(weight.denominator for weight in weights))
    factors = [int(weight * denominator) for weight in weights]
    size = max(-int(planes[0].min()), int(planes[-1].max()), 1) * sum(map(abs, factors))
    ranks: Integers = np.zeros(planes.shape[1:], integer_type(size))
    for plane, factor in zip(planes, factors, strict=True):
        if factor:
            term = plane.astype(ranks.dtype, copy=False)
            ranks += term if factor == 1 else term * factor
    if ranks.size < ARRAY_CELLS:
        return ListGrid(ranks.tolist(), denominator)
    return ArrayGrid(ranks, denominator)
