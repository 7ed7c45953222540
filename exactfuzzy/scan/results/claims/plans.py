"""The claims on one problem: that each plan is feasible, is its method's, and is optimal."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.errors import ExactFuzzyError
from exactfuzzy.scan.catalogue import HEURISTICS
from exactfuzzy.scan.found import ClaimKeys, Found
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.problems.plan_limits import Limits
from exactfuzzy.scan.problems.rankings.choice import under_rankings
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.assertions import calls_optimal, plainly_calls_optimal
from exactfuzzy.scan.results.claims.doubts import (
    end_of_statement,
    method_doubt,
    model_doubt,
    variant_doubt,
)
from exactfuzzy.scan.results.claims.finality import is_final, is_given_as_extreme
from exactfuzzy.scan.results.claims.optima import optimum_claims
from exactfuzzy.scan.results.plans.plan import Plan
from exactfuzzy.scan.results.solutions import METHOD_CELLS, PrintedSolution, WorkedProblem
from exactfuzzy.scan.results.tables import about, margin_sums
from exactfuzzy.scan.results.wording import Wording, methods_in, wording

# The words on a first plan begin at most so many lines above it, with its working between.
_ABOVE = 30


@dataclass(frozen=True)
class ProblemClaims:
    """Makes the claims on one problem, from the results that were attributed to it."""

    paper: Paper
    worked: WorkedProblem

    @property
    def problem(self) -> PrintedTable:
        return self.worked.problem

    def all(self) -> Iterator[Found]:
        """Each claim, in doubt if the paper may have changed the problem before it."""
        yield from self._of_corner()
        optimal = (r for r in self.worked.results if self._is_best(r.plan))
        solved = next((result.plan.last for result in optimal), None)
        begun = min((result.plan.first for result in self.worked.results), default=0)
        stated = end_of_statement(self.paper, self.problem, begun)
        for claim in self._of_results():
            doubt = claim.doubt or variant_doubt(self.paper, stated, solved, claim.line)
            yield claim.with_keys(doubtful=doubt)

    def _is_best(self, plan: Plan) -> bool:
        return plan.is_feasible and plan.cost_in(self.problem) == self.problem.optimum

    def _of_results(self) -> Iterator[Found]:
        yield from self.worked.claims
        results = self.worked.results
        starts = [min(self.problem.first, r.plan.first - _ABOVE) for r in results[:1]]
        starts += [result.plans[-1].last + 1 for result in results]
        ends = [result.plan.first for result in results[1:]] + [self.problem.end + 1]
        seen: set[str] = set()
        for result, start, end in zip(results, starts, ends, strict=False):
            said = self._wording(result, range(max(start, 1), max(end, start + 1)))
            yield from self._of_plan(result, said, seen)
            yield from (total.claim for total in result.totals if total.claim)
        for figure, calculation in self.worked.optima:
            yield from optimum_claims(self.paper, self.worked, figure, calculation)
        for figure, calculation in self.worked.costs:
            yield from self._of_method_cost(figure, calculation)

    def _of_corner(self) -> Iterator[Found]:
        """The total in the corner. One that differs may be the other side's, or equal in rank."""
        problem, corner = self.problem, self.problem.corner
        if corner is None or not corner.corners:
            return
        for value in margin_sums(problem):
            keys = ClaimKeys(value=value, printed=corner.text)
            yield Found(self.paper.new_id(problem.last), problem.last, keys, tentative=True)

    def _wording(self, result: PrintedSolution, lines: range) -> Wording:
        prose = self.paper.prose
        places = [(p.first, p.last, p.caption, p.offset) for p in result.plans]
        places += [(prose.line(at), prose.line(at), "", at) for at in result.stated]
        each = [wording(self.paper, *place, lines) for place in places]
        own, near, topics = (sum(texts, ()) for texts in zip(*each, strict=True))
        # A plan may be printed again as the result, after it was said not to be optimal.
        denied = max((n for n, said in enumerate(each) if said.is_denied), default=-1)
        if any(said.is_optimal for said in each[denied + 1 :]) and denied + 1 < len(result.plans):
            own = sum((said.own for said in each[denied + 1 :]), ())
        return Wording(own, near, topics)

    def _claim(self, plan: Plan, claimed: str, doubt: str = "") -> Found:
        """The claim that a plan is "feasible", "optimal" or a method's. It checks each amount."""
        table = self.problem if Limits.of(self.problem).are_met(plan.amounts) else plan.table
        where = self.paper.place(plan.first, plan.caption)
        keys = about(table, plan=plan.rows(), claimed=claimed, doubtful=doubt, where=where)
        keys["conclusion"] = claimed == "optimal"
        id = self.paper.new_id(plan.first)
        return Found(id, plan.first, keys, figures=len(plan.amounts), last=plan.last)

    def _of_plan(self, result: PrintedSolution, said: Wording, seen: set[str]) -> Iterator[Found]:
        """`seen` has the methods, and "optimal", for which the paper has shown a plan already."""
        plan = result.plan
        if not plan.is_feasible:
            yield self._claim(plan, "feasible", self._feasibility_doubt(result, said))
            return
        best = self._is_best(plan)
        is_last = result is self.worked.results[-1]
        if best and (said.may_be_optimal or (is_last and self._speaks_of_optimum)):
            named = (one for one in result.plans if calls_optimal(one.caption))
            yield replace(self._claim(next(named, plan), "optimal"), figures=len(plan.amounts))
            seen |= {"optimal"} if said.is_optimal else set()
        elif not best and self._is_called_optimal(result, said):
            doubt = self._optimality_doubt(result) or self._wording_doubt(result, said)
            if "optimal" in seen:
                doubt = doubt or "the paper has given the optimum, and may now mean another problem"
            yield self._claim(plan, "optimal", doubt)
        else:
            yield self._claim(plan, "feasible")
        method, sure = said.method
        if method and self._has_methods and method not in seen:
            # Later tables under the method's name may show how its plan is improved.
            seen.add(method)
            sure = sure and not best and not self._may_be_misnamed(result, method)
            claim = self._claim(plan, method, method_doubt(self.problem, method))
            yield replace(claim, tentative=not sure, figures=0)

    def _may_be_misnamed(self, result: PrintedSolution, method: str) -> bool:
        """Whether the figures suggest that a method's name belongs to another plan.

        They do if another plan has the method's cost, or this one has that of another named one.
        """
        worked, lines = self.worked, (self.problem.first, self.problem.end)
        named = (m for m in HEURISTICS if m != method and self.paper.prose.count(m, *lines))
        rivals = set(map(worked.cost_by, named))
        others = {r.plan.cost_in(self.problem) for r in worked.results if r is not result}
        return worked.cost_by(method) in others or result.plan.cost_in(self.problem) in rivals

    @property
    def _problem_doubt(self) -> str:
        problem = self.problem
        return problem.doubt or problem.ranking_doubt or model_doubt(self.paper, problem)

    def _feasibility_doubt(self, result: PrintedSolution, said: Wording) -> str:
        """Why a plan that is not feasible may not be held against the paper."""
        problem, results = self.problem, self.worked.results
        if doubt := self._problem_doubt:
            return doubt
        fractions = sum("/" in amount.text for amount in result.plan.amounts.values())
        if fractions == 1:
            return "its one fraction may be a cost over an amount, with a rule or a box between"
        borne_out = any(other.plan.is_feasible for other in results)
        if problem.assumed and problem.ranked.surplus and not borne_out:
            return problem.assumed[0]
        if result.plan.takes_best_of_each_line and not any(map(plainly_calls_optimal, said.own)):
            return "it is the best cell of each line, which a paper may show as a step or a bound"
        questioned = any(mentions("hedge", text) for text in said.own)
        if questioned and not (said.is_optimal or result.totals):
            return "the paper may show it only as a step, or as an attempt that fails"
        return ""

    def _is_called_optimal(self, result: PrintedSolution, said: Wording) -> bool:
        """Whether the paper gives as the best a plan that is not."""
        if said.is_denied or self._is_improved(result, said):
            return False
        # In "it costs 779, while the optimal cost is 743" the word belongs to the other figure.
        of_optimum = {one.sentence.text for one in self._printed_optima}
        own = (text for text in said.own if not (result.totals and text in of_optimum))
        return any(map(calls_optimal, own)) or is_final(self.paper, self.worked, result)

    def _wording_doubt(self, result: PrintedSolution, said: Wording) -> str:
        texts = (text for text in said.own if text not in said.topics)
        if any(map(plainly_calls_optimal, texts)) or is_final(self.paper, self.worked, result):
            return ""
        return "the paper speaks of the optimum here, but may not mean that this plan is it"

    @property
    def _printed_optima(self) -> list[PrintedCalculation]:
        return [c for _, c in self.worked.optima if _ends_in(c, self.problem.optimum)]

    @property
    def _has_methods(self) -> bool:
        m, n = self.problem.size
        return bool(self.problem.amounts) and m * n <= METHOD_CELLS

    @property
    def _speaks_of_optimum(self) -> bool:
        lines = self.worked.results[-1].plan.first, self.problem.end
        return any(calls_optimal(s.text) for s in self.paper.prose.sentences_in(*lines))

    def _is_improved(self, result: PrintedSolution, said: Wording) -> bool:
        """Whether the paper goes on to a better plan, and so did not mean this one to be the best.

        Papers also speak of each method's "optimal cost", and then any better plan shows that.
        """
        loosely = any(set(methods_in(text)) & set(HEURISTICS) for text in said.own)
        later = self.worked.results[0 if loosely else self.worked.results.index(result) :]
        sign, own = -1 if self.problem.maximize else 1, result.plan.cost_in(self.problem)
        others = (rival.plan for rival in later if rival.plan.is_feasible)
        return any(sign * plan.cost_in(self.problem) < sign * own for plan in others)

    def _optimality_doubt(self, result: PrintedSolution) -> str:
        """Why a plan that is called optimal, and is not, may not be held against the paper."""
        problem, plan = self.problem, result.plan
        if doubt := self._problem_doubt:
            return doubt
        if problem.assumed and not problem.amounts and not result.totals:
            return problem.assumed[0]
        for name, rival in self._other_readings(result).items():
            with suppress(ExactFuzzyError):
                if plan.cost_in(rival) == rival.optimum:
                    return f"it is optimal for {name}"
        later = self.paper.calculations_in(result.plans[-1].last + 1, problem.end)
        if any(_ends_in(c, problem.optimum) for c in later if c.named) or any(
            c.start > self.paper.prose.offset(plan.first) for c in self._printed_optima
        ):
            return "the paper goes on to print the optimum"
        last = max(result.plans[-1].last, *map(self.paper.prose.line, result.stated), 0)
        if not result.totals and self.paper.has_gap(last + 1, problem.end):
            return "the paper may go on to a better plan in a picture"
        return self.paper.misreading(plan.first)

    def _other_readings(self, result: PrintedSolution) -> dict[str, PrintedTable]:
        """The problems that the paper may have solved in place of this one, by their names."""
        problem = self.problem
        rivals = {"the printed ranks": problem.ranks} if problem.ranks else {}
        if not is_given_as_extreme(self.paper, problem, result):
            rivals["the opposite objective"] = replace(problem, maximize=not problem.maximize)
        if problem.is_fuzzy and not problem.ranks:
            ranking, shape = problem.ranking, problem.conventions.get("shape")
            for other in under_rankings(problem, [ranking], shape):
                if other.ranking == ranking:
                    rivals[f'heights = "{other.heights}"'] = other
        return rivals

    def _of_method_cost(self, figure: Figure, calculation: PrintedCalculation) -> Iterator[Found]:
        """A cost beside a method's name. One that differs cannot be told from other figures."""
        named, line = methods_in(calculation.sentence.text, short=False), calculation.line
        for method in (name for name in named if name in HEURISTICS and self._has_methods):
            keys = about(self.problem, method=method, printed=figure.text)
            yield Found(self.paper.new_id(line), line, keys, figure.printed, tentative=True)


def _ends_in(calculation: PrintedCalculation, value: Fraction | None) -> bool:
    figure = calculation.sides[-1].lone
    return figure is not None and value is not None and figure.stands_for(value)
