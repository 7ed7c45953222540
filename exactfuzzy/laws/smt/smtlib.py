"""Formulas in SMT-LIB, the solvers' own language.

A relation is written so that it counts as possible wherever one of its terms is undefined. So a
query that has no solution also shows that nothing in it divides by zero.
"""

import operator
from collections.abc import Callable, Iterable
from typing import NamedTuple

import sympy

from exactfuzzy.errors import UndecidedError
from exactfuzzy.laws.statement.formulas import (
    Formula,
    Junction,
    RealRelation,
    all_of,
    any_of,
    from_condition,
)
from exactfuzzy.numbers.reals.scalars import BRANCHING, Expr

_TOTAL = sympy.exp, sympy.sin, sympy.cos, sympy.atan, sympy.sign
_UNDER_HALF_PI = sympy.Rational(15707, 10000)
_TESTS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_SPELLING = {"==": "=", "!=": "distinct"}


class SmtTerm(NamedTuple):
    """A value, and the condition under which it is undefined."""

    text: str
    undefined: str = "false"


class SmtScript:
    """A query in the making. `rewrite` is offered each part of a term that does not branch."""

    def __init__(self, rewrite: Callable[[Expr], Expr] = lambda part: part) -> None:
        self.unknowns: dict[Expr, str] = {}
        self.impossible = False
        self._rewrite = rewrite
        self._lines: list[str] = []
        self._terms: dict[Expr, SmtTerm] = {}

    @property
    def text(self) -> str:
        """The declarations and assertions so far."""
        return "\n".join(self._lines)

    @property
    def opaque(self) -> list[Expr]:
        """The terms, such as integrals, that stand in the query as unknowns of their own."""
        return [term for term in self.unknowns if not (term.is_Symbol or _is_root(term))]

    def require(self, formula: Formula) -> None:
        """Assert a formula that says nothing about levels."""
        text = self._formula(formula, self._possible)
        self.impossible |= text == "false"
        self._lines.append(f"(assert {text})")

    def _formula(self, formula: Formula, relation: Callable[[RealRelation], str]) -> str:
        if isinstance(formula, Junction):
            return _junction(formula.every, (self._formula(p, relation) for p in formula.parts))
        assert isinstance(formula, RealRelation)
        return relation(formula)

    def _possible(self, relation: RealRelation) -> str:
        return _junction(False, [self._undefined(relation), self._holds(relation)])

    def _undefined(self, relation: RealRelation) -> str:
        return _junction(False, (self._term(v).undefined for v in (relation.left, relation.right)))

    def _holds(self, relation: RealRelation) -> str:
        left, sign, right = relation.left, relation.sign, relation.right
        excess = left - right
        if sign in _SPELLING and not (excess.is_Rational or excess.has(*BRANCHING)):
            excess = sympy.expand(excess)
        if excess.is_Rational:
            return "true" if _TESTS[sign](excess, 0) else "false"
        return f"({_SPELLING.get(sign, sign)} {self._term(left).text} {self._term(right).text})"

    def _term(self, value: Expr) -> SmtTerm:
        if value not in self._terms:
            plain = not value.has(*BRANCHING)
            self._terms[value] = self._built(self._rewrite(value) if plain else value, plain)
        return self._terms[value]

    def _built(self, value: Expr, plain: bool) -> SmtTerm:
        def part(argument: Expr) -> SmtTerm:
            return self._built(argument, True) if plain else self._term(argument)

        if value.is_Rational:
            size = f"{abs(value.p)}.0" if value.q == 1 else f"(/ {abs(value.p)}.0 {value.q}.0)"
            return SmtTerm(f"(- {size})" if value.p < 0 else size)
        if value.is_Add or value.is_Mul:
            return _applied("+" if value.is_Add else "*", map(part, _grouped(value, plain)))
        if value.is_Pow and value.exp.is_Rational:
            return self._power(value, part(value.base))
        if isinstance(value, sympy.Min | sympy.Max):
            return self._extreme(isinstance(value, sympy.Min), map(part, value.args))
        if isinstance(value, sympy.Abs):
            return self._extreme(False, [inner := part(value.args[0]), _applied("-", [inner])])
        if isinstance(value, sympy.Piecewise):
            return self._piecewise(value)
        if value.has(sympy.nan, sympy.zoo, sympy.I):
            raise UndecidedError(f"{value} is not a real number")
        if value.is_Symbol or value.is_number or isinstance(value, sympy.Integral):
            return SmtTerm(self._unknown(value))
        unknown, outside = self._unknown(value), self._formula(_outside_domain(value), self._holds)
        if outside == "true":
            return SmtTerm(unknown, outside)
        return SmtTerm(
            unknown, _junction(False, [*(part(a).undefined for a in value.args), outside])
        )

    def _unknown(self, value: Expr) -> str:
        # Our own names, so that nothing a user wrote reaches the solver's parser.
        if value not in self.unknowns:
            self.unknowns[value] = f"v{len(self.unknowns)}"
            self._lines.append(f"(declare-const {self.unknowns[value]} Real)")
        return self.unknowns[value]

    def _shared(self, term: SmtTerm) -> SmtTerm:
        """The term under a name, since it is about to be written more than once."""
        if "(" not in term.text:
            return term
        name = f"t{len(self._lines)}"
        self._lines.append(f"(define-fun {name} () Real {term.text})")
        return SmtTerm(name, term.undefined)

    def _power(self, value: Expr, base: SmtTerm) -> SmtTerm:
        top, bottom = value.exp.p, value.exp.q
        base = self._shared(base)
        undefined = [base.undefined]
        if bottom > 1:
            root = self._unknown(sympy.Pow(value.base, sympy.Rational(1, bottom), evaluate=False))
            raised = f"(* {' '.join([root] * bottom)})"
            undefined.append(f"(< {base.text} 0.0)")
            self._lines.append(
                f"(assert (or {undefined[-1]} (and (>= {root} 0.0) (= {raised} {base.text}))))"
            )
            base = SmtTerm(root)
        text = f"(* 1.0 {' '.join([base.text] * abs(top))})"
        if top < 0:
            text = f"(/ 1.0 {text})"
            undefined.append(f"(= {base.text} 0.0)")
        return SmtTerm(text, _junction(False, undefined))

    def _extreme(self, least: bool, terms: Iterable[SmtTerm]) -> SmtTerm:
        best, *others = map(self._shared, terms)
        for other in others:
            test = f"({'<=' if least else '>='} {best.text} {other.text})"
            best = self._shared(_applied(f"ite {test}", [best, other]))
        return best

    def _piecewise(self, value: Expr) -> SmtTerm:
        text, undefined = "0.0", "true"
        for formula, condition in reversed(value.args):
            case, test = self._term(formula), self._formula(from_condition(condition), self._holds)
            if test == "true":
                text, undefined = case
                continue
            text = f"(ite {test} {case.text} {text})"
            if case.undefined != undefined:
                undefined = f"(ite {test} {case.undefined} {undefined})"
            relations = sorted(condition.atoms(sympy.Rel), key=sympy.default_sort_key)
            gaps = [self._undefined(RealRelation(r.lhs, r.rel_op, r.rhs)) for r in relations]
            undefined = _junction(False, [*gaps, undefined])
        return self._shared(SmtTerm(text, undefined))


def _outside_domain(call: Expr) -> Formula:
    """Where a function may have no value. For one that is not known here, that is anywhere."""
    if isinstance(call, _TOTAL) or (call.is_Pow and call.base.is_positive):
        return any_of([])
    if isinstance(call, sympy.log):
        return RealRelation(call.args[0], "<=", sympy.S.Zero)
    if isinstance(call, sympy.tan):
        (angle,) = call.args
        # To the solver pi is an unknown, so a bound that is a little below pi/2 is given too.
        far = (RealRelation(sympy.Abs(angle), ">=", end) for end in (sympy.pi / 2, _UNDER_HALF_PI))
        return all_of([RealRelation(sympy.cos(angle), "==", sympy.S.Zero), *far])
    return all_of([])


def _grouped(value: Expr, plain: bool) -> list[Expr]:
    """The operands of a sum or a product, with those that do not branch kept together."""
    if plain:
        return list(value.args)
    branching = [part for part in value.args if part.has(*BRANCHING)]
    return [*branching, value.func(*(part for part in value.args if part not in branching))]


def _is_root(term: Expr) -> bool:
    return bool(term.is_Pow and term.exp.is_Rational)


def _applied(operation: str, terms: Iterable[SmtTerm]) -> SmtTerm:
    texts, undefined = zip(*terms, strict=True)
    return SmtTerm(f"({operation} {' '.join(texts)})", _junction(False, undefined))


def _junction(every: bool, texts: Iterable[str]) -> str:
    neutral, decisive = ("true", "false") if every else ("false", "true")
    kept = list(dict.fromkeys(text for text in texts if text != neutral))
    if decisive in kept:
        return decisive
    if len(kept) < 2:
        return kept[0] if kept else neutral
    return f"({'and' if every else 'or'} {' '.join(kept)})"
