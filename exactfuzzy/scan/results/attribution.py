"""Going through a paper in order, and giving each plan and each total to its problem."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import product

from exactfuzzy.documents.vocabulary import mentions
from exactfuzzy.scan.paper.body import Body
from exactfuzzy.scan.paper.calculations import PrintedCalculation
from exactfuzzy.scan.paper.figures import Figure
from exactfuzzy.scan.paper.paper import Paper
from exactfuzzy.scan.paper.plain_text import GAP, SPACE
from exactfuzzy.scan.problems.table import PrintedTable
from exactfuzzy.scan.results.assertions import (
    calls_optimal,
    gives_result_plainly,
    names_cost_plainly,
)
from exactfuzzy.scan.results.plans.plan import Plan
from exactfuzzy.scan.results.plans.routes import plans_in_prose, plans_in_rows
from exactfuzzy.scan.results.plans.tableaux import plan_in, shows_costs
from exactfuzzy.scan.results.solutions import PrintedSolution, WorkedProblem
from exactfuzzy.scan.results.sums import terms
from exactfuzzy.scan.results.sums.doubts import ending_doubt, lead_doubt, may_be_total
from exactfuzzy.scan.results.sums.totals import (
    Total,
    fuzzy_total,
    rank_doubt,
    stated_total,
    worked_total,
)
from exactfuzzy.scan.results.wording import methods_in

# Besides the problem under way and the next, a result may belong to so many earlier ones, and a
# total to so many of a problem's last plans. More would be slower, and would fit more by chance.
_EARLIER_PROBLEMS, _RECENT_PLANS = 5, 4
# A table with more cells is solved, but not searched for results, which would take too long.
_CELLS = 2_500
# A total within so many lines of a plan stands right under it: behind a caption and blank lines.
_UNDER = 4
# A sum of fewer figures, with no products, is that of some costs by chance.
_FEWEST_TERMS = 3
# The result of a sum may follow within so many lines and calculations: its products, then itself.
_RESULT_LINES, _RESULT_STEPS = 3, 2
# A sentence with more equals signs is a list of values, and not the steps of one sum.
_MOST_EQUALS = 6
# Two words and an equals sign, as in "Freight bill =", are a name for the total.
_NAME_WORDS = 3
# Characters before a figure that hold its verb, its name, and any word that makes it a cost. The
# more a word is trusted with, the nearer it must stand.
_VERB_WITHIN, _NAME_WITHIN, _COST_WITHIN = 40, 80, 200
# With more sentences between a plan and a figure, the paper may have turned to something else.
_SENTENCES_BETWEEN = 2
# The rank of a fuzzy total often has no word for a cost before it. Smaller figures are more likely
# the ranks of single costs.
_LEAST_RANKED_TOTAL = 20
# A figure up to this is the difference of two totals by chance, as the number of a table may be.
_CHANCE_DIFFERENCE = 9
# The words in front of a total, in which "is" is one of many languages' ways to say it.
_LEAD = re.compile(
    r"(?:[=:≈]|\b(?:is|are|be|of|was|to|at|es|de|asciende a"
    r"|sera|e|é|foi|est|ist|adalah|sebesar|senilai|yaitu|достига\w+|равн\w+|состав\w+))"
    rf"[\s{GAP}*{{]*(?:equal to |igual a |sebesar )?{SPACE}*$",
    re.IGNORECASE,
)
# The symbol of a total cost or length, with its equals sign.
_OBJECTIVE = re.compile(
    r"(?<!\w)ᵗ?(?:[ZzFfLSCW]|TC|CT)\W?(?:_?\{?\w{1,4}\}?|\^\{?\*\}?|\*)?"
    rf"(?: ?\(\w+\))?{SPACE}*[=:]{SPACE}*$"
)


class Attribution:
    """`used` has the calculations that are totals, and `read` the tables that were understood."""

    def __init__(self, paper: Paper, problems: Sequence[PrintedTable]) -> None:
        self.paper, self.prose = paper, paper.prose
        self.worked_problems = [WorkedProblem(problem) for problem in problems]
        self.used: set[PrintedCalculation] = set()
        self.read: set[Body] = set()
        self._latest: WorkedProblem | None = None

    def attribute(self) -> None:
        """Fill `worked_problems` with the results, each problem's lines in turn."""
        start = 1
        for n, worked in enumerate(self.worked_problems):
            near = [
                worked,
                *self.worked_problems[n + 1 : n + 2],
                *self.worked_problems[max(n - _EARLIER_PROBLEMS, 0) : n][::-1],
            ]
            near = [one for one in near if one.problem.size[0] * one.problem.size[1] <= _CELLS]
            self._latest = None
            if worked in near:
                self._read_lines(near, start, worked.problem.end)
            start = worked.problem.end + 1

    def _read_lines(self, near: list[WorkedProblem], first: int, last: int) -> None:
        """The results on these lines, of which `near[0]` is the problem."""
        plans = self._plans_on(near, first, last)
        for calculation in self.paper.calculations_in(max(first, near[0].problem.first), last):
            while plans and self._begins(plans[-1][1]) <= calculation.start:
                self._latest, plan = plans.pop()
                self._latest.add(plan)
            if calculation in self.used:
                continue
            if calculation.sides[0].terms:
                self._read_sum(calculation, near)
            # A longer chain that opens with a figure is a calculation, and states no total.
            elif len(calculation.sides) <= 2 and (figure := calculation.sides[0].lone):
                self._read_figure(figure, calculation, self._latest or near[0])
        for worked, plan in plans[::-1]:
            worked.add(plan)

    def _begins(self, plan: Plan) -> int:
        return plan.offset or self.prose.table_offset(plan.first)

    def _plans_on(
        self, near: list[WorkedProblem], first: int, last: int
    ) -> list[tuple[WorkedProblem, Plan]]:
        """The plans in the tables and the prose of these lines, the last one first."""
        bodies = self.paper.bodies_in(first, last)
        plans = [found for body in bodies for found in self._plans_in(body, near)]
        begun = max(first, near[0].problem.first)
        for worked in near:
            for plan in plans_in_prose(self.prose, worked.problem, begun, last):
                # One line, which in Word is a paragraph, may hold several plans of one problem.
                taken = any(
                    other.first <= plan.last and plan.first <= other.last
                    for owner, other in plans
                    if owner is not worked or other.offset is None or not plan.is_feasible
                )
                belongs = worked is near[0] or (plan.is_feasible and worked.problem.amounts)
                if belongs and not taken:
                    plans.append((worked, plan))
        return sorted(plans, key=lambda pair: (pair[1].first, pair[1].offset or 0), reverse=True)

    def _plans_in(
        self, body: Body, near: list[WorkedProblem]
    ) -> Iterator[tuple[WorkedProblem, Plan]]:
        """The feasible plans of a table, or else one that has a slip."""
        flawed, style = None, self.prose.style
        # A table that repeats a problem's costs belongs to that problem alone.
        owners = [worked for worked in near if shows_costs(body, worked.problem)]
        self.read |= {body} if owners else set()
        for worked in owners or near:
            if not owners and worked is not near[0] and not worked.problem.amounts:
                continue
            in_grid = plan_in(body, worked.problem)
            plans = [in_grid] if in_grid else list(plans_in_rows(body, worked.problem, style))
            if feasible := [plan for plan in plans if plan.is_feasible]:
                self.read.add(body)
                yield from ((worked, plan) for plan in feasible)
                return
            if plans and not flawed and (owners or worked is near[0]):
                flawed = worked, plans[0]
        if flawed:
            self.read.add(body)
            yield flawed

    def _read_sum(self, calculation: PrintedCalculation, near: list[WorkedProblem]) -> None:
        """A sum of products, if they are those of a plan."""
        found = self._plan_of_terms(calculation, near)
        if found is None:
            return
        worked, reading = found
        self.used.add(calculation)
        figure, ending = self._result_of(calculation)
        lines = calculation.line, self.prose.line(ending.end - 1)
        table = reading.table if reading.table.name else worked.problem
        plan = Plan(table, reading.amounts, *lines, "", calculation.start)
        result = worked.add(plan)
        # Nobody works one total out twice running, unless something in it has changed.
        repeated = reading.slips and result.summed in result.plans[-2:-1]
        doubt = "the paper has just worked this total out, and may now vary it" if repeated else ""
        named = calculation.named and len(calculation.lead.split()) <= _NAME_WORDS
        is_given = named or gives_result_plainly(calculation.lead) or self._is_cost(calculation)
        if reading.slips and not is_given:
            doubt = "it is not given as the plan's cost, and may be that of a changed problem"
        result.summed = plan if repeated or not reading.slips else None
        claims, total = worked_total(self.paper, calculation, reading, figure, lines[1], doubt)
        worked.claims += claims
        result.totals += [total] if total else []
        self._latest = worked

    def _plan_of_terms(
        self, calculation: PrintedCalculation, near: list[WorkedProblem]
    ) -> tuple[WorkedProblem, terms.PlanOfTerms] | None:
        """The plan behind a sum: a known one, a new one, or else either of these with slips."""
        printed = calculation.sides[0].terms
        products = 2 * sum(len(term) == 2 for term in printed) > len(printed)
        fitting = [w for w in near if products or (w is near[0] and not w.problem.amounts)]
        if len(printed) < _FEWEST_TERMS and not products:
            return None
        known = [
            (worked, reading)
            for worked in fitting
            for result, table in product(worked.results[::-1][:_RECENT_PLANS], worked.tables)
            if result.plan.is_feasible or result is worked.results[-1]
            if (reading := terms.of_plan(printed, table, result.plan.amounts))
        ]
        if exact := [pair for pair in known if not pair[1].slips]:
            return exact[0]
        # The terms right under a plan are its own, even if their slip makes them another plan's.
        if products and (own := [pair for pair in known if self._is_under(calculation, *pair)]):
            return own[0]
        if not (products or self._is_cost(calculation)):
            return None
        tables = [(worked, table) for worked in fitting for table in worked.tables]
        for worked, table in tables:
            if reading := terms.as_plan(printed, table):
                return worked, reading
        if known:
            return min(known, key=lambda pair: pair[1].slips)
        for worked, table in tables if products else ():
            if worked is (self._latest or near[0]) and (
                reading := terms.as_plan_with_slip(printed, table)
            ):
                return worked, reading
        return None

    def _is_under(
        self, calculation: PrintedCalculation, worked: WorkedProblem, reading: terms.PlanOfTerms
    ) -> bool:
        """Whether a sum is read as the last plan's, and is the first total right under it."""
        last = worked.results[-1]
        near = calculation.line - last.plans[-1].last <= _UNDER
        is_its_own = last.plan.is_feasible and last.plan.amounts is reading.amounts
        return near and is_its_own and not last.totals

    def _result_of(
        self, calculation: PrintedCalculation
    ) -> tuple[Figure | None, PrintedCalculation]:
        """The figure that a sum ends in, which may stand in a line of its own as `Z = 743`."""
        if lone := [side.lone for side in calculation.sides[1:] if side.lone]:
            return lone[0], calculation
        line = self.prose.line(calculation.end)
        near = self.paper.calculations_in(line, line + _RESULT_LINES)
        for other in [one for one in near if one.start > calculation.end][:_RESULT_STEPS]:
            if not other.named or other.sentence.text.count("=") > _MOST_EQUALS:
                break
            self.used.add(other)
            if other.sides[-1].lone:
                return other.sides[-1].lone, other
        return None, calculation

    def _is_cost(self, calculation: PrintedCalculation) -> bool:
        """Whether the words in front of a calculation make it a total cost or profit."""
        lead = calculation.lead[-_COST_WITHIN:]
        named = mentions(("cost", "profit", "optimal", "total"), lead)
        return named or bool(_OBJECTIVE.search(lead))

    def _read_figure(
        self, figure: Figure, calculation: PrintedCalculation, worked: WorkedProblem
    ) -> None:
        """A figure on its own, if it is given as a total."""
        lead = self.prose.text[max(calculation.start - _VERB_WITHIN, 0) : calculation.start]
        if not (_LEAD.search(lead) or mentions(("cost", "profit"), calculation.before)):
            return
        may_be_rank = worked.problem.is_fuzzy and figure.size > _LEAST_RANKED_TOTAL
        if figure.is_fuzzy:
            self._read_fuzzy_total(figure, calculation, worked)
        elif may_be_rank or self._is_cost(calculation):
            self._read_crisp_total(figure, calculation, worked)

    def _read_fuzzy_total(
        self, figure: Figure, calculation: PrintedCalculation, worked: WorkedProblem
    ) -> None:
        if not (worked.results and worked.problem.is_fuzzy):
            return
        result, line = worked.results[-1], calculation.line
        sure = names_cost_plainly(calculation.lead) and self._is_given_for(result, calculation)
        if total := fuzzy_total(self.paper, result.plan, worked.problem, figure, line, sure=sure):
            self._keep(result, total, calculation)

    def _read_crisp_total(
        self, figure: Figure, calculation: PrintedCalculation, worked: WorkedProblem
    ) -> None:
        """It is some plan's cost, a slip in the last plan's, the optimum, or a method's cost."""
        problem, results, line = worked.problem, worked.results[::-1], calculation.line
        for result in results:
            cost = result.plan.cost_in(result.plan.table)
            reading = self.prose.style.nearest_reading(figure, cost)
            repeats = any(total.figure == figure and total.claim for total in result.totals)
            if repeats or reading.stands_for(cost):
                claim = None if repeats else stated_total(self.paper, result.plan, reading, line)
                self._keep(result, Total(reading, claim), calculation)
                return
        said = calculation.sentence.text
        optimum = self.prose.style.nearest_reading(figure, problem.optimum or Fraction())
        if results and self._is_total_of(results[0], calculation, figure, worked):
            doubt = ending_doubt(self.paper, calculation) or rank_doubt(problem)
            doubt = doubt or lead_doubt(calculation)
            claim = stated_total(self.paper, results[0].plan, figure, line, doubt)
            self._keep(results[0], Total(figure, claim), calculation)
        elif calls_optimal(said) or optimum.stands_for(problem.optimum or Fraction(-1)):
            worked.optima.append((optimum, calculation))
        elif methods_in(said, short=False):
            worked.costs.append((figure, calculation))

    def _keep(self, result: PrintedSolution, total: Total, calculation: PrintedCalculation) -> None:
        self.used.add(calculation)
        result.totals.append(total)
        result.stated.append(calculation.start)

    def _is_total_of(
        self,
        result: PrintedSolution,
        calculation: PrintedCalculation,
        figure: Figure,
        worked: WorkedProblem,
    ) -> bool:
        """Whether a figure that is not the cost of the last plan is surely given as that."""
        plan, others = result.plans[-1], self.paper.calculations_beside(calculation)
        cost = plan.cost_in(plan.table)
        beside = [one.size for other in others for one in other.sides[-1].figures]
        # Another figure of the sentence may be the total, or a fee or a rebate on it.
        if any(
            may_be_total(size, cost) or size == abs(figure.size - cost) > _CHANCE_DIFFERENCE
            for size in beside
        ):
            return False
        is_optimum = figure.stands_for(worked.problem.optimum or Fraction(-1))
        return figure.is_near(cost) and not is_optimum and self._is_given_for(result, calculation)

    def _is_given_for(self, result: PrintedSolution, calculation: PrintedCalculation) -> bool:
        """Whether a figure is named as a total, right after a plan that has none yet."""
        sentence, plan = calculation.sentence, result.plans[-1]
        lead, line = calculation.lead, calculation.line
        between = [
            s for s in self.prose.sentences_in(plan.last + 1, line) if s.end <= sentence.start
        ]
        unread = self.paper.has_gap(plan.last + 1, line)
        others = (
            self.paper.bodies_in(plan.last + 1, line) or unread or len(between) > _SENTENCES_BETWEEN
        )
        kinds = (("total", "least", "greatest", "optimal"), ("cost", "profit"))
        in_words = all(mentions(kind, lead[-_NAME_WITHIN:]) for kind in kinds)
        outright = mentions("money", lead) and gives_result_plainly(lead.replace(" of ", " "))
        named = _OBJECTIVE.search(lead) or in_words or outright
        compares = any(mentions(("hedge", "otherwise"), s.text) for s in (sentence, *between))
        has_total = any(not t.claim or t.claim.line >= plan.first for t in result.totals)
        fresh = plan.is_feasible and not has_total
        if not (named and fresh) or others or compares:
            return False
        return all([m] == self._method_before(plan) for m in methods_in(sentence.text, short=False))

    def _method_before(self, plan: Plan) -> list[str]:
        """The methods in the last sentence that names any, up to the one that gives a plan."""
        begins = plan.offset or self.prose.offset(plan.first)
        above = self.prose.sentences_in(plan.table.last, plan.first)[::-1]
        named = (methods_in(s.text, short=False) for s in above if s.start <= begins)
        return next(filter(None, named), [])
