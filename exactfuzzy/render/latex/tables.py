"""Tables and tableaux with booktabs, fitted to the line and split over pages."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from exactfuzzy.render.content import columns
from exactfuzzy.render.content.columns import ColumnWidths, Panel
from exactfuzzy.render.content.outline import CELLS_CACHED, OutlineCell, OutlineTable
from exactfuzzy.render.formula.metrics import text_width
from exactfuzzy.render.formula.nodes import Branches, descendants, is_tall
from exactfuzzy.render.latex.escapes import LONG_WORD, escape
from exactfuzzy.render.latex.formulas import phrase_latex, phrase_width

# A table of more lines than this may be split over pages; one with wrapped text, sooner.
PAGE_LINES = 22
PROSE_LINES = 14
# One column of a two-column page. A wider table shrinks if it is pasted where it does not fit.
NARROW = 230.0
# Points. A column of prose is not squeezed below about two words a line.
PROSE = 60.0
# The points that a frame or a shade adds to a cell, and those that the brackets of a mark add.
BOX = 6.0
MARK = 14.0
# Points by which text may exceed its column, since its width is estimated on the wide side.
_SLACK = 1
# A column that is narrower than its text by less than this was only rounded in the fitting.
_ROUNDING = 0.01
# Points between rows that have fractions or several lines; more where amounts stand under values.
_ROW_SPACE, _STACKED_ROW_SPACE = 3, 6


@dataclass(frozen=True)
class TypeSize:
    """A type size, its width beside 10-point type, and the space on each side of a column."""

    command: str
    scale: float
    padding: int


NORMAL, SMALL = TypeSize(r"\normalsize", 1.0, 6), TypeSize(r"\small", 0.93, 4)
FOOTNOTE, SCRIPT = TypeSize(r"\footnotesize", 0.86, 3), TypeSize(r"\scriptsize", 0.81, 2)


def table_latex(table: OutlineTable, line: float) -> str:
    """The table in the largest type that fits a line of so many points, in parts if none does."""
    measured = [
        ColumnWidths([*map(_width, entries)], _least(table, place, line))
        for place, entries in enumerate(table.columns)
    ]
    natural = [column.natural for column in measured]
    size, panels = _fitted(measured, line)
    return "\n\n".join(
        _panel(table, panel, natural, size, first=place == 0, last=place == len(panels) - 1)
        for place, panel in enumerate(panels)
    )


def _least(table: OutlineTable, column: int, line: float) -> float:
    """How narrow a column may get: prose down to its longest word, figures hardly at all."""
    if not table.is_prose(column):
        return line * columns.FIGURES_SHARE
    return max([PROSE, *(text_width(word[:LONG_WORD]) for word in table.words(column))])


def _fitted(wrapping: list[ColumnWidths], line: float) -> tuple[TypeSize, list[Panel]]:
    rigid = [ColumnWidths(column.cells, column.natural) for column in wrapping]
    for size, trial in (NORMAL, rigid), (SMALL, wrapping), (FOOTNOTE, wrapping), (SCRIPT, rigid):
        room = (line - 2 * size.padding * (len(trial) - 1)) / size.scale
        if whole := columns.squeezed(trial, room):
            return size, [whole]
    gap = 2 * FOOTNOTE.padding / FOOTNOTE.scale
    return FOOTNOTE, columns.panels(wrapping, line / FOOTNOTE.scale, gap)


def _panel(
    table: OutlineTable,
    panel: Panel,
    natural: list[float],
    size: TypeSize,
    *,
    first: bool,
    last: bool,
) -> str:
    wrapped = {column for column, width in panel.items() if width < natural[column] - _ROUNDING}
    kinds = "".join(
        rf">{{\raggedright\arraybackslash}}p{{{width * size.scale:.0f}pt}}"
        if column in wrapped
        else ("l" if table.is_prose(column) else "c")
        for column, width in panel.items()
    )
    layout, head = f"@{{}}{kinds}@{{}}", [r"\toprule"]
    if table.header:
        head += [_row(table, None, panel, wrapped), r"\midrule"]
    body = list(_body(table, panel, wrapped))
    caption = escape(table.caption) + ("" if first or not table.caption else " (continued)")
    key = " ".join(table.legend()) if last else ""
    setting = rf"{size.command}\setlength{{\tabcolsep}}{{{size.padding}pt}}"
    if sum(_lines(row, panel) for row in table.rows) > (PROSE_LINES if wrapped else PAGE_LINES):
        long = _long(layout, len(panel), head, body, caption, key)
        return f"\\begingroup{setting}\n{long}\n\\endgroup"
    opening = rf"\begin{{tabular}}{{{layout}}}"
    tabular = "\n".join([opening, *head, *body, r"\bottomrule", r"\end{tabular}"])
    if sum(panel.values()) * size.scale + 2 * size.padding * len(panel) > NARROW:
        shrink = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}"
        tabular = f"{shrink}{{%\n{tabular}}}"
    parts = [rf"{{\small\itshape {caption}\par}}\smallskip" if caption else "", setting, tabular]
    parts += [rf"\par\smallskip{{\footnotesize {key}\par}}" if key else ""]
    return centred("\n".join(filter(None, parts)))


def centred(source: str) -> str:
    """A table or picture that stays where it is, and on one page with its caption."""
    opening = r"\medskip\noindent\begin{minipage}{\linewidth}\centering"
    return f"{opening}\n{source}\n\\end{{minipage}}\\par\\medskip"


def _long(layout: str, count: int, head: list[str], body: list[str], caption: str, key: str) -> str:
    """A table that may cross pages. Its caption and key are rows, so that they stay with it."""

    def across(text: str) -> str:
        box = rf"\makebox[0pt]{{\parbox[t]{{\linewidth}}{{\centering{text}\strut}}}}"
        return rf"\multicolumn{{{count}}}{{c}}{{{box}}} \\"

    first = [across(rf"\small\itshape {caption}") + "[2pt]", *head, r"\endfirsthead"]
    foot = [r"\bottomrule", *[across(rf"\footnotesize {key}")] * bool(key), r"\endlastfoot"]
    lines = [*first * bool(caption), *head, r"\endhead", *foot, *body]
    return "\n".join([rf"\begin{{longtable}}{{{layout}}}", *lines, r"\end{longtable}"])


def _body(table: OutlineTable, panel: Panel, wrapped: set[int]) -> Iterator[str]:
    stacked = any(row[n].value and row[n].amount for row in table.rows for n in panel)
    spacious = any(
        _lines(row, panel) > 1 or any(_is_tall(row[column]) for column in panel)
        for row in table.rows
    )
    for place in range(len(table.rows)):
        if place and place == len(table.rows) - table.footer:
            yield r"\midrule"
        elif place and spacious:
            yield rf"\addlinespace[{_STACKED_ROW_SPACE if stacked else _ROW_SPACE}pt]"
        yield _row(table, place, panel, wrapped)


def _row(table: OutlineTable, place: int | None, panel: Panel, wrapped: set[int]) -> str:
    """A row of the table, or its header if `place` is None."""
    cells = []
    for column, width in panel.items():
        entry = (table.header if place is None else table.rows[place])[column]
        cell = _cell(
            entry, width if column in wrapped else math.inf, grey=table.is_struck(place, column)
        )
        if cell and table.is_struck_label(place, column) and column not in wrapped:
            cell = rf"{{\sbox0{{{cell}}}\rlap{{\rule[.5ex]{{\wd0}}{{.4pt}}}}\usebox0}}"
        cells.append(cell)
    return " & ".join(cells) + r" \\"


@lru_cache(CELLS_CACHED)
def _cell(entry: OutlineCell, width: float, *, grey: bool) -> str:
    """A cell, in a column of unlimited width unless the column is wrapped."""
    value = phrase_latex(entry.value, width + _SLACK)
    if grey and value and not entry.chosen:
        value = rf"\textcolor{{black!55}}{{{value}}}"
    if entry.chosen:
        shaded = rf"{{\fboxsep=2pt\colorbox{{black!15}}{{{value}}}}}"
        value = shaded if phrase_width(entry.value) <= width else value + "*"
    if entry.mark:
        value += rf"\textsuperscript{{({escape(entry.mark.replace('-', '−'))})}}"
    if not entry.amount:
        return value
    amount = phrase_latex(entry.amount, width - BOX + _SLACK)
    if phrase_width(entry.amount) + BOX > width + _SLACK:
        amount = rf"\parbox[t]{{\dimexpr\linewidth-{BOX}pt}}{{\raggedright {amount}}}"
    boxed = rf"{{\fboxsep=2pt\fbox{{{amount}}}}}"
    if not value:
        return boxed
    if width < math.inf:
        return rf"{value}\newline {boxed}"
    return rf"\begin{{tabular}}[t]{{@{{}}c@{{}}}}{value}\\[1pt] {boxed}\end{{tabular}}"


@lru_cache(CELLS_CACHED)
def _width(entry: OutlineCell) -> float:
    value = phrase_width(entry.value) + BOX * entry.chosen
    value += MARK + phrase_width((entry.mark,)) / 2 if entry.mark else 0
    return max(value, phrase_width(entry.amount) + BOX if entry.amount else 0)


def _lines(row: tuple[OutlineCell, ...], panel: Panel) -> int:
    """About how many lines a row takes."""
    return max(
        _height(row[column]) + math.ceil(_width(row[column]) / (width + _SLACK) or 1) - 1
        for column, width in panel.items()
    )


@lru_cache(CELLS_CACHED)
def _height(entry: OutlineCell) -> int:
    """The lines of a cell that is not wrapped."""
    formulas = (part for part in entry.value if not isinstance(part, str))
    nodes = (node for row in formulas for node in descendants(row))
    cases = sum(len(node.rows) for node in nodes if isinstance(node, Branches))
    return max(cases, 1) + bool(entry.value and entry.amount)


@lru_cache(CELLS_CACHED)
def _is_tall(entry: OutlineCell) -> bool:
    return any(not isinstance(part, str) and is_tall(part) for part in entry.value)
