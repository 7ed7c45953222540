"""The expressions of an audit: a tree, and the cell of a table that it is evaluated for."""

from dataclasses import dataclass, replace

from exactfuzzy.audit.cells import Cell, cells, in_cell, label
from exactfuzzy.audit.schema import Figures
from exactfuzzy.notation import names, parse
from exactfuzzy.notation.syntax.tree import Call, Listing, Node
from exactfuzzy.rankings import FUNCTION_NAMES
from exactfuzzy.rankings.compound.catalogue import compound_ranking_names

# The names of the row and the column in a table of claims.
INDICES = ("i", "j")
RANKING_FUNCTIONS = frozenset(
    name for name, one in FUNCTION_NAMES.items() if not one.parameter
) | frozenset(compound_ranking_names())
# The functions that use the ranking in force.
BY_RANK = ("rank", "least", "greatest", "penalty")


@dataclass(frozen=True)
class Formula:
    """`tree` with `i` and `j` set to `indices`. If it gives a table, `pick` is the cell wanted."""

    tree: Node
    indices: Cell = ()
    pick: Cell = ()

    @property
    def text(self) -> str:
        """The expression as it was written, and its cell."""
        text = self.tree.span.text.strip()
        if self.pick:
            return label(text if text.isidentifier() else f"({text})", self.pick)
        bound = zip(INDICES, self.indices, strict=False)
        where = ", ".join(f"{name} = {n}" for name, n in bound if name in names(self.tree))
        return f"{text}, with {where}" if where else text

    def with_open_ranking(self) -> "Formula":
        """`yager(A)` as `rank(A)`, so that a diagnosis can try other rankings on it."""
        if isinstance(self.tree, Call) and self.tree.name in RANKING_FUNCTIONS:
            return replace(self, tree=replace(self.tree, name="rank"))
        return self


def parse_all(written: Figures) -> Node:
    """The tree of an expression, or of a list or table of expressions."""
    trees = {}
    for cell, entry in cells(written):
        with in_cell(cell):
            trees[cell] = parse(entry)

    def build(part: Figures, cell: Cell) -> Node:
        if isinstance(part, str):
            return trees[cell]
        return Listing(tuple(build(entry, (*cell, n)) for n, entry in enumerate(part, 1)))

    return build(written, ())
