"""A matplotlib figure that ends as a file."""

from __future__ import annotations

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from exactfuzzy.errors import require_extra
from exactfuzzy.files.atomic import write_file

if TYPE_CHECKING:
    from matplotlib.figure import Figure

# Sharp on a screen and in a draft. For print there are .svg and .pdf.
_DOTS_PER_INCH = 150


@contextmanager
def picture(path: Path, form: str, inches: tuple[float, float] | None = None) -> Iterator[Figure]:
    """A figure to draw on, which is then saved in a form that matplotlib writes, such as "png"."""
    figure = require_extra("matplotlib.figure", "plot").Figure(figsize=inches, layout="constrained")
    yield figure
    content = io.BytesIO()
    with warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(content, format=form, dpi=_DOTS_PER_INCH)
    write_file(path, content.getvalue())
