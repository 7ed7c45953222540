"""Claims about the value of an expression: a figure, a table of figures, or a statement."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from exactfuzzy.audit.cells import Cell, cells, entry_at, in_cell, is_list, size
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.claims.value.comparison import AsPrinted, as_fuzzy_number
from exactfuzzy.audit.claims.value.conventions import has_compounds, other_conventions
from exactfuzzy.audit.claims.value.optimal_cost import beside_optimal_cost
from exactfuzzy.audit.claims.value.roundings import ValueRoundings
from exactfuzzy.audit.compare.match import match
from exactfuzzy.audit.compare.printed import read_printed
from exactfuzzy.audit.compare.stretches import Subinterval
from exactfuzzy.audit.expressions.formulas import INDICES, Formula, parse_all
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.attempts import Check
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.audit.verdicts.expression_rulings import carry, judge_figure
from exactfuzzy.errors import DivisionError, InputError, UndecidedError, located, unknown
from exactfuzzy.notation import names
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.notation.syntax.tree import Listing, Node
from exactfuzzy.numbers import compare

FUZZY_NUMBER = "fuzzy number"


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
            formulas = tuple(self._formula(tree, cell) for tree in trees)
            if cell and not text.strip():
                carry(case, formulas[0], cell)
                continue
            with in_cell(cell):
                check = self._check(case, cell, text, formulas, early_roundings)
                yield judge_figure(case, check, cell)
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

    def _check(
        self,
        case: ClaimCase,
        cell: Cell,
        text: str,
        formulas: tuple[Formula, ...],
        early_roundings: ValueRoundings,
    ) -> Check:
        formula = formulas[0]
        check = partial(Check, case.ledger, formula, text, alternatives=formulas[1:])
        if self.claimed:
            return check(as_fuzzy_number, statement=f"{formula.text} is a fuzzy number")
        with located("printed"):
            printed = case.printed_if_legible(text, cell)
        on, remarks = self._range(cell)
        plain = check(
            AsPrinted(case, formulas, printed, on, remarks, is_statement=self.printed is None),
            others=partial(other_conventions, case, formulas),
            rule=self.rule,
            has_compounds=partial(has_compounds, case, (formula,)),
        )
        if printed is None or not printed.entries:
            return plain
        own = partial(early_roundings.of, partial(match, printed, on=on))
        return replace(plain, early_roundings=own, places=early_roundings.places)

    def _range(self, cell: Cell) -> tuple[Subinterval | None, tuple[str, ...]]:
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
