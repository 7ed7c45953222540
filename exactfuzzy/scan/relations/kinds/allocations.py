"""The fuzzy amounts of a plan: each is what its row or its column has left, or is printed again.

Papers work these in many orders, so one that fits none is left to the check of the plan.
"""

from collections.abc import Iterator

from exactfuzzy.scan.relations.figure_table import FigureTable
from exactfuzzy.scan.relations.hypothesis import Hypothesis, Prediction
from exactfuzzy.scan.relations.relation import Relation, Setting
from exactfuzzy.scan.relations.terms import SUBTRACTIONS, Term, minus, plus


def propose(table: FigureTable, setting: Setting) -> Iterator[Hypothesis]:
    amounts = table.allocations
    if not any(len(entry.value) > 1 for entry in amounts.values()):
        return
    for source in (source for source in setting.recent if source.size == table.size):
        again = [(e, source.interior_cells[position][1:2]) for position, e in amounts.items()]
        yield Hypothesis(f"as in {source.name}", again, [source], exceptions=0)
    stated = [s for s in setting.recent if s.states_problem and s.size == table.size][:1]
    for rule in SUBTRACTIONS:
        left = _left(table, (*stated, table)[0], rule)
        says = "what its row or column has left"
        yield Hypothesis(says, left, stated, 0, {"subtraction": rule}, exceptions=0)


def _left(table: FigureTable, source: FigureTable, rule: str) -> Iterator[Prediction]:
    amounts, margins = table.allocations, source.margins("amount")
    for here, entry in amounts.items():
        terms: list[Term] = []
        for axis, margin in enumerate(margins):
            if margin and (whole := margin[here[axis]]):
                others = [e for at, e in amounts.items() if at[axis] == here[axis] and at != here]
                terms.append(minus(whole, plus(*others), rule) if others else whole)
        yield entry, terms


RELATION = Relation("the fuzzy amounts of a plan, from the supplies and demands", propose, place=8)
