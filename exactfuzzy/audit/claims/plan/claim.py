"""Claims about a transportation plan: that it is feasible, optimal, unique, or a method's own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy

from exactfuzzy.audit.cells import EMPTY_AMOUNTS, Cell, cells
from exactfuzzy.audit.claim_kind import ClaimKind
from exactfuzzy.audit.claims.plan.numeric import PROPERTIES, match_numeric
from exactfuzzy.audit.claims.plan.symbolic import match_symbolic
from exactfuzzy.audit.compare.early_rounding import EarlyRounding, Rounding
from exactfuzzy.audit.compare.match import Match
from exactfuzzy.audit.compare.printed import places_in, unit_of
from exactfuzzy.audit.conventions import Rules
from exactfuzzy.audit.expressions.formulas import Formula, parse_all
from exactfuzzy.audit.problems.rounded_ranks import ranks_in, rounded_problems, search_budget
from exactfuzzy.audit.results import Finding
from exactfuzzy.audit.schema import Figures, Text, described
from exactfuzzy.audit.verdicts.attempts import Check
from exactfuzzy.audit.verdicts.case import ClaimCase
from exactfuzzy.audit.verdicts.expression_rulings import carry, judge_figure
from exactfuzzy.audit.verdicts.substitutions import Substitution
from exactfuzzy.errors import located, unknown
from exactfuzzy.notation.evaluation.values import Value, entrywise
from exactfuzzy.notation.syntax.tree import Node, decimals_in
from exactfuzzy.numbers import as_fuzzy, to_sympy
from exactfuzzy.numbers.reals.scalars import Expr
from exactfuzzy.rankings import yager
from exactfuzzy.rankings.ranking import symbols_of
from exactfuzzy.transport import TransportProblem
from exactfuzzy.transport.methods import METHODS, require_start
from exactfuzzy.transport.symbolic.table import symbolic_table


class PlanClaim(ClaimKind):
    """`plan` is a table of amounts, or an expression that gives one."""

    KEY = "plan"
    place = 4

    plan: Figures = described("A table of amounts, or an expression that gives one.")
    claimed: str = described(
        "A property of the plan, or a method that gives it.", among=[*PROPERTIES, *METHODS]
    )
    problem: Text | None = described("The name of the problem, where there are several.", None)
    start: str | None = described("The method from which modi starts.", None)
    assume: Figures = described("The range of the symbols for which it is claimed.", ())

    @property
    def operands(self) -> list[tuple[Cell, str]]:
        return [((), amount) for _, amount in cells(self.plan)]

    def judge(self, case: ClaimCase) -> Iterator[Finding]:
        if self.claimed not in PROPERTIES and self.claimed not in METHODS:
            known = dict.fromkeys([*PROPERTIES, *METHODS])
            raise unknown("claim about a plan", self.claimed, known)
        if self.start is not None:
            require_start(self.claimed)
        problem = case.problem(self.problem)
        with located("plan"):
            tree = parse_all(_with_zeros(self.plan))
        statement = PROPERTIES.get(self.claimed, f"the method {self.claimed} gives the plan")
        test = _PlanTest(self, case, problem, _precision(tree))
        check = Check(
            case.ledger,
            Formula(tree),
            self.claimed,
            test,
            test.other_rankings,
            statement,
            doubt=case.table_doubt(self.problem),
            of_printed=True,
            early_roundings=test.early_roundings,
            places=places_in(tree),
        )
        # The table is worked by the standard arithmetic where the file leaves that open.
        narrowed = replace(case, possible_rules=case.possible_rules[-1:])
        yield judge_figure(narrowed, check)
        carry(case, check.formula, ())


@dataclass(frozen=True)
class _PlanTest:
    """The test that a plan, whose amounts may be rounded to `unit`, is what the claim says."""

    claim: PlanClaim
    case: ClaimCase
    problem: TransportProblem
    unit: Expr

    def __call__(self, plan: Value, rules: Rules, budget: int | None = None) -> Match:
        claim, problem, unit = self.claim, self.problem, self.unit
        assume = [text for _, text in cells(claim.assume)]
        if table := symbolic_table(problem, rules.ranking, rules.heights, rules.arithmetic, assume):
            return match_symbolic(
                table, plan, claim.claimed, ranged=bool(assume), rounded=bool(unit)
            )
        departure = self.case.departure(claim.problem, claim.claimed)
        ranked = rules.ranked(problem)
        return match_numeric(ranked, plan, claim.claimed, unit, claim.start, departure, budget)

    def other_rankings(self, rules: Rules) -> dict[str, Rules]:
        """A search of the ties is too long to repeat for every ranking."""
        costs = (cost for row in self.problem.costs for cost in row if cost is not None)
        fuzzy = any(not cost.is_crisp for cost in costs)
        return rules.other_rankings if fuzzy and self.claim.claimed in PROPERTIES else {}

    def early_roundings(
        self, formula: Formula, rules: Rules, substitution: Substitution
    ) -> Iterator[EarlyRounding]:
        """The plan may be right for the crisp problem of the rounded ranks."""
        problem = self.problem
        if self.claim.claimed == "fuzzy feasible" or problem.symbols or symbols_of(rules.ranking):
            return
        ranked = rules.ranked(problem)
        # Any other ranking, such as the area, would change the crisp numbers again.
        crisp = replace(rules, ranking=yager)

        def follows(rounding: Rounding) -> bool:
            amounts = self.case.ledger.value(formula, rules, substitution)
            plan = entrywise(lambda x: to_sympy(ranked.rank_amount(as_fuzzy(x))), amounts)
            return any(
                replace(self, problem=other)(plan, crisp, search_budget(other)).verdict.is_right
                for other in rounded_problems(ranked, rounding)
            )

        yield EarlyRounding("It holds if the ranks are rounded first", ranks_in(ranked), follows)


def _with_zeros(plan: Figures) -> Figures:
    if isinstance(plan, tuple):
        return tuple(map(_with_zeros, plan))
    return "0" if plan.strip() in EMPTY_AMOUNTS else plan


def _precision(tree: Node) -> Expr:
    """The coarsest last digit among the decimals in a plan; 0 if it has none."""
    return max(map(unit_of, decimals_in(tree)), default=sympy.S.Zero)
