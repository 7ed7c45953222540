"""Reports in Markdown, for an issue or a review form.

Displayed equations are `math` blocks. Everything else is plain text, which reads as well where
no mathematics is rendered.
"""

import re
from collections.abc import Iterator

from exactfuzzy.render.content.outline import (
    DEEPEST_HEADING,
    Display,
    OutlineCell,
    OutlineTable,
    Paragraph,
    Section,
)
from exactfuzzy.render.formula import metrics, nodes, plain
from exactfuzzy.render.formula.nodes import Phrase
from exactfuzzy.render.latex.displays import chain
from exactfuzzy.render.latex.document import DOCUMENT_LINE
from exactfuzzy.render.latex.formulas import math
from exactfuzzy.render.terminal import steps as terminal

# An underscore inside a word, and a star or an angle between spaces, mean nothing in Markdown.
SPECIAL = re.compile(r"[\\`\[\]|~$&#]|(?<![^\W_])_|_(?![^\W_])|(?<! )[*<>]|[*<>](?! )")
# What opens a list or underlines a heading, and what a forge would turn into a link or a mention.
OPENING = re.compile(r"^(\d*)([-+=]|(?<=\d)[.)](?= |$))")
LINK = re.compile(r"(?<=[a-z])(?=://)|(?<=www)(?=\.)|(?<=@)(?=\w)|(?<=#)(?=\d)", re.IGNORECASE)
# Commands of LaTeX's text mode, which stand for users' text and which MathJax does not know.
TEXT_MODE = re.compile(r"\\(?:text|textit)\{[^{}]*[\\{]")
MARK = re.compile(f"[{plain.MARKS}]")
# A literal block does not wrap, so it keeps to about what a forge shows without scrolling.
_LITERAL_COLUMNS = 90


def markdown(section: Section) -> str:
    """The whole report."""
    return "\n\n".join(_section(section, 1)) + "\n"


def escape(text: str) -> str:
    r"""Text that Markdown shows as it is.

    >>> print(escape("<b>x_1</b> | *y* <= 2 * z"))
    \<b\>x_1\</b\> \| \*y\* \<= 2 * z
    """
    return _escaped(text.strip())


def _escaped(text: str) -> str:
    return LINK.sub("\N{WORD JOINER}", SPECIAL.sub(r"\\\g<0>", text))


def _table(table: OutlineTable) -> str:
    """A pipe table. Amounts are bold, and the labels of struck lines are struck through."""
    count = len(table.rows[0])
    rows = [
        [_cell(cell, table.is_struck_label(place, column)) for column, cell in enumerate(cells)]
        for place, cells in table.lines
    ]
    header = rows.pop(0) if table.header else [""] * count
    rule = ["---" if table.is_prose(column) else ":-:" for column in range(count)]
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, rule, *rows))


def _section(section: Section, depth: int) -> Iterator[str]:
    if section.title.strip():
        yield f"{'#' * min(depth, DEEPEST_HEADING)} {escape(section.title)}"
    for block in section.blocks:
        match block:
            case Section():
                yield from _section(block, depth + bool(section.title))
            case Paragraph():
                yield _paragraph(block.phrase)
            case Display():
                yield from _display(block)
            case OutlineTable():
                key = block.legend("Bold: amount.", "Starred: chosen.", "")
                yield from filter(None, (_paragraph((block.caption,)), _table(block)))
                yield from filter(None, [" ".join(key).strip()])


def _text(phrase: Phrase) -> str:
    """Plain text, in which a marked figure is bold."""
    if not any(map(_has_mark, phrase)):
        return escape(plain.phrase_text(phrase))
    parts = (
        MARK.sub("**", _escaped(plain.text(part)))
        if _has_mark(part) and not isinstance(part, str)
        else _escaped(plain.phrase_text((part,)))
        for part in phrase
    )
    return "".join(parts).strip()


def _has_mark(part: str | nodes.Row) -> bool:
    inner = () if isinstance(part, str) else nodes.descendants(part)
    return any(isinstance(node, nodes.Highlight) for node in inner)


def _paragraph(phrase: Phrase) -> str:
    return OPENING.sub(r"\1\\\2", _text(phrase))


def _display(display: Display) -> Iterator[str]:
    whole = nodes.separated(display.sides, nodes.EQUALS)
    if metrics.width(whole) <= DOCUMENT_LINE:
        source = math(whole)
    else:
        rows = " \\\\\n".join(chain(Display(display.sides), DOCUMENT_LINE).rows)
        source = f"\\begin{{aligned}}\n{rows}\n\\end{{aligned}}"
    if TEXT_MODE.search(source):
        # An indented block is literal, whatever it holds.
        yield "\n".join("    " + line for line in terminal.display_lines(display, _LITERAL_COLUMNS))
        return
    yield f"```math\n{source}\n```"
    if display.remark:
        yield f"({_text(display.remark)})"


def _cell(entry: OutlineCell, struck: bool) -> str:
    value = _text(entry.value)
    parts = [
        (f"~~{value}~~" if struck and value else value) + r"\*" * entry.chosen,
        f"({escape(entry.mark)})" if entry.mark else "",
        f"**{_text(entry.amount)}**" if entry.amount else "",
    ]
    return " ".join(filter(None, parts))
