"""What the search for a counterexample to a method found, and how it reads."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from exactfuzzy.counterexamples.tables import LARGEST
from exactfuzzy.counterexamples.trials import Experiment, MethodTrial, Miss
from exactfuzzy.derivation import Derivation, Detail, Math, Name, joined
from exactfuzzy.display import Displayed
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.transport import Solution, TransportProblem
from exactfuzzy.transport.comparison import percentage
from exactfuzzy.transport.methods import described
from exactfuzzy.transport.narrative import record_plan
from exactfuzzy.transport.solver import solve

RESULT = Detail.RESULT
# Gaps are rounded down to this before they are added, or the denominator would grow without end.
_GAP_UNITS = 10**9


@dataclass(frozen=True)
class Survey:
    """How a method fares on random tables of one size.

    It `missed` some with its default tie-break. Of those, `always_missed` were missed under every
    tie-break, and for `unsettled` there were too many tie-breaks to tell. The gaps are shares of
    the optimum, over the tables that were missed; the mean is rounded down to nine decimals.
    """

    size: tuple[int, int]
    shape: str
    tables: int
    stuck: int
    missed: int
    always_missed: int
    unsettled: int
    mean_gap: Fraction | None
    worst_gap: Fraction | None

    @staticmethod
    def of(size: tuple[int, int], shape: str, trials: Sequence[MethodTrial]) -> "Survey":
        """The survey that these trials make."""
        counts = Counter(trial.miss for trial in trials)
        gaps = [trial.gap for trial in trials if trial.gap]
        units = sum(int(gap * _GAP_UNITS) for gap in gaps)
        return Survey(
            size,
            shape,
            len(trials),
            stuck=counts[Miss.STUCK],
            missed=sum(count for miss, count in counts.items() if miss >= Miss.BY_DEFAULT),
            always_missed=sum(count for miss, count in counts.items() if miss >= Miss.ALWAYS),
            unsettled=counts[Miss.PERHAPS_ALWAYS],
            mean_gap=Fraction(units // len(gaps), _GAP_UNITS) if gaps else None,
            worst_gap=max(gaps, default=None),
        )


@dataclass(frozen=True, repr=False)
class Refutation(Displayed):
    """The result of `refute`. `solution` is the method's on the counterexample, if one was found.

    With `every_reading`, the other readings of the method's ambiguous steps miss that table too.
    `tried` counts the random tables of all sizes.
    """

    experiment: Experiment
    solution: Solution | None
    every_reading: bool
    tried: int
    survey: Survey

    @property
    def found(self) -> bool:
        """Whether there is a counterexample. False says nothing of the tables not tried."""
        return self.solution is not None

    @property
    def problem(self) -> TransportProblem | None:
        """The counterexample."""
        return self.solution.problem if self.solution else None

    @property
    def ranked_cost(self) -> Expr | None:
        """What the method's plan costs, with its default tie-break."""
        return self.solution.ranked_cost if self.solution else None

    @property
    def optimum(self) -> Expr | None:
        """What the better plan costs."""
        return self.solution.optimum if self.solution else None

    @property
    def better(self) -> Solution | None:
        """The optimal solution of the counterexample, which has a certificate."""
        return solve(self.solution.ranked) if self.solution else None

    def derivation(self) -> Derivation:
        """The counterexample with both plans and the proof of the optimum, and the survey."""
        method = self.experiment.method
        known = described(method)
        name = getattr(method, "__name__", "under test")
        steps = Derivation(known.title if known else f"The method {name}")
        if self.solution:
            self._record_table(self.solution, steps.section("A counterexample"))
            if known and known.reading:
                self._record_reading(known.reading, steps.section("The reading of the method"))
            working = self.solution.derivation()
            steps.section("The working", Detail.MAIN).steps.extend(working.steps)
        else:
            steps.say(
                f"No counterexample was found among {self.tried:,} random tables, of sizes up to "
                f"{_size(self.survey.size)}. That does not show that the method is optimal.",
                detail=RESULT,
            )
        self._record_survey(steps.section("On random tables"))
        return steps

    def _record_table(self, solution: Solution, steps: Derivation) -> None:
        better, problem = solve(solution.ranked), solution.problem
        problem.record(steps, RESULT)
        for plan, caption in ((solution, "The method's plan"), (better, "A better plan")):
            assert plan.outcome is not None
            record_plan(
                problem, plan.outcome.plan, steps, f"{caption}, at {plan.ranked_cost}", RESULT
            )
        costs = solution.reachable or ()
        steps.say(
            "Every tie-break was tried, and the least ranked cost that one reaches is ",
            costs[0],
            ". The optimum is ",
            better.optimum,
            ".",
            detail=RESULT,
        )
        u, v = (Math("(", joined(",", values), ")") for values in better.potentials or ())
        steps.say(
            "The potentials ",
            Math(Name("u"), "=", u),
            " and ",
            Math(Name("v"), "=", v),
            " certify it: no ranked cost is below its u + v, and the better plan's equal it.",
            detail=RESULT,
        )

    def _record_reading(self, reading: str, steps: Derivation) -> None:
        steps.say(reading, detail=RESULT)
        steps.say(
            "The other readings that the library knows miss this table too."
            if self.every_reading
            else "The counterexample depends on this reading: another may reach the optimum.",
            detail=RESULT,
        )

    def _record_survey(self, steps: Derivation) -> None:
        survey, experiment = self.survey, self.experiment
        amounts = "amounts of 1" if experiment.assignment else f"supplies up to {LARGEST}"
        steps.say(
            f"{survey.tables:,} balanced tables of size {_size(survey.size)}, with {survey.shape} "
            f"costs from 1 to {LARGEST} and {amounts}; ranking {experiment.ranking.name}, "
            f"{experiment.arithmetic} arithmetic, seed {experiment.seed}.",
            detail=RESULT,
        )
        counts = {
            "missed with the default tie-break": survey.missed,
            "missed under every tie-break": survey.always_missed,
            "missed, with too many tie-breaks to try": survey.unsettled or None,
            "stuck with the default tie-break": survey.stuck or None,
        }
        rows = [
            [label, f"{count:,}", percentage(Fraction(count, survey.tables))]
            for label, count in counts.items()
            if count is not None
        ]
        steps.table(["", "tables", "%"], rows, detail=RESULT)
        if survey.mean_gap and survey.worst_gap:
            mean, worst = map(percentage, (survey.mean_gap, survey.worst_gap))
            steps.say(
                f"A miss is {mean}% above the optimum on average, and {worst}% at worst.",
                detail=RESULT,
            )

    def __repr__(self) -> str:
        if not self.solution:
            return f"<no counterexample among {self.tried:,} tables>"
        size = _size(self.solution.problem.size)
        return f"<counterexample, {size}: ranked cost {self.ranked_cost}, optimum {self.optimum}>"


def _size(size: tuple[int, int]) -> str:
    return f"{size[0]} x {size[1]}"
