"""Results as pandas DataFrames. The values stay exact, so the columns hold objects."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from exactfuzzy.errors import require_extra

if TYPE_CHECKING:
    from pandas import DataFrame


def data_frame(
    rows: Iterable[Iterable[object]], index: Iterable[str], columns: Iterable[str]
) -> "DataFrame":
    """A table with these labels."""
    pandas = require_extra("pandas", "frames")
    return pandas.DataFrame(list(map(list, rows)), list(index), list(columns), dtype=object)


def attribute_frame(records: Sequence[object], attributes: Sequence[str]) -> "DataFrame":
    """A row for each record and a column for each attribute. The first also labels the row."""
    rows = ([getattr(record, name) for name in attributes] for record in records)
    frame = data_frame(rows, (getattr(record, attributes[0]) for record in records), attributes)
    return frame.infer_objects()
