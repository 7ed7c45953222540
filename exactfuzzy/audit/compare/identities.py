"""Whether a printed formula is the true one.

Two formulas are equal only by an algebraic identity, and different only at a point where their
exact values differ. If neither is found, the question stays open. Both are sought only where the
`facts` hold, such as that corners are in order.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain

import sympy

from exactfuzzy.audit.compare.printed import PrintedEntry, unit_of
from exactfuzzy.audit.compare.reals import Agreement, agreement, written
from exactfuzzy.audit.compare.stretches import (
    Subinterval,
    breaks,
    resolved,
    stretches,
    without_ties,
)
from exactfuzzy.audit.compare.valid_points import Point, valid_points
from exactfuzzy.audit.results import Verdict, severity
from exactfuzzy.errors import ExactFuzzyError, UndecidedError
from exactfuzzy.notation import evaluate, parse
from exactfuzzy.notation.evaluation.values import real, x
from exactfuzzy.notation.syntax.tree import (
    Identifier,
    Negation,
    Node,
    Number,
    Power,
    Product,
    Sum,
    compared_sides,
    decimals_in,
)
from exactfuzzy.numbers import alpha, compare
from exactfuzzy.numbers.reals.assumptions import Facts, follows
from exactfuzzy.numbers.reals.scalars import Expr

_DECIMAL = re.compile(r"[0-9]*\.[0-9]+")
# `simplify` has no bound on its time, so it is given only formulas of a printed size.
_SIMPLIFIED_OPERATIONS = 150
_MAY_BE_ROUNDED = Agreement(Verdict.UNDECIDED, "it differs by no more than rounded constants would")


def constant_agreement(entry: PrintedEntry, exact: Expr) -> Agreement:
    """Compare two reals. A printed sum or product of decimals may hold rounded ones."""
    found = agreement(entry.value, entry.unit, exact)
    if found.verdict is not Verdict.WRONG or entry.numeral or not decimals_in(entry.tree):
        return found
    return _MAY_BE_ROUNDED if _within_rounding(entry, exact, {}) else found


def formula_agreement(
    entry: PrintedEntry, exact: Expr, on: Subinterval | None, facts: Facts
) -> Agreement:
    """Compare two formulas over a range.

    With no range, alpha runs from 0 to 1, and a single formula in x need only be one of the true
    function's cases.
    """
    given, true = entry.value.free_symbols, exact.free_symbols
    bound = set().union(*(fact.excess.free_symbols for fact in facts))
    if given and true and given.isdisjoint(true | bound):
        theirs, ours = (", ".join(sorted(map(str, symbols))) for symbols in (given, true))
        return Agreement(Verdict.UNDECIDED, f"it is in {theirs}, and the true formula is in {ours}")
    if sympy.expand(entry.value - exact) == 0:
        return Agreement(Verdict.EXACT)
    if next(valid_points(given | true, facts), None) is None:
        return Agreement(Verdict.UNDECIDED, "no values were found that put all corners in order")
    variable = min(given | true, key=lambda s: (s != alpha, s != x, s in bound, str(s)))
    if on is None and variable == alpha:
        on = Subinterval(sympy.S.Zero, sympy.S.One)
    if variable in bound:
        entry, exact = replace(entry, value=without_ties(entry.value)), without_ties(exact)
    has_cases = entry.value.has(sympy.Piecewise, sympy.Abs, sympy.Min, sympy.Max)
    one_case = on is None and exact.has(sympy.Piecewise) and not has_cases
    # The 0 outside the support and the grade of a peak have no stretch between two breaks.
    if one_case and not given and (constant := _as_constant_case(entry, exact)):
        return constant
    try:
        found = list(_by_stretch(entry, exact, variable, on, facts))
    except (UndecidedError, TypeError):
        return Agreement(Verdict.UNDECIDED, "the cases of the formulas could not be put in order")
    if not found:
        return Agreement(Verdict.UNDECIDED, "the formulas have no value on that range")
    return _over_all_stretches(found, one_case=one_case, has_range=on is not None)


def _over_all_stretches(
    found: list[tuple[Agreement, Subinterval | None]], *, one_case: bool, has_range: bool
) -> Agreement:
    """The best of the agreements if only `one_case` is printed, and else the worst."""
    found = sorted(found, key=lambda pair: severity(pair[0].verdict))
    (best, part), (worst, other) = found[0], found[-1]
    if one_case and best.verdict is Verdict.WRONG and part:
        return Agreement(best.verdict, f"no case of the true one is met; {_on(part)}, {best.how}")
    if one_case:
        return best
    if best.verdict.is_right and worst.verdict is Verdict.WRONG and part and has_range:
        return Agreement(worst.verdict, f"it holds {_on(part)}, but elsewhere {worst.how}")
    if worst.verdict is Verdict.WRONG and other and found[1:]:
        return Agreement(worst.verdict, f"{_on(other)}, {worst.how}")
    return worst


def _as_constant_case(entry: PrintedEntry, exact: Expr) -> Agreement | None:
    """How a printed real agrees with one of the constant cases of a formula, if it does."""
    whole = sympy.piecewise_fold(exact)
    values = [case.expr for case in whole.args] if isinstance(whole, sympy.Piecewise) else []
    found = (constant_agreement(entry, value) for value in values if value.is_number)
    right = (one for one in found if one.verdict.is_right)
    return min(right, key=lambda one: severity(one.verdict), default=None)


def _on(stretch: Subinterval) -> str:
    return f"from {written(stretch.low)} to {written(stretch.high)}"


def _by_stretch(
    entry: PrintedEntry, exact: Expr, variable: Expr, on: Subinterval | None, facts: Facts
) -> Iterator[tuple[Agreement, Subinterval | None]]:
    slivers = dict(_rounded_breaks(entry, exact, variable))
    for printed, case, stretch in stretches(entry.value, exact, variable, on, facts):
        if stretch and (rounding := slivers.get(frozenset((stretch.low, stretch.high)))):
            yield rounding, stretch
            continue
        known = facts | stretch.facts(variable) if stretch else facts
        simplest = replace(entry, value=resolved(printed, known))
        yield _case_agreement(simplest, resolved(case, known), known), stretch


def _rounded_breaks(
    entry: PrintedEntry, exact: Expr, variable: Expr
) -> Iterator[tuple[frozenset[Expr], Agreement]]:
    """Each decimal at which printed cases meet, with the true break that rounds to it."""
    for side in compared_sides(entry.tree):
        end = PrintedEntry(side, evaluate(side, entry.symbols))
        for at in breaks(exact, variable) if "." in (end.numeral or "") else ():
            if (found := agreement(end.value, end.unit, at)).verdict is Verdict.ROUNDED:
                yield frozenset((end.value, at)), found


def _case_agreement(entry: PrintedEntry, exact: Expr, facts: Facts) -> Agreement:
    difference = sympy.expand(entry.value - exact)
    if difference == 0:
        return Agreement(Verdict.EXACT)
    if not exact.free_symbols and not entry.value.free_symbols:
        found = constant_agreement(entry, exact)
        return found._replace(how=found.how or f"the value is {written(exact)}")
    symbols = sorted(entry.value.free_symbols | exact.free_symbols, key=str)
    witnesses = (p for p in valid_points(symbols, facts) if _differ(entry.value, exact, p))
    if (first := next(witnesses, None)) is None:
        if _vanishes(difference, facts):
            return Agreement(Verdict.EXACT)
        return Agreement(Verdict.UNDECIDED, "no identity was found, and no point that differs")
    units = _coefficient_units(entry, symbols)
    if units is not None and exact.is_polynomial(*symbols):
        return _coefficient_agreement(entry.value, units, exact, symbols)
    point = next(
        (p for p in chain([first], witnesses) if not _within_rounding(entry, exact, p)), None
    )
    if point is None:
        return _MAY_BE_ROUNDED
    place = ", ".join(f"{symbol} = {written(point[symbol])}" for symbol in symbols)
    printed, true = entry.value.subs(point), exact.subs(point)
    given = written(printed) if printed.is_real else "no real value"
    return Agreement(Verdict.WRONG, f"at {place} it gives {given}, not {written(true)}")


def _coefficient_units(entry: PrintedEntry, symbols: list[Expr]) -> dict[Expr, Expr] | None:
    """The precision of each coefficient, if the formula is printed as a sum of monomials."""
    units: dict[Expr, Expr] = {}
    terms = entry.tree.operands if isinstance(entry.tree, Sum) else (entry.tree,)
    for term in terms:
        numerals = _numerals_of_monomial(term)
        if numerals is None or len(numerals) > 1:
            return None
        monomial = real(evaluate(term, entry.symbols)).as_independent(*symbols, as_Add=False)[1]
        units[monomial] = units.get(monomial, 0) + sum(map(unit_of, numerals))
    return units if entry.value.is_polynomial(*symbols) else None


def _numerals_of_monomial(node: Node) -> list[str] | None:
    match node:
        case Number(text=text):
            return [text]
        case Identifier() | Power(base=Identifier()):
            return []
        case Negation(operand=operand):
            return _numerals_of_monomial(operand)
        case Product(operands=operands, operators=operators) if "/" not in operators:
            parts = [_numerals_of_monomial(operand) for operand in operands]
            return None if None in parts else [text for part in parts for text in part or ()]
    return None


def _coefficient_agreement(
    printed: Expr, units: dict[Expr, Expr], exact: Expr, symbols: list[Expr]
) -> Agreement:
    ours, theirs = (sympy.expand(f).as_coefficients_dict(*symbols) for f in (exact, printed))
    found = []
    for monomial in sorted({*ours, *theirs}, key=sympy.default_sort_key):
        given, true = (terms.get(monomial, sympy.S.Zero) for terms in (theirs, ours))
        one = agreement(given, units.get(monomial, 0), true)
        what = "the constant" if monomial == 1 else f"the coefficient of {written(monomial)}"
        fault = f"{what} should be {written(true)}, not {written(given)}"
        found.append(one._replace(how=fault) if one.verdict is Verdict.WRONG else one)
    worst = max((one.verdict for one in found), key=severity)
    hows = dict.fromkeys(one.how for one in found if one.verdict is worst)
    return Agreement(worst, " and ".join(hows), sum((one.rounded for one in found), ()))


def _differ(printed: Expr, exact: Expr, point: Point) -> bool:
    # Two roots of negative numbers have a real product, but the point is no valid one.
    if not all(part.subs(point).is_real for part in exact.atoms(sympy.Pow, sympy.log)):
        return False
    # SymPy raises a ValueError for the least or the greatest of numbers that are not real.
    with suppress(ExactFuzzyError, ValueError):
        given, true = printed.subs(point), exact.subs(point)
        # A pole of the printed form, as of (b^2 - a^2)/(a + b), may only be a factor not cancelled.
        if given.has(sympy.zoo, sympy.nan):
            return False
        return bool(true.is_real) and (given.is_real is False or compare(given, true) != 0)
    return False


def _vanishes(difference: Expr, facts: Facts) -> bool:
    if sympy.count_ops(difference) > _SIMPLIFIED_OPERATIONS:
        return False
    if facts and follows(facts, difference) and follows(facts, -difference):
        return True
    tidied = sympy.expand(sympy.factor_terms(difference, radical=True))
    return bool(tidied == 0 or sympy.simplify(tidied) == 0)


def _within_rounding(entry: PrintedEntry, exact: Expr, point: Point) -> bool:
    """Whether moving each printed decimal by its last digit could close the gap at a point."""
    text, given = entry.tree.span.text, entry.value.subs(point)
    slack = sympy.S.Zero
    try:
        for numeral in _DECIMAL.finditer(text):
            before, after = text[: numeral.start()], text[numeral.end() :]
            for sign in "+-":
                moved = parse(f"{before}({numeral[0]} {sign} {unit_of(numeral[0])}){after}")
                slack += abs(real(evaluate(moved, entry.symbols)).subs(point) - given)
        return bool(slack != 0) and compare(abs(given - exact.subs(point)), slack) <= 0
    except (ExactFuzzyError, ValueError):
        return True
