"""What each rule of the grammar builds, and the forms that parse but could be misread."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from exactfuzzy.notation.syntax.literals import HEIGHT_NAME, HEIGHT_SYMBOLS, read_scalar
from exactfuzzy.notation.syntax.tokens import Token
from exactfuzzy.notation.syntax.tree import (
    Call,
    Grouped,
    Identifier,
    Index,
    Infix,
    Listing,
    Logic,
    Negation,
    Node,
    Not,
    Number,
    Power,
    Product,
    Relational,
    Span,
    Sum,
    TupleLiteral,
)


@dataclass(frozen=True, slots=True)
class _Bracket:
    """A bracket before it is known whether a name stands in front of it.

    `arguments` is what a call would take; `alone` is what the bracket means by itself, or None
    for the tuple of the arguments, which need not exist in a call such as `cut((1,2,3; .5), .2)`.
    """

    opener: str
    arguments: tuple[Node, ...]
    alone: Node | None
    span: Span


def _chain(kind: type[Infix], parts: Sequence[Node | Token]) -> Node:
    operands = tuple(part for part in parts if isinstance(part, Node))
    operators = tuple(part.text for part in parts if isinstance(part, Token))
    return kind(operands, operators, span=parts[0].span.to(parts[-1].span))


def _is_numeric(node: Node) -> bool:
    return isinstance(node, Number) or (
        isinstance(node, Product) and all(isinstance(part, Number) for part in node.operands)
    )


def _is_bare(node: Node) -> bool:
    return not node.span.text.endswith((")", "]"))


def _check_juxtaposition(left: Node, operator: str, right: Node) -> None:
    """Refuse the products without a sign that a reader could take for something else."""
    first = right.base if isinstance(right, Power) else right
    if _is_numeric(first) and _is_bare(first) and (isinstance(first, Number) or _is_numeric(left)):
        raise right.span.error(f"an operator or a comma is missing before {first.span.text}")
    if operator == "/":
        both = left.span.to(right.span).text
        raise left.span.error(
            f"it is not clear whether all of {both} is the divisor; add brackets, or a *"
        )


def _tuple(groups: list[list[Node]], span: Span) -> TupleLiteral:
    """The tuple for groups of comma-separated items, with semicolons between the groups."""
    first, *rest = groups
    if not rest:
        inner = first[0]
        if len(first) == 2 and isinstance(inner, TupleLiteral) and _is_scalar_form(first[1]):
            return _with_height(inner, first[1], span)
        return TupleLiteral(tuple(first), span=span)
    if any(len(group) > 1 for group in rest) or (rest[1:] and first[1:]):
        raise span.error(
            "a tuple has its corners, and then at most a semicolon and one height; "
            "a mode and its spreads are written (2; 1, 1)_LR"
        )
    if not rest[1:] and first[1:]:
        return TupleLiteral(tuple(first), rest[0][0], span=span)
    if not rest[1:] and isinstance(first[0], TupleLiteral):
        return _with_height(first[0], rest[0][0], span)
    return TupleLiteral(tuple(group[0] for group in groups), span=span)


def _is_grouped(groups: list[list[Node]]) -> bool:
    """Whether corners come first, and more follows them than a height."""
    first, *rest = groups
    if not rest or not (first[2:] or isinstance(first[0], TupleLiteral | Grouped)):
        return False
    if first[2:] and re.fullmatch("0,[0-9]+", rest[0][0].span.to(rest[-1][-1].span).text):
        return False  # As in (1,2, 3,4, 5,6; 0,5), that may be a height with a decimal comma.
    if any(group[1:] for group in rest):
        return True
    return bool(first[1:]) if rest[1:] else isinstance(rest[0][0], TupleLiteral | Grouped)


def _without_named_height(groups: list[list[Node]]) -> tuple[list[list[Node]], Node | None]:
    """The groups less a last item such as `w = 0.5`, and that height. `(0, w = 1)` is a case."""
    *front, (*others, last) = groups
    after_tuple = front or others[1:] or (others and isinstance(others[0], TupleLiteral))
    if after_tuple and isinstance(last, Relational) and last.operators == ("==",):
        name, height = last.operands
        if isinstance(name, Identifier) and re.fullmatch(HEIGHT_NAME, name.name):
            return [*front, others] if others else front, height
    return groups, None


def _is_scalar_form(node: Node) -> bool:
    return _is_numeric(node) or (isinstance(node, Identifier) and node.name in HEIGHT_SYMBOLS)


def _with_height(corners: TupleLiteral, height: Node, span: Span) -> TupleLiteral:
    if corners.height is not None:
        raise span.error("this tuple has two heights")
    return replace(corners, height=height, span=span)


class Builder:
    """A method for each rule of `grammar.lark`, which is given the parts of the rule."""

    def implication(self, *parts: Node | Token) -> Node:
        return _chain(Logic, parts)

    disjunction = conjunction = implication

    def denial(self, word: Token, operand: Node) -> Node:
        return Not(operand, span=word.span.to(operand.span))

    def comparison(self, *parts: Node | Token) -> Node:
        return _chain(Relational, parts)

    def sum(self, *parts: Node | Token) -> Node:
        return _chain(Sum, parts)

    def product(self, first: Node, *parts: Node | Token) -> Node:
        factors, operators = [first], ["*"]
        for part in parts:
            if isinstance(part, Token):
                operators.append(part.text)
                continue
            if len(operators) == len(factors):
                _check_juxtaposition(factors[-1], operators[-1], part)
                operators.append("*")
            factors.append(part)
        return Product(tuple(factors), tuple(operators[1:]), span=first.span.to(parts[-1].span))

    def signed(self, sign: Token, operand: Node) -> Node:
        span = sign.span.to(operand.span)
        if sign.text == "+":
            return replace(operand, span=span)
        if isinstance(operand, Number) and not operand.text.startswith("-"):
            return Number("-" + operand.text, span=span)
        return Negation(operand, span=span)

    def power(self, base: Node, _: Token, exponent: Node) -> Node:
        return Power(base, exponent, span=base.span.to(exponent.span))

    def superscript(self, base: Node, digits: Token) -> Node:
        return Power(base, Number(digits.text, span=digits.span), span=base.span.to(digits.span))

    def number(self, token: Token) -> Node:
        return Number(token.text, span=token.span)

    def share(self, token: Token) -> Node | None:
        return read_scalar(token.text, token.span)

    def name(self, token: Token) -> Node:
        return Identifier(token.text, span=token.span)

    def call(self, head: Token, bracket: _Bracket) -> Node:
        kind = Index if bracket.opener == "[" else Call
        return kind(head.text, bracket.arguments, span=head.span.to(bracket.span))

    def group(self, bracket: _Bracket) -> Node:
        node = bracket.alone or _tuple([list(bracket.arguments)], bracket.span)
        return node if node.span == bracket.span else replace(node, span=bracket.span)

    def fraction(self, command: Token, numerator: Node, denominator: Node) -> Node:
        return Product((numerator, denominator), ("/",), span=command.span.to(denominator.span))

    def root(self, sign: Token, operand: Node) -> Node:
        if operand.span.text.startswith("["):
            raise sign.span.error("write a higher root as a power, such as x^(1/3)")
        return Call("sqrt", (operand,), span=sign.span.to(operand.span))

    def literal(self, token: Token) -> _Bracket:
        corners = token.corners
        assert corners is not None
        listed = token.text.count(",") == len(corners.items) - 1 and ";" not in token.text
        plain = listed and corners.height is None and not corners.spreads
        return _Bracket(token.text[0], corners.items if plain else (corners,), corners, token.span)

    def bracket(
        self,
        opener: Token,
        groups: list[list[Node]],
        levels: tuple[Node, ...] | None,
        closer: Token,
        spreads: Token | None,
    ) -> _Bracket:
        span = opener.span.to((spreads or closer).span)
        groups, height = (groups, None) if opener.text == "{" else _without_named_height(groups)
        if spreads and groups[1:] and len(groups[0]) <= len(groups[1]) == 2:
            groups = [groups[0] + groups[1], *groups[2:]]
        if _is_grouped(groups) and not (levels or spreads or height):
            grouped = Grouped(tuple(map(tuple, groups)), span=span)
            return _Bracket(opener.text, (grouped,), grouped, span)
        items = tuple(groups[0])
        if groups[1:] or levels or spreads or height:
            inner = items[0] if height and not (items[1:] or groups[1:]) else None
            corners = inner if isinstance(inner, TupleLiteral) else _tuple(groups, span)
            corners = _with_height(corners, height, span) if height else corners
            has_spreads = corners.spreads or spreads is not None
            corners = replace(corners, levels=levels or corners.levels, spreads=has_spreads)
            return _Bracket(opener.text, (corners,), corners, span)
        if len(items) == 1:
            return _Bracket(opener.text, items, items[0], span)
        alone = Listing(items, span=span) if opener.text == "{" else None
        return _Bracket(opener.text, items, alone, span)

    def groups(self, *groups: list[Node]) -> list[list[Node]]:
        return list(groups)

    def levels(self, items: list[Node]) -> tuple[Node, ...]:
        return tuple(items)

    def items(self, *items: Node) -> list[Node]:
        return list(items)


class Callbacks:
    """The `Builder` as Lark calls it, with a list of parts. Lark's own `v_args` is slower."""

    def __getattr__(self, rule: str) -> Callable[[list[object]], object]:
        method = getattr(Builder(), rule)
        return lambda parts: method(*parts)
