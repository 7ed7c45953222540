"""The parts of a laid-out formula. Their text is plain: each writer escapes it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import TypeAlias, TypeGuard


class Role(Enum):
    """What an atom is, which settles its typeface and the space around it."""

    NUMBER = auto()
    VARIABLE = auto()
    FUNCTION = auto()
    WORDS = auto()
    TAG = auto()
    SYMBOL = auto()
    SIGN = auto()
    SUM = auto()
    PRODUCT = auto()
    RELATION = auto()
    COMMA = auto()
    OPEN = auto()
    CLOSE = auto()
    SPACE = auto()


@dataclass(frozen=True, slots=True)
class Atom:
    """A figure, a letter, a sign, a space or some words."""

    kind: Role
    text: str


@dataclass(frozen=True, slots=True)
class Stacked:
    """A fraction."""

    top: Row
    bottom: Row


@dataclass(frozen=True, slots=True)
class Indexed:
    """A base with indices. `spelt` is its form in plain text, where that is not `base_sub^sup`."""

    base: Row
    sub: Row = ()
    sup: Row = ()
    spelt: str = ""


@dataclass(frozen=True, slots=True)
class Tilde:
    body: Row


@dataclass(frozen=True, slots=True)
class Highlight:
    body: Row


@dataclass(frozen=True, slots=True)
class Radical:
    body: Row


@dataclass(frozen=True, slots=True)
class Fenced:
    """A row between two brackets."""

    opening: str
    body: Row
    closing: str


@dataclass(frozen=True, slots=True)
class Branches:
    """Rows of (value, condition) behind a brace."""

    rows: tuple[tuple[Row, Row], ...]


Node: TypeAlias = Atom | Stacked | Indexed | Tilde | Highlight | Radical | Fenced | Branches
Row: TypeAlias = tuple[Node, ...]
# Text with formulas in it.
Phrase: TypeAlias = tuple[str | Row, ...]

PLUS = Atom(Role.SUM, "+")
MINUS = Atom(Role.SUM, "-")
NEGATIVE = Atom(Role.SIGN, "-")
DOT = Atom(Role.PRODUCT, "·")
SLASH = Atom(Role.PRODUCT, "/")
EQUALS = Atom(Role.RELATION, "=")
COMMA = Atom(Role.COMMA, ",")
SEMICOLON = Atom(Role.COMMA, ";")
INTEGRAL = Atom(Role.SYMBOL, "∫")
SUMMATION = Atom(Role.SYMBOL, "∑")
THIN = Atom(Role.SPACE, "thin")
GAP = Atom(Role.SPACE, "gap")
QUAD = Atom(Role.SPACE, "quad")


def is_a(node: Node | None, *kinds: Role) -> TypeGuard[Atom]:
    """Whether the node is an atom of one of these kinds."""
    return isinstance(node, Atom) and node.kind in kinds


def has(row: Row, *kinds: Role) -> bool:
    """Whether an atom of one of these kinds stands in the row, outside any bracket."""
    return any(is_a(node, *kinds) for node in row)


def words(text: str) -> Atom:
    return Atom(Role.WORDS, text)


def parenthesised(row: Row) -> Row:
    return (Fenced("(", row, ")"),)


def grouped(row: Row) -> Row:
    """The row as one operand: in parentheses if it is a sum or opens with a sign."""
    return parenthesised(row) if has(row, Role.SUM, Role.SIGN) else row


def as_one(row: Row) -> Row:
    """The row as one piece beside a slash or a power: in parentheses, unless it is one already."""
    return row if len(row) == 1 and not isinstance(row[0], Stacked) else parenthesised(row)


def separated(rows: Iterable[Row], *separator: Node) -> Row:
    """The rows in turn, with the separator between them."""
    return tuple(node for row in rows for node in (*separator, *row))[len(separator) :]


def children(node: Node) -> tuple[Row, ...]:
    """The rows inside a node."""
    match node:
        case Atom():
            return ()
        case Stacked():
            return node.top, node.bottom
        case Indexed():
            return node.base, node.sub, node.sup
        case Branches():
            return tuple(row for pair in node.rows for row in pair)
    return (node.body,)


def descendants(row: Row) -> Iterable[Node]:
    """Every node of the row, at any depth."""
    for node in row:
        yield node
        for child in children(node):
            yield from descendants(child)


def has_branches(row: Row) -> bool:
    return any(isinstance(node, Branches) for node in descendants(row))


def is_tall(row: Row) -> bool:
    """Whether brackets around the row must grow to enclose it."""
    return any(
        isinstance(node, Stacked | Branches) or (is_a(node, Role.SYMBOL) and node.text in "∫∑")
        for node in descendants(row)
    )
