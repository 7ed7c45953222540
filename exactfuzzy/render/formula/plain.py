"""Formulas as plain text."""

from rich.cells import cell_len

from exactfuzzy.render.formula.nodes import (
    INTEGRAL,
    QUAD,
    SLASH,
    SUMMATION,
    Atom,
    Branches,
    Fenced,
    Highlight,
    Indexed,
    Node,
    Phrase,
    Radical,
    Role,
    Row,
    Stacked,
    Tilde,
    as_one,
    has,
    has_branches,
    is_a,
)
from exactfuzzy.render.text import printable

SPACED = (Role.SUM, Role.PRODUCT, Role.RELATION)
# What stands on either side of a marked figure.
MARKS = "»«"


def text(row: Row) -> str:
    """The formula on one line."""
    return "".join(_gap(row, place) + _node(node) for place, node in enumerate(row))


def phrase_text(phrase: Phrase) -> str:
    """Text with formulas in it, on one line."""
    return "".join(part if isinstance(part, str) else text(part) for part in phrase)


def lines(row: Row) -> list[str]:
    """The formula with its cases stacked, one a line."""
    if not has_branches(row):
        return [text(row)]
    block = [""]
    for place, node in enumerate(row):
        block[0] += _gap(row, place)
        indent = max(map(cell_len, block))
        stack = _stack(node)
        block += [""] * (len(stack) - len(block))
        for level, line in enumerate(stack):
            block[level] = pad(block[level], indent) + line
    return block


def width(row: Row) -> int:
    """The columns that `lines` takes."""
    return max(map(cell_len, lines(row)))


def pad(line: str, columns: int) -> str:
    return line + " " * (columns - cell_len(line))


def _stack(node: Node) -> list[str]:
    if not isinstance(node, Branches):
        return [_node(node)]
    values = [text(value) for value, _ in node.rows]
    room = max(map(cell_len, values), default=0)
    wheres = [text(where) for _, where in node.rows]
    return [f"{{ {pad(value, room)}   {where}" for value, where in zip(values, wheres, strict=True)]


def _gap(row: Row, place: int) -> str:
    """The space before a node."""
    if place == 0:
        return ""
    left, right = row[place - 1], row[place]
    if is_a(left, Role.SPACE) or is_a(right, Role.SPACE) or SLASH in (left, right):
        return ""
    if is_a(left, *SPACED, Role.COMMA) or is_a(right, *SPACED):
        return " "
    if is_a(left, Role.SIGN, Role.OPEN, Role.SYMBOL) or is_a(right, Role.COMMA, Role.CLOSE):
        return ""
    if is_a(left, Role.WORDS) or is_a(right, Role.WORDS) or right == Atom(Role.SYMBOL, "|"):
        return ""
    large = isinstance(left, Indexed) and left.base in ((INTEGRAL,), (SUMMATION,))
    if large or isinstance(left, Stacked):
        return " "
    head = right.base[0] if isinstance(right, Indexed) and not right.spelt else right
    if isinstance(head, Fenced) or (is_a(left, Role.NUMBER) and is_a(head, Role.NUMBER)):
        return ""
    letter = is_a(head, Role.VARIABLE, Role.SYMBOL) and len(head.text) == 1 and head.text != "e"
    return "" if letter and (is_a(left, Role.NUMBER) or isinstance(left, Fenced)) else " "


def _node(node: Node) -> str:
    match node:
        case Atom(Role.SPACE):
            return "  " if node == QUAD else " "
        case Atom(Role.TAG):
            return f"({printable(node.text)})"
        case Highlight(body):
            return MARKS[0] + text(body) + MARKS[1]
        case Atom():
            return printable(node.text)
        case Fenced():
            return node.opening + text(node.body) + node.closing
        case Stacked(top, bottom):
            loose = has(top, Role.SUM) or any(isinstance(part, Stacked) for part in top)
            return f"{f'({text(top)})' if loose else text(top)}/{text(as_one(bottom))}"
        case Indexed(base, sub, sup, spelt):
            indices = [mark + text(as_one(row)) for mark, row in (("_", sub), ("^", sup)) if row]
            return printable(spelt) or text(base) + "".join(indices)
        case Tilde():
            return printable(text(node.body) + "\N{COMBINING TILDE}")
        case Radical():
            return f"sqrt({text(node.body)})"
        case Branches():
            cases = (", ".join(text(row) for row in pair if row) for pair in node.rows)
            return "{" + "; ".join(cases) + "}"
