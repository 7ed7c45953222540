"""A formula with the test of its value, and each attempt to pass that test."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from exactfuzzy.audit.compare.early_rounding import EarlyRounding
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import Formula
from exactfuzzy.audit.expressions.ledger import Ledger
from exactfuzzy.audit.results import Verdict
from exactfuzzy.audit.verdicts.substitutions import Substitution
from exactfuzzy.errors import DivisionError, ExactFuzzyError, UndecidedError
from exactfuzzy.notation.evaluation.values import Value

_Roundings = Callable[[Formula, Rules, Substitution], Iterable[EarlyRounding]]


@dataclass(frozen=True, eq=False)
class Attempt:
    """One way to compute a figure, from the printed figures in `substitution`, and its outcome."""

    formula: Formula
    rules: Rules
    value: Value
    match: Match
    substitution: Substitution = field(default_factory=dict)


@dataclass(frozen=True)
class Check:
    """A formula, and the test that its value must pass for the printed figure to be right.

    `alternatives` are other fair readings of the formula. `others` gives the conventions that a
    diagnosis tries. Without `rule`, the paper does not say how the figure is computed. `doubt` is
    one about data that the test uses. With `of_printed`, the claim is about the earlier figures
    themselves, as one about a plan is, so it must hold with their slips too. `early_roundings`
    gives what the paper may have rounded on its way to a figure of so many `places`.
    """

    ledger: Ledger
    formula: Formula
    printed: str
    test: Callable[[Value, Rules], Match]
    others: Callable[[Rules], Mapping[str, Rules]] = lambda _: {}
    statement: str = ""
    alternatives: tuple[Formula, ...] = ()
    rule: bool = True
    doubt: str = ""
    of_printed: bool = False
    early_roundings: _Roundings = lambda *_: ()
    places: int = 0
    has_compounds: Callable[[], bool] = lambda: False

    @property
    def formulas(self) -> tuple[Formula, ...]:
        """The formula and its alternatives."""
        return self.formula, *self.alternatives

    def attempt(self, formula: Formula, rules: Rules) -> Attempt:
        """The attempt from the true figures. Bad input is an error."""
        try:
            value = self.ledger.value(formula, rules)
            return Attempt(formula, rules, value, self.test(value, rules))
        except (UndecidedError, DivisionError) as error:
            undecided = Match(Verdict.UNDECIDED, f"No exact value: {error}.")
            return Attempt(formula, rules, None, undecided)

    def tried(self, formula: Formula, rules: Rules, substitution: Substitution) -> Attempt | None:
        """An attempt with printed figures or other conventions; None if it does not compute."""
        try:
            value = self.ledger.value(formula, rules, substitution)
            return Attempt(formula, rules, value, self.test(value, rules), substitution)
        except ExactFuzzyError:
            return None

    def retried(self, start: Attempt, substitution: Substitution) -> Attempt | None:
        """The same attempt from printed figures; None if there are none, or it does not compute."""
        return self.tried(start.formula, start.rules, substitution) if substitution else None

    def under_other_conventions(
        self, true: Attempt, substitution: Substitution
    ) -> Iterator[tuple[str, Attempt]]:
        """An attempt under each of the `others`, with the name of that convention."""
        for name, rules in self.others(true.rules).items():
            for formula in self.formulas:
                if rules.ranking is not true.rules.ranking:
                    formula = formula.with_open_ranking()
                if attempt := self.tried(formula, rules, substitution):
                    yield name, attempt


def nearest(attempts: Iterable[Attempt]) -> Attempt:
    """The attempt that comes nearest to the printed figure."""
    return min(attempts, key=lambda attempt: attempt.match.distance)
