"""A formula that holds Piecewise, Min, Max or Abs, taken apart into the pieces of a side."""

from functools import cmp_to_key
from itertools import pairwise

import sympy

from exactfuzzy.errors import InputError
from exactfuzzy.numbers.piecewise.continuity import check_continuous
from exactfuzzy.numbers.piecewise.domains import Domain
from exactfuzzy.numbers.piecewise.side import Piece, Side, envelope
from exactfuzzy.numbers.reals.scalars import BRANCHING, Expr, alpha


def resolved_side(domain: Domain, expression: Expr, start: Expr, end: Expr) -> Side:
    """The expression from `start` to `end`, with each case distinction in alpha resolved."""
    nodes = (n for n in sympy.preorder_traversal(expression) if isinstance(n, BRANCHING))
    node = next((n for n in nodes if n.has(alpha)), None)
    if node is None:
        check_continuous(expression, start, end)
        return Side((end,), (domain.tidy(expression),))
    if isinstance(node, sympy.Piecewise):
        choices = _cases(domain, node, start, end)
    else:
        options = (node.args[0], -node.args[0]) if isinstance(node, sympy.Abs) else node.args
        found = [resolved_side(domain, option, start, end) for option in options]
        chosen = envelope(domain, -1 if isinstance(node, sympy.Min) else 1, found)
        kept = [(a, b, f) for a, b, f in chosen.stretches(domain) if domain.order(b, start) > 0]
        choices = [Piece(domain.extreme((a, start), 1), b, f) for a, b, f in kept]
    stretches: list[tuple[Expr, Expr]] = []
    for low, high, formula in choices:
        resolved = expression.xreplace({node: formula})
        undecided = formula.has(sympy.Min, sympy.Max) and not isinstance(node, sympy.Piecewise)
        part = (
            Side((high,), (resolved,)) if undecided else resolved_side(domain, resolved, low, high)
        )
        stretches += zip(*part, strict=True)
    return Side.join(stretches)


def _cases(domain: Domain, node: Expr, start: Expr, end: Expr) -> list[Piece]:
    levels = {start, end}
    for relation in set().union(*(c.atoms(sympy.core.relational.Relational) for _, c in node.args)):
        line = (relation.lhs - relation.rhs).as_poly(alpha)
        if line is None or line.degree() != 1:
            raise InputError(f"a side's cases are bounds on alpha, such as alpha < 1/2: {relation}")
        level = -line.TC() / line.LC()
        if domain.order(start, level) < 0 and domain.order(level, end) < 0:
            levels.add(level)
    pieces = []
    for low, high in pairwise(sorted(levels, key=cmp_to_key(domain.order))):
        holding = (f for f, c in node.args if c.subs(alpha, (low + high) / 2) == sympy.true)
        if (formula := next(holding, None)) is None:
            raise InputError(f"no case of the side is shown to hold for alpha in ({low}, {high})")
        pieces.append(Piece(low, high, formula))
    return pieces
