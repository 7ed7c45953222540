"""A law's tree as mathematics, for a reader."""

from exactfuzzy.derivation import Math, Name, Term, joined
from exactfuzzy.notation import Node
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.numbers import alpha

_SIGNS = {"*": "·", "~": "∼", "==": "=", "implies": "⇒"}
_LOOSEST_FIRST = (
    nodes.Logic,
    nodes.Not,
    nodes.Relational,
    nodes.Sum,
    nodes.Negation,
    nodes.Product,
)


def typeset(node: Node) -> Term:
    """The expression, with the brackets that its structure needs."""
    match node:
        case nodes.Number():
            return node.value
        case nodes.Identifier():
            return alpha if node.name == alpha.name else Name(node.name)
        case nodes.Call(name="includes", arguments=(outer, inner)):
            return Math(typeset(outer), "⊇", typeset(inner))
        case nodes.Call(name="is_fuzzy_number", arguments=(candidate,)):
            return Math(typeset(candidate), "is a fuzzy number")
        case nodes.Call() | nodes.Index():
            return Math(node.name, "(", joined(",", map(_argument, node.arguments)), ")")
        case nodes.Listing():
            return Math("{", joined(",", map(typeset, node.items)), "}")
        case nodes.Negation() | nodes.Not():
            return Math("not" if isinstance(node, nodes.Not) else "-", _within(node, node.operand))
        case nodes.Infix():
            parts = [_within(node, node.operands[0])]
            for operator, operand in zip(node.operators, node.operands[1:], strict=True):
                sign = "⇔" if operator == "==" and _is_statement(operand) else operator
                parts += [_SIGNS.get(sign, sign), _within(node, operand)]
            return Math(*parts)
        case nodes.TupleLiteral(levels=None, spreads=False):
            height = () if node.height is None else (";", typeset(node.height))
            opening, closing = "[]" if len(node.items) == 2 else "()"
            return Math(opening, joined(",", map(typeset, node.items)), *height, closing)
        case nodes.Power(base=nodes.Identifier(name=name), exponent=nodes.Number(text=text)):
            return Name(name, sup=text)
    return " ".join(node.span.text.split())


def _argument(node: Node) -> Term:
    """The name of a convention is a word, and no formula."""
    is_word = isinstance(node, nodes.Identifier) and node.name.replace("_", "").isalpha()
    # Short names, up to the length of "alpha", are variables.
    return node.span.text if is_word and len(node.span.text) > len(alpha.name) else typeset(node)


def _is_statement(node: Node) -> bool:
    return isinstance(node, nodes.Logic | nodes.Relational)


def _within(outer: Node, inner: Node) -> Term:
    loose = _binding(inner) <= _binding(outer)
    if isinstance(outer, nodes.Logic) and isinstance(inner, nodes.Logic):
        loose = outer.operators[0] != "implies" or inner.operators[0] == "implies"
    return Math("(", typeset(inner), ")") if loose else typeset(inner)


def _binding(node: Node) -> int:
    kinds = (k for k, kind in enumerate(_LOOSEST_FIRST) if isinstance(node, kind))
    return next(kinds, len(_LOOSEST_FIRST))
