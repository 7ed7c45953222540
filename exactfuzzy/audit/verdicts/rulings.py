"""From a comparison to a verdict.

A figure is wrong only when all else has failed: the conventions that the file leaves open, the
other readings that the claim offers, every substitution of earlier printed figures, rounding on
the way, and any doubt.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

from exactfuzzy.audit.cells import Cell, label, place
from exactfuzzy.audit.compare.diagnosis import diagnose
from exactfuzzy.audit.compare.early_rounding import EarlyRounding, explain_by_rounding
from exactfuzzy.audit.compare.match import Match, flaw
from exactfuzzy.audit.compare.reals import brief
from exactfuzzy.audit.conventions import OPEN_PRESETS, Rules
from exactfuzzy.audit.expressions.formulas import Formula
from exactfuzzy.audit.expressions.ledger import CarriedValue, Discrepancy, Ledger
from exactfuzzy.audit.results import Finding, Verdict
from exactfuzzy.audit.typesetting.calculations import calculation
from exactfuzzy.audit.verdicts import substitutions
from exactfuzzy.audit.verdicts.attempts import Attempt, record_working
from exactfuzzy.audit.verdicts.case import ClaimCase, with_caveat
from exactfuzzy.audit.verdicts.substitutions import Choices, Substitution
from exactfuzzy.errors import DivisionError, ExactFuzzyError, UndecidedError
from exactfuzzy.notation.evaluation.values import Value
from exactfuzzy.wording import listing

_Roundings = Callable[[Formula, Rules, Substitution], Iterable[EarlyRounding]]


@dataclass(frozen=True)
class Check:
    """A formula, and the test that its value must pass for the printed figure to be right.

    `alternatives` are other fair readings of the formula. `others` gives the conventions that a
    diagnosis tries. Without `rule`, the paper does not say how the figure is computed. `doubt` is
    one about data that the test uses. With `of_printed`, the claim is about the earlier figures
    themselves, as one about a plan is, so it must hold with their slips too. `early_roundings`
    gives what the paper may have rounded on its way to a figure of so many `places`.
    """

    formula: Formula
    printed: str
    test: Callable[[Value, Rules], Match]
    others: Callable[[Rules], Mapping[str, Rules]]
    statement: str = ""
    alternatives: tuple[Formula, ...] = ()
    rule: bool = True
    doubt: str = ""
    of_printed: bool = False
    early_roundings: _Roundings = lambda *_: ()
    places: int = 0
    has_compounds: Callable[[], bool] = lambda: False


@dataclass(frozen=True)
class _Ruling:
    verdict: Verdict
    explanation: str
    true: Attempt
    followed: Attempt | None = None
    doubt: str = ""


def judge_figure(case: ClaimCase, check: Check, cell: Cell = ()) -> Finding:
    """The finding on one figure, whose values are kept for later claims."""
    ledger, check = case.ledger, replace(check, doubt=case.doubt(cell) or check.doubt)
    true = [_attempt(ledger, check, check.formula, rules) for rules in case.possible_rules]
    others = [
        _attempt(ledger, check, f, rules)
        for f in check.alternatives
        for rules in case.possible_rules
    ]
    ruling = _if_right(true, others) or _on_mismatch(ledger, check, true, others)
    if check.of_printed and ruling.verdict.is_right:
        ruling = _if_slips_break_it(ledger, check, ruling.true) or ruling
    found, followed = ruling.true.match, ruling.followed
    inherits = ruling.verdict is Verdict.INHERITED or (followed and followed.match.verdict.is_right)
    caption = place(label(case.claim.id, cell), case.claim.where, cell)
    finding = case.finding(
        ruling.verdict,
        check.printed,
        found.exact if check.rule or ruling.verdict is not Verdict.UNDECIDED else None,
        ruling.explanation,
        statement=check.statement or check.formula.text,
        remarks=found.remarks,
        working=partial(record_working, ledger, ruling.true, followed, caption),
        cell=cell,
        roots=substitutions.roots_of(followed.substitution) if followed and inherits else (),
        doubt=check.doubt or ruling.doubt,
        loose=case.looseness(found) if ruling.verdict is Verdict.ROUNDED else "",
        found=found,
        in_numbers=partial(
            calculation, ledger, ruling.true.rules, (check.formula, *check.alternatives), check.rule
        ),
    )
    values = tuple(one.value for one in (true if ruling.true in true else [ruling.true]))
    carried = (
        [CarriedValue(followed.value, substitutions.roots_of(followed.substitution))]
        if followed
        else []
    )
    case.keep(finding, cell, values, found.stated, carried)
    return finding


def carry(case: ClaimCase, formula: Formula, cell: Cell) -> None:
    """Keep a cell that the paper does not print, if it has a value, for later claims."""
    ledger, rules = case.ledger, case.conventions
    try:
        case.values[cell] = tuple(ledger.value(formula, each) for each in case.possible_rules)
        choices, doubt = _antecedents(ledger, [formula], rules)
        substitution = substitutions.as_printed(choices)
        carried = (
            [
                CarriedValue(
                    ledger.value(formula, rules, substitution), substitutions.roots_of(substitution)
                )
            ]
            if substitution
            else []
        )
    except ExactFuzzyError:
        case.values.setdefault(cell, (None,))
        return
    if carried or doubt:
        case.discrepancies[cell] = Discrepancy(tuple(carried), doubt)


def _attempt(ledger: Ledger, check: Check, formula: Formula, rules: Rules) -> Attempt:
    try:
        value = ledger.value(formula, rules)
        return Attempt(formula, rules, value, check.test(value, rules))
    except (UndecidedError, DivisionError) as error:
        return Attempt(formula, rules, None, Match(Verdict.UNDECIDED, f"No exact value: {error}."))


def _tried(
    ledger: Ledger, check: Check, formula: Formula, rules: Rules, substitution: Substitution
) -> Attempt | None:
    """An attempt with printed figures or other conventions, either of which may not compute."""
    try:
        value = ledger.value(formula, rules, substitution)
        return Attempt(formula, rules, value, check.test(value, rules), substitution)
    except ExactFuzzyError:
        return None


def _nearest(attempts: Iterable[Attempt]) -> Attempt:
    return min(attempts, key=lambda attempt: attempt.match.distance)


def _if_right(true: list[Attempt], others: list[Attempt]) -> _Ruling | None:
    best = _nearest(true + others)
    if not best.match.verdict.is_right:
        return None
    explanation = best.match.explanation
    if best not in true:
        explanation += f" It is read as {best.formula.text}."
    elif len({one.match.distance for one in true}) > 1:
        preset = OPEN_PRESETS[best.rules.preset]
        explanation += f" Where no convention is declared, the {preset} arithmetic gives it."
    return _Ruling(best.match.verdict, explanation, best)


def _if_slips_break_it(ledger: Ledger, check: Check, true: Attempt) -> _Ruling | None:
    """The ruling on a claim that holds of the true figures, but not of the wrongly printed ones."""
    choices, _ = _antecedents(ledger, [check.formula], true.rules)
    printed = substitutions.as_printed(choices).items()
    slips = {key: variant for key, variant in printed if ledger.wrong.intersection(variant.roots)}
    with_slips = _tried(ledger, check, true.formula, true.rules, slips) if slips else None
    if with_slips is None or with_slips.match.verdict is not Verdict.WRONG:
        return None
    explanation = (
        f"It holds of the exact figures, but not with the printed {_named(slips)}. "
        f"{with_slips.match.explanation}"
    )
    return _Ruling(Verdict.INHERITED, explanation, true, with_slips)


def _antecedents(ledger: Ledger, formulas: Iterable[Formula], rules: Rules) -> tuple[Choices, str]:
    """The earlier figures that the paper had otherwise, and the first doubt among the sources."""
    discrepancies = {
        key: ledger.discrepancy(key) for f in formulas for key in ledger.sources(f, rules)
    }
    choices = {
        key: discrepancy.variants
        for key, discrepancy in discrepancies.items()
        if discrepancy.variants
    }
    return choices, ledger.doubt(discrepancies)


def _on_mismatch(
    ledger: Ledger, check: Check, true: list[Attempt], others: list[Attempt]
) -> _Ruling:
    best = _nearest(true)
    choices, doubt = _antecedents(ledger, (check.formula, *check.alternatives), best.rules)

    def trial(start: Attempt, substitution: Substitution) -> Match | None:
        found = _tried(ledger, check, start.formula, start.rules, substitution)
        return None if found is None else found.match

    for start in (best, *(one for one in true + others if one is not best)) if choices else ():
        if substitution := substitutions.follow(choices, partial(trial, start)):
            followed = _tried(ledger, check, start.formula, start.rules, substitution)
            assert followed is not None
            return _inherited(ledger, best, followed, doubt)
    printed = substitutions.as_printed(choices)
    carried = _tried(ledger, check, best.formula, best.rules, printed) if choices else None
    if ruling := _if_rounded(ledger, check, [best, *true, *others], printed, doubt):
        return ruling
    if ruling := _if_other_degrees(ledger, check, true):
        return ruling
    if not check.rule:
        return _without_rule(ledger, check, best, printed, doubt)
    if best.match.verdict is Verdict.UNDECIDED:
        return _Ruling(Verdict.UNDECIDED, best.match.explanation, best, carried, doubt)
    explanation = " ".join(_causes(ledger, check, best, others, carried))
    caveat = ""
    if choices and (carried is None or carried.match.verdict is Verdict.UNDECIDED):
        caveat = f"it could not be worked from the printed {_named(printed)}"
    elif not substitutions.is_exhausted(choices) and not substitutions.out_of_reach(
        choices, partial(trial, best), best.match
    ):
        caveat = f"it rests on {len(choices)} faulty or rounded figures, too many to try every mix"
    if caveat:
        explanation = with_caveat(caveat, explanation)
    verdict = Verdict.UNDECIDED if caveat else Verdict.WRONG
    return _Ruling(verdict, explanation, best, carried, doubt)


def _if_other_degrees(ledger: Ledger, check: Check, true: list[Attempt]) -> _Ruling | None:
    """The ruling on a figure that is right if degrees combine in another usual way."""
    is_open = true[0].rules.arithmetic.degrees == "usual" and check.has_compounds()
    for start in true if is_open else ():
        for name, rules in start.rules.other_degrees.items():
            found = _tried(ledger, check, start.formula, rules, {})
            if found and found.match.verdict.is_right:
                how = f"Where no convention is declared, {name} gives it."
                return _Ruling(found.match.verdict, f"{found.match.explanation} {how}", found)
    return None


def _if_rounded(
    ledger: Ledger, check: Check, starts: list[Attempt], printed: Substitution, doubt: str
) -> _Ruling | None:
    """The ruling on a figure that follows from a rounding, of true or of printed figures."""
    distinct: list[Attempt] = []
    for start in starts:
        known = any(one.formula is start.formula and one.value == start.value for one in distinct)
        if start.value is not None and not known:
            distinct.append(start)
    for substitution, start in product(({}, printed) if printed else ({},), distinct):
        if how := explain_by_rounding(
            check.early_roundings(start.formula, start.rules, substitution), check.places
        ):
            followed = (
                _tried(ledger, check, start.formula, start.rules, substitution)
                if substitution
                else None
            )
            if followed is None:
                return _Ruling(Verdict.INHERITED, how, starts[0], doubt=doubt)
            ruling = _inherited(ledger, starts[0], followed, doubt)
            return replace(ruling, explanation=f"{ruling.explanation} {how}")
    return None


def _inherited(ledger: Ledger, true: Attempt, followed: Attempt, doubt: str) -> _Ruling:
    roots = substitutions.roots_of(followed.substitution)
    used = {label(*key) for key in followed.substitution}
    explanation = f"It follows from the printed {_named(followed.substitution)}"
    if not used.issuperset(roots):
        explanation += f", and so from {listing(list(roots))}"
    if open_roots := [root for root in roots if root in ledger.undecided]:
        explanation += f". That leaves it undecided, with {listing(open_roots)}."
        return _Ruling(Verdict.UNDECIDED, explanation, true, followed, doubt)
    return _Ruling(Verdict.INHERITED, explanation + ".", true, followed, doubt)


def _under_others(
    ledger: Ledger, check: Check, true: Attempt, substitution: Substitution
) -> Iterator[tuple[str, Attempt]]:
    for name, rules in check.others(true.rules).items():
        for formula in (check.formula, *check.alternatives):
            if rules.ranking is not true.rules.ranking:
                formula = formula.with_open_ranking()
            if attempt := _tried(ledger, check, formula, rules, substitution):
                yield name, attempt


def _without_rule(
    ledger: Ledger, check: Check, true: Attempt, printed: Substitution, doubt: str
) -> _Ruling:
    tried = list(_under_others(ledger, check, true, {}))
    if right := [pair for pair in tried if pair[1].match.verdict.is_right]:
        name, best = min(right, key=lambda pair: pair[1].match.distance)
        explanation = f"{best.match.explanation} The paper defines no rule; {name} gives it."
        return _Ruling(best.match.verdict, explanation, best)
    for _, attempt in _under_others(ledger, check, true, printed) if printed else ():
        if attempt.match.verdict.is_right:
            return _inherited(ledger, true, attempt, doubt)
    results = {true.match.exact: "the file's conventions"}
    for name, attempt in tried:
        results.setdefault(attempt.match.exact, name)
    listed = "; ".join(f"{brief(value)} by {name}" for value, name in results.items())
    explanation = f"The paper defines no rule, and no known convention gives it. Tried: {listed}."
    if reason := flaw(true.match.stated):
        explanation += f" The printed figure is no fuzzy number: {reason}."
    return _Ruling(Verdict.UNDECIDED, explanation, true, doubt=doubt)


def _causes(
    ledger: Ledger, check: Check, true: Attempt, others: list[Attempt], carried: Attempt | None
) -> Iterator[str]:
    """What is known of why a figure is wrong, a sentence at a time."""
    nearer = carried is not None and carried.match.distance < true.match.distance
    yield diagnose(true.match, doubtful=bool(check.doubt))
    if carried is not None and carried.match.exact != true.match.exact:
        shown = brief(carried.match.exact, "." in check.printed)
        used = _named(carried.substitution)
        yield f"Nor does it follow from the printed {used}: that gives {shown}."
        if nearer:
            yield f"Beside that: {diagnose(carried.match)}"
    for formula in check.alternatives:
        other = _nearest(one for one in others if one.formula is formula)
        yield f"Read as {formula.text}, it would be {brief(other.match.exact)}."
    for substitution in ({}, carried.substitution) if carried else ({},):
        if right := _reproducing(check, _under_others(ledger, check, true, substitution)):
            yield f"It would be right with {right}" + (
                ", from the printed figures." if substitution else "."
            )
            return


def _reproducing(check: Check, attempts: Iterable[tuple[str, Attempt]]) -> str:
    """The convention that gives a figure. To round to a whole number is too weak a sign."""
    nearly = ""
    for name, attempt in attempts:
        if attempt.match.verdict is Verdict.EXACT:
            return name
        if attempt.match.verdict is Verdict.ROUNDED and "." in check.printed:
            nearly = nearly or name
    return nearly


def _named(substitution: Substitution) -> str:
    return listing([label(*key) for key in substitution])
