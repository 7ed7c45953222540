"""The names of an audit: what each truly is, what was printed for it, and what it rests on."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Container, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeAlias

import sympy

from exactfuzzy.audit.cells import Cell, assembled, entry_at, is_list, label, replaced
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.evaluation import Watch, WatchedEvaluator
from exactfuzzy.audit.expressions.formulas import INDICES, RANKING_FUNCTIONS, Formula
from exactfuzzy.audit.expressions.functions import audit_functions
from exactfuzzy.derivation import Derivation
from exactfuzzy.errors import ExactFuzzyError, InputError, UndecidedError, located
from exactfuzzy.notation.definitions import dependency_order
from exactfuzzy.notation.evaluation.context import Context
from exactfuzzy.notation.evaluation.values import Value, entries, is_real, real
from exactfuzzy.notation.syntax.tree import (
    Call,
    Identifier,
    Index,
    Listing,
    Node,
    Number,
    TupleLiteral,
    names,
    walk,
)
from exactfuzzy.numbers import Fuzzy, alpha
from exactfuzzy.numbers.reals import provisos
from exactfuzzy.numbers.reals.assumptions import Fact, Facts, read_facts

Key: TypeAlias = tuple[str, Cell]
# Through so many names a cell is traced to the cells it comes from, and then to whole tables,
# which is cheaper and can only add to the figures that a claim may follow from.
_TRACED_NAMES = 3
_RESTS_ON = "it rests on "
ENTRYWISE = {"rank", "cut", "lower", "upper", *RANKING_FUNCTIONS}


@dataclass(frozen=True)
class CarriedValue:
    """A value that the paper may have gone on with, and the faulty figures that it comes from."""

    value: Value
    roots: tuple[str, ...]


@dataclass(frozen=True)
class Discrepancy:
    """What is amiss with a figure: the values in use besides the true one, or a doubt."""

    variants: tuple[CarriedValue, ...] = ()
    doubt: str = ""


class Ledger:
    """Data, [let] names and judged claims.

    A [let] name is an abbreviation: it is evaluated under the rules of the claim that uses it,
    and from printed figures where that claim is. A claim keeps the value that it was judged by.
    """

    def __init__(
        self,
        data: Mapping[str, Value],
        lets: Mapping[str, Node],
        doubts: Mapping[str, Mapping[Cell, str]],
        claims: Iterable[str],
    ) -> None:
        self._by_preset: tuple[dict[str, Value], ...] = (dict(data), dict(data))
        self._lets = lets
        self._uses = {name: self._lets_in(tree) for name, tree in lets.items()}
        order = dependency_order(self._uses, "[let] has a cycle of names")
        self._order = {name: n for n, name in enumerate(order)}
        # A claim whose id is `cost`, say, is judged, but the name stays the table's.
        self._pending = set(claims) - data.keys()
        self._unsettled: set[str] = set()
        self._discrepancies = {
            name: {cell: Discrepancy(doubt=reason) for cell, reason in reasons.items()}
            for name, reasons in doubts.items()
            if name not in self._pending
        }
        self._let_values: dict[Rules, dict[str, Value]] = {}
        self._let_sources: dict[Key, tuple[Key, ...]] = {}
        self._traced: set[str] = set()
        self._tables: dict[tuple[Node, Rules, Watch | None], Value] = {}
        self._watched_lets: dict[tuple[Rules, Watch], dict[str, Value]] = {}
        # What the symbols of each judged claim are known to satisfy.
        self.facts: dict[str, Facts] = {}
        self.undecided: set[str] = set()
        self.wrong: set[str] = set()
        # For a problem and a method, the first printed figure that the method does not give.
        self.departures: dict[tuple[str, str], str] = {}
        # For a program, the last simplex tableau that was printed, as that kind of claim keeps it.
        self.tableaux: dict[str, object] = {}

    def record(
        self,
        name: str,
        values: Mapping[Cell, tuple[Value, ...]],
        discrepancies: Mapping[Cell, Discrepancy],
    ) -> None:
        """Enter a judged claim, with the true value of each cell under each open preset."""
        self._tables.clear()
        self._watched_lets.clear()
        if name not in self._pending:
            return
        self._pending.remove(name)
        for preset, known in enumerate(self._by_preset):
            known[name] = assembled({cell: v[preset % len(v)] for cell, v in values.items()})
        if self._by_preset[0][name] is None:
            self._unsettled.add(name)
        if discrepancies:
            self._discrepancies[name] = dict(discrepancies)

    def unused_lets(self) -> list[str]:
        """The [let] names that no claim has needed."""
        used = set().union(*self._let_values.values())
        return [name for name in self._lets if name not in used]

    def definition(self, name: str) -> Node | None:
        """The expression of a [let] name."""
        return self._lets.get(name)

    def is_name(self, name: str) -> bool:
        """Whether the audit gives this name a value."""
        return name in self._lets or name in self._by_preset[0]

    def discrepancy(self, key: Key) -> Discrepancy:
        """What is amiss with one of the figures that `sources` gives."""
        return self._discrepancies[key[0]][key[1]]

    def doubt(self, keys: Iterable[Key]) -> str:
        """The first doubt among some figures, with the figure that it began at."""
        for key in keys:
            if doubt := self.discrepancy(key).doubt:
                return (
                    doubt if doubt.startswith(_RESTS_ON) else f"{_RESTS_ON}{label(*key)} ({doubt})"
                )
        return ""

    def value(
        self,
        formula: Formula,
        rules: Rules,
        substitution: Mapping[Key, CarriedValue] | None = None,
        steps: Derivation | None = None,
        watch: Watch | None = None,
    ) -> Value:
        """The value of a formula: the true one, or with some figures as the paper had them.

        `watch` is given each part of the formula and of its [let] names, and may change its value.
        Whole tables and [let] names are shown to it only once in a claim.
        """
        if formula.pick and isinstance(formula.tree, Identifier):
            numbers = tuple(Number(str(number)) for number in formula.pick)
            formula = Formula(Index(formula.tree.name, numbers, span=formula.tree.span))
        if not formula.pick or substitution or steps is not None:
            whole = self._evaluate(formula, rules, substitution or {}, steps, watch)
            return entry_at(whole, formula.pick)
        table = formula.tree, rules, watch
        if table not in self._tables:
            self._tables[table] = self._evaluate(formula, rules, {}, None, watch)
        return entry_at(self._tables[table], formula.pick)

    def facts_behind(self, formula: Formula, rules: Rules) -> Facts:
        """What a formula takes for granted: corners in order, and heights and levels in range."""
        found: set[Fact] = set()
        heights: dict[int, Value] = {}

        def note(node: Node, value: Value) -> Value:
            if isinstance(node, Identifier | Index):
                found.update(self.facts.get(node.name, ()))
            for number in entries(value):
                if isinstance(number, Fuzzy):
                    found.update(read_facts(number.assumptions))
                    heights[id(node)] = number.height
            if isinstance(node, Call) and is_real(value) and value.has(alpha):
                # A side, as `lower(A)` gives it, ends at the height of A.
                top = None if node.arguments[1:] else heights.get(id(node.arguments[0]))
                found.update(() if top is None else [Fact(top - alpha)])
            return value

        with provisos.listening() as granted:
            self.value(formula, rules, watch=note)
        return frozenset(found).union(read_facts(granted))

    def _evaluate(
        self,
        formula: Formula,
        rules: Rules,
        substitution: Mapping[Key, CarriedValue],
        steps: Derivation | None,
        watch: Watch | None,
    ) -> Value:
        known = self._by_preset[rules.preset]
        settled = self._let_values.setdefault(rules, {})
        for name in self._needed(formula.tree, besides=settled):
            with located(f"[let] {name}"):
                settled[name] = self._apply(self._lets[name], ChainMap(settled, known), rules)
        changed = _changed(known, substitution)
        if watch is not None and not substitution:
            changed = self._watched_lets.setdefault((rules, watch), {})
        scope = ChainMap(changed, settled, known)
        afresh = steps is not None or watch is not None
        for name in self._needed(formula.tree, besides=changed) if substitution or afresh else ():
            if afresh or not changed.keys().isdisjoint(names(self._lets[name])):
                changed[name] = self._apply(self._lets[name], scope, rules, True, steps, watch)
        indices = dict(zip(INDICES, map(sympy.Integer, formula.indices), strict=False))
        return self._apply(formula.tree, scope.new_child(indices), rules, True, steps, watch)

    def _apply(
        self,
        tree: Node,
        scope: Mapping[str, Value],
        rules: Rules,
        improper: bool = False,
        steps: Derivation | None = None,
        watch: Watch | None = None,
    ) -> Value:
        """The value of a tree. `improper` admits corners that are out of order."""
        for node in walk(tree):
            if isinstance(node, Identifier | Index):
                self._require_judged(node.name, scope)
        conventions = rules.arithmetic, rules.ranking, rules.heights, rules.shape
        context, functions = Context(*conventions, improper, steps=steps), audit_functions(rules)
        return WatchedEvaluator(context, scope, functions=functions, watch=watch).value(tree)

    def _require_judged(self, name: str, scope: Mapping[str, Value]) -> None:
        if name in self._unsettled:
            raise UndecidedError(f"it needs {name}, which has no exact value")
        if name in self._pending and name not in scope and name not in ("alpha", "x"):
            raise InputError(
                f"{name!r} is this claim or a later one; a claim may use only earlier claims"
            )

    def _lets_in(self, tree: Node) -> list[str]:
        return [name for name in names(tree) if name in self._lets]

    def _needed(self, tree: Node, besides: Container[str]) -> list[str]:
        """The [let] names behind a tree, each after those that it uses."""
        found: set[str] = set()
        pending = self._lets_in(tree)
        while pending:
            name = pending.pop()
            if name not in found and name not in besides:
                found.add(name)
                pending += self._uses[name]
        return sorted(found, key=self._order.__getitem__)

    def nodes(self, tree: Node) -> Iterator[Node]:
        """Every node of a tree and of the [let] names behind it."""
        for part in (tree, *(self._lets[name] for name in self._needed(tree, besides=()))):
            yield from walk(part)

    def sources(self, formula: Formula, rules: Rules) -> tuple[Key, ...]:
        """The faulty or doubtful figures that a formula rests on, also through [let] names."""
        if not self._discrepancies:
            return ()
        for name in self._needed(formula.tree, besides=self._traced):
            self._trace_let(name, (), rules, _TRACED_NAMES)
            self._traced.add(name)
        return tuple(dict.fromkeys(self._trace(formula, rules, _TRACED_NAMES)))

    def _trace(self, formula: Formula, rules: Rules, depth: int) -> Iterator[Key]:
        node, indices, cell = formula.tree, formula.indices, formula.pick
        children = node.children
        match node:
            case Identifier(name=name) if name not in INDICES[: len(indices)]:
                yield from self._behind(name, cell, rules, depth)
            case Index(name=name):
                at = self.position(children, indices, rules)
                yield from self._behind(name, at and at + cell, rules, depth)
                cell = ()
            case Call(name=name):
                yield from self._behind(name, (), rules, depth)
                cell = cell if name in ENTRYWISE else ()
            case Listing() if cell:
                children, cell = children[cell[0] - 1 : cell[0]], cell[1:]
            case TupleLiteral():
                cell = ()
        for child in children:
            yield from self._trace(Formula(child, indices, cell), rules, depth)

    def position(self, arguments: tuple[Node, ...], indices: Cell, rules: Rules) -> Cell:
        """The cell that the arguments of an index name; () if they name none."""
        with suppress(ExactFuzzyError, TypeError):
            each = (self.value(Formula(argument, indices), rules) for argument in arguments)
            return tuple(int(real(value)) for value in each)
        return ()

    def _behind(self, name: str, cell: Cell, rules: Rules, depth: int) -> Iterator[Key]:
        """The faulty or doubtful figures in one cell of a name, or in all of it."""
        discrepancies = self._discrepancies.get(name, {})
        yield from ((name, cell[:n]) for n in range(len(cell) + 1) if cell[:n] in discrepancies)
        if discrepancies and len(cell) < 2 and self._holds_list(name, cell):
            yield from ((name, inner) for inner in discrepancies if inner[: len(cell)] == cell)
        whole = self._let_sources.get((name, ()), ())
        if whole and depth and (name, cell) not in self._let_sources:
            self._trace_let(name, cell, rules, depth - 1)
        yield from self._let_sources.get((name, cell), whole)

    def _trace_let(self, name: str, cell: Cell, rules: Rules, depth: int) -> None:
        found = self._trace(Formula(self._lets[name], pick=cell), rules, depth)
        self._let_sources[name, cell] = tuple(dict.fromkeys(found))

    def _holds_list(self, name: str, cell: Cell) -> bool:
        with suppress(InputError):
            return name in self._lets or is_list(entry_at(self._by_preset[0][name], cell))
        return False


def _changed(
    known: Mapping[str, Value], substitution: Mapping[Key, CarriedValue]
) -> dict[str, Value]:
    by_name: dict[str, dict[Cell, Value]] = {}
    for (name, cell), variant in substitution.items():
        by_name.setdefault(name, {})[cell] = variant.value
    return {name: replaced(known[name], entries) for name, entries in by_name.items()}
