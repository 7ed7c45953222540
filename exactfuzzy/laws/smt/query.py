"""Asking z3 whether a query has a solution."""

from __future__ import annotations

import threading
from dataclasses import dataclass
from types import ModuleType
from typing import TYPE_CHECKING

import sympy

from exactfuzzy.errors import require_extra
from exactfuzzy.laws.effort import Effort
from exactfuzzy.laws.smt.smtlib import SmtScript
from exactfuzzy.numbers.reals.scalars import Expr

if TYPE_CHECKING:
    from z3 import ArithRef, Context

# "fm" first eliminates the unknowns that stand only in linear inequalities.
_ALGEBRAIC, _CASES = ("simplify", "propagate-values", "fm", "qfnra-nlsat"), ("simplify", "smt")
# Each tactic with its first allowance, in z3's resource units. Neither is the better everywhere,
# and a unit of the second takes far longer.
_ALLOWANCES = {_CASES: 20_000, _ALGEBRAIC: 3_000_000}
# A tenth of the algebraic allowance, for a quick try; and the most that z3's options can hold.
_GLANCE, _MOST_UNITS = 300_000, 2**32 - 1
# On Windows a wait with no end cannot be interrupted.
_POLL_SECONDS = 0.05

_kept_contexts: list[Context] = []


@dataclass(frozen=True)
class Answer:
    """If the query is `possible`, `values` solve it."""

    possible: bool
    values: dict[Expr, Expr]


def load_z3() -> ModuleType:
    """The solver's module, or the error that says what to install."""
    z3: ModuleType = require_extra("z3", "prove")
    return z3


def ask(script: SmtScript, scale: int, effort: Effort) -> Answer | None:
    """One round of every tactic, with `scale` times its allowance. None if that is too little."""
    if script.impossible:
        return Answer(False, {})
    query = _Query(script, scale, effort)
    try:
        query.start()
        while not query.done.acquire(timeout=_POLL_SECONDS):
            pass
    except BaseException:
        query.cancel()
        raise
    if query.error:
        raise query.error
    return query.answer


class _Query(threading.Thread):
    """z3's work, in a thread of its own, so that Ctrl-C reaches the caller at once.

    Left to itself z3 catches the signal and says "unknown", and its bindings drop an interrupt
    that arrives in one of their finalisers.
    """

    def __init__(self, script: SmtScript, scale: int, effort: Effort) -> None:
        super().__init__()
        self.answer: Answer | None = None
        self.error: Exception | None = None
        self.done = threading.Semaphore(0)
        self._script, self._scale, self._effort = script, scale, effort
        self._cancelled = False
        self._busy: Context | None = None

    def run(self) -> None:
        try:
            self.answer = self._round()
        except Exception as error:
            self.error = error
        finally:
            self._busy = None
            self.done.release()

    def cancel(self) -> None:
        """Stop z3. It is told again and again, since it hears nothing between two checks."""
        self._cancelled = True
        while (context := self._busy) is not None:
            context.interrupt()
            self.done.acquire(timeout=_POLL_SECONDS)

    def _round(self) -> Answer | None:
        z3 = load_z3()
        # Making a context takes longer than most queries do, so those get one that is kept. The
        # rest get a new one, so that no witness and no hard proof depends on the queries before it.
        try:
            context = _kept_contexts.pop()
        except IndexError:
            context = z3.Context()
        glance = self._check(_ALGEBRAIC, _GLANCE, context)
        if not self._cancelled:
            _kept_contexts.append(context)
        if glance and not glance.possible:
            return glance
        context = z3.Context()
        answers = (self._check(t, units * self._scale, context) for t, units in _ALLOWANCES.items())
        return next(filter(None, answers), None)

    def _check(self, tactic: tuple[str, ...], units: int, context: Context) -> Answer | None:
        self._busy = context
        if self._cancelled:
            return None
        z3 = load_z3()
        solver = z3.Then(*tactic, ctx=context).solver()
        milliseconds = min(max(int(self._effort.seconds_left * 1000), 1), _MOST_UNITS)
        solver.set(rlimit=min(units, _MOST_UNITS), timeout=milliseconds, ctrl_c=False)
        solver.from_string(self._script.text)
        outcome = solver.check()
        if outcome != z3.sat:
            return Answer(False, {}) if outcome == z3.unsat else None
        model = solver.model()
        values = {
            symbol: _exact(model.eval(z3.Real(name, context), model_completion=True))
            for symbol, name in self._script.unknowns.items()
            if symbol.is_Symbol
        }
        return Answer(True, values)


def _exact(value: ArithRef) -> Expr:
    if not load_z3().is_algebraic_value(value):
        return sympy.Rational(value.numerator_as_long(), value.denominator_as_long())
    coefficients = [_exact(c) for c in reversed(value.poly())]
    roots = sympy.Poly(coefficients, sympy.Symbol("x")).sqf_part().real_roots()
    return roots[value.index() - 1]
