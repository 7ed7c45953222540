"""What a law takes for granted by writing a tuple of bare letters, such as (a, b, c; w)."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import sympy

from exactfuzzy.notation import Node, evaluate, shape_name, walk
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.notation.syntax.groups import is_compound_tuple, runs
from exactfuzzy.numbers.reals.scalars import Expr


def declared_by_tuples(
    parts: Sequence[Node], reals: Sequence[Expr], family: str | None
) -> list[Expr]:
    """The inequalities between the real variables that make each such tuple a valid number."""
    symbols = {symbol.name: symbol for symbol in reals}
    found: list[Expr] = []
    within: set[int] = set()
    for node in parts:
        if id(node) in within:
            continue
        if is_compound_tuple(node) or (family and isinstance(node, nodes.TupleLiteral)):
            found += _family_conditions(node, symbols, family)
            within.update(map(id, walk(node)))
        elif isinstance(node, nodes.TupleLiteral) and not node.spreads:
            found += _order_of_corners(node, symbols)
    return [relation for relation in dict.fromkeys(found) if relation.is_Relational]


def _order_of_corners(node: nodes.TupleLiteral, symbols: Mapping[str, Expr]) -> Iterator[Expr]:
    """That the corners rise, and that the height is one."""
    points: list[Expr] = [_bare(item, symbols) for item in node.items]
    if None not in points:
        yield from (a <= b for a, b in pairwise(points))
    if (height := _bare(node.height, symbols)) is not None:
        yield from (sympy.Lt(0, height), height <= 1)


def _family_conditions(
    node: Node, symbols: Mapping[str, Expr], family: str | None
) -> Sequence[Expr]:
    """What makes a tuple of bare letters a number of its family; nothing for any other."""
    if any(_bare(figure, symbols) is None for run in runs(node) for figure in run):
        return ()
    number = evaluate(node, symbols, shape=shape_name(None, family), improper=True)
    return getattr(number, "assumptions", ())


def _bare(node: Node | None, symbols: Mapping[str, Expr]) -> Expr | None:
    """The value of a node that is only a real variable or a numeral."""
    if isinstance(node, nodes.Number):
        return sympy.Rational(node.value.numerator, node.value.denominator)
    return symbols.get(node.name) if isinstance(node, nodes.Identifier) else None
