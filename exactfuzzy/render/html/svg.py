"""Membership functions as inline SVG. The legend is HTML, so that it wraps on a phone."""

from markupsafe import Markup

from exactfuzzy.render.content.drawing import Chart, Trace
from exactfuzzy.render.formula import plain

# The picture, and the axes within it, which leave room for their labels at a font size of 13.
WIDTH, HEIGHT = 480, 230
LEFT, RIGHT, TOP, BOTTOM = 66, 462, 12, 182
LABEL = Markup('<text x="{:.1f}" y="{:.1f}" text-anchor="{}">{}</text>')


def figure(drawn: Chart) -> Markup:
    """The picture with its legend and caption."""

    def across(x: float) -> float:
        return LEFT + (RIGHT - LEFT) * (x - drawn.left) / (drawn.right - drawn.left)

    def up(level: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * level / drawn.top

    axes = f"M{LEFT} {TOP}V{BOTTOM}H{RIGHT}"
    labels = [LABEL.format((LEFT + RIGHT) / 2, HEIGHT - 6, "middle", plain.text(drawn.axis))]
    for tick in drawn.ticks:
        axes += f"M{across(tick):.1f} {BOTTOM}v4"
        written = f"{tick:.8g}".replace("-", "−")
        labels.append(LABEL.format(across(tick), BOTTOM + 21, "middle", written))
    for level in (0, drawn.top / 2, drawn.top):
        axes += f"M{LEFT} {up(level):.1f}h-4"
        labels.append(LABEL.format(LEFT - 7, up(level) + 4, "end", f"{level:g}"))
    upright = LABEL.format(-up(drawn.top / 2), 14, "middle", "membership")
    curves = (
        _line(trace, " ".join(f"{across(x):.1f},{up(level):.1f}" for x, level in trace.points))
        for trace in drawn.traces
    )
    return Markup(
        '<figure class="plot"><svg viewBox="0 0 {} {}" role="img" aria-label="{}">'
        '<path d="{}" fill="none" stroke="currentColor"/>'
        '<g fill="currentColor" font-size="13">{}<g transform="rotate(-90)">{}</g></g>{}</svg>'
        '<div class="legend">{}</div><figcaption>{}</figcaption></figure>'
    ).format(
        WIDTH,
        HEIGHT,
        drawn.caption or "Membership functions",
        axes,
        Markup().join(labels),
        upright,
        Markup().join(curves),
        Markup().join(_legend_entry(trace) for trace in drawn.traces if trace.label),
        drawn.caption,
    )


def _legend_entry(trace: Trace) -> Markup:
    entry = Markup('<span><svg viewBox="0 0 28 10" aria-hidden="true">{}</svg>{}</span>')
    return entry.format(_line(trace, "0,5 28,5"), trace.label)


def _line(trace: Trace, points: str) -> Markup:
    dashes = ' stroke-dasharray="6 4"' if trace.dashed else ""
    look = f'fill="none" stroke="#{trace.colour}" stroke-width="2" stroke-linejoin="round"'
    return Markup(f'<polyline points="{points}" {look}{dashes}/>')
