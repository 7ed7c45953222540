"""An expression set as mathematics, just as it is written: nothing is simplified or reordered."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace

from exactfuzzy import derivation as terms
from exactfuzzy.derivation import Marked, Math, Quotient, Raised, SquareRoot, Term, joined
from exactfuzzy.notation.evaluation.values import corners_of
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.notation.syntax.groups import side_by_side
from exactfuzzy.notation.syntax.tree import Node, Span

_FUZZY_SIGNS = {"+": "⊕", "-": "⊖", "*": "⊗", "/": "⊘"}
_SIGNS = {"*": "×", "~": "∼"}
# The lowest first. An operand of no higher precedence than its operator needs brackets.
_PRECEDENCE = (nodes.Logic, nodes.Not, nodes.Relational, nodes.Sum, nodes.Product)


class TypesetError(Exception):
    """The expression has a part with no form as mathematics."""


@dataclass(frozen=True)
class Typesetter:
    """Typesets a tree. The nodes that were read from a `highlighted` span stand out."""

    highlighted: Collection[Span] = field(default=(), kw_only=True)

    def term(self, node: Node) -> Term:
        if node.span in self.highlighted:
            return Marked(replace(self, highlighted=()).plain(node))
        return self.plain(node)

    def is_fuzzy(self, node: Node) -> bool:
        """Whether the operators beside the node are those of fuzzy numbers."""
        return False

    def plain(self, node: Node) -> Term:
        match node:
            case nodes.Number(text):
                return Math(text)
            case nodes.Identifier(name):
                return terms.Name(name)
            case nodes.TupleLiteral(levels=None, spreads=False):
                return self._tuple(node, [node.items, node.children[len(node.items) :]])
            case nodes.Grouped(groups):
                return self._tuple(node, groups)
            case nodes.Call("sqrt", (argument,)):
                return SquareRoot(self.term(argument))
            case nodes.Call(name, arguments):
                listed = [self.term(argument) for argument in arguments]
                if len(listed) == 1 and _has_parentheses(listed[0]):
                    return Math(name, *listed)
                return Math(name, "(", joined(",", listed), ")")
            case nodes.Negation(operand):
                return Math("-", self.term(operand))
            case nodes.Not(operand):
                return Math("not", bracketed(self.term(operand)))
            case nodes.Power(nodes.Call(name, (argument,)), exponent) if len(name) == 1:
                # In `w(a + b)^2` the power is of the bracket alone.
                power = Raised(bracketed(self.term(argument)), self.term(exponent))
                return Math(self.term(nodes.Identifier(name)), power)
            case nodes.Power(base, exponent):
                return Raised(self.term(base), self.term(exponent))
            case nodes.Infix() if not side_by_side(node):
                return self._chain(node)
        raise TypesetError

    def _tuple(self, node: Node, groups: Iterable[Iterable[Node]]) -> Term:
        body = joined(";", (joined(",", map(self.term, group)) for group in groups if group))
        pair = {"[": "[]", "<": "⟨⟩", "⟨": "⟨⟩"}.get(node.span.text[:1], "()")
        return Math(pair[0], body, pair[1])

    def _chain(self, node: nodes.Infix) -> Term:
        signs = _FUZZY_SIGNS if any(map(self.is_fuzzy, node.operands)) else {}
        first, *others = node.operands
        if node.operators == ("/",) and not signs:
            return Quotient(self.term(first), self.term(others[0]))
        parts = [self._operand(first, node)]
        for before, sign, operand in zip(node.operands, node.operators, others, strict=False):
            term = self._operand(operand, node)
            if sign == "*" and before is first and _is_coefficient(before, term):
                parts.append(term)
            else:
                parts += [(_SIGNS | signs).get(sign, sign), term]
        return Math(*parts)

    def _operand(self, node: Node, chain: Node) -> Term:
        term = self.term(node)
        is_loose = type(node) in _PRECEDENCE[: _PRECEDENCE.index(type(chain)) + 1]
        return bracketed(term) if is_loose and not isinstance(term, Quotient) else term


def bracketed(term: Term) -> Math:
    return Math("(", term, ")")


def _has_parentheses(term: Term) -> bool:
    if isinstance(term, Math):
        return len(term.parts) == 3 and term.parts[::2] == ("(", ")")
    return len(corners_of(term) or ()) > 2


def _is_coefficient(node: Node, factor: Term) -> bool:
    """Whether the two are written with no sign between them, as 2α² is."""
    number = node.operand if isinstance(node, nodes.Negation) else node
    letter = factor.base if isinstance(factor, Raised) else factor
    return isinstance(number, nodes.Number) and isinstance(letter, terms.Name)
