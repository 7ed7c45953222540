"""Membership functions in pgfplots."""

from exactfuzzy.render.content.drawing import HEADROOM, Chart, Trace
from exactfuzzy.render.formula import metrics
from exactfuzzy.render.latex.escapes import escape
from exactfuzzy.render.latex.formulas import math
from exactfuzzy.render.latex.tables import centred

# The width of a legend, which must fit the narrowest line, that of a fragment.
LEGEND_POINTS = 300
# Of each entry, the sample of its line and the space beside that take so many points.
_SAMPLE_POINTS = 40


def picture(drawn: Chart) -> str:
    """The axes, curves, legend and caption."""
    ticks = ",".join(map(_figure, drawn.ticks))
    widest = max(metrics.text_width(trace.label) for trace in drawn.traces)
    abreast = max(1, int(LEGEND_POINTS // (widest + _SAMPLE_POINTS)))
    room = LEGEND_POINTS - _SAMPLE_POINTS
    label_box = f", text width={room}pt, text depth={{}}" if widest > room else ""
    options = [
        r"width=0.72\linewidth, height=4.8cm, axis lines=left, axis line style={-}",
        f"xmin={_figure(drawn.left)}, xmax={_figure(drawn.right)}",
        f"ymin=0, ymax={_figure(HEADROOM * drawn.top)}",
        f"xtick={{{ticks}}}, ytick={{0,{drawn.top / 2:g},{drawn.top:g}}}, scaled ticks=false",
        "/pgf/number format/fixed, /pgf/number format/precision=6, /pgf/number format/1000 sep={}",
        f"xlabel={{${math(drawn.axis)}$}}, ylabel={{membership}}",
        r"label style={font=\small}, tick label style={font=\footnotesize}",
        f"legend columns={abreast}, legend cell align=left",
        r"legend style={at={(0.5,0)}, anchor=north, yshift=-1cm, draw=none, font=\small"
        f", column sep=4pt, nodes={{inner ysep=1pt{label_box}}}}}",
    ]
    lines = [
        r"\vspace*{4pt}\begin{tikzpicture}",
        "\\begin{axis}[\n  " + ",\n  ".join(options) + "]",
        *map(_curve, drawn.traces),
        r"\end{axis}",
        r"\end{tikzpicture}",
    ]
    if drawn.caption:
        lines.append(rf"\par{{\small\itshape {escape(drawn.caption)}\par}}")
    return centred("\n".join(lines))


def _curve(trace: Trace) -> str:
    red, green, blue = bytes.fromhex(trace.colour)
    look = f"thick, line join=round, color={{rgb,255:red,{red};green,{green};blue,{blue}}}"
    look += ", dashed" * trace.dashed + ", forget plot" * (not trace.label)
    points = " ".join(f"({_figure(x)},{_figure(level)})" for x, level in trace.points)
    legend = f"\n\\addlegendentry{{{escape(trace.label)}}}" if trace.label else ""
    return f"\\addplot[{look}]\n  coordinates {{{points}}};{legend}"


def _figure(value: float) -> str:
    """Six places, which is finer than TeX computes."""
    return f"{value:.6f}".rstrip("0").rstrip(".")
