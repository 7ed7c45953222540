"""The working behind a verdict: the claim computed once more, with its steps recorded."""

from collections.abc import Iterator
from contextlib import suppress
from typing import TypeGuard

from exactfuzzy.audit.cells import label
from exactfuzzy.audit.expressions.ledger import Ledger
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.verdicts.attempts import Attempt
from exactfuzzy.derivation import Curve, Derivation, Detail, Tag
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation.evaluation.values import Value, certain_flaw
from exactfuzzy.numbers import FuzzyValue, is_ordinary

# A difference in one entry is not yet a verdict: the reading may be in doubt.
_OUTCOMES = {
    Verdict.EXACT: "equal",
    Verdict.ROUNDED: "rounded",
    Verdict.WRONG: "differs",
    Verdict.UNDECIDED: "not compared",
}


def record_working(
    ledger: Ledger, true: Attempt, followed: Attempt | None, caption: str, steps: Derivation
) -> None:
    """Record the true computation, the one from printed figures, and a picture where it helps."""
    if true.match.working is not None:
        true.match.working(steps)
        return
    if true.value is None:
        return
    ledger.value(true.formula, true.rules, steps=steps)
    if true.match.verdict is not Verdict.EXACT and len(true.match.pairs) > 1:
        rows = (
            (
                pair.name,
                pair.entry.numeral or pair.entry.value,
                pair.exact,
                _OUTCOMES[pair.agreement.verdict],
            )
            for pair in true.match.pairs
        )
        steps.table(("", "Printed", "Exact", ""), rows)
    if followed is not None:
        part = steps.section("From the printed figures", Detail.MAIN)
        for key, variant in followed.substitution.items():
            part.say("The paper goes on with ", variant.value, " ", Tag(label(*key)), ".")
        ledger.value(followed.formula, followed.rules, followed.substitution, steps=part)
    if len(curves := list(_curves(ledger, true))) > 1:
        steps.plot(*curves, caption=caption)


def _curves(ledger: Ledger, true: Attempt) -> Iterator[Curve]:
    """The true value, beside a printed one that differs, or one that is no fuzzy number."""
    value, stated = true.value, true.match.stated
    if not can_draw(value):
        return
    if certain_flaw(value) or value.points is None:
        with suppress(ExactFuzzyError):
            extended = ledger.value(true.formula, true.rules.extension_principle)
            if extended != value and can_draw(extended):
                yield Curve("extension principle", extended)
                yield Curve("the paper's convention", value, shortcut=True)
                return
    yield Curve("exact", value)
    if not true.match.verdict.is_right and can_draw(stated):
        yield Curve("printed", stated, shortcut=True)


def can_draw(value: Value) -> TypeGuard[FuzzyValue]:
    """Whether it is an ordinary number that has a picture."""
    return is_ordinary(value) and not value.free_symbols and not value.is_crisp
