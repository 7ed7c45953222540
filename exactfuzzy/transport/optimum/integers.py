"""NumPy arrays of integers that cannot overflow."""

from typing import TypeAlias, cast

import numpy as np
from numpy.typing import NDArray

Integers: TypeAlias = NDArray[np.signedinteger]
# Cells, each by its place in the flattened table.
Places: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool]


def integer_type(size: int) -> type[np.signedinteger]:
    """The fastest type of array that holds integers up to this size without overflow."""
    if size < 2**63 - 1:
        return np.int32 if size < 2**31 - 1 else np.int64
    # An array of Python's own integers takes all the same operations.
    return cast("type[np.signedinteger]", object)
