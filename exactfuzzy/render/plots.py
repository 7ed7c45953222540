"""Membership functions drawn with matplotlib."""

import io
import os
import textwrap
import warnings
from pathlib import Path
from typing import Any

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Plot
from exactfuzzy.errors import InputError, require_extra
from exactfuzzy.files.atomic import write_file
from exactfuzzy.render.content.drawing import Chart, contour, drawing, is_drawable
from exactfuzzy.render.content.outline import all_steps
from exactfuzzy.render.forms import picture_form
from exactfuzzy.render.formula import plain
from exactfuzzy.render.subjects import derivation_of

PANELS = 4
PANEL_INCHES = (6.4, 3.6)


def plot_value(value: Any, ax: Any, label: str | None, style: dict[str, Any]) -> Any:
    """Draw one fuzzy value in its own coordinates, so that others can share the axes."""
    if ax is not None and not hasattr(ax, "set_ylim"):
        raise InputError(f"the argument 'ax' must be matplotlib axes, not {type(ax).__name__}")
    if not is_drawable(value):
        raise InputError("a number with symbols cannot be plotted; give them values with .subs()")
    if hasattr(value, "family"):
        if not (curves := value.curves(label or "")):
            raise value.refusal("a plot")
        for curve in curves:
            ax = plot_value(curve.number, ax, curve.label, style)
        return ax
    try:
        places, levels = zip(*((float(x), float(y)) for x, y in contour(value)), strict=True)
    except OverflowError:
        raise InputError("this number is too large for matplotlib; divide it first") from None
    if ax is None:
        ax = require_extra("matplotlib.pyplot", "plot").gca()
    ax.plot(places, levels, label=label, **style)
    ax.set_ylim(0, 1.05)
    ax.set_xlabel(ax.get_xlabel() or "x")
    ax.set_ylabel(ax.get_ylabel() or "membership")
    if label:
        _legend(ax, [line for line in ax.get_lines() if not line.get_label().startswith("_child")])
    return ax


@checked
def write_plot(subject: object, path: str | os.PathLike[str]) -> None:
    """Save the first plots of a result's derivation as one picture, one above another.

    Parameters
    ----------
    subject
        A fuzzy number, a solution, the result of an audit, a `Derivation`, or a list of these.
    path : str or path
        The file to write: .png, .svg or .pdf.

    Examples
    --------
    >>> from exactfuzzy import fuzzy
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     write_plot(fuzzy(1, 2, 3), path := Path(folder, "number.svg"))
    ...     "<svg" in path.read_text(encoding="utf-8")
    True
    """
    path = Path(path)
    form = picture_form(path)
    plots = (step for step in all_steps(derivation_of(subject)) if isinstance(step, Plot))
    drawings: list[Chart] = []
    for drawn in filter(None, map(drawing, plots)):
        drawings += [drawn] * (drawn not in drawings)
        if len(drawings) == PANELS:
            break
    if not drawings:
        raise InputError(
            f"{path}: nothing to plot: the result is crisp, has symbols in it, or is degrees alone"
        )
    width, height = PANEL_INCHES
    figure = require_extra("matplotlib.figure", "plot").Figure(
        figsize=(width, height * len(drawings)), layout="constrained"
    )
    for place, drawn in enumerate(drawings, 1):
        _panel(drawn, figure.add_subplot(len(drawings), 1, place))
    picture = io.BytesIO()
    with warnings.catch_warnings():
        # A letter that the font lacks is drawn as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(picture, format=form, dpi=150)
    write_file(path, picture.getvalue())


def _panel(drawn: Chart, ax: Any) -> None:
    for trace in drawn.traces:
        look = {"color": f"#{trace.colour}", "linestyle": "--" if trace.dashed else "-"}
        ax.plot(*zip(*trace.points, strict=True), label=trace.label or "_child", **look)
    ax.set(xlim=(drawn.left, drawn.right), ylim=(0, 1.05 * drawn.top), xticks=drawn.ticks)
    ax.set_ylabel("membership")
    ax.set_xlabel(plain.text(drawn.axis), parse_math=False)
    ax.set_title(textwrap.fill(drawn.caption, 75), fontsize="medium", parse_math=False)
    ax.spines[["top", "right"]].set_visible(False)
    lines = [line for line, trace in zip(ax.lines, drawn.traces, strict=True) if trace.label]
    if lines:
        columns = 3 if max(len(trace.label) for trace in drawn.traces) < 22 else 1
        _legend(ax, lines, loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=columns)


def _legend(ax: Any, lines: list[Any], **place: Any) -> None:
    """A legend whose labels stay text, even with a `$` in them or a `_` in front."""
    legend = ax.legend(lines, ["label"] * len(lines), frameon=False, **place)
    for text, line in zip(legend.get_texts(), lines, strict=True):
        text.set(text=line.get_label(), parse_math=False)
