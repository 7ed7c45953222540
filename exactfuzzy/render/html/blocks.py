"""The steps of a derivation as HTML."""

from functools import lru_cache

from markupsafe import Markup

from exactfuzzy.derivation import Plot
from exactfuzzy.render.content.drawing import drawing
from exactfuzzy.render.content.outline import (
    CELLS_CACHED,
    DEEPEST_HEADING,
    Block,
    Display,
    OutlineCell,
    OutlineTable,
    Paragraph,
    Section,
)
from exactfuzzy.render.formula.line_breaks import at_first_relation
from exactfuzzy.render.html.mathml import math, phrase_html
from exactfuzzy.render.html.svg import figure

# A cell with more characters is prose, which may wrap.
LONG_TEXT = 40


def blocks(section: Section, level: int) -> Markup:
    """The content of a section, whose own sections get headings of this level."""
    return Markup("\n").join(_block(block, level) for block in section.blocks)


def _element(tag: str, content: str, *classes: str) -> Markup:
    """An element around content, which is escaped unless it is already markup."""
    names = " ".join(filter(None, classes))
    opening = f'<{tag} class="{names}">' if names else f"<{tag}>"
    return Markup(opening) + content + Markup(f"</{tag}>")


def _block(block: Block, level: int) -> Markup:
    match block:
        case Section():
            heading = _element(f"h{min(level, DEEPEST_HEADING)}", block.title)
            return _element("section", heading + blocks(block, level + 1))
        case Paragraph():
            return _element("p", phrase_html(block.phrase))
        case Display():
            return _display(block)
        case OutlineTable():
            return _table(block)
        case Plot():
            drawn = drawing(block)
            return figure(drawn) if drawn else Markup()


def _display(display: Display) -> Markup:
    first, rest = at_first_relation(display.sides)
    sides = [_element("span", math(side, display=True)) for side in rest]
    if display.remark:
        sides.append(_element("span", "(" + phrase_html(display.remark) + ")", "remark"))
    left = _element("span", math(first, display=True))
    right = _element("span", Markup().join(sides), "sides") if sides else ""
    return _element("div", left + right, "equation")


def _table(table: OutlineTable) -> Markup:
    prose = [table.is_prose(column) for column in range(len(table.rows[0]))]

    def row(entries: tuple[OutlineCell, ...], place: int | None) -> Markup:
        cells = (
            _element(
                "th" if place is None or column == 0 else "td",
                _cell(entry),
                "prose" * prose[column],
                "long" * (sum(len(part) for part in entry.value) > LONG_TEXT),
                "struck" * (table.is_struck(place, column)),
            )
            for column, entry in enumerate(entries)
        )
        return _element("tr", Markup().join(cells))

    rows = [row(entries, place) for place, entries in enumerate(table.rows)]
    body = len(rows) - table.footer
    groups = [("thead", [row(table.header, None)] if table.header else [])]
    groups += [("tbody", rows[:body]), ("tbody", rows[body:])]
    content = Markup().join(_element(tag, Markup("\n").join(part)) for tag, part in groups if part)
    caption = _element("figcaption", table.caption) if table.caption else Markup()
    key = _element("p", " ".join(notes), "key") if (notes := table.legend()) else ""
    return _element("figure", caption + _element("div", _element("table", content), "scroll") + key)


@lru_cache(CELLS_CACHED)
def _cell(entry: OutlineCell) -> Markup:
    content = phrase_html(entry.value)
    if entry.chosen:
        content = _element("span", content, "chosen")
    if entry.mark:
        content += _element("sup", f"({entry.mark.replace('-', '−')})")
    if entry.amount:
        content += _element("div", _element("span", phrase_html(entry.amount), "amount"))
    return content
