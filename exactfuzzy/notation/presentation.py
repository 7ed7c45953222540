"""The value of an expression as a derivation: the answer first, then the working."""

from collections.abc import Iterable
from typing import cast

from exactfuzzy.derivation import Derivation, Detail, Math, Name, Term, bracket, joined
from exactfuzzy.notation.calculator import Ends
from exactfuzzy.notation.evaluation.values import Value, entries, is_real
from exactfuzzy.numbers import Fuzzy, FuzzyValue, alpha
from exactfuzzy.numbers.reals.constants import rounded
from exactfuzzy.numbers.reals.scalars import Expr, show

# More than papers print, so that any printed figure can be checked against them by eye.
SIGNIFICANT_DIGITS = 10


def presented(
    text: str, value: Value, working: Derivation, exact: Value = None, remarks: Iterable[str] = ()
) -> Derivation:
    """The result of `text`. `exact` is the extension principle's, if `value` is a shortcut's."""
    numbers = [entry for entry in entries(value) if isinstance(entry, Fuzzy)]
    decimals = "." in text or any(number.decimal for number in numbers)
    steps = Derivation(decimals=decimals)
    steps.say(f"The value of {' '.join(text.split())} is")
    _state(steps, value)
    for remark in remarks:
        steps.say(remark, detail=Detail.RESULT)
    curves = [c for number in numbers for c in number.curves(str(number) if numbers[1:] else "")]
    if isinstance(value, Fuzzy) and isinstance(exact, Fuzzy) and exact != value:
        steps.say("By the extension principle it is")
        steps.equation(exact)
        curves = [*exact.curves("exact"), *value.curves("shortcut", shortcut=True)]
    if curves:
        steps.plot(*curves)
    if working.steps:
        steps.section("Working", Detail.MAIN).steps.extend(working.steps)
    return steps


def _state(steps: Derivation, value: Value) -> None:
    if isinstance(value, FuzzyValue) and value.points is None:
        _sides(steps, value)
    elif type(value) is tuple and all(type(row) is tuple for row in value):
        steps.table((), ([_term(entry) for entry in row] for row in value), detail=Detail.RESULT)
    else:
        near = _approximation(value, steps.decimals)
        shown = _term(value) if near is None else Math(_term(value), "≈", near)
        steps.equation(shown, detail=Detail.RESULT)
    for number in entries(value):
        if isinstance(number, Fuzzy) and (flaw := number.flaw):
            subject = "This" if number is value and not flaw.of_family else _term(number)
            steps.say(subject, f" {flaw}.", detail=Detail.RESULT)


def _sides(steps: Derivation, number: FuzzyValue) -> None:
    for name, pieces in (("lower", number.lower_pieces), ("upper", number.upper_pieces)):
        for start, end, formula in pieces:
            stretch = Math(start, "≤", alpha, "≤", end)
            side = Math(Name(name), "(", alpha, ")")
            steps.equation(side, formula, remark=stretch, detail=Detail.RESULT)
    breaks = {end: None for _, end, _ in number.lower_pieces + number.upper_pieces}
    for level in breaks:
        if not level.is_Rational and (near := _approximation(level, True)):
            steps.say("The level ", Math(level, "≈", near), ".", detail=Detail.RESULT)
    support, core = bracket(*number.support), bracket(*number.core)
    steps.say("Support ", support, ", core ", core, ".", detail=Detail.RESULT)


def _term(value: Value) -> Term:
    if isinstance(value, Ends):
        return bracket(*value)
    if isinstance(value, tuple):
        return Math("{", joined(",", map(_term, value)), "}")
    if isinstance(value, bool):
        return "true" if value else "false"
    return cast(Term, value)


def _approximation(value: Value, decimals: bool) -> Term:
    """The value in certain digits, or None where they would add nothing or are not found."""
    reals: tuple[Expr, ...]
    if isinstance(value, Fuzzy) and not value.parts:
        reals, brackets = tuple(value.entries().values()), "<>"
        if any("_" in name for name in value.entries()):
            return None
    elif isinstance(value, FuzzyValue):
        reals, brackets = value.points or (), "[]" if value.shape == "interval" else "()"
    else:
        reals, brackets = value if isinstance(value, Ends) else (value,), "[]"
    if not all(is_real(number) and not number.free_symbols for number in reals):
        return None
    if all(n.is_Rational and "/" not in show(n, decimals) for n in reals):
        return None
    near = [rounded(number, SIGNIFICANT_DIGITS) for number in reals]
    if any(number is None for number in near):
        return None
    figures = ", ".join(map(_figure, near))
    return brackets[0] + figures + brackets[1] if reals[1:] else figures


def _figure(number: Expr) -> str:
    digits, mark, exponent = str(number).partition("e")
    return (digits.rstrip("0").rstrip(".") if "." in digits else digits) + mark + exponent
