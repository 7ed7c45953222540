"""Displayed equations in LaTeX, aligned on their signs, with remarks in a column beside them."""

from dataclasses import dataclass

from exactfuzzy.render.content.outline import Display
from exactfuzzy.render.formula import line_breaks, metrics
from exactfuzzy.render.formula.nodes import Branches, Row
from exactfuzzy.render.latex.escapes import as_row_start
from exactfuzzy.render.latex.formulas import math, phrase_latex, phrase_width
from exactfuzzy.render.latex.tables import SMALL

# A brace cannot cross from page to page, so more cases than this stand behind several.
CASES = 14
# A chain of no more lines than this is not parted by the end of a page.
KEPT_TOGETHER = 4
# Points that keep a remark from being read as part of its formula.
REMARK_GAP = 30.0


@dataclass(frozen=True)
class AlignedRows:
    """The rows of one display, its widths about the `&`, and a remark for its last row."""

    rows: list[str]
    left: float
    right: float
    remark: str = ""
    remark_width: float = 0.0


def displays(run: list[Display], line: float) -> str:
    """Equations that follow one another share their alignment, as far as the line allows."""
    groups: list[list[AlignedRows]] = []
    widest = [line] * 3
    for display in run:
        laid = chain(display, line)
        own = [laid.left, laid.right, laid.remark_width]
        widest = list(map(max, widest, own))
        if sum(widest) > line:
            groups.append([])
            widest = own
        groups[-1].append(laid)
    return "\n".join(map(_alignment, groups))


def chain(display: Display, line: float) -> AlignedRows:
    """One display, broken to a line of so many points."""
    lines = [
        (() if place else left, part)
        for left, right in line_breaks.aligned(display.sides, line, metrics.width)
        for place, part in enumerate(_paged(right))
    ]
    size = phrase_width(display.remark) * SMALL.scale + REMARK_GAP if display.remark else 0.0
    left, right = (max(metrics.width(pair[side]) for pair in lines) for side in (0, 1))
    below = bool(size) and left + right + size > line
    # A left side alone, or one so wide that it would squeeze the remark, is not aligned on.
    if not right or (below and left > line / 2):
        lines, left, right = [((), a + b) for a, b in lines], 0.0, left + right
    rows = [as_row_start(f"{math(a)} &{math(b)}".lstrip()) for a, b in lines]
    remark = rf"\small({phrase_latex(display.remark, line - left - REMARK_GAP)})" if size else ""
    if not below:
        return AlignedRows(rows, left, right, remark, size)
    if left + metrics.width(lines[-1][1]) + size <= line:
        rows[-1] += rf" \qquad \mbox{{{remark}}}"
        return AlignedRows(rows, left, max(right, metrics.width(lines[-1][1]) + size))
    size = min(size, line - left)
    box = rf"&\quad \parbox[t]{{{size - metrics.SPACES['quad']:.0f}pt}}{{\raggedright{remark}}}"
    return AlignedRows([*rows, box], left, max(right, size))


def _alignment(chains: list[AlignedRows]) -> str:
    rows = (
        (" \\\\*\n" if len(laid.rows) <= KEPT_TOGETHER else " \\\\\n").join(laid.rows)
        + (rf" &\qquad& \mbox{{{laid.remark}}}" if laid.remark else "")
        for laid in chains
    )
    opening, closing = r"\begin{align*}", r"\end{align*}"
    if any(laid.remark for laid in chains):
        opening, closing = r"\begin{alignat*}{2}", r"\end{alignat*}"
    return "\n".join([opening, " \\\\[2pt]\n".join(rows), closing])


def _paged(row: Row) -> list[Row]:
    for place, node in enumerate(row):
        if isinstance(node, Branches) and len(node.rows) > CASES:
            starts = range(0, len(node.rows), CASES)
            parts: list[Row] = [(Branches(node.rows[start : start + CASES]),) for start in starts]
            parts[0] = row[:place] + parts[0]
            parts[-1] += row[place + 1 :]
            return parts
    return [row]
