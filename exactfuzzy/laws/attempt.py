"""Settling a law: first on small numbers, then on symbols."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache, partial
from itertools import islice

import sympy

from exactfuzzy.errors import ExactFuzzyError, InputError, UndecidedError
from exactfuzzy.laws.effort import Effort
from exactfuzzy.laws.numeric import instances, witness
from exactfuzzy.laws.numeric.draws import draws
from exactfuzzy.laws.numeric.instances import Instance
from exactfuzzy.laws.proof import Proof
from exactfuzzy.laws.smt.query import Answer, ask, load_z3
from exactfuzzy.laws.smt.smtlib import SmtScript
from exactfuzzy.laws.statement.formulas import (
    Formula,
    all_of,
    alternatives,
    name_levels,
    negated,
    sample_levels,
)
from exactfuzzy.laws.statement.law import Law
from exactfuzzy.laws.symbolic.cases import SymbolicCase
from exactfuzzy.laws.symbolic.cases import cases as symbolic_cases
from exactfuzzy.laws.symbolic.cuts import CutEnds
from exactfuzzy.laws.symbolic.ranks import with_ranks_unknown
from exactfuzzy.numbers import alpha
from exactfuzzy.numbers.reals.scalars import CACHED, Expr

# How many instances that meet the hypotheses are tried: on a law that is expected to hold, on any
# other before its proof is attempted, and on one that stays unproved. Instances cost time that is
# wasted on a true law, but may refute a false one that the solver cannot settle.
FEW, MANY, MOST = 16, 100, 400
# Many draws fail the hypotheses, so up to this many are made for each instance wanted.
_DRAWS_FOR_EACH = 6
# Shares of the time that is left. Most false laws fail at once, so the first search is short; the
# proof gets most of the rest, and leaves some for a longer search if it fails.
_FIRST_SEARCH_SHARE, _PROOF_SHARE = 0.2, 0.8


class _Refuted(Exception):
    """Ends the attempt at the first instance on which the law fails."""


def settle(law: Law, effort: Effort, instances_first: int = MANY) -> Proof:
    """A proof, a counterexample that was replayed on numbers, or the reason for neither."""
    load_z3()
    law.check()
    attempt = _Attempt(law, effort, draws(law))
    try:
        return attempt.run(instances_first)
    except _Refuted as found:
        return Proof(law, "refuted", instance=witness.smallest(law, found.args[0], effort))


@dataclass
class _Attempt:
    """What has been learnt of one law so far."""

    law: Law
    effort: Effort
    draws: Iterator[Instance]
    confirmed: set[Instance] = field(default_factory=set)
    undefined: dict[Instance, ExactFuzzyError] = field(default_factory=dict)
    identities: int = 0
    queries: int = 0

    def run(self, instances_first: int) -> Proof:
        whole, reason = self.effort, ""
        self._search(instances_first, whole.share(_FIRST_SEARCH_SHARE))
        self.effort = whole.share(_PROOF_SHARE)
        try:
            self.effort.run(self._prove)
        except (ExactFuzzyError, TypeError) as error:
            # A TypeError is what SymPy raises when a user's ranking branches on a symbol.
            if isinstance(error, InputError) and not self.confirmed:
                raise
            reason = (
                f"it cannot be run on symbols ({error})" if type(error) is TypeError else str(error)
            )
            self._search(MOST, whole)
        if reason := self._doubt() or reason:
            return Proof(self.law, "undecided", reason, len(self.confirmed))
        return Proof(self.law, "proved", "", len(self.confirmed), self.identities, self.queries)

    def _search(self, wanted: int, effort: Effort) -> None:
        def search() -> None:
            for instance in islice(self.draws, wanted * _DRAWS_FOR_EACH):
                self._replay(instance)
                if len(self.confirmed) >= wanted:
                    return

        with suppress(UndecidedError):
            effort.run(search)

    def _replay(self, instance: Instance) -> None:
        if instance in self.confirmed:
            return
        try:
            holds = instances.outcome(self.law, instance)
        except UndecidedError:
            return
        except InputError as error:
            self.undefined[instance] = error
            return
        if holds is False:
            raise _Refuted(instance)
        if holds:
            self.confirmed.add(instance)

    def _doubt(self) -> str:
        if not self.undefined:
            return ""
        instance, error = next(iter(self.undefined.items()))
        if not self.confirmed:
            raise error
        values = ", ".join(f"{k} = {v}" for k, v in instances.values_of(self.law, instance).items())
        return f"it has no meaning at {values} ({error}); assume what rules that out"

    def _prove(self) -> None:
        cases = symbolic_cases(self.law)
        cases = [c for c in cases if (self.confirmed and not c.doubtful) or self._is_possible(c)]
        if not cases:
            raise UndecidedError("the hypotheses contradict each other")
        for case in cases:
            levels = [alpha] * self.law.has_level
            hypotheses = name_levels(all_of(case.conditions), levels)
            failure = name_levels(negated(case.formula(self.law.conclusion)), levels)
            for way in alternatives(failure):
                self._rule_out(hypotheses, all_of(way), levels)
        if not self.confirmed:
            raise UndecidedError("no numbers were found that meet the hypotheses")

    def _is_possible(self, case: SymbolicCase) -> bool:
        """False if no numbers are in the case. If some are found, they are replayed."""
        levels: list[Expr] = []
        script = SmtScript()
        script.require(sample_levels(name_levels(all_of(case.conditions), levels), levels))
        answer = ask(script, 1, self.effort)
        if answer and answer.possible:
            self._replay(self._instance(answer))
        return answer is None or answer.possible

    def _rule_out(self, hypotheses: Formula, failure: Formula, levels: Sequence[Expr]) -> None:
        """Show that the conclusion cannot fail in this way."""
        failure = sample_levels(failure, list(levels))
        whole = SmtScript()
        whole.require(failure)
        if whole.impossible:
            self.identities += 1
            return
        self.queries += 1
        hypotheses = sample_levels(hypotheses, list(levels))
        whole.require(hypotheses)
        simpler = self._simplified(all_of([failure, hypotheses]), levels)
        for scale in self.effort.rounds:
            if simpler and (answer := ask(simpler, scale, self.effort)):
                if not answer.possible:
                    return
                simpler = None
            if answer := ask(whole, scale, self.effort):
                if answer.possible:
                    self._replay(self._instance(answer))
                    raise _unconfirmed(whole)
                return
            if self.effort.seconds_left <= 0:
                raise UndecidedError("the time ran out")
        raise UndecidedError("the solver reached its limit of work")

    def _simplified(self, query: Formula, levels: Sequence[Expr]) -> SmtScript | None:
        """An easier query that has a solution if this one has, or None if we know of none."""
        always = partial(_always, self.effort)
        ends = CutEnds(self.law.variables, levels)
        script = SmtScript(ends.rewrite)
        script.require(easier := with_ranks_unknown(query, self.law.variables, always))
        if (easier is query and not ends.meanings) or not all(map(always, ends.lemmas())):
            return None
        script.require(all_of(ends.facts()))
        return script

    def _instance(self, answer: Answer) -> Instance:
        return tuple(answer.values.get(symbol, sympy.S.Zero) for symbol in self.law.symbols)


@lru_cache(maxsize=CACHED)
def _always(effort: Effort, lemma: Formula) -> bool:
    """Whether a lemma is proved at the first try."""
    script = SmtScript()
    script.require(negated(lemma))
    answer = ask(script, 1, effort)
    return answer is not None and not answer.possible


def _unconfirmed(script: SmtScript) -> UndecidedError:
    if any(term.has(sympy.Integral) for term in script.opaque):
        return UndecidedError(
            "on symbols it holds an integral with no closed form; "
            "assuming signs, as in a1 >= 0, may give it one"
        )
    if poles := [term for term in script.opaque if isinstance(term, sympy.tan)]:
        return UndecidedError(
            f"the solver cannot reason about {poles[0]}, "
            f"which has a pole wherever {sympy.cos(*poles[0].args)} = 0"
        )
    if script.opaque:
        return UndecidedError(f"the solver cannot reason about {script.opaque[0]}")
    return UndecidedError("the solver's counterexample did not fail when it was run on numbers")
