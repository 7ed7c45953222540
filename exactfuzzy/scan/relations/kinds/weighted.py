"""Ratings times the weights of their criteria."""

from collections.abc import Iterator

from exactfuzzy.scan.relations.doubts import unless_near
from exactfuzzy.scan.relations.figure_table import FigureTable, Line, present
from exactfuzzy.scan.relations.hypothesis import Hypothesis
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import TableEntry, times

# Weights and ratings are looked for in this table and so many before it; papers keep them close.
_BACK = 3
# Weights that are rounded to two places add up to 1 within about this.
_ROUNDING = 0.02


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    for source, rows, weights in rated(table, setting):
        if source is not table and len(table.columns) >= len(weights):
            products = [
                (entry, [times(rating, weight)])
                for own, row in zip(table.interior, rows, strict=True)
                for entry, rating, weight in zip(own, row, weights, strict=False)
                if entry and rating
            ]
            says = f"its rating in {source.name} times its weight"
            yield Hypothesis(says, products, [source], doubt=unless_near)


def rated(
    table: FigureTable, setting: Setting
) -> Iterator[tuple[FigureTable, list[Line], list[TableEntry]]]:
    """Each table with as many rows as this one, with its rows and weights that may go with them."""
    near = [table, *setting.recent[:_BACK]]
    for weights in (line for one in near for line in _weights(one)):
        for source in near:
            if len(source.rows) == len(table.rows) and len(source.columns) >= len(weights) > 1:
                yield source, [row[: len(weights)] for row in source.interior], weights


def _weights(table: FigureTable) -> Iterator[list[TableEntry]]:
    """A row that is labelled so, or a lone line that adds up to 1."""
    if margin := table.transposed.margin("weight"):
        yield present(margin)
    elif 1 in table.size and abs(sum(entry.size for entry in table.entries) - 1) < _ROUNDING:
        yield table.entries


RELATION = Relation(
    "ratings times the weights of their columns", propose, order=7, prescribed=False
)
