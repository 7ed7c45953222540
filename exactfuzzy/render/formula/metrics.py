"""How wide a formula is when typeset, in points of 10-point Computer Modern.

These are estimates, a little on the wide side, by which lines are broken and tables fitted. Each
figure is the width of a glyph, or of the space that TeX puts around one.
"""

import unicodedata
from functools import lru_cache

from exactfuzzy.render.formula import nodes
from exactfuzzy.render.formula.nodes import Atom, Node, Role, Row, is_tall

LETTERS = {
    letter: size
    for letters, size in [
        ("il.,;:'!|[]", 2.8),
        (" fj-", 3.4),
        ("()rstI", 4.0),
        ("cez", 4.5),
        ('0123456789agoJ/*?{}\\^~"$_`', 5.0),
        ("bdhknpquvxyS", 5.6),
        ("mM%#", 9.0),
        ("W", 10.3),
    ]
    for letter in letters
}
SPACES = {"thin": 1.7, "gap": 3.4, "quad": 10.0}
AROUND = {Role.SUM: 4.5, Role.PRODUCT: 4.5, Role.RELATION: 5.6, Role.COMMA: 1.7, Role.FUNCTION: 1.7}
# What a character takes when it must be set as its code.
CODE = 46.0
# More than the distinct letters, or atoms, of a long report.
_CACHED = 4096


def text_width(text: str) -> float:
    return sum(LETTERS.get(letter) or _rare(letter) for letter in text)


def width(row: Row) -> float:
    return sum(map(_node, row))


@lru_cache(_CACHED)
def _rare(letter: str) -> float:
    base = unicodedata.normalize("NFKD", letter)
    if base.isascii() and base != letter:
        return text_width(base)
    known = unicodedata.name(letter, "").startswith(("LATIN", "GREEK", "MINUS", "COMBINING"))
    punctuation = unicodedata.category(letter)[0] == "P" and letter < "\u2100"
    if letter.isascii() or known:
        return 7.8
    return 10.0 if punctuation or unicodedata.category(letter) == "Sm" else CODE


def _node(node: Node) -> float:
    match node:
        case Atom():
            return _token(node)
        case nodes.Stacked(top, bottom):
            return max(width(top), width(bottom)) + 2.4
        case nodes.Indexed(base, sub, sup):
            return width(base) + 0.8 * max(width(sub), width(sup)) + 0.5
        case nodes.Tilde(body) | nodes.Highlight(body):
            return width(body)
        case nodes.Radical(body):
            return width(body) + 10.0
        case nodes.Fenced(_, body, _):
            return width(body) + (17.0 if is_tall(body) else 7.8)
        case nodes.Branches(rows):
            values = max((width(value) for value, _ in rows), default=0)
            return 25.0 + values + max((width(condition) for _, condition in rows), default=0)


@lru_cache(_CACHED)
def _token(token: Atom) -> float:
    match token:
        case Atom(Role.SPACE, name):
            return SPACES[name]
        case Atom(Role.SUM | Role.SIGN | Role.RELATION as kind, sign):
            return (10.0 if sign in "→←↔⇒⇔" else 7.8) + AROUND.get(kind, 0)
        case Atom(Role.PRODUCT, sign):
            return {"·": 7.3, "/": 5.0}.get(sign, 12.3)
        case Atom(Role.VARIABLE, name):
            return text_width(name) + (0.8 if name.isascii() else -1.2)
    if token in (nodes.INTEGRAL, nodes.SUMMATION):
        return 13.0
    return text_width(token.text) + AROUND.get(token.kind, 0)
