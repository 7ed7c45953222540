"""Text to a tree. A lone number or tuple is read without loading the grammar."""

from collections.abc import Callable, Container, Iterator
from functools import cache
from importlib.resources import files
from typing import TYPE_CHECKING, Never

from exactfuzzy import limits
from exactfuzzy.errors import InputError
from exactfuzzy.notation.syntax import literals
from exactfuzzy.notation.syntax.letter_signs import with_letter_signs
from exactfuzzy.notation.syntax.numerals import looks_like_thousands, thousands_error
from exactfuzzy.notation.syntax.tokens import Token, tokens
from exactfuzzy.notation.syntax.tree import Node, Span, depth
from exactfuzzy.notation.typography import normalise

if TYPE_CHECKING:
    from lark import Lark

# A bracket holds a sum of products of powers, so a few operations go to each level of brackets.
OPERATION_DEPTH = 3 * limits.NESTING


def parse(text: str, defined: Container[str] = ()) -> Node:
    """The tree of an expression. An error gives the column and the cause.

    Between two tuples x is a product and Θ a difference, unless they are among the `defined` names.

    >>> parse("2.50 A")
    Product(operands=(Number(text='2.50'), Identifier(name='A')), operators=('*',))
    """
    limits.enforce("the length of an expression", len(text), limits.EXPRESSION_CHARACTERS)
    plain = normalise(text).strip()
    if not plain:
        raise InputError("a number or an expression is needed, and the text is empty")
    if looks_like_thousands(plain):
        raise thousands_error(plain)
    if scalar := literals.read_scalar(plain, Span(text, 0, len(text))):
        return scalar
    read = list(tokens(text))
    if len(read) == 1 and read[0].corners:
        return read[0].corners
    tree = _apply_grammar(with_letter_signs(read, defined))
    limits.enforce("the nesting of operations", depth(tree), OPERATION_DEPTH)
    return tree


@cache
def _grammar() -> "Lark":
    from lark import Lark
    from lark.lexer import Lexer

    from exactfuzzy.notation.syntax.builder import Callbacks

    class Fed(Lexer):
        """Stands in for a lexer: `_apply_grammar` feeds the parser itself."""

        def __init__(self, _: object) -> None: ...

        def lex(self, *_: object) -> Iterator[Never]:
            return iter(())

    rules = files(__package__).joinpath("grammar.lark").read_text(encoding="utf-8")
    return Lark(rules, parser="lalr", lexer=Fed, transformer=Callbacks())


def _apply_grammar(read: list[Token]) -> Node:
    from lark import UnexpectedToken

    # Lark asks no more of a token than its type, so ours will do.
    feed: Callable[..., Node] = _grammar().parse_interactive("").parser_state.feed_token
    last = read[-1]
    for token in read:
        try:
            feed(token)
        except UnexpectedToken as refusal:
            raise _misplaced(
                token, "NUMBER" in refusal.expected, "CLOSE" in refusal.expected
            ) from None
    try:
        tree = feed(Token("$END", "", last.span), True)
    except UnexpectedToken:
        raise last.span.error(f"something must follow {last.span.text!r}") from None
    return tree


def _misplaced(token: Token, operand_expected: bool, in_brackets: bool) -> InputError:
    if token.type in ("_COMMA", "_SEMICOLON") and not in_brackets and not operand_expected:
        return token.span.error("a tuple needs brackets, and a decimal here needs a point")
    return token.span.error(f"a number, a name or a bracket must come before {token.span.text!r}")
