"""The verdict on a figure that an expression gives.

A figure is wrong only when all else has failed: the conventions that the file leaves open, the
other readings that the claim offers, every substitution of earlier printed figures, rounding on
the way, and any doubt.
"""

from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from exactfuzzy.audit.cells import Cell, label, place
from exactfuzzy.audit.compare.early_rounding import explain_by_rounding
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.conventions import OPEN_PRESETS
from exactfuzzy.audit.expressions.formulas import Formula
from exactfuzzy.audit.expressions.ledger import CarriedValue, Discrepancy, Ledger
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.ruling import Ruling
from exactfuzzy.audit.typesetting.calculations import calculation
from exactfuzzy.audit.verdicts import substitutions
from exactfuzzy.audit.verdicts.attempts import Attempt, Check, nearest
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.audit.verdicts.causes import causes
from exactfuzzy.audit.verdicts.substitutions import Choices, Substitution, Trial, choices_behind
from exactfuzzy.audit.verdicts.working import record_working
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.notation.evaluation.values import certain_flaw
from exactfuzzy.wording import listing


@dataclass(frozen=True)
class _Outcome(Ruling):
    """`true` is the attempt that is shown as exact, and `followed` one from printed figures."""

    true: Attempt
    followed: Attempt | None = None


def judge_figure(case: ClaimCase, check: Check, cell: Cell = ()) -> Finding:
    """The finding on one figure, whose values are kept for later claims."""
    ledger, check = case.ledger, replace(check, doubt=case.doubt(cell) or check.doubt)
    true = [check.attempt(check.formula, rules) for rules in case.possible_rules]
    others = [check.attempt(f, rules) for f in check.alternatives for rules in case.possible_rules]
    outcome, earlier_doubt = _if_right(true, others), ""
    if outcome is None:
        choices, earlier_doubt = choices_behind(ledger, check.formulas, nearest(true).rules)
        outcome = _on_mismatch(check, true, others, choices)
        earlier_doubt = "" if outcome.verdict.is_right else earlier_doubt
    if check.of_printed and outcome.verdict.is_right:
        outcome = _if_slips_break_it(check, outcome.true) or outcome
    found, followed = outcome.true.match, outcome.followed
    follows = followed is not None and followed.match.verdict.is_right
    roots = substitutions.roots_of(followed.substitution) if followed else ()
    caption = place(label(case.claim.id, cell), case.claim.where, cell)
    ruling = replace(
        outcome,
        remarks=found.remarks,
        loose=case.looseness(found) if outcome.verdict is Verdict.ROUNDED else "",
        roots=roots if follows or outcome.verdict is Verdict.INHERITED else (),
        working=partial(record_working, ledger, outcome.true, followed, caption),
    )
    finding = case.finding(
        ruling,
        check.printed,
        found.exact if check.rule or outcome.verdict is not Verdict.UNDECIDED else None,
        statement=check.statement or check.formula.text,
        cell=cell,
        doubt=check.doubt or earlier_doubt,
        found=found,
        in_numbers=partial(calculation, ledger, outcome.true.rules, check.formulas, check.rule),
    )
    values = tuple(one.value for one in (true if outcome.true in true else [outcome.true]))
    carried = [CarriedValue(followed.value, roots)] if followed else []
    case.keep(finding, values, found.stated, carried)
    return finding


def carry(case: ClaimCase, formula: Formula, cell: Cell) -> None:
    """Keep a cell that the paper does not print, if it has a value, for later claims."""
    ledger, rules = case.ledger, case.conventions
    try:
        case.values[cell] = tuple(ledger.value(formula, each) for each in case.possible_rules)
        choices, doubt = choices_behind(ledger, [formula], rules)
        carried: tuple[CarriedValue, ...] = ()
        if printed := substitutions.as_printed(choices):
            value = ledger.value(formula, rules, printed)
            carried = (CarriedValue(value, substitutions.roots_of(printed)),)
    except ExactFuzzyError:
        case.values.setdefault(cell, (None,))
        return
    if carried or doubt:
        case.discrepancies[cell] = Discrepancy(carried, doubt)


def _if_right(true: list[Attempt], others: list[Attempt]) -> _Outcome | None:
    best = nearest(true + others)
    if not best.match.verdict.is_right:
        return None
    explanation = best.match.explanation
    if best not in true:
        explanation += f" It is read as {best.formula.text}."
    elif len({one.match.distance for one in true}) > 1:
        preset = OPEN_PRESETS[best.rules.preset]
        explanation += f" Where no convention is declared, the {preset} arithmetic gives it."
    return _Outcome(best.match.verdict, explanation, best)


def _if_slips_break_it(check: Check, true: Attempt) -> _Outcome | None:
    """The outcome for a claim that holds of the true figures, but not of the misprinted ones."""
    choices, _ = choices_behind(check.ledger, [check.formula], true.rules)
    printed = substitutions.as_printed(choices).items()
    slips = {key: one for key, one in printed if check.ledger.wrong.intersection(one.roots)}
    with_slips = check.retried(true, slips)
    if with_slips is None or with_slips.match.verdict is not Verdict.WRONG:
        return None
    explanation = (
        f"It holds of the exact figures, but not with the printed {substitutions.named(slips)}. "
        f"{with_slips.match.explanation}"
    )
    return _Outcome(Verdict.INHERITED, explanation, true, with_slips)


def _on_mismatch(
    check: Check, true: list[Attempt], others: list[Attempt], choices: Choices
) -> _Outcome:
    best = nearest(true)

    def trial(start: Attempt, substitution: Substitution) -> Match | None:
        found = check.retried(start, substitution)
        return None if found is None else found.match

    for start in (best, *(one for one in true + others if one is not best)) if choices else ():
        if substitution := substitutions.reproducing(choices, partial(trial, start)):
            followed = check.retried(start, substitution)
            assert followed is not None
            return _inherited(check.ledger, best, followed)
    printed = substitutions.as_printed(choices)
    carried = check.retried(best, printed)
    if outcome := _if_rounded(check, [best, *true, *others], printed):
        return outcome
    if outcome := _if_other_degrees(check, true):
        return outcome
    if not check.rule:
        return _without_rule(check, best, printed)
    if best.match.verdict is Verdict.UNDECIDED:
        return _Outcome(Verdict.UNDECIDED, best.match.explanation, best, carried)
    explanation = " ".join(causes(check, best, others, carried))
    caveat = _untried(choices, partial(trial, best), best.match, carried)
    return _Outcome(Verdict.WRONG, explanation, best, carried).unless(caveat)


def _untried(choices: Choices, trial: Trial, true: Match, carried: Attempt | None) -> str:
    """Why the figure may yet follow from the earlier ones; empty if it cannot."""
    if choices and (carried is None or carried.match.verdict is Verdict.UNDECIDED):
        printed = substitutions.named(substitutions.as_printed(choices))
        return f"it could not be worked from the printed {printed}"
    if substitutions.all_are_tried(choices) or substitutions.out_of_reach(choices, trial, true):
        return ""
    return f"it rests on {len(choices)} faulty or rounded figures, too many to try each combination"


def _if_other_degrees(check: Check, true: list[Attempt]) -> _Outcome | None:
    """The outcome for a figure that is right if degrees combine in another usual way."""
    is_open = true[0].rules.arithmetic.degrees == "usual" and check.has_compounds()
    for start in true if is_open else ():
        for name, rules in start.rules.other_degrees.items():
            found = check.tried(start.formula, rules, {})
            if found and found.match.verdict.is_right:
                how = f"Where no convention is declared, {name} gives it."
                return _Outcome(found.match.verdict, f"{found.match.explanation} {how}", found)
    return None


def _if_rounded(check: Check, starts: list[Attempt], printed: Substitution) -> _Outcome | None:
    """The outcome for a figure that follows from a rounding, of true or of printed figures."""
    distinct: list[Attempt] = []
    for start in starts:
        known = any(one.formula is start.formula and one.value == start.value for one in distinct)
        if start.value is not None and not known:
            distinct.append(start)
    for substitution, start in product(({}, printed) if printed else ({},), distinct):
        if how := explain_by_rounding(
            check.early_roundings(start.formula, start.rules, substitution), check.places
        ):
            followed = check.retried(start, substitution)
            if followed is None:
                return _Outcome(Verdict.INHERITED, how, starts[0])
            outcome = _inherited(check.ledger, starts[0], followed)
            return replace(outcome, explanation=f"{outcome.explanation} {how}")
    return None


def _inherited(ledger: Ledger, true: Attempt, followed: Attempt) -> _Outcome:
    roots = substitutions.roots_of(followed.substitution)
    used = {label(*key) for key in followed.substitution}
    explanation = f"It follows from the printed {substitutions.named(followed.substitution)}"
    if not used.issuperset(roots):
        explanation += f", and so from {listing(list(roots))}"
    if open_roots := [root for root in roots if root in ledger.undecided]:
        explanation += f". That leaves it undecided, with {listing(open_roots)}."
        return _Outcome(Verdict.UNDECIDED, explanation, true, followed)
    return _Outcome(Verdict.INHERITED, explanation + ".", true, followed)


def _without_rule(check: Check, true: Attempt, printed: Substitution) -> _Outcome:
    tried = list(check.under_other_conventions(true, {}))
    if right := [pair for pair in tried if pair[1].match.verdict.is_right]:
        name, best = min(right, key=lambda pair: pair[1].match.distance)
        explanation = f"{best.match.explanation} The paper defines no rule; {name} gives it."
        return _Outcome(best.match.verdict, explanation, best)
    for _, attempt in check.under_other_conventions(true, printed) if printed else ():
        if attempt.match.verdict.is_right:
            return _inherited(check.ledger, true, attempt)
    results = {true.match.exact: "the file's conventions"}
    for name, attempt in tried:
        results.setdefault(attempt.match.exact, name)
    listed = "; ".join(f"{brief(value)} by {name}" for value, name in results.items())
    explanation = f"The paper defines no rule, and no known convention gives it. Tried: {listed}."
    if reason := certain_flaw(true.match.stated):
        explanation += f" The printed figure is no fuzzy number: {reason}."
    return _Outcome(Verdict.UNDECIDED, explanation, true)
