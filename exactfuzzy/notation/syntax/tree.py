"""The tree of an expression. Every node knows the text that it was read from."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from exactfuzzy.errors import ExactFuzzyError, InputError
from exactfuzzy.notation.syntax.numerals import numeral_value


class Span(NamedTuple):
    """A stretch of a text."""

    source: str = ""
    start: int = 0
    end: int = 0

    @property
    def text(self) -> str:
        return self.source[self.start : self.end]

    @property
    def place(self) -> str:
        """Where it starts, in words: "column 7", or "line 2, column 7" in a longer text."""
        column = self.start - self.source.rfind("\n", 0, self.start)
        if "\n" not in self.source.rstrip():
            return f"column {column}"
        line = self.source.count("\n", 0, self.start) + 1
        return f"line {line}, column {column}"

    def to(self, last: "Span") -> "Span":
        return Span(self.source, self.start, last.end)

    def error(self, cause: str) -> InputError:
        """The error to raise about this stretch."""
        error = InputError(cause)
        self.mark(error)
        return error

    def mark(self, error: ExactFuzzyError) -> None:
        """Put the place in front of a message that has none yet, unless it is the whole text."""
        if not hasattr(error, "span"):
            vars(error)["span"] = self
            if self.text.strip() != self.source.strip():
                error.args = (f"{self.place}: {error}", *error.args[1:])


@contextmanager
def placed(span: Span) -> Iterator[None]:
    """Give the place of `span` to any of our errors raised in the block."""
    try:
        yield
    except ExactFuzzyError as error:
        span.mark(error)
        raise


@dataclass(frozen=True, slots=True)
class Node:
    """Any part of an expression. Two nodes are equal wherever they stand."""

    span: Span = field(default=Span(), compare=False, repr=False, kw_only=True)

    @property
    def children(self) -> tuple["Node", ...]:
        return ()


@dataclass(frozen=True, slots=True)
class Number(Node):
    """A numeral with its digits as printed, such as "-2.50". A decimal comma has become a point."""

    text: str

    @property
    def value(self) -> Fraction:
        return numeral_value(self.text)


@dataclass(frozen=True, slots=True)
class Identifier(Node):
    name: str


@dataclass(frozen=True, slots=True)
class TupleLiteral(Node):
    """A tuple: corners, two sides in alpha, or with `spreads` a mode and its spreads.

    With no `height`, the last item may yet be one: evaluation decides, as it knows the shape.
    """

    items: tuple[Node, ...]
    height: Node | None = None
    levels: tuple[Node, ...] | None = None
    spreads: bool = False

    @property
    def children(self) -> tuple[Node, ...]:
        height = () if self.height is None else (self.height,)
        return (*self.items, *height, *(self.levels or ()))


@dataclass(frozen=True, slots=True)
class Grouped(Node):
    """A tuple with several groups of figures between semicolons: a compound number."""

    groups: tuple[tuple[Node, ...], ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return sum(self.groups, ())


@dataclass(frozen=True, slots=True)
class Listing(Node):
    """A list, written in braces."""

    items: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.items


@dataclass(frozen=True, slots=True)
class Applied(Node):
    """A name with a bracket after it."""

    name: str
    arguments: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.arguments


@dataclass(frozen=True, slots=True)
class Call(Applied):
    """`name(arguments)`. If the name has a value and there is one argument, it is a product."""


@dataclass(frozen=True, slots=True)
class Index(Applied):
    """`name[arguments]`: an entry of a list or table, or else the same as a call."""


@dataclass(frozen=True, slots=True)
class Prefixed(Node):
    operand: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


@dataclass(frozen=True, slots=True)
class Negation(Prefixed):
    """`-operand`."""


@dataclass(frozen=True, slots=True)
class Not(Prefixed):
    """`not operand`."""


@dataclass(frozen=True, slots=True)
class Power(Node):
    base: Node
    exponent: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return self.base, self.exponent


@dataclass(frozen=True, slots=True)
class Infix(Node):
    """Operands with an operator between each two. It is flat, so a long sum is not deep."""

    operands: tuple[Node, ...]
    operators: tuple[str, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.operands


@dataclass(frozen=True, slots=True)
class Sum(Infix):
    """The operators are "+" and "-"."""


@dataclass(frozen=True, slots=True)
class Product(Infix):
    """The operators are "*" and "/"."""


@dataclass(frozen=True, slots=True)
class Relational(Infix):
    """The operators are "<", "<=", ">", ">=", "==", "!=" and "~" (equal in rank)."""


@dataclass(frozen=True, slots=True)
class Logic(Infix):
    """The operators are all "and", or all "or", or one "implies"."""


def walk(tree: Node) -> Iterator[Node]:
    """Every node, in reading order."""
    pending = [tree]
    while pending:
        node = pending.pop()
        yield node
        pending.extend(reversed(node.children))


def names(tree: Node) -> tuple[str, ...]:
    """The names that an expression uses, functions included, each once, in reading order."""
    used = (node.name for node in walk(tree) if isinstance(node, Identifier | Applied))
    return tuple(dict.fromkeys(used))


def decimals_in(tree: Node) -> list[str]:
    """The numerals that are written with a decimal point."""
    return [node.text for node in walk(tree) if isinstance(node, Number) and "." in node.text]


def compared_sides(tree: Node) -> list[Node]:
    """The two or more sides of each comparison in an expression."""
    return [side for node in walk(tree) if isinstance(node, Relational) for side in node.operands]


def depth(tree: Node) -> int:
    """How many operations stand one inside another."""
    count, level = 0, tree.children
    while level:
        count, level = count + 1, tuple(child for node in level for child in node.children)
    return count
