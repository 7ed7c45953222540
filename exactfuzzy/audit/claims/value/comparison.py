"""The tests that the value of an expression must pass: to be as printed, or a fuzzy number."""

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property

from exactfuzzy.audit.compare.match import Match, match
from exactfuzzy.audit.compare.printed import Printed
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.compare.stretches import Subinterval
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import Formula
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.errors import ExactFuzzyError, InputError
from exactfuzzy.notation import names
from exactfuzzy.notation.evaluation.values import Value, certain_flaw, fuzzy_value
from exactfuzzy.notation.syntax.tree import compared_sides
from exactfuzzy.numbers import is_compound
from exactfuzzy.numbers.reals.assumptions import Facts


@dataclass(frozen=True)
class AsPrinted:
    """The test that one of the `formulas` gives the printed figure, `on` a range if one is given.

    `remarks` go with every outcome. A claim that prints nothing `is_statement`.
    """

    case: ClaimCase
    formulas: tuple[Formula, ...]
    printed: Printed | None
    on: Subinterval | None
    remarks: tuple[str, ...]
    is_statement: bool
    _matches: dict[tuple[object, Value], Match] = field(default_factory=dict)

    def __call__(self, value: Value, rules: Rules) -> Match:
        if self.is_statement and not isinstance(value, bool):
            raise InputError("the key 'printed' is missing; only a comparison needs none")
        # Most conventions agree on most values, so each distinct value is compared once.
        if (key := (_kind(value), value)) not in self._matches:
            self._matches[key] = self._compared(value)
        return _with_sides(self.case, self.formulas[0], rules, self._matches[key])

    def _compared(self, value: Value) -> Match:
        facts = self._facts if _has_symbols(value, self.printed) else frozenset()
        found, remarks = match(self.printed, value, self.on, facts), self.remarks
        if found.verdict.is_right and (reason := certain_flaw(value)):
            remarks += (f"Right by the convention used, but no fuzzy number: {reason}.",)
        return replace(found, remarks=remarks) if remarks else found

    @cached_property
    def _facts(self) -> Facts:
        """What the claim's symbols satisfy. Later claims that use it take that for granted too."""
        ledger, id = self.case.ledger, self.case.claim.id
        facts: Facts = frozenset()
        for formula in self.formulas:
            with suppress(ExactFuzzyError):
                facts |= ledger.facts_behind(formula, self.case.conventions)
        ledger.facts[id] = facts.union(ledger.facts.get(id, ()))
        return facts


def _has_symbols(value: Value, printed: Printed | None) -> bool:
    parts = [value, *(entry.value for entry in printed.entries)] if printed else []
    return any(getattr(part, "free_symbols", None) for part in parts)


def _kind(value: Value) -> object:
    """What tells apart values that are equal, such as 1 and true, or (1, 2, 3) and (1, 2, 2, 3)."""
    return type(value), str(value) if is_compound(value) else getattr(value, "shape", None)


def _with_sides(case: ClaimCase, formula: Formula, rules: Rules, found: Match) -> Match:
    """A false comparison says what its sides truly are."""
    if found.verdict is not Verdict.WRONG or not isinstance(found.exact, bool):
        return found
    sides = {side.span.text.strip(): side for side in compared_sides(formula.tree)}
    with suppress(ExactFuzzyError):
        facts = [
            f"{text} is {brief(case.ledger.value(Formula(side, formula.indices), rules))}"
            for text, side in sides.items()
            if names(side)
        ]
        if facts:
            return replace(found, explanation=f"{found.explanation[:-1]}: {'; '.join(facts)}.")
    return found


def as_fuzzy_number(value: Value, _: Rules) -> Match:
    """The test that a value is a fuzzy number."""
    if (found := fuzzy_value(value).flaw) is None:
        return Match(Verdict.EXACT, "It is a fuzzy number.", value, value)
    verdict = Verdict.WRONG if found.proven else Verdict.UNDECIDED
    return Match(verdict, f"It {found}.", value, value)
