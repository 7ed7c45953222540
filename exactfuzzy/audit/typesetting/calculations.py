"""A claim's calculation with its numbers: (0, 6, 8, 10) ⊗ (-5, -1, 3, 7) for `cost[3,2] * x32`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import cast

import sympy

from exactfuzzy.audit.cells import Cell, entry_at, is_list
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import BY_RANK, Formula
from exactfuzzy.audit.expressions.ledger import ENTRYWISE, Ledger
from exactfuzzy.audit.results import Calculation
from exactfuzzy.audit.typesetting.expressions import TypesetError, Typesetter, bracketed
from exactfuzzy.derivation import Math, Name, Term, joined
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation.evaluation.values import Value, entries
from exactfuzzy.notation.syntax import tree as nodes
from exactfuzzy.notation.syntax.tree import Node, walk
from exactfuzzy.numbers import Arithmetic, Fuzzy

# A longer list fills more than three lines, so its middle is left out.
_MOST_TERMS = 12
# Through so many [let] names a claim is followed; a longer chain is shown by the name it reaches.
_MOST_NAMES = 8
_OPERATIONS = {"-": "subtraction", "*": "product", "/": "division"}


def calculation(
    ledger: Ledger, rules: Rules, formulas: Sequence[Formula], has_rule: bool
) -> Calculation:
    """The first formula with true values for its names. The others are its other readings.

    Without `has_rule`, the paper does not say by which rules it computes.
    """
    sides = (Formula(side, formulas[0].indices) for side in nodes.compared_sides(formulas[0].tree))
    written = {one.text: one for one in formulas}
    written |= {side.tree.span.text.strip(): side for side in sides}
    terms: dict[str, Term] = {}
    repeats: tuple[str, Cell] | None = None
    used: list[str] = []
    for text, formula in written.items():
        with suppress(ExactFuzzyError, TypesetError):
            own = _resolved(ledger, rules, formula)
            if is_list(ledger.value(own, rules)):
                continue
            if not isinstance(own.tree, nodes.Identifier):
                numbers = _InNumbers(ledger, rules, own)
                terms[text] = numbers.term(own.tree)
                used += numbers.rules_used() if has_rule else ()
            elif formula is formulas[0]:
                repeats = own.tree.name, own.pick
    return Calculation(formulas[0].text, terms, repeats, tuple(dict.fromkeys(used)))


def _resolved(ledger: Ledger, rules: Rules, formula: Formula) -> Formula:
    """The expression that a [let] name, or an entry of one, stands for; or else a name and cell."""
    for _ in range(_MOST_NAMES):
        tree, pick = formula.tree, formula.pick
        if isinstance(tree, nodes.Index) and _is_table(ledger, rules, tree.name):
            at = ledger.position(tree.arguments, formula.indices, rules)
            tree, pick = nodes.Identifier(tree.name), (*at, *pick)
        if not isinstance(tree, nodes.Identifier):
            break
        inner, cell = ledger.definition(tree.name), pick
        while isinstance(inner, nodes.Listing) and cell and 1 <= cell[0] <= len(inner.items):
            inner, cell = inner.items[cell[0] - 1], cell[1:]
        if inner is None or not (nodes.names(inner) or isinstance(inner, nodes.Infix)):
            return Formula(tree, formula.indices, pick)
        formula = Formula(inner, pick=cell)
    return formula


def _is_table(ledger: Ledger, rules: Rules, name: str) -> bool:
    with suppress(ExactFuzzyError):
        return is_list(ledger.value(Formula(nodes.Identifier(name)), rules))
    return False


@dataclass(frozen=True)
class _InNumbers(Typesetter):
    """Sets the parts of `formula`. Of each table among them it takes the formula's cell."""

    ledger: Ledger
    rules: Rules
    formula: Formula
    known: dict[Node, Value] = field(default_factory=dict)

    def whole(self, node: Node) -> Value:
        if node not in self.known:
            self.known[node] = self.ledger.value(Formula(node, self.formula.indices), self.rules)
        return self.known[node]

    def value(self, node: Node) -> Value:
        value = self.whole(node)
        for number in self.formula.pick:
            value = entry_at(value, (number,)) if is_list(value) else value
        return value

    def at(self, cell: Cell) -> "_InNumbers":
        return replace(self, formula=replace(self.formula, pick=cell))

    def is_fuzzy(self, node: Node) -> bool:
        with suppress(ExactFuzzyError):
            return any(isinstance(entry, Fuzzy) for entry in entries(self.value(node)))
        return False

    def rules_used(self) -> Iterator[str]:
        """The conventions on which the value depends, but for the extension principle itself."""
        for node in walk(self.formula.tree):
            if isinstance(node, nodes.Call) and node.name in BY_RANK:
                yield f"the {self.rules.ranking.name} ranking"
            if isinstance(node, nodes.Infix) and sum(map(self.at(()).is_fuzzy, node.operands)) > 1:
                for key in filter(None, map(_OPERATIONS.get, node.operators)):
                    if (name := getattr(self.rules.arithmetic, key)) != getattr(Arithmetic(), key):
                        yield f"the {name} {key}"

    def plain(self, node: Node) -> Term:
        match node:
            case nodes.Call("sum", (argument,)) if node is self.formula.tree:
                return self._sum(argument)
            case nodes.Identifier() | nodes.Index() | nodes.Listing() | nodes.Call("sum"):
                return _shown(self.value(node))
            case nodes.Call(name) if self.ledger.is_name(name):
                return _shown(self.value(node))
            case nodes.Call(name) if name not in ENTRYWISE and self.formula.pick:
                if is_list(self.whole(node)):
                    return _shown(self.value(node))
                return self.at(()).term(node)
        try:
            return super().plain(node)
        except TypesetError:
            return _shown(self.value(node))

    def _sum(self, table: Node) -> Term:
        """The sum written out, without the terms that are empty or nought."""
        cells = [cell for cell, entry in _cells(self.whole(table)) if entry not in (None, 0)]
        shown = cells if len(cells) <= _MOST_TERMS else [*cells[:2], cells[-1]]
        terms = [self.at(cell).term(table) for cell in shown]
        if isinstance(table, nodes.Sum):
            terms = [bracketed(term) for term in terms]
        if shown != cells:
            terms.insert(2, "…")
        return joined("⊕" if self.at(()).is_fuzzy(table) else "+", terms or [0])


def _cells(table: Value, cell: Cell = ()) -> list[tuple[Cell, Value]]:
    """Unlike a printed table, a value may be nested to any depth."""
    if not isinstance(table, tuple):
        return [(cell, table)]
    return [pair for n, part in enumerate(table, 1) for pair in _cells(part, (*cell, n))]


def _shown(value: Value) -> Term:
    if isinstance(value, sympy.Symbol):
        return Name(value.name)
    if not is_list(value):
        return cast(Term, value)
    listed: list[Term] = list(entries(value))
    if len(listed) > _MOST_TERMS:
        listed[2:-1] = ["…"]
    return Math("{", joined(",", listed), "}")
