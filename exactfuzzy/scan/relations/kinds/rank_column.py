"""A column that holds the ranks of a column of fuzzy numbers to its left."""

from collections.abc import Iterator

from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import Hypothesis
from exactfuzzy.scan.relations.kinds.ranks import rank_hypotheses
from exactfuzzy.scan.relations.relation import Relation, Setting, column_pairings


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    if any(len(value) > 2 for value in table.values) and table.body not in setting.from_costs:
        for name, pairs, _ in column_pairings(table):
            yield from rank_hypotheses(name, pairs, table, table, setting)


RELATION = Relation("a column of the ranks of another", propose, place=5)
