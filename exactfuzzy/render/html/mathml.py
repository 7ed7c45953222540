"""Formulas and phrases in MathML."""

from markupsafe import Markup, escape

from exactfuzzy.render.formula import line_breaks, metrics, nodes
from exactfuzzy.render.formula.nodes import Atom, Node, Phrase, Role, Row, is_a, is_tall
from exactfuzzy.render.text import printable

# In the points of `metrics`: a piece that fits a phone's line, and the line of a desktop or page.
PIECE = 150.0
LINE = 400.0
SPACES = {"thin": "0.17em", "gap": "0.33em", "quad": "1em"}
OPERATORS = {
    Role.SIGN: ' form="prefix"',
    Role.SUM: ' form="infix"',
    Role.PRODUCT: ' form="infix"',
    Role.RELATION: ' form="infix" stretchy="false"',
    Role.OPEN: ' form="prefix" stretchy="false"',
    Role.CLOSE: ' form="postfix" stretchy="false"',
    Role.COMMA: ' form="infix"',
}
# These bring a space of their own.
_SPACED = (*OPERATORS, Role.SPACE)


def math(row: Row, *, display: bool = False) -> Markup:
    """The row as one `math` element, or as several, since browsers do not break one themselves."""
    opening = '<math displaystyle="true">' if display else "<math>"
    pieces = line_breaks.flowing(row, PIECE, LINE, metrics.width) if row else []
    return Markup("<wbr>".join(f"{opening}{_nodes(piece)}</math>" for piece in pieces))


def phrase_html(phrase: Phrase) -> Markup:
    """Text with formulas in it."""
    return Markup().join(part if isinstance(part, str) else math(part) for part in phrase)


def _nodes(row: Row) -> str:
    parts = []
    for place, node in enumerate(row):
        if place and is_a(node, Role.FUNCTION) and not is_a(row[place - 1], *_SPACED):
            parts.append('<mspace width="0.17em"></mspace>')
        parts.append(_node(node))
    return "".join(parts)


def _group(row: Row) -> str:
    single = len(row) == 1 and not isinstance(row[0], nodes.Fenced)
    return _node(row[0]) if single else f"<mrow>{_nodes(row)}</mrow>"


def _node(node: Node) -> str:
    match node:
        case Atom():
            return _token(node)
        case nodes.Stacked(top, bottom):
            return f"<mfrac>{_group(top)}{_group(bottom)}</mfrac>"
        case nodes.Indexed(base, sub, sup):
            if not (sub or sup):
                return _group(base)
            tag = "m" + "sub" * bool(sub) + "sup" * bool(sup)
            return f"<{tag}>{''.join(_group(row) for row in (base, sub, sup) if row)}</{tag}>"
        case nodes.Tilde(body):
            return f'<mover accent="true">{_group(body)}<mo stretchy="false">˜</mo></mover>'
        case nodes.Highlight(body):
            return f'<mrow class="marked">{_nodes(body)}</mrow>'
        case nodes.Radical(body):
            return f"<msqrt>{_nodes(body)}</msqrt>"
        case nodes.Fenced(opening, body, closing):
            mo = "<mo>" if is_tall(body) else '<mo stretchy="false">'
            return f"<mrow>{mo}{opening}</mo>{_nodes(body)}{mo}{closing}</mo></mrow>"
        case nodes.Branches(rows):
            cells = "".join(
                f'<mtr><mtd><mrow displaystyle="true">{_nodes(value)}</mrow></mtd>'
                f"<mtd><mrow>{_nodes(condition)}</mrow></mtd></mtr>"
                for value, condition in rows
            )
            return f'<mrow><mo>{{</mo><mtable class="cases">{cells}</mtable></mrow>'


def _token(token: Atom) -> str:
    text = str(escape(printable(token.text)))
    match token.kind:
        case Role.SPACE:
            return f'<mspace width="{SPACES[text]}"></mspace>'
        case Role.NUMBER:
            return f"<mn>{text}</mn>"
        case Role.VARIABLE:
            return f"<mi>{text}</mi>" if len(token.text) == 1 else f'<mi class="word">{text}</mi>'
        case Role.FUNCTION:
            return f"<mi>{text}</mi>"
        case Role.TAG:
            return f'<mtext class="tag">{text}</mtext>'
        case Role.WORDS:
            return f"<mtext>{text}</mtext>"
        case Role.SYMBOL if text not in "∫∑":
            return f'<mi mathvariant="normal">{text.replace("-", "−")}</mi>'
    if text == "/":
        return '<mo lspace="0" rspace="0">/</mo>'
    return f"<mo{OPERATORS.get(token.kind, '')}>{text.replace('-', '−').replace('·', '⋅')}</mo>"
