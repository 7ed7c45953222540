"""The groups of figures in a tuple, however they are bracketed and separated."""

from exactfuzzy.notation.syntax.tree import Grouped, Node, Product, TupleLiteral


def runs(node: Node) -> list[list[Node]]:
    """Each run of figures that no semicolon and no bracket of a tuple breaks.

    >>> from exactfuzzy.notation import parse
    >>> [len(run) for run in runs(parse("<(5, 6, 7); [0.1, 0.2], [0.3, 0.4]>"))]
    [3, 2, 2]
    """
    if isinstance(node, Grouped):
        groups = node.groups
    elif isinstance(node, TupleLiteral):
        groups = (node.items,) if node.height is None else (node.items, (node.height,))
    else:
        groups = (node.children,)
    found: list[list[Node]] = []
    for group in groups:
        found.append([])
        for item in group:
            if isinstance(item, TupleLiteral | Grouped) or side_by_side(item):
                found += [*runs(item), []]
            else:
                found[-1].append(item)
    return list(filter(None, found))


def side_by_side(node: Node) -> bool:
    """Whether it is like `(2, 4, 5)(1, 4, 6)`: two tuples of corners with no sign between them."""
    if not isinstance(node, Product) or len(node.operands) != 2:
        return False
    first, second = node.operands
    tuples = all(isinstance(n, TupleLiteral | Grouped) and n.children[2:] for n in node.operands)
    return tuples and not node.span.source[first.span.end : second.span.start].strip()


def is_compound_tuple(node: Node) -> bool:
    """Whether it is a tuple that can only be a compound number, whatever is declared."""
    if isinstance(node, TupleLiteral) or side_by_side(node):
        # The two halves of a type-2 number, which alone would each be a shape with two degrees.
        halves = [n.groups if isinstance(n, Grouped) else () for n in node.children]
        return [[min(len(group), 3) for group in half] for half in halves] == [[3, 2]] * 2
    return isinstance(node, Grouped)
