"""Membership functions drawn with matplotlib."""

from __future__ import annotations

import os
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Any

from exactfuzzy.arguments import checked
from exactfuzzy.derivation import Plot
from exactfuzzy.errors import InputError, require_extra
from exactfuzzy.numbers import Fuzzy
from exactfuzzy.numbers.kinds import has_family
from exactfuzzy.render.content.drawing import HEADROOM, Chart, contour, drawing, is_drawable
from exactfuzzy.render.content.outline import all_steps
from exactfuzzy.render.forms import picture_form
from exactfuzzy.render.formula import plain
from exactfuzzy.render.pictures import picture
from exactfuzzy.render.subjects import derivation_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D

# More panels of this size would make the picture too tall to take in.
PANELS = 4
PANEL_INCHES = (6.4, 3.6)
# The characters that fit across a panel: in its title, and in each of three labels of a legend.
_TITLE_CHARACTERS = 75
_LEGEND_COLUMNS, _SHORT_LABEL = 3, 21


def plot_value(value: Fuzzy, ax: Axes | None, label: str | None, style: dict[str, Any]) -> Axes:
    """Draw one fuzzy value in its own coordinates, so that others can share the axes."""
    if ax is not None and not hasattr(ax, "set_ylim"):
        raise InputError(f"the argument 'ax' must be matplotlib axes, not {type(ax).__name__}")
    if not is_drawable(value):
        raise InputError("a number with symbols cannot be plotted; give them values with .subs()")
    curves = value.curves(label or "")
    if not curves and has_family(value):
        raise value.refusal("a plot")
    try:
        outlines = [[(float(x), float(y)) for x, y in contour(curve.number)] for curve in curves]
    except OverflowError:
        raise InputError("this number is too large for matplotlib; divide it first") from None
    axes: Axes = require_extra("matplotlib.pyplot", "plot").gca() if ax is None else ax
    for curve, points in zip(curves, outlines, strict=True):
        axes.plot(*zip(*points, strict=True), label=curve.label or None, **style)
    axes.set_ylim(0, HEADROOM)
    axes.set_xlabel(axes.get_xlabel() or "x")
    axes.set_ylabel(axes.get_ylabel() or "membership")
    if any(curve.label for curve in curves):
        named = [line for line in axes.lines if not str(line.get_label()).startswith("_child")]
        _legend(axes, named)
    return axes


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
    with picture(path, form, (width, height * len(drawings))) as figure:
        for place, drawn in enumerate(drawings, 1):
            _panel(drawn, figure.add_subplot(len(drawings), 1, place))


def _panel(drawn: Chart, ax: Axes) -> None:
    for trace in drawn.traces:
        places, levels = zip(*trace.points, strict=True)
        dashes, colour = "--" if trace.dashed else "-", f"#{trace.colour}"
        ax.plot(places, levels, label=trace.label or "_child", color=colour, linestyle=dashes)
    ax.set(xlim=(drawn.left, drawn.right), ylim=(0, HEADROOM * drawn.top), xticks=drawn.ticks)
    ax.set_ylabel("membership")
    ax.set_xlabel(plain.text(drawn.axis), parse_math=False)
    ax.set_title(
        textwrap.fill(drawn.caption, _TITLE_CHARACTERS), fontsize="medium", parse_math=False
    )
    ax.spines[["top", "right"]].set_visible(False)
    lines = [line for line, trace in zip(ax.lines, drawn.traces, strict=True) if trace.label]
    if lines:
        are_short = all(len(trace.label) <= _SHORT_LABEL for trace in drawn.traces)
        columns = _LEGEND_COLUMNS if are_short else 1
        _legend(ax, lines, loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=columns)


def _legend(ax: Axes, lines: list[Line2D], **place: Any) -> None:
    """A legend whose labels stay text, even with a `$` in them or a `_` in front."""
    legend = ax.legend(lines, ["label"] * len(lines), frameon=False, **place)
    for text, line in zip(legend.get_texts(), lines, strict=True):
        text.set(text=line.get_label(), parse_math=False)
