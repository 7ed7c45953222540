"""Claims about the value of an expression: a figure, a table of figures, or a statement."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial

from exactfuzzy.audit.cells import Cell, cells, entry_at, in_cell, is_list, size
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.claims.value.optimal_cost import beside_optimal_cost
from exactfuzzy.audit.claims.value.roundings import ValueRoundings
from exactfuzzy.audit.compare.match import Match, flaw, match
from exactfuzzy.audit.compare.printed import Printed, read_printed
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.compare.stretches import Subinterval
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import INDICES, RANKING_FUNCTIONS, Formula, parse_all
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.audit.verdicts.rulings import Check, carry, judge_figure
from exactfuzzy.errors import (
    DivisionError,
    ExactFuzzyError,
    InputError,
    UndecidedError,
    located,
    unknown,
)
from exactfuzzy.notation import names
from exactfuzzy.notation.evaluation.shapes import family_and_shape
from exactfuzzy.notation.evaluation.values import Value, fuzzy_value
from exactfuzzy.notation.syntax import groups
from exactfuzzy.notation.syntax.tree import (
    Call,
    Listing,
    Node,
    Power,
    Product,
    Relational,
    Sum,
    walk,
)
from exactfuzzy.numbers import ImproperNumber, compare, is_compound
from exactfuzzy.numbers.reals.assumptions import Facts

FUZZY_NUMBER = "fuzzy number"
_RANKED = {"rank", "least", "greatest", "penalty", *RANKING_FUNCTIONS}


class ValueClaim(ClaimKind):
    """`value` is what the paper computes, and `printed` what it gives for that."""

    KEY = "value"
    place = 6

    value: Figures = described(
        "The expression that the paper computes, or a list or table of such."
    )
    printed: Figures | None = described(
        "The figure as the paper has it, or a list or table of figures.", None
    )
    claimed: str | None = described(
        "What is said of the value, in place of printed.", None, among=[FUZZY_NUMBER]
    )
    on: Figures | None = described("The range of x or alpha for which a formula is printed.", None)
    alternatives: tuple[Figures, ...] = described("Other fair readings of value.", ())
    rule: bool = described("False if the paper does not say how the figure is computed.", True)
    optimal_cost: bool = described("Whether to set the optimal cost beside the figure.", False)
    problem: Text | None = described("The name of the problem, where there are several.", None)

    @property
    def figures(self) -> Figures:
        return self.printed or ()

    @property
    def operands(self) -> Iterable[tuple[Cell, str]]:
        return cells(self.value)

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        if self.claimed not in (None, FUZZY_NUMBER):
            raise unknown("claim about a value", self.claimed or "", [FUZZY_NUMBER])
        if self.claimed and self.printed is not None:
            raise InputError("give printed or claimed, not both; make two claims of them")
        with located("value"):
            trees = [parse_all(written) for written in (self.value, *self.alternatives)]
        figures = self._figures(case, trees[0])
        early_roundings = ValueRoundings(case.ledger, case.places)
        for cell, text in cells(figures):
            formula, *alternatives = (self._formula(tree, cell) for tree in trees)
            if cell and not text.strip():
                carry(case, formula, cell)
                continue
            with in_cell(cell):
                yield self._finding(case, cell, text, formula, tuple(alternatives), early_roundings)
        if self.optimal_cost:
            beside_optimal_cost(case, self.problem, figures)

    def _figures(self, case: ClaimCase, tree: Node) -> Figures:
        """The printed figures. Where none are given, the value is claimed to be true."""
        whole: Figures | Value = self.value
        may_be_table = self.printed is None or is_list(self.printed)
        if may_be_table and not is_list(whole) and not _uses_indices(tree, self.printed):
            with located("value"), suppress(UndecidedError, DivisionError):
                whole = case.ledger.value(Formula(tree), case.possible_rules[0])
        if self.printed is None:
            return _filled(whole, self.claimed or "true")
        if not any(text.strip() for _, text in cells(self.printed)):
            raise InputError("printed: no figure is given")
        if is_list(whole) and size(whole) != size(self.printed):
            raise InputError(f"printed is {size(self.printed)}, but the value is {size(whole)}")
        if whole is not self.value and not is_list(whole) and self.on is None:
            raise InputError(
                f"printed is {size(self.printed)}, but the value is a single figure; "
                'a fuzzy number goes in quotes, as "[1, 2, 3]"'
            )
        return self.printed

    def _formula(self, tree: Node, cell: Cell) -> Formula:
        if isinstance(tree, Listing) and is_list(self.value):
            for number in cell:
                if not isinstance(tree, Listing) or number > len(tree.items):
                    raise InputError("an alternative must have the size of the value")
                tree = tree.items[number - 1]
            return Formula(tree, cell if _uses_indices(tree, self.printed) else ())
        if _uses_indices(tree, self.printed) or is_list(self.on):
            return Formula(tree, cell)
        return Formula(tree, pick=cell)

    def _finding(
        self,
        case: ClaimCase,
        cell: Cell,
        text: str,
        formula: Formula,
        alternatives: tuple[Formula, ...],
        early_roundings: ValueRoundings,
    ) -> Finding:
        if self.claimed:
            test, statement = _is_fuzzy_number, f"{formula.text} is a fuzzy number"
            return judge_figure(
                case, Check(formula, text, test, _no_others, statement, alternatives), cell
            )
        with located("printed"):
            printed = case.read(text, cell)
        on, remarks = self._stretch(cell)

        # Most conventions agree on most values, so each distinct value is compared once.
        compare_once = cache(
            lambda kind, value, facts: _compared(printed, value, on, facts, remarks)
        )
        facts = cache(partial(_facts, case, (formula, *alternatives)))

        def compared(value: Value, rules: Rules) -> Match:
            if self.printed is None and not isinstance(value, bool):
                raise InputError("the key 'printed' is missing; only a comparison needs none")
            found = compare_once(
                _kind(value), value, facts() if _has_symbols(value, printed) else frozenset()
            )
            return _with_sides(case, formula, rules, found)

        others = partial(_others, case, (formula, *alternatives))
        check = Check(formula, text, compared, others, "", alternatives, self.rule)
        check = replace(check, has_compounds=partial(_has_compounds, case, (formula,)))
        if printed is not None and printed.entries:
            own = partial(early_roundings.of, partial(match, printed, on=on))
            check = replace(check, early_roundings=own, places=early_roundings.places)
        return judge_figure(case, check, cell)

    def _stretch(self, cell: Cell) -> tuple[Subinterval | None, tuple[str, ...]]:
        """The range on which a formula is printed, and a remark if its ends are swapped."""
        if self.on is None:
            return None, ()
        with located("on"):
            text = entry_at(self.on, cell) if is_list(self.on) else self.on
            ends = read_printed(text).entries if isinstance(text, str) else ()
            if len(ends) != 2 or not all(end.value.is_number for end in ends):
                raise InputError('give a range as "[0, 2]", or a list of such')
        order = compare(ends[0].value, ends[1].value)
        low, high = ends[::-1] if order > 0 else ends
        backwards = (f"The range is printed from {high.text} down to {low.text}.",)
        return Subinterval(low.value, high.value, (low.unit, high.unit)), backwards * (order > 0)


def _uses_indices(tree: Node, printed: Figures | None) -> bool:
    return is_list(printed) and not set(INDICES).isdisjoint(names(tree))


def _filled(table: Figures | Value, text: str) -> Figures:
    if not isinstance(table, tuple):
        return "" if table is None else text
    return tuple(_filled(entry, text) for entry in table)


def _others(case: ClaimCase, formulas: tuple[Formula, ...], rules: Rules) -> Mapping[str, Rules]:
    """The other conventions that could change the value, for a diagnosis to try."""
    nodes = [node for formula in formulas for node in case.ledger.nodes(formula.tree)]
    called = {node.name for node in nodes if isinstance(node, Call)}
    ranks = called & _RANKED or any(isinstance(node, Relational) for node in nodes)
    computes = called - _RANKED or any(isinstance(node, Sum | Product | Power) for node in nodes)
    arithmetics = rules.other_arithmetics if computes or "penalty" in called else {}
    if _has_compounds(case, formulas):
        rankings = rules.family_rankings if ranks else {}
        return (arithmetics and arithmetics | rules.other_degrees) | rankings
    return arithmetics | (rules.other_rankings if ranks else {})


def _has_compounds(case: ClaimCase, formulas: tuple[Formula, ...]) -> bool:
    """Whether numbers of a family may go into the value: declared, written, or in a table."""
    nodes = (node for formula in formulas for node in case.ledger.nodes(formula.tree))
    if family_and_shape(case.conventions.shape)[0] or any(map(groups.is_compound, nodes)):
        return True
    return any(problem.compounds for problem in case.subject.problems.values())


def _no_others(_: Rules) -> Mapping[str, Rules]:
    return {}


def _has_symbols(value: Value, printed: Printed | None) -> bool:
    parts = [value, *(entry.value for entry in printed.entries)] if printed else []
    return any(getattr(part, "free_symbols", None) for part in parts)


def _facts(case: ClaimCase, formulas: tuple[Formula, ...]) -> Facts:
    """What the symbols of a claim satisfy. Later claims that use it take that for granted too."""
    facts: Facts = frozenset()
    for formula in formulas:
        with suppress(ExactFuzzyError):
            facts |= case.ledger.facts_behind(formula, case.conventions)
    case.ledger.facts[case.claim.id] = facts.union(case.ledger.facts.get(case.claim.id, ()))
    return facts


def _compared(
    printed: Printed | None,
    value: Value,
    on: Subinterval | None,
    facts: Facts,
    remarks: tuple[str, ...],
) -> Match:
    found = match(printed, value, on, facts)
    if found.verdict.is_right and (reason := flaw(value)):
        remarks += (f"Right by the convention used, but no fuzzy number: {reason}.",)
    return replace(found, remarks=remarks) if remarks else found


def _kind(value: Value) -> object:
    """What tells apart values that are equal, such as 1 and true, or (1, 2, 3) and (1, 2, 2, 3)."""
    return type(value), str(value) if is_compound(value) else getattr(value, "shape", None)


def _with_sides(case: ClaimCase, formula: Formula, rules: Rules, found: Match) -> Match:
    """A false comparison says what its sides truly are."""
    if found.verdict is not Verdict.WRONG or not isinstance(found.exact, bool):
        return found
    comparisons = (node for node in walk(formula.tree) if isinstance(node, Relational))
    sides = {side.span.text.strip(): side for node in comparisons for side in node.operands}
    with suppress(ExactFuzzyError):
        facts = [
            f"{text} is {brief(case.ledger.value(Formula(side, formula.indices), rules))}"
            for text, side in sides.items()
            if names(side)
        ]
        if facts:
            return replace(found, explanation=f"{found.explanation[:-1]}: {'; '.join(facts)}.")
    return found


def _is_fuzzy_number(value: Value, _: Rules) -> Match:
    number = fuzzy_value(value)
    if number.fault:
        return Match(Verdict.WRONG, f"It is not valid: {number.fault}.", value, value)
    if not isinstance(number, ImproperNumber):
        return Match(Verdict.EXACT, "It is a fuzzy number.", value, value)
    if number.proven:
        return Match(Verdict.WRONG, f"It is no fuzzy number: {number.reason}.", value, value)
    return Match(Verdict.UNDECIDED, f"It may be no fuzzy number: {number.reason}.", value, value)
